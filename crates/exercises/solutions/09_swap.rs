//! Chapter 6. Give `Swap` its index and its meaning. It exchanges the top two values, of any types.

use typed_stack::compose::Arrow;
use typed_stack::paper::compiler::structural::Types;
use typed_stack::shape::HList;

trait Linear: 'static {
    type R: Types;
    fn abs7(self) -> Arrow<Self::R, i64>;
}

/// It ends the code with the number on top, negated if the `bool` under it is true.
struct Signed;

impl Linear for Signed {
    type R = HList![i64, bool];

    fn abs7(self) -> Arrow<Self::R, i64> {
        Box::new(|n| Box::new(move |negates| if negates { -n } else { n }))
    }
}

struct Swap<K>(K);

impl<A: 'static, B: 'static, R: Types, K: Linear<R = HList![A, B, ...R]>> Linear for Swap<K> {
    type R = HList![B, A, ...R];

    fn abs7(self) -> Arrow<Self::R, i64> {
        Box::new(|b| Box::new(|a| self.0.abs7()(a)(b)))
    }
}

fn main() {
    assert_eq!(Swap(Signed).abs7()(true)(7), -7);
    assert_eq!(Swap(Swap(Signed)).abs7()(7)(false), 7);
}
