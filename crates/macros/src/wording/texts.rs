//! The text of every error about shapes. None has more than three notes, which keeps it to 12 lines.

use typed_stack_vocabulary::{COPIES, Entry, Form, NUMBERS, WORDS, look_up};

use super::Wording;

const ORDER: &str = "stacks read bottom to top";
const PUSH: &str = "push the missing value first, or pass it in as an input";
const NAMED: &str = "a named input is not on the stack: push it by its name";
const PLACES: &str = "places are counted from the top of the stack, which is place 0";
const LAST: &str = "the last argument comes from the top of the stack";
const UNIT: &str =
    "a `()` is the result of an `apply`: `drop` it, or use `eval(…;)`, which pushes nothing";

/// The two checks of a word: that the stack is deep enough, and that its types fit.
pub type Pair = [Wording; 2];

/// A list of `count` types, which stands for any stack that deep.
fn list(count: usize) -> String {
    format!("{}HNil{}", "HCons<(), ".repeat(count), ">".repeat(count))
}

fn underflow(name: &str, rule: &str, subject: &str, what: &str) -> Wording {
    let headline = format!("stack underflow: {subject} needs {what}, but the stack is `{{Self}}`");
    Wording::new(&format!("EnoughFor{name}"), rule, "Underflow", &headline, "too few values here")
}

fn too_few(name: &str, word: &str, count: usize) -> Wording {
    let what = if count == 1 { "a value".into() } else { format!("{count} values") };
    let wording = underflow(name, &format!("Enough<{}>", list(count)), &format!("`{word}`"), &what)
        .note(PUSH)
        .note(NAMED);
    match look_up(word).is_some_and(|entry| entry.is_operator() && count == 2) {
        true => wording
            .note(&format!("an operator comes after both of its operands, as in `a b {word}`")),
        false => wording,
    }
}

fn mismatch(name: &str, rule: &str, headline: &str, label: &str) -> Wording {
    Wording::new(
        &format!("FitFor{name}"),
        rule,
        "TypeMismatch",
        &format!("type mismatch: {headline}"),
        label,
    )
}

/// The stack has other types than the word, written as `text`, asks for.
fn unfit(entry: &Entry, text: &str, rule: &str) -> Wording {
    let Entry { ty, asks, .. } = *entry;
    let saying = |asks: &str| {
        mismatch(
            ty,
            rule,
            &format!("`{text}` {asks}, but the stack is `{{Self}}`"),
            &format!("this {asks}"),
        )
    };
    match asks {
        COPIES => Wording {
            mistake: "NotClone",
            headline: format!("a value is not `Clone`: `{text}` {asks}, but the stack is `{{Self}}`"),
            ..saying(asks).note("move the value with `swap` or `roll`, put a reference on the stack, or derive or require `Clone`")
        },
        NUMBERS => saying(&format!("takes two values of one type `T: {ty}<Output = T>`"))
            .note("write a float as `2.0`, convert with `to_f64` or `to_i64`, dereference a `&T` with `apply(Clone::clone)`, and `drop` a `()`")
            .note(&format!("for two types, or a result of another type, write `let(a, b) eval(a {text} b)`"))
            .note(&format!("a type parameter needs the bound `T: {ty}<Output = T>`")),
        // The type of a program is too long for a headline.
        _ if text == "call" => mismatch(ty, rule, &format!("`call` {asks}"), &format!("this {asks}")).note(ORDER),
        _ => saying(asks).note(&format!("{ORDER}; `swap` and `roll` bring another value to the top")),
    }
}

/// The wordings for a word that takes a fixed number of values.
pub fn of(entry: &Entry) -> Pair {
    let Entry { text, ty, .. } = *entry;
    let (rule, parameters) = match (entry.form, text) {
        (Form::Constructed, _) | (_, "unpack") => ("RunRanked".into(), 1),
        (Form::Branch | Form::Loop, _) | (_, "while") => (format!("Open<word::{ty}>"), 0),
        (_, "match") => ("OpenMatch".into(), 1),
        _ => (format!("Run<word::{ty}>"), 0),
    };
    [too_few(ty, text, entry.takes), unfit(entry, text, &rule)]
        .map(|it| it.with_parameters(parameters))
}

/// The wordings for a word whose argument says how many values it takes.
pub fn reaching(entry: &Entry) -> Pair {
    let text = entry.text;
    let note = if entry.text == "pack" {
        "`pack(N)` takes `N` values, and `pack(Type)` the fields of a struct that derives `Generic`"
    } else {
        PLACES
    };
    let depth = underflow(entry.ty, "EnoughForWord", &format!("this `{text}`"), "more values")
        .note(note)
        .note(NAMED);
    let rule = if entry.text == "dip" { "OpenGiven" } else { "RunGiven" };
    [depth, unfit(entry, text, rule)].map(|it| it.with_parameters(1))
}

pub fn push() -> Wording {
    let headline = "a value is not `Clone`: `push` pushes a copy of its `{A}` on each run";
    Wording::new("CopiedByPush", "Copies", "NotClone", headline, "this copies")
        .with_parameters(1)
        .note("push a reference, derive `Clone`, or make a new value on each run with `eval(…)`")
}

pub fn inspect() -> Wording {
    let headline = "`inspect` takes a function that borrows the whole stack, which is `{Self}`";
    mismatch("Inspect", "RunGiven", headline, "this function takes something else")
        .note("leave the type out, as in `inspect(|stack| …)`")
        .with_parameters(1)
}

pub fn function() -> Wording {
    let headline = "`apply` takes a function of up to 16 arguments that can be called many times, and this is not one";
    Wording::new("AFunction", "Applicable", "TypeMismatch", headline, "not such a function")
        .note("to run a program, splice it with `#name`, or push it and write `call`")
        .note("to change a value, keep it in a name, as in `0 let(total)` and then `eval(total += 1;)`")
        .with_parameters(1)
}

pub fn borrowing_function(is_mutable: bool) -> Wording {
    let (name, rule, this, other) = match is_mutable {
        true => ("AMutatingFunction", "Mutating", "&mut ", "&"),
        false => ("ABorrowingFunction", "Borrowing", "&", "&mut "),
    };
    let headline = format!(
        "type mismatch: `apply({this}name, f)` takes a function whose first argument is a `{this}T`"
    );
    Wording::new(name, rule, "TypeMismatch", &headline, "this function is not one")
        .note(&format!("if it takes a `{other}T`, write `apply({other}name, f)`"))
        .note("its result cannot borrow from the name; `eval(name.method(…))` lends a name as Rust does")
        .with_parameters(2)
}

const ARGUMENTS: &str = "a value for each argument of its function";

/// The wordings for `apply` of a closure whose argument types are inferred from the stack.
pub fn closure() -> Pair {
    let depth = underflow("Closure", "EnoughForWord", "`apply`", ARGUMENTS).note(LAST).note(NAMED);
    let open = Wording { name: "FitForClosure".into(), rule: "OpenGiven".into(), ..depth.clone() };
    [depth, open].map(|it| it.with_parameters(1))
}

pub fn apply() -> Pair {
    let headline = "`apply` calls a function that takes `{A}`, but the stack is `{Self}`";
    [
        underflow("Apply", "EnoughForPicture", "`apply`", ARGUMENTS).note(LAST).note(NAMED),
        mismatch("Apply", "Replaces", headline, "this takes `{A}`").note(LAST),
    ]
    .map(|it| it.with_parameters(1))
}

pub fn program() -> Pair {
    let headline = "this splice takes `{A}` from the top, but the stack is `{Self}`";
    [
        underflow("Splice", "EnoughForPicture", "this splice", "`{A}`").note(PUSH).note(NAMED),
        mismatch("Splice", "Replaces", headline, "this takes `{A}`").note(ORDER),
    ]
    .map(|it| it.with_parameters(2))
}

pub fn own_word() -> Wording {
    mismatch(
        "Word",
        "RunGiven",
        "`{A}` is not a word for the stack `{Self}`",
        "this cannot run here",
    )
    .note("a word of your own needs the values that its impl of `Word` takes, on top of the stack")
    .note("to put a value on the stack write `push(value)`; to call a function, `apply(function)`")
    .note(
        "a definition that has parameters needs them here, as in `#rotate(4)` or `#keep {{ neg }}`",
    )
    .with_parameters(1)
}

pub fn untyped_code() -> Wording {
    let headline = "a `DynCode` cannot be spliced: rustc does not know whether it fits the stack";
    Wording::new(
        "OfKnownShape",
        "IsTyped",
        "TypeMismatch",
        headline,
        "its signature is known only at run time",
    )
    .note("cast it first, as in `let code: Code<Stack![i64], Stack![i64]> = code.try_into()?;`")
}

pub fn failure() -> Pair {
    let headline = "`?` cannot return a failure from the stack `{Self}` as the result `{A}`";
    let note = "the top value and the one result are both a `Result`, whose errors convert by `From`, or both an `Option`";
    [
        too_few("Try", "?", 1),
        mismatch("Try", "Tries", headline, "the program leaves `{A}`").note(note),
    ]
    .map(|it| it.with_parameters(1))
}

pub fn rest() -> Wording {
    Wording::new("AShape", "IsShape", "TypeMismatch", "`{Self}`, after `...`, is not known to be a stack", "this has to be a stack")
        .note("give a type parameter the bound `typed_stack::shape::Shape`")
        .note("a program needs no `...Rest` to be spliced: it leaves whatever lies under its inputs alone")
}

fn agreement(name: &str, mistake: &'static str, headline: &str, label: &str) -> Wording {
    Wording::new(name, "Agree", mistake, headline, label).with_parameters(1)
}

pub fn shape() -> Wording {
    let headline = "type mismatch: `shape` expects the stack `{A}`, but the stack is `{Self}`";
    agreement("AsAsserted", "TypeMismatch", headline, "the stack here is `{Self}`")
        .note("`shape` lists the whole stack, bottom to top")
}

pub fn branches() -> Wording {
    let headline =
        "the branches leave different stacks: the first leaves `{A}`, and another `{Self}`";
    let wording = agreement(
        "AsInTheFirstBranch",
        "BranchMismatch",
        headline,
        "all branches must leave the same stack",
    );
    Wording { rule: "Meet".into(), ..wording }
        .note(&format!("{ORDER}; a missing `else` is an empty one"))
        .note("a branch that ends in `fail` or an exit fits any stack")
}

pub fn turn() -> Wording {
    let headline = "the loop body changes the stack: a turn starts from `{A}` but leaves `{Self}`";
    agreement(
        "AsBeforeTheTurn",
        "LoopMismatch",
        headline,
        "each turn must leave the stack that the next one starts from",
    )
    .note(ORDER)
    .note(UNIT)
}

/// A declared result that is made of plain values, which a program may have forgotten to wrap.
#[derive(Clone, Copy, Debug)]
pub enum Wrapper {
    Ok,
    Some,
    Tuple,
}

fn suffix(wrapper: Option<Wrapper>) -> String {
    wrapper.map(|wrapper| format!("{wrapper:?}")).unwrap_or_default()
}

/// The wording for results that differ from the signature.
pub fn signature(wrapper: Option<Wrapper>) -> Wording {
    let headline =
        "the result differs from the signature: it declares `{A}` but the program leaves `{Self}`";
    let name = format!("AsDeclared{}", suffix(wrapper));
    wrapped(agreement(&name, "SignatureMismatch", headline, "declared here"), wrapper)
        .note(&format!("{ORDER}; `drop` what is left over, or change the signature"))
}

fn wrapped(wording: Wording, wrapper: Option<Wrapper>) -> Wording {
    match wrapper {
        Some(Wrapper::Tuple) => wording
            .note("a tuple is one value, which `pack(N)` makes; for several results, leave out its parentheses"),
        Some(wrapper) => wording.note(&format!("to wrap a plain value, write `apply({wrapper:?})`")),
        None => wording,
    }
}

/// The wording for the end of a program, or of a labelled block, whose stack differs from that at its `exit`.
pub fn end(exit: &str) -> Wording {
    let headline = format!("the end leaves `{{Self}}`, but a `{exit}` leaves `{{A}}`");
    let (name, mistake) = if exit == "return" {
        ("AsReturned", "SignatureMismatch")
    } else {
        ("AsAtTheBreak", "BranchMismatch")
    };
    agreement(name, mistake, &headline, "every way out must leave the same stack").note(ORDER)
}

pub fn exit(entry: &Entry, wrapper: Option<Wrapper>) -> Wording {
    let headline = format!("`{}` must leave `{{A}}`, but the stack is `{{Self}}`", entry.text);
    let label = match entry.text {
        "break" => "it leads to the stack `{A}`",
        "continue" => "a turn starts from `{A}`",
        _ => "the program leaves `{A}`",
    };
    let name = format!("FitFor{}{}", entry.ty, suffix(wrapper));
    wrapped(agreement(&name, "ExitMismatch", &headline, label), wrapper)
        .note(&format!("{ORDER}; `drop` what is left over"))
}

pub fn binding() -> Wording {
    underflow("Let", "Holds", "`let`", "a value for each name")
        .note(PUSH)
        .note(NAMED)
        .with_parameters(1)
}

pub fn get() -> Wording {
    let headline = "a value is not `Clone`: this name pushes a copy of its `{A}`";
    Wording::new("CopiedByName", "Copies", "NotClone", headline, "this copies")
        .with_parameters(1)
        .note(
            "put the name in `move(…)` to push the value itself, or use it in place with `eval(…)`",
        )
}

pub fn elements(entry: &Entry) -> Pair {
    let Entry { text, asks, .. } = entry;
    let headline =
        format!("`{text}` {asks}, but its name holds `{{A}}` and the stack is `{{Self}}`");
    let note = match entry.text {
        "put" => {
            "the name holds an array, a `Vec` or a `&mut` slice, and the index is an integer on top"
        }
        "len" => "the name holds an array, a slice or a `Vec`",
        _ => {
            "the name holds an array, a slice or a `Vec` of `Clone` elements, and the index is an integer"
        }
    };
    [
        too_few(entry.ty, text, entry.takes),
        mismatch(entry.ty, "Access", &headline, "this does not fit").note(note),
    ]
    .map(|it| it.with_parameters(2))
}

pub fn set() -> Pair {
    let headline = "`set` takes the type of its name, `{A}`, but the stack is `{Self}`";
    let note = "a name keeps its type; `let` makes a new name of another";
    [
        too_few("Set", "set", 1),
        mismatch("Set", "TakesOne", headline, "the name holds `{A}`").note(note),
    ]
    .map(|it| it.with_parameters(1))
}

pub fn lend(is_mutable: bool) -> Wording {
    let headline = "type mismatch: this function borrows a `{A}`, but the name holds `{Self}`";
    let (name, rule) =
        if is_mutable { ("LentMutablyAs", "LendingMut") } else { ("LentAs", "Lending") };
    Wording::new(name, rule, "TypeMismatch", headline, "this lends another type")
        .note("the name is the first argument, and is dereferenced as often as the function needs")
        .with_parameters(2)
}

pub fn moved() -> Wording {
    Wording::new(
        "StillHeld",
        "IsHeld",
        "Moved",
        "this name is used after its `move`",
        "its value is gone",
    )
    .note("a name alone pushes a clone and keeps its value, so let the `move` come last")
}

pub fn moved_in_loop() -> Wording {
    let headline = "this name is moved inside a loop or a labelled block";
    Wording::new("FreeToMove", "IsMovable", "Moved", headline, "a later word could find it gone")
        .note("push a clone with the name alone, move it before the loop, or end this block with `return`")
}

pub fn moved_in_one_branch() -> Wording {
    let headline = "this name is moved in one branch only";
    Wording::new("AsInOtherBranches", "Alike", "Moved", headline, "another branch keeps it")
        .note("`move` it and `drop` it in the other branches")
        .with_parameters(1)
}

/// `wording` for a block that would leave the right stack if a name in it were the word that it hides.
pub fn hidden_word(wording: &Wording) -> Wording {
    let headline = "this name hides the word of the same spelling, so the stacks `{Self}` and `{A}` do not agree";
    let hidden = agreement(
        &format!("Hiding{}", wording.rule),
        wording.mistake,
        headline,
        "this pushes the name's value",
    );
    Wording { rule: wording.rule.clone(), ..hidden }
        .note("to use the word, give the name another spelling")
}

pub fn definition() -> Wording {
    let headline = "this is not a definition that takes these arguments and this many blocks";
    Wording::new("ADefinition", "Defines", "TypeMismatch", headline, "blocks are passed to this")
        .note("a block is passed to each parameter whose type is in braces, and those come last")
        .note("to run a block after a splice, give it a word of its own, such as `if` or `times`")
        .with_parameters(1)
}

pub fn block() -> Wording {
    let headline =
        "this block does not fit: its word wants `{B} -- {A}`, but it does `{B} -- {Self}`";
    agreement("AsTheWordWants", "BlockMismatch", headline, "this leaves `{Self}`")
        .note(ORDER)
        .with_parameters(2)
}

pub fn shown_stack() -> Wording {
    Wording::new(
        "Asked",
        "Shows",
        "TypeMismatch",
        "the stack here is `{Self}`",
        "you asked for it here",
    )
    .note("stacks read bottom to top; put these types in place of the `?`, or take this word out")
}

/// The wording for a word that breaks a promise of `Emit` or `Emit<Machine>`.
pub fn offered(has_machine: bool) -> Wording {
    let (name, rule, who, advice) = match has_machine {
        true => (
            "FitForTheMachine",
            "Offers<Assembling>",
            "the machine `{A}`",
            "use the words that it has, or splice one of its instructions",
        ),
        false => (
            "FitForCode",
            "Offers<Compiling>",
            "`Code`",
            "`Code` holds `i64`, `f64` and `bool`; `Code::host` makes a word of a Rust function",
        ),
    };
    let headline = format!("{who} does not have this word, or not for the stack `{{Self}}`");
    Wording::new(
        name,
        rule,
        "Unsupported",
        &headline,
        "this breaks the signature's promise of `Emit`",
    )
    .note(advice)
    .note("a spliced definition needs the same promise in its own signature")
    .with_parameters(2)
}

/// Every wording.
pub fn all() -> Vec<Wording> {
    let has_fixed_depth = |entry: &&Entry| {
        !matches!(entry.form, Form::Indexed | Form::Special)
            || matches!(entry.text, "while" | "match" | "assert")
    };
    let pairs = WORDS.iter().filter(has_fixed_depth).map(of).chain([
        closure(),
        apply(),
        program(),
        failure(),
        set(),
    ]);
    let mut all: Vec<_> = pairs.flatten().collect();
    all.extend(
        WORDS
            .iter()
            .filter(|entry| entry.form == Form::Indexed || entry.text == "dip")
            .flat_map(reaching),
    );
    all.extend(
        WORDS
            .iter()
            .filter(|entry| matches!(entry.text, "at" | "at_unchecked" | "put" | "len"))
            .flat_map(elements),
    );
    all.extend([
        hidden_word(&turn()),
        hidden_word(&branches()),
        definition(),
        block(),
        shown_stack(),
        offered(false),
        offered(true),
    ]);
    all.extend([
        binding(),
        get(),
        lend(false),
        lend(true),
        moved(),
        moved_in_loop(),
        moved_in_one_branch(),
    ]);
    all.extend([
        push(),
        inspect(),
        function(),
        own_word(),
        untyped_code(),
        rest(),
        shape(),
        branches(),
        turn(),
    ]);
    all.extend([false, true].map(borrowing_function));
    all.extend(["return", "break"].map(end));
    for entry in WORDS.iter().filter(|entry| matches!(entry.text, "break" | "continue")) {
        all.push(exit(entry, None));
    }
    for wrapper in [None, Some(Wrapper::Ok), Some(Wrapper::Some), Some(Wrapper::Tuple)] {
        all.push(signature(wrapper));
        all.extend(look_up("return").map(|entry| exit(entry, wrapper)));
    }
    all
}
