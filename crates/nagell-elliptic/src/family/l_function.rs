//! A bound on the rank from the L-function modulo a prime.
//!
//! L(T) is a polynomial whose inverse roots have the size p, and the rank is at most the number of them that equal p
//! (Tate, Séminaire Bourbaki 306). Known sections give some, and the functional equation gives half of the rest.

use nagell_poly::{BigInt, Dense, Field, Poly, Residue, Ring};
use num_traits::Zero;

use super::heights::ShortModel;
use super::reduction::Values;
use super::traces::{Logarithms, Traces};
use crate::local::{Kodaira, Valuation};

/// The number of pairs (t, x) that may be examined, for each unit of effort and each unit of χ up to 3.
const PAIRS: f64 = 2.6e8;
/// The number of reductions that are tried at each prime, if the family has parameters besides the base.
const PER_PRIME: usize = 4;
/// The number of reductions whose points are counted in all. If none of these gives a sharp bound, a further reduction
/// is unlikely to.
const REDUCTIONS: usize = 16;

/// An upper bound on the rank, with the prime that gives it.
#[derive(Clone, Copy, Debug)]
pub struct LBound {
    /// The rank is at most this number.
    pub rank: usize,
    /// The prime modulo which the L-function was computed.
    pub p: u64,
}

impl ShortModel {
    /// The least bound below `upper` that is found within the effort, given that `known` independent sections exist.
    pub fn l_bound(&self, known: usize, mut upper: usize, effort: u32) -> Option<LBound> {
        let degree = self.unknown_degree(known)?;
        let (mut best, mut pairs_left) = (None, self.affordable_pairs(effort));
        for values in self
            .reductions(5, PER_PRIME)
            .take(REDUCTIONS * effort as usize)
        {
            let cost = pairs(values.p, degree);
            if upper == known || cost > pairs_left {
                break;
            }
            // With the sign −1 there is one more root p, so this reduction cannot bring the bound down to `known`.
            if self.unknown_sign(&values, known) < 0 && upper == known + 1 {
                continue;
            }
            pairs_left -= cost;
            let rank = self.bound_at(&values, known, degree);
            if rank < upper {
                (upper, best) = (rank, Some(LBound { rank, p: values.p }));
            }
        }
        best
    }

    /// Whether a reduction modulo p bounds the rank by `bound`, given that `known` independent sections exist. There is
    /// no answer if that takes more than the effort.
    pub fn is_l_bound(&self, known: usize, bound: usize, p: u64, effort: u32) -> Option<bool> {
        let degree = self.unknown_degree(known)?;
        for values in self
            .reductions(5, PER_PRIME)
            .take(REDUCTIONS * effort as usize)
        {
            if values.p > p {
                return Some(false);
            } else if pairs(values.p, degree) > self.affordable_pairs(effort) {
                return None;
            } else if values.p == p && self.bound_at(&values, known, degree) <= bound {
                return Some(true);
            }
        }
        None
    }

    /// The number of pairs (t, x) that an effort allows.
    fn affordable_pairs(&self, effort: u32) -> f64 {
        PAIRS * f64::from(effort) * self.surface.chi().min(3) as f64
    }

    /// The degree of L(T)/(1 − pT)^known. That of L(T) is the degree of the conductor, less 4.
    fn unknown_degree(&self, known: usize) -> Option<usize> {
        (self.surface.sum(|fibre| fibre.conductor()) as usize).checked_sub(4 + known)
    }

    /// The sign of the functional equation of L(T)/(1 − pT)^known.
    fn unknown_sign(&self, values: &Values, known: usize) -> i64 {
        self.root_number(values) * if known.is_multiple_of(2) { 1 } else { -1 }
    }

    /// The bound on the rank that one reduction gives. `degree` is that of L(T)/(1 − pT)^known.
    fn bound_at(&self, values: &Values, known: usize, degree: usize) -> usize {
        let quotient = self.l_polynomial(values, known, degree, self.unknown_sign(values, known));
        known + order_at_inverse(quotient, values.p)
    }

    /// The coefficients of L(T)/(1 − pT)^known, which has this degree and this sign.
    pub(super) fn l_polynomial(
        &self,
        values: &Values,
        known: usize,
        degree: usize,
        sign: i64,
    ) -> Vec<BigInt> {
        let p = BigInt::from(values.p);
        let mut coefficients = vec![BigInt::from(1)];
        let mut traces = Vec::new();
        for n in 1..=degree / 2 {
            traces.push(self.sum_of_traces(values, n) + p.pow(n as u32) * known);
            let sum: BigInt = traces
                .iter()
                .zip(coefficients.iter().rev())
                .map(|(trace, c)| trace * c)
                .sum();
            coefficients.push(sum / n);
        }
        for n in degree / 2 + 1..=degree {
            coefficients.push(&coefficients[degree - n] * p.pow((2 * n - degree) as u32) * sign);
        }
        let is_consistent = sign > 0 || degree % 2 == 1 || coefficients[degree / 2].is_zero();
        assert!(
            is_consistent,
            "the L-function fails its functional equation"
        );
        coefficients
    }

    /// The sign of the functional equation, as a product over the bad places (Rohrlich, Compositio Math. 100, 1996).
    pub(super) fn root_number(&self, values: &Values) -> i64 {
        let (p, chi) = (values.p, self.surface.chi() as usize);
        let legendre = |value: Residue| {
            if value.pow(p / 2).value() == 1 {
                1i64
            } else {
                -1
            }
        };
        // A node has rational tangents if 6B is a square there.
        let tangents = values.image(&self.b).scaled(&values.residue(6));
        let mut sign = 1;
        for fibre in &self.surface.fibres {
            let additive =
                |n: i64| legendre(values.residue(1).int(n)).pow(fibre.degree(values.base) as u32);
            sign *= match (fibre.special.kodaira, &fibre.place) {
                (Kodaira::I(0), _) => 1,
                (Kodaira::I(_), Valuation::Polynomial(pi)) => {
                    // An element of the residue field is a square if and only if its norm, a resultant, is a square.
                    let one = values.residue(1);
                    let local =
                        |factor: Dense<Residue>| -legendre(factor.resultant(&tangents, &one));
                    factors(&values.image(pi), p)
                        .into_iter()
                        .map(local)
                        .product()
                }
                (Kodaira::I(_), _) => -legendre(tangents.coefficients()[6 * chi]),
                (Kodaira::III | Kodaira::IIIStar, _) => additive(-2),
                (Kodaira::IV | Kodaira::IVStar, _) => additive(-3),
                _ => additive(-1),
            };
        }
        sign
    }

    /// The sum of the traces of Frobenius over all fibres over the field of pⁿ elements.
    pub(super) fn sum_of_traces(&self, values: &Values, n: usize) -> i64 {
        let (field, chi) = (
            Logarithms::new(values.p as usize, n),
            self.surface.chi() as usize,
        );
        let [a, b] = [(&self.a, 4), (&self.b, 6)].map(|(poly, weight)| {
            let coefficients = values
                .image(poly)
                .padded(weight * chi + 1, &values.residue(0));
            coefficients
                .iter()
                .map(|c| field.logarithm[c.value() as usize])
                .collect::<Vec<u32>>()
        });
        let mut traces = Traces::new(&field);
        let mut sum = traces.of(a[0], b[0]) + traces.of(a[4 * chi], b[6 * chi]);
        for t in 0..field.units {
            // Conjugate fibres have one trace.
            let conjugates =
                (1..=n as u32).map(|k| u64::from(t) * values.p.pow(k) % u64::from(field.units));
            if conjugates.clone().all(|other| other >= u64::from(t)) {
                let orbit = 1 + conjugates
                    .take_while(|&other| other != u64::from(t))
                    .count();
                sum += orbit as i64 * traces.of(field.value(&a, t), field.value(&b, t));
            }
        }
        sum
    }
}

/// The number of pairs (t, x) to look at for a polynomial of this degree. The functional equation gives half of its
/// coefficients, and conjugate values of t have one trace.
fn pairs(p: u64, degree: usize) -> f64 {
    let largest_extension = (degree / 2) as i32;
    (p as f64).powi(2 * largest_extension) / f64::from(largest_extension.max(1))
}

/// How often 1 − pT divides a polynomial whose constant term is 1.
fn order_at_inverse(mut coefficients: Vec<BigInt>, p: u64) -> usize {
    let mut order = 0;
    loop {
        for n in 1..coefficients.len() {
            let carried = &coefficients[n - 1] * p;
            coefficients[n] += carried;
        }
        if !coefficients
            .pop()
            .is_some_and(|remainder| remainder.is_zero())
        {
            return order;
        }
        order += 1;
    }
}

/// The monic irreducible factors of a squarefree polynomial.
fn factors(poly: &Dense<Residue>, p: u64) -> Vec<Dense<Residue>> {
    let ring = Ring::over(Some(&p.into()), 1, 0);
    let coefficients: Vec<Poly> = poly
        .coefficients()
        .iter()
        .map(|c| ring.int(c.value() as i64))
        .collect();
    let residue = |c: &Poly| Residue::new(c.value_mod(&[0], p), p);
    let dense =
        |factor: Poly| Dense::new(factor.coefficients_in(0).iter().map(residue).collect()).monic();
    ring.polynomial(&coefficients, 0)
        .factor()
        .irreducibles()
        .map(dense)
        .collect()
}
