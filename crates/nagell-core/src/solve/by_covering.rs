//! Whether a curve has a point, by its n-covering of the Jacobian.
//!
//! The rational points of the curve map onto one whole class of E(ℚ) modulo n, if there are any. So it is enough to
//! look for a preimage of one point of each class.

use nagell_elliptic::Torsion;
use nagell_elliptic::group::CurvePoint;
use nagell_poly::projective::Chart;
use nagell_poly::{Budget, Fraction, shares};

use crate::derive::Derivation;

/// So many classes are tried, for each unit of effort.
const CLASSES: usize = 600;

pub(super) enum Covered {
    /// A point, as the user would write it.
    Point(Vec<Fraction>),
    /// No class of the known points has a preimage under the covering of this degree.
    Nothing(u64),
    Undecided,
}

/// Tries the classes of the group that some independent points and the torsion generate.
pub(super) fn decide(
    answer: &Derivation,
    basis: &[CurvePoint<Fraction>],
    torsion: &Torsion,
    effort: u32,
) -> Covered {
    let model = &answer.model.equation;
    let Some((small, onto)) = answer.reduction.small() else {
        return Covered::Undecided;
    };
    let reduced = if answer.is_over_rationals() {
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
    let (n, group) = (reduced.degree() as i64, model.group());
    let finite = torsion
        .factors
        .iter()
        .map(|(point, order)| (point, num_integer::gcd(n, i64::from(*order))));
    let (points, orders): (Vec<_>, Vec<_>) =
        basis.iter().map(|point| (point, n)).chain(finite).unzip();
    let points: Vec<_> = points.into_iter().cloned().collect();
    let mut classes = vec![Vec::new()];
    for order in orders {
        let longer = |weight: i64| {
            classes
                .iter()
                .map(move |class| [&class[..], &[weight]].concat())
        };
        classes = [0, 1, -1, 2][..order as usize]
            .iter()
            .copied()
            .flat_map(longer)
            .collect();
        if classes.len() > CLASSES * effort as usize {
            return Covered::Undecided;
        }
    }
    let preimage = |class: &Vec<i64>| reduced.preimage(model, &group.combination(&points, class));
    match classes.iter().find_map(preimage) {
        None => Covered::Nothing(reduced.degree()),
        Some(point) => {
            let own = chart
                .at(&point)
                .and_then(|image| answer.reduction.point_over(&onto, &image));
            own.map_or(Covered::Undecided, Covered::Point)
        }
    }
}
