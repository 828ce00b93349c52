//! Proofs that two curves are not isogenous.
//!
//! Isogenous curves have equally many points modulo each prime of good reduction, and their j-invariants have the same
//! poles. So one reduction with different counts, or one pole that is not shared, is a proof that anyone can check.

use nagell_poly::{Dense, Field, Poly, Residue, Scalars, Specialisation, charge, is_prime, primes};

use crate::counting::count_points;
use crate::curve::{Weierstrass, c_invariants};
use crate::division::Division;
use crate::group::Group;
use crate::local::LocalRing;

/// The number of reductions at which the counts are compared.
const REDUCTIONS: usize = 60;
/// The points are counted one by one, so the characteristic must be below this number.
const LARGEST_PRIME: u64 = 1 << 16;

/// Why two curves are not isogenous.
#[derive(Clone, Debug)]
pub enum Witness {
    /// Both curves have good reduction at a prime, and the reductions have different numbers of points.
    Counts {
        /// The prime.
        p: u64,
        /// The value of each parameter, and then of each generator, modulo the prime.
        at: Vec<u64>,
        /// The number of points of the first curve, and of the second.
        counts: [u64; 2],
    },
    /// The field is finite, and this prime divides the number of points of exactly one of the curves.
    Divisor(u64),
    /// Exactly one of the two j-invariants has a pole at this irreducible polynomial. An isogeny keeps the poles of j.
    Pole(Poly),
}

impl Witness {
    /// Whether this witness really shows that two curves are not isogenous.
    pub fn separates(&self, models: [&Weierstrass; 2]) -> bool {
        match self {
            Witness::Counts { p, at, counts } => {
                counts[0] != counts[1] && counts_at(models, *p, at) == Some(*counts)
            }
            Witness::Divisor(ell) => {
                super::PRIMES.contains(ell) && divides_just_one_order(models, *ell)
            }
            Witness::Pole(pi) => {
                let parameters = pi.ring().loose_parameters();
                let is_this = |own: &Poly| own.normal_in(&parameters) == pi.normal_in(&parameters);
                !pi.is_zero() && unshared_poles(models).iter().any(is_this)
            }
        }
    }
}

/// A proof that two curves are not isogenous, if one is found.
pub fn witness(first: &Weierstrass, second: &Weierstrass) -> Option<Witness> {
    let models = [first, second];
    by_counts(models, REDUCTIONS)
        .or_else(|| by_poles(models))
        .or_else(|| by_divisors(models))
}

/// A proof that two curves over ℚ are not isogenous, sought at every prime at which the points can be counted. By
/// Faltings's isogeny theorem, curves that are not isogenous have different counts at some prime.
pub fn witness_over_rationals(first: &Weierstrass, second: &Weierstrass) -> Option<Witness> {
    let reductions = primes(2).take_while(|&p| p < LARGEST_PRIME).count();
    by_counts([first, second], reductions)
}

fn by_counts(models: [&Weierstrass; 2], reductions: usize) -> Option<Witness> {
    let ring = models[0].ring();

    let mut rng = fastrand::Rng::with_seed(0);
    let own = ring
        .modulus()
        .map(|_| ring.word_modulus().filter(|&p| p < LARGEST_PRIME).ok_or(()))
        .transpose()
        .ok()?;
    let tries = if ring.is_finite_field() {
        1
    } else {
        reductions
    };
    primes(2)
        .take(tries)
        .map(|p| own.unwrap_or(p))
        .find_map(|p| {
            let mut at = vec![0; ring.variables()];
            ring.parameters()
                .for_each(|parameter| at[parameter] = rng.u64(..p));
            for (generator, relation) in ring.generators().zip(ring.relations()) {
                let poly = Specialisation::new(p, at.clone()).dense(relation, generator);
                at[generator] = (0..p).find(|&n| is_simple_root(&poly, Residue::new(n, p)))?;
            }
            let at = at.split_off(ring.coordinates());
            let counts = counts_at(models, p, &at)?;
            (counts[0] != counts[1]).then_some(Witness::Counts { p, at, counts })
        })
}

/// Whether a value is a simple root of a generator's relation modulo p. The residue field there is the prime field.
fn is_simple_root(poly: &Dense<Residue>, value: Residue) -> bool {
    poly.at(&value).is_zero() && !poly.derivative().at(&value).is_zero()
}

/// The numbers of points of two models modulo p, where the symbols have some values. Returns `None` unless the values
/// define a reduction that is good for both models.
fn counts_at(models: [&Weierstrass; 2], p: u64, symbols: &[u64]) -> Option<[u64; 2]> {
    let ring = models[0].ring();
    let at = [&vec![0; ring.coordinates()], symbols].concat();
    let is_usable_prime = p < LARGEST_PRIME
        && is_prime(&p.into())
        && ring.modulus().is_none_or(|own| *own == p.into());
    if !is_usable_prime || at.len() != ring.variables() || symbols.iter().any(|&value| value >= p) {
        return None;
    }
    let values = Specialisation::new(p, at.clone());
    for (generator, relation) in ring.generators().zip(ring.relations()) {
        if !is_simple_root(
            &values.dense(relation, generator),
            Residue::new(at[generator], p),
        ) {
            return None;
        }
    }
    let is_good = |model: &&Weierstrass| {
        let [c4, c6] = c_invariants(&model.a.each_ref().map(|a| values.value(a)));
        // The formula 1728·Δ = c4³ − c6² avoids computing the exact discriminant, but says nothing modulo 2 and 3.
        if p > 3 {
            c4.pow(3) != c6.pow(2)
        } else {
            !values.value(&model.discriminant()).is_zero()
        }
    };
    models
        .iter()
        .all(is_good)
        .then(|| models.map(|model| count(model, &values, p)))
}

fn count(model: &Weierstrass, values: &Specialisation, p: u64) -> u64 {
    charge(40 * p);
    let residues = || (0..p).map(|n| Residue::new(n, p));
    if p == 2 {
        let group = Group::new(values, model);
        return 1 + residues()
            .flat_map(|x| residues().map(move |y| Some([x, y])))
            .filter(|point| group.contains(point))
            .count() as u64;
    }
    let [b2, b4, b6] = model.b().map(|b| values.value(&b).value());
    count_points([b6, 2 * b4, b2, 4], p)
}

fn by_poles(models: [&Weierstrass; 2]) -> Option<Witness> {
    unshared_poles(models).into_iter().next().map(Witness::Pole)
}

/// The irreducible polynomials in the parameters at which just one of the two j-invariants has a pole.
fn unshared_poles(models: [&Weierstrass; 2]) -> Vec<Poly> {
    let parameters = models[0].ring().loose_parameters();
    let poles = |model: &Weierstrass| {
        let (j, factors) = (model.j(), model.j().denominator().factor_in(&parameters));
        let order = |poly: &Poly, pi: &Poly| LocalRing::new(pi.clone()).order(&poly.clone().into());
        factors
            .into_iter()
            .map(|(pi, _)| pi)
            .filter(|pi| order(j.numerator(), pi) < order(j.denominator(), pi))
            .collect::<Vec<Poly>>()
    };
    if parameters.is_empty() {
        return Vec::new();
    }
    let [own, other] = models.map(poles);
    let is_unshared = |pi: &&Poly| own.contains(pi) != other.contains(pi);
    own.iter()
        .chain(&other)
        .filter(is_unshared)
        .cloned()
        .collect()
}

fn by_divisors(models: [&Weierstrass; 2]) -> Option<Witness> {
    super::PRIMES
        .into_iter()
        .find(|&ell| divides_just_one_order(models, ell))
        .map(Witness::Divisor)
}

/// Whether the field is finite, and exactly one of two curves has a point of the prime order `ell`.
fn divides_just_one_order(models: [&Weierstrass; 2], ell: u64) -> bool {
    let has_no_point = |model: &Weierstrass| Division::new(model).divided(&None, ell).is_empty();
    models[0].ring().is_finite_field() && has_no_point(models[0]) != has_no_point(models[1])
}
