//! The `nagell` command.

mod arguments;
mod input;
mod output;
mod progress;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use nagell_core::Options;
use nagell_driver::{Error, ErrorKind, Runner};
use nagell_report::Document;
use nagell_report::documents::{Audit, Images, Paper, Points, Verification};
use nagell_syntax::{Limits, Text};

use arguments::{Arguments, Command, Output, ProblemArguments, shield_equation};
use progress::Progress;

fn main() -> ExitCode {
    let command = Arguments::parse_from(std::env::args_os().map(shield_equation)).command;
    match run(&command) {
        Ok(holds) => ExitCode::from(u8::from(!holds)),
        Err(error) => {
            let is_coloured =
                io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
            let _ = writeln!(io::stderr(), "{}: {error}", if is_coloured { "\x1b[1;31merror\x1b[0m" } else { "error" });
            ExitCode::from(match error.kind {
                ErrorKind::Unreadable => 2,
                ErrorKind::Unsuitable => 3,
                ErrorKind::Limit => 4,
                ErrorKind::Bug => 70,
            })
        }
    }
}

/// Runs a command, and says whether everything that it looked at holds.
fn run(command: &Command) -> Result<bool, Error> {
    let options = |problem: &ProblemArguments| Options { form: problem.form.into(), ..Options::default() };
    match command {
        Command::Derive { problem, steps, until, invariants, output } => report(output, |runner, write| {
            let options =
                Options { steps: steps.then(|| until.unwrap_or(8)), all_invariants: *invariants, ..options(problem) };
            Ok((write(&runner.derive(&input::statement(problem)?, &[], options)?.answer())?, true))
        }),
        Command::Map { problem, forward, back, output } => report(output, |runner, write| {
            let texts = |flag: &str, points: &[String]| {
                points.iter().map(|p| Text::new(flag, p.trim_start())).collect::<Vec<_>>()
            };
            let (forward, back) = (texts("--forward", forward), texts("--back", back));
            let solved =
                runner.derive(&input::statement(problem)?, &[&forward[..], &back].concat(), options(problem))?;
            let mut pairs =
                forward.iter().map(|point| runner.forward(&solved, point)).collect::<Result<Vec<_>, _>>()?.concat();
            for point in &back {
                pairs.push(runner.back(&solved, point)?);
            }
            Ok((write(&Images { answer: solved.answer(), pairs })?, true))
        }),
        Command::Points { problem, multiples, output } => report(output, |runner, write| {
            let solved = runner.derive(&input::statement(problem)?, &[], options(problem))?;
            Ok((write(&Points { survey: runner.points(&solved, *multiples)?, answer: solved.answer() })?, true))
        }),
        Command::Verify { result, output } => report(output, |runner, write| {
            let found = Verification(runner.verify(&input::read(result, Limits::RESULT)?)?);
            Ok((write(&found)?, found.0.wrong.is_empty()))
        }),
        Command::Check { files, output } => report(output, |runner, write| {
            let check =
                |path: &PathBuf| runner.check(&path.display().to_string(), &input::read(path, Limits::INPUT)?, None);
            let checked = files.iter().map(check).collect::<Result<Vec<_>, _>>()?;
            Ok((write(&Audit(&checked))?, Audit(&checked).holds()))
        }),
        Command::Paper { output } => report(output, |runner, write| Ok((write(&Paper(&runner.paper()?))?, true))),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "nagell", &mut script);
            output::deliver(&script, None).map(|()| true)
        }
    }
}

type Writer<'a> = &'a dyn Fn(&dyn Document) -> Result<String, Error>;

/// Does some work with a status line, and delivers its text only once all of it is there.
fn report(output: &Output, work: impl FnOnce(Runner, Writer) -> Result<(String, bool), Error>) -> Result<bool, Error> {
    let (text, holds) = {
        let progress = Progress::start();
        let runner = Runner { max_terms: output.max_terms, progress: &|stage| progress.report(stage) };
        work(runner, &|document| runner.write(document, output.format.into()))?
    };
    output::deliver(text.as_bytes(), output.output.as_deref()).map(|()| holds)
}
