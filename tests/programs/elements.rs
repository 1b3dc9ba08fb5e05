//! `at`, `put` and `len` on names.

use typed_stack::{Mistake, first_mistake, program};

#[test]
#[cfg(feature = "alloc")]
fn they_work_on_arrays_slices_and_vectors() {
    let swap_ends =
        program! { ( xs: Vec<i64> -- Vec<i64> ) 0 at(xs) 2 at(xs) 0 put(xs) 2 put(xs) move(xs) };
    assert_eq!(swap_ends.call(vec![1, 2, 3]), [3, 2, 1]);
    assert_eq!(
        swap_ends.to_string(),
        "( xs: Vec<i64> -- Vec<i64> ) 0 at(xs) 2 at(xs) 0 put(xs) 2 put(xs) move(xs)"
    );

    let last = program! { ( xs: &[&str] -- &str, usize ) len(xs) 1 - at(xs) len(xs) };
    assert_eq!(last.call(&["a", "b"]), ("b", 2));
    assert_eq!(
        program! { ( xs: [u8; 2], i: i64 -- u8, i64 ) i at_unchecked(xs) len(xs) }
            .call(([4, 5], 1)),
        (5, 2)
    );

    let mut all = [0.0; 2];
    program! { ( xs: &mut [f64] -- ) 0.5 1 put(xs) }.call(&mut all);
    assert_eq!(all, [0.0, 0.5]);
}

#[test]
fn their_words_are_still_free_as_names() {
    assert_eq!(program! { ( at: [i64; 1], len: i64 -- i64 ) len at(at) len + }.call(([7], 0)), 7);
}

#[test]
#[should_panic(expected = "the index -1 is out of bounds for `xs`, whose length is 1")]
fn a_bad_index_panics() {
    program! { ( xs: [i64; 1] -- i64 ) -1 at(xs) }.call([0]);
}

#[test]
fn first_mistake_answers_for_them() {
    assert_eq!(
        first_mistake! { ( xs: &[i64] -- ) 1_i64 0_usize put(xs) },
        Some((Mistake::TypeMismatch, "put(xs)"))
    );
    assert_eq!(
        first_mistake! { ( xs: &[i64] -- i64 ) at(xs) },
        Some((Mistake::Underflow, "at(xs)"))
    );
}
