// `break` belongs in a loop.
use typed_stack::program;

fn main() {
    let p = program! { break };
    p.call(());
}
