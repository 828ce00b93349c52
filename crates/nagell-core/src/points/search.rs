//! The search for small points, with a fixed amount of work.
//!
//! Fixing the ratio of two coordinates of the smooth model leaves finitely many points, which
//! factoring finds however large their other coordinates are. The ratios are tried in tiers, and a
//! sieve discards nearly all of them first. The ratio 0 covers coordinate points, points at
//! infinity, rational roots, and square leading or constant terms.

use nagell_poly::Poly;
use num_integer::Integer;

use super::sieve::{PRIMES, Residues, Sieve, residues};
use crate::chart::{Chart, apply, axis, compose, lowest_terms};
use crate::input::{Embedding, Smooth};
use crate::linear::{coefficients, determinant, hessian, is_zero, terms};
use crate::solve::points_with;
use crate::space::{COORDINATES, Space};

/// The greatest numerator and denominator of a ratio, without parameters and with them.
const HEIGHT: [i64; 2] = [100, 20];
const SMALL_HEIGHT: i64 = 4;
const EXPRESSIONS: usize = 120;
/// So many ratios that pass the sieve are solved exactly; fewer, if the equations are long.
const EXACT_SOLVES: usize = 600;

/// The best point of the first tier that has any, on the input curve.
pub(crate) fn base_point(space: &Space, embedding: &Embedding) -> Option<Chart> {
    let (mut search, curve) = (Search::new(space, &embedding.smooth), &embedding.curve);
    let points = TIERS.into_iter().map(|tier| search.run(tier)).find(|points| !points.is_empty())?;
    let flexes = match &embedding.smooth.equations[..] {
        [cubic] => Some(determinant(&hessian(cubic, 3))),
        _ => None,
    };
    let is_flex = |point: &Chart| flexes.as_ref().is_some_and(|form| form.at(point).is_zero());
    let rank = |point: &Chart| {
        let lowered = embedding.lower(point);
        let is_infinite = curve.is_affine && lowered[lowered.len() - 1].is_zero();
        let is_singular = embedding.map.as_ref().is_some_and(|m| apply(&m.forward, &lowered).is_none());
        // The point at infinity of a Weierstrass equation is the flex that its author means.
        let flex = if is_flex(point) { usize::from(!is_infinite) } else { 2 };
        let visible = if curve.is_affine { lowest_terms(&lowered, &curve.weights) } else { lowered.clone() };
        (flex, is_singular, is_infinite, simplicity(&visible), lowered)
    };
    points.iter().map(rank).min().map(|(.., point)| point)
}

/// The points of all tiers on the smooth model, the simplest first.
pub(super) fn small_points(space: &Space, embedding: &Embedding) -> Vec<Chart> {
    let mut search = Search::new(space, &embedding.smooth);
    let mut points: Vec<Chart> = TIERS.into_iter().flat_map(|tier| search.run(tier)).collect();
    points.sort_by_cached_key(|point| (simplicity(&embedding.lower(point)), point.clone()));
    points.dedup();
    points
}

fn simplicity(point: &[Poly]) -> (u64, usize, u64, usize) {
    let negatives = point.iter().filter(|c| c.is_negative()).count();
    (
        point.iter().map(Poly::total_degree).sum(),
        terms(point),
        point.iter().map(Poly::coefficient_bits).sum(),
        negatives,
    )
}

#[derive(Clone, Copy)]
enum Tier {
    Zero,
    SmallFractions,
    Expressions,
    Fractions,
}

const TIERS: [Tier; 4] = [Tier::Zero, Tier::SmallFractions, Tier::Expressions, Tier::Fractions];

struct Search<'a> {
    space: &'a Space,
    smooth: &'a Smooth,
    /// An integer for each parameter that occurs.
    specialisation: Vec<(usize, Poly)>,
    sieves: Vec<(usize, usize, Sieve)>,
    solves: usize,
}

impl<'a> Search<'a> {
    fn new(space: &'a Space, smooth: &'a Smooth) -> Self {
        let (ring, n, mut rng) = (space.ring(), smooth.coordinates(), fastrand::Rng::with_seed(6));
        let occurs = |&index: &usize| smooth.equations.iter().any(|equation| equation.degree(index) > 0);
        let parameters = (COORDINATES..ring.variables()).filter(occurs);
        let specialisation: Vec<_> = parameters.map(|index| (index, ring.int(rng.i64(1 << 20..1 << 30)))).collect();
        let numeric: Vec<Poly> = smooth.equations.iter().map(|e| e.substitute(&specialisation)).collect();
        let pencils = (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j)));
        let sieves = pencils.map(|(i, j)| (i, j, Sieve::new(&numeric, i, j))).collect();
        Search { space, smooth, specialisation, sieves, solves: 0 }
    }

    /// The values of a tier, and which pairs of them are its ratios.
    fn ratios(&self, tier: Tier) -> (Vec<Poly>, Vec<(usize, usize)>) {
        let heights = |low: i64, high: i64| {
            let pairs = (0..=high).flat_map(|s| (0..=high).map(move |t| (s, t)));
            let mut pairs: Vec<_> = pairs.filter(|(s, t)| s.gcd(t) == 1 && (s * t).min(*s.max(t)) >= low).collect();
            pairs.retain(|(s, t)| low > 0 || s * t == 0);
            pairs.sort_by_key(|(s, t)| *s.max(t));
            let values = (0..=high).map(|n| self.space.ring().int(n)).collect();
            (values, pairs.into_iter().map(|(s, t)| (s as usize, t as usize)).collect())
        };
        match tier {
            Tier::Zero => heights(0, 1),
            Tier::SmallFractions => heights(1, SMALL_HEIGHT),
            Tier::Fractions => heights(SMALL_HEIGHT + 1, HEIGHT[usize::from(!self.specialisation.is_empty())]),
            Tier::Expressions => {
                let values = self.expressions();
                let mut pairs: Vec<_> =
                    (0..values.len()).flat_map(|s| (0..values.len()).map(move |t| (s, t))).collect();
                let is_constant: Vec<bool> = values.iter().map(Poly::is_constant).collect();
                pairs.retain(|&(s, t)| s != t && !(is_constant[s] && is_constant[t]));
                (values, pairs)
            }
        }
    }

    /// Small expressions in the parameters, and the factors of the coefficients.
    fn expressions(&self) -> Vec<Poly> {
        let ring = self.space.ring();
        let symbols: Vec<Poly> = self.specialisation.iter().map(|(index, _)| ring.variable(*index)).collect();
        let all: Vec<Poly> = self.smooth.equations.iter().flat_map(coefficients).filter(|c| c.len() <= 50).collect();
        let pairs = || symbols.iter().enumerate().flat_map(|(i, p)| symbols[..i].iter().map(move |q| (q, p)));
        let candidates = ((1..=4).map(|n| ring.int(n)).chain(symbols.clone()))
            .chain(self.space.irreducibles(&all).into_iter().filter(|factor| factor.len() <= 4))
            .chain(symbols.iter().flat_map(|p| [p + 1, p - 1, p * 2, p * p]))
            .chain(pairs().flat_map(|(p, q)| [p + q, p - q, p * q]))
            .chain(symbols.iter().flat_map(|p| [p + 2, p - 2, p + 3, p - 3, p * 3, p * 4, p * 2 + 1, p * 2 - 1]))
            .chain(symbols.iter().flat_map(|p| [p * p + 1, p * p - 1, p * p + p, p * p - p, p.pow(3)]))
            .chain(pairs().flat_map(|(p, q)| [p * p + q * q, p * p - q * q, p * q * 2, p * q + 1, p * q - 1]));
        let mut values: Vec<Poly> = Vec::new();
        for candidate in candidates {
            if values.len() == EXPRESSIONS {
                break;
            } else if !values.contains(&candidate) {
                values.push(candidate);
            }
        }
        values
    }

    fn run(&mut self, tier: Tier) -> Vec<Chart> {
        let (values, pairs) = self.ratios(tier);
        let reduced: Vec<Residues> = values.iter().map(|v| residues(&v.substitute(&self.specialisation))).collect();
        let negated: Vec<Residues> =
            reduced.iter().map(|r| std::array::from_fn(|n| (PRIMES[n] - r[n]) % PRIMES[n])).collect();
        let (n, cost) = (self.smooth.coordinates(), 1 + terms(&self.smooth.equations) / 32);
        // Coordinate points cost nothing, so they are found even when nothing can be solved.
        let mut points: Vec<Chart> =
            (0..n).filter(|_| matches!(tier, Tier::Zero)).map(|index| axis(self.space.ring(), n, index)).collect();
        points.retain(|point| is_zero(&compose(&self.smooth.equations, point)));
        for (s, t) in pairs {
            let signs = if values[s].is_zero() || values[t].is_zero() { 1 } else { 2 };
            for (sign, first) in [(1, &reduced[s]), (-1, &negated[s])].into_iter().take(signs) {
                for (i, j, sieve) in &mut self.sieves {
                    if self.solves + cost <= EXACT_SOLVES && sieve.allows(first, &reduced[t]) {
                        self.solves += cost;
                        let fixed = [(*i, &values[s] * sign), (*j, values[t].clone())];
                        points.extend(points_with(&self.smooth.equations, n, &fixed));
                    }
                }
            }
        }
        points
    }
}
