use typed_stack::define;

define! {
    def square(x: i64) -> i64 { x x * }
}

fn main() {
    assert_eq!(square().call(3), 9);
}
