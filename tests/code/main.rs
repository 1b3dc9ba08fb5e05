//! `Code`, `DynCode`, the text format and the machine.
#![cfg(feature = "std")]

mod agreement;
mod arrays;
mod blocks;
mod building;
mod columns;
mod costs;
#[path = "../support/dictionaries.rs"]
mod dictionaries;
mod edges;
mod errors;
mod language;
mod machine;
#[path = "../support/operators.rs"]
mod operators;
#[path = "../support/random.rs"]
mod random;
#[path = "../support/reference.rs"]
mod reference;
mod scale;
#[path = "../support/seeded.rs"]
mod seeded;
mod stored;
mod text;
mod verifier;
mod wraparound;

use typed_stack::{DynCode, Value};

/// The stack that a text leaves, as literals.
fn results(text: &str) -> String {
    let code: DynCode = text.parse().unwrap_or_else(|error| panic!("{error}"));
    code.run(&[]).unwrap().iter().map(Value::to_string).collect::<Vec<_>>().join(" ")
}
