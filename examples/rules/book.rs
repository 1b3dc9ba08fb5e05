//! Reading and verifying the rules.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use typed_stack::code::{Dictionary, Limits};
use typed_stack::{Code, DynCode};

use crate::cell::Kind;

pub struct Rule {
    pub name: String,
    pub kind: Kind,
    pub code: DynCode,
}

pub struct Book {
    pub inputs: Vec<(String, Kind)>,
    pub rules: Vec<Rule>,
}

/// A share of an amount, with half a cent rounded away from zero.
fn percent(cents: i64, rate: i64) -> Result<i64, &'static str> {
    let hundredths = i128::from(cents) * i128::from(rate);
    ((hundredths + 50 * hundredths.signum()) / 100).try_into().or(Err("the amount is too large"))
}

pub fn read(text: &str) -> Result<Book, String> {
    let at = |span: Range<usize>, message: &str| {
        format!("line {}: {message}", 1 + text[..span.start].matches('\n').count())
    };
    let file = DeTable::parse(text).map_err(|error| error.to_string())?.into_inner();
    if let Some(key) = file.keys().find(|key| !matches!(&**key.get_ref(), "inputs" | "rules")) {
        return Err(at(key.span(), "there are only the tables `inputs` and `rules`"));
    }
    let entries = |name: &str| {
        let table = file
            .get(name)
            .and_then(|table| table.get_ref().as_table())
            .filter(|table| !table.is_empty());
        let mut entries: Vec<_> =
            table.ok_or(format!("the table `[{name}]` is missing or empty"))?.iter().collect();
        entries.sort_by_key(|entry| entry.0.span().start);
        Ok::<_, String>(entries)
    };
    let kind =
        |value: &Spanned<DeValue<'_>>| {
            value.get_ref().as_str().and_then(Kind::named).ok_or_else(|| {
                at(value.span(), "a type is \"money\", \"int\", \"float\" or \"bool\"")
            })
        };

    let limits = Limits::new().words(10_000).moves(10_000);
    let mut dictionary = Dictionary::new()
        .with("percent", Code::host("percent", percent))
        .with_limits(limits)
        .checked();
    let mut book = Book { inputs: Vec::new(), rules: Vec::new() };
    for (name, value) in entries("inputs")? {
        dictionary = dictionary.with_input(name.get_ref(), kind(value)?.ty());
        book.inputs.push((name.get_ref().to_string(), kind(value)?));
    }
    for (name, rule) in entries("rules")? {
        let (Some(ty), Some(words)) = (
            rule.get_ref().get("type"),
            rule.get_ref().get("text").and_then(|text| text.get_ref().as_str()),
        ) else {
            return Err(at(name.span(), "a rule is `name = { type = \"money\", text = \"…\" }`"));
        };
        let in_rule = |error: &dyn std::fmt::Display| {
            at(name.span(), &format!("in the rule `{}`: {error}", name.get_ref()))
        };
        let (kind, code) = (kind(ty)?, dictionary.parse(words).map_err(|error| in_rule(&error))?);
        if code.outputs() != [kind.ty()] {
            let left: Vec<_> = code.outputs().iter().map(ToString::to_string).collect();
            return Err(in_rule(&format!(
                "it must leave [{}], but leaves [{}]",
                kind.ty(),
                left.join(", ")
            )));
        }
        book.rules.push(Rule { name: name.get_ref().to_string(), kind, code });
    }
    Ok(book)
}
