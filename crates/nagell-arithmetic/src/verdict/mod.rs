//! From the evidence to the verdict.
//!
//! Nothing else in nagell decides how many solutions there are, or that a list is complete. `solve` gathers steps and
//! calls [`conclude`]. `verify` checks the steps of a saved result and calls [`conclude`] too. [`relation`] does the same
//! for `compare`. `docs/verdicts.md` states the theorem behind each [`Reason`].

mod change;
mod relation;
#[cfg(test)]
mod tests;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::evidence::{Arcs, Candidates, Evidence, Step};

pub use change::Change;
pub use relation::{RelationKind, relation};

/// How many solutions there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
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
    /// The name of this verdict, as the JSON and the tables write it.
    pub fn name(self) -> &'static str {
        match self {
            HowMany::None => "none",
            HowMany::Finite => "finite",
            HowMany::Infinite => "infinite",
            HowMany::Unknown => "unknown",
        }
    }
}

/// The argument that gives a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The field is finite, and every solution is listed.
    AllPointsTried,
    /// The curve has no point over some completion of ℚ.
    LocalObstruction,
    /// The conditions hold on no arc of the real curve, so only the ends of arcs can be solutions.
    NoArc,
    /// The equations have no solution modulo some number, and so none in integers.
    Congruence,
    /// One variable is bounded, and each of its integer values was tried.
    BoundedCurve,
    /// By Runge's method, each integer solution makes one of two functions a small integer, and each such value was tried.
    Runge,
    /// The rank is 0, so every solution comes from a point of finite order.
    RankZero,
    /// The whole group is known, elliptic logarithms bound the height of an integer solution, and each point up to that
    /// height was tried.
    EllipticLogarithms,
    /// The Jacobian's points are known modulo n, and no class has a rational preimage under the n-covering.
    NoClassLifts,
    /// The conditions hold only on the bounded real component of the model, which has no rational point.
    EmptyEgg,
    /// The field is finite, but not every solution is listed.
    FiniteField,
    /// Siegel's theorem on integer points.
    Siegel,
    /// The model has a point of infinite order, and almost every point gives a solution.
    InfiniteOrder,
    /// The rational points are dense in a real component that holds an arc on which the conditions hold.
    DenseComponent,
    /// The rational points are dense around one solution that lies inside an arc on which the conditions hold.
    InnerSolution,
    /// The curve is birational to a line over an infinite field.
    Parametrisation,
}

impl Reason {
    /// Whether the argument uses the upper bound on the rank, and so needs any hypothesis that the bound needs.
    pub fn uses_upper_bound(self) -> bool {
        matches!(
            self,
            Reason::RankZero | Reason::NoClassLifts | Reason::EmptyEgg | Reason::EllipticLogarithms
        )
    }
}

/// What some evidence shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conclusion {
    /// How many solutions there are, if the hypotheses of the evidence hold.
    pub verdict: HowMany,
    /// The argument for the verdict. The verdict `Unknown` has none.
    pub reason: Option<Reason>,
    /// Whether that argument uses a bound on the rank that needs the generalised Riemann hypothesis.
    pub needs_grh: bool,
    /// Whether the verdict itself needs that hypothesis. Siegel's theorem gives the verdict `Finite` without it.
    pub verdict_needs_grh: bool,
    /// Whether it is proved, without the Riemann hypothesis, that every solution is listed.
    pub is_complete: bool,
    /// Whether it is proved, without the Riemann hypothesis, that the generators and the torsion give the whole group.
    pub is_saturated: bool,
}

/// The verdict that some evidence gives.
pub fn conclude(evidence: &Evidence) -> Conclusion {
    let all_listed = why_all_are_listed(evidence);
    let (verdict, reason) = match all_listed {
        Some((reason, 0)) => (HowMany::None, Some(reason)),
        Some((reason, _)) => (HowMany::Finite, Some(reason)),
        None => match (why_finite(evidence), why_infinite(evidence)) {
            (Some(reason), _) => (HowMany::Finite, Some(reason)),
            (None, Some(reason)) => (HowMany::Infinite, Some(reason)),
            (None, None) => (HowMany::Unknown, None),
        },
    };
    let needs_grh = evidence.bound_needs_grh() && reason.is_some_and(Reason::uses_upper_bound);
    let is_finite_anyway = verdict == HowMany::Finite && why_finite(evidence).is_some();
    Conclusion {
        verdict,
        reason,
        needs_grh,
        verdict_needs_grh: needs_grh && !is_finite_anyway,
        is_complete: all_listed.is_some() && !needs_grh,
        is_saturated: evidence.gives_whole_group() && !evidence.bound_needs_grh(),
    }
}

/// An argument that every solution lies among some candidates that were all tried, with the number of solutions. The
/// arguments that need no bound on the rank come first, since they need no hypothesis either.
fn why_all_are_listed(evidence: &Evidence) -> Option<(Reason, usize)> {
    let no_class_lifts = evidence
        .covering()
        .is_some_and(|n| is_known_modulo(evidence, n));
    // The real components are the classes of E(ℝ) modulo 2, so the classes of E(ℚ) modulo 2 show whether the egg is met.
    let is_egg_empty = evidence.arcs() == Some(Arcs::OnEmptyEgg) && is_known_modulo(evidence, 2);
    let has = |is_it: fn(&Step) -> bool| evidence.steps.iter().any(is_it);
    let arguments = [
        (
            Reason::AllPointsTried,
            evidence.steps.contains(&Step::FiniteField),
            Candidates::AllPoints,
        ),
        (
            Reason::LocalObstruction,
            evidence.obstruction().is_some(),
            Candidates::SingularPoints,
        ),
        (
            Reason::NoArc,
            evidence.arcs() == Some(Arcs::Nowhere),
            Candidates::EndsOfArcs,
        ),
        (
            Reason::Congruence,
            has(|step| matches!(step, Step::Congruence { .. })),
            Candidates::SingularPoints,
        ),
        (
            Reason::BoundedCurve,
            has(|step| matches!(step, Step::BoundedCurve { .. })),
            Candidates::ValuesOfVariable,
        ),
        (
            Reason::Runge,
            has(|step| matches!(step, Step::Runge { .. })),
            Candidates::ValuesOfFunctions,
        ),
        (
            Reason::RankZero,
            is_torsion_everything(evidence),
            Candidates::Torsion,
        ),
        (
            Reason::NoClassLifts,
            no_class_lifts,
            Candidates::SingularPoints,
        ),
        (Reason::EmptyEgg, is_egg_empty, Candidates::EndsOfArcs),
        (
            Reason::EllipticLogarithms,
            evidence.gives_whole_group()
                && has(|step| matches!(step, Step::EllipticLogarithms { .. })),
            Candidates::Combinations,
        ),
    ];
    for (reason, applies, candidates) in arguments {
        if applies && let Some(listed) = evidence.listed_among(candidates) {
            return Some((reason, listed));
        }
    }
    None
}

/// An argument that the solutions are finitely many, which does not list them.
fn why_finite(evidence: &Evidence) -> Option<Reason> {
    evidence.steps.iter().find_map(|step| match step {
        Step::FiniteField => Some(Reason::FiniteField),
        Step::Siegel => Some(Reason::Siegel),
        _ => None,
    })
}

/// An argument that the solutions are infinitely many. By a theorem of Poincaré and Hurwitz, infinitely many rational
/// points are dense in each real component that holds one of them.
fn why_infinite(evidence: &Evidence) -> Option<Reason> {
    if evidence.steps.contains(&Step::Parametrisation) {
        Some(Reason::Parametrisation)
    } else if evidence.lower_bound() == 0 {
        None
    } else if evidence.steps.contains(&Step::BirationalMap) {
        Some(Reason::InfiniteOrder)
    } else if evidence.arcs() == Some(Arcs::OnComponentWithPoint) {
        Some(Reason::DenseComponent)
    } else if evidence.steps.contains(&Step::InnerSolution) {
        Some(Reason::InnerSolution)
    } else {
        None
    }
}

/// Whether the rank is 0 and the torsion group is known.
fn is_torsion_everything(evidence: &Evidence) -> bool {
    evidence.upper_rank() == Some(0) && evidence.decides_rank() && evidence.torsion().is_some()
}

/// Whether the generators and the torsion meet every class of the group modulo n. They do if they have the full rank,
/// and their index is coprime to n.
fn is_known_modulo(evidence: &Evidence, n: u64) -> bool {
    let prime = match n {
        2 | 4 => 2,
        3 => 3,
        _ => return false,
    };
    evidence.has_full_rank() && evidence.is_saturated_at(prime)
}
