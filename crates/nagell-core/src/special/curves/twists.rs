//! The points of y² = g·h, where g is a binary quartic, from those of the curves δ·y² = g.
//!
//! At coprime integers, a prime that divides both g and h divides their resultant. So if g·h is a square, then g and h
//! are both δ times a square, for a squarefree δ that divides the resultant. Most δ are impossible over ℝ or over some
//! ℚₚ. For the method see Bruin and Stoll, Math. Comp. 78, 2009.

use std::collections::BTreeSet;

use nagell_arithmetic::evidence::CurveStep;
use nagell_poly::{
    BigInt, Effort, Fraction, Poly, charge, prime_divisors, primes, samples, valuation,
};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Branches, Curves, radicand};
use crate::geometry::subsets;

/// The resultant may have at most this many primes.
const MOST_PRIMES: usize = 10;
/// At most this many curves of genus 1 are solved for one quartic.
const MOST_TWISTS: usize = 8;
/// At most this many quartics are tried, those with the fewest twists first.
const MOST_QUARTICS: usize = 6;
/// The radicand may have at most this many irreducible factors.
const MOST_FACTORS: usize = 10;
/// The twists are tested over ℚₚ for the primes below this bound.
const LOCAL_PRIMES: u64 = 50;

/// A class of ℚₚ modulo squares: whether the valuation is odd, and the unit's class. That is its residue modulo 8 for
/// p = 2, and otherwise 1 for a square and −1 for any other unit.
type Class = (bool, i64);

impl Curves {
    /// All finite values of s on a curve y² = f(s), if its twists of some quartic factor are all solved.
    pub(super) fn by_twists(&mut self, curve: &Poly) -> Option<(Vec<Fraction>, CurveStep)> {
        let f = radicand(curve)?;
        let factors: Vec<Poly> = f.factor().irreducibles().collect();
        // A radicand of odd degree has ∞ as a root, which completes a cubic factor to a quartic.
        let is_quartic = |g: &Poly| g.degree(0) == 4 || (g.degree(0) == 3 && f.degree(0) % 2 == 1);
        let choices = (1..=4)
            .filter(|_| factors.len() <= MOST_FACTORS)
            .flat_map(|size| subsets(factors.len(), size));
        let quartics = choices.map(|chosen| {
            f.ring()
                .product(chosen.iter().map(|&index| factors[index].clone()))
        });
        let mut plans: Vec<(Poly, Vec<BigInt>)> = quartics
            .filter(is_quartic)
            .filter_map(|g| Some((g.clone(), possible_twists(&g, &(&f / &g))?)))
            .filter(|(_, twists)| twists.len() <= MOST_TWISTS)
            .collect();
        plans.sort_by_key(|(_, twists)| twists.len());
        plans.iter().take(MOST_QUARTICS).find_map(|(g, twists)| {
            let mut all = Vec::new();
            for twist in twists {
                let twisted = f.ring().variable(1).pow(2) - g * f.ring().integer(twist);
                let Branches::Listed(values) = self.branches_of(&twisted) else {
                    return None;
                };
                all.extend(values);
            }
            Some((
                all,
                CurveStep::TwistsOfQuartic {
                    count: twists.len(),
                },
            ))
        })
    }
}

/// The coefficients of a polynomial as a binary form of even degree, from the constant up.
fn even_form(poly: &Poly) -> Vec<BigInt> {
    let mut coefficients: Vec<BigInt> = poly
        .coefficients_in(0)
        .iter()
        .map(Poly::leading_coefficient)
        .collect();
    coefficients.resize(coefficients.len() | 1, BigInt::zero());
    coefficients
}

fn value(coefficients: &[BigInt], at: &BigInt) -> BigInt {
    coefficients
        .iter()
        .rev()
        .fold(BigInt::zero(), |sum, c| sum * at + c)
}

/// The squarefree δ for which g and h may both be δ times a square, unless their resultant has too many primes.
fn possible_twists(g: &Poly, h: &Poly) -> Option<Vec<BigInt>> {
    let resultant = g.resultant(h, 0) * g.leading_in(0) * h.leading_in(0);
    let (divisors, rest) = prime_divisors(&resultant.as_integer()?, &[], Effort::Quick);
    if !rest.is_one() || divisors.len() > MOST_PRIMES {
        return None;
    }
    let forms = [even_form(g), even_form(h)];
    let signs_of_g = samples(&(g * h)).into_iter().filter_map(|s| {
        let sign_of = |poly: &Poly| {
            Some(
                Fraction::from(poly.clone())
                    .substitute(&[(0, s.clone())])?
                    .numerator()
                    .is_negative(),
            )
        };
        (sign_of(g)? == sign_of(h)?).then(|| sign_of(g))?
    });
    let sign = |is_negative: bool| BigInt::from(if is_negative { -1 } else { 1 });
    let mut twists: Vec<BigInt> = signs_of_g
        .collect::<BTreeSet<bool>>()
        .into_iter()
        .map(sign)
        .collect();
    for prime in &divisors {
        twists = twists
            .into_iter()
            .flat_map(|twist| [&twist * prime, twist])
            .collect();
    }
    for p in primes(2).take_while(|&p| p < LOCAL_PRIMES) {
        let classes = local_classes(&forms, p);
        twists.retain(|twist| classes.contains(&class(twist, p)));
    }
    twists.sort_by_key(|twist| (twist.abs(), twist.is_negative()));
    Some(twists)
}

/// The class of an integer other than 0.
fn class(n: &BigInt, p: u64) -> Class {
    let (prime, power) = (BigInt::from(p), valuation(n, &p.into()));
    let unit = n / prime.pow(power);
    let of_unit = match p {
        2 => unit.mod_floor(&8.into()).to_i64().unwrap_or(0),
        _ if unit.modpow(&(p / 2).into(), &prime).is_one() => 1,
        _ => -1,
    };
    (power % 2 == 1, of_unit)
}

/// A set that holds each class in which two coprime forms of even degree both lie at some p-adic point.
fn local_classes(forms: &[Vec<BigInt>; 2], p: u64) -> BTreeSet<Class> {
    let reversed = forms
        .clone()
        .map(|form| form.into_iter().rev().collect::<Vec<_>>());
    let mut classes = BTreeSet::new();
    add_classes(forms, p, (BigInt::zero(), 0), &mut classes);
    add_classes(&reversed, p, (BigInt::zero(), 1), &mut classes);
    classes
}

/// Adds the classes for the disc of the numbers that are congruent to a centre modulo a power of p.
fn add_classes(
    forms: &[Vec<BigInt>; 2],
    p: u64,
    (centre, depth): (BigInt, u32),
    classes: &mut BTreeSet<Class>,
) {
    charge(2_000);
    let radius = BigInt::from(p).pow(depth);
    let constant_class = |form: &Vec<BigInt>| {
        let taylor = on_disc(form, &centre, &radius);
        let power = (!taylor[0].is_zero()).then(|| valuation(&taylor[0], &p.into()))?;
        // A unit is a square if it is 1 modulo p, or modulo 8.
        let modulus = BigInt::from(p).pow(power + if p == 2 { 3 } else { 1 });
        taylor[1..]
            .iter()
            .all(|c| c.is_multiple_of(&modulus))
            .then(|| class(&taylor[0], p))
    };
    match forms.each_ref().map(constant_class) {
        [Some(first), Some(second)] => classes.extend((first == second).then_some(first)),
        // Near a root of one form, that form lies in every class.
        [Some(only), None] | [None, Some(only)] if depth >= DEEPEST || classes.contains(&only) => {
            _ = classes.insert(only)
        }
        _ => (0..p).for_each(|digit| {
            add_classes(forms, p, (&centre + &radius * digit, depth + 1), classes)
        }),
    }
}

/// A disc on which one form has a constant class is divided until it is this deep.
const DEEPEST: u32 = 12;

/// The coefficients of the polynomial at centre + radius·s.
fn on_disc(coefficients: &[BigInt], centre: &BigInt, radius: &BigInt) -> Vec<BigInt> {
    let mut derivative = coefficients.to_vec();
    let taylor = |order: usize| {
        let own = value(&derivative, centre) * radius.pow(order as u32);
        derivative = (1..derivative.len())
            .map(|k| &derivative[k] * k / (order + 1))
            .collect();
        own
    };
    (0..coefficients.len()).map(taylor).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_twist_of_a_planted_point_is_never_ruled_out() {
        let (ring, mut rng) = (Curves::new().ring(), fastrand::Rng::with_seed(28));
        let mut tested = 0;
        for _ in 0..60 {
            let (twist, at) = ([-6, -1, 1, 2, 3, 5, -10][rng.usize(..7)], rng.i64(-3..4));
            let mut planted = |degree: usize| {
                let mut coefficients: Vec<Poly> =
                    (0..=degree).map(|_| ring.int(rng.i64(1..5))).collect();
                coefficients[0] = ring.int(twist * rng.i64(1..4).pow(2));
                ring.polynomial(&coefficients, 0)
                    .at(&[ring.variable(0) - at])
            };
            let (g, h) = (planted(4), planted(2));
            let product = &g * &h;
            if product.gcd(&product.derivative(0)).is_constant()
                && let Some(twists) = possible_twists(&g, &h)
            {
                assert!(twists.contains(&twist.into()), "{g:?} {h:?}");
                tested += 1;
            }
        }
        assert!(tested >= 40);
    }
}
