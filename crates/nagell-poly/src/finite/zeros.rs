//! The roots of a polynomial over a finite field of one word. FLINT's would need a conversion in the searches' inner loop.

use super::residue::Residue;
use crate::field::dense::Dense;
use crate::field::element::Field;

impl Dense<Residue> {
    /// Some root, in an odd characteristic.
    pub fn root(&self) -> Option<Residue> {
        self.splitting()?.next()
    }

    /// The distinct roots of a polynomial that is not 0, in an odd characteristic.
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

    /// A power of x + `shift` modulo this, which is monic. It is the inner loop of searches, so it works in place.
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
                (-next[top]).add_multiples(&mut next[top - n..top], &self.coefficients())
            });
            std::mem::swap(&mut power, &mut next);
        }
        Dense::new(power[..n].to_vec())
    }
}
