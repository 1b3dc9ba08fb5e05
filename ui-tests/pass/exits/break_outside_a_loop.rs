// `break` belongs in a loop.
use typed_stack::program;

fn main() {
    let p = program! { 1 times { break } };
    p.call(());
}
