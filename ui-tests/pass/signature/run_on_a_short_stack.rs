use typed_stack::{program, stack};

fn main() {
    let minus = program! { ( i64, i64 -- i64 ) - };
    assert_eq!(minus.run(stack![5, 3]), stack![2]);
}
