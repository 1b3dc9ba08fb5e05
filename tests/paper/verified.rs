//! §6's verified compiler. What rustc cannot check is that the types describe the real machine.

use typed_stack::paper::Integer;
use typed_stack::paper::compiler::{compile4, exec4};
use typed_stack::paper::verified::{Compile, Diff, Lit, Literal};
use typed_stack::shape::HNil;
use typed_stack::typenum::{N7, NInt, P3, P4, P5, P1000, PInt, Sub1, U9223372036854775808, Z0};

fn agrees_with_the_machine<E: Compile<Value: Literal>>(text: &str) {
    let code = E::compile::<HNil>();
    assert_eq!(code.instrs(), compile4::<i64>(&text.parse().unwrap()));
    let claimed = <E::Value as typed_stack::typenum::Integer>::I64;
    assert_eq!(exec4(code.instrs(), vec![Integer::from(99)]).unwrap(), [99, claimed]);
}

#[test]
fn the_axioms_describe_exec4() {
    agrees_with_the_machine::<Lit<Z0>>("0");
    agrees_with_the_machine::<Diff<Diff<Lit<P3>, Lit<P4>>, Lit<P5>>>("(3 - 4) - 5");
    agrees_with_the_machine::<Diff<Lit<P3>, Diff<Lit<P4>, Lit<P5>>>>("3 - (4 - 5)");
    agrees_with_the_machine::<Diff<Diff<Lit<N7>, Lit<P1000>>, Diff<Lit<Z0>, Lit<N7>>>>(
        "(-7 - 1000) - (0 - -7)",
    );
}

#[test]
fn the_largest_literals_are_exact() {
    type Largest = Sub1<U9223372036854775808>;
    agrees_with_the_machine::<Lit<PInt<Largest>>>("9223372036854775807");
    agrees_with_the_machine::<Lit<NInt<Largest>>>("-9223372036854775807");
}
