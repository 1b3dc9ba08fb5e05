use typed_stack::program;

fn main() {
    let p = program! { ( v: Vec<i64> -- Vec<i64> ) 3 times { 1 apply(&mut v, Vec::push) } move(v) };
    assert_eq!(p.call(vec![]), [1, 1, 1]);
}
