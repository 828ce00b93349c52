//! A rational point on a conic over ℚ, or the completions over which it has none.
//!
//! The conic is a quadratic form on a lattice. For each prime p of its determinant, a sublattice on which the form is
//! divisible by p has a smaller determinant, and such a sublattice exists unless the conic has no p-adic point. At the
//! end the determinant is ±1, and a reduced basis shows a zero. This is Legendre's theorem, by the method of Simon
//! (Math. Comp. 74, 2005), which factors nothing but the determinant.

use nagell_arithmetic::evidence::Completion;
use nagell_poly::lattice::{Matrix, reduced_rows};
use nagell_poly::{BigInt, Budget, Effort, Ring, largest_scale, prime_divisors, shares};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

type Vector = Vec<BigInt>;

/// In a reduced basis of a unimodular form, some zero has no coordinate larger than this.
const SMALL: i64 = 3;

/// What is known of a conic over ℚ.
pub(super) enum Solubility {
    /// The conic has a point, which is a zero of this unimodular lattice.
    Soluble(Lattice),
    /// The conic has no point.
    Obstructed {
        /// The completions over which it has none: ℝ first, and then the primes in increasing order.
        places: Vec<Completion>,
        /// The primes of the determinant that were found.
        primes: Vec<BigInt>,
        /// The part of the determinant that could not be factored, whose primes may be missing from `places`.
        unsettled: Option<BigInt>,
    },
    /// The determinant could not be factored, and no obstruction was found without its factors.
    Unfactored,
}

/// Decides the conic whose symmetric matrix is `gram`. The matrix must not be singular.
pub(super) fn solubility(gram: &Matrix, effort: Effort) -> Solubility {
    let mut lattice = Lattice::new(gram);
    lattice.remove_rank_one();
    lattice.remove_squares();
    let factoring = || prime_divisors(&lattice.determinant(), &gram.concat(), effort);
    let factored = Budget::current()
        .share(shares::CONIC_DETERMINANT)
        .run(factoring);
    let Ok((primes, rest)) = factored else {
        return Solubility::Unfactored;
    };
    let mut places: Vec<Completion> = Vec::new();
    if lattice.is_definite() {
        places.push(Completion::Real);
    }
    // Every form has a zero modulo 2, so `remove_prime` never finds an obstruction at 2. The Hilbert symbol does.
    if !lattice.has_dyadic_zero() {
        places.push(Completion::PAdic(2.into()));
    }
    for prime in &primes {
        if !lattice.remove_prime(prime) {
            places.push(Completion::PAdic(prime.clone()));
        }
    }
    let unsettled = Some(rest).filter(|rest| !rest.is_one());
    if !places.is_empty() {
        Solubility::Obstructed {
            places,
            primes,
            unsettled,
        }
    } else if unsettled.is_some() {
        Solubility::Unfactored
    } else {
        Solubility::Soluble(lattice)
    }
}

/// Whether the Hilbert symbol (a, b)₂ of two integers other than 0 is 1, which means that a·x² + b·y² = z² has a solution
/// in the 2-adic numbers. The formula is Theorem 1 in chapter III of Serre's Course in Arithmetic.
fn has_trivial_dyadic_symbol(a: &BigInt, b: &BigInt) -> bool {
    let twos_and_unit = |n: &BigInt| {
        let twos = n.trailing_zeros().expect("the number is not 0");
        let unit = (n >> twos).mod_floor(&8.into());
        (twos, u64::try_from(unit).expect("it is below 8"))
    };
    let ((alpha, u), (beta, v)) = (twos_and_unit(a), twos_and_unit(b));
    let epsilon = |unit: u64| (unit - 1) / 2;
    let omega = |unit: u64| (unit * unit - 1) / 8;
    let exponent = epsilon(u) * epsilon(v) + alpha * omega(v) + beta * omega(u);
    exponent % 2 == 0
}

fn dot(a: &[BigInt], b: &[BigInt]) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn cross(a: &[BigInt], b: &[BigInt]) -> Vector {
    let minor = |i: usize, j: usize| &a[i] * &b[j] - &a[j] * &b[i];
    vec![minor(1, 2), minor(2, 0), minor(0, 1)]
}

fn content(matrix: &Matrix) -> BigInt {
    matrix
        .iter()
        .flatten()
        .fold(BigInt::zero(), |common, entry| common.gcd(entry))
}

fn axis(index: usize) -> Vector {
    (0..3)
        .map(|other| u8::from(other == index).into())
        .collect()
}

/// The sum of some rows, each multiplied by its weight.
fn combination(weights: &[BigInt], rows: &Matrix) -> Vector {
    (0..3)
        .map(|column| {
            weights
                .iter()
                .zip(rows)
                .map(|(w, row)| w * &row[column])
                .sum()
        })
        .collect()
}

/// A basis of the integer vectors at which each of some linear forms is divisible by a modulus.
fn congruence_lattice(forms: &[Vector], modulus: &BigInt) -> Matrix {
    let mut rows: Matrix = (0..3).map(axis).collect();
    for form in forms {
        let mut values: Vector = rows
            .iter()
            .map(|row| dot(form, row).mod_floor(modulus))
            .collect();
        // Euclid's algorithm leaves only the first row with a value other than 0.
        for other in 1..3 {
            while !values[other].is_zero() {
                let quotient = &values[0] / &values[other];
                values[0] = &values[0] % &values[other];
                rows[0] = (0..3)
                    .map(|k| &rows[0][k] - &quotient * &rows[other][k])
                    .collect();
                values.swap(0, other);
                rows.swap(0, other);
            }
        }
        let index = modulus / values[0].gcd(modulus);
        rows[0].iter_mut().for_each(|entry| *entry *= &index);
    }
    rows
}

/// A lattice, with a primitive quadratic form that is a multiple of the conic's.
pub(super) struct Lattice {
    /// The basis, in the conic's coordinates.
    basis: Matrix,
    gram: Matrix,
}

impl Lattice {
    fn new(gram: &Matrix) -> Self {
        let identity: Matrix = (0..3).map(axis).collect();
        let mut lattice = Lattice {
            basis: identity.clone(),
            gram: gram.clone(),
        };
        lattice.pass_to(&identity);
        lattice
    }

    /// Passes to the sublattice with these rows as its basis, and divides the form by its content there.
    fn pass_to(&mut self, rows: &Matrix) {
        let images: Matrix = rows
            .iter()
            .map(|row| combination(row, &self.gram))
            .collect();
        let pairings = |image: &Vector| rows.iter().map(|row| dot(image, row)).collect();
        self.gram = images.iter().map(pairings).collect();
        self.basis = rows
            .iter()
            .map(|row| combination(row, &self.basis))
            .collect();
        for matrix in [&mut self.gram, &mut self.basis] {
            let common = content(matrix);
            matrix
                .iter_mut()
                .flatten()
                .for_each(|entry| *entry /= &common);
        }
    }

    fn adjugate(&self) -> Matrix {
        (0..3)
            .map(|k| cross(&self.gram[(k + 1) % 3], &self.gram[(k + 2) % 3]))
            .collect()
    }

    fn determinant(&self) -> BigInt {
        dot(&self.gram[0], &cross(&self.gram[1], &self.gram[2]))
    }

    /// The leading principal minors, of the sizes 1, 2 and 3.
    fn minors(&self) -> [BigInt; 3] {
        [
            self.gram[0][0].clone(),
            self.adjugate()[2][2].clone(),
            self.determinant(),
        ]
    }

    fn is_definite(&self) -> bool {
        let [first, second, third] = self.minors();
        second.is_positive() && (first * third).is_positive()
    }

    /// Whether the form has a zero over the 2-adic numbers. With the minors d₁, d₂ and d₃ it is equivalent to a multiple of
    /// z² + d₂·x² + d₁·d₂·d₃·y². If a minor is 0, it has a rational zero.
    fn has_dyadic_zero(&self) -> bool {
        let [first, second, third] = self.minors();
        if first.is_zero() || second.is_zero() {
            return true;
        }
        has_trivial_dyadic_symbol(&-&second, &-(first * &second * third))
    }

    /// Removes the primes modulo which the form has rank 1. They divide every minor of size 2, so they need not be known.
    fn remove_rank_one(&mut self) {
        loop {
            let modulus = content(&self.adjugate());
            if modulus.is_one() {
                return;
            }
            self.pass_to(&congruence_lattice(&self.gram, &modulus));
        }
    }

    /// Removes the squares from the determinant that show without factoring it. The form must have rank 2 or more modulo
    /// every prime. A conic that was computed from another curve has a large square there.
    fn remove_squares(&mut self) {
        let determinant = Ring::new(1).integer(&self.determinant());
        let root = largest_scale(&[(&determinant, 2)]).value.content();
        self.pass_to(&congruence_lattice(&self.gram, &root));
    }

    /// Removes a prime modulo which the form has rank 2 from the determinant. Returns false if the conic has no point
    /// modulo p but its singular point, in which case it has no p-adic point.
    fn remove_prime(&mut self, p: &BigInt) -> bool {
        while self.determinant().is_multiple_of(p) {
            let adjugate = self.adjugate();
            let pivot = (0..3).find(|&k| !adjugate[k][k].is_multiple_of(p)).expect(
                "a symmetric matrix of rank 2 has a principal minor of size 2 that is not 0",
            );
            let singular_point = &adjugate[pivot];
            let forms = if self.determinant().is_multiple_of(&p.pow(2)) {
                self.gram.clone()
            } else if let Some(zero) = self.zero_modulo(p, pivot) {
                vec![cross(singular_point, &zero)]
            } else {
                return false;
            };
            self.pass_to(&congruence_lattice(&forms, p));
        }
        true
    }

    /// A zero of the form modulo p whose coordinate at `pivot` is 0.
    fn zero_modulo(&self, p: &BigInt, pivot: usize) -> Option<Vector> {
        let (i, j) = ((pivot + 1) % 3, (pivot + 2) % 3);
        if self.gram[i][i].is_multiple_of(p) {
            return Some(axis(i));
        }
        let field = Ring::over(Some(p), 1, 0);
        let quadratic = [&self.gram[j][j], &(&self.gram[i][j] * 2), &self.gram[i][i]];
        let (root, _) = field
            .polynomial(&quadratic.map(|c| field.integer(c)), 0)
            .roots(0)
            .pop()?;
        let mut zero = axis(j);
        zero[i] = root.numerator().leading_coefficient();
        Some(zero)
    }

    /// A zero of an indefinite form of determinant ±1, in the conic's coordinates.
    ///
    /// The form is a sum of three squares with signs. Dropping the signs gives a definite form of determinant 1, whose
    /// reduced basis makes all entries of the indefinite form small.
    pub fn zero(mut self) -> Vector {
        let [first, second, third] = self.minors();
        let g = &self.gram;
        if first.is_zero() {
            return self.basis[0].clone();
        } else if second.is_zero() {
            return combination(&[-&g[0][1], first], &self.basis);
        }
        let mixed = &g[0][0] * &g[1][2] - &g[0][1] * &g[0][2];
        let squares = [
            (second.abs(), g[0].clone()),
            (BigInt::one(), vec![BigInt::zero(), second, mixed]),
            ((first * third).abs(), axis(2)),
        ];
        let entry = |i: usize, j: usize| {
            squares
                .iter()
                .map(|(weight, linear)| weight * &linear[i] * &linear[j])
                .sum()
        };
        let definite: Matrix = (0..3)
            .map(|i| (0..3).map(|j| entry(i, j)).collect())
            .collect();
        self.pass_to(&reduced_rows(&definite));
        let range = || -SMALL..=SMALL;
        let small =
            range().flat_map(|x| range().flat_map(move |y| range().map(move |z| [x, y, z])));
        let zero = small
            .filter(|vector| *vector != [0; 3])
            .map(|vector| vector.map(BigInt::from))
            .find(|vector| dot(&combination(vector, &self.gram), vector).is_zero());
        combination(
            &zero.expect("a reduced unimodular form has a small zero"),
            &self.basis,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn diagonal(entries: [i64; 3]) -> Matrix {
        (0..3)
            .map(|k| axis(k).iter().map(|unit| unit * entries[k]).collect())
            .collect()
    }

    /// Whether a form has a primitive zero modulo a power of p that is high enough for small diagonal forms.
    fn has_local_zero([a, b, c]: [i64; 3], p: i64) -> bool {
        let modulus = if p == 2 { 32 } else { p * p };
        (0..modulus).any(|x| {
            (0..modulus).any(|y| {
                let is_zero = |z: i64| (a * x * x + b * y * y + c * z * z) % modulus == 0;
                (0..modulus).any(|z| is_zero(z) && [x, y, z].iter().any(|own| own % p != 0))
            })
        })
    }

    #[test]
    fn the_obstructions_of_small_conics_are_those_of_brute_force() {
        for entries in [1, 2, 3, 5, -1, -6, -10, 15]
            .into_iter()
            .flat_map(|a| [1, -2, -3, -5, 6].map(|b| [a, b, 1]))
        {
            let mut expected: Vec<Completion> = [2, 3, 5]
                .into_iter()
                .filter(|&p| !has_local_zero(entries, p))
                .map(|p| Completion::PAdic(p.into()))
                .collect();
            if entries.iter().all(|entry| *entry > 0) {
                expected.insert(0, Completion::Real);
            }
            let found = match solubility(&diagonal(entries), Effort::Quick) {
                Solubility::Obstructed { places, .. } => places,
                _ => Vec::new(),
            };
            assert_eq!(found, expected, "{entries:?}");
        }
    }

    #[test]
    fn the_obstructions_are_even_in_number_as_hilbert_proved() {
        let mut rng = fastrand::Rng::with_seed(28);
        let mut at_two = 0;
        for _ in 0..200 {
            let [a, b, c, d, e, f] = [(); 6].map(|()| rng.i64(-999..999));
            let gram = [[a, b, c], [b, d, e], [c, e, f]].map(|row| row.map(BigInt::from).to_vec());
            if let Solubility::Obstructed { places, .. } = solubility(&gram.to_vec(), Effort::Quick)
            {
                assert_eq!(places.len() % 2, 0, "{gram:?}");
                at_two += usize::from(places.contains(&Completion::PAdic(2.into())));
            }
        }
        assert!(at_two > 20, "{at_two}");
    }

    #[test]
    fn a_planted_zero_makes_the_conic_soluble() {
        let mut rng = fastrand::Rng::with_seed(28);
        for _ in 0..100 {
            let [a, b, c, d, e] = [(); 5].map(|()| rng.i64(-9999..9999));
            let planted =
                [[0, a, b], [a, c, d], [b, d, e]].map(|row| row.map(BigInt::from).to_vec());
            let mut disguised = Lattice::new(&planted.to_vec());
            let row = |_| (0..3).map(|_| rng.i64(-999..999).into()).collect();
            disguised.pass_to(&(0..3).map(row).collect());
            let Solubility::Soluble(lattice) = solubility(&disguised.gram, Effort::Thorough) else {
                panic!("no zero of {:?}", disguised.gram);
            };
            let zero = lattice.zero();
            assert!(dot(&combination(&zero, &disguised.gram), &zero).is_zero());
            assert!(zero.iter().any(|entry| !entry.is_zero()));
        }
    }
}
