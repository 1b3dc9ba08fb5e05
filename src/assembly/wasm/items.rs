//! Reading the items of a rope out to the lowering.
//!
//! It assumes that rustc has checked the items. It refuses what types cannot see: an exit without
//! its block, a handle of another module, and a return with the wrong results.

use std::collections::BTreeMap;

use wasm_encoder::Function;

use super::lower::{Excess, Kind as BlockKind, Lowering, MOST_BYTES, MOST_LOCALS, Name, Slot};
use super::packed::Small;
use super::{Call, Callee, Immediates, Links, Signature, Simple, Step, Type, Wasm};
use crate::assembly::AssemblyErrorKind::{Mismatch, Misplaced, TooLarge, Undefined, Unsupported};
use crate::assembly::item::{Access, ArrayKind, Item, Rope};
use crate::assembly::plan::flatten;
use crate::assembly::value::Kind;
use crate::assembly::{Assembly, AssemblyError, AssemblyErrorKind, Instruction};
use crate::flow::rope::Element;
use crate::newer_std::written_by;

/// Engines take no more parameters than this, and no more results.
const MOST_VALUES: usize = 1000;

/// The most arms of a `br_table` that V8 takes, the default included.
const MOST_ARMS: usize = 65_520;

/// Words that emit nothing still take time, so they have a limit of their own.
const MOST_WORDS: usize = crate::assembly::item::MOST_ITEMS;

fn error(kind: AssemblyErrorKind, reason: impl Into<String>) -> AssemblyError {
    AssemblyError::new(reason).of_kind(kind)
}

impl From<Excess> for AssemblyError {
    fn from(excess: Excess) -> Self {
        let what = match excess {
            Excess::Locals => format!("needs more than {MOST_LOCALS} locals"),
            Excess::Bytes => format!("has more than {MOST_BYTES} bytes"),
            Excess::Moves => "moves too many values through shuffles and blocks".into(),
        };
        error(TooLarge, format!("too large for WebAssembly: the function {what}"))
    }
}

/// The slots of these values. The label of a slot says which type it has.
pub fn slots_of(kinds: &[Kind]) -> Result<Vec<Slot>, AssemblyError> {
    let mut slots = Vec::new();
    for kind in kinds {
        let name = written_by(kind.name);
        if !(1..=MOST_LOCALS).contains(&kind.slots) {
            let reason = format!("`{name}` has {} slots, and not 1 to {MOST_LOCALS}", kind.slots);
            return Err(error(Unsupported, reason));
        }
        for slot in 0..kind.slots {
            let label = (kind.label)(slot);
            let ty = Type::ALL.iter().find(|ty| ty.name() == label).ok_or_else(|| {
                let advice = "let its `Held::label` name one, such as `u32`";
                error(Unsupported, format!("`{name}` has no type in WebAssembly: {advice}"))
            })?;
            slots.push(Slot { ty: *ty, continues: slot > 0 });
        }
    }
    Ok(slots)
}

/// The body of a function of a `Module`, whose signature the caller vouches for.
///
/// # Errors
/// As `to_function`, and if `links` refuses a part.
pub fn lower_function<In, Out>(
    code: &Assembly<Wasm, In, Out>,
    signature: &Signature,
    is_checked: bool,
    links: &mut dyn Links,
) -> Result<Function, AssemblyError> {
    let inputs = signature.inputs.iter().map(|&ty| ty.into()).collect();
    Ok(read(&code.rope(), inputs, Some(&signature.outputs), is_checked, links)?.0)
}

/// Whether the code has a tail call, and so may leave what the host gave as a `bool`.
pub fn has_tail_calls<In, Out>(code: &Assembly<Wasm, In, Out>) -> bool {
    code.rope().notes.has_tail_calls
}

/// The function and the greatest depth of its stack. Without `outputs`, any return is taken.
pub fn read_kinds(
    rope: &Rope,
    inputs: &[Kind],
    outputs: Option<&[Type]>,
    links: &mut dyn Links,
) -> Result<(Function, usize), AssemblyError> {
    read(rope, slots_of(inputs)?, outputs, false, links)
}

fn read(
    rope: &Rope,
    inputs: Vec<Slot>,
    outputs: Option<&[Type]>,
    is_checked: bool,
    links: &mut dyn Links,
) -> Result<(Function, usize), AssemblyError> {
    if inputs.len().max(outputs.map_or(0, <[Type]>::len)) > MOST_VALUES {
        let reason =
            format!("a function has at most {MOST_VALUES} parameters, and as many results");
        return Err(error(TooLarge, reason));
    }
    if rope.words > MOST_WORDS {
        return Err(error(TooLarge, format!("a function has at most {MOST_WORDS} words")));
    }
    let deepest = inputs.len();
    let code = Lowering::new(inputs, is_checked);
    let mut reader = Reader { code, outputs, links, elements: Vec::new(), deepest };
    if rope.notes.has_each {
        reader.read_all(flatten(rope, false)?.into_iter())?;
    } else {
        reader.read_all(rope.elements())?;
    }
    if let Some(ty) = local_that_is_never_set(rope, reader.code.unset_variables()) {
        let reason = format!("a `Local<{ty}>` is read in a function that never sets it");
        return Err(error(Undefined, reason));
    }
    Ok((reader.code.body.finish()?, reader.deepest))
}

/// The type of the first of these variables that is not even set where no path leads.
///
/// A compiler does not know which of its user's statements can run, so such a `set` counts.
fn local_that_is_never_set(rope: &Rope, mut unset: BTreeMap<u64, Type>) -> Option<Type> {
    if unset.is_empty() {
        return None;
    }
    for item in rope.elements() {
        match item {
            Item::Step(Step::Set(number)) => {
                unset.remove(number);
            }
            Item::Packed(packed) => {
                for &step in packed.steps() {
                    if let Small::Set(number) = step {
                        unset.remove(&number.into());
                    }
                }
            }
            _ => {}
        }
    }
    unset.into_values().next()
}

struct Reader<'a> {
    code: Lowering,
    outputs: Option<&'a [Type]>,
    links: &'a mut dyn Links,
    /// The elements that each open `each` has yet to push, the next one last.
    elements: Vec<(usize, Vec<Name>)>,
    deepest: usize,
}

impl Reader<'_> {
    fn read_all<'i>(&mut self, items: impl Iterator<Item = &'i Item>) -> Result<(), AssemblyError> {
        for item in items {
            if !self.code.body.is_reached() && self.code.skips(item.flow()) {
                continue;
            }
            self.item(item)?;
            self.deepest = self.deepest.max(self.code.body.depth());
            self.code.body.check_size()?;
        }
        Ok(())
    }

    #[inline]
    fn small(&mut self, step: Small) {
        match step {
            Small::Operator(operator) => operator.apply(&mut self.code.body, self.code.is_checked),
            Small::Number(ty, bits) => self.code.body.number(ty, bits.into()),
            Small::Get(local, ty) => self.code.load(local.into(), ty),
            Small::Set(local) => self.code.store(local.into()),
        }
        self.deepest = self.deepest.max(self.code.body.depth());
    }

    fn step(&mut self, step: &Step) -> Result<(), AssemblyError> {
        let is_checked = self.code.is_checked;
        let body = &mut self.code.body;
        match *step {
            Step::Operator(operator) => operator.apply(body, is_checked),
            Step::Number(ty, bits) => body.number(ty, bits),
            Step::Simple(Simple { write, parts, offset, lane, takes, leaves }) => {
                let mut indices = [0; 2];
                for (index, part) in indices.iter_mut().zip(parts.iter().flatten()) {
                    *index = self.links.index(*part)?;
                }
                let given = Immediates { indices, offset, lane };
                body.instruction(takes.into(), leaves, |sink| write(sink, given));
            }
            Step::Call(ref call) => self.call(call)?,
            Step::Get(local, ty) => self.code.load(local, ty),
            Step::Set(local) => self.code.store(local),
            Step::Retype(ty) => body.retype(1, &[ty.into()]),
            Step::Drop => body.drop(1),
            Step::Assert => body.assert(),
            Step::Trap => body.trap(),
            Step::Block(block, takes) => self.code.open_numbered(block, takes),
            Step::Leave(block, carries) => {
                if !self.code.leave_numbered(block, carries) {
                    return Err(error(Misplaced, "an exit is outside its `block`"));
                }
            }
            Step::Return(ref results) => {
                self.check_results(results, "a return")?;
                self.code.body.leave_function(results.len());
            }
            Step::Switch(arms) => self.code.open_switch(within_table(arms)?),
            Step::If | Step::NextArm | Step::End => self.code.follow(step.flow()),
        }
        Ok(())
    }

    fn check_results(&self, results: &[Type], what: &str) -> Result<(), AssemblyError> {
        let Some(outputs) = self.outputs.filter(|&outputs| outputs != results) else {
            return Ok(());
        };
        let list = |types: &[Type]| types.iter().map(|ty| ty.name()).collect::<Vec<_>>().join(", ");
        let (results, outputs) = (list(results), list(outputs));
        Err(error(
            Mismatch,
            format!("{what} leaves [{results}] in a function that leaves [{outputs}]"),
        ))
    }

    fn call(&mut self, call: &Call) -> Result<(), AssemblyError> {
        let Call { callee, ref signature, is_tail } = *call;
        let (index, table, is_trusted) = match callee {
            Callee::Function(part) => {
                (self.links.callee(part, self.code.is_checked)?, None, self.links.is_trusted(part))
            }
            Callee::InTable(table, given) => {
                (self.links.type_index(signature, given)?, Some(self.links.index(table)?), false)
            }
        };
        if is_tail {
            self.check_results(&signature.outputs, "a tail call")?;
        }
        let takes = signature.inputs.len() + usize::from(table.is_some());
        let body = &mut self.code.body;
        body.instruction(takes, signature.outputs.iter().copied(), |sink| {
            match (table, is_tail) {
                (None, false) => sink.call(index),
                (None, true) => sink.return_call(index),
                (Some(table), false) => sink.call_indirect(table, index),
                (Some(table), true) => sink.return_call_indirect(table, index),
            };
        });
        if is_tail {
            body.stop();
        } else if !is_trusted {
            body.make_bools(signature.outputs.len());
        }
        Ok(())
    }

    fn item(&mut self, item: &Item) -> Result<(), AssemblyError> {
        let body = &mut self.code.body;
        match *item {
            Item::Step(ref step) => self.step(step)?,
            Item::Packed(ref packed) => packed.steps().iter().for_each(|&step| self.small(step)),
            Item::Instruction { ref instruction, takes, ref leaves } => {
                self.declared(instruction, takes, &slots_of(leaves)?)?;
            }
            Item::Literal { kind, ref pushes, .. } => {
                let slots = slots_of(&[kind])?;
                if pushes.len() != slots.len() {
                    let reason = "a literal needs one instruction for each of its slots";
                    return Err(error(AssemblyErrorKind::Inconsistent, reason));
                }
                for (push, slot) in pushes.iter().zip(slots) {
                    self.declared(push, 0, &[slot])?;
                }
            }
            Item::Regroup { takes, ref leaves } => {
                body.retype(body.slots(takes), &slots_of(leaves)?)
            }
            Item::Shuffle(word) => body.shuffle(word),
            Item::Pick(place) => body.pick(place),
            Item::Roll(place) => body.roll(place),
            Item::Bury(place) => body.bury(place),
            Item::Let(count) => self.code.bind(count),
            Item::Get(distance) | Item::Move(distance) => self.code.get(distance),
            Item::Set(distance) => self.code.set(distance),
            Item::Control(flow) => self.code.follow(flow),
            Item::Spread(array) => self.spread(array)?,
            Item::NextElement => self.next_element(),
            Item::Element { name, access, array } => self.access(name, access, array)?,
            Item::Verbatim(_) | Item::EndVerbatim => {
                return Err(error(Unsupported, "WebAssembly has no `word_for_word`"));
            }
            Item::Arrive { .. } | Item::Assert(_) | Item::Call(_) => {
                return Err(error(Unsupported, "a function's inputs have one shape"));
            }
        }
        Ok(())
    }

    /// An instruction that was declared with its bytes.
    fn declared(
        &mut self,
        instruction: &Instruction,
        takes: usize,
        leaves: &[Slot],
    ) -> Result<(), AssemblyError> {
        if self.code.is_checked
            && let Some(checked) = &instruction.0.checked
        {
            self.as_it_is(checked, takes, &[leaves, &[Type::Bool.into()]].concat())?;
            self.code.body.assert();
            return Ok(());
        }
        if self.code.is_checked && instruction.0.can_wrap {
            let reason =
                format!("`{}` has no form for `checked`", super::quote(instruction.text()));
            return Err(error(Unsupported, reason));
        }
        self.as_it_is(instruction, takes, leaves)
    }

    fn as_it_is(
        &mut self,
        instruction: &Instruction,
        takes: usize,
        leaves: &[Slot],
    ) -> Result<(), AssemblyError> {
        if let Some(refusal) = &instruction.0.refusal {
            return Err(refusal.clone());
        }
        let body = &mut self.code.body;
        if instruction.0.is_top_first {
            (1..takes).for_each(|place| body.roll(place));
        }
        body.raw(body.slots(takes), leaves, instruction.bytes());
        if instruction.0.halts {
            // The validator may not know that it halts.
            if instruction.bytes() == [0] { body.stop() } else { body.trap() }
        }
        Ok(())
    }

    /// Moves the array of an `each` into locals. The turns have been written out.
    fn spread(&mut self, array: ArrayKind) -> Result<(), AssemblyError> {
        let element = slots_of(&[array.element])?;
        self.code.body.retype(element.len() * array.length, &element.repeat(array.length));
        let names = (0..array.length).map(|_| self.code.body.bind_value()).collect();
        self.elements.push((self.code.nesting(), names));
        Ok(())
    }

    fn next_element(&mut self) {
        // An `each` further in may have been left before its last turn.
        let nesting = self.code.nesting() - 1;
        while self.elements.pop_if(|each| each.0 > nesting).is_some() {}
        let name = self.elements.last_mut().and_then(|each| each.1.pop());
        let name = name.expect("an `each` has a turn for each element");
        self.code.body.get_value(&name);
        self.code.body.release_value(&name);
    }

    /// `at` or `put`. An array lies in locals, so an index that is computed needs a `br_table`.
    fn access(
        &mut self,
        name: usize,
        access: Access,
        array: ArrayKind,
    ) -> Result<(), AssemblyError> {
        let ((name, body), element) = (self.code.name(name), slots_of(&[array.element])?);
        if !body.type_at(0).is_integer() {
            return Err(error(Unsupported, "an index has to be an integer"));
        }
        let one = |body: &mut super::lower::Body, index: usize| {
            let locals = name[index * element.len()..].iter().map(|local| local.0);
            let part: Name = locals.zip(element.iter().copied()).collect();
            if access == Access::Put { body.set_value(&part) } else { body.get_value(&part) }
        };
        let literal = body.number_on_top().and_then(|index| usize::try_from(index).ok());
        if let Some(index) = literal.filter(|&index| index < array.length) {
            body.discard_push();
            one(body, index);
            return Ok(());
        }
        body.trap_unless_below(array.length as i64);
        body.resize_integer(Type::U32);
        body.open(BlockKind::Switch { arms: within_table(array.length)? });
        one(body, 0);
        for index in 1..array.length {
            body.next_arm();
            one(body, index);
        }
        body.end();
        Ok(())
    }
}

fn within_table(arms: usize) -> Result<u32, AssemblyError> {
    if arms > MOST_ARMS {
        return Err(error(TooLarge, format!("a `switch` has at most {MOST_ARMS} arms")));
    }
    Ok(arms as u32)
}
