use typed_stack::program;

fn main() {
    let p = program! { push(Some(1)) if_some { } else { 0 } };
    assert_eq!(p.call(()), 1);
}
