//! What a real rust-analyzer shows of a program. `.ci/editor` installs one and runs this.

mod server;

use std::time::Instant;

use server::Server;

const SOURCE: &str = "use typed_stack::{combinator::keep, define, program};

define! {
    def square ( i64 -- i64 ) { dup * }
}

fn main() {
    let sum = program! {
        ( limit: i64 -- char, i64 )
        'x' 0 let(total)
        limit times { total limit + set(total) eval(total += 1;) }
        total -4 2dup max nip * #square #keep { neg } - todo
    };
    let results = sum.call(3);
    println!(\"{results:?}\");
}
";

#[test]
#[ignore = "it needs rust-analyzer"]
fn the_editor_understands_a_program() {
    let mut server = Server::start();
    server.write(SOURCE);
    assert_eq!(server.diagnostics(), [""; 0]);
    a_hover_shows_the_stack(&mut server);
    a_name_is_a_variable(&mut server);
    a_half_typed_program_is_completed(&mut server);
    report_the_time_of_an_edit(&mut server);
}

fn a_hover_shows_the_stack(server: &mut Server) {
    for (place, stack) in [
        ("^dup * }", "(i64, i64)"),
        ("dup ^* }", "(i64,)"),
        ("total limit ^+", "(char, i64)"),
        ("^2dup", "(char, i64, i64, i64, i64)"),
        ("-^4", "(char, i64, i64)"),
        ("^nip", "(char, i64, i64)"),
        ("^#square", "(char, i64)"),
        ("^#keep", "(char, i64, i64)"),
        ("{ ^neg }", "(char, i64)"),
        ("^todo", "(char, i64)"),
    ] {
        let hover = server.hover(place);
        println!("{place}\n{hover}\n");
        assert!(hover.contains(&format!("stack: {stack}")), "{place}: {hover}");
        assert!(hover.len() < 600 && !hover.contains("HCons"), "{place}: {hover}");
    }
    assert!(server.hover("^nip").contains("a b -- b"));
}

fn a_name_is_a_variable(server: &mut Server) {
    assert!(server.hover("^total -4").contains("total: i64"));
    assert_eq!(server.at("definition", "^total -4")[0]["range"]["start"]["line"], 9);
    let places = SOURCE.matches("total").count();
    assert_eq!(server.at("references", "^total -4").as_array().unwrap().len(), places);
    assert_eq!(server.at("rename", "^total -4").to_string().matches("renamed").count(), places);
}

fn a_half_typed_program_is_completed(server: &mut Server) {
    for (typed, offered, with) in [("ov", "over", "a b -- a b a"), ("tot", "total", "i64")] {
        server.write(&SOURCE.replace("total -4", &format!("total {typed} -4")));
        let items = server.at("completion", &format!("total {typed}^ -4"));
        let item = items["items"].as_array().unwrap().iter().find(|item| item["label"] == offered);
        assert!(item.is_some_and(|item| item.to_string().contains(with)), "{typed}: {item:?}");
        assert_eq!(server.diagnostics().len(), 1);
        assert!(server.hover("^nip").contains("a b -- b"));
        assert!(server.hover("let ^results").contains("(char, i64)"));
    }
}

/// A figure for docs/performance.md: from an edit to the answer of a hover, in 100 words and in 100 calls.
fn report_the_time_of_an_edit(server: &mut Server) {
    let mut least_time = |text: &dyn Fn(usize) -> String| {
        let time = |edit| {
            let start = Instant::now();
            server.write(&format!("fn main() {{ {} }}", text(edit)));
            assert!(server.hover("let ^result").contains("i64"));
            start.elapsed()
        };
        (0..10).map(time).min().unwrap()
    };
    let words = least_time(&|edit| {
        let words = "dup 3 * xor 1 + 7 max dup swap nip 9 over - min abs 5 shr 2 + ".repeat(5);
        format!("let result = typed_stack::program! {{ ( i64 -- i64 ) {edit} + {words} }}.call(1);")
    });
    let calls = least_time(&|edit| {
        let calls =
            "let n = n * 3; let n = n.max(7); let n = n + 1; let n = n.abs(); let n = n >> 5; "
                .repeat(20);
        format!("let n = {edit}_i64; {calls} let result = n;")
    });
    println!("An edit takes {words:?} in a program, and {calls:?} in plain Rust.");
}
