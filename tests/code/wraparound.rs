//! The rotations and the wrapping operators, and the released programs that use their spellings.

use typed_stack::code::Dictionary;
use typed_stack::word::{Get, Let, Plain, Scope, wraparound};
use typed_stack::{Code, DynCode, Program, Stack, Value, names, program};

fn run(text: &str, args: &[Value]) -> Vec<Value> {
    text.parse::<DynCode>().unwrap().run(args).unwrap()
}

#[test]
fn a_program_wraps_at_the_width_of_its_type_even_inside_checked() {
    let bytes =
        program! { checked { 200_u8 100 wrapping_add 1_u8 2 wrapping_sub 16_u8 17 wrapping_mul } };
    assert_eq!(bytes.call(()), (44, 255, 16));

    let turned =
        program! { checked { 0x81_u8 1 rotl 0x81_u8 9 rotl 0x81_u8 -1 rotl 0x81_u8 1 rotr } };
    assert_eq!(turned.call(()), (3, 3, 0xc0, 0xc0));

    let far = program! { ( u128, u128, i8 -- u128 ) dip { rotl } rotr };
    assert_eq!(far.call((1, u128::MAX, -3)), 4);
}

#[test]
fn a_name_or_a_function_hides_them_and_prints_as_before() {
    assert_eq!(program! { 7 let(rotl) rotl }.call(()), 7);
    for text in ["( -- i64 ) 7 let(rotl) rotl", "( -- i64 ) def rotr ( -- i64 ) { 7 } rotr"] {
        assert_eq!(run(text, &[]), [Value::I64(7)]);
        assert_eq!(text.parse::<DynCode>().unwrap().to_string(), text);
    }
}

#[test]
fn a_word_of_the_host_hides_them_and_never_comes_back_as_one() {
    let host = Code::host("wrapping_add", |a: i64, b: i64| a - b);
    let lent = Dictionary::new().with("wrapping_add", host);
    let code = lent.parse("9 2 wrapping_add 1 WRAPPING_ADD").unwrap();
    assert_eq!(code.run(&[]).unwrap(), [Value::I64(8)]);

    let stored = code.to_string();
    assert_eq!(stored, r#"( -- i64 ) 9 2 "wrapping_add" 1 WRAPPING_ADD"#);
    assert_eq!(lent.parse(&stored).unwrap().run(&[]).unwrap(), [Value::I64(8)]);
    assert!(stored.parse::<DynCode>().is_err());
}

#[test]
fn a_word_that_a_name_would_hide_is_printed_in_a_scope() {
    names!(rotl);
    let get = Get::<rotl, _>::new;
    let start = Program::<Stack![i64]>::new;

    let own = program! { ( i64 -- i64 ) let(rotl) true assert("a rotl b") rotl };
    let old = start().then(Scope::new(Let::<Stack![rotl], _>::new((get(), Plain(own)))));
    assert_eq!(
        old.to_string(),
        r#"( i64 -- i64 ) #{ let(rotl) rotl #{ let(rotl) true assert("a rotl b") rotl } }"#
    );

    let words = (Get::<rotl, _>::new(), Get::<rotl, _>::new(), Plain(wraparound::Rotl));
    let new = start().then(Scope::new(Let::<Stack![rotl], _>::new(words)));
    assert_eq!(new.to_string(), "( i64 -- i64 ) #{ let(rotl) rotl rotl #{ rotl } }");
    for text in [new.to_string(), new.compile().to_string()] {
        assert_eq!(run(&text, &[Value::I64(3)]), [Value::I64(24)]);
    }
}

#[test]
fn their_types_stay_out_of_a_glob_import() {
    use num_traits::*;
    use typed_stack::word::*;

    fn sum<T: WrappingAdd + Copy>(a: T) -> T {
        Program::<Stack![T]>::new().then((Dup, wraparound::WrappingAdd)).call(a)
    }
    assert_eq!(sum(200_u8), 144);
}
