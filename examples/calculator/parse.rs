//! The formulas, and a recursive-descent parser for them.

use typed_stack::Value;

pub const VARIABLES: [&str; 3] = ["x", "y", "z"];

/// The parser and the code generator recurse, so the size of a formula is bounded.
const MOST_CHARACTERS: usize = 1000;

pub enum Formula {
    Number(f64),
    Variable(usize),
    Call(Function, Box<Self>),
    Binary(Operator, Box<Self>, Box<Self>),
    If(Box<Condition>, Box<Self>, Box<Self>),
}

pub struct Condition(pub Comparison, pub Formula, pub Formula);

#[derive(Clone, Copy)]
pub enum Function {
    Negate,
    Abs,
    Sqrt,
}

#[derive(Clone, Copy)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy)]
pub enum Comparison {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

/// Parses a formula that may use the first `variables` of [`VARIABLES`].
pub fn formula(text: &str, variables: usize) -> Result<Formula, String> {
    if text.chars().count() > MOST_CHARACTERS {
        return Err(format!("a formula may have at most {MOST_CHARACTERS} characters"));
    }
    let text = text.replace('−', "-").replace(char::is_whitespace, " ");
    let mut parser = Parser { text: &text, rest: text.trim_start(), variables };
    let formula = parser.sum()?;
    if parser.rest.is_empty() { Ok(formula) } else { Err(parser.error("expected an operator")) }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    variables: usize,
}

type Parsed = Result<Formula, String>;

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Parsed {
        self.chain(&[("+", Operator::Add), ("-", Operator::Subtract)], Self::product)
    }

    fn product(&mut self) -> Parsed {
        self.chain(&[("*", Operator::Multiply), ("/", Operator::Divide)], Self::value)
    }

    fn chain(&mut self, table: &[(&str, Operator)], operand: fn(&mut Self) -> Parsed) -> Parsed {
        let mut left = operand(self)?;
        while let Some(operator) = self.one_of(table) {
            left = Formula::Binary(operator, left.into(), operand(self)?.into());
        }
        Ok(left)
    }

    fn value(&mut self) -> Parsed {
        let functions = [("-", Function::Negate), ("abs", Function::Abs), ("sqrt", Function::Sqrt)];
        if let Some(function) = self.one_of(&functions) {
            Ok(Formula::Call(function, self.value()?.into()))
        } else if self.accept("(") {
            self.sum_before(")")
        } else if self.accept("if") {
            let test = self.condition()?;
            Ok(Formula::If(test.into(), self.sum_before("else")?.into(), self.sum()?.into()))
        } else {
            let leaf = self.leaf(self.token()).map_err(|why| self.error(&why))?;
            self.accept(self.token());
            Ok(leaf)
        }
    }

    fn leaf(&self, token: &str) -> Parsed {
        match VARIABLES.iter().position(|&name| name == token) {
            Some(index) if index < self.variables => Ok(Formula::Variable(index)),
            Some(_) => Err(format!("`{token}` has no value: give x, y and z after the formula")),
            None if token.starts_with(char::is_alphabetic) => {
                Err(format!("unknown name `{token}`: there are x, y, z, abs, sqrt and if"))
            }
            None if token.starts_with(starts_number) => match format!("{token}f64").parse() {
                Ok(Value::F64(n)) => Ok(Formula::Number(n)),
                _ => Err(format!("`{token}` is malformed or out of range")),
            },
            None => Err("expected a value".into()),
        }
    }

    fn condition(&mut self) -> Result<Condition, String> {
        use Comparison::*;
        let left = self.sum()?;
        let orders = [("<", Less), ("<=", AtMost), (">", Greater), (">=", AtLeast)];
        let found = self.one_of(&orders).or_else(|| self.one_of(&[("==", Equal), ("!=", Unequal)]));
        let comparison = found.ok_or_else(|| self.error("expected a comparison"))?;
        Ok(Condition(comparison, left, self.sum_before("then")?))
    }

    fn sum_before(&mut self, end: &str) -> Parsed {
        let sum = self.sum()?;
        if self.accept(end) { Ok(sum) } else { Err(self.error(&format!("expected `{end}`"))) }
    }

    fn one_of<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        table.iter().find(|entry| self.accept(entry.0)).map(|entry| entry.1)
    }

    fn accept(&mut self, token: &str) -> bool {
        let found = self.token() == token;
        if found {
            self.rest = self.rest[token.len()..].trim_start();
        }
        found
    }

    /// The next name, number or operator.
    fn token(&self) -> &'a str {
        let in_word = |c: char| c.is_alphanumeric() || c == '.' || c == '_';
        let continues = |before: &str, c: char| match c {
            _ if before.is_empty() => true,
            '=' => matches!(before, "<" | ">" | "=" | "!"),
            '+' | '-' => before.starts_with(starts_number) && before.ends_with(['e', 'E']),
            _ => before.starts_with(in_word) && in_word(c),
        };
        let end = self.rest.char_indices().find(|&(at, c)| !continues(&self.rest[..at], c));
        &self.rest[..end.map_or(self.rest.len(), |(at, _)| at)]
    }

    fn error(&self, message: &str) -> String {
        let column = self.text.chars().count() - self.rest.chars().count();
        format!("{message}\n  {}\n  {}^", self.text, " ".repeat(column))
    }
}

fn starts_number(c: char) -> bool {
    c.is_ascii_digit() || c == '.'
}
