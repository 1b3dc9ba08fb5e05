use typed_stack::define;

define! {
    def first ( &str, &str -- &str ) { drop }
}

fn main() {
    assert_eq!(first().call(("a", "b")), "a");
}
