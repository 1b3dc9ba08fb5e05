// An instruction is checked as any splice is.
use typed_stack::{assembly::*, program};

struct Toy;

impl Machine for Toy {
    fn spell(_: Primitive) -> Option<Instruction> {
        None
    }
}

impl Held<Toy> for i32 {}
words! { Toy: Add(i32, i32) = Instruction::new("add", [1]); }

instructions! { Toy: const STORE ( i32, i32 -- ) = Instruction::new("store", [2]); }

fn main() {
    let p = program! { ( i32, i32 -- ) #STORE };
    assert!(p.assemble::<Toy>().to_bytes().is_ok());
}
