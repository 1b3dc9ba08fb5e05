use typed_stack::program;

fn main() {
    let mut total = 0;
    program! { push([1, 2, 3]) each { apply(|x: i32| total += x) drop } }.call(());
    assert_eq!(total, 6);
}
