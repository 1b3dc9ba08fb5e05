//! A compiler for formulas over `x`, `y` and `z`, whose code generator rustc checks.
//!
//! `cargo run --example calculator -- "if x < 0 then -x else sqrt(x * x + y * y)" 3 4`

mod generate;
mod parse;

use std::env;
use std::error::Error;
use std::process::ExitCode;

use typed_stack::Value;

const SAMPLE: [&str; 3] = ["if x < 0 then -x else sqrt(x * x + y * y)", "3", "4"];

fn main() -> ExitCode {
    let given: Vec<String> = env::args_os().skip(1).map(|a| a.to_string_lossy().into()).collect();
    let args = if given.is_empty() { SAMPLE.map(String::from).into() } else { given };
    match calculate(&args[0], &args[1..]) {
        Ok((code, result)) => {
            println!("{code}\n= {result}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// The code as text, and its result.
fn calculate(formula: &str, values: &[String]) -> Result<(String, f64), Box<dyn Error>> {
    if values.len() > parse::VARIABLES.len() {
        return Err("give the formula in quotes, and then at most three values: x, y and z".into());
    }
    let code = generate::formula(&parse::formula(formula, values.len())?);
    let mut variables = [0.0; 3];
    for (variable, text) in variables.iter_mut().zip(values) {
        *variable = match text.parse()? {
            Value::F64(x) => x,
            Value::I64(n) => n as f64,
            other => return Err(format!("the value `{other}` is not a number").into()),
        };
    }
    Ok((code.to_string(), code.call(variables.into())?))
}

#[cfg(test)]
mod tests {
    fn calculate(formula: &str) -> Result<f64, String> {
        let outcome = super::calculate(formula, &["3".into(), "-4.0".into()]);
        outcome.map(|(_, result)| result).map_err(|error| error.to_string())
    }

    #[test]
    fn formulas_follow_the_usual_rules() {
        assert_eq!(calculate("10 - x - 2 * -y / 16"), Ok(6.5));
        assert_eq!(calculate("sqrt(x*x + y*y) + abs(y) + 1e-1 * 10"), Ok(10.0));
        assert_eq!(calculate("if x > y then if y >= 0 then 1 else 2 else 3"), Ok(2.0));
        assert_eq!(calculate("1 + (if x == 3 then x else y)"), Ok(4.0));
    }

    #[test]
    fn mistakes_are_pointed_at() {
        assert_eq!(calculate("x + * 2").unwrap_err(), "expected a value\n  x + * 2\n      ^");
        assert!(calculate("x + z").unwrap_err().starts_with("`z` has no value"));
        assert!(calculate("1e999").unwrap_err().contains("out of range"));
        assert!(calculate(&"(".repeat(100_000)).unwrap_err().contains("at most"));
    }
}
