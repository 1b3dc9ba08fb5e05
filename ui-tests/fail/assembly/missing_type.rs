// The machine holds only `i32`.
use typed_stack::{assembly::*, program};

struct Toy;

impl Machine for Toy {
    fn spell(_: Primitive) -> Option<Instruction> {
        None
    }
}

impl Held<Toy> for i32 {}
words! { Toy: Add(i32, i32) = Instruction::new("add", [1]); }

fn main() {
    let p = program! { ( f64 -- f64 ) };
    assert!(p.assemble::<Toy>().to_bytes().is_ok());
}
