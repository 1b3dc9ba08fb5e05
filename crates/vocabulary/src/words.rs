//! The table of words: every word but the literals, `#` and the names.
//!
//! A row has three lines. The first has the word's type, its spelling, its effect, when it fails, and its
//! other facts. The second is its sentence. The third is an example and the values that this leaves.
//! Each group of rows is headed by its section in `docs/words.md`.

use crate::Form::{Branch, Indexed, Loop, Special, Unit};
use crate::Scalar::{Bool, F64, I64};
use crate::table::{operator, rust, shuffle, table, word};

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
const INTEGERS: &str = "takes two integers of one type";

table! { $
    "Stack" {
        Dup "dup" ("a -- a a") = shuffle(COPIES);
            "Copies the top value."
            "1 dup" => ["1", "1"]
        Drop "drop" ("a --") = shuffle(ANYTHING);
            "Discards the top value."
            "1 2 drop" => ["1"]
        Swap "swap" ("a b -- b a") = shuffle(ANYTHING);
            "Exchanges the top two values."
            "1 2 swap" => ["2", "1"]
        Over "over" ("a b -- a b a") = shuffle(COPIES);
            "Copies the second value to the top."
            "1 2 over" => ["1", "2", "1"]
        Rot "rot" ("a b c -- b c a") = shuffle(ANYTHING);
            "Moves the third value to the top."
            "1 2 3 rot" => ["2", "3", "1"]
        Nip "nip" ("a b -- b") = shuffle(ANYTHING);
            "Discards the second value."
            "1 2 nip" => ["2"]
        Tuck "tuck" ("a b -- b a b") = shuffle(COPIES);
            "Puts a copy of the top value under the second."
            "1 2 tuck" => ["2", "1", "2"]
        TwoDup "2dup" ("a b -- a b a b") = shuffle(COPIES);
            "Copies the top two values."
            "1 2 2dup" => ["1", "2", "1", "2"]
        TwoDrop "2drop" ("a b --") = shuffle(ANYTHING);
            "Discards the top two values."
            "1 2 3 2drop" => ["1"]
        TwoSwap "2swap" ("a b c d -- c d a b") = shuffle(ANYTHING);
            "Exchanges the top two pairs."
            "1 2 3 4 2swap" => ["3", "4", "1", "2"]
        TwoOver "2over" ("a b c d -- a b c d a b") = shuffle(COPIES);
            "Copies the second pair to the top."
            "1 2 3 4 2over" => ["1", "2", "3", "4", "1", "2"]
        Pick "pick" ("a more -- a more a") = word(Indexed, 1, COPIES).built_as("Pick::<N>");
            "Copies the value at place `N` to the top, which is place 0."
            "1 2 3 pick(2)" => ["1", "2", "3", "1"]
        Roll "roll" ("a more -- more a") = word(Indexed, 1, ANYTHING).built_as("Roll::<N>");
            "Moves the value at place `N` to the top, which is place 0."
            "1 2 3 roll(2)" => ["2", "3", "1"]
        Bury "bury" ("more a -- a more") = word(Indexed, 1, ANYTHING).built_as("Bury::<N>");
            "Moves the top value down to place `N`."
            "1 2 3 bury(2)" => ["3", "1", "2"]
    }

    "Arithmetic" {
        Add "+" ("T T -- T") fails on Overflow = operator(NUMBERS, &[I64, F64]);
            "Adds two numbers."
            "7 2 +" => ["9"]
        Sub "-" ("T T -- T") fails on Overflow = operator(NUMBERS, &[I64, F64]);
            "Subtracts the top number from the one under it."
            "7 2 -" => ["5"]
        Mul "*" ("T T -- T") fails on Overflow = operator(NUMBERS, &[I64, F64]);
            "Multiplies two numbers."
            "7 2 *" => ["14"]
        Div "/" ("T T -- T") fails on Divisor = operator(NUMBERS, &[I64, F64]);
            "Divides by the top number; integers truncate."
            "-7 2 /" => ["-3"]
        Rem "%" ("T T -- T") fails on Divisor = operator(NUMBERS, &[I64, F64]);
            "Gives the remainder of a division, with the sign of the dividend."
            "-7 2 %" => ["-1"]
        Neg "neg" ("T -- T") fails on Overflow = operator(SIGNED, &[I64, F64]);
            "Changes the sign of a number."
            "7 neg" => ["-7"]
        Abs "abs" ("T -- T") fails on Overflow = operator(SIGNED, &[I64, F64]);
            "Gives the magnitude of a signed number."
            "-7 abs" => ["7"]
        Min "min" ("T T -- T") = operator(EXTREMES, &[I64, F64]).constructed();
            "Keeps the smaller of two values."
            "7 2 min" => ["2"]
        Max "max" ("T T -- T") = operator(EXTREMES, &[I64, F64]).constructed();
            "Keeps the larger of two values."
            "7 2 max" => ["7"]
        ToF64 "to_f64" ("integer -- f64") = operator("takes an integer such as `i64`", &[I64]);
            "Gives the float that is nearest to an integer."
            "7 to_f64" => ["7.0"]
        ToI64 "to_i64" ("float -- i64") fails on Range = operator(FLOAT, &[F64]);
            "Rounds toward zero to an integer; it saturates, and NaN gives 0."
            "-1.5 to_i64" => ["-1"]
        Sqrt "sqrt" ("float -- float") = operator(FLOAT, &[F64]);
            "Gives the square root."
            "9.0 sqrt" => ["3.0"]
        Floor "floor" ("float -- float") = operator(FLOAT, &[F64]);
            "Rounds down."
            "-1.5 floor" => ["-2.0"]
        Ceil "ceil" ("float -- float") = operator(FLOAT, &[F64]);
            "Rounds up."
            "-1.5 ceil" => ["-1.0"]
        Round "round" ("float -- float") = operator(FLOAT, &[F64]);
            "Rounds to the nearest whole number, and halves away from zero."
            "-2.5 round" => ["-3.0"]
        Trunc "trunc" ("float -- float") = operator(FLOAT, &[F64]);
            "Rounds toward zero."
            "-1.5 trunc" => ["-1.0"]
        Sin "sin" ("float -- float") = operator(FLOAT, &[F64]);
            "Gives the sine of an angle in radians."
            "0.0 sin" => ["0.0"]
        Cos "cos" ("float -- float") = operator(FLOAT, &[F64]);
            "Gives the cosine of an angle in radians."
            "0.0 cos" => ["1.0"]
        Tan "tan" ("float -- float") = operator(FLOAT, &[F64]);
            "Gives the tangent of an angle in radians."
            "0.0 tan" => ["0.0"]
        Exp "exp" ("float -- float") = operator(FLOAT, &[F64]);
            "Raises e to a power."
            "0.0 exp" => ["1.0"]
        Ln "ln" ("float -- float") = operator(FLOAT, &[F64]);
            "Gives the natural logarithm."
            "1.0 ln" => ["0.0"]
        Log10 "log10" ("float -- float") = operator(FLOAT, &[F64]);
            "Gives the logarithm to base 10."
            "100.0 log10" => ["2.0"]
        Pow "pow" ("float float -- float") = operator("takes two floats of one type", &[F64]);
            "Raises the second value to the power of the top one."
            "2.0 3.0 pow" => ["8.0"]
    }

    "Comparison" {
        Eq "==" ("T T -- bool") = operator(EQUATABLE, &[I64, F64, Bool]);
            "Says whether two values are equal."
            "1 2 ==" => ["false"]
        Ne "!=" ("T T -- bool") = operator(EQUATABLE, &[I64, F64, Bool]);
            "Says whether two values differ."
            "1 2 !=" => ["true"]
        Lt "<" ("T T -- bool") = operator(ORDERED, &[I64, F64]);
            "Says whether the second value is less than the top one."
            "1 2 <" => ["true"]
        Le "<=" ("T T -- bool") = operator(ORDERED, &[I64, F64]);
            "Says whether the second value is at most the top one."
            "2 2 <=" => ["true"]
        Gt ">" ("T T -- bool") = operator(ORDERED, &[I64, F64]);
            "Says whether the second value is greater than the top one."
            "1 2 >" => ["false"]
        Ge ">=" ("T T -- bool") = operator(ORDERED, &[I64, F64]);
            "Says whether the second value is at least the top one."
            "1 2 >=" => ["false"]
    }

    "Logic" {
        And "and" ("T T -- T") = operator(BITS, &[I64, Bool]);
            "Gives the logical and of two `bool`s, or of the bits of two integers."
            "6 3 and" => ["2"]
        Or "or" ("T T -- T") = operator(BITS, &[I64, Bool]);
            "Gives the logical or of two `bool`s, or of the bits of two integers."
            "true false or" => ["true"]
        Xor "xor" ("T T -- T") = operator(BITS, &[I64, Bool]);
            "Gives the exclusive or of two `bool`s, or of the bits of two integers."
            "6 3 xor" => ["5"]
        Not "not" ("T -- T") = operator("takes a `bool` or an integer", &[I64, Bool]);
            "Inverts a `bool`, or the bits of an integer."
            "true not" => ["false"]
        Shl "shl" ("integer count -- integer") fails on Overflow = operator(SHIFTED, &[I64]);
            "Shifts the bits of an integer to the left."
            "1 4 shl" => ["16"]
        Shr "shr" ("integer count -- integer") fails on Count = operator(SHIFTED, &[I64]);
            "Shifts the bits of an integer to the right, and keeps its sign."
            "-16 2 shr" => ["-4"]
    }

    "Wrapping around" {
        Rotl "rotl" ("integer count -- integer") = operator(SHIFTED, &[I64]).late("WraparoundRotl").built_as("wraparound::Rotl");
            "Rotates the bits of an integer to the left, by a count modulo its width."
            "-8 2 rotl" => ["-29"]
        Rotr "rotr" ("integer count -- integer") = operator(SHIFTED, &[I64]).late("WraparoundRotr").built_as("wraparound::Rotr");
            "Rotates the bits of an integer to the right, by a count modulo its width."
            "-29 2 rotr" => ["-8"]
        WrappingAdd "wrapping_add" ("T T -- T") = operator(INTEGERS, &[I64]).late("WraparoundWrappingAdd").built_as("wraparound::WrappingAdd");
            "Adds two integers, and wraps around even inside `checked`."
            "9223372036854775807i64 1 wrapping_add" => ["-9223372036854775808"]
        WrappingSub "wrapping_sub" ("T T -- T") = operator(INTEGERS, &[I64]).late("WraparoundWrappingSub").built_as("wraparound::WrappingSub");
            "Subtracts the top integer from the one under it, and wraps around even inside `checked`."
            "-2i64 9223372036854775807 wrapping_sub" => ["9223372036854775807"]
        WrappingMul "wrapping_mul" ("T T -- T") = operator(INTEGERS, &[I64]).late("WraparoundWrappingMul").built_as("wraparound::WrappingMul");
            "Multiplies two integers, and wraps around even inside `checked`."
            "4294967296i64 dup wrapping_mul" => ["0"]
    }

    "Control" {
        If "if" ("bool --") = word(Branch, 1, "takes a `bool`").built_as("If(yes, no)");
            "Runs the first block if it pops `true`, and otherwise the block after `else`."
            "false if { 1 } else { 2 }" => ["2"]
        While "while" ("--") = word(Special, 1, "takes a `bool` from its condition").built_as("While(test, body)");
            "Runs the block after `do` for as long as its first block leaves `true`."
            "1 while { dup 9 < } do { 2 * }" => ["16"]
        Times "times" ("count --") = word(Loop, 1, "takes a count such as an `i64`").built_as("Times(body)");
            "Runs its block that many times."
            "1 3 times { 2 * }" => ["8"]
        Loop "loop" ("--") = word(Special, 0, ANYTHING).built_as("Loop(body)");
            "Repeats its block until an exit."
            "1 loop { 2 * dup 9 > if { break } }" => ["16"]
        Dip "dip" ("a -- a") = word(Special, 0, ANYTHING).built_as("Dip::<N, _>(block)");
            "Runs its block under the top value, or as `dip(N)` under the top `N`."
            "1 2 dip { neg }" => ["-1", "2"]
        Checked "checked" ("--") = word(Special, 0, ANYTHING).built_as("Checked(block)");
            "Runs a block in which an integer fails where it would wrap."
            "checked { 2 3 * }" => ["6"]
        Assert "assert" ("bool --") = word(Special, 1, "takes a `bool`").built_as("Assert(message)");
            "Fails with its message if it pops `false`."
            r#"1 true assert("never")"# => ["1"]
        Fail "fail" ("-- never") = word(Special, 0, ANYTHING).built_as("Fail(message)");
            "Fails with its message."
            r#"true if { 1 } else { fail("never") }"# => ["1"]
        AssertShape "shape" ("--") = word(Special, 0, ANYTHING).built_as("AssertShape::<S>::new()");
            "Asserts the types of the whole stack; `shape(?)` prints them."
            "true 1.5 shape(bool, f64)" => ["true", "1.5"]
    }

    "Exits" {
        Break "break" ("-- never") = word(Special, 0, ANYTHING);
            "Ends the innermost loop, or the one with its label."
            "1 9 times { 2 * dup 5 > if { break } }" => ["8"]
        Continue "continue" ("-- never") = word(Special, 0, ANYTHING);
            "Starts the next turn of the innermost loop, or of the one with its label."
            "1 3 times { dup 1 > if { continue } 2 * }" => ["2"]
        Return "return" ("-- never") = word(Special, 0, ANYTHING);
            "Ends the program, whose results the stack must be."
            "1 true if { return } neg" => ["1"]
    }

    "Names" {
        Let "let" ("values --") = word(Special, 0, ANYTHING).built_as("Let::<Stack![a, b], _>::new(rest)");
            "Pops into new names, the last from the top."
            "1 2 let(a, b) b a" => ["2", "1"]
        Set "set" ("a --") = word(Special, 1, "takes a value of the name's type").built_as("Set::<a, _>::new()");
            "Pops into a name, which keeps its type."
            "1 let(a) 2 set(a) a" => ["2"]
        Move "move" ("-- a") = word(Special, 0, ANYTHING).built_as("Move::<a, _>::new()");
            "Pushes the value of a name, which is then gone."
            "1 let(a) move(a)" => ["1"]
    }

    "Arrays" {
        At "at" ("index -- T") = word(Special, 1, "takes an index").built_as("At::<xs, _>::new()");
            "Pushes a copy of an element of a name."
            "array xs: [i64] = [7, 8] 1 at(xs)" or in Rust "push([7, 8]) let(xs) 1 at(xs)" => ["8"]
        Put "put" ("T index --") = word(Special, 2, "takes an element and an index").built_as("Put::<xs, _>::new()");
            "Replaces an element of a name."
            "array xs: [i64; 2] 7 1 put(xs) 1 at(xs)" or in Rust "push([0, 0]) let(xs) 7 1 put(xs) 1 at(xs)" => ["7"]
        Len "len" ("-- length") = word(Special, 0, "pushes a length").built_as("Len::<xs, _>::new()");
            "Pushes the number of elements in a name."
            "array xs: [bool; 2] len(xs)" or in Rust "push([true, false]) let(xs) len(xs)" => ["2"]
    }

    "Control" {
        Todo "todo" ("-- never") = rust(Special, 0, ANYTHING).with_type("Fail").built_as("Fail(message)");
            "Stands for words that are not written yet, and fails if it is reached."
            "true if { 1 } else { todo }" => ["1"]
    }

    "Rust" {
        Push "push" ("-- T") = rust(Special, 0, COPIES).built_as("Push(value)");
            "Pushes a copy of a Rust value, which is made once."
            "push(2 + 3)" => ["5"]
    }

    "Arrays" {
        AtUnchecked "at_unchecked" ("index -- T") = rust(Special, 1, "takes an index").built_as("AtUnchecked::<xs, _>::new()");
            "Pushes an element as `at` does, but another machine does not check the index."
            "push([7, 8]) let(xs) 1 at_unchecked(xs)" => ["8"]
    }

    "Rust" {
        Eval "eval" ("-- T") = rust(Special, 0, ANYTHING).built_as("");
            "Runs Rust that sees the names, and pushes its value, or nothing if it ends in `;`."
            "4 let(n) eval(n * n)" => ["16"]
        Apply "apply" ("arguments -- T") = rust(Special, 0, "takes the arguments of its function").built_as("Apply::new(f)");
            "Calls a Rust function on the values at the top."
            "2 3 apply(i64::pow)" => ["8"]
        Inspect "inspect" ("--") = rust(Special, 0, "takes a function that borrows the whole stack").built_as("Inspect(f)");
            "Lends the whole stack to a Rust function."
            "7 inspect(|_| ())" => ["7"]
        Call "call" ("arguments program -- values") = rust(Unit, 1, "takes a program, on top of that program's inputs");
            "Pops a program and runs it."
            "push(program! { 7 }) call" => ["7"]
        Pack "pack" ("values -- T") = rust(Indexed, 0, "takes up to 16 values, or the fields of its struct").built_as("Pack::<N>");
            "Makes a tuple, an array or a struct of the values at the top."
            "1 2 pack(2)" => ["(1, 2)"]
        Unpack "unpack" ("T -- values") = rust(Unit, 1, "takes a tuple, an array of up to 16 elements, or a struct that derives `Generic`");
            "Pushes the parts of a tuple, an array or a struct."
            "push((1, 2)) unpack" => ["1", "2"]
        IfSome "if_some" ("option --") = rust(Branch, 1, "takes an `Option`").built_as("IfSome(some, none)");
            "Runs the first block on the value of a `Some`, and otherwise the block after `else`."
            "push(Some(7)) if_some { } else { 0 }" => ["7"]
        IfOk "if_ok" ("result --") = rust(Branch, 1, "takes a `Result`").built_as("IfOk(ok, err)");
            "Runs the first block on the value of an `Ok`, and the block after `else` on that of an `Err`."
            "push(u8::try_from(300)) if_ok { } else { drop 0 }" => ["0"]
        Each "each" ("items --") = rust(Loop, 1, "takes an `IntoIterator`").built_as("Each(body)");
            "Runs its block on each item of an `IntoIterator`."
            "0 push([1, 2, 3]) each { + }" => ["6"]
        Match "match" ("T --") = rust(Special, 1, ANYTHING).built_as("Match(choose, arms)");
            "Runs the arm whose Rust pattern fits; its bindings are names."
            "push(Some(7)) match { Some(n) => { n } None => { 0 } }" => ["7"]
        Try "?" ("result -- T") = rust(Special, 1, "takes a `Result` or an `Option` whose failure the program can return");
            "Pushes the value of an `Ok` or a `Some`, and otherwise returns the failure."
            "( -- Option<u8> ) push(Some(6)) ? 1 + apply(Some)" => ["Some(7)"]
    }
}
