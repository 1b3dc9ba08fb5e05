use typed_stack::paper::compiler::ExprRep7;
use typed_stack::paper::compiler::structural::*;

fn rebracket<R: Types, S: Types, T: Types>(
    code: ExprRep7<Append<Append<R, S>, T>>,
) -> ExprRep7<Append<R, Append<S, T>>> {
    code
}

fn main() {}
