//! Why a verdict holds, or why there is none. Each sentence is read off the evidence.

use nagell_arithmetic::evidence::{Arcs, Completion, Evidence, Step};
use nagell_arithmetic::verdict::Reason;
use nagell_core::Derivation;
use nagell_core::geometry::conditions::Condition;
use nagell_core::solve::{GroundField, Solutions};
use nagell_poly::{BigInt, Formula};

use crate::prose::Prose;

const DENSE: &str = "The model has a point of infinite order, so the rational points are dense in each real component that holds one.";

/// The sentences that follow the verdict.
pub fn reasons(derivation: &Derivation, solutions: &Solutions) -> Vec<Prose> {
    let (evidence, reason) = (&solutions.evidence, solutions.conclusion().reason);
    let has_point = derivation.isomorphism().is_some();
    let mut sentences: Vec<Prose> = Vec::new();
    if reason == Some(Reason::Siegel) {
        sentences.push("Siegel's theorem shows that they are finitely many.".into());
    }
    let of_integers = evidence
        .steps
        .iter()
        .find_map(|step| bound_on_integers(derivation, step, reason?));
    match &solutions.field {
        GroundField::Rationals if of_integers.is_some() => sentences.extend(of_integers),
        GroundField::Rationals if has_point => sentences.extend(
            with_point(derivation, solutions)
                .into_iter()
                .map(Prose::from),
        ),
        GroundField::Rationals => {
            sentences.push(without_point(derivation, evidence, reason).into())
        }
        GroundField::Finite => sentences.push(match evidence.order() {
            _ if !has_point => {
                "The field is finite. No base point was found, so the solutions are not counted."
                    .into()
            }
            Some(order) => prose![
                "The smooth model has ",
                Formula::Number(order.clone()),
                " points."
            ],
            None => "The field is finite.".into(),
        }),
        GroundField::Surface(_) | GroundField::ConstantFamily => {
            sentences.extend(of_family(derivation, solutions))
        }
        GroundField::Other => sentences.push(over_other_field(evidence, reason, has_point).into()),
    }
    sentences.extend(evidence.steps.iter().filter_map(bound_on_rank));
    if derivation.curve().ring().modulus().is_some()
        && !derivation.problem.conditions.roots.is_empty()
    {
        sentences
            .push("Modulo a prime a root has no sign, so it stands for any of its values.".into());
    }
    sentences
}

/// The sentences for a step that bounds the integer solutions, if the verdict rests on that step.
fn bound_on_integers(derivation: &Derivation, step: &Step, reason: Reason) -> Option<Prose> {
    let name = |variable: &usize| Formula::from(&derivation.problem.variables[*variable]);
    Some(match (step, reason) {
        (Step::Congruence { modulus }, Reason::Congruence) => format!("There is none modulo {modulus}.").into(),
        (Step::BoundedCurve { variable, range: [least, greatest], .. }, Reason::BoundedCurve) if least > greatest => {
            prose!["No real solution has an integer ", name(variable), "."]
        }
        (Step::BoundedCurve { variable, range: [least, greatest], .. }, Reason::BoundedCurve) => prose![
            "The real solutions allow only the integers ",
            name(variable),
            " from ",
            Formula::Number(least.0.clone()),
            " to ",
            Formula::Number(greatest.0.clone()),
            ", and each was tried."
        ],
        (Step::EllipticLogarithms { variable, height, .. }, Reason::EllipticLogarithms) => prose![
            "The generators and the torsion give every rational point. Elliptic logarithms show that ",
            name(variable),
            format!(" is an integer only at points of canonical height at most {height}, and each of those was tried.")
        ],
        (Step::Runge { functions: [first, second] }, Reason::Runge) => format!(
            "Runge's method gives two functions that are integers at each solution. Either the first is below {} in size, or the \
             second is below {}, and each such value was tried.",
            first.bound, second.bound
        )
        .into(),
        _ => return None,
    })
}

/// The sentence for a step that bounds the rank of a curve over a number field by more than its own descent.
fn bound_on_rank(step: &Step) -> Option<Prose> {
    Some(match step {
        Step::IsogenousDescent { bound, .. } => format!("A descent on an isogenous curve bounds the rank by {bound}.").into(),
        Step::AnalyticRank { rank: 0 } => "The L-series of the model is not 0 at 1, so the rank is 0 by the theorems of Gross, Zagier and Kolyvagin.".into(),
        Step::AnalyticRank { .. } => "The L-series of the model has a simple zero at 1, so the rank is 1 by the theorems of Gross, Zagier and Kolyvagin.".into(),
        Step::QuadraticTwist { d, ranks, .. } => {
            let [own, twist] = ranks.map(|[lower, upper]| super::rank(lower, Some(upper)));
            prose![
                format!("The model comes from a curve over the rationals, whose rank there is {own}. The rank of its twist by "),
                Formula::Number(d.0.clone()),
                format!(" is {twist}, and the rank over this field is their sum.")
            ]
        }
        _ => return None,
    })
}

/// The reason over a number field, or where a relation binds the parameters.
fn over_other_field(evidence: &Evidence, reason: Option<Reason>, has_point: bool) -> String {
    match (reason, evidence.generator_count()) {
        (Some(Reason::RankZero), _) => rank_zero(evidence),
        (Some(_), 0 | 1) => "The model has a point of infinite order.".into(),
        (Some(_), rank) => format!("The model has {rank} points that are independent, as their reductions modulo primes show."),
        (None, _) if !has_point && evidence.torsion().is_some() => "No point of the input was found, and the group below is that of its Jacobian.".into(),
        (None, _) if evidence.upper_rank().is_some() => "No point of infinite order was found.".into(),
        (None, _) => "Over this field there is only a search, and it found no point that is known to have infinite order.".into(),
    }
}

/// The reasons for a curve over ℚ with a point.
fn with_point(derivation: &Derivation, solutions: &Solutions) -> Vec<String> {
    let (evidence, reason) = (&solutions.evidence, solutions.conclusion().reason);
    let is_just_positive = is_just_positive(derivation, solutions);
    let region = if is_just_positive {
        "the positive part of the real curve"
    } else {
        "the part of the real curve that meets the conditions"
    };
    let on_egg = format!("arc of {region} lies on the bounded real component of the model");
    match reason {
        Some(Reason::RankZero) => return vec![rank_zero(evidence)],
        Some(Reason::NoArc) if is_just_positive => {
            return vec!["No branch of the real curve has all its coordinates positive.".into()];
        }
        Some(Reason::NoArc) => {
            return vec!["No arc of the real curve meets the conditions, so only the finitely many ends of arcs had to be tried.".into()];
        }
        Some(Reason::EmptyEgg) => {
            return vec![format!(
                "The rank is {}, but every {on_egg}. Neither a generator nor a point of finite order lies there, so no rational point does.",
                evidence.lower_bound()
            )];
        }
        Some(Reason::InfiniteOrder) => {
            return vec!["The model has a point of infinite order.".into()];
        }
        Some(Reason::DenseComponent) => {
            return vec![format!(
                "{DENSE} Such a component holds an arc of {region}."
            )];
        }
        Some(Reason::InnerSolution) => {
            return vec![format!(
                "{DENSE} One solution lies inside an arc of {region}."
            )];
        }
        _ => {}
    }
    // No argument decides how many rational solutions there are. The sentences say what stands in the way.
    let mut sentences = Vec::new();
    if evidence.arcs() == Some(Arcs::OnEmptyEgg) {
        sentences.push(format!("Every {on_egg}, where no rational point is known."));
    }
    if evidence.lower_bound() == 0 {
        sentences.push(
            "No point of infinite order was found, and it is not proved that there is none.".into(),
        );
    } else if reason.is_none() && evidence.arcs().is_none() {
        sentences.push(format!("Finding {region} was too much work."));
    }
    sentences
}

fn rank_zero(evidence: &Evidence) -> String {
    let order: BigInt = evidence.torsion().unwrap_or_default().iter().product();
    if order == 1.into() {
        "The rank is 0, and the model has no rational point but O.".into()
    } else {
        format!(
            "The rank is 0, so every solution comes from one of the {order} points of finite order on the model."
        )
    }
}

/// Whether the only condition is that every coordinate be positive.
fn is_just_positive(derivation: &Derivation, solutions: &Solutions) -> bool {
    let stated = &derivation.problem.conditions;
    let says_positive =
        |own: &Condition| (0..derivation.curve().variables()).any(|index| own.says_positive(index));
    solutions.wanted.positive && stated.roots.is_empty() && stated.given.iter().all(says_positive)
}

/// The reason for a curve over ℚ with no known point.
fn without_point(derivation: &Derivation, evidence: &Evidence, reason: Option<Reason>) -> String {
    let subject = || match derivation.branchless_points().is_empty() {
        true => "The curve",
        false => "Apart from singular or isolated points, the curve",
    };
    match (evidence.obstruction(), evidence.covering()) {
        (Some(Completion::Real), _) => format!("{} has no real point.", subject()),
        (Some(Completion::PAdic(p)), _) => format!("{} has no point over the {p}-adic numbers.", subject()),
        (None, Some(n)) if reason == Some(Reason::NoClassLifts) => {
            let obstructions = derivation.unpointed().and_then(|known| known.obstructions.as_ref());
            let is_locally_soluble = obstructions.is_some_and(|known| known.unsettled.is_none());
            let although = if is_locally_soluble { ", although the curve has points everywhere locally" } else { "" };
            format!(
                "{} is a {n}-covering of its Jacobian, whose rational points are known modulo {n}. None of their classes \
                 has a rational preimage{although}.",
                subject()
            )
        }
        (None, Some(n)) => format!("No known point of the Jacobian has a rational preimage under the {n}-covering, but there may be others."),
        (None, None) => "No point was found, and the covering of the Jacobian could not be used to decide whether there is one.".into(),
    }
}

/// The reasons for a family.
fn of_family(derivation: &Derivation, solutions: &Solutions) -> Vec<Prose> {
    let (evidence, mut sentences) = (&solutions.evidence, Vec::new());
    if solutions.conclusion().reason == Some(Reason::InfiniteOrder) {
        sentences.push("The model has a section of infinite order.".into());
    }
    match solutions.field.base() {
        Some(base) => {
            let base = derivation.problem.space.name_of(base);
            sentences.extend(
                evidence
                    .steps
                    .iter()
                    .filter_map(|step| bound_of_family(step, base)),
            );
        }
        None => sentences
            .push("The model holds no parameter, so its sections are its rational points.".into()),
    }
    if derivation.isomorphism().is_none() {
        sentences.push(match evidence.covering() {
            Some(n) => format!("So the Jacobian has only its torsion, and none of that has a preimage under the {n}-covering.").into(),
            None => "No point of the input was found, and the group below is that of its Jacobian.".into(),
        });
    }
    sentences
}

/// The sentence for a step that bounds the rank of a family, if the step does.
fn bound_of_family(step: &Step, base: &str) -> Option<Prose> {
    let base = Formula::from(base);
    let (theorem, bound) = match step {
        Step::ShiodaTate { bound } => (
            prose![
                "Shioda and Tate's formula, for the surface over ",
                base,
                ","
            ],
            bound,
        ),
        Step::LFunction { bound, p } => (format!("The L-function modulo {p}").into(), bound),
        Step::Specialisation { bound, value, .. } => (
            prose![
                "A descent at ",
                base,
                format!(" = {value}, where specialising is injective (Gusić and Tadić),")
            ],
            bound,
        ),
        _ => return None,
    };
    let at_most = if *bound > 0 { "at most " } else { "" };
    Some(prose![
        theorem,
        format!(" shows that the rank is {at_most}{bound}.")
    ])
}
