//! What a straight run of words computes, as a graph of operations.

use crate::code::back::machine::instruction::{Form, Register, Site};
use crate::code::bytecode::is_power_of_two;
use crate::code::bytecode::{Alu, ArrayIndex, Type};

/// A value during translation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    Constant(u64),
    /// What the register held when the run of words began.
    Held(Register),
    /// The result of a node.
    Node(usize),
}

pub const ZERO: Operand = Operand::Constant(0);

#[derive(Clone, Copy)]
pub struct Node {
    pub form: Form,
    /// The instruction's `a`, `b`, `c` and `d`.
    pub inputs: [Option<Operand>; 4],
    /// The word to blame, if the node can fault. Such a node runs, in the order of the words, even if
    /// nothing needs its result.
    pub site: Option<Site>,
    /// The array, for a form that reads or writes one.
    pub array: ArrayIndex,
}

/// A comparison to branch or select on.
#[derive(Clone, Copy)]
pub struct Test(pub Alu, pub Operand, pub Operand);

impl Test {
    /// The opposite test, or `None` if the operation is not a comparison.
    fn opposite(self) -> Option<Self> {
        let Self(alu, a, b) = self;
        alu.opposite(a, b).map(|(alu, a, b)| Self(alu, a, b))
    }

    pub fn negated(self) -> Self {
        self.opposite().expect("a test is a comparison")
    }
}

/// Nodes in the order of their words, so each comes after its inputs.
#[derive(Default)]
pub struct Graph(pub Vec<Node>);

impl Graph {
    /// The result of an operation, by a cheaper one where there is one.
    pub fn compute(&mut self, alu: Alu, a: Operand, b: Operand, site: Option<Site>) -> Operand {
        use Operand::Constant;
        if let (Constant(a), Constant(b)) = (a, b)
            && let Some(result) = alu.apply(a, b)
        {
            return Constant(result);
        }
        match (alu, b, self.operation(a)) {
            (Alu::Div, Constant(n), _) if is_power_of_two(n.cast_signed()) => {
                self.compute(Alu::DivByShift, a, Constant(n.trailing_zeros().into()), None)
            }
            (Alu::Rem, Constant(n), _) if is_power_of_two(n.cast_signed()) => {
                self.compute(Alu::RemByMask, a, Constant(n - 1), None)
            }
            (Alu::Mul, ..) if a == b => self.compute(Alu::Square, a, ZERO, None),
            (Alu::FloatMul, ..) if a == b => self.compute(Alu::FloatSquare, a, ZERO, None),
            // Whether a remainder is zero does not depend on its sign.
            (Alu::Eq | Alu::Ne, ZERO, Some((Alu::And | Alu::RemByMask, value, mask))) => {
                let test = if alu == Alu::Eq { Alu::NoBits } else { Alu::AnyBits };
                self.compute(test, value, mask, None)
            }
            (Alu::Eq, ZERO, Some((inner, x, y))) if Test(inner, x, y).opposite().is_some() => {
                let not = Test(inner, x, y).negated();
                self.compute(not.0, not.1, not.2, None)
            }
            _ => {
                let site = site.filter(|_| alu.can_fault());
                self.add(Node {
                    form: Form::One(alu),
                    inputs: [Some(a), Some(b), None, None],
                    site,
                    array: ArrayIndex::default(),
                })
            }
        }
    }

    /// Reads an element, or with a `value` writes one. Either can fault, so they stay in order.
    pub fn access(
        &mut self,
        ty: Type,
        array: ArrayIndex,
        index: Operand,
        value: Option<Operand>,
        site: Option<Site>,
    ) -> Operand {
        let (f, a, b) = match self.operation(index) {
            Some(sum @ (Alu::Add, ..)) => sum,
            Some((Alu::Sub, a, Operand::Constant(b))) => {
                (Alu::Add, a, Operand::Constant(b.wrapping_neg()))
            }
            _ => (Alu::Copy, index, ZERO),
        };
        let form = if value.is_some() { Form::Put(ty, f) } else { Form::At(ty, f) };
        self.add(Node { form, inputs: [Some(a), Some(b), value, None], site, array })
    }

    /// The test that holds when a `bool` is true.
    pub fn test(&self, condition: Operand) -> Test {
        match self.operation(condition) {
            Some((Alu::And, a, b)) => Test(Alu::AnyBits, a, b),
            Some((alu, a, b)) if Test(alu, a, b).opposite().is_some() => Test(alu, a, b),
            _ => Test(Alu::Ne, condition, ZERO),
        }
    }

    /// The two comparisons of which a test is the `and`, if one instruction can branch on them.
    pub fn conjuncts(&self, test: Test) -> Option<[Test; 2]> {
        let Test(Alu::AnyBits, first, second) = test else { return None };
        let ((f, a, b), (g, c, d)) = (self.operation(first)?, self.operation(second)?);
        Form::BranchIfBoth(f, g).index().map(|_| [Test(f, a, b), Test(g, c, d)])
    }

    pub fn select(&mut self, Test(alu, a, b): Test, first: Operand, second: Operand) -> Operand {
        if first == second {
            return first;
        }
        let inputs = [a, b, first, second].map(Some);
        self.add(Node { form: Form::Select(alu), inputs, site: None, array: ArrayIndex::default() })
    }

    fn operation(&self, value: Operand) -> Option<(Alu, Operand, Operand)> {
        let Operand::Node(index) = value else { return None };
        let Node { form: Form::One(alu), inputs: [a, b, ..], .. } = self.0[index] else {
            return None;
        };
        Some((alu, a?, b?))
    }

    fn add(&mut self, node: Node) -> Operand {
        self.0.push(node);
        Operand::Node(self.0.len() - 1)
    }
}
