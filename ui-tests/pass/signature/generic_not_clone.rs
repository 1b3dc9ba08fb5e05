use typed_stack::{Program, program};

fn twice<T: Clone>() -> Program!(T -- T, T) {
    program! { ( T -- T, T ) dup }
}

fn main() {
    assert_eq!(twice().call(1), (1, 1));
}
