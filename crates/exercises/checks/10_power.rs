use answer::power;
use given::checking::{for_all, run};
use typed_stack::{Code, Stack};

/// `power` keeps the signature of the stub.
const POWER: fn(u32) -> Code<Stack![i64], Stack![i64]> = power;

// Runs the words on exponents in place of numbers, so that no power is too large to check.
fn powers_left_by(words: &[&str]) -> Vec<u128> {
    let mut stack = vec![1_u128];
    for &word in words {
        let (popped, pushed) = match (word, &stack[..]) {
            ("1", _) => (0, vec![0]),
            ("*", &[.., m, n]) => (2, vec![m.saturating_add(n)]),
            ("dup", &[.., n]) | ("over", &[.., n, _]) => (0, vec![n]),
            ("drop", _) => (1, vec![]),
            ("swap", &[.., m, n]) => (2, vec![n, m]),
            _ => panic!("`{word}` is not allowed"),
        };
        stack.splice(stack.len() - popped.., pushed);
    }
    stack
}

fn check(exponent: u32) {
    let code = POWER(exponent);
    let text = code.to_string();
    let words: Vec<_> =
        text.split_once(')').expect("it has a signature").1.split_whitespace().collect();
    assert!(words.len() <= 200, "the code for {exponent} has {} words", words.len());
    assert_eq!(
        powers_left_by(&words),
        [u128::from(exponent)],
        "the power that this leaves: {text}"
    );
}

fn main() {
    run(|| {
        (0..128).chain([u32::MAX]).for_each(check);
        for_all(|rng| check(rng.u32(..)));
    });
}
