use typed_stack::define;

define! {
    def square { dup * }
}

fn main() {
    assert_eq!(square().call(3), 9);
}
