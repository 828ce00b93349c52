//! The `nagell` command, and `regenerate`, which runs several commands. Apart from `regenerate`, each command uses
//! only what the crate makes public.

mod arguments;
mod execute;
mod input;
mod output;
mod overview;
mod progress;
mod regenerate;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::time::Instant;

use clap::{CommandFactory, Parser};

use crate::{Control, Error, ErrorKind};
use arguments::{Arguments, Command, Output, shield_equation};
use execute::{Outcome, Setting};
use input::OwnFiles;
use progress::Progress;
pub use regenerate::{OutputFile, OutputState, Regeneration, regenerate};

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
    let outcome = std::panic::catch_unwind(move || run(command));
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

/// Runs a command, and returns whether everything that it checked is true.
fn run(command: Command) -> Result<bool, Error> {
    if let Command::Completions { shell } = command {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "nagell", &mut script);
        return output::deliver(&script[..], None).map(|()| true);
    }
    let options = command.output().expect("every other command has them");
    let (format, path) = (options.format()?, options.output.as_deref());
    let is_on_terminal = output::file(path).is_none() && io::stdout().is_terminal();
    let mut outcome = Outcome {
        holds: true,
        warnings: Vec::new(),
    };
    let mut work = |out: &mut dyn Write| {
        let progress = Progress::start();
        let control = control(options, &progress);
        let out = &mut progress.until_output(out, is_on_terminal);
        outcome = execute(
            &command,
            Setting {
                files: &OwnFiles,
                format,
                control,
                out,
            },
        )?;
        Ok(())
    };
    let mut text = Vec::new();
    if command.is_table() {
        output::stream(path, work)?;
    } else {
        work(&mut text)?;
    }
    outcome
        .warnings
        .iter()
        .for_each(|warning| complain("warning", 33, warning));
    if !command.is_table() {
        output::deliver(&text[..], path)?;
    }
    Ok(outcome.holds)
}

fn execute(command: &Command, mut setting: Setting) -> Result<Outcome, Error> {
    let Command::Regenerate { file, check, .. } = command else {
        return setting.execute(command);
    };
    let mut found = Regeneration::new(file, &setting.control)?;
    if !check {
        // A format that the report lacks must be refused before any file is written.
        regenerate::require_format(setting.format)?;
        found = output::uninterrupted(|| found.write())?;
    }
    setting.say(
        found.format(setting.format)?,
        found.holds(),
        found.warnings().to_vec(),
    )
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
