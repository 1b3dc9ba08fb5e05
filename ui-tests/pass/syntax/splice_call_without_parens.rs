use typed_stack::program;

fn square() -> typed_stack::Program! { i64 -- i64 } {
    program! { ( i64 -- i64 ) dup * }
}

fn main() {
    let p = program! { ( i64 -- i64 ) #(square()) 1 + };
    assert_eq!(p.call(3), 10);
}
