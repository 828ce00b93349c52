//! The points modulo torsion, as a lattice under a canonical height.
//!
//! The LLL algorithm (Lenstra, Lenstra and Lovász, 1982) reduces a set of points to a basis. The Fincke–Pohst algorithm
//! (Math. Comp. 44, 1985) lists the vectors up to a given height.
//!
//! The heights are floating-point numbers here. They only choose among bases and order a search; independence is proved
//! elsewhere.

use std::collections::BTreeMap;

use nagell_poly::lattice::{Matrix, reduced_rows};
use nagell_poly::projective::Point;
use nagell_poly::{BigInt, Fraction, charge};
use num_integer::Integer;
use num_traits::{FromPrimitive, ToPrimitive};

use crate::curve::Weierstrass;
use crate::group::{CurvePoint, homogeneous};
use crate::torsion::Torsion;

/// A point whose height is below this number is treated as torsion. The least known height of a point of infinite order
/// is above 0.008 (Elkies).
const NEGLIGIBLE: f64 = 1e-4;
/// Heights are multiplied by this number and rounded, since LLL works on integers.
const SCALE: f64 = (1u64 << 40) as f64;
/// This number is added to the diagonal of the rounded Gram matrix. A relation among the points then shows as a very
/// short vector, and the form stays positive definite.
const PADDING: u32 = 1 << 10;
/// The number of short vectors among which the successive minima are sought.
const MINIMA: usize = 4000;

/// A canonical height.
pub type Height<'a> = &'a dyn Fn(&CurvePoint<Fraction>) -> f64;

/// Independent points, with their height pairing.
#[derive(Clone, Debug, Default)]
pub struct Lattice {
    /// The points.
    pub basis: Vec<CurvePoint<Fraction>>,
    /// The Gram matrix of the points under the height pairing.
    pub gram: Vec<Vec<f64>>,
}

impl Lattice {
    /// The lattice with this basis.
    pub fn with_basis(
        model: &Weierstrass,
        basis: Vec<CurvePoint<Fraction>>,
        height: Height,
    ) -> Self {
        let mut lattice = Lattice::default();
        basis
            .into_iter()
            .for_each(|point| lattice.push(model, point, height));
        lattice
    }

    fn push(&mut self, model: &Weierstrass, point: CurvePoint<Fraction>, height: Height) {
        let (group, own) = (model.group(), height(&point));
        let mut last = Vec::new();
        for (index, (other, row)) in self.basis.iter().zip(&mut self.gram).enumerate() {
            let pairing = (height(&group.add(&point, other)) - own - row[index]) / 2.0;
            row.push(pairing);
            last.push(pairing);
        }
        last.push(own);
        self.gram.push(last);
        self.basis.push(point);
    }

    /// A reduced basis of the lattice that this basis and some more points generate.
    pub fn joined(
        mut self,
        model: &Weierstrass,
        points: &[CurvePoint<Fraction>],
        height: Height,
    ) -> Self {
        for point in points {
            let mut wider = self.clone();
            wider.push(model, point.clone(), height);
            let rows = wider.reduced_rows();
            let is_same = rows.len() == self.rank()
                && wider.of_rows(model, &rows, false).regulator() > 0.9 * self.regulator();
            if !is_same {
                self = Lattice::with_basis(model, wider.of_rows(model, &rows, true).basis, height);
            }
        }
        self
    }

    /// A basis reduced by LLL, as rows of coefficients on the present points, which may be dependent.
    pub fn reduced_rows(&self) -> Vec<Vec<i64>> {
        let rounded = |(i, row): (usize, &Vec<f64>)| {
            let padding = PADDING + (row[i] * 16.0) as u32;
            let entry = |(j, value): (usize, &f64)| {
                BigInt::from_f64(value * SCALE).unwrap_or_default()
                    + if i == j { padding } else { 0 }
            };
            row.iter().enumerate().map(entry).collect()
        };
        let gram: Matrix = self.gram.iter().enumerate().map(rounded).collect();
        let small = |row: &Vec<BigInt>| row.iter().map(BigInt::to_i64).collect::<Option<Vec<_>>>();
        let rows = reduced_rows(&gram);
        rows.iter()
            .filter_map(small)
            .filter(|row| self.pairing(row, row) > NEGLIGIBLE)
            .collect()
    }

    fn of_rows(&self, model: &Weierstrass, rows: &[Vec<i64>], with_points: bool) -> Self {
        let group = model.group();
        let point = |row: &Vec<i64>| {
            with_points
                .then(|| group.combination(&self.basis, row))
                .flatten()
        };
        let pairings = |row: &Vec<i64>| rows.iter().map(|other| self.pairing(row, other)).collect();
        Lattice {
            basis: rows.iter().map(point).collect(),
            gram: rows.iter().map(pairings).collect(),
        }
    }

    /// The number of points in the basis.
    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    fn pairing(&self, u: &[i64], v: &[i64]) -> f64 {
        let with_v = |row: &Vec<f64>| {
            row.iter()
                .zip(v)
                .map(|(entry, &n)| entry * n as f64)
                .sum::<f64>()
        };
        self.gram
            .iter()
            .zip(u)
            .map(|(row, &n)| with_v(row) * n as f64)
            .sum()
    }

    /// The Cholesky decomposition of the height: the numbers qᵢⱼ for which it is Σ qᵢᵢ·(nᵢ + Σ qᵢⱼ·nⱼ)², with j > i.
    fn completed_squares(&self) -> Vec<Vec<f64>> {
        let mut q = self.gram.clone();
        for i in 0..self.rank() {
            let pivot = q[i].clone();
            for j in i + 1..self.rank() {
                q[i][j] /= pivot[i];
                for k in j..self.rank() {
                    q[j][k] -= pivot[j] * pivot[k] / pivot[i];
                }
            }
        }
        q
    }

    /// The determinant of the Gram matrix.
    pub fn regulator(&self) -> f64 {
        self.completed_squares()
            .iter()
            .enumerate()
            .map(|(i, row)| row[i])
            .product()
    }

    /// The vectors of height up to `bound`, by the Fincke–Pohst algorithm. Each comes with its height, and the shortest
    /// come first. Returns `None` if there are more than `most`.
    pub fn short_vectors(&self, bound: f64, most: usize) -> Option<Vec<(f64, Vec<i64>)>> {
        let mut partial = vec![(0.0, vec![0; self.rank()])];
        for (i, row) in self.completed_squares().iter().enumerate().rev() {
            let mut longer = Vec::new();
            for (height, vector) in partial {
                let centre = -(i + 1..row.len())
                    .map(|j| row[j] * vector[j] as f64)
                    .sum::<f64>();
                let reach = ((bound - height).max(0.0) / row[i]).sqrt();
                for n in (centre - reach).ceil() as i64..=(centre + reach).floor() as i64 {
                    let mut own = vector.clone();
                    own[i] = n;
                    longer.push((height + row[i] * (n as f64 - centre).powi(2), own));
                    if longer.len() > most {
                        return None;
                    }
                }
            }
            charge(50 * longer.len() as u64);
            partial = longer;
        }
        partial.sort_by_key(|(height, _)| coarse(*height));
        Some(partial)
    }

    /// A basis that depends on the lattice alone, and not on how it was found. Each point has the least height among
    /// those that extend the earlier points to a basis, and is the simplest among its negative and its torsion
    /// translates.
    pub fn canonical(&self, model: &Weierstrass, torsion: &Torsion, height: Height) -> Self {
        Lattice::with_basis(model, self.least_basis(model, torsion, |_| ()), height)
    }

    /// A basis like that of [`Lattice::canonical`]. Among points that are equally good, the least `length` decides before
    /// simplicity on the model does.
    pub fn least_basis<K: Ord + Clone>(
        &self,
        model: &Weierstrass,
        torsion: &Torsion,
        length: impl Fn(&CurvePoint<Fraction>) -> K,
    ) -> Vec<CurvePoint<Fraction>> {
        let group = model.group();
        let least_translate = |point: CurvePoint<Fraction>| {
            let measured = torsion
                .translates(model, &point)
                .into_iter()
                .map(|own| ((length(&own), simplicity(model, &own)), own));
            measured
                .min_by(|first, second| first.0.cmp(&second.0))
                .expect("O is a point of finite order")
        };
        let highest = (0..self.rank())
            .map(|i| self.gram[i][i])
            .fold(0.0, f64::max);
        let mut vectors = self
            .short_vectors(highest + NEGLIGIBLE, MINIMA)
            .unwrap_or_default();
        vectors.retain(|(_, vector)| vector.iter().find(|&&n| n != 0).is_some_and(|&n| n > 0));
        // Linear forms whose common kernel is the span of the vectors chosen so far.
        let mut forms: Vec<Vec<i64>> = (0..self.rank())
            .map(|i| (0..self.rank()).map(|j| i64::from(i == j)).collect())
            .collect();
        // A vector may be tied for several places in the basis, and its point is computed only once.
        let (mut basis, mut point_of) = (Vec::new(), BTreeMap::new());
        while !forms.is_empty() {
            vectors.retain(|(_, vector)| forms.iter().any(|form| dot(form, vector) != 0));
            let extending = vectors
                .iter()
                .filter(|(_, v)| forms.iter().fold(0, |gcd, form| dot(form, v).gcd(&gcd)) == 1);
            let Some(least) = extending.clone().next().map(|(height, _)| *height) else {
                return self
                    .basis
                    .iter()
                    .map(|point| least_translate(point.clone()).1)
                    .collect();
            };
            let tied: Vec<&Vec<i64>> = extending
                .take_while(|(height, _)| *height < least + NEGLIGIBLE)
                .map(|(_, vector)| vector)
                .collect();
            for &vector in &tied {
                point_of
                    .entry(vector.clone())
                    .or_insert_with(|| least_translate(group.combination(&self.basis, vector)));
            }
            let vector = tied
                .into_iter()
                .min_by_key(|&vector| &point_of[vector].0)
                .expect("one is the least");
            basis.push(point_of[vector].1.clone());
            forms = vanishing_on(forms, vector);
        }
        basis
    }
}

/// A height rounded to six decimal places, so that equal heights compare as equal in spite of rounding errors.
fn coarse(height: f64) -> i64 {
    (height * 1e6).round() as i64
}

/// The simplest among a point, its negative and their torsion translates.
pub(crate) fn simplest_translate(
    model: &Weierstrass,
    torsion: &Torsion,
    point: CurvePoint<Fraction>,
) -> CurvePoint<Fraction> {
    torsion
        .translates(model, &point)
        .into_iter()
        .min_by_key(|own| simplicity(model, own))
        .flatten()
}

fn dot(form: &[i64], vector: &[i64]) -> i64 {
    form.iter().zip(vector).map(|(a, b)| a * b).sum()
}

/// A basis of the combinations of some forms that vanish on a vector, by Euclid's algorithm.
fn vanishing_on(mut forms: Vec<Vec<i64>>, vector: &[i64]) -> Vec<Vec<i64>> {
    let mut carried = forms.pop().unwrap_or_default();
    for form in &mut forms {
        while dot(form, vector) != 0 {
            let quotient = dot(&carried, vector) / dot(form, vector);
            carried
                .iter_mut()
                .zip(form.iter())
                .for_each(|(own, other)| *own -= quotient * other);
            std::mem::swap(&mut carried, form);
        }
    }
    forms
}

/// The key by which points are compared for simplicity: first a short x-coordinate, and then a positive y-coordinate.
fn simplicity(
    model: &Weierstrass,
    point: &CurvePoint<Fraction>,
) -> (Vec<(u64, usize, u64)>, bool, Point) {
    let size = |value: &Fraction| {
        let (top, bottom) = (value.numerator(), value.denominator());
        (
            top.total_degree() + 2 * bottom.total_degree(),
            top.len() + bottom.len(),
            top.coefficient_bits() + 2 * bottom.coefficient_bits(),
        )
    };
    let is_negative = point
        .as_ref()
        .is_some_and(|[_, y]| y.numerator().is_negative());
    (
        point.iter().flatten().map(size).collect(),
        is_negative,
        homogeneous(model.ring(), point),
    )
}
