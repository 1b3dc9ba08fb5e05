//! Loops, labels, and the exits that leave them.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Error, Result};
use typed_stack_vocabulary::Entry;

use super::bindings::{Namespace, Use, type_of, value_of};
use super::{Checks, Part};
use crate::syntax::{Kind, Loop, Word, always_exits, has_break};
use crate::tree::Way::{Body, Field};
use crate::wording;

impl Checks<'_> {
    pub(super) fn looping(
        &mut self,
        Loop { entry, label, condition, body }: &Loop,
        word: &Word,
    ) -> Result<TokenStream> {
        let growth = match condition {
            Some(condition) => crate::growth::of_block(condition).map(|grown| 1 - grown),
            None => Some(-isize::from(entry.text == "each")),
        };
        let words = body;
        let is_endless = word.kind.always_exits();
        let path = self.path(if is_endless { "Forever" } else { entry.ty });
        let (outer, first_read) =
            (std::mem::replace(&mut self.scope.is_in_loop, false), self.reads.len());
        // `start` puts the stack that the loop leaves in `__kept`, and the one that a turn starts from in
        // `__continues`.
        let (start, value) = match condition {
            Some(condition) if always_exits(condition) => {
                return Err(Error::new(word.span, "the condition of this `while` always exits"));
            }
            Some(condition) => {
                let condition = self.inside(&[Field(0)], |this| this.block(condition))?;
                let open = self.open(entry, &[], word);
                (
                    hygienic!(let __continues = __s; let (__s, _, __condition) = #condition; #open),
                    hygienic!(#path(__condition, __body)),
                )
            }
            None if entry.text == "loop" => {
                let left = if is_endless { hygienic!(__s.gone()) } else { hygienic!(__s) };
                (hygienic!(let (__kept, __continues) = (#left, __s);), hygienic!(#path(__body)))
            }
            None => {
                let open = self.open(entry, &[], word);
                (hygienic!(#open let __continues = __kept;), hygienic!(#path(__body)))
            }
        };
        self.scope.is_in_loop = true;
        let ways: Vec<_> = [Field(usize::from(condition.is_some()))]
            .into_iter()
            .chain(label.as_ref().map(|_| Field(0)))
            .collect();
        let stacks = hygienic!(__kept.pair(__continues));
        let (ty, body) =
            self.inside(&ways, |this| this.under_label(label.as_ref(), word, &stacks, body))?;
        self.note_turn(first_read);
        self.scope.is_in_loop = outer;
        let (wording, blame) = self.at_the_end(words, growth, wording::turn(), word.blame());
        let (pin, end) = (self.pin(), self.agree(&wording, &hygienic!(__continues), blame));
        let labelled = ty.map(|ty| quote!(.labelled::<#ty>()));
        Ok(hygienic! {
            let __outside = __live;
            #pin #start
            let __breaks = __kept;
            let (__s, _, __body) = #body;
            #end
            (__kept.after(__s), __outside, #value #labelled)
        })
    }

    pub(super) fn labelled(
        &mut self,
        label: &Ident,
        body: &[Word],
        word: &Word,
    ) -> Result<TokenStream> {
        let root = self.root;
        let (open, gone) = (self.phantom(&quote!(_)), self.phantom(&quote!(#root::shape::Gone)));
        let (left, end) = match has_break(body, Some(label), false) {
            true => {
                let check = self.agree(&wording::end("break"), &hygienic!(__left), word.blame());
                (&open, hygienic!(#check let __s = __left.after(__s);))
            }
            false => (&gone, TokenStream::new()),
        };
        let stacks = hygienic!(__left.pair(#gone));
        let (ty, body) =
            self.inside(&[Body], |this| this.under_label(Some(label), word, &stacks, body))?;
        let pin = self.pin();
        Ok(hygienic! {
            let (__left, __outside) = (#left, __live);
            #pin
            let (__s, _, __body) = #body;
            #end
            (__s, __outside, __left.labelled::<#ty, _>(__body))
        })
    }

    /// A statement after which the names so far cannot be moved.
    fn pin(&self) -> Option<TokenStream> {
        self.scope.has_moves.then(|| hygienic!(let __live = __live.pinned();))
    }

    /// Checks a block with its label in sight, and gives the label's type and the block's checks.
    ///
    /// `stacks` is the pair of the stacks that a `break` and a `continue` to the label must leave.
    fn under_label(
        &mut self,
        label: Option<&Ident>,
        word: &Word,
        stacks: &TokenStream,
        body: &[Word],
    ) -> Result<(Option<TokenStream>, TokenStream)> {
        let Some(label) = label else { return Ok((None, self.block(body)?)) };
        let (binding, stand_ins) = self.declare(Namespace::Labels, label);
        self.bindings[binding].is_loop = matches!(word.kind, Kind::Loop(_));
        self.note_mut(word).bindings.push(binding);
        let (value, body) = (value_of(binding), self.block(body)?);
        self.scope.labels.pop();
        Ok((Some(type_of(binding)), quote!({ let #value = #stacks; #stand_ins #body })))
    }

    pub(super) fn exit(
        &mut self,
        entry: &Entry,
        label: Option<&Ident>,
        word: &Word,
        variable: &Ident,
    ) -> Result<Part> {
        let (is_break, mut wrapper) = (entry.text == "break", None);
        let misplaced = |this: &Self, message: String| {
            Ok((this.refuse("MisplacedExit", word.blame(), &message)?, quote!(())))
        };
        let is_inside = |(_, labels): (usize, usize)| match label {
            Some(label) => self
                .candidates(Namespace::Labels, label)
                .last()
                .is_none_or(|&it| self.bindings[it].position >= labels),
            None => self.scope.is_in_loop && entry.text != "return",
        };
        if !self.scope.around_block.is_none_or(is_inside) {
            return self.leaves_a_block(word.blame());
        }
        let (mut lookup, mut value) = (None, self.path(entry.ty));
        let wanted = match label {
            Some(label) => {
                let Some(Use { candidates, meant }) = self.resolve(Namespace::Labels, label) else {
                    return misplaced(
                        self,
                        format!(
                            "unknown label `'{label}`: a label is in sight in the body of its loop or block"
                        ),
                    );
                };
                if !is_break && !candidates.iter().any(|&it| self.bindings[it].is_loop) {
                    return misplaced(
                        self,
                        format!(
                            "`'{label}` is a block, which has no next turn: only `break` can name it"
                        ),
                    );
                }
                let in_sight = self.scope.labels.len();
                let note = self.note_mut(word);
                (note.candidates, note.in_sight) = (candidates, in_sight);
                lookup = Some(hygienic!(let #variable = #meant;));
                let (method, side) = if is_break {
                    (quote!(break_to), quote!(0))
                } else {
                    (quote!(continue_to), quote!(1))
                };
                value = quote!(#variable.#method());
                quote!(#variable.value().unpair().#side)
            }
            None if entry.text == "return" => {
                (self.scope.returns, self.scope.is_shown, wrapper) =
                    (true, true, self.scope.wrapper);
                hygienic!(__returned)
            }
            None if !self.scope.is_in_loop => {
                return misplaced(
                    self,
                    format!("`{}` is not in the body of a loop of this program", entry.text),
                );
            }
            None if is_break => hygienic!(__breaks),
            None => hygienic!(__continues),
        };
        let check = self.agree(&wording::exit(entry, wrapper), &wanted, word.blame());
        Ok((hygienic!(#lookup #check let __s = __s.gone();), value))
    }
}
