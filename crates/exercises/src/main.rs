//! Says which exercise of the tutorial is next, and what rustc makes of it.
//!
//! `cargo run -p typed-stack-exercises`, or with a number to start from, `… -- 7`.
#![forbid(unsafe_code)]

mod marker;

use std::error::Error;
use std::process::ExitCode;

use marker::{Mark, exercises};

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let all = exercises("stubs")?;
    let first = std::env::args().nth(1).map_or(Some(1), |number| number.parse().ok());
    let Some(first) = first.filter(|first| (1..=all.len()).contains(first)) else {
        eprintln!("Give the number of an exercise, from 1 to {}, or nothing.", all.len());
        return Ok(ExitCode::FAILURE);
    };
    println!("Marking. The first time, this builds the library.");
    for exercise in &all[first - 1..] {
        if let Mark::Unsolved(why) = exercise.mark()? {
            println!("\n{why}\nNext: {}", exercise.path.display());
            println!(
                "Its task is at the top, and a hint at the bottom. `solutions` has an answer."
            );
            return Ok(ExitCode::FAILURE);
        }
        println!("solved  {}", exercise.name);
    }
    println!("That was the last.");
    Ok(ExitCode::SUCCESS)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unsolved(folder: &str) -> Vec<(String, Option<String>)> {
        let mark = |exercise: marker::Exercise| match exercise.mark().unwrap() {
            Mark::Solved => (exercise.name, None),
            Mark::Unsolved(why) => (exercise.name, Some(why)),
        };
        exercises(folder).unwrap().into_iter().map(mark).collect()
    }

    /// A reader who solves the stubs must not break the tests, so only `.ci/run` asks for this one.
    #[test]
    #[ignore = "it fails once you have solved an exercise"]
    fn every_stub_fails_and_every_solution_passes() {
        let (stubs, solutions) = (unsolved("stubs"), unsolved("solutions"));
        assert!(stubs.len() >= 12 && stubs.len() == solutions.len());
        for ((stub, fault), (solution, flaw)) in stubs.iter().zip(&solutions) {
            assert_eq!(stub, solution);
            assert!(fault.is_some(), "{stub} is solved already");
            assert!(flaw.is_none(), "{solution}: {}", flaw.as_deref().unwrap_or_default());
        }
    }
}
