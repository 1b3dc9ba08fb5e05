//! An ERC-20 token, deployed and called on revm.
//!
//! `cargo run -p typed-stack-evm --example token`

use revm::context::TxEnv;
use revm::context::result::ExecutionResult;
use revm::database::InMemoryDB;
use revm::handler::{MainnetContext, MainnetEvm};
use revm::primitives::{TxKind, keccak256};
use revm::{Context, ExecuteCommitEvm, MainBuilder, MainContext};
use typed_stack::assembly::Assembly;
use typed_stack::shape::Gone;
use typed_stack::{Stack, program};
use typed_stack_evm::op::{
    CALLDATALOAD, CALLER, CALLVALUE, ISZERO, KECCAK256, LOG3, MSTORE, SLOAD, SSTORE,
};
use typed_stack_evm::{Address, Evm, TO_ADDRESS, U256, halt, init_code, num, widen};

type Contract<In, Out> = Assembly<Evm, In, Out>;
type Event = Stack![U256, U256, U256];

const SUPPLY: u64 = 1_000_000;

fn topic(signature: &str) -> U256 {
    keccak256(signature).into()
}

fn selector(signature: &str) -> U256 {
    topic(signature) >> 224
}

/// An event has two accounts as its topics, and an amount as its data.
fn log(event: &str) -> Contract<Event, Stack![]> {
    program! {
        ( from: U256, to: U256, amount: U256 -- )
        amount 0_U256 #MSTORE to from push(topic(event)) 32_U256 0_U256 #LOG3
    }
    .assemble()
}

/// A balance is stored under its account, and an allowance under the hash of its two.
fn runtime() -> Contract<Stack![], Gone> {
    let me = program! { #CALLER #(widen()) };
    let word = |at: u64| program! { #(num(4 + 32 * at)) #CALLDATALOAD };
    let address =
        program! { ( U256 -- U256 ) #TO_ADDRESS #(widen()) }.assemble::<Evm>().subroutine();
    let allowance = program! { ( U256, U256 -- U256 ) 32_U256 #MSTORE 0_U256 #MSTORE 64_U256 0_U256 #KECCAK256 };
    let answer = program! { ( U256 -- ! ) 0_U256 #MSTORE 32_U256 0_U256 #(halt::RETURN) }
        .assemble::<Evm>()
        .subroutine();
    let transfer = program! {
        ( from: U256, to: U256, amount: U256 -- ! )
        checked {
            from #SLOAD amount - from #SSTORE
            to #SLOAD amount + to #SSTORE
        }
        from to amount #(log("Transfer(address,address,uint256)")) 1_U256 #answer
    };
    let transfer = transfer.assemble::<Evm>().subroutine();

    program! {
        ( -- ! )
        #CALLVALUE #ISZERO assert
        0_U256 #CALLDATALOAD 224_U256 shr let(called)
        #(word(0)) #address let(first)
        called push(selector("transfer(address,uint256)")) == if { #me first #(word(1)) #transfer }
        called push(selector("balanceOf(address)")) == if { first #SLOAD #answer }
        called push(selector("totalSupply()")) == if { #(num(SUPPLY)) #answer }
        called push(selector("approve(address,uint256)")) == if {
            #(word(1)) let(amount)
            amount #me first #allowance #SSTORE
            #me first amount #(log("Approval(address,address,uint256)")) 1_U256 #answer
        }
        #(word(1)) #address let(second)
        called push(selector("allowance(address,address)")) == if { first second #allowance #SLOAD #answer }
        called push(selector("transferFrom(address,address,uint256)")) == assert
        #(word(2)) first #me #allowance let(amount, key)
        checked { key #SLOAD amount - key #SSTORE }
        first second amount #transfer
    }
    .assemble()
}

/// It gives the whole supply to its creator.
fn constructor() -> Contract<Stack![], Stack![]> {
    program! {
        #(num(SUPPLY)) #CALLER #(widen()) #SSTORE
        0_U256 #CALLER #(widen()) #(num(SUPPLY)) #(log("Transfer(address,address,uint256)"))
    }
    .assemble()
}

struct Chain {
    evm: MainnetEvm<MainnetContext<InMemoryDB>>,
    token: Address,
}

/// The accounts are numbers here, above those of the precompiled contracts.
const ALICE: u64 = 0xa11ce;
const BOB: u64 = 0xb0b00;

impl Chain {
    fn new() -> Self {
        let context = Context::mainnet()
            .with_db(InMemoryDB::default())
            .modify_cfg_chained(|it| it.disable_nonce_check = true);
        let mut chain = Self { evm: context.build_mainnet(), token: Address::ZERO };
        let created = chain.send(
            ALICE,
            TxKind::Create,
            init_code(&constructor(), &runtime()).expect("it is small"),
        );
        chain.token = created.created_address().expect("the constructor succeeds");
        chain
    }

    fn send(&mut self, from: u64, kind: TxKind, data: Vec<u8>) -> ExecutionResult {
        let caller = Address::from_word(U256::from(from).into());
        let transaction =
            TxEnv { caller, kind, data: data.into(), gas_limit: 1_000_000, ..TxEnv::default() };
        self.evm.transact_commit(transaction).expect("the transaction is valid")
    }

    fn call(&mut self, from: u64, signature: &str, arguments: &[u64]) -> ExecutionResult {
        let mut data = keccak256(signature)[..4].to_vec();
        data.extend(
            arguments.iter().flat_map(|&argument| U256::from(argument).to_be_bytes::<32>()),
        );
        self.send(from, TxKind::Call(self.token), data)
    }

    /// `None` if the call reverts.
    fn ask(&mut self, from: u64, signature: &str, arguments: &[u64]) -> Option<u64> {
        let result = self.call(from, signature, arguments);
        result
            .output()
            .filter(|_| result.is_success())
            .map(|output| U256::from_be_slice(output).to())
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("{}\n\n{} bytes", runtime(), runtime().to_bytes()?.len());
    let mut chain = Chain::new();
    let gas = chain.call(ALICE, "transfer(address,uint256)", &[BOB, 250]).tx_gas_used();
    println!(
        "A transfer took {gas} gas, and Bob has {:?}.",
        chain.ask(BOB, "balanceOf(address)", &[BOB])
    );
    Ok(())
}

#[test]
fn tokens_move_only_as_they_are_allowed_to() {
    let mut chain = Chain::new();
    let (transfer, spend) = ("transfer(address,uint256)", "transferFrom(address,address,uint256)");
    assert_eq!(chain.ask(BOB, "totalSupply()", &[]), Some(SUPPLY));
    assert_eq!(chain.ask(BOB, transfer, &[ALICE, 1]), None);
    assert_eq!(chain.ask(ALICE, transfer, &[ALICE, 9]), Some(1));
    assert_eq!(chain.ask(BOB, "mint()", &[]), None);

    let sent = chain.call(ALICE, transfer, &[BOB, 250]);
    let [event] = sent.logs() else { panic!("{sent:?}") };
    assert_eq!(
        event.topics(),
        [topic("Transfer(address,address,uint256)"), U256::from(ALICE), U256::from(BOB)]
            .map(revm::primitives::B256::from)
    );
    assert_eq!(U256::from_be_slice(&event.data.data), U256::from(250));

    assert_eq!(chain.call(ALICE, "approve(address,uint256)", &[BOB, 100]).logs().len(), 1);
    assert_eq!(
        [70, 70].map(|amount| chain.ask(BOB, spend, &[ALICE, BOB, amount])),
        [Some(1), None]
    );
    assert_eq!(chain.ask(BOB, "allowance(address,address)", &[ALICE, BOB]), Some(30));
    assert_eq!(
        [ALICE, BOB].map(|who| chain.ask(BOB, "balanceOf(address)", &[who])),
        [Some(SUPPLY - 320), Some(320)]
    );
    assert!(runtime().to_bytes().unwrap().len() <= 638);
}
