//! The projection of a plane curve to the x-line: coordinates in which it is separable, and the fibres where it may be
//! singular.

use nagell_poly::{Dense, Field, Poly, Residue, Scalars};

use crate::geometry::at_values::{plain_parameters, solve};
use crate::geometry::{affine, coordinates};

/// If the bits of the coefficients times the square of the degree exceed this number, the discriminant is quicker to
/// compute modulo primes than exactly.
const LONG_RESULTANT: u64 = 20_000;

/// The repeated factors of the discriminant in y, each with an upper bound on its multiplicity.
///
/// With parameters or long numbers, their product is interpolated from values modulo primes, because it is far shorter
/// than the discriminant. With `is_proved` it is always computed exactly.
pub(super) fn fibres(equation: &Poly, is_proved: bool) -> Vec<(Poly, u32)> {
    let (ring, rows) = (equation.ring(), equation.coefficients_in(1));
    // In characteristic p the derivative may lose degree.
    let lost = equation.degree(1) - 1 - equation.derivative(1).degree(1);
    let is_long = equation.coefficient_bits() * equation.degree(1).pow(2) > LONG_RESULTANT;
    let modular = |at: &nagell_poly::Specialisation| {
        let rows: Vec<Dense<_>> = rows.iter().map(|row| at.dense(row, 0)).collect();
        let [resultant] = at.interpolate(|x| {
            Residue::charge(3 * rows.iter().map(Dense::degree).sum::<usize>());
            let column = Dense::new(rows.iter().map(|row| row.at(&x)).collect());
            [column.resultant(&column.derivative(), &at.one())
                * rows[rows.len() - 1].at(&x).pow(lost)]
        })?;
        let discriminant = resultant.divide(rows.last()?).0;
        Some(vec![
            discriminant
                .gcd(&discriminant.derivative())
                .coefficients()
                .to_vec(),
        ])
    };
    let parameters = plain_parameters(ring, &[equation])
        .filter(|parameters| (is_long || !parameters.is_empty()) && !is_proved);
    let interpolated = parameters.and_then(|parameters| {
        nagell_poly::interpolate(ring.free(), &parameters, equation.digest(), &modular)
    });
    let repeated = interpolated
        .map(|found| ring.free().polynomial(&found[0], 0))
        .unwrap_or_else(|| {
            let lead = equation.leading_in(1);
            let discriminant =
                equation.resultant(&equation.derivative(1), 1) * lead.pow(lost) / lead;
            // Over an extension the remainders of Euclid's algorithm swell, so the gcd is interpolated too.
            let by_images = || {
                let found = solve!(&[&discriminant], |scalars| {
                    let dense = scalars.dense(&discriminant, 0);
                    Some(vec![dense.gcd(&dense.derivative()).coefficients().to_vec()])
                });
                found.map(|vectors| ring.polynomial(&vectors[0], 0))
            };
            let quick = (discriminant.has_generators() && !is_proved)
                .then(by_images)
                .flatten();
            quick.unwrap_or_else(|| discriminant.gcd_in(&discriminant.derivative(0), &[0]))
        });
    // A factor of multiplicity m in the discriminant has multiplicity m − 1 or m in the gcd. The factors need not be
    // irreducible over an extension, since `closure.rs` splits a factor where it must.
    let factors = if equation.has_generators() {
        repeated
    } else {
        repeated.freed()
    }
    .factor_in(&[0]);
    factors
        .into_iter()
        .map(|(factor, multiplicity)| (factor.in_ring(ring), multiplicity + 1))
        .collect()
}

/// A linear change of the plane, and its inverse.
pub(super) type LinearChange = [[Poly; 3]; 2];

/// The affine equation of a form, after the simplest linear change that makes y separable over x. A change that gives y
/// degree 3 or more is preferred.
pub(super) fn in_good_coordinates(given: &Poly) -> Option<(Poly, LinearChange)> {
    let ring = given.ring();
    let [x, y, z] = coordinates(ring);
    let shear = |n: u64| {
        [
            [&x + ring.element(n) * &y, y.clone(), z.clone()],
            [&x - ring.element(n) * &y, y.clone(), z.clone()],
        ]
    };
    let exchanges = [[&x, &y, &z], [&y, &x, &z], [&x, &z, &y], [&z, &y, &x]]
        .map(|order| [(); 2].map(|()| order.map(Poly::clone)));
    let lift = [
        [x.clone(), y.clone(), &z + &y],
        [x.clone(), y.clone(), &z - &y],
    ];
    let changes: Vec<LinearChange> = exchanges
        .into_iter()
        .chain((1..6).map(shear))
        .chain([lift])
        .collect();
    let suitable = |least: u64, changes: &[LinearChange]| {
        let moved = changes
            .iter()
            .map(|change| (affine(&given.at(&change[0])), change.clone()));
        moved
            .filter(|(f, _)| f.degree(1) >= least && f.degree(0) >= 1 && !f.derivative(1).is_zero())
            .min_by_key(|(f, _)| f.degree(1))
    };
    suitable(3, &changes[..2])
        .or_else(|| suitable(3, &changes))
        .or_else(|| suitable(2, &changes))
}
