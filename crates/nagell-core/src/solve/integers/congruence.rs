//! A congruence that no integers satisfy.
//!
//! A solution modulo a power of a prime reduces to a solution modulo each lower power. So the solutions form a tree, with one
//! level for each digit in base p, and that tree is searched depth first. If it ends, there is no integer solution.

use nagell_poly::{Poly, charge, primes};

use crate::geometry::Curve;

/// A prime is tried only if there are at most this many choices of one digit for each variable.
const MOST_CHOICES: u64 = 20_000;
/// No greater modulus is looked for.
const LARGEST_MODULUS: u64 = 1 << 13;
/// At most this many points are tested for one prime.
const MOST_TESTS: u64 = 100_000;

/// The search for a solution modulo one power of a prime.
struct Search<'a> {
    equations: &'a [Poly],
    variables: usize,
    p: u64,
    goal: u64,
    /// The greatest power of p modulo which a solution has been found.
    reached: u64,
    tests_left: u64,
}

impl Search<'_> {
    /// Whether a solution modulo a power of p lifts to a solution modulo the goal, unless that takes too many tests.
    fn lifts(&mut self, solution: &[u64], modulus: u64) -> Option<bool> {
        self.reached = self.reached.max(modulus);
        if modulus == self.goal {
            return Some(true);
        }
        let mut lifted = solution.to_vec();
        for choice in 0..self.p.pow(self.variables as u32) {
            self.tests_left = self.tests_left.checked_sub(1)?;
            charge(200);
            let mut digits = choice;
            for (own, lower) in lifted.iter_mut().zip(solution).take(self.variables) {
                (*own, digits) = (lower + digits % self.p * modulus, digits / self.p);
            }
            let solves = self
                .equations
                .iter()
                .all(|equation| equation.value_mod(&lifted, modulus * self.p) == 0);
            if solves && self.lifts(&lifted, modulus * self.p)? {
                return Some(true);
            }
        }
        Some(false)
    }
}

/// The least power of p up to `goal` modulo which an affine curve has no point, if there is one. The outer `None` means that
/// the search was too long.
fn first_obstructed_power(curve: &Curve, p: u64, goal: u64) -> Option<Option<u64>> {
    let variables = curve.variables();
    p.checked_pow(variables as u32)
        .filter(|&choices| choices <= MOST_CHOICES)?;
    let mut search = Search {
        equations: &curve.equations,
        variables,
        p,
        goal,
        reached: 1,
        tests_left: MOST_TESTS,
    };
    let mut origin = vec![0; curve.ring().variables()];
    // The last homogeneous coordinate is 1.
    origin[variables] = 1;
    let has_solution = search.lifts(&origin, 1)?;
    Some((!has_solution).then_some(search.reached * p))
}

/// The least of the small prime powers modulo which an affine curve over ℚ has no point, if one is found.
pub(super) fn obstructing_modulus(curve: &Curve) -> Option<u64> {
    let small = primes(2).take_while(|&p| p * p <= MOST_CHOICES);
    small
        .filter_map(|p| first_obstructed_power(curve, p, p.pow(LARGEST_MODULUS.ilog(p)))?)
        .min()
}

/// Whether a modulus is the least power of its prime modulo which an affine curve over ℚ has no point; unless the search is too long.
pub(crate) fn is_obstructing(curve: &Curve, modulus: u64) -> Option<bool> {
    if modulus > LARGEST_MODULUS {
        return None;
    }
    let is_power = |p: &u64| p.pow(modulus.ilog(*p)) == modulus;
    match primes(2).take_while(|&p| p <= modulus).find(is_power) {
        Some(p) => Some(first_obstructed_power(curve, p, modulus)? == Some(modulus)),
        None => Some(false),
    }
}
