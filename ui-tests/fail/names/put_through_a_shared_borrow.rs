use typed_stack::program;

fn main() {
    let p = program! { ( xs: &[i64] -- i64 ) 7 0 put(xs) 0 at(xs) };
    assert_eq!(p.call(&mut [1]), 7);
}
