//! The maps of a plane model, from power series at the base point, in any characteristic. See `plane`.

use nagell_elliptic::{Model, Weierstrass, WeierstrassIsomorphism};
use nagell_poly::{Budget, Fraction, Poly, shares};

use crate::geometry::at_values::probe;
use crate::geometry::{Chart, Map, total_degree};
use crate::plane::{Branch, Inverse, Target, degenerations, forward_charts, needed_inverse_charts};
use crate::reduce::{Onto, Reduction};

/// The charts of a map, with polynomials in the parameters: where none of these vanishes, the charts still cover both
/// curves. The polynomials are `None` if finding them was too much work.
pub(super) struct Found {
    pub map: Map,
    pub guards: Option<Vec<Poly>>,
}

/// Sets up the inverse map of a plane model, and calls `work` on it. The Jacobian's invariants are the invariants of
/// the adjoint's differential, rescaled by `scale`.
pub(crate) fn with_inverse<T>(
    reduction: &Reduction,
    branch: &Branch,
    model: &Model,
    scale: &Poly,
    work: fn(&Inverse) -> Option<T>,
) -> Option<T> {
    let Onto::Plane(planar) = &reduction.onto else {
        return None;
    };
    let (plane, equation) = (&planar.model, &model.equation);
    let u = model.u.checked_div(&scale.clone().into())?;
    let wild = if equation.ring().is_tame() {
        None
    } else {
        Some(change(&plane.model_at(branch)?, equation)?)
    };
    let target = wild.as_ref().map_or(
        Target::Differential {
            form: &plane.form,
            adjoint: &planar.adjoint,
            u: &u,
        },
        Target::WeierstrassIsomorphism,
    );
    let by_projection =
        total_degree(&plane.form) * planar.to_curve.iter().map(total_degree).max()?;
    let mut degrees: Vec<u64> = reduction.canonical.iter().map(total_degree).collect();
    degrees.sort_by(|a, b| b.cmp(a));
    let by_bezout = degrees
        .iter()
        .take(planar.to_curve.len() - 2)
        .fold(1u64, |product, degree| product.saturating_mul(*degree));
    let (data, degree) = (
        [plane.data(), vec![&planar.adjoint]].concat(),
        by_projection.min(by_bezout) as usize,
    );
    work(&Inverse {
        plane,
        data,
        branch,
        to_curve: &planar.to_curve,
        degree,
        model: equation,
        target,
    })
}

/// The maps of a plane model.
pub(super) fn of_plane(
    reduction: &Reduction,
    branch: &Branch,
    model: &Model,
    scale: &Poly,
) -> Option<Found> {
    let (equation, inverse) = (
        &model.equation,
        with_inverse(reduction, branch, model, scale, |inverse| inverse.charts())?,
    );
    let Found { map, guards } = complete(&reduction.canonical, equation, inverse)?;
    let more = || {
        if is_family(equation, &map.inverse) {
            degenerations(equation, &map.inverse)
        } else {
            Some(Vec::new())
        }
    };
    let guards = guards
        .zip(
            Budget::current()
                .share(if equation.ring().is_integers() {
                    shares::DEGENERATIONS
                } else {
                    shares::OTHER_DEGENERATIONS
                })
                .run(more)
                .ok()
                .flatten(),
        )
        .map(|(own, more)| [own, more].concat());
    Some(Found { map, guards })
}

/// The isomorphism from the model that the power series give to the model that is wanted.
fn change(local: &[Fraction; 5], model: &Weierstrass) -> Option<WeierstrassIsomorphism> {
    let (cleared, scale) = Weierstrass::cleared(local);
    WeierstrassIsomorphism::between(&cleared, model)
        .first()?
        .from_smaller_source(&scale)
}

fn is_family(model: &Weierstrass, charts: &[Chart]) -> bool {
    let parameters: Vec<usize> = model.ring().parameters().collect();
    let is_tied = model
        .ring()
        .relations()
        .iter()
        .any(|relation| relation.involves_any(&parameters));
    is_tied
        || model
            .a
            .iter()
            .chain(charts.iter().flat_map(|chart| chart.iter()))
            .any(|poly| poly.involves_any(&parameters))
}

/// Completes the inverse charts with forward charts. For a curve without parameters, only the charts that are needed to
/// cover it are kept.
fn complete(equations: &[Poly], model: &Weierstrass, inverse: Vec<(Chart, Poly)>) -> Option<Found> {
    let (mut inverse, guards): (Vec<Chart>, Vec<Poly>) = inverse.into_iter().unzip();
    inverse.sort_by_cached_key(|chart| (total_degree(&chart[0]), chart.size()));
    let is_family = is_family(model, &inverse);
    if !is_family {
        let needed = probe!(model.ring(), &model.a, 0, |scalars| needed_inverse_charts(
            scalars, model, &inverse
        ))?;
        inverse = needed
            .into_iter()
            .map(|index| inverse[index].clone())
            .collect();
    }
    let (forward, more) = forward_charts(equations, model, &inverse, is_family)?;
    Some(Found {
        map: Map::plain(forward, inverse),
        guards: more.map(|more| [guards, more].concat()),
    })
}
