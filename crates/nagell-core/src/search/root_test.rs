//! Whether a curve has a point modulo a small prime over a given ratio Xᵢ : Xⱼ of two coordinates.
//!
//! The curve is projected to the plane of Xᵢ, Xⱼ and each other coordinate z in turn. Over a ratio, the equation of a
//! projection is a polynomial in z, and a rational point gives that polynomial a root modulo every prime. The root may be
//! ∞.

use nagell_poly::{BigInt, Poly};
use num_traits::Signed;

use crate::geometry::eliminate;

/// The number of values of z that are tried at once, which the compiler does with vector instructions.
const LANES: usize = 8;

/// The projections of a plane curve or a pair to the planes of Xᵢ, Xⱼ and one other coordinate. Each is written in the
/// first three coordinates.
pub(super) fn projections(equations: &[Poly], i: usize, j: usize) -> Vec<Poly> {
    let others: Vec<usize> = (0..equations.len() + 2)
        .filter(|&k| k != i && k != j)
        .collect();
    let project = |&k: &usize| {
        let plane = match others.iter().find(|&&other| other != k) {
            Some(&other) => eliminate(equations, other),
            None => equations[0].clone(),
        };
        let renamed = |(coefficient, e): (BigInt, Vec<u64>)| (coefficient, vec![e[i], e[j], e[k]]);
        plane.ring().from_terms(plane.terms().map(renamed))
    };
    others.iter().map(project).collect()
}

/// An integer modulo a small number.
pub(super) fn residue(n: &BigInt, modulus: u32) -> u32 {
    let digits = n.iter_u32_digits().rev();
    let of_size = digits.fold(0, |rest, digit| {
        (rest << 32 | u64::from(digit)) % u64::from(modulus)
    }) as u32;
    if n.is_negative() && of_size > 0 {
        modulus - of_size
    } else {
        of_size
    }
}

/// A form in s, t and z with integer coefficients: the exponents of each term, and its coefficient.
pub(crate) struct PlaneForm(Vec<([usize; 3], BigInt)>);

impl PlaneForm {
    /// The [`projections`] of a curve whose equations have integer coefficients.
    pub fn projections(equations: &[Poly], i: usize, j: usize) -> Vec<PlaneForm> {
        let term = |(c, e): (BigInt, Vec<u64>)| ([0, 1, 2].map(|index| e[index] as usize), c);
        let planes = projections(equations, i, j);
        let form = |plane: &Poly| PlaneForm(plane.terms().map(term).collect());
        planes.iter().map(form).collect()
    }

    fn degree(&self, coordinate: usize) -> usize {
        self.0.iter().map(|(e, _)| e[coordinate]).max().unwrap_or(0)
    }
}

/// A form modulo the prime.
struct ReducedForm {
    terms: Vec<([usize; 3], u32)>,
    degree_in_z: usize,
}

/// The test modulo one odd prime.
pub(super) struct RootTest {
    p: u32,
    /// The inverse of p modulo 2³². A number is a multiple of p if and only if its product with this inverse is at most
    /// (2³² − 1)/p, which is far quicker to test than a remainder (Granlund and Montgomery, 1994).
    inverse_of_p: u32,
    forms: Vec<ReducedForm>,
    /// The powers of all residues, in groups of [`LANES`] residues: first the powers 0, 1, … of one group, and then those
    /// of the next group.
    powers: Vec<[u32; LANES]>,
    powers_per_group: usize,
    /// Room for the coefficients of one polynomial in z.
    coefficients: Vec<u32>,
}

impl RootTest {
    pub fn new(forms: &[PlaneForm], p: u32) -> Self {
        let reduce = |form: &PlaneForm| ReducedForm {
            terms: form.0.iter().map(|(e, c)| (*e, residue(c, p))).collect(),
            degree_in_z: form.degree(2),
        };
        let highest = |form: &PlaneForm| form.degree(0).max(form.degree(2));
        let powers_per_group = forms.iter().map(highest).max().unwrap_or(0) + 1;
        let mut powers = Vec::with_capacity(powers_per_group * (p as usize / LANES + 1));
        for first in (0..p).step_by(LANES) {
            let mut power = [1; LANES];
            for _ in 0..powers_per_group {
                powers.push(power);
                power = std::array::from_fn(|lane| power[lane] * (first + lane as u32) % p);
            }
        }
        // Each step of Newton's method doubles the number of correct bits.
        let newton_step = |x: u32, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x)));
        RootTest {
            p,
            inverse_of_p: (0..4).fold(p, newton_step),
            forms: forms.iter().map(reduce).collect(),
            powers,
            powers_per_group,
            coefficients: vec![0; powers_per_group],
        }
    }

    /// Keeps the ratios of coprime integers that pass the test.
    pub fn retain(&mut self, ratios: &mut Vec<(i64, i64)>) {
        let (p, inverses) = (self.p, inverses(self.p));
        let residue = |n: i64| n.rem_euclid(p.into()) as u32;
        let mut known = vec![None; p as usize + 1];
        ratios.retain(|&(s, t)| {
            let ratio = match residue(t) {
                0 => p,
                t => residue(s) * inverses[t as usize] % p,
            };
            *known[ratio as usize].get_or_insert_with(|| self.allows(ratio))
        });
    }

    /// Whether each form has a root over the ratio s/t. The number p stands for the ratio ∞.
    pub fn allows(&mut self, ratio: u32) -> bool {
        let (p, lane) = (self.p, ratio as usize % LANES);
        let group = ratio as usize / LANES * self.powers_per_group;
        self.forms.iter().all(|form| {
            let coefficients = &mut self.coefficients[..=form.degree_in_z];
            coefficients.fill(0);
            for &([of_s, of_t, of_z], c) in &form.terms {
                if ratio < p {
                    coefficients[of_z] += c * self.powers[group + of_s][lane];
                } else if of_t == 0 {
                    coefficients[of_z] += c;
                }
            }
            for coefficient in coefficients.iter_mut() {
                *coefficient = (*coefficient % p).wrapping_mul(self.inverse_of_p);
            }
            let has_root_at_infinity = coefficients[form.degree_in_z] == 0;
            has_root_at_infinity
                || least_value(coefficients, &self.powers, self.powers_per_group) <= u32::MAX / p
        })
    }
}

/// The least value modulo 2³² that a polynomial takes at the residues, given their powers.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn least_value(coefficients: &[u32], powers: &[[u32; LANES]], powers_per_group: usize) -> u32 {
    /// The same for a fixed number of coefficients, for which the compiler unrolls the inner loop.
    #[inline(always)]
    fn of_length(length: usize, c: &[u32], powers: &[[u32; LANES]], per_group: usize) -> u32 {
        let mut least = [u32::MAX; LANES];
        for group in powers.chunks_exact(per_group) {
            let mut values = [c[0]; LANES];
            for (coefficient, power) in c[1..length].iter().zip(&group[1..length]) {
                for lane in 0..LANES {
                    values[lane] = values[lane].wrapping_add(coefficient.wrapping_mul(power[lane]));
                }
            }
            least = std::array::from_fn(|lane| least[lane].min(values[lane]));
        }
        least.into_iter().fold(u32::MAX, u32::min)
    }
    match coefficients.len() {
        4 => of_length(4, coefficients, powers, powers_per_group),
        5 => of_length(5, coefficients, powers, powers_per_group),
        length => of_length(length, coefficients, powers, powers_per_group),
    }
}

/// The inverse of each residue modulo a prime. The entry for 0 is 1.
pub(super) fn inverses(p: u32) -> Vec<u32> {
    let mut inverses = vec![1; p as usize];
    for t in 2..p {
        inverses[t as usize] = (p - p / t) * inverses[(p % t) as usize] % p;
    }
    inverses
}

#[cfg(test)]
mod tests {
    use nagell_poly::Ring;

    use super::*;

    #[test]
    fn a_ratio_is_allowed_if_and_only_if_some_value_is_a_root() {
        let (ring, mut rng) = (Ring::over(None, 4, 0), fastrand::Rng::with_seed(8));
        let mut refused = 0;
        for (degree, p) in [(2, 3), (3, 17), (4, 101), (6, 317)] {
            let exponents = (0..=degree)
                .flat_map(|i| (0..=degree - i).map(move |j| vec![i, j, degree - i - j]));
            let form = ring.from_terms(exponents.map(|e| (BigInt::from(rng.i64(..)) << 9, e)));
            let mut test = RootTest::new(
                &PlaneForm::projections(std::slice::from_ref(&form), 0, 1),
                p as u32,
            );
            for ratio in 0..=p {
                let (s, t) = if ratio < p { (ratio, 1) } else { (1, 0) };
                let is_zero = |point: [u64; 4]| form.value_mod(&point, p) == 0;
                let expected = is_zero([0, 0, 1, 0]) || (0..p).any(|z| is_zero([s, t, z, 0]));
                assert_eq!(test.allows(ratio as u32), expected);
                refused += usize::from(!expected);
            }
        }
        assert!(refused > 100);
    }
}
