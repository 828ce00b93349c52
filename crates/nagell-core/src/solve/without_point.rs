//! Whether a curve with no known point has one, by its n-covering of the Jacobian.
//!
//! The rational points of the curve map onto one whole class of E(ℚ) modulo n, if there are any. So it is enough to
//! look for a preimage of one point of each class. See Cassels, Lectures on Elliptic Curves, chapters 20 to 23.

use nagell_arithmetic::evidence::{Candidates, Completion, Step};
use nagell_arithmetic::saturated::SaturatedBasis;
use nagell_arithmetic::walk::classes_modulo;
use nagell_elliptic::Torsion;
use nagell_elliptic::group::CurvePoint;
use nagell_poly::projective::Chart;
use nagell_poly::{Budget, Fraction, shares};

use super::{Listing, SolutionSet, Wanted};
use crate::derive::{Derivation, Failure};

/// At most this many classes are tried, for each unit of effort.
const CLASSES: usize = 600;

/// What the covering has shown.
pub(crate) enum Covered {
    /// The curve has this point, written as the user would write it.
    Point(Vec<Fraction>),
    /// No class of the given points has a rational preimage under the n-covering with this n.
    NoClassLifts(u64),
    /// The covering could not be used.
    Undecided,
}

/// Tries each class of a saturated subgroup. If that subgroup has the full rank and no class lifts, there is no point.
pub(crate) fn try_each_class(
    derivation: &Derivation,
    basis: &SaturatedBasis,
    effort: u32,
) -> Covered {
    lift_some_class(derivation, basis.points(), basis.torsion(), effort)
}

/// Looks for a point with generators that are not known to be saturated. They may miss a class, so failing to find a
/// point shows nothing.
pub(super) fn look_for_point(
    derivation: &Derivation,
    generators: &[CurvePoint<Fraction>],
    torsion: &Torsion,
    effort: u32,
) -> Covered {
    match lift_some_class(derivation, generators, torsion, effort) {
        Covered::Point(point) => Covered::Point(point),
        Covered::NoClassLifts(_) | Covered::Undecided => Covered::Undecided,
    }
}

fn lift_some_class(
    derivation: &Derivation,
    generators: &[CurvePoint<Fraction>],
    torsion: &Torsion,
    effort: u32,
) -> Covered {
    let model = &derivation.model.equation;
    let Some((small, onto)) = derivation.reduction.small() else {
        return Covered::Undecided;
    };
    // Preimages are found far more quickly on a model with small coefficients.
    let reduced = if derivation.is_over_rationals() {
        Budget::current()
            .share(shares::REDUCING)
            .run(|| small.minimised_and_reduced())
    } else {
        let identity = Chart::identity(model.ring(), small.forms().1);
        Ok((small, identity))
    };
    let Ok((reduced, chart)) = reduced else {
        return Covered::Undecided;
    };
    let n = reduced.degree();
    let Some(mut classes) =
        classes_modulo(model, generators, torsion, n, CLASSES * effort as usize)
    else {
        return Covered::Undecided;
    };
    let Some(point) = classes.find_map(|class| reduced.preimage(model, &class)) else {
        return Covered::NoClassLifts(n);
    };
    let on_input = chart
        .at(&point)
        .and_then(|image| derivation.reduction.point_over(&onto, &image));
    on_input.map_or(Covered::Undecided, Covered::Point)
}

/// Looks at a curve with no known point: first for a local obstruction, and then by `use_covering`. If a point comes to
/// light, the derivation gains its maps, and the listing is empty. Otherwise the listing holds the only solutions
/// that are known, which are singular or isolated points.
pub(super) fn examine(
    derivation: &mut Derivation,
    wanted: Wanted,
    use_covering: impl FnOnce(&Derivation) -> Covered,
) -> Result<Listing, Failure> {
    let mut listing = Listing::default();
    let obstructions = derivation
        .unpointed()
        .and_then(|known| known.obstructions.as_ref());
    if let Some(place) = obstructions.and_then(|known| known.places.first()) {
        listing.evidence.steps.push(Step::LocalObstruction {
            place: place.clone(),
        });
        if let Completion::PAdic(p) = place {
            listing.evidence.rest_on_primes([p]);
        }
    } else {
        match use_covering(derivation) {
            Covered::Point(point) => {
                *derivation = derivation.with_point(point)?;
                return Ok(listing);
            }
            Covered::NoClassLifts(n) => listing.evidence.steps.push(Step::Covering { n }),
            Covered::Undecided => {}
        }
    }
    listing.exhaust(
        Candidates::SingularPoints,
        &SolutionSet::new(derivation, wanted)?,
    );
    Ok(listing)
}
