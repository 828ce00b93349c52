//! The solutions of a problem.

use std::sync::Arc;

use nagell_arithmetic::{MOST_EFFORT, start_gp_early, summary, verdict};
use nagell_core::solve::{self, Extent, Wanted};
use nagell_core::subgroup::images;
use nagell_report::{Flag, Prose, documents, sentences, spelling};
use nagell_syntax::Text;
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::control::Tracker;
use crate::derivation::{Derivation, Derived};
use crate::error::{Error, ErrorKind, from_diagnostic};
use crate::evidence::{Evidence, Hypothesis, Limit, Reason};
use crate::formula::{Formula, formulas};
use crate::point::Point;
use crate::problem::{Problem, fail};
use crate::values::Format;

const MOST_SOLUTIONS: usize = 100_000;
const MOST_DIGITS: u32 = 100_000;

/// How many solutions there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HowMany {
    /// There is no solution.
    None,
    /// There are finitely many solutions.
    Finite,
    /// There are infinitely many solutions.
    Infinite,
    /// The number of solutions was not decided.
    Unknown,
}

impl HowMany {
    pub(crate) fn of(own: verdict::HowMany) -> Self {
        match own {
            verdict::HowMany::None => HowMany::None,
            verdict::HowMany::Finite => HowMany::Finite,
            verdict::HowMany::Infinite => HowMany::Infinite,
            verdict::HowMany::Unknown => HowMany::Unknown,
        }
    }
}

/// A point of infinite order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generator {
    /// The point's coordinates on the input curve, if the input curve has a known point.
    pub input: Option<Vec<Formula>>,
    /// The coordinates (X, Y, Z) on the model.
    pub curve: Vec<Formula>,
}

/// The determinant of the height pairing of some generators.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Regulator {
    /// The regulator over ℚ, scaled as PARI scales it. It is computed in floating point, to about ten digits.
    Approximate(f64),
    /// The regulator of a family, scaled as Shioda scales it.
    Exact(BigRational),
}

impl Regulator {
    pub(crate) fn of(value: &summary::HeightValue) -> Self {
        match value.clone() {
            summary::HeightValue::Real(real) => Regulator::Approximate(real),
            summary::HeightValue::Exact([top, bottom]) => {
                Regulator::Exact(BigRational::new(top, bottom))
            }
        }
    }
}

/// The result of [`Problem::solve`].
///
/// ```
/// use nagell::{HowMany, Problem};
///
/// let mordell = Problem::new(["y^2 = x^3 - 2"]).integers(true).solve()?;
/// assert_eq!((mordell.verdict(), mordell.complete()), (HowMany::Finite, true));
/// assert_eq!(mordell.solutions()?.len(), 2);
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solutions {
    derivation: Derivation,
    found: Arc<solve::Solutions>,
    /// The torsion that the evidence gives. It is kept here so that [`Solutions::torsion`] can lend it.
    torsion: Option<Vec<BigInt>>,
}

impl Problem {
    /// Whether [`Problem::solve`] is to give only the solutions in integers.
    #[must_use]
    pub fn integers(mut self, only: bool) -> Self {
        self.wanted.integers = only;
        self
    }

    /// Whether [`Problem::solve`] is to give only the solutions whose every coordinate is positive.
    #[must_use]
    pub fn positive(mut self, only: bool) -> Self {
        self.wanted.positive = only;
        self
    }

    /// Adds a condition that each solution must meet: `!=`, `<`, `<=`, `>` or `>=` between two formulas.
    ///
    /// ```
    /// use nagell::{HowMany, Problem};
    ///
    /// let nowhere = Problem::new(["y^2 = x^3 + 17"]).given("x < -3").solve()?;
    /// assert_eq!((nowhere.verdict(), nowhere.given()?[0].as_str()), (HowMany::None, "x<-3"));
    /// # Ok::<(), nagell::Error>(())
    /// ```
    #[must_use]
    pub fn given(mut self, condition: &str) -> Self {
        self.statement
            .given
            .push(Text::of_option(Flag::Given, condition));
        self
    }

    /// How many solutions [`Problem::solve`] lists if there are infinitely many. The default is 10.
    #[must_use]
    pub fn count(mut self, count: usize) -> Self {
        self.wanted.count = count;
        self
    }

    /// The number of digits of each coordinate up to which [`Problem::solve`] looks for integer solutions, if it cannot
    /// prove a list complete. The default is 30.
    #[must_use]
    pub fn digits(mut self, digits: u32) -> Self {
        self.wanted.digits = digits;
        self
    }

    /// How hard [`Problem::solve`] looks for generators. The default is 1.
    #[must_use]
    pub fn effort(mut self, effort: u32) -> Self {
        self.wanted.effort = effort;
        self
    }

    /// Names the parameter that is the base of a family. With one parameter it is not needed.
    #[must_use]
    pub fn over(mut self, parameter: &str) -> Self {
        self.over = Some(parameter.trim().into());
        self
    }

    /// Solves the equations. Ranks and counts of points need PARI's `gp`, which is run if it is there.
    pub fn solve(&self) -> Result<Solutions, Error> {
        self.check_wanted()?;
        let problem = self.clone();
        let (derived, found) = self
            .control
            .run("reading", move |tracker| problem.solved(tracker))?;
        Ok(Solutions {
            derivation: Derivation::new(derived, &self.control),
            torsion: found.evidence.torsion(),
            found: Arc::new(found),
        })
    }

    pub(crate) fn check_wanted(&self) -> Result<(), Error> {
        let Wanted {
            count,
            digits,
            effort,
            ..
        } = self.wanted;
        let ranges = [
            (Flag::Count, count, MOST_SOLUTIONS),
            (Flag::Digits, digits as usize, MOST_DIGITS as usize),
            (Flag::Effort, effort as usize, MOST_EFFORT as usize),
        ];
        match ranges
            .into_iter()
            .find(|(_, value, most)| !(1..=*most).contains(value))
        {
            Some((flag, _, most)) => Err(Error::saying(
                ErrorKind::Unreadable,
                prose![flag, format!(" must be from 1 to {most}")],
            )),
            None => Ok(()),
        }
    }

    fn solved(&self, tracker: &Tracker) -> Result<(Derived, solve::Solutions), Error> {
        let understood = self.understood()?;
        understood
            .require_honoured(self.wanted.integers)
            .map_err(from_diagnostic)?;
        let space = &understood.problem.space;
        if space.ring().is_integers()
            && space.parameters().is_empty()
            && self.wanted.extent > Extent::Torsion
        {
            start_gp_early();
        }
        let (mut derived, known) = self.derived_with_known(understood, tracker)?;
        derived.remark_on(&known);
        derived.understood.notes = derived.understood.asked.notes.clone();
        let over = self
            .over
            .as_ref()
            .map(|name| derived.parameter(name))
            .transpose()?;
        let problem = &derived.answer.problem;
        let is_said_positive = |variable: usize| {
            problem
                .conditions
                .given
                .iter()
                .any(|own| own.says_positive(variable))
        };
        let are_positive =
            problem.is_numeric() && (0..problem.variables.len()).all(is_said_positive);
        let wanted = Wanted {
            integers: self.wanted.integers || derived.understood.asked.integers,
            positive: self.wanted.positive || are_positive,
            height: self.options.height,
            over,
            ..self.wanted
        };
        let progress = |task| tracker.enter(sentences::task(task), "");
        let outcome = solve::solve_from(derived.answer, &images(&known), wanted, &progress);
        let (answer, found) =
            outcome.map_err(|failure| fail(&derived.understood.problem, failure))?;
        Ok((Derived { answer, ..derived }, found))
    }
}

impl Solutions {
    pub(crate) fn document(&self) -> documents::SolutionsDocument<'_> {
        documents::SolutionsDocument {
            answer: self.derivation.derived.document(),
            solutions: &self.found,
            unchecked: &self.derivation.derived.understood.asked.unchecked,
        }
    }

    /// Runs `work`, which writes out a part of the result, under the limits of the problem's `Control`.
    fn spell<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Solutions) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let own = self.clone();
        self.derivation
            .control
            .run("writing the result", move |_| work(&own))
    }

    /// The model, and the maps if the curve has a point.
    pub fn derivation(&self) -> &Derivation {
        &self.derivation
    }

    /// How many solutions there are of the kind asked for.
    pub fn verdict(&self) -> HowMany {
        HowMany::of(self.found.conclusion().verdict)
    }

    /// The argument that gives the verdict. The verdict [`HowMany::Unknown`] has none.
    pub fn reason(&self) -> Option<Reason> {
        self.found.conclusion().reason.map(Reason::of)
    }

    /// Sentences that say why the verdict holds, or why there is none.
    pub fn reasons(&self) -> Result<Vec<String>, Error> {
        self.spell(|own| {
            Ok(own
                .document()
                .reasons()
                .iter()
                .map(Prose::for_library)
                .collect())
        })
    }

    /// The steps of the proof. The verdict, and whether the list is complete, are a function of them.
    pub fn evidence(&self) -> Vec<Evidence> {
        self.found
            .evidence
            .steps
            .iter()
            .cloned()
            .map(Evidence::of)
            .collect()
    }

    /// Everything unproved that the evidence rests on.
    pub fn hypotheses(&self) -> Vec<Hypothesis> {
        Hypothesis::all(self.found.evidence.hypotheses())
    }

    /// How far each search went.
    pub fn limits(&self) -> Vec<Limit> {
        self.found
            .evidence
            .limits
            .iter()
            .copied()
            .map(Limit::of)
            .collect()
    }

    /// The conditions that each solution meets, both from [`Problem::given`] and from a pasted text.
    pub fn given(&self) -> Result<Vec<Formula>, Error> {
        self.spell(|own| Ok(formulas(own.document().conditions(false))))
    }

    /// The coordinates of some solutions, the smallest first.
    pub fn solutions(&self) -> Result<Vec<Vec<Formula>>, Error> {
        self.spell(|own| {
            Ok(own
                .document()
                .coordinates()
                .into_iter()
                .map(formulas)
                .collect())
        })
    }

    /// The same solutions as [`Solutions::solutions`] gives, as points.
    pub fn points(&self) -> Result<Vec<Point>, Error> {
        Ok(self.solutions()?.into_iter().map(Point::new).collect())
    }

    /// Whether it is proved, without the Riemann hypothesis, that every solution is listed.
    pub fn complete(&self) -> bool {
        self.found.conclusion().is_complete
    }

    /// A lower bound on the rank of the model, and any upper bound. A theorem may show a greater rank than the generators do.
    pub fn rank(&self) -> (usize, Option<usize>) {
        (
            self.found.evidence.lower_bound(),
            self.found.evidence.upper_rank(),
        )
    }

    /// The orders of the cyclic factors of the model's torsion group, the larger first, if that group is known.
    pub fn torsion(&self) -> Option<&[BigInt]> {
        self.torsion.as_deref()
    }

    /// Independent points of infinite order.
    pub fn generators(&self) -> Result<Vec<Generator>, Error> {
        self.spell(|own| {
            let (answer, space) = (
                &own.derivation.derived.answer,
                own.derivation.derived.space(),
            );
            let generator = |point| Generator {
                input: answer
                    .back(point)
                    .map(|place| formulas(spelling::fractions(space, &place.coordinates))),
                curve: formulas(spelling::texts(space, point)),
            };
            Ok(own.found.group.generators.iter().map(generator).collect())
        })
    }

    /// The regulator of the generators. Over ℚ it is a decimal, scaled as PARI scales it. For a family it is a
    /// fraction, scaled as Shioda scales it.
    pub fn regulator(&self) -> Option<String> {
        self.document().regulator()
    }

    /// The same regulator as [`Solutions::regulator`] gives, as a value.
    pub fn regulator_value(&self) -> Option<Regulator> {
        self.found.group.regulator.as_ref().map(Regulator::of)
    }

    /// Whether it is proved, without the Riemann hypothesis, that the generators and the torsion give the whole group.
    pub fn saturated(&self) -> bool {
        self.found.conclusion().is_saturated
    }

    /// The conductor of a curve over ℚ, if its discriminant could be factored.
    pub fn conductor(&self) -> Option<&BigInt> {
        self.found.group.conductor.as_ref()
    }

    /// Cremona's label, if PARI's tables are installed and hold the curve.
    pub fn label(&self) -> Option<&str> {
        self.found.group.label.as_deref()
    }

    /// Over a finite field, the number of points of the smooth model.
    pub fn order(&self) -> Option<&BigInt> {
        self.found.evidence.order()
    }

    /// Over a finite field, the number of solutions.
    pub fn solution_count(&self) -> Option<&BigInt> {
        self.found.evidence.solution_count()
    }

    /// A sentence for each hypothesis that the result rests on, and for each limit of a search.
    pub fn assumes(&self) -> Vec<String> {
        self.document()
            .reservations()
            .iter()
            .map(Prose::for_library)
            .collect()
    }

    /// What is missing and how to get it, and remarks on the reading.
    pub fn notes(&self) -> Vec<String> {
        self.document()
            .notes()
            .iter()
            .map(Prose::for_library)
            .collect()
    }

    /// The whole result, as `nagell solve` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        self.spell(move |own| format.write(&own.document()))
    }

    /// The whole result, as `nagell solve --format json` prints it.
    pub fn to_json(&self) -> Result<String, Error> {
        self.format(Format::Json)
    }
}
