//! The solutions of the user's own equations, with the evidence for the verdict.
//!
//! `nagell-arithmetic` finds the group of the Weierstrass model. The files here carry its points back to the user's curve,
//! keep those that meet the conditions, and add the steps of the proof that concern the user's curve. There is one file
//! for each kind of field: `rational`, `finite`, `family` and `number_field`. None of them states a verdict.
//! [`Solutions::conclusion`] derives the verdict from the evidence.

mod family;
mod finite;
pub(crate) mod integers;
mod number_field;
mod on_model;
mod preview;
mod rational;
mod region;
mod searched;
mod shortest;
mod solution_set;
mod walk;
mod with_point;
mod without_point;

use nagell_arithmetic::advice::Advice;
use nagell_arithmetic::evidence::{Candidates, Evidence, Step};
use nagell_arithmetic::summary::GroupSummary;
use nagell_arithmetic::task::Progress;
use nagell_arithmetic::verdict::{Conclusion, conclude};
use nagell_elliptic::family::Surface;
use nagell_elliptic::group::CurvePoint;
use nagell_poly::Fraction;

use crate::derive::{Derivation, Failure};
use crate::geometry::Point;
use crate::geometry::conditions::Filter;
use crate::inapplicable::{Inapplicable, OverRationals};
use crate::search::HEIGHT;

pub(crate) use family::sections;
pub(crate) use finite::excess_of_solutions;
pub(crate) use number_field::torsion_within_budget;
pub(crate) use rational::QUICK_HEIGHT;
pub(crate) use region::Region;
pub(crate) use shortest::length_on_curve;
pub(crate) use solution_set::{Collector, SolutionSet};
pub(crate) use without_point::{Covered, try_each_class};

/// How much of the result is needed. Each extent holds those before it. A part that is not needed may be left out, but
/// each part that is needed is the same as in the whole result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    /// The model and its torsion.
    Torsion,
    /// The conductor.
    Conductor,
    /// The rank, the verdict, the number of solutions, and the hypotheses of these.
    Verdict,
    /// The list of solutions.
    Solutions,
    /// The generators that are shown, and all else.
    Everything,
}

/// Which solutions are wanted, and how hard they are looked for.
#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    /// Whether only the solutions in integers are wanted.
    pub integers: bool,
    /// Whether only the solutions whose every coordinate is positive are wanted.
    pub positive: bool,
    /// How many solutions to list, if there are infinitely many.
    pub count: usize,
    /// Integer solutions are looked for up to this many digits.
    pub digits: u32,
    /// Each bound on the work grows with this number.
    pub effort: u32,
    /// The height up to which nagell's own search for points goes.
    pub height: u64,
    /// The number of the parameter that is the base of a family.
    pub over: Option<usize>,
    /// Whether the rank itself is the question, so that its bound is worth as much proof as a verdict is.
    pub proves_rank: bool,
    /// How much of the result is needed.
    pub extent: Extent,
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
            extent: Extent::Everything,
        }
    }
}

impl Wanted {
    /// Whether Siegel's theorem applies. On a projective curve every rational point has integer coordinates, so there
    /// asking for integers changes nothing.
    pub(crate) fn asks_for_integer_points(&self, derivation: &Derivation) -> bool {
        self.integers && derivation.curve().is_affine
    }
}

/// The kind of field in which the solutions are looked for. Each kind has its own method.
#[derive(Clone, Debug)]
pub enum GroundField {
    /// The rational numbers.
    Rationals,
    /// A finite field.
    Finite,
    /// The functions of some parameters, where the model is an elliptic surface over one of them.
    Surface(Box<Surface>),
    /// The rational functions of some parameters over ℚ, where the model holds no parameter.
    ConstantFamily,
    /// A number field, or the functions of parameters that are bound by a relation.
    Other,
}

impl GroundField {
    /// The kind of field of a derivation. `over` is the parameter that was named as the base, if one was.
    pub(crate) fn of(derivation: &Derivation, over: Option<usize>) -> Result<Self, Inapplicable> {
        let ring = derivation.curve().ring();
        Ok(if derivation.is_over_rationals() {
            GroundField::Rationals
        } else if ring.is_finite_field() {
            GroundField::Finite
        } else if let Some(surface) = family::surface(derivation, over)? {
            GroundField::Surface(Box::new(surface))
        } else if derivation.model.equation.has_integer_coefficients() {
            GroundField::ConstantFamily
        } else {
            GroundField::Other
        })
    }

    /// Whether the group is that of a model over ℤ, as it is over ℚ and for a constant family.
    pub(crate) fn has_integer_model(&self) -> bool {
        matches!(self, GroundField::Rationals | GroundField::ConstantFamily)
    }

    /// The surface, if the model is one.
    pub(crate) fn surface(&self) -> Option<&Surface> {
        match self {
            GroundField::Surface(surface) => Some(surface),
            _ => None,
        }
    }

    /// The number of the parameter that is the base, if the model is a surface.
    pub fn base(&self) -> Option<usize> {
        Some(self.surface()?.base)
    }
}

/// What is known of the solutions.
#[derive(Clone, Debug)]
pub struct Solutions {
    /// What was asked for.
    pub wanted: Wanted,
    /// The kind of field.
    pub field: GroundField,
    /// The homogeneous coordinates of some solutions, the smallest first.
    pub points: Vec<Point>,
    /// The generators of the model's group, and some of its invariants.
    pub group: GroupSummary,
    /// All that is proved, and the limits of the searches.
    pub evidence: Evidence,
    /// What is missing, and how to get it.
    pub advice: Vec<Advice>,
}

impl Solutions {
    /// The verdict, and whether the list is complete.
    pub fn conclusion(&self) -> Conclusion {
        conclude(&self.evidence)
    }
}

/// Some solutions, with the evidence and the advice that came with listing them.
#[derive(Default)]
struct Listing {
    points: Vec<Point>,
    evidence: Evidence,
    advice: Vec<Advice>,
}

impl Listing {
    /// Lists all solutions of a set into which each of some candidates has been offered.
    fn exhaust(&mut self, among: Candidates, solutions: &SolutionSet) {
        self.points = solutions.all();
        self.evidence.steps.push(Step::Exhaustion {
            among,
            count: self.points.len(),
        });
    }

    /// Puts what is known of the model's group before what is known of the solutions.
    fn after(self, evidence: Evidence, advice: Vec<Advice>) -> Self {
        Listing {
            points: self.points,
            evidence: evidence.and(&self.evidence),
            advice: [advice, self.advice].concat(),
        }
    }
}

/// The solutions, and the derivation, which gains maps if a point comes to light.
pub fn solve(
    derivation: Derivation,
    wanted: Wanted,
    progress: Progress,
) -> Result<(Derivation, Solutions), Failure> {
    solve_from(derivation, &[], wanted, progress)
}

/// The same as [`solve`], starting from some `known` points of the model.
pub fn solve_from(
    mut derivation: Derivation,
    known: &[CurvePoint<Fraction>],
    wanted: Wanted,
    progress: Progress,
) -> Result<(Derivation, Solutions), Failure> {
    require_meaning(&derivation, wanted)?;
    let field = GroundField::of(&derivation, wanted.over)?;
    let (group, mut listing) = match &field {
        GroundField::Rationals => rational::solve(&mut derivation, known, wanted, progress)?,
        GroundField::Finite => (
            GroupSummary::default(),
            finite::solve(&derivation, wanted, progress)?,
        ),
        GroundField::Surface(surface) => {
            family::solve(&mut derivation, surface, known, wanted, progress)?
        }
        GroundField::ConstantFamily => {
            family::solve_constant(&mut derivation, known, wanted, progress)?
        }
        GroundField::Other => number_field::solve(&derivation, known, wanted, progress)?,
    };
    listing
        .evidence
        .rest_on_primes(derivation.curve().ring().modulus());
    let Listing {
        points,
        evidence,
        advice,
    } = listing;
    Ok((
        derivation,
        Solutions {
            wanted,
            field,
            points,
            group,
            evidence,
            advice,
        },
    ))
}

/// Refuses a question of which some part has no meaning over the curve's field, before any long work is begun.
pub(crate) fn require_meaning(derivation: &Derivation, wanted: Wanted) -> Result<(), Inapplicable> {
    if wanted.integers && !derivation.is_over_rationals() {
        return Err(Inapplicable::NeedsRationals(OverRationals::Integers));
    } else if wanted.positive && !derivation.is_over_rationals() {
        return Err(Inapplicable::NeedsRationals(OverRationals::Positive));
    }
    Filter::new(&derivation.problem, derivation.curve(), wanted.positive)?;
    Ok(())
}
