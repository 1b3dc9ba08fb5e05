use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) 2 apply(|a, b| a - b) };
    assert_eq!(p.call(3), 1);
}
