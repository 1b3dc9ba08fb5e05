//! Reading signatures, and the lists of types that they share with `shape`.

use std::collections::HashSet;

use typed_stack_vocabulary::hints::COMMENT;

use super::lexer::Lexer;
use super::name::name;
use super::{ParseError, Span};
use crate::code::bytecode::{ErrorKind, MAX_WORDS, Name, Signature, Type};

/// A signature with its names. Either list of names may be empty.
#[derive(Clone, Default)]
pub(super) struct Header {
    pub inputs: Vec<Type>,
    /// The types of the results, or `None` if they are left to be inferred.
    pub outputs: Option<Vec<Type>>,
    pub input_names: Vec<Name>,
    pub result_names: Vec<Option<String>>,
    /// Where the signature stands, or `None` if it is not in the text.
    pub span: Option<Span>,
}

impl Header {
    pub fn signature(&self) -> Signature {
        Signature { inputs: self.inputs.clone(), outputs: self.outputs.clone().unwrap_or_default() }
    }
}

/// The signature that comes next, if one does.
pub(super) fn header(lexer: &mut Lexer<'_>) -> Result<Option<Header>, ParseError> {
    let Some(open) = lexer.accept("(") else { return Ok(None) };
    let (inputs, outputs) = (list(lexer, "--")?, list(lexer, ")")?);
    let span = open.start..outputs.end;
    let input_names: Vec<Name> = inputs.names.into_iter().flatten().map(Name::new).collect();
    if !input_names.is_empty() && input_names.len() < inputs.types.len() {
        return Err(lexer.error(ErrorKind::Syntax, "name all the inputs, or none".into(), &span));
    }
    distinct(lexer, &input_names, &span)?;
    Ok(Some(Header {
        inputs: inputs.types,
        outputs: Some(outputs.types),
        input_names,
        result_names: outputs.names,
        span: Some(span),
    }))
}

/// Refuses names that are bound together if one would hide another.
pub(super) fn distinct(lexer: &Lexer<'_>, names: &[Name], span: &Span) -> Result<(), ParseError> {
    let mut seen = HashSet::new();
    names.iter().find(|name| !seen.insert(*name)).map_or(Ok(()), |name| {
        let message = format!("the name `{}` is bound twice here", crate::printable::quote(name));
        Err(lexer.error(ErrorKind::Syntax, message, span))
    })
}

#[derive(Default)]
pub(super) struct List {
    pub types: Vec<Type>,
    /// The names: none at all, or an entry for each type.
    names: Vec<Option<String>>,
    /// The offset just past the terminator.
    end: usize,
}

/// The types up to `terminator`, each perhaps with a name.
pub(super) fn list(lexer: &mut Lexer<'_>, terminator: &str) -> Result<List, ParseError> {
    let mut list = List::default();
    loop {
        let mut token = lexer.next();
        if token.text == terminator {
            if !list.names.is_empty() {
                list.names.resize(list.types.len(), None);
            }
            return Ok(List { end: token.span.end, ..list });
        }
        if lexer.accept(":").is_some() {
            list.names.resize(list.types.len(), None);
            list.names.push(Some(name(lexer, &token)?.into()));
            token = lexer.next();
        }
        match Type::ALL.into_iter().find(|ty| ty.name() == token.text) {
            Some(_) if list.types.len() == MAX_WORDS => {
                let message = format!("a list of types may have at most {MAX_WORDS} of them");
                return Err(lexer.error(ErrorKind::TooLarge, message, &token.span));
            }
            Some(ty) => list.types.push(ty),
            None if token.text.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                let name = lexer.quote(&token.span);
                let message = format!(
                    "unknown type `{name}`: text has `i64`, `f64` and `bool`; parentheses hold types, and {COMMENT}"
                );
                return Err(lexer.error(ErrorKind::UnknownWord, message, &token.span));
            }
            None => return Err(lexer.unexpected(&token, &format!("a type or `{terminator}`"))),
        }
        lexer.accept(",");
    }
}
