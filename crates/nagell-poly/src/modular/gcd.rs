//! The gcd in many variables modulo a small prime. FLINT's sparse method can loop for ever there (its issue 2581).
//!
//! The gcd is computed in one variable at values of the others, interpolated, and checked by division, as in Zippel's
//! modular algorithm (EUROSAM 1979).

use crate::field::dense::Dense;
use crate::modular::interpolation::interpolate;
use crate::modular::specialisation::{Scalars, Specialisation};
use crate::ring::divisors::gcd;
use crate::ring::poly::Poly;

/// With fewer shared variables than this, FLINT is quicker, and has not been seen to loop.
const MANY_VARIABLES: usize = 5;

impl Poly {
    /// The gcd in normal form, if the polynomials are such that FLINT is not to be trusted with them.
    pub(crate) fn interpolated_gcd(&self, other: &Poly) -> Option<Poly> {
        let (a, b, ring) = (self, other, self.ring());
        if ring.word_modulus().is_none()
            || ring.variables() < MANY_VARIABLES
            || a.len().min(b.len()) < 2
        {
            return None;
        }
        let (a, b) = (a.freed(), b.freed());
        let degrees: Vec<u64> = a
            .degrees()
            .into_iter()
            .zip(b.degrees())
            .map(|(a, b)| a.min(b))
            .collect();
        let shared: Vec<usize> = (0..degrees.len())
            .filter(|&variable| degrees[variable] > 0)
            .collect();
        let main = shared
            .iter()
            .copied()
            .min_by_key(|&variable| degrees[variable])
            .filter(|_| shared.len() >= MANY_VARIABLES)?;

        let absent: Vec<usize> = (0..degrees.len())
            .filter(|&v| degrees[v] == 0 || is_plainly_absent(&a, &b, v))
            .collect();
        if a.involves_any(&absent) || b.involves_any(&absent) {
            let coefficients = [a.collect_in(&absent), b.collect_in(&absent)].concat();
            return Some(gcd(coefficients.iter().map(|(_, coefficient)| coefficient)).bound(ring));
        }

        // The gcd is that of the coefficients in the main variable, times a primitive part that is interpolated from
        // its images.
        let rows = [&a, &b].map(|poly| poly.coefficients_in(main));
        let content = gcd(rows.iter().flatten());
        let others: Vec<usize> = shared
            .into_iter()
            .filter(|&variable| variable != main)
            .collect();
        let image = |at: &Specialisation| {
            let [first, second] = rows
                .each_ref()
                .map(|row| Dense::new(row.iter().map(|c| at.value(c)).collect()));
            Some(vec![first.gcd(&second).coefficients().to_vec()])
        };
        // No image has too low a degree, so a candidate that divides both polynomials is their gcd.
        let coefficients = interpolate(ring.free(), &others, b.digest(), &image)?;
        let primitive = ring.free().polynomial(&coefficients[0], main);
        let divides_both = a.exact_div(&primitive).is_some() && b.exact_div(&primitive).is_some();
        divides_both.then(|| (content * primitive).normal().bound(ring))
    }
}

/// Whether an image over the prime field that keeps its degree proves that a variable does not occur in the gcd.
fn is_plainly_absent(a: &Poly, b: &Poly, variable: usize) -> bool {
    const DRAWS: u64 = 3;
    let (ring, mut rng) = (a.ring(), fastrand::Rng::with_seed(variable as u64));
    let Some(prime) = ring.word_modulus() else {
        return false;
    };
    (0..DRAWS).any(|_| {
        let at = Specialisation::new(
            prime,
            (0..ring.variables()).map(|_| rng.u64(1..prime)).collect(),
        );
        let first = at.dense(a, variable);
        first.degree() as u64 == a.degree(variable)
            && first.gcd(&at.dense(b, variable)).degree() == 0
    })
}
