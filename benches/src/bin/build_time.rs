//! How long rustc takes over long, deep and nested programs, and where it gives up.
//!
//! Each figure is a debug build of one generated file, without incremental compilation.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

/// The body of a `main` for a given size.
type Generator = fn(usize) -> String;

const VARIED: [&str; 5] =
    ["dup 3 * xor", "1 + 7 max", "dup 2 swap nip", "drop 5 shr abs", "9 over - min"];

fn called(signature: &str, words: &str, args: &str) -> String {
    format!("std::hint::black_box(program! {{ {signature} {words} }}.call({args}));")
}

fn varied(words: usize) -> String {
    VARIED.into_iter().cycle().take(words / 4).collect::<Vec<_>>().join("\n")
}

fn long(words: usize) -> String {
    called("( i64 -- i64 )", &varied(words), "1")
}

#[derive(Clone, Copy)]
enum Binding {
    OneByOne,
    AllAtOnce,
}

fn over_names(words: usize, count: usize, binding: Binding) -> String {
    let names: Vec<_> = (0..count).map(|n| format!("n{n}")).collect();
    let lets = match binding {
        Binding::OneByOne => {
            names.iter().map(|name| format!("dup let({name}) ")).collect::<String>() + "drop"
        }
        Binding::AllAtOnce => format!("{} let({})", "dup ".repeat(count - 1), names.join(", ")),
    };
    let name = |at: usize| &names[at % count];
    let phrase = |at: usize| format!("{} {} xor set({})\n", name(at), name(at * 7), name(at * 11));
    format!("{lets} {} n0", (0..words / 4).map(phrase).collect::<String>())
}

fn named(words: usize) -> String {
    called("( i64 -- i64 )", &over_names(words, 30, Binding::OneByOne), "1")
}

/// A machine with the words of these programs.
const MACHINE: &str = "
    use assembly::*;
    struct M;
    fn op() -> Instruction { Instruction::new(\"op\", [0]) }
    impl Machine for M { fn spell(_: Primitive) -> Option<Instruction> { Some(op()) } }
    impl Held<M> for i64 {}
    impl Literal<M> for i64 { fn pushes(&self) -> Vec<Instruction> { vec![op()] } }
    impl Held<M> for i32 {}
    impl Literal<M> for i32 { fn pushes(&self) -> Vec<Instruction> { vec![op()] } }
    words! { M: Add(i64, i64) = op(); Sub(i64, i64) = op(); Mul(i64, i64) = op(); Xor(i64, i64) = op();
        Min(i64, i64) = op(); Max(i64, i64) = op(); Shr(i64, i32) = op(); Abs(i64) = op(); }
";

/// Each ratio is to the program without names, in the same column.
fn compare_names(scratch: &Scratch) {
    println!(
        "| 400 words | called | ratio | compiled | ratio | assembled | ratio |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    let times = |words: &str| {
        [
            ("", "call(1)"),
            ("", "compile().call(1).is_ok()"),
            (MACHINE, "assemble::<M>().to_bytes().is_ok()"),
        ]
        .map(|(items, method)| {
            scratch.least(&format!(
                "{items} std::hint::black_box(program! {{ ( i64 -- i64 ) {words} }}.{method});"
            ))
        })
    };
    let plain = times(&varied(400));
    let row = |name: &str, times: [f64; 3]| {
        let cells = times
            .iter()
            .zip(plain)
            .map(|(time, plain)| format!(" {time:.2} s | {:.1} |", time / plain));
        println!("| {name} |{}", cells.collect::<String>());
    };
    row("no names", plain);
    for count in [3, 8, 30] {
        row(
            &format!("{count} names, bound one by one"),
            times(&over_names(400, count, Binding::OneByOne)),
        );
    }
    row("30 names in one `let`", times(&over_names(400, 30, Binding::AllAtOnce)));
}

/// Sixteen definitions, each of which splices the one before it `uses` times.
fn levels(uses: usize) -> String {
    let level = |n: usize| {
        format!("def d{} ( i64 -- i64 ) {{ {} }}\n", n + 1, format!("#d{n} ").repeat(uses))
    };
    let levels: String = (0..16).map(level).collect();
    format!(
        "define! {{ def d0 ( i64 -- i64 ) {{ 1 + }} {levels} }} std::hint::black_box(d16().call(1));"
    )
}

/// `match`es inside each other, each with an `eval`.
fn nested_matches(depth: usize) -> String {
    let open = "eval(n.checked_sub(1)) match { None => { 0 } Some(n) => { ".repeat(depth);
    called("( n: u32 -- u32 )", &format!("{open} n {}", "} } ".repeat(depth)), "99")
}

fn arms(count: usize) -> String {
    let arms: String = (0..count).map(|k| format!("{k} => {{ eval(n * {k}) 1 + }} ")).collect();
    called("( n: u32 -- u32 )", &format!("n match {{ {arms} _ => {{ 0 }} }}"), "7")
}

/// A parser of JSON in this file of the repository, with the modules that both parsers share.
fn json(parser: &str, call: &str) -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let module = |name, path| format!("#[path = {:?}] mod {name}; ", root.join(path));
    let shared =
        module("cursor", "examples/json/cursor.rs") + &module("value", "examples/json/value.rs");
    // The modules must stand outside `main`, so this closes it and opens another function.
    format!(
        "println!(\"{{:?}}\", parser::{call}(\"[1]\")); }} {shared} {} fn rest() {{",
        module("parser", parser)
    )
}

fn compare_whole_programs(scratch: &Scratch) {
    println!("| Program | Build | Beside | Build | Ratio |\n|---|--:|---|--:|--:|");
    let row = |name: &str, main: &str, peer: &str, peer_main: &str| {
        let (time, peer_time) = (scratch.least(main), scratch.least(peer_main));
        println!("| {name} | {time:.2} s | {peer} | {peer_time:.2} s | {:.1} |", time / peer_time);
    };
    let one_line = called("( i64 -- i64 )", "dup *", "3");
    for (name, main) in [
        ("a lexer", include_str!("../../workloads/builds/lexer.rs")),
        ("an interpreter", include_str!("../../workloads/builds/interpreter.rs")),
        ("a hash", include_str!("../../workloads/builds/hash.rs")),
        ("200 words", &long(200)),
    ] {
        row(name, main, "a program of one line", &one_line);
    }
    row("16 definitions that each use the last twice", &levels(2), "once", &levels(1));
    let by_hand = json("benches/src/bin/programs/json_by_hand.rs", "document");
    row(
        "a parser of JSON",
        &json("examples/json/parser.rs", "document().call"),
        "plain functions",
        &by_hand,
    );
    println!();
}

fn untyped(words: usize) -> String {
    called("", &format!("0 {}", "1 +\n".repeat(words / 2)), "()")
}

fn deep(depth: usize) -> String {
    let (pushes, sums) = ("dup ".repeat(depth - 1), "+ ".repeat(depth - 1));
    called("( i64 -- i64 )", &format!("{pushes} roll({}) true if {{ neg }} {sums}", depth - 1), "1")
}

fn nested(depth: usize) -> String {
    let openers = ["dup 0 > if { ", "1 times { ", "0 dip { "].into_iter().cycle().take(depth);
    let closers = (0..depth).rev().map(|level| if level % 3 == 2 { "} + " } else { "} " });
    called("( i64 -- i64 )", &openers.chain(["1 + "]).chain(closers).collect::<String>(), "1")
}

fn built(calls: usize) -> String {
    let chain = ".then(word::Neg)".repeat(calls);
    format!("std::hint::black_box(Program::<Stack![i64]>::new(){chain}.call(1));")
}

fn main() {
    let scratch = Scratch::new();
    compare_whole_programs(&scratch);
    compare_names(&scratch);
    println!("\n| Program | Size | Build | Size | Build | Ratio |\n|---|--:|--:|--:|--:|--:|");
    let pairs: [(&str, Generator, [usize; 2]); 8] = [
        ("words", long, [400, 4000]),
        ("words over 30 names", named, [400, 4000]),
        ("words, with the integer type left open", untyped, [400, 4000]),
        ("arms of a `match`", arms, [25, 100]),
        ("nested `match`es", nested_matches, [7, 14]),
        ("values on the stack", deep, [32, 64]),
        ("nested blocks", nested, [8, 16]),
        ("calls of `then`", built, [50, 100]),
    ];
    for (name, generate, sizes @ [small, large]) in pairs {
        let [quick, slow] = sizes.map(|size| scratch.least(&generate(size)));
        println!(
            "| {name} | {small} | {quick:.2} s | {large} | {slow:.2} s | {:.1} |",
            slow / quick
        );
    }
    let release = (0..3).map(|_| scratch.build_library()).fold(f64::INFINITY, f64::min);
    println!("\nThe library itself takes {release:.1} s in release.");
    println!("\n| At the default recursion limit | Most |\n|---|--:|");
    for (name, generate, [_, works]) in &pairs[5..] {
        // A size past the first that fails may build again, so the search goes up one by one.
        let fails = (*works..=160).find(|&size| scratch.build(&generate(size)).is_none());
        let most = fails.map_or("160 or more".to_owned(), |size| (size - 1).to_string());
        println!("| {name} | {most} |");
    }
}

/// A crate that depends on the checkout, under the target folder.
struct Scratch(PathBuf);

impl Scratch {
    fn new() -> Self {
        let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
        let scratch = Self(benches.join("target/scratch"));
        let manifest = "[package]\nname = 'scratch'\nedition = '2024'\n[workspace]\n\
                        [dependencies]\ntyped-stack = { path = '../../..' }\n";
        fs::create_dir_all(scratch.0.join("src")).unwrap();
        fs::write(scratch.0.join("Cargo.toml"), manifest).unwrap();
        scratch.build("").expect("the library builds");
        scratch
    }

    /// The seconds for the crate `typed-stack` alone, once its dependencies have been built.
    fn build_library(&self) -> f64 {
        let cargo = |args: &str| {
            let start = Instant::now();
            let mut cargo = Command::new(env!("CARGO"));
            cargo
                .args(args.split(' '))
                .args(["--release", "--package", "typed-stack"])
                .current_dir(&self.0);
            assert!(cargo.output().unwrap().status.success());
            start.elapsed().as_secs_f64()
        };
        ["build", "clean", "build"].map(cargo)[2]
    }

    fn least(&self, main: &str) -> f64 {
        (0..3).map(|_| self.build(main).expect("it builds")).fold(f64::INFINITY, f64::min)
    }

    /// The seconds that it takes, or `None` if it fails.
    fn build(&self, main: &str) -> Option<f64> {
        let source = format!("use typed_stack::*;\nfn main() {{ {main} }}");
        fs::write(self.0.join("src/main.rs"), source).unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.arg("build").current_dir(&self.0).env("CARGO_INCREMENTAL", "0");
        let start = Instant::now();
        cargo.output().unwrap().status.success().then(|| start.elapsed().as_secs_f64())
    }
}
