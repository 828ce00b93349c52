//! The `nagell` command. It uses only what the crate makes public.

mod arguments;
mod input;
mod output;
mod progress;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::time::Instant;

use clap::{CommandFactory, Parser};

use crate::{Control, Derivation, Error, ErrorKind, Grid, Problem, Question};
use arguments::{Arguments, Command, Each, Output, shield_equation};
use progress::Progress;

/// Runs the command with these arguments, the first of which is its name, and returns its exit code.
///
/// It is meant to be all that a process does: it replaces the panic hook, and may handle signals.
pub fn run_command(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    // A panic becomes an error, which is printed once and without a backtrace.
    std::panic::set_hook(Box::new(|_| ()));
    nagell_poly::own_the_process();
    let command = match Arguments::try_parse_from(arguments.into_iter().map(shield_equation)) {
        Ok(arguments) => arguments.command,
        Err(usage) => {
            let _ = usage.print();
            return if usage.use_stderr() { 2 } else { 0 };
        }
    };
    let outcome = std::panic::catch_unwind(|| run(&command));
    match outcome.unwrap_or_else(|_| {
        Err(Error::new(
            ErrorKind::Bug,
            "an assumption failed; this is a bug in nagell, so please report it",
        ))
    }) {
        Ok(holds) => u8::from(!holds),
        Err(error) => {
            complain("error", 31, &error.for_command());
            match error.kind() {
                ErrorKind::Unreadable => 2,
                ErrorKind::Unsuitable => 3,
                ErrorKind::Limit | ErrorKind::Cancelled => 4,
                ErrorKind::MethodFailed => 5,
                ErrorKind::Bug => 70,
            }
        }
    }
}

fn complain(label: &str, colour: u8, text: &str) {
    let is_coloured = io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let label = if is_coloured {
        format!("\x1b[1;{colour}m{label}\x1b[0m")
    } else {
        label.into()
    };
    let _ = writeln!(io::stderr(), "{label}: {text}");
}

/// The output of a command, with its warnings.
struct Said {
    text: String,
    /// Whether everything that the command checked is true. This decides the exit code.
    holds: bool,
    warnings: Vec<String>,
}

impl Said {
    fn judged(text: String, holds: bool) -> Self {
        Said {
            text,
            holds,
            warnings: Vec::new(),
        }
    }

    /// The output `text` of a command, with the warnings from reading the derivation's problem.
    fn of(derivation: &Derivation, text: String) -> Self {
        Said {
            text,
            holds: true,
            warnings: derivation.warnings_for_command(),
        }
    }
}

/// Runs a command, and returns whether everything that it checked is true.
fn run(command: &Command) -> Result<bool, Error> {
    match command {
        Command::Derive(given) => derive(given),
        Command::Solve(given) => {
            let problem = input::wanted(input::problem(&given.problem)?, &given.wanted);
            ask(
                Question::Solve,
                input::known(problem, &given.known),
                &given.each,
                &given.output,
            )
        }
        Command::Fibres(given) => fibres(given),
        Command::Parametrise(given) => ask(
            Question::Parametrise,
            input::problem(&given.problem)?,
            &given.each,
            &given.output,
        ),
        Command::Special(given) => ask(
            Question::Special,
            input::known(input::problem(&given.problem)?, &given.known),
            &given.each,
            &given.output,
        ),
        Command::Group(given) => group(given),
        Command::Compare(given) => report(&given.output, |control| compare(given, &control)),
        Command::Map(given) => report(&given.output, |control| map(given, control)),
        Command::Points(given) => report(&given.output, |control| {
            let derivation = input::problem(&given.problem)?.control(control).derive()?;
            let points = derivation.points(given.multiples)?;
            Ok(Said::of(
                &derivation,
                points.format(given.output.format()?)?,
            ))
        }),
        Command::Verify { result, output } => report(output, |control| {
            let found = crate::verify(&input::read(result)?, &control)?;
            Ok(Said::judged(found.format(output.format()?)?, found.holds()))
        }),
        Command::Check { files, output } => report(output, |control| {
            let files = files
                .iter()
                .map(|path| input::read(path))
                .collect::<Result<Vec<_>, _>>()?;
            let audit = crate::check(&files, &control)?;
            Ok(Said::judged(audit.format(output.format()?)?, audit.holds()))
        }),
        Command::Paper { output } => report(output, |control| {
            Ok(Said::judged(
                crate::paper(&control)?.format(output.format()?)?,
                true,
            ))
        }),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "nagell", &mut script);
            output::deliver(&script[..], None).map(|()| true)
        }
    }
}

fn derive(given: &arguments::Derive) -> Result<bool, Error> {
    let mut problem = input::problem(&given.problem)?
        .invariants(given.invariants)
        .covering(given.covering);
    if let Some(form) = given.form.to {
        problem = problem.to(form);
    }
    if given.steps {
        problem = problem.steps(given.until.unwrap_or(8));
    }
    ask(Question::Derive, problem, &given.each, &given.output)
}

fn fibres(given: &arguments::FibresArguments) -> Result<bool, Error> {
    let mut problem = input::problem(&given.problem)?.picard_fuchs(given.picard_fuchs);
    if let Some(name) = &given.over {
        problem = problem.over(name);
    }
    ask(Question::Fibres, problem, &given.each, &given.output)
}

fn group(given: &arguments::GroupArguments) -> Result<bool, Error> {
    let mut problem = input::known(input::problem(&given.problem)?, &given.known);
    for sum in &given.sums {
        problem = problem.sum(sum.trim_start());
    }
    if let Some(name) = &given.over {
        problem = problem.over(name);
    }
    ask(Question::Group, problem, &given.each, &given.output)
}

fn compare(given: &arguments::Compare, control: &Control) -> Result<Said, Error> {
    let first = input::operand(&given.first, &given.options, true)?;
    let second = input::operand(&given.second, &given.options, false)?;
    let found = crate::compare(first, second, control)?;
    Ok(Said {
        text: found.format(given.output.format()?)?,
        holds: found.holds(),
        warnings: found.warnings_for_command(),
    })
}

fn map(given: &arguments::Map, control: Control) -> Result<Said, Error> {
    let forward: Vec<&str> = given
        .forward
        .iter()
        .map(|point| point.trim_start())
        .collect();
    let back: Vec<&str> = given.back.iter().map(|point| point.trim_start()).collect();
    let mut problem = input::problem(&given.problem)?.with_points(forward.iter().chain(&back));
    if let Some(form) = given.form.to {
        problem = problem.to(form);
    }
    let derivation = problem.control(control).derive()?;
    let images = derivation.map(&forward, &back)?;
    Ok(Said::of(
        &derivation,
        images.format(given.output.format()?)?,
    ))
}

/// Asks a question of a problem, or of each member of a family.
fn ask(question: Question, problem: Problem, each: &Each, output: &Output) -> Result<bool, Error> {
    if !each.axes.is_empty() {
        let (grid, path) = (Grid::new(&each.axes)?, output.output.as_deref());
        // Rows on a terminal show their own progress, and a status line would be mixed into them.
        let progress = Progress::start(output::file(path).is_some() || !io::stdout().is_terminal());
        let problem = each
            .only
            .iter()
            .fold(problem, |problem, condition| problem.only(condition));
        let problem = problem
            .columns(&each.columns)
            .control(control(output, &progress));
        return output::stream(path, |out| {
            problem
                .tabulate(question, &grid, output.format()?, out)
                .map(|rest| {
                    rest.warnings_for_command()
                        .iter()
                        .for_each(|warning| complain("warning", 33, warning))
                })
        })
        .map(|()| true);
    }
    report(output, |control| {
        let problem = problem.control(control);
        match question {
            Question::Derive => problem
                .derive()
                .and_then(|own| Ok(Said::of(&own, own.format(output.format()?)?))),
            Question::Fibres => problem
                .fibres()
                .and_then(|own| Ok(Said::of(own.derivation(), own.format(output.format()?)?))),
            Question::Parametrise => problem.parametrise().and_then(|own| {
                Ok(Said {
                    text: own.format(output.format()?)?,
                    holds: true,
                    warnings: own.warnings_for_command(),
                })
            }),
            Question::Special => problem
                .special()
                .and_then(|own| Ok(Said::of(own.derivation(), own.format(output.format()?)?))),
            Question::Group => problem
                .group()
                .and_then(|own| Ok(Said::of(own.derivation(), own.format(output.format()?)?))),
            Question::Solve => problem
                .solve()
                .and_then(|own| Ok(Said::of(own.derivation(), own.format(output.format()?)?))),
        }
    })
}

fn control(output: &Output, progress: &Progress) -> Control {
    let control = Control::default()
        .max_terms(output.max_terms)
        .on_progress(progress.listener());
    let deadline = output
        .time_limit
        .and_then(|limit| Instant::now().checked_add(limit));
    deadline.into_iter().fold(control, Control::deadline)
}

/// Does some work while showing a status line, and delivers its text only when the whole text is ready.
fn report(
    output: &Output,
    work: impl FnOnce(Control) -> Result<Said, Error>,
) -> Result<bool, Error> {
    let said = {
        let progress = Progress::start(true);
        work(control(output, &progress))?
    };
    said.warnings
        .iter()
        .for_each(|warning| complain("warning", 33, warning));
    output::deliver(said.text.as_bytes(), output.output.as_deref()).map(|()| said.holds)
}
