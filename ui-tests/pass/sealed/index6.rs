use typed_stack::paper::{Number, compiler::*};

fn arity_is_checked<R: Index6<N>, N: Number>(code: &ExprRep6<R, N>) -> Prog4<N> {
    compile_rep7(&rotate7(code))
}

fn main() {
    assert_eq!(arity_is_checked(&Ret6(3)), [Instr::PushI(3)]);
}
