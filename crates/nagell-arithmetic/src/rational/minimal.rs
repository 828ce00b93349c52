//! The minimal model of a curve over ℚ, with its fibres. The L-series and the bound on the index need that model.

use nagell_elliptic::local::{Kodaira, SpecialFibre, Valuation};
use nagell_elliptic::rational::conductor;
use nagell_elliptic::{Invariants, Weierstrass, group_order, reduced};
use nagell_poly::{BigInt, Poly};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

/// A curve over ℚ whose discriminant is factored.
pub(crate) struct MinimalModel {
    /// The reduced minimal model.
    pub model: Weierstrass,
    /// The fibre over each prime of bad reduction.
    pub fibres: Vec<(BigInt, SpecialFibre)>,
    /// The coefficients of 4x³ + b₂x² + 2b₄x + b₆, the constant first.
    cubic: [BigInt; 4],
}

impl MinimalModel {
    /// The minimal model of a model over ℤ, given all primes of its discriminant.
    pub fn new(model: &Weierstrass, primes: &[BigInt]) -> Self {
        let (mut fibres, mut scale) = (Vec::new(), BigInt::one());
        for p in primes {
            let fibre = SpecialFibre::new(model, &Valuation::Prime(p.clone()))
                .expect("a finite field is perfect");
            scale *= p.pow(fibre.excess);
            if fibre.order > 0 {
                fibres.push((p.clone(), fibre));
            }
        }
        let (Invariants { c4, c6 }, scale) = (model.invariants(), model.ring().integer(&scale));
        let invariants = Invariants {
            c4: c4 / scale.pow(4),
            c6: c6 / scale.pow(6),
        };
        let model = reduced(&invariants).expect("a curve over the rationals has a minimal model");
        let [b2, b4, b6] = model.b().each_ref().map(Poly::leading_coefficient);
        MinimalModel {
            cubic: [b6, b4 * 2, b2, 4.into()],
            model,
            fibres,
        }
    }

    /// The conductor.
    pub fn conductor(&self) -> BigInt {
        conductor(&self.fibres)
    }

    /// The fibre over a prime, if the reduction there is bad.
    pub fn bad_fibre(&self, p: u64) -> Option<&SpecialFibre> {
        let is_there = |own: &&(BigInt, SpecialFibre)| own.0.to_u64() == Some(p);
        self.fibres.iter().find(is_there).map(|(_, fibre)| fibre)
    }

    /// The coefficient aₚ of the L-series, for a prime below 2³¹. At a good prime, there are p + 1 − aₚ points.
    pub fn trace(&self, p: u64) -> i64 {
        let points = match self.bad_fibre(p) {
            Some(fibre) if fibre.conductor() > 1 => return 0,
            Some(fibre) => return if is_split_node(fibre) { 1 } else { -1 },
            None if p == 2 => self.points_modulo_two(),
            None => group_order(
                self.cubic
                    .each_ref()
                    .map(|c| c.mod_floor(&p.into()).to_u64().unwrap_or(0)),
                p,
            ),
        };
        p as i64 + 1 - points as i64
    }

    fn points_modulo_two(&self) -> u64 {
        let (cubic, variables) = (self.model.cubic(), self.model.ring().variables());
        let is_point = |xy: &&[u64; 2]| {
            let mut at = vec![xy[0], xy[1], 1];
            at.resize(variables, 0);
            cubic.value_mod(&at, 2) == 0
        };
        1 + [[0, 0], [0, 1], [1, 0], [1, 1]]
            .iter()
            .filter(is_point)
            .count() as u64
    }

    /// A bound on the order of the image, in the product of the groups of components, of a group with this many generators.
    pub fn component_bound(&self, generators: usize) -> BigInt {
        let (mut order, mut exponent) = (BigInt::one(), BigInt::one());
        for (_, fibre) in &self.fibres {
            let own = tamagawa_number(fibre);
            let is_four_group =
                own == 4 && matches!(fibre.kodaira, Kodaira::IStar(n) if n % 2 == 0);
            order *= own;
            exponent = exponent.lcm(&if is_four_group { 2 } else { own }.into());
        }
        order.min(exponent.pow(generators as u32))
    }
}

/// Whether the two tangents at the node of a multiplicative fibre are rational.
fn is_split_node(fibre: &SpecialFibre) -> bool {
    fibre.rational_roots() == 2
}

/// The number of rational components of multiplicity 1, as in Silverman, Advanced Topics in the Arithmetic of Elliptic
/// Curves, IV.9.4.
fn tamagawa_number(fibre: &SpecialFibre) -> u32 {
    match fibre.kodaira {
        Kodaira::I(n) if !is_split_node(fibre) => n.gcd(&2),
        Kodaira::IV | Kodaira::IVStar if !fibre.is_split() => 1,
        Kodaira::IStar(0) => 1 + fibre.rational_roots() as u32,
        Kodaira::IStar(_) if !fibre.is_split() => 2,
        kodaira => kodaira.simple_components(),
    }
}

#[cfg(test)]
pub(super) mod tests {
    use nagell_elliptic::rational::bad_primes;
    use nagell_poly::{Effort, Ring};

    use super::*;

    pub fn minimal(a: [i64; 5]) -> MinimalModel {
        let model = Weierstrass {
            a: a.map(|a| Ring::over(None, 4, 0).int(a)),
        };
        MinimalModel::new(&model, &bad_primes(&model, Effort::Thorough).0)
    }

    #[test]
    fn a_rescaled_11a1_has_the_coefficients_of_its_modular_form() {
        let curve = minimal([0, -36, 216, -10 * 1296, -20 * 46656]);
        assert_eq!(
            [2, 3, 5, 7, 11, 13].map(|p| curve.trace(p)),
            [-2, -1, 1, -2, 1, 4]
        );
        assert_eq!(
            (curve.conductor(), curve.component_bound(1)),
            (11.into(), 5.into())
        );
    }

    #[test]
    fn the_tamagawa_numbers_are_those_of_gp() {
        // The products that ellglobalred gives. Each kind of fibre occurs, split and not split.
        for (a, product) in TAMAGAWA {
            assert_eq!(minimal(a).component_bound(9), product.into(), "{a:?}");
        }
    }

    const TAMAGAWA: [([i64; 5], u32); 16] = [
        ([1, 0, 1, 75, 350], 1),
        ([1, 0, 0, -68, 144], 7),
        ([0, -1, 0, 32, 224], 4),
        ([0, -1, 0, -500, -275], 4),
        ([0, 0, 0, 153, 896], 2),
        ([0, 1, 1, 160, -25], 3),
        ([0, -1, 0, -208, -44], 4),
        ([1, 0, 0, -90, 405], 4),
        ([1, -1, 0, 243, 36], 3),
        ([0, 1, 0, 176, 32], 2),
        ([0, 0, 0, -99, -486], 2),
        ([1, -1, 0, 513, 162], 2),
        ([0, 0, 0, 72, 324], 12),
        ([0, 0, 0, -297, -486], 8),
        ([0, 1, 0, 300, -972], 2),
        ([0, 0, 0, 108, 125], 2),
    ];
}
