use answer::needs;
use given::checking::{allocated, for_all, run};
use typed_stack::paper::compiler::Instr::{self, PushI, SubI};
use typed_stack::paper::compiler::exec4;

/// `needs` takes a slice of instructions, and returns a `usize`.
const NEEDS: fn(&[Instr]) -> usize = needs;

fn main() {
    run(|| {
        for_all(|rng| {
            let program: Vec<Instr> = (0..rng.usize(..24))
                .map(|_| if rng.bool() { SubI } else { PushI(rng.i64(0..9)) })
                .collect();
            let least = (0..).find(|&depth| exec4(&program, vec![0.into(); depth]).is_ok());
            let before = allocated();
            let yours = NEEDS(&program);
            assert!(allocated() == before, "it allocates, as running the program would");
            assert_eq!(Some(yours), least, "for {program:?}");
        })
    });
}
