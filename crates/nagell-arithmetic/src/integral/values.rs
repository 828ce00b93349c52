//! Which integers of a long range can be the value of a function, by a sieve modulo small primes.

use nagell_poly::{BigInt, Poly, charge, prepaid, primes};
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::advice::{Advice, Work};
use crate::prices;

/// The sieve uses the primes below this bound, as far as it needs them.
const LARGEST_PRIME: u64 = 400;
/// No list is given if more integers than this pass the sieve, since each is then tried exactly.
const MOST_LEFT: usize = 20_000;
const WORD: u64 = u64::BITS as u64;

/// Whether sieving so many integers is within an effort. If it is not, the advice says what it would take.
pub fn is_affordable(count: u64, effort: u32, advice: &mut Vec<Advice>) -> bool {
    prices::integer_values(count).is_within(effort, Work::IntegerValues(count), advice)
}

/// For each residue u modulo p, whether a polynomial in the first two coordinates has a zero (x, u) with x among some
/// residues.
pub fn residues_with_zero(poly: &Poly, p: u64, abscissas: &[u64]) -> Vec<bool> {
    let (rows, columns) = (poly.degree(0) as usize + 1, poly.degree(1) as usize + 1);
    let mut table = vec![vec![0; columns]; rows];
    for (coefficient, degrees) in poly.terms() {
        table[degrees[0] as usize][degrees[1] as usize] = residue(&coefficient, p);
    }
    charge(5 * p * p * rows as u64);
    let has_zero = |u: u64| {
        let in_x: Vec<u64> = table.iter().map(|row| value(row, u, p)).collect();
        abscissas.iter().any(|&x| value(&in_x, x, p) == 0)
    };
    (0..p).map(has_zero).collect()
}

pub(super) fn residue(n: &BigInt, p: u64) -> u64 {
    n.mod_floor(&p.into()).to_u64().unwrap_or(0)
}

/// The value modulo p of the polynomial with these residues as its coefficients, the constant first.
pub(super) fn value(coefficients: &[u64], at: u64, p: u64) -> u64 {
    coefficients
        .iter()
        .rev()
        .fold(0, |sum, c| (sum * at + c) % p)
}

/// Those of `count` integers from `first` on whose residue modulo each prime of the sieve is `allowed`, unless too many are.
/// The caller has weighed the price.
pub fn sieved(
    first: &BigInt,
    count: u64,
    allowed: impl Fn(u64) -> Vec<bool>,
) -> Option<Vec<BigInt>> {
    // In the table of p, bit j of word i says whether first + 64·i + j is allowed. The words repeat with the period p.
    let (mut tables, mut expected) = (Vec::new(), count as f64);
    for p in primes(2).take_while(|&p| p < LARGEST_PRIME) {
        if expected < 2.0 {
            break;
        }
        let (is_allowed, start) = (allowed(p), residue(first, p));
        let word = |i: u64| {
            (0..WORD).fold(0u64, |word, j| {
                word | u64::from(is_allowed[((start + WORD * i + j) % p) as usize]) << j
            })
        };
        let passing = is_allowed.iter().filter(|&&own| own).count() as u64;
        expected *= passing as f64 / p as f64;
        tables.push((passing * WORD / p, (0..p).map(word).collect::<Vec<u64>>()));
    }
    // The strictest tables come first.
    tables.sort_by_key(|(share, _)| *share);
    let mut left = Vec::new();
    prepaid(|| {
        for i in 0..count.div_ceil(WORD) {
            let mut word = u64::MAX;
            for (_, table) in &tables {
                word &= table[i as usize % table.len()];
                if word == 0 {
                    break;
                }
            }
            if i % 4096 == 0 {
                // This lets a time limit stop the work.
                charge(0);
            }
            if word != 0 {
                let offsets = (0..WORD)
                    .filter(|j| word >> j & 1 == 1)
                    .map(|j| WORD * i + j);
                left.extend(
                    offsets
                        .filter(|&offset| offset < count)
                        .map(|offset| first + offset),
                );
            }
            if left.len() > MOST_LEFT {
                return None;
            }
        }
        Some(())
    })?;
    Some(left)
}

#[cfg(test)]
mod tests {
    use nagell_poly::Ring;

    use super::*;

    #[test]
    fn the_sieve_keeps_each_representation_as_two_squares_and_little_else() {
        let ring = Ring::over(None, 4, 0);
        let circle = ring.variable(0).pow(2) + ring.variable(1).pow(2) - 1_185_665;
        let allowed = |p: u64| residues_with_zero(&circle, p, &(0..p).collect::<Vec<_>>());
        let left = sieved(&(-1088).into(), 2177, allowed).unwrap();
        let is_solution = |u: &i64| (1_185_665 - u * u).isqrt().pow(2) + u * u == 1_185_665;
        let solutions: Vec<i64> = (-1088..=1088).filter(is_solution).collect();
        // The number is 5·13·17·29·37, so it has 4·2⁵ representations.
        assert_eq!(solutions.len(), 64);
        assert!(solutions.iter().all(|&u| left.contains(&u.into())) && left.len() < 80);
    }
}
