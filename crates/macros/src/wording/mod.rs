//! Errors about shapes, as the traits that rustc names in them.
//!
//! rustc can print only the parameters of the trait that fails, in a message that is a literal. So
//! each wording is a trait of its own, which holds wherever one of the library's rules does. The library
//! declares them all, since the attribute for a message does not exist under `no_implicit_prelude`. So a
//! message cannot quote the program, and relies on rustc pointing at the word.

mod texts;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
pub use texts::*;

/// In its texts `{Self}` is what the rule is about, and `{A}` and `{B}` are the rule's parameters.
#[derive(Clone)]
pub struct Wording {
    /// The name of the trait, which completes "the stack is …" where it can.
    pub name: String,
    /// A type from the library's `rules`.
    rule: String,
    /// How many of `A` and `B` the rule has.
    pub parameters: usize,
    /// The variant of `Mistake`.
    pub mistake: &'static str,
    headline: String,
    label: String,
    notes: Vec<String>,
}

impl Wording {
    fn new(name: &str, rule: &str, mistake: &'static str, headline: &str, label: &str) -> Self {
        let [name, rule, headline, label] = [name, rule, headline, label].map(String::from);
        Self { name, rule, parameters: 0, mistake, headline, label, notes: Vec::new() }
    }

    fn note(mut self, note: &str) -> Self {
        self.notes.push(note.into());
        self
    }

    fn with_parameters(self, parameters: usize) -> Self {
        Self { parameters, ..self }
    }

    pub fn ident(&self) -> Ident {
        format_ident!("{}", self.name)
    }

    fn rule_type(&self) -> TokenStream {
        self.rule.parse().expect("a rule is a type")
    }

    /// The last parameter stays open if the rule fails, which keeps rustc from advising the user to
    /// put this trait in a `where` clause. The second impl never applies. It makes rustc choose
    /// between two, and so test the bounds first: a failure is then reported here, and leaves `Out`
    /// unknown, so that it has no consequences to report.
    fn declaration(&self) -> TokenStream {
        let (name, rule, Self { headline, label, notes, .. }) =
            (self.ident(), self.rule_type(), self);
        let (declared, given, all) = match self.parameters {
            0 => (quote!(), quote!(), quote!((), ())),
            1 => (quote!(A: ?Sized,), quote!(A,), quote!(A, ())),
            _ => (quote!(A: ?Sized, B,), quote!(A, B,), quote!(A, B)),
        };
        quote! {
            #[diagnostic::on_unimplemented(message = #headline, label = #label #(, note = #notes)*)]
            pub trait #name<#declared Unknown>: Sized {
                type Out;
                const CHECK: Check<Self, #all, Self::Out> = Check::NEW;
            }

            #[diagnostic::do_not_recommend]
            impl<P, #declared> #name<#given ()> for P where #rule: Rule<P, #all> {
                type Out = <#rule as Rule<P, #all>>::Out;
            }

            #[diagnostic::do_not_recommend]
            impl<P, #declared> #name<#given ()> for P where Decoy<P>: Never {
                type Out = ();
            }
        }
    }
}

/// The traits, and a module `asked` in which each name stands for the rule alone.
pub fn declare(root: &TokenTree) -> TokenStream {
    let wordings = all();
    let declarations = wordings.iter().map(Wording::declaration);
    let (names, rules) =
        (wordings.iter().map(Wording::ident), wordings.iter().map(Wording::rule_type));
    quote! {
        use #root::__private::rules::*;
        pub struct Decoy<T>(T);
        pub trait Never {}
        #(#declarations)*

        pub mod asked {
            use #root::__private::rules::*;
            #(pub type #names = #rules;)*
        }
    }
}
