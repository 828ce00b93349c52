//! The relations ℘ℓ = N and ℘′m + ℘A = B, and the same relations in a model's coordinates.

use nagell_poly::{Fraction, Poly, in_parallel};

use super::series::{Linear, Series, WP_SCALE};
use crate::chart::axis;
use crate::input::Centred;
use crate::linear::{cross, dot, dual_basis, gradient, simplest_entry, terms};
use crate::model::{Invariants, Weierstrass};

/// A bilinear relation: three linear forms, the coefficients of (℘, ℘′, 1) or of (X, Y, Z).
pub(super) type Row = [Linear; 3];

/// The rows of a centred curve, in terms of `WP_SCALE`·℘.
pub(super) struct Rows {
    /// ℘ℓ − N, for the tangent ℓ of each equation.
    pub tangent: Vec<Row>,
    /// ℘′m + ℘A − B, for each coordinate m that vanishes at O.
    pub coordinate: Vec<Row>,
    /// The osculating hyperplane is this combination of the tangents.
    pub osculating: Vec<Poly>,
    pub is_flex: bool,
}

impl Rows {
    /// `invariants` are those of the curve before it was centred.
    pub fn new(centred: &Centred, invariants: &Invariants) -> Self {
        let series = Series::new(centred);
        let (n, ring) = (series.field.len(), centred.determinant.ring());
        // ℘ = t⁻² + c4·t²/240 + c6·t⁴/6048 + …; c6 is read only at a flex of a pair.
        let c4 = &invariants.c4 * centred.determinant.pow(4);
        let c6 = if series.precision() > 3 { &invariants.c6 * centred.determinant.pow(6) } else { ring.zero() };
        let wp = [(-2, ring.int(WP_SCALE)), (2, c4 * 126), (4, c6 * 5)];
        let times_wp = |form: &Linear, k: i64| ring.sum(wp.iter().map(|(e, c)| series.coefficient(form, k - e) * c));
        let times_derivative =
            |form: &Linear, k: i64| ring.sum(wp.iter().map(|(e, c)| series.coefficient(form, k - e + 1) * *e * c));
        let negated = |form: Linear| form.iter().map(|c| -c).collect::<Linear>();
        let size = terms(&series.field) * 8;

        let tangents: Vec<Linear> = centred.tangents().into_iter().map(|t| [t, vec![ring.zero()]].concat()).collect();
        let tangent = in_parallel(size, &tangents, |l| {
            [l.clone(), vec![ring.zero(); n + 1], negated(series.recognise(|k| times_wp(l, k)))]
        });
        let coordinate = in_parallel(size, &(0..n).collect::<Vec<_>>(), |&index| {
            let m = axis(ring, n + 1, index);
            // A is the polar at O of the quadratic form Dm, so it is 2·Dm to first order there.
            let zeros = vec![ring.zero(); n];
            let mut a: Linear = gradient(&series.field[index], n).iter().map(|partial| partial.at(&zeros)).collect();
            a.push(series.direction()[index].clone() * 2);
            let b = series.recognise(|k| times_derivative(&m, k) + times_wp(&a, k));
            [a, m, negated(b)]
        });
        let osculating = match &tangents[..] {
            [first, second] => vec![series.coefficient(second, 2), -series.coefficient(first, 2)],
            _ => vec![ring.one()],
        };
        Rows { tangent, coordinate, osculating: nagell_poly::primitive(&osculating).1, is_flex: series.is_flex() }
    }

    /// The row ℘′m + ℘A − B for any form m that vanishes at O.
    pub fn through(&self, m: &[Poly]) -> Row {
        combine(&self.coordinate, m)
    }

    /// The row ℘L − N of the osculating hyperplane L.
    pub fn osculating_row(&self) -> Row {
        combine(&self.tangent, &self.osculating)
    }

    /// (℘L, ℘′L, L), all linear when L meets the curve three times at O.
    pub fn linear_chart(&self) -> Row {
        let [l, _, minus_n] = self.osculating_row();
        let [a, _, minus_b] = self.through(&l);
        // A vanishes twice at O, so it is a combination of tangents, and ℘A is known.
        let weights = match &self.tangent[..] {
            [first, second] => {
                let direction = cross(&first[0], &second[0]);
                let i = simplest_entry(&direction).expect("O is smooth");
                vec![&cross(&a, &second[0])[i] / &direction[i], &cross(&first[0], &a)[i] / &direction[i]]
            }
            _ => simplest_entry(&l).map(|i| &a[i] / &l[i]).into_iter().collect(),
        };
        let [_, _, minus_wp_a] = combine(&self.tangent, &weights);
        [minus_n.iter().map(|c| -c).collect(), minus_wp_a.iter().zip(&minus_b).map(|(a, b)| a - b).collect(), l]
    }
}

/// The linear combination of some rows.
fn combine(rows: &[Row], weights: &[Poly]) -> Row {
    let entry = |i: usize, j: usize| dot(&rows.iter().map(|row| row[i][j].clone()).collect::<Vec<_>>(), weights);
    [0, 1, 2].map(|i| (0..rows[0][0].len()).map(|j| entry(i, j)).collect())
}

/// The matrix M with (℘, ℘′, 1) ∝ M·(X, Y, Z): ℘ = u²(x + b2/12) and ℘′ = u³(2y + a1·x + a3).
pub(super) struct Frame([Vec<Poly>; 3]);

impl Frame {
    pub fn new(model: &Weierstrass, u: &Fraction) -> Self {
        let (top, bottom, zero) = (u.numerator(), u.denominator(), u.numerator().ring().zero());
        let (even, odd) = (top.pow(2) * bottom * (WP_SCALE / 12), top.pow(3) * WP_SCALE);
        Frame([
            vec![&even * 12, zero.clone(), even * model.b2()],
            vec![&odd * &model.a[0], &odd * 2, odd * &model.a[2]],
            vec![zero.clone(), zero, bottom.pow(3)],
        ])
    }

    /// A row as coefficients of (X, Y, Z).
    pub fn row(&self, row: &Row) -> Row {
        transform(row, [0, 1, 2].map(|column| self.0.iter().map(|entries| entries[column].clone()).collect()))
    }

    /// A chart for (℘, ℘′, 1) as a chart for (X, Y, Z).
    pub fn chart(&self, chart: &Row) -> Row {
        let cofactors = dual_basis(&self.0);
        transform(chart, [0, 1, 2].map(|column| cofactors.iter().map(|entries| entries[column].clone()).collect()))
    }
}

/// Three combinations of three forms, without their common factor.
fn transform(forms: &Row, matrix: [Vec<Poly>; 3]) -> Row {
    let width = forms[0].len();
    let entry = |weights: &[Poly], j: usize| dot(weights, &forms.each_ref().map(|form| form[j].clone()));
    let entries: Vec<Poly> = matrix.iter().flat_map(|weights| (0..width).map(move |j| entry(weights, j))).collect();
    let (_, entries) = nagell_poly::primitive(&entries);
    [0, 1, 2].map(|i| entries[i * width..][..width].to_vec())
}
