use typed_stack::program;

fn inc<R: typed_stack::shape::Shape>() -> typed_stack::Program! { ...R, i64 -- ...R, i64 } {
    program! { ( ...R, i64 -- ...R, i64 ) 1 + }
}

fn main() {
    assert_eq!(inc::<typed_stack::Stack![]>().call(1), 2);
}
