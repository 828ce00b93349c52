//! Starting gp, and going on without it where it is missing or too slow.

use nagell_elliptic::Weierstrass;
use nagell_pari::{Gp, GpFailure, Terms, WrongAnswer};
use nagell_poly::{BigInt, Poly, Ring, is_prime, valuation};
use num_traits::One;

use crate::advice::{Advice, Work};
use crate::prices;

/// A running gp. If there is no usable gp, the advice says so.
pub(crate) fn start_gp(effort: u32, advice: &mut Vec<Advice>) -> Result<Option<Gp>, GpFailure> {
    use GpFailure::{Missing, Old, Overdue, Unusable};
    match Gp::start() {
        Ok(gp) => Ok(Some(gp.with_patience(effort))),
        Err(absent @ (Missing | Unusable(..) | Old(_) | Overdue)) => {
            advice.push(Advice::NoGp(absent));
            Ok(None)
        }
        Err(failure) => Err(failure),
    }
}

/// gp's reply. If the watchdog has stopped gp, there is none, and the advice says which work was given up.
pub(crate) fn unless_overdue<T>(
    reply: Result<T, GpFailure>,
    work: Work,
    advice: &mut Vec<Advice>,
) -> Result<Option<T>, GpFailure> {
    match reply {
        Err(GpFailure::Overdue) => {
            advice.push(Advice::GivenUp(work));
            Ok(None)
        }
        other => other.map(Some),
    }
}

/// The coefficients of a model over ℤ, as gp takes them.
pub(crate) fn coefficients(model: &Weierstrass) -> [BigInt; 5] {
    model.a.each_ref().map(Poly::leading_coefficient)
}

/// A polynomial in the generators of a ring without parameters, as gp takes it.
pub(crate) fn terms(ring: Ring, poly: &Poly) -> Terms {
    let term = |(coefficient, exponents): (BigInt, Vec<u64>)| {
        let of_generators = ring.generators().map(|index| exponents[index].into());
        [coefficient].into_iter().chain(of_generators).collect()
    };
    poly.terms().map(term).collect()
}

/// The primes of a positive integer, found by gp and checked here.
pub(crate) fn factored(gp: &mut Gp, n: &BigInt) -> Result<Vec<BigInt>, GpFailure> {
    let primes = gp
        .priced(prices::FACTORING.price(n).seconds)
        .prime_divisors(n)?;
    if are_all_primes_of(&primes, n) {
        Ok(primes)
    } else {
        Err(GpFailure::Wrong(WrongAnswer::Factors))
    }
}

/// Whether some numbers are the distinct primes of a positive integer.
pub(crate) fn are_all_primes_of(primes: &[BigInt], n: &BigInt) -> bool {
    let mut rest = n.clone();
    for p in primes {
        if *p <= BigInt::one() || valuation(&rest, p) == 0 || !is_prime(p) {
            return false;
        }
        rest /= p.pow(valuation(&rest, p));
    }
    rest.is_one()
}
