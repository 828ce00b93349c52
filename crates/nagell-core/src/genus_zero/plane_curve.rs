//! From an irreducible plane curve of genus 0 to a parametrisation, by the cheapest way that applies.
//!
//! An equation that is linear in one coordinate is solved for it. A conic needs one point. Any other curve needs one
//! rational branch, which a singular point or a small point may have. Without such a branch, the curve is reduced to
//! a conic or a line by its vector fields.

use nagell_poly::{Budget, Method, Poly, Space, method_failed, shares};

use super::conic::{self, Obstruction, Points};
use crate::geometry::linear::{terms, without_content};
use crate::geometry::{Chart, Genus, Point, compose, total_degree};
use crate::plane::{Branch, PlaneModel, Reduced};
use crate::search::batches_of_points;

/// This many batches of small points are tried before the vector fields are computed.
const QUICK_BATCHES: usize = 3;

/// What a plane curve of genus 0 is over its field.
pub(crate) enum Outcome {
    /// The curve has this parametrisation, as polynomials in the first coordinate. It is not yet proved or shortened.
    Line(Vec<Poly>),
    /// The curve is birational to a conic on which no point is known.
    Conic(Box<Unpointed>),
    /// No rational branch was found, and no conic either.
    Undecided,
}

/// A conic without a known point, that is proved to be birational to a plane curve.
pub(crate) struct Unpointed {
    pub conic: Poly,
    /// The map from the conic onto the plane curve.
    pub onto_curve: Chart,
    /// The proof that there is no point, if there is one.
    pub obstruction: Option<Obstruction>,
}

/// Parametrises an irreducible plane curve, of which a point may be `known`. If the curve does not have genus 0, the
/// error says what its genus is.
pub(crate) fn parametrise(
    space: &Space,
    form: &Poly,
    known: Option<&Point>,
) -> Result<Outcome, Genus> {
    if let Some(line) = solved_for_a_coordinate(form) {
        return Ok(Outcome::Line(line));
    } else if total_degree(form) == 2 {
        let identity = Chart::identity(form.ring(), 3);
        return of_conic(space, form, identity, known).ok_or(Genus {
            components: 2,
            ..Genus::ZERO
        });
    }
    let model = PlaneModel::of_any_genus(form)?;
    let probable = model.probable_genus();
    if !probable.is_zero() {
        let exact = || {
            Budget::current()
                .share(shares::EXACT_GENUS)
                .run(|| model.exact_genus())
                .ok()
        };
        return Err((!probable.is_certain)
            .then(exact)
            .flatten()
            .unwrap_or(probable));
    }
    let known = known.and_then(|point| model.from_given.at(point));
    Ok(of_model(space, &model, known))
}

/// Whether an irreducible plane curve has genus 0, at random values modulo a prime.
pub(super) fn seems_rational(form: &Poly) -> bool {
    match total_degree(form) {
        _ if solved_for_a_coordinate(form).is_some() => true,
        2 => conic::is_smooth(form),
        _ => PlaneModel::of_any_genus(form).is_ok_and(|model| model.probable_genus().is_zero()),
    }
}

/// The parametrisation by the ratio of two coordinates, if the equation is linear in the third.
fn solved_for_a_coordinate(form: &Poly) -> Option<Vec<Poly>> {
    let ring = form.ring();
    let solved = [1, 0, 2]
        .into_iter()
        .find(|&index| form.degree(index) == 1)?;
    let mut ratio = vec![ring.variable(0), ring.one()];
    ratio.insert(solved, ring.zero());
    let [constant, slope] = &compose(&form.coefficients_in(solved), &ratio)[..] else {
        unreachable!("a linear polynomial has two coefficients");
    };
    let mut line: Vec<Poly> = ratio.iter().map(|coordinate| coordinate * slope).collect();
    line[solved] = -constant;
    Some(line)
}

/// The outcome for the image of a conic, unless the conic is singular.
fn of_conic(
    space: &Space,
    conic: &Poly,
    onto_curve: Chart,
    known: Option<&Point>,
) -> Option<Outcome> {
    if !conic::is_smooth(conic) {
        return None;
    }
    let points = known.map_or_else(
        || conic::points(space, conic),
        |point| Points::Found(point.clone()),
    );
    let obstruction = match points {
        Points::Found(point) => {
            return Some(Outcome::Line(compose(
                &onto_curve,
                &conic::parametrised(conic, &point),
            )));
        }
        Points::None(obstruction) => Some(obstruction),
        Points::Undecided => None,
    };
    Some(Outcome::Conic(Box::new(Unpointed {
        conic: without_content(std::slice::from_ref(conic)).remove(0),
        onto_curve,
        obstruction,
    })))
}

fn of_model(space: &Space, model: &PlaneModel, known: Option<Point>) -> Outcome {
    let at_some_point = |mut points: Vec<Point>| {
        points.sort_by_cached_key(|point| {
            (
                terms(point),
                point.iter().map(Poly::coefficient_bits).sum::<u64>(),
            )
        });
        let branch = points
            .iter()
            .find_map(|point| Branch::all(&model.form, point).pop())?;
        let line = model
            .parametrised_at(&branch)
            .unwrap_or_else(|| method_failed(Method::Parametrisation));
        Some(Outcome::Line(compose(&model.to_given, &line)))
    };
    let mut batches = std::iter::once(Vec::from_iter(known))
        .chain(std::iter::once_with(|| model.special_points()))
        .chain(batches_of_points(space, std::slice::from_ref(&model.form)));
    if let Some(outcome) = batches
        .by_ref()
        .take(2 + QUICK_BATCHES)
        .find_map(at_some_point)
    {
        return outcome;
    }
    let reduced = Budget::current()
        .share(shares::VECTOR_FIELDS)
        .run(|| by_vector_fields(space, model));
    match reduced.ok().flatten().unwrap_or(Outcome::Undecided) {
        Outcome::Conic(unpointed) if unpointed.obstruction.is_some() => Outcome::Conic(unpointed),
        Outcome::Line(line) => Outcome::Line(line),
        open => batches.find_map(at_some_point).unwrap_or(open),
    }
}

fn by_vector_fields(space: &Space, model: &PlaneModel) -> Option<Outcome> {
    match model.reduced_by_vector_fields()? {
        Reduced::Line(line) => Some(Outcome::Line(compose(&model.to_given, &line))),
        Reduced::Conic(conic, map) if is_birational(&conic, &map, &model.form) => {
            of_conic(space, &conic, model.to_given.after(&map), None)
        }
        Reduced::Conic(..) => None,
    }
}

/// Whether forms of half the degree of an irreducible curve map a conic onto that curve. The map is then birational,
/// because the degree of the image leaves it only the degree 1. The forms must be reduced modulo the conic.
fn is_birational(conic: &Poly, map: &Chart, curve: &Poly) -> bool {
    let is_constant = nagell_poly::primitive(map).1.iter().all(Poly::is_scalar);
    !is_constant && curve.at(map).quotient_in(conic, &[0, 1, 2]).is_some()
}
