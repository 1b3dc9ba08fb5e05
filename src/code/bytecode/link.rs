//! From a rope to flat, typed code, with every function that it can call.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::{Arc, Weak};

use super::verify::Tally;
use super::{
    Array, ArrayIndex, ArrayUse, Blame, ErrorKind, Fault, Function, Identity, Limits, Local,
    MAX_ELEMENTS, Op, Referent, Rope, RoutineIndex, ScratchChecks, Site, Type, Verifier,
    without_exits,
};

use crate::excerpt::Position;

/// An operation, with what the verifier knew there.
#[derive(Clone)]
pub struct TypedOp {
    pub op: Op,
    /// The type on top of the stack before it, which settles what an operator means.
    pub top: Option<Type>,
    pub is_checked: bool,
    /// Whether a run can get here. It cannot get to the markers that follow an exit.
    pub is_reached: bool,
    /// The depth of the stack after it.
    pub depth: u32,
    referent: Referent,
    /// How many words come before it in print, and how many in its rope.
    index: u32,
    words_before: u32,
}

impl TypedOp {
    pub fn operand(&self) -> Type {
        self.top.expect("a verified operator has an operand")
    }

    /// The name or the variable that it reads or writes.
    pub fn local(&self) -> Local {
        let Referent::Local(local) = self.referent else { unreachable!("it uses no local") };
        local
    }

    /// How many names are in scope before this `let`, or after this end of a block.
    pub fn names(&self) -> u32 {
        let Referent::Names(count) = self.referent else {
            unreachable!("it starts and ends no names")
        };
        count
    }

    /// What this call calls.
    pub fn callee(&self) -> RoutineIndex {
        let Referent::Routine(routine) = self.referent else { unreachable!("it is no call") };
        routine
    }

    /// The array that it names.
    pub fn array(&self) -> ArrayIndex {
        let Referent::Array(array) = self.referent else { unreachable!("it names no array") };
        array
    }

    /// The block that this exit leaves, by the number of blocks around that. `None` is the routine.
    pub fn target(&self) -> Option<usize> {
        let Referent::Block(level) = self.referent else { unreachable!("it is no exit") };
        level.map(|level| level as usize)
    }
}

/// The main code or a function. One that is called both inside and outside `checked` makes two.
pub struct Routine {
    pub function: Option<Arc<Function>>,
    pub inputs: Vec<Type>,
    pub steps: Vec<TypedOp>,
    pub deepest: usize,
    /// The most values that `dip` and `times` hold at once.
    pub most_aside: usize,
    rope: Arc<Rope>,
    /// The place that the generator has given to the words from each of these indices on.
    places: Vec<(u32, Option<Position>)>,
}

impl Routine {
    /// The name of its function, which is empty for the main code.
    pub fn name(&self) -> Arc<str> {
        self.function.as_ref().map_or("", |function| &function.name).into()
    }

    /// What a fault in this step would say, if it can have one.
    pub fn blame(&self, step: &TypedOp) -> Option<Blame> {
        let word = step.words_before as usize;
        let index = (step.index as usize).saturating_sub(self.rope.notes.has_named_inputs.into());
        let after = self.places.partition_point(|place| place.0 <= step.index);
        let place = self.places[..after].last().and_then(|place| place.1);
        let site = Site {
            word: step.op.fault_name()?,
            index,
            position: place.or_else(|| self.rope.position(word)),
        };
        Some(Blame { site, function: self.function.clone() })
    }
}

/// The main routine comes first.
pub struct Module {
    pub routines: Vec<Routine>,
    pub arrays: Vec<ArrayUse>,
}

#[derive(Default)]
struct Linker {
    callees: Vec<(Arc<Function>, bool)>,
    numbers: HashMap<(Identity<Function>, bool), RoutineIndex>,
    arrays: Vec<ArrayUse>,
    array_numbers: HashMap<Identity<Array>, ArrayIndex>,
    tally: Tally,
}

/// Flattens and verifies a rope, with every function that it calls. `inputs` is the stack that the rope was
/// checked against.
pub fn link(rope: &Arc<Rope>, inputs: &[Type], is_checked: bool) -> Result<Module, Fault> {
    link_with(&ScratchChecks::default(), rope, inputs, is_checked)
}

/// Links a rope as [`link`] does, and adds the words of these checks.
pub fn link_with(
    checks: &ScratchChecks,
    rope: &Arc<Rope>,
    inputs: &[Type],
    is_checked: bool,
) -> Result<Module, Fault> {
    let mut linker = Linker::default();
    rope.notes.arrays.iter().for_each(|array| _ = linker.array_number(array));
    let mut routines = vec![linker.routine(checks, None, rope.clone(), inputs, is_checked)?];
    while let Some((function, is_checked)) = linker.callees.get(routines.len() - 1).cloned() {
        let body = function.body.get().and_then(Weak::upgrade);
        let body = body.ok_or_else(|| Fault::Undefined { function: function.name.clone() })?;
        // A function that is called both inside and outside `checked` makes two routines. Only the first
        // counts towards the limits.
        let twin = linker.numbers.get(&(Identity::of(&function), !is_checked));
        let earlier = twin
            .is_some_and(|twin| (twin.0 as usize) < routines.len())
            .then(|| std::mem::take(&mut linker.tally));
        routines.push(linker.routine(
            checks,
            Some(function.clone()),
            body,
            &function.signature.inputs,
            is_checked,
        )?);
        linker.tally = earlier.unwrap_or(linker.tally);
    }
    let elements =
        linker.arrays.iter().fold(0, |sum: usize, it| sum.saturating_add(it.array.length));
    if elements > MAX_ELEMENTS {
        Err(Fault::TooLarge)
    } else {
        Ok(Module { routines, arrays: linker.arrays })
    }
}

impl Linker {
    fn routine(
        &mut self,
        checks: &ScratchChecks,
        function: Option<Arc<Function>>,
        rope: Arc<Rope>,
        inputs: &[Type],
        is_checked: bool,
    ) -> Result<Routine, Fault> {
        let rope = match without_exits(&rope, inputs).ok_or(Fault::TooLarge)? {
            Cow::Owned(resolved) => resolved.into(),
            Cow::Borrowed(_) => rope,
        };
        // The place inside each open block.
        let mut places = vec![None];
        let mut verifier = Verifier::new(inputs, Limits::new(), self.tally);
        let ops = rope.numbered_ops().ok_or(Fault::TooLarge)?;
        let mut routine = Routine {
            function,
            inputs: inputs.to_vec(),
            steps: Vec::with_capacity(rope.words),
            deepest: inputs.len(),
            most_aside: 0,
            rope: rope.clone(),
            places: Vec::new(),
        };
        let ops = ops.flat_map(|(words_before, op)| {
            let added = checks.before(op).into_iter().map(Cow::Owned);
            added.chain([Cow::Borrowed(op)]).map(move |op| (words_before, op))
        });
        for (words_before, op) in ops {
            let op = &*op;
            let mut step = TypedOp {
                op: op.clone(),
                top: verifier.at(0),
                is_checked: is_checked || verifier.is_checked(),
                is_reached: verifier.is_reached(),
                depth: 0,
                referent: Referent::Nothing,
                index: (verifier.tally.words - self.tally.words) as u32,
                words_before: words_before as u32,
            };
            if let (Op::Leave(_), Some(blame)) = (op, routine.blame(&step)) {
                return Err(blame.escaped());
            }
            let referent = verifier.step(op).map_err(|rejection| {
                match (rejection.kind, op, routine.blame(&step)) {
                    (ErrorKind::Unset, Op::Load(variable), Some(blame)) => {
                        blame.unset(&variable.name)
                    }
                    (kind, ..) => {
                        assert_eq!(kind, ErrorKind::TooLarge, "the shape has been checked already");
                        Fault::TooLarge
                    }
                }
            })?;
            step.depth = verifier.depth() as u32;
            step.referent = match op {
                Op::Call(function) => Referent::Routine(self.number(function, step.is_checked)),
                _ => op.array().map_or(referent, |array| Referent::Array(self.array_number(array))),
            };
            if let Op::Put(_) = op {
                self.arrays[step.array().0 as usize].is_written = true;
            }
            let place = places[places.len() - 1];
            match op {
                Op::Place(inner) => places.push(Some(**inner)),
                Op::End => _ = places.pop(),
                _ => places.extend(op.opens_block().then_some(place)),
            }
            if places[places.len() - 1] != place {
                routine.places.push((
                    (verifier.tally.words - self.tally.words) as u32,
                    places[places.len() - 1],
                ));
            }
            routine.deepest = routine.deepest.max(verifier.depth());
            routine.most_aside = routine.most_aside.max(verifier.aside());
            routine.steps.push(step);
        }
        self.tally = verifier.tally;
        Ok(routine)
    }

    fn array_number(&mut self, array: &Arc<Array>) -> ArrayIndex {
        *self.array_numbers.entry(Identity::of(array)).or_insert_with(|| {
            self.arrays.push(ArrayUse { array: array.clone(), is_written: false });
            ArrayIndex(self.arrays.len() as u32 - 1)
        })
    }

    fn number(&mut self, function: &Arc<Function>, is_checked: bool) -> RoutineIndex {
        *self.numbers.entry((Identity::of(function), is_checked)).or_insert_with(|| {
            self.callees.push((function.clone(), is_checked));
            RoutineIndex(self.callees.len() as u32)
        })
    }
}
