use typed_stack::define;

define! {
    def square ( i64 -- i64 ) { dup * }
}

fn main() {
    assert_eq!(square().call(3), 9);
}
