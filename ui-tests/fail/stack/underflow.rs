// `swap` needs two values.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64, i64 ) swap };
    assert_eq!(p.call(2), (1, 2));
}
