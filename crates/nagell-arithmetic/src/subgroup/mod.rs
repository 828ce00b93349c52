//! The subgroup that some given points generate: their orders, their relations and their heights.
//!
//! | Field | Orders and relations | Heights |
//! |---|---|---|
//! | ℚ, a number field | reductions modulo primes | Néron and Tate's, as real numbers |
//! | a finite field | a multiple of the orders, and discrete logarithms | none |
//! | an elliptic surface in characteristic 0 | reductions modulo primes | Shioda's, exactly |
//! | an elliptic surface in characteristic 5 or more | the heights, and the torsion group | Shioda's, exactly |
//! | an elliptic surface in characteristic 2 or 3 | the torsion group | none |
//! | parameters that a relation binds | in characteristic 0, reductions modulo primes | none |

mod heights;

use nagell_elliptic::family::{self, ShortModel, Surface};
use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::relations::{
    proved_order, relations_by_heights, relations_by_reductions, relations_in_prime_field,
    relations_of_torsion_points, relations_with_primes, small_prime_field, standard_basis,
};
use nagell_elliptic::{Order, Torsion, Weierstrass};
use nagell_pari::GpFailure;
use nagell_poly::lattice::{Matrix, identity, product};
use nagell_poly::{BigInt, Budget, Effort, Fraction, prime_divisors, shares};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use crate::advice::{Advice, Work};
use crate::evidence::{Hypothesis, unproved_primes};
use crate::finite;
use crate::gp::{factored, start_gp, unless_overdue};
use crate::prices;

pub use heights::Heights;

/// The order of a point, over any field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PointOrder {
    /// The point has this finite order.
    Finite(BigInt),
    /// The point is proved to have infinite order.
    Infinite,
    /// The order was not decided.
    Unknown,
}

impl From<Order> for PointOrder {
    fn from(order: Order) -> Self {
        match order {
            Order::Finite(order) => PointOrder::Finite(order.into()),
            Order::Infinite => PointOrder::Infinite,
            Order::Unknown => PointOrder::Unknown,
        }
    }
}

/// What is known of the relations among some points.
#[derive(Clone, Debug)]
pub struct Relations {
    /// Whether the points are independent, if that is decided.
    pub are_independent: Option<bool>,
    /// A reduced basis of all relations, if they were all found.
    pub basis: Option<Matrix>,
}

/// What is known of the whole group, from which orders and relations follow.
enum Ambient {
    /// The field has characteristic 0, where reductions modulo primes need no knowledge of the whole group.
    CharacteristicZero,
    /// The field has this small prime number of elements, so that the points need not be counted.
    SmallPrimeField(u64),
    /// The field is finite, and the curve has this number of points, whose prime divisors are these.
    Finite(BigInt, Vec<BigInt>),
    /// The curve is a surface in positive characteristic, with this whole torsion group.
    Surface(Torsion),
    /// Nothing is known, so that only a small order can be found.
    Unknown,
}

/// A model, prepared for questions about given points.
pub struct Subgroups<'a> {
    model: &'a Weierstrass,
    ambient: Ambient,
    /// The model on which the heights of sections are computed, if the curve is a surface that has such a model.
    short: Option<ShortModel>,
    /// What is missing from the answers so far.
    pub advice: Vec<Advice>,
}

impl<'a> Subgroups<'a> {
    /// Prepares a model, which may be an elliptic `surface`.
    pub fn new(model: &'a Weierstrass, surface: Option<&Surface>) -> Result<Self, GpFailure> {
        let (ring, mut advice) = (model.ring(), Vec::new());
        let ambient = match surface {
            _ if ring.modulus().is_none() => Ambient::CharacteristicZero,
            Some(surface) => Ambient::Surface(family::torsion(surface)),
            None if ring.is_finite_field() => match small_prime_field(model) {
                Some(p) => Ambient::SmallPrimeField(p),
                None => counted(model, &mut advice)?.unwrap_or(Ambient::Unknown),
            },
            None => Ambient::Unknown,
        };
        let short = surface.cloned().and_then(ShortModel::new);
        Ok(Subgroups {
            model,
            ambient,
            short,
            advice,
        })
    }

    /// Everything unproved that the orders and the relations rest on.
    pub fn hypotheses(&self) -> Vec<Hypothesis> {
        let mut primes: Vec<&BigInt> = self.model.ring().modulus().into_iter().collect();
        if let Ambient::Finite(_, of_order) = &self.ambient {
            primes.extend(of_order);
        }
        primes.sort();
        primes.dedup();
        unproved_primes(primes)
            .into_iter()
            .map(Hypothesis::ProbablePrime)
            .collect()
    }

    /// The order of a point.
    pub fn order(&self, point: &CurvePoint<Fraction>) -> PointOrder {
        let model = self.model;
        match &self.ambient {
            Ambient::CharacteristicZero | Ambient::Unknown => proved_order(model, point).into(),
            Ambient::Surface(torsion) if !torsion.points.contains(point) => PointOrder::Infinite,
            Ambient::Surface(torsion) => {
                let order = model
                    .group()
                    .order_up_to(point, torsion.points.len() as u32);
                order.map_or(Order::Unknown, Order::Finite).into()
            }
            // The relations of one point are the multiples of its order. Over a finite field they need no known orders.
            Ambient::SmallPrimeField(_) | Ambient::Finite(..) => {
                match self.all_relations(std::slice::from_ref(point), &[]) {
                    Some(relations) => PointOrder::Finite(relations[0][0].abs()),
                    None => PointOrder::Unknown,
                }
            }
        }
    }

    /// The relations among some points, whose `orders` have been found.
    pub fn relations(
        &mut self,
        points: &[CurvePoint<Fraction>],
        orders: &[PointOrder],
    ) -> Relations {
        let find = || self.all_relations(points, orders);
        let basis = Budget::current()
            .share(shares::RELATIONS_OF_POINTS)
            .run(find)
            .ok()
            .flatten();
        let has_torsion = self.model.ring().is_finite_field()
            || orders
                .iter()
                .any(|order| matches!(order, PointOrder::Finite(_)));
        if basis.is_none() {
            self.advice.push(match (&self.ambient, &self.short) {
                (Ambient::SmallPrimeField(_) | Ambient::Finite(..), _) => Advice::HardLogarithm,
                (Ambient::CharacteristicZero, _) | (_, Some(_)) => Advice::RelationsCutShort,
                _ => Advice::NoRelations,
            });
        }
        Relations {
            are_independent: basis
                .as_ref()
                .map(Vec::is_empty)
                .or(has_torsion.then_some(false)),
            basis: basis.as_ref().map(standard_basis),
        }
    }

    fn all_relations(
        &self,
        points: &[CurvePoint<Fraction>],
        orders: &[PointOrder],
    ) -> Option<Matrix> {
        let model = self.model;
        match (&self.ambient, &self.short) {
            (Ambient::CharacteristicZero, _) => relations_by_reductions(model, points),
            (Ambient::SmallPrimeField(p), _) => relations_in_prime_field(model, *p, points),
            (Ambient::Finite(size, primes), _) => {
                relations_with_primes(model, points, size, primes)
            }
            (Ambient::Surface(torsion), Some(short)) => {
                relations_by_heights(short, torsion, points)
            }
            (Ambient::Surface(_) | Ambient::Unknown, _) => {
                relations_from_orders(model, points, orders)
            }
        }
    }
}

/// The number of points over a finite field with its primes, if both are within reach.
fn counted(model: &Weierstrass, advice: &mut Vec<Advice>) -> Result<Option<Ambient>, GpFailure> {
    let Some(size) = finite::order(model, advice)? else {
        return Ok(None);
    };
    let (mut primes, rest) = prime_divisors(&size, &[], Effort::Quick);
    if !rest.is_one() {
        if prices::FACTORING.price(&rest).effort > 1.0 {
            advice.push(Advice::UnfactoredOrder(rest.to_string().len()));
            return Ok(None);
        }
        let Some(mut gp) = start_gp(1, advice)? else {
            return Ok(None);
        };
        let Some(more) = unless_overdue(factored(&mut gp, &rest), Work::GroupStructure, advice)?
        else {
            return Ok(None);
        };
        primes.extend(more);
    }
    primes.sort();
    primes.dedup();
    Ok(Some(Ambient::Finite(size, primes)))
}

/// The relations among points of which at most one has infinite order, and all others have small known orders. A point of
/// infinite order then occurs in no relation.
fn relations_from_orders(
    model: &Weierstrass,
    points: &[CurvePoint<Fraction>],
    orders: &[PointOrder],
) -> Option<Matrix> {
    let (mut unit_vectors, mut of_finite_order, mut exponent) = (Vec::new(), Vec::new(), 1);
    for ((point, order), unit_vector) in points.iter().zip(orders).zip(identity(points.len())) {
        match order {
            PointOrder::Unknown => return None,
            PointOrder::Infinite => {}
            PointOrder::Finite(order) => {
                exponent = order.to_u64()?.lcm(&exponent);
                unit_vectors.push(unit_vector);
                of_finite_order.push(point.clone());
            }
        }
    }
    if of_finite_order.len() + 1 < points.len() {
        return None;
    }
    let relations = relations_of_torsion_points(model, &of_finite_order, exponent)?;
    Some(product(&relations, &unit_vectors))
}
