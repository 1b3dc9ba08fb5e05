//! The macro inside other macros, and among names that could confuse it.

use typed_stack::program;

#[test]
fn the_macros_own_variables_are_out_of_reach() {
    let (s, body, kept, start, first) = (1, 2, 3, 4, 5);
    let p = program! { true if { push(s + body) } else { push(kept + start + first) } };
    assert_eq!(p.call(()), 3);
}

#[test]
fn it_needs_no_names_in_scope() {
    #[no_implicit_prelude]
    mod bare {
        pub fn run() -> (i32, bool) {
            let one = ::typed_stack::program! { 1 };
            let p = ::typed_stack::program! { #one #one + apply(|n| n) };
            (p.call(()), ::typed_stack::is_well_shaped! { drop })
        }
    }
    assert_eq!(bare::run(), (2, false));
}

#[test]
fn fragments_of_every_kind_pass_through_macro_rules() {
    macro_rules! build {
        ($T:ty, $literal:literal, $value:expr, $name:ident, $word:ident, $program:expr, $($rest:tt)*) => {
            program! { ( $T -- $T ) $literal + push($value) * #$name $word #$program $($rest)* }
        };
    }
    let bump = program! { ( i64 -- i64 ) 1 + };
    let p = build!(i64, -4, 1 + 1, bump, neg, program! { ( i64 -- i64 ) 10 * }, 3 - -1 *);
    assert_eq!(p.call(6), 53);
}

#[test]
fn a_minus_before_a_fragment_keeps_its_spacing() {
    macro_rules! both {
        ($n:literal) => {
            program! { 10 1 - $n -$n }
        };
    }
    assert_eq!(both!(4).call(()), (9, 4, -4));
}

#[test]
fn a_macros_name_does_not_capture_its_callers() {
    macro_rules! plus_100 {
        ($x:ident) => {
            program! { ( $x: i64 -- i64, i64 ) 100 let(t) $x t + eval($x + t) }
        };
    }
    assert_eq!([plus_100!(a).call(1), plus_100!(t).call(1)], [(101, 101); 2]);
}

#[test]
#[cfg(feature = "std")]
fn names_of_one_spelling_print_as_text_that_means_the_same() {
    use typed_stack::{Code, Stack};
    macro_rules! plus_100 {
        ($x:ident) => {
            program! { ( $x: i64 -- i64 ) 100 let(t) $x t + }
        };
    }
    for text in [plus_100!(t).to_string(), plus_100!(t).compile().to_string()] {
        assert_eq!(text.parse::<Code<Stack![i64], Stack![i64]>>().unwrap().call(1), Ok(101));
    }
}

#[test]
fn a_caller_can_use_a_macros_name_if_it_has_none_of_its_own() {
    macro_rules! with_x {
        ($($words:tt)*) => { program! { ( x: i64 -- i64 ) x 1 + let(x) $($words)* } };
    }
    let x = 1000;
    assert_eq!(with_x!(x eval(x) +).call(1), 1002);
}

#[test]
fn a_macros_label_does_not_capture_its_callers() {
    macro_rules! inside {
        ($label:lifetime) => { program! { 0 $label: loop { 'out: loop { 1 + dup 2 > if { break $label } break 'out } 10 + } } };
    }
    assert_eq!(inside!('out).call(()), 12);
}

#[test]
fn a_name_hides_nothing_from_a_macro() {
    fn audit() -> i64 {
        7
    }
    let buffer = [0_u8; 64];
    macro_rules! audited {
        () => {
            audit()
        };
    }
    macro_rules! size {
        () => {
            size_of_val(&buffer)
        };
    }
    assert_eq!(program! { ( audit: i64 -- i64 ) eval(audited!()) audit + }.call(1), 8);
    assert_eq!(program! { eval(size!()) 1 let(buffer) buffer }.call(()), (64, 1));
    typed_stack::define! {
        def applied ( audit: i64 -- i64 ) { audit apply(|n| n + audited!()) }
        #[allow(deprecated)]
        def shadowed ( audit: i64 -- i64 ) { audit apply(|n| { let audit = audit(); n + audit }) }
    }
    assert_eq!((applied().call(1), shadowed().call(1)), (8, 8));
}

#[test]
fn a_name_may_have_the_spelling_of_an_item_that_the_program_uses() {
    const LIMIT: i64 = 9;
    const PLACE: usize = 1;
    assert_eq!(program! { eval(LIMIT) 1 + let(LIMIT) LIMIT }.call(()), 10);
    assert_eq!(program! { 1 2 3 let(PLACE) pick(PLACE) PLACE }.call(()), (1, 2, 1, 3));
    let sign = program! { ( Option<u8> -- u8 ) match { None => { 0 } _ => { 1 } } let(None) None };
    assert_eq!([sign.call(None), sign.call(Some(5))], [0, 1]);

    let kept = program! { ( std::cmp::Ordering -- std::cmp::Ordering ) let(Less) Less };
    assert_eq!(kept.call(std::cmp::Ordering::Equal), std::cmp::Ordering::Equal);
}

#[test]
#[allow(non_upper_case_globals, non_camel_case_types, unused_variables)]
fn a_pattern_compares_with_a_constant_in_lower_case() {
    enum Operator {
        add,
        sub,
    }
    use Operator::{add, sub};
    const eof: i32 = -1;

    let read = program! { ( Option<i32> -- i32 ) match { Some(eof) => { eof } _ => { 0 } } };
    assert_eq!([read.call(Some(4)), read.call(Some(-1))], [0, -1]);
    let code = program! { ( Operator -- u8 ) match { add => { 1 } sub => { 2 } } };
    assert_eq!([code.call(add), code.call(sub)], [1, 2]);
}
