//! `Direct`, the engine that runs any word as it is, and the text that it prints.

use core::fmt::{self, Display};

use super::late::LateWords;
use super::spelling::Mention;
use super::walk::{Allows, Blind, Engine, Mark};
use crate::flow::{Block, Flow, Jump, ShallowReach};
use crate::newer_std::written_by;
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

/// Text that is being printed: words with spaces between them. It leaves out the words that can never run.
pub struct Text<'a> {
    /// Where the text goes. It is `None` if the only question is whether the words return.
    out: Option<&'a mut dyn fmt::Write>,
    reach: ShallowReach,
    lead: &'static str,
    /// An empty `else` is left out, so one is written only when a word follows it.
    is_else_pending: bool,
    skips_let: bool,
    /// The late words whose spellings have been bound as names.
    hidden: LateWords,
    result: fmt::Result,
}

impl<'a> Text<'a> {
    fn of(
        out: Option<&'a mut dyn fmt::Write>,
        skips_let: bool,
        words: impl FnOnce(&mut Self),
    ) -> Self {
        let reach = ShallowReach::default();
        let hidden = LateWords::default();
        let mut text = Self {
            out,
            reach,
            lead: "",
            is_else_pending: false,
            skips_let,
            hidden,
            result: Ok(()),
        };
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
            let text = written_by(|f| word.write_text(f));
            match self.hidden.hide_part_of(&text) {
                true => self.put(&format_args!("#{{ {text} }}")),
                false => self.put(&text),
            }
        }
    }

    fn put(&mut self, word: &dyn Display) {
        let Some(out) = &mut self.out else { return };
        let pending = if core::mem::take(&mut self.is_else_pending) { "} else { " } else { "" };
        self.result = self.result.and_then(|()| write!(out, "{}{pending}{word}", self.lead));
        self.lead = " ";
    }

    /// Writes an element, unless it can never run.
    pub fn element(&mut self, flow: Flow, text: &dyn Display) {
        if self.reach.follow(flow) {
            self.put(text);
        }
    }

    pub fn plain(&mut self, text: &dyn Display) {
        self.element(Flow::Plain, text);
    }

    pub fn open(&mut self, block: Block, label: Option<impl Display>) {
        let flow = Flow::Open { block, has_label: label.is_some() };
        match (block, label) {
            (_, Some(label)) => self.element(flow, &format_args!("'{label}: {block}")),
            (Block::Bare, None) => self.element(flow, &"'_: {"),
            (_, None) => self.element(flow, &block),
        }
    }

    /// Writes an exit. Its label comes with the number of labels that were declared after that one.
    pub fn exit(&mut self, jump: Jump, label: Option<(u32, impl Display)>) {
        match label {
            Some((distance, label)) => {
                self.element(Flow::Exit(jump, Some(distance)), &format_args!("{jump} '{label}"))
            }
            None => self.element(Flow::Exit(jump, None), &jump),
        }
    }

    pub fn binding(&mut self, names: impl Iterator<Item: Display> + Clone) {
        if self.out.is_some() {
            names.clone().for_each(|name| self.hidden.add(LateWords::within(&name)));
        }
        if !self.reach.follow(Flow::Bind) || core::mem::take(&mut self.skips_let) {
            return;
        }
        self.put(&written_by(|f| {
            f.write_str(name!(Let))?;
            let mut lead = "(";
            for name in names.clone() {
                write!(f, "{}{name}", core::mem::replace(&mut lead, ", "))?;
            }
            f.write_str(")")
        }));
    }

    pub fn mark(&mut self, mark: Mark<'_>) {
        match mark {
            Mark::Open(block, label) => self.open(block, label.map(Mention::written)),
            Mark::Else => self.is_else_pending |= self.reach.follow(Flow::Middle),
            Mark::Do => self.element(Flow::Middle, &"} do {"),
            Mark::End => {
                if self.reach.follow(Flow::End) {
                    self.is_else_pending = false;
                    self.put(&"}");
                }
            }
            Mark::Let(names, count) => self.binding(names.latest(count).map(Mention::written)),
            Mark::Get(name) => self.plain(&name.written()),
            Mark::Set(name) => self.plain(&format_args!("{}({})", name!(Set), name.written())),
            Mark::Move(name) => self.plain(&format_args!("{}({})", name!(Move), name.written())),
            Mark::Elements(word, name) => self.plain(&format_args!("{word}({})", name.written())),
            Mark::Exit(jump, label) => self.exit(jump, label.map(|it| (it.distance, it.written()))),
            Mark::Other(word) => self.plain(word),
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

/// A block displays as its word and the opening brace.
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
