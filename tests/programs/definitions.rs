//! `define!`, and blocks as arguments.

use std::ops::Mul;

use typed_stack::combinator::{all, any, bi, both, fold, keep, tri, unless, when};
use typed_stack::shape::Shape;
use typed_stack::{Mistake, Program, define, first_mistake, program};

mod math {
    typed_stack::define! {
        pub def cube ( i64 -- i64 ) { dup dup * * }
    }
}

define! {
    def square<T> ( T -- T ) where T: Mul<Output = T> + Clone { dup * }
    def is_even ( n: u32 -- bool ) { n 0 == if { true } else { n 1 - #is_odd } }
    def is_odd ( n: u32 -- bool ) { n 0 == if { false } else { n 1 - #is_even } }
    def first_word ( text: &str -- &str ) { eval(text.split(' ').next().unwrap_or("")) }
    def first<T> ( all: &[T] -- &T ) { eval(&all[0]) }
    def longer<'a> ( a: &'a str, b: &'a str -- &'a str ) { eval(if a.len() < b.len() { b } else { a }) }
    def skip ( rest: &mut std::str::Chars<'_> -- ) { eval(rest.next();) }
    def skip_two ( rest: &mut std::str::Chars<'_> -- ) { eval(&mut *rest) #skip move(rest) #skip }
    def twice<R: Shape>(block: { ...R -- ...R }) ( ...R -- ...R ) { #block #block }
    def repeat<R: Shape>(count: u8, block: { ...R -- ...R }) ( ...R -- ...R ) { push(count) times { #block } }
    def on_words(block: { &str -- usize }) ( &str -- usize ) { 0 swap apply(str::split_whitespace) each { #block + } }
    def stop ( -- ! ) { fail("stopped") }
}

#[test]
fn a_definition_is_spliced_by_its_path() {
    assert_eq!(program! { 2 #math::cube #square }.call(()), 64);
    assert_eq!(program! { 1.5 #square::<f32> }.call(()), 2.25);
    assert_eq!(program! { true if { 1 } else { #stop } }.call(()), 1);
    assert_eq!((is_even().call(10), is_odd().call(10)), (true, false));
}

#[test]
fn a_definition_infers_the_parameters_of_another() {
    define! {
        def norm ( f64, f64 -- f64 ) { #square swap #square + }
        def fourth<T: Mul<Output = T> + Clone> ( T -- T ) { #square #square }
        def zero<T: Default> ( -- T ) { eval(T::default()) }
        def zeros ( -- u8, String ) { #zero #zero }
    }
    assert_eq!((norm().call((3.0, 4.0)), fourth().call(2_u8)), (25.0, 16));
    assert_eq!(zeros().call(()), (0, String::new()));
}

#[test]
fn a_definition_prints_those_that_it_names_by_name() {
    assert_eq!(
        is_odd().to_string(),
        "( n: u32 -- bool ) n 0 == if { false } else { n 1 - #is_even }"
    );
    assert_eq!(program! { 3 #repeat(2) { 1 + } }.to_string(), "( -- i32 ) 3 #repeat(2) { 1 + }");
}

#[test]
fn a_definition_takes_any_borrow() {
    let (first_word, first, longer) = (first_word(), first(), longer());
    for n in 1..4 {
        let line = format!("{n} more");
        assert_eq!(first_word.call(&line), n.to_string());
        assert_eq!(longer.call((&line, "a")), line);
        assert_eq!(first.call(&[n]), &n);
        let mut rest = line.chars();
        skip_two().call(&mut rest);
        assert_eq!(rest.as_str(), "more");
    }
}

#[test]
fn a_definition_can_be_a_method() {
    struct Scale(f64);
    impl Scale {
        define! {
            def half ( f64 -- f64 ) { 2.0 / }
            def applied(&self) ( f64 -- f64 ) { push(self.0) * #Self::half }
        }
    }
    assert_eq!(Scale(3.0).applied().call(4.0), 6.0);
}

#[test]
fn sixteen_levels_that_each_use_the_last_twice_build() {
    macro_rules! levels {
        ($last:ident) => {};
        ($last:ident $next:ident $($more:ident)*) => {
            define! { def $next ( u32 -- u32 ) { #$last #$last } }
            levels!($next $($more)*);
        };
    }
    define! { def l0 ( u32 -- u32 ) { 1 + } }
    levels!(l0 l1 l2 l3 l4 l5 l6 l7 l8 l9 l10 l11 l12 l13 l14 l15 l16);
    assert_eq!(l16().call(0), 1 << 16);
}

#[test]
fn a_generic_stack_takes_a_program_over_all_of_it() {
    #[expect(clippy::needless_pass_by_value, reason = "a splice clones it")]
    fn again<R: Shape>(step: Program! { ...R -- ...R }) -> Program! { ...R -- ...R } {
        program! { ( ...R -- ...R ) #step #step }
    }
    assert_eq!(again(program! { ( u8, u8 -- u8, u8 ) over + }).call((1, 2)), (1, 4));
}

#[test]
fn a_block_reads_the_stack_below_and_the_names_around() {
    assert_eq!(program! { 3 4 #twice { over + } }.call(()), (3, 10));
    assert_eq!(program! { ( n: i64 -- i64 ) 1 #repeat(3) { #twice { n * } } }.call(2), 64);
    assert_eq!(
        program! { ( name: String -- usize ) 0 #twice { eval(name.len()) + } }.call("abc".into()),
        6
    );
    assert_eq!(program! { ( &str -- usize ) #on_words { apply(str::len) } }.call("ab cde"), 5);
    // The name has the spelling of the definition.
    assert_eq!(program! { ( twice: u8 -- u8 ) eval(twice) #twice { twice + } }.call(1), 3);
}

#[test]
fn a_block_has_its_own_names_and_loops() {
    assert_eq!(program! { 1 #twice { let(n) 0 loop { n + dup 2 > if { break } } } }.call(()), 3);
}

#[test]
#[should_panic(expected = "overflow: the result of `*`")]
fn checked_reaches_into_a_block_and_a_definition() {
    program! { checked { 16_u8 #twice { #square } } }.call(());
}

#[test]
fn the_combinators_do_what_they_say() {
    assert_eq!(program! { "ab" #keep { apply(str::len) } }.call(()), (2, "ab"));
    assert_eq!(program! { 10 3 #bi { + } { * } }.call(()), 39);
    assert_eq!(program! { 2 #tri { } { neg } { drop 'x' } }.call(()), (2, -2, 'x'));
    assert_eq!(program! { "a" "bc" #both { apply(str::len) } }.call(()), (1, 2));
    assert_eq!(program! { 1 false #when { 1 + } false #unless { 5 * } }.call(()), 5);
    assert_eq!(program! { push([1, 2, 3]) 0 #fold { swap 10 * + } }.call(()), 123);
    assert_eq!(
        program! { push(0..0) #any { 0 == } push(0..0) #all { 0 == } }.call(()),
        (false, true)
    );
}

#[test]
fn first_mistake_answers_for_blocks() {
    assert_eq!(first_mistake! { 1 #twice { 1 + } }, None);
    assert_eq!(first_mistake! { 1 #twice { dup } }, Some((Mistake::BlockMismatch, "#twice")));
    assert_eq!(first_mistake! { 1 #twice { + } }, Some((Mistake::Underflow, "+")));
    assert_eq!(first_mistake! { 1 #when { } }, Some((Mistake::TypeMismatch, "#when")));
    assert_eq!(
        first_mistake! { loop { #twice { break } } },
        Some((Mistake::MisplacedExit, "break"))
    );
}

#[cfg(feature = "code")]
mod compiled {
    use typed_stack::{Code, Mistake, Stack, define, first_mistake, program};

    define! {
        def factorial ( n: i64 -- i64; Emit + Trace ) { n 2 < if { 1 return } n 1 - #factorial n * }
        def is_even ( i64 -- bool; Emit ) { dup 0 == if { drop true } else { 1 - #is_odd } }
        def is_odd ( i64 -- bool; Emit ) { dup 0 == if { drop false } else { 1 - #is_even } }
        def double ( n: i64 -- i64; Emit ) { n n + }
        def plus(amount: i64) ( i64 -- i64; Emit ) { push(amount) + #double }
    }

    #[test]
    fn recursion_compiles_to_a_function() {
        assert_eq!(is_even().compile().call(100_001), Ok(false));
        let code = program! { ( i64 -- i64 ) #factorial #plus(1) #plus(2) #factorial }.compile();
        let reread: Code<Stack![i64], Stack![i64]> = code.to_string().parse().unwrap();
        assert_eq!([code.call(0), reread.call(0)], [Ok(479_001_600), Ok(479_001_600)]);
        assert!(factorial().compile().to_string().contains("def factorial"));
        assert_eq!(double().compile().to_string(), "( n: i64 -- i64 ) n n +");
    }

    #[test]
    fn a_trace_shows_a_definition_as_one_word() {
        let mut steps = Vec::new();
        assert_eq!(factorial().trace(3, |step| steps.push(step.to_string())), 6);
        assert!(steps.contains(&"#factorial → [2] with n = 3".into()), "{steps:?}");
    }

    #[test]
    fn first_mistake_answers_for_a_promise() {
        assert_eq!(first_mistake! { ( i64 -- i64; Emit ) abs #double }, None);
        assert_eq!(
            first_mistake! { ( i64 -- i64; Emit ) apply(i64::abs) },
            Some((Mistake::Unsupported, "apply"))
        );
        assert_eq!(first_mistake! { ( u8 -- u8; Emit ) }, Some((Mistake::Unsupported, "--")));
    }
}

#[cfg(feature = "assembly")]
mod assembled {
    use typed_stack::{Mistake, define, first_mistake, program};

    use crate::toy::{self, Machine};

    define! {
        def double ( i64 -- i64; Emit<Machine> ) { dup + }
        def quadruple ( i64 -- i64; Emit<Machine> ) { #double #double }
    }

    #[test]
    fn a_definition_is_assembled_for_the_machine_that_it_promises() {
        let bytes =
            program! { ( i64 -- i64 ) #quadruple 1 + }.assemble::<Machine>().to_bytes().unwrap();
        assert_eq!(toy::run(&bytes, &[5]).0, [21]);
        assert_eq!(
            first_mistake! { ( i64 -- i64; Emit<Machine> ) to_f64 to_i64 },
            Some((Mistake::Unsupported, "to_f64"))
        );
    }
}

#[test]
fn a_borrowed_result_allows_an_eval_that_might_return() {
    typed_stack::define! {
        def rest<'a> ( text: &mut &'a str -- Option<&'a str> ) { eval(*text = text.strip_prefix('-')?; Some(*text)) }
    }
    for text in ["-a", "-b"].map(String::from) {
        assert_eq!(rest().call(&mut text.as_str()), Some(&text[1..]));
    }
    assert_eq!(rest().call(&mut "a"), None);
}

#[test]
fn a_definition_with_parameters_recurses() {
    typed_stack::define! {
        def sum(step: i32) ( n: i32 -- i32 ) { n 0 == if { 0 return } n 1 - #sum(step + 1) push(step) + }
        def repeat<R: typed_stack::shape::Shape>(block: { ...R -- ...R }) ( ...R, u32 -- ...R ) {
            let(n) n 0 > if { #block n 1 - #repeat(block) }
        }
    }
    assert_eq!(sum(10).call(3), 10 + 11 + 12);
    assert_eq!(typed_stack::program! { 1 3 #repeat { 2 * } }.call(()), 8);
}
