//! From words to Rust.
//!
//! Each word becomes a check such as `let s = s.word(…);`, where `s` is a phantom stack. The words are
//! then gathered into tuples, as a balanced tree. Beside `s` there is a phantom for the type of each
//! name, `live` for their states, and the stacks that exits must leave: `breaks`, `continues` and
//! `returned`.

/// Like `quote!`, with local variables that the user's expressions cannot see.
macro_rules! hygienic {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod apply;
mod bindings;
mod block;
mod branches;
mod check;
mod depth;
mod eval;
mod lints;
mod loops;
mod names;
mod plain;

use bindings::{Binding, Namespace};
use check::Blame;
use depth::Floor;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{Error, Result};
use typed_stack_vocabulary::{Entry, look_up};

use crate::signature::stack_type;
use crate::syntax::{Kind, Program, Signature, Types, Word, always_exits, any_in_scope, spelling};
use crate::wording::{self, Wording};

/// Whether a rule that does not hold is a compile error or an answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Require,
    Ask,
}

/// What the words of one scope have in sight, and have done so far.
#[derive(Default)]
struct Scope {
    /// Indices of bindings, outermost first.
    names: Vec<usize>,
    labels: Vec<usize>,
    /// Each `move` so far: a name that it may mean, and its span.
    moves: Vec<(usize, Span)>,
    /// Without any, there are no states to follow.
    has_moves: bool,
    is_in_loop: bool,
    has_signature: bool,
    /// `Ok` or `Some`, if the signature's one result is made by that.
    wrapper: Option<&'static str>,
    returns: bool,
    /// Whether it has names or `return`s, which have to stay inside it when it is printed.
    is_shown: bool,
}

pub struct Expander {
    root: TokenTree,
    mode: Mode,
    scope: Scope,
    /// Every name and label of the program so far.
    bindings: Vec<Binding>,
    /// Those that the library does not declare.
    wordings: Vec<Wording>,
    /// Statements that do nothing but draw warnings and errors from rustc.
    lints: TokenStream,
    /// Whether a number might be of a type that is not primitive.
    may_have_own_numbers: bool,
    /// How many words have been expanded.
    count: usize,
    floor: Floor,
}

/// Statements that check some words, and an expression for their value afterwards.
type Part = (TokenStream, TokenStream);

fn entry(text: &str) -> &'static Entry {
    look_up(text).expect("it is in the vocabulary")
}

/// A variable of the expansion, one of many.
fn numbered(kind: &str, number: usize) -> Ident {
    format_ident!("{kind}{number}", span = Span::mixed_site())
}

impl Expander {
    pub fn new(root: TokenTree, mode: Mode) -> Self {
        let (scope, bindings, wordings, lints, floor) = Default::default();
        Self {
            root,
            mode,
            scope,
            bindings,
            wordings,
            lints,
            may_have_own_numbers: false,
            count: 0,
            floor,
        }
    }

    pub fn program(mut self, program: &Program) -> Result<TokenStream> {
        let (root, signature) = (self.root.clone(), program.signature.as_ref());
        self.may_have_own_numbers = plain::may_have_own_numbers(program);
        let inputs =
            self.phantom(&stack_type(&root, signature.map_or(&Types::default(), |s| &s.inputs)));
        let (mut start, mut taken) = (hygienic!(start), hygienic!(start));
        if let Some(below) = signature.and_then(|signature| signature.inputs.below.as_ref()) {
            let shape = self.require(
                &self.phantom(&below.to_token_stream()),
                &wording::rest(),
                &[],
                below.span(),
            );
            (start, taken) = (hygienic!(start.given(#shape)), hygienic!(start.after(s)));
        }
        self.floor = Floor::new(signature.map_or(0, |signature| signature.inputs.listed.len()));
        let body = self.scope(&program.body, signature, None)?;
        let (opening, result) = match self.mode {
            Mode::Require => {
                let named = signature.and_then(|signature| self.signature_names(signature));
                (
                    hygienic! {
                        use #root::__private::Uncheckable as _;
                        #root::__private::needs_boxed_sync_and_a_lazy_lock();
                    },
                    hygienic!(#named s.finish(#taken, body)),
                )
            }
            Mode::Ask => (
                hygienic! {
                    use #root::__private::Refused as _;
                    let found: &mut #root::__private::FirstMistake = &mut ::core::option::Option::None;
                },
                hygienic!(let _ = (s, body); *found),
            ),
        };
        let (bindings, wordings, lints) =
            (self.declare_bindings(), self.declare_wordings(), self.lints());
        Ok(hygienic!({
            #bindings #wordings #opening #lints
            let start = #inputs;
            let s = #start;
            let (s, body) = #body;
            #result
        }))
    }

    fn signature_names(
        &self,
        Signature { inputs, outputs, .. }: &Signature,
    ) -> Option<TokenStream> {
        let root = &self.root;
        // How many types `...` stands for is not known here, so their names would be misplaced.
        let count = |types: &Types| match types.below {
            None if types.listed.iter().any(|listed| listed.0.is_some()) => types.listed.len(),
            _ => 0,
        };
        // The inputs are the first names to be bound.
        let input_names = (0..count(inputs)).map(|binding| self.printed(binding));
        let results = outputs.listed[..count(outputs)]
            .iter()
            .map(|listed| listed.0.as_ref().map(spelling).unwrap_or_default());
        let names = quote!(#root::__private::SignatureNames { inputs: &[#(#input_names),*], results: &[#(#results),*] });
        (count(inputs) + count(outputs) > 0)
            .then(|| hygienic!(let body = #root::__private::WithNames(body, const { &#names });))
    }

    /// An expression for the stack after a program, or after the `#{ }` that is `inner`, and its value.
    fn scope(
        &mut self,
        words: &[Word],
        signature: Option<&Signature>,
        inner: Option<&Word>,
    ) -> Result<TokenStream> {
        let root = self.root.clone();
        let scope = Scope {
            has_moves: any_in_scope(words, &|kind| matches!(kind, Kind::Move(_))),
            has_signature: signature.is_some(),
            wrapper: signature.and_then(wrapper),
            is_shown: inner.is_some(),
            ..Scope::default()
        };
        let outer = std::mem::replace(&mut self.scope, scope);
        let has_steps = words.iter().any(|word| word.kind.is_step());
        let body = if has_steps { self.block(words)? } else { self.plain_words(words)? };
        self.floor = Floor::default();
        let Scope { returns, is_shown, has_moves, wrapper, .. } =
            std::mem::replace(&mut self.scope, outer);

        let results = self.phantom(
            &signature.map_or(quote!(_), |signature| stack_type(&root, &signature.outputs)),
        );
        let after_start = signature
            .and_then(|signature| signature.outputs.below.as_ref())
            .map(|_| hygienic!(.after(s)));
        let is_declared = returns || signature.is_some();
        let returned = is_declared.then(|| hygienic!(let returned = #results #after_start;));
        let run = match has_steps {
            true => {
                let no_names = self.phantom(&quote!(#root::shape::HNil));
                // `Steps1` tells the words inside it that their moves have been checked.
                let trust =
                    has_moves.then(|| hygienic!(let body = #root::__private::Steps1(body);));
                hygienic!(let live = #no_names; let (s, _, body) = #body; #trust)
            }
            false => hygienic!(let (s, body) = #body;),
        };
        let end = match (signature, inner.or(words.last())) {
            (Some(signature), _) => self.agree(
                &wording::signature(wrapper),
                &hygienic!(returned),
                Blame("--", signature.span),
            ),
            (None, Some(last)) if returns => {
                self.agree(&wording::end("return"), &hygienic!(returned), last.blame())
            }
            _ => TokenStream::new(),
        };
        let value = match (has_steps, returns, is_shown) {
            // Bare, it would be taken for the program's own scope, which is not printed.
            _ if !is_shown && matches!(words, [Word { kind: Kind::Scope(_), .. }]) => {
                hygienic!((body,))
            }
            (false, _, false) => hygienic!(body),
            (false, _, true) => hygienic!(#root::word::Scope::new(#root::word::Plain(body))),
            (true, true, _) => hygienic!(returned.scope(body)),
            (true, false, true) => hygienic!(#root::word::Scope::new(body)),
            (true, false, false) => hygienic!(#root::word::Scope::unseen(body)),
        };
        let may_not_end =
            inner.is_none() && !returns && (always_exits(words) || plain::has_splice(words));
        let results = match is_declared {
            true => hygienic!(returned.after(s)),
            false if may_not_end => hygienic!(s.results()),
            false => hygienic!(s),
        };
        let value = if may_not_end { hygienic!(s.close(results, #value)) } else { value };
        Ok(hygienic!({ #returned #run #end let results = #results; (results, #value) }))
    }

    /// Statements that check a word which needs more than the stack. They may use `variable`.
    fn step(&mut self, word: &Word, variable: &Ident) -> Result<Part> {
        let root = self.root.clone();
        let with_blocks = match &word.kind {
            Kind::Get(name)
            | Kind::Set(name)
            | Kind::Move(name)
            | Kind::Elements(_, name)
            | Kind::Borrow { name, .. } => {
                return self.use_of(name, word, variable);
            }
            Kind::Eval(rust) => return Ok(self.eval(rust, word, variable)),
            Kind::Exit(entry, label) => return self.exit(entry, label.as_ref(), word, variable),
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
                    &[hygienic!(returned.picture())],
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
                let open = self.check_word(
                    &wording::reaching(entry("dip"), &word.text),
                    &[dip],
                    word.blame(),
                );
                let words = self.block(body)?;
                hygienic! {
                    #open
                    let (s, kept) = s.unpair();
                    let (s, live, body) = #words;
                    (s.under(kept), live, #root::word::Dip::<#count, _>(body))
                }
            }
            Kind::Checked(body) => {
                let body = self.block(body)?;
                hygienic!(let (s, live, body) = #body; (s, live, #root::word::Checked(body)))
            }
            _ => unreachable!("`plain` expands ordinary words, and `block` expands `let`"),
        };
        Ok((hygienic!(let (s, live, #variable) = { #with_blocks };), quote!(#variable)))
    }

    /// Statements that leave in `s` the stack for the first block, and in `kept` what is needed later.
    fn open(&mut self, entry: &Entry, parameters: &[TokenStream], word: &Word) -> TokenStream {
        let check = self.check_word(&wording::of(entry), parameters, word.blame());
        hygienic!(#check let (s, kept) = s.unpair();)
    }

    fn path(&self, word: &str) -> TokenStream {
        let (root, word) = (&self.root, Ident::new(word, Span::call_site()));
        quote!(#root::word::#word)
    }

    /// An expression that stands for a type.
    fn phantom(&self, ty: &TokenStream) -> TokenStream {
        let root = &self.root;
        quote!(#root::__private::Checker::<#ty>::NEW)
    }

    fn in_sight(&self, namespace: Namespace) -> &[usize] {
        match namespace {
            Namespace::Names => &self.scope.names,
            Namespace::Labels => &self.scope.labels,
        }
    }
}

fn wrapper(signature: &Signature) -> Option<&'static str> {
    let [(_, syn::Type::Path(result))] = &signature.outputs.listed[..] else { return None };
    match &*result.path.segments.last()?.ident.to_string() {
        "Result" => Some("Ok"),
        "Option" => Some("Some"),
        _ => None,
    }
}
