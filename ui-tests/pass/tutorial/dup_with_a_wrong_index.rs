use typed_stack::compose::Arrow;
use typed_stack::paper::compiler::structural::Types;
use typed_stack::shape::HList;

fn abs_dup<R: Types>(k: Arrow<HList![i64, i64, ...R], i64>) -> Arrow<HList![i64, ...R], i64> {
    Box::new(|n| k(n)(n))
}

fn main() {
    assert_eq!(abs_dup::<HList![]>(Box::new(|n| Box::new(move |m| m * n)))(3), 9);
}
