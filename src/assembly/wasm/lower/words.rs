//! The first pass, as far as it is about the words of a program: its loops, labels and names.

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasherDefault, Hasher};

use super::{Body, Kind, Name, Slot};
use crate::assembly::wasm::Type;
use crate::assembly::wasm::operator::Operator;
use crate::flow::{Block, Flow, Jump};

/// What is left to do at the end of a block of the program.
enum Ending {
    Nothing,
    /// To end one block of the body.
    End,
    /// The first is for a condition that never gets to its `do`.
    Condition,
    While,
    Loop,
    Times {
        counter: u32,
        ty: Type,
    },
    Dip(Vec<Slot>),
    /// To end a block with this number, which may have hidden another of that number.
    Numbered(u64, Option<Target>),
}

/// The level of a block that an exit leaves by its number, and the depth under its inputs.
#[derive(Clone, Copy)]
struct Target(usize, usize);

/// The levels that `break` and `continue` go to.
#[derive(Clone, Copy, Default)]
struct Exits {
    out: usize,
    again: usize,
}

struct Open {
    ending: Ending,
    has_label: bool,
    /// How things stood outside it.
    names: usize,
    labels: usize,
    context: Context,
    was_checked: bool,
}

/// Where exits without a label go.
#[derive(Clone, Copy, Default)]
struct Context {
    looping: Exits,
    returning: usize,
}

struct Variable {
    local: u32,
    ty: Type,
    is_set: bool,
}

/// Hashes the numbers that we count out ourselves, which need no defence against chosen keys.
#[derive(Default)]
struct Spread(u64);

impl Hasher for Spread {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, number: u64) {
        self.0 = (self.0 ^ number).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }
}

type ByNumber<T> = HashMap<u64, T, BuildHasherDefault<Spread>>;

/// A function that is being written, word by word.
pub struct Lowering {
    pub body: Body,
    /// Whether the next word is inside `checked`.
    pub is_checked: bool,
    open: Vec<Open>,
    context: Context,
    labels: Vec<Exits>,
    names: Vec<Name>,
    variables: ByNumber<Variable>,
    numbered: ByNumber<Target>,
    /// How many blocks have been opened since the path ended.
    dead_blocks: usize,
}

impl Lowering {
    pub fn new(parameters: Vec<Slot>, is_checked: bool) -> Self {
        let (open, context, labels, names, variables, numbered, dead_blocks) = Default::default();
        let body = Body::new(parameters);
        Self { body, is_checked, open, context, labels, names, variables, numbered, dead_blocks }
    }

    /// Whether to leave out an element that comes after the end of a path.
    pub fn skips(&mut self, flow: Flow) -> bool {
        let skips = flow.is_word() || self.dead_blocks > 0;
        match flow {
            Flow::Open { .. } => self.dead_blocks += 1,
            Flow::End if skips => self.dead_blocks -= 1,
            _ => {}
        }
        skips
    }

    /// How many blocks of the program are open.
    pub fn nesting(&self) -> usize {
        self.open.len()
    }

    /// An opener, an `else` or a `do`, an end, or an exit.
    pub fn follow(&mut self, flow: Flow) {
        match flow {
            Flow::Open { block, has_label } => self.open_block(block, has_label),
            Flow::Middle => self.middle(),
            Flow::End => self.end(),
            Flow::Exit(jump, label) => self.body.branch(self.target(jump, label)),
            Flow::Plain | Flow::Bind | Flow::Stop => unreachable!("it is no word of control"),
        }
    }

    /// The level that an exit goes to.
    fn target(&self, jump: Jump, label: Option<u32>) -> usize {
        let labelled = |distance| self.labels[self.labels.len() - 1 - distance as usize];
        let exits = label.map_or(self.context.looping, labelled);
        match jump {
            Jump::Break => exits.out,
            Jump::Continue => exits.again,
            Jump::Return => self.context.returning,
        }
    }

    /// Pushes a variable that has been stored.
    #[cfg(feature = "wasm")]
    pub fn load_stored(&mut self, number: u64) {
        self.load(number, self.variables[&number].ty);
    }

    fn enter(&mut self, has_label: bool, start: impl FnOnce(&mut Self) -> Ending) {
        let (names, labels) = (self.names.len(), self.labels.len());
        let (context, was_checked) = (self.context, self.is_checked);
        let ending = start(self);
        self.open.push(Open { ending, has_label, names, labels, context, was_checked });
    }

    fn start_loop(&mut self, exits: Exits, has_label: bool) {
        self.context.looping = exits;
        self.labels.extend(has_label.then_some(exits));
    }

    fn open_block(&mut self, block: Block, has_label: bool) {
        self.enter(has_label, |this| match block {
            Block::If => {
                this.body.open(Kind::If);
                Ending::End
            }
            Block::While => {
                this.body.open(Kind::Loop);
                Ending::Condition
            }
            Block::Loop => {
                let (out, again) = (this.body.open(Kind::Block), this.body.open(Kind::Loop));
                this.start_loop(Exits { out, again }, has_label);
                Ending::Loop
            }
            Block::Times => this.open_times(has_label),
            Block::Dip(count) => Ending::Dip(this.body.set_aside(count)),
            Block::Checked => {
                this.is_checked = true;
                Ending::Nothing
            }
            Block::Scope => {
                this.context.returning = this.body.open(Kind::Block);
                Ending::End
            }
            Block::Bare if has_label => {
                let out = this.body.open(Kind::Block);
                this.labels.push(Exits { out, again: out });
                Ending::End
            }
            Block::Bare => Ending::Nothing,
            Block::Each | Block::IfSome | Block::IfOk | Block::Match | Block::Arm(_) => {
                unreachable!("`each` has been written out, and no machine has the others")
            }
        });
    }

    /// The count is tested before the first turn, and then after each.
    fn open_times(&mut self, has_label: bool) -> Ending {
        let body = &mut self.body;
        let (ty, has_turns) =
            (body.type_at(0), body.number_on_top().is_some_and(|count| count > 0));
        let counter = body.bind(true);
        if !has_turns {
            body.get(counter, ty);
            body.number(ty, 0);
            Operator::Gt.apply(body, false);
        }
        let out = body.open(if has_turns { Kind::Block } else { Kind::If });
        body.open(Kind::Loop);
        let again = body.open(Kind::Block);
        self.start_loop(Exits { out, again }, has_label);
        Ending::Times { counter, ty }
    }

    fn end_times(&mut self, counter: u32, ty: Type) {
        let body = &mut self.body;
        body.end();
        if body.is_reached() {
            let looping = body.level();
            body.get(counter, ty);
            body.number(ty, 1);
            Operator::Sub.apply(body, false);
            body.set(counter);
            body.get(counter, ty);
            body.number(ty, 0);
            Operator::Ne.apply(body, false);
            body.open(Kind::If);
            body.branch(looping);
            body.end_without_else();
        }
        body.end();
        body.end_without_else();
        body.release(counter, ty);
    }

    fn end_names(&mut self, outside: usize) {
        self.names.drain(outside..).for_each(|name| self.body.release_value(&name));
    }

    fn middle(&mut self) {
        let innermost = self.open.len() - 1;
        let Open { names, has_label, .. } = self.open[innermost];
        self.end_names(names);
        if !matches!(self.open[innermost].ending, Ending::Condition) {
            self.body.next_arm();
        } else if self.body.is_reached() {
            // The body of a `while` is an `if` inside the loop, so `break` leaves that `if`.
            let (again, out) = (self.body.level(), self.body.open(Kind::If));
            self.start_loop(Exits { out, again }, has_label);
            self.open[innermost].ending = Ending::While;
        }
    }

    fn end(&mut self) {
        let open = self.open.pop().expect("blocks nest properly");
        self.end_names(open.names);
        self.labels.truncate(open.labels);
        (self.context, self.is_checked) = (open.context, open.was_checked);
        let body = &mut self.body;
        match open.ending {
            Ending::Nothing => {}
            Ending::End | Ending::Condition => body.end(),
            Ending::While => {
                if body.is_reached() {
                    body.branch(body.level() - 1);
                }
                body.end_without_else();
                body.end();
            }
            Ending::Loop => body.end_endless_loop(),
            Ending::Times { counter, ty } => self.end_times(counter, ty),
            Ending::Dip(aside) if body.is_reached() => body.take_back(&aside),
            Ending::Dip(_) => {}
            Ending::Numbered(number, hidden) => {
                body.end();
                self.numbered.remove(&number);
                self.numbered.extend(hidden.map(|target| (number, target)));
            }
        }
    }

    /// Pops an index, and opens a choice among arms, which `Flow::Middle` parts.
    pub fn open_switch(&mut self, arms: u32) {
        self.enter(false, |this| {
            this.body.open(Kind::Switch { arms });
            Ending::End
        });
    }

    /// Opens a block that takes so many slots, and that is left by its number.
    pub fn open_numbered(&mut self, number: u64, takes: usize) {
        self.enter(false, |this| {
            let target = Target(this.body.open(Kind::Block), this.body.depth() - takes);
            Ending::Numbered(number, this.numbered.insert(number, target))
        });
    }

    /// Leaves the block of this number with so many slots. It is false if that is not open.
    pub fn leave_numbered(&mut self, number: u64, carries: usize) -> bool {
        let target = self.numbered.get(&number);
        target.inspect(|&&Target(level, base)| self.body.leave(level, base, carries)).is_some()
    }

    /// `let`, for so many values.
    pub fn bind(&mut self, count: usize) {
        let first = self.names.len();
        self.names.extend((0..count).map(|_| self.body.bind_value()));
        self.names[first..].reverse();
    }

    /// The name after which so many others were bound, and the body to use it in.
    pub fn name(&mut self, distance: usize) -> (&Name, &mut Body) {
        (&self.names[self.names.len() - 1 - distance], &mut self.body)
    }

    pub fn get(&mut self, distance: usize) {
        self.body.get_value(&self.names[self.names.len() - 1 - distance]);
    }

    pub fn set(&mut self, distance: usize) {
        self.body.set_value(&self.names[self.names.len() - 1 - distance]);
    }

    /// Pushes the variable with this number. It lasts for the whole function, and starts as zero.
    #[inline]
    pub fn load(&mut self, number: u64, ty: Type) {
        let declare = || Variable { local: self.body.locals.declare(ty), ty, is_set: false };
        let local = self.variables.entry(number).or_insert_with(declare).local;
        self.body.get(local, ty);
    }

    #[inline]
    pub fn store(&mut self, number: u64) {
        if let Some(variable) = self.variables.get_mut(&number) {
            variable.is_set = true;
            return self.body.set(variable.local);
        }
        let ty = self.body.type_at(0);
        self.variables.insert(number, Variable { local: self.body.bind(false), ty, is_set: true });
    }

    /// The number and the type of each variable that has been loaded and never stored.
    pub fn unset_variables(&self) -> BTreeMap<u64, Type> {
        let unset = self.variables.iter().filter(|(_, variable)| !variable.is_set);
        unset.map(|(&number, variable)| (number, variable.ty)).collect()
    }
}
