//! Why a claim is false, or is not proved.

use nagell_core::claims::{Falsity, Gap, Rejection};
use nagell_core::fibration::BadFibre;
use nagell_core::{Curve, Problem, Valuation};
use nagell_poly::{Formula, Fraction};

use super::failures::gp_failure;
use super::inapplicable::inapplicable;
use super::refusal::explain;
use crate::prose::Prose;
use crate::spelling;

/// The reason for rejecting a claim about a problem. Only the claims on general formulas have no problem.
pub(crate) fn rejection(problem: &Problem, rejection: &Rejection) -> Prose {
    match rejection {
        Rejection::False(how) => falsity(problem, how),
        Rejection::Unproved(missing) => gap(problem, missing),
    }
}

fn falsity(problem: &Problem, falsity: &Falsity) -> Prose {
    let point = |coordinates: &[Fraction]| {
        let is_affine =
            Curve::new(problem).is_ok_and(|curve| coordinates.len() < curve.weights.len());
        Formula::tuple(
            if is_affine { ',' } else { ':' },
            spelling::fractions(&problem.space, coordinates),
        )
    };
    match falsity {
        Falsity::NoProblem => "there is no problem to compare it with".into(),
        Falsity::NoGeneralFormula => "that step has no general formula".into(),
        Falsity::StepNotTaken => "that step is not taken on this curve".into(),
        Falsity::NoSuchValue => "the step has no such value".into(),
        Falsity::WrongLength => "it has the wrong number of entries".into(),
        Falsity::PointOffCurve => "the point is not on the curve".into(),
        Falsity::SingularPoint => "the point is singular".into(),
        Falsity::NeedsSecondChart => {
            "the formulas give (0, 0, 0) there, so a second chart is needed".into()
        }
        Falsity::NotWeierstrass => "the claimed model is not a Weierstrass equation".into(),
        Falsity::SingularModel => "the claimed model is not a curve of genus 1".into(),
        Falsity::SingularForm => "the claimed form is not a curve of genus 1".into(),
        Falsity::Twist => "it has the right j-invariant, but is a twist of the curve".into(),
        Falsity::NotHomogeneous => "the formulas are not homogeneous of one degree".into(),
        Falsity::VanishesOnCurve => "the formulas vanish on the whole curve".into(),
        Falsity::NotIntegral => "it is not integral".into(),
        Falsity::BreaksConditions => {
            "it does not meet the conditions, or needs the other sign of a root".into()
        }
        Falsity::DenominatorVanishes => "a denominator of the input vanishes at it".into(),
        Falsity::WrongSpace => "it is no point of the input's space".into(),
        Falsity::NoSolution(equation, value) => prose![
            format!("equation {} evaluates to ", equation + 1),
            problem.space.fraction(value).infix(),
            " there"
        ],
        Falsity::OtherFibres(fibres) => {
            let listed: Vec<String> = fibres.iter().map(|own| fibre(problem, own)).collect();
            format!("the fibres are [{}]", listed.join(", ")).into()
        }
        Falsity::OtherTorsion(orders) => prose!["the torsion is ", Prose::group(orders.clone())],
        Falsity::OtherRank(lower, upper) => format!("the rank is {}", rank(*lower, *upper)).into(),
        Falsity::OtherOrder(Some(order)) => format!("the point has order {order}").into(),
        Falsity::OtherOrder(None) => "the point has infinite order".into(),
        Falsity::Dependent(Some(relation)) => {
            format!("their combination with the multipliers {relation:?} is O").into()
        }
        Falsity::Dependent(None) => "one of the points has finite order".into(),
        Falsity::IsNoSolution(coordinates) => prose![point(coordinates), " is no solution"],
        Falsity::FurtherSolution(coordinates) => prose![point(coordinates), " is a solution too"],
        Falsity::OtherCount(Some(count)) => format!("there are {count} solutions").into(),
        Falsity::OtherCount(None) => "there are infinitely many solutions".into(),
        Falsity::MissesTarget => "the map does not land on the claimed curve".into(),
        Falsity::ReducibleTarget => "the claimed curve is reducible".into(),
        Falsity::MapOfDegree(0) => "the map is constant".into(),
        Falsity::MapOfDegree(degree) => {
            format!("the map lands on the claimed curve, but has degree {degree}").into()
        }
        Falsity::Inapplicable(why) => inapplicable(problem, why),
    }
}

fn gap(problem: &Problem, gap: &Gap) -> Prose {
    match gap {
        Gap::NoBasePoint => "no base point is known".into(),
        Gap::StepsTooLarge => "the steps are too large to write out".into(),
        Gap::NotComputed => "it could not be computed".into(),
        Gap::Gp(failure) => gp_failure(failure).into(),
        Gap::Unfactored(rest) => format!("{rest} could not be factored").into(),
        Gap::TorsionUnknown => "the torsion is not computed over this field".into(),
        Gap::NeedsGrh => "it needs the generalised Riemann hypothesis".into(),
        Gap::OpenRank(lower, upper) => format!("the rank is {}", rank(*lower, *upper)).into(),
        Gap::OrderUnknown => "the order could not be decided".into(),
        Gap::IndependenceUnknown => "no relation was found, but none was ruled out".into(),
        Gap::Incomplete => "each of these is a solution and no other was found, but it is not proved that there is no other".into(),
        Gap::Member(refusal) => prose!["with these values, ", explain(problem, refusal).first_line()],
        Gap::Conditions(why) => inapplicable(problem, why),
    }
}

/// What two bounds say of the rank: "2", "between 0 and 2" or "at least 1".
pub(crate) fn rank(lower: usize, upper: Option<usize>) -> String {
    match upper {
        Some(upper) if upper == lower => lower.to_string(),
        Some(upper) => format!("between {lower} and {upper}"),
        None => format!("at least {lower}"),
    }
}

fn fibre(
    problem: &Problem,
    BadFibre {
        fibre, is_vertical, ..
    }: &BadFibre,
) -> String {
    let place = match &fibre.place {
        Valuation::Prime(p) => p.to_string(),
        Valuation::Polynomial(pi) => problem.space.text(pi).infix(),
        Valuation::Infinity(_) => "infinity".into(),
    };
    let mark = if *is_vertical { " (vertical)" } else { "" };
    format!("{} at {place}{mark}", fibre.special.kodaira)
}
