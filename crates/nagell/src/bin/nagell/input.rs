//! Reads files, standard input and arguments.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use nagell_driver::{Error, ErrorKind, example};
use nagell_syntax::{Limits, Statement, Text, decode, read_problem};

use crate::arguments::ProblemArguments;

/// A file, or standard input for `-`. No more is read than the limit allows.
pub fn read(path: &Path, limits: Limits) -> Result<Text, Error> {
    let is_standard = path == Path::new("-");
    let name = if is_standard { "standard input".into() } else { path.display().to_string() };
    let mut bytes = Vec::new();
    let source: io::Result<Box<dyn Read>> =
        if is_standard { Ok(Box::new(io::stdin())) } else { File::open(path).map(|f| Box::new(f) as _) };
    let outcome = source.and_then(|source| source.take(limits.bytes as u64 + 1).read_to_end(&mut bytes));
    outcome.map_err(|error| Error::new(ErrorKind::Unreadable, format!("cannot read {name}: {error}")))?;
    Ok(decode(&name, &bytes, limits)?)
}

/// Whether an argument is meant as a file, whether or not there is one.
fn is_file(argument: &OsStr) -> bool {
    let looks_like_path = |text: &str| {
        text.ends_with(".toml")
            || !text.contains(|c: char| "=+*^(\\ ".contains(c) || !c.is_ascii()) && text.contains(['/', '.'])
    };
    argument == "-" || Path::new(argument).exists() || argument.to_str().is_none_or(looks_like_path)
}

/// The problem that the arguments describe.
pub fn statement(arguments: &ProblemArguments) -> Result<Statement, Error> {
    let mut statement = match (&arguments.example, &arguments.source[..]) {
        (Some(name), _) => example(name)?,
        (_, [file]) if is_file(file) => read_problem(&read(Path::new(file), Limits::INPUT)?)?,
        (_, equations) => {
            if equations.iter().any(|argument| argument == "-" || argument.to_string_lossy().ends_with(".toml")) {
                return Err(Error::new(ErrorKind::Unreadable, "give one problem file, or else one or two equations"));
            }
            let text = |(index, equation): (usize, &std::ffi::OsString)| {
                Text::new(&format!("equation {}", index + 1), equation.to_string_lossy().trim_start())
            };
            Statement { equations: equations.iter().enumerate().map(text).collect(), ..Statement::default() }
        }
    };
    if let Some(names) = &arguments.vars {
        statement.variables = Text::new("--vars", names).split_list();
    }
    if let Some(names) = &arguments.params {
        statement.parameters = Text::new("--params", names).split_list();
    }
    if let Some(point) = &arguments.point {
        statement.point = vec![Text::new("--point", point.trim_start())];
    }
    statement.set = arguments.set.iter().flat_map(|values| Text::new("--set", values).split_list()).collect();
    Ok(statement)
}
