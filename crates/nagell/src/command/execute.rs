//! What each command does, apart from where its files come from and where its text goes.

use std::io::Write;

use super::arguments::{self, Command, Each};
use super::input::{self, Files};
use crate::{Control, Derivation, Error, ErrorKind, Format, Grid, Problem, Question};

/// What a command has to say besides its text.
pub struct Outcome {
    /// Whether everything that the command checked is true. This decides the exit code.
    pub holds: bool,
    pub warnings: Vec<String>,
}

/// What a command runs with.
pub struct Setting<'a> {
    pub files: &'a dyn Files,
    pub format: Format,
    pub control: Control,
    /// Where the text goes. A table goes there row by row, and any other text only when all of it is ready.
    pub out: &'a mut dyn Write,
}

impl Setting<'_> {
    /// Runs one of the commands that read a problem or a file, and write a result.
    pub fn execute(&mut self, command: &Command) -> Result<Outcome, Error> {
        let (files, format) = (self.files, self.format);
        match command {
            Command::Derive(given) => self.derive(given),
            Command::Solve(given) => {
                let problem = input::wanted(self.problem(&given.problem)?, &given.wanted);
                self.ask(
                    Question::Solve,
                    input::known(problem, &given.known),
                    &given.each,
                )
            }
            Command::Fibres(given) => {
                let problem = over(self.problem(&given.problem)?, &given.over);
                self.ask(
                    Question::Fibres,
                    problem.picard_fuchs(given.picard_fuchs),
                    &given.each,
                )
            }
            Command::Parametrise(given) => self.ask(
                Question::Parametrise,
                self.problem(&given.problem)?,
                &given.each,
            ),
            Command::Special(given) => self.ask(
                Question::Special,
                input::known(self.problem(&given.problem)?, &given.known),
                &given.each,
            ),
            Command::Group(given) => {
                let problem = input::known(
                    over(self.problem(&given.problem)?, &given.over),
                    &given.known,
                );
                let problem = given
                    .sums
                    .iter()
                    .fold(problem, |problem, sum| problem.sum(sum.trim_start()));
                self.ask(Question::Group, problem, &given.each)
            }
            Command::Compare(given) => self.compare(given),
            Command::Map(given) => self.map(given),
            Command::Points(given) => {
                let derivation = self.problem(&given.problem)?.derive()?;
                self.answer(
                    &derivation,
                    derivation.points(given.multiples)?.format(format)?,
                )
            }
            Command::Verify { result, .. } => {
                let found = crate::verify(&files.read(result)?, &self.control)?;
                self.say(found.format(format)?, found.holds(), Vec::new())
            }
            Command::Check { files: paths, .. } => {
                let claims = paths
                    .iter()
                    .map(|path| files.read(path))
                    .collect::<Result<Vec<_>, _>>()?;
                let audit = crate::check(&claims, &self.control)?;
                self.say(audit.format(format)?, audit.holds(), Vec::new())
            }
            Command::Paper { .. } => self.say(
                crate::paper(&self.control)?.format(format)?,
                true,
                Vec::new(),
            ),
            Command::Regenerate { .. } | Command::Completions { .. } => {
                unreachable!("the callers deal with these")
            }
        }
    }

    pub fn say(
        &mut self,
        text: String,
        holds: bool,
        warnings: Vec<String>,
    ) -> Result<Outcome, Error> {
        let written = self.out.write_all(text.as_bytes());
        written.map_err(|error| {
            Error::new(
                ErrorKind::Unreadable,
                format!("cannot write the result: {error}"),
            )
        })?;
        Ok(Outcome { holds, warnings })
    }

    /// Writes the text of a result, with the warnings from reading the problem of its derivation.
    fn answer(&mut self, derivation: &Derivation, text: String) -> Result<Outcome, Error> {
        self.say(text, true, derivation.warnings_for_command())
    }

    fn problem(&self, given: &arguments::ProblemArguments) -> Result<Problem, Error> {
        Ok(input::problem(given, self.files)?.control(self.control.clone()))
    }

    fn derive(&mut self, given: &arguments::Derive) -> Result<Outcome, Error> {
        let mut problem = self
            .problem(&given.problem)?
            .invariants(given.invariants)
            .covering(given.covering);
        if let Some(form) = given.form.to {
            problem = problem.to(form);
        }
        if given.steps {
            problem = problem.steps(given.until.unwrap_or(8));
        }
        self.ask(Question::Derive, problem, &given.each)
    }

    fn compare(&mut self, given: &arguments::Compare) -> Result<Outcome, Error> {
        let first = input::operand(&given.first, &given.options, true, self.files)?;
        let second = input::operand(&given.second, &given.options, false, self.files)?;
        let found = match given.strict {
            true => crate::compare_strictly(first, second, &self.control)?,
            false => crate::compare(first, second, &self.control)?,
        };
        self.say(
            found.format(self.format)?,
            found.holds(),
            found.warnings_for_command(),
        )
    }

    fn map(&mut self, given: &arguments::Map) -> Result<Outcome, Error> {
        let forward: Vec<&str> = given
            .forward
            .iter()
            .map(|point| point.trim_start())
            .collect();
        let back: Vec<&str> = given.back.iter().map(|point| point.trim_start()).collect();
        let mut problem = self
            .problem(&given.problem)?
            .with_points(forward.iter().chain(&back));
        if let Some(form) = given.form.to {
            problem = problem.to(form);
        }
        let derivation = problem.derive()?;
        self.answer(
            &derivation,
            derivation.map(&forward, &back)?.format(self.format)?,
        )
    }

    /// Asks a question of a problem, or of each member of a family.
    fn ask(&mut self, question: Question, problem: Problem, each: &Each) -> Result<Outcome, Error> {
        let format = self.format;
        if !each.axes.is_empty() {
            let problem = each
                .only
                .iter()
                .fold(problem, |problem, condition| problem.only(condition));
            let rest = problem.columns(&each.columns).tabulate(
                question,
                &Grid::new(&each.axes)?,
                format,
                self.out,
            )?;
            return Ok(Outcome {
                holds: true,
                warnings: rest.warnings_for_command(),
            });
        }
        match question {
            Question::Derive => problem
                .derive()
                .and_then(|own| self.answer(&own, own.format(format)?)),
            Question::Fibres => problem
                .fibres()
                .and_then(|own| self.answer(own.derivation(), own.format(format)?)),
            Question::Special => problem
                .special()
                .and_then(|own| self.answer(own.derivation(), own.format(format)?)),
            Question::Group => problem
                .group()
                .and_then(|own| self.answer(own.derivation(), own.format(format)?)),
            Question::Solve => problem
                .solve()
                .and_then(|own| self.answer(own.derivation(), own.format(format)?)),
            Question::Parametrise => problem
                .parametrise()
                .and_then(|own| self.say(own.format(format)?, true, own.warnings_for_command())),
        }
    }
}

/// The problem over the base that is named, if one is.
fn over(problem: Problem, base: &Option<String>) -> Problem {
    base.iter()
        .fold(problem, |problem, name| problem.over(name))
}
