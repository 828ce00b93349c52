//! The parameter in which some rational functions are shortest.
//!
//! The functions are factored once, and a change of the parameter then moves each factor by itself. The rational zeros
//! and poles are tried at 0, 1 and ∞, as an author would place them. From the best of those choices, small changes are
//! made for as long as they shorten the printed formulas. The result is short, but not proved to be the shortest.

mod changes;
mod length;
mod products;

use std::cmp::min_by_key;

use nagell_poly::{Budget, Poly, in_parallel, shares};

use super::Moebius;
use super::reduction::reducing;
use products::Products;

/// The descent starts from this many of the best placings.
const STARTS: usize = 3;
/// About this many changes are tried in one descent.
const MOVES_IN_A_DESCENT: usize = 50;

/// What is printed of homogeneous coordinates.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Printed {
    /// The coordinates themselves.
    Projective,
    /// The quotient of each coordinate by the last.
    Affine,
}

/// The change of parameter that makes homogeneous coordinates shortest. They are polynomials in the first coordinate
/// without a common factor. `suggested` is a change that is likely to be a good start.
pub(crate) fn shortest_parameter(
    line: &[Poly],
    printed: Printed,
    suggested: Option<Moebius>,
) -> Moebius {
    let suggested = suggested.unwrap_or_else(|| Moebius::identity(line[0].ring()));
    let reduced = suggested.then(&reducing(&suggested.of_point(line)));
    let search = || {
        let given = Products::new(line, printed);
        let after_reducing = given.moved(&reduced);
        best_change(min_by_key(given, after_reducing, |own| own.length))
    };
    let budget = Budget::current().share(shares::SHORTER_PARAMETER);
    budget.run(search).unwrap_or(reduced)
}

/// The best change that a descent finds from some functions, or from the best placings of their zeros and poles.
fn best_change(start: Products) -> Moebius {
    let terms: usize = start.forms.iter().map(Poly::len).sum();
    let placings = start.placings();
    let mut placed = in_parallel(terms * placings.len(), &placings, |change| {
        start.moved(change)
    });
    placed.sort_by_key(|own| own.length);
    placed.dedup_by_key(|own| own.length);
    placed.truncate(STARTS);
    let mut starts = vec![start];
    starts.extend(placed);
    let ends = in_parallel(terms * MOVES_IN_A_DESCENT, &starts, |start| {
        start.clone().descended()
    });
    let best = ends.into_iter().min_by_key(|own| own.length);
    best.expect("there is a start").change
}
