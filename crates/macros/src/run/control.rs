//! Branches, loops and exits.
//!
//! Where paths meet, the stack is the value of a Rust block: a tuple of its variables. A loop keeps it in
//! mutable variables instead. Every exit is a `break` out of a labelled block, so `continue` leaves the block
//! that is one turn.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Lifetime;
use typed_stack_vocabulary::Entry;

use super::stack::Stack;
use super::{Reached, Run, call};
use crate::check::{chooser, route};
use crate::growth::of_word as growth;
use crate::syntax::{Arm, Kind, Loop, Word, spelling};

/// A Rust block that exits leave.
struct Target {
    label: Lifetime,
    /// How many values have a variable of their own at the target. If it is `None`, the first exit sets it.
    count: Option<usize>,
    /// If the block is one turn of a loop, the variables that the next turn starts from.
    assigned: Option<Stack>,
    /// The stack of the last exit so far that has come here.
    reached: Option<Stack>,
    /// A stand-in for the user's label, if an exit has several labels of that spelling to choose from.
    stand_in: Option<Lifetime>,
}

/// The places that exits can go to from here, as indices into `all`.
#[derive(Default)]
pub struct Targets {
    all: Vec<Target>,
    /// For each loop or labelled block around: its label's binding, and where `break` and `continue` go.
    around: Vec<(Option<usize>, usize, Option<usize>)>,
    /// The end of the innermost `#{ }`.
    scope: Option<usize>,
}

/// The arm of a Rust `match`, before it is known what the other arms leave.
struct Path {
    pattern: TokenStream,
    code: TokenStream,
    reached: Reached,
}

/// A stand-in for a label: it is spelled alike for all namesakes, and has the hygiene of `name`. So rustc
/// sends an exit to the label that the user means.
fn stand_in(name: &Ident, jump: &str) -> Lifetime {
    Lifetime::new(&format!("'__{jump}_{}", spelling(name)), name.span())
}

impl Run<'_> {
    fn target(&mut self, count: Option<usize>) -> usize {
        let label = Lifetime::new(&format!("'{}", self.fresh()), Span::mixed_site());
        self.targets.all.push(Target {
            label,
            count,
            assigned: None,
            reached: None,
            stand_in: None,
        });
        self.targets.all.len() - 1
    }

    fn leave(&mut self, target: usize, stack: Stack) {
        let it = &mut self.targets.all[target];
        let count = *it.count.get_or_insert(stack.top.len());
        it.reached = Some(stack.clone());
        let (label, assigned) = (it.label.clone(), it.assigned.clone());
        let parts = self.parts(stack, count);
        let Some(assigned) = assigned else {
            return self.emit(hygienic!(break #label __run.pass((#(#parts,)*));));
        };
        for (variable, part) in assigned.variables().zip(parts) {
            if *variable != part.to_string() {
                self.emit(hygienic!(#variable = __run.pass(#part);));
            }
        }
        self.emit(hygienic!(break #label;));
    }

    /// A labelled Rust block of the words in `part`, whose end leads to `target` too.
    fn up_to(&mut self, target: usize, part: impl FnOnce(&mut Self) -> Reached) -> TokenStream {
        let (mut code, ()) = self.apart(|run| {
            if let Some(stack) = part(run) {
                run.leave(target, stack);
            }
        });
        if let (Some(stand_in), Some(reached)) =
            (self.targets.all[target].stand_in.take(), self.targets.all[target].reached.clone())
        {
            // The macro does not know where an exit to a stand-in lands, so that exit brings the stack as one
            // list.
            let (root, inner) = (self.checks.root, code);
            let maybe =
                hygienic!(if false { break #stand_in #root::__private::Checker::NEW.conjure() });
            (code, ()) = self.apart(|run| {
                let mut stack = reached;
                run.replace(&mut stack, &hygienic!(#stand_in: { #maybe #inner }));
                run.leave(target, stack);
            });
        }
        let label = &self.targets.all[target].label;
        hygienic!(#label: { #code })
    }

    /// Emits a block from `up_to`, and gives the stack after it.
    fn past(&mut self, target: usize, block: &TokenStream) -> Reached {
        let Target { count, reached, .. } = &self.targets.all[target];
        let (Some(reached), count) = (reached.clone(), count.unwrap_or_default()) else {
            self.emit(quote!(#block;));
            return None;
        };
        let stack = Stack { may_be_gone: false, ..self.like(&reached, count) };
        let tuple = stack.tuple();
        self.emit(hygienic!(let #tuple = #block;));
        Some(stack)
    }

    pub(super) fn scope(&mut self, body: &[Word], stack: Stack) -> Reached {
        if !crate::syntax::any_in_scope(body, &Kind::returns) {
            return self.enclosed(|run| run.block(body, stack));
        }
        let end = self.target(None);
        let outer = self.targets.scope.replace(end);
        let block = self.up_to(end, |run| run.block(body, stack));
        self.targets.scope = outer;
        self.past(end, &block)
    }

    pub(super) fn labelled(&mut self, body: &[Word], word: &Word, stack: Stack) -> Reached {
        let Kind::Labelled(label, _) = &word.kind else { unreachable!("it is a labelled block") };
        if !crate::syntax::has_break(body, Some(label), false) {
            return self.enclosed(|run| run.block(body, stack));
        }
        let end = self.target(None);
        self.targets.around.push((self.checks.note(word).bindings.first().copied(), end, None));
        let block = self.up_to(end, |run| run.block(body, stack));
        self.targets.around.pop();
        self.past(end, &block)
    }

    pub(super) fn exit(
        &mut self,
        entry: &Entry,
        label: Option<&Ident>,
        word: &Word,
        stack: Stack,
    ) -> Reached {
        let candidates = &self.checks.note(word).candidates;
        self.stop_at(word);
        self.hook(word, &stack);
        let meant = self.targets.around.iter().rev().filter_map(|&(binding, breaks, continues)| {
            let is_meant = match label {
                Some(_) => binding.is_some_and(|binding| candidates.contains(&binding)),
                None => continues.is_some(),
            };
            is_meant.then_some((binding, if entry.text == "break" { breaks } else { continues? }))
        });
        match (entry.text, &meant.collect::<Vec<_>>()[..], label) {
            ("return", ..) => self.returning(stack),
            (jump, namesakes @ [_, _, ..], Some(label)) => {
                for &(binding, target) in namesakes {
                    let it = &mut self.targets.all[target];
                    it.stand_in =
                        binding.map(|binding| stand_in(&self.checks.bindings[binding].name, jump));
                    it.reached.get_or_insert_with(|| stack.clone());
                }
                let (stack, label) = (self.arrived(stack), stand_in(label, jump));
                let packed = self.packed(&stack);
                self.emit(hygienic!(break #label __run.pass(#packed);));
            }
            (_, meant, _) => self.leave(meant[0].1, stack),
        }
        None
    }

    fn returning(&mut self, stack: Stack) {
        match self.targets.scope {
            Some(end) => self.leave(end, stack),
            None => {
                let results = self.results(stack);
                self.emit(hygienic!(return #results;));
            }
        }
    }

    /// The word `?`, which unwraps the top value or returns its failure.
    pub(super) fn attempt(&mut self, word: &Word, mut stack: Stack) -> Stack {
        let outcome = self.pop(&mut stack);
        let (outcome, left) = (call(word.span, "attempt", &quote!(#outcome)), self.packed(&stack));
        let (failure, ()) = self.apart(|run| {
            let results = run.whole(&hygienic!(__results));
            run.returning(results);
        });
        let value = hygienic!(match #outcome {
            ::core::result::Result::Ok(__value) => __value,
            ::core::result::Result::Err(__results) => { __run.discard(#left); #failure }
        });
        self.push(&mut stack, &value);
        stack
    }

    pub(super) fn looping(&mut self, it: &Loop, word: &Word, mut stack: Stack) -> Reached {
        let (item, items) = (self.fresh(), self.fresh());
        let over = matches!(it.entry.text, "times" | "each").then(|| {
            let (over, method) =
                (self.pop(&mut stack), if it.entry.text == "each" { "pass" } else { "turns" });
            call(word.span, method, &quote!(#over))
        });
        let count = stack.top.len();
        let (end, next) = (self.target(None), self.target(Some(count)));
        let at_turn = self.like(&stack, count);
        self.targets.all[next].assigned = Some(at_turn.clone());
        let block = self.up_to(end, |run| {
            // The iterator is declared first, so that a panic drops it after the stack.
            let head = over.as_ref().map_or(quote!(loop), |over| {
                run.emit(hygienic!(let mut #items = ::core::iter::IntoIterator::into_iter(#over);));
                hygienic!(while let ::core::option::Option::Some(#item) = ::core::iter::Iterator::next(&mut #items))
            });
            for (variable, value) in at_turn.variables().zip(stack.variables()) {
                run.emit(hygienic!(let mut #variable = #value;));
            }
            let (start, body) = run.apart(|run| {
                let mut current = at_turn.clone();
                match (&it.condition, it.entry.text) {
                    (Some(condition), _) => current = run.test(condition, word, current, end)?,
                    (None, "each") => run.push(&mut current, &quote!(#item)),
                    _ => {}
                }
                run.targets.around.push((run.checks.note(word).bindings.first().copied(), end, Some(next)));
                let body = run.up_to(next, |run| run.turn(&it.body, isize::from(it.entry.text == "each"), it, current));
                run.targets.around.pop();
                Some(body)
            });
            run.emit(hygienic!(#head { #start #body; }));
            over.is_some().then_some(at_turn)
        });
        self.past(end, &block)
    }

    /// The condition of a `while`, which leaves for `end` if it is false.
    fn test(&mut self, condition: &[Word], word: &Word, stack: Stack, end: usize) -> Reached {
        let mut stack = self.enclosed(|run| run.block(condition, stack))?;
        let again = self.pop(&mut stack);
        let (again, (leave, ())) = (
            call(word.span, "pass", &quote!(#again)),
            self.apart(|run| run.leave(end, stack.clone())),
        );
        self.emit(hygienic!(if let false = #again { #leave }));
        Some(stack)
    }

    /// The body of a loop, which starts with `extra` values more than it leaves.
    ///
    /// If an `apply` is the only word whose text does not say how many values it takes, the balance of the
    /// loop says so. The values under its arguments can then stay in their variables.
    fn turn(&mut self, body: &[Word], extra: isize, it: &Loop, stack: Stack) -> Reached {
        let before = it.condition.iter().flatten();
        let mut unknown = before.clone().chain(body).filter(|word| growth(&word.kind).is_none());
        let (Some(only), None) = (unknown.next(), unknown.next()) else {
            return self.block(body, stack);
        };
        let grown: isize = before.chain(body).filter_map(|word| growth(&word.kind)).sum();
        let takes = extra + grown + 1 - isize::from(it.condition.is_some());
        self.arity = usize::try_from(takes)
            .ok()
            .filter(|_| !crate::syntax::always_exits(body))
            .map(|takes| (only.id, takes));
        self.block(body, stack)
    }

    pub(super) fn dip(
        &mut self,
        count: &TokenStream,
        body: &[Word],
        word: &Word,
        mut stack: Stack,
    ) -> Reached {
        let root = self.checks.root;
        self.enclosed(|run| {
            let Ok(count) = count.to_string().trim_end_matches("usize").parse() else {
                let (packed, parts) = (run.packed(&stack), [run.fresh(), run.fresh()]);
                let cut = call(word.span, "cut", &quote!(#root::word::Dip::<#count>(()), #packed));
                let [above, below] = &parts;
                run.emit(hygienic!(let (#above, #below) = #cut;));
                run.replace(&mut stack, &quote!(#below));
                let stack = run.enclosed(|run| run.block(body, stack))?;
                return Some(run.restore(stack, &quote!(#above)));
            };
            let mut aside = run.take(&mut stack, count);
            run.stop_at(word);
            // The values that are set aside are declared before the block. So an exit drops them after the
            // block's names, and a panic drops them after the stack.
            run.redeclare(&mut aside);
            run.renew(&mut stack);
            let mut stack = run.enclosed(|run| run.block(body, stack))?;
            if stack.may_be_gone {
                return Some(run.restore(stack, &run.list(&aside)));
            }
            stack.top.extend(aside);
            Some(stack)
        })
    }

    /// Puts the list `above` back on the stack, unless that is gone.
    fn restore(&mut self, mut stack: Stack, above: &TokenStream) -> Stack {
        let (below, may_be_gone) = (self.packed(&stack), stack.may_be_gone);
        self.replace(&mut stack, &hygienic!(__run.under(#below, #above)));
        Stack { may_be_gone, ..stack }
    }

    pub(super) fn branch(
        &mut self,
        entry: &Entry,
        blocks: [&[Word]; 2],
        word: &Word,
        mut stack: Stack,
    ) -> Reached {
        let (tested, value) = (self.pop(&mut stack), self.fresh());
        let cases = match entry.text {
            "if" => [(quote!(true), false), (quote!(false), false)],
            "if_some" => [
                (quote!(::core::option::Option::Some(#value)), true),
                (quote!(::core::option::Option::None), false),
            ],
            _ => [quote!(Ok), quote!(Err)]
                .map(|case| (quote!(::core::result::Result::#case(#value)), true)),
        };
        let path = |((pattern, has_value), block): ((TokenStream, bool), &[Word])| {
            let mut stack = stack.clone();
            stack.top.extend(has_value.then(|| value.clone()));
            let (code, reached) = self.apart(|run| run.block(block, stack));
            Path { pattern, code, reached }
        };
        let paths = cases.into_iter().zip(blocks).map(path).collect();
        self.meet(&call(word.span, "pass", &quote!(#tested)), &stack, paths)
    }

    pub(super) fn matching(&mut self, arms: &[Arm], word: &Word, mut stack: Stack) -> Reached {
        let (root, value, stored) = (self.checks.root, self.pop(&mut stack), self.stored(word));
        // What a pattern does not bind is dropped before its arm runs, so there are two matches.
        let choice = match self.may_inline && self.program.can_repeat_patterns(arms) {
            true => {
                let (matched, choice) = chooser(root, arms, word.span);
                let value = call(word.span, "pass", &quote!(#value));
                hygienic!({ let #matched = #value; let __choice = #choice; __run.pass(__choice) })
            }
            false => {
                let (value, chosen) = (self.list(&[value]), quote!(&#stored.0));
                let choice = self.applied(&chosen, &value, word);
                hygienic!(__run.only(#choice))
            }
        };
        let (choice, mut bindings) = (self.value(&choice), &self.checks.note(word).bindings[..]);
        let path = |(number, arm): (usize, &Arm)| {
            let (own, outer) = (
                bindings.split_off(..arm.bindings.len()).unwrap_or_default(),
                self.variables.clone(),
            );
            let values: Vec<_> = own.iter().map(|_| self.fresh()).collect();
            let (code, reached) = self.apart(|run| {
                let mut stack = stack.clone();
                run.make_rooms_in_arm(arm, own);
                run.bind(own, &values, &mut stack);
                run.block(&arm.body, stack)
            });
            self.variables = outer;
            Path { pattern: route(number, arms.len(), self.list(&values)), code, reached }
        };
        let paths = arms.iter().enumerate().map(path).collect();
        self.meet(&quote!(#choice), &stack, paths)
    }

    /// A Rust `match` on `tested`, whose arms start from `start`, and the stack that they leave.
    fn meet(&mut self, tested: &TokenStream, start: &Stack, paths: Vec<Path>) -> Reached {
        let (root, stacks) =
            (self.checks.root, paths.iter().filter_map(|path| path.reached.as_ref()));
        let (ends, moved) = (
            stacks.clone().count(),
            stacks.clone().flat_map(|stack| stack.moved.clone()).collect(),
        );
        // If every path may be gone, only the types can say which of them the others have to fit.
        let may_be_gone = stacks.clone().all(|stack| stack.may_be_gone);
        let count = stacks.clone().map(|stack| stack.top.len()).max().unwrap_or_default();
        let untouched = |stack: &Stack| match stack.top.len() == count && !stack.may_be_gone {
            true => stack
                .variables()
                .zip(start.variables())
                .take_while(|(now, then)| now == then)
                .count(),
            false => 0,
        };
        let untouched = stacks.map(untouched).min().unwrap_or_default();
        let (mut arms, mut number) = (TokenStream::new(), 0);
        for Path { pattern, code, reached } in paths {
            let (end, value) = self.apart(|run| {
                let stack = reached?;
                number += 1;
                let packed = run.packed(&stack);
                Some(match may_be_gone {
                    true => route(number - 1, ends, quote!(#root::__private::Path(#packed))),
                    false => {
                        let parts = &run.parts(stack, count)[untouched..];
                        hygienic!(__run.pass((#(#parts,)*)))
                    }
                })
            });
            arms.extend(quote!(#pattern => { #code #end #value }));
        }
        let mut variables: Vec<_> = start.variables().take(untouched).cloned().collect();
        variables.resize_with(count + 1, || self.fresh());
        let stack =
            Stack { rest: variables[0].clone(), top: variables[1..].to_vec(), may_be_gone, moved };
        let (rest, new, value) =
            (&stack.rest, &variables[untouched..], hygienic!(match #tested { #arms }));
        self.emit(match (ends, may_be_gone) {
            (0, _) => quote!(#value;),
            (_, true) => hygienic!(let #rest = __run.merge(#value);),
            (_, false) => hygienic!(let (#(#new,)*) = #value;),
        });
        (ends > 0).then_some(stack)
    }
}
