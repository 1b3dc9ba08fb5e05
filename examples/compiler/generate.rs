//! The code generator. A statement is `Code` that leaves nothing, and an expression is `Code` that
//! leaves one value, so rustc sees to it that no arm leaves a value too many or too few.

use std::collections::HashMap;

use typed_stack::code::{Function, Numeric, Scalar, Type, Var};
use typed_stack::{Code, DynCode, Stack, Value, program};

use crate::syntax::{Definition, Expression, Form, Mistake, Source, Statement};

type Action = Code<Stack![], Stack![]>;
type Pushes<T> = Code<Stack![], Stack![T]>;
type Generated<'a, T> = Result<T, Mistake<'a>>;

/// The code of an expression, with its type in the language.
enum Typed {
    Int(Pushes<i64>),
    Float(Pushes<f64>),
    Bool(Pushes<bool>),
}

#[derive(Clone)]
enum Variable {
    Int(Var<i64>),
    Float(Var<f64>),
    Bool(Var<bool>),
}

/// The host's words behind `print`.
pub struct Printers {
    pub int: Code<Stack![i64], Stack![]>,
    pub float: Code<Stack![f64], Stack![]>,
    pub bool: Code<Stack![bool], Stack![]>,
}

pub fn source<'a>(source: &Source<'a>, printers: &Printers) -> Generated<'a, DynCode> {
    let mut generator = Generator { printers, calls: HashMap::new(), variables: Vec::new() };
    let mut functions = Vec::new();
    for Definition { name, parameters, ty, .. } in &source.functions {
        let inputs: Vec<_> = parameters.iter().map(|parameter| parameter.1).collect();
        let function = Function::declare(name, &inputs, &[*ty]);
        if generator.calls.insert(name, function.call()).is_some() {
            return Err(("this function is defined twice".into(), name));
        }
        functions.push(function);
    }
    let define = |(function, definition)| generator.function(function, definition);
    let definitions: Vec<_> =
        functions.into_iter().zip(&source.functions).map(define).collect::<Result<_, _>>()?;
    let main = program! { checked { #(generator.block(&source.main)?) } }.compile();
    Ok(DynCode::from(main).with_definitions(definitions))
}

struct Generator<'a, 'p> {
    printers: &'p Printers,
    calls: HashMap<&'a str, DynCode>,
    /// Those in scope, innermost last.
    variables: Vec<(&'a str, Variable)>,
}

impl<'a> Generator<'a, '_> {
    /// The signature of a function is known only at run time, so the verifier checks this part.
    fn function(
        &mut self,
        function: Function,
        definition: &Definition<'a>,
    ) -> Generated<'a, DynCode> {
        let mut parts: Vec<DynCode> = Vec::new();
        for &(name, ty) in definition.parameters.iter().rev() {
            parts.push(match self.declare(name, ty) {
                Variable::Int(variable) => variable.set().into(),
                Variable::Float(variable) => variable.set().into(),
                Variable::Bool(variable) => variable.set().into(),
            });
        }
        parts.push(self.statements(&definition.body)?.into());
        parts.push(self.expression(&definition.result)?.into());
        self.variables.clear();
        let body = joined(function.call().inputs(), &parts);
        body.and_then(|body| function.define(body).ok())
            .ok_or(("this has another type than the function returns".into(), definition.result.at))
    }

    fn declare(&mut self, name: &'a str, ty: Type) -> Variable {
        let variable = match ty {
            Type::I64 => Variable::Int(Var::named(name)),
            Type::F64 => Variable::Float(Var::named(name)),
            _ => Variable::Bool(Var::named(name)),
        };
        self.variables.push((name, variable.clone()));
        variable
    }

    fn variable(&self, name: &'a str) -> Generated<'a, Variable> {
        let found = self.variables.iter().rfind(|variable| variable.0 == name);
        found
            .map(|variable| variable.1.clone())
            .ok_or(("there is no such variable here".into(), name))
    }

    fn block(&mut self, statements: &[Statement<'a>]) -> Generated<'a, Action> {
        let outer = self.variables.len();
        self.statements(statements).inspect(|_| self.variables.truncate(outer))
    }

    fn statements(&mut self, statements: &[Statement<'a>]) -> Generated<'a, Action> {
        statements.iter().try_fold(program! {}.compile(), |before, next| {
            Ok(program! { #before #(self.statement(next)?) }.compile())
        })
    }

    fn statement(&mut self, statement: &Statement<'a>) -> Generated<'a, Action> {
        Ok(match statement {
            Statement::Let(name, value) => {
                let value = self.expression(value)?;
                assign(name, self.declare(name, value.ty()), value)?
            }
            Statement::Assign(name, value) => assign(name, self.variable(name)?, self.expression(value)?)?,
            Statement::Print(value) => match self.expression(value)? {
                Typed::Int(value) => program! { #value #(&self.printers.int) }.compile(),
                Typed::Float(value) => program! { #value #(&self.printers.float) }.compile(),
                Typed::Bool(value) => program! { #value #(&self.printers.bool) }.compile(),
            },
            Statement::If(test, yes, no) => program! { #(self.test(test)?) if { #(self.block(yes)?) } else { #(self.block(no)?) } }.compile(),
            Statement::While(test, body) => program! { while { #(self.test(test)?) } do { #(self.block(body)?) } }.compile(),
        })
    }

    fn test(&self, test: &Expression<'a>) -> Generated<'a, Pushes<bool>> {
        let Typed::Bool(code) = self.expression(test)? else {
            return Err(("a condition is a `bool`".into(), test.at));
        };
        Ok(code)
    }

    fn expression(&self, &Expression { at, ref form }: &Expression<'a>) -> Generated<'a, Typed> {
        let mistyped = |at| ("this does not take values of these types".into(), at);
        Ok(match form {
            Form::Literal(Value::I64(n)) => Typed::Int(program! { push(*n) }.compile()),
            Form::Literal(Value::F64(x)) => Typed::Float(program! { push(*x) }.compile()),
            Form::Literal(truth) => {
                Typed::Bool(program! { push(*truth == Value::Bool(true)) }.compile())
            }
            Form::Variable => match self.variable(at)? {
                Variable::Int(variable) => Typed::Int(variable.get()),
                Variable::Float(variable) => Typed::Float(variable.get()),
                Variable::Bool(variable) => Typed::Bool(variable.get()),
            },
            Form::Unary(operand) => match (at, self.expression(operand)?) {
                ("-", Typed::Int(operand)) => Typed::Int(program! { #operand neg }.compile()),
                ("-", Typed::Float(operand)) => Typed::Float(program! { #operand neg }.compile()),
                ("!", Typed::Bool(operand)) => Typed::Bool(program! { #operand not }.compile()),
                _ => return Err(mistyped(at)),
            },
            Form::Chain(first, others) => {
                others.iter().try_fold(self.expression(first)?, |left, (operator, right)| {
                    binary(operator, left, self.expression(right)?)
                        .ok_or_else(|| mistyped(*operator))
                })?
            }
            Form::Call(arguments) => {
                let call = self.calls.get(at).ok_or(("there is no such function".into(), at))?;
                let mut parts = arguments
                    .iter()
                    .map(|it| self.expression(it).map(DynCode::from))
                    .collect::<Result<Vec<_>, _>>()?;
                parts.push(call.clone());
                joined(&[], &parts).and_then(Typed::cast).ok_or_else(|| mistyped(at))?
            }
        })
    }
}

fn assign(name: &str, variable: Variable, value: Typed) -> Generated<'_, Action> {
    Ok(match (variable, value) {
        (Variable::Int(variable), Typed::Int(value)) => {
            program! { #value #(variable.set()) }.compile()
        }
        (Variable::Float(variable), Typed::Float(value)) => {
            program! { #value #(variable.set()) }.compile()
        }
        (Variable::Bool(variable), Typed::Bool(value)) => {
            program! { #value #(variable.set()) }.compile()
        }
        _ => return Err(("this variable holds another type".into(), name)),
    })
}

fn binary(operator: &str, left: Typed, right: Typed) -> Option<Typed> {
    match (operator, left, right) {
        (_, Typed::Int(left), Typed::Int(right)) => arithmetic(operator, &left, &right, Typed::Int),
        (_, Typed::Float(left), Typed::Float(right)) => {
            arithmetic(operator, &left, &right, Typed::Float)
        }
        ("&&", Typed::Bool(left), Typed::Bool(right)) => {
            Some(Typed::Bool(program! { #left if { #right } else { false } }.compile()))
        }
        ("||", Typed::Bool(left), Typed::Bool(right)) => {
            Some(Typed::Bool(program! { #left if { true } else { #right } }.compile()))
        }
        (_, Typed::Bool(left), Typed::Bool(right)) => equality(operator, &left, &right),
        _ => None,
    }
}

fn arithmetic<T: Numeric>(
    operator: &str,
    left: &Pushes<T>,
    right: &Pushes<T>,
    number: fn(Pushes<T>) -> Typed,
) -> Option<Typed> {
    Some(match operator {
        "+" => number(program! { #left #right + }.compile()),
        "-" => number(program! { #left #right - }.compile()),
        "*" => number(program! { #left #right * }.compile()),
        "/" => number(program! { #left #right / }.compile()),
        "%" => number(program! { #left #right % }.compile()),
        "<" => Typed::Bool(program! { #left #right < }.compile()),
        "<=" => Typed::Bool(program! { #left #right <= }.compile()),
        ">" => Typed::Bool(program! { #left #right > }.compile()),
        ">=" => Typed::Bool(program! { #left #right >= }.compile()),
        _ => return equality(operator, left, right),
    })
}

fn equality<T: Scalar>(operator: &str, left: &Pushes<T>, right: &Pushes<T>) -> Option<Typed> {
    match operator {
        "==" => Some(Typed::Bool(program! { #left #right == }.compile())),
        "!=" => Some(Typed::Bool(program! { #left #right != }.compile())),
        _ => None,
    }
}

/// The parts one after another, if their types fit.
fn joined(inputs: &[Type], parts: &[DynCode]) -> Option<DynCode> {
    parts
        .iter()
        .try_fold(DynCode::builder(inputs), |code, part| code.then(part).ok())
        .map(|code| code.finish())
}

impl Typed {
    fn ty(&self) -> Type {
        match self {
            Self::Int(_) => Type::I64,
            Self::Float(_) => Type::F64,
            Self::Bool(_) => Type::Bool,
        }
    }

    fn cast(code: DynCode) -> Option<Self> {
        match code.outputs() {
            [Type::I64] => code.try_into().ok().map(Self::Int),
            [Type::F64] => code.try_into().ok().map(Self::Float),
            _ => code.try_into().ok().map(Self::Bool),
        }
    }
}

impl From<Typed> for DynCode {
    fn from(value: Typed) -> Self {
        match value {
            Typed::Int(code) => code.into(),
            Typed::Float(code) => code.into(),
            Typed::Bool(code) => code.into(),
        }
    }
}
