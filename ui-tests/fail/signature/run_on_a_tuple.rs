// `call` takes plain values, and `run` a stack.
use typed_stack::program;

fn main() {
    let _sum = program! { ( i64, i64 -- i64 ) + }.run((1, 2));
}
