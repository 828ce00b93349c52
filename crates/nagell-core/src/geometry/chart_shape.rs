//! Formulas that someone has written down, read as a chart.

use nagell_poly::Poly;

use super::{Chart, Curve, degree, homogenise, is_homogeneous};

/// A forward chart as forms in the curve's homogeneous coordinates, or `None` if its formulas do not define a map.
pub(crate) fn homogeneous_chart(curve: &Curve, chart: &[Poly]) -> Option<Chart> {
    let chart = if curve.is_affine {
        homogenise(chart, curve.variables())
    } else {
        chart.to_vec()
    };
    has_shape(&chart, &curve.weights, &[1; 3]).then(|| chart.into())
}

/// Whether the forms of a chart are homogeneous for the weights `source`, with degrees in proportion to the weights
/// `target`.
pub(crate) fn has_shape(chart: &[Poly], source: &[u64], target: &[u64]) -> bool {
    let degrees: Vec<(u64, u64)> = chart
        .iter()
        .zip(target)
        .filter(|(form, _)| !form.is_zero())
        .map(|(form, &w)| (degree(form, source), w))
        .collect();
    chart.len() == target.len()
        && chart.iter().all(|form| is_homogeneous(form, source))
        && degrees
            .windows(2)
            .all(|pair| pair[0].0 * pair[1].1 == pair[1].0 * pair[0].1)
}
