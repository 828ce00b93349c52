//! Completing a point of which the user has named only some coordinates, by solving for the others.

use nagell_poly::{Fraction, Poly};

use crate::geometry::{Component, Problem, Refusal, components};

/// The simplest rational point with the coordinates `problem.named`.
pub(crate) fn named_point(problem: &Problem) -> Result<Vec<Fraction>, Refusal> {
    let named = &problem.named;
    let unknowns: Vec<usize> = (0..problem.variables.len())
        .filter(|index| named.iter().all(|(other, _)| other != index))
        .collect();
    let restricted = |poly: &Poly| {
        Fraction::from(poly.clone())
            .substitute(named)
            .expect("it has no denominator")
            .numerator()
            .clone()
    };
    let complete = |values: &[Fraction]| {
        let mut all: Vec<(usize, Fraction)> = unknowns
            .iter()
            .copied()
            .zip(values.iter().cloned())
            .chain(named.iter().cloned())
            .collect();
        all.sort_by_key(|(index, _)| *index);
        all.into_iter().map(|(_, value)| value).collect::<Vec<_>>()
    };
    if unknowns.is_empty() {
        return Ok(complete(&[]));
    }
    let found = components(
        &problem.equations.iter().map(restricted).collect::<Vec<_>>(),
        &unknowns,
        &[],
    );
    if found.iter().any(|component| component.dimension() > 0) {
        return Err(Refusal::ManyPoints);
    }
    let size = |point: &Vec<Fraction>| {
        let parts = || point.iter().flat_map(|c| [c.numerator(), c.denominator()]);
        (
            parts()
                .map(|part| part.len() as u64 * 64 + part.coefficient_bits())
                .sum::<u64>(),
            parts().filter(|part| part.is_negative()).count(),
        )
    };
    let rational = found
        .iter()
        .filter(|component| component.free.is_empty())
        .map(|component| complete(&component.values));
    rational.min_by_key(size).ok_or_else(|| {
        let degree = |component: &&Component| {
            component
                .equations
                .iter()
                .map(crate::geometry::total_degree)
                .product::<u64>()
        };
        found
            .iter()
            .min_by_key(degree)
            .map_or(Refusal::NoSuchPoint, |component| {
                Refusal::IrrationalPoint(component.equations.clone())
            })
    })
}
