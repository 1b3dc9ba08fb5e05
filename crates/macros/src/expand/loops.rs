//! Loops, labels, and the exits that leave them.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Error, Result};
use typed_stack_vocabulary::Entry;

use super::bindings::{Namespace, Use, type_of, value_of};
use super::{Expander, Part};
use crate::syntax::{Loop, Word, always_exits, has_break};
use crate::wording;

impl Expander {
    pub(super) fn looping(
        &mut self,
        Loop { entry, label, condition, body }: &Loop,
        word: &Word,
    ) -> Result<TokenStream> {
        let is_endless = word.kind.always_exits();
        let path = self.path(if is_endless { "Forever" } else { entry.ty });
        let outer = std::mem::replace(&mut self.scope.is_in_loop, false);
        // These leave in `kept` what the loop leaves, and in `continues` what a turn starts from.
        let (start, value) = match condition {
            Some(condition) if always_exits(condition) => {
                return Err(Error::new(word.span, "the condition of this `while` always exits"));
            }
            Some(condition) => {
                let (condition, open) = (self.block(condition)?, self.open(entry, &[], word));
                (
                    hygienic!(let continues = s; let (s, _, condition) = #condition; #open),
                    hygienic!(#path(condition, body)),
                )
            }
            None if entry.text == "loop" => {
                let left = if is_endless { hygienic!(s.gone()) } else { hygienic!(s) };
                (hygienic!(let (kept, continues) = (#left, s);), hygienic!(#path(body)))
            }
            None => {
                let open = self.open(entry, &[], word);
                (hygienic!(#open let continues = kept;), hygienic!(#path(body)))
            }
        };
        self.scope.is_in_loop = true;
        let (ty, body) =
            self.under_label(label.as_ref(), true, &hygienic!(kept.pair(continues)), body)?;
        self.scope.is_in_loop = outer;
        let (pin, end) =
            (self.pin(), self.agree(&wording::turn(), &hygienic!(continues), word.blame()));
        let labelled = ty.map(|ty| quote!(.labelled::<#ty>()));
        Ok(hygienic! {
            let outside = live;
            #pin #start
            let breaks = kept;
            let (s, _, body) = #body;
            #end
            (kept.after(s), outside, #value #labelled)
        })
    }

    pub(super) fn labelled(
        &mut self,
        label: &Ident,
        body: &[Word],
        word: &Word,
    ) -> Result<TokenStream> {
        let root = self.root.clone();
        let (open, gone) = (self.phantom(&quote!(_)), self.phantom(&quote!(#root::shape::Gone)));
        let (left, end) = match has_break(body, Some(label), false) {
            true => {
                let check = self.agree(&wording::end("break"), &hygienic!(left), word.blame());
                (&open, hygienic!(#check let s = left.after(s);))
            }
            false => (&gone, TokenStream::new()),
        };
        let (ty, body) =
            self.under_label(Some(label), false, &hygienic!(left.pair(#gone)), body)?;
        let pin = self.pin();
        Ok(hygienic! {
            let (left, outside) = (#left, live);
            #pin
            let (s, _, body) = #body;
            #end
            (s, outside, left.labelled::<#ty, _>(body))
        })
    }

    /// A statement after which the names so far cannot be moved.
    fn pin(&self) -> Option<TokenStream> {
        self.scope.has_moves.then(|| hygienic!(let live = live.pinned();))
    }

    /// The type of the label, and the block with that in sight. `stacks` is what `break` and
    /// `continue` must leave, as a pair.
    fn under_label(
        &mut self,
        label: Option<&Ident>,
        is_loop: bool,
        stacks: &TokenStream,
        body: &[Word],
    ) -> Result<(Option<TokenStream>, TokenStream)> {
        let Some(label) = label else { return Ok((None, self.block(body)?)) };
        let (binding, twins) = self.declare(Namespace::Labels, label);
        self.bindings[binding].is_loop = is_loop;
        let (value, body) = (value_of(binding), self.block(body)?);
        self.scope.labels.pop();
        Ok((Some(type_of(binding)), quote!({ let #value = #stacks; #twins #body })))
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
                hygienic!(returned)
            }
            None if !self.scope.is_in_loop => {
                return misplaced(
                    self,
                    format!("`{}` is not in the body of a loop of this program", entry.text),
                );
            }
            None if is_break => hygienic!(breaks),
            None => hygienic!(continues),
        };
        let check = self.agree(&wording::exit(entry, wrapper), &wanted, word.blame());
        Ok((hygienic!(#lookup #check let s = s.gone();), value))
    }
}
