//! Holds the pages to the product. Their Rust examples run as doctests.
#![cfg(feature = "std")]

mod catalogue;
mod pages;
mod paper_map;
mod quoted_errors;
