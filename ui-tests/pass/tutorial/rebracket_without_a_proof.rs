use typed_stack::paper::compiler::ExprRep7;
use typed_stack::paper::compiler::structural::*;

fn rebracket<R: Types, S: Types, T: Types>(
    code: ExprRep7<Append<Append<R, S>, T>>,
) -> ExprRep7<Append<R, Append<S, T>>> {
    struct Linear;
    impl Family for Linear {
        type Of<R: Types> = ExprRep7<R>;
    }
    R::reassociate::<Linear, S, T>(code)
}

fn main() {
    use typed_stack::shape::HNil;
    let code = typed_stack::paper::compiler::rep7(&"3".parse().unwrap());
    assert_eq!(rebracket::<HNil, HNil, HNil>(code.clone()), code);
}
