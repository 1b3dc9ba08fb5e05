//! The text of every error about shapes.
//!
//! In a message, `{Self}` is the stack before the word, and `{A}` and `{B}` are types that its check
//! supplies. rustc fills them in, and decides whether there is an error at all.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use typed_stack_vocabulary::{COPIES, Entry, Form, NUMBERS, WORDS};

use crate::signature::on_top;

const ORDER: &str = "stacks read bottom to top";
const PUSH: &str = "push the missing value first, or pass it in as an input";

/// A headline, a label and a note.
type Text = [String; 3];

/// What to say if the stack is too short for a check, and if it fails in any other way.
#[derive(Clone, PartialEq)]
pub struct Wording {
    /// The module that the library declares it in, if it quotes nothing from the program.
    pub module: Option<String>,
    takes: usize,
    underflow: Text,
    mismatch: Text,
    /// The variant of `Mistake` for a mismatch.
    pub mistake: &'static str,
}

/// The name of the library's module for a word's wording, and of the method that checks a unit word.
pub fn module_of(entry: &Entry) -> String {
    format!("word_{}", entry.ty.to_lowercase())
}

fn escaped(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

impl Wording {
    fn new(
        module: Option<&str>,
        mistake: &'static str,
        headline: &str,
        label: &str,
        note: &str,
    ) -> Self {
        let mismatch = [headline, label, note].map(String::from);
        Self {
            module: module.map(String::from),
            takes: 0,
            underflow: mismatch.clone(),
            mismatch,
            mistake,
        }
    }

    fn needing(self, subject: &str, what: &str, note: &str) -> Self {
        let headline =
            format!("stack underflow: {subject} needs {what}, but the stack is `{{Self}}`");
        Self { underflow: [headline, "too few values here".into(), note.into()], ..self }
    }

    /// For a word of the vocabulary, written as `text`.
    pub fn of(entry: &Entry, text: &str) -> Self {
        let module = (text == entry.text).then(|| module_of(entry));
        let (word, asks) = (format!("`{}`", escaped(text)), entry.asks);
        let (mistake, note) = match asks {
            COPIES => ("NotClone", "move the value with `swap` or `roll`, put a reference on the stack, or derive or require `Clone`".into()),
            NUMBERS => ("TypeMismatch", format!(
                "convert one with `to_f64` or `to_i64`; for an operator between two types, write `apply(|a, b| a {text} b)`; \
                 a `()` is the result of an `apply`, which you can `drop`; a type parameter needs the operator's trait as a bound"
            )),
            _ => ("TypeMismatch", format!("{ORDER}; `swap` and `roll` bring another value to the top")),
        };
        let lead = if mistake == "NotClone" { "a value is not `Clone`" } else { "type mismatch" };
        // The type of a program is too long for a headline.
        let (headline, note) = match text {
            "call" => {
                (format!("{lead}: {word} {asks}"), format!("the stack is `{{Self}}`; {ORDER}"))
            }
            _ => (format!("{lead}: {word} {asks}, but the stack is `{{Self}}`"), note),
        };
        let wording =
            Self::new(module.as_deref(), mistake, &headline, &format!("this {asks}"), &note);
        let wording = match (entry.takes, text == entry.text) {
            (0, _) | (_, false) => wording.needing(
                &word,
                "more values",
                "places are counted from the top of the stack, which is place 0",
            ),
            (1, _) => wording.needing(&word, "a value", PUSH),
            (count, _) => wording.needing(&word, &format!("{count} values"), PUSH),
        };
        Self { takes: entry.takes, ..wording }
    }

    pub fn apply() -> Self {
        let headline =
            "type mismatch: `apply` calls a function that takes `{A}`, but the stack is `{Self}`";
        let note = "the last argument comes from the top of the stack";
        Self::new(Some("apply"), "TypeMismatch", headline, "this takes `{A}`", note).needing(
            "`apply`",
            "a value for each argument of its function",
            note,
        )
    }

    pub fn shape() -> Self {
        let headline = "type mismatch: `shape` expects the stack `{A}`, but the stack is `{Self}`";
        Self::new(
            Some("shape"),
            "TypeMismatch",
            headline,
            "the stack here is `{Self}`",
            "`shape` lists the whole stack, bottom to top",
        )
    }

    pub fn branches() -> Self {
        let headline =
            "the branches leave different stacks: the first leaves `{A}`, and another `{Self}`";
        let note = format!("{ORDER}; a missing `else` is an empty one");
        Self::new(
            Some("branches"),
            "BranchMismatch",
            headline,
            "all branches must leave the same stack",
            &note,
        )
    }

    pub fn turn() -> Self {
        let headline =
            "the loop body changes the stack: a turn starts from `{A}` but leaves `{Self}`";
        Self::new(
            Some("turn"),
            "LoopMismatch",
            headline,
            "each turn must leave the stack that the next one starts from",
            ORDER,
        )
    }

    pub fn signature() -> Self {
        let headline = "the result differs from the signature: it declares `{A}` but the program leaves `{Self}`";
        let note = format!("{ORDER}; `drop` what is left over, or change the signature");
        Self::new(Some("signature"), "SignatureMismatch", headline, "declared here", &note)
    }

    pub fn end_after_return() -> Self {
        let headline = "the end leaves `{Self}`, but a `return` leaves `{A}`";
        Self::new(
            Some("end"),
            "SignatureMismatch",
            headline,
            "every way out must leave the same stack",
            ORDER,
        )
    }

    pub fn exit(entry: &Entry) -> Self {
        let headline = format!("`{}` must leave `{{A}}`, but the stack is `{{Self}}`", entry.text);
        let label = match entry.text {
            "break" => "the loop leaves `{A}`",
            "continue" => "a turn starts from `{A}`",
            _ => "the program leaves `{A}`",
        };
        let note = format!("{ORDER}; `drop` what is left over");
        Self::new(Some(&format!("exit_{}", entry.text)), "ExitMismatch", &headline, label, &note)
    }

    pub fn failure() -> Self {
        let headline = "type mismatch: `?` cannot return a failure from the stack `{Self}` as the result `{A}`";
        let note = "the top value and the one result are both a `Result`, whose errors convert by `From`, or both an `Option`";
        Self::new(Some("failure"), "TypeMismatch", headline, "the program leaves `{A}`", note)
            .needing("`?`", "a value", PUSH)
    }

    fn program() -> Self {
        let subject = "the program `{A} -- {B}`";
        let headline = format!(
            "type mismatch: {subject} needs its inputs on top, but the stack is `{{Self}}`"
        );
        Self::new(Some("program"), "TypeMismatch", &headline, "this takes `{A}`", ORDER).needing(
            subject,
            "more values",
            PUSH,
        )
    }

    fn untyped_code() -> Self {
        let headline =
            "a `DynCode` cannot be spliced: rustc does not know whether it fits the stack `{Self}`";
        let note =
            "cast it first, as in `let code: Code<Stack![i64], Stack![i64]> = code.try_into()?;`";
        Self::new(
            Some("untyped_code"),
            "TypeMismatch",
            headline,
            "its signature is known only at run time",
            note,
        )
    }

    pub fn binding(text: &str) -> Self {
        Self::new(None, "TypeMismatch", "", "", "").needing(
            &format!("`{text}`"),
            "a value for each name",
            PUSH,
        )
    }

    pub fn unknown_name(name: &str) -> Self {
        let note = "`let` binds a name until the end of its block, and spliced words see none; the stack is `{Self}`";
        Self::new(None, "UnknownName", &format!("unknown name `{name}`"), "not in scope here", note)
    }

    pub fn get(name: &str) -> Self {
        let headline =
            format!("a value is not `Clone`: the name `{name}` pushes a copy of its `{{A}}`");
        let note = format!(
            "write `move({name})` to push the value itself, or lend it with `apply(&{name}, f)`; the stack is `{{Self}}`"
        );
        Self::new(None, "NotClone", &headline, "this copies", &note)
    }

    pub fn set(name: &str) -> Self {
        let headline =
            format!("type mismatch: `set({name})` takes `{{A}}`, but the stack is `{{Self}}`");
        let note = format!("a name keeps its type; `let({name})` makes a new name of another");
        Self::new(None, "TypeMismatch", &headline, &format!("`{name}` holds `{{A}}`"), &note)
            .needing(&format!("`set({name})`"), "a value", PUSH)
    }

    pub fn borrow(name: &str) -> Self {
        let headline = format!(
            "type mismatch: this function does not take a borrow of `{name}` and values from the stack `{{Self}}`"
        );
        let note =
            "the borrow is the first argument, and the last one comes from the top of the stack";
        Self::new(None, "TypeMismatch", &headline, &format!("`{name}` holds `{{A}}`"), note)
            .needing("`apply`", &format!("a value for each argument after `{name}`"), note)
    }

    pub fn moved(name: &str) -> Self {
        let note =
            format!("`{name}` alone pushes a clone and keeps the name; the stack is `{{Self}}`");
        Self::new(
            None,
            "Moved",
            &format!("the name `{name}` is used after `move({name})`"),
            "its value is gone",
            &note,
        )
    }

    pub fn moved_in_loop(name: &str) -> Self {
        let note = format!(
            "push a clone with `{name}`, or move it before the loop; the stack is `{{Self}}`"
        );
        Self::new(
            None,
            "Moved",
            &format!("the name `{name}` is moved inside a loop"),
            "a second turn would find it gone",
            &note,
        )
    }

    pub fn moved_in_one_branch(name: &str) -> Self {
        let note = format!(
            "write `move({name}) drop` in the other branches; they leave the stack `{{Self}}`"
        );
        Self::new(
            None,
            "Moved",
            &format!("the name `{name}` is moved in one branch only"),
            "another branch keeps it",
            &note,
        )
    }

    /// A list of `count` types, which stands for any stack that deep.
    pub fn depth(root: &TokenTree, count: usize) -> TokenStream {
        on_top(root, quote!(#root::shape::HNil), vec![quote!(()); count])
    }

    pub fn declare(&self, root: &TokenTree, module: &Ident) -> TokenStream {
        let attribute = |[message, label, note]: &Text| quote!([message = #message, label = #label, note = #note]);
        let (needs, underflow, mismatch) =
            (Self::depth(root, self.takes), attribute(&self.underflow), attribute(&self.mismatch));
        quote!(__diagnostic! { #module, #needs, #underflow, #mismatch })
    }
}

/// The wordings that the library declares.
pub fn shared(root: &TokenTree) -> TokenStream {
    let words = WORDS.iter().map(|entry| Wording::of(entry, entry.text));
    let exits = WORDS
        .iter()
        .filter(|entry| matches!(entry.text, "break" | "continue" | "return"))
        .map(Wording::exit);
    let others = [
        Wording::apply,
        Wording::shape,
        Wording::branches,
        Wording::turn,
        Wording::signature,
        Wording::end_after_return,
        Wording::failure,
        Wording::program,
        Wording::untyped_code,
    ];
    let all = words.chain(exits).chain(others.map(|wording| wording()));
    let modules = all.filter_map(|wording| {
        Some(wording.declare(root, &format_ident!("{}", wording.module.as_ref()?)))
    });
    let units = WORDS.iter().filter(|entry| entry.form == Form::Unit).map(|entry| {
        let (module, ty) = (format_ident!("{}", module_of(entry)), format_ident!("{}", entry.ty));
        quote!(#module #ty)
    });
    quote!(#(#modules)* unit_words!(#(#units)*);)
}
