//! Reads files, standard input and arguments.

use std::ffi::OsStr;
use std::path::Path;

use super::arguments::{Known, ProblemArguments, ProblemOptions, Wanted};
use crate::{Error, ErrorKind, Operand, Problem, Source};

/// Where a command finds the files that its arguments name.
pub trait Files {
    /// The contents of a file. The path `-` stands for standard input.
    fn read(&self, path: &Path) -> Result<Source, Error>;

    /// Whether there is such a file.
    fn has(&self, path: &Path) -> bool;

    /// Whether an argument is meant as a file, whether or not there is one.
    fn is_meant(&self, argument: &OsStr) -> bool {
        let looks_like_path = |text: &str| {
            text.ends_with(".toml")
                || text.ends_with(".json")
                || !text.contains(|c: char| "=+*^(\\ ".contains(c) || !c.is_ascii())
                    && text.contains(['/', '.'])
        };
        argument == "-"
            || self.has(Path::new(argument))
            || argument.to_str().is_none_or(looks_like_path)
    }
}

/// The files as the process sees them, and its standard input.
pub struct OwnFiles;

impl Files for OwnFiles {
    fn read(&self, path: &Path) -> Result<Source, Error> {
        if path == Path::new("-") {
            Source::read("standard input", std::io::stdin())
        } else {
            Source::open(path)
        }
    }

    fn has(&self, path: &Path) -> bool {
        path.exists()
    }
}

/// The problem that the arguments describe.
pub fn problem(arguments: &ProblemArguments, files: &dyn Files) -> Result<Problem, Error> {
    let problem = match (&arguments.example, &arguments.source[..]) {
        (Some(name), _) => Problem::example(name)?,
        (_, [file]) if files.is_meant(file) => Problem::from_source(&files.read(Path::new(file))?)?,
        (_, equations)
            if equations.iter().any(|argument| {
                argument == "-" || argument.to_string_lossy().ends_with(".toml")
            }) =>
        {
            return Err(Error::new(
                ErrorKind::Unreadable,
                "give one problem file, or else equations",
            ));
        }
        (_, equations) => Problem::new(
            equations
                .iter()
                .map(|equation| equation.to_string_lossy().trim_start().to_string()),
        ),
    };
    Ok(with_point(
        with_options(problem, &arguments.options),
        &arguments.options,
    ))
}

/// One of the two things that `compare` compares. The option `--point` applies only to the first.
pub fn operand(
    argument: &OsStr,
    options: &ProblemOptions,
    is_first: bool,
    files: &dyn Files,
) -> Result<Operand, Error> {
    let operand = match files.is_meant(argument) {
        true => Operand::from_source(&files.read(Path::new(argument))?)?,
        false => Problem::new([argument.to_string_lossy().trim_start()]).into(),
    };
    let Operand::Problem(problem) = operand else {
        return Ok(operand);
    };
    let problem = with_options(*problem, options);
    Ok(if is_first {
        with_point(problem, options)
    } else {
        problem
    }
    .into())
}

fn with_point(problem: Problem, options: &ProblemOptions) -> Problem {
    options
        .point
        .iter()
        .fold(problem, |problem, point| problem.point(point.trim_start()))
}

fn with_options(mut problem: Problem, arguments: &ProblemOptions) -> Problem {
    problem = arguments
        .vars
        .iter()
        .fold(problem, |problem, names| problem.variables([names]));
    problem = arguments
        .params
        .iter()
        .fold(problem, |problem, names| problem.parameters([names]));

    problem = arguments
        .set
        .iter()
        .fold(problem, |problem, values| problem.set(values));
    problem = arguments
        .modulus
        .iter()
        .fold(problem, |problem, prime| problem.modulus(prime));
    problem = arguments
        .relations
        .iter()
        .fold(problem, |problem, relation| {
            problem.relation(relation.trim_start())
        });
    arguments
        .height
        .into_iter()
        .fold(problem, Problem::height)
        .form(arguments.form)
        .adjoin(arguments.adjoin)
}

/// The problem, with what is wanted of its solutions.
pub fn wanted(problem: Problem, wanted: &Wanted) -> Problem {
    let problem = wanted
        .over
        .iter()
        .fold(problem, |problem, name| problem.over(name));
    let problem = wanted.given.iter().fold(problem, |problem, condition| {
        problem.given(condition.trim_start())
    });
    problem
        .integers(wanted.integers)
        .positive(wanted.positive)
        .count(wanted.count)
        .digits(wanted.digits)
        .effort(wanted.effort)
}

/// The problem, with the points that are known.
pub fn known(problem: Problem, known: &Known) -> Problem {
    known
        .points
        .iter()
        .fold(problem, |problem, point| problem.known(point.trim_start()))
}
