//! A contract that fills memory with Fibonacci numbers and returns them, run on revm.
//!
//! `cargo run -p typed-stack-evm --example fibonacci`

#[path = "../tests/support/mod.rs"]
mod support;

use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_evm::op::{MSTORE, RETURN};
use typed_stack_evm::{Evm, U256, num};

fn fibonacci(count: u64) -> Assembly<Evm, Stack![], Stack![]> {
    program! {
        #(num(0)) #(num(1)) #(num(0)) let(a, b, end)
        push(count) times {
            a end #MSTORE
            b a b + set(b) set(a)
            end #(num(32)) + set(end)
        }
        end #(num(0)) #RETURN
    }
    .assemble()
}

fn numbers(outcome: &support::Outcome) -> Vec<U256> {
    outcome.returned.chunks(32).map(U256::from_be_slice).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let code = fibonacci(12);
    let outcome @ support::Outcome { end, stack, peak, .. } = &support::run(&code.to_bytes()?, &[]);
    println!(
        "{code}\n\n{end:?} with {:?}; the stack held at most {peak} words, and ends with {}",
        numbers(outcome),
        stack.len()
    );
    Ok(())
}

#[test]
fn it_returns_the_numbers() {
    let outcome = support::run(&fibonacci(8).to_bytes().unwrap(), &[]);
    assert_eq!(numbers(&outcome), [0, 1, 1, 2, 3, 5, 8, 13].map(U256::from));
}
