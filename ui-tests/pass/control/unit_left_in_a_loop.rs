use typed_stack::program;

fn main() {
    let p = program! { ( v: Vec<i64> -- Vec<i64> ) 3 times { eval(v.push(1);) } move(v) };
    assert_eq!(p.call(vec![]), [1, 1, 1]);
}
