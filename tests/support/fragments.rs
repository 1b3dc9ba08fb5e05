//! Random programs for another machine, each of which also runs in Rust.
//!
//! The including file names the `Machine` and its `Number`, and gives `number`, `index` and `more`. A program
//! is a tree of templates that all have one signature, whose holes hold further programs.

use proptest::prelude::*;
use typed_stack::assembly::Assembly;
use typed_stack::{BoxedProgram, Stack};

use super::{Machine, Number, index, more, number};

/// A value that is three slots wide.
pub type Wide = (Number, Number, Number);
type Values = Stack![Number, Wide, Number];

/// Enough slots that the assembler sets them aside for a branch.
type Bed = [Number; 40];
type OnBed = Stack![Bed, Number, Wide, Number];

pub struct Both {
    pub rust: BoxedProgram<'static, Values, Values>,
    pub code: Assembly<Machine, Values, Values>,
}

macro_rules! both {
    ([$($hole:ident)*] $($words:tt)*) => {{
        use $crate::{Number, fragments::Wide};
        $(let $hole = $hole();)*
        $crate::fragments::Both {
            rust: {
                $(let $hole = $hole.rust;)*
                typed_stack::program! { ( Number, Wide, Number -- Number, Wide, Number ) $($words)* }.boxed()
            },
            code: {
                $(let $hole = $hole.code;)*
                typed_stack::program! { ( Number, Wide, Number -- Number, Wide, Number ) $($words)* }.assemble()
            },
        }
    }};
}
pub(crate) use both;

pub struct Case {
    pub program: Both,
    pub inputs: [Number; 5],
}

impl Case {
    /// What Rust makes of it, slot by slot.
    pub fn expected(&self) -> [Number; 5] {
        let [x, a, b, c, y] = self.inputs;
        let (x, (a, b, c), y) = self.program.rust.call((x, (a, b, c), y));
        [x, a, b, c, y]
    }

    /// The code over other slots, with its inputs and what it should leave.
    pub fn on_a_bed(&self) -> (Assembly<Machine, OnBed, OnBed>, Vec<Number>, Vec<Number>) {
        let code = typed_stack::program! {
            ( Bed, Number, Wide, Number -- Bed, Number, Wide, Number )
            let(bed, x, w, y) x w y #(self.program.code.clone()) bed bury(3)
        };
        let over_bed = |top: [Number; 5]| (0..40).map(number).chain(top).collect();
        (code.assemble(), over_bed(self.inputs), over_bed(self.expected()))
    }
}

impl std::fmt::Debug for Case {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}\non {:?}\n{}", self.program.rust, self.inputs, self.program.code)
    }
}

pub fn cases() -> impl Strategy<Value = Case> {
    (any::<[u8; 5]>(), prop::collection::vec(any::<u8>(), 1..40)).prop_map(|(inputs, choices)| {
        Case {
            program: fragment(&std::cell::RefCell::new(choices.into_iter()), 5),
            inputs: inputs.map(number),
        }
    })
}

type Choices = std::cell::RefCell<std::vec::IntoIter<u8>>;

/// No template lets a number grow by more than a little, so nothing overflows.
fn fragment(choices: &Choices, nesting: u32) -> Both {
    let next = || choices.borrow_mut().next();
    let Some(choice) = next().filter(|_| nesting > 0) else { return both!([]) };
    let (n, p) = (number(next().unwrap_or(0)), || fragment(choices, nesting - 1));
    let q = p;
    match choice % 26 {
        0..=2 => both!([p q] #p #q),
        4 => both!([p] swap rot let(y, w, x) x w y #p),
        5 => both!([p] dip { unpack rot pack(3) } #p),
        6 => both!([p] dip { unpack } 2swap tuck min dip { pack(3) } #p),
        7 => both!([p] drop push(n) #p),
        8 => both!([p] pick(2) max #p),
        9 => both!([p q] dup push(n) < if { #p } else { #q }),
        10 => both!([p] pick(2) over >= not if { #p }),
        11 => both!([p] let(x, w, y) x w x #p y min),
        12 => both!([p] let(_x, w, y) y w y #p nip w swap),
        13 => both!([p] let(x, w, y) x y > if { y set(x) push(n) set(y) } move(x) w y #p),
        14 => {
            both!([p] let(x, w, y) x y <= if { y w x #p set(x) set(w) drop } else { x set(y) } x w y)
        }
        15 => both!([p] 2 times { #p }),
        16 => both!([p] dup let(last) 3 times { #p last swap set(last) }),
        17 => both!([p] dup dip { #p } max),
        18 => both!([p] 2dup dip(2) { #p } dip(2) { 2drop }),
        3 => {
            both!([p] dip { unpack pack([_; 3]) let(xs) push(index(2)) at(xs) push(index(0)) at(xs) push(index(1)) put(xs) push(index(0)) put(xs) xs unpack pack(3) push(n) xs each { max } drop } #p)
        }
        19 => both!([p] dip { unpack 2over 2dup != if { swap } drop nip pack(3) } #p),
        20 => both!([p] nip push((n, number(1), n)) swap #p),
        21 => both!([p] push(n) dup let(k, same) k same == if { #p } k min),
        22 => both!([p] push(number(1)) + bury(2) swap #p),
        _ => more(n, choice / 26, &p),
    }
}
