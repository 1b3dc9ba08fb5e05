//! Walking a program, and the two engines that need nothing but `core`.
//!
//! Each file uses only those before it: `spelling`, `late`, `watch`, `frame`, `walk`, `printer`, `tracer`.

pub mod frame;
mod late;
pub mod printer;
pub mod spelling;
pub mod tracer;
pub mod walk;
pub mod watch;
