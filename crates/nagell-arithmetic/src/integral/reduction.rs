//! The lattice in which a small linear form shows as a point near a target, as in de Weger, Algorithms for Diophantine
//! Equations (1989).
//!
//! Let aᵢ be the phase of the i-th generator times C, rounded with an error below 1. The lattice is spanned by the rows
//! (unitᵢ, aᵢ) and (0, C). The target is (0, a), where a is the rounded phase of a pole. Suppose that the multipliers m have a
//! length of at most M, and that their linear form is at most M/C in size. The roundings add less than M·√r + 1. So the lattice
//! point of m lies within R of the target, where R² = M² + (M + M·√r + 1)². A reduced basis shows that at most one point does.

use nagell_poly::BigInt;
use nagell_poly::lattice::{
    Matrix, dot, gram, is_unimodular, only_point_near, product, reduced_rows,
};
use num_traits::One;

/// The lattice is reduced in stages, each of which takes in this many more bits of the phases.
const STAGE_BITS: u64 = 48;
/// A stage works with so many leading bits of the vectors.
const WORKING_BITS: u64 = STAGE_BITS + 24;

/// The phases times C = 2^`bits`, each rounded with an error below 1.
pub(super) struct RoundedPhases {
    pub bits: u64,
    pub generators: Vec<BigInt>,
    pub poles: Vec<BigInt>,
}

/// The number R², rounded up.
pub(super) fn squared_radius(length: &BigInt, rank: usize) -> BigInt {
    let of_roundings = (length.pow(2) * rank).sqrt() + 2u8;
    length.pow(2) + (length + of_roundings).pow(2)
}

impl RoundedPhases {
    /// The vectors that the rows of a matrix give, in the lattice of the first `bits` bits of the phases.
    fn vectors(&self, matrix: &Matrix, bits: u64) -> Matrix {
        let mut last_column: Vec<BigInt> = self
            .generators
            .iter()
            .map(|a| a >> (self.bits - bits))
            .collect();
        last_column.push(BigInt::one() << bits);
        let vector =
            |row: &Vec<BigInt>| [&row[..self.generators.len()], &[dot(row, &last_column)]].concat();
        matrix.iter().map(vector).collect()
    }

    /// A unimodular matrix that reduces the lattice, given a matrix that reduces the lattice of its first `done` bits.
    pub fn reducing_matrix(&self, mut matrix: Matrix, mut done: u64) -> Matrix {
        // Reducing the leading bits alone, again and again, is far quicker than one reduction with all bits.
        while done < self.bits {
            done = self.bits.min(done + STAGE_BITS);
            let vectors = self.vectors(&matrix, done);
            let dropped = vectors
                .iter()
                .flatten()
                .map(BigInt::bits)
                .max()
                .unwrap_or(0)
                .saturating_sub(WORKING_BITS);
            let leading: Matrix = vectors
                .iter()
                .map(|row| row.iter().map(|entry| entry >> dropped).collect())
                .collect();
            let mut form = gram(&leading);
            // The leading bits may be dependent, and the form must stay positive definite.
            form.iter_mut().enumerate().for_each(|(i, row)| row[i] += 1);
            matrix = product(&reduced_rows(&form), &matrix);
        }
        product(
            &reduced_rows(&gram(&self.vectors(&matrix, self.bits))),
            &matrix,
        )
    }

    /// The multipliers of all lattice points within the radius of some target, if this matrix proves which those are.
    pub fn points_near_targets(&self, matrix: &Matrix, squared_radius: &BigInt) -> Option<Matrix> {
        let rank = self.generators.len();
        if matrix.len() != rank + 1 || !is_unimodular(matrix) {
            return None;
        }
        let (rows, mut near) = (self.vectors(matrix, self.bits), Matrix::new());
        for pole in &self.poles {
            let target = [&vec![BigInt::ZERO; rank][..], std::slice::from_ref(pole)].concat();
            let point = only_point_near(&rows, &target, squared_radius)?;
            let difference: Vec<BigInt> = point
                .iter()
                .zip(&target)
                .map(|(own, other)| own - other)
                .collect();
            if dot(&difference, &difference) <= *squared_radius {
                near.push(point[..rank].to_vec());
            }
        }
        Some(near)
    }
}
