use typed_stack::define;

define! {
    def square ( i64 -- _ ) { dup * }
}

fn main() {
    assert_eq!(square().call(3), 9);
}
