//! The completions of ℚ over which a curve has no point.
//!
//! Only ℝ and the primes of the discriminant need a test. At any other prime the reduction is a smooth curve of genus
//! one, which has a point by Hasse's bound, and that point lifts by Hensel's lemma.

use nagell_arithmetic::evidence::Completion;
use nagell_poly::{BigInt, Budget, Effort, Poly, prime_divisors, shares, valuation};

use super::p_adic::has_integral_point;
use super::real::{pair_has_real_point, quartic_has_real_point};
use crate::genus_one::{Small, Smooth};
use crate::geometry::coordinates;

/// The completions of ℚ over which a curve has no point.
#[derive(Clone, Debug, Default)]
pub struct Obstructions {
    /// The completions: ℝ first, and then the primes in increasing order.
    pub places: Vec<Completion>,
    /// A divisor of the discriminant whose primes were not settled, so that the list may be incomplete.
    pub unsettled: Option<BigInt>,
}

impl Obstructions {
    pub(crate) fn of(model: &Small, effort: Effort) -> Self {
        let invariants = model.invariants();
        let [c4, c6] = [&invariants.c4, &invariants.c6].map(Poly::leading_coefficient);
        let discriminant = c4.pow(3) - c6.pow(2);
        let (primes, mut unsettled) = prime_divisors(&discriminant, &[c4, c6], effort);
        let mut places: Vec<Completion> = (model.has_point_over(&Completion::Real) == Some(false))
            .then_some(Completion::Real)
            .into_iter()
            .collect();
        // If p divides the discriminant only once, the reduction is a nodal curve, which has smooth points. So that
        // prime needs no test.
        for p in primes
            .into_iter()
            .filter(|p| valuation(&discriminant, p) > 1)
        {
            let prime = Completion::PAdic(p.clone());
            match Budget::current()
                .share(shares::ONE_PRIME)
                .run(|| model.has_point_over(&prime))
                .ok()
                .flatten()
            {
                Some(true) => {}
                Some(false) => places.push(prime),
                None => unsettled *= p,
            }
        }
        Obstructions {
            places,
            unsettled: Some(unsettled).filter(|n| *n != BigInt::from(1)),
        }
    }
}

impl Small {
    /// Whether this curve over ℚ has a point over a completion, if that can be settled.
    pub(crate) fn has_point_over(&self, prime: &Completion) -> Option<bool> {
        let p = match (prime, self) {
            (Completion::PAdic(p), _) => p,
            (Completion::Real, Small::Quartic(quartic)) => {
                return Some(quartic_has_real_point(quartic));
            }
            (Completion::Real, Small::Smooth(Smooth::Pair([first, second]))) => {
                return Some(pair_has_real_point(first, second));
            }
            (Completion::Real, Small::Smooth(Smooth::Cubic(_))) => return Some(true),
        };
        // Minimise first. On a model that is far from minimal, the search of `p_adic.rs` splits into too many cases.
        self.minimised_at(p).0.has_p_adic_point(p)
    }

    fn has_p_adic_point(&self, p: &BigInt) -> Option<bool> {
        let invariants = self.invariants();
        let (ring, discriminant) = (
            invariants.c4.ring(),
            (invariants.c4.pow(3) - invariants.c6.pow(2)).leading_coefficient(),
        );
        let (x, scale) = (coordinates::<3>(ring), ring.integer(p));
        // In patch k, coordinate k is the last that p does not divide.
        let patch = |k: usize, n: usize| -> Vec<Poly> {
            x[..k]
                .iter()
                .cloned()
                .chain([ring.one()])
                .chain(x[k..n - 1].iter().map(|x| x * &scale))
                .collect()
        };
        let patches: Vec<Vec<Poly>> = match self {
            Small::Quartic(quartic) => [1, 0]
                .map(|k| vec![x[1].pow(2) - quartic.at(&patch(k, 2))])
                .to_vec(),
            Small::Smooth(smooth) => {
                let n = smooth.coordinates();
                (0..n)
                    .rev()
                    .map(|k| crate::geometry::compose(smooth.equations(), &patch(k, n)))
                    .collect()
            }
        };
        let mut verdict = Some(false);
        for equations in patches {
            match has_integral_point(
                &equations,
                p,
                (3 * valuation(&discriminant, p) + 12).min(400),
            ) {
                Some(true) => return Some(true),
                Some(false) => {}
                None => verdict = None,
            }
        }
        verdict
    }
}
