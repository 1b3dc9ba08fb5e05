use typed_stack::program;

fn main() {
    let p = program! { ( xs: &[i64] -- i64 ) 0 xs each { apply(|x| *x) + } };
    assert_eq!(p.call(&[1, 2]), 3);
}
