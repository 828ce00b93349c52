//! The proof of what `map` and `points` wrote, and of any saved points with their images.

use nagell_elliptic::group::{CurvePoint, curve_point, order};
use nagell_elliptic::{Order, Torsion, Weierstrass, WeierstrassIsomorphism};
use nagell_poly::{BigInt, Fraction};

use super::derivation::derive_again;
use super::unpointed::obstructions;
use super::{Flaw, Proved, Report, Unchecked};
use crate::derive::Derivation;
use crate::geometry::Point;
use crate::saved::{Saved, SavedPoint, SavedPoints};

pub(super) fn verify(report: &mut Report, saved: &Saved, stated: &SavedPoints) {
    let Some(derivation) = derive_again(report, &saved.problem, saved) else {
        return;
    };
    let Some(images) = images_on_model(report, "points", &derivation, &stated.points) else {
        return;
    };
    if stated.orders.iter().any(|order| *order != Order::Unknown) {
        orders(report, &saved.model, &images, &stated.orders);
    }
    if !stated.singular_points.is_empty() {
        let (curve, own) = (derivation.curve(), derivation.branchless_points());
        let located = |point: &Vec<Fraction>| Some(curve.standard(&curve.locate(point).ok()?));
        let listed: Option<Vec<Point>> = stated.singular_points.iter().map(located).collect();
        let agrees = listed.is_some_and(|listed| are_same_points(&derivation, &listed, &own));
        report.decide(
            agrees,
            "singular_points",
            Proved::FoundAgain,
            Flaw::OtherSingularPoints,
        );
    }
    if let Some(orders) = &stated.torsion {
        let orders: Vec<BigInt> = orders.iter().copied().map(BigInt::from).collect();
        match whole_torsion(&saved.model) {
            Some(own) => {
                _ = report.decide(
                    own == orders,
                    "torsion",
                    Proved::WholeTorsion,
                    Flaw::OtherTorsion,
                )
            }
            None => report.skip("torsion", Unchecked::NotFoundAgain),
        }
    }
    obstructions(report, saved, &derivation.reduction);
}

/// Proves that each saved point under a key lies on the model, and is the image of its `input`. Returns the points of
/// the model, unless some saved point is not on the model.
pub(super) fn images_on_model(
    report: &mut Report,
    key: &str,
    derivation: &Derivation,
    stated: &[SavedPoint],
) -> Option<Vec<CurvePoint<Fraction>>> {
    let model = &derivation.model.equation;
    let mut images = Vec::new();
    for (index, point) in stated.iter().enumerate() {
        let Some(image) = on_model(model, &point.curve) else {
            report.refute(format!("{key}[{index}].curve"), Flaw::NotOnModel);
            return None;
        };
        images.push(image);
    }
    if stated.iter().any(|point| point.input.is_some()) {
        // The saved model fixes the isomorphism only up to an automorphism, such as y ↦ −y.
        let own_images: Vec<_> = stated
            .iter()
            .map(|point| images_of_input(derivation, point))
            .collect();
        let takes_each = |automorphism: &WeierstrassIsomorphism| {
            own_images
                .iter()
                .zip(&images)
                .all(|(candidates, image)| match candidates {
                    Some(candidates) => candidates
                        .iter()
                        .any(|own| automorphism.image(own) == *image),
                    None => true,
                })
        };
        let agrees = WeierstrassIsomorphism::between(model, model)
            .iter()
            .any(takes_each);
        report.decide(
            agrees,
            key,
            Proved::InputsGoToImages,
            Flaw::InputGoesElsewhere,
        );
    }
    Some(images)
}

/// The point with some homogeneous coordinates, if it lies on the model.
fn on_model(model: &Weierstrass, coordinates: &[Fraction]) -> Option<CurvePoint<Fraction>> {
    if coordinates.len() != 3 || coordinates.iter().all(Fraction::is_zero) {
        return None;
    }
    let point: Point = Fraction::clear(coordinates).1.into();
    model
        .cubic()
        .at(&point)
        .is_zero()
        .then(|| curve_point(&point))
}

/// The images that the `input` of a saved point may have, if it has an input: that of its branch, or else those of all.
fn images_of_input(
    derivation: &Derivation,
    point: &SavedPoint,
) -> Option<Vec<CurvePoint<Fraction>>> {
    let images = derivation
        .forward(point.input.as_ref()?)
        .unwrap_or_default();
    let is_meant = |(index, _): &(usize, &Point)| {
        point
            .branch
            .is_none_or(|branch| branch == index + 1 && images.len() > 1)
    };
    Some(
        images
            .iter()
            .enumerate()
            .filter(is_meant)
            .map(|(_, image)| curve_point(image))
            .collect(),
    )
}

fn orders(
    report: &mut Report,
    model: &Weierstrass,
    images: &[CurvePoint<Fraction>],
    stated: &[Order],
) {
    report.prove("points", Proved::Orders, |report| {
        for (index, (image, stated)) in images
            .iter()
            .zip(stated)
            .enumerate()
            .filter(|(_, (_, stated))| **stated != Order::Unknown)
        {
            let field = format!("points[{index}].order");
            match order(model, image) {
                Order::Unknown => report.skip(&field, Unchecked::NotFoundAgain),
                own => _ = report.require(own == *stated, field, Flaw::OtherOrder),
            }
        }
    });
}

/// The orders of the cyclic factors of the torsion group, over ℚ and over a finite field.
fn whole_torsion(model: &Weierstrass) -> Option<Vec<BigInt>> {
    if model.ring().is_finite_field() {
        nagell_arithmetic::recheck::finite_group(model).torsion()
    } else if model.has_integer_coefficients() {
        Some(
            Torsion::over_rationals(model)
                .orders()
                .into_iter()
                .map(BigInt::from)
                .collect(),
        )
    } else {
        None
    }
}

/// Whether two lists without repeats hold the same points of a derivation's curve. `listed` is in standard coordinates.
pub(super) fn are_same_points(derivation: &Derivation, listed: &[Point], own: &[Point]) -> bool {
    listed.len() == own.len()
        && own
            .iter()
            .all(|point| listed.contains(&derivation.curve().standard(point)))
}
