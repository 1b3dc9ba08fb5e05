//! The structural form of §5.5 and §5.6, held to the flat one.

use proptest::prelude::*;
use typed_stack::compose::{Arguments, Arrow};
use typed_stack::paper::compiler::structural::*;
use typed_stack::paper::{Integer, compiler as flat};
use typed_stack::shape::HList;

use crate::seeded;

fn agree(e: impl Expr, text: &str) {
    let same: flat::Expr = text.parse().unwrap();
    assert_eq!(e.rep7().into_flat(), flat::rep7(&same));
    assert_eq!(e.rep6().rotate7().into_flat(), flat::rotate7(&flat::rep6(&same)));
    assert_eq!(e.compile7(), flat::compile4(&same));
    assert_eq!([e.rep7().abs7(), flat::eval7(&same)], [flat::eval(&same); 2]);
}

/// `b (abs7 y) (abs7 x)`, for code of any indices.
fn composed<X: ExprRep7, S: Types>(
    x: X,
    y: impl ExprRep7<R = HList![Integer, ...S]>,
) -> Arrow<X::R, Arrow<S, Integer>> {
    X::R::b(y.abs7(), x.abs7())
}

proptest! {
    #![proptest_config(seeded::cases(64))]

    #[test]
    fn the_two_forms_agree_on_every_tree_of_up_to_four_leaves(ns: [i32; 4]) {
        let [a, b, c, d] = ns.map(i64::from);
        let [p, q, r, s] = [a, b, c, d].map(Lit);
        agree(p, &format!("{a}"));
        agree(Diff(p, q), &format!("{a} - {b}"));
        agree(Diff(Diff(p, q), r), &format!("({a} - {b}) - {c}"));
        agree(Diff(p, Diff(q, r)), &format!("{a} - ({b} - {c})"));
        agree(Diff(Diff(Diff(p, q), r), s), &format!("(({a} - {b}) - {c}) - {d}"));
        agree(Diff(Diff(p, Diff(q, r)), s), &format!("({a} - ({b} - {c})) - {d}"));
        agree(Diff(Diff(p, q), Diff(r, s)), &format!("({a} - {b}) - ({c} - {d})"));
        agree(Diff(p, Diff(Diff(q, r), s)), &format!("{a} - (({b} - {c}) - {d})"));
        agree(Diff(p, Diff(q, Diff(r, s))), &format!("{a} - ({b} - ({c} - {d}))"));
    }

    #[test]
    fn the_two_forms_append_and_interpret_open_code_alike(m: i32, n: i32, args: [i32; 3]) {
        let x = BRet7(m.into(), BSub7(BSub7(Halt7)));
        let y = BSub7(BRet7(n.into(), BSub7(Halt7)));
        let joined = flat::append7(x.into_flat(), y.into_flat());
        prop_assert_eq!(&x.append7(y).into_flat(), &joined);
        prop_assert_eq!(x.append7(y).compile_rep7(), flat::compile_rep7(&joined));

        let [m, n, p, q, r] = [m, n, args[0], args[1], args[2]].map(|n| Integer::from(i64::from(n)));
        let expected = r - (q - (p - m)) - n;
        prop_assert_eq!(x.append7(y).abs7()(p)(q)(r), expected);
        prop_assert_eq!(flat::abs7(&joined)(p)(q)(r), expected);
        prop_assert_eq!(composed(x, y)(p)(q)(r), expected);
    }

    #[test]
    fn appending_is_associative(m: i64, n: i64) {
        let [left, right] = append7_both_ways(BSub7(BRet7(m, BSub7(Halt7))), BSub7(BSub7(Halt7)), BRet7(n, BSub7(BSub7(Halt7))));
        prop_assert_eq!(left, right);
    }

    #[test]
    fn each_constructor_of_tree_shaped_code_rotates_as_in_the_flat_form(m: i64, n: i64) {
        let open = flat::B2(flat::Ret6(n), flat::Sub6());
        prop_assert_eq!(Sub6.rotate7().into_flat(), flat::rotate7(&flat::Sub6()));
        prop_assert_eq!(B2(Ret6(n), Sub6).rotate7().into_flat(), flat::rotate7(&open));
        let closed = flat::rotate7(&flat::B1(flat::Ret6(m), open));
        prop_assert_eq!(B1(Ret6(m), B2(Ret6(n), Sub6)).rotate7().into_flat(), closed);
    }
}
