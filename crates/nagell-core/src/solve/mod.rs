//! The solutions of the user's own equations, with a verdict that says only what is proved.

mod admitted;
mod by_covering;
mod family;
mod finite;
mod integers;
mod number_field;
mod on_model;
mod preview;
mod rational;
mod region;
mod walk;
mod with_point;

pub(crate) use nagell_arithmetic::prices;
use nagell_arithmetic::rational::search as mordell_weil;
use nagell_pari::{Gp, GpFailure};
use nagell_poly::{BigInt, Poly};

use crate::derive::{Derivation, Failure};
use crate::geometry::Point;
use crate::geometry::conditions::Filter;
use crate::inapplicable::{Inapplicable, OverRationals};
use crate::primality::probable_primes;
use crate::prose::Prose;
use crate::search::HEIGHT;
use admitted::Admitted;
pub(crate) use finite::{kills_some_points, order as order_over_finite_field};
pub use prices::MOST_EFFORT;

/// Which solutions are wanted, and how hard they are looked for.
#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    /// Only those in integers.
    pub integers: bool,
    /// Only those whose every coordinate is positive.
    pub positive: bool,
    /// How many to list, of infinitely many.
    pub count: usize,
    /// The digits up to which integer solutions are looked for.
    pub digits: u32,
    /// Each bound on the work grows with this.
    pub effort: u32,
    /// The height of our own search.
    pub height: u64,
    /// The number of the parameter that is the base of a family.
    pub over: Option<usize>,
    /// Whether the rank itself is the question, so that its bound is worth as much proof as a verdict is.
    pub proves_rank: bool,
}

impl Default for Wanted {
    fn default() -> Self {
        Wanted {
            integers: false,
            positive: false,
            count: 10,
            digits: 30,
            effort: 1,
            height: HEIGHT,
            over: None,
            proves_rank: false,
        }
    }
}

/// How many solutions there are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum HowMany {
    /// There is none.
    None,
    /// Finitely many.
    Finite,
    /// Infinitely many.
    Infinite,
    /// It was not decided.
    #[default]
    Unknown,
}

impl HowMany {
    /// Each of them.
    pub const ALL: [HowMany; 4] = [
        HowMany::None,
        HowMany::Finite,
        HowMany::Infinite,
        HowMany::Unknown,
    ];

    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            HowMany::None => "none",
            HowMany::Finite => "finite",
            HowMany::Infinite => "infinite",
            HowMany::Unknown => "unknown",
        }
    }
}

/// The determinant of the height pairing.
#[derive(Clone, Debug)]
pub enum Regulator {
    /// Over ℚ, as PARI scales it.
    Real(f64),
    /// Of a family, as Shioda scales it: a numerator and a denominator.
    Exact([BigInt; 2]),
}

/// What is known of the solutions.
#[derive(Clone, Debug, Default)]
pub struct Solutions {
    /// What was asked for.
    pub wanted: Wanted,
    /// How many there are.
    pub verdict: HowMany,
    /// The homogeneous coordinates of some, the smallest first.
    pub points: Vec<Point>,
    /// Whether it is proved that those are all.
    pub is_complete: bool,
    /// An upper bound on the rank of the model. The generators give the lower one.
    pub upper_rank: Option<usize>,
    /// The orders of the cyclic factors of its torsion group, the larger first.
    pub torsion: Option<Vec<BigInt>>,
    /// Independent points of infinite order on the model.
    pub generators: Vec<Point>,
    /// Their regulator.
    pub regulator: Option<Regulator>,
    /// The conductor of a curve over ℚ.
    pub conductor: Option<BigInt>,
    /// Cremona's label.
    pub label: Option<String>,
    /// Over a finite field, the number of points of the model.
    pub order: Option<BigInt>,
    /// Over a finite field, the number of solutions.
    pub solution_count: Option<BigInt>,
    /// Why the verdict holds.
    pub reasons: Vec<Prose>,
    /// What it rests on that is not proved.
    pub assumes: Vec<Prose>,
    /// Whether the generalised Riemann hypothesis is among the assumptions.
    pub needs_riemann: bool,
    /// Whether a number that is only a probable prime is among the assumptions.
    pub needs_probable_prime: bool,
    /// If the integer solutions were searched for, and the list is not proved complete: the digits that it reaches.
    pub searched_digits: Option<u32>,
    /// What is missing, and how to get it.
    pub advice: Vec<Prose>,
}

impl Solutions {
    /// Records that the listed solutions are all there are, if the hypotheses so far hold.
    fn conclude(&mut self, is_proved: bool) {
        self.verdict = if self.points.is_empty() {
            HowMany::None
        } else {
            HowMany::Finite
        };
        self.is_complete = is_proved;
    }

    /// Records that the answer rests on these numbers being prime, unless that is proved.
    fn rest_on_primes<'a>(&mut self, primes: impl IntoIterator<Item = &'a BigInt>) {
        if let Some(caveat) = probable_primes(primes) {
            self.needs_probable_prime = true;
            self.assumes.push(caveat);
        }
    }
}

/// Hears of each stage as it begins.
type Progress<'a> = &'a dyn Fn(&str);

/// The solutions, and the derivation, which gains maps if a point comes to light.
pub fn solve(
    answer: Derivation,
    mut wanted: Wanted,
    progress: Progress,
) -> Result<(Derivation, Solutions), Failure> {
    let ring = answer.curve().ring();
    require_meaning(&answer, wanted)?;
    let (answer, mut solutions) = if answer.is_over_rationals() {
        wanted.over = None;
        rational::solve(answer, wanted, progress)?
    } else if ring.is_finite_field() {
        let solutions = finite::solve(&answer, wanted, progress)?;
        (answer, solutions)
    } else if let Some(surface) = family::surface(&answer, wanted.over)? {
        wanted.over = Some(surface.base);
        family::solve(answer, surface, wanted, progress)?
    } else if ring.is_integers() && answer.model.equation.a.iter().all(Poly::is_constant) {
        wanted.over = None;
        family::solve_constant(answer, wanted, progress)?
    } else {
        wanted.over = None;
        let solutions = number_field::solve(admitted_without_order(&answer, wanted)?);
        (answer, solutions)
    };
    solutions.rest_on_primes(ring.modulus());
    if ring.modulus().is_some() && !answer.problem.conditions.roots.is_empty() {
        solutions
            .reasons
            .push("Modulo a prime a root has no sign, so it stands for any of its values.".into());
    }
    Ok((
        answer,
        Solutions {
            wanted,
            ..solutions
        },
    ))
}

/// Refuses a question of which some part has no meaning over the curve's field.
fn require_meaning(answer: &Derivation, wanted: Wanted) -> Result<(), Failure> {
    if !answer.is_over_rationals() && (wanted.integers || wanted.positive) {
        let part = if wanted.integers {
            OverRationals::Integers
        } else {
            OverRationals::Positive
        };
        return Err(Inapplicable::NeedsRationals(part).into());
    }
    Filter::new(&answer.problem, answer.curve(), wanted.positive).map_err(Failure::Inapplicable)?;
    Ok(())
}

/// The solutions to begin with, over a field other than ℚ. There, only a curve that keeps most of its points is solved.
fn admitted_without_order(answer: &Derivation, wanted: Wanted) -> Result<Admitted<'_>, Failure> {
    let admitted = Admitted::with_strays(answer, wanted);
    if admitted.excludes_whole_curve() {
        return Err(Inapplicable::NoCurveLeft.into());
    }
    Ok(admitted)
}

/// A running gp; or, if there is none that will do, advice on how to get one.
pub(crate) fn start_gp(effort: u32, advice: &mut Vec<Prose>) -> Result<Option<Gp>, GpFailure> {
    match Gp::start() {
        Ok(gp) => Ok(Some(gp.with_patience(effort))),
        Err(
            absent @ (GpFailure::Missing
            | GpFailure::Unusable(..)
            | GpFailure::Old(_)
            | GpFailure::Overdue),
        ) => {
            advice.push(
                format!(
                    "{absent}, so this is only what nagell finds by itself. Install it with `apt install pari-gp`, \
                     `brew install pari` or `conda install -c conda-forge pari`, or name it in NAGELL_GP."
                )
                .into(),
            );
            Ok(None)
        }
        Err(failure) => Err(failure),
    }
}
