//! Text and traces.

use typed_stack::word::Splice;
use typed_stack::{Program, Stack, Word, program};

struct Idle;

impl<S> Word<S> for Idle {
    type Out = S;

    fn run(&self, stack: S) -> S {
        stack
    }
}

#[test]
fn a_program_prints_as_its_text() {
    let n = 2;
    let square = program! { ( i64 -- i64 ) dup * };
    let p = program! {
        ( Vec<String>, i64 -- usize )
        #square push(n + 1) pick(1) min drop -1.5 nan 2drop #Idle
        while { false } do { } dup 0 < if { neg } else { 1 times { } } true if { }
        dip { shape(Vec<String>) } dip(2) { } drop apply(|v: Vec<String>| v.len())
    };
    assert_eq!(
        p.to_string(),
        "( Vec<String>, i64 -- usize ) dup * push(n + 1) pick(1) min drop -1.5 nan 2drop #Idle \
         while { false } do { } dup 0 < if { neg } else { 1 times { } } true if { } \
         dip { shape(Vec<String>) } dip(2) { } drop apply(|v: Vec<String>| v.len())"
    );
    assert_eq!(format!("{:?}", program! {}), "program! { ( -- ) }");
}

#[test]
fn a_trace_has_the_stack_after_every_word() {
    let square = program! { ( i64 -- i64 ) dup * };
    let mut steps = Vec::new();
    let p = program! { ( i64, char -- i64 ) dip { 2 times { #square } } drop };
    assert_eq!(p.trace((2, 'x'), |step| steps.push(step.to_string())), 16);
    assert_eq!(
        steps,
        [
            "2 → [2, 2]",
            "dup * → [4]",
            "dup * → [16]",
            "times { dup * } → [16]",
            "dip { 2 times { dup * } } → [16, 'x']",
            "drop → [16]",
        ]
    );
}

#[test]
fn a_users_word_and_a_borrowed_value_can_be_traced() {
    let text = String::from("short-lived");
    let mut steps = Vec::new();
    let p = Program::<Stack![&str]>::new().then(Splice(Idle)).then(program! { push(&text) });
    p.trace("a", |step| steps.push((step.word().to_string(), step.stack().to_string())));
    assert_eq!(steps[0], ("#Idle".into(), r#"["a"]"#.into()));
    assert_eq!(steps[1].1, r#"["a", "short-lived"]"#);
}
