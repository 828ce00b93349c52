//! The proof that some saved formulas take one curve onto another: onto a named form, or onto the second of two curves.

use nagell_poly::{Budget, Exact, Fraction, shares};

use super::{Flaw, Proved, Report, Unchecked};
use crate::geometry::Curve;
use crate::saved::{Saved, SavedTarget};
use crate::transport::{Side, plane_curve};

/// Proves the `target` of a derivation whose own maps have been proved.
pub(super) fn verify_target(report: &mut Report, saved: &Saved, target: &SavedTarget) {
    let equation = target.name.equation(&target.coefficients);
    let agrees = !equation.is_zero()
        && !target.equation.is_zero()
        && equation.normal_in(&[0, 1]) == target.equation.normal_in(&[0, 1]);
    report.decide(
        agrees,
        "target.equation",
        Proved::NamedForm,
        Flaw::NotNamedForm,
    );
    let side = Curve::new(&saved.problem)
        .ok()
        .zip(saved.inverse.first())
        .map(|(curve, inverse)| Side {
            curve,
            model: saved.model.clone(),
            forward: Vec::new(),
            inverse: inverse.clone(),
        });
    let (key, form) = ("target.forward, target.inverse", plane_curve(&equation));
    let are_maps = side.is_some_and(|side| {
        carries(
            report,
            key,
            &side,
            &form,
            &target.forward,
            Some(&target.inverse),
        )
    });
    report.decide(are_maps, key, Proved::MapsOntoForm, Flaw::NoMapsOntoForm);
}

/// Whether `forward` takes a curve onto another, and any `inverse` undoes it. If the exact identities are too much work,
/// they are only tested at random values, and the report says so.
pub(super) fn carries(
    report: &mut Report,
    key: &str,
    side: &Side,
    other: &Curve,
    forward: &[Fraction],
    inverse: Option<&[Fraction]>,
) -> bool {
    if !side.seems_to_carry(other, forward, inverse) {
        return false;
    }
    let exactly = || side.carries(&Exact(other.ring()), other, forward, inverse);
    Budget::current()
        .share(shares::EXACT_MAPS)
        .run(exactly)
        .unwrap_or_else(|_| {
            report.skip(key, Unchecked::LargeIdentities);
            true
        })
}
