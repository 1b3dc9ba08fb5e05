//! A chain in memory, with one contract on it.

use revm::context::TxEnv;
use revm::context::result::ExecutionResult;
use revm::database::InMemoryDB;
use revm::handler::{MainnetContext, MainnetEvm};
use revm::primitives::{TxKind, keccak256};
use revm::{Context, ExecuteCommitEvm, MainBuilder, MainContext};
use typed_stack_evm::{Address, U256};

pub struct Chain {
    evm: MainnetEvm<MainnetContext<InMemoryDB>>,
    token: Address,
}

/// The accounts are numbers here, above those of the precompiled contracts.
pub const ALICE: u64 = 0xa11ce;
pub const BOB: u64 = 0xb0b00;

impl Chain {
    /// Alice sends the transaction that creates the contract.
    pub fn deploying(init_code: Vec<u8>) -> Self {
        let context = Context::mainnet()
            .with_db(InMemoryDB::default())
            .modify_cfg_chained(|it| it.disable_nonce_check = true);
        let mut chain = Self { evm: context.build_mainnet(), token: Address::ZERO };
        let created = chain.send(ALICE, TxKind::Create, init_code);
        chain.token = created.created_address().expect("the constructor succeeds");
        chain
    }

    fn send(&mut self, from: u64, kind: TxKind, data: Vec<u8>) -> ExecutionResult {
        let caller = Address::from_word(U256::from(from).into());
        let transaction =
            TxEnv { caller, kind, data: data.into(), gas_limit: 1_000_000, ..TxEnv::default() };
        self.evm.transact_commit(transaction).expect("the transaction is valid")
    }

    pub fn call(&mut self, from: u64, signature: &str, arguments: &[u64]) -> ExecutionResult {
        let mut data = keccak256(signature)[..4].to_vec();
        data.extend(
            arguments.iter().flat_map(|&argument| U256::from(argument).to_be_bytes::<32>()),
        );
        self.send(from, TxKind::Call(self.token), data)
    }

    /// `None` if the call reverts.
    pub fn ask(&mut self, from: u64, signature: &str, arguments: &[u64]) -> Option<u64> {
        let result = self.call(from, signature, arguments);
        result
            .output()
            .filter(|_| result.is_success())
            .map(|output| U256::from_be_slice(output).to())
    }
}
