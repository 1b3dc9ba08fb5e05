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
    Entry { text, ty, form, takes, asks, in_text: true, effect: "", does: "" }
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

impl Entry {
    const fn means(self, effect: &'static str, does: &'static str) -> Self {
        Self { effect, does, ..self }
    }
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
    word("dup", "Dup", Shuffle, 1, COPIES)
        .means("a -- a a", "Copies the top value."),
    word("drop", "Drop", Shuffle, 1, ANYTHING)
        .means("a --", "Discards the top value."),
    word("swap", "Swap", Shuffle, 2, ANYTHING)
        .means("a b -- b a", "Exchanges the top two values."),
    word("over", "Over", Shuffle, 2, COPIES)
        .means("a b -- a b a", "Copies the second value to the top."),
    word("rot", "Rot", Shuffle, 3, ANYTHING)
        .means("a b c -- b c a", "Moves the third value to the top."),
    word("nip", "Nip", Shuffle, 2, ANYTHING)
        .means("a b -- b", "Discards the second value."),
    word("tuck", "Tuck", Shuffle, 2, COPIES)
        .means("a b -- b a b", "Puts a copy of the top value under the second."),
    word("2dup", "TwoDup", Shuffle, 2, COPIES)
        .means("a b -- a b a b", "Copies the top two values."),
    word("2drop", "TwoDrop", Shuffle, 2, ANYTHING)
        .means("a b --", "Discards the top two values."),
    word("2swap", "TwoSwap", Shuffle, 4, ANYTHING)
        .means("a b c d -- c d a b", "Exchanges the top two pairs."),
    word("2over", "TwoOver", Shuffle, 4, COPIES)
        .means("a b c d -- a b c d a b", "Copies the second pair to the top."),
    word("pick", "Pick", Indexed, 1, COPIES)
        .means("a more -- a more a", "Copies the value at place `N` to the top, which is place 0."),
    word("roll", "Roll", Indexed, 1, ANYTHING)
        .means("a more -- more a", "Moves the value at place `N` to the top, which is place 0."),
    word("bury", "Bury", Indexed, 1, ANYTHING)
        .means("more a -- a more", "Moves the top value down to place `N`."),

    word("+", "Add", Unit, 2, NUMBERS)
        .means("T T -- T", "Adds two numbers."),
    word("-", "Sub", Unit, 2, NUMBERS)
        .means("T T -- T", "Subtracts the top number from the one under it."),
    word("*", "Mul", Unit, 2, NUMBERS)
        .means("T T -- T", "Multiplies two numbers."),
    word("/", "Div", Unit, 2, NUMBERS)
        .means("T T -- T", "Divides by the top number; integers truncate."),
    word("%", "Rem", Unit, 2, NUMBERS)
        .means("T T -- T", "Gives the remainder of a division, with the sign of the dividend."),
    word("neg", "Neg", Unit, 1, SIGNED)
        .means("T -- T", "Changes the sign of a number."),
    word("abs", "Abs", Unit, 1, SIGNED)
        .means("T -- T", "Gives the magnitude of a signed number."),
    word("min", "Min", Constructed, 2, EXTREMES)
        .means("T T -- T", "Keeps the smaller of two values."),
    word("max", "Max", Constructed, 2, EXTREMES)
        .means("T T -- T", "Keeps the larger of two values."),
    word("to_f64", "ToF64", Unit, 1, "takes an integer such as `i64`")
        .means("integer -- f64", "Gives the float that is nearest to an integer."),
    word("to_i64", "ToI64", Unit, 1, FLOAT)
        .means("float -- i64", "Rounds toward zero to an integer; it saturates, and NaN gives 0."),
    word("sqrt", "Sqrt", Unit, 1, FLOAT)
        .means("float -- float", "Gives the square root."),
    word("floor", "Floor", Unit, 1, FLOAT)
        .means("float -- float", "Rounds down."),
    word("ceil", "Ceil", Unit, 1, FLOAT)
        .means("float -- float", "Rounds up."),
    word("round", "Round", Unit, 1, FLOAT)
        .means("float -- float", "Rounds to the nearest whole number, and halves away from zero."),
    word("trunc", "Trunc", Unit, 1, FLOAT)
        .means("float -- float", "Rounds toward zero."),
    word("sin", "Sin", Unit, 1, FLOAT)
        .means("float -- float", "Gives the sine of an angle in radians."),
    word("cos", "Cos", Unit, 1, FLOAT)
        .means("float -- float", "Gives the cosine of an angle in radians."),
    word("tan", "Tan", Unit, 1, FLOAT)
        .means("float -- float", "Gives the tangent of an angle in radians."),
    word("exp", "Exp", Unit, 1, FLOAT)
        .means("float -- float", "Raises e to a power."),
    word("ln", "Ln", Unit, 1, FLOAT)
        .means("float -- float", "Gives the natural logarithm."),
    word("log10", "Log10", Unit, 1, FLOAT)
        .means("float -- float", "Gives the logarithm to base 10."),
    word("pow", "Pow", Unit, 2, "takes two floats of one type")
        .means("float float -- float", "Raises the second value to the power of the top one."),

    word("==", "Eq", Unit, 2, EQUATABLE)
        .means("T T -- bool", "Says whether two values are equal."),
    word("!=", "Ne", Unit, 2, EQUATABLE)
        .means("T T -- bool", "Says whether two values differ."),
    word("<", "Lt", Unit, 2, ORDERED)
        .means("T T -- bool", "Says whether the second value is less than the top one."),
    word("<=", "Le", Unit, 2, ORDERED)
        .means("T T -- bool", "Says whether the second value is at most the top one."),
    word(">", "Gt", Unit, 2, ORDERED)
        .means("T T -- bool", "Says whether the second value is greater than the top one."),
    word(">=", "Ge", Unit, 2, ORDERED)
        .means("T T -- bool", "Says whether the second value is at least the top one."),
    word("and", "And", Unit, 2, BITS)
        .means("T T -- T", "Gives the logical and of two `bool`s, or of the bits of two integers."),
    word("or", "Or", Unit, 2, BITS)
        .means("T T -- T", "Gives the logical or of two `bool`s, or of the bits of two integers."),
    word("xor", "Xor", Unit, 2, BITS)
        .means("T T -- T", "Gives the exclusive or of two `bool`s, or of the bits of two integers."),
    word("not", "Not", Unit, 1, "takes a `bool` or an integer")
        .means("T -- T", "Inverts a `bool`, or the bits of an integer."),
    word("shl", "Shl", Unit, 2, SHIFTED)
        .means("integer count -- integer", "Shifts the bits of an integer to the left."),
    word("shr", "Shr", Unit, 2, SHIFTED)
        .means("integer count -- integer", "Shifts the bits of an integer to the right, and keeps its sign."),

    word("if", "If", Branch, 1, "takes a `bool`")
        .means("bool --", "Runs the first block if it pops `true`, and otherwise the block after `else`."),
    word("while", "While", Special, 1, "takes a `bool` from its condition")
        .means("--", "Runs the block after `do` for as long as its first block leaves `true`."),
    word("times", "Times", Loop, 1, "takes a count such as an `i64`")
        .means("count --", "Runs its block that many times."),
    word("loop", "Loop", Special, 0, ANYTHING)
        .means("--", "Repeats its block until an exit."),
    word("dip", "Dip", Special, 0, ANYTHING)
        .means("a -- a", "Runs its block under the top value, or as `dip(N)` under the top `N`."),
    word("checked", "Checked", Special, 0, ANYTHING)
        .means("--", "Runs a block in which an integer fails where it would wrap."),
    word("assert", "Assert", Special, 1, "takes a `bool`")
        .means("bool --", "Fails with its message if it pops `false`."),
    word("fail", "Fail", Special, 0, ANYTHING)
        .means("-- never", "Fails with its message."),
    word("shape", "AssertShape", Special, 0, ANYTHING)
        .means("--", "Asserts the types of the whole stack; `shape(?)` prints them."),
    word("break", "Break", Special, 0, ANYTHING)
        .means("-- never", "Ends the innermost loop, or the one with its label."),
    word("continue", "Continue", Special, 0, ANYTHING)
        .means("-- never", "Starts the next turn of the innermost loop, or of the one with its label."),
    word("return", "Return", Special, 0, ANYTHING)
        .means("-- never", "Ends the program, whose results the stack must be."),
    word("let", "Let", Special, 0, ANYTHING)
        .means("values --", "Pops into new names, the last from the top."),
    word("set", "Set", Special, 1, "takes a value of the name's type")
        .means("a --", "Pops into a name, which keeps its type."),
    word("move", "Move", Special, 0, ANYTHING)
        .means("-- a", "Pushes the value of a name, which is then gone."),
    word("at", "At", Special, 1, "takes an index")
        .means("index -- T", "Pushes a copy of an element of a name."),
    word("put", "Put", Special, 2, "takes an element and an index")
        .means("T index --", "Replaces an element of a name."),
    word("len", "Len", Special, 0, "pushes a length")
        .means("-- length", "Pushes the number of elements in a name."),

    rust("todo", "Fail", Special, 0, ANYTHING)
        .means("-- never", "Stands for words that are not written yet, and fails if it is reached."),
    rust("push", "Push", Special, 0, COPIES)
        .means("-- T", "Pushes a copy of a Rust value, which is made once."),
    rust("at_unchecked", "AtUnchecked", Special, 1, "takes an index")
        .means("index -- T", "Pushes an element as `at` does, but another machine does not check the index."),
    rust("eval", "Eval", Special, 0, ANYTHING)
        .means("-- T", "Runs Rust that sees the names, and pushes its value, or nothing if it ends in `;`."),
    rust("apply", "Apply", Special, 0, "takes the arguments of its function")
        .means("arguments -- T", "Calls a Rust function on the values at the top."),
    rust("inspect", "Inspect", Special, 0, "takes a function that borrows the whole stack")
        .means("--", "Lends the whole stack to a Rust function."),
    rust("call", "Call", Unit, 1, "takes a program, on top of that program's inputs")
        .means("arguments program -- values", "Pops a program and runs it."),
    rust("pack", "Pack", Indexed, 0, "takes up to 16 values, or the fields of its struct")
        .means("values -- T", "Makes a tuple, an array or a struct of the values at the top."),
    rust("unpack", "Unpack", Unit, 1, "takes a tuple, an array of up to 16 elements, or a struct that derives `Generic`")
        .means("T -- values", "Pushes the parts of a tuple, an array or a struct."),
    rust("if_some", "IfSome", Branch, 1, "takes an `Option`")
        .means("option --", "Runs the first block on the value of a `Some`, and otherwise the block after `else`."),
    rust("if_ok", "IfOk", Branch, 1, "takes a `Result`")
        .means("result --", "Runs the first block on the value of an `Ok`, and the block after `else` on that of an `Err`."),
    rust("each", "Each", Loop, 1, "takes an `IntoIterator`")
        .means("items --", "Runs its block on each item of an `IntoIterator`."),
    rust("match", "Match", Special, 1, ANYTHING)
        .means("T --", "Runs the arm whose Rust pattern fits; its bindings are names."),
    rust("?", "Try", Special, 1, "takes a `Result` or an `Option` whose failure the program can return")
        .means("result -- T", "Pushes the value of an `Ok` or a `Some`, and otherwise returns the failure."),
];
