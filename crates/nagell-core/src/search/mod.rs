//! Finding a base point: a rational point, the point whose coordinates were named, or a point over an extension.
//!
//! The searches are run from the cheapest up. `tiers` tries small ratios of two coordinates, over any field. Over ℚ,
//! `height_sieve` and then `discs` go on to large heights, and `reduced` searches again on a model with smaller
//! coefficients. A search that fails proves nothing beyond its height.

use nagell_poly::{Budget, Poly, Space, shares};

use crate::genus_one::Smooth;
use crate::geometry::linear::{determinant, hessian, terms};
use crate::geometry::{Point, lowest_terms, points_with};
use crate::reduce::{Base, Onto, Reduction};
use crate::search::discs::points_up_to;
use crate::search::height_sieve::{FibreShape, sieved};

mod adjoin;
mod discs;
mod height_sieve;
mod named;
mod patterns;
mod ratio_filter;
mod reduced;
mod root_test;
mod short_vectors;
mod squares;
mod tiers;

pub(crate) use adjoin::{adjoin, adjoined_points, jacobian_without_point};
pub(crate) use named::named_point;

/// The height up to which a curve over ℚ is searched by default.
pub const HEIGHT: u64 = 10_000;

/// Over a finite field, this many values of one coordinate are tried. Over a large field, more than a third of all
/// values have a point.
const ABSCISSAS: u64 = 400;

/// The points of a plane curve or a pair that a fixed amount of work finds, in batches of increasing size.
pub(crate) fn batches_of_points<'a>(
    space: &'a Space,
    equations: &'a [Poly],
) -> impl Iterator<Item = Vec<Point>> + 'a {
    let ring = space.ring();
    // A curve over the ground field is searched there first, where the sieve works.
    let is_grounded = ring.has_relations()
        && !ring.is_finite_field()
        && !equations.iter().any(Poly::has_generators);
    let grounded = is_grounded.then_some(()).into_iter().map(move |()| {
        let (space, free) = (
            space.free(),
            equations.iter().map(Poly::freed).collect::<Vec<_>>(),
        );
        let found = tiers::tiers(&space, &free).flatten();
        found
            .map(|point| point.iter().map(|c| c.in_ring(ring)).collect())
            .collect()
    });
    let mut tiers = tiers::tiers(space, equations);
    // Over other fields, solving for one ratio may be slow. The search is limited, so that it leaves enough of the
    // budget for the answer.
    let bounded = std::iter::from_fn(move || match ring.is_integers() {
        true => tiers.next(),
        false => Budget::current()
            .share(shares::UNSIEVED_TIER)
            .run(|| tiers.next())
            .ok()?,
    });
    let abscissas = ring.order().map_or(0, |order| {
        u64::try_from(order).unwrap_or(u64::MAX).min(ABSCISSAS)
    });
    let over = move |n: u64| {
        points_with(
            equations,
            equations.len() + 2,
            &[(0, ring.one()), (1, ring.element(n))],
        )
    };
    let tiers = bounded.take(if abscissas > 0 { 1 } else { usize::MAX });
    let rest = (0..abscissas)
        .map(over)
        .chain((abscissas > 0).then_some(()).into_iter().map(move |()| {
            // Over a small field every ratio has now been tried. The points that remain have 0 for both of their
            // first two coordinates.
            let fixed = [(0, ring.zero()), (1, ring.zero()), (2, ring.one())];
            points_with(equations, equations.len() + 2, &fixed)
        }));
    grounded.chain(tiers).chain(rest)
}

/// The search on one curve.
pub(crate) struct Search<'a> {
    pub space: &'a Space,
    pub reduction: &'a Reduction,
}

impl Search<'_> {
    /// The plane curve or the pair on which points are looked for.
    fn equations(&self) -> &[Poly] {
        match &self.reduction.onto {
            Onto::Smooth(embedding) => embedding.smooth.equations(),
            Onto::Plane(planar) => std::slice::from_ref(&planar.model.form),
        }
    }

    fn places(&self, mut points: Vec<Point>) -> Vec<Base> {
        points.sort();
        points.dedup();
        match &self.reduction.onto {
            Onto::Smooth(_) => points.into_iter().map(Base::Smooth).collect(),
            Onto::Plane(planar) => planar
                .branches(&points)
                .into_iter()
                .map(Base::Branch)
                .collect(),
        }
    }

    /// The places that a fixed amount of work finds, in batches of increasing size.
    fn batches(&self) -> impl Iterator<Item = Vec<Base>> {
        let special = std::iter::once_with(|| match &self.reduction.onto {
            Onto::Smooth(_) => Vec::new(),
            Onto::Plane(planar) => planar.special_points(),
        });
        special
            .chain(batches_of_points(self.space, self.equations()))
            .map(|points| self.places(points))
    }

    /// The points of the first batch that is not empty, as points of the input curve. The best base point comes first.
    pub fn small_points(&self) -> Vec<Point> {
        let (places, curve) = (
            self.batches()
                .find(|places| !places.is_empty())
                .unwrap_or_default(),
            &self.reduction.curve,
        );
        let embedding = self.reduction.embedding();
        let flexes = match embedding.map(|embedding| &embedding.smooth) {
            Some(Smooth::Cubic(cubic)) if cubic.ring().is_tame() => {
                Some(determinant(&hessian(cubic, 3)))
            }
            _ => None,
        };
        let rank = |place: &Base| {
            let lowered = self.reduction.lower(place);
            let is_infinite = curve.is_affine && lowered[lowered.len() - 1].is_zero();
            let is_singular = match embedding {
                Some(embedding) => embedding
                    .map
                    .as_ref()
                    .is_some_and(|map| map.image(&lowered).is_none()),
                None => curve.is_singular_at(&lowered),
            };
            let is_flex = match (place, &flexes) {
                (Base::Smooth(point), Some(form)) => form.at(point).is_zero(),
                // In characteristic 2 and 3 the Hessian does not find the flexes, so only (0 : 1 : 0) is treated as a
                // flex.
                _ => {
                    self.reduction.shape == crate::reduce::Shape::PlaneCubic
                        && lowered == Point::infinity(curve.ring())
                }
            };
            // The point at infinity of a Weierstrass equation is the flex that its author means.
            let flex = if is_flex {
                usize::from(!is_infinite)
            } else {
                2
            };
            let visible = if curve.is_affine {
                lowest_terms(&lowered, &curve.weights)
            } else {
                lowered.to_vec()
            };
            (
                flex,
                is_singular,
                is_infinite,
                simplicity(&visible),
                lowered,
            )
        };
        let ranked: std::collections::BTreeSet<_> = places.iter().map(rank).collect();
        ranked.into_iter().map(|(.., point)| point).collect()
    }

    /// The places of all batches, the simplest first. Over a finite field only the first few batches are used.
    pub fn small_places(&self) -> Vec<Base> {
        let most = if self.space.ring().is_finite_field() {
            8
        } else {
            usize::MAX
        };
        self.sorted(self.batches().take(most).flatten().collect())
    }

    fn sorted(&self, mut places: Vec<Base>) -> Vec<Base> {
        places.sort_by_cached_key(|place| {
            let own = if let Base::Smooth(point) = place {
                Some(point.clone())
            } else {
                None
            };
            (simplicity(&self.reduction.lower(place)), own)
        });
        places
    }

    /// The pairs of coordinates whose ratios are sieved. The first pair depends on the order of the variables, but the
    /// set of all pairs does not.
    pub fn ratios(&self) -> Vec<[usize; 2]> {
        match (self.quartic(), self.equations().len()) {
            (Some(_), _) => vec![[1, 0]],
            (None, 1) => vec![[0, 2], [1, 2], [0, 1]],
            (None, _) => vec![[1, 0], [2, 0], [3, 0], [2, 1], [3, 1], [3, 2]],
        }
    }

    /// The quartic, if the curve is a double cover of the line in only one way.
    fn quartic(&self) -> Option<Poly> {
        let cover = self.reduction.embedding()?.cover.as_ref()?;
        matches!(
            self.reduction.shape,
            crate::reduce::Shape::Quartic | crate::reduce::Shape::QuadraticInOneVariable
        )
        .then(|| cover.quartic().0)
    }

    /// The places of a curve over ℚ at which the ratio of two coordinates has a height above `low` and at most `high`.
    /// Past the default height, a cubic or a pair gives only the places whose every coordinate is at most `high`.
    fn places_between(&self, [i, j]: [usize; 2], low: u64, high: u64) -> Vec<Base> {
        let (ring, equations) = (self.space.ring(), self.equations());
        let fibres = self
            .quartic()
            .map_or_else(|| FibreShape::roots(equations, i, j), FibreShape::Squares);
        let solve = |(s, t): (i64, i64)| {
            points_with(
                equations,
                equations.len() + 2,
                &[(i, ring.int(s)), (j, ring.int(t))],
            )
        };
        let plain = self
            .reduction
            .embedding()
            .filter(|embedding| embedding.map.is_none() && high > HEIGHT);
        let reach = if plain.is_some() { HEIGHT } else { high };
        let ratios = if low < reach {
            sieved(fibres, low, reach)
        } else {
            Vec::new()
        };
        let far = plain
            .filter(|_| [i, j] == self.ratios()[0])
            .into_iter()
            .flat_map(|embedding| points_up_to(&embedding.smooth, high));
        let is_new = |point: &Point| {
            point
                .iter()
                .any(|c| *c.leading_coefficient().magnitude() > low.max(HEIGHT).into())
        };
        self.sorted(
            self.places(
                ratios
                    .into_iter()
                    .flat_map(solve)
                    .chain(far.filter(is_new))
                    .collect(),
            ),
        )
    }

    /// The places at which the ratio of any two coordinates has at most this height. A branch of a plane model may be
    /// listed more than once.
    pub fn places_up_to(&self, height: u64) -> Vec<Base> {
        let ratios = self.ratios().into_iter();
        let mut places = self.sorted(
            ratios
                .flat_map(|ratio| self.places_between(ratio, 0, height))
                .collect(),
        );
        places.dedup_by(|a, b| matches!((a, b), (Base::Smooth(a), Base::Smooth(b)) if a == b));
        places
    }

    /// Among the places of one ratio, the point of the input curve with the least height.
    pub fn least_between(&self, ratio: [usize; 2], low: u64, high: u64) -> Option<Point> {
        let points = self
            .places_between(ratio, low, high)
            .into_iter()
            .map(|place| self.reduction.lower(&place));
        points.min_by_key(|point| {
            point
                .iter()
                .map(|c| c.leading_coefficient().magnitude().clone())
                .max()
        })
    }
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
