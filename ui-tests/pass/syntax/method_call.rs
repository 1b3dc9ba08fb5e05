use typed_stack::program;

fn main() {
    let p = program! { ( v: Vec<u8> -- usize ) eval(v.len()) };
    assert_eq!(p.call(vec![7]), 1);
}
