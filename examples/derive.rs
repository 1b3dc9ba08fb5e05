//! Follows one expression through §5 of the paper, from a tree to linear code and its run.
//!
//! `cargo run --example derive -- "(3 - 4) - 5"`

use std::env;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use typed_stack::paper::compiler::{Expr, Instr, Term, compile7, eval7, exec4, rep6};

/// The rotations print the whole code each time, so the output grows quadratically.
const MOST_INSTRUCTIONS_SHOWN: usize = 500;

fn main() -> ExitCode {
    let words: Vec<String> = env::args_os().skip(1).map(|a| a.to_string_lossy().into()).collect();
    let text = if words.is_empty() { "(3 - 4) - 5".into() } else { words.join(" ") };
    match derive(&text, &mut io::stdout().lock()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn derive(text: &str, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let expr: Expr = text.parse()?;
    let program = compile7(&expr);
    if program.len() <= MOST_INSTRUCTIONS_SHOWN {
        writeln!(out, "The expression")?;
        show_tree(&expr, "  ", "  ", out)?;
        show_rotations(&expr, out)?;
        show_indices(&program, out)?;
        show_run(&program, out)?;
    } else {
        writeln!(out, "{} instructions are too many to show step by step.", program.len())?;
    }
    let value = eval7(&expr).exact().map_err(|_| "overflow: a value does not fit in 64 bits")?;
    Ok(writeln!(out, "\nThe result is {value}")?)
}

fn show_tree(expr: &Expr, first: &str, indent: &str, out: &mut impl Write) -> io::Result<()> {
    match expr {
        Expr::Lit(n) => writeln!(out, "{first}Lit {n}"),
        Expr::Diff(left, right) => {
            writeln!(out, "{first}Diff")?;
            show_tree(left, &format!("{indent}├─ "), &format!("{indent}│  "), out)?;
            show_tree(right, &format!("{indent}└─ "), &format!("{indent}   "), out)
        }
    }
}

fn show_rotations(expr: &Expr, out: &mut impl Write) -> io::Result<()> {
    let tree = Term::from(&rep6(expr));
    writeln!(out, "\nTree-shaped code (rep6)\n  {tree}")?;
    let mut term = Term::b(0, tree, Term::Halt);
    writeln!(out, "\nRotations, by  b^r (b^(s+1) h g) f = b^(r+s) h (b^r g f)\n    {term}")?;
    while term.rotate() {
        writeln!(out, "  = {term}")?;
    }
    Ok(())
}

fn show_indices(program: &[Instr], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "\nLinear code (rep7), with the type of the code from each instruction on")?;
    let index = |depth| format!("ExprRep7 [{}]", vec!["Integer"; depth].join(", "));
    let mut depth = 0;
    for instr in program {
        let (constructor, next_depth) = match instr {
            Instr::PushI(n) => (format!("BRet7 {n}"), depth + 1),
            Instr::SubI => ("BSub7".into(), depth - 1),
        };
        writeln!(out, "  {constructor:<12} : {}", index(depth))?;
        depth = next_depth;
    }
    writeln!(out, "  {:<12} : {}", "Halt7", index(depth))
}

fn show_run(program: &[Instr], out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    writeln!(out, "\nThe run (compile7, exec4), with the stack bottom to top")?;
    let mut stack = Vec::new();
    for instr in program {
        stack = exec4(&[*instr], stack)?;
        writeln!(out, "  {:<12} {stack:?}", format!("{instr:?}"))?;
    }
    Ok(())
}
