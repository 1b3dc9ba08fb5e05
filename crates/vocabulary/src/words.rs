//! The words.

use crate::Entry;
use crate::Form::{self, Branch, Constructed, Indexed, Loop, Shuffle, Special, Unit};

const fn word(
    text: &'static str,
    ty: &'static str,
    form: Form,
    takes: usize,
    asks: &'static str,
) -> Entry {
    Entry { text, ty, form, takes, asks, in_text: true }
}

const fn rust(
    text: &'static str,
    ty: &'static str,
    form: Form,
    takes: usize,
    asks: &'static str,
) -> Entry {
    Entry { in_text: false, ..word(text, ty, form, takes, asks) }
}

/// What the words that copy ask for.
pub const COPIES: &str = "copies, which takes `Clone`";
/// What the arithmetic operators ask for.
pub const NUMBERS: &str = "takes two numbers of one type";
const ANYTHING: &str = "takes any values";
const SIGNED: &str = "takes a signed number";
const FLOAT: &str = "takes a float such as `f64`";
const EXTREMES: &str = "takes two floats, or two `Ord` values, of one type";
const EQUATABLE: &str = "takes two `PartialEq` values of one type";
const ORDERED: &str = "takes two `PartialOrd` values of one type";
const BITS: &str = "takes two `bool`s, or two integers of one type";
const SHIFTED: &str = "takes an integer and a count";

/// Every word but the literals, `#` and the names.
#[rustfmt::skip]
pub const WORDS: &[Entry] = &[
    word("dup", "Dup", Shuffle, 1, COPIES),
    word("drop", "Drop", Shuffle, 1, ANYTHING),
    word("swap", "Swap", Shuffle, 2, ANYTHING),
    word("over", "Over", Shuffle, 2, COPIES),
    word("rot", "Rot", Shuffle, 3, ANYTHING),
    word("nip", "Nip", Shuffle, 2, ANYTHING),
    word("tuck", "Tuck", Shuffle, 2, COPIES),
    word("2dup", "TwoDup", Shuffle, 2, COPIES),
    word("2drop", "TwoDrop", Shuffle, 2, ANYTHING),
    word("2swap", "TwoSwap", Shuffle, 4, ANYTHING),
    word("2over", "TwoOver", Shuffle, 4, COPIES),
    word("pick", "Pick", Indexed, 1, COPIES),
    word("roll", "Roll", Indexed, 1, ANYTHING),
    word("bury", "Bury", Indexed, 1, ANYTHING),

    word("+", "Add", Unit, 2, NUMBERS),
    word("-", "Sub", Unit, 2, NUMBERS),
    word("*", "Mul", Unit, 2, NUMBERS),
    word("/", "Div", Unit, 2, NUMBERS),
    word("%", "Rem", Unit, 2, NUMBERS),
    word("neg", "Neg", Unit, 1, SIGNED),
    word("abs", "Abs", Unit, 1, SIGNED),
    word("min", "Min", Constructed, 2, EXTREMES),
    word("max", "Max", Constructed, 2, EXTREMES),
    word("to_f64", "ToF64", Unit, 1, "takes an integer such as `i64`"),
    word("to_i64", "ToI64", Unit, 1, FLOAT),
    word("sqrt", "Sqrt", Unit, 1, FLOAT),
    word("floor", "Floor", Unit, 1, FLOAT),
    word("ceil", "Ceil", Unit, 1, FLOAT),
    word("round", "Round", Unit, 1, FLOAT),
    word("trunc", "Trunc", Unit, 1, FLOAT),
    word("sin", "Sin", Unit, 1, FLOAT),
    word("cos", "Cos", Unit, 1, FLOAT),
    word("tan", "Tan", Unit, 1, FLOAT),
    word("exp", "Exp", Unit, 1, FLOAT),
    word("ln", "Ln", Unit, 1, FLOAT),
    word("log10", "Log10", Unit, 1, FLOAT),
    word("pow", "Pow", Unit, 2, "takes two floats of one type"),

    word("==", "Eq", Unit, 2, EQUATABLE),
    word("!=", "Ne", Unit, 2, EQUATABLE),
    word("<", "Lt", Unit, 2, ORDERED),
    word("<=", "Le", Unit, 2, ORDERED),
    word(">", "Gt", Unit, 2, ORDERED),
    word(">=", "Ge", Unit, 2, ORDERED),
    word("and", "And", Unit, 2, BITS),
    word("or", "Or", Unit, 2, BITS),
    word("xor", "Xor", Unit, 2, BITS),
    word("not", "Not", Unit, 1, "takes a `bool` or an integer"),
    word("shl", "Shl", Unit, 2, SHIFTED),
    word("shr", "Shr", Unit, 2, SHIFTED),

    word("if", "If", Branch, 1, "takes a `bool`"),
    word("while", "While", Special, 1, "takes a `bool` from its condition"),
    word("times", "Times", Loop, 1, "takes a count such as an `i64`"),
    word("loop", "Loop", Special, 0, ANYTHING),
    word("dip", "Dip", Special, 0, ANYTHING),
    word("checked", "Checked", Special, 0, ANYTHING),
    word("assert", "Assert", Special, 1, "takes a `bool`"),
    word("fail", "Fail", Special, 0, ANYTHING),
    word("shape", "AssertShape", Special, 0, ANYTHING),
    word("break", "Break", Special, 0, ANYTHING),
    word("continue", "Continue", Special, 0, ANYTHING),
    word("return", "Return", Special, 0, ANYTHING),
    word("let", "Let", Special, 0, ANYTHING),
    word("set", "Set", Special, 1, "takes a value of the name's type"),
    word("move", "Move", Special, 0, ANYTHING),
    word("at", "At", Special, 1, "takes an index"),
    word("put", "Put", Special, 2, "takes an element and an index"),
    word("len", "Len", Special, 0, "pushes a length"),

    rust("push", "Push", Special, 0, COPIES),
    rust("at_unchecked", "AtUnchecked", Special, 1, "takes an index"),
    rust("eval", "Eval", Special, 0, ANYTHING),
    rust("apply", "Apply", Special, 0, "takes the arguments of its function"),
    rust("inspect", "Inspect", Special, 0, "takes a function that borrows the whole stack"),
    rust("call", "Call", Unit, 1, "takes a program, on top of that program's inputs"),
    rust("pack", "Pack", Indexed, 0, "takes up to 16 values, or the fields of its struct"),
    rust("unpack", "Unpack", Unit, 1, "takes a tuple, an array of up to 16 elements, or a struct that derives `Generic`"),
    rust("if_some", "IfSome", Branch, 1, "takes an `Option`"),
    rust("if_ok", "IfOk", Branch, 1, "takes a `Result`"),
    rust("each", "Each", Loop, 1, "takes an `IntoIterator`"),
    rust("match", "Match", Special, 1, ANYTHING),
    rust("?", "Try", Special, 1, "takes a `Result` or an `Option` whose failure the program can return"),
];
