//! The words that see only the stack.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use typed_stack_vocabulary::{Entry, Form};

use super::stack::Stack;
use super::{Reached, Run, call};
use crate::signature::stack_type;
use crate::syntax::{Kind, Literal, Message, Trial, Word};

/// A value that a shuffle leaves, by its place among those that it takes, counted from the lowest.
#[derive(Clone, Copy, PartialEq)]
enum Left {
    Moved(usize),
    Copied(usize),
}

/// How many values a word takes, and what it leaves of them, if it only rearranges them.
fn shuffle(kind: &Kind) -> Option<(usize, Vec<Left>)> {
    use Left::{Copied, Moved};
    let (entry, place) = match kind {
        Kind::Simple(entry) => (entry, 0),
        Kind::Indexed(entry, index) => {
            (entry, index.to_string().trim_end_matches("usize").parse().ok()?)
        }
        _ => return None,
    };
    let left = match entry.text {
        "drop" | "2drop" => vec![],
        "dup" => vec![Moved(0), Copied(0)],
        "swap" => vec![Moved(1), Moved(0)],
        "over" => vec![Moved(0), Moved(1), Copied(0)],
        "rot" => vec![Moved(1), Moved(2), Moved(0)],
        "nip" => vec![Moved(1)],
        "tuck" => vec![Copied(1), Moved(0), Moved(1)],
        "2dup" => vec![Moved(0), Moved(1), Copied(0), Copied(1)],
        "2swap" => vec![Moved(2), Moved(3), Moved(0), Moved(1)],
        "2over" => (0..4).map(Moved).chain([Copied(0), Copied(1)]).collect(),
        "pick" => (0..=place).map(Moved).chain([Copied(0)]).collect(),
        "roll" => (1..=place).chain([0]).map(Moved).collect(),
        "bury" => [place].into_iter().chain(0..place).map(Moved).collect(),
        _ => return None,
    };
    Some((entry.takes + place, left))
}

impl Run<'_> {
    pub(super) fn plain(&mut self, word: &Word, mut stack: Stack) -> Stack {
        let span = word.span;
        if let Some((takes, left)) = shuffle(&word.kind) {
            self.shuffle(takes, &left, word, &mut stack);
            return stack;
        }
        match &word.kind {
            Kind::Literal(literal) => {
                let value = self.literal(literal, word);
                self.push(&mut stack, &value);
            }
            Kind::Push(_) => {
                let stored = self.stored(word);
                self.push(&mut stack, &call(span, "copy", &quote!(&#stored.0.0)));
            }
            Kind::Simple(entry) if entry.is_operator() => self.operator(entry, word, &mut stack),
            Kind::Shape(types) => {
                let (asserted, packed) = (stack_type(self.checks.root, types), self.packed(&stack));
                let found = call(span, "becomes", &packed);
                self.replace(&mut stack, &hygienic!(__run.pass::<#asserted>(__run.pass(#found))));
            }
            kind => {
                let (root, packed) = (self.checks.root, self.packed(&stack));
                // These two words are made anew. The tree has them at the types of the checks, and a closure
                // from an `eval` has another type there.
                let word = match kind {
                    Kind::Simple(entry) if entry.text == "unpack" => {
                        quote!(#root::stack_is::EitherUnpack::new())
                    }
                    Kind::PackInto(ty) => crate::check::packer(root, ty),
                    _ => self.stored(word),
                };
                self.replace(&mut stack, &call(span, "run", &quote!(&#word, #packed)));
                stack.may_be_gone = kind.may_not_return();
            }
        }
        stack
    }

    fn literal(&mut self, literal: &Literal, word: &Word) -> TokenStream {
        match literal {
            // The operator that follows gives the literal the type of its other operand.
            Literal::Integer { tokens, .. } if word.is_paired => tokens.clone(),
            Literal::Integer { tokens, .. } => {
                let stored = self.stored(word);
                call(word.span, "integer", &quote!(#stored.0, #tokens))
            }
            _ => {
                let (stored, inner) =
                    (self.stored(word), matches!(literal, Literal::Nan).then(|| quote!(.0)));
                call(word.span, "pass", &quote!(#stored.0 #inner))
            }
        }
    }

    fn shuffle(&mut self, takes: usize, left: &[Left], word: &Word, stack: &mut Stack) {
        let mut taken = self.take(stack, takes);
        if left.len() == takes {
            self.stop_at(word);
        }
        // LLVM makes one copy less of a large value that is swapped, if both first move in their old order.
        if left == [Left::Moved(1), Left::Moved(0)] {
            self.redeclare(&mut taken);
        }
        let make = |&left: &Left| match left {
            Left::Moved(place) => taken[place].clone(),
            Left::Copied(place) => {
                let original = &taken[place];
                self.value(&call(word.span, "copy", &quote!(&#original)))
            }
        };
        let mut values: Vec<Ident> = left.iter().map(make).collect();
        for (_, dropped) in
            taken.iter().enumerate().filter(|(place, _)| !left.contains(&Left::Moved(*place)))
        {
            let discard = call(word.span, "discard", &quote!(#dropped));
            self.emit(quote!(#discard;));
        }
        // The values that have kept their places need not be declared again.
        let kept = left
            .iter()
            .enumerate()
            .take_while(|&(place, &left)| left == Left::Moved(place))
            .count();
        if left[kept..].iter().any(|left| matches!(left, Left::Moved(_))) {
            self.redeclare(&mut values[kept..]);
        }
        stack.top.extend(values);
    }

    fn operator(&mut self, entry: &Entry, word: &Word, stack: &mut Stack) {
        let (span, operands, path) =
            (word.span, self.take(stack, entry.takes), self.checks.path(entry.ty));
        let stored = match entry.form {
            Form::Constructed => quote!(#path::new()),
            _ if self.checks.note(word).is_inferred => self.stored(word),
            _ => path,
        };
        let like = |method| call(span, method, &quote!(#(&#operands),*));
        if let Some(trial) = Trial::of(entry) {
            let (operator, operand) = match trial {
                Trial::Negation => (quote_spanned!(span=> -), like("like_negation")),
                Trial::LeftShift => (quote_spanned!(span=> 1_u8 <<), like("like_shift")),
                Trial::RightShift => (quote_spanned!(span=> 1_u8 >>), like("like_shift")),
            };
            self.emit(hygienic!(let _ = #operator #operand;));
        }
        let method = match entry.takes {
            _ if entry.takes_a_count() => "binary",
            1 => "unary",
            _ => "pair",
        };
        self.push(stack, &call(span, method, &quote!(&#stored, #(#operands),*)));
    }

    /// `assert` or `fail`.
    pub(super) fn assertion(
        &mut self,
        message: &Message,
        word: &Word,
        mut stack: Stack,
    ) -> Reached {
        let holds = (!word.kind.always_exits()).then(|| self.pop(&mut stack));
        let packed = self.packed(&stack);
        let failure = match message {
            Message::Plain(text, _) => call(word.span, "fail", &quote!(#packed, #text)),
            Message::Formatted { arguments, .. } => call(
                word.span,
                "fail_formatted",
                &quote!(#packed, ::core::format_args!(#arguments)),
            ),
        };
        let Some(holds) = holds else {
            self.emit(quote!(#failure;));
            return None;
        };
        let holds = call(word.span, "pass", &quote!(#holds));
        self.emit(hygienic!(if let false = #holds { #failure }));
        Some(stack)
    }

    pub(super) fn eval(&mut self, rust: &TokenStream, word: &Word, mut stack: Stack) -> Stack {
        self.stop_at(word);
        match crate::tokens::is_statement(rust) {
            true => self.emit(hygienic!(let () = { #rust };)),
            false => self.push(&mut stack, &hygienic!(__run.pass({ #rust }))),
        }
        stack
    }
}
