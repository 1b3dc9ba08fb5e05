use typed_stack::{Code, Stack, program};

type Pushes<T> = Code<Stack![], Stack![T]>;

fn choose(test: Pushes<bool>, yes: Pushes<i64>, no: Pushes<i64>) -> Pushes<i64> {
    program! { #test if { #yes } else { #no } }.compile()
}

fn main() {
    assert_eq!(choose("false".parse().unwrap(), "1".parse().unwrap(), "2".parse().unwrap()).call(()), Ok(2));
}
