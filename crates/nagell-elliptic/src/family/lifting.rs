//! Hensel lifting of polynomials in the base, from a solution of some equations modulo a prime to a solution over
//! ℚ(parameters).
//!
//! Newton's method lifts the coefficients to a high power of the prime, and rational reconstruction recognises them as
//! fractions. Further parameters are handled by Kronecker substitution: each is replaced by a huge integer B, and the
//! digits of a lifted coefficient in base B are then its coefficients as a polynomial in that parameter. See von zur
//! Gathen and Gerhard, Modern Computer Algebra, on Newton iteration and rational reconstruction.

use nagell_poly::{BigInt, Dense, Packing, Poly, Residue, charge, small_multiple};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::reduction::Values;

/// An irrational solution lifts for ever, so lifting stops at this many bits plus four times the bits of the equations'
/// coefficients.
const LEAST_BITS: u64 = 256;
/// A digit of the Kronecker substitution has this many bits more than the solution has at small values of the
/// parameters.
const SPARE_BITS: u64 = 32;
/// The solution's degree in each parameter other than the base is assumed to be below this number.
const SIDE: u64 = 40;
/// At the huge values the coefficients may gain a common factor, which rational reconstruction cancels. Each factor up
/// to this size is tried in order to restore it.
const LOST_FACTOR: i64 = 100;
/// The number of digit sizes that are tried, in case the cancelled factor is larger than [`LOST_FACTOR`].
const ATTEMPTS: u64 = 3;

/// Equations whose unknowns are the first coordinates, each a polynomial in the base.
pub(super) struct Lifting<'a> {
    pub equations: &'a [Poly],
    pub values: &'a Values,
    /// For each unknown: its value modulo the prime, and the number of coefficients that it may have. The first
    /// coefficient that is not 0 is held fixed, which removes the freedom to rescale.
    pub start: Vec<(Dense<Residue>, usize)>,
    /// The number of unknowns, counted from the first, that are to be reconstructed.
    pub wanted: usize,
}

impl Lifting<'_> {
    /// Candidates for the wanted unknowns, up to a common factor that is free of the base. The caller must check them.
    pub fn solve(&self) -> Option<Vec<Poly>> {
        let (ring, others) = (self.equations[0].ring(), &self.values.others);
        let equations: Vec<Poly> = self
            .equations
            .iter()
            .map(|equation| self.values.specialised(equation))
            .collect();
        let bits = equations.iter().map(Poly::coefficient_bits).max()?;
        let small = self.lifted(&equations, LEAST_BITS + 4 * bits)?;
        let mut coefficients: Vec<Poly> = small.iter().map(|n| ring.integer(n)).collect();
        let digit = small.iter().map(BigInt::bits).max()? + SPARE_BITS;

        // Vary one parameter at a time, to learn the solution's degree in it. Then vary all of them together, with just
        // enough digits for those degrees.
        let mut sides = vec![1; ring.variables()];
        for &(parameter, _) in others {
            let mut alone = vec![1; ring.variables()];
            alone[parameter] = SIDE;
            coefficients = self.by_digits(&alone, digit)?;
            sides[parameter] += coefficients.iter().map(|c| c.degree(parameter)).max()?;
        }
        if others.len() > 1 {
            coefficients = self.by_digits(&sides, digit)?;
        }
        Some(self.polynomials(&coefficients))
    }

    /// Cuts a list of coefficients into one polynomial in the base for each unknown.
    fn polynomials(&self, mut coefficients: &[Poly]) -> Vec<Poly> {
        let (ring, mut all) = (self.equations[0].ring(), Vec::new());
        for &(_, length) in &self.start {
            let Some((own, rest)) = coefficients.split_at_checked(length) else {
                break;
            };
            all.push(ring.polynomial(own, self.values.base));
            coefficients = rest;
        }
        all
    }

    /// The wanted coefficients as polynomials in the other parameters, by Kronecker substitution. `sides` gives the
    /// number of digits for each parameter; a parameter with one digit keeps its small value.
    fn by_digits(&self, sides: &[u64], least_bits: u64) -> Option<Vec<Poly>> {
        let (ring, p) = (self.equations[0].ring(), self.values.p);
        let varied = || {
            self.values
                .others
                .iter()
                .filter(|(parameter, _)| sides[*parameter] > 1)
        };
        let size = sides
            .iter()
            .fold(1, |size: u64, side| size.saturating_mul(*side));
        for attempt in 0..ATTEMPTS {
            // The radix is a power of 2^(p − 1), which is 1 modulo p by Fermat's little theorem. So the huge values
            // have the same residues as the small values, and the solution modulo p is still a solution.
            let packing = Packing {
                bits: (least_bits.div_ceil(p - 1) + attempt) * (p - 1),
                sides: sides.to_vec(),
            };
            let bits = size.saturating_mul(packing.bits);
            charge(bits.saturating_mul(100));
            let shifted = |&(s, value): &(usize, u64)| {
                (s, packing.pack(&ring.variable(s)) + (value as i64 - 1))
            };
            let huge: Vec<(usize, Poly)> = varied().map(shifted).collect();
            let equations: Vec<Poly> = self
                .equations
                .iter()
                .map(|own| self.values.specialised(&own.substitute(&huge)))
                .collect();
            let numbers = self.lifted(&equations, 2 * bits + LEAST_BITS)?;
            let read = |factor: i64| {
                let digits = numbers
                    .iter()
                    .map(|n| packing.unpack(&ring.integer(&(n * factor))));
                let is_clear =
                    |poly: &Poly| poly.coefficient_bits() + SPARE_BITS / 2 < packing.bits;
                digits
                    .map(|poly| is_clear(&poly).then_some(poly))
                    .collect::<Option<Vec<Poly>>>()
            };
            if let Some(polys) = (1..=LOST_FACTOR).find_map(read) {
                let back: Vec<(usize, Poly)> = varied()
                    .map(|&(s, value)| (s, ring.variable(s) - (value as i64 - 1)))
                    .collect();
                return Some(polys.iter().map(|poly| poly.substitute(&back)).collect());
            }
        }
        None
    }

    /// Coprime integers that the wanted coefficients are proportional to, for equations without other parameters.
    fn lifted(&self, equations: &[Poly], most_bits: u64) -> Option<Vec<BigInt>> {
        let zero = self.values.residue(0);
        let residues = self
            .start
            .iter()
            .flat_map(|(poly, length)| poly.padded(*length, &zero));
        let mut unknowns: Vec<BigInt> = residues.map(|residue| residue.value().into()).collect();
        let fixed = unknowns.iter().position(|n| !n.is_zero())?;
        let wanted: usize = self.start[..self.wanted]
            .iter()
            .map(|(_, length)| length)
            .sum();
        let gradient = |equation: &Poly| {
            (0..self.start.len())
                .map(|index| equation.derivative(index))
                .collect()
        };
        let gradients: Vec<Vec<Poly>> = equations.iter().map(gradient).collect();

        let mut modulus = BigInt::from(self.values.p);
        while modulus.bits() <= most_bits {
            let mut rows = self.linearised(equations, &gradients, &unknowns, &modulus)?;
            rows.iter_mut().for_each(|row| _ = row.remove(fixed));
            let mut step = only_solution(rows, self.values.p, &modulus)?;
            step.insert(fixed, BigInt::zero());
            unknowns
                .iter_mut()
                .zip(step)
                .for_each(|(own, digits)| *own += digits * &modulus);
            modulus = modulus.pow(2);
            if let Some(numbers) = small_multiple(&unknowns[..wanted], &modulus) {
                return Some(numbers);
            }
        }
        None
    }

    /// One step of Newton's method, as linear equations for the next p-adic digits. There is a row for each power of
    /// the base in each equation, and its last entry is the right-hand side.
    fn linearised(
        &self,
        equations: &[Poly],
        gradients: &[Vec<Poly>],
        unknowns: &[BigInt],
        modulus: &BigInt,
    ) -> Option<Vec<Vec<BigInt>>> {
        let ring = equations[0].ring();
        let point = self.polynomials(&unknowns.iter().map(|n| ring.integer(n)).collect::<Vec<_>>());
        let expanded = |poly: &Poly| {
            poly.coefficients_in(self.values.base)
                .iter()
                .map(|c| c.leading_coefficient().mod_floor(modulus))
                .collect()
        };
        let mut rows = Vec::new();
        for (equation, gradient) in equations.iter().zip(gradients) {
            let error: Vec<BigInt> =
                expanded(&equation.at(&point).exact_div(&ring.integer(&-modulus))?);
            let slopes: Vec<Vec<BigInt>> = gradient
                .iter()
                .map(|slope| expanded(&slope.at(&point)))
                .collect();
            let columns = || {
                slopes
                    .iter()
                    .zip(&self.start)
                    .flat_map(|(slope, (_, length))| (0..*length).map(move |shift| (slope, shift)))
            };
            let powers = columns()
                .map(|(slope, shift)| slope.len() + shift)
                .fold(error.len(), usize::max);
            for power in 0..powers {
                let entry = |(own, shift): (&Vec<BigInt>, usize)| {
                    power
                        .checked_sub(shift)
                        .and_then(|place| own.get(place).cloned())
                };
                rows.push(
                    columns()
                        .chain([(&error, 0)])
                        .map(|column| entry(column).unwrap_or_default())
                        .collect(),
                );
            }
        }
        Some(rows)
    }
}

/// The solution of some linear equations modulo a power of p, if it is unique. The integers modulo that power are not a
/// field, so `Echelon` cannot be used: a pivot must be prime to p.
fn only_solution(mut rows: Vec<Vec<BigInt>>, p: u64, modulus: &BigInt) -> Option<Vec<BigInt>> {
    let unknowns = rows.first()?.len() - 1;
    let product_cost = 100 + 3 * (modulus.bits() / 64).pow(2);
    let mut pivots = Vec::new();
    for column in 0..unknowns {
        let row = rows.swap_remove(rows.iter().position(|row| !(&row[column] % p).is_zero())?);
        let inverse = row[column].modinv(modulus)?;
        let pivot: Vec<BigInt> = row.iter().map(|entry| entry * &inverse % modulus).collect();
        charge(40 * product_cost);
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = modulus - &row[column];
            charge(product_cost * (unknowns - column) as u64);
            for (own, other) in row
                .iter_mut()
                .zip(&pivot)
                .filter(|(_, other)| !other.is_zero())
            {
                *own = (&*own + &factor * other) % modulus;
            }
        }
        pivots.push(pivot);
    }
    if rows.iter().any(|row| !row[unknowns].is_zero()) {
        return None;
    }
    let mut solution = vec![BigInt::zero(); unknowns];
    for (column, pivot) in pivots.iter().enumerate().rev() {
        debug_assert!(pivot[column].is_one());
        let known: BigInt = pivot
            .iter()
            .zip(&solution)
            .map(|(entry, value)| entry * value)
            .sum();
        solution[column] = (&pivot[unknowns] - known).mod_floor(modulus);
    }
    Some(solution)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_overdetermined_system_is_solved_only_if_it_is_consistent() {
        let solve = |rows: [[i64; 3]; 3]| {
            only_solution(
                rows.map(|row| row.map(BigInt::from).to_vec()).to_vec(),
                5,
                &25.into(),
            )
        };
        assert_eq!(
            solve([[5, 1, 17], [1, 1, 9], [2, 0, 4]]),
            Some(vec![2.into(), 7.into()])
        );
        assert_eq!(solve([[5, 1, 17], [1, 1, 9], [2, 0, 9]]), None);
        assert_eq!(solve([[5, 1, 7], [10, 1, 7], [0, 1, 7]]), None);
    }
}
