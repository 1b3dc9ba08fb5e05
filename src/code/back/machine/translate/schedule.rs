//! From the graph of a straight run of words to instructions.

use std::collections::BTreeMap;

use super::emitter::{Emitter, Source};
use super::graph::{Graph, Node, Operand};
use crate::code::back::machine::instruction::{Form, Register};
use crate::code::bytecode::Alu;

/// A value that must be in a register when the run of words ends.
pub type Write = (Register, Operand);

/// Emits what the writes and the `kept` values need, and returns where those are afterwards. They
/// stay there until the next call.
pub fn schedule<const N: usize>(
    graph: Graph,
    writes: &[Write],
    kept: [Operand; N],
    code: &mut Emitter,
) -> [Source; N] {
    let results = || writes.iter().map(|write| write.1).chain(kept);
    let mut plan = Plan::new(graph, results());
    // Accesses choose first, since a single operation that they leave can still be paired later.
    plan.fuse_accesses();
    plan.fuse(|form| form.index().is_some());
    plan.place(writes, results());
    plan.emit(code);

    let mut moves: Vec<_> = writes.iter().map(|&(to, value)| (to, plan.source(value))).collect();
    moves.retain(|&(to, from)| from != Source::Register(to));
    let mut rescued = Vec::new();
    let kept = kept.map(|value| match plan.source(value) {
        from @ Source::Register(register) if moves.iter().any(|&(to, _)| to == register) => {
            let copy = moves.iter().find(|other| other.1 == from).map(|other| other.0);
            Source::Register(copy.unwrap_or_else(|| {
                rescued.push(code.temporary());
                moves.push((rescued[rescued.len() - 1], from));
                rescued[rescued.len() - 1]
            }))
        }
        untouched => untouched,
    });
    move_at_once(&moves, code);
    let still_held = plan.entries.iter().filter(|entry| entry.uses > 0);
    still_held.filter_map(|entry| entry.register).chain(rescued).for_each(|r| code.release(r));
    kept
}

/// Each node that the results need, with its number of readers, once they have been fused into the
/// forms that exist.
pub fn fused(
    graph: Graph,
    results: &[Operand],
    exists: fn(Form) -> bool,
) -> Vec<Option<(Node, usize)>> {
    let mut plan = Plan::new(graph, results.iter().copied());
    plan.fuse(exists);
    plan.entries.iter().map(|entry| entry.is_live().then_some((entry.node, entry.uses))).collect()
}

struct Entry {
    node: Node,
    /// Readers that are still to be emitted. Those after the last node are never counted off.
    uses: usize,
    register: Option<Register>,
}

impl Entry {
    fn is_live(&self) -> bool {
        self.uses > 0 || self.node.site.is_some()
    }
}

struct Plan {
    entries: Vec<Entry>,
}

impl Plan {
    /// Counts the readers of each node. It goes from the end, so that a value that only dead code reads is
    /// dead too.
    fn new(graph: Graph, results: impl Iterator<Item = Operand>) -> Self {
        let entries = graph.0.into_iter().map(|node| Entry { node, uses: 0, register: None });
        let mut plan = Self { entries: entries.collect() };
        results.for_each(|value| plan.count_use(value));
        for index in (0..plan.entries.len()).rev() {
            if plan.entries[index].is_live() {
                let inputs = plan.entries[index].node.inputs;
                inputs.into_iter().flatten().for_each(|value| plan.count_use(value));
            }
        }
        plan
    }

    fn count_use(&mut self, value: Operand) {
        if let Operand::Node(index) = value {
            self.entries[index].uses += 1;
        }
    }

    /// Folds an operation into its only reader, where one instruction does both.
    fn fuse(&mut self, exists: fn(Form) -> bool) {
        for index in 0..self.entries.len() {
            let entry = &self.entries[index];
            let (Form::One(outer), [Some(a), Some(b), ..], true) =
                (entry.node.form, entry.node.inputs, entry.is_live())
            else {
                continue;
            };
            for (outer, inner, other) in [(Some(outer), a, b), (outer.flipped(), b, a)] {
                if let (Some(g), Some((inner, f, [a, b]))) = (outer, self.read_once(inner))
                    && exists(Form::Two(f, g))
                {
                    self.entries[inner].uses = 0;
                    let (form, [c, d]) = match self.read_once(other) {
                        Some((other, h, inputs)) if h == f && exists(Form::Three(f, g)) => {
                            self.entries[other].uses = 0;
                            (Form::Three(f, g), inputs)
                        }
                        _ => (Form::Two(f, g), [Some(other), None]),
                    };
                    let fused = &mut self.entries[index].node;
                    (fused.form, fused.inputs) = (form, [a, b, c, d]);
                    break;
                }
            }
        }
    }

    /// Folds operations into accesses to arrays. An operation joins the write of its result, or the read
    /// just before it. No other access lies between the two, so accesses keep their order.
    fn fuse_accesses(&mut self) {
        let mut last_with_site = None;
        for index in 0..self.entries.len() {
            let node = self.entries[index].node;
            if !self.entries[index].is_live() {
                // Nothing reads this node, so it is neither fused nor run.
            } else if let (Form::Put(ty, f), [a, b, Some(value), _]) = (node.form, node.inputs)
                && let Some((inner, g, [c, d])) = self.read_once(value)
                && Form::PutResult(ty, f, g).index().is_some()
            {
                self.entries[inner].uses = 0;
                self.entries[index].node =
                    Node { form: Form::PutResult(ty, f, g), inputs: [a, b, c, d], ..node };
            } else if let (Form::One(g), [Some(first), Some(second), ..]) = (node.form, node.inputs)
                && let Some(read) = last_with_site
                && let Entry {
                    node: access @ Node { form: Form::At(ty, f), inputs: [a, b, ..], .. },
                    uses: 1,
                    ..
                } = self.entries[read]
                && let Some((Some(g), other)) =
                    [(first, Some(g), second), (second, g.flipped(), first)].into_iter().find_map(
                        |(element, g, other)| {
                            (element == Operand::Node(read)).then_some((g, other))
                        },
                    )
                && Form::AtThen(ty, f, g).index().is_some()
            {
                (self.entries[read].uses, self.entries[read].node.site) = (0, None);
                self.entries[index].node = Node {
                    form: Form::AtThen(ty, f, g),
                    inputs: [a, b, Some(other), None],
                    ..access
                };
            }
            if self.entries[index].node.site.is_some() {
                last_with_site = Some(index);
            }
        }
    }

    /// The index, operation and inputs of a value that has one reader and cannot fault.
    fn read_once(&self, value: Operand) -> Option<(usize, Alu, [Option<Operand>; 2])> {
        let Operand::Node(index) = value else { return None };
        let Entry { node, uses: 1, .. } = self.entries[index] else { return None };
        let Node { form: Form::One(f), inputs: [a, b, ..], site: None, .. } = node else {
            return None;
        };
        Some((index, f, [a, b]))
    }

    /// Lets a node write straight to its destination, if nothing later reads the old value there.
    fn place(&mut self, writes: &[Write], results: impl Iterator<Item = Operand>) {
        let live = self.entries.iter().enumerate().filter(|(_, entry)| entry.is_live());
        let reads = live.flat_map(|(at, entry)| {
            entry.node.inputs.into_iter().flatten().map(move |value| (value, at))
        });
        let mut last_read = BTreeMap::new();
        for (value, at) in reads.chain(results.map(|value| (value, usize::MAX))) {
            if let Operand::Held(register) = value {
                last_read.insert(register, at);
            }
        }
        for &(register, value) in writes {
            if let Operand::Node(index) = value
                && last_read.get(&register).is_none_or(|&at| at <= index)
            {
                self.entries[index].register.get_or_insert(register);
            }
        }
    }

    fn emit(&mut self, code: &mut Emitter) {
        for index in 0..self.entries.len() {
            if !self.entries[index].is_live() {
                continue;
            }
            let Node { form, inputs, site, array } = self.entries[index].node;
            let sources = inputs.map(|input| input.map(|value| self.source(value)));
            for input in inputs {
                if let Some(Operand::Node(input)) = input {
                    self.entries[input].uses -= 1;
                    self.release_if_unused(input, code);
                }
            }
            let to = *self.entries[index].register.get_or_insert_with(|| code.temporary());
            code.compute(form, to, sources, array, site);
            self.release_if_unused(index, code);
        }
    }

    fn release_if_unused(&self, index: usize, code: &mut Emitter) {
        if let Entry { uses: 0, register: Some(register), .. } = self.entries[index] {
            code.release(register);
        }
    }

    fn source(&self, value: Operand) -> Source {
        match value {
            Operand::Constant(bits) => Source::Constant(bits),
            Operand::Held(register) => Source::Register(register),
            Operand::Node(index) => {
                Source::Register(self.entries[index].register.expect("inputs are emitted first"))
            }
        }
    }
}

/// Makes the moves as if all at once: no register is overwritten while its value is still needed.
fn move_at_once(moves: &[(Register, Source)], code: &mut Emitter) {
    let (mut pending, mut readers) = (BTreeMap::new(), BTreeMap::<Register, usize>::new());
    for &(to, from) in moves {
        if let Source::Register(from) = from {
            pending.insert(to, from);
            *readers.entry(from).or_default() += 1;
        }
    }
    for &(mut to, _) in moves {
        while readers.get(&to).is_none_or(|&count| count == 0)
            && let Some(from) = pending.remove(&to)
        {
            code.copy(to, from);
            readers.entry(from).and_modify(|count| *count -= 1);
            to = from;
        }
    }
    // Only cycles are left.
    while let Some((&start, _)) = pending.first_key_value() {
        let (spare, mut to) = (code.temporary(), start);
        code.copy(spare, start);
        while let Some(from) = pending.remove(&to) {
            code.copy(to, if from == start { spare } else { from });
            to = from;
        }
        code.release(spare);
    }
    for &(to, from) in moves {
        if let Source::Constant(bits) = from {
            code.load(to, bits);
        }
    }
}
