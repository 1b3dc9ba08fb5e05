use typed_stack::program;

fn main() {
    let p = program! { ( n: i64 -- i64 ) if n < 0 { -1 } else { 1 } };
    assert_eq!(p.call(-5), -1);
}
