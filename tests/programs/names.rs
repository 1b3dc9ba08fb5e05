//! Names, early exits, `match` and boxed programs.

use std::cell::RefCell;
use std::num::ParseIntError;

use typed_stack::word::{Break, Dup, Get, Gt, If, Let, Lit, Mul, Plain, Scope, Set, Times};
use typed_stack::{Mistake, Program, Stack, first_mistake, names, program};

/// It notes its number when it is dropped.
struct Noisy<'a>(u8, &'a RefCell<Vec<u8>>);

impl Drop for Noisy<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

#[test]
fn an_exit_drops_what_it_leaves_behind_exactly_once() {
    let dropped = RefCell::new(Vec::new());
    let program = program! {
        ( Noisy, Noisy, Noisy, Option<u8> -- Option<u8> )
        dip { let(kept) move(kept) } swap let(named)
        swap dip { ? 3 times { dup 1 == if { break } 1 - } dup 5 > if { nip apply(Some) return } }
        drop nip move(named) drop apply(Some)
    };
    for (input, result) in [(None, None), (Some(9), Some(6)), (Some(2), Some(1))] {
        let [a, b, c] = [1, 2, 3].map(|n| Noisy(n, &dropped));
        assert_eq!(program.call((a, b, c, input)), result);
        dropped.borrow_mut().sort_unstable();
        assert_eq!(dropped.take(), [1, 2, 3]);
    }
}

#[test]
fn a_mutable_borrow_is_lent_many_times() {
    let log = program! {
        ( out: &mut Vec<u8>, n: u8 -- usize )
        n apply(&mut out, Vec::push) drop
        n 1 + apply(&mut out, |out, n| out.push(n)) drop
        apply(&out, Vec::len)
    };
    let mut out = vec![];
    assert_eq!((log.call((&mut out, 7)), out), (2, vec![7, 8]));
}

#[derive(Debug, PartialEq)]
struct Bad;

impl From<ParseIntError> for Bad {
    fn from(_: ParseIntError) -> Self {
        Self
    }
}

#[test]
fn a_question_mark_converts_its_error() {
    let sum = program! { ( a: &str, b: &str -- Result<u8, Bad> ) a apply(str::parse::<u8>) ? b apply(str::parse) ? + apply(Ok) };
    assert_eq!([sum.call(("1", "2")), sum.call(("1", "x"))], [Ok(3), Err(Bad)]);
}

#[test]
fn match_takes_any_pattern() {
    enum Shape {
        Dot,
        Square(u32),
        Oblong { wide: u32, high: u32 },
    }
    let area = program! {
        ( Shape -- u32 )
        match {
            Shape::Dot | Shape::Square(0) => { 0 return }
            Shape::Square(side) if side > 9 => { 99 }
            Shape::Square(side) => { side side * }
            Shape::Oblong { wide, high: h } => { wide h * }
        }
        1 +
    };
    let shapes =
        [Shape::Dot, Shape::Square(10), Shape::Square(3), Shape::Oblong { wide: 2, high: 3 }];
    assert_eq!(shapes.map(|shape| area.call(shape)), [0, 100, 10, 7]);
}

#[test]
fn names_print_and_trace() {
    let program = program! { ( x: i64 -- twice: i64 ) x x + let(y) y set(x) move(x) };
    assert_eq!(program.to_string(), "( x: i64 -- twice: i64 ) x x + let(y) y set(x) move(x)");
    let mut steps = Vec::new();
    program.trace(2, |step| steps.push(step.to_string()));
    assert_eq!(
        steps[steps.len() - 2..],
        ["set(x) → [] with x = 4, y = 4", "move(x) → [4] with y = 4"]
    );
}

#[test]
fn the_builder_writes_names_and_exits() {
    names!(n);
    let turn = (
        Get::<n, _>::new(),
        Plain((Lit(2), Mul, Dup)),
        Set::<n, _>::new(),
        (Plain((Lit(9), Gt)), If(Break, ())),
    );
    let body = Let::<Stack![n], _>::new((Plain(Lit(9)), Times(turn), Get::<n, _>::new()));
    let built = Program::<Stack![i64]>::new().then(Scope::new(body));
    let written =
        program! { ( i64 -- i64 ) #{ let(n) 9 times { n 2 * dup set(n) 9 > if { break } } n } };
    assert_eq!((built.call(1), built.to_string()), (16, written.to_string()));
}

#[test]
fn an_index_may_be_a_constant_and_a_signature_may_have_a_rest() {
    const BOTTOM: usize = 2;
    type Pair = Stack![char, bool];
    let program = program! { ( ...Pair, u8 -- ...Pair, u8, char ) pick(BOTTOM) };
    assert_eq!(program.call(('c', true, 1)), ('c', true, 1, 'c'));
}

#[cfg(feature = "alloc")]
#[test]
fn boxed_programs_are_stored_spliced_and_printed() {
    let steps: Vec<typed_stack::BoxedProgram<'_, Stack![i64], Stack![i64]>> =
        vec![program! { ( i64 -- i64 ) 1 + }.boxed(), program! { ( n: i64 -- i64 ) n n * }.boxed()];
    let (first, second) = (&steps[0], &steps[1]);
    assert_eq!(program! { "kept" 2 #first #second }.call(()), ("kept", 9));
    assert_eq!(second.to_string(), "( n: i64 -- i64 ) n n *");
}

#[test]
fn a_test_can_name_the_mistake_and_its_word() {
    macro_rules! twins {
        ($($Kind:ident $word:literal { $($bad:tt)* } { $($good:tt)* })*) => {$(
            assert_eq!(first_mistake! { $($bad)* }, Some((Mistake::$Kind, $word)));
            assert_eq!(first_mistake! { $($good)* }, None);
        )*};
    }
    twins! {
        Underflow "let(a, b)" { 1 let(a, b) } { 1 2 let(a, b) }
        Underflow "pick(2)" { 1 2 pick(2) } { 1 2 pick(1) }
        TypeMismatch "set(a)" { 1 let(a) true set(a) } { 1 let(a) 2 set(a) }
        TypeMismatch "?" { ( Option<u8> -- u8 ) ? } { ( Option<u8> -- Option<u8> ) ? apply(Some) }
        NotClone "a" { ( a: Bad -- Bad ) a } { ( a: Bad -- Bad ) move(a) }
        UnknownName "a" { true if { 1 let(a) } a } { 1 let(a) true if { } a }
        Moved "a" { 1 let(a) move(a) a } { 1 let(a) a move(a) }
        Moved "move(a)" { 1 let(a) true if { move(a) drop } } { true if { 1 let(a) move(a) drop } }
        Moved "move(a)" { 1 let(a) 2 times { move(a) drop } } { 1 let(a) 2 times { a drop } }
        ExitMismatch "break" { 2 times { 1 break } } { 2 times { break } }
        ExitMismatch "return" { ( -- u8 ) true return } { ( -- u8 ) 1 return }
        MisplacedExit "continue" { continue } { 2 times { continue } }
        BranchMismatch "match" { ( bool -- ) match { true => { } false => { 1 } } } { ( bool -- ) match { true => { } false => { } } }
        LoopMismatch "times" { 2 times { 1 } } { 2 times { } }
        SignatureMismatch "--" { ( -- ) 1 } { ( -- ) }
    }
}
