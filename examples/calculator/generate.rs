//! The code generator. Every arm has the same type, so none can leave a value too many or too few.

use typed_stack::{Code, Stack, program};

use crate::parse::{Comparison, Condition, Formula, Function, Operator};

type Variables = Stack![f64, f64, f64];

/// Code that keeps the variables, and pushes a `T` on top of them.
type Pushes<T> = Code<Variables, Stack![...Variables, T]>;

pub fn formula(formula: &Formula) -> Code<Variables, Stack![f64]> {
    program! { ( f64, f64, f64 -- f64 ) #(number(formula)) nip nip nip }.compile()
}

/// A fragment that starts from the variables; rustc infers what it leaves.
macro_rules! fragment {
    ($($words:tt)*) => { program! { ( f64, f64, f64 -- f64, f64, f64, _ ) $($words)* }.compile() };
}

fn number(formula: &Formula) -> Pushes<f64> {
    match formula {
        Formula::Number(n) => fragment!(push(*n)),
        Formula::Variable(0) => fragment!(pick(2)),
        Formula::Variable(1) => fragment!(over),
        Formula::Variable(_) => fragment!(dup),
        Formula::Call(function, argument) => match function {
            Function::Negate => fragment!(#(number(argument)) neg),
            Function::Abs => fragment!(#(number(argument)) abs),
            Function::Sqrt => fragment!(#(number(argument)) sqrt),
        },
        Formula::Binary(operator, left, right) => {
            let operands = both(left, right);
            match operator {
                Operator::Add => fragment!(#operands +),
                Operator::Subtract => fragment!(#operands -),
                Operator::Multiply => fragment!(#operands *),
                Operator::Divide => fragment!(#operands /),
            }
        }
        Formula::If(test, yes, no) => {
            fragment!(#(condition(test)) if { #(number(yes)) } else { #(number(no)) })
        }
    }
}

fn condition(Condition(comparison, left, right): &Condition) -> Pushes<bool> {
    let operands = both(left, right);
    match comparison {
        Comparison::Less => fragment!(#operands <),
        Comparison::AtMost => fragment!(#operands <=),
        Comparison::Greater => fragment!(#operands >),
        Comparison::AtLeast => fragment!(#operands >=),
        Comparison::Equal => fragment!(#operands ==),
        Comparison::Unequal => fragment!(#operands !=),
    }
}

/// `dip` lets the right operand see the variables on top. The machine spends nothing on shuffles.
fn both(left: &Formula, right: &Formula) -> Code<Variables, Stack![...Variables, f64, f64]> {
    program! {
        ( f64, f64, f64 -- f64, f64, f64, f64, f64 ) #(number(left)) dip { #(number(right)) } swap
    }
    .compile()
}
