use typed_stack::{combinator::keep, program};

fn main() {
    let p = program! { ( n: i64 -- i64, i64 ) 1 #keep { eval(n += 1;) } };
    assert_eq!(p.call(2), (3, 1));
}
