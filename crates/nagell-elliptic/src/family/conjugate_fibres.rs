//! A quick test of a candidate section modulo p, on some fibres over the field with p² elements.
//!
//! A small prime leaves the sieve few fibres to test on, so many interpolations pass that are no sections. Each
//! non-residue n gives a further fibre, over t = √n. An element of that field is a square if and only if its norm is.

use nagell_poly::{Dense, Residue};

use super::sieve::squares;

/// The element c₀ + c₁·√n.
type Element = [u64; 2];

/// The curves y² = x³ + a·x + b over the square roots of the non-residues.
pub(super) struct ConjugateFibres {
    p: u64,
    is_square: Vec<bool>,
    /// Each non-residue n, with the values of a and b at √n.
    fibres: Vec<(u64, Element, Element)>,
}

impl ConjugateFibres {
    pub fn new(p: u64, a: &Dense<Residue>, b: &Dense<Residue>) -> Self {
        let is_square = squares(p);
        let [a, b] = [a, b]
            .map(|poly| -> Vec<u64> { poly.coefficients().iter().map(|c| c.value()).collect() });
        let non_residues = (1..p).filter(|&n| !is_square[n as usize]);
        let fibres = non_residues
            .map(|n| (n, at_root(&a, n, p), at_root(&b, n, p)))
            .collect();
        ConjugateFibres {
            p,
            is_square,
            fibres,
        }
    }

    /// Whether the polynomial with these coefficients gives the x of a point on each fibre.
    pub fn allow(&self, coefficients: &[u64]) -> bool {
        let p = self.p;
        self.fibres.iter().all(|&(n, a, b)| {
            let x = at_root(coefficients, n, p);
            let times_x_plus = |[c0, c1]: Element, [d0, d1]: Element| {
                [
                    (c0 * x[0] + n * c1 * x[1] + d0) % p,
                    (c0 * x[1] + c1 * x[0] + d1) % p,
                ]
            };
            let [c0, c1] = times_x_plus(times_x_plus(x, a), b);
            let norm = (c0 * c0 + (p - n) * c1 * c1) % p;
            self.is_square[norm as usize]
        })
    }
}

/// The value at √n of the polynomial with these coefficients, from the constant up, by Horner's rule.
fn at_root(coefficients: &[u64], n: u64, p: u64) -> Element {
    let step = |[c0, c1]: Element, coefficient: &u64| [(c1 * n + coefficient) % p, c0];
    coefficients.iter().rev().fold([0, 0], step)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_section_is_allowed_and_most_other_polynomials_are_not() {
        // The curve y² = x³ + a·x + b has the section (t² + 3t + 5, 2t³ + 1), by the choice of b.
        let poly = |coefficients: &[u64]| {
            Dense::new(coefficients.iter().map(|&c| Residue::new(c, 11)).collect())
        };
        let (x, y, a) = (
            poly(&[5, 3, 1]),
            poly(&[1, 0, 0, 2]),
            poly(&[1, 7, 0, 0, 4]),
        );
        let b = &(&y * &y) - &(&(&(&x * &x) + &a) * &x);
        let fibres = ConjugateFibres::new(11, &a, &b);
        assert!(fibres.allow(&[5, 3, 1]));
        let allowed = (0..1331)
            .filter(|n| fibres.allow(&[n % 11, n / 11 % 11, n / 121]))
            .count();
        assert!(allowed < 1331 / 16, "{allowed}");
    }
}
