//! The height pairing of independent points over ℚ, in intervals, for proofs.
//!
//! [`Lattice`](crate::lattice::Lattice) holds the same numbers in floating point, which is enough to guide a search. Here floating
//! point only suggests a bound. The bound is then proved by showing that some matrix of intervals is positive definite.

use nagell_poly::{BigInt, Fraction, Interval};
use num_traits::ToPrimitive;

use super::height::NeronTate;
use crate::curve::Weierstrass;
use crate::group::CurvePoint;

/// The entries of the integer form that lies below the height are scaled by 2 to this power.
const SCALE_BITS: i64 = 24;
/// The rows of that form are shortened by 2 to the minus this power, which makes room for their rounding.
const SHRINKING_BITS: i64 = 10;
/// A lower bound on the eigenvalues is looked for in at most this many halvings.
const HALVINGS: i64 = 64;

type Matrix = Vec<Vec<Interval>>;

/// The Gram matrix of one independent point or more.
pub struct Pairing {
    gram: Matrix,
    /// The Cholesky factor of the Gram matrix.
    factor: Matrix,
}

/// The upper triangular R with RᵀR = `matrix`, if the matrix is proved to be positive definite.
fn cholesky(mut matrix: Matrix) -> Option<Matrix> {
    let mut factor = Vec::new();
    for i in 0..matrix.len() {
        if !matrix[i][i].is_positive() {
            return None;
        }
        let root = matrix[i][i].sqrt();
        let entry = |j: usize| {
            if j < i {
                root.int(0)
            } else {
                &matrix[i][j] / &root
            }
        };
        let row: Vec<Interval> = (0..matrix.len()).map(entry).collect();
        matrix = less(&matrix, |j, k| &row[j] * &row[k]);
        factor.push(row);
    }
    Some(factor)
}

/// A matrix, less the matrix with these entries.
fn less(matrix: &Matrix, entry: impl Fn(usize, usize) -> Interval) -> Matrix {
    let row = |j: usize| {
        (0..matrix.len())
            .map(|k| &matrix[j][k] - entry(j, k))
            .collect()
    };
    (0..matrix.len()).map(row).collect()
}

impl Pairing {
    /// The pairing of some points, unless there are none or the intervals fail to show that they are independent.
    pub fn new(
        model: &Weierstrass,
        height: &NeronTate,
        points: &[CurvePoint<Fraction>],
    ) -> Option<Self> {
        let law = model.group();
        let own: Vec<Interval> = points.iter().map(|point| height.enclosure(point)).collect();
        let mut gram: Matrix = own
            .iter()
            .map(|value| vec![value.clone(); points.len()])
            .collect();
        for i in 0..points.len() {
            for j in 0..i {
                let of_sum = height.enclosure(&law.add(&points[i], &points[j]));
                gram[i][j] = (of_sum - &own[i] - &own[j]).shifted(-1);
                gram[j][i] = gram[i][j].clone();
            }
        }
        let factor = cholesky(gram.clone()).filter(|_| !points.is_empty())?;
        Some(Pairing { gram, factor })
    }

    /// The number of points.
    pub fn rank(&self) -> usize {
        self.gram.len()
    }

    fn integer(&self, n: &BigInt) -> Interval {
        Interval::integer(n, self.gram[0][0].bits())
    }

    /// The determinant.
    pub fn regulator(&self) -> Interval {
        (0..self.rank()).fold(self.integer(&1.into()), |product, i| {
            product * self.factor[i][i].pow(2)
        })
    }

    /// The greatest height of one of the points.
    pub fn greatest_height(&self) -> Interval {
        (0..self.rank()).fold(self.integer(&0.into()), |greatest, i| {
            greatest.max(&self.gram[i][i])
        })
    }

    /// The height of the combination of the points with these multipliers.
    pub fn height(&self, multipliers: &[BigInt]) -> Interval {
        let mut sum = self.integer(&0.into());
        for (row, m) in self.gram.iter().zip(multipliers) {
            for (entry, n) in row.iter().zip(multipliers) {
                sum = sum + entry * self.integer(&(m * n));
            }
        }
        sum
    }

    /// A positive λ such that each combination has a height of at least λ times the sum of its squared multipliers.
    pub fn least_eigenvalue(&self) -> Option<Interval> {
        let is_below_all = |bound: &Interval| {
            let scalar = |j, k| bound * i64::from(j == k);
            cholesky(less(&self.gram, scalar)).is_some()
        };
        let start = self
            .integer(&1.into())
            .shifted(self.greatest_height().exponent());
        (0..HALVINGS)
            .map(|halvings| start.shifted(-halvings))
            .find(is_below_all)
    }

    /// About how many combinations have at most this height: the volume of their ellipsoid.
    pub fn combinations_up_to(&self, height: f64) -> f64 {
        // The volumes of the unit balls satisfy V(n) = V(n − 2)·2π/n, with V(0) = 1 and V(1) = 2.
        let dimensions = (2..=self.rank()).rev().step_by(2);
        let first = if self.rank().is_multiple_of(2) {
            1.0
        } else {
            2.0
        };
        let ball = dimensions.fold(first, |volume, n| volume * std::f64::consts::TAU / n as f64);
        (0..self.rank()).fold(ball, |volume, i| {
            volume * (height.sqrt() / self.factor[i][i].estimate()).max(0.5)
        })
    }

    /// Visits the multipliers of every combination up to a height, and of a few beyond it. Each comes with an integer that
    /// is not above its height. Returns `None`, without any visit, if the intervals are too wide for that.
    ///
    /// This is the algorithm of Fincke and Pohst, run exactly on a form with integer coefficients that lies below the height.
    pub fn visit_up_to(&self, height: u64, visit: &mut dyn FnMut(&[i64], u64)) -> Option<()> {
        let rounded = |entry: &Interval| {
            (entry - entry.shifted(-SHRINKING_BITS))
                .shifted(SCALE_BITS)
                .nearest()?
                .to_i64()
        };
        let rows = self
            .factor
            .iter()
            .map(|row| row.iter().map(rounded).collect());
        let rows: Vec<Vec<i64>> = rows.collect::<Option<_>>()?;
        let of_form = |j: usize, k: usize| {
            let entry: BigInt = rows.iter().map(|row| BigInt::from(row[j]) * row[k]).sum();
            self.integer(&entry).shifted(-2 * SCALE_BITS)
        };
        cholesky(less(&self.gram, of_form))?;
        let mut ellipsoid = Ellipsoid {
            bound: i128::from(height) << (2 * SCALE_BITS),
            multipliers: vec![0; rows.len()],
            rows: (0..rows.len()).all(|i| rows[i][i] > 0).then_some(&rows)?,
            visit,
        };
        ellipsoid.choose(self.rank(), 0);
        Some(())
    }
}

/// The integer vectors m for which the squares of the products of m with some triangular rows add up to at most a bound.
struct Ellipsoid<'a> {
    rows: &'a [Vec<i64>],
    bound: i128,
    multipliers: Vec<i64>,
    visit: &'a mut dyn FnMut(&[i64], u64),
}

impl Ellipsoid<'_> {
    /// Goes through the first `open` multipliers. The others are chosen, and their rows have given the sum `spent`.
    fn choose(&mut self, open: usize, spent: i128) {
        let Some(i) = open.checked_sub(1) else {
            return (self.visit)(&self.multipliers, (spent >> (2 * SCALE_BITS)) as u64);
        };
        let row = &self.rows[i];
        let offset: i128 = (open..row.len())
            .map(|j| i128::from(row[j]) * i128::from(self.multipliers[j]))
            .sum();
        let (step, reach) = (i128::from(row[i]), (self.bound - spent).isqrt());
        for n in -(reach + offset).div_euclid(step)..=(reach - offset).div_euclid(step) {
            self.multipliers[i] = n as i64;
            self.choose(i, spent + (offset + n * step).pow(2));
        }
    }
}

#[cfg(test)]
mod tests {
    use nagell_poly::Ring;

    use super::*;
    use crate::lattice::Lattice;

    #[test]
    fn the_first_curve_of_rank_three_has_its_published_regulator_and_all_its_short_vectors() {
        let ring = Ring::over(None, 4, 0);
        let model = Weierstrass {
            a: [0, 0, 1, -7, 6].map(|a| ring.int(a)),
        };
        let points = [[0, 2], [1, 0], [2, 0]].map(|point| Some(point.map(|c| ring.int(c).into())));
        let height = NeronTate::new(&model);
        let pairing = Pairing::new(&model, &height, &points).unwrap();
        // Buhler, Gross and Zagier, Math. Comp. 44 (1985).
        assert!((pairing.regulator().estimate() - 0.417_143_558_758_384).abs() < 1e-12);

        let mut visited = std::collections::BTreeMap::new();
        pairing
            .visit_up_to(20, &mut |vector, least| {
                assert!(visited.insert(vector.to_vec(), least).is_none())
            })
            .unwrap();
        let lattice = Lattice::with_basis(&model, points.to_vec(), &|point| height.of(point));
        let (short, eigenvalue) = (
            lattice.short_vectors(20.0, 10_000).unwrap(),
            pairing.least_eigenvalue().unwrap(),
        );
        for (height, vector) in &short {
            assert!(visited[vector] as f64 <= *height);
            assert!(
                eigenvalue.estimate() * vector.iter().map(|n| n * n).sum::<i64>() as f64 <= *height
            );
        }
        assert!(short.len() > 500 && visited.len() < short.len() + 10);
        assert!((pairing.combinations_up_to(20.0) / short.len() as f64 - 1.0).abs() < 0.1);

        let dependent = [
            points[0].clone(),
            model.group().multiple(&points[0], &2.into()),
        ];
        assert!(Pairing::new(&model, &height, &dependent).is_none());
    }
}
