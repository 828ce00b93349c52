//! The points of a walk in floating point, to see which of them are worth computing exactly. No verdict rests on these
//! values.

use std::cmp::Ordering;

use nagell_arithmetic::walk::Combination;
use nagell_elliptic::group::{CurvePoint, Group};
use nagell_poly::{Approximate, Field, Fraction, Poly};

use super::Collector;
use super::walk::Walk;

/// A point below this height is computed exactly at once. It may be special, so that rounding would mislead.
const LOW: f64 = 8.0;

/// The coefficient and the exponents of each term of a form.
type Terms = Vec<(Approximate, Vec<u64>)>;

/// A walk, in floating point.
pub(super) struct Preview {
    group: Group<Approximate>,
    starts: Vec<CurvePoint<Approximate>>,
    generators: Vec<CurvePoint<Approximate>>,
    /// The map from the model to the input.
    chart: Vec<Terms>,
    /// The forms of the conditions. A form that vanishes on the whole curve has no terms.
    forms: Vec<Terms>,
}

impl Preview {
    pub fn new(collector: &Collector, walk: &Walk) -> Self {
        let (chart, forms) = (
            collector.curve.chart_back(),
            &collector.solutions.filter.forms,
        );
        let widest = |forms: &[Poly]| forms.iter().map(Poly::coefficient_bits).max().unwrap_or(0);
        let bits = walk.group.height.bits + widest(chart) + widest(forms);
        let real = |n: &Poly| Approximate::new(&n.leading_coefficient(), bits);
        let quotient = |c: &Fraction| {
            real(c.numerator())
                .over(&real(c.denominator()))
                .expect("a denominator is not 0")
        };
        let points = |points: &[CurvePoint<Fraction>]| {
            points
                .iter()
                .map(|point| Some(point.as_ref()?.each_ref().map(quotient)))
                .collect()
        };
        let terms = |form: &Poly| -> Terms {
            form.terms()
                .map(|(c, exponents)| (Approximate::new(&c, bits), exponents))
                .collect()
        };
        let unless_vanishing =
            |(form, &vanishes): (&Poly, &bool)| if vanishes { Vec::new() } else { terms(form) };
        Preview {
            group: Group::of(collector.curve.model().a.each_ref().map(real)),
            starts: points(&walk.starts),
            generators: points(walk.group.basis.points()),
            chart: chart.iter().map(terms).collect(),
            forms: forms
                .iter()
                .zip(&collector.vanishes)
                .map(unless_vanishing)
                .collect(),
        }
    }

    /// The numbers of the starts from which a combination seems to lead to a point that meets the conditions.
    pub fn promising_starts(&self, collector: &Collector, combination: &Combination) -> Vec<usize> {
        let sum = self
            .group
            .combination(&self.generators, &combination.multipliers);
        let seems_to_pass = |&start: &usize| {
            let Some(point) = self.group.add(&sum, &self.starts[start]) else {
                return true;
            };
            let source: Vec<Approximate> =
                self.chart.iter().map(|form| value(form, &point)).collect();
            let signs: Vec<Ordering> = self
                .forms
                .iter()
                .map(|form| sign(&value(form, &source)))
                .collect();
            collector.solutions.filter.passes(&signs)
        };
        (0..self.starts.len())
            .filter(|start| combination.height < LOW || seems_to_pass(start))
            .collect()
    }
}

/// The value of a form at a point. Any further coordinate is 1.
fn value(form: &Terms, point: &[Approximate]) -> Approximate {
    let term = |(c, exponents): &(Approximate, Vec<u64>)| {
        let powers = point
            .iter()
            .zip(exponents)
            .filter(|(_, exponent)| **exponent > 0);
        powers.fold(c.clone(), |product, (base, &exponent)| {
            product.times(&base.power(exponent))
        })
    };
    form.iter()
        .map(term)
        .fold(point[0].int(0), |sum, own| sum.plus(&own))
}

fn sign(number: &Approximate) -> Ordering {
    if number.is_zero() {
        Ordering::Equal
    } else if number.is_negative() {
        Ordering::Less
    } else {
        Ordering::Greater
    }
}
