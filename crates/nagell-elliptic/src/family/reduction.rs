//! Good reductions of a surface over ℚ(parameters).
//!
//! The parameters other than the base are given integer values, and the surface is reduced modulo a prime. A reduction
//! is used only if every fibre keeps its Kodaira type. The height of a section depends only on χ and on how it meets
//! the zero section and the fibres, so independent sections stay independent.

use nagell_poly::{Dense, Poly, Residue, Ring, Scalars, Specialisation, primes};

use super::fibres::Fibre;
use super::heights::ShortModel;
use crate::local::{Kodaira, Valuation};

/// The number of random choices for the other parameters that are tried at each prime.
const DRAWS: usize = 12;
/// Modulo a prime above this size, a sieve or a count of points would take too long.
const LARGEST_PRIME: u64 = 400;

/// A prime, and an integer for each parameter but the base.
#[derive(Clone)]
pub(super) struct Values {
    pub p: u64,
    pub base: usize,
    pub others: Vec<(usize, u64)>,
    at: Specialisation,
}

impl Values {
    /// Random values for the parameters, other than the base, that occur in `polys`. Very small values are avoided,
    /// since they often give special members.
    pub fn draw(ring: Ring, polys: &[Poly], base: usize, p: u64, rng: &mut fastrand::Rng) -> Self {
        let occurs = |&parameter: &usize| {
            parameter != base && polys.iter().any(|poly| poly.degree(parameter) > 0)
        };
        let others: Vec<(usize, u64)> = ring
            .parameters()
            .filter(occurs)
            .map(|s| (s, rng.u64(4 * p..40 * p)))
            .collect();
        let mut at = vec![0; ring.variables()];
        others.iter().for_each(|&(s, value)| at[s] = value % p);
        Values {
            p,
            base,
            others,
            at: Specialisation::new(p, at),
        }
    }

    /// The reduction of a polynomial in the parameters: a polynomial in the base modulo the prime.
    pub fn image(&self, poly: &Poly) -> Dense<Residue> {
        self.at.dense(poly, self.base)
    }

    /// A polynomial with these integers substituted for the parameters other than the base. It is not reduced modulo
    /// the prime.
    pub fn specialised(&self, poly: &Poly) -> Poly {
        let values: Vec<(usize, Poly)> = self
            .others
            .iter()
            .map(|&(s, value)| (s, poly.ring().int(value as i64)))
            .collect();
        poly.substitute(&values)
    }

    pub fn residue(&self, n: u64) -> Residue {
        Residue::new(n, self.p)
    }

    /// The square root of a polynomial modulo the prime, if it has one.
    pub fn square_root(&self, square: &Dense<Residue>) -> Option<Dense<Residue>> {
        let Some(&lead) = square.coefficients().last() else {
            return Some(Dense::default());
        };
        square.square_root(
            &(1..=self.p / 2)
                .map(|n| self.residue(n))
                .find(|&root| root * root == lead)?,
        )
    }
}

impl ShortModel {
    /// The reductions that keep all the fibre types, at the primes from `from` on, which must be above 3. At most
    /// `per_prime` are given for each prime.
    pub(super) fn reductions(&self, from: u64, per_prime: usize) -> impl Iterator<Item = Values> {
        let (ring, coefficients) = (self.a.ring(), [self.a.clone(), self.b.clone()]);
        primes(from)
            .take_while(|&p| p < LARGEST_PRIME)
            .flat_map(move |p| {
                let mut rng = fastrand::Rng::with_seed(p);
                let mut drawn: Vec<Values> = (0..DRAWS)
                    .map(|_| Values::draw(ring, &coefficients, self.surface.base, p, &mut rng))
                    .collect();
                drawn.dedup_by(|one, other| one.others == other.others);
                drawn
                    .into_iter()
                    .filter(|values| self.keeps_fibres(values))
                    .take(per_prime)
            })
    }

    fn keeps_fibres(&self, values: &Values) -> bool {
        let (base, chi) = (self.surface.base, self.surface.chi() as usize);
        let (a, b) = (values.image(&self.a), values.image(&self.b));
        let discriminant =
            &(&(&a * &a) * &a).scaled(&values.residue(4)) + &(&b * &b).scaled(&values.residue(27));
        let mut radical = Dense::term(values.residue(1), 0);
        let mut degree = 0;
        for Fibre { place, special } in self
            .surface
            .fibres
            .iter()
            .filter(|fibre| fibre.special.order > 0)
        {
            // The order of Δ determines the type, except that for Iₙ and Iₙ* the order of A must stay the same too.
            let order_of_a = match special.kodaira {
                Kodaira::I(_) => Some(0),
                Kodaira::IStar(1..) => Some(2),
                _ => None,
            };
            let keeps_a = if let Valuation::Polynomial(pi) = place {
                let image = values.image(pi);
                if image.degree() as u64 != pi.degree(base) {
                    return false;
                }
                degree += image.degree() * special.order as usize;
                radical = &radical * &image;
                order_of_a.is_none_or(|order| {
                    (0..order)
                        .fold(a.clone(), |rest, _| rest.divide(&image).0)
                        .gcd(&image)
                        .degree()
                        == 0
                })
            } else {
                order_of_a.is_none_or(|order| !a.is_zero() && a.degree() + order == 4 * chi)
            };
            if !keeps_a {
                return false;
            }
        }
        !discriminant.is_zero()
            && discriminant.degree() == degree
            && radical.gcd(&radical.derivative()).degree() == 0
    }
}
