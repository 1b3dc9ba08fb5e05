//! The operators of bytecode, as those of the machine `Wasm`.

use typed_stack_vocabulary::{Entry, Scalar};

use crate::assembly::wasm::operator::Operator;
use crate::code::bytecode::{Binary, Op, Type, TypedOp, Unary};

/// The words that WebAssembly lacks for `f64`, so that a module imports them.
const IMPORTED: &[&str] = &["Sin", "Cos", "Tan", "Exp", "Ln", "Log10", "Pow", "Rem"];

/// The [`Choice`] for each operator of a family, in the family's order.
macro_rules! choices {
    ($Family:ident) => {{
        let mut all = [Choice { on_floats: None, on_others: None }; $Family::ALL.len()];
        let mut at = 0;
        while at < all.len() {
            all[at] = Choice::for_row($Family::ALL[at].row());
            at += 1;
        }
        all
    }};
}

const UNARY: &[Choice] = &choices!(Unary);
const BINARY: &[Choice] = &choices!(Binary);

/// The operator for a step. It is `None` for other words, and for maths that has to be imported.
pub(super) fn of(step: &TypedOp) -> Option<Operator> {
    let choice = match step.op {
        Op::Unary(word) => UNARY[word as usize],
        Op::Binary(word) => BINARY[word as usize],
        _ => return None,
    };
    if step.operand() == Type::F64 { choice.on_floats } else { choice.on_others }
}

/// What one word is in WebAssembly, by the type of its operands.
#[derive(Clone, Copy)]
struct Choice {
    on_floats: Option<Operator>,
    on_others: Option<Operator>,
}

impl Choice {
    /// Stops the build of the library if WebAssembly lacks the word for one of the row's types.
    const fn for_row(row: &Entry) -> Self {
        let (operator, is_imported) = (Operator::for_row(row), is_imported(row));
        let mut operands = row.operands;
        while let &[operand, ref others @ ..] = operands {
            assert!(
                matches!(operator, Some(operator) if operator.takes(operand))
                    || is_imported && matches!(operand, Scalar::F64),
                "give the new operator a row in src/assembly/wasm/operator.rs, with a cell for each of its \
                 operand types, or add it to `IMPORTED`"
            );
            operands = others;
        }
        Self { on_floats: if is_imported { None } else { operator }, on_others: operator }
    }
}

const fn is_imported(row: &Entry) -> bool {
    let mut names = IMPORTED;
    while let [name, others @ ..] = names {
        if typed_stack_vocabulary::same_letters(name, row.name) {
            return true;
        }
        names = others;
    }
    false
}
