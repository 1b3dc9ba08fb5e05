use answer::{Here, Take, There};
use given::checking::{for_all, run};
use typed_stack::shape::{HCons, HNil, hlist};

/// `Here` takes the innermost variable of any context.
fn here<T, Env>(env: HCons<T, Env>) -> (T, Env) {
    Take::<Here>::take(env)
}

/// `There<I>` takes what `I` takes from the tail, and keeps the head.
fn there<I, T, Env: Take<I>>(env: HCons<T, Env>) -> (Env::Value, HCons<T, Env::Rest>) {
    Take::<There<I>>::take(env)
}

#[cfg(rejected = "taking a variable that is not in scope")]
fn out_of_scope(env: HCons<u8, HNil>) {
    Take::<There<Here>>::take(env);
}

fn main() {
    run(|| {
        for_all(|rng| {
            let [a, b, c, d] = [(); 4].map(|()| rng.u8(..));
            assert_eq!(here(hlist![a, b]), (a, hlist![b]));
            assert_eq!(there::<There<Here>, _, _>(hlist![a, b, c, d]), (c, hlist![a, b, d]));
        })
    });
}
