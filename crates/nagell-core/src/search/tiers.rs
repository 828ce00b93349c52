//! The search for small points, with a fixed amount of work.
//!
//! Fixing the ratio of two coordinates of a plane curve or a pair leaves finitely many points, which
//! factoring finds however large their other coordinates are. The ratios are tried in tiers, and a
//! sieve discards nearly all of them first. The ratio 0 covers coordinate points, points at
//! infinity, rational roots, and square leading or constant terms.

use nagell_poly::{Poly, Space};
use num_integer::Integer;

use crate::geometry::linear::{coefficients, is_zero, terms};
use crate::geometry::{Point, compose, points_with};
use crate::search::ratio_filter::{PRIMES, Residues, Sieve, residues};

/// The greatest numerator and denominator of a ratio: first for a curve without parameters, and then for a family.
const HEIGHT: [i64; 2] = [100, 20];
const SMALL_HEIGHT: i64 = 4;
const EXPRESSIONS: usize = 120;
/// The number of ratios that are solved exactly after passing the sieve. Fewer are solved if the equations are long.
const EXACT_SOLVES: usize = 600;

/// Without a sieve every ratio has to be solved, and each counts this many times against [`EXACT_SOLVES`].
const UNSIEVED: usize = 4;

/// The points of each tier in turn, on a plane curve or a pair of quadrics.
pub(super) fn tiers<'a>(
    space: &'a Space,
    equations: &'a [Poly],
) -> impl Iterator<Item = Vec<Point>> + 'a {
    let mut search = None;
    TIERS.into_iter().map(move |tier| {
        search
            .get_or_insert_with(|| TierSearch::new(space, equations))
            .run(tier)
    })
}

#[derive(Clone, Copy)]
enum Tier {
    Zero,
    SmallFractions,
    Expressions,
    Fractions,
}

const TIERS: [Tier; 4] = [
    Tier::Zero,
    Tier::SmallFractions,
    Tier::Expressions,
    Tier::Fractions,
];

struct TierSearch<'a> {
    space: &'a Space,
    equations: &'a [Poly],
    /// An integer for each parameter that occurs.
    specialisation: Vec<(usize, Poly)>,
    /// The pairs of coordinates, each with its sieve if the ring is over ℤ.
    sieves: Vec<(usize, usize, Option<Sieve>)>,
    solves: usize,
}

impl<'a> TierSearch<'a> {
    fn new(space: &'a Space, equations: &'a [Poly]) -> Self {
        let (ring, n, mut rng) = (
            space.ring(),
            equations.len() + 2,
            fastrand::Rng::with_seed(6),
        );
        let occurs = |&index: &usize| equations.iter().any(|equation| equation.degree(index) > 0);
        let parameters = ring.parameters().filter(occurs);
        let specialisation: Vec<_> = parameters
            .map(|index| (index, ring.int(rng.i64(1 << 20..1 << 30))))
            .collect();
        let numeric: Vec<Poly> = equations
            .iter()
            .map(|e| e.substitute(&specialisation))
            .collect();
        let pencils = (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j)));
        let sieves = pencils
            .map(|(i, j)| (i, j, ring.is_integers().then(|| Sieve::new(&numeric, i, j))))
            .collect();
        TierSearch {
            space,
            equations,
            specialisation,
            sieves,
            solves: 0,
        }
    }

    /// The values from which a tier's ratios are made, and each ratio as a pair of indices into those values.
    fn ratios(&self, tier: Tier) -> (Vec<Poly>, Vec<(usize, usize)>) {
        let heights = |low: i64, high: i64| {
            let pairs = (0..=high).flat_map(|s| (0..=high).map(move |t| (s, t)));
            let mut pairs: Vec<_> = pairs
                .filter(|(s, t)| s.gcd(t) == 1 && (s * t).min(*s.max(t)) >= low)
                .collect();
            pairs.retain(|(s, t)| low > 0 || s * t == 0);
            pairs.sort_by_key(|(s, t)| *s.max(t));
            let values = (0..=high).map(|n| self.space.ring().int(n)).collect();
            (
                values,
                pairs
                    .into_iter()
                    .map(|(s, t)| (s as usize, t as usize))
                    .collect(),
            )
        };
        match tier {
            Tier::Zero => heights(0, 1),
            Tier::SmallFractions => heights(1, SMALL_HEIGHT),
            Tier::Fractions => heights(
                SMALL_HEIGHT + 1,
                HEIGHT[usize::from(!self.specialisation.is_empty())],
            ),
            Tier::Expressions => {
                let values = self.expressions();
                let mut pairs: Vec<_> = (0..values.len())
                    .flat_map(|s| (0..values.len()).map(move |t| (s, t)))
                    .collect();
                let is_constant: Vec<bool> = values.iter().map(Poly::is_constant).collect();
                pairs.retain(|&(s, t)| s != t && !(is_constant[s] && is_constant[t]));
                (values, pairs)
            }
        }
    }

    /// Small expressions in the parameters, and the factors of the coefficients.
    fn expressions(&self) -> Vec<Poly> {
        let ring = self.space.ring();
        let symbols: Vec<Poly> = self
            .specialisation
            .iter()
            .map(|(index, _)| ring.variable(*index))
            .collect();
        let all: Vec<Poly> = self
            .equations
            .iter()
            .flat_map(coefficients)
            .filter(|c| c.len() <= 50)
            .collect();
        let pairs = || {
            symbols
                .iter()
                .enumerate()
                .flat_map(|(i, p)| symbols[..i].iter().map(move |q| (q, p)))
        };
        let generators = ring.generators().map(|index| ring.variable(index));
        let candidates = ((1..=4)
            .map(|n| ring.int(n))
            .chain(symbols.clone())
            .chain(generators))
        .chain(
            self.space
                .irreducibles(&all)
                .into_iter()
                .filter(|factor| factor.len() <= 4),
        )
        .chain(symbols.iter().flat_map(|p| [p + 1, p - 1, p * 2, p * p]))
        .chain(pairs().flat_map(|(p, q)| [p + q, p - q, p * q]))
        .chain(symbols.iter().flat_map(|p| {
            [
                p + 2,
                p - 2,
                p + 3,
                p - 3,
                p * 3,
                p * 4,
                p * 2 + 1,
                p * 2 - 1,
            ]
        }))
        .chain(
            symbols
                .iter()
                .flat_map(|p| [p * p + 1, p * p - 1, p * p + p, p * p - p, p.pow(3)]),
        )
        .chain(pairs().flat_map(|(p, q)| {
            [
                p * p + q * q,
                p * p - q * q,
                p * q * 2,
                p * q + 1,
                p * q - 1,
            ]
        }));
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

    fn run(&mut self, tier: Tier) -> Vec<Point> {
        let (values, pairs) = self.ratios(tier);
        let reduced: Vec<Residues> = values
            .iter()
            .map(|v| residues(&v.substitute(&self.specialisation)))
            .collect();
        let negated: Vec<Residues> = reduced
            .iter()
            .map(|r| std::array::from_fn(|n| (PRIMES[n] - r[n]) % PRIMES[n]))
            .collect();
        let (n, weight) = (
            self.equations.len() + 2,
            if self.space.ring().is_integers() {
                1
            } else {
                UNSIEVED
            },
        );
        let cost = weight * (1 + terms(self.equations) / 32);
        // Coordinate points cost nothing, so they are found even when nothing can be solved.
        let mut points: Vec<Point> = (0..n)
            .filter(|_| matches!(tier, Tier::Zero))
            .map(|index| Point::axis(self.space.ring(), n, index))
            .collect();
        points.retain(|point| is_zero(&compose(self.equations, point)));
        for (s, t) in pairs {
            let signs = if values[s].is_zero() || values[t].is_zero() {
                1
            } else {
                2
            };
            for (sign, first) in [(1, &reduced[s]), (-1, &negated[s])]
                .into_iter()
                .take(signs)
            {
                for (i, j, sieve) in &mut self.sieves {
                    if self.solves + cost <= EXACT_SOLVES
                        && sieve
                            .as_mut()
                            .is_none_or(|sieve| sieve.allows(first, &reduced[t]))
                    {
                        self.solves += cost;
                        let fixed = [(*i, &values[s] * sign), (*j, values[t].clone())];
                        if fixed.iter().any(|(_, value)| !value.is_zero()) {
                            points.extend(points_with(self.equations, n, &fixed));
                        }
                    }
                }
            }
        }
        points
    }
}
