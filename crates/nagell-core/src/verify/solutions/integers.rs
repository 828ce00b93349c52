//! Checking the steps that bound the integer solutions. Each uses its saved numbers, and so searches for no proof again.

use std::cell::RefCell;

use nagell_arithmetic::evidence::{Candidates, Integer, IntegralFunction, Step};
use nagell_arithmetic::integral::values::is_affordable;
use nagell_arithmetic::integral::{HeightBound, runge};
use nagell_arithmetic::recheck::{Check, EFFORT};

use super::super::points::are_same_points;
use super::Established;
use crate::solve::integers::{Bounded, Generators, Variables, attempt, is_obstructing};
use crate::solve::{Collector, GroundField, SolutionSet};

/// The checks of the bounds on integer solutions. A bound that holds also says which candidates are left, so those are tried
/// at once, and the outcome is kept for the step `exhaustion` that follows.
#[derive(Default)]
pub(super) struct IntegerChecks {
    exhaustions: RefCell<Vec<(Candidates, Check)>>,
}

/// How a bound has fared: the check of the bound if that is not confirmed, and else the check of its candidates.
type Outcome = Result<Check, Check>;

impl IntegerChecks {
    /// Checks a step that bounds the integer solutions.
    pub fn bound(&self, result: &Established, step: &Step) -> Check {
        let Established {
            derivation,
            stated,
            field,
            ..
        } = result;
        if !matches!(field, GroundField::Rationals)
            || !stated.wanted.asks_for_integer_points(derivation)
        {
            return Check::Refuted;
        }
        let (among, outcome) = match step {
            Step::Congruence { modulus } => {
                return attempt(|| is_obstructing(derivation.curve(), *modulus))
                    .flatten()
                    .map_or(Check::OutOfReach, Check::of);
            }
            Step::BoundedCurve {
                variable,
                other,
                range,
            } => (
                Candidates::ValuesOfVariable,
                bounded_curve(result, [*variable, *other], range),
            ),
            Step::EllipticLogarithms {
                variable,
                start,
                rounds,
                height,
            } => {
                let bound = HeightBound {
                    start: *start,
                    rounds: rounds.clone(),
                    height: *height,
                };
                (
                    Candidates::Combinations,
                    elliptic_logarithms(result, *variable, &bound),
                )
            }
            Step::Runge { functions } => {
                (Candidates::ValuesOfFunctions, by_runge(result, functions))
            }
            _ => return Check::Refuted,
        };
        match outcome {
            Ok(of_candidates) => {
                self.exhaustions.borrow_mut().push((among, of_candidates));
                Check::Confirmed
            }
            Err(check) => check,
        }
    }

    /// The check that the listed solutions are those among the candidates of a bound.
    pub fn exhaustion(&self, among: Candidates) -> Check {
        let exhaustions = self.exhaustions.borrow();
        exhaustions
            .iter()
            .find(|(own, _)| *own == among)
            .map_or(Check::Unsupported, |(_, check)| *check)
    }
}

/// Goes on only if a test was within the meter's limit, and has passed.
fn passed<T>(test: Option<Option<T>>) -> Result<T, Check> {
    test.ok_or(Check::OutOfReach)?.ok_or(Check::Refuted)
}

/// Compares the listed solutions with those of a set, if all candidates could be `offered` to that set.
fn are_listed(result: &Established, offered: Option<Option<()>>, solutions: &SolutionSet) -> Check {
    match offered.flatten() {
        Some(()) => Check::of(are_same_points(
            result.derivation,
            &result.listed,
            &solutions.all(),
        )),
        None => Check::OutOfReach,
    }
}

fn collector<'a>(result: &Established<'a>) -> Result<Collector<'a>, Check> {
    let curve = result.derivation.pointed().ok_or(Check::Refuted)?;
    Collector::new(curve, result.stated.wanted).map_err(|_| Check::Refuted)
}

fn bounded_curve(
    result: &Established,
    [variable, other]: [usize; 2],
    range: &[Integer; 2],
) -> Outcome {
    let curve = result.derivation.curve();
    let mut solutions =
        SolutionSet::new(result.derivation, result.stated.wanted).map_err(|_| Check::Refuted)?;
    let is_same = |own: &Bounded| own.range[..] == Integer::values(range);
    let bounded = passed(attempt(|| {
        Bounded::along(curve, &solutions.filter, variable, other).filter(is_same)
    }))?;
    if !is_affordable(bounded.count(), EFFORT, &mut Vec::new()) {
        return Ok(Check::OutOfReach);
    }
    let offered = attempt(|| bounded.offer_all(curve, &mut solutions));
    Ok(are_listed(result, offered, &solutions))
}

fn elliptic_logarithms(result: &Established, variable: usize, bound: &HeightBound) -> Outcome {
    let (mut collector, group) = (collector(result)?, &result.group);
    let (curve, torsion) = (
        collector.curve,
        group.torsion.as_ref().ok_or(Check::Refuted)?,
    );
    let prepared = || {
        Some((
            Variables::new(curve),
            Generators::new(curve, &group.generators, torsion)?,
        ))
    };
    let (variables, generators) = passed(attempt(prepared))?;
    let form = passed(attempt(|| {
        variables
            .linear_form(&generators, variable)
            .filter(|form| form.is_proved(bound))
    }))?;
    let offered = attempt(|| generators.offer_up_to(&form, bound.height, EFFORT, &mut collector));
    Ok(are_listed(result, offered, &collector.solutions))
}

fn by_runge(result: &Established, functions: &[IntegralFunction; 2]) -> Outcome {
    let mut collector = collector(result)?;
    let curve = collector.curve;
    passed(attempt(|| {
        Variables::new(curve)
            .are_runge_functions(functions)
            .then_some(())
    }))?;
    if !is_affordable(runge::value_count(functions), EFFORT, &mut Vec::new()) {
        return Ok(Check::OutOfReach);
    }
    let offered = attempt(|| {
        runge::candidates(curve.model(), functions).map(|points| collector.offer_all(&points))
    });
    Ok(are_listed(result, offered, &collector.solutions))
}
