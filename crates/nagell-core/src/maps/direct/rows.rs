//! The relations ℘ℓ = N and ℘′m + ℘A = B.

use nagell_elliptic::Invariants;
use nagell_poly::{Poly, in_parallel};

use super::series::{Linear, Series};
use crate::genus_one::Centred;
use crate::geometry::Point;
use crate::geometry::linear::{cross, dot, gradient, simplest_entry, terms};

/// The series ℘ = t⁻² + c4·t²/240 + c6·t⁴/6048 + … is multiplied by this number, the least that clears both
/// denominators.
pub(super) const WP_SCALE: i64 = 30240;
const C4_TERM: i64 = WP_SCALE / 240;
const C6_TERM: i64 = WP_SCALE / 6048;

/// The relation wp·℘ + slope·℘′ + constant = 0 on the curve, in terms of `WP_SCALE`·℘.
#[derive(Clone)]
pub(super) struct Relation {
    pub wp: Linear,
    pub slope: Linear,
    pub constant: Linear,
}

/// Three linear forms that are proportional to ℘, ℘′ and 1 on the curve.
pub(super) struct LinearChart {
    pub wp: Linear,
    pub slope: Linear,
    pub one: Linear,
}

/// The relations of a centred curve.
pub(super) struct Rows {
    /// The relation ℘ℓ − N, for the tangent ℓ of each equation.
    pub tangent: Vec<Relation>,
    /// The relation ℘′m + ℘A − B, for each coordinate m that vanishes at O.
    pub coordinate: Vec<Relation>,
    /// The osculating hyperplane is this combination of the tangents.
    pub osculating: Vec<Poly>,
    pub is_flex: bool,
}

fn negated(form: &[Poly]) -> Linear {
    form.iter().map(|c| -c).collect()
}

impl Rows {
    /// Finds the relations from the series. `invariants` are the invariants of the curve before it was centred.
    pub fn new(series: &Series, centred: &Centred, invariants: &Invariants) -> Self {
        let (n, ring) = (series.field.len(), centred.determinant.ring());
        let c4 = &invariants.c4 * centred.determinant.pow(4);
        // The series is long enough for c6 to matter only at a flex of a pair.
        let c6 = if series.precision() > 3 {
            &invariants.c6 * centred.determinant.pow(6)
        } else {
            ring.zero()
        };
        let wp = [
            (-2, ring.int(WP_SCALE)),
            (2, c4 * C4_TERM),
            (4, c6 * C6_TERM),
        ];
        let times_wp = |form: &[Poly], k: i64| {
            ring.sum(wp.iter().map(|(e, c)| series.coefficient(form, k - e) * c))
        };
        let times_slope = |form: &[Poly], k: i64| {
            ring.sum(
                wp.iter()
                    .map(|(e, c)| series.coefficient(form, k - e + 1) * *e * c),
            )
        };

        let size = terms(&series.field) * 8;
        let tangents: Vec<Linear> = centred
            .tangents()
            .into_iter()
            .map(|t| [t, vec![ring.zero()]].concat())
            .collect();
        let tangent = in_parallel(size, &tangents, |l| Relation {
            wp: l.clone(),
            slope: vec![ring.zero(); n + 1],
            constant: negated(&series.recognise(|k| times_wp(l, k))),
        });
        let coordinate = in_parallel(size, &(0..n).collect::<Vec<_>>(), |&index| {
            let m = Point::axis(ring, n + 1, index).to_vec();
            // A is the polar at O of the quadratic form Dm, so it is 2·Dm to first order there.
            let zeros = vec![ring.zero(); n];
            let mut a: Linear = gradient(&series.field[index], n)
                .iter()
                .map(|partial| partial.at(&zeros))
                .collect();
            a.push(series.direction()[index].clone() * 2);
            let b = series.recognise(|k| times_slope(&m, k) + times_wp(&a, k));
            Relation {
                wp: a,
                slope: m,
                constant: negated(&b),
            }
        });
        let osculating = match &tangents[..] {
            [first, second] => vec![series.coefficient(second, 2), -series.coefficient(first, 2)],
            _ => vec![ring.one()],
        };
        Rows {
            tangent,
            coordinate,
            osculating: nagell_poly::primitive(&osculating).1,
            is_flex: series.is_flex(),
        }
    }

    /// The relation ℘′m + ℘A − B, for any linear form m that vanishes at O.
    pub fn through(&self, m: &[Poly]) -> Relation {
        combine(&self.coordinate, m)
    }

    /// The relation ℘L − N, for the osculating hyperplane L.
    pub fn osculating_relation(&self) -> Relation {
        combine(&self.tangent, &self.osculating)
    }

    /// The chart (℘L, ℘′L, L). All three are linear forms if the osculating hyperplane L meets the curve three times at
    /// O.
    pub fn linear_chart(&self) -> LinearChart {
        let Relation {
            wp: l,
            constant: minus_n,
            ..
        } = self.osculating_relation();
        let Relation {
            wp: a,
            constant: minus_b,
            ..
        } = self.through(&l);
        // A vanishes twice at O, so it is a combination of tangents, and ℘A is known.
        let weights = in_tangents(&self.tangent, &a);
        let minus_wp_a = combine(&self.tangent, &weights).constant;
        LinearChart {
            wp: negated(&minus_n),
            slope: minus_wp_a
                .iter()
                .zip(&minus_b)
                .map(|(a, b)| a - b)
                .collect(),
            one: l,
        }
    }
}

impl Relation {
    pub fn forms(&self) -> [Linear; 3] {
        [&self.wp, &self.slope, &self.constant].map(Linear::clone)
    }
}

/// The weights with which the tangents give a form that vanishes twice at O.
pub(super) fn in_tangents(tangents: &[Relation], form: &[Poly]) -> Vec<Poly> {
    match tangents {
        [first, second] => {
            let direction = cross(&first.wp, &second.wp);
            let i = simplest_entry(&direction).expect("O is smooth");
            vec![
                &cross(form, &second.wp)[i] / &direction[i],
                &cross(&first.wp, form)[i] / &direction[i],
            ]
        }
        _ => simplest_entry(&tangents[0].wp)
            .map(|i| &form[i] / &tangents[0].wp[i])
            .into_iter()
            .collect(),
    }
}

/// The linear combination of some relations.
pub(super) fn combine(relations: &[Relation], weights: &[Poly]) -> Relation {
    let part = |of: fn(&Relation) -> &Linear| {
        let entry = |j: usize| {
            dot(
                &relations
                    .iter()
                    .map(|relation| of(relation)[j].clone())
                    .collect::<Vec<_>>(),
                weights,
            )
        };
        (0..relations[0].wp.len()).map(entry).collect()
    };
    Relation {
        wp: part(|r| &r.wp),
        slope: part(|r| &r.slope),
        constant: part(|r| &r.constant),
    }
}
