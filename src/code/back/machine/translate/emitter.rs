//! The instructions so far, and the registers that they use.

use std::collections::HashMap;

use crate::code::back::machine::instruction::{
    Form, Operation, Register, Service, Site, Translated,
};
use crate::code::bytecode::{Alu, ArrayIndex, RoutineIndex};

/// The registers from here on are those of the next function to be called. Their real numbers
/// depend on the size of this frame, which is known last.
pub const CALLEE: Register = Register(1 << 31);

/// An input of an instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Register(Register),
    Constant(u64),
}

/// The index of an instruction that a jump may go to.
#[derive(Clone, Copy)]
pub struct Label(u32);

/// A jump whose target is still to be given.
#[must_use]
pub struct Jump(usize);

#[derive(Default)]
pub struct Emitter {
    translated: Translated,
    constants: HashMap<u64, Register>,
    /// Constants after these are loaded where they are used, so that the frame stays small.
    most_constants: usize,
    widest_call: usize,
    /// For constants that have no register of their own: one for each input of an instruction.
    loaded: [Option<Register>; 4],
    temporaries: Vec<Register>,
    free: Vec<Register>,
}

impl Emitter {
    pub fn new(reserved_registers: usize, most_constants: usize) -> Self {
        let translated = Translated { registers: reserved_registers, ..Translated::default() };
        Self { translated, most_constants, ..Self::default() }
    }

    /// Gives the registers of a callee their real numbers.
    pub fn finish(mut self) -> Translated {
        let start = self.translated.first_of_callee();
        let place = |register: &mut Register| {
            *register = register
                .index()
                .checked_sub(CALLEE.index())
                .map_or(*register, |offset| start.above(offset));
        };
        for Operation { to, a, b, c, d, .. } in &mut self.translated.instructions {
            [to, a, b, c, d].into_iter().for_each(place);
        }
        for service in &mut self.translated.services {
            if let Service::Move { to, from, .. } = service {
                [to, from].into_iter().for_each(place);
            }
        }
        Translated { reach: self.translated.registers + self.widest_call, ..self.translated }
    }

    pub fn call(
        &mut self,
        routine: RoutineIndex,
        [inputs, outputs]: [usize; 2],
        turn: Option<Site>,
    ) {
        self.widest_call = self.widest_call.max(1 + inputs.max(outputs));
        self.push(Operation {
            form: Form::Call,
            constant: routine.0.into(),
            passes: inputs as u32,
            turn,
            ..Operation::default()
        });
    }

    pub fn service(&mut self, service: Service, fault: Option<Site>) {
        let constant = self.translated.services.len() as u64;
        self.translated.services.push(service);
        self.push(Operation { form: Form::Service, constant, fault, ..Operation::default() });
    }

    /// `Halt` or `Return`.
    pub fn leave(&mut self, form: Form, results: usize) {
        self.push(Operation { form, passes: results as u32, ..Operation::default() });
    }

    pub fn new_register(&mut self) -> Register {
        self.translated.registers += 1;
        Register::FIRST.above(self.translated.registers - 1)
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
        array: ArrayIndex,
        fault: Option<Site>,
    ) {
        let [a, b, c, d] = self.registers(inputs);
        self.push(Operation {
            form,
            to,
            a,
            b,
            c,
            d,
            constant: array.0.into(),
            fault,
            ..Operation::default()
        });
    }

    pub fn load(&mut self, to: Register, constant: u64) {
        self.push(Operation { form: Form::Load, to, constant, ..Operation::default() });
    }

    pub fn copy(&mut self, to: Register, a: Register) {
        self.push(Operation { form: Form::One(Alu::Copy), to, a, ..Operation::default() });
    }

    /// Emits a jump that is taken if its tests hold. With a `turn`, the jump starts a turn of that loop and
    /// burns fuel.
    pub fn branch(&mut self, form: Form, inputs: [Option<Source>; 4], turn: Option<Site>) -> Jump {
        let [a, b, c, d] = self.registers(inputs);
        self.push_jump(Operation { form, a, b, c, d, turn, ..Operation::default() })
    }

    /// Takes one from a positive counter, and starts a turn unless that was the last.
    pub fn count_down(&mut self, c: Register, turn: Option<Site>) -> Jump {
        self.push_jump(Operation { form: Form::CountDown, c, turn, ..Operation::default() })
    }

    pub fn jump(&mut self) -> Jump {
        self.push_jump(Operation { form: Form::Jump, ..Operation::default() })
    }

    pub fn label(&self) -> Label {
        Label(self.translated.instructions.len() as u32)
    }

    pub fn aim(&mut self, jump: Jump, label: Label) {
        self.translated.instructions[jump.0].target = label.0;
    }

    /// Aims a jump at the next instruction.
    pub fn land(&mut self, jump: Jump) -> Label {
        let here = self.label();
        self.aim(jump, here);
        here
    }

    fn push(&mut self, instruction: Operation) {
        self.translated.instructions.push(instruction);
    }

    fn push_jump(&mut self, instruction: Operation) -> Jump {
        self.push(instruction);
        Jump(self.translated.instructions.len() - 1)
    }

    fn registers(&mut self, inputs: [Option<Source>; 4]) -> [Register; 4] {
        std::array::from_fn(|position| match inputs[position] {
            Some(Source::Register(register)) => register,
            Some(Source::Constant(bits)) => self.constant(bits, position),
            None => Register::FIRST,
        })
    }

    fn constant(&mut self, bits: u64, position: usize) -> Register {
        if let Some(&register) = self.constants.get(&bits) {
            return register;
        }
        if self.constants.len() < self.most_constants {
            let register = self.new_register();
            self.constants.insert(bits, register);
            self.translated.constants.push((register, bits));
            return register;
        }
        let register = self.loaded[position].unwrap_or_else(|| self.new_register());
        self.loaded[position] = Some(register);
        self.load(register, bits);
        register
    }
}
