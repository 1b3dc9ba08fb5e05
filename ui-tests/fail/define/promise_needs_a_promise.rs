use typed_stack::define;

define! {
    def square ( i64 -- i64 ) { dup * }
    def fourth ( i64 -- i64; Emit ) { #square #square }
}

fn main() {
    assert_eq!(fourth().compile().call(2), Ok(16));
}
