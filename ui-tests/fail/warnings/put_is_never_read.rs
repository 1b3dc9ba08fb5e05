use typed_stack::program;

#[deny(deprecated)]
fn main() {
    let p = program! { ( xs: [i64; 2] -- i64 ) 0 at(xs) 1 0 put(xs) };
    assert_eq!(p.call([5, 6]), 1);
}
