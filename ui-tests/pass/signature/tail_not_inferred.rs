use typed_stack::program;

fn inc() -> typed_stack::Program! { i64 -- i64 } {
    program! { ( i64 -- i64 ) 1 + }
}

fn main() {
    assert_eq!(program! { true 3 #(inc()) }.call(()), (true, 4));
}
