//! The images of a point at which no chart may be defined.

use nagell_poly::Poly;

use crate::geometry::linear::is_zero;
use crate::geometry::{Map, Point, compose, differences, points_with};

/// The images of a point. A forward chart gives the image if one is defined there. Otherwise the images are the points
/// of the model that the inverse map sends to this point.
pub(crate) fn branch_images(map: &Map, point: &Point, cubic: &Poly) -> Vec<Point> {
    if let Some(image) = map.image(point) {
        let is_returned = map
            .preimage(&image)
            .is_some_and(|back| crate::geometry::same_point(&back, point, &map.source.0));
        return if is_returned && cubic.at(&image).is_zero() {
            vec![Point::reduced(&image)]
        } else {
            Vec::new()
        };
    }
    zeros(
        cubic,
        map.inverse
            .iter()
            .flat_map(|chart| differences(point, chart, &map.source.0))
            .collect(),
    )
}

/// The rational points of a Weierstrass curve at which some forms vanish, the one at infinity first.
pub(crate) fn zeros(cubic: &Poly, forms: Vec<Poly>) -> Vec<Point> {
    let infinity =
        Some(Point::infinity(cubic.ring())).filter(|infinity| is_zero(&compose(&forms, infinity)));
    let affine = crate::geometry::affine(cubic);
    // Modulo the curve each form is linear in y, which keeps the resultants small.
    let reduced = forms
        .iter()
        .map(|form| crate::geometry::affine(form).pseudo_remainder(&affine, 1));
    let mut finite = points_with(
        &[affine.clone()]
            .into_iter()
            .chain(reduced)
            .collect::<Vec<_>>(),
        3,
        &[(2, cubic.ring().one())],
    );
    finite.sort();
    infinity.into_iter().chain(finite).collect()
}
