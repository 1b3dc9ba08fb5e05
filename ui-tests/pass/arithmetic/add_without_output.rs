use typed_stack::program;

fn double<T: std::ops::Add<Output = T> + Clone>(x: T) -> T {
    program! { ( T -- T ) dup + }.call(x)
}

fn main() {
    assert_eq!(double(2), 4);
}
