use typed_stack::program;

fn main() {
    let p = program! { 0 let(total) push([1, 2, 3]) each { let(x) eval(total += x;) } total };
    assert_eq!(p.call(()), 6);
}
