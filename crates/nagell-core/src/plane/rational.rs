//! A parameter on a plane curve of genus 0, from one rational branch P.
//!
//! On a curve of genus 0, a complete linear system of degree d has a basis whose orders at P are 0, 1, …, d. The
//! quotient s of the last two sections has one zero, which is P, and one pole. So s is a parameter, and x and y are
//! rational functions of s. Their numerators and denominators are a linear relation among power series at P.

use nagell_poly::{Dense, Echelon, Field, Fraction, Poly, Scalars, kernel};

use super::germ::with_enough_precision;
use super::{Branch, Germ, PlaneModel};
use crate::geometry::at_values::solve;

/// The numerator and the denominator of a rational function of the parameter.
pub(super) type Quotient<F> = [Dense<F>; 2];

impl PlaneModel {
    /// The homogeneous coordinates of the model as polynomials in the first coordinate, which stands for the parameter.
    /// The branch has the parameter ∞. The result is interpolated, so it is not proved.
    pub fn parametrised_at(&self, branch: &Branch) -> Option<Vec<Poly>> {
        let (ring, mut data) = (self.form.ring(), self.data());
        data.extend(branch.plane.iter().chain([&branch.equation]));
        let degrees = self.degrees_of_coordinates();
        let vectors = solve!(&data, |scalars| {
            let germ = |precision| Germ::of_branch(scalars, branch, precision);
            let quotients = self.coordinates_in_parameter(scalars, germ)?;
            let zero = scalars.one().int(0);
            let flat = |([top, bottom], degree): (Quotient<_>, usize)| {
                [
                    top.padded(degree + 1, &zero),
                    bottom.padded(degree + 1, &zero),
                ]
                .concat()
            };
            Some(quotients.into_iter().zip(degrees).map(flat).collect())
        })?;
        // Reversing the coefficients puts 1/s in the place of s.
        let in_reciprocal = |coefficients: &[Poly]| {
            ring.polynomial(&coefficients.iter().rev().cloned().collect::<Vec<_>>(), 0)
        };
        let mut coordinates = Vec::new();
        for vector in &vectors {
            let (top, bottom) = vector.split_at(vector.len() / 2);
            coordinates.push(Fraction::new(&in_reciprocal(top), &in_reciprocal(bottom))?);
        }
        coordinates.push(ring.one().into());
        Some(Fraction::clear(&coordinates).1)
    }

    /// The degrees of the functions x and y on the curve.
    fn degrees_of_coordinates(&self) -> [usize; 2] {
        [1, 0].map(|other| self.equation.degree(other) as usize)
    }

    /// The functions x and y, as quotients of polynomials in the parameter s that vanishes at a branch. `germ` gives
    /// the series at that branch to any precision.
    pub(super) fn coordinates_in_parameter<S: Scalars>(
        &self,
        scalars: &S,
        germ: impl Fn(usize) -> Option<Germ<S::Value>>,
    ) -> Option<[Quotient<S::Value>; 2]> {
        let (sections, degrees) = (self.sections(scalars), self.degrees_of_coordinates());
        let (ring, zero) = (self.form.ring(), scalars.one().int(0));
        // A function of degree n has at most 2n zeros in common with a quotient of polynomials of degree n.
        let needed = 2 * degrees[0].max(degrees[1]) + 1;
        with_enough_precision(needed + sections.len() + 2, |precision| {
            let germ = germ(precision)?;
            let mut span = Echelon::new(precision);
            for series in germ.values(&sections) {
                span.insert(series.padded(precision, &zero));
            }
            let basis = span.basis(precision);
            let [.., (order, before_last), (_, last)] = &basis[..] else {
                return None;
            };
            if basis.len() < sections.len() || precision < order + needed {
                return None;
            }
            let [top, bottom] = [last, before_last].map(|row| Dense::new(row[*order..].to_vec()));
            let parameter = top.over_below(&bottom, needed)?;
            let coordinate = |index: usize| {
                let chart = [ring.variable(index), ring.variable(2)];
                let (series, known) = germ.through(scalars, &chart)?;
                (known >= needed)
                    .then(|| quotient_of(&series, &parameter, degrees[index], &zero))?
            };
            Some([coordinate(0)?, coordinate(1)?])
        })
    }
}

/// The polynomials A and B of a given degree for which X/Z = A(s)/B(s), from the series of X, of Z and of s.
fn quotient_of<F: Field>(
    series: &[Dense<F>],
    parameter: &Dense<F>,
    degree: usize,
    zero: &F,
) -> Option<Quotient<F>> {
    let precision = 2 * degree + 1;
    let mut columns = Vec::new();
    for first in [series[1].clone(), &Dense::default() - &series[0]] {
        let multiples = std::iter::successors(Some(first), |multiple| {
            Some(multiple.times_below(parameter, precision))
        });
        columns.extend(
            multiples
                .take(degree + 1)
                .map(|multiple| multiple.padded(precision, zero)),
        );
    }
    let [relation] = &kernel(&columns)[..] else {
        return None;
    };
    let (top, bottom) = relation.split_at(degree + 1);
    Some([Dense::new(top.to_vec()), Dense::new(bottom.to_vec())])
}
