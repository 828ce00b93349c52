//! Solutions that differ only by the sign changes that keep the equations, folded into one line with ±.
//!
//! The signs in a line are independent: (1 : ±1 : ±1) stands for four solutions. A line never stands for a point that is not
//! listed, so the lines give the list back exactly.

use std::collections::BTreeSet;

use nagell_core::Curve;
use nagell_core::geometry::Point;

/// One line of a folded list.
pub(super) struct Line<'a> {
    /// The first solution that the line stands for.
    pub point: &'a Point,
    /// The coordinates that have both signs.
    pub signed: Vec<usize>,
    /// Whether the whole point has both signs too, as it may on an affine curve.
    pub has_negative: bool,
}

/// The lines for some solutions of a curve, in the order of their first solutions.
pub(super) fn folded<'a>(curve: &Curve, points: &'a [Point]) -> Vec<Line<'a>> {
    let mut remaining: BTreeSet<Point> = points.iter().map(|point| curve.standard(point)).collect();
    let mut lines = Vec::new();
    for point in points {
        let first = curve.standard(point);
        if !remaining.remove(&first) {
            continue;
        }
        let symmetric: BTreeSet<Point> = curve
            .sign_changes(&first)
            .iter()
            .map(|own| curve.standard(own))
            .collect();
        let mut covered = vec![first];
        // Doubles the line by negating some coordinates, if that gives only solutions that no line has yet.
        let mut double = |negated: &[usize]| {
            let images: Vec<Point> = covered
                .iter()
                .map(|own| with_negated(curve, own, negated))
                .collect();
            let is_new = images
                .iter()
                .all(|image| symmetric.contains(image) && remaining.contains(image));
            if is_new {
                images.iter().for_each(|image| _ = remaining.remove(image));
                covered.extend(images);
            }
            is_new
        };
        // The last coordinates come first, so that a projective point keeps its first coordinate positive.
        let all: Vec<usize> = (0..curve.variables()).rev().collect();
        let signed: Vec<usize> = all
            .iter()
            .copied()
            .filter(|&coordinate| double(&[coordinate]))
            .collect();
        let has_negative = curve.is_affine && double(&all);
        lines.push(Line {
            point,
            signed,
            has_negative,
        });
    }
    lines
}

/// A point with some of its coordinates negated, in standard coordinates.
fn with_negated(curve: &Curve, point: &Point, negated: &[usize]) -> Point {
    let coordinate = |(index, c): (usize, &nagell_poly::Poly)| {
        if negated.contains(&index) {
            -c
        } else {
            c.clone()
        }
    };
    curve.standard(&point.iter().enumerate().map(coordinate).collect::<Point>())
}
