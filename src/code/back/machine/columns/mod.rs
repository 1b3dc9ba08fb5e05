//! Running code over many rows, one operation over a block of rows at a time.
//!
//! `flatten` turns code without loops, exits or calls into one graph, in which a branch is a
//! select. This file gives its nodes registers, each a block long, and `kernel` has their loops.
//! A block in which any operation fails is run again row by row, which finds the first real fault.

mod flatten;
mod kernel;

use std::mem;

use flatten::Translation;
use kernel::Kernel;

use super::Machine;
use super::translate::graph::Operand;
use super::translate::schedule::fused;
use crate::code::bytecode::{Column, ColumnsError, Routine, Type};

/// The rows in a block: enough to make a dispatch cheap, and few enough that the registers stay in the
/// nearest cache.
const ROWS: usize = 256;

/// The most registers for a block of rows. Code that needs more is run row by row, so that a call takes
/// little memory.
const MOST_REGISTERS: usize = 512;

/// The work that a row may do in vain, in cheap operations. A call for one row costs about as much.
const MOST_SPECULATION: usize = 32;

/// Bounds the work that is wasted on blocks that fail. After one has failed, this many times its rows go
/// row by row. The first block has at most one in this many of the table's rows.
const CAUTION: usize = 4;

/// The fewest rows that are run in blocks. Fewer do not repay the translation.
pub const FEWEST_ROWS: usize = 32;

/// One loop over a block of rows.
struct Pass {
    kernel: Kernel,
    to: usize,
    inputs: [usize; 4],
}

/// The loops that compute a routine over a block of rows. Input `n` is register `n`.
pub struct Passes {
    all: Vec<Pass>,
    constants: Vec<(usize, u64)>,
    results: Vec<usize>,
    registers: usize,
}

impl Passes {
    /// Translates a routine, or gives `None` if it has to run row by row.
    pub fn new(routine: &Routine) -> Option<Self> {
        let Translation { graph, results, is_speculative } = flatten::translate(routine)?;
        let mut nodes = fused(graph, &results, |form| kernel::of(form).is_some());
        let cost_of = |wanted: bool| -> usize {
            let those = nodes
                .iter()
                .zip(&is_speculative)
                .filter(|(_, is_speculative)| **is_speculative == wanted);
            those.filter_map(|(node, _)| Some(kernel::cost(node.as_ref()?.0.form))).sum()
        };
        if cost_of(true) > MOST_SPECULATION + cost_of(false) / 4 {
            return None;
        }
        let mut passes = Self {
            all: Vec::new(),
            constants: Vec::new(),
            results: Vec::new(),
            registers: routine.inputs.len(),
        };
        let (mut homes, mut free) = (vec![0; nodes.len()], Vec::new());
        for index in 0..nodes.len() {
            let Some((node, _)) = nodes[index] else { continue };
            // A kernel's result is apart from its inputs, or its loop could not be vectorized.
            homes[index] = free.pop().unwrap_or_else(|| passes.new_register());
            let inputs = node.inputs.map(|input| passes.register(input.or(node.inputs[0]), &homes));
            passes.all.push(Pass { kernel: kernel::of(node.form)?, to: homes[index], inputs });
            for input in node.inputs {
                if let Some(Operand::Node(input)) = input
                    && let Some((_, uses)) = &mut nodes[input]
                {
                    *uses -= 1;
                    free.extend((*uses == 0).then_some(homes[input]));
                }
            }
            free.extend(matches!(nodes[index], Some((_, 0))).then_some(homes[index]));
        }
        passes.results =
            results.iter().map(|&result| passes.register(Some(result), &homes)).collect();
        (passes.registers <= MOST_REGISTERS).then_some(passes)
    }

    fn new_register(&mut self) -> usize {
        self.registers += 1;
        self.registers - 1
    }

    fn register(&mut self, value: Option<Operand>, homes: &[usize]) -> usize {
        match value.expect("every node has a first input") {
            Operand::Held(input) => input.index(),
            Operand::Node(index) => homes[index],
            Operand::Constant(bits) => self
                .constants
                .iter()
                .find(|known| known.1 == bits)
                .map(|known| known.0)
                .unwrap_or_else(|| {
                    self.constants.push((self.registers, bits));
                    self.new_register()
                }),
        }
    }

    /// Whether all operations had a result in all rows.
    fn run(&self, registers: &mut [Vec<u64>], rows: usize) -> bool {
        self.all.iter().all(|&Pass { kernel, to, inputs }| {
            let mut result = mem::take(&mut registers[to]);
            let has_results =
                kernel(&mut result[..rows], inputs.map(|input| &registers[input][..]));
            registers[to] = result;
            has_results
        })
    }
}

/// One run over columns that have been checked against the code, and have `rows` rows each.
pub struct Table<'a> {
    pub machine: &'a Machine,
    pub inputs: &'a [Column<'a>],
    pub rows: usize,
    /// The fuel that each row gets.
    pub fuel: u64,
}

impl Table<'_> {
    pub fn run(
        &self,
        passes: Option<&Passes>,
        outputs: &[Type],
    ) -> Result<Vec<Column<'static>>, ColumnsError> {
        let mut results: Vec<_> =
            outputs.iter().map(|&ty| Column::with_capacity(ty, self.rows)).collect();
        let length = self.rows.div_ceil(CAUTION).min(ROWS);
        let mut registers = vec![vec![0; length]; passes.map_or(0, |passes| passes.registers)];
        passes
            .iter()
            .flat_map(|passes| &passes.constants)
            .for_each(|&(register, bits)| registers[register].fill(bits));
        let mut first = 0;
        while first < self.rows {
            let rows = length.min(self.rows - first);
            let finished = passes.filter(|passes| {
                self.inputs
                    .iter()
                    .zip(&mut registers)
                    .for_each(|(column, register)| column.read(first, register));
                // Which NaN an operation gives depends on the passes that rustc has chosen.
                let has_nan = |registers: &[Vec<u64>]| {
                    passes.results.iter().zip(outputs).any(|(&result, &ty)| {
                        ty == Type::F64 && kernel::has_nan(&registers[result][..rows])
                    })
                };
                passes.run(&mut registers, rows) && !has_nan(&registers)
            });
            let Some(passes) = finished else {
                let end = self.rows.min(first + CAUTION * rows);
                (first..end).try_for_each(|row| self.run_row(row, &mut results))?;
                first = end;
                continue;
            };
            for (column, &result) in results.iter_mut().zip(&passes.results) {
                column.extend(&registers[result][..rows]);
            }
            first += rows;
        }
        Ok(results)
    }

    fn run_row(&self, row: usize, results: &mut [Column<'static>]) -> Result<(), ColumnsError> {
        let store = |registers: &mut [u64]| {
            self.inputs
                .iter()
                .zip(registers.chunks_mut(1))
                .for_each(|(column, register)| column.read(row, register));
        };
        let load = |registers: &[u64]| {
            results
                .iter_mut()
                .zip(registers.chunks(1))
                .for_each(|(column, register)| column.extend(register))
        };
        self.machine
            .run(store, &mut { self.fuel }, load)
            .map_err(|fault| ColumnsError::Row { row, fault })
    }
}
