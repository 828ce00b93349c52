//! A plane cubic.

use nagell_poly::Poly;

use super::{Embedding, Input, Recognised, Shape};
use crate::genus_one::Smooth;
use crate::geometry::linear::{hessian, is_zero};
use crate::geometry::{Refusal, singular_points};

pub(super) fn recognise(input: &Input) -> Recognised {
    let Some(cubic) = input.plane().filter(|_| input.degrees == [3]) else {
        return Ok(None);
    };
    let Some(embedding) = Embedding::new(Smooth::Cubic(cubic.clone()), None) else {
        input.require_irreducible(cubic)?;
        return Err(describe(cubic));
    };
    embedding.of_shape(Shape::PlaneCubic)
}

/// The refusal for an irreducible cubic whose discriminant vanishes.
fn describe(cubic: &Poly) -> Refusal {
    let is_tame = cubic.ring().is_tame();
    match singular_points(cubic).into_iter().next() {
        Some(point)
            if is_tame
                && hessian(cubic, 3)
                    .iter()
                    .all(|row| is_zero(&crate::geometry::compose(row, &point))) =>
        {
            Refusal::Conjugate
        }
        Some(point) => Refusal::Singular(point),
        // The one singular point of a geometrically irreducible cubic is rational, unless it is inseparable.
        None if is_tame => Refusal::Conjugate,
        None => Refusal::Degenerate,
    }
}
