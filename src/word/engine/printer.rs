//! The engine that runs any word as it is, and prints it.

use core::fmt::{self, Display};

use super::walk::{Allows, Blind, Engine, Mark};
use crate::flow::{Block, Flow, Jump, ShallowReach};
use crate::word::{Word, name};

pub struct Direct;

impl Blind for Direct {}

impl<W, S> Allows<W, S> for Direct {}

impl Engine for Direct {
    type Sink<'a> = Text<'a>;

    fn mark(text: &mut Text<'_>, mark: Mark<'_>) {
        text.mark(mark);
    }
}

/// Words with spaces between them, less those that can never run.
pub struct Text<'a> {
    /// `None` if all that is asked is whether the words return.
    out: Option<&'a mut dyn fmt::Write>,
    reach: ShallowReach,
    lead: &'static str,
    /// An empty `else` is left out, so one is written only when a word follows it.
    is_else_pending: bool,
    skips_let: bool,
    result: fmt::Result,
}

impl<'a> Text<'a> {
    fn of(
        out: Option<&'a mut dyn fmt::Write>,
        skips_let: bool,
        words: impl FnOnce(&mut Self),
    ) -> Self {
        let reach = ShallowReach::default();
        let mut text =
            Self { out, reach, lead: "", is_else_pending: false, skips_let, result: Ok(()) };
        words(&mut text);
        text
    }

    pub fn write(
        out: &'a mut dyn fmt::Write,
        skips_first_let: bool,
        words: impl FnOnce(&mut Self),
    ) -> fmt::Result {
        Self::of(Some(out), skips_first_let, words).result
    }

    pub fn returns(words: impl FnOnce(&mut Self)) -> bool {
        Self::of(None, false, words).reach.returns()
    }

    pub fn word<S>(&mut self, word: &(impl Word<S> + ?Sized)) {
        let flow = if word.returns() { Flow::Plain } else { Flow::Stop };
        if self.reach.follow(flow) && !word.is_blank() {
            self.put(&fmt::from_fn(|f| word.write_text(f)));
        }
    }

    fn put(&mut self, word: &dyn Display) {
        let Some(out) = &mut self.out else { return };
        let pending = if core::mem::take(&mut self.is_else_pending) { "} else { " } else { "" };
        self.result = self.result.and_then(|()| write!(out, "{}{pending}{word}", self.lead));
        self.lead = " ";
    }

    pub fn mark(&mut self, mark: Mark<'_>) {
        if !self.reach.follow(mark.flow()) {
            return;
        }
        match mark {
            Mark::Open(block, Some(label)) => {
                self.put(&format_args!("'{}: {block}", label.written()))
            }
            Mark::Open(Block::Bare, None) => self.put(&"'_: {"),
            Mark::Open(block, None) => self.put(&block),
            Mark::Else => self.is_else_pending = true,
            Mark::Do => self.put(&"} do {"),
            Mark::End => {
                self.is_else_pending = false;
                self.put(&"}");
            }
            Mark::Let(..) if core::mem::take(&mut self.skips_let) => {}
            Mark::Let(names, count) => self.put(&fmt::from_fn(|f| {
                f.write_str(name!(Let))?;
                let mut lead = "(";
                for name in names.latest(count) {
                    write!(f, "{}{}", core::mem::replace(&mut lead, ", "), name.written())?;
                }
                f.write_str(")")
            })),
            Mark::Get(name) => self.put(&name.written()),
            Mark::Set(name) => self.put(&format_args!("{}({})", name!(Set), name.written())),
            Mark::Move(name) => self.put(&format_args!("{}({})", name!(Move), name.written())),
            Mark::Elements(word, name) => self.put(&format_args!("{word}({})", name.written())),
            Mark::Exit(jump, None) => self.put(&jump),
            Mark::Exit(jump, Some(label)) => self.put(&format_args!("{jump} '{}", label.written())),
            Mark::Other(word) => self.put(word),
        }
    }
}

impl Display for Jump {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Break => name!(Break),
            Self::Continue => name!(Continue),
            Self::Return => name!(Return),
        })
    }
}

/// The word, and its opening brace.
impl Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = match self {
            Self::If => name!(If),
            Self::IfSome => name!(IfSome),
            Self::IfOk => name!(IfOk),
            Self::While => name!(While),
            Self::Times => name!(Times),
            Self::Each => name!(Each),
            Self::Loop => name!(Loop),
            Self::Dip(1) => name!(Dip),
            Self::Checked => name!(Checked),
            Self::Match => name!(Match),
            Self::Dip(count) => return write!(f, "{}({count}) {{", name!(Dip)),
            Self::Arm(pattern) => return write!(f, "{pattern} => {{"),
            Self::Scope => return f.write_str("#{"),
            Self::Bare => return f.write_str("{"),
        };
        write!(f, "{word} {{")
    }
}
