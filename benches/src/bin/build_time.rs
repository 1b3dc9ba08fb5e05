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

fn long(words: usize) -> String {
    let phrases: Vec<_> = VARIED.into_iter().cycle().take(words / 4).collect();
    called("( i64 -- i64 )", &phrases.join("\n"), "1")
}

fn named(words: usize) -> String {
    let names: Vec<_> = (0..30).map(|n| format!("n{n}")).collect();
    let phrase = |at: usize| {
        format!("{} {} xor set({})\n", names[at % 30], names[at * 7 % 30], names[at * 11 % 30])
    };
    let phrases: String = (0..words / 4).map(phrase).collect();
    called(
        "( i64 -- i64 )",
        &format!("{} let({}) {phrases} n0", "dup ".repeat(29), names.join(", ")),
        "1",
    )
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
    println!("| Program | Size | Build | Size | Build | Ratio |\n|---|--:|--:|--:|--:|--:|");
    let pairs: [(&str, Generator, [usize; 2]); 6] = [
        ("words", long, [400, 4000]),
        ("words over 30 names", named, [400, 4000]),
        ("words, with the integer type left open", untyped, [400, 4000]),
        ("values on the stack", deep, [32, 64]),
        ("nested blocks", nested, [8, 16]),
        ("calls of `then`", built, [50, 100]),
    ];
    for (name, generate, sizes @ [small, large]) in pairs {
        let [quick, slow] = sizes.map(|size| {
            let times = (0..3).map(|_| scratch.build(&generate(size)).expect("it builds"));
            times.fold(f64::INFINITY, f64::min)
        });
        println!(
            "| {name} | {small} | {quick:.2} s | {large} | {slow:.2} s | {:.1} |",
            slow / quick
        );
    }
    let release = (0..3).map(|_| scratch.build_library()).fold(f64::INFINITY, f64::min);
    println!("\nThe library itself takes {release:.1} s in release.");
    println!("\n| At the default recursion limit | Most |\n|---|--:|");
    for (name, generate, [_, works]) in &pairs[3..] {
        let sizes: Vec<usize> = (*works..=160).collect();
        let good = sizes.partition_point(|&size| scratch.build(&generate(size)).is_some());
        let more = if good == sizes.len() { " or more" } else { "" };
        println!("| {name} | {}{more} |", sizes[good - 1]);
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
