//! What a program means, said with no WebAssembly. It assumes that the types are right.

use std::cell::RefCell;
use std::rc::Rc;

use crate::syntax::{Expr, Operator, Source, Statement, Ty};

type Fields = Rc<RefCell<Vec<Value>>>;

#[derive(Clone)]
enum Value {
    I32(i32),
    I64(i64),
    F32(f32),
    F64(f64),
    Bool(bool),
    Str(String),
    Struct(usize, Fields),
    Function(usize),
}

/// Why a statement does not go on to the next.
enum Stop {
    Break,
    Continue,
    Return(Value),
    Trap,
    TooLong,
}

struct Interpreter<'a> {
    source: &'a Source,
    variables: Vec<(&'a str, Value)>,
    lines: Vec<String>,
    fuel: usize,
    calls: usize,
}

/// What `main` prints, and its result unless it fails. It is `None` for a run that is too long.
pub fn run(source: &Source) -> Option<(Vec<String>, Option<i32>)> {
    let mut it =
        Interpreter { source, variables: Vec::new(), lines: Vec::new(), fuel: 20_000, calls: 0 };
    match it.call(it.function("main"), Vec::new()) {
        Ok(Value::I32(result)) => Some((it.lines, Some(result))),
        Err(Stop::TooLong) => None,
        _ => Some((it.lines, None)),
    }
}

impl<'a> Interpreter<'a> {
    fn function(&self, name: &str) -> usize {
        self.source.functions.iter().position(|function| function.name == name).unwrap()
    }

    fn spend(&mut self, fuel: usize) -> Result<(), Stop> {
        self.fuel = self.fuel.checked_sub(fuel).filter(|_| self.calls < 12).ok_or(Stop::TooLong)?;
        Ok(())
    }

    fn call(&mut self, index: usize, arguments: Vec<Value>) -> Result<Value, Stop> {
        let function = &self.source.functions[index];
        let names = function.parameters.iter().map(|parameter| parameter.0.as_str());
        let outer = std::mem::replace(&mut self.variables, names.zip(arguments).collect());
        self.calls += 1;
        let outcome = self.block(&function.body);
        (self.variables, self.calls) = (outer, self.calls - 1);
        match outcome {
            Err(Stop::Return(value)) => Ok(value),
            Err(stop) => Err(stop),
            Ok(()) => Err(Stop::Trap),
        }
    }

    fn block(&mut self, statements: &'a [Statement]) -> Result<(), Stop> {
        let outside = self.variables.len();
        let outcome = statements.iter().try_for_each(|statement| self.statement(statement));
        self.variables.truncate(outside);
        outcome
    }

    fn variable(&mut self, name: &str) -> Option<&mut Value> {
        self.variables
            .iter_mut()
            .rfind(|variable| variable.0 == name)
            .map(|variable| &mut variable.1)
    }

    fn field(&mut self, of: &Expr, name: &str) -> Result<(Fields, usize), Stop> {
        let Value::Struct(index, fields) = self.expr(of)? else { panic!("it is no struct") };
        Ok((fields, self.source.structs[index].iter().position(|field| field.0 == name).unwrap()))
    }

    fn holds(&mut self, condition: &Expr) -> Result<bool, Stop> {
        Ok(matches!(self.expr(condition)?, Value::Bool(true)))
    }

    fn statement(&mut self, statement: &'a Statement) -> Result<(), Stop> {
        match statement {
            Statement::Let(name, value) => {
                let value = self.expr(value)?;
                self.variables.push((name, value));
            }
            Statement::Assign(name, value) => *self.variable(name).unwrap() = self.expr(value)?,
            Statement::SetField(of, name, value) => {
                let ((fields, index), value) = (self.field(of, name)?, self.expr(value)?);
                fields.borrow_mut()[index] = value;
            }
            Statement::Print(value) => {
                let line = match self.expr(value)? {
                    Value::I32(n) => n.to_string(),
                    Value::I64(n) => n.to_string(),
                    Value::F32(x) => format!("{x:?}"),
                    Value::F64(x) => format!("{x:?}"),
                    Value::Bool(truth) => truth.to_string(),
                    Value::Str(text) => text,
                    Value::Struct(..) | Value::Function(_) => panic!("it cannot be printed"),
                };
                self.lines.push(line);
            }
            Statement::Evaluate(value) => _ = self.expr(value)?,
            Statement::If(condition, yes, no) => {
                let chosen = if self.holds(condition)? { yes } else { no };
                self.block(chosen)?;
            }
            Statement::While(condition, body) => {
                while self.holds(condition)? {
                    match self.block(body) {
                        Ok(()) | Err(Stop::Continue) => {}
                        Err(Stop::Break) => break,
                        Err(stop) => return Err(stop),
                    }
                }
            }
            Statement::Break => return Err(Stop::Break),
            Statement::Continue => return Err(Stop::Continue),
            Statement::Return(value) => return Err(Stop::Return(self.expr(value)?)),
        }
        Ok(())
    }

    fn all(&mut self, exprs: &[Expr]) -> Result<Vec<Value>, Stop> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn expr(&mut self, expr: &Expr) -> Result<Value, Stop> {
        self.spend(1)?;
        Ok(match expr {
            Expr::I32(n) => Value::I32(*n),
            Expr::I64(n) => Value::I64(*n),
            Expr::F32(x) => Value::F32(*x),
            Expr::F64(x) => Value::F64(*x),
            Expr::Bool(truth) => Value::Bool(*truth),
            Expr::Str(text) => Value::Str(text.clone()),
            Expr::Name(name) => {
                self.variable(name).cloned().unwrap_or_else(|| Value::Function(self.function(name)))
            }
            Expr::Binary(operator, left, right) => {
                let value =
                    binary(*operator, self.expr(left)?, self.expr(right)?).ok_or(Stop::Trap)?;
                self.spend(if let Value::Str(text) = &value { text.len() } else { 0 })?;
                value
            }
            Expr::Cast(value, to) => cast(&self.expr(value)?, to),
            Expr::If(condition, yes, no) => {
                let chosen = if self.holds(condition)? { yes } else { no };
                self.expr(chosen)?
            }
            Expr::Call(callee, arguments) => {
                let arguments = self.all(arguments)?;
                let Value::Function(index) = self.expr(callee)? else {
                    panic!("it is no function")
                };
                self.call(index, arguments)?
            }
            Expr::New(index, values) => Value::Struct(*index, Rc::new(self.all(values)?.into())),
            Expr::Field(of, name) => {
                let (fields, index) = self.field(of, name)?;
                fields.borrow()[index].clone()
            }
            Expr::Length(text) => {
                let Value::Str(text) = self.expr(text)? else { panic!("it is no string") };
                Value::I32(text.len() as i32)
            }
        })
    }
}

/// It is `None` for a division that fails.
fn binary(operator: Operator, left: Value, right: Value) -> Option<Value> {
    macro_rules! numbers {
        ($Variant:ident, $a:ident $b:ident: $add:expr, $sub:expr, $mul:expr, $div:expr) => {
            match operator {
                Operator::Add => Value::$Variant($add),
                Operator::Sub => Value::$Variant($sub),
                Operator::Mul => Value::$Variant($mul),
                Operator::Div => Value::$Variant($div),
                Operator::Less => Value::Bool($a < $b),
                Operator::Equal => Value::Bool($a == $b),
            }
        };
    }
    Some(match (left, right) {
        (Value::I32(a), Value::I32(b)) => {
            numbers!(I32, a b: a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_mul(b), a.checked_div(b)?)
        }
        (Value::I64(a), Value::I64(b)) => {
            numbers!(I64, a b: a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_mul(b), a.checked_div(b)?)
        }
        (Value::F32(a), Value::F32(b)) => numbers!(F32, a b: a + b, a - b, a * b, a / b),
        (Value::F64(a), Value::F64(b)) => numbers!(F64, a b: a + b, a - b, a * b, a / b),
        (Value::Str(a), Value::Str(b)) if operator == Operator::Add => Value::Str(a + &b),
        (Value::Str(a), Value::Str(b)) => Value::Bool(a == b),
        _ => panic!("these have no operators"),
    })
}

#[allow(clippy::unnecessary_cast, reason = "one macro casts every type to every type")]
fn cast(value: &Value, to: &Ty) -> Value {
    macro_rules! convert {
        ($number:ident) => {
            match to {
                Ty::I32 => Value::I32($number as i32),
                Ty::I64 => Value::I64($number as i64),
                Ty::F32 => Value::F32($number as f32),
                _ => Value::F64($number as f64),
            }
        };
    }
    match *value {
        Value::I32(n) => convert!(n),
        Value::I64(n) => convert!(n),
        Value::F32(x) => convert!(x),
        Value::F64(x) => convert!(x),
        _ => panic!("it is no number"),
    }
}
