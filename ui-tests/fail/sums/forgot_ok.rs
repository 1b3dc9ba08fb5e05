use std::num::ParseIntError;

use typed_stack::program;

fn main() {
    let p = program! { ( &str -- Result<i64, ParseIntError> ) apply(str::parse::<i64>) ? 1 + };
    assert_eq!(p.call("1"), Ok(2));
}
