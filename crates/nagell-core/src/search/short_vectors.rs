//! Short vectors of a lattice in three or four dimensions, by LLL reduction and Fincke–Pohst enumeration. A search
//! reduces millions of such lattices, for which FLINT's general LLL is too slow.

/// A vector of integers. In three dimensions the last entry is 0.
pub(super) type Vector = [i128; 4];

/// A reduced basis, with the squared lengths and the coefficients of its Gram–Schmidt vectors.
pub(super) struct Lattice {
    pub basis: Vec<Vector>,
    squares: [f64; 4],
    mu: [[f64; 4]; 4],
}

pub(super) fn plus_multiple(vector: Vector, n: i128, other: &Vector) -> Vector {
    std::array::from_fn(|index| vector[index] + n * other[index])
}

impl Lattice {
    /// Reduces a basis by the algorithm of Lenstra, Lenstra and Lovász. The basis stays exact, so a rounding error can
    /// only cost another pass.
    pub fn new(basis: Vec<Vector>) -> Self {
        let mut lattice = Lattice {
            basis,
            squares: [0.0; 4],
            mu: [[0.0; 4]; 4],
        };
        let (mut stars, mut k) = ([[0.0; 4]; 4], 0);
        while k < lattice.basis.len() {
            let Lattice { basis, squares, mu } = &mut lattice;
            let dot = |a: &[f64; 4], b: &[f64; 4]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
            let (mut star, mut has_moved) = (basis[k].map(|entry| entry as f64), false);
            let noise = 1e-12 * dot(&star, &star).sqrt();
            for j in (0..k).rev() {
                mu[k][j] = dot(&star, &stars[j]) / squares[j];
                if mu[k][j].abs() > 0.51 + noise / squares[j].sqrt() {
                    basis[k] = plus_multiple(basis[k], -(mu[k][j].round() as i128), &basis[j]);
                    has_moved = true;
                    break;
                }
                star = std::array::from_fn(|index| star[index] - mu[k][j] * stars[j][index]);
            }
            (stars[k], squares[k]) = (star, dot(&star, &star));
            if has_moved {
                continue;
            } else if k > 0 && squares[k] < (0.75 - mu[k][k - 1].powi(2)) * squares[k - 1] {
                basis.swap(k - 1, k);
                k -= 1;
            } else {
                k += 1;
            }
        }
        lattice
    }

    /// Calls `visit` on each line v + k·b₀ of lattice points that meets the ball of squared radius `square`, up to
    /// sign. It is given v and the range of k.
    pub fn lines(
        &self,
        square: f64,
        visit: &mut impl FnMut(Vector, std::ops::RangeInclusive<i64>),
    ) {
        self.descend(self.basis.len() - 1, square, [0; 4], [0.0; 4], visit);
    }

    fn descend(
        &self,
        level: usize,
        room: f64,
        vector: Vector,
        centres: [f64; 4],
        visit: &mut impl FnMut(Vector, std::ops::RangeInclusive<i64>),
    ) {
        let (reach, centre) = ((room.max(0.0) / self.squares[level]).sqrt(), centres[level]);
        let (low, high) = (
            if vector == [0; 4] {
                0
            } else {
                (centre - reach).ceil() as i64
            },
            (centre + reach).floor() as i64,
        );
        if level == 0 {
            return visit(
                vector,
                if vector == [0; 4] {
                    1..=high.min(1)
                } else {
                    low..=high
                },
            );
        }
        for k in low..=high {
            let centres = std::array::from_fn(|j| centres[j] - k as f64 * self.mu[level][j]);
            let left = room - (k as f64 - centre).powi(2) * self.squares[level];
            self.descend(
                level - 1,
                left,
                plus_multiple(vector, k.into(), &self.basis[level]),
                centres,
                visit,
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_vectors_of_a_skewed_cubic_lattice_are_counted() {
        let basis = vec![[1, 1000, 77_000, 0], [0, 1, 345, 0], [1, 1001, 77_346, 0]];
        let (lattice, mut count) = (Lattice::new(basis), 0);
        // Up to sign, ℤ³ has 3 vectors of squared length 1, 6 of squared length 2, and 4 of squared length 3.
        lattice.lines(3.5, &mut |_, range| count += range.count());
        assert_eq!(count, 13);
    }
}
