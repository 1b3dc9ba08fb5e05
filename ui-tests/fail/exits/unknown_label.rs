use typed_stack::program;

fn main() {
    let p = program! { 0 3 'rows: times { 1 + break 'row } };
    assert_eq!(p.call(()), 1);
}
