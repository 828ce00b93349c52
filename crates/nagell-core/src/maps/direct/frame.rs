//! The change of basis between the functions ℘, ℘′ and 1, in which the rows are written, and the model's coordinates X,
//! Y and Z.

use nagell_elliptic::{Weierstrass, WeierstrassIsomorphism};
use nagell_poly::{Fraction, Poly};

use super::rows::{LinearChart, Relation, WP_SCALE};
use super::series::Linear;
use crate::geometry::linear::{dot, dual_basis, gradient};

/// A linear form for each of X, Y and Z: the coefficients of a relation, or the forms of a chart.
pub(super) type InModel = [Linear; 3];

/// How the two functions in which the rows are written depend on the model's x and y.
pub(super) enum Link {
    /// ℘ = u²(x + b2/12) and ℘′ = u³(2y + a1·x + a3), for this u.
    Scale(Fraction),
    /// The rows are written in the x and y of another Weierstrass model, and this is the isomorphism from that model to
    /// the chosen model.
    WeierstrassIsomorphism(Box<WeierstrassIsomorphism>),
}

impl Link {
    /// The link that results when the model's points are negated.
    pub fn negated(&self) -> Link {
        match self {
            Link::Scale(u) => Link::Scale(-u),
            Link::WeierstrassIsomorphism(change) => {
                Link::WeierstrassIsomorphism(Box::new(change.negated()))
            }
        }
    }
}

/// A [`Link`] as a pair of matrices.
pub(super) struct Frame {
    /// The matrix that takes (X, Y, Z) to (℘, ℘′, 1), by row.
    from_model: [Vec<Poly>; 3],
    /// A multiple of its inverse, by column.
    to_model: [Vec<Poly>; 3],
}

impl Frame {
    pub fn new(model: &Weierstrass, link: &Link) -> Self {
        match link {
            Link::Scale(u) => Frame::of_scale(model, u),
            Link::WeierstrassIsomorphism(change) => {
                let chart = change.chart();
                let from_model = [0, 1, 2].map(|index| gradient(&chart[index], 3));
                Frame {
                    to_model: dual_basis(&from_model),
                    from_model,
                }
            }
        }
    }

    fn of_scale(model: &Weierstrass, u: &Fraction) -> Self {
        let (top, bottom, zero) = (u.numerator(), u.denominator(), u.ring().zero());
        let ([a1, _, a3, ..], b2) = (&model.a, model.b2());
        let (even, odd, mixed) = (
            top.pow(2) * bottom * (WP_SCALE / 12),
            top.pow(3) * WP_SCALE,
            top * bottom.pow(2),
        );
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
        transform(
            &[&chart.wp, &chart.slope, &chart.one].map(Linear::clone),
            &self.to_model,
        )
    }
}

/// Three forms combined by each column of a matrix, without their common factor.
fn transform(forms: &[Linear; 3], matrix: &[Vec<Poly>; 3]) -> InModel {
    let width = forms[0].len();
    let column = |rows: &[Vec<Poly>; 3], j: usize| rows.each_ref().map(|row| row[j].clone());
    let entries: Vec<Poly> = (0..3)
        .flat_map(|i| (0..width).map(move |j| dot(&column(matrix, i), &column(forms, j))))
        .collect();
    let (_, entries) = nagell_poly::primitive(&entries);
    [0, 1, 2].map(|i| entries[i * width..][..width].to_vec())
}
