//! The instructions so far, and the registers that they use.

use std::collections::HashMap;

use super::Machine;
use super::instruction::{FORMS, Form, Instruction, Register};
use crate::code::Site;
use crate::code::alu::Alu;

/// Constants after these are loaded where they are used, so that the frame stays small.
const MOST_CONSTANTS: usize = 96;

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
pub(super) struct Assembler {
    machine: Machine,
    constants: HashMap<u64, Register>,
    /// For constants that have no register of their own: one for each input of an instruction.
    loaded: [Option<Register>; 4],
    temporaries: Vec<Register>,
    free: Vec<Register>,
    /// An instruction cannot be merged into the one before it if a jump lands between them.
    last_label: usize,
}

impl Assembler {
    pub fn new(reserved_registers: usize) -> Self {
        let machine = Machine { registers: reserved_registers, ..Machine::default() };
        Self { machine, ..Self::default() }
    }

    pub fn finish(self) -> Machine {
        self.machine
    }

    pub fn new_register(&mut self) -> Register {
        self.machine.registers += 1;
        (self.machine.registers - 1) as Register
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
        site: Option<Site>,
    ) {
        let [a, b, c, d] = self.registers(inputs);
        self.push(form, Instruction { to, a, b, c, d, ..Instruction::default() });
        self.blame(site);
    }

    pub fn load(&mut self, to: Register, bits: u64) {
        let (a, b) = (bits as u32, (bits >> 32) as u32);
        self.push(Form::Load, Instruction { to, a, b, ..Instruction::default() });
    }

    pub fn copy(&mut self, to: Register, from: Register) {
        if !self.merge(|first| (first == Alu::Copy).then_some(Form::TwoCopies), to, from) {
            let copy = Instruction { to, a: from, ..Instruction::default() };
            self.push(Form::One(Alu::Copy), copy);
        }
    }

    /// A jump that is taken if a test holds. With a `turn`, it starts one of that loop.
    pub fn branch(&mut self, test: Alu, inputs: [Source; 2], turn: Option<Site>) -> Jump {
        let [_, _, c, d] = self.registers([None, None, Some(inputs[0]), Some(inputs[1])]);
        if !self.merge(|first| Some(Form::OneThenBranch(first, test)), c, d) {
            self.push(Form::Branch(test), Instruction { c, d, ..Instruction::default() });
        }
        self.blame(turn);
        let index = self.machine.instructions.len() - 1;
        self.machine.instructions[index].cost = turn.is_some().into();
        Jump(index)
    }

    pub fn jump(&mut self) -> Jump {
        self.push(Form::Jump, Instruction::default());
        Jump(self.machine.instructions.len() - 1)
    }

    pub fn label(&mut self) -> Label {
        self.last_label = self.machine.instructions.len();
        Label(self.last_label as u32)
    }

    pub fn aim(&mut self, jump: Jump, label: Label) {
        self.machine.instructions[jump.0].target = label.0;
    }

    /// Aims a jump at the next instruction.
    pub fn land(&mut self, jump: Jump) -> Label {
        let here = self.label();
        self.aim(jump, here);
        here
    }

    fn push(&mut self, form: Form, instruction: Instruction) {
        let opcode = form.opcode().expect("only listed forms are chosen");
        self.machine.instructions.push(Instruction { opcode, ..instruction });
    }

    fn blame(&mut self, site: Option<Site>) {
        let last = self.machine.instructions.len() - 1;
        self.machine.sites.extend(site.map(|site| (last, site)));
    }

    /// Gives the last instruction a second half on `c` and `d`, if there is a form for that.
    fn merge(&mut self, form: impl Fn(Alu) -> Option<Form>, c: Register, d: Register) -> bool {
        if let Some(last) = self.machine.instructions[self.last_label..].last_mut()
            && let Form::One(first) = FORMS[usize::from(last.opcode)]
            && let Some(opcode) = form(first).and_then(Form::opcode)
        {
            *last = Instruction { opcode, c, d, ..*last };
            return true;
        }
        false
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
        if self.constants.len() < MOST_CONSTANTS {
            let register = self.new_register();
            self.constants.insert(bits, register);
            self.machine.constants.push((register, bits));
            return register;
        }
        let register = self.loaded[position].unwrap_or_else(|| self.new_register());
        self.loaded[position] = Some(register);
        self.load(register, bits);
        register
    }
}
