//! The straight Rust that the macro writes means what the builder's tree does: the same result, the same
//! clones and drops in the same order, also on the way out of a panic, and the same trace.

use crate::{Dice, run};

const PRELUDE: &str = r#"
#![allow(unused, non_camel_case_types, deprecated)]
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use typed_stack::word::*;
use typed_stack::{Program, Stack, program, stack};

thread_local!(static LOG: RefCell<Vec<String>> = RefCell::default());

/// A number that logs all that happens to it. Each new one differs from the others.
#[derive(Debug)]
struct V(usize);

fn logged(event: String) -> V {
    LOG.with_borrow_mut(|log| { log.push(event); V(log.iter().flat_map(|it| it.bytes()).fold(7, |n, b| (n * 31 + b as usize) % 9973)) })
}

impl Clone for V { fn clone(&self) -> V { logged(format!("clone {}", self.0)) } }
impl std::ops::Drop for V { fn drop(&mut self) { LOG.with_borrow_mut(|log| log.push(format!("drop {}", self.0))) } }
impl std::ops::Add for V { type Output = V; fn add(self, other: V) -> V { logged(format!("{} + {}", self.0, other.0)) } }

impl V {
    fn make() -> V { logged("make".into()) }
    fn peek(&self) -> V { logged(format!("peek {}", self.0)) }
    fn bump(&mut self) -> V { self.0 += 1; logged(format!("bump {}", self.0)) }
    fn consume(self) -> V { logged(format!("consume {}", self.0)) }
    fn is_odd(self) -> bool { self.0 % 2 == 1 }
    fn is_usual(self) -> bool { self.0 % 7 != 0 }
    fn risk(self) -> V { assert!(self.0 % 11 != 0); self }
    fn halves(self) -> Option<(V, V)> { (self.0 % 3 != 0).then(|| (V::make(), V::make())) }
    fn several(self) -> Vec<V> { (0..self.0 % 3).map(|_| V::make()).collect() }
}

fn outcome(run: impl FnOnce() -> V) -> (Option<usize>, Vec<String>) {
    let result = catch_unwind(AssertUnwindSafe(|| run().0)).ok();
    (result, LOG.take())
}

type One = Stack![V];
macro_rules! names {
    ($($name:ident)*) => {$(
        enum $name {}
        impl Name for $name { const TEXT: &'static str = stringify!($name); }
    )*};
}
names!(n0 n1 n2 n3 n4 n5 n6 n7 n8 n9);

macro_rules! check {
    ($written:expr, $tree:expr $(, $trace:ident)?) => {{
        let (written, built) = ($written, Program::<One>::new().then(Scope::returning::<One>($tree)));
        for n in 0..12 {
            assert_eq!(outcome(|| written.call(V(n))), outcome(|| built.call(V(n))), "{written}");
            $(let mut steps = [Vec::new(), Vec::new()];
            outcome(|| written.$trace(V(n), |step| steps[0].push(format!("{} {}", step.stack(), step.names()))));
            outcome(|| built.$trace(V(n), |step| steps[1].push(format!("{} {}", step.stack(), step.names()))));
            assert_eq!(steps[0], steps[1], "{written}");)?
        }
    }};
}
"#;

/// A row of words, written once for the macro and once for the builder. Together they take one `V` and leave one.
#[derive(Clone)]
struct Both {
    text: String,
    tree: String,
}

fn both(text: impl Into<String>, tree: impl Into<String>) -> Both {
    Both { text: text.into(), tree: tree.into() }
}

fn sequence<const N: usize>(parts: [Both; N]) -> Both {
    let join = |a: Both, b: Both| {
        both(format!("{} {}", a.text, b.text), format!("({}, {})", a.tree, b.tree))
    };
    parts.into_iter().reduce(join).unwrap()
}

/// Words that see only the stack. One that starts with a dot is a function of `V`.
fn plain(words: &str) -> Both {
    let word = |word: &str| match word.strip_prefix('.') {
        Some(function) => (format!("apply(V::{function})"), format!("Apply::new(V::{function})")),
        None => {
            let (text, place) =
                word.split_once('(').map_or((word, String::new()), |(text, place)| {
                    (text, format!("::<{}>", &place[..1]))
                });
            (word.into(), format!("{}{place}", typed_stack_vocabulary::look_up(text).unwrap().ty))
        }
    };
    let (texts, trees): (Vec<String>, Vec<String>) = words.split(' ').map(word).unzip();
    both(texts.join(" "), format!("Plain(({},))", trees.join(", ")))
}

#[rustfmt::skip]
const SHUFFLES: &[&str] = &[
    "dup +", "dup drop", ".make nip", ".make swap drop", ".make .make 2drop", ".make tuck + +", ".make over rot + +",
    ".make 2dup 2swap 2over + + + + +", ".make .make roll(2) pick(1) bury(3) drop + +", ".make dup .risk rot + +",
];

#[derive(Clone, Default)]
struct Sight {
    names: Vec<String>,
    exits: Vec<Both>,
    may_eval: bool,
}

fn words(dice: &mut Dice, sight: &Sight, depth: u32) -> Both {
    let (choice, name, exit) = (
        dice.below(if depth == 0 { 6 } else { 21 }),
        dice.among(&sight.names),
        dice.among(&sight.exits),
    );
    let (shuffle, new) = (plain(dice.among(SHUFFLES).unwrap()), format!("n{}", sight.names.len()));
    let mut inner = |sight: &Sight| words(dice, sight, depth - 1);
    let named =
        Sight { names: [&sight.names[..], std::slice::from_ref(&new)].concat(), ..sight.clone() };
    let jumps = [both("break", "Break"), both("continue", "Continue")];
    let looping = Sight { exits: [&sight.exits[..], &jumps].concat(), ..sight.clone() };
    let on =
        |text: String, word: &str, name: &str| both(text, format!("{word}::<{name}, _>::new()"));
    let lend = |name: &str, method: &str, word: &str, lent: &str| {
        let text = if sight.may_eval {
            format!("eval({name}.{method}())")
        } else {
            format!("apply({lent}{name}, V::{method})")
        };
        sequence([
            both(text, format!("{word}::<{name}, _, _, _, _, _>::new(V::{method}, \"\")")),
            plain("+"),
        ])
    };
    let around = |text: &str, word: &str, body: Both| {
        both(format!("{text} {{ {} }}", body.text), format!("{word}({})", body.tree))
    };
    let branch = |yes: Both, no: Both| {
        let branch = both(
            format!("if {{ {} }} else {{ {} }}", yes.text, no.text),
            format!("If({}, {})", yes.tree, no.tree),
        );
        sequence([plain("dup .is_odd"), branch])
    };
    // A name lasts to the end of its block, so each gets a block of its own.
    let bind = |body: Both| {
        let bound = both(
            format!("let({new}) {}", body.text),
            format!("Let::<Stack![{new}], _>::new({})", body.tree),
        );
        around("checked", "Checked", sequence([plain("dup"), bound]))
    };
    match (choice, name, exit) {
        (1, Some(name), _) => sequence([on(name.clone(), "Get", &name), plain("+")]),
        (2, Some(name), _) => sequence([plain("dup"), on(format!("set({name})"), "Set", &name)]),
        (3, Some(name), _) => lend(&name, "peek", "ApplyRef", "&"),
        (4, Some(name), _) => lend(&name, "bump", "ApplyMut", "&mut "),
        (5, _, Some(exit)) => branch(exit, shuffle),
        (6 | 7, ..) => bind(sequence([inner(&named), inner(&named)])),
        (8, ..) => {
            bind(sequence([inner(&named), on(format!("move({new})"), "Move", &new), plain("+")]))
        }
        (9 | 20, ..) if sight.may_eval => {
            let consumed = both(
                format!("eval({new}.consume())"),
                format!("(Move::<{new}, _>::new(), {})", plain(".consume").tree),
            );
            bind(sequence([inner(&named), consumed, plain("+")]))
        }
        (10, ..) => branch(inner(sight), inner(sight)),
        (11, ..) => {
            sequence([both("2", "Plain(Lit(2))"), around("times", "Times", inner(&looping))])
        }
        (12, ..) => sequence([
            plain("dup .several"),
            around("each", "Each", sequence([plain("+"), inner(&looping)])),
        ]),
        (13 | 14, ..) => {
            sequence([plain(".make"), around("dip", "Dip::<1, _>", inner(sight)), plain("+")])
        }
        (15 | 16, ..) => {
            let (some, none) = (inner(&named), inner(sight));
            let text = format!(
                "match {{ Some(({new}, _)) => {{ {} }} None => {{ {} }} }}",
                some.text, none.text
            );
            let choose = "|halves: Option<(V, V)>| match halves { Some((first, _)) => Ok(stack![first]), None => Err(stack![]) }";
            let arms = format!(
                "OrElse(Arm::<Stack![{new}], _>::new(\"\", {}), Arm::<Stack![], _>::new(\"\", {}))",
                some.tree, none.tree
            );
            sequence([plain("dup .halves"), both(text, format!("Match({choose}, {arms})"))])
        }
        (17, ..) => sequence([
            plain(".make dup .is_usual"),
            both("assert", "Plain(Assert(\"\"))"),
            plain("+"),
            inner(sight),
        ]),
        (18 | 19, ..) => sequence([inner(sight), inner(sight)]),
        _ => shuffle,
    }
}

#[test]
fn a_written_program_does_what_the_built_one_does() {
    let mut dice = Dice::new();
    let check = |number: usize| {
        let sight = Sight {
            exits: vec![both("return", "Return")],
            may_eval: !number.is_multiple_of(3),
            ..Sight::default()
        };
        let Both { text, tree } =
            sequence([words(&mut dice, &sight, 3), words(&mut dice, &sight, 3)]);
        // A trace shows every name, so it rules out an `eval` that moves one.
        let trace = if text.contains("consume") { "" } else { ", trace" };
        format!("(|| check!(program! {{ ( V -- V ) {text} }}, {tree}{trace}))();\n")
    };
    let checks: String = (0..24).map(check).collect();
    for word in ["eval(", "consume", "match", "move(", "break", "return", "assert", "risk", "each"]
    {
        assert!(checks.contains(word), "no program has `{word}`");
    }
    let quiet = "std::panic::set_hook(Box::new(|panic| if panic.to_string().contains(\"left\") { eprintln!(\"{panic}\") }));";
    run("lowering.rs", &format!("{PRELUDE}\nfn main() {{\n{quiet}\n{checks}}}"));
}
