//! Walking a program, and the two engines that need nothing but `core`.
//!
//! Each file uses only those before it: `spelling`, `watch`, `frame`, `walk`, `printer`, `tracer`.

pub mod frame;
pub mod printer;
pub mod spelling;
pub mod tracer;
pub mod walk;
pub mod watch;
