use typed_stack::program;

fn main() {
    let p = program! { ( i64 -- i64 ) 2 shl };
    assert_eq!(p.call(1), 4);
}
