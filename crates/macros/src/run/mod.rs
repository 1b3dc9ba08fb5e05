//! From words to the closure that runs them: straight Rust, with real branches and loops.
//!
//! This pass assumes that the checks hold, and decides nothing about shapes. If they do not hold, every
//! value here has an unknown type, since each comes through a method of `__run`, the library's `Context`.
//! It guarantees that a word's code has that word's span, which is where a panic or a debugger then stops.

mod calls;
mod control;
mod hooks;
mod names;
mod plain;
mod spellings;
mod splice;
mod stack;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::check::Checks;
use crate::closure::may_return;
use crate::lifetimes::Lifetimes;
use crate::source::Source;
use crate::syntax::{Kind, Program, Word};
use crate::tokens::{method_call, numbered};
use crate::tree::Parts;
use control::Targets;
use names::Variable;
use spellings::Spellings;
use stack::Stack;

/// The most words in one Rust block. rustc looks a variable up through all the `let`s before it, so a longer
/// block is slow to build.
const WORDS_IN_A_BLOCK: usize = 24;

/// The stack after some words, or `None` if their text shows that they do not return.
type Reached = Option<Stack>;

pub struct Run<'a> {
    checks: &'a Checks<'a>,
    source: &'a Source<'a>,
    program: &'a Program,
    spellings: Spellings,
    /// Whether the user's closures and patterns may be copied into the run. If not, it calls those that the tree holds.
    may_inline: bool,
    /// The statements so far of the innermost Rust block.
    code: TokenStream,
    /// How many variables and labels have been made.
    count: usize,
    /// The names that are in scope, those around a `#{ }` included, outermost first.
    variables: Vec<Variable>,
    targets: Targets,
    tree: Parts,
    /// Statements that come before any name is in scope.
    preamble: TokenStream,
    /// Whether the words are in a block that is passed to a word, which a trace shows as a part of that.
    is_in_passed_block: bool,
    /// The variable from `borrow_names`, for as long as no word can have changed a name.
    shown: Option<Ident>,
    /// The id of an `apply` and how many values it takes, where `turn` has worked that out from the balance of a loop.
    arity: Option<(usize, usize)>,
    /// Whether the results are returned as `call` returns them, and not as a stack.
    returns_plain_values: bool,
}

impl<'a> Run<'a> {
    pub fn closure(
        checks: &'a Checks,
        source: &'a Source,
        lifetimes: &Lifetimes,
        program: &'a Program,
    ) -> TokenStream {
        let (code, variables, targets, tree, preamble) = Default::default();
        let plain_results = program.plain_results().filter(|_| program.rust().any(may_return));
        let (may_inline, returns_plain_values) =
            (!lifetimes.runs_the_tree(), plain_results.is_some());
        let mut run = Self {
            checks,
            source,
            program,
            spellings: Spellings::of(checks, program),
            may_inline,
            code,
            count: 0,
            variables,
            targets,
            tree,
            preamble,
            is_in_passed_block: false,
            shown: None,
            arity: None,
            returns_plain_values,
        };
        let mut stack = run.whole(&hygienic!(__run.pass(__inputs)));
        run.expose(&mut stack, program.signature.as_ref().map_or(0, |it| it.inputs.listed.len()));
        let end = run.block(&program.body, stack).map(|stack| run.results(stack));
        let (rooms, code) = (&run.spellings.rooms, &run.code);
        let (parts, permit) = (
            &run.tree.statements,
            program.has_hooks().then(|| hygienic!(let __permit = __run.permit();)),
        );
        let preamble = &run.preamble;
        let mut body = quote!({ #preamble { #rooms #parts #permit #code #end } });
        if let (Some(results), Some(signature)) = (plain_results, &program.signature) {
            // A `return` or a `?` in an `eval` leaves this closure, as it would leave a function.
            let values: Vec<_> = signature.outputs.listed.iter().map(|_| run.fresh()).collect();
            let stack = run.list(&values);
            body = hygienic!({ let (#(#values),*) = (|| -> #results #body)(); __run.pass(#stack) });
        }
        hygienic!(move |__tree, __run, __inputs| #body)
    }

    /// An expression for what the closure returns.
    fn results(&mut self, stack: Stack) -> TokenStream {
        let mut stack = self.arrived(stack);
        let Some(signature) = self.program.signature.as_ref().filter(|_| self.returns_plain_values)
        else {
            let stack = self.packed(&stack);
            return hygienic!(__run.pass(#stack));
        };
        let values = self.take(&mut stack, signature.outputs.listed.len());
        let (root, rest) = (self.checks.root, &stack.rest);
        hygienic!({ let #root::shape::HNil = __run.pass(#rest); __run.pass((#(#values),*)) })
    }

    /// The words of a block, whose names end with it. They go into the current Rust block.
    fn block(&mut self, words: &[Word], mut stack: Stack) -> Reached {
        let outer = self.variables.clone();
        let is_let = |word: &Word| matches!(word.kind, Kind::Let(_));
        let reached = 'words: {
            for row in words.chunk_by(|a, b| !is_let(a) && !is_let(b)) {
                let Some(after) = self.row(row, stack) else { break 'words None };
                stack = after;
            }
            Some(stack)
        };
        self.variables = outer;
        reached
    }

    /// Emits one `let`, or a row of words among which there is none. A long row is cut into Rust blocks.
    fn row(&mut self, words: &[Word], stack: Stack) -> Reached {
        if words.len() <= WORDS_IN_A_BLOCK {
            return words.iter().try_fold(stack, |stack, word| self.word(word, stack));
        }
        let size = words.len().div_ceil(WORDS_IN_A_BLOCK).max(WORDS_IN_A_BLOCK);
        words.chunks(size).try_fold(stack, |stack, part| self.enclosed(|run| run.row(part, stack)))
    }

    fn word(&mut self, word: &Word, stack: Stack) -> Reached {
        let stack = match &word.kind {
            Kind::Let(_) | Kind::Get(_) | Kind::Set(_) | Kind::Move(_) | Kind::Elements(..) => {
                self.on_names(word, stack)
            }
            Kind::Eval(rust) => self.eval(rust, word, stack),
            Kind::Apply(_) | Kind::Borrow { .. } => self.apply(word, stack),
            Kind::Inspect(function) => self.inspect(function, word, stack),
            Kind::Assert(_, message) => self.assertion(message, word, stack)?,
            Kind::Exit(entry, label) => return self.exit(entry, label.as_ref(), word, stack),
            Kind::Pass(pass) => self.pass(pass, word, stack),
            Kind::SpliceName(name) if self.program.defers(name) => self.deferred(name, word, stack),
            Kind::ShowStack => stack,
            Kind::Try => self.attempt(word, stack),
            Kind::Branch(entry, first, second) => {
                self.branch(entry, [first, second], word, stack)?
            }
            Kind::Match(arms) => self.matching(arms, word, stack)?,
            Kind::Loop(it) => self.looping(it, word, stack)?,
            Kind::Labelled(_, body) => self.labelled(body, word, stack)?,
            Kind::Dip(count, body) => self.dip(count, body, word, stack)?,
            Kind::Checked(body) => self.enclosed(|run| {
                run.emit(hygienic!(let __run = &__run.checked();));
                run.block(body, stack)
            })?,
            // A trace shows the words of a `#{ }`, and not the whole.
            Kind::Scope(body) => return self.scope(body, stack),
            _ => self.plain(word, stack),
        };
        if !matches!(word.kind, Kind::Literal(_) | Kind::Simple(_) | Kind::Get(_) | Kind::Push(_)) {
            self.shown = None;
        }
        self.hook(word, &stack);
        Some(stack)
    }

    fn emit(&mut self, statements: TokenStream) {
        self.code.extend(statements);
    }

    /// Runs `part`, and gives the statements that it emits instead of adding them to the current block.
    fn apart<Y>(&mut self, part: impl FnOnce(&mut Self) -> Y) -> (TokenStream, Y) {
        let outer = std::mem::take(&mut self.code);
        self.shown = None;
        let result = part(self);
        self.shown = None;
        (std::mem::replace(&mut self.code, outer), result)
    }

    /// An expression for the place of a word in the tree.
    fn stored(&mut self, word: &Word) -> TokenStream {
        self.tree.place(&self.checks.note(word).path)
    }

    /// Gives a debugger a place to stop, for a word that has no call of its own.
    fn stop_at(&mut self, word: &Word) {
        let step = call(word.span, "step", &quote!());
        self.emit(quote!(#step;));
    }

    fn fresh(&mut self) -> Ident {
        self.count += 1;
        numbered("v", self.count)
    }

    /// A new variable with this value.
    fn value(&mut self, value: &TokenStream) -> Ident {
        let variable = self.fresh();
        self.emit(hygienic!(let #variable = #value;));
        variable
    }
}

/// A call of a method of the context, all of which has the span of a word.
fn call(span: Span, method: &str, arguments: &TokenStream) -> TokenStream {
    method_call(&hygienic!(__run), method, span, arguments)
}
