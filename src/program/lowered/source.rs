//! The text of a program, as the macro has cut it into pieces.

use core::fmt;
use core::ops::Range;

use crate::flow::{Block, Flow, Jump};
use crate::program::checker::Checker;
use crate::word::engine::printer::Text;
use crate::word::engine::walk::Mark;
use crate::word::{SignatureNames, Word};

#[derive(Clone, Copy)]
pub enum Piece {
    /// Words that go on to the next.
    Words(&'static str),
    /// A word, and the name in its parentheses.
    On(&'static str, &'static str),
    Indexed(&'static str, usize),
    /// A word that does not return.
    Stop(&'static str),
    Let(&'static [&'static str]),
    /// A block, and its label.
    Open(Block, Option<&'static str>),
    /// The start of a block that is passed to a word.
    Argument,
    Else,
    Do,
    End,
    /// An exit, and its label with the number of labels that were declared after that one.
    Exit(Jump, Option<(u32, &'static str)>),
    /// The word at this index of [`Source::held`], whose text depends on its value or its type.
    Held(usize),
}

pub struct Source<'a> {
    pub names: SignatureNames,
    /// Whether the program has names or `return`s, which have to stay inside it when it is spliced.
    pub is_confined: bool,
    pub pieces: &'static [Piece],
    pub held: &'a [&'a dyn Prints],
}

impl Source<'_> {
    fn put(&self, pieces: &[Piece], text: &mut Text<'_>) {
        for &piece in pieces {
            match piece {
                Piece::Words(words) => text.plain(&words),
                Piece::On(word, name) => text.plain(&format_args!("{word}({name})")),
                Piece::Indexed(word, index) => text.plain(&format_args!("{word}({index})")),
                Piece::Stop(word) => text.element(Flow::Stop, &word),
                Piece::Let(names) => text.binding(names.iter()),
                Piece::Open(block, label) => text.open(block, label),
                // A block that is passed to a word may run any number of times, as the body of a loop does.
                Piece::Argument => {
                    text.element(Flow::Open { block: Block::Times, has_label: false }, &"{")
                }
                Piece::Else => text.mark(Mark::Else),
                Piece::Do => text.mark(Mark::Do),
                Piece::End => text.mark(Mark::End),
                Piece::Exit(jump, label) => text.exit(jump, label),
                Piece::Held(index) => self.held[index].print(text),
            }
        }
    }

    pub(super) fn write_body(&self, skips_first_let: bool, f: &mut dyn fmt::Write) -> fmt::Result {
        Text::write(f, skips_first_let, |text| self.put(self.pieces, text))
    }

    pub(super) fn write_spliced(&self, f: &mut dyn fmt::Write) -> fmt::Result {
        if !self.is_confined {
            return self.write_body(false, f);
        }
        Text::write(f, false, |text| {
            text.mark(Mark::Open(Block::Scope, None));
            self.put(self.pieces, text);
            text.mark(Mark::End);
        })
    }

    pub(super) fn write_part(&self, part: Range<usize>, f: &mut dyn fmt::Write) -> fmt::Result {
        Text::write(f, false, |text| self.put(&self.pieces[part], text))
    }

    pub(super) fn returns(&self) -> bool {
        Text::returns(|text| self.put(self.pieces, text))
    }

    pub(super) fn is_blank(&self) -> bool {
        let is_blank =
            |piece: &Piece| matches!(*piece, Piece::Held(at) if self.held[at].is_blank());
        self.pieces.iter().all(is_blank)
    }
}

/// The closure that shows the source of a tree.
pub trait Describes<Tree> {
    fn read<Y>(&self, tree: &Tree, reader: impl FnOnce(&Source<'_>) -> Y) -> Y;
}

impl<Tree, Stacks, F: Fn(&Tree, &mut dyn FnMut(Source<'_>)) -> Stacks> Describes<Tree> for F {
    fn read<Y>(&self, tree: &Tree, reader: impl FnOnce(&Source<'_>) -> Y) -> Y {
        let (mut reader, mut answer) = (Some(reader), None);
        self(tree, &mut |source| answer = reader.take().map(|reader| reader(&source)));
        answer.expect("the macro's closure shows its source once")
    }
}

/// A word without the type of its stack.
pub trait Prints {
    fn print(&self, text: &mut Text<'_>);
    fn is_blank(&self) -> bool;
}

/// A word where the stack is `S`.
pub struct OnStack<'a, S, W>(Checker<S>, &'a W);

impl<S> Checker<S> {
    #[inline]
    pub const fn printing<W>(self, word: &W) -> OnStack<'_, S, W> {
        OnStack(self, word)
    }
}

impl<S: StackFor<W>, W> Prints for OnStack<'_, S, W> {
    fn print(&self, text: &mut Text<'_>) {
        S::print(self.1, text);
    }

    fn is_blank(&self) -> bool {
        S::is_blank(self.1)
    }
}

/// `W: Word<Self>`, turned round so that rustc says nothing if a mistake has left the stack unknown.
pub trait StackFor<W> {
    fn print(word: &W, text: &mut Text<'_>);
    fn is_blank(word: &W) -> bool;
}

impl<S, W: Word<S>> StackFor<W> for S {
    fn print(word: &W, text: &mut Text<'_>) {
        text.word(word);
    }

    fn is_blank(word: &W) -> bool {
        word.is_blank()
    }
}
