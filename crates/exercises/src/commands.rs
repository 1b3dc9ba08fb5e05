//! What the learner can ask for.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{fs, io, thread};

use anyhow::Result;

use crate::course::Exercise;
use crate::folder::Folder;
use crate::libraries::Libraries;
use crate::marker::mark;

const KEYS: &str = "h: hint, l: list, x: reset, q: quit (then Enter)";

pub struct Learner<'l> {
    pub all: &'l [Exercise],
    pub folder: Folder,
}

impl<'l> Learner<'l> {
    pub fn next(&self) -> Option<&'l Exercise> {
        self.all.iter().find(|exercise| !self.folder.is_solved(exercise))
    }

    pub fn list(&self) {
        let mut solved = 0;
        for exercise in self.all {
            let is_solved = self.folder.is_solved(exercise);
            solved += usize::from(is_solved);
            let state = if is_solved { "solved" } else { "pending" };
            println!("{state:9}{:20}docs/tutorial/{}.md", exercise.name, exercise.chapter);
        }
        println!("{solved} of {} solved", self.all.len());
    }

    pub fn reset(&self, exercise: &Exercise) -> Result<()> {
        match self.folder.reset(exercise)? {
            Some(backup) => {
                println!("Reset {}. Your attempt is in {}.", exercise.name, backup.display())
            }
            None => println!("Reset {}.", exercise.name),
        }
        Ok(())
    }

    /// Marks an exercise, records the mark, and says whether it is solved.
    pub fn run(&self, libraries: &Libraries, exercise: &Exercise) -> Result<bool> {
        let (answer, path) = (self.folder.answer(exercise)?, self.folder.path(exercise));
        let mark = mark(libraries, exercise, &answer, &path)?;
        match &mark {
            Ok(()) => {
                self.folder.note_solved(exercise, &answer)?;
                println!("solved   {}", exercise.name);
            }
            Err(why) => {
                self.folder.note_unsolved(exercise)?;
                println!("\n{}\n\npending  {}", why.trim(), path.display());
                println!("Its task is at the top. Read docs/tutorial/{}.md.", exercise.chapter);
            }
        }
        Ok(mark.is_ok())
    }

    /// Marks every answer. It trusts no record, and writes nothing in the folder.
    pub fn check_all(&self, libraries: &Libraries) -> Result<bool> {
        let mut solved = 0;
        for exercise in self.all {
            let state = match self.folder.answer(exercise) {
                Err(_) => "missing",
                Ok(answer) => mark(libraries, exercise, &answer, &self.folder.path(exercise))?
                    .map_or("pending", |()| "solved"),
            };
            solved += usize::from(state == "solved");
            println!("{state:9}{}", exercise.name);
        }
        println!("{solved} of {} solved", self.all.len());
        Ok(solved == self.all.len())
    }

    /// Marks the next exercise whenever its file changes, until all are solved or the learner quits.
    pub fn watch(&self, libraries: &Libraries) -> Result<()> {
        let (sender, keys) = mpsc::channel();
        thread::spawn(move || {
            io::stdin().lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        while let Some(exercise) = self.next() {
            let contents = || fs::read(self.folder.path(exercise)).ok();
            let marked = contents();
            match self.run(libraries, exercise) {
                Ok(true) => continue,
                Ok(false) => println!("{KEYS}"),
                Err(error) => println!("{error:#}\n{KEYS}"),
            }
            // Some editors save by removing the file and making it again.
            while contents().is_none_or(|now| Some(now) == marked) {
                match keys.recv_timeout(Duration::from_millis(200)).as_deref().map(str::trim) {
                    Ok("h") => println!("{}", exercise.hint),
                    Ok("l") => self.list(),
                    Ok("x") => self.reset(exercise)?,
                    Ok("q") | Err(RecvTimeoutError::Disconnected) => return Ok(()),
                    Ok(_) => println!("{KEYS}"),
                    Err(RecvTimeoutError::Timeout) => {}
                }
            }
        }
        println!("{}", crate::ALL_SOLVED);
        Ok(())
    }
}
