//! The symbolic values during a straight run of words, and the words that only change those.

use std::collections::BTreeMap;
use std::mem;

use super::emitter::{CALLEE, Emitter, Jump};
use super::graph::{Graph, Operand, Test};
use super::schedule::{Write, schedule};
use super::slots::Slots;
use crate::code::back::machine::instruction::{Form, Register, Service, Site};
use crate::code::bytecode::{Local, Op, Routine, RoutineIndex, ShortBranch, TypedOp};

/// A word that moves more values than this moves them as one block, so that the size of the
/// translation does not depend on how far words reach.
const MOST_MOVED_SINGLY: usize = 12;

/// A longer run of words is scheduled in parts, which bounds the memory for it.
const MOST_NODES: usize = 1024;

pub struct State {
    pub stack: Slots,
    /// What `dip` has set aside, and the counters of `times`.
    pub aside: Slots,
    /// The register of each name and variable that has needed one.
    homes: BTreeMap<Local, Register>,
    /// The names and variables whose value is not in their register yet.
    assigned: BTreeMap<Local, Operand>,
    graph: Graph,
    pub code: Emitter,
}

impl State {
    pub fn new(routine: &Routine) -> Self {
        // A function sets its constants at each call.
        let most_constants = if routine.function.is_some() { 16 } else { 96 };
        Self {
            stack: Slots::new(Register::FIRST, routine.inputs.len()),
            aside: Slots::new(Register::FIRST.above(routine.deepest), 0),
            homes: BTreeMap::new(),
            assigned: BTreeMap::new(),
            graph: Graph::default(),
            code: Emitter::new(routine.deepest + routine.most_aside, most_constants),
        }
    }

    /// Translates a word that has no block and does not jump.
    pub fn plain_word(&mut self, step: &TypedOp, site: Option<Site>) {
        let stack = &mut self.stack;
        match &step.op {
            Op::Push(value) => stack.push(Operand::Constant(value.to_bits())),
            Op::Shuffle(word) => stack.rearrange(word.pattern().0, |values| word.apply(values)),
            Op::Pick(place) => stack.push(stack.at(*place)),
            &Op::Roll(place @ ..=MOST_MOVED_SINGLY) => {
                stack.rearrange(place + 1, |values| values.rotate_left(1))
            }
            &Op::Bury(place @ ..=MOST_MOVED_SINGLY) => {
                stack.rearrange(place + 1, |values| values.rotate_right(1))
            }
            Op::Roll(place) | Op::Bury(place) => {
                self.rotate(*place, matches!(step.op, Op::Roll(_)))
            }
            Op::Discard(count) => stack.discard(*count),
            Op::Unary(word) => {
                let (alu, second) = word.meaning(step.operand(), step.is_checked);
                let result = self.graph.compute(alu, stack.pop(), Operand::Constant(second), site);
                stack.push(result);
            }
            Op::Binary(word) => {
                let (upper, lower) = (stack.pop(), stack.pop());
                let (alu, a, b) = word.meaning(step.operand(), step.is_checked, lower, upper);
                stack.push(self.graph.compute(alu, a, b, site));
            }
            Op::Let(names) => {
                self.assigned.extend(Local::names_from(step.names()).zip(stack.take(names.len())))
            }
            Op::Set(..) | Op::Store(_) => drop(self.assigned.insert(step.local(), stack.pop())),
            Op::Get(..) | Op::Move(..) | Op::Load(_) => {
                let value = self.local(step.local());
                self.stack.push(value);
            }
            Op::At(array) => {
                let element = self.graph.access(array.ty, step.array(), stack.pop(), None, site);
                stack.push(element);
            }
            Op::Put(array) => {
                let (index, value) = (stack.pop(), stack.pop());
                self.graph.access(array.ty, step.array(), index, Some(value), site);
            }
            Op::Len(array) => stack.push(Operand::Constant(array.length as u64)),
            Op::Host(host) => {
                let first = stack.home(stack.depth() - host.signature.inputs.len());
                self.settle();
                self.code.service(Service::Host { host: host.clone(), first }, site);
                self.stack.reset(step.depth as usize);
            }
            Op::Call(function) => self.call(
                step.callee(),
                function.signature.inputs.len(),
                function.signature.outputs.len(),
                site,
            ),
            _ => unreachable!("control flow is lowered elsewhere"),
        }
    }

    pub fn bound_the_run(&mut self) {
        if self.graph.0.len() > MOST_NODES || self.assigned.len() > MOST_NODES {
            self.settle();
        }
    }

    fn home(&mut self, local: Local) -> Register {
        *self.homes.entry(local).or_insert_with(|| self.code.new_register())
    }

    fn local(&mut self, local: Local) -> Operand {
        self.assigned.get(&local).copied().unwrap_or_else(|| Operand::Held(self.home(local)))
    }

    /// Forgets all names but the first `count`, which have gone out of scope.
    pub fn forget_names(&mut self, count: u32) {
        let forgotten = Local::Name(count)..Local::Variable(0);
        while let Some((&name, _)) = self.assigned.range(forgotten.clone()).next() {
            self.assigned.remove(&name);
        }
    }

    fn rotate(&mut self, count: usize, is_roll: bool) {
        self.settle();
        let far = self.stack.home(self.stack.depth() - 1 - count);
        let (top, spare) = (far.above(count), self.code.temporary());
        // One value goes round through `spare`, while the others shift by one towards its old place.
        if is_roll {
            self.code.copy(spare, far);
            self.code.service(Service::Move { to: far, from: far.above(1), count }, None);
            self.code.copy(top, spare);
        } else {
            self.code.copy(spare, top);
            self.code.service(Service::Move { to: far.above(1), from: far, count }, None);
            self.code.copy(far, spare);
        }
        self.code.release(spare);
    }

    /// Moves values from the stack to those set aside, or back.
    pub fn transfer(&mut self, count: usize, is_setting_aside: bool) {
        if count > MOST_MOVED_SINGLY {
            self.settle();
        }
        let (from, to) = match is_setting_aside {
            true => (&mut self.stack, &mut self.aside),
            false => (&mut self.aside, &mut self.stack),
        };
        if count <= MOST_MOVED_SINGLY {
            return from.take(count).into_iter().for_each(|value| to.push(value));
        }
        from.reset(from.depth() - count);
        self.code.service(
            Service::Move { to: to.home(to.depth()), from: from.home(from.depth()), count },
            None,
        );
        to.reset(to.depth() + count);
    }

    /// Translates a call. The arguments go straight to the callee's frame, and the results are read from
    /// there.
    fn call(&mut self, routine: RoutineIndex, inputs: usize, outputs: usize, site: Option<Site>) {
        let below = self.stack.depth() - inputs;
        let first = self.stack.home(below);
        if inputs <= MOST_MOVED_SINGLY {
            let mut writes: Vec<Write> = CALLEE.onwards().zip(self.stack.take(inputs)).collect();
            writes.retain(|&(register, value)| value != Operand::Held(register));
            writes.extend(self.writes());
            schedule(mem::take(&mut self.graph), &writes, [], &mut self.code);
        } else {
            self.settle();
            self.code.service(Service::Move { to: CALLEE, from: first, count: inputs }, None);
            self.stack.reset(below);
        }
        self.code.call(routine, [inputs, outputs], site);
        if outputs <= MOST_MOVED_SINGLY {
            CALLEE
                .onwards()
                .take(outputs)
                .for_each(|register| self.stack.push(Operand::Held(register)));
        } else {
            self.code.service(Service::Move { to: first, from: CALLEE, count: outputs }, None);
            self.stack.reset(below + outputs);
        }
    }

    /// Runs both arms on the same values, and selects between their results.
    pub fn select(&mut self, test: Test, branch: &ShortBranch<'_>) {
        let steps = branch.arms.into_iter().flatten();
        let sets = steps.filter(|step| matches!(step.op, Op::Set(..) | Op::Store(_)));
        // `collect` would sort, and each sort is much for rustc to compile.
        let mut before = BTreeMap::new();
        before.extend(sets.map(|step| (step.local(), self.local(step.local()))));
        let inputs = self.stack.take(branch.takes);
        let [first, second] = branch.arms.map(|arm| {
            inputs.iter().for_each(|&value| self.stack.push(value));
            self.assigned.extend(&before);
            arm.iter().for_each(|step| self.plain_word(step, None));
            let mut results = self.stack.take(branch.leaves);
            results.extend(before.keys().map(|local| self.assigned[local]));
            results
        });
        let mut selected =
            first.into_iter().zip(second).map(|(a, b)| self.graph.select(test, a, b));
        selected.by_ref().take(branch.leaves).for_each(|value| self.stack.push(value));
        self.assigned.extend(before.into_keys().zip(selected));
    }

    pub fn pop_test(&mut self) -> Test {
        self.graph.test(self.stack.pop())
    }

    fn writes(&mut self) -> Vec<Write> {
        let mut writes: Vec<_> = self.stack.settle().chain(self.aside.settle()).collect();
        for (local, value) in mem::take(&mut self.assigned) {
            let home = self.home(local);
            writes.extend((value != Operand::Held(home)).then_some((home, value)));
        }
        writes
    }

    /// Puts every value in its register, and then jumps if the test holds.
    pub fn branch(&mut self, test: Test, turn: Option<Site>) -> Jump {
        let (writes, graph) = (self.writes(), mem::take(&mut self.graph));
        let (form, inputs) = match (graph.conjuncts(test), test) {
            (Some([Test(f, a, b), Test(g, c, d)]), _) => {
                let inputs = schedule(graph, &writes, [a, b, c, d], &mut self.code);
                (Form::BranchIfBoth(f, g), inputs.map(Some))
            }
            (None, Test(test, c, d)) => {
                let [c, d] = schedule(graph, &writes, [c, d], &mut self.code);
                (Form::Branch(test), [None, None, Some(c), Some(d)])
            }
        };
        self.code.branch(form, inputs, turn)
    }

    /// Puts every value in its register.
    pub fn settle(&mut self) {
        let writes = self.writes();
        schedule(mem::take(&mut self.graph), &writes, [], &mut self.code);
    }

    /// Ends the routine with `last`. Only the stack matters then.
    pub fn leave(&mut self, last: Form) {
        self.assigned.clear();
        self.settle();
        self.code.leave(last, self.stack.depth());
    }
}
