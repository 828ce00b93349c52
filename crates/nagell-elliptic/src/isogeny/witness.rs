//! Proofs that two curves are not isogenous.

use nagell_poly::{Field, Poly, Residue, Scalars, Specialisation, charge, primes};

use crate::counting::count_points;
use crate::curve::Weierstrass;
use crate::division::Division;
use crate::group::Group;
use crate::local::LocalRing;

/// So many reductions are tried.
const REDUCTIONS: usize = 60;
/// The points are counted one by one, so no larger characteristic is.
const LARGEST_PRIME: u64 = 1 << 16;

/// Why two curves are not isogenous.
#[derive(Clone, Debug)]
pub enum Witness {
    /// Both have a good reduction, with these numbers of points.
    Counts {
        /// The prime.
        p: u64,
        /// The value of each variable of the ring there.
        at: Vec<u64>,
        /// The points of the first curve, and of the second.
        counts: [u64; 2],
    },
    /// Over a finite field, this prime divides the number of points of just one.
    Divisor(u64),
    /// Just one j-invariant has a pole at this irreducible, and an isogeny keeps the poles.
    Pole(Poly),
}

/// A proof that two curves are not isogenous, if one is found.
pub fn witness(first: &Weierstrass, second: &Weierstrass) -> Option<Witness> {
    let models = [first, second];
    by_counts(models, REDUCTIONS)
        .or_else(|| by_poles(models))
        .or_else(|| by_divisors(models))
}

/// The same for two curves over ℚ, by every prime whose points can be counted. By Faltings's theorem some prime
/// tells curves apart that are not isogenous.
pub fn witness_over_rationals(first: &Weierstrass, second: &Weierstrass) -> Option<Witness> {
    let reductions = primes(2).take_while(|&p| p < LARGEST_PRIME).count();
    by_counts([first, second], reductions)
}

fn by_counts(models: [&Weierstrass; 2], reductions: usize) -> Option<Witness> {
    let ring = models[0].ring();
    let discriminants = models.map(Weierstrass::discriminant);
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
                // At a simple root the residue field is the prime field.
                let poly = Specialisation::new(p, at.clone()).dense(relation, generator);
                let is_simple = |&n: &u64| {
                    poly.at(&Residue::new(n, p)).is_zero()
                        && !poly.derivative().at(&Residue::new(n, p)).is_zero()
                };
                at[generator] = (0..p).find(is_simple)?;
            }
            let values = Specialisation::new(p, at.clone());
            let is_good = discriminants
                .iter()
                .all(|discriminant| !values.value(discriminant).is_zero());
            let counts = is_good.then(|| models.map(|model| count(model, &values, p)))?;
            (counts[0] != counts[1]).then_some(Witness::Counts { p, at, counts })
        })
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
    let [own, other] = (!parameters.is_empty()).then(|| models.map(poles))?;
    own.iter()
        .chain(&other)
        .find(|pi| own.contains(pi) != other.contains(pi))
        .cloned()
        .map(Witness::Pole)
}

fn by_divisors(models: [&Weierstrass; 2]) -> Option<Witness> {
    let differs = |&ell: &u64| {
        let [own, other] = models.map(|model| Division::new(model).divided(&None, ell).is_empty());
        own != other
    };
    super::PRIMES
        .into_iter()
        .filter(|_| models[0].ring().is_finite_field())
        .find(differs)
        .map(Witness::Divisor)
}
