//! Emitting a module of a million instructions, beside wasm-encoder alone.
//!
//! Both compile the same tree of statements, and must give the same code.

use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_benches::stopwatch::race;
use typed_stack_wasm::wasm_encoder::{
    self, BlockType, CodeSection, Function, FunctionSection, Instruction, TypeSection, ValType,
};
use typed_stack_wasm::{Func, Local, Module, Wasm};

use crate::without_names;

const VARIABLES: usize = 4;

enum Expr {
    Number(i32),
    Variable(usize),
    Add(Box<[Expr; 2]>),
    Mul(Box<[Expr; 2]>),
}

enum Statement {
    Assign(usize, Expr),
    IfLess([Expr; 2], Box<Statement>),
}

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// It starts with a number, so that no `local.set` before it merges into a `local.tee`.
    fn expr(&mut self, instructions: usize, is_first: bool) -> Expr {
        if instructions == 1 {
            let is_number = is_first || self.below(3) == 0;
            return if is_number {
                Expr::Number(1 + self.below(999) as i32)
            } else {
                Expr::Variable(self.below(VARIABLES))
            };
        }
        let left = 1 + 2 * self.below(instructions / 2);
        let both = [self.expr(left, is_first), self.expr(instructions - 1 - left, false)].into();
        if self.below(2) == 0 { Expr::Add(both) } else { Expr::Mul(both) }
    }

    /// Four statements, of 50 instructions together.
    fn statements(&mut self) -> [Statement; 4] {
        let [a, b, c, d] =
            [0, 1, 2, 3].map(|variable| Statement::Assign(variable, self.expr(9, true)));
        [a, b, c, Statement::IfLess([self.expr(3, true), self.expr(5, false)], d.into())]
    }
}

fn encode_expr(expr: &Expr, function: &mut Function) {
    match expr {
        Expr::Number(n) => function.instruction(&Instruction::I32Const(*n)),
        Expr::Variable(variable) => function.instruction(&Instruction::LocalGet(*variable as u32)),
        Expr::Add(both) | Expr::Mul(both) => {
            both.iter().for_each(|operand| encode_expr(operand, function));
            function.instruction(if let Expr::Add(_) = expr {
                &Instruction::I32Add
            } else {
                &Instruction::I32Mul
            })
        }
    };
}

fn encode_statement(statement: &Statement, function: &mut Function) {
    match statement {
        Statement::Assign(variable, value) => {
            encode_expr(value, function);
            function.instruction(&Instruction::LocalSet(*variable as u32));
        }
        Statement::IfLess(both, then) => {
            both.iter().for_each(|operand| encode_expr(operand, function));
            function
                .instruction(&Instruction::I32LtS)
                .instruction(&Instruction::If(BlockType::Empty));
            encode_statement(then, function);
            function.instruction(&Instruction::End);
        }
    }
}

fn by_wasm_encoder(functions: &[Vec<Statement>]) -> Vec<u8> {
    let (mut types, mut declared, mut code) =
        (TypeSection::new(), FunctionSection::new(), CodeSection::new());
    types.ty().function([ValType::I32; VARIABLES], []);
    for statements in functions {
        let mut function = Function::new([]);
        statements.iter().for_each(|statement| encode_statement(statement, &mut function));
        declared.function(0);
        code.function(function.instruction(&Instruction::End));
    }
    let mut module = wasm_encoder::Module::new();
    module.section(&types).section(&declared).section(&code);
    module.finish()
}

type Variables = [Local<i32>; VARIABLES];

fn generate_expr(expr: &Expr, variables: &Variables) -> Assembly<Wasm, Stack![], Stack![i32]> {
    let of = |expr| generate_expr(expr, variables);
    match expr {
        Expr::Number(n) => program! { push(*n) }.assemble(),
        Expr::Variable(variable) => variables[*variable].get(),
        Expr::Add(both) => program! { #(of(&both[0])) #(of(&both[1])) + }.assemble(),
        Expr::Mul(both) => program! { #(of(&both[0])) #(of(&both[1])) * }.assemble(),
    }
}

fn generate_statement(statement: &Statement, variables: &Variables) -> Assembly<Wasm> {
    let of = |expr| generate_expr(expr, variables);
    match statement {
        Statement::Assign(variable, value) => {
            program! { #(of(value)) #(variables[*variable].set()) }.assemble()
        }
        Statement::IfLess([a, b], then) => {
            program! { #(of(a)) #(of(b)) < if { #(generate_statement(then, variables)) } }
                .assemble()
        }
    }
}

fn generate(functions: &[Vec<Statement>]) -> Module {
    let (mut module, variables) = (Module::new(), [(); VARIABLES].map(|()| Local::new()));
    let [a, b, c, d] = variables.map(|variable| variable.set());
    let start = program! { ( i32, i32, i32, i32 -- ) #d #c #b #a }.assemble();
    for statements in functions {
        let function: Func<Stack![i32, i32, i32, i32], Stack![]> = module.declare("f");
        let each = statements.iter().map(|statement| generate_statement(statement, &variables));
        module.define(&function, each.fold(start.clone(), |code, next| code.then(&next)));
    }
    module
}

pub fn report() {
    println!(
        "| Functions | Instructions | wasm-encoder | `to_bytes` | ratio | with the generator | ratio |"
    );
    println!("|--:|--:|--:|--:|--:|--:|--:|");
    for (count, instructions) in [(1000, 1_000_000), (1, 1_000_000), (1, 100_000)] {
        let mut random = Random(1);
        let mut function =
            |_| (0..instructions / count / 50).flat_map(|_| random.statements()).collect();
        let functions: Vec<_> = (0..count).map(&mut function).collect();
        let module = generate(&functions);
        assert!(without_names(&module.to_bytes().unwrap()) == by_wasm_encoder(&functions));
        let [alone, emitting, whole] = race(
            10,
            [
                &mut || by_wasm_encoder(&functions)[..8].to_vec(),
                &mut || module.to_bytes().unwrap()[..8].to_vec(),
                &mut || generate(&functions).to_bytes().unwrap()[..8].to_vec(),
            ],
        )
        .map(|time| time * 1e3);
        let (first, second) = (emitting / alone, whole / alone);
        println!(
            "| {count} | {instructions} | {alone:.1} ms | {emitting:.1} | {first:.2} | {whole:.1} | {second:.1} |"
        );
    }
}
