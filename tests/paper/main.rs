//! The paper's figures and laws, one module a section.
#![cfg(feature = "std")]

#[path = "../support/seeded.rs"]
mod seeded;
#[path = "../../examples/costs/steps.rs"]
mod steps;

mod compiler;
mod costs;
mod discussion;
mod expr_text;
mod factorial;
mod flatten;
mod helpers;
mod reverse;
mod structural;
mod verified;
