//! Trees of the public word types, also in forms that the macro never writes: words after a `Let`
//! or after an exit, and names that share a spelling with each other or with a word.

use std::fs;

use crate::{Dice, run};

const PRELUDE: &str = "
#![allow(unused)]
use typed_stack::word::*;
use typed_stack::{Code, Program, Stack};

macro_rules! names {
    ($($Name:ident $text:literal)*) => {$(
        struct $Name;
        impl Name for $Name { const TEXT: &'static str = $text; }
    )*};
}
names!(A \"x\" B \"x\" C \"y\" D \"y\" E \"dup\" F \"max\");
type One = Stack![i64];

macro_rules! check {
    ($tree:expr) => {{
        let program = Program::<One>::new().then(Scope::returning::<One>($tree));
        let (code, bytes) = (program.compile(), program.assemble::<toy::Machine>().to_bytes().unwrap());
        let spliced = typed_stack::program! { ( i64 -- i64 ) #code }.compile();
        let reread = [program.to_string(), code.to_string()].map(|text| text.parse::<Code<One, One>>().expect(&text));
        for n in -3..6 {
            let expected = program.call(n);
            assert_eq!(program.trace(n, |_| ()), expected, \"{program}\");
            for code in [&code, &spliced, &reread[0], &reread[1]] {
                assert_eq!(code.call(n), Ok(expected), \"{program}\");
            }
            assert_eq!(toy::run(&bytes, &[n]).0, [expected], \"{program}\");
        }
    }};
}
";

const NAMES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];

#[derive(Clone, Copy, PartialEq)]
enum Holds {
    Number,
    Truth,
    /// The counter of a loop, which nothing else may set.
    Counter,
}

/// What a tree can use. Every tree takes one `i64` and leaves one.
#[derive(Clone, Default)]
struct Sight {
    names: Vec<(&'static str, Holds)>,
    labels: Vec<&'static str>,
    exits: Vec<String>,
    /// After an exit there is no stack to set values aside from, so rustc refuses `dip` and splices.
    is_after_an_exit: bool,
}

impl Sight {
    fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut sight = self.clone();
        change(&mut sight);
        sight
    }

    fn holding(&self, holds: Holds) -> Vec<&'static str> {
        self.names.iter().filter(|name| name.1 == holds).map(|name| name.0).collect()
    }
}

fn tree(dice: &mut Dice, sight: &Sight, depth: u32) -> String {
    let k = dice.below(5) as i64 - 1;
    let step = format!("Plain((Lit({k}_i64), Add))");
    let test = format!("Plain((Dup, Lit({k}_i64), Lt))");
    let unbound: Vec<_> =
        NAMES.into_iter().filter(|name| sight.names.iter().all(|it| it.0 != *name)).collect();
    let unlabelled: Vec<_> =
        NAMES.into_iter().filter(|name| !sight.labels.contains(name)).collect();
    let (Some(name), Some(label), 1..) = (dice.among(&unbound), dice.among(&unlabelled), depth)
    else {
        return match dice.among(&sight.holding(Holds::Number)) {
            Some(name) if k % 2 == 0 => format!("(Get::<{name}, _>::new(), Plain(Add))"),
            Some(name) => format!("({step}, Plain(Dup), Set::<{name}, _>::new())"),
            None => step,
        };
    };
    let (choice, exit, truth) =
        (dice.below(14), dice.among(&sight.exits), dice.among(&sight.holding(Holds::Truth)));
    let mut inner = |sight: &Sight| tree(dice, sight, depth - 1);
    let naming = |holds| sight.with(|sight| sight.names.push((name, holds)));
    let looping = |sight: &Sight| {
        sight.with(|sight| {
            sight.labels.push(label);
            let to_label =
                ["BreakTo", "ContinueTo"].map(|word| format!("{word}::<{label}, _>::new()"));
            sight.exits.extend(to_label.into_iter().chain(["Break", "Continue"].map(String::from)));
        })
    };
    let (get, bind) =
        (format!("Get::<{name}, _>::new()"), format!("Let::<Stack![{name}], _>::new"));
    let count = format!("({get}, Plain((Lit(1_i64), Add)), Set::<{name}, _>::new())");
    let again = format!("({get}, Plain((Lit(3_i64), Lt)))");
    match choice {
        0 | 1 => {
            format!("(Plain(Dup), {bind}({}), {})", inner(&naming(Holds::Number)), inner(sight))
        }
        2 => format!("({test}, {bind}({}), {})", inner(&naming(Holds::Truth)), inner(sight)),
        3 => {
            let test = truth.map_or(test, |name| format!("Get::<{name}, _>::new()"));
            format!("({test}, If({}, {}))", inner(sight), inner(sight))
        }
        4 => {
            format!("(Plain(Lit(2_i64)), Times({}).labelled::<{label}>())", inner(&looping(sight)))
        }
        5 => {
            let body = inner(&looping(&naming(Holds::Counter)));
            format!(
                "(Plain(Lit(0_i64)), {bind}(While({again}, ({count}, {body})).labelled::<{label}>()))"
            )
        }
        6 => {
            let body = inner(&looping(&naming(Holds::Counter)));
            format!(
                "(Plain(Lit(0_i64)), {bind}(Loop(({count}, {again}, If((), Break), {body})).labelled::<{label}>()))"
            )
        }
        7 => {
            let leaving = sight.with(|sight| {
                sight.labels.push(label);
                sight.exits.push(format!("BreakTo::<{label}, _>::new()"));
            });
            format!("Labelled::<{label}, One, _>::new({})", inner(&leaving))
        }
        8 | 9 if sight.is_after_an_exit => step,
        8 => format!("(Plain(Dup), Dip::<1, _>({}), Plain(Max::new()))", inner(sight)),
        9 => format!(
            "Plain(Program::<One>::new().then(Scope::returning::<One>({})))",
            inner(&returning())
        ),
        10 => format!(
            "(Plain((Dup, Lit(99_999_i64), Gt)), If((Plain(Fail(\"large\")), Plain((Lit(0_i64), Drop))), {}))",
            inner(sight)
        ),
        _ if let Some(exit) = exit => {
            let never_run =
                inner(&Sight { exits: Vec::new(), is_after_an_exit: true, ..sight.clone() });
            format!(
                "({test}, If(({step}, {exit}, (Plain(Lit(1_i64)), {never_run}, Plain(Drop))), {}))",
                inner(sight)
            )
        }
        _ => step,
    }
}

fn returning() -> Sight {
    Sight { exits: vec!["Return".into()], ..Sight::default() }
}

#[test]
fn every_engine_gives_a_tree_the_same_meaning() {
    let mut dice = Dice::new();
    let checks: String = (0..20)
        .map(|_| format!("(|| check!({}))();\n", tree(&mut dice, &returning(), 3)))
        .collect();
    let toy = fs::canonicalize("tests/support/toy.rs").unwrap();
    run("trees.rs", &format!("{PRELUDE}#[path = {toy:?}] mod toy;\nfn main() {{\n{checks}}}"));
}
