//! Turning the rows of the table into [`Entry`] values and into rustdoc.

use crate::{Entry, Failure, Form, Scalar};

/// The facts of a word that both text and `program!` have. `table!` fills in the rest.
pub const fn word(form: Form, takes: usize, asks: &'static str) -> Entry {
    Entry {
        text: "",
        name: "",
        ty: "",
        form,
        takes,
        asks,
        in_text: true,
        is_late: false,
        operands: &[],
        failure: Failure::Never,
        effect: "",
        does: "",
        section: "",
        example: "",
        leaves: &[],
        built_as: None,
    }
}

/// The facts of a word that only `program!` has.
pub const fn rust(form: Form, takes: usize, asks: &'static str) -> Entry {
    Entry { in_text: false, ..word(form, takes, asks) }
}

/// The facts of a shuffle. Its effect says how many values it takes.
pub const fn shuffle(asks: &'static str) -> Entry {
    word(Form::Shuffle, 0, asks)
}

/// The facts of an operator. Its effect says how many values it takes.
pub const fn operator(asks: &'static str, operands: &'static [Scalar]) -> Entry {
    Entry { operands, ..word(Form::Unit, 0, asks) }
}

impl Entry {
    pub(crate) const fn constructed(self) -> Self {
        Self { form: Form::Constructed, ..self }
    }

    /// For a word that has no type of its own.
    pub(crate) const fn with_type(self, ty: &'static str) -> Self {
        Self { ty, ..self }
    }

    /// For a word that [is late](Self::is_late), whose type `word` knows by this hidden alias.
    pub(crate) const fn late(self, alias: &'static str) -> Self {
        Self { is_late: true, ty: alias, ..self }
    }

    pub(crate) const fn built_as(self, value: &'static str) -> Self {
        Self { built_as: Some(value), ..self }
    }

    /// Fills in the facts that follow from the others.
    pub(crate) const fn completed(mut self) -> Self {
        if self.ty.is_empty() {
            self.ty = self.name;
        }
        if self.is_operator() || matches!(self.form, Form::Shuffle) {
            // Each value before the `--` has a space after it.
            let mut effect = self.effect.as_bytes();
            while let [first, rest @ ..] = effect
                && *first != b'-'
            {
                self.takes += (*first == b' ') as usize;
                effect = rest;
            }
        }
        self
    }
}

/// Declares `WORDS` and the macro `page!`. `$d` is a dollar sign, for writing that macro.
macro_rules! table {
    ($d:tt $($section:literal {$(
        $Name:ident $text:literal ($effect:literal) $(fails on $Failure:ident)? = $facts:expr;
        $does:literal
        $example:literal $(or in Rust $in_rust:literal)? => [$($left:literal),*]
    )*})*) => {
        /// Every word but the literals, `#` and the names.
        pub const WORDS: &[$crate::Entry] = &[$($(
            $crate::Entry {
                text: $text,
                name: stringify!($Name),
                effect: $effect,
                $(failure: $crate::Failure::$Failure,)?
                does: $does,
                section: $section,
                example: $example,
                leaves: &[$($left),*],
                ..$facts
            }
            .completed(),
        )*)*];

        /// The start of the rustdoc page of the word with this type: its sentence and its example.
        #[macro_export]
        macro_rules! page {
            $($(($Name) => {
                concat!(
                    "`", $text, "`, `( ", $effect, " )`. ", $does, "\n\n",
                    $($d crate::fails_on!($Failure), "\n\n",)?
                    $d crate::doctest!($($in_rust)? $example => $($left)*)
                )
            };)*)*
            ($d Other:ident) => {
                compile_error!(concat!(
                    "add a row for `", stringify!($d Other), "` to crates/vocabulary/src/words.rs"
                ))
            };
        }
    };
}
pub(crate) use table;

/// The sentence that says when an operator with this [`Failure`] fails.
#[macro_export]
macro_rules! fails_on {
    (Overflow) => {
        "Inside `checked`, it fails if the result does not fit."
    };
    (Range) => {
        "Inside `checked`, it fails on NaN and on a value that is out of range."
    };
    (Count) => {
        "Inside `checked`, it fails if the count is negative or past the last bit."
    };
    (Divisor) => {
        "For integers, it fails if the divisor is zero."
    };
}

/// A doctest that runs the first of the examples as a `Program`, and compares what that leaves.
#[macro_export]
macro_rules! doctest {
    ($example:literal $($in_text:literal)? => $($left:literal)+) => {
        concat!(
            "```\nuse typed_stack::program;\n\nlet example = program! { ", $example, " };\n",
            "assert_eq!(example.call(()), ", $crate::doctest!(@ $($left)+), ");\n```\n\n"
        )
    };
    (@ $only:literal) => { $only };
    (@ $first:literal $($other:literal)+) => { concat!("(", $first, $(", ", $other,)+ ")") };
}
