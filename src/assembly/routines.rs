//! The third pass: joining the lines of the main code to those of what it shares.
//!
//! That is its subroutines, and one place that fails. They lie where no code runs on into them, so
//! main code that does not halt ends with a jump over them. Data comes last of all, since a machine
//! may read the bytes before a landing to tell whether it is one. This pass guarantees that no `Enter`
//! and no `Check` is left, and that the depth of a call is the most that the stack holds during it.

use std::collections::HashMap;

use super::item::{MOST_ITEMS, Mode, Rope};
use super::lower::{Action, Context, Label, Line, Lowered, Role, lower};
use super::plan::{Plan, too_large};
use super::value::Kind;
use super::{AssemblyError, Primitive};

pub fn lines(main: &Rope, inputs: &[Kind], context: &Context) -> Result<Vec<Line>, AssemblyError> {
    let mut words = 0;
    let mut routine = |rope: &Rope, inputs: &[Kind], role: Role, mode: Mode| {
        let plan = Plan::new(rope, &context.target, mode)?;
        words += plan.nodes.len();
        if words > MOST_ITEMS {
            Err(too_large())
        } else {
            lower(&plan, inputs, rope.notes.unseen, role, context)
        }
    };
    let Lowered { mut lines, goes_on } = routine(main, inputs, Role::Main, Mode::default())?;
    let mut shared = Vec::new();
    while let Some(callee) = context.callee(shared.len()) {
        let (it, label) = (&callee.subroutine, callee.label);
        let role = Role::Subroutine { label, returns: it.outputs.is_some() };
        shared.push((
            it.body.notes.height,
            label,
            routine(&it.body, &it.inputs, role, callee.mode)?.lines,
        ));
    }

    let routines = shared.iter_mut().map(|it| &mut it.2).chain([&mut lines]);
    let data = take_data(routines.collect(), goes_on, context);

    let all = lines.iter().chain(shared.iter().flat_map(|it| &it.2));
    let failure =
        shares_failure(all, goes_on && shared.is_empty(), context).then(|| context.label());
    // A subroutine calls only lower ones, whose peaks are then known.
    shared.sort_by_key(|it| it.0);
    let mut peaks = HashMap::new();
    for (_, label, lines) in &mut shared {
        resolve(lines, failure, &peaks);
        peaks.insert(*label, peak(lines, context));
    }
    let first_call = lines.iter().position(|line| matches!(line.action, Action::Enter(_)));
    resolve(&mut lines, failure, &peaks);

    // Callers come first, since a jump at the end of one to the start of the next is taken out.
    let mut after: Vec<_> = shared.into_iter().rev().flat_map(|it| it.2).collect();
    let failing = failure
        .into_iter()
        .flat_map(|label| [Action::Landing(label), Action::Plain(context.spell(Primitive::Fail))])
        .map(|action| Line { action, depth: 0, picture: None });
    // A low offset is the shortest to jump to, and nothing runs on past a call.
    match first_call.map(|call| call + 1).filter(|&gap| gap < lines.len()) {
        Some(gap) => drop(lines.splice(gap..gap, failing)),
        None => after.extend(failing),
    }
    if let Some(last) = lines.last().filter(|_| goes_on && !after.is_empty()).cloned() {
        let end = context.label();
        lines.push(Line { action: Action::Jump(end), ..last.clone() });
        after.push(Line { action: Action::Landing(end), ..last });
    }
    lines.append(&mut after);
    lines.extend(data);
    Ok(lines)
}

/// Takes the data out of the routines, and returns the lines that end the code. If the machine
/// cannot keep every path from running into those, the data stays where it is.
fn take_data(routines: Vec<&mut Vec<Line>>, goes_on: bool, context: &Context) -> Vec<Line> {
    let has_bytes =
        |line: &Line| matches!(&line.action, Action::Data(it) if !it.bytes().is_empty());
    if !routines.iter().any(|lines| lines.iter().any(has_bytes))
        || !context.has_jumps
        || goes_on && !context.has(Primitive::Stop)
    {
        return Vec::new();
    }
    let mut actions =
        Vec::from_iter(goes_on.then(|| Action::Plain(context.spell(Primitive::Stop))));
    for lines in routines {
        actions.extend(lines.extract_if(.., |line| line.action.is_data()).map(|line| line.action));
    }
    actions.into_iter().map(|action| Line { action, depth: 0, picture: None }).collect()
}

/// One `assert` is shorter on its own than with a jump over the place where it fails.
fn shares_failure<'a>(
    lines: impl Iterator<Item = &'a Line>,
    costs_a_jump: bool,
    context: &Context,
) -> bool {
    let mut asserts = 0;
    for line in lines {
        match line.action {
            Action::Check(None) => return true,
            Action::Check(Some(_)) => asserts += 1,
            _ => {}
        }
    }
    asserts > usize::from(costs_a_jump) && context.has_jumps && context.has(Primitive::Fail)
}

fn resolve(lines: &mut [Line], failure: Option<Label>, peaks: &HashMap<Label, usize>) {
    for line in lines {
        match (&line.action, failure) {
            (&Action::Enter(label), _) => {
                (line.action, line.depth) = (Action::Jump(label), line.depth + peaks[&label])
            }
            (Action::Check(_), Some(label)) => line.action = Action::JumpUnless(label),
            (Action::Check(Some(instruction)), None) => {
                line.action = Action::Plain(instruction.clone())
            }
            _ => {}
        }
    }
}

/// The most slots that a subroutine holds, its inputs included.
fn peak(lines: &[Line], context: &Context) -> usize {
    let jumps = [Primitive::Jump(0), Primitive::JumpUnless(0), Primitive::JumpIfDone(0)];
    let for_jumps = jumps
        .map(|jump| context.target.spell_jump(jump, 0).0.scratch)
        .into_iter()
        .max()
        .unwrap_or(0);
    let depths = lines.iter().scan(0, |before, line| {
        let scratch = match &line.action {
            Action::Plain(instruction) => instruction.0.scratch,
            Action::Fence => 0,
            _ => for_jumps,
        };
        Some(line.depth.max(std::mem::replace(before, line.depth)).saturating_add(scratch))
    });
    depths.max().unwrap_or(0)
}
