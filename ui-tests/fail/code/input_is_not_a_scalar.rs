use typed_stack::program;

fn main() {
    let code = program! { ( u8 -- bool ) 7 < }.compile();
    drop(code);
}
