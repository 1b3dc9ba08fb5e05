//! From text to the tree, by recursive descent.

use crate::syntax::{Expr, Function, Operator, Source, Statement, Ty};

type Parsed<T> = Result<T, String>;

/// Deeper text is refused, since the parser and the compiler recurse.
const MOST_NESTING: usize = 100;

/// The operators, from those that bind least.
const LEVELS: [[(&str, Operator); 2]; 3] = [
    [("<", Operator::Less), ("==", Operator::Equal)],
    [("+", Operator::Add), ("-", Operator::Sub)],
    [("*", Operator::Mul), ("/", Operator::Div)],
];

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    structs: Vec<String>,
    nesting: usize,
}

pub fn parse(text: &str) -> Parsed<Source> {
    let mut parser = Parser { text, rest: text, structs: Vec::new(), nesting: 0 };
    let mut source = Source::default();
    while !parser.peek().is_empty() {
        if parser.eat("struct") {
            let name = parser.name()?;
            parser.structs.push(name);
            source.structs.push(parser.list("{", "}", Parser::typed_name)?);
        } else {
            source.functions.push(parser.function()?);
        }
    }
    Ok(source)
}

impl<'a> Parser<'a> {
    /// The next token, which is empty at the end.
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with("//") {
            self.rest = self.rest.split_once('\n').unwrap_or_default().1.trim_start();
        }
        let rest = self.rest;
        let span = |goes_on: fn(char) -> bool| rest.find(|c| !goes_on(c)).unwrap_or(rest.len());
        &rest[..match rest.chars().next() {
            Some('"') => rest[1..].find('"').map_or(1, |end| end + 2),
            Some('0'..='9') => span(|c| c.is_alphanumeric() || c == '.'),
            Some(c) if c.is_alphabetic() => span(|c| c.is_alphanumeric() || c == '_'),
            _ if rest.starts_with("==") || rest.starts_with("->") => 2,
            other => other.map_or(0, char::len_utf8),
        }]
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_next = self.peek() == token;
        self.rest = &self.rest[if is_next { token.len() } else { 0 }..];
        is_next
    }

    fn expected<T>(&mut self, what: &str) -> Parsed<T> {
        let found = self.peek();
        let line = self.text[..self.text.len() - self.rest.len()].split('\n').count();
        Err(format!("line {line}: expected {what}, and found {found:?}"))
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { self.expected(&format!("`{token}`")) }
    }

    /// Counts one more level of the tree. Whoever calls it puts the count back.
    fn descend(&mut self) -> Parsed<usize> {
        self.nesting += 1;
        if self.nesting > MOST_NESTING {
            self.expected("less nesting")
        } else {
            Ok(self.nesting - 1)
        }
    }

    fn name(&mut self) -> Parsed<String> {
        let token = self.peek();
        let is_name = token.starts_with(char::is_alphabetic) && self.eat(token);
        if is_name { Ok(token.into()) } else { self.expected("a name") }
    }

    fn list<T>(
        &mut self,
        open: &str,
        close: &str,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let (outside, mut items) = (self.descend()?, Vec::new());
        self.expect(open)?;
        while !self.eat(close) {
            items.push(item(self)?);
            self.eat(",");
        }
        self.nesting = outside;
        Ok(items)
    }

    fn typed_name(&mut self) -> Parsed<(String, Ty)> {
        let name = self.name()?;
        self.expect(":")?;
        Ok((name, self.ty()?))
    }

    fn ty(&mut self) -> Parsed<Ty> {
        if self.eat("fn") {
            let (outside, parameters) = (self.descend()?, self.list("(", ")", Self::ty)?);
            self.expect("->")?;
            let result = self.ty()?;
            self.nesting = outside;
            return Ok(Ty::Function(parameters, result.into()));
        }
        let token = self.peek();
        let ty = match token {
            "i32" => Ty::I32,
            "i64" => Ty::I64,
            "f32" => Ty::F32,
            "f64" => Ty::F64,
            "bool" => Ty::Bool,
            "str" => Ty::Str,
            _ => match self.structs.iter().position(|name| name == token) {
                Some(index) => Ty::Struct(index),
                None => return self.expected("a type"),
            },
        };
        self.expect(token).map(|()| ty)
    }

    fn function(&mut self) -> Parsed<Function> {
        self.expect("fn")?;
        let (name, parameters) = (self.name()?, self.list("(", ")", Self::typed_name)?);
        self.expect("->")?;
        Ok(Function { name, parameters, result: self.ty()?, body: self.block()? })
    }

    fn block(&mut self) -> Parsed<Vec<Statement>> {
        self.list("{", "}", Self::statement)
    }

    fn statement(&mut self) -> Parsed<Statement> {
        let statement = if self.eat("if") {
            let (condition, yes) = (self.expr()?, self.block()?);
            let no = if self.eat("else") { self.block()? } else { Vec::new() };
            return Ok(Statement::If(condition, yes, no));
        } else if self.eat("while") {
            return Ok(Statement::While(self.expr()?, self.block()?));
        } else if self.eat("let") {
            let name = self.name()?;
            self.expect("=")?;
            Statement::Let(name, self.expr()?)
        } else if self.eat("print") {
            Statement::Print(self.expr()?)
        } else if self.eat("return") {
            Statement::Return(self.expr()?)
        } else if self.eat("break") {
            Statement::Break
        } else if self.eat("continue") {
            Statement::Continue
        } else {
            match self.expr()? {
                Expr::Name(name) if self.eat("=") => Statement::Assign(name, self.expr()?),
                Expr::Field(of, field) if self.eat("=") => {
                    Statement::SetField(*of, field, self.expr()?)
                }
                value => Statement::Evaluate(value),
            }
        };
        self.expect(";").map(|()| statement)
    }

    fn expr(&mut self) -> Parsed<Expr> {
        let (outside, expr) = (self.descend()?, self.binary(0)?);
        self.nesting = outside;
        Ok(expr)
    }

    fn binary(&mut self, level: usize) -> Parsed<Expr> {
        let Some(operators) = LEVELS.get(level) else { return self.postfix() };
        let mut left = self.binary(level + 1)?;
        while let Some(&(_, operator)) = operators.iter().find(|operator| self.eat(operator.0)) {
            self.descend()?;
            left = Expr::Binary(operator, left.into(), self.binary(level + 1)?.into());
        }
        Ok(left)
    }

    fn postfix(&mut self) -> Parsed<Expr> {
        let mut expr = self.atom()?;
        loop {
            expr = if self.eat(".") {
                Expr::Field(expr.into(), self.name()?)
            } else if self.eat("as") {
                Expr::Cast(expr.into(), self.ty()?)
            } else if self.peek() == "(" {
                Expr::Call(expr.into(), self.list("(", ")", Self::expr)?)
            } else {
                return Ok(expr);
            };
            self.descend()?;
        }
    }

    fn between(&mut self, open: &str, close: &str) -> Parsed<Box<Expr>> {
        self.expect(open)?;
        let expr = self.expr()?;
        self.expect(close).map(|()| expr.into())
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let token = self.peek();
        if token == "(" {
            return Ok(*self.between("(", ")")?);
        } else if self.eat("len") {
            return Ok(Expr::Length(self.between("(", ")")?));
        } else if self.eat("if") {
            let (condition, yes) = (self.expr()?, self.between("{", "}")?);
            self.expect("else")?;
            return Ok(Expr::If(condition.into(), yes, self.between("{", "}")?));
        } else if let Some(index) = self.structs.iter().position(|name| name == token) {
            self.eat(token);
            return Ok(Expr::New(index, self.list("(", ")", Self::expr)?));
        }
        match literal(token) {
            Some(literal) => self.expect(token).map(|()| literal),
            None => self.name().map(Expr::Name).or_else(|_| self.expected("an expression")),
        }
    }
}

/// `1` is an `i32` and `1.0` an `f64`. The other two need their suffix.
fn literal(token: &str) -> Option<Expr> {
    if !token.starts_with(|c: char| c.is_ascii_digit()) {
        let text = token.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
        return text.map(|text| Expr::Str(text.into())).or(token.parse().ok().map(Expr::Bool));
    }
    match (token.strip_suffix("i64"), token.strip_suffix("f32")) {
        (Some(digits), _) => digits.parse().ok().map(Expr::I64),
        (_, Some(digits)) => digits.parse().ok().map(Expr::F32),
        _ if token.contains('.') => token.parse().ok().map(Expr::F64),
        _ => token.parse().ok().map(Expr::I32),
    }
}
