//! Putting the parts of an expansion together.
//!
//! `check` comes first. It has rustc check every word, makes the values that the words hold, and stores
//! them as a tree. `run` is a closure of straight Rust that does what the words say, and `source` is
//! their text. Both reach into the tree, by the paths that `check` has noted.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::Result;

use crate::check::{Checks, Mode};
use crate::editor;
use crate::lifetimes::Lifetimes;
use crate::parse::Parsed;
use crate::run::Run;
use crate::source::Source;
use crate::syntax::Program;

/// The expansion of `program!`, or of the body of a definition.
pub fn expression(root: &TokenTree, parsed: Parsed) -> TokenStream {
    if editor::is_asking() {
        return editor::sketch(root, &parsed);
    }
    parsed
        .strictly()
        .and_then(|it| program(root, &it))
        .unwrap_or_else(syn::Error::into_compile_error)
}

fn program(root: &TokenTree, program: &Program) -> Result<TokenStream> {
    let lifetimes = Lifetimes::of(program);
    let mut checks = Checks::new(root, Mode::Require, program, &lifetimes);
    let checked = checks.statements()?;
    let source = Source::of(&checks, program);
    let (plan, results) = (lifetimes.plan(root, &checks.exports), checks.results());
    let names = source.names();
    let body = if lifetimes.is_glue {
        hygienic!(#plan.hold(__tree, &const { #names }))
    } else {
        let run = Run::closure(&checks, &source, &lifetimes, program);
        let (stacks, describe) = (source.stacks(), source.closure());
        let has_whole_tree = !program.has_rust_in_its_run();
        let watched = program.has_hooks().then(|| hygienic!(.watched::<_, #has_whole_tree>(0)));
        hygienic!(#plan #watched.lower(__tree, (__gate, #stacks, &const { #names }), #run, #describe))
    };
    let defined = program.definition.as_ref().filter(|it| it.may_recurse_in_code).map(|it| {
        let name = &it.name;
        hygienic!(let __body = __start.defined(__results, #name, __body, move |__body, __inputs| __inputs.compile(__gate, __body));)
    });
    let first =
        program.signature.as_ref().map(|it| it.span).or(program.body.first().map(|word| word.span));
    let expected = quote_spanned!(first.unwrap_or_else(Span::call_site)=> <_ as #root::stack_is::AsExpected<_, _, _, _>>::CHECK);
    Ok(hygienic!({
        let __program = #root::__private::Checker::PROGRAM;
        if false { __program.conjure() } else {
            #checked
            let (__results, __gate) = (#results, __s.gate());
            let __body = #body;
            #defined
            let (__inputs, __outputs) = __program.pictures(__taken.gate());
            let __own = __taken.picture().pair(__results.after(__s).picture());
            __s.finish(__program, __own.check(__inputs, __outputs, #expected), __body)
        }
    }))
}

/// The expansion of `first_mistake!`.
pub fn first_mistake(root: &TokenTree, program: &Program) -> Result<TokenStream> {
    let checked = Checks::new(root, Mode::Ask, program, &Lifetimes::NONE).statements()?;
    Ok(hygienic!({
        let __found: &mut #root::__private::FirstMistake = &mut ::core::option::Option::None;
        #checked
        let _ = (__s, __tree);
        *__found
    }))
}
