//! The reduction of a lattice that is given by its Gram matrix. FLINT has LLL, but which reduced basis it gives depends
//! on its version.
//!
//! This is the algorithm of Lenstra, Lenstra and Lovász in its integral form, which keeps the Gram–Schmidt coefficients
//! as integers (Cohen, A Course in Computational Algebraic Number Theory, algorithm 2.6.7).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::meter::budget::charge;

/// The rows of an integer matrix.
pub type Matrix = Vec<Vec<BigInt>>;

/// An LLL-reduced basis, as rows of coordinates in the given basis. The Gram matrix must be positive definite. All
/// arithmetic is in integers, as in de Weger's variant (J. Number Theory 26, 1987).
pub fn reduced_rows(gram: &Matrix) -> Matrix {
    let n = gram.len();
    let mut basis = Orthogonalised::new(gram, identity(n));
    let mut k = 1;
    while k < n {
        charge(100 * n as u64 * (1 + basis.minors[n].bits() / 64));
        basis.shorten(k, k - 1);
        let Orthogonalised { minors, mu, .. } = &basis;
        let swapped = (&minors[k + 1] * &minors[k - 1] + mu[k][k - 1].pow(2)) / &minors[k];
        if &swapped * 100 < &minors[k] * 99 {
            basis.swap(k, swapped);
            k = (k - 1).max(1);
        } else {
            (0..k - 1).rev().for_each(|j| basis.shorten(k, j));
            k += 1;
        }
    }
    basis.rows
}

/// The rows of the identity matrix of this size.
pub fn identity(size: usize) -> Matrix {
    let unit = |row: usize| {
        (0..size)
            .map(|column| u8::from(row == column).into())
            .collect()
    };
    (0..size).map(unit).collect()
}

/// The sum of the products of the entries of two vectors.
pub fn dot(first: &[BigInt], second: &[BigInt]) -> BigInt {
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}

/// The product of two matrices. Each row of `left` says how to combine the rows of `right`.
pub fn product(left: &Matrix, right: &Matrix) -> Matrix {
    let width = right.first().map_or(0, Vec::len);
    let combination = |weights: &Vec<BigInt>| {
        let entry = |column: usize| {
            weights
                .iter()
                .zip(right)
                .map(|(weight, row)| weight * &row[column])
                .sum()
        };
        (0..width).map(entry).collect()
    };
    left.iter().map(combination).collect()
}

/// An LLL-reduced basis of the lattice that some independent vectors span, under the usual length.
pub fn reduced_basis(vectors: &Matrix) -> Matrix {
    product(&reduced_rows(&gram(vectors)), vectors)
}

/// The Hermite normal form of some vectors of one length. Two lists have the same form if and only if they span the
/// same lattice.
pub fn hermite_form(mut rows: Matrix) -> Matrix {
    let subtract = |row: &mut Vec<BigInt>, times: BigInt, other: &[BigInt]| {
        charge(20 * row.len() as u64 * (1 + times.bits() / 64));
        row.iter_mut()
            .zip(other)
            .for_each(|(own, theirs)| *own -= &times * theirs);
    };
    let width = rows.first().map_or(0, Vec::len);
    let mut form: Matrix = Vec::new();
    for column in 0..width {
        // Euclid's algorithm gathers the gcd of the column in `pivot`, and leaves 0 in every other row.
        let mut pivot = vec![BigInt::zero(); width];
        for row in &mut rows {
            while !row[column].is_zero() {
                let quotient = &pivot[column] / &row[column];
                subtract(&mut pivot, quotient, row);
                std::mem::swap(&mut pivot, row);
            }
        }
        if pivot[column].is_zero() {
            continue;
        } else if pivot[column].is_negative() {
            pivot = pivot.iter().map(|entry| -entry).collect();
        }
        for earlier in &mut form {
            subtract(earlier, earlier[column].div_floor(&pivot[column]), &pivot);
        }
        form.push(pivot);
    }
    form
}

/// The integer nearest to a quotient whose divisor is positive.
pub fn nearest(top: &BigInt, bottom: &BigInt) -> BigInt {
    (top * 2u8 + bottom).div_floor(&(bottom * 2u8))
}

/// The Gram matrix of some vectors.
pub fn gram(vectors: &Matrix) -> Matrix {
    let pairings = |row: &Vec<BigInt>| vectors.iter().map(|other| dot(row, other)).collect();
    vectors.iter().map(pairings).collect()
}

/// Whether a matrix is square, and has the determinant ±1.
pub fn is_unimodular(matrix: &Matrix) -> bool {
    let size = matrix.len();
    matrix.iter().all(|row| row.len() == size)
        && Orthogonalised::new(&gram(matrix), Matrix::new())
            .minors
            .get(size)
            .is_some_and(One::is_one)
}

/// The only point of a lattice that may lie within a radius of a target, by Babai's nearest planes (Combinatorica 6, 1986).
/// There is no answer unless every Gram–Schmidt vector of the independent `rows` is longer than twice the radius.
pub fn only_point_near(
    rows: &Matrix,
    target: &[BigInt],
    squared_radius: &BigInt,
) -> Option<Vec<BigInt>> {
    let (size, vectors) = (rows.len(), [&rows[..], &[target.to_vec()]].concat());
    let mut basis = Orthogonalised::new(&gram(&vectors), vectors);
    // The squared length of a Gram–Schmidt vector is the quotient of two successive minors.
    let is_long = |minors: &[BigInt]| minors[1] > &minors[0] * squared_radius * 4;
    if !basis.minors.get(..=size)?.windows(2).all(is_long) {
        return None;
    }
    (0..size).rev().for_each(|j| basis.shorten(size, j));
    Some(
        target
            .iter()
            .zip(&basis.rows[size])
            .map(|(own, rest)| own - rest)
            .collect(),
    )
}

struct Orthogonalised {
    rows: Matrix,
    /// The Gram determinants of the first 0, 1, … vectors, up to the first that is 0.
    minors: Vec<BigInt>,
    /// The Gram–Schmidt coefficients, each times the minor that makes it an integer.
    mu: Matrix,
}

impl Orthogonalised {
    fn new(gram: &Matrix, rows: Matrix) -> Self {
        let (mut minors, mut mu) = (vec![BigInt::from(1)], gram.clone());
        for k in 0..gram.len() {
            if minors[k].is_zero() {
                break;
            }
            for j in 0..=k {
                for i in 0..j {
                    mu[k][j] = (&minors[i + 1] * &mu[k][j] - &mu[k][i] * &mu[j][i]) / &minors[i];
                }
            }
            minors.push(mu[k][k].clone());
        }
        Orthogonalised { rows, minors, mu }
    }

    /// Subtracts the best multiple of vector j from vector k.
    fn shorten(&mut self, k: usize, j: usize) {
        let q = nearest(&self.mu[k][j], &self.minors[j + 1]);
        if q.is_zero() {
            return;
        }
        let (row, mu) = (self.rows[j].clone(), self.mu[j][..j].to_vec());
        for (own, other) in self.rows[k].iter_mut().zip(row) {
            *own -= &q * other;
        }
        for (own, other) in self.mu[k].iter_mut().zip(mu) {
            *own -= &q * other;
        }
        self.mu[k][j] -= q * &self.minors[j + 1];
    }

    /// Swaps the vectors k − 1 and k. `swapped` is the value that the minor between them has afterwards.
    fn swap(&mut self, k: usize, swapped: BigInt) {
        self.rows.swap(k - 1, k);
        let (before, after) = self.mu.split_at_mut(k);
        before[k - 1][..k - 1].swap_with_slice(&mut after[0][..k - 1]);
        let between = self.mu[k][k - 1].clone();
        for row in &mut self.mu[k + 1..] {
            let old = row[k].clone();
            row[k] = (&self.minors[k + 1] * &row[k - 1] - &between * &old) / &self.minors[k];
            row[k - 1] = (&swapped * old + &between * &row[k]) / &self.minors[k + 1];
        }
        self.minors[k] = swapped;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hermite_form_tells_a_lattice_from_its_sublattice() {
        let form = |rows: &[[i64; 3]]| {
            hermite_form(
                rows.iter()
                    .map(|row| row.map(BigInt::from).to_vec())
                    .collect(),
            )
        };
        let lattice = form(&[[2, 1, 0], [0, 3, -1]]);
        assert_eq!(lattice, form(&[[-2, -4, 1], [4, 11, -3], [2, 1, 0]]));
        assert_ne!(lattice, form(&[[2, 1, 0], [0, 6, -2]]));
        assert_eq!(lattice.len(), 2);
    }

    #[test]
    fn the_nearest_planes_answer_only_for_a_basis_that_is_long_enough() {
        let matrix = |rows: [[i64; 2]; 2]| {
            rows.iter()
                .map(|row| row.map(BigInt::from).to_vec())
                .collect::<Matrix>()
        };
        let near = |rows, squared_radius: i64| {
            only_point_near(
                &matrix(rows),
                &[52.into(), 19.into()],
                &squared_radius.into(),
            )
        };
        assert_eq!(
            near([[10, 0], [5, 10]], 24),
            Some(vec![50.into(), 20.into()])
        );
        assert_eq!(
            [near([[10, 0], [5, 10]], 25), near([[55, 10], [10, 0]], 1)],
            [None, None]
        );
        assert!(is_unimodular(&matrix([[7, 3], [5, 2]])));
        assert!(
            ![[[2, 0], [0, 1]], [[0, 0], [0, 1]], [[1, 1], [1, 1]]]
                .into_iter()
                .any(|rows| is_unimodular(&matrix(rows)))
        );
    }

    #[test]
    fn a_disguised_cubic_lattice_gets_its_unit_vectors_back() {
        let skew: [[i64; 3]; 3] = [[1, 1000, 77_000], [0, 1, 345], [1, 1001, 77_346]];
        let dot =
            |a: &[i64; 3], b: &[i64; 3]| BigInt::from((0..3).map(|i| a[i] * b[i]).sum::<i64>());
        let gram: Matrix = skew
            .iter()
            .map(|a| skew.iter().map(|b| dot(a, b)).collect())
            .collect();
        for row in reduced_rows(&gram) {
            let entry = |column: usize| (0..3).map(|i| &row[i] * skew[i][column]).sum::<BigInt>();
            assert_eq!(
                (0..3).map(|column| entry(column).pow(2)).sum::<BigInt>(),
                1.into()
            );
        }
    }
}
