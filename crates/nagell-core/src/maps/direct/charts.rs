//! Solving the rows of the direct route for charts, and choosing the charts that are needed.
//!
//! Each set of charts that is returned has no common zero on the curve. That stays true under every specialisation of
//! the parameters at which no *unit* vanishes. The caller says which polynomials count as units.

use nagell_elliptic::{Jacobian, Weierstrass, WeierstrassIsomorphism};
use nagell_poly::{Fraction, Poly, in_parallel};

use super::frame::{Frame, InModel, Link};
use super::lifted;
use super::rows::{Relation, Rows};
use super::series::Series;
use crate::genus_one::{Centred, Smooth};
use crate::geometry::linear::{
    cross, determinant, dual_basis, linear_form, orthogonal, simplest_entry, terms, without_content,
};
use crate::geometry::{Chart, Point, compose};

/// The isomorphism from a smooth model with a point to a Weierstrass model.
pub(crate) struct Direct<'a> {
    centred: Centred,
    is_pair: bool,
    rows: Rows,
    model: &'a Weierstrass,
    link: Link,
    frame: Frame,
}

/// Says whether a polynomial in the parameters is non-zero wherever the result is claimed to hold.
pub(crate) type IsUnit<'a> = &'a dyn Fn(&Poly) -> bool;

impl<'a> Direct<'a> {
    /// Builds the isomorphism. The smooth model's `jacobian` must be `model` rescaled by `u`.
    pub fn new(
        smooth: &Smooth,
        jacobian: &Jacobian,
        point: &Point,
        model: &'a Weierstrass,
        u: &Fraction,
    ) -> Option<Self> {
        let centred = Centred::new(smooth.equations(), point, Self::pivot(point));
        let u = u * &centred.determinant.clone().into();
        let (rows, link) = match jacobian {
            // The Taylor series have the denominator 7!, so they need a characteristic above 7, or 0.
            Jacobian::Tame(invariants, _) if model.ring().inverts_up_to(7) => (
                Rows::new(&Series::new(&centred), &centred, invariants),
                Link::Scale(u),
            ),
            _ => {
                let (rows, own) = lifted::rows(&centred);
                (
                    rows,
                    Link::WeierstrassIsomorphism(Box::new(
                        WeierstrassIsomorphism::with_scale(&own, model, &u)
                            .into_iter()
                            .next()?,
                    )),
                )
            }
        };
        Some(Direct {
            rows,
            centred,
            is_pair: smooth.is_pair(),
            model,
            frame: Frame::new(model, &link),
            link,
        })
    }

    /// The other isomorphism with the same base point: this isomorphism followed by negation.
    pub fn negated(self) -> Self {
        let link = self.link.negated();
        Direct {
            frame: Frame::new(self.model, &link),
            link,
            ..self
        }
    }

    /// The coordinate of the base point that the construction divides by.
    pub fn pivot(point: &[Poly]) -> usize {
        simplest_entry(point).expect("a point is not zero")
    }

    /// Three linear forms in the centred coordinates, rewritten in the smooth model's own coordinates.
    fn forms(&self, row: &InModel) -> Vec<Poly> {
        without_content(
            &row.each_ref()
                .map(|form| crate::geometry::linear::dot(form, &self.centred.new_from_old)),
        )
    }

    /// The forward chart that is got by solving two rows for (X, Y, Z).
    fn solve(&self, first: &Relation, second: &Relation) -> Chart {
        cross(
            &self.forms(&self.frame.relation(first)),
            &self.forms(&self.frame.relation(second)),
        )
        .into()
    }

    /// Forward charts that cover the curve. For a pair the first is linear.
    pub fn forward(&self, is_unit: IsUnit) -> Vec<Chart> {
        if !self.is_pair && !self.rows.is_flex {
            return self
                .cubic_pairs(is_unit)
                .iter()
                .map(|(first, second)| self.solve(first, second))
                .collect();
        }
        let linear = self.rows.linear_chart();
        let mut charts = vec![self.forms(&self.frame.chart(&linear)).into()];
        if self.is_pair {
            // The linear chart misses only P, the fourth point of the osculating plane L. The chart
            // of ℓ and m is defined there unless ℓ is L, or m contains the line from O to P.
            let [alpha, beta] = [0, 1].map(|index| self.rows.osculating[index].clone());
            let line = nagell_poly::primitive(&cross(&linear.one, &linear.wp)).1;
            let (tangents, coordinates) = (enough(&[beta, alpha], is_unit), enough(&line, is_unit));
            let pairs: Vec<_> = tangents
                .iter()
                .flat_map(|&l| coordinates.iter().map(move |&m| (l, m)))
                .collect();
            charts.extend(
                pairs
                    .iter()
                    .map(|&(l, m)| self.solve(&self.rows.tangent[l], &self.rows.coordinate[m])),
            );
        }
        charts
    }

    /// Every quadratic forward chart of a pair. On a plane model one of them may be the simplest.
    pub fn quadratic_charts(&self) -> Vec<Chart> {
        let with = |l| self.rows.coordinate.iter().map(move |m| self.solve(l, m));
        self.rows.tangent.iter().flat_map(with).collect()
    }

    /// The pairs of a cubic's three rows whose charts are needed to cover the curve, forward or back. Two charts that
    /// share a row have a common zero exactly when that row's matrix is singular.
    fn cubic_pairs(&self, is_unit: IsUnit) -> Vec<(&Relation, &Relation)> {
        let (l, m) = (&self.rows.tangent[0], &self.rows.coordinate);
        match m.iter().position(|row| is_unit(&determinant(&row.forms()))) {
            Some(shared) => vec![(l, &m[shared]), (&m[0], &m[1])],
            None => vec![(l, &m[0]), (l, &m[1]), (&m[0], &m[1])],
        }
    }

    /// A row as one linear form in (X, Y, Z) for each centred coordinate.
    fn transposed(&self, row: &InModel) -> Vec<Poly> {
        let column = |j: usize| linear_form(&row.each_ref().map(|form| form[j].clone()));
        (0..row[0].len()).map(column).collect()
    }

    /// Inverse charts that cover the Weierstrass curve.
    pub fn inverse(&self, is_unit: IsUnit) -> Vec<Chart> {
        let relation = |row: &Relation| self.transposed(&self.frame.relation(row));
        let centred = if self.is_pair {
            self.pair_inverse(is_unit)
        } else if self.rows.is_flex {
            let matrix = self.frame.chart(&self.rows.linear_chart());
            vec![self.transposed(&dual_basis(&matrix))]
        } else {
            self.cubic_pairs(is_unit)
                .iter()
                .map(|(first, second)| cross(&relation(first), &relation(second)))
                .collect()
        };
        centred
            .iter()
            .map(|chart| compose(&self.centred.old_from_new, chart).into())
            .collect()
    }

    /// The inverse charts of a pair of quadrics.
    ///
    /// The two tangent rows, and the row of a form ℓ that is tangent at O, are three planes that meet in one point. Its
    /// coordinates are cubic in (X, Y, Z). On the curve X³ is a multiple of Z, and so are these coordinates, so Z can
    /// be cancelled. Two choices of ℓ cover the curve.
    fn pair_inverse(&self, is_unit: IsUnit) -> Vec<Vec<Poly>> {
        let relation = |row: &Relation| self.transposed(&self.frame.relation(row));
        let (cubic, z) = (self.model.cubic(), self.model.a[0].ring().variable(2));
        let [first, second] = [0, 1].map(|index| relation(&self.rows.tangent[index]));
        let chart = |tangent: &Vec<Poly>| {
            let point = orthogonal(&[
                relation(&self.rows.through(tangent)),
                first.clone(),
                second.clone(),
            ]);
            without_content(
                &point
                    .iter()
                    .map(|c| (c + c.coefficient(&[3, 0, 0]) * &cubic) / &z)
                    .collect::<Vec<_>>(),
            )
        };
        let tangents = [0, 1].map(|index| self.rows.tangent[index].wp.clone());
        let mut charts = in_parallel(terms(&self.model.a), &tangents, chart);
        // ℓ = L gives the paper's ψ, which is sometimes the simplest.
        let [alpha, beta] = [0, 1].map(|index| self.rows.osculating[index].clone());
        if terms(&charts[0]) < 2000 && !alpha.is_zero() && !beta.is_zero() {
            let psi = chart(&self.rows.osculating_relation().wp);
            if charts.iter().all(|other| terms(&psi) < terms(other)) {
                charts = enough(&[beta, alpha], is_unit)
                    .iter()
                    .map(|&index| charts[index].clone())
                    .collect();
                charts.push(psi);
            }
        }
        charts
    }
}

/// The indices of some entries that never all vanish: of one entry that is a unit if there is one, and else of every
/// entry that is not zero.
fn enough(entries: &[Poly], is_unit: IsUnit) -> Vec<usize> {
    let indices = 0..entries.len();
    match indices.clone().find(|&index| is_unit(&entries[index])) {
        Some(index) => vec![index],
        None => indices.filter(|&index| !entries[index].is_zero()).collect(),
    }
}
