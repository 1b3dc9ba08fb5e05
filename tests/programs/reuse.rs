//! Programs as values: spliced, returned, shared and recursive.

use typed_stack::word::{Dup, Mul, Swap};
use typed_stack::{Program, Stack, Word, program, stack};

#[expect(clippy::needless_pass_by_value, reason = "`#step` clones")]
fn twice<T: Clone>(step: Program! { T -- T }) -> Program! { T -- T } {
    program! { ( T -- T ) #step #step }
}

fn greeting(text: String) -> Program!(-- String; Send + Sync) {
    program! { push(text) }
}

#[test]
fn functions_take_and_return_programs() {
    assert_eq!(twice(twice(program! { ( u32 -- u32 ) dup * })).call(2), 65536);
    let hello = greeting("hello".into());
    std::thread::scope(|scope| {
        scope.spawn(|| assert_eq!(hello.call(()), "hello"));
    });
    assert_eq!(program! { #hello #hello == }.call(()), !hello.call(()).is_empty());
}

#[test]
fn a_program_of_plain_words_is_copy_and_takes_no_space() {
    const fn size<T: Copy + Send + Sync>(_: &T) -> usize {
        size_of::<T>()
    }
    assert_eq!(size(&program! { ( std::rc::Rc<u8> -- i64 ) drop 3 4 max }), 0);
}

#[test]
fn a_program_that_is_not_clone_is_spliced_by_reference() {
    struct Offset(i64);
    let offset = Offset(10);
    let shift = program! { ( i64 -- i64 ) apply(move |n| { let whole = &offset; n + whole.0 }) };
    assert_eq!(program! { 1 #(&shift) #(&shift) }.call(()), 21);
    assert_eq!(shift.call(0), 10);
}

#[test]
fn a_word_that_is_never_clone_is_borrowed() {
    struct Unique;
    impl<S> Word<S> for Unique {
        type Out = S;

        fn run(&self, stack: S) -> S {
            stack
        }
    }
    let unique = Unique;
    assert_eq!(program! { 1 #unique #unique }.call(()), 1);
}

#[test]
fn the_frame_is_left_alone_inside_blocks_too() {
    let divmod = program! { ( i64, i64 -- i64, i64 ) 2dup / bury(2) % };
    let p = program! { 'a' 7 2 true dip { #divmod } if { 2 #divmod } else { 0 } };
    assert_eq!(p.run(stack!["kept"]), stack!["kept", 'a', 3, 0, 1]);
}

#[test]
fn recursion_goes_through_a_function() {
    fn factorial(n: u64) -> u64 {
        program! { ( u64 -- u64 ) dup 1 > if { dup 1 - apply(factorial) * } }.call(n)
    }
    assert_eq!(factorial(10), 3_628_800);
}

#[test]
fn one_program_serves_many_short_borrows() {
    let width = program! { ( &str -- usize ) apply(str::trim) apply(|s: &str| s.len()) };
    for n in 1..4 {
        let line = format!(" {} ", "x".repeat(n));
        assert_eq!(width.call(&line), n);
    }
}

#[test]
fn underscores_are_inferred() {
    assert_eq!(program! { ( _ -- _ ) dup * }.call(1.5_f32), 2.25);
    assert_eq!(program! { ( u8 _ -- _ _ ) swap }.call((1, 'x')), ('x', 1));
}

#[test]
fn programs_of_one_signature_share_a_trait_object() {
    let (double, negate) = (program! { ( i64 -- i64 ) 2 * }, program! { ( i64 -- i64 ) neg });
    let table: [&dyn Word<Stack![i64], Out = Stack![i64]>; 2] = [&double, &negate];
    assert_eq!(table.map(|step| program! { 3 #step }.call(())), [6, -3]);
}

#[test]
fn the_builder_makes_what_the_macro_does() {
    let square = Program::<Stack![i64]>::new().then(Dup).then(Mul);
    let built = Program::<Stack![i64, i64]>::new().then((square, Swap, square));
    let written = program! { ( i64, i64 -- i64, i64 ) #square swap #square };
    assert_eq!(
        (built.call((2, 3)), built.to_string()),
        (written.call((2, 3)), written.to_string())
    );
}
