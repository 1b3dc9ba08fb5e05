//! The last pass: from lines to a listing. Jumps get their offsets, and neighbours are merged.
//!
//! A *row* is an instruction at an offset. This pass assumes that each label that is jumped to has
//! one landing. It guarantees that no row spans a landing, and that a listing gives bytes only if
//! it is within the machine's limits.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::sync::Arc;

use super::AssemblyErrorKind::{Inconsistent, OutOfReach, TooDeep, TooLarge};
use super::item::Rope;
use super::layout::{Layout, Tactics};
use super::lower::{Action, Context, Label, Line, Options};
use super::routines;
use super::target::Target;
use super::value::Kind;
use super::{AssemblyError, Instruction, Primitive};
use crate::printable::printable_line;

/// Offsets move only when a jump to one grows longer, so they settle long before this.
const MOST_PASSES: usize = 64;

struct Row {
    offset: usize,
    instruction: Instruction,
    /// The line whose stack it leaves.
    line: usize,
}

pub struct Listing {
    target: Target,
    inputs: usize,
    lines: Vec<Line>,
    rows: Vec<Row>,
}

impl Listing {
    pub fn new(
        rope: &Rope,
        inputs: &[Kind],
        target: Target,
        layout: Layout,
        shows_stacks: bool,
    ) -> Result<Self, AssemblyError> {
        let attempt = |tactics, shows_stacks| Self::by(rope, inputs, target, tactics, shows_stacks);
        let mut tactics = Tactics::default();
        if layout.trials().is_empty() {
            return attempt(tactics, shows_stacks);
        }
        // Pictures of the stack take long to draw, so only the winner gets them.
        let mut best = attempt(tactics, false)?;
        for trial in layout.trials() {
            // A trial can fail by itself, as when it pushes a literal that has to stay one.
            if let Ok(other) = attempt(trial(tactics), false)
                && other.cost() < best.cost()
            {
                (best, tactics) = (other, trial(tactics));
            }
        }
        if shows_stacks { attempt(tactics, true) } else { Ok(best) }
    }

    /// Whether the machine cannot run it, and then its size. The limit on that is left aside, so
    /// that the bytes do not depend on the limit.
    fn cost(&self) -> (bool, usize) {
        let is_refused = self.rows.iter().any(|row| row.instruction.0.refusal.is_some());
        let size = self.rows.last().map_or(0, |row| row.offset + row.instruction.bytes().len());
        (is_refused || self.peak_depth() > self.target.most_slots, size)
    }

    fn by(
        rope: &Rope,
        inputs: &[Kind],
        target: Target,
        tactics: Tactics,
        shows_stacks: bool,
    ) -> Result<Self, AssemblyError> {
        let lower = |saves_slots| {
            let options = Options { shows_stacks, saves_slots, tactics };
            routines::lines(rope, inputs, &Context::new(target, options))
        };
        let mut lines = lower(false)?;
        if is_out_of_reach(&lines) {
            lines = Some(lower(true)?).filter(|lines| !is_out_of_reach(lines)).unwrap_or(lines);
        }
        let lines = without_idle_jumps(lines);
        let inputs = inputs.iter().map(|kind| kind.slots).sum::<usize>() + rope.notes.unseen;
        let mut offsets = HashMap::new();
        for _ in 0..MOST_PASSES {
            let (rows, found) = rows(&lines, &offsets, &target);
            if found == offsets {
                return Ok(Self { target, inputs, lines, rows });
            }
            offsets = found;
        }
        Err(AssemblyError::new(format!("{target} spells a jump shorter for a larger offset"))
            .of_kind(Inconsistent))
    }

    /// Each row, with the most slots that the stack holds while it runs.
    fn depths(&self) -> impl Iterator<Item = (&Row, usize)> {
        self.rows.iter().scan(self.inputs, |before, row| {
            let after = self.lines[row.line].depth;
            Some((
                row,
                after
                    .max(std::mem::replace(before, after))
                    .saturating_add(row.instruction.0.scratch),
            ))
        })
    }

    pub fn peak_depth(&self) -> usize {
        self.depths().fold(self.inputs, |peak, (_, depth)| peak.max(depth))
    }

    /// How many bytes at the end are data.
    pub fn data_len(&self) -> usize {
        let data = self.rows.iter().rev().take_while(|row| self.lines[row.line].action.is_data());
        data.map(|row| row.instruction.bytes().len()).sum()
    }

    pub fn to_bytes(&self) -> Result<Vec<u8>, AssemblyError> {
        let (target @ Target { most_slots, most_bytes, .. }, mut bytes) = (self.target, Vec::new());
        let too_deep = || {
            let needs = self.peak_depth();
            let reason = format!(
                "the stack of {target} holds {most_slots} slots, but the code needs {needs}"
            );
            AssemblyError::new(reason).of_kind(TooDeep)
        };
        if self.inputs > most_slots {
            return Err(too_deep());
        }
        for (Row { offset, instruction, .. }, depth) in self.depths() {
            bytes.extend(instruction.bytes());
            let error = match &instruction.0.refusal {
                Some(error) => error.clone(),
                None if depth > most_slots => too_deep(),
                None if bytes.len() > most_bytes => {
                    AssemblyError::new(format!("code for {target} has at most {most_bytes} bytes"))
                        .of_kind(TooLarge)
                }
                None => continue,
            };
            return Err(error.at(*offset, instruction.text()));
        }
        Ok(bytes)
    }
}

fn is_out_of_reach(lines: &[Line]) -> bool {
    let is_far =
        |it: &Instruction| it.0.refusal.as_ref().is_some_and(|error| error.kind() == OutOfReach);
    lines
        .iter()
        .any(|line| matches!(&line.action, Action::Plain(instruction) if is_far(instruction)))
}

/// Remembers what the machine has said of pairs of instructions, so that equal results are shared too.
#[derive(Default)]
struct Merges(HashMap<[usize; 2], ([Instruction; 2], Option<Instruction>)>);

impl Merges {
    const MOST: usize = 1 << 16;

    fn merge(&mut self, pair: [&Instruction; 2], target: &Target) -> Option<Instruction> {
        if self.0.len() == Self::MOST {
            self.0.clear();
        }
        // The entry keeps both alive, so that no others get their addresses.
        let entry = self.0.entry(pair.map(|it| Arc::as_ptr(&it.0).addr()));
        entry
            .or_insert_with(|| (pair.map(Instruction::clone), (target.merge)(pair[0], pair[1])))
            .1
            .clone()
    }
}

/// Takes out the jumps to the next instruction, and then the landings that nothing jumps to.
fn without_idle_jumps(mut lines: Vec<Line>) -> Vec<Line> {
    // From the end, so that a jump over one that is taken out is idle too.
    let mut landing_next = HashSet::new();
    lines.reverse();
    lines.retain(|line| {
        let is_idle = matches!(line.action, Action::Jump(label) if landing_next.contains(&label));
        match line.action {
            Action::Landing(label) => drop(landing_next.insert(label)),
            Action::Fence => {}
            _ if !is_idle && !landing_next.is_empty() => landing_next = HashSet::new(),
            _ => {}
        }
        !is_idle
    });
    lines.reverse();
    let used: HashSet<_> = lines.iter().filter_map(|line| line.action.target()).collect();
    lines.retain(|line| line.action.landing().is_none_or(|label| used.contains(&label)));
    lines.shrink_to_fit();
    debug_assert_eq!(lines.iter().filter_map(|line| line.action.landing()).count(), used.len());
    lines
}

/// The rows if the labels have these offsets, and the offsets that they then have.
fn rows(
    lines: &[Line],
    offsets: &HashMap<Label, usize>,
    target: &Target,
) -> (Vec<Row>, HashMap<Label, usize>) {
    let (mut rows, mut found) = (Vec::<Row>::with_capacity(lines.len()), HashMap::new());
    // Nothing merges with a row before this one, since a jump may land between them.
    let (mut barrier, mut merges) = (0, Merges::default());
    // Nor does anything merge with a row before this one, which has to stay as it is.
    let mut fence = 0;
    // A first guess makes each jump as short as it can be, so that jumps only ever grow.
    let is_absolute = target.has(Primitive::Jump(0));
    for (line, Line { action, .. }) in lines.iter().enumerate() {
        let mut offset = rows.last().map_or(0, |row| row.offset + row.instruction.bytes().len());
        let jump = |jump: fn(usize) -> Primitive, label| {
            target.spell_jump(
                jump(offsets.get(label).copied().unwrap_or(if is_absolute { 0 } else { offset })),
                offset,
            )
        };
        let mut instruction = match action {
            Action::Plain(instruction) => instruction.clone(),
            Action::Fence => {
                if !rows.last().is_some_and(|row| row.instruction.0.is_prefix) {
                    fence = rows.len();
                }
                continue;
            }
            Action::Data(data) => {
                rows.push(Row { offset, instruction: data.clone(), line });
                fence = rows.len();
                continue;
            }
            Action::Jump(label) => jump(Primitive::Jump, label),
            Action::JumpUnless(label) => jump(Primitive::JumpUnless, label),
            Action::JumpIfDone(label) => jump(Primitive::JumpIfDone, label),
            Action::PushOffset(label) => jump(Primitive::PushOffset, label),
            Action::Enter(_) | Action::Check(_) => unreachable!("`routines` has resolved these"),
            Action::Landing(label) => {
                if barrier == 0 || barrier < rows.len() {
                    rows.push(Row { offset, instruction: target.spell(Primitive::Landing), line });
                }
                found.insert(*label, rows[rows.len() - 1].offset);
                barrier = rows.len();
                continue;
            }
        };
        while let Some(last) = rows[barrier.max(fence)..].last()
            && last.instruction.0.refusal.is_none()
            && instruction.0.refusal.is_none()
            && let Some(merged) = merges.merge([&last.instruction, &instruction], target)
        {
            (offset, instruction) = (last.offset, merged);
            rows.pop();
        }
        rows.push(Row { offset, instruction, line });
    }
    (rows, found)
}

/// One line for each row, each after a line break.
impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = self.rows.iter().map(|row| row.instruction.text().chars().count());
        let width = widths.filter(|&width| width <= 32).max().unwrap_or(0);
        for Row { offset, instruction, line } in &self.rows {
            let (text, stack) = (
                printable_line(instruction.text()),
                self.lines[*line].picture.as_deref().map_or("", |it| it),
            );
            f.write_str(format!("\n{offset:>4}  {text:width$}  {stack}").trim_end())?;
        }
        self.to_bytes().err().iter().try_for_each(|error| write!(f, "\nerror: {error}"))
    }
}
