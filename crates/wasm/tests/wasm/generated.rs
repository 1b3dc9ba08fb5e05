//! Random nests of what `Code` lacks, such as `switch` and `Local`, beside closures that mean the same.

use std::rc::Rc;

use fastrand::Rng;
use typed_stack::assembly::Assembly;
use typed_stack::{Stack, program};
use typed_stack_wasm::{Exit, Local, Wasm, op, switch, try_block};

use crate::run;

type Three = Stack![u32, u32, u32];
type Code = Assembly<Wasm, Three, Three>;

/// The three values on the stack, and then the local.
type State = [u32; 4];

/// An error is an exit, with the number of blocks around the one that it leaves. `None` is `return`.
type Meaning = Rc<dyn Fn(State) -> Result<State, (Option<usize>, State)>>;

macro_rules! code {
    ($($words:tt)*) => { program! { ( u32, u32, u32 -- u32, u32, u32 ) $($words)* }.assemble::<Wasm>() };
}

fn leaf(rng: &mut Rng, local: Local<u32>, exits: &[Exit<Three>]) -> (Code, Meaning) {
    let (get, set, n) = (local.get(), local.set(), rng.u32(0..4));
    macro_rules! means {
        (|$state:pat_param| $result:expr) => {
            Rc::new(move |$state: State| Ok($result))
        };
    }
    match (rng.usize(..14), rng.choice(0..exits.len())) {
        (0, _) => (code!(rot), means!(|[a, b, c, x]| [b, c, a, x])),
        (1, _) => (code!(swap), means!(|[a, b, c, x]| [a, c, b, x])),
        (2, _) => (code!(drop dup), means!(|[a, b, _, x]| [a, b, b, x])),
        (3, _) => {
            (code!(over + 1 +), means!(|[a, b, c, x]| [a, b, c.wrapping_add(b).wrapping_add(1), x]))
        }
        (4, _) => (code!(#get swap #set), means!(|[a, b, c, x]| [a, b, x, c])),
        (5, _) => (code!(xor push(n) bury(2)), means!(|[a, b, c, x]| [n, a, b ^ c, x])),
        (6, _) => (code!(drop #get), means!(|[a, b, _, x]| [a, b, x, x])),
        (7, _) => (code!(let(b, c) c 3 * b), means!(|[a, b, c, x]| [a, c.wrapping_mul(3), b, x])),
        (8, _) => (code!(#get max), means!(|[a, b, c, x]| [a, b, c.max(x), x])),
        (9, Some(level)) => {
            let exit = &exits[level];
            (code!(#get #exit), Rc::new(move |[_, b, c, x]| Err((Some(level), [b, c, x, x]))))
        }
        (10, Some(level)) => {
            let exit = &exits[level];
            let meaning = move |it: State| {
                if it[2].is_multiple_of(2) { Err((Some(level), it)) } else { Ok(it) }
            };
            (code!(dup 1 and 0 == if { #exit }), Rc::new(meaning))
        }
        (11, _) => {
            let meaning = move |it: State| if it[3] == n { Err((None, it)) } else { Ok(it) };
            (code!(#get push(n) == if { #(op::ret::<Three>()) }), Rc::new(meaning))
        }
        (12, _) => {
            (code!(not #get 1 xor bury(2) xor), means!(|[a, b, c, x]| [a, x ^ 1, b ^ !c, x]))
        }
        _ => (code!(), means!(|state| state)),
    }
}

fn generate(
    rng: &mut Rng,
    local: Local<u32>,
    exits: &[Exit<Three>],
    depth: usize,
) -> (Code, Meaning) {
    if depth == 0 {
        return leaf(rng, local, exits);
    }
    let choice = rng.usize(..8);
    if choice == 0 {
        let (level, mut inner) = (exits.len(), None);
        let Ok(code) = try_block(|exit| {
            let (code, meaning) = generate(rng, local, &[exits, &[exit]].concat(), depth - 1);
            inner = Some(meaning);
            Ok::<_, std::convert::Infallible>(code)
        });
        let (inner, catch) =
            (
                inner.unwrap(),
                move |exit: (_, State)| if exit.0 == Some(level) { Ok(exit.1) } else { Err(exit) },
            );
        return (code, Rc::new(move |state| inner(state).or_else(catch)));
    }
    let [(first, f), (second, g)] = [(); 2].map(|()| {
        let depth = if rng.usize(..4) == 0 { 0 } else { depth - 1 };
        generate(rng, local, exits, depth)
    });
    match choice {
        1 => (
            code!(2dup < if { #first } else { #second }),
            Rc::new(move |it| if it[1] < it[2] { f(it) } else { g(it) }),
        ),
        2 => (
            code!(#(local.get()) 1 and 0 != if { #first }),
            Rc::new(move |it| if it[3] % 2 == 1 { f(it) } else { Ok(it) }),
        ),
        3 => (
            code!(dup 3 % times { #first }),
            Rc::new(move |it| (0..it[2] % 3).try_fold(it, |it, _| f(it))),
        ),
        4 => {
            let choose = switch([&first, &code!()], &second);
            let meaning = move |it: State| match it[1] % 4 {
                0 => f(it),
                1 => Ok(it),
                _ => g(it),
            };
            (code!(over 4 % #choose), Rc::new(meaning))
        }
        _ => (first.then(&second), Rc::new(move |state| g(f(state)?))),
    }
}

#[test]
fn random_generators_mean_what_they_say() {
    for seed in 0..1500 {
        let (mut rng, local) = (Rng::with_seed(seed), Local::new());
        let (code, meaning) = generate(&mut rng, local, &[], 2 + seed as usize % 6);
        let mut ours =
            run(program! { ( u32, u32, u32, u32 -- u32, u32, u32 ) #(local.set()) #code }
                .assemble());
        for _ in 0..8 {
            let state = [(); 4].map(|()| rng.u32(0..12));
            let (Ok([a, b, c, _]) | Err((_, [a, b, c, _]))) = meaning(state);
            assert_eq!(
                ours(<(_, _, _, _)>::from(state)),
                Some((a, b, c)),
                "seed {seed}: {state:?}"
            );
        }
    }
}
