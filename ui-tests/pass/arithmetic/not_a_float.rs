use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) to_f64 sqrt to_i64 };
    assert_eq!(p.call(9), 3);
}
