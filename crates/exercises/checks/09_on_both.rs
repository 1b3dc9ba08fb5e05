use answer::on_both;
use given::checking::{for_all, run};
use typed_stack::{Program, program, stack};

/// `on_both` takes any program from one value to one value.
fn any<A, B>(step: Program! { A -- B }) -> Program! { A, A -- B, B } {
    on_both(step)
}

fn main() {
    run(|| {
        for_all(|rng| {
            let [m, n, k] = [(); 3].map(|()| rng.i64(0..999));
            let both = any(program! { ( i64 -- i64 ) push(k) - });
            assert_eq!(both.run(stack!["kept", m, n]), stack!["kept", m - k, n - k]);
        })
    });
}
