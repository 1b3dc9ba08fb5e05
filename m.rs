use typed_stack::*;
fn f() -> Program!{ i64 -- i64 } { program!{ ( i64 -- bool ) 0 > } }
fn main() { f().call(1); }