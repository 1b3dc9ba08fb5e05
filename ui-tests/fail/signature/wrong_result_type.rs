// The program leaves another type than it declares.
use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) 0 > };
    assert_eq!(p.call(3), true);
}
