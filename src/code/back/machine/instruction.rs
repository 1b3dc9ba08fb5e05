//! The instruction set: a few forms, each for many operations.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use crate::code::bytecode::Alu::{self, *};
use crate::code::bytecode::{Host, Type};

/// A cell of a routine's frame, which holds one value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register(pub u32);

impl Register {
    pub const FIRST: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The register that is `count` further on.
    pub fn above(self, count: usize) -> Self {
        Self(self.0 + count as u32)
    }

    /// This register and all after it.
    pub fn onwards(self) -> impl Iterator<Item = Self> {
        (self.0..).map(Self)
    }
}

/// A routine is *narrow* if it uses at most this many registers, so that a byte can name each.
pub const NARROW: usize = 256;

/// The index of a word in the list of those that can fault.
#[derive(Clone, Copy, Debug)]
pub struct Site(pub u32);

/// One routine, as the passes hand it on.
#[derive(Default)]
pub struct Translated {
    pub instructions: Vec<Operation>,
    pub registers: usize,
    /// Registers that are set before a run and never written.
    pub constants: Vec<(Register, u64)>,
    /// How many registers the routine reads or writes: its own, and those of a callee's frame.
    pub reach: usize,
    pub services: Vec<Service>,
}

impl Translated {
    /// The first register of a callee's frame. It follows this frame, and a register that says where to
    /// return to.
    pub fn first_of_callee(&self) -> Register {
        Register::FIRST.above(self.registers + 1)
    }
}

/// Work that is done outside a chain of handlers.
pub enum Service {
    Move { to: Register, from: Register, count: usize },
    Host { host: Arc<Host>, first: Register },
    Fail(Arc<String>),
}

/// What an instruction does with its registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Form {
    /// `to = f(a, b)`
    One(Alu),
    /// `to = g(f(a, b), c)`
    Two(Alu, Alu),
    /// `to = g(f(a, b), f(c, d))`
    Three(Alu, Alu),
    /// `to = f(a, b); also = g(c, d)`
    Both(Alu, Alu),
    /// `to = if test(a, b) { c } else { d }`
    Select(Alu),
    /// `to = array[f(a, b)]`, where `constant` says which array.
    At(Type, Alu),
    /// `to = g(array[f(a, b)], c)`
    AtThen(Type, Alu, Alu),
    /// `array[f(a, b)] = c`
    Put(Type, Alu),
    /// `array[f(a, b)] = g(c, d)`
    PutResult(Type, Alu, Alu),
    /// `to = array[f(a, b)]; if test(c, d) { jump }`
    AtThenBranch(Type, Alu, Alu),
    /// `array[f(a, b)] = also; to = g(c, d)`
    PutThenOne(Type, Alu, Alu),
    /// A `Put` that starts a tight loop, whose other instruction is `OneThenBranch(Add, test)`.
    Fill(Type, Alu),
    /// A `PutThenOne(_, Copy, step)` that starts a tight loop, whose other instruction is
    /// `AtThenBranch(_, Add, test)`. That is the loop which moves elements along.
    Shift(Type, Alu, Alu),
    /// `to = constant`
    Load,
    /// `if test(c, d) { jump }`
    Branch(Alu),
    /// `if f(a, b) && g(c, d) { jump }`
    BranchIfBoth(Alu, Alu),
    /// `to = f(a, b); if test(c, d) { jump }`
    OneThenBranch(Alu, Alu),
    /// `c -= 1; if c > 0 { jump }`
    CountDown,
    /// `to = f(a, b)`, and then `CountDown`.
    OneThenCountDown(Alu),
    Jump,
    /// Calls the routine `constant`, which burns fuel.
    Call,
    /// `to = f(a, b)`, and then `Call`.
    OneThenCall(Alu),
    Return,
    /// `to = f(a, b)`, and then `Return`.
    OneThenReturn(Alu),
    /// Asks for the [`Service`] `constant`.
    Service,
    #[default]
    Halt,
}

/// An instruction, before it is linked.
#[derive(Clone, Copy, Debug, Default)]
pub struct Operation {
    pub form: Form,
    pub to: Register,
    pub also: Register,
    pub a: Register,
    pub b: Register,
    pub c: Register,
    pub d: Register,
    pub constant: u64,
    /// The index of the instruction that it jumps to.
    pub target: u32,
    /// The word to blame if it faults.
    pub fault: Option<Site>,
    /// The loop or the call, if its jump burns fuel.
    pub turn: Option<Site>,
    /// For the target of a jump, the register that every way here has written last.
    pub arrives_with: Option<Register>,
    /// How many values a call takes, or how many an end leaves.
    pub passes: u32,
}

const INTEGER_TESTS: &[Alu] = &[Eq, Ne, Lt, Le, AnyBits, NoBits];
const COMPARISONS: &[Alu] = &[Eq, Ne, Lt, Le, FloatLt, FloatLe];
const FLOAT_TESTS: &[Alu] = &[FloatEq, FloatNe, FloatLt, FloatLe, FloatNotLt, FloatNotLe];
const INDICES: &[Alu] = &[Copy, Add];
const COMMON: &[Alu] = &[Copy, Add, Sub, Mul, Rem, And, Xor, FloatAdd, FloatSub, FloatMul];

/// Lists `$form` for every choice of its variables, in a const context, which has no `for`.
macro_rules! list {
    ($forms:ident $count:ident: $form:expr) => {
        if $count < $forms.len() {
            $forms[$count] = $form;
        }
        $count += 1;
    };
    ($forms:ident $count:ident: $form:expr, $x:ident in $xs:expr $(, $y:ident in $ys:expr)*) => {
        let mut rest: &[Alu] = $xs;
        while let &[$x, ref others @ ..] = rest {
            list!($forms $count: $form $(, $y in $ys)*);
            rest = others;
        }
    };
}

/// Every form that has a handler. `Halt` is the last.
pub const FORMS: &[Form] = &{
    let mut forms = [Form::Halt; list_forms(&mut [])];
    list_forms(&mut forms);
    forms
};

/// Writes as many of the forms as fit, and returns how many there are.
///
/// Dispatch costs more than most operations, so the common pairs of operations are forms too. But each form
/// adds to the time that the library takes to build.
const fn list_forms(forms: &mut [Form]) -> usize {
    use Form::*;
    let mut count = 0;
    list!(forms count: One(f), f in Alu::ALL);
    list!(forms count: Two(f, g),
        f in &[Add, Sub, Mul, And, Or, Xor, Shl, Shr],
        g in &[Add, Sub, SubFrom, Mul, Rem, And, Or, Xor, Shl, Shr]);
    list!(forms count: Two(f, g),
        f in &[FloatAdd, FloatSub, FloatMul, FloatSquare, FloatDiv],
        g in &[FloatAdd, FloatSub, FloatSubFrom, FloatMul, FloatDiv]);
    list!(forms count: Two(Square, g), g in &[Add, Sub, Rem]);
    list!(forms count: Three(f, g), f in &[Mul, Square], g in &[Add, Sub]);
    list!(forms count: Three(f, g), f in &[FloatMul, FloatSquare], g in &[FloatAdd, FloatSub]);
    list!(forms count: BranchIfBoth(f, g), f in COMPARISONS, g in COMPARISONS);
    list!(forms count: OneThenBranch(f, test), f in COMPARISONS, test in &[Eq, Ne, AnyBits, NoBits]);
    list!(forms count: Both(f, g), f in COMMON, g in COMMON);
    list!(forms count: Select(test), test in INTEGER_TESTS);
    list!(forms count: Select(test), test in FLOAT_TESTS);
    list!(forms count: Branch(test), test in INTEGER_TESTS);
    list!(forms count: Branch(test), test in FLOAT_TESTS);
    list!(forms count: OneThenBranch(f, test), f in COMMON, test in INTEGER_TESTS);
    list!(forms count: OneThenBranch(f, test), f in &[Copy, Add, FloatAdd], test in FLOAT_TESTS);
    list!(forms count: OneThenBranch(Square, test), test in &[Lt, Le]);
    list!(forms count: OneThenCountDown(f), f in COMMON);
    list!(forms count: OneThenCall(f), f in &[Copy, Add, Sub]);
    list!(forms count: OneThenReturn(f), f in &[Copy, Add, Sub, Mul, FloatAdd, FloatMul]);
    list!(forms count: At(Type::I64, f), f in INDICES);
    list!(forms count: At(Type::F64, f), f in INDICES);
    list!(forms count: At(Type::Bool, f), f in INDICES);
    list!(forms count: Put(Type::I64, f), f in INDICES);
    list!(forms count: Put(Type::F64, f), f in INDICES);
    list!(forms count: Put(Type::Bool, f), f in INDICES);
    list!(forms count: AtThen(Type::I64, Copy, g), g in &[Add, Mul, Xor]);
    list!(forms count: AtThen(Type::F64, Copy, g), g in &[FloatAdd, FloatSub, FloatSubFrom, FloatMul]);
    list!(forms count: PutResult(Type::I64, Copy, g), g in &[Add, Sub, Min, Max]);
    list!(forms count: PutResult(Type::F64, Copy, g), g in &[FloatAdd, FloatSub]);
    list!(forms count: AtThenBranch(Type::I64, f, test), f in INDICES, test in &[Eq, Ne, Lt, Le]);
    list!(forms count: AtThenBranch(Type::F64, f, test), f in INDICES, test in &[FloatLt, FloatNotLt]);
    list!(forms count: AtThenBranch(Type::Bool, f, test), f in INDICES, test in &[Eq, Ne]);
    list!(forms count: PutThenOne(Type::I64, Copy, g), g in &[Add, Sub]);
    list!(forms count: PutThenOne(Type::F64, Copy, g), g in &[Add, Sub]);
    list!(forms count: Shift(Type::I64, step, test), step in &[Add, Sub], test in &[Lt, Le, Ne]);
    list!(forms count: Shift(Type::F64, step, FloatLt), step in &[Add, Sub]);
    list!(forms count: Fill(Type::I64, test), test in &[Lt, Le]);
    list!(forms count: Fill(Type::F64, test), test in &[Lt, Le]);
    list!(forms count: Fill(Type::Bool, test), test in &[Lt, Le]);
    list!(forms count: CountDown);
    list!(forms count: Load);
    list!(forms count: Jump);
    list!(forms count: Call);
    list!(forms count: Return);
    list!(forms count: Service);
    list!(forms count: Halt);
    count
}

impl Form {
    /// The index of this form in [`FORMS`], if it has a handler.
    pub fn index(self) -> Option<usize> {
        static PLACES: LazyLock<HashMap<Form, usize>> =
            LazyLock::new(|| FORMS.iter().copied().zip(0..).collect());
        PLACES.get(&self).copied()
    }

    /// The two operations of this form. A missing one is `Copy`.
    pub const fn operations(self) -> [Alu; 2] {
        use Form::*;
        match self {
            One(f) | Select(f) | OneThenCountDown(f) | OneThenCall(f) | OneThenReturn(f) => {
                [f, Copy]
            }
            Two(f, g) | Three(f, g) | Both(f, g) | OneThenBranch(f, g) | BranchIfBoth(f, g) => {
                [f, g]
            }
            Branch(g) => [Copy, g],
            Fill(_, test) => [Add, test],
            Shift(_, step, test) => [step, test],
            At(_, f) | Put(_, f) => [f, Copy],
            AtThen(_, f, g) | AtThenBranch(_, f, g) | PutResult(_, f, g) | PutThenOne(_, f, g) => {
                [f, g]
            }
            _ => [Copy; 2],
        }
    }

    /// The type of the array that this form reads or writes.
    pub const fn element(self) -> Option<Type> {
        use Form::*;
        match self {
            At(ty, _) | AtThen(ty, ..) | AtThenBranch(ty, ..) => Some(ty),
            Put(ty, _) | PutResult(ty, ..) | PutThenOne(ty, ..) | Fill(ty, _) | Shift(ty, ..) => {
                Some(ty)
            }
            _ => None,
        }
    }

    /// Whether this form ends a stretch, because it never simply goes on to the next instruction.
    pub fn ends_stretch(self) -> bool {
        use Form::*;
        matches!(self, Jump | Call | OneThenCall(_) | Return | OneThenReturn(_) | Service | Halt)
    }

    pub const fn jumps(self) -> bool {
        use Form::*;
        matches!(
            self,
            Branch(_)
                | BranchIfBoth(..)
                | OneThenBranch(..)
                | AtThenBranch(..)
                | CountDown
                | OneThenCountDown(_)
                | Jump
        )
    }
}

/// For each instruction, whether a jump lands on it.
pub fn targets(code: &[Operation]) -> Vec<bool> {
    let mut is_target = vec![false; code.len()];
    for jump in code.iter().filter(|instruction| instruction.form.jumps()) {
        is_target[jump.target as usize] = true;
    }
    is_target
}

/// Whether every jump lands on an instruction, and the last one does not go on. All passes keep this.
pub fn is_closed(code: &[Operation]) -> bool {
    let lands = |it: &Operation| !it.form.jumps() || (it.target as usize) < code.len();
    code.iter().all(lands) && code.last().is_some_and(|last| last.form.ends_stretch())
}
