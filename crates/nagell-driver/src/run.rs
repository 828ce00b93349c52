//! Each operation, under the size rule.

use std::cell::Cell;

use nagell_core::chart::Chart;
use nagell_core::points::{Survey, survey};
use nagell_core::proof::{Report, verify};
use nagell_core::{Derivation, Failure, Options, Problem, Refusal, Stage, singular_factors};
use nagell_poly::{Budget, Fraction};
use nagell_report::documents::{Answer, Checked, explain};
use nagell_report::{Document, Format};
use nagell_syntax::{Limits, Statement, Text, Understood, read_claims, read_result};

use crate::built_in::PAPER;
use crate::error::{Error, ErrorKind};

/// The size rule's default: the terms that one polynomial may have.
pub const MAX_TERMS: u64 = 2_000_000;
/// The greatest N of `--multiples N`. The digits of a multiple grow with N².
const MULTIPLES: u32 = 1000;

/// Runs operations.
#[derive(Clone, Copy)]
pub struct Runner<'a> {
    /// The size rule.
    pub max_terms: u64,
    /// Hears what is being worked on.
    pub progress: &'a dyn Fn(&str),
}

/// A problem with its derivation.
#[derive(Clone, Debug)]
pub struct Solved {
    understood: Understood,
    /// The derivation.
    pub derivation: Derivation,
}

impl Solved {
    /// The result as a document.
    pub fn answer(&self) -> Answer<'_> {
        Answer { derivation: &self.derivation, set: &self.understood.set }
    }

    fn require_maps(&self) -> Result<(), Error> {
        let message = "no point of the curve is known, so there are no maps; give one with --point";
        self.derivation.map.as_ref().map(|_| ()).ok_or_else(|| Error::new(ErrorKind::Unsuitable, message))
    }
}

impl Default for Runner<'_> {
    fn default() -> Self {
        Runner { max_terms: MAX_TERMS, progress: &|_| () }
    }
}

fn refuse(problem: &Problem, refusal: &Refusal) -> Error {
    let kind =
        if matches!(refusal, Refusal::CoordinateCount(_)) { ErrorKind::Unreadable } else { ErrorKind::Unsuitable };
    Error::new(kind, explain(problem, refusal))
}

fn describe(stage: Stage) -> String {
    match stage {
        Stage::Invariants => "the invariants (1 of 5)".into(),
        Stage::Search => "the search for a point (2 of 5)".into(),
        Stage::Model => "the shortest model (3 of 5)".into(),
        Stage::Discriminant => "the discriminant (4 of 5)".into(),
        Stage::Maps => "the maps (5 of 5)".into(),
        Stage::Step(number) => format!("step {number} of the paper's 8"),
    }
}

impl Runner<'_> {
    /// Runs some work under the size rule; `advice` says what grew too large, and what to do.
    fn bounded<T>(
        &self,
        advice: impl FnOnce() -> (String, String),
        work: impl FnOnce() -> Result<T, Error>,
    ) -> Result<T, Error> {
        Budget::of_terms(self.max_terms).run(work).unwrap_or_else(|_| {
            let ((what, advice), limit) = (advice(), self.max_terms);
            let hint = format!("{advice}give parameters values with --set, or raise the limit with --max-terms");
            Err(Error::new(
                ErrorKind::Limit,
                format!("{what} would go past the size limit of {limit} terms\nhint: {hint}"),
            ))
        })
    }

    fn plainly<T>(&self, what: &str, work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        (self.progress)(what);
        self.bounded(|| (what.into(), String::new()), work)
    }

    fn derivation(&self, problem: &Problem, options: Options) -> Result<Derivation, Error> {
        let reached = Cell::new([Stage::Invariants; 2]);
        let progress = |stage: Stage| {
            reached.set([reached.get()[1], stage]);
            (self.progress)(&describe(stage));
        };
        let advice = || match reached.get() {
            [Stage::Step(done), Stage::Step(number)] => {
                (format!("step {number}"), format!("stop earlier with --until {done} or less, "))
            }
            [_, Stage::Step(_)] => ("step 0".into(), "leave out --steps and --until, ".into()),
            [_, Stage::Discriminant] if options.all_invariants => {
                ("the discriminant".into(), "leave out --invariants, ".into())
            }
            _ => ("the derivation".into(), String::new()),
        };
        self.bounded(advice, || {
            Derivation::new(problem, options, &progress).map_err(|failure| match failure {
                Failure::Refused(refusal) => refuse(problem, &refusal),
                Failure::Unsound(field) => Error::new(
                    ErrorKind::Bug,
                    format!("the result failed its own check at `{field}`, and is withheld; this is a bug in nagell"),
                ),
            })
        })
    }

    /// Reads a problem and derives its answer. `other_points` will be mapped, and may bring new symbols.
    pub fn derive(&self, statement: &Statement, other_points: &[Text], options: Options) -> Result<Solved, Error> {
        let understood = statement.understand(other_points)?;
        match self.derivation(&understood.problem, options) {
            Ok(derivation) => Ok(Solved { understood, derivation }),
            Err(error) if error.kind == ErrorKind::Unsuitable => Err(self.blame_set(statement, error)),
            Err(error) => Err(error),
        }
    }

    /// Adds to a refusal the factors of the family's discriminant that `--set` made vanish.
    fn blame_set(&self, statement: &Statement, error: Error) -> Error {
        let vanished = || {
            let family = Statement { set: Vec::new(), ..statement.clone() }.understand(&[]).ok()?.problem;
            let special = statement.understand(&[]).ok()?;
            let spelt = singular_factors(&family)?.into_iter().map(|factor| family.space.text(&factor));
            let is_zero =
                |factor: &String| special.point(&Text::new("a factor", factor)).is_ok_and(|value| value[0].is_zero());
            Some(spelt.filter(is_zero).collect::<Vec<_>>()).filter(|factors| !factors.is_empty())
        };
        let factors =
            if statement.set.is_empty() { None } else { Budget::of_terms(self.max_terms).run(vanished).ok().flatten() };
        factors.map_or(error.clone(), |factors| {
            let plural = if factors.len() > 1 { "s" } else { "" };
            let cause = format!(
                "With --set, the family is singular: its discriminant has the vanishing factor{plural} {}.",
                factors.join(", ")
            );
            Error::new(error.kind, format!("{error}\n{cause}"))
        })
    }

    /// A point of the input curve with its image, once for each rational branch through it.
    pub fn forward(&self, solved: &Solved, text: &Text) -> Result<Vec<(Chart, Chart)>, Error> {
        solved.require_maps()?;
        let (answer, point) = (&solved.derivation, solved.understood.point(text)?);
        self.plainly("the image", || {
            let images = answer.forward(&point).map_err(|refusal| refuse(&answer.problem, &refusal))?;
            Ok(images.into_iter().filter_map(|image| Some((answer.back(&image)?, image))).collect())
        })
    }

    /// A point of the Weierstrass curve, after the point of the input curve that goes to it.
    pub fn back(&self, solved: &Solved, text: &Text) -> Result<(Chart, Chart), Error> {
        solved.require_maps()?;
        let (answer, point): (_, Vec<Fraction>) = (&solved.derivation, solved.understood.point(text)?);
        self.plainly("the image", || {
            let point = answer.locate_on_model(&point).map_err(|refusal| {
                let equation = nagell_report::spelling::equation(answer);
                let off = |why: String| {
                    Error::new(
                        ErrorKind::Unsuitable,
                        format!("the point is not on the Weierstrass curve {equation}: {why}"),
                    )
                };
                match refusal {
                    Refusal::OffCurve(_, value) => {
                        off(format!("left minus right evaluates to {}", answer.problem.space.fraction(&value)))
                    }
                    Refusal::ZeroPoint => off("its coordinates are all 0".into()),
                    _ => Error::new(ErrorKind::Unreadable, "a point of the Weierstrass curve is written x,y or X:Y:Z"),
                }
            })?;
            Ok((answer.back(&point).expect("the charts cover the curve"), point))
        })
    }

    /// Small points, torsion and multiples.
    pub fn points(&self, solved: &Solved, multiples: u32) -> Result<Survey, Error> {
        let too_many = |why: &str| Error::new(ErrorKind::Limit, format!("{why}\nhint: lower --multiples"));
        if multiples > MULTIPLES {
            return Err(too_many(&format!("--multiples is past the limit of {MULTIPLES}")));
        }
        self.plainly("the points", || {
            survey(&solved.derivation, multiples, self.max_terms).map_err(|_| {
                too_many(&format!(
                    "the points are past the size limit of {} words, which --max-terms raises",
                    self.max_terms
                ))
            })
        })
    }

    /// Proves a saved result.
    pub fn verify(&self, file: &Text) -> Result<Report, Error> {
        (self.progress)("reading the result");
        let saved = read_result(file, Limits { terms: self.max_terms.max(MAX_TERMS), ..Limits::RESULT })?;
        let advice = || ("the proof".into(), "derive again with an earlier --until if there are steps, ".into());
        self.bounded(advice, || Ok(verify(&saved, &|field| (self.progress)(&format!("proving {field}")))))
    }

    /// Judges the claims of a file. The steps are worked as far as the claims need, or to `steps`.
    pub fn check(&self, name: &str, file: &Text, steps: Option<u8>) -> Result<Checked, Error> {
        let file = read_claims(file)?;
        let steps = file.claims.iter().map(|(_, claim)| claim.needs_step()).fold(steps, Option::max);
        let options = Options { form: file.form, steps, all_invariants: false };
        let derivation = file.problem.map(|understood| self.derivation(&understood.problem, options)).transpose()?;
        self.plainly("the claims", || {
            let judged = file.claims.into_iter().map(|(name, claim)| (claim.judge(derivation.as_ref()), name, claim));
            let claims = judged.map(|(verdict, name, claim)| (name, claim, verdict)).collect();
            Ok(Checked { name: name.into(), derivation, claims })
        })
    }

    /// Works the paper's runs, and judges what it prints.
    pub fn paper(&self) -> Result<Vec<Checked>, Error> {
        PAPER.iter().map(|(title, file)| self.check(title, &Text::new(title, file), Some(8))).collect()
    }

    /// Writes a document.
    pub fn write(&self, document: &dyn Document, format: Format) -> Result<String, Error> {
        let no_script = || Error::new(ErrorKind::Unreadable, "only `derive` can be written as a script");
        self.plainly("writing the result", || nagell_report::write(document, format).ok_or_else(no_script))
    }
}
