//! The Taylor series of the coordinates at O, and the recovery of a linear form from its series.
//!
//! The parameter t is the integral of the invariant differential, so d/dt is a polynomial vector field D on the curve.
//! The n-th Taylor coefficient of a coordinate is Dⁿ of that coordinate at O, over n!. A linear form is determined by
//! its first few Taylor coefficients, so a dual basis reads the form off its series.

use nagell_poly::{Poly, in_parallel};

use crate::genus_one::Centred;
use crate::geometry::Point;
use crate::geometry::linear::{dot, dual_basis, gradient, orthogonal, terms};

/// A series is stored as 7! times its coefficients, which clears their denominators.
pub(super) const FACTORIAL: i64 = 5040;

/// A linear form, as its coefficients in the centred coordinates. The last coefficient is the form's value at O.
pub(super) type Linear = Vec<Poly>;

pub(super) struct Series {
    /// The derivation D on the affine coordinates: ∇Q₁ × ∇Q₂, or (F_y, −F_x).
    pub field: Vec<Poly>,
    /// The vectors vₙ: the n-th derivative Dⁿ of the homogeneous coordinates, at O.
    derivatives: Vec<Vec<Poly>>,
    /// The orders of the Taylor coefficients that determine a linear form. They are 1, 2, …, but the last is one higher
    /// at a flex.
    orders: Vec<usize>,
    /// The dual basis to the vₙ of those orders, times `determinant`.
    dual: Vec<Vec<Poly>>,
    determinant: Poly,
}

impl Series {
    pub fn new(centred: &Centred) -> Self {
        let n = centred.equations.len() + 1;
        let ring = centred.determinant.ring();
        let affine = |equation: &Poly| gradient(&equation.substitute(&[(n, ring.one())]), n);
        let field = orthogonal(&centred.equations.iter().map(affine).collect::<Vec<_>>());
        let origin = Point::axis(ring, n + 1, n).to_vec();
        let mut series = Series {
            field,
            derivatives: vec![origin],
            orders: Vec::new(),
            dual: Vec::new(),
            determinant: ring.one(),
        };
        series.extend_to(n + 3);
        let vector = |series: &Series, order: usize| series.derivatives[order][..n].to_vec();
        let osculating = series.osculating();
        let last = if dot(&osculating, &vector(&series, n)).is_zero() {
            n + 1
        } else {
            n
        };
        series.extend_to(last + 3);
        series.orders = (1..n).chain([last]).collect();
        let v: Vec<Vec<Poly>> = series
            .orders
            .iter()
            .map(|&order| vector(&series, order))
            .collect();
        series.dual = match &v[..] {
            [a, b] => vec![vec![b[1].clone(), -&b[0]], vec![-&a[1], a[0].clone()]],
            _ => dual_basis(&v).to_vec(),
        };
        series.determinant = dot(&series.dual[0], &v[0]);
        series
    }

    fn dimension(&self) -> usize {
        self.field.len()
    }

    /// The osculating hyperplane: the hyperplane that meets the curve to the highest order at O.
    fn osculating(&self) -> Vec<Poly> {
        let n = self.dimension();
        orthogonal(
            &self.derivatives[1..n]
                .iter()
                .map(|v| v[..n].to_vec())
                .collect::<Vec<_>>(),
        )
    }

    /// Whether the osculating hyperplane meets the curve at O alone.
    pub fn is_flex(&self) -> bool {
        self.orders.last() != Some(&self.dimension())
    }

    /// The tangent vector v₁.
    pub fn direction(&self) -> &[Poly] {
        &self.derivatives[1][..self.dimension()]
    }

    /// Computes the derivatives up to `order`. The vector field D is quadratic, so Leibniz's rule gives each derivative
    /// from the lower derivatives.
    fn extend_to(&mut self, order: usize) {
        let (n, ring) = (self.dimension(), self.determinant.ring());
        let products: Vec<(usize, usize)> =
            (0..=n).flat_map(|a| (a..=n).map(move |b| (a, b))).collect();
        let coefficient = |component: &Poly, &(a, b): &(usize, usize)| {
            component.coefficient(
                &(0..n)
                    .map(|i| u64::from(i == a) + u64::from(i == b))
                    .collect::<Vec<_>>(),
            )
        };
        let table: Vec<Vec<Poly>> = self
            .field
            .iter()
            .map(|component| {
                products
                    .iter()
                    .map(|ab| coefficient(component, ab))
                    .collect()
            })
            .collect();
        while self.derivatives.len() <= order {
            let (v, k) = (&self.derivatives, self.derivatives.len() - 1);
            let size = terms(&v[k]);
            let leibniz =
                |&(a, b): &(usize, usize)| {
                    ring.sum((0..=k).map(|i| {
                        &v[i][a] * num_integer::binomial(k as i64, i as i64) * &v[k - i][b]
                    }))
                };
            let values = in_parallel(size, &products, leibniz);
            let mut next = in_parallel(size, &table, |row| dot(row, &values));
            next.push(ring.zero());
            self.derivatives.push(next);
        }
    }

    /// The highest order of a series that [`Series::recognise`] reads.
    pub fn precision(&self) -> usize {
        self.orders[self.orders.len() - 1]
    }

    /// 7! times the coefficient of tⁿ in a linear form; 0 for negative n.
    pub fn coefficient(&self, form: &[Poly], n: i64) -> Poly {
        let Ok(n) = usize::try_from(n) else {
            return self.determinant.ring().zero();
        };
        dot(form, &self.derivatives[n]) * (FACTORIAL / (1..=n as i64).product::<i64>())
    }

    /// The linear form whose series has the given coefficients, each times 7!.
    pub fn recognise(&self, coefficient: impl Fn(i64) -> Poly) -> Linear {
        let derivative =
            |&order: &usize| coefficient(order as i64) * (1..=order as i64).product::<i64>();
        let values: Vec<Poly> = self.orders.iter().map(derivative).collect();
        let column = |index: usize| {
            self.dual
                .iter()
                .map(|row| row[index].clone())
                .collect::<Vec<_>>()
        };
        let divisor = &self.determinant * FACTORIAL;
        let columns: Vec<Vec<Poly>> = (0..self.dimension()).map(column).collect();
        let mut form = in_parallel(terms(&values), &columns, |column| {
            dot(column, &values) / &divisor
        });
        form.push(coefficient(0) / FACTORIAL);
        form
    }
}
