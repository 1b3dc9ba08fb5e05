// The program leaves more than it declares.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) dup dup *  };
    assert_eq!(p.call(3), 9);
}
