use typed_stack::compose::b;
use typed_stack::typenum::{U0, Unsigned};

#[derive(Clone, Copy, Default)]
struct Mine;

fn arity<R: Unsigned>() -> usize {
    R::USIZE
}

fn main() {
    let _ = Mine;
    assert_eq!((arity::<U0>(), b(U0::new(), i32::abs, -3)), (0, 3));
}
