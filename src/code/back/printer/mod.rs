//! Writing code as the text that parses back to it.

mod loans;

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fmt::{self, Display};
use std::sync::{Arc, Weak};

use loans::Loans;
use typed_stack_vocabulary::{is_built_in, is_plain_name, text_of};

use crate::code::bytecode::{
    Array, Contents, Fault, Function, MAX_WORDS, Op, Rope, Scopes, Signature, Type, without_exits,
};
use crate::flow::Flow;
use crate::newer_std::written_by;
use crate::shape::write_signature;
use crate::word::engine::spelling::{quoted, written_name};

/// Why a printer is not [faithful](Printer::is_faithful).
pub const ENTANGLED: &str = "the code has no text: it uses an array or a variable both directly and \
                             through a dictionary's word that calls the host";

/// Prints one piece of code. It chooses a spelling for each function and variable, since two may have one
/// name.
#[derive(Default)]
pub struct Printer {
    /// The functions that need a `def`, in the order in which they are first called.
    functions: Vec<(Arc<Function>, Arc<Rope>)>,
    /// The arrays, in the order in which they first appear.
    arrays: Vec<Arc<Array>>,
    /// The spelling of each function, variable and array, by its address.
    spellings: HashMap<usize, String>,
    /// The words that a dictionary has to lend.
    lent: HashSet<String>,
    /// The lent words, and the other names that the dictionary is known to have. They hide built-in words.
    hiding: HashSet<String>,
    loans: Loans,
}

/// The operations that text shows: all but those inside a lent word that calls the host.
fn shown<'a>(mut ops: impl Iterator<Item = &'a Op>) -> impl Iterator<Item = &'a Op> {
    std::iter::from_fn(move || {
        let op = ops.next()?;
        let mut nesting = usize::from(lent_name(op).is_some() && op.opens_block());
        while nesting > 0 {
            let inner = ops.next()?;
            nesting += usize::from(inner.opens_block());
            nesting -= usize::from(matches!(inner, Op::End));
        }
        Some(op)
    })
}

/// The name of a word that only a dictionary can give a meaning.
fn lent_name(op: &Op) -> Option<&str> {
    match op {
        Op::Host(host) => Some(&host.name),
        Op::Call(function) if function.is_lent => Some(&function.name),
        Op::Lent(loan) if loan.calls_host => Some(&loan.name),
        _ => None,
    }
}

/// Spells a name that the text does not define. It gets quotes if it could be read as a built-in word.
fn foreign_name(name: &str) -> String {
    if is_built_in(name) { quoted(name).to_string() } else { written_name(name).to_string() }
}

fn plain_word(op: &Op) -> Option<&'static str> {
    match op {
        Op::Shuffle(word) => Some(word.name()),
        Op::Unary(word) => Some(word.name()),
        Op::Binary(word) => Some(word.name()),
        Op::Assert(message) | Op::Fail(message) if message.is_empty() => op.fault_name(),
        _ => None,
    }
}

/// Gives out names that have not been taken.
#[derive(Default)]
struct Spellings(HashMap<String, usize>);

impl Spellings {
    fn fresh(&mut self, name: &str) -> String {
        let mut spelling = name.to_owned();
        while self.0.contains_key(&spelling) {
            let uses = self.0.entry(name.into()).or_default();
            *uses += 1;
            spelling = format!("{name}_{}", *uses + 1);
        }
        self.0.insert(spelling.clone(), 0);
        spelling
    }
}

impl Printer {
    /// A printer for this rope, or `None` if the code is too large. Doubling a fragment 64 times is quick,
    /// but printing the result would never end. It assumes a main rope [`without_exits`].
    pub fn new(main: &Rope) -> Option<Self> {
        let mut printer = Self { loans: Loans::of(main)?, ..Self::default() };
        let (mut words, mut variables, mut called) =
            (HashSet::new(), Spellings::default(), Vec::new());
        let (mut body, mut visited, mut total) = (None::<Arc<Rope>>, 0, 0_usize);
        let mut arrays = Spellings::default();
        main.notes.arrays.iter().for_each(|array| printer.declare(array, &mut arrays));
        loop {
            let rope = body.as_deref().unwrap_or(main);
            total = Some(total.saturating_add(rope.words)).filter(|&total| total <= MAX_WORDS)?;
            printer.hiding.extend(rope.notes.hiding.all().cloned());
            for op in shown(rope.ops()?) {
                op.array().into_iter().for_each(|array| printer.declare(array, &mut arrays));
                if let Some(name) = lent_name(op) {
                    printer.lent.insert(name.into());
                    continue;
                }
                match op {
                    Op::Call(function)
                        if printer
                            .spellings
                            .insert(Arc::as_ptr(function).addr(), String::new())
                            .is_none() =>
                    {
                        called.push(function.clone());
                        let body = function.body.get().and_then(Weak::upgrade);
                        if let Some(body) = body {
                            let body = match without_exits(&body, &function.signature.inputs)? {
                                Cow::Owned(resolved) => resolved.into(),
                                Cow::Borrowed(_) => body,
                            };
                            printer.functions.push((function.clone(), body));
                        }
                    }
                    Op::Load(variable) | Op::Store(variable) => {
                        let spelling = printer.spellings.entry(Arc::as_ptr(variable).addr());
                        spelling.or_insert_with(|| variables.fresh(&variable.name));
                    }
                    _ => words.extend(plain_word(op)),
                }
            }
            let Some((_, next)) = printer.functions.get(visited) else { break };
            (body, visited) = (Some(next.clone()), visited + 1);
        }
        printer.hiding.extend(printer.lent.iter().cloned());
        let taken = words
            .into_iter()
            .flat_map(|word| [word.to_owned(), word.to_uppercase(), printer.built_in(word)]);
        let mut names =
            Spellings(taken.chain(printer.lent.iter().cloned()).map(|name| (name, 0)).collect());
        for function in called {
            printer.spellings.insert(Arc::as_ptr(&function).addr(), names.fresh(&function.name));
        }
        Some(printer)
    }

    /// Whether only a dictionary can read the text.
    #[cfg(feature = "serde")]
    pub fn needs_dictionary(&self) -> bool {
        !self.lent.is_empty()
    }

    /// Whether some text has the meaning of the code. If none does, the code prints as a text that does not
    /// parse.
    pub fn is_faithful(&self) -> bool {
        self.loans.can_be_printed()
    }

    /// A spelling of a built-in word that no dictionary hides. Built-in words are read in any letter case,
    /// and lent names only in their own. If every spelling is hidden, the result is one that does not
    /// parse.
    fn built_in(&self, word: &str) -> String {
        if !is_plain_name(word) || !self.hiding.contains(word) {
            return word.into();
        }
        let with_capitals = |capitals: usize| -> String {
            let letter = |(at, c): (usize, char)| {
                if capitals >> at & 1 == 1 { c.to_ascii_uppercase() } else { c }
            };
            word.char_indices().map(letter).collect()
        };
        let mut spellings = (0..1 << word.len()).rev().map(with_capitals);
        spellings.find(|it| !self.hiding.contains(it)).unwrap_or_else(|| format!("#{word}"))
    }

    fn declare(&mut self, array: &Arc<Array>, names: &mut Spellings) {
        self.spellings.entry(Arc::as_ptr(array).addr()).or_insert_with(|| {
            self.arrays.push(array.clone());
            names.fresh(&array.name)
        });
    }

    fn spelling<T>(&self, item: &Arc<T>) -> Option<&str> {
        self.spellings.get(&Arc::as_ptr(item).addr()).map(String::as_str)
    }

    /// Writes whole code: its signature, its functions and its words.
    pub fn write_code(
        signature: &Signature,
        main: &Rope,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        if let Some(source) = &main.notes.source {
            return f.write_str(source);
        }
        write_header(signature, main, f)?;
        let main = without_exits(main, &signature.inputs);
        let Some((main, printer)) = main.as_deref().and_then(|main| Some((main, Self::new(main)?)))
        else {
            return write!(f, " … {}", Fault::TooLarge);
        };
        if !printer.is_faithful() {
            return write!(f, " … {ENTANGLED}");
        }
        printer.write_definitions(f)?;
        printer.write_ops(" ", main.ops().into_iter().flatten(), main.notes.has_named_inputs, f)
    }

    /// Writes code that is spliced into a `Program`.
    ///
    /// Its functions, variables and arrays would clash with those of other parts, so code that has any is
    /// put in `#( )`, which does not parse.
    pub fn write_spliced(
        main: &Arc<Rope>,
        inputs: &[Type],
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let mut spliced = Rope::default();
        spliced.splice(main);
        let spliced = without_exits(&spliced, inputs);
        let Some((spliced, printer)) = spliced.as_deref().and_then(|it| Some((it, Self::new(it)?)))
        else {
            return write!(f, "… {}", Fault::TooLarge);
        };
        let words =
            written_by(|f| printer.write_ops("", spliced.ops().into_iter().flatten(), false, f));
        if printer.spellings.is_empty() && printer.is_faithful() {
            words.fmt(f)
        } else {
            write!(f, "#({words})")
        }
    }

    fn write_definitions(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for array in &self.arrays {
            let Array { ty, length, contents, .. } = &**array;
            write!(f, " array {}: ", written_name(self.spelling(array).unwrap_or_default()))?;
            if self.loans.own(array) {
                f.write_str("lent ")?;
            }
            match contents {
                Contents::Zeros => write!(f, "[{ty}; {length}]")?,
                Contents::Text(text) => write!(f, "[{ty}] = {}", quoted(text))?,
                Contents::Values(values) => {
                    let values: Vec<_> = values.iter().map(ToString::to_string).collect();
                    write!(f, "[{ty}] = [{}]", values.join(", "))?;
                }
            }
        }
        self.functions.iter().try_for_each(|(function, body)| {
            write!(f, " def {} ", written_name(self.spelling(function).unwrap_or_default()))?;
            write_header(&function.signature, body, f)?;
            f.write_str(" {")?;
            self.write_ops(" ", body.ops().into_iter().flatten(), body.notes.has_named_inputs, f)?;
            f.write_str(" }")
        })
    }

    /// Writes the words, the first after `lead`. The signature may have shown the first already.
    pub fn write_ops<'a>(
        &self,
        mut lead: &str,
        ops: impl Iterator<Item = &'a Op>,
        skips_first: bool,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let (mut ops, mut scopes) = (shown(ops).peekable(), Scopes::default());
        if skips_first && let Some(op) = ops.next() {
            scopes.follow(op);
        }
        while let Some(op) = ops.next() {
            if !matches!((op, ops.peek()), (Op::Else, Some(Op::End))) {
                f.write_str(lead)?;
                lead = " ";
                self.write_op(op, &scopes, f)?;
            }
            if lent_name(op).is_none() {
                scopes.follow(op);
            }
        }
        Ok(())
    }

    fn write_op(&self, op: &Op, scopes: &Scopes, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(label) = op.label() {
            write!(f, "'{}: ", written_name(label))?;
        }
        // A name hides a word of the same spelling, but not inside `#{ }`.
        let mut unhidden = |name: &str, text: &dyn Display| match scopes.find(name) {
            Some(_) => write!(f, "#{{ {text} }}"),
            None => text.fmt(f),
        };
        if let Some(word) = plain_word(op) {
            let word = self.built_in(word);
            return unhidden(&word, &word);
        }
        if let Some(name) = lent_name(op) {
            return unhidden(name, &foreign_name(name));
        }
        let variable = |variable| written_name(self.spelling(variable).unwrap_or_default());
        match op {
            Op::Call(function) => {
                let name = self.spelling(function).unwrap_or(&function.name);
                match function.body.get().is_some_and(|body| body.strong_count() > 0) {
                    true => unhidden(name, &written_name(name)),
                    false => unhidden(name, &foreign_name(name)),
                }
            }
            Op::Lent(loan) if self.loans.are_marked() => {
                write!(f, "lent({}) {{", written_name(&loan.name))
            }
            Op::Push(value) => write!(f, "{value}"),
            Op::Pick(place) => write!(f, "pick({place})"),
            Op::Roll(place) => write!(f, "roll({place})"),
            Op::Bury(place) => write!(f, "bury({place})"),
            Op::Discard(count) => write!(f, "drop({count})"),
            Op::Assert(message) => write!(f, "assert({})", quoted(message)),
            Op::Fail(message) => write!(f, "fail({})", quoted(message)),
            Op::Let(names) => {
                let names: Vec<_> =
                    names.iter().map(|name| written_name(name).to_string()).collect();
                write!(f, "let({})", names.join(", "))
            }
            Op::Get(_, name) => written_name(name).fmt(f),
            Op::Set(_, name) => write!(f, "set({})", written_name(name)),
            Op::Move(_, name) => write!(f, "move({})", written_name(name)),
            Op::Load(it) => write!(f, "${}", variable(it)),
            Op::Store(it) => write!(f, "set(${})", variable(it)),
            Op::Exit(jump, None) => jump.fmt(f),
            Op::Exit(jump, Some((_, label))) => write!(f, "{jump} '{}", written_name(label)),
            Op::At(array) | Op::Put(array) | Op::Len(array) => {
                let word = op.fault_name().unwrap_or(const { text_of("Len") });
                write!(f, "{word}({})", written_name(self.spelling(array).unwrap_or(&array.name)))
            }
            Op::Place(place) => write!(f, "@({}, {}) {{", place.line, place.column),
            // This exit has escaped its block, and so has no text.
            Op::Leave(_) => f.write_str("#exit"),
            Op::Bare(None) | Op::Lent(_) => f.write_str("'_: {"),
            Op::Else => f.write_str("} else {"),
            Op::Do => f.write_str("} do {"),
            Op::End => f.write_str("}"),
            _ => match op.flow() {
                Flow::Open { block, .. } => block.fmt(f),
                _ => unreachable!("the others are plain words"),
            },
        }
    }
}

pub fn write_header(signature: &Signature, body: &Rope, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    fn labelled(name: Option<&str>, ty: Type) -> impl Display {
        written_by(move |f| match name {
            Some(name) => write!(f, "{}: {ty}", written_name(name)),
            None => ty.fmt(f),
        })
    }
    let inputs = signature.inputs.iter().enumerate();
    let outputs = signature.outputs.iter().enumerate();
    write_signature(
        inputs.map(|(at, &ty)| labelled(body.input_names().get(at).map(|name| name.as_str()), ty)),
        outputs.map(|(at, &ty)| {
            labelled(body.notes.result_names.get(at).and_then(Option::as_deref), ty)
        }),
        f,
    )
}
