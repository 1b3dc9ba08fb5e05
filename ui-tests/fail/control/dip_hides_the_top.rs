// Under `dip` only one value is left for `+`.
use typed_stack::program;

fn main() {
    let p = program! { ( i64, i64 -- i64 ) dip { + } * };
    assert_eq!(p.call((2, 5)), 15);
}
