use std::cell::Cell;

use answer::Equal;
use given::checking::{for_all, run};
use given::typed::{Code, Expr, Lit};
use typed_stack::{Stack, stack};

/// `Equal` is an expression of the type `bool`, for operands of any one type that has `==`.
fn equal<T: PartialEq>(
    left: impl Expr<Value = T>,
    right: impl Expr<Value = T>,
) -> impl Expr<Value = bool> {
    Equal(left, right)
}

#[cfg(rejected = "`Equal` of a `String` and a `&str`")]
fn two_types(left: impl Expr<Value = String>) -> impl Expr {
    Equal(left, Lit("text"))
}

// An expression whose value can change after it is compiled.
#[derive(Clone, Copy)]
struct Read<'c>(&'c Cell<u8>);

impl<S> Code<S> for Read<'_> {
    type After = Stack![...S, u8];

    fn exec(&self, rest: S) -> Self::After {
        stack![...rest, self.0.get()]
    }
}

impl Expr for Read<'_> {
    type Value = u8;

    fn eval(&self) -> u8 {
        self.0.get()
    }

    fn compile<S>(&self) -> impl Code<S, After = Stack![...S, u8]> {
        *self
    }
}

fn main() {
    run(|| {
        for_all(|rng| {
            let (cell, m, n) = (Cell::new(rng.u8(..3)), rng.u8(..3), rng.u8(..3));
            let e = equal(Read(&cell), Lit(n));
            let code = e.compile();
            cell.set(m);
            assert_eq!(e.eval(), m == n, "for {m} and {n}");
            assert_eq!(code.exec(stack!["kept"]), stack!["kept", m == n], "for {m} and {n}");
        })
    });
}
