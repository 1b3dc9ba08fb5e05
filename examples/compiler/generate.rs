//! The code generator. A statement is `Code` that leaves nothing, and an expression is `Code` that
//! leaves one value, so rustc sees to it that no arm leaves a value too many or too few.

use std::collections::HashMap;

use typed_stack::code::{Array, Exit, Function, Scalar, Type, Var};
use typed_stack::{Code, DynCode, Stack, Value, program};

use crate::places::Places;
use crate::syntax::{Definition, Expression, Form, Mistake, Source, Statement};
use crate::typed::{Action, Elements, Pushes, Return, Typed, Variable, binary};

type Generated<'a, T> = Result<T, Mistake<'a>>;

/// The host's words behind `print`.
pub struct Printers {
    pub int: Code<Stack![i64], Stack![]>,
    pub float: Code<Stack![f64], Stack![]>,
    pub bool: Code<Stack![bool], Stack![]>,
    pub byte: Code<Stack![i64], Stack![]>,
}

pub fn source<'a>(
    source: &Source<'a>,
    printers: &Printers,
    places: &Places<'_>,
) -> Generated<'a, DynCode> {
    let (calls, arrays, variables) = Default::default();
    let mut generator = Generator {
        printers,
        places,
        calls,
        arrays,
        variables,
        innermost_loop: None,
        returning: None,
    };
    for &(name, ty, length) in &source.arrays {
        let array = match ty {
            Type::I64 => Elements::Int(Array::new(name, length)),
            Type::F64 => Elements::Float(Array::new(name, length)),
            _ => Elements::Bool(Array::new(name, length)),
        };
        if generator.arrays.insert(name, array).is_some() {
            return Err(("this array is declared twice".into(), name));
        }
    }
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
    places: &'p Places<'p>,
    calls: HashMap<&'a str, DynCode>,
    arrays: HashMap<&'a str, Elements>,
    /// Those in scope, innermost last.
    variables: Vec<(&'a str, Variable)>,
    innermost_loop: Option<Loop>,
    returning: Option<Return>,
}

struct Loop {
    leave: Exit<Stack![]>,
    next_turn: Exit<Stack![]>,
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
        parts.push(match definition.ty {
            Type::I64 => self.body(definition, Return::Int)?.into(),
            Type::F64 => self.body(definition, Return::Float)?.into(),
            _ => self.body(definition, Return::Bool)?.into(),
        });
        (self.variables, self.returning) = (Vec::new(), None);
        let body =
            joined(function.call().inputs(), &parts).and_then(|body| function.define(body).ok());
        Ok(body.expect("the parts have been made for this signature"))
    }

    /// Its last statement is a `return`, so no path gets to the `fail`.
    fn body<T: Scalar>(
        &mut self,
        definition: &Definition<'a>,
        typed: fn(Exit<Stack![T]>) -> Return,
    ) -> Generated<'a, Pushes<T>> {
        Code::try_block(|exit| {
            self.returning = Some(typed(exit));
            Ok(program! { ( -- T ) #(self.statements(&definition.body)?) fail }.compile())
        })
    }

    /// `break` leaves a block around the loop, and `continue` one around its body.
    fn repeat(&mut self, test: &Expression<'a>, body: &[Statement<'a>]) -> Generated<'a, Action> {
        Action::try_block(|leave| {
            let turn = Action::try_block(|next_turn| {
                let outer = self.innermost_loop.replace(Loop { leave, next_turn });
                self.block(body).inspect(|_| self.innermost_loop = outer)
            });
            Ok(program! { while { #(self.test(test)?) } do { #(turn?) } }.compile())
        })
    }

    fn innermost_loop(&self, word: &'a str) -> Generated<'a, &Loop> {
        self.innermost_loop.as_ref().ok_or(("this is not in a loop".into(), word))
    }

    fn leave_with(&self, value: &Expression<'a>) -> Generated<'a, Action> {
        Ok(match (&self.returning, self.expression(value)?) {
            (Some(Return::Int(exit)), Typed::Int(value)) => {
                program! { ( -- ) #value #exit }.compile()
            }
            (Some(Return::Float(exit)), Typed::Float(value)) => {
                program! { ( -- ) #value #exit }.compile()
            }
            (Some(Return::Bool(exit)), Typed::Bool(value)) => {
                program! { ( -- ) #value #exit }.compile()
            }
            (Some(_), _) => {
                return Err(("this has another type than the function returns".into(), value.at));
            }
            (None, _) => return Err(("`return` is not in a function".into(), value.at)),
        })
    }

    fn element(
        &self,
        name: &'a str,
        index: &Expression<'a>,
    ) -> Generated<'a, (&Elements, Pushes<i64>)> {
        let array = self.arrays.get(name).ok_or(("there is no such array".into(), name))?;
        let Typed::Int(code) = self.expression(index)? else {
            return Err(("an index is an `int`".into(), index.at));
        };
        Ok((array, code))
    }

    /// The index is computed first, as it is written first.
    fn put(
        &self,
        name: &'a str,
        index: &Expression<'a>,
        value: &Expression<'a>,
    ) -> Generated<'a, Action> {
        let ((array, index), (line, column)) = (self.element(name, index)?, self.places.of(name));
        let code = match (array, self.expression(value)?) {
            (Elements::Int(array), Typed::Int(value)) => {
                program! { #index #value swap #(array.put()) }.compile()
            }
            (Elements::Float(array), Typed::Float(value)) => {
                program! { #index #value swap #(array.put()) }.compile()
            }
            (Elements::Bool(array), Typed::Bool(value)) => {
                program! { #index #value swap #(array.put()) }.compile()
            }
            _ => return Err(("this array holds another type".into(), name)),
        };
        Ok(code.located(line, column))
    }

    fn print_text(&self, text: &str) -> Action {
        let (bytes, print) = (Array::text("text", &format!("{text}\n")), &self.printers.byte);
        program! { 0 #(bytes.len()) times { dup #(bytes.at()) #print 1 + } drop }.compile()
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
            Statement::While(test, body) => self.repeat(test, body)?,
            Statement::Break(word) => program! { ( -- ) #(self.innermost_loop(word)?.leave.clone()) }.compile(),
            Statement::Continue(word) => program! { ( -- ) #(self.innermost_loop(word)?.next_turn.clone()) }.compile(),
            Statement::Return(value) => self.leave_with(value)?,
            Statement::Put(name, index, value) => self.put(name, index, value)?,
            Statement::PrintText(text) => self.print_text(text),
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
            Form::Element(index) => match self.element(at, index)? {
                (Elements::Int(array), index) => {
                    Typed::Int(program! { #index #(array.at()) }.compile())
                }
                (Elements::Float(array), index) => {
                    Typed::Float(program! { #index #(array.at()) }.compile())
                }
                (Elements::Bool(array), index) => {
                    Typed::Bool(program! { #index #(array.at()) }.compile())
                }
            }
            .located(self.places.of(at)),
            Form::Unary(operand) => match (at, self.expression(operand)?) {
                ("-", Typed::Int(operand)) => Typed::Int(program! { #operand neg }.compile()),
                ("-", Typed::Float(operand)) => Typed::Float(program! { #operand neg }.compile()),
                ("!", Typed::Bool(operand)) => Typed::Bool(program! { #operand not }.compile()),
                _ => return Err(mistyped(at)),
            }
            .located(self.places.of(at)),
            Form::Chain(first, others) => {
                others.iter().try_fold(self.expression(first)?, |left, (operator, right)| {
                    binary(operator, left, self.expression(right)?)
                        .map(|code| code.located(self.places.of(operator)))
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
                joined(&[], &parts)
                    .and_then(Typed::cast)
                    .ok_or_else(|| mistyped(at))?
                    .located(self.places.of(at))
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

/// The parts one after another, if their types fit.
fn joined(inputs: &[Type], parts: &[DynCode]) -> Option<DynCode> {
    parts
        .iter()
        .try_fold(DynCode::builder(inputs), |code, part| code.then(part).ok())
        .map(|code| code.finish())
}
