use answer::{rot, tuck};
use given::checking::{for_all, run};
use typed_stack::{Stack, stack};

/// `rot` turns the top three values of any stack, whatever their types.
fn any_rot<Rest, A, B, C>(stack: Stack![...Rest, A, B, C]) -> Stack![...Rest, B, C, A] {
    rot(stack)
}

/// `tuck` works on any stack of two values or more, and clones only the top one.
fn any_tuck<Rest, A, B: Clone>(stack: Stack![...Rest, A, B]) -> Stack![...Rest, B, A, B] {
    tuck(stack)
}

#[cfg(rejected = "`rot` on two values")]
fn too_short() {
    rot(stack![1, 2]);
}

fn main() {
    run(|| {
        for_all(|rng| {
            let [a, b, c] = [(); 3].map(|()| rng.u8(..));
            assert_eq!(any_rot(stack!["kept", a, b, c]), stack!["kept", b, c, a]);
            assert_eq!(any_tuck(stack!["kept", a, b]), stack!["kept", b, a, b]);
        })
    });
}
