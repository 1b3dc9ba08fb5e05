//! The words that have blocks or leave early.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, Result};
use typed_stack_vocabulary::Entry;

use super::plain::entry;
use super::{Check, Expander};
use crate::syntax::{Arm, Kind, Word, always_exits};
use crate::wording::Wording;

/// The paths through a branch or a `match` so far.
struct Paths {
    /// How many `move`s came before it.
    earlier_moves: usize,
    /// Whether one has reached the end, and so set `joined` and `joined_live`.
    has_met: bool,
}

impl Expander {
    /// Statements that end in the stack and the states after a step, and its value.
    pub(super) fn step(&mut self, word: &Word) -> Result<TokenStream> {
        let root = self.root.clone();
        self.count += 1;
        Ok(match &word.kind {
            Kind::Let(names, rest) => self.binding(word, names, rest)?,
            Kind::Get(name) | Kind::Set(name) | Kind::Move(name) | Kind::Borrow { name, .. } => {
                self.use_of(name, word)
            }
            Kind::Exit(entry) => self.exit(entry, word)?,
            Kind::Try if !self.scope.has_signature => {
                return Err(Error::new(
                    word.span,
                    "`?` needs a signature, whose one result is a `Result` or an `Option`",
                ));
            }
            Kind::Try => {
                (self.scope.returns, self.scope.is_shown) = (true, true);
                let rule = hygienic!(#root::__private::Among::of(&#root::word::Try, _names, live, returned));
                let check = Check::new(Wording::failure(), rule).needing(&Wording::depth(&root, 1));
                let check =
                    self.check(check.showing(hygienic!(returned.picture())), &word.text, word.span);
                hygienic!(#check (s, live, #root::word::Try))
            }
            Kind::Branch(entry, first, second) => {
                let (path, mut paths) = (self.path(entry.ty), self.paths());
                let open = self.open(entry, &quote!(#path((), ())), word);
                let (first_words, first_end) =
                    (self.steps(first)?, self.arrive(&mut paths, first, word, word.span));
                let (second_words, second_end) =
                    (self.steps(second)?, self.arrive(&mut paths, second, word, word.span));
                let meet = paths.meet();
                hygienic! {
                    #open
                    let before = live;
                    let (s, live, first) = #first_words;
                    #first_end
                    let (s, live) = (kept.after(s), before.or(live));
                    let (s, live, second) = #second_words;
                    #second_end #meet
                    (s, live, #path(first, second))
                }
            }
            Kind::Match(arms) => self.matching(arms, word)?,
            Kind::While(condition, body) => {
                if always_exits(condition) {
                    return Err(Error::new(
                        word.span,
                        "the condition of this `while` always exits",
                    ));
                }
                let condition = self.looping(false, condition)?;
                let open = self.open(entry("while"), &quote!(#root::word::While((), ())), word);
                let turn = self.turn(body, word)?;
                hygienic! {
                    let (_continues, outside, live) = (s, live, live.pinned());
                    let (s, live, condition) = #condition;
                    #open #turn
                    (s, outside, #root::word::While(condition, body))
                }
            }
            Kind::Loop(entry, body) => {
                let path = self.path(entry.ty);
                let (open, turn) =
                    (self.open(entry, &quote!(#path(())), word), self.turn(body, word)?);
                hygienic! {
                    #open
                    let (_continues, outside, live) = (kept, live, live.pinned());
                    #turn
                    (s, outside, #path(body))
                }
            }
            Kind::Dip(count, body) => {
                let (path, wording) =
                    (quote!(#root::word::Dip::<#count, _>), Wording::of(entry("dip"), &word.text));
                let depth = quote!(#root::__private::Reach<#count, #root::shape::HNil>);
                let open = Check::new(wording.clone(), quote!(#root::__private::Open(#path(()))))
                    .needing(&depth);
                let (open, words) = (self.check(open, &word.text, word.span), self.steps(body)?);
                let close = self.check(
                    Check::new(wording, hygienic!(#root::__private::Restore(kept))),
                    &word.text,
                    word.span,
                );
                hygienic! {
                    #open
                    let (s, kept) = s.unpair();
                    let (s, live, body) = #words;
                    #close
                    (s, live, #path(body))
                }
            }
            Kind::Checked(body) => {
                let body = self.steps(body)?;
                hygienic!(let (s, live, body) = #body; (s, live, #root::word::Checked(body)))
            }
            _ => unreachable!("ordinary words are expanded by `plain`"),
        })
    }

    /// Statements that leave in `s` the stack for the first block, and in `kept` what is needed later.
    fn open(&mut self, entry: &Entry, value: &TokenStream, word: &Word) -> TokenStream {
        let root = self.root.clone();
        let check =
            Check::new(Wording::of(entry, entry.text), quote!(#root::__private::Open(#value)));
        let check =
            self.check(check.needing(&Wording::depth(&root, entry.takes)), &word.text, word.span);
        hygienic!(#check let (s, kept) = s.unpair();)
    }

    fn looping(&mut self, is_body: bool, words: &[Word]) -> Result<TokenStream> {
        let outer = std::mem::replace(&mut self.scope.is_in_loop, is_body);
        let words = self.steps(words);
        self.scope.is_in_loop = outer;
        words
    }

    /// Statements for the body of a loop that leaves `kept`, and whose turns start from `_continues`.
    fn turn(&mut self, body: &[Word], word: &Word) -> Result<TokenStream> {
        let words = self.looping(true, body)?;
        let end = (!always_exits(body))
            .then(|| self.agree(Wording::turn(), &hygienic!(_continues), &word.text, word.span));
        Ok(hygienic! {
            let _breaks = kept;
            let (s, _, body) = #words;
            #end
            let s = kept.after(s);
        })
    }

    fn exit(&mut self, entry: &Entry, word: &Word) -> Result<TokenStream> {
        let wanted = match entry.text {
            "return" => {
                (self.scope.returns, self.scope.is_shown) = (true, true);
                hygienic!(returned)
            }
            exit if !self.scope.is_in_loop => {
                let refusal = self.misplaced(
                    word,
                    &format!("`{exit}` is not in the body of a loop of this program"),
                )?;
                return Ok(hygienic!(#refusal (s, live, ())));
            }
            "break" => hygienic!(_breaks),
            _ => hygienic!(_continues),
        };
        let (check, path) =
            (self.agree(Wording::exit(entry), &wanted, &word.text, word.span), self.path(entry.ty));
        Ok(hygienic!(#check (s, live, #path)))
    }

    fn paths(&self) -> Paths {
        Paths { earlier_moves: self.scope.moves.len(), has_met: false }
    }

    /// Statements that hold the end of `block` to the paths before it.
    fn arrive(
        &mut self,
        paths: &mut Paths,
        block: &[Word],
        word: &Word,
        span: Span,
    ) -> TokenStream {
        if always_exits(block) {
            return TokenStream::new();
        }
        if !std::mem::replace(&mut paths.has_met, true) {
            return hygienic!(let (joined, joined_live) = (s, live););
        }
        let (root, mut checks) = (
            self.root.clone(),
            self.agree(Wording::branches(), &hygienic!(joined), &word.text, span),
        );
        let mut moves = self.scope.moves[paths.earlier_moves..].to_vec();
        moves.sort_by_key(|moved| moved.0);
        moves.dedup_by_key(|moved| moved.0);
        for (place, span) in moves {
            let (index, name) = (self.index(place), self.scope.names[place].clone());
            let rule = hygienic!(#root::__private::Alike(joined_live.state::<#index>(), live.state::<#index>()));
            checks.extend(self.check(
                Check::new(Wording::moved_in_one_branch(&name), rule),
                &format!("move({name})"),
                span,
            ));
        }
        checks
    }

    fn matching(&mut self, arms: &[Arm], word: &Word) -> Result<TokenStream> {
        let (root, mut paths) = (self.root.clone(), self.paths());
        let open = self.open(entry("match"), &quote!(#root::word::Match((), ())), word);
        let hygienic_name =
            |kind: &str, number: usize| format_ident!("{kind}{number}", span = Span::mixed_site());
        let (mut cases, mut checks) = (Vec::new(), TokenStream::new());
        for (number, Arm { pattern, bindings, body, span, braces }) in arms.iter().enumerate() {
            let (mut choice, mut values) =
                (quote!(#root::stack![#(#bindings),*]), hygienic!(choices));
            let route = route(number, arms.len());
            for &is_first in route.iter().rev() {
                let side = if is_first { quote!(Ok) } else { quote!(Err) };
                choice = quote!(::core::result::Result::#side(#choice));
            }
            for &is_first in &route {
                values =
                    if is_first { quote!(#values.cases().0) } else { quote!(#values.cases().1) };
            }
            // rustc suggests a missing arm after the last, so that has to end where the user's does.
            let choice = quote_spanned!(*braces=> { #choice });
            cases.push(quote!(#pattern => #choice));
            let (group, name, text) =
                (self.group(bindings), hygienic_name("arm", number), pattern.to_string());
            let (words, end) =
                (self.within(bindings, body)?, self.arrive(&mut paths, body, word, *span));
            checks.extend(hygienic! {
                let (s, live, #name) = {
                    let (s, live, group) = (rest.after(s), before.or(live), s.of::<#group>());
                    let _names = _names.bind(group, #values);
                    #words
                    (s, live, #root::word::Arm::<#group, _>::new(#text, body))
                };
                #end
            });
        }
        let value = Ident::new("__typed_stack_value", word.span);
        let chooser = quote_spanned!(word.span=> |#value| match #value { #(#cases)* });
        let (joined, meet) = (
            self.joined(
                &(0..arms.len()).map(|number| hygienic_name("arm", number)).collect::<Vec<_>>(),
            ),
            paths.meet(),
        );
        Ok(hygienic! {
            #open
            let (rest, before, (choose, choices)) = (s, live, kept.matcher(#chooser));
            #checks #meet
            (s, live, #root::word::Match(choose, #joined))
        })
    }

    /// The arms as a balanced tree.
    fn joined(&self, arms: &[Ident]) -> TokenStream {
        if let [arm] = arms {
            return quote!(#arm);
        }
        let (first, second) = arms.split_at(arms.len() / 2);
        let (root, first, second) = (&self.root, self.joined(first), self.joined(second));
        quote!(#root::word::OrElse(#first, #second))
    }
}

/// The way down that tree to an arm: at each fork, whether it lies in the first part.
fn route(mut arm: usize, mut count: usize) -> Vec<bool> {
    let mut route = Vec::new();
    while let half @ 1.. = count / 2 {
        route.push(arm < half);
        (arm, count) = if arm < half { (arm, half) } else { (arm - half, count - half) };
    }
    route
}

impl Paths {
    fn meet(&self) -> Option<TokenStream> {
        self.has_met.then(|| hygienic!(let (s, live) = (joined.after(s), joined_live.or(live));))
    }
}
