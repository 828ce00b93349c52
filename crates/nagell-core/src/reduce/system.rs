//! Recognising any system of equations. The system is split into components. If exactly one component is more than a
//! point, and that component is a curve, it is projected to a plane.

use nagell_poly::{Fraction, Poly};

use super::{Input, Planar, Projection, Recognised, Shape, is_of_genus_one};
use crate::geometry::{
    Chart, Component, Curve, Part, Refusal, components, coordinates, homogenise,
};

/// A component on which the coordinate `patch` is 1, and all later coordinates are 0.
pub(super) struct Piece {
    patch: usize,
    component: Component,
}

pub(super) fn recognise(input: &Input) -> Recognised {
    let piece = only_curve(input)?;
    let Some((form, to_curve, from_curve)) = piece.plane(input.curve.weights.len()) else {
        return Err(Refusal::genus(0));
    };
    Ok(Some((
        Shape::System,
        Planar::onto(&form, &to_curve, &from_curve, piece.component.guards)?,
    )))
}

/// The curve of a system, as the image of a plane curve. A component that one unknown parametrises is the image of the
/// line y = 0.
pub(super) fn projection(input: &Input) -> Result<Projection, Refusal> {
    let (piece, n) = (only_curve(input)?, input.curve.weights.len());
    let (form, to_curve, from_curve) = piece.plane(n).unwrap_or_else(|| piece.line(n));
    Ok(Projection {
        form,
        to_curve,
        from_curve,
    })
}

/// The one component that is not a point, if it is a curve.
pub(super) fn only_curve(input: &Input) -> Result<Piece, Refusal> {
    let n = input.curve.weights.len();
    let patches = if input.curve.is_affine {
        n - 1..n
    } else {
        1..n
    };
    let mut pieces: Vec<Piece> = patches
        .rev()
        .flat_map(|patch| pieces(input, patch))
        .collect();
    let ring = input.curve.ring();
    let holds_vertex = !input.curve.is_affine
        && input
            .equations
            .iter()
            .all(|e| e.at(&crate::geometry::Point::axis(ring, n, 0)).is_zero());
    match pieces.iter().map(|piece| piece.component.dimension()).max() {
        None if !holds_vertex => return Err(Refusal::Empty),
        None | Some(0) => return Err(Refusal::Finite),
        Some(1) => pieces.retain(|piece| piece.component.dimension() == 1),
        Some(dimension) => return Err(Refusal::Dimension(dimension)),
    }
    if pieces.len() == 1 {
        Ok(pieces.remove(0))
    } else {
        Err(Refusal::Components(
            pieces.iter().map(|piece| piece.part(n)).collect(),
        ))
    }
}

fn pieces(input: &Input, patch: usize) -> Vec<Piece> {
    let ring = input.curve.ring();
    let fixed: Vec<_> = (patch..input.curve.weights.len())
        .map(|index| (index, ring.int((index == patch).into())))
        .collect();
    let restricted = |polys: &[Poly]| {
        polys
            .iter()
            .map(|poly| poly.substitute(&fixed))
            .collect::<Vec<_>>()
    };
    let found = components(
        &restricted(input.equations),
        &(0..patch).collect::<Vec<_>>(),
        &restricted(input.nonzero),
    );
    found
        .into_iter()
        .map(|component| Piece { patch, component })
        .collect()
}

impl Piece {
    /// The equation of the component's plane model, with the charts from that plane and to it. Returns `None` if the
    /// component is parametrised by one unknown, and so has genus 0.
    fn plane(&self, n: usize) -> Option<(Poly, Chart, Chart)> {
        let Component {
            free,
            equations,
            projection,
            ..
        } = &self.component;
        let ([x, y], equation) = (&free[..], equations.first()?) else {
            return None;
        };
        let (ring, [first, second]) = (equation.ring(), coordinates(equation.ring()));
        let renamed = |poly: &Poly| poly.substitute(&[(*x, first.clone()), (*y, second.clone())]);

        let from_curve = [
            projection[0].clone(),
            projection[1].clone(),
            ring.variable(self.patch),
        ];
        Some((
            homogenise(&[renamed(equation)], 2).remove(0),
            self.chart_to_curve(n, renamed),
            from_curve.into(),
        ))
    }

    /// The line y = 0 with the charts from its plane and to it, for a component that one unknown parametrises.
    fn line(&self, n: usize) -> (Poly, Chart, Chart) {
        let (unknown, projection) = (self.component.free[0], &self.component.projection[0]);
        let ring = projection.ring();
        let renamed = |poly: &Poly| poly.substitute(&[(unknown, ring.variable(0))]);
        let from_curve = [projection.clone(), ring.zero(), ring.variable(self.patch)];
        (
            ring.variable(1),
            self.chart_to_curve(n, renamed),
            from_curve.into(),
        )
    }

    /// The n coordinates of the curve as forms on the plane. `renamed` writes the free unknowns as x and y.
    fn chart_to_curve(&self, n: usize, renamed: impl Fn(&Poly) -> Poly) -> Chart {
        let (denominator, tops) = Fraction::clear(&self.component.values);
        let mut to_curve: Vec<Poly> = tops.iter().chain([&denominator]).map(renamed).collect();
        to_curve.resize(n, denominator.ring().zero());
        homogenise(&to_curve, 2).into()
    }

    fn part(&self, n: usize) -> Part {
        let Component {
            free,
            equations,
            values,
            projection,
            ..
        } = &self.component;
        let ring = projection[0].ring();
        let back: Vec<(usize, Poly)> = free
            .iter()
            .copied()
            .zip(projection.iter().cloned())
            .collect();
        let at = |poly: &Poly| poly.substitute(&back);
        let solved = values.iter().enumerate().map(|(index, value)| {
            ring.variable(index) * at(value.denominator()) - at(value.numerator())
        });
        let affine = equations
            .iter()
            .map(at)
            .chain(solved)
            .filter(|equation| !equation.is_zero());
        let forms = affine.flat_map(|equation| homogenise(&[equation.normal()], self.patch));
        let plane = self.plane(n).map(|(form, ..)| Curve {
            equations: vec![form],
            weights: vec![1; 3],
            is_affine: false,
        });
        Part {
            equations: forms
                .chain((self.patch + 1..n).map(|index| ring.variable(index)))
                .collect(),
            multiplicity: 1,
            has_genus_one: plane.is_some_and(|curve| is_of_genus_one(curve, &[])),
        }
    }
}
