use typed_stack::define;

define! {
    def power(base: i64) ( n: i64 -- i64 ) { n 0 == if { 1 } else { n 1 - #power(base) push(base) * } }
}

fn main() {
    assert_eq!(power(2).call(3), 8);
}
