//! The instructions so far, and the registers that they use.

use std::collections::HashMap;

use super::instruction::{Form, Instruction, Register, Service, Site};
use crate::code::bytecode::Alu;

/// The registers from here on are those of the next function to be called. Their real numbers
/// depend on the size of this frame, which is known last.
pub(super) const CALLEE: Register = 1 << 31;

/// An input of an instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Register(Register),
    Constant(u64),
}

/// The index of an instruction that a jump may go to.
#[derive(Clone, Copy)]
pub(super) struct Label(u32);

/// A jump whose target is still to be given.
#[must_use]
pub(super) struct Jump(usize);

#[derive(Default)]
pub(super) struct Assembly {
    pub instructions: Vec<Instruction>,
    pub registers: usize,
    /// Registers that are set before a run and never written.
    pub constants: Vec<(Register, u64)>,
    /// The registers of its own and those of a callee that it reads or writes.
    pub reach: usize,
    pub services: Vec<Service>,
}

#[derive(Default)]
pub(super) struct Assembler {
    assembly: Assembly,
    constants: HashMap<u64, Register>,
    /// Constants after these are loaded where they are used, so that the frame stays small.
    most_constants: usize,
    widest_call: usize,
    /// For constants that have no register of their own: one for each input of an instruction.
    loaded: [Option<Register>; 4],
    temporaries: Vec<Register>,
    free: Vec<Register>,
}

impl Assembler {
    pub fn new(reserved_registers: usize, most_constants: usize) -> Self {
        let assembly = Assembly { registers: reserved_registers, ..Assembly::default() };
        Self { assembly, most_constants, ..Self::default() }
    }

    /// A callee's frame starts after this one and a register that says
    /// where to return to.
    pub fn finish(mut self) -> Assembly {
        let start = self.assembly.registers as Register + 1;
        let place = |register: &mut Register| {
            *register = register.checked_sub(CALLEE).map_or(*register, |offset| start + offset);
        };
        for Instruction { to, a, b, c, d, .. } in &mut self.assembly.instructions {
            [to, a, b, c, d].into_iter().for_each(place);
        }
        for service in &mut self.assembly.services {
            if let Service::Move { to, from, .. } = service {
                [to, from].into_iter().for_each(place);
            }
        }
        Assembly { reach: self.assembly.registers + self.widest_call, ..self.assembly }
    }

    pub fn call(&mut self, routine: u32, [inputs, outputs]: [usize; 2], turn: Option<Site>) {
        self.widest_call = self.widest_call.max(1 + inputs.max(outputs));
        self.push(Instruction {
            form: Form::Call,
            constant: routine.into(),
            passes: inputs as u32,
            turn,
            ..Instruction::default()
        });
    }

    pub fn service(&mut self, service: Service, fault: Option<Site>) {
        let constant = self.assembly.services.len() as u64;
        self.assembly.services.push(service);
        self.push(Instruction { form: Form::Service, constant, fault, ..Instruction::default() });
    }

    /// `Halt` or `Return`.
    pub fn leave(&mut self, form: Form, results: usize) {
        self.push(Instruction { form, passes: results as u32, ..Instruction::default() });
    }

    pub fn new_register(&mut self) -> Register {
        self.assembly.registers += 1;
        (self.assembly.registers - 1) as Register
    }

    pub fn temporary(&mut self) -> Register {
        self.free.pop().unwrap_or_else(|| {
            let register = self.new_register();
            self.temporaries.push(register);
            register
        })
    }

    /// Lets a register be used again, if it is a temporary.
    pub fn release(&mut self, register: Register) {
        if self.temporaries.binary_search(&register).is_ok() {
            self.free.push(register);
        }
    }

    pub fn compute(
        &mut self,
        form: Form,
        to: Register,
        inputs: [Option<Source>; 4],
        fault: Option<Site>,
    ) {
        let [a, b, c, d] = self.registers(inputs);
        self.push(Instruction { form, to, a, b, c, d, fault, ..Instruction::default() });
    }

    pub fn load(&mut self, to: Register, constant: u64) {
        self.push(Instruction { form: Form::Load, to, constant, ..Instruction::default() });
    }

    pub fn copy(&mut self, to: Register, a: Register) {
        self.push(Instruction { form: Form::One(Alu::Copy), to, a, ..Instruction::default() });
    }

    /// A jump that is taken if its tests hold. With a `turn`, it starts one of that loop.
    pub fn branch(&mut self, form: Form, inputs: [Option<Source>; 4], turn: Option<Site>) -> Jump {
        let [a, b, c, d] = self.registers(inputs);
        self.push_jump(Instruction { form, a, b, c, d, turn, ..Instruction::default() })
    }

    /// Takes one from a positive counter, and starts a turn unless that was the last.
    pub fn count_down(&mut self, c: Register, turn: Option<Site>) -> Jump {
        self.push_jump(Instruction { form: Form::CountDown, c, turn, ..Instruction::default() })
    }

    pub fn jump(&mut self) -> Jump {
        self.push_jump(Instruction { form: Form::Jump, ..Instruction::default() })
    }

    pub fn label(&self) -> Label {
        Label(self.assembly.instructions.len() as u32)
    }

    pub fn aim(&mut self, jump: Jump, label: Label) {
        self.assembly.instructions[jump.0].target = label.0;
    }

    /// Aims a jump at the next instruction.
    pub fn land(&mut self, jump: Jump) -> Label {
        let here = self.label();
        self.aim(jump, here);
        here
    }

    fn push(&mut self, instruction: Instruction) {
        self.assembly.instructions.push(instruction);
    }

    fn push_jump(&mut self, instruction: Instruction) -> Jump {
        self.push(instruction);
        Jump(self.assembly.instructions.len() - 1)
    }

    fn registers(&mut self, inputs: [Option<Source>; 4]) -> [Register; 4] {
        std::array::from_fn(|position| match inputs[position] {
            Some(Source::Register(register)) => register,
            Some(Source::Constant(bits)) => self.constant(bits, position),
            None => 0,
        })
    }

    fn constant(&mut self, bits: u64, position: usize) -> Register {
        if let Some(&register) = self.constants.get(&bits) {
            return register;
        }
        if self.constants.len() < self.most_constants {
            let register = self.new_register();
            self.constants.insert(bits, register);
            self.assembly.constants.push((register, bits));
            return register;
        }
        let register = self.loaded[position].unwrap_or_else(|| self.new_register());
        self.loaded[position] = Some(register);
        self.load(register, bits);
        register
    }
}
