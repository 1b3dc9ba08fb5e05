//! A recursive-descent parser.

use typed_stack::Value;
use typed_stack::code::Type;

use crate::syntax::{Definition, Expression, Form, Mistake, Source, Statement};

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 5] =
    [&["||"], &["&&"], &["==", "!=", "<=", ">=", "<", ">"], &["+", "-"], &["*", "/", "%"]];
const KEYWORDS: [&str; 12] = [
    "array", "break", "continue", "fn", "let", "print", "if", "else", "while", "return", "true",
    "false",
];

/// The parser and the code generator recurse, so nesting is bounded.
const DEEPEST: usize = 64;

type Parsed<'a, T> = Result<T, Mistake<'a>>;

pub fn source(text: &str) -> Parsed<'_, Source<'_>> {
    let (mut parser, mut source) =
        (Parser { rest: text.trim_start_matches('\u{feff}'), depth: 0 }, Source::default());
    while !parser.peek().is_empty() {
        if parser.accept("fn") {
            source.functions.push(parser.definition()?);
        } else if parser.accept("array") {
            source.arrays.push(parser.array()?);
        } else {
            source.main.push(parser.statement()?);
        }
    }
    Ok(source)
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn definition(&mut self) -> Parsed<'a, Definition<'a>> {
        let name = self.name()?;
        self.expect("(")?;
        let parameters = self.list(|parser| Ok((parser.name()?, parser.annotation()?)))?;
        let ty = self.annotation()?;
        let body = self.block()?;
        if !matches!(body.last(), Some(Statement::Return(_))) {
            return Err(("the last statement of a function is a `return`".into(), name));
        }
        Ok(Definition { name, parameters, ty, body })
    }

    /// What follows `array`, as in `array seen: bool[100];`.
    fn array(&mut self) -> Parsed<'a, (&'a str, Type, usize)> {
        let (name, ty) = (self.name()?, self.annotation()?);
        self.expect("[")?;
        let length = self.peek().replace('_', "").parse().map_err(|_| self.expected("a length"))?;
        self.next();
        self.expect("]").and_then(|()| self.expect(";")).map(|()| (name, ty, length))
    }

    fn annotation(&mut self) -> Parsed<'a, Type> {
        self.expect(":")?;
        let types = [("int", Type::I64), ("float", Type::F64), ("bool", Type::Bool)];
        let found = types.into_iter().find(|(name, _)| self.accept(name));
        found.map(|(_, ty)| ty).ok_or_else(|| self.expected("`int`, `float` or `bool`"))
    }

    fn block(&mut self) -> Parsed<'a, Vec<Statement<'a>>> {
        self.expect("{")?;
        let mut statements = Vec::new();
        while !self.accept("}") {
            if self.peek().is_empty() {
                return Err(self.expected("`}`"));
            }
            statements.push(self.nested(Self::statement)?);
        }
        Ok(statements)
    }

    fn statement(&mut self) -> Parsed<'a, Statement<'a>> {
        let statement = match self.peek() {
            _ if self.accept("if") => {
                let (test, yes) = (self.expression(0)?, self.block()?);
                return Ok(Statement::If(
                    test,
                    yes,
                    if self.accept("else") { self.block()? } else { Vec::new() },
                ));
            }
            _ if self.accept("while") => {
                return Ok(Statement::While(self.expression(0)?, self.block()?));
            }
            "break" => Statement::Break(self.next()),
            "continue" => Statement::Continue(self.next()),
            _ if self.accept("return") => Statement::Return(self.expression(0)?),
            _ if self.accept("print") => match self.peek().strip_prefix('"') {
                Some(text) => {
                    let text = text
                        .strip_suffix('"')
                        .ok_or_else(|| self.expected("a string that ends on its line"))?;
                    self.next();
                    Statement::PrintText(text)
                }
                None => Statement::Print(self.expression(0)?),
            },
            _ if self.accept("let") => Statement::Let(self.name()?, self.assigned()?),
            _ => match (self.name()?, self.index()?) {
                (name, Some(index)) => Statement::Put(name, index, self.assigned()?),
                (name, None) => Statement::Assign(name, self.assigned()?),
            },
        };
        self.expect(";").map(|()| statement)
    }

    fn assigned(&mut self) -> Parsed<'a, Expression<'a>> {
        self.expect("=").and_then(|()| self.expression(0))
    }

    fn index(&mut self) -> Parsed<'a, Option<Expression<'a>>> {
        if !self.accept("[") {
            return Ok(None);
        }
        let index = self.expression(0)?;
        self.expect("]").map(|()| Some(index))
    }

    fn expression(&mut self, level: usize) -> Parsed<'a, Expression<'a>> {
        let Some(operators) = OPERATORS.get(level) else { return self.nested(Self::operand) };
        let (first, mut others) = (self.expression(level + 1)?, Vec::new());
        while operators.contains(&self.peek()) {
            others.push((self.next(), self.expression(level + 1)?));
        }
        Ok(if others.is_empty() {
            first
        } else {
            Expression { at: first.at, form: Form::Chain(first.into(), others) }
        })
    }

    fn operand(&mut self) -> Parsed<'a, Expression<'a>> {
        let at = self.peek();
        let form = if self.accept("(") {
            let inner = self.expression(0)?;
            return self.expect(")").map(|()| inner);
        } else if self.accept("-") || self.accept("!") {
            Form::Unary(self.nested(Self::operand)?.into())
        } else if matches!(at, "true" | "false") || at.starts_with(|c: char| c.is_ascii_digit()) {
            Form::Literal(
                self.next()
                    .parse::<Value>()
                    .or(Err(("this number is malformed or out of range".into(), at)))?,
            )
        } else {
            self.name().map_err(|_| self.expected("a value"))?;
            if self.accept("(") {
                Form::Call(self.list(|parser| parser.expression(0))?)
            } else {
                self.index()?.map_or(Form::Variable, |index| Form::Element(index.into()))
            }
        };
        Ok(Expression { at, form })
    }

    /// Items with commas between them, up to `)`.
    fn list<T>(&mut self, item: fn(&mut Self) -> Parsed<'a, T>) -> Parsed<'a, Vec<T>> {
        let mut items = Vec::new();
        while !self.accept(")") {
            items.push(item(self)?);
            if self.peek() != ")" {
                self.expect(",")?;
            }
        }
        Ok(items)
    }

    fn nested<T>(&mut self, parse: fn(&mut Self) -> Parsed<'a, T>) -> Parsed<'a, T> {
        if self.depth == DEEPEST {
            return Err((format!("this is nested more than {DEEPEST} deep"), self.peek()));
        }
        self.depth += 1;
        parse(self).inspect(|_| self.depth -= 1)
    }

    fn name(&mut self) -> Parsed<'a, &'a str> {
        let is_name = self.peek().starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !KEYWORDS.contains(&self.peek());
        if is_name { Ok(self.next()) } else { Err(self.expected("a name")) }
    }

    fn expect(&mut self, token: &str) -> Parsed<'a, ()> {
        if self.accept(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn expected(&mut self, what: &str) -> Mistake<'a> {
        (format!("expected {what}"), self.peek())
    }

    fn accept(&mut self, token: &str) -> bool {
        self.peek() == token && self.next() == token
    }

    fn next(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.rest[token.len()..];
        token
    }

    /// The next token, which is empty at the end.
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with("//") {
            self.rest = self.rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
        }
        if let Some(text) = self.rest.strip_prefix('"') {
            let end = text.find(['"', '\n', '\r']).unwrap_or(text.len());
            return &self.rest[..1 + end + usize::from(text[end..].starts_with('"'))];
        }
        let is_number = self.rest.starts_with(|c: char| c.is_ascii_digit());
        let word =
            self.rest.find(|c: char| !(c.is_alphanumeric() || c == '_' || is_number && c == '.'));
        let operator =
            OPERATORS.into_iter().flatten().find(|&operator| self.rest.starts_with(operator));
        let length = match word.unwrap_or(self.rest.len()) {
            0 => operator.map_or(self.rest.chars().next().map_or(0, char::len_utf8), |operator| {
                operator.len()
            }),
            length => length,
        };
        &self.rest[..length]
    }
}
