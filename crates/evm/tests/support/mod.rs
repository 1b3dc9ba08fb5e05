//! Running bytes on revm's interpreter.

use revm_interpreter::context_interface::host::DummyHost;
use revm_interpreter::interpreter::{EthInterpreter, ExtBytecode};
use revm_interpreter::primitives::hardfork::SpecId;
use revm_interpreter::{
    InputsImpl, InstructionResult, Interpreter, SharedMemory, bytecode, gas_table,
    instruction_table,
};
use typed_stack_evm::U256;

#[derive(Debug)]
pub struct Outcome {
    pub end: InstructionResult,
    pub stack: Vec<U256>,
    pub peak: usize,
    pub returned: Vec<u8>,
}

pub fn run(code: &[u8], inputs: &[U256]) -> Outcome {
    let code = ExtBytecode::new(bytecode::Bytecode::new_raw(code.to_vec().into()));
    let mut machine = Interpreter::<EthInterpreter>::new(
        SharedMemory::new(),
        code,
        InputsImpl::default(),
        false,
        SpecId::OSAKA,
        30_000_000,
    );
    assert!(inputs.iter().all(|&input| machine.stack.push(input)));
    let (instructions, gas, mut host) =
        (instruction_table(), gas_table(), DummyHost::new(SpecId::OSAKA));
    let mut peak = inputs.len();
    let end = loop {
        match machine.step(&instructions, &gas, &mut host) {
            Ok(()) => peak = peak.max(machine.stack.len()),
            Err(end) => break end,
        }
    };
    let returned = machine.bytecode.action.take().and_then(|action| action.into_result_return());
    Outcome {
        end,
        stack: machine.stack.data().clone(),
        peak,
        returned: returned.map(|it| it.output.to_vec()).unwrap_or_default(),
    }
}
