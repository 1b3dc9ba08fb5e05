//! Values are moved, dropped once, and never boxed.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use typed_stack::{program, stack};

/// Not `Clone`. It logs its name when dropped.
struct Guard<'a>(char, &'a RefCell<String>);

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

#[test]
fn move_only_values_are_dropped_where_the_program_says() {
    let log = RefCell::default();
    let p = program! {
        ( Guard, Guard, Guard, Guard -- Guard )
        2swap rot roll(3) bury(2) pack(2) unpack dip { drop } nip 2 times { swap } drop
    };
    let guard = |name| Guard(name, &log);
    let kept = p.call((guard('a'), guard('b'), guard('c'), guard('d')));
    assert_eq!((kept.0, log.take()), ('a', "bcd".into()));
}

#[test]
fn a_panic_drops_each_value_once() {
    let log = RefCell::<String>::default();
    let guard = |name| Guard(name, &log);
    let p = program! {
        ( Guard, Vec<Guard>, Guard -- Guard, Guard )
        push(String::from("unused")) drop
        dip { each { apply(|g: Guard| assert_ne!(g.0, 'd')) drop } }
    };
    let stack =
        stack![guard('a'), guard('b'), vec![guard('c'), guard('d'), guard('e')], guard('f')];
    assert!(catch_unwind(AssertUnwindSafe(|| p.run(stack))).is_err());
    let mut dropped = log.take().into_bytes();
    dropped.sort_unstable();
    assert_eq!(dropped, b"abcdef");
}

#[test]
fn a_mutable_borrow_is_a_value_too() {
    let mut numbers = vec![1];
    program! { ( &mut Vec<u8> -- ) 2 apply(Vec::push) drop }.call(&mut numbers);
    assert_eq!(numbers, [1, 2]);
}

#[test]
fn running_allocates_nothing() {
    let (a, b) = (String::from("a"), String::from("b"));
    let allocations = allocation_counter::measure(|| {
        let p = program! { ( String, String -- String, String ) 3 times { true if { swap } } };
        assert_eq!(p.call((a, b)).0, "b");
    });
    assert_eq!(allocations.count_total, 0);
}
