// Nothing says that `T` is `Clone`.
use typed_stack::{Program, program};

fn twice<T>() -> Program!(T -- T, T) {
    program! { ( T -- T, T ) dup }
}

fn main() {
    assert_eq!(twice().call(1), (1, 1));
}
