//! A problem with its options, and its way to a derivation.

mod advice;

use std::cell::Cell;

use nagell_arithmetic::GpFailure;
use nagell_core::solve::Wanted;
use nagell_core::target::Target;
use nagell_core::{Failure, ModelKind, Options, Stage};
use nagell_poly::{Budget, shares};
use nagell_report::{Flag, Prose, sentences};
use nagell_syntax::{Limits, Statement, Text, Understood, decode, read_problem};

use crate::built_in::{EXAMPLES, example};
use crate::control::{Control, Tracker, bug};
use crate::derivation::{Derivation, Derived};
use crate::error::{Error, ErrorKind, from_diagnostic, refuse};
use crate::point::Point;
use crate::source::Source;
use crate::target::To;
use crate::values::choose;

/// The greatest height of a search.
const HEIGHT: u64 = 1 << 31;

/// A curve to put in Weierstrass form. Nothing is read until [`Problem::derive`].
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) statement: Statement,
    pub(crate) other_points: Vec<Text>,
    /// The points that the user knows, and the sums of them that are asked for.
    pub(crate) known: Vec<Text>,
    pub(crate) sums: Vec<Text>,
    /// The columns of a table, and the conditions on its rows.
    pub(crate) columns: Vec<String>,
    pub(crate) only: Vec<String>,
    pub(crate) options: Options,
    pub(crate) wanted: Wanted,
    /// The name of the parameter that is the base of a family.
    pub(crate) over: Option<String>,
    pub(crate) with_periods: bool,
    /// Whether the problem is a row of a table. The row's values must then meet the conditions on the parameters.
    pub(crate) is_member: bool,
    pub(crate) to: Option<To>,
    pub(crate) control: Control,
}

/// The kinds of model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// The shortest model that is quickly found. The form y² = x(x+A)(x+B) is preferred if the curve has it.
    #[default]
    Auto,
    /// y² = x³ + a2·x² + a4·x + a6.
    Medium,
    /// y² = x³ + a4·x + a6.
    Short,
    /// The reduced minimal model.
    Minimal,
    /// The shortest that a longer search finds, whatever its shape.
    Shortest,
}

impl Form {
    /// The name of each form, as `parse` takes it.
    pub const NAMES: &[&str] = &["auto", "medium", "short", "minimal", "shortest"];
}

impl std::str::FromStr for Form {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Ok([
            Form::Auto,
            Form::Medium,
            Form::Short,
            Form::Minimal,
            Form::Shortest,
        ][choose("form", name, Form::NAMES)?])
    }
}

/// The names in some items. Each item may itself be a list of names between commas.
fn names(
    text: impl Fn(&str) -> Text,
    items: impl IntoIterator<Item = impl AsRef<str>>,
) -> Vec<Text> {
    items
        .into_iter()
        .flat_map(|item| text(item.as_ref()).split_list())
        .collect()
}

impl Problem {
    fn of(statement: Statement) -> Self {
        Problem {
            statement,
            other_points: Vec::new(),
            known: Vec::new(),
            sums: Vec::new(),
            columns: Vec::new(),
            only: Vec::new(),
            options: Options::default(),
            wanted: Wanted::default(),
            over: None,
            with_periods: false,
            is_member: false,
            to: None,
            control: Control::default(),
        }
    }

    /// The curve with these equations. One text may hold several, and whatever else came along in a paste.
    ///
    /// ```
    /// let curve = nagell::Problem::new(["E: x^2 + 5 = y^2, x^2 - 5 = z^2"]).derive()?;
    /// assert_eq!(curve.equation(), "y^2=x*(x-5)*(x+5)");
    /// # Ok::<(), nagell::Error>(())
    /// ```
    pub fn new(equations: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let texts = equations
            .into_iter()
            .zip(1..)
            .map(|(equation, number)| Text::new(&format!("equation {number}"), equation.as_ref()));
        Problem::of(Statement {
            equations: texts.collect(),
            ..Statement::default()
        })
    }

    /// The problem in the text of a problem file.
    pub fn from_toml(file: &str) -> Result<Self, Error> {
        Problem::from_source(&Source::new("problem", file))
    }

    /// The problem in a problem file, in any encoding that nagell reads.
    pub fn from_source(file: &Source) -> Result<Self, Error> {
        decode(&file.name, &file.bytes, Limits::INPUT)
            .and_then(|text| read_problem(&text))
            .map(Problem::of)
            .map_err(from_diagnostic)
    }

    /// The names of the built-in problems.
    pub fn examples() -> impl Iterator<Item = &'static str> {
        EXAMPLES.iter().map(|(name, _)| *name)
    }

    /// A built-in problem.
    pub fn example(name: &str) -> Result<Self, Error> {
        example(name).map(Problem::of)
    }

    /// Names the variables, which are otherwise inferred. Every other symbol is a parameter.
    #[must_use]
    pub fn variables(mut self, variables: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.statement.variables = names(|name| Text::of_option(Flag::Vars, name), variables);
        self
    }

    /// Fixes the order of the parameters, and the spelling of any long names.
    #[must_use]
    pub fn parameters(mut self, parameters: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.statement.parameters = names(|name| Text::of_option(Flag::Params, name), parameters);
        self
    }

    /// Declares names that are each one symbol, and leaves open whether they are variables.
    #[must_use]
    pub fn symbols(mut self, symbols: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.statement.symbols = names(|name| Text::new("symbols", name), symbols);
        self
    }

    /// Gives the base point, such as `"1,0,0"`, or some of its coordinates, such as `"x=1/2"`. It is otherwise searched
    /// for.
    #[must_use]
    pub fn point(mut self, point: &str) -> Self {
        self.statement.point = vec![Text::of_option(Flag::Point, point)];
        self
    }

    /// Gives the base point, as [`Problem::point`] does, but as a value.
    #[must_use]
    pub fn base_point(self, point: &Point) -> Self {
        self.point(&point.to_string())
    }

    /// Substitutes for parameters, as in `"k=2,l=m+1"`.
    #[must_use]
    pub fn set(self, assignments: &str) -> Self {
        self.set_by(Flag::Set, assignments)
    }

    pub(crate) fn set_by(mut self, option: Flag, assignments: &str) -> Self {
        self.statement
            .assign(names(|name| Text::of_option(option, name), [assignments]));
        self
    }

    /// Works modulo a prime, which may be an expression such as `"2^255-19"`.
    ///
    /// ```
    /// let curve = nagell::Problem::new(["x^3 + y^3 + g = x y"]).modulus("3").relation("g^2 + 1").derive()?;
    /// assert_eq!(curve.field().modulus, Some(3.into()));
    /// assert!(curve.is_isomorphism());
    /// # Ok::<(), nagell::Error>(())
    /// ```
    #[must_use]
    pub fn modulus(mut self, prime: &str) -> Self {
        self.statement.modulus = Some(Text::of_option(Flag::Mod, prime));
        self
    }

    /// Adjoins a root, as in `"r^2=2"`: the first symbol that is neither a declared parameter nor adjoined already.
    #[must_use]
    pub fn relation(mut self, relation: &str) -> Self {
        self.statement
            .relations
            .push(Text::of_option(Flag::Where, relation));
        self
    }

    /// Announces points that will be mapped, so that the new parameters and roots in them join the field.
    #[must_use]
    pub fn with_points(mut self, points: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.other_points.extend(
            points
                .into_iter()
                .map(|point| Text::new("point", point.as_ref())),
        );
        self
    }

    /// Chooses the kind of model.
    #[must_use]
    pub fn form(mut self, form: Form) -> Self {
        self.options.form = match form {
            Form::Auto => ModelKind::Auto,
            Form::Medium => ModelKind::Medium,
            Form::Short => ModelKind::Short,
            Form::Minimal => ModelKind::Minimal,
            Form::Shortest => ModelKind::Shortest,
        };
        self
    }

    /// Adds a named form, with its own maps. [`Problem::adjoin`] lets it have the roots that it needs.
    #[must_use]
    pub fn to(mut self, form: To) -> Self {
        self.to = Some(form);
        self
    }

    /// Adds the paper's steps, up to the one with this number; the last is 8.
    #[must_use]
    pub fn steps(mut self, until: u8) -> Self {
        self.options.steps = Some(until.min(8));
        self
    }

    /// Whether to give the invariants even when they are huge.
    #[must_use]
    pub fn invariants(mut self, always: bool) -> Self {
        self.options.all_invariants = always;
        self
    }

    /// Searches a curve over ℚ for points up to this height; the default is 10,000.
    #[must_use]
    pub fn height(mut self, height: u64) -> Self {
        self.options.height = height;
        self
    }

    /// Whether to adjoin a point if none is found, and give maps over that extension.
    ///
    /// ```
    /// let selmer = nagell::Problem::new(["3x^3 + 4y^3 + 5z^3"]);
    /// assert_eq!(selmer.derive()?.obstructions(), Some(vec![]));
    /// assert_eq!(selmer.clone().covering(true).derive()?.covering()?.map(|covering| covering.n), Some(3));
    /// assert_eq!(selmer.adjoin(true).derive()?.field().generators.len(), 1);
    /// # Ok::<(), nagell::Error>(())
    /// ```
    #[must_use]
    pub fn adjoin(mut self, adjoin: bool) -> Self {
        self.options.adjoin = adjoin;
        self.statement.may_adjoin = adjoin;
        self
    }

    /// Whether to give the covering of the Jacobian if no point is found.
    #[must_use]
    pub fn covering(mut self, covering: bool) -> Self {
        self.options.covering = covering;
        self
    }

    /// Limits the digits of an integer in the problem and in its points: 20,000 by default, and 2,000,000 at most.
    #[must_use]
    pub fn max_digits(mut self, digits: u64) -> Self {
        self.statement.limits.digits = digits.min(Limits::RESULT.digits);
        self
    }

    /// Sets the limits of the derivation, and of whatever is asked of its result.
    #[must_use]
    pub fn control(self, control: Control) -> Self {
        Problem { control, ..self }
    }

    /// Derives the shortest Weierstrass model that can be found, and the maps if a point is known.
    pub fn derive(&self) -> Result<Derivation, Error> {
        let problem = self.clone();
        let derived = self.control.run("reading", move |tracker| {
            problem.derived_from(problem.understood()?, tracker)
        })?;
        Ok(Derivation::new(derived, &self.control))
    }

    pub(crate) fn derived_from(
        &self,
        understood: Understood,
        tracker: &Tracker,
    ) -> Result<Derived, Error> {
        let answer = self.answer(&understood.problem, &understood.warnings, tracker)?;
        let target = self.to.map(|form| {
            tracker.enter("the named form", "");
            Target::new(&answer, form.named(), self.options.adjoin)
                .map_err(|failure| fail(&answer.problem, failure))
        });
        Ok(Derived {
            warnings: understood.warnings.iter().map(Prose::for_library).collect(),
            understood: understood.extended(answer.problem.clone()),
            target: target.transpose()?,
            answer,
            height: self.options.height,
        })
    }

    pub(crate) fn understood(&self) -> Result<Understood, Error> {
        if self.options.height > HEIGHT {
            let error = Error::new(
                ErrorKind::Limit,
                format!("the height is past the limit of {HEIGHT}"),
            );
            return Err(error.hint(prose!["lower ", Flag::Height]));
        }
        let understood = self
            .statement
            .understand(&self.other_points)
            .map_err(from_diagnostic)?;
        if let Some(condition) = understood.asked.broken.as_ref().filter(|_| self.is_member) {
            let message = format!("this member breaks the side condition \"{condition}\"");
            return Err(Error::new(ErrorKind::Unsuitable, message));
        }
        Ok(understood.without_excluded(self.wanted.positive))
    }

    /// Derives a problem that has been read. If it is refused, the `warnings` of the reading are added as hints.
    pub(crate) fn answer(
        &self,
        problem: &nagell_core::Problem,
        warnings: &[Prose],
        tracker: &Tracker,
    ) -> Result<nagell_core::Derivation, Error> {
        match derivation(problem, self.options, tracker) {
            Ok(answer) => Ok(answer),
            Err(Failure::Refused(refusal)) => {
                // A doubtful reading is the likeliest cause of a refusal.
                let mut error = warnings.iter().fold(refuse(problem, &refusal), Error::hint);
                if refusal.is_for_genus_zero() {
                    error = error.hint("for a curve of genus 0, use `parametrise`");
                }
                Err(Budget::current()
                    .share(shares::ADVICE)
                    .run(|| self.advise(problem, &refusal, error.clone()))
                    .unwrap_or(error))
            }
            Err(failure) => Err(fail(problem, failure)),
        }
    }
}

pub(crate) fn fail(problem: &nagell_core::Problem, failure: Failure) -> Error {
    match failure {
        Failure::Refused(refusal) => refuse(problem, &refusal),
        Failure::Inapplicable(why) => Error::saying(
            ErrorKind::Unsuitable,
            sentences::inapplicable(problem, &why),
        ),
        Failure::Gp(failure) => {
            let kind = if failure == GpFailure::Stack {
                ErrorKind::Limit
            } else {
                ErrorKind::MethodFailed
            };
            Error::new(kind, sentences::gp_failure(&failure)).hint("NAGELL_GP may name another gp")
        }
        Failure::Unsound(field) => bug(&format!(
            "the result failed its own check at `{field}`, and is withheld"
        )),
    }
}

/// Derives, and tells the tracker of each stage.
pub(crate) fn derivation(
    problem: &nagell_core::Problem,
    options: Options,
    tracker: &Tracker,
) -> Result<nagell_core::Derivation, Failure> {
    let last_step = Cell::new(None);
    let progress = |stage: Stage| {
        // The advice with which the hint begins, if this stage turns out to be too much work.
        let remedy = match stage {
            Stage::Search | Stage::Obstructions => prose!["give a point with ", Flag::Point, ", "],
            Stage::Height(_) => prose!["lower ", Flag::Height, ", "],
            Stage::Discriminant if options.all_invariants => {
                prose!["leave out ", Flag::Invariants, ", "]
            }
            Stage::Step(number) => match last_step.replace(Some(number)) {
                Some(done) => prose![
                    "stop earlier with ",
                    Flag::Until.with(number.saturating_sub(1).min(done)),
                    " or less, "
                ],
                None => prose!["leave out ", Flag::Steps, " and ", Flag::Until, ", "],
            },
            Stage::Invariants | Stage::Model | Stage::Discriminant | Stage::Maps => {
                Prose::default()
            }
        };
        tracker.enter(&sentences::stage(stage), remedy);
    };
    nagell_core::Derivation::new(problem, options, &progress)
}
