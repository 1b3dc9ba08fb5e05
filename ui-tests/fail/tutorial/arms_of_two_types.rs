use typed_stack::{Code, Stack, program};

type Pushes<T> = Code<Stack![], Stack![T]>;

fn choose(test: Pushes<bool>, yes: Pushes<i64>, no: Pushes<bool>) -> Pushes<i64> {
    program! { #test if { #yes } else { #no } }.compile()
}

fn main() {}
