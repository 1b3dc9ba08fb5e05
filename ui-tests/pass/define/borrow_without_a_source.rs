use typed_stack::define;

define! {
    def first<'a> ( &'a str, &str -- &'a str ) { drop }
}

fn main() {
    assert_eq!(first().call(("a", "b")), "a");
}
