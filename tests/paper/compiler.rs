//! §5.

use num_bigint::BigInt;
use proptest::prelude::*;
use typed_stack::compose::{Arrow, apply_all, b};
use typed_stack::paper::compiler::Instr::{PushI, SubI};
use typed_stack::paper::compiler::*;
use typed_stack::paper::{Integer, Number, Overflow};
use typed_stack::shape::{HList, HNil, hlist};
use typed_stack::typenum::{U0, U2};
use typed_stack::{Code, program, stack};

use crate::seeded;

type Three = HList![Integer, Integer, Integer];

pub fn exprs() -> impl Strategy<Value = Expr> {
    let literal = prop_oneof![9 => -99..99_i64, 1 => any::<i64>()].prop_map(Expr::Lit);
    literal.prop_recursive(6, 40, 2, |e| (e.clone(), e).prop_map(|(l, r)| Expr::diff(l, r)))
}

fn integers<const N: usize>() -> impl Strategy<Value = [Integer; N]> {
    prop::array::uniform((-999..999_i64).prop_map(Integer::from))
}

fn all_values<N: Number>(e: &Expr<N>) -> [Integer<N>; 7] {
    [eval, eval2, eval3, eval4, eval5, eval6, eval7].map(|evaluate| evaluate(e))
}

/// Code for `x - (y - e)` on a stack with `y` on top, in which any mix-up of order shows.
fn binary(e: &Expr) -> ExprRep7<HList![Integer, Integer]> {
    append7(rep7(e), BSub7(BSub7(Halt7())))
}

/// The term for code that starts at this depth. Each arity counts the values left untouched.
fn linear_term(code: &[Instr], depth: usize) -> Term {
    match code {
        [] => Term::Halt,
        [PushI(n), rest @ ..] => Term::b(depth, Term::Ret(*n), linear_term(rest, depth + 1)),
        [SubI, rest @ ..] => Term::b(depth - 2, Term::Sub, linear_term(rest, depth - 1)),
    }
}

#[test]
fn the_papers_figures() {
    let e = Expr::diff(Expr::diff(Expr::Lit(3), Expr::Lit(4)), Expr::Lit(5));
    assert_eq!(all_values(&e), [-6; 7]);
    assert_eq!(compile4(&e), [PushI(3), PushI(4), SubI, PushI(5), SubI]);
    assert_eq!(rep6(&e), B1(B1(Ret6(3), B2(Ret6(4), Sub6())), B2(Ret6(5), Sub6())));
    assert_eq!(rep7(&e), BRet7(3, BRet7(4, BSub7(BRet7(5, BSub7(Halt7()))))));
    assert_eq!(format!("{:?}", BRet7(4, BSub7(Halt7()))), "BRet7(4, BSub7(Halt7()))");
}

#[test]
fn the_papers_rotations() {
    let e: Expr = "3 - 4 - 5".parse().unwrap();
    let mut term = Term::b(0, Term::from(&rep6(&e)), Term::Halt);
    let steps: Vec<_> = std::iter::from_fn(|| term.rotate().then(|| term.to_string())).collect();
    assert_eq!(
        steps,
        [
            "b0 (b1 (ret 3) (b2 (ret 4) sub)) (b0 (b2 (ret 5) sub) halt)",
            "b0 (ret 3) (b0 (b2 (ret 4) sub) (b0 (b2 (ret 5) sub) halt))",
            "b0 (ret 3) (b1 (ret 4) (b0 sub (b0 (b2 (ret 5) sub) halt)))",
            "b0 (ret 3) (b1 (ret 4) (b0 sub (b1 (ret 5) (b0 sub halt))))",
        ]
    );
}

#[test]
fn the_combinators_pass_values_to_their_continuation() {
    assert_eq!(ret(3)(halt()), 3);
    assert_eq!(sub()(Box::new(|d| d * d))(3.into())(10.into()), 49);
}

#[test]
fn the_untyped_machine_underflows() {
    assert_eq!(exec4::<i64>(&[SubI], vec![]).unwrap_err().at, 0);
    assert_eq!(exec4(&[PushI(1), PushI(2), SubI, SubI], vec![]).unwrap_err().at, 3);
}

#[test]
fn tree_shaped_and_linear_code_take_arguments_in_opposite_orders() {
    let (m, n) = (Integer::from(3), Integer::from(10));
    assert_eq!(abs6(&Sub6())(halt())(m)(n), -7);
    assert_eq!(abs7(&rotate7(&Sub6()))(n)(m), -7);
    assert_eq!(exec7(&BSub7(Halt7()), stack![m, n]), -7);
    assert_eq!(abs6(&B2(Ret6(10), Sub6()))(Box::new(|x| x * x))(m), 49);
}

#[test]
fn overflow_is_reported_and_big_integers_avoid_it() {
    let text = "(-9223372036854775808 - 1) - -1";
    assert_eq!(all_values::<i64>(&text.parse().unwrap()).map(Integer::exact), [Err(Overflow); 7]);
    for value in all_values::<BigInt>(&text.parse().unwrap()) {
        assert_eq!(value, BigInt::from(i64::MIN));
    }
}

#[test]
fn the_loops_take_a_million_nodes_nested_either_way() {
    const DIFFS: usize = 500_000;
    let one = || Expr::<i64>::Lit(1);
    let left = (0..DIFFS).fold(one(), |e, _| Expr::diff(e, one()));
    let right = (0..DIFFS).fold(one(), |e, _| Expr::diff(one(), e));
    for (e, value) in [(left, -499_999), (right, 1)] {
        assert_eq!([eval3(&e), eval7(&e)], [value; 2]);
        assert_eq!(exec4(&compile7(&e), vec![]).unwrap(), [value]);
        assert!(e.to_string().parse::<Expr>().unwrap() == e.clone());
        assert_eq!(format!("{e:?}").matches("Diff").count(), DIFFS);
    }
}

proptest! {
    #![proptest_config(seeded::cases(128))]

    #[test]
    fn all_evaluators_agree(e in exprs()) {
        prop_assert_eq!(all_values(&e), [eval(&e); 7]);
        let unbounded = eval(&e.to_string().parse::<Expr<BigInt>>().unwrap());
        if let Ok(n) = eval(&e).exact() {
            prop_assert_eq!(unbounded, BigInt::from(n));
        }
    }

    #[test]
    fn frames_stand_for_continuations(e in exprs(), [m, n] in integers()) {
        let k = vec![EvalFrame3::EvalRightValue3(m), EvalFrame3::EvalLeftExpr3(&e)];
        prop_assert_eq!(evalabs3(k, n), m - (n - eval(&e)));
    }

    #[test]
    fn both_routes_reach_the_same_code(e in exprs()) {
        prop_assert_eq!(rotate7(&rep6(&e)), rep7(&e));
        prop_assert_eq!(compile7(&e), compile4(&e));
    }

    #[test]
    fn single_rotations_end_where_rotate7_does(e in exprs()) {
        let mut term = Term::b(0, Term::from(&rep6(&e)), Term::Halt);
        while term.rotate() {}
        prop_assert_eq!(term, linear_term(&compile_rep7(&rotate7(&rep6(&e))), 0));
    }

    #[test]
    fn compiled_code_pushes_the_value(e in exprs(), [x, y] in integers()) {
        prop_assert_eq!(exec4(&compile4(&e), vec![x, y]), Ok(vec![x, y, eval(&e)]));
    }

    #[test]
    fn append7_is_associative(e in exprs(), f in exprs(), g in exprs()) {
        let (x, y, z) = (binary(&e), binary(&f), binary(&g));
        let left: ExprRep7<HList![Integer, ...Three]> =
            append7(append7(x.clone(), y.clone()), z.clone());
        // The laws alone would hold of an `append7` that swapped its operands, too.
        prop_assert_eq!(compile_rep7(&left), [&x, &y, &z].map(compile_rep7).concat());
        prop_assert_eq!(left, append7(x.clone(), append7(y, z)));
        prop_assert_eq!(&append7(Halt7(), x.clone()), &x);
        prop_assert_eq!(append7(x.clone(), Halt7()), x);
    }

    #[test]
    fn appending_is_composing(e in exprs(), f in exprs(), [p, q, r] in integers()) {
        let (x, y) = (binary(&e), binary(&f));
        let composed = b(U2::new(), abs7(&y), abs7(&x));
        let appended: Arrow<Three, Integer> = abs7(&append7(x, y.clone()));
        let expected = r - ((q - (p - eval(&e))) - eval(&f));
        prop_assert_eq!(apply_all(composed, hlist![p, q, r]), expected);
        prop_assert_eq!(appended(p)(q)(r), expected);

        let closed: ExprRep7<HNil> = rep7(&e);
        prop_assert_eq!(b(U0::new(), abs7(&y), abs7(&closed))(p), abs7(&append7(closed, y))(p));
    }

    #[test]
    fn appending_is_splicing(x in exprs(), y in exprs(), [a, b, c] in integers()) {
        let (x, y) = (binary(&x), binary(&y));
        let spliced = program! { ( Integer, Integer, Integer -- Integer ) #x #y };
        prop_assert_eq!(spliced.call((a, b, c)), exec7(&append7(x, y), stack![a, b, c]));
    }

    #[test]
    fn bytecode_from_appended_code_is_spliced_bytecode(x in exprs(), y in exprs()) {
        let (first, second) = (Code::from(rep7(&x)), Code::from(binary(&y)));
        let spliced = program! { ( i64 -- i64 ) #first #second }.compile();
        let appended = Code::from(append7(rep7(&x), binary(&y)));
        prop_assert_eq!(spliced.to_string(), appended.to_string());
        if let Ok(exact) = eval(&x).exact() {
            prop_assert_eq!(first.call(()), Ok(exact));
        }
    }
}
