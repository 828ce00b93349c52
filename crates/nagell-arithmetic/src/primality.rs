//! Primes are found by the test of Baillie, Pomerance, Selfridge and Wagstaff. Those on which an answer rests are then
//! proved, if that is cheap.

use nagell_poly::{BigInt, Formula, is_proved_prime};

use crate::prose::Prose;

/// A sentence that names those of some probable primes that are not proved to be prime, if there are any.
pub fn probable_primes<'a>(primes: impl IntoIterator<Item = &'a BigInt>) -> Option<Prose> {
    let unproved: Vec<Formula> = primes
        .into_iter()
        .filter(|p| !is_proved_prime(p))
        .map(|p| Formula::Number(p.clone()))
        .collect();
    let statement = match unproved.len() {
        0 => return None,
        1 => " is a probable prime, but too large to be proved prime here.",
        _ => " are probable primes, but too large to be proved prime here.",
    };
    Some(prose![Prose::list(unproved, "and"), statement])
}
