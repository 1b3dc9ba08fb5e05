//! The paper's figures and laws, one module a section.
#![cfg(feature = "std")]

#[path = "../support/seeded.rs"]
mod seeded;

mod compiler;
mod expr_text;
