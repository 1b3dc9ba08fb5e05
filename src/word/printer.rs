//! The engine that runs any word as it is, and prints it.

use core::fmt::{self, Display};

use super::spelling::written_name;
use super::walk::{Allows, Block, Engine, Mark};
use super::watch::Blind;
use super::{Word, name};

pub struct Direct;

impl Blind for Direct {}

impl<W, S> Allows<W, S> for Direct {}

impl Engine for Direct {
    type Sink<'a> = Text<'a>;

    fn mark(text: &mut Text<'_>, mark: Mark<'_>) {
        text.mark(mark);
    }
}

/// Words with spaces between them.
pub struct Text<'a> {
    out: &'a mut dyn fmt::Write,
    lead: &'static str,
    /// An empty `else` is left out, so one is written only when a word follows it.
    is_else_pending: bool,
    skips_let: bool,
    result: fmt::Result,
}

impl Text<'_> {
    pub fn write(
        out: &mut dyn fmt::Write,
        skips_first_let: bool,
        words: impl FnOnce(&mut Text<'_>),
    ) -> fmt::Result {
        let mut text = Text {
            out,
            lead: "",
            is_else_pending: false,
            skips_let: skips_first_let,
            result: Ok(()),
        };
        words(&mut text);
        text.result
    }

    pub fn word<S>(&mut self, word: &(impl Word<S> + ?Sized)) {
        if !word.is_blank() {
            self.put(&fmt::from_fn(|f| word.write_text(f)));
        }
    }

    fn put(&mut self, word: &dyn Display) {
        let pending = if core::mem::take(&mut self.is_else_pending) { "} else { " } else { "" };
        self.result = self.result.and_then(|()| write!(self.out, "{}{pending}{word}", self.lead));
        self.lead = " ";
    }

    pub fn mark(&mut self, mark: Mark<'_>) {
        match mark {
            Mark::Open(Block::Scope) => self.put(&"#{"),
            Mark::Open(block) => self.put(&format_args!("{block} {{")),
            Mark::Else => self.is_else_pending = true,
            Mark::Do => self.put(&"} do {"),
            Mark::End => {
                self.is_else_pending = false;
                self.put(&"}");
            }
            Mark::Let(_) if core::mem::take(&mut self.skips_let) => {}
            Mark::Let(names) => self.put(&fmt::from_fn(|f| {
                let (mut result, mut lead) = (f.write_str(name!(Let)), "(");
                names(&mut |name| {
                    result = result.and_then(|()| write!(f, "{lead}{}", written_name(name)));
                    lead = ", ";
                });
                result.and_then(|()| f.write_str(")"))
            })),
            Mark::Get(_, name) => self.put(&written_name(name)),
            Mark::Set(_, name) => self.put(&format_args!("{}({})", name!(Set), written_name(name))),
            Mark::Move(_, name) => {
                self.put(&format_args!("{}({})", name!(Move), written_name(name)))
            }
            Mark::Break => self.put(&name!(Break)),
            Mark::Continue => self.put(&name!(Continue)),
            Mark::Return => self.put(&name!(Return)),
            Mark::Other(word) => self.put(word),
        }
    }
}

impl Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::If => name!(If),
            Self::IfSome => name!(IfSome),
            Self::IfOk => name!(IfOk),
            Self::While => name!(While),
            Self::Times => name!(Times),
            Self::Each => name!(Each),
            Self::Dip(1) => name!(Dip),
            Self::Dip(count) => return write!(f, "{}({count})", name!(Dip)),
            Self::Checked => name!(Checked),
            Self::Scope => "#",
            Self::Match => name!(Match),
            Self::Arm(pattern) => return write!(f, "{pattern} =>"),
        })
    }
}
