use typed_stack::program;

fn absolute<Rest>() -> String {
    program! { ( ...Rest, i64 -- ...Rest, i64 ) dup 0 < if { neg } }.to_string()
}

fn main() {
    assert_eq!(absolute::<typed_stack::Stack![bool]>(), "( bool, i64 -- bool, i64 ) dup 0 < if { neg }");
}
