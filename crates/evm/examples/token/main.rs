//! An ERC-20 token, deployed and called on revm.
//!
//! `cargo run -p typed-stack-evm --example token`

mod chain;
#[cfg(test)]
mod tests;

use chain::{ALICE, BOB, Chain};
use revm::primitives::keccak256;
use typed_stack::assembly::Assembly;
use typed_stack::shape::Gone;
use typed_stack::{Stack, program};
use typed_stack_evm::op::{
    CALLDATALOAD, CALLER, CALLVALUE, ISZERO, KECCAK256, LOG3, MSTORE, SLOAD, SSTORE,
};
use typed_stack_evm::{Evm, U256, halt, init_code, num, widen};

type Contract<In, Out> = Assembly<Evm, In, Out>;
type Event = Stack![U256, U256, U256, U256];

const SUPPLY: u64 = 1_000_000;
const TRANSFER: &str = "Transfer(address,address,uint256)";
const APPROVAL: &str = "Approval(address,address,uint256)";

fn topic(signature: &str) -> U256 {
    keccak256(signature).into()
}

fn selector(signature: &str) -> U256 {
    topic(signature) >> 224
}

/// An event has two accounts as its topics, and an amount as its data.
fn log() -> Contract<Event, Stack![]> {
    program! {
        ( to: U256, from: U256, event: U256, amount: U256 -- )
        amount 0_U256 #MSTORE to from event 32_U256 0_U256 #LOG3
    }
    .assemble()
}

/// A balance is stored under its account, and an allowance under the hash of its two.
fn runtime() -> Contract<Stack![], Gone> {
    let me = program! { #CALLER #(widen()) };
    let word = |at: u64| program! { #(num(4 + 32 * at)) #CALLDATALOAD };
    // This is shorter than the mask of `TO_ADDRESS`.
    let address = |at: u64| program! { #(word(at)) 96_U256 shl 96_U256 shr };
    let allowance = program! { ( U256, U256 -- U256 ) 32_U256 #MSTORE 0_U256 #MSTORE 64_U256 0_U256 #KECCAK256 };
    let answer = program! { ( U256 -- ! ) 0_U256 #MSTORE 32_U256 0_U256 #(halt::RETURN) };
    let answer = answer.assemble::<Evm>().subroutine();
    let succeed = program! { ( U256, U256, U256, U256 -- ! ) #(log()) 1_U256 #answer };
    let succeed = succeed.assemble::<Evm>().subroutine();
    let transfer = program! {
        ( to: U256, from: U256, amount: U256 -- ! )
        checked {
            from #SLOAD amount - from #SSTORE
            to #SLOAD amount + to #SSTORE
        }
        to from push(topic(TRANSFER)) amount #succeed
    };
    let transfer = transfer.assemble::<Evm>().subroutine();

    program! {
        ( -- ! )
        #CALLVALUE #ISZERO assert
        0_U256 #CALLDATALOAD 224_U256 shr let(called)
        #(address(0)) let(first)
        called push(selector("transfer(address,uint256)")) == if { first #me #(word(1)) #transfer }
        called push(selector("balanceOf(address)")) == if { first #SLOAD #answer }
        called push(selector("totalSupply()")) == if { #(num(SUPPLY)) #answer }
        called push(selector("approve(address,uint256)")) == if {
            #(word(1)) #me first #allowance #SSTORE
            first #me push(topic(APPROVAL)) #(word(1)) #succeed
        }
        #(address(1)) let(second)
        called push(selector("allowance(address,address)")) == if { first second #allowance #SLOAD #answer }
        called push(selector("transferFrom(address,address,uint256)")) == assert
        #(word(2)) first #me #allowance let(amount, key)
        checked { key #SLOAD amount - key #SSTORE }
        second first amount #transfer
    }
    .assemble()
}

/// It gives the whole supply to its creator.
fn constructor() -> Contract<Stack![], Stack![]> {
    program! {
        #(num(SUPPLY)) #CALLER #(widen()) #SSTORE
        #CALLER #(widen()) 0_U256 push(topic(TRANSFER)) #(num(SUPPLY)) #(log())
    }
    .assemble()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("{}\n\n{} bytes", runtime(), runtime().to_bytes()?.len());
    let mut chain = Chain::deploying(init_code(&constructor(), &runtime())?);
    let gas = chain.call(ALICE, "transfer(address,uint256)", &[BOB, 250]).tx_gas_used();
    println!(
        "A transfer took {gas} gas, and Bob has {:?}.",
        chain.ask(BOB, "balanceOf(address)", &[BOB])
    );
    Ok(())
}
