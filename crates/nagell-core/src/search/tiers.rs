//! The search for small points, with a fixed amount of work.
//!
//! Fixing the ratio of two coordinates of a plane curve or a pair leaves finitely many points, which
//! factoring finds however large their other coordinates are. The ratios are tried in tiers, and a
//! sieve discards nearly all of them first. The ratio 0 covers coordinate points, points at
//! infinity, rational roots, and square leading or constant terms.

use nagell_poly::{Poly, Space};

use crate::geometry::linear::{coefficients, is_zero, terms};
use crate::geometry::{Point, compose, points_with};
use crate::search::ratio_filter::{Pairs, RatioFilter, Residues, coprime_pairs};
use crate::search::root_test::PlaneForm;

/// The greatest numerator and denominator of a ratio: first for a curve without parameters, and then for a family.
const HEIGHT: [usize; 2] = [100, 20];
const SMALL_HEIGHT: usize = 4;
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
    /// The pairs of coordinates.
    pencils: Vec<(usize, usize)>,
    /// The filter for their ratios, if the ring is over ℤ.
    filter: Option<RatioFilter>,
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
        let pencils: Vec<_> = (0..n)
            .flat_map(|i| (i + 1..n).map(move |j| (i, j)))
            .collect();
        let projections = |&(i, j): &(usize, usize)| PlaneForm::projections(&numeric, i, j);
        let new_filter = || RatioFilter::new(pencils.iter().map(projections).collect());
        TierSearch {
            space,
            equations,
            specialisation,
            filter: ring.is_integers().then(new_filter),
            pencils,
            solves: 0,
        }
    }

    /// The values from which a tier's ratios are made, and each ratio as a pair of indices into those values.
    fn ratios(&self, tier: Tier) -> (Vec<Poly>, Vec<(usize, usize)>) {
        let integers = |high: usize| {
            (0..=high as i64)
                .map(|n| self.space.ring().int(n))
                .collect()
        };
        let heights = |low: usize, high: usize| {
            let pairs = (low..=high).flat_map(coprime_pairs);
            (integers(high), pairs.filter(|(s, t)| s * t > 0).collect())
        };
        match tier {
            Tier::Zero => (integers(1), vec![(0, 1), (1, 0)]),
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
            .map(|v| Residues::of(&v.substitute(&self.specialisation).leading_coefficient()))
            .collect();
        let negated: Vec<Residues> = reduced.iter().map(Residues::negated).collect();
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
        let is_zero: Vec<bool> = values.iter().map(Poly::is_zero).collect();
        for (s, t) in pairs {
            let signs = if is_zero[s] || is_zero[t] { 1 } else { 2 };
            for (sign, first) in [(1, &reduced[s]), (-1, &negated[s])]
                .into_iter()
                .take(signs)
            {
                if self.solves + cost > EXACT_SOLVES {
                    return points;
                }
                let filter = self.filter.as_mut();
                let allowed = filter.map_or(Pairs::MAX, |filter| filter.allows(first, &reduced[t]));
                if allowed == 0 {
                    continue;
                }
                for (pair, &(i, j)) in self.pencils.iter().enumerate() {
                    if allowed >> pair & 1 == 1 && self.solves + cost <= EXACT_SOLVES {
                        self.solves += cost;
                        let fixed = [(i, &values[s] * sign), (j, values[t].clone())];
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
