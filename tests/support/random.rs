//! Random well-shaped programs with nested control flow.

use std::cell::RefCell;
use std::{fmt, mem};

use proptest::prelude::*;
use typed_stack::code::Dictionary;
use typed_stack::code::Type::{self, Bool, F64, I64};
use typed_stack::{Code, DynCode, Value};

use super::operators::rearrange;
use super::reference::{ARRAYS, Outcome, Routine, Run, Word, fresh_arrays, halve, text};

thread_local! {
    /// What the host's words have been given.
    pub static LOG: RefCell<Vec<i64>> = const { RefCell::new(Vec::new()) };
}

pub fn dictionary() -> Dictionary {
    let log = |n: i64| LOG.with_borrow_mut(|log| log.push(n));
    let halving = move |n| {
        log(n);
        halve(n)
    };
    Dictionary::new()
        .with("log", Code::host("log", log))
        .with("halve", Code::host("halve", halving))
}

pub struct Case {
    main: Routine,
    functions: Vec<Routine>,
    pub args: Vec<Value>,
}

impl Case {
    pub fn text(&self) -> String {
        let signature = |routine: &Routine| {
            let [inputs, outputs] = [&routine.inputs, &routine.outputs]
                .map(|types| types.iter().map(|ty| format!("{ty} ")).collect::<String>());
            format!("( {inputs}-- {outputs})")
        };
        let definition = |(number, it): (usize, &Routine)| {
            format!(" def f{number} {} {{ {} }}", signature(it), text(&it.words))
        };
        let definitions: String = self.functions.iter().enumerate().map(definition).collect();
        let text = format!("{} {}{definitions}", signature(&self.main), text(&self.main.words));
        let has_arrays = ["at(", "put(", "len("].iter().any(|word| text.contains(word));
        if has_arrays { format!("{text} {ARRAYS}") } else { text }
    }

    pub fn code(&self) -> DynCode {
        dictionary().parse(&self.text()).unwrap_or_else(|error| panic!("{error}"))
    }

    /// By the reference interpreter: the outcome, the fuel that is left, and the host's log.
    pub fn expected(&self, fuel: u64) -> (Outcome, u64, Vec<i64>) {
        let mut run =
            Run { functions: &self.functions, fuel, arrays: fresh_arrays(), log: Vec::new() };
        (run.call(&self.main.words, &self.args, false), run.fuel, run.log)
    }
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {:?}", self.text(), self.args)
    }
}

/// Every choice is read from a list of bytes, so a shorter list is a smaller program.
pub fn programs() -> impl Strategy<Value = Case> {
    generate(false)
}

/// Programs without loops, exits and calls.
#[allow(dead_code, reason = "not every suite that shares this file needs them")]
pub fn forward_programs() -> impl Strategy<Value = Case> {
    generate(true)
}

fn generate(only_goes_forward: bool) -> impl Strategy<Value = Case> {
    prop::collection::vec(any::<u8>(), 0..700).prop_map(move |bytes| {
        let mut choices =
            Choices { bytes: bytes.into_iter(), only_goes_forward, ..Choices::default() };
        let signatures =
            (0..choices.below(6).saturating_sub(2)).map(|_| [choices.types(4), choices.types(3)]);
        choices.signatures = signatures.collect();
        let functions = choices.signatures.clone().into_iter().map(|[inputs, outputs]| {
            choices.sight = Sight { results: Some(outputs.clone()), ..Sight::default() };
            Routine { words: choices.block_to(&inputs, &outputs, 2), inputs, outputs }
        });
        let functions = functions.collect();
        choices.sight = Sight::default();
        let inputs = choices.types(7);
        let (args, mut outputs) =
            (inputs.iter().map(|&ty| choices.value(ty)).collect(), inputs.clone());
        let words = choices.block(&mut outputs, 4, 40);
        Case { main: Routine { inputs, outputs, words }, functions, args }
    })
}

#[rustfmt::skip]
const SHUFFLES: &[(&str, usize)] = &[
    ("dup", 1), ("drop", 1), ("swap", 2), ("over", 2), ("rot", 3), ("nip", 2), ("tuck", 2),
    ("2dup", 2), ("2drop", 2), ("2swap", 4), ("2over", 4),
];
const ORDERS: &[&str] = &["==", "!=", "<", "<=", ">", ">="];

/// What a word can use, besides the stack.
#[derive(Clone, Default)]
struct Sight {
    /// The names, and the variables that are sure to be set. One that has been moved has no type.
    names: Vec<(String, Option<Type>)>,
    /// What `continue` and `break` must leave.
    turn: Option<[Vec<Type>; 2]>,
    results: Option<Vec<Type>>,
    /// For each label, what an exit to it must leave, and the exits that it takes.
    labels: Vec<(Vec<Type>, &'static [&'static str])>,
}

#[derive(Default)]
struct Choices {
    bytes: std::vec::IntoIter<u8>,
    signatures: Vec<[Vec<Type>; 2]>,
    sight: Sight,
    only_goes_forward: bool,
}

impl Choices {
    fn below(&mut self, bound: usize) -> usize {
        usize::from(self.bytes.next().unwrap_or(0)) % bound
    }

    fn among<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn ty(&mut self) -> Type {
        self.among(&[I64, I64, I64, F64, F64, Bool])
    }

    fn types(&mut self, bound: usize) -> Vec<Type> {
        (0..self.below(bound)).map(|_| self.ty()).collect()
    }

    /// A name or a variable that holds this type.
    fn name(&mut self, ty: Type) -> Option<String> {
        let names = self.sight.names.clone();
        let is_seen = |at: &usize| {
            names[*at].1 == Some(ty) && names[at + 1..].iter().all(|later| later.0 != names[*at].0)
        };
        let seen: Vec<usize> = (0..names.len()).filter(is_seen).collect();
        (!seen.is_empty()).then(|| names[self.among(&seen)].0.clone())
    }

    fn value(&mut self, ty: Type) -> Value {
        let (small, special) = (self.below(41) as i64 - 20, self.below(3) == 0);
        let integers = [0, 0, 1, -1, 2, 8, 64, 1 << 62, i64::MIN, i64::MAX];
        let floats = [0.0, -0.0, 1e300, -1e19, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];
        match ty {
            I64 => Value::I64(if special { self.among(&integers) } else { small }),
            F64 => Value::F64(if special { self.among(&floats) } else { small as f64 / 4.0 }),
            _ => Value::Bool(small % 2 == 0),
        }
    }

    fn block(&mut self, stack: &mut Vec<Type>, nesting: u32, most: usize) -> Vec<Word> {
        let outer = self.sight.clone();
        let words = self.open_block(stack, nesting, most);
        self.sight = outer;
        words
    }

    /// The start of a block, whose names stay in sight.
    fn open_block(&mut self, stack: &mut Vec<Type>, nesting: u32, most: usize) -> Vec<Word> {
        let (mut words, own) = (Vec::new(), self.sight.names.len());
        for _ in 0..self.below(most) {
            let depth = stack.len();
            match self.below(if nesting == 0 { 13 } else { 19 }) {
                1 | 2 => {
                    let (name, takes) = self.among(SHUFFLES);
                    words.extend(
                        (takes <= depth && rearrange(name, 0, stack)).then_some(Word::Plain(name)),
                    );
                }
                3 if depth > 0 => {
                    let (name, place) = (self.among(&["pick", "roll", "bury"]), self.below(depth));
                    rearrange(name, place, stack);
                    words.push(Word::Indexed(name, place));
                }
                4 if depth > 0 && self.below(8) == 0 => {
                    let count = self.below(depth + 1);
                    stack.truncate(depth - count);
                    words.push(Word::Indexed("drop", count));
                }
                4..=8 if depth > 0 => self.operator(stack, &mut words),
                9..=11 if depth > 0 => self.naming(stack, own, &mut words),
                12 if !self.only_goes_forward && self.below(2) == 1 => {
                    (0..=self.below(3)).for_each(|_| self.access(stack, &mut words));
                }
                12 => self.call(stack, &mut words),
                13.. => self.control(stack, nesting - 1, &mut words),
                _ => {
                    let ty = self.ty();
                    self.supply(ty, stack, &mut words);
                }
            }
        }
        words
    }

    /// Only the names from `own` on belong to this block, and so can be moved in it.
    fn naming(&mut self, stack: &mut Vec<Type>, own: usize, words: &mut Vec<Word>) {
        let ty = stack[stack.len() - 1];
        let last = self.sight.names[own..].last().cloned().filter(|last| !last.0.starts_with('$'));
        words.push(match (self.below(7), self.name(ty), last) {
            (0..=2, Some(name), _) => {
                stack.pop();
                Word::Name("set", name)
            }
            (3, _, Some((name, Some(ty)))) => {
                stack.push(ty);
                self.sight.names.push((name.clone(), None));
                Word::Name("move", name)
            }
            (4, ..) => {
                let name = format!("${ty}_{}", self.below(2));
                self.sight.names.push((name.clone(), stack.pop()));
                Word::Name("set", name)
            }
            _ => {
                let (count, first) = (1 + self.below(stack.len().min(3)), self.below(5));
                let names: Vec<_> =
                    (first..first + count).map(|number| format!("n{number}")).collect();
                self.sight.names.extend(
                    names
                        .iter()
                        .cloned()
                        .zip(stack.split_off(stack.len() - count).into_iter().map(Some)),
                );
                Word::Let(names)
            }
        });
    }

    /// Most indices are in bounds, and some are sums, which the machine folds into the access.
    fn access(&mut self, stack: &mut Vec<Type>, words: &mut Vec<Word>) {
        let (word, ty) = (self.among(&["at", "at", "put", "put", "len"]), self.ty());
        if word == "put" && stack.last() != Some(&ty) {
            self.supply(ty, stack, words);
        }
        if word != "len" {
            self.supply(I64, stack, words);
            stack.truncate(stack.len() - 1 - usize::from(word == "put"));
            let (mask, offset): (i64, i64) =
                self.among(&[(3, 0), (3, 0), (1, 2), (1, 1), (3, -1), (-1, 0)]);
            words.extend([Word::Literal(Value::I64(mask)), Word::Plain("and")]);
            let sum = [
                Word::Literal(Value::I64(offset.abs())),
                Word::Plain(if offset < 0 { "-" } else { "+" }),
            ];
            words.extend(sum.into_iter().filter(|_| offset != 0));
        }
        words.push(Word::Array(word, ty));
        if word != "put" {
            stack.push(if word == "at" { ty } else { I64 });
            self.operator(stack, words);
        }
    }

    fn call(&mut self, stack: &mut Vec<Type>, words: &mut Vec<Word>) {
        let (word, [inputs, outputs]) = match if self.only_goes_forward {
            4
        } else {
            self.below(self.signatures.len() * 3 + 5)
        } {
            0 | 1 => (Word::Plain("log"), [vec![I64], vec![]]),
            2 | 3 => (Word::Plain("halve"), [vec![I64], vec![I64, Bool]]),
            4 => (Word::Plain("assert"), [vec![Bool], vec![]]),
            choice => (Word::Call((choice - 5) / 3), self.signatures[(choice - 5) / 3].clone()),
        };
        if !stack.ends_with(&inputs) {
            inputs.iter().for_each(|&ty| self.supply(ty, stack, words));
        }
        stack.splice(stack.len() - inputs.len().., outputs);
        words.push(word);
    }

    /// Pushes a value of a type: mostly a copy, which no optimizer can fold.
    fn supply(&mut self, ty: Type, stack: &mut Vec<Type>, words: &mut Vec<Word>) {
        let places: Vec<usize> =
            (0..stack.len()).filter(|p| stack[stack.len() - 1 - p] == ty).collect();
        words.push(match self.below(5) {
            3.. if let Some(name) = self.name(ty) => Word::Name("", name),
            1.. if !places.is_empty() => Word::Indexed("pick", self.among(&places)),
            _ => Word::Literal(self.value(ty)),
        });
        stack.push(ty);
    }

    fn operator(&mut self, stack: &mut Vec<Type>, words: &mut Vec<Word>) {
        let ty = stack[stack.len() - 1];
        let (unary, binary, orders): (&[_], &[_], _) = match ty {
            I64 => (
                &[("neg", I64), ("abs", I64), ("not", I64), ("to_f64", F64)],
                &[
                    "+",
                    "-",
                    "*",
                    "/",
                    "%",
                    "min",
                    "max",
                    "and",
                    "or",
                    "xor",
                    "shl",
                    "shr",
                    self.among(&["rotl", "rotr", "wrapping_add", "wrapping_sub", "wrapping_mul"]),
                ],
                ORDERS,
            ),
            F64 => (
                &[
                    ("neg", F64),
                    ("abs", F64),
                    ("sqrt", F64),
                    ("floor", F64),
                    ("ceil", F64),
                    ("to_i64", I64),
                    ("to_i64", I64),
                    (
                        self.among(&["round", "trunc", "sin", "cos", "tan", "exp", "ln", "log10"]),
                        F64,
                    ),
                ],
                &["+", "-", "*", "/", "min", "max", self.among(&["%", "pow"])],
                ORDERS,
            ),
            _ => (&[("not", Bool)], &["and", "or", "xor"], &ORDERS[..2]),
        };
        let (takes, (name, result)) = match self.below(8) {
            0 => (1, self.among(unary)),
            1 => (2, (self.among(orders), Bool)),
            _ => (2, (self.among(binary), ty)),
        };
        if takes == 2 && (!stack.ends_with(&[ty, ty]) || self.below(2) == 0) {
            self.supply(ty, stack, words);
        }
        stack.splice(stack.len() - takes.., [result]);
        words.push(Word::Plain(name));
    }

    /// Words that push a `bool`, which the caller takes off again.
    fn condition(&mut self, stack: &[Type], words: &mut Vec<Word>) {
        let (mut stack, ty) = (stack.to_vec(), self.ty());
        self.supply(ty, &mut stack, words);
        if ty == I64 && self.below(4) == 0 {
            let [divisor, zero] = [self.among(&[2, 4, 3]), 0].map(|n| Word::Literal(Value::I64(n)));
            words.extend([divisor, Word::Plain("%"), zero, Word::Plain(self.among(ORDERS))]);
        } else if ty != Bool {
            self.supply(ty, &mut stack, words);
            words.push(Word::Plain(self.among(ORDERS)));
        }
        words.extend((self.below(4) == 0).then_some(Word::Plain("not")));
    }

    /// A block from one shape to another.
    fn block_to(&mut self, from: &[Type], to: &[Type], nesting: u32) -> Vec<Word> {
        let mut stack = from.to_vec();
        let outer = self.sight.clone();
        let mut words = self.open_block(&mut stack, nesting, 6);
        while stack != to {
            let agreed = stack.iter().zip(to).take_while(|(a, b)| a == b).count();
            if agreed == to.len() {
                words.push(Word::Plain(
                    if agreed > 0 && stack[agreed - 1] == stack[agreed] && stack.len() == agreed + 1
                    {
                        "nip"
                    } else {
                        "drop"
                    },
                ));
                stack.pop();
                continue;
            }
            self.supply(to[agreed], &mut stack, &mut words);
            let place = stack.len() - 1 - agreed;
            rearrange("bury", place, &mut stack);
            words.push(Word::Indexed("bury", place));
        }
        self.sight = outer;
        words
    }

    /// A block from and to the shapes given, with these shapes for `continue` and `break`.
    fn turn(
        &mut self,
        from: &[Type],
        to: &[Type],
        exits: Option<[&[Type]; 2]>,
        nesting: u32,
    ) -> Vec<Word> {
        let outer = mem::replace(&mut self.sight.turn, exits.map(|shapes| shapes.map(Vec::from)));
        let words = self.block_to(from, to, nesting);
        self.sight.turn = outer;
        words
    }

    /// A block that ends in an exit, if one can stand here.
    fn exit(&mut self, from: &[Type], nesting: u32) -> Option<Vec<Word>> {
        if !self.sight.labels.is_empty() && self.below(2) == 0 {
            let label = self.below(self.sight.labels.len());
            let (shape, exits) = self.sight.labels[label].clone();
            let exit = Word::ExitTo(self.among(exits), label);
            return Some(self.block_to(from, &shape, nesting).into_iter().chain([exit]).collect());
        }
        let (exit, shape) = match (self.below(3), self.sight.turn.clone()) {
            (0, Some([shape, _])) => ("continue", shape),
            (1, Some([_, shape])) => ("break", shape),
            _ => ("return", self.sight.results.clone()?),
        };
        Some(self.block_to(from, &shape, nesting).into_iter().chain([Word::Plain(exit)]).collect())
    }

    /// A word from and to this shape, inside which the exits can name its label.
    fn labelled(
        &mut self,
        shape: &[Type],
        exits: &'static [&'static str],
        words: &mut Vec<Word>,
        word: impl FnOnce(&mut Self, &mut Vec<Word>) -> Word,
    ) -> Word {
        self.sight.labels.push((shape.to_vec(), exits));
        let word = word(self, words);
        self.sight.labels.pop();
        Word::Labelled(self.sight.labels.len(), word.into())
    }

    fn control(&mut self, stack: &mut Vec<Type>, nesting: u32, words: &mut Vec<Word>) {
        let start = stack.clone();
        let number = |n: usize| Word::Literal(Value::I64(n as i64 - 1));
        let word = match if self.only_goes_forward {
            self.among(&[0, 0, 0, 6, 12])
        } else {
            self.below(16)
        } {
            0..=2 => {
                self.condition(stack, words);
                let first = self.block(stack, nesting, 5);
                Word::If(first, self.block_to(&start, stack, nesting))
            }
            3 => {
                match self.below(4) {
                    0 => self.supply(I64, &mut start.clone(), words),
                    _ => words.push(number(self.below(6))),
                }
                Word::Block("times", self.turn(&start, &start, Some([&start; 2]), nesting))
            }
            4 => {
                let outer = self.sight.clone();
                self.sight.turn = None;
                let mut condition = self.open_block(stack, nesting, 4);
                self.condition(stack, &mut condition);
                self.sight = outer;
                Word::While(condition, self.turn(stack, &start, Some([&start, stack]), nesting))
            }
            5 => {
                words.push(number(self.below(6)));
                stack.push(I64);
                let body = Word::Dip(1, self.turn(&start, &start, Some([&stack[..]; 2]), nesting));
                let condition = vec![Word::Plain("dup"), number(1), Word::Plain(">")];
                Word::While(condition, vec![body, number(2), Word::Plain("-")])
            }
            13 => self.labelled(&start, &["break", "continue"], words, |this, words| {
                words.push(number(this.below(5)));
                Word::Block("times", this.turn(&start, &start, Some([&start; 2]), nesting))
            }),
            14 => self.labelled(&start, &["break", "continue"], words, |this, _| {
                let mut body = Vec::new();
                this.condition(&start, &mut body);
                body.push(Word::If(vec![Word::Plain("break")], Vec::new()));
                body.extend(this.turn(&start, &start, Some([&start; 2]), nesting));
                Word::Block("loop", body)
            }),
            15 => self.labelled(&start, &["break"], words, |this, _| {
                Word::Block("", this.block_to(&start, &start, nesting))
            }),
            6 => Word::Block(
                self.among(&["checked", "checked", "@(1, 2)"]),
                self.block(stack, nesting, 8),
            ),
            7 => {
                let outer = mem::replace(
                    &mut self.sight,
                    Sight { results: Some(start.clone()), ..Sight::default() },
                );
                let body = if self.below(4) == 0 { self.exit(&start, nesting) } else { None };
                let body = body.unwrap_or_else(|| self.block_to(&start, &start, nesting));
                self.sight = outer;
                Word::Block("#", body)
            }
            8..=11 if let Some(exit) = self.exit(&start, nesting) => {
                let exit = if self.below(16) == 15 { vec![Word::Plain("fail")] } else { exit };
                self.condition(stack, words);
                let other = self.block(stack, nesting, 3);
                if self.below(2) == 0 { Word::If(exit, other) } else { Word::If(other, exit) }
            }
            _ => {
                let aside = stack.split_off(self.below(start.len() + 1));
                let body = self.block(stack, nesting, 6);
                stack.extend(&aside);
                Word::Dip(aside.len(), body)
            }
        };
        words.push(word);
    }
}
