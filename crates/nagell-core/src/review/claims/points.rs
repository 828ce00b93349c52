//! Claims about given points: their orders, their independence, and that they are all solutions.

use nagell_arithmetic::subgroup::{PointOrder, Subgroups};
use nagell_arithmetic::verdict::HowMany;
use nagell_elliptic::group::{CurvePoint, curve_point};
use nagell_poly::{BigInt, Fraction};

use super::Judged;
use super::judgement::Judgement;
use super::rejection::{Falsity, Gap, Rejection};
use crate::derive::{Derivation, Failure};
use crate::geometry::Point;
use crate::solve::{GroundField, SolutionSet, Wanted, require_meaning, solve};

/// The images of some points on the model. At a singular point, the first rational branch is meant.
pub(super) fn on_model(
    answer: &Derivation,
    points: &[Vec<Fraction>],
) -> Result<Vec<CurvePoint<Fraction>>, Rejection> {
    let image = |point: &Vec<Fraction>| {
        answer
            .curve()
            .locate(point)
            .map_err(|_| Falsity::PointOffCurve)?;
        let images = answer.forward(point).map_err(|_| Falsity::SingularPoint)?;
        Ok(curve_point(images.first().ok_or(Gap::NoBasePoint)?))
    };
    points.iter().map(image).collect()
}

fn subgroups(answer: &Derivation, over: Option<usize>) -> Result<Subgroups<'_>, Failure> {
    let field = GroundField::of(answer, over)?;
    Ok(Subgroups::new(&answer.model.equation, field.surface())?)
}

/// Whether a point has the claimed order, which is infinite if it is `None`.
pub(super) fn order(
    answer: &Derivation,
    over: Option<usize>,
    point: &[Fraction],
    claimed: &Option<BigInt>,
) -> Judged {
    let images = on_model(answer, &[point.to_vec()])?;
    let own = match subgroups(answer, over)?.order(&images[0]) {
        PointOrder::Finite(order) => Some(order),
        PointOrder::Infinite => None,
        PointOrder::Unknown => return Err(Gap::OrderUnknown.into()),
    };
    if own == *claimed {
        Ok(Judgement::Equal)
    } else {
        Err(Falsity::OtherOrder(own).into())
    }
}

pub(super) fn independent(
    answer: &Derivation,
    over: Option<usize>,
    points: &[Vec<Fraction>],
) -> Judged {
    let (images, mut subgroups) = (on_model(answer, points)?, subgroups(answer, over)?);
    let orders: Vec<PointOrder> = images.iter().map(|image| subgroups.order(image)).collect();
    let relations = subgroups.relations(&images, &orders);
    match relations.are_independent.ok_or(Gap::IndependenceUnknown)? {
        true => Ok(Judgement::Equal),
        false => Err(Falsity::Dependent(
            relations.basis.and_then(|basis| basis.into_iter().next()),
        )
        .into()),
    }
}

/// Whether some points are all the solutions of the kind that is wanted.
pub(super) fn all_solutions(
    answer: &Derivation,
    wanted: Wanted,
    points: &[Vec<Fraction>],
) -> Judged {
    require_meaning(answer, wanted).map_err(Gap::Conditions)?;
    let (curve, solutions) = (
        answer.curve(),
        SolutionSet::new(answer, wanted).map_err(Gap::Conditions)?,
    );
    let mut claimed: Vec<Point> = Vec::new();
    for point in points {
        let located = curve.locate(point).ok().map(|own| curve.standard(&own));
        claimed.push(
            located
                .filter(|own| solutions.admits(own))
                .ok_or_else(|| Falsity::IsNoSolution(point.clone()))?,
        );
    }
    claimed.sort();
    claimed.dedup();

    // One solution more than is claimed is enough to refute the claim.
    let (_, own) = solve(
        answer.clone(),
        Wanted {
            count: claimed.len() + 1,
            ..wanted
        },
        &|_| (),
    )?;
    if let Some(further) = own
        .points
        .iter()
        .find(|point| claimed.binary_search(&curve.standard(point)).is_err())
    {
        return Err(Falsity::FurtherSolution(curve.as_given(further)).into());
    }
    let conclusion = own.conclusion();
    match own.evidence.solution_count() {
        _ if conclusion.is_complete => Ok(Judgement::Equal),
        Some(count) if *count == claimed.len().into() => Ok(Judgement::Equal),
        Some(count) => Err(Falsity::OtherCount(Some(count.clone())).into()),
        None if conclusion.verdict == HowMany::Infinite => Err(Falsity::OtherCount(None).into()),
        None if conclusion.needs_grh => Err(Gap::NeedsGrh.into()),
        None => Err(Gap::Incomplete.into()),
    }
}
