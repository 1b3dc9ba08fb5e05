use typed_stack::{Code, Stack, program};

enum Formula {
    Number(f64),
    Subtract(Box<Formula>, Box<Formula>),
}

fn generate(formula: &Formula) -> Code<Stack![], Stack![f64]> {
    match formula {
        Formula::Number(n) => program! { push(*n) }.compile(),
        Formula::Subtract(left, right) => program! { #(generate(left)) #(generate(right)) - }.compile(),
    }
}

fn main() {
    let formula = Formula::Subtract(Formula::Number(3.0).into(), Formula::Number(4.0).into());
    assert_eq!(generate(&formula).call(()), Ok(-1.0));
}
