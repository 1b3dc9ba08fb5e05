//! A running rust-analyzer, with one file open in a crate that uses this one.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::{env, fs};

use serde_json::{Value, json};

/// The codes of an answer that says to ask again, since the server's state has changed meanwhile.
const OUTDATED: [i64; 2] = [-32801, -32802];

pub struct Server {
    process: Child,
    replies: BufReader<ChildStdout>,
    uri: String,
    text: String,
    next_id: u64,
}

impl Server {
    /// It runs the `rust-analyzer` on the path, which finds the standard library through `RUST_SRC_PATH`.
    pub fn start() -> Self {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor");
        let manifest = format!(
            "[package]\nname = 'edited'\nedition = '2024'\n[workspace]\n[dependencies]\n\
             typed-stack = {{ path = {:?}, default-features = false, features = ['alloc'] }}\n",
            env!("CARGO_MANIFEST_DIR")
        );
        fs::create_dir_all(root.join("src")).unwrap();
        fs::write(root.join("Cargo.toml"), manifest).unwrap();
        fs::write(root.join("src/main.rs"), "fn main() {}").unwrap();
        let mut command =
            Command::new(env::var_os("RUST_ANALYZER").unwrap_or("rust-analyzer".into()));
        command
            .current_dir(&root)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut process = command.spawn().expect("rust-analyzer is installed");
        let replies = BufReader::new(process.stdout.take().unwrap());
        let uri = format!("file://{}/src/main.rs", root.display());
        let mut server = Self { process, replies, uri, text: String::new(), next_id: 0 };
        server.ask("initialize", json!({
            "rootUri": format!("file://{}", root.display()),
            "initializationOptions": { "checkOnSave": false, "cachePriming": { "enable": false } },
            "capabilities": { "experimental": { "serverStatusNotification": true }, "textDocument": { "diagnostic": {} } },
        }));
        server.send(json!({ "method": "initialized", "params": {} }));
        while server.receive()["params"]["quiescent"] != true {}
        let file = json!({ "uri": server.uri, "languageId": "rust", "version": 0, "text": "" });
        server
            .send(json!({ "method": "textDocument/didOpen", "params": { "textDocument": file } }));
        server
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let (body, input) = (message.to_string(), self.process.stdin.as_mut().unwrap());
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    /// The next answer or notice. A request of the server's own gets an empty answer.
    fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(
                self.replies.read_line(&mut header).unwrap(),
                0,
                "rust-analyzer has stopped"
            );
        }
        let mut body =
            vec![0; header.trim_start_matches("Content-Length:").trim().parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        let message: Value = serde_json::from_slice(&body).unwrap();
        if message["method"].is_null() || message["id"].is_null() {
            return message;
        }
        self.send(json!({ "id": message["id"], "result": null }));
        self.receive()
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.next_id += 1;
        let id = self.next_id;
        self.send(json!({ "id": id, "method": method, "params": params }));
        let mut answer =
            std::iter::repeat_with(|| self.receive()).find(|it| it["id"] == id).unwrap();
        match answer["error"]["code"].as_i64() {
            Some(code) if OUTDATED.contains(&code) => self.ask(method, params),
            _ => answer["result"].take(),
        }
    }

    pub fn write(&mut self, text: &str) {
        self.text = text.to_owned();
        self.next_id += 1;
        let file = json!({ "uri": self.uri, "version": self.next_id });
        let change = json!({ "textDocument": file, "contentChanges": [{ "text": text }] });
        self.send(json!({ "method": "textDocument/didChange", "params": change }));
    }

    /// Asks about a `place`, which is a piece of the text with a `^` where the cursor is.
    pub fn at(&mut self, method: &str, place: &str) -> Value {
        let start = self.text.find(&place.replace('^', "")).expect("the text has this place");
        let before = &self.text[..start + place.find('^').unwrap()];
        let (line, column) =
            (before.matches('\n').count(), before.rsplit('\n').next().unwrap().len());
        let params = json!({
            "textDocument": { "uri": self.uri },
            "position": { "line": line, "character": column },
            "newName": "renamed",
            "context": { "includeDeclaration": true, "triggerKind": 1 },
        });
        self.ask(&format!("textDocument/{method}"), params)
    }

    pub fn hover(&mut self, place: &str) -> String {
        self.at("hover", place)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    pub fn diagnostics(&mut self) -> Vec<String> {
        let found =
            self.ask("textDocument/diagnostic", json!({ "textDocument": { "uri": self.uri } }));
        found["items"].as_array().unwrap().iter().map(|it| it["message"].to_string()).collect()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}
