//! The search for a point of low degree on a quartic, a plane cubic or a pair of quadrics over ℚ(parameters).
//!
//! One parameter is taken as the base, and the curve is reduced modulo a small prime. `sieve.rs` finds the polynomial
//! points of the reduction by interpolating through points of the fibres. `lifting.rs` lifts each of them to
//! characteristic 0, and the result is checked exactly.

use nagell_poly::{Dense, Poly, Residue, charge, primitive};

use super::lifting::Lifting;
use super::reduction::Values;
use super::sieve::{Sieve, squares};

/// The primes that are tried. The larger primes serve families that degenerate modulo the smaller primes.
const PRIMES: [u64; 9] = [5, 7, 11, 13, 17, 19, 23, 29, 31];
/// The largest number of vectors in the table of one fibre. For a pair of quadrics this allows the primes up to 13.
const VECTORS: u64 = 30_000;
/// The largest number of interpolations that one sieve may try.
const INTERPOLATIONS: u64 = 400_000;
/// The greatest degree in the base that a coordinate of the point may have.
const DEGREE: usize = 2;
/// A reduction with more sections than this number is degenerate, and says nothing of the family.
const MOST_CANDIDATES: usize = 200;

/// A form modulo the prime: the exponents of each term, and its coefficient as a polynomial in the base.
type Image = Vec<(Vec<u64>, Dense<Residue>)>;

/// The equations of a curve in `width` coordinates. If `width` is 2, there is one form: a quartic that is to be a
/// square.
struct Family<'a> {
    forms: &'a [Poly],
    width: usize,
    values: Values,
    images: Vec<Image>,
}

/// A point whose coordinates have degree 2 at most in one parameter, if one is found. For `width` 2 the one form is a
/// quartic, and the point is an (x : z) at which it is a square.
pub fn section_of_low_degree(forms: &[Poly], width: usize) -> Option<Vec<Poly>> {
    let ring = forms[0].ring();
    let base = ring
        .parameters()
        .rev()
        .max_by_key(|&parameter| forms.iter().map(|form| form.degree(parameter)).sum::<u64>())?;
    for p in PRIMES
        .into_iter()
        .take_while(|p| p.pow(width as u32) <= VECTORS)
    {
        let values = Values::draw(ring, forms, base, p, &mut fastrand::Rng::with_seed(p));
        let image = |form: &Poly| {
            form.monomials()
                .into_iter()
                .map(|(exponents, c)| (exponents, values.image(&c)))
                .collect()
        };
        let family = Family {
            forms,
            width,
            images: forms.iter().map(image).collect(),
            values,
        };
        let Some(sieve) = family.sieve() else {
            continue;
        };
        let points = if width == 2 { p / 2 } else { p };
        let is_cheap = |&degree: &usize| points * (points * p).pow(degree as u32) <= INTERPOLATIONS;
        let mut is_possible = !is_cheap(&DEGREE);
        for degree in (0..=DEGREE).filter(is_cheap) {
            let candidates = family.candidates(&sieve, degree);
            is_possible |= !candidates.is_empty();
            let mut points: Vec<Vec<Poly>> = candidates
                .into_iter()
                .take(MOST_CANDIDATES)
                .filter_map(|own| family.lift(own, degree))
                .collect();
            points.sort_by_key(|point| {
                (
                    point.iter().map(Poly::len).sum::<usize>(),
                    point.iter().filter(|c| c.is_negative()).count(),
                )
            });
            if !points.is_empty() {
                return Some(points.swap_remove(0));
            }
        }
        // A section of low degree would reduce to a section modulo this prime. There is none, so other primes are of no
        // use.
        if !is_possible {
            break;
        }
    }
    None
}

impl Family<'_> {
    /// The sieve that allows the points of each fibre. Returns `None` if the fibres have far more points than curves
    /// have, since the reduction is then degenerate.
    fn sieve(&self) -> Option<Sieve> {
        let (p, is_square) = (self.values.p, squares(self.values.p));
        let mut sieve = Sieve {
            p,
            width: self.width,
            allowed: Vec::new(),
            is_projective: true,
        };
        let size = p.pow(self.width as u32) as usize;
        let vectors = (0..size).map(|number| sieve.vector(number));
        let points: Vec<Vec<u32>> = vectors
            .filter(|vector| vector.iter().find(|&&entry| entry != 0) == Some(&1))
            .collect();
        let monomial = |point: &[u32], exponents: &[u64]| {
            point
                .iter()
                .zip(exponents)
                .map(|(&x, &n)| u64::from(x).pow(n as u32))
                .product::<u64>()
        };
        let mut count = 0;
        for t in (0..p).map(|t| self.values.residue(t)) {
            charge(150 * points.len() as u64);
            let at_t = |image: &Image| {
                image
                    .iter()
                    .map(|(exponents, c)| (exponents.clone(), c.at(&t).value()))
                    .collect()
            };
            let forms: Vec<Vec<(Vec<u64>, u64)>> = self.images.iter().map(at_t).collect();
            let holds = |point: &&Vec<u32>| {
                let mut values = forms.iter().map(|form| {
                    form.iter()
                        .map(|(exponents, c)| c * monomial(point, exponents))
                        .sum::<u64>()
                        % p
                });
                values.all(|value| {
                    if self.width == 2 {
                        is_square[value as usize]
                    } else {
                        value == 0
                    }
                })
            };
            let mut table = vec![false; size];
            for point in points.iter().filter(holds) {
                count += 1;
                for scale in 1..p as u32 {
                    table[point
                        .iter()
                        .rev()
                        .fold(0, |number, x| number * p as u32 + x * scale % p as u32)
                        as usize] = true;
                }
            }
            sieve.allowed.push(table);
        }
        (count <= 4 * p * p).then_some(sieve)
    }

    /// The sections of exactly this degree modulo the prime. For a quartic, the square root of its value is appended as
    /// a last coordinate.
    fn candidates(&self, sieve: &Sieve, degree: usize) -> Vec<Vec<Dense<Residue>>> {
        let mut found = Vec::new();
        sieve.search(degree, &mut |mut point| {
            let common = point.iter().fold(Dense::default(), |all, own| all.gcd(own));
            if common.degree() > 0 || point.iter().all(|own| own.degree() < degree) {
                return;
            }
            let term = |(exponents, c): &(Vec<u64>, Dense<Residue>)| {
                let factors = point
                    .iter()
                    .zip(exponents)
                    .flat_map(|(own, &n)| std::iter::repeat_n(own, n as usize));
                factors.fold(c.clone(), |all, own| &all * own)
            };
            charge(10_000);
            let values: Vec<_> = self
                .images
                .iter()
                .map(|image| {
                    image
                        .iter()
                        .map(term)
                        .fold(Dense::default(), |sum, own| &sum + &own)
                })
                .collect();
            if self.width > 2 {
                found.extend(values.iter().all(Dense::is_zero).then_some(point));
            } else if let Some(root) = self.values.square_root(&values[0]) {
                point.push(root);
                found.push(point);
            }
        });
        found
    }

    /// Lifts a section from its reduction. A section that meets a singular point at infinity lifts only if its
    /// coordinates are held to the degrees that they have modulo the prime, so that is tried too.
    fn lift(&self, candidate: Vec<Dense<Residue>>, degree: usize) -> Option<Vec<Poly>> {
        let (mut equations, mut lengths) = (self.forms.to_vec(), vec![degree + 1; candidate.len()]);
        if self.width == 2 {
            lengths[2] += degree + self.forms[0].degree(self.values.base) as usize / 2;
            equations[0] = equations[0].ring().variable(2).pow(2) - &equations[0];
        }
        let tight: Vec<usize> = candidate
            .iter()
            .map(|own| own.coefficients().len())
            .collect();
        let with_lengths = |lengths: &[usize]| {
            let start = candidate
                .iter()
                .cloned()
                .zip(lengths.iter().copied())
                .collect();
            Lifting {
                equations: &equations,
                values: &self.values,
                start,
                wanted: self.width,
            }
            .solve()
        };
        let lifted = with_lengths(&lengths)
            .or_else(|| (tight != lengths).then(|| with_lengths(&tight))?)?;
        let point = primitive(&lifted[..self.width]).1;
        let mut values = self.forms.iter().map(|form| form.at(&point));
        values
            .all(|value| {
                if self.width == 2 {
                    value.sqrt().is_some()
                } else {
                    value.is_zero()
                }
            })
            .then_some(point)
    }
}
