//! Generalized composition, plugging, and their laws.
#![cfg(feature = "std")]

#[path = "support/seeded.rs"]
mod seeded;

use proptest::prelude::*;
use typed_stack::compose::{Apply, Arrow, ScopedArrow, apply_all, arrow, b, curry, plug};
use typed_stack::shape::{HList, hlist};
use typed_stack::typenum::{Add1, Sum, U, U0, U1, U2, U3, U20};

/// A curried function that returns its own call as text, so that no two orders give one result.
macro_rules! spy {
    ($name:expr; $($x:ident)*) => {
        curry(|$($x: String),*| format!("{}({})", $name, <[String]>::join(&[$($x),*], ",")))
    };
}

#[test]
fn every_arity_up_to_sixteen() {
    macro_rules! check {
        () => {};
        ($first:ident $($x:ident)*) => {
            let names: &[&str] = &[$(stringify!($x)),*];
            let arity = U::<{ <[&str]>::len(&[$(stringify!($x)),*]) }>::new();
            let composed = b(arity, spy!("g"; y), spy!("f"; $($x)*));
            let result = apply_all(composed, hlist![$(stringify!($x).to_string()),*]);
            assert_eq!(result, format!("g(f({}))", names.join(",")));
            check!($($x)*);
        };
    }
    check!(x0 x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14 x15 x16);
}

#[test]
fn the_induction_does_not_stop_where_curry_does() {
    let last = |high: u32| curry(move |a: u32, b: u32, c: u32, d: u32| high + a + b + c + d);
    let first = curry(
        |a: u32,
         _: u8,
         _: u8,
         _: u8,
         _: u8,
         _: u8,
         _: u8,
         _: u8,
         _: u8,
         _: u8,
         _: u8,
         _: u8,
         _: u8,
         _: u8,
         _: u8,
         _: u8| last(a),
    );
    let args = hlist![100, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4];
    assert_eq!(apply_all(b(U20::new(), |n: u32| n * 2, first), args), 220);
}

#[test]
fn arguments_may_be_borrowed_or_move_only() {
    struct Token(u8);
    let (text, mut log) = (String::from("abc"), Vec::new());
    let f = curry(|text: &str, token: Token, log: &mut Vec<u8>| {
        log.push(token.0);
        text.len()
    });
    let owned = Token(10);
    let g = move |n: usize| (n, owned);
    type As<'a> = HList![&'a str, Token, &'a mut Vec<u8>];
    let composed: ScopedArrow<'_, As<'_>, _> = arrow::<HList![_, _, _], _>(b(U3::new(), g, f));
    let (length, token) = composed(&text)(Token(7))(&mut log);
    assert_eq!((length, token.0, log), (3, 10, vec![7]));
}

#[test]
fn composing_and_applying_allocate_nothing() {
    let allocations = allocation_counter::measure(|| {
        let minus = curry(|x: i64, y: i64| x - y);
        let composed = b(U3::new(), i64::abs, plug(U1::new(), U2::new(), minus, minus));
        assert_eq!(composed.apply(1).apply(9).apply(2), 6);
    });
    assert_eq!(allocations.count_total, 0);
}

macro_rules! string {
    ($_argument:ident) => {
        String
    };
}

/// Both sides of `b^r (b^(s+1) h g) f = b^(r+s) h (b^r g f)`, in an array to make their types one.
macro_rules! assert_associative {
    ($R:ty, $S:ty, [$($x:ident)*], [$($y:ident)*]) => {{
        type As = HList![$(string!($x),)* $(string!($y),)*];
        let (h, g, f) = (spy!("h"; z), spy!("g"; z $($y)*), || spy!("f"; $($x)*));
        let sides: [Arrow<As, String>; 2] = [
            arrow::<As, _>(b(<$R>::new(), b(Add1::<$S>::new(), h, g), f())),
            arrow::<As, _>(b(Sum::<$R, $S>::new(), h, b(<$R>::new(), g, f()))),
        ];
        let inner = format!("f({})", <[&str]>::join(&[$(&$x),*], ","));
        let expected = format!("h(g({}))", [inner.as_str() $(, &$y)*].join(","));
        for side in sides {
            prop_assert_eq!(&side$(($x.clone()))*$(($y.clone()))*, &expected);
        }
    }};
}

proptest! {
    #![proptest_config(seeded::cases(32))]

    #[test]
    fn pseudo_associativity([p, q, r, s, t] in any::<[String; 5]>()) {
        assert_associative!(U0, U0, [], []);
        assert_associative!(U0, U1, [], [p]);
        assert_associative!(U1, U0, [p], []);
        assert_associative!(U1, U1, [p], [q]);
        assert_associative!(U2, U3, [p q], [r s t]);
        assert_associative!(U3, U2, [p q r], [s t]);
    }

    #[test]
    fn plugging_reaches_each_argument([p, q, r, s] in any::<[String; 4]>()) {
        let (g, f) = (spy!("g"; x y z), spy!("f"; x y));
        let args = || hlist![p.clone(), q.clone(), r.clone(), s.clone()];
        let two = U2::new();
        prop_assert_eq!(apply_all(plug(U0::new(), two, g, f), args()), format!("g(f({p},{q}),{r},{s})"));
        prop_assert_eq!(apply_all(plug(U1::new(), two, g, f), args()), format!("g({p},f({q},{r}),{s})"));
        prop_assert_eq!(apply_all(plug(U2::new(), two, g, f), args()), format!("g({p},{q},f({r},{s}))"));
        let constant = plug(U1::new(), U0::new(), g, p.clone());
        prop_assert_eq!(constant.apply(q.clone()).apply(r.clone()), format!("g({q},{p},{r})"));
    }

    #[test]
    fn operad_laws([p, q, r, s] in any::<[String; 4]>()) {
        let (h, g, f) = (spy!("h"; x y), spy!("g"; x y), spy!("f"; x y));
        let (zero, one, two, three) = (U0::new(), U1::new(), U2::new(), U3::new());
        let args = || hlist![p.clone(), q.clone(), r.clone(), s.clone()];

        // In sequence: (h ∘i g) ∘(i+j) f = h ∘i (g ∘j f)
        prop_assert_eq!(
            apply_all(plug(Sum::<U1, U1>::new(), two, plug(one, two, h, g), f), args()),
            apply_all(plug(one, three, h, plug(one, two, g, f)), args())
        );
        // Side by side, for i < k and g of arity r: (h ∘i g) ∘(k+r-1) f = (h ∘k f) ∘i g
        prop_assert_eq!(
            apply_all(plug(two, two, plug(zero, two, h, g), f), args()),
            apply_all(plug(zero, two, plug(one, two, h, f), g), args())
        );
        // The identity is a unit on both sides.
        let (id, pair) = (|x: String| x, || hlist![p.clone(), q.clone()]);
        prop_assert_eq!(apply_all(plug(zero, two, id, f), pair()), apply_all(f, pair()));
        prop_assert_eq!(apply_all(plug(one, one, f, id), pair()), apply_all(f, pair()));
    }
}
