//! A whole text: its signature, its functions and its main code.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Display;
use std::sync::Arc;

use super::lexer::Lexer;
use super::name::name;
use super::reader::Reader;
use super::signature::{Header, header};
use super::stand_in::StandIns;
use super::words::Words;
use super::{Lexicon, ParseError, array};
use crate::code::bytecode::{
    Array, ErrorKind, Function, Identity, Limit, Rejection, Rope, Signature, Tally,
};
use crate::excerpt::Position;

/// At the start of a text, this puts all of it in a `checked` block, as a dictionary can.
const CHECKED: &str = "#checked";

/// A text that has been read.
pub struct Parsed {
    pub signature: Signature,
    pub rope: Rope,
    pub stand_ins: StandIns,
    ambiguous: Vec<super::Span>,
    is_checked: bool,
}

impl Parsed {
    /// The text, with what its dictionary implied written out: the `header`, the check for overflow,
    /// and quotes around the dictionary's words that would else be read as built-in ones.
    pub fn explicit_source(&self, text: &str, header: impl Display) -> String {
        let mut lexer = Lexer::new(text);
        let after_mark = lexer.accept(CHECKED).map_or(text, |mark| text[mark.end..].trim_start());
        let mut copied = text.len() - after_mark.len();
        let mut source = if self.is_checked { format!("{CHECKED} ") } else { String::new() };
        if !has_signature(lexer) {
            source += &format!("{header} ");
        }
        for word in &self.ambiguous {
            source += &format!("{}\"{}\"", &text[copied..word.start], &text[word.clone()]);
            copied = word.end;
        }
        source + &text[copied..]
    }
}

/// Reads and verifies a program. `required` is the signature of a Rust type.
pub fn parse(
    text: &str,
    required: Option<Signature>,
    lexicon: &Lexicon,
) -> Result<Parsed, ParseError> {
    let mut lexer = Lexer::new(text);
    let is_checked = lexer.accept(CHECKED).is_some() || lexicon.is_checked;
    let Declared { functions, arrays, stand_ins } = declarations(lexer.clone(), lexicon)?;
    let mut reader = Reader {
        lexer,
        lexicon,
        functions,
        arrays: arrays.iter().map(|array| (array.name.clone(), array.clone())).collect(),
        stand_ins,
        ambiguous: Vec::new(),
        tally: Tally::default(),
        located: (0, Position::START),
    };
    let mut bodies = Vec::new();
    definitions(&mut reader, &mut bodies)?;
    let written = header(&mut reader.lexer)?;
    let header = reconcile(&reader.lexer, written, required, lexicon)?;
    definitions(&mut reader, &mut bodies)?;

    let adds_checked = is_checked && !is_one_checked_block(reader.lexer.clone());
    let mut main = Words::start(&mut reader, &header, adds_checked)?;
    while main.read_until_definition(&mut reader)? {
        definitions(&mut reader, &mut bodies)?;
    }
    let (outputs, mut rope) = main.finish(&mut reader, &header)?;
    rope.keep(bodies);
    let Reader { stand_ins, ambiguous, .. } = reader;
    let is_own = |array: &Arc<Array>| !stand_ins.arrays.contains(&Identity::of(array));
    rope.notes.arrays = arrays.into_iter().filter(is_own).collect();
    rope.notes.hiding.add_all(&lexicon.hiding);
    let signature = Signature { inputs: header.inputs, outputs };
    Ok(Parsed { signature, rope, stand_ins, ambiguous, is_checked })
}

/// Reads what follows `def`, up to the body.
fn declaration(lexer: &mut Lexer<'_>) -> Result<(String, super::Span, Header), ParseError> {
    let token = lexer.next();
    let name = name(lexer, &token)?.into();
    let Some(header) = header(lexer)? else {
        let next = lexer.next();
        return Err(
            lexer.unexpected(&next, "a signature, as in `def twice ( i64 -- i64 ) { 2 * }`")
        );
    };
    Ok((name, token.span, header))
}

#[derive(Default)]
struct Declared {
    functions: BTreeMap<String, Arc<Function>>,
    arrays: Vec<Arc<Array>>,
    stand_ins: StandIns,
}

/// Finds all functions and arrays first, since a use may come before its declaration.
fn declarations(mut lexer: Lexer<'_>, lexicon: &Lexicon) -> Result<Declared, ParseError> {
    let Declared { mut functions, mut arrays, mut stand_ins } = Declared::default();
    let mut nesting = 0_usize;
    let mut names = HashSet::new();
    let mut allowance = array::Allowance { most: lexicon.limits.elements, taken: 0 };
    let has = |word: &[u8]| {
        lexer.text.as_bytes().windows(word.len()).any(|it| it.eq_ignore_ascii_case(word))
    };
    if !has(b"def") && !has(b"array") {
        return Ok(Declared::default());
    }
    loop {
        if nesting == 0 && array::is_next(&lexer) {
            let array::Declaration { array, name: span, is_lent } =
                array::declaration(&mut lexer, &mut allowance)?;
            if !names.insert(array.name.clone()) {
                let message = format!("the array `{}` is declared twice", lexer.quote(&span));
                return Err(lexer.error(ErrorKind::Syntax, message, &span));
            }
            if names.len() > lexicon.limits.words {
                let message = Limit::Arrays(lexicon.limits.words).to_string();
                return Err(lexer.error(ErrorKind::TooLarge, message, &span));
            }
            let array = Arc::new(array);
            stand_ins.arrays.extend(is_lent.then(|| Identity::of(&array)));
            arrays.push(array);
            continue;
        }
        match &*lexer.next().text {
            "" => return Ok(Declared { functions, arrays, stand_ins }),
            "{" => nesting += 1,
            "}" => nesting = nesting.saturating_sub(1),
            // Past the limit, the text is refused when it is read. Each function counts as a word.
            "def" if nesting == 0 && functions.len() <= lexicon.limits.words => {
                let (name, span, header) = declaration(&mut lexer)?;
                let function = Function::declare(&name, header.signature());
                if functions.insert(name, function.into()).is_some() {
                    let message = format!("the function `{}` is defined twice", lexer.quote(&span));
                    return Err(lexer.error(ErrorKind::Syntax, message, &span));
                }
            }
            _ => {}
        }
    }
}

/// Passes over the arrays that come next, which `declarations` has read, and then takes a `def`.
fn next_def(lexer: &mut Lexer<'_>) -> bool {
    while array::is_next(lexer) && array::skip(lexer) {}
    lexer.accept("def").is_some()
}

/// Reads the declarations that come next.
fn definitions(reader: &mut Reader<'_>, bodies: &mut Vec<Arc<Rope>>) -> Result<(), ParseError> {
    while next_def(&mut reader.lexer) {
        let (name, span, header) = declaration(&mut reader.lexer)?;
        let brace = reader.lexer.expect("{", "to start the body")?;
        let mut words = Words::start(reader, &header, false)?;
        words.count_definition(reader, &span)?;
        words.read_body(reader, &brace)?;
        let body = Arc::new(words.finish(reader, &header)?.1);
        reader.functions[&name].body.get_or_init(|| Arc::downgrade(&body));
        bodies.push(body);
    }
    Ok(())
}

/// Whether forcing checked arithmetic would only wrap the same block again, as in printed code.
fn is_one_checked_block(mut lexer: Lexer<'_>) -> bool {
    lexer.accept("checked").is_some() && lexer.skip_block() && lexer.is_next("")
}

/// The signature, from those of the text, the Rust type and the dictionary, which must agree.
fn reconcile(
    lexer: &Lexer<'_>,
    written: Option<Header>,
    required: Option<Signature>,
    lexicon: &Lexicon,
) -> Result<Header, ParseError> {
    let (input_names, inputs): (Vec<_>, Vec<_>) = lexicon.inputs.iter().cloned().unzip();
    let is_supplied = !inputs.is_empty();
    let header = written.unwrap_or_else(|| Header {
        inputs: required
            .as_ref()
            .filter(|_| !is_supplied)
            .map_or(&inputs, |required| &required.inputs)
            .clone(),
        outputs: required.as_ref().map(|required| required.outputs.clone()),
        input_names: input_names.clone(),
        ..Header::default()
    });
    let mismatch = |message: String, expected: &[_], actual: &[_]| {
        let kind = ErrorKind::SignatureMismatch;
        let error = lexer.error(kind, message, &header.span.clone().unwrap_or_default());
        Err(error.with_stacks(Rejection::between(kind, expected, actual.to_vec())))
    };
    if is_supplied
        && (header.inputs != inputs
            || !header.input_names.is_empty() && header.input_names != input_names)
    {
        let supplied: Vec<_> =
            lexicon.inputs.iter().map(|(name, ty)| format!("{name}: {ty}")).collect();
        let message =
            format!("the signature differs from the inputs, which are {}", supplied.join(", "));
        return mismatch(message, &inputs, &header.inputs);
    }
    let found = header.signature();
    if let Some(required) = required.filter(|required| *required != found) {
        let message = format!("the signature differs from the Rust type, which is {required}");
        return match required.inputs == found.inputs {
            true => mismatch(message, &required.outputs, &found.outputs),
            false => mismatch(message, &required.inputs, &found.inputs),
        };
    }
    Ok(header)
}

/// Whether the text starts with its signature, or with functions and then that.
fn has_signature(mut lexer: Lexer<'_>) -> bool {
    while next_def(&mut lexer) && declaration(&mut lexer).is_ok() {
        lexer.skip_block();
    }
    lexer.is_next("(")
}
