//! Running a program that may never end, or never stop printing.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

const MOST_OUTPUT: u64 = 32 * 1024;

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Success,
    Failure,
    OutOfTime,
}

/// How the command ended, and the start of what it printed.
pub fn run(mut command: Command, input: &str, limit: Duration) -> Result<(Ending, String)> {
    let (mut reader, writer) = io::pipe()?;
    command.stdin(Stdio::piped()).stdout(writer.try_clone()?).stderr(writer);
    let mut child = command.spawn().with_context(|| format!("cannot start {command:?}"))?;
    // The command holds the pipe open.
    drop(command);
    // A child that has ended already cannot be written to, and its status says why.
    let _ = child.stdin.take().expect("it is piped").write_all(input.as_bytes());

    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut start = Vec::new();
        let _ = reader.by_ref().take(MOST_OUTPUT).read_to_end(&mut start);
        let _ = sender.send(start);
        io::copy(&mut reader, &mut io::sink())
    });

    let deadline = Instant::now() + limit;
    let ending = loop {
        match child.try_wait()? {
            Some(status) if status.success() => break Ending::Success,
            Some(_) => break Ending::Failure,
            None if Instant::now() < deadline => thread::sleep(Duration::from_millis(5)),
            None => {
                child.kill()?;
                child.wait()?;
                break Ending::OutOfTime;
            }
        }
    };
    let output = receiver.recv_timeout(Duration::from_secs(2)).unwrap_or_default();
    Ok((ending, String::from_utf8_lossy(&output).into_owned()))
}
