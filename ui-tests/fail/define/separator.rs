use typed_stack::define;

define! {
    def square ( i64 -- i64 ) { dup * };
    def cube ( i64 -- i64 ) { dup #square * }
}

fn main() {
    assert_eq!(cube().call(3), 27);
}
