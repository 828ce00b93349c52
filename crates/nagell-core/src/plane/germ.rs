//! Power series at a rational branch P, and the Weierstrass model that they give by the Riemann–Roch theorem.
//!
//! Choose a basis of a complete linear system in which the order of vanishing at P increases. The last five sections,
//! w₀ … w₄, span a system of degree 5, and the last two span a pencil without base points. So N/w₄ has no pole but at
//! P, of order at most 3, exactly when N·w₃ is w₄ times a section. The solutions N give the functions 1, x and y, and
//! the linear relation among their products is the Weierstrass equation.

use nagell_elliptic::functions::{Terms, products, terms_of};
use nagell_poly::{Dense, Echelon, Field, Method, Poly, Scalars, kernel, method_failed};

use super::Branch;
use crate::geometry::{Point, homogenise, total_degree};

/// The homogeneous coordinates of the plane as power series in a local parameter t, known modulo t to the power
/// `precision`.
pub(crate) struct Germ<F> {
    point: Vec<Dense<F>>,
    precision: usize,
    one: F,
}

/// A Weierstrass model with its point at infinity at the branch.
pub(crate) struct Local<F> {
    pub a: [F; 5],
    /// The series t²·x and t³·y. Both have the constant term 1.
    pub x: Dense<F>,
    pub y: Dense<F>,
    pub precision: usize,
}

/// The first value that `attempt` gives, as the precision is doubled from `start`. There are seven attempts at most.
pub(super) fn with_enough_precision<T>(
    start: usize,
    attempt: impl Fn(usize) -> Option<T>,
) -> Option<T> {
    (0..7).find_map(|doublings| attempt(start << doublings))
}

impl<F: Field> Germ<F> {
    pub fn of_branch<S: Scalars<Value = F>>(
        scalars: &S,
        branch: &Branch,
        precision: usize,
    ) -> Option<Self> {
        let zero = scalars.one().int(0);
        let local = Germ::at(scalars, &branch.equation, [zero.clone(), zero], precision)?;
        Some(Germ {
            point: local.values(
                &branch
                    .plane
                    .iter()
                    .map(|c| terms_of(scalars, c))
                    .collect::<Vec<_>>(),
            ),
            ..local
        })
    }

    /// The germ at a point of an affine curve where x is a local parameter, by Newton's method.
    pub fn at<S: Scalars<Value = F>>(
        scalars: &S,
        equation: &Poly,
        [x, y]: [F; 2],
        precision: usize,
    ) -> Option<Self> {
        let (one, mut y) = (scalars.one(), Dense::term(y, 0));
        let x = Dense::new(vec![x, one.clone()]);
        let at_x = |c: &Poly| {
            scalars
                .dense(c, 0)
                .coefficients()
                .iter()
                .rev()
                .fold(Dense::default(), |sum, c| {
                    &(&sum * &x) + &Dense::term(c.clone(), 0)
                })
        };
        let coefficients: Vec<Dense<F>> = equation.coefficients_in(1).iter().map(at_x).collect();
        for known in (0..precision.next_power_of_two().ilog2())
            .rev()
            .map(|halvings| precision.div_ceil(1 << halvings))
        {
            let (mut value, mut slope) = (Dense::default(), Dense::<F>::default());
            for c in coefficients.iter().rev() {
                slope = &slope.times_below(&y, known.div_ceil(2)) + &value;
                value = &value.times_below(&y, known) + &c.truncated(known);
            }
            y = &y - &value.over_below(&slope.truncated(known.div_ceil(2)), known)?;
        }
        Some(Germ {
            point: vec![x, y, Dense::term(one.clone(), 0)],
            precision,
            one,
        })
    }

    /// The series of some forms.
    pub fn values(&self, forms: &[Terms<F>]) -> Vec<Dense<F>> {
        let monomials = forms.iter().flatten().map(|(exponents, _)| exponents);
        let values = products(
            monomials,
            &self.point,
            Dense::term(self.one.clone(), 0),
            |a, b| a.times_below(b, self.precision),
        );
        let value = |form: &Terms<F>| {
            let mut sum = vec![self.one.int(0); self.precision];
            form.iter().for_each(|(exponents, c)| {
                F::add_multiple(&mut sum, c, values[exponents].coefficients())
            });
            Dense::new(sum)
        };
        forms.iter().map(value).collect()
    }

    /// The series of a chart's forms, divided by their common power of t, and the precision to which they are then
    /// known.
    pub fn through<S: Scalars<Value = F>>(
        &self,
        scalars: &S,
        chart: &[Poly],
    ) -> Option<(Vec<Dense<F>>, usize)> {
        let values = self.values(
            &chart
                .iter()
                .map(|form| terms_of(scalars, form))
                .collect::<Vec<_>>(),
        );
        let order = values.iter().filter_map(Dense::order).min()?;
        Some((
            values
                .iter()
                .map(|value| value.shifted_down(order))
                .collect(),
            self.precision - order,
        ))
    }

    /// The c with A·dx/F_y = (c + …)·dt, for the form F and the adjoint A of the regular differential.
    pub fn differential<S: Scalars<Value = F>>(
        &self,
        scalars: &S,
        form: &Poly,
        adjoint: &Poly,
    ) -> Option<F> {
        let filler = form.ring().variable(0).pow(total_degree(form) - 3);
        let adjoint = homogenise(&[adjoint.clone(), filler], 2).swap_remove(0);
        let values = self.values(&[
            terms_of(scalars, &adjoint),
            terms_of(scalars, &form.derivative(1)),
        ]);
        let (x, z) = (&self.point[0], &self.point[2]);
        let dx = &z.times_below(&x.derivative(), self.precision - 1)
            - &x.times_below(&z.derivative(), self.precision - 1);
        let lead = |series: &Dense<F>| Some(series.coefficients()[series.order()?].clone());
        lead(&values[0])?
            .times(&lead(&dx)?)
            .over(&lead(&values[1])?)
    }

    /// The model that a complete linear system of degree 3 or more gives, if the precision allows.
    pub fn weierstrass(&self, sections: &[Terms<F>]) -> Option<Local<F>> {
        let (mut series, mut degree, zero) =
            (self.values(sections), sections.len(), self.one.int(0));
        let common = series.iter().filter_map(Dense::order).min()?;
        series
            .iter_mut()
            .for_each(|section| *section = section.shifted_down(common));
        let mut precision = self.precision - common;
        if degree < 5 {
            series = (0..degree)
                .flat_map(|i| (i..degree).map(move |j| (i, j)))
                .map(|(i, j)| series[i].times_below(&series[j], precision))
                .collect();
            degree *= 2;
        }
        let rows = echelon(&series, precision, &zero);
        let w: Vec<Dense<F>> = rows
            .get(degree - 5..degree)?
            .iter()
            .map(|row| row.shifted_down(degree - 5))
            .collect();
        precision = (precision + 5)
            .checked_sub(degree)
            .filter(|&known| known >= 12)?;

        let pairs: Vec<Vec<F>> = [3, 4]
            .iter()
            .flat_map(|&k| {
                w.iter()
                    .map(|w_i| w_i.times_below(&w[k], 12).padded(12, &zero))
                    .collect::<Vec<_>>()
            })
            .collect();
        let numerator = |relation: &Vec<F>| {
            w.iter()
                .zip(relation)
                .fold(Dense::default(), |sum, (w, c)| &sum + &w.scaled(c))
        };
        let numerators = echelon(
            &kernel(&pairs).iter().map(numerator).collect::<Vec<_>>(),
            precision,
            &zero,
        );
        let pole = w[4].order()?;
        precision -= pole;
        let function = |index: usize| {
            numerators
                .get(index)?
                .shifted_down(pole + index - 3)
                .over_below(&w[4].shifted_down(pole), precision)
        };
        let (y, x) = (function(0)?, function(1)?);

        // The terms of y² + a1·xy + a3·y = x³ + a2·x² + a4·x + a6, each multiplied by t⁶ so that it is a power series.
        let term = |factors: &[&Dense<F>], sign: i64, shift: usize| {
            factors
                .iter()
                .fold(Dense::term(zero.int(sign), shift), |product, factor| {
                    product.times_below(factor, 7)
                })
                .padded(7, &zero)
        };
        let terms = [
            term(&[&x, &y], 1, 1),
            term(&[&x, &x], -1, 2),
            term(&[&y], 1, 3),
            term(&[&x], -1, 4),
            term(&[], -1, 6),
            term(&[&x, &x, &x], -1, 0),
            term(&[&y, &y], 1, 0),
        ];
        let a = kernel(&terms).pop()?[..5].to_vec().try_into().ok()?;
        Some(Local { a, x, y, precision })
    }
}

/// The reduced basis of the span, by order of vanishing.
fn echelon<F: Field>(series: &[Dense<F>], precision: usize, zero: &F) -> Vec<Dense<F>> {
    let mut span = Echelon::new(precision);
    series
        .iter()
        .for_each(|section| _ = span.insert(section.padded(precision, zero)));
    span.basis(precision)
        .into_iter()
        .map(|(_, row)| Dense::new(row))
        .collect()
}

impl Branch {
    /// The value at this branch of a chart that is not zero on the curve.
    pub fn through(&self, chart: &[Poly]) -> Point {
        let exact = nagell_poly::Exact(self.equation.ring());
        let by_series = |precision: usize| {
            let (series, _) = Germ::of_branch(&exact, self, precision)?.through(&exact, chart)?;
            Some(
                nagell_poly::Fraction::clear(
                    &series
                        .iter()
                        .map(|s| s.at(&exact.one().int(0)))
                        .collect::<Vec<_>>(),
                )
                .1,
            )
        };
        Point::reduced(
            &with_enough_precision(2, by_series)
                .unwrap_or_else(|| method_failed(Method::Expansion)),
        )
    }
}
