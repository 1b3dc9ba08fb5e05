//! From words to their checks, and to the tree that holds them.
//!
//! Each word becomes a check such as `let __s = __s.word(…);`, where `__s` is a phantom stack. The words are
//! then gathered into tuples, as a balanced tree. Beside `__s` there is a phantom for the type of each
//! name, `__live` for their states, and the stacks that exits must leave: `__breaks`, `__continues` and
//! `__returned`. This pass guarantees that `__s` ends with an unknown type if any check has failed.

mod apply;
mod bindings;
mod block;
mod branches;
mod depth;
mod eval;
mod lints;
mod loops;
mod names;
mod notes;
mod plain;
mod promises;
mod rule;
mod splice;

use std::collections::{BTreeSet, HashMap};

pub use bindings::Binding;
use bindings::Namespace;
pub use branches::{chooser, route};
use depth::Floor;
pub use lints::rust_variable;
pub use notes::Exports;
use notes::Note;
pub use plain::packer;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use rule::Blame;
pub use splice::{named_word, subject};
use syn::spanned::Spanned;
use syn::{Error, Result};
use typed_stack_vocabulary::{Entry, look_up};

use crate::lifetimes::Lifetimes;
use crate::signature::stack_type;
use crate::syntax::{Kind, Program, Signature, Types, Word, always_exits, any_in_scope, any_word};
use crate::tree::Way::{self, Body, Field};
use crate::wording::{self, Wrapper};

/// Whether a rule that does not hold is a compile error or an answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Require,
    Ask,
}

/// What the words of one scope have in sight, and have done so far.
#[derive(Default)]
struct Scope {
    /// The names in sight, as indices into `Checks::bindings`, outermost first.
    names: Vec<usize>,
    labels: Vec<usize>,
    /// Inside a `#{ }`, the names around it, which it does not see.
    names_around: Vec<usize>,
    /// Each `move` so far: a name that it may mean, and its span.
    moves: Vec<(usize, Span)>,
    /// Whether the scope has a `move`. If not, the checks need not follow which names still hold a value.
    has_moves: bool,
    is_in_loop: bool,
    /// Inside a block that is passed to a word, how many names and labels are in sight around it.
    around_block: Option<(usize, usize)>,
    has_signature: bool,
    /// The type that a `return` inside an `eval` takes.
    plain_results: Option<TokenStream>,
    /// `Ok` or `Some`, if the signature's one result is a `Result` or an `Option`. An error suggests applying
    /// it.
    wrapper: Option<Wrapper>,
    returns: bool,
    /// Whether the scope prints as `#{ }`, which it must if it has names or `return`s to keep inside.
    is_shown: bool,
}

pub struct Checks<'a> {
    pub root: &'a TokenTree,
    mode: Mode,
    program: &'a Program,
    lifetimes: &'a Lifetimes,
    scope: Scope,
    /// Every name and label of the program so far.
    pub bindings: Vec<Binding>,
    /// Statements that do nothing but draw warnings and errors from rustc.
    lints: TokenStream,
    /// The bindings that words have read, in order.
    reads: Vec<usize>,
    unread_puts: Vec<lints::Put>,
    /// The names around a `#{ }` that an `eval` inside it spells. That `eval` must not see their variables.
    pub kept_from_rust: BTreeSet<String>,
    /// The names that an `eval` in their scope spells. Their variables must keep that spelling.
    pub shown_to_rust: BTreeSet<String>,
    /// Whether a number might be of a type that is not primitive.
    may_have_own_numbers: bool,
    is_inside_checked: bool,
    /// How many words have been expanded.
    count: usize,
    floor: Floor,
    /// The way from the root of the tree to the part that is being made.
    path: Vec<Way>,
    /// What the checks have found out about each word, by the word's id.
    notes: HashMap<usize, Note>,
    pub exports: Exports,
    /// The span of each word that can panic while the tree runs. Each gets a call of its own, to place the
    /// panic.
    sites: Vec<Span>,
    /// Whether the program has to be printed inside `#{ }` where it is spliced.
    pub is_confined: bool,
}

/// Statements that check some words, and an expression for their value afterwards.
type Part = (TokenStream, TokenStream);

fn entry(text: &str) -> &'static Entry {
    look_up(text).expect("it is in the vocabulary")
}

impl<'a> Checks<'a> {
    pub fn new(
        root: &'a TokenTree,
        mode: Mode,
        program: &'a Program,
        lifetimes: &'a Lifetimes,
    ) -> Self {
        Self {
            root,
            mode,
            program,
            lifetimes,
            scope: Scope::default(),
            bindings: Vec::new(),
            lints: TokenStream::new(),
            reads: Vec::new(),
            unread_puts: Vec::new(),
            kept_from_rust: BTreeSet::new(),
            shown_to_rust: BTreeSet::new(),
            may_have_own_numbers: plain::may_have_own_numbers(program),
            is_inside_checked: false,
            count: 0,
            floor: Floor::new(program.signature.as_ref().map_or(0, |it| it.inputs.listed.len())),
            path: Vec::new(),
            notes: HashMap::new(),
            exports: Exports::default(),
            sites: Vec::new(),
            is_confined: false,
        }
    }

    /// Statements that check the whole program, and leave what the rest of the expansion needs in variables.
    ///
    /// `__start` has the inputs, `__s` the results and `__tree` the words. `__taken` has the inputs too, but
    /// is unknown if they are no stack. `__declared` has the results to assume if no path reaches the end.
    pub fn statements(&mut self) -> Result<TokenStream> {
        let (root, signature) = (self.root, self.program.signature.as_ref());
        let inputs =
            self.phantom(&stack_type(root, signature.map_or(&Types::default(), |s| &s.inputs)));
        let (mut start, mut taken) = (hygienic!(__start), hygienic!(__start));
        if let Some(below) = signature.and_then(|signature| signature.inputs.below.as_ref()) {
            let shape = self.require(
                &self.phantom(&below.to_token_stream()),
                &wording::rest(),
                &[],
                below.span(),
            );
            (start, taken) = (hygienic!(__start.given(#shape)), hygienic!(__start.after(__s)));
        }
        let body = self.scope(&self.program.body, signature, None)?;
        let opening = (self.mode == Mode::Require)
            .then(|| quote!(#root::__private::needs_boxed_sync_and_a_lazy_lock();));
        let promised = self.promised_inputs();
        let (bindings, sites) = (self.declare_bindings(), self.declare_sites());
        let (lints, exports, puts) = (&self.lints, &self.exports.all, self.warn_of_unread_puts());
        Ok(hygienic! {
            use #root::__private::lookups::*;
            #bindings #sites #opening #lints
            #(let #exports = #root::__private::Checker::NEW;)*
            let __start = #inputs;
            let __s = #start;
            #promised
            let (__s, __declared, __tree) = #body;
            let __taken = #taken;
            #puts
        })
    }

    /// An expression for the results that the run is held to.
    ///
    /// A closure in an `eval` has one type in the checks and another in the run, so if it could be among
    /// the results, what the signature leaves open is left to the run.
    pub fn results(&self) -> TokenStream {
        let makes_a_type = |rust: &TokenStream| {
            rust.to_string().contains('|') || crate::mentions::spells(rust, "async")
        };
        if !self.program.rust().any(makes_a_type) || always_exits(&self.program.body) {
            return hygienic!(__s);
        }
        self.phantom(
            &self
                .program
                .signature
                .as_ref()
                .map_or(quote!(_), |it| stack_type(self.root, &it.outputs)),
        )
    }

    /// An expression that checks a program, or the `#{ }` that is `inner`.
    ///
    /// It gives three things: the stack at the end, the results to assume if no path reaches the end, and the
    /// tree.
    fn scope(
        &mut self,
        words: &[Word],
        signature: Option<&Signature>,
        inner: Option<&Word>,
    ) -> Result<TokenStream> {
        let root = self.root;
        let scope = Scope {
            names_around: [&self.scope.names_around[..], &self.scope.names].concat(),
            has_moves: any_in_scope(words, &|kind| matches!(kind, Kind::Move(_))),
            has_signature: signature.is_some(),
            plain_results: signature.and_then(|_| self.program.plain_results()),
            wrapper: signature.and_then(wrapper),
            is_shown: inner.is_some(),
            ..Scope::default()
        };
        let has_steps = words.iter().any(|word| word.kind.is_step());
        // A program that is one `#{ }` gets a tuple around it. Else that would be taken for the program's own
        // scope, which is not printed.
        let is_lone = inner.is_none() && matches!(words, [Word { kind: Kind::Scope(_), .. }]);
        let way: &[Way] = match (has_steps, inner) {
            (true, _) if scope.has_moves => &[Body, Field(0)],
            (true, _) => &[Body],
            (false, Some(_)) => &[Body, Field(0)],
            (false, None) if is_lone => &[Field(0)],
            (false, None) => &[],
        };
        let outer = std::mem::replace(&mut self.scope, scope);
        let body =
            self.inside(
                way,
                |this| if has_steps { this.block(words) } else { this.plain_words(words) },
            )?;
        self.floor = Floor::default();
        let Scope { returns, is_shown, has_moves, wrapper, .. } =
            std::mem::replace(&mut self.scope, outer);
        self.is_confined = is_shown;

        let results = self.phantom(
            &signature.map_or(quote!(_), |signature| stack_type(root, &signature.outputs)),
        );
        let after_start = signature
            .and_then(|signature| signature.outputs.below.as_ref())
            .map(|_| hygienic!(.after(__s)));
        let is_declared = returns || signature.is_some();
        let returned = is_declared.then(|| hygienic!(let __returned = #results #after_start;));
        let run = match has_steps {
            true => {
                let no_names = self.phantom(&quote!(#root::shape::HNil));
                // `Steps1` tells the words inside it that their moves have been checked.
                let trust =
                    has_moves.then(|| hygienic!(let __body = #root::__private::Steps1(__body);));
                hygienic!(let __live = #no_names; let (__s, _, __body) = #body; #trust)
            }
            false => hygienic!(let (__s, __body) = #body;),
        };
        let end = match (signature, inner.or(words.last())) {
            (Some(signature @ Signature { inputs, outputs, .. }), _) => {
                let growth = outputs.listed.len() as isize - inputs.listed.len() as isize;
                let growth = (inputs.below.is_none() && outputs.below.is_none()).then_some(growth);
                let (wording, blame) = self.at_the_end(
                    words,
                    growth,
                    wording::signature(wrapper),
                    Blame("--", signature.span),
                );
                self.agree(&wording, &hygienic!(__returned), blame)
            }
            (None, Some(last)) if returns => {
                self.agree(&wording::end("return"), &hygienic!(__returned), last.blame())
            }
            _ => TokenStream::new(),
        };
        let value = match (has_steps, returns, is_shown) {
            _ if is_lone => hygienic!((__body,)),
            (false, _, false) => hygienic!(__body),
            (false, _, true) => hygienic!(#root::word::Scope::new(#root::word::Plain(__body))),
            (true, true, _) => hygienic!(__returned.scope(__body)),
            (true, false, true) => hygienic!(#root::word::Scope::new(__body)),
            (true, false, false) => hygienic!(#root::word::Scope::unseen(__body)),
        };
        let may_not_end = inner.is_none()
            && !returns
            && (always_exits(words) || any_word(words, Kind::may_not_return));
        let results = match is_declared {
            true => hygienic!(__returned.after(__s)),
            false if may_not_end => hygienic!(__s.results()),
            false => hygienic!(__s),
        };
        let none = self.phantom(&quote!(()));
        let declared = if may_not_end { hygienic!(__s.choose(#none, __results)) } else { none };
        Ok(
            hygienic!({ #returned #run #end let __results = #results; (__results, #declared, #value) }),
        )
    }

    /// Statements that check a word which needs more than the stack. They may use `variable`.
    fn step(&mut self, word: &Word, variable: &Ident) -> Result<Part> {
        let root = self.root;
        let with_blocks = match &word.kind {
            Kind::Get(name)
            | Kind::Set(name)
            | Kind::Move(name)
            | Kind::Elements(_, name)
            | Kind::Borrow { name, .. } => {
                return self.use_of(name, word, variable);
            }
            Kind::Eval(rust) => return self.eval(rust, word),
            Kind::Exit(entry, label) => return self.exit(entry, label.as_ref(), word, variable),
            Kind::Pass(pass) => self.pass(pass, word)?,
            Kind::Try if self.scope.around_block.is_some() => {
                return self.leaves_a_block(word.blame());
            }
            Kind::Try if !self.scope.has_signature => {
                return Err(Error::new(
                    word.span,
                    "`?` needs a signature, whose one result is a `Result` or an `Option`",
                ));
            }
            Kind::Try => {
                (self.scope.returns, self.scope.is_shown) = (true, true);
                let check = self.check_word(
                    &wording::failure(),
                    &[hygienic!(__returned.picture())],
                    word.blame(),
                );
                return Ok((check, quote!(#root::word::Try)));
            }
            Kind::Branch(entry, first, second) => self.branch(entry, [first, second], word)?,
            Kind::Match(arms) => self.matching(arms, word)?,
            Kind::Loop(it) => self.looping(it, word)?,
            Kind::Labelled(label, body) => self.labelled(label, body, word)?,
            Kind::Dip(count, body) => {
                let dip = self.phantom(&quote!(#root::word::Dip<#count>));
                let open = self.check_word(&wording::reaching(entry("dip")), &[dip], word.blame());
                let words = self.inside(&[Field(0)], |this| this.block(body))?;
                hygienic! {
                    #open
                    let (__s, __kept) = __s.unpair();
                    let (__s, __live, __body) = #words;
                    (__s.under(__kept), __live, #root::word::Dip::<#count, _>(__body))
                }
            }
            Kind::Checked(body) => {
                let outer = std::mem::replace(&mut self.is_inside_checked, true);
                let body = self.inside(&[Field(0)], |this| this.block(body))?;
                self.is_inside_checked = outer;
                hygienic!(let (__s, __live, __body) = #body; (__s, __live, #root::word::Checked(__body)))
            }
            _ => unreachable!("`plain` expands ordinary words, and `block` expands `let`"),
        };
        Ok((hygienic!(let (__s, __live, #variable) = { #with_blocks };), quote!(#variable)))
    }

    /// Statements that check a word with blocks. They leave the stack for its first block in `__s`, and the
    /// types that are needed after that block in `__kept`.
    fn open(&mut self, entry: &Entry, parameters: &[TokenStream], word: &Word) -> TokenStream {
        let check = self.check_word(&wording::of(entry), parameters, word.blame());
        hygienic!(#check let (__s, __kept) = __s.unpair();)
    }

    pub fn path(&self, word: &str) -> TokenStream {
        let (root, word) = (self.root, Ident::new(word, Span::call_site()));
        quote!(#root::word::#word)
    }

    /// An expression that stands for a type.
    fn phantom(&self, ty: &TokenStream) -> TokenStream {
        let root = self.root;
        quote!(#root::__private::Checker::<#ty>::NEW)
    }

    fn in_sight(&self, namespace: Namespace) -> &[usize] {
        match namespace {
            Namespace::Names => &self.scope.names,
            Namespace::Labels => &self.scope.labels,
        }
    }
}

fn wrapper(signature: &Signature) -> Option<Wrapper> {
    match &signature.outputs.listed[..] {
        [(_, syn::Type::Tuple(tuple))] if tuple.elems.len() > 1 => Some(Wrapper::Tuple),
        [(_, syn::Type::Path(result))] => match &*result.path.segments.last()?.ident.to_string() {
            "Result" => Some(Wrapper::Ok),
            "Option" => Some(Wrapper::Some),
            _ => None,
        },
        _ => None,
    }
}
