//! The names of the words, and the form that each takes.

/// What follows a word's name, and the type in `typed_stack::word` that it becomes.
#[derive(Clone, Copy)]
pub enum Form {
    Unit(&'static str),
    Constructed(&'static str),
    Indexed(&'static str),
    Branch(&'static str),
    Loop(&'static str),
    While,
    Dip,
    Shape,
    Push,
    Apply,
    Inspect,
}

use Form::{Branch, Constructed, Indexed, Loop, Unit};

#[rustfmt::skip]
pub const WORDS: &[(&str, Form)] = &[
    ("dup", Unit("Dup")), ("drop", Unit("Drop")), ("swap", Unit("Swap")), ("over", Unit("Over")),
    ("rot", Unit("Rot")), ("nip", Unit("Nip")), ("tuck", Unit("Tuck")),
    ("2dup", Unit("TwoDup")), ("2drop", Unit("TwoDrop")),
    ("2swap", Unit("TwoSwap")), ("2over", Unit("TwoOver")),
    ("pick", Indexed("Pick")), ("roll", Indexed("Roll")), ("bury", Indexed("Bury")),
    ("+", Unit("Add")), ("-", Unit("Sub")), ("*", Unit("Mul")), ("/", Unit("Div")), ("%", Unit("Rem")),
    ("neg", Unit("Neg")), ("abs", Unit("Abs")), ("min", Constructed("Min")), ("max", Constructed("Max")),
    ("sqrt", Unit("Sqrt")), ("floor", Unit("Floor")), ("ceil", Unit("Ceil")),
    ("to_f64", Unit("ToF64")), ("to_i64", Unit("ToI64")),
    ("==", Unit("Eq")), ("!=", Unit("Ne")),
    ("<", Unit("Lt")), ("<=", Unit("Le")), (">", Unit("Gt")), (">=", Unit("Ge")),
    ("and", Unit("And")), ("or", Unit("Or")), ("xor", Unit("Xor")), ("not", Unit("Not")),
    ("shl", Unit("Shl")), ("shr", Unit("Shr")),
    ("if", Branch("If")), ("if_some", Branch("IfSome")), ("if_ok", Branch("IfOk")),
    ("while", Form::While), ("times", Loop("Times")), ("each", Loop("Each")), ("dip", Form::Dip),
    ("shape", Form::Shape), ("push", Form::Push), ("apply", Form::Apply), ("inspect", Form::Inspect),
    ("pack", Indexed("Pack")), ("unpack", Unit("Unpack")), ("call", Unit("Call")),
];

/// What Rust and Forth call some of our words.
#[rustfmt::skip]
const SYNONYMS: &[(&str, &str)] = &[
    ("=", "=="), ("<>", "!="), ("&&", "and"), ("&", "and"), ("||", "or"), ("|", "or"), ("^", "xor"),
    ("!", "not"), ("<<", "shl"), (">>", "shr"), ("mod", "%"), ("negate", "neg"), ("pop", "drop"),
    ("add", "+"), ("sub", "-"), ("mul", "*"), ("div", "/"),
];

pub fn look_up(name: &str) -> Result<Form, String> {
    WORDS.iter().find(|word| word.0 == name).map(|word| word.1).ok_or_else(|| unknown(name))
}

fn unknown(name: &str) -> String {
    let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
    let splice = format!("to splice a program write `#{name}`, and to push a value `push({name})`");
    match (name, nearest(&name.to_lowercase())) {
        ("else", _) => "`else` must follow the block of an `if`, `if_some` or `if_ok`".into(),
        ("do", _) => "`do` must follow the condition of a `while`".into(),
        (_, Some(word)) if is_name => {
            format!("unknown word `{name}`: did you mean `{word}`?\notherwise, {splice}")
        }
        (_, Some(word)) => format!("unknown word `{name}`: did you mean `{word}`?"),
        (_, None) if is_name => format!("unknown word `{name}`: {splice}"),
        (_, None) => format!("unknown word `{name}`: words are separated by spaces alone"),
    }
}

fn nearest(name: &str) -> Option<&'static str> {
    let synonym = SYNONYMS.iter().find(|pair| pair.0 == name).map(|pair| pair.1);
    let candidates = WORDS.iter().map(|word| word.0).chain(["true", "false", "inf", "nan"]);
    let (distance, word) = candidates
        .map(|word| (strsim::osa_distance(name, word), word))
        .min_by_key(|candidate| candidate.0)?;
    synonym.or((distance <= (name.len() + 1) / 3).then_some(word))
}
