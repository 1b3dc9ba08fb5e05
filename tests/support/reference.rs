//! The text language as a tree, with the plainest interpreter there is. It shares no code with the
//! library.

use std::collections::HashMap;

use typed_stack::Value::{self, Bool, I64};
use typed_stack::code::Type;

use super::operators::{loses_a_value, operate, rearrange};

pub enum Word {
    Literal(Value),
    /// Any word that is a name alone, the exits and the host's words among them.
    Plain(&'static str),
    Indexed(&'static str, usize),
    Let(Vec<String>),
    /// `set`, `move`, or with no word the name alone. A variable's name starts with `$`.
    Name(&'static str, String),
    Call(usize),
    /// `at`, `put` or `len`, on the array of this type.
    Array(&'static str, Type),
    If(Vec<Word>, Vec<Word>),
    While(Vec<Word>, Vec<Word>),
    Dip(usize, Vec<Word>),
    /// `times`, `loop`, `checked`, `#`, or with no word a bare block.
    Block(&'static str, Vec<Word>),
    /// A loop or a bare block, with a label.
    Labelled(usize, Box<Word>),
    /// `break` or `continue`, to a label.
    ExitTo(&'static str, usize),
}

pub struct Routine {
    pub inputs: Vec<Type>,
    pub outputs: Vec<Type>,
    pub words: Vec<Word>,
}

pub fn text(words: &[Word]) -> String {
    let word = |word: &Word| match word {
        Word::Literal(value) => value.to_string(),
        Word::Plain(name) => name.to_string(),
        Word::Indexed(name, n) => format!("{name}({n})"),
        Word::Let(names) => format!("let({})", names.join(", ")),
        Word::Name("", name) => name.clone(),
        Word::Name(word, name) => format!("{word}({name})"),
        Word::Array(word, ty) => format!("{word}({ty}s)"),
        Word::Call(function) => format!("f{function}"),
        Word::If(a, b) => format!("if {{ {} }} else {{ {} }}", text(a), text(b)),
        Word::While(a, b) => format!("while {{ {} }} do {{ {} }}", text(a), text(b)),
        Word::Dip(n, body) => format!("dip({n}) {{ {} }}", text(body)),
        Word::Labelled(label, word) => format!("'l{label}: {}", text(std::slice::from_ref(word))),
        Word::ExitTo(exit, label) => format!("{exit} 'l{label}"),
        Word::Block(name, body) => format!("{name}{{ {} }}", text(body)),
    };
    words.iter().map(word).collect::<Vec<_>>().join(" ")
}

fn count(words: &[Word]) -> usize {
    let inside = |word: &Word| match word {
        Word::If(a, b) | Word::While(a, b) => count(a) + count(b),
        Word::Block(_, body) | Word::Dip(_, body) => count(body),
        Word::Labelled(_, word) => count(std::slice::from_ref(word)) - 1,
        _ => 0,
    };
    words.len() + words.iter().map(inside).sum::<usize>()
}

#[derive(Debug, PartialEq)]
pub enum Failure {
    Zero,
    Overflow,
    Checked,
    Assertion,
    Host,
    Fuel,
    Bounds,
}

/// The arrays of every program, one of each type.
pub const ARRAYS: &str = "array i64s: [i64] = [3, 1, 0, 2] array f64s: [f64; 4] array bools: [bool] = [true, false, false, true]";

pub fn fresh_arrays() -> HashMap<Type, [Value; 4]> {
    [[3, 1, 0, 2].map(I64), [Value::F64(0.0); 4], [true, false, false, true].map(Bool)]
        .map(|all| (all[0].ty(), all))
        .into()
}

/// The host's word `halve`, `( i64 -- i64, bool )`.
pub fn halve(n: i64) -> Result<(i64, bool), &'static str> {
    if n == 8 { Err("not eight") } else { Ok((n / 2, n % 2 == 0)) }
}

/// A failure comes with the index of its word.
pub type Outcome = Result<Vec<Value>, (Failure, usize)>;

pub struct Run<'a> {
    pub functions: &'a [Routine],
    pub fuel: u64,
    pub arrays: HashMap<Type, [Value; 4]>,
    /// What the host's words have been given.
    pub log: Vec<i64>,
}

#[derive(Default)]
struct Frame {
    stack: Vec<Value>,
    names: Vec<(String, Value)>,
    variables: HashMap<String, Value>,
}

enum Stop {
    Exit(&'static str),
    ExitTo(&'static str, usize),
    Failed(Failure, usize),
}

impl Run<'_> {
    pub fn call(&mut self, words: &[Word], args: &[Value], is_checked: bool) -> Outcome {
        let mut frame = Frame { stack: args.to_vec(), ..Frame::default() };
        match self.block(words, 0, &mut frame, is_checked) {
            Err(Stop::Failed(failure, index)) => Err((failure, index)),
            _ => Ok(frame.stack),
        }
    }

    fn block(
        &mut self,
        words: &[Word],
        mut index: usize,
        frame: &mut Frame,
        is_checked: bool,
    ) -> Result<(), Stop> {
        let names = frame.names.len();
        let outcome = words.iter().try_for_each(|word| {
            let at = index;
            index += count(std::slice::from_ref(word));
            match word {
                Word::Labelled(label, word) => self.word(word, Some(*label), at, frame, is_checked),
                _ => self.word(word, None, at, frame, is_checked),
            }
        });
        frame.names.truncate(names);
        outcome
    }

    fn burn(&mut self, index: usize) -> Result<(), Stop> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Stop::Failed(Failure::Fuel, index))?;
        Ok(())
    }

    fn word(
        &mut self,
        word: &Word,
        label: Option<usize>,
        index: usize,
        frame: &mut Frame,
        is_checked: bool,
    ) -> Result<(), Stop> {
        let (stack, failed) = (&mut frame.stack, |failure| Stop::Failed(failure, index));
        // Whether the loop goes on after this turn.
        let goes_on = |turn| match turn {
            Ok(()) | Err(Stop::Exit("continue")) => Ok(true),
            Err(Stop::Exit("break")) => Ok(false),
            Err(Stop::ExitTo(exit, to)) if Some(to) == label => Ok(exit == "continue"),
            Err(stop) => Err(stop),
        };
        match word {
            Word::Literal(value) => stack.push(*value),
            Word::Plain(exit @ ("break" | "continue" | "return")) => return Err(Stop::Exit(exit)),
            Word::ExitTo(exit, label) => return Err(Stop::ExitTo(exit, *label)),
            Word::Labelled(..) => unreachable!("a word has one label"),
            Word::Plain("fail") => return Err(failed(Failure::Assertion)),
            Word::Block("loop", body) => loop {
                self.burn(index)?;
                if !goes_on(self.block(body, index + 1, frame, is_checked))? {
                    break;
                }
            },
            Word::Block("" | "@(1, 2)", body) => {
                match self.block(body, index + 1, frame, is_checked) {
                    Err(Stop::ExitTo(_, to)) if Some(to) == label => {}
                    other => other?,
                }
            }
            Word::Plain("assert") => {
                (stack.pop() == Some(Bool(true))).then_some(()).ok_or(failed(Failure::Assertion))?
            }
            Word::Plain(host @ ("log" | "halve")) => {
                let Some(I64(n)) = stack.pop() else { panic!("no integer") };
                self.log.push(n);
                if *host == "halve" {
                    let (half, is_even) = halve(n).or(Err(failed(Failure::Host)))?;
                    stack.extend([I64(half), Bool(is_even)]);
                }
            }
            Word::Plain(name) if rearrange(name, 0, stack) => {}
            Word::Plain(name) if is_checked && loses_a_value(name, stack) => {
                return Err(failed(Failure::Checked));
            }
            Word::Plain(name) => operate(name, stack).map_err(failed)?,
            Word::Indexed("drop", n) => stack.truncate(stack.len() - n),
            Word::Indexed(name, n) => assert!(rearrange(name, *n, stack)),
            Word::Let(names) => frame
                .names
                .extend(names.iter().cloned().zip(stack.split_off(stack.len() - names.len()))),
            Word::Name(word, name) => {
                let place = match frame.names.iter_mut().rfind(|named| named.0 == *name) {
                    Some(named) => &mut named.1,
                    None => frame.variables.entry(name.clone()).or_insert(Bool(false)),
                };
                if *word == "set" { *place = stack.pop().unwrap() } else { stack.push(*place) }
            }
            Word::Array("len", _) => stack.push(I64(4)),
            Word::Array(word, ty) => {
                let Some(I64(at @ 0..4)) = stack.pop() else { return Err(failed(Failure::Bounds)) };
                let element = &mut self.arrays.get_mut(ty).unwrap()[at as usize];
                if *word == "at" { stack.push(*element) } else { *element = stack.pop().unwrap() }
            }
            Word::Call(function) => {
                self.burn(index)?;
                let Routine { inputs, words, .. } = &self.functions[*function];
                let args = stack.split_off(stack.len() - inputs.len());
                stack.extend(
                    self.call(words, &args, is_checked)
                        .map_err(|(failure, at)| Stop::Failed(failure, at))?,
                );
            }
            Word::If(a, b) => match stack.pop() {
                Some(Bool(true)) => self.block(a, index + 1, frame, is_checked)?,
                _ => self.block(b, index + 1 + count(a), frame, is_checked)?,
            },
            Word::While(condition, body) => loop {
                self.block(condition, index + 1, frame, is_checked)?;
                if frame.stack.pop() == Some(Bool(false)) {
                    break;
                }
                self.burn(index)?;
                if !goes_on(self.block(body, index + 1 + count(condition), frame, is_checked))? {
                    break;
                }
            },
            Word::Dip(n, body) => {
                let aside = stack.split_off(stack.len() - n);
                self.block(body, index + 1, frame, is_checked)?;
                frame.stack.extend(aside);
            }
            Word::Block("times", body) => {
                let Some(I64(turns)) = stack.pop() else { panic!("no count") };
                for _ in 0..turns {
                    self.burn(index)?;
                    if !goes_on(self.block(body, index + 1, frame, is_checked))? {
                        break;
                    }
                }
            }
            Word::Block("checked", body) => self.block(body, index + 1, frame, true)?,
            Word::Block(_, body) => match self.block(body, index + 1, frame, is_checked) {
                Err(Stop::Exit(_)) => {}
                other => other?,
            },
        }
        Ok(())
    }
}
