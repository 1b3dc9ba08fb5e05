//! Random dictionaries, and texts that use them.
//!
//! Every word is `( i64 -- i64 )`, and is made of pieces that use the host's arrays, variables and
//! functions. Its name may be that of a built-in word or of another lent one.

use std::sync::{Arc, Mutex};

use proptest::prelude::*;
use typed_stack::code::{Array, Dictionary, Limits, Var};
use typed_stack::{Code, Stack, program};

type Step = Code<Stack![i64], Stack![i64]>;

const NAMES: [&str; 7] = ["a", "b", "neg", "NEG", "abs", "two words", "lent"];

#[derive(Clone, Debug)]
pub enum Piece {
    Negate,
    Absolute,
    Load(usize),
    Store(usize),
    Read(usize),
    Write(usize),
    Log,
    /// A function that reads an array, and has a variable of its own.
    Call(usize),
}

#[derive(Clone, Debug)]
pub struct Case {
    /// A later word hides an earlier one of its name.
    words: Vec<(&'static str, Vec<Piece>)>,
    uses: Vec<&'static str>,
    is_checked: bool,
    /// Whether the limit on words is the least that admits the text.
    is_tight: bool,
}

/// What a run leaves behind.
#[derive(Debug, Default, PartialEq)]
pub struct Effects {
    pub result: i64,
    pub cells: [i64; 2],
    pub log: Vec<i64>,
}

/// What the words share. The two arrays have one name, and so have the two variables.
pub struct Host {
    pub arrays: [Array<i64>; 2],
    variables: [Var<i64>; 2],
    pub log: Arc<Mutex<Vec<i64>>>,
}

impl Host {
    pub fn new() -> Self {
        let arrays = [0, 1].map(|_| Array::new("cell", 1));
        Self { arrays, variables: [0, 1].map(|_| Var::named("v")), log: Arc::default() }
    }

    fn code(&self, piece: &Piece) -> Step {
        match *piece {
            Piece::Negate => program! { ( i64 -- i64 ) neg }.compile(),
            Piece::Absolute => program! { ( i64 -- i64 ) abs }.compile(),
            Piece::Load(it) => program! { ( i64 -- i64 ) #(self.variables[it].get()) + }.compile(),
            Piece::Store(it) => {
                program! { ( i64 -- i64 ) dup #(self.variables[it].set()) }.compile()
            }
            Piece::Read(it) => program! { ( i64 -- i64 ) 0 #(self.arrays[it].at()) - }.compile(),
            Piece::Write(it) => {
                program! { ( i64 -- i64 ) dup 0 #(self.arrays[it].put()) }.compile()
            }
            Piece::Log => {
                let log = self.log.clone();
                Code::host("abs", move |n: i64| {
                    log.lock().unwrap().push(n);
                    n + 1
                })
            }
            Piece::Call(it) => {
                Step::recursive("neg", |_| self.joined(&[Piece::Store(it), Piece::Read(it)]))
            }
        }
    }

    fn joined(&self, pieces: &[Piece]) -> Step {
        let join = |before: Step, next: Step| program! { ( i64 -- i64 ) #before #next }.compile();
        pieces.iter().map(|piece| self.code(piece)).reduce(join).unwrap()
    }
}

impl Case {
    pub fn dictionary(&self, host: &Host) -> Dictionary {
        let start =
            Dictionary::new().with("start", host.joined(&[Piece::Store(0), Piece::Store(1)]));
        let lend = |all: Dictionary, (name, pieces): &(&str, Vec<Piece>)| {
            all.with(name, host.joined(pieces))
        };
        let plain = self.words.iter().fold(start, lend);
        let all = if self.is_checked { plain.checked() } else { plain };
        let within = |words| all.clone().with_limits(Limits::new().words(words));
        let least = || (0..1000).map(within).find(|it| it.parse(&self.text()).is_ok()).unwrap();
        if self.is_tight { least() } else { all }
    }

    pub fn hides_a_built_in_word(&self) -> bool {
        self.words.iter().any(|word| matches!(word.0, "neg" | "abs"))
    }

    fn meaning(&self, name: &str) -> Option<&[Piece]> {
        let lent = self.words.iter().rfind(|word| word.0 == name).map(|word| &word.1[..]);
        lent.or(match &*name.to_lowercase() {
            "neg" => Some(&[Piece::Negate]),
            "abs" => Some(&[Piece::Absolute]),
            _ => None,
        })
    }

    /// It has an array and a variable of its own, with the names of the host's.
    pub fn text(&self) -> String {
        let known = self.uses.iter().filter(|name| self.meaning(name).is_some());
        let written = |name: &&str| {
            if name.contains(' ') { format!("{name:?} ") } else { format!("{name} ") }
        };
        let words: String = known.map(written).collect();
        format!("array cell: [i64] = [100] 1000 set($v) 3 start {words} $v + 0 at(cell) +")
    }

    /// By a plain interpreter, from arrays that hold `cells`.
    pub fn expected(&self, cells: [i64; 2]) -> Effects {
        let (mut effects, mut variables) = (Effects { cells, ..Effects::default() }, [3; 2]);
        let mut n = 3_i64;
        for piece in self.uses.iter().filter_map(|name| self.meaning(name)).flatten() {
            match *piece {
                Piece::Negate => n = -n,
                Piece::Absolute => n = n.abs(),
                Piece::Load(it) => n += variables[it],
                Piece::Store(it) => variables[it] = n,
                Piece::Read(it) | Piece::Call(it) => n -= effects.cells[it],
                Piece::Write(it) => effects.cells[it] = n,
                Piece::Log => {
                    effects.log.push(n);
                    n += 1;
                }
            }
        }
        Effects { result: n + 1100, ..effects }
    }
}

pub fn cases() -> impl Strategy<Value = Case> {
    let piece = (0..8_usize, 0..2_usize).prop_map(|(kind, it)| {
        use Piece::*;
        [Negate, Absolute, Load(it), Store(it), Read(it), Write(it), Log, Call(it)][kind].clone()
    });
    let word = (prop::sample::select(&NAMES[..]), prop::collection::vec(piece, 1..4));
    let used = prop::sample::select([&NAMES[..], &["Neg", "ABS"]].concat());
    let parts = (prop::collection::vec(word, 0..8), prop::collection::vec(used, 0..10));
    (parts, any::<bool>(), prop::bool::weighted(0.2)).prop_map(
        |((words, uses), is_checked, is_tight)| Case { words, uses, is_checked, is_tight },
    )
}
