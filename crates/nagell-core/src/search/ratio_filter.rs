//! A quick test that rules out ratios Xᵢ : Xⱼ at which a curve has no point modulo some small prime.
//!
//! It tests one ratio at a time, of any size. For the few ratios of the first search, building the tables of
//! `height_sieve` would cost more than a whole derivation.

use nagell_poly::Poly;

use crate::geometry::eliminate;

pub(crate) const PRIMES: [u32; 22] = [
    11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101,
];

/// A number modulo each of the primes.
pub(crate) type Residues = [u32; PRIMES.len()];

pub(crate) fn residues(constant: &Poly) -> Residues {
    let at = vec![0; constant.ring().variables()];
    PRIMES.map(|prime| constant.value_mod(&at, prime.into()) as u32)
}

/// A plane curve in Xᵢ, Xⱼ and one more coordinate: the exponents of each term, and its coefficient.
type Projection = Vec<([u32; 3], Residues)>;

pub(crate) struct Sieve {
    projections: Vec<Projection>,
    /// For each prime and each pair of residues, the result of the test if it has been made already.
    known: Vec<Vec<Option<bool>>>,
}

impl Sieve {
    /// The sieve for the ratio Xᵢ : Xⱼ. The equations must have integer coefficients.
    pub fn new(equations: &[Poly], i: usize, j: usize) -> Self {
        let reduce = |plane: &Poly| {
            plane
                .collect::<3>()
                .iter()
                .map(|(e, c)| (e.map(|n| n as u32), residues(c)))
                .collect()
        };
        Sieve {
            projections: projections(equations, i, j).iter().map(reduce).collect(),
            known: vec![Vec::new(); PRIMES.len()],
        }
    }

    /// Whether the ratio Xᵢ : Xⱼ = s : t passes the test. If it does not, no rational point has that ratio.
    pub fn allows(&mut self, s: &Residues, t: &Residues) -> bool {
        (0..PRIMES.len()).all(|n| {
            let (p, known) = (PRIMES[n], &mut self.known[n]);
            known.resize((p * p) as usize, None);
            known[(s[n] * p + t[n]) as usize].unwrap_or_else(|| {
                let allowed = self
                    .projections
                    .iter()
                    .all(|projection| has_root(projection, n, s[n], t[n]));
                (1..p).for_each(|scale| {
                    known[(s[n] * scale % p * p + t[n] * scale % p) as usize] = Some(allowed)
                });
                allowed
            })
        })
    }
}

/// The projections of the curve to the planes of Xᵢ, Xⱼ and one other coordinate. Each is written in the first three
/// coordinates.
pub(super) fn projections(equations: &[Poly], i: usize, j: usize) -> Vec<Poly> {
    let others: Vec<usize> = (0..equations.len() + 2)
        .filter(|&k| k != i && k != j)
        .collect();
    let project = |&k: &usize| {
        let plane = others
            .iter()
            .find(|&&l| l != k)
            .map_or(equations[0].clone(), |&l| eliminate(equations, l));
        plane.ring().sum(
            plane
                .collect::<4>()
                .iter()
                .map(|(e, c)| c * plane.ring().monomial(&[e[i], e[j], e[k]])),
        )
    };
    others.iter().map(project).collect()
}

/// Whether the projection has a point over s : t modulo the n-th prime. The third coordinate may be ∞.
fn has_root(projection: &Projection, n: usize, s: u32, t: u32) -> bool {
    let p = PRIMES[n];
    let power = |base: u32, exponent: u32| (0..exponent).fold(1, |power, _| power * base % p);
    let mut coefficients =
        vec![0; projection.iter().map(|(e, _)| e[2]).max().unwrap_or(0) as usize + 1];
    for ([i, j, k], coefficient) in projection {
        let sum = &mut coefficients[*k as usize];
        *sum = (*sum + coefficient[n] * power(s, *i) * power(t, *j)) % p;
    }
    coefficients.last() == Some(&0)
        || (0..p).any(|x| {
            coefficients
                .iter()
                .rev()
                .fold(0, |sum, c| (sum * x + c) % p)
                == 0
        })
}
