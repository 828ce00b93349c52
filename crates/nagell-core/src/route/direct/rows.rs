//! The relations ℘ℓ = N and ℘′m + ℘A = B, and the same relations in a model's coordinates.

use nagell_poly::{Fraction, Poly, in_parallel};

use super::series::{Linear, Series};
use crate::geometry::linear::{cross, dot, gradient, simplest_entry, terms};
use crate::geometry::{Centred, Point};
use crate::model::{Invariants, Weierstrass};

/// ℘ = t⁻² + c4·t²/240 + c6·t⁴/6048 + … is used as this multiple, the least that clears both denominators.
const WP_SCALE: i64 = 30240;
const C4_TERM: i64 = WP_SCALE / 240;
const C6_TERM: i64 = WP_SCALE / 6048;

/// The relation wp·℘ + slope·℘′ + constant = 0 on the curve, in terms of `WP_SCALE`·℘.
#[derive(Clone)]
pub(super) struct Relation {
    pub wp: Linear,
    slope: Linear,
    constant: Linear,
}

/// Three linear forms that are proportional to ℘, ℘′ and 1 on the curve.
pub(super) struct LinearChart {
    pub wp: Linear,
    slope: Linear,
    pub one: Linear,
}

/// A linear form for each of X, Y and Z: the coefficients of a relation, or the forms of a chart.
pub(super) type InModel = [Linear; 3];

/// The relations of a centred curve.
pub(super) struct Rows {
    /// ℘ℓ − N, for the tangent ℓ of each equation.
    pub tangent: Vec<Relation>,
    /// ℘′m + ℘A − B, for each coordinate m that vanishes at O.
    pub coordinate: Vec<Relation>,
    /// The osculating hyperplane is this combination of the tangents.
    pub osculating: Vec<Poly>,
    pub is_flex: bool,
}

fn negated(form: &[Poly]) -> Linear {
    form.iter().map(|c| -c).collect()
}

impl Rows {
    /// `invariants` are those of the curve before it was centred.
    pub fn new(centred: &Centred, invariants: &Invariants) -> Self {
        let series = Series::new(centred);
        let (n, ring) = (series.field.len(), centred.determinant.ring());
        let c4 = &invariants.c4 * centred.determinant.pow(4);
        // c6 is read only at a flex of a pair.
        let c6 = if series.precision() > 3 { &invariants.c6 * centred.determinant.pow(6) } else { ring.zero() };
        let wp = [(-2, ring.int(WP_SCALE)), (2, c4 * C4_TERM), (4, c6 * C6_TERM)];
        let times_wp = |form: &[Poly], k: i64| ring.sum(wp.iter().map(|(e, c)| series.coefficient(form, k - e) * c));
        let times_slope =
            |form: &[Poly], k: i64| ring.sum(wp.iter().map(|(e, c)| series.coefficient(form, k - e + 1) * *e * c));

        let size = terms(&series.field) * 8;
        let tangents: Vec<Linear> = centred.tangents().into_iter().map(|t| [t, vec![ring.zero()]].concat()).collect();
        let tangent = in_parallel(size, &tangents, |l| Relation {
            wp: l.clone(),
            slope: vec![ring.zero(); n + 1],
            constant: negated(&series.recognise(|k| times_wp(l, k))),
        });
        let coordinate = in_parallel(size, &(0..n).collect::<Vec<_>>(), |&index| {
            let m = Point::axis(ring, n + 1, index).to_vec();
            // A is the polar at O of the quadratic form Dm, so it is 2·Dm to first order there.
            let zeros = vec![ring.zero(); n];
            let mut a: Linear = gradient(&series.field[index], n).iter().map(|partial| partial.at(&zeros)).collect();
            a.push(series.direction()[index].clone() * 2);
            let b = series.recognise(|k| times_slope(&m, k) + times_wp(&a, k));
            Relation { wp: a, slope: m, constant: negated(&b) }
        });
        let osculating = match &tangents[..] {
            [first, second] => vec![series.coefficient(second, 2), -series.coefficient(first, 2)],
            _ => vec![ring.one()],
        };
        Rows { tangent, coordinate, osculating: nagell_poly::primitive(&osculating).1, is_flex: series.is_flex() }
    }

    /// ℘′m + ℘A − B for any form m that vanishes at O.
    pub fn through(&self, m: &[Poly]) -> Relation {
        combine(&self.coordinate, m)
    }

    /// ℘L − N for the osculating hyperplane L.
    pub fn osculating_relation(&self) -> Relation {
        combine(&self.tangent, &self.osculating)
    }

    /// (℘L, ℘′L, L), all linear when L meets the curve three times at O.
    pub fn linear_chart(&self) -> LinearChart {
        let Relation { wp: l, constant: minus_n, .. } = self.osculating_relation();
        let Relation { wp: a, constant: minus_b, .. } = self.through(&l);
        // A vanishes twice at O, so it is a combination of tangents, and ℘A is known.
        let weights = match &self.tangent[..] {
            [first, second] => {
                let direction = cross(&first.wp, &second.wp);
                let i = simplest_entry(&direction).expect("O is smooth");
                vec![&cross(&a, &second.wp)[i] / &direction[i], &cross(&first.wp, &a)[i] / &direction[i]]
            }
            _ => simplest_entry(&l).map(|i| &a[i] / &l[i]).into_iter().collect(),
        };
        let minus_wp_a = combine(&self.tangent, &weights).constant;
        LinearChart {
            wp: negated(&minus_n),
            slope: minus_wp_a.iter().zip(&minus_b).map(|(a, b)| a - b).collect(),
            one: l,
        }
    }
}

impl Relation {
    pub fn forms(&self) -> [Linear; 3] {
        [&self.wp, &self.slope, &self.constant].map(Linear::clone)
    }
}

/// The linear combination of some relations.
fn combine(relations: &[Relation], weights: &[Poly]) -> Relation {
    let part = |of: fn(&Relation) -> &Linear| {
        let entry =
            |j: usize| dot(&relations.iter().map(|relation| of(relation)[j].clone()).collect::<Vec<_>>(), weights);
        (0..relations[0].wp.len()).map(entry).collect()
    };
    Relation { wp: part(|r| &r.wp), slope: part(|r| &r.slope), constant: part(|r| &r.constant) }
}

/// How a model's coordinates are related to ℘ = u²(x + b2/12) and ℘′ = u³(2y + a1·x + a3).
pub(super) struct Frame {
    /// The matrix that takes (X, Y, Z) to (℘, ℘′, 1), by row.
    from_model: [Vec<Poly>; 3],
    /// A multiple of its inverse, by column.
    to_model: [Vec<Poly>; 3],
}

impl Frame {
    pub fn new(model: &Weierstrass, u: &Fraction) -> Self {
        let (top, bottom, zero) = (u.numerator(), u.denominator(), u.ring().zero());
        let ([a1, _, a3, ..], b2) = (&model.a, model.b2());
        let (even, odd, mixed) = (top.pow(2) * bottom * (WP_SCALE / 12), top.pow(3) * WP_SCALE, top * bottom.pow(2));
        Frame {
            to_model: [
                vec![&mixed * 24, mixed * a1 * -12, zero.clone()],
                vec![zero.clone(), bottom.pow(3) * 12, zero.clone()],
                vec![&odd * &b2 * -2, &odd * (a1 * &b2 - a3 * 12), &odd * 24],
            ],
            from_model: [
                vec![&even * 12, zero.clone(), even * b2],
                vec![&odd * a1, &odd * 2, odd * a3],
                vec![zero.clone(), zero, bottom.pow(3)],
            ],
        }
    }

    /// A relation as coefficients of X, Y and Z.
    pub fn relation(&self, relation: &Relation) -> InModel {
        transform(&relation.forms(), &self.from_model)
    }

    /// A chart for (℘, ℘′, 1) as a chart for (X, Y, Z).
    pub fn chart(&self, chart: &LinearChart) -> InModel {
        transform(&[&chart.wp, &chart.slope, &chart.one].map(Linear::clone), &self.to_model)
    }
}

/// Three forms combined by each column of a matrix, without their common factor.
fn transform(forms: &[Linear; 3], matrix: &[Vec<Poly>; 3]) -> InModel {
    let width = forms[0].len();
    let column = |rows: &[Vec<Poly>; 3], j: usize| rows.each_ref().map(|row| row[j].clone());
    let entries: Vec<Poly> =
        (0..3).flat_map(|i| (0..width).map(move |j| dot(&column(matrix, i), &column(forms, j)))).collect();
    let (_, entries) = nagell_poly::primitive(&entries);
    [0, 1, 2].map(|i| entries[i * width..][..width].to_vec())
}
