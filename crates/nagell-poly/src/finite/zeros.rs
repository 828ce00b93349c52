//! The roots of a polynomial over a finite field whose elements fit in one word. FLINT's routine would need a
//! conversion in the inner loop of the searches.
//!
//! The gcd with x^q − x is the product of the linear factors. Its gcds with (x + a)^((q − 1)/2) − 1, for one shift a
//! after another, then split it (Cantor and Zassenhaus, Math. Comp. 36, 1981).

use super::residue::Residue;
use crate::field::dense::Dense;
use crate::field::element::Field;

impl Dense<Residue> {
    /// One root, if there is any. The characteristic must be odd.
    pub fn root(&self) -> Option<Residue> {
        self.splitting()?.next()
    }

    /// The distinct roots of a polynomial that is not 0. The characteristic must be odd.
    pub fn roots(&self) -> Vec<Residue> {
        self.splitting().into_iter().flatten().collect()
    }

    /// The roots one by one, by the method of Cantor and Zassenhaus.
    fn splitting(&self) -> Option<impl Iterator<Item = Residue>> {
        let one = self
            .coefficients()
            .last()
            .filter(|_| self.degree() > 0)?
            .int(1);
        let linear = self
            .gcd(&(&self.monic().power_of_linear(one.int(0), one.order()) - &Dense::term(one, 1)));
        let (mut parts, mut shift) = (vec![linear], 0);
        Some(std::iter::from_fn(move || {
            loop {
                let part = parts.pop().filter(|part| part.degree() > 0)?;
                if part.degree() == 1 {
                    return Some(-part.coefficients()[0]);
                }
                let half = part.gcd(
                    &(&part.power_of_linear(one.element(shift), one.order() / 2)
                        - &Dense::term(one, 0)),
                );
                parts.extend(
                    [part.divide(&half).0, half]
                        .into_iter()
                        .filter(|part| part.degree() > 0),
                );
                shift += 1;
            }
        }))
    }

    /// A power of x + `shift` modulo this polynomial, which must be monic. This is the inner loop of the searches, so
    /// it works in place.
    fn power_of_linear(&self, shift: Residue, exponent: u64) -> Self {
        let (n, zero) = (self.degree(), shift.int(0));
        Residue::charge(2 * n * n * exponent.ilog2() as usize * shift.cost());
        let (mut power, mut next) = (vec![zero; 2 * n], vec![zero; 2 * n]);
        power[0] = shift.int(1);
        for bit in (0..=exponent.ilog2()).rev() {
            next.fill(zero);
            (0..n).for_each(|i| power[i].add_multiples(&mut next[i..], &power[..n]));
            if exponent >> bit & 1 == 1 {
                (0..2 * n).rev().for_each(|i| {
                    next[i] = next[i] * shift + if i > 0 { next[i - 1] } else { zero }
                });
            }
            (n..2 * n).rev().for_each(|top| {
                (-next[top]).add_multiples(&mut next[top - n..top], self.coefficients())
            });
            std::mem::swap(&mut power, &mut next);
        }
        Dense::new(power[..n].to_vec())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::elimination::{Echelon, kernel};

    const PRIME: u64 = 10_007;

    fn vector(rng: &mut fastrand::Rng, length: usize) -> Vec<Residue> {
        (0..length)
            .map(|_| Residue::new(rng.u64(1..PRIME), PRIME))
            .collect()
    }

    #[test]
    fn planted_roots_and_factors_are_recovered() {
        let mut rng = fastrand::Rng::with_seed(1);
        let one = Residue::new(1, PRIME);
        for degree in 1..20 {
            let mut roots = vector(&mut rng, degree);
            let common = roots.iter().fold(Dense::term(one, 0), |product, &root| {
                &product * &Dense::new(vec![-root, one])
            });
            let [a, b] = [5, 7].map(|length| Dense::new(vector(&mut rng, length)));
            assert_eq!((&a * &common).gcd(&(&b * &common)), common);
            assert_eq!(
                (&(&b * &common) + &a.truncated(degree)).divide(&common),
                (b.clone(), a.truncated(degree))
            );
            assert_eq!(
                (&a * &a.inverse_modulo(&b).unwrap()).remainder(&b),
                Dense::term(one, 0)
            );
            assert_eq!(a.over_below(&b, 9).unwrap().times_below(&b, 9), a);
            let mut found = (&common * &common).roots();
            found.sort();
            roots.sort();
            roots.dedup();
            assert_eq!(found, roots);
        }
    }

    #[test]
    fn elimination_recovers_a_planted_relation() {
        let mut rng = fastrand::Rng::with_seed(2);
        for count in 1..8 {
            let mut vectors: Vec<_> = (0..count).map(|_| vector(&mut rng, 9)).collect();
            let mut weights = vector(&mut rng, count);
            let mut last = vec![Residue::new(0, PRIME); 9];
            vectors
                .iter()
                .zip(&weights)
                .for_each(|(row, weight)| Residue::add_multiple(&mut last, &-*weight, row));
            vectors.push(last);
            weights.push(Residue::new(1, PRIME));
            assert_eq!(kernel(&vectors), [weights]);
            let mut span = Echelon::new(9);
            vectors.into_iter().for_each(|row| _ = span.insert(row));
            assert_eq!(span.rank(), count);
        }
    }
}
