//! Curves of genus 0: a parametrisation with its inverse, or a proof that there is none.
//!
//! The curve is projected to a plane, where `plane_curve` finds some parametrisation. `line` carries that to the user's
//! curve, makes it short, and proves it. The parameter is the first coordinate of the ring throughout, so that the
//! field needs no new symbol.

mod conditions;
mod conic;
mod inverse;
mod legendre;
mod line;
mod moebius;
mod patch;
mod pencil;
mod plane_curve;
mod reduction;
mod shorten;

use nagell_arithmetic::evidence::{Candidates, Evidence, Step};
use nagell_arithmetic::verdict::{Conclusion, conclude};
use nagell_poly::{Fraction, Poly};

use crate::derive::Failure;
use crate::geometry::conditions::Filter;
use crate::geometry::{
    Chart, Curve, Genus, Point, Problem, Refusal, components_with, compose, differences,
    singular_points,
};
use crate::inapplicable::Inapplicable;
use crate::reduce::Projection;
use crate::search::{adjoined_points, named_point};

pub use conic::Obstruction;
pub(crate) use conic::{obstructed_member, obstruction};
pub(crate) use line::{Line, natural};
use moebius::Moebius;
pub(crate) use patch::Patch;
pub(crate) use plane_curve::{Outcome, parametrise};
pub(crate) use shorten::{Printed, shortest_parameter};

/// A birational map from the line onto a curve.
#[derive(Clone, Debug)]
pub struct Parametrisation {
    /// The formula for each variable. The first coordinate of the ring stands for the parameter.
    pub formulas: Vec<Fraction>,
    /// The parameter, as a formula in the variables.
    pub inverse: Fraction,
    /// The solution at which the parameter is infinite, if that point is a solution.
    pub at_infinity: Option<Point>,
}

/// What is known of the solutions of a curve of genus 0.
#[derive(Clone, Debug)]
pub struct RationalCurve {
    /// The problem. Its conditions have become denominators, and its field is the one that was used.
    pub problem: Problem,
    /// The curve in homogeneous coordinates.
    pub curve: Curve,
    /// The parametrisation, if a rational branch is known.
    pub parametrisation: Option<Parametrisation>,
    /// Without a parametrisation, a conic that is birational to the curve, if one was found.
    pub conic: Option<Poly>,
    /// Why there is no parametrisation, if that is proved.
    pub obstruction: Option<Obstruction>,
    /// The solutions that the parametrisation does not give. Without one, they are the singular and isolated points.
    pub missed: Vec<Point>,
    /// Whether the field was extended in order to have a point.
    pub is_adjoined: bool,
    /// Whether the input had roots or inequalities. They were left out of `problem`, since they exclude no solution.
    pub had_conditions: bool,
    /// All that is proved.
    pub evidence: Evidence,
}

impl RationalCurve {
    /// Parametrises a problem. With `may_adjoin`, a point is adjoined if none is found.
    pub fn new(stated: &Problem, may_adjoin: bool) -> Result<Self, Failure> {
        let problem = conditions::as_denominators(stated);
        let patch = Patch::new(Curve::new(&problem)?);
        let filter = Filter::new(&problem, &patch.curve, false)?;
        let projection = Projection::new(&patch.plain, &problem.denominators)?;
        let known =
            known_point(&problem, &patch)?.and_then(|point| projection.from_curve.at(&point));
        let outcome =
            parametrise(&problem.space, &projection.form, known.as_ref()).map_err(wrong_genus)?;
        if let Some(extended) = may_adjoin
            .then(|| extended(stated, &patch, &projection, &outcome))
            .flatten()
        {
            return Ok(RationalCurve {
                is_adjoined: true,
                ..RationalCurve::new(&extended, false)?
            });
        }
        let (line, conic, obstruction) = match outcome {
            Outcome::Line(in_plane) => {
                let coordinates = compose(&projection.to_curve, &in_plane);
                (
                    Some(Line::shortened(
                        &coordinates,
                        patch.printed(),
                        &patch.plain.equations,
                    )),
                    None,
                    None,
                )
            }
            Outcome::Conic(unpointed) => (None, Some(unpointed.conic), unpointed.obstruction),
            Outcome::Undecided => (None, None, None),
        };
        if line
            .as_ref()
            .is_some_and(|line| is_excluded(&problem, &patch, line))
        {
            return Err(Inapplicable::NoCurveLeft.into());
        }
        let missed = missed(&patch, &projection, line.as_ref(), &filter);
        let had_conditions = !conditions::are_denominators(&stated.conditions);
        if had_conditions {
            let solutions = conditions::Solutions {
                patch: &patch,
                filter: &filter,
                line: line.as_ref(),
                missed: &missed,
                are_all: line.is_some() || obstruction.is_some(),
            };
            solutions.require_conditions(stated)?;
        }
        Ok(RationalCurve {
            parametrisation: line.as_ref().map(|line| Parametrisation {
                formulas: patch.formulas(line),
                inverse: patch.inverse(line),
                at_infinity: Some(patch.at_infinity(line))
                    .filter(|point| filter.passes(&filter.signs_at(point))),
            }),
            evidence: evidence(&problem, line.is_some(), obstruction.as_ref(), missed.len()),
            problem,
            curve: patch.curve,
            conic,
            obstruction,
            missed,
            is_adjoined: false,
            had_conditions,
        })
    }

    /// How many solutions there are.
    pub fn conclusion(&self) -> Conclusion {
        conclude(&self.evidence)
    }
}

/// Whether a problem is a curve of genus 0, at random values modulo a prime.
pub fn has_genus_zero(problem: &Problem) -> bool {
    let projection = Curve::new(problem)
        .and_then(|curve| Projection::new(&Patch::new(curve).plain, &problem.denominators));
    projection.is_ok_and(|projection| plane_curve::seems_rational(&projection.form))
}

fn wrong_genus(genus: Genus) -> Failure {
    if genus.components > 1 {
        return Refusal::Genus(genus).into();
    }
    Inapplicable::PositiveGenus {
        genus: genus.genus,
        is_exact: genus.is_certain,
    }
    .into()
}

/// The point that the problem gives, on the curve without weights.
fn known_point(problem: &Problem, patch: &Patch) -> Result<Option<Point>, Refusal> {
    let point = match &problem.point {
        Some(point) => point.clone(),
        None if problem.named.is_empty() => return Ok(None),
        None => named_point(problem)?,
    };
    Ok(Some(patch.unweighted(&patch.curve.locate(&point)?).into()))
}

/// The problem over an extension in which the curve has a smooth point, if it has no parametrisation without one.
fn extended(
    problem: &Problem,
    patch: &Patch,
    projection: &Projection,
    outcome: &Outcome,
) -> Option<Problem> {
    let (form, onto_curve) = match outcome {
        Outcome::Line(_) => return None,
        Outcome::Conic(unpointed) => (
            &unpointed.conic,
            projection.to_curve.after(&unpointed.onto_curve),
        ),
        Outcome::Undecided => (&projection.form, projection.to_curve.clone()),
    };
    adjoined_points(problem, std::slice::from_ref(form)).find_map(|(space, point)| {
        let mut extended = problem.in_space(&space);
        let larger = Patch::new(Curve::new(&extended).ok()?);
        let chart: Chart = onto_curve
            .iter()
            .map(|form| form.in_ring(space.ring()))
            .collect();
        let image = larger.on_patch(&[chart.at(&point)?]).pop()?;
        extended.point = Some(larger.curve.as_given(&larger.curve.standard(&image)));
        let is_plane = patch.curve.weights.len() == 3;
        (!is_plane || !larger.curve.is_singular_at(&image)).then_some(extended)
    })
}

/// Whether a denominator of the problem vanishes along the whole line.
pub(crate) fn is_excluded(problem: &Problem, patch: &Patch, line: &Line) -> bool {
    let coordinates = patch.weighted(&line.coordinates);
    problem
        .denominators
        .iter()
        .any(|poly| patch.curve.as_form(poly).at(&coordinates).is_zero())
}

/// The solutions that a line does not give. Without a line, they are the singular and the isolated solutions.
pub(crate) fn missed(
    patch: &Patch,
    projection: &Projection,
    line: Option<&Line>,
    filter: &Filter,
) -> Vec<Point> {
    let plain = &patch.plain;
    let is_plane = plain.weights.len() == 3 && plain.equations.len() == 1;
    let points_where = |more: &[Poly]| -> Vec<Point> {
        let parts = components_with(plain, more);
        let rational = parts.iter().filter(|part| part.free.is_empty());
        rational
            .map(|part| Point::from(Fraction::clear(&part.values).1))
            .collect()
    };
    let mut points = match line {
        Some(line) => line.missed(),
        None if is_plane => singular_points(&projection.form),
        None => {
            // A point of the curve lies over a singular point of the plane curve, or is the centre of the projection.
            let over =
                |point: &Point| points_where(&differences(point, &projection.from_curve, &[1; 3]));
            let over_singular = singular_points(&projection.form)
                .iter()
                .flat_map(over)
                .collect();
            [over_singular, points_where(&projection.from_curve)].concat()
        }
    };
    if !is_plane {
        points.extend(
            points_where(&[])
                .into_iter()
                .filter(|point| line.is_none_or(|line| !line.reaches(point))),
        );
    }
    let all = [patch.on_patch(&points), patch.missed_off_patch(line)].concat();
    let mut solutions: Vec<Point> = all
        .iter()
        .map(|point| patch.curve.standard(point))
        .collect();
    solutions.retain(|point| filter.passes(&filter.signs_at(point)));
    solutions.sort();
    solutions.dedup();
    solutions
}

/// The steps that give the verdict.
fn evidence(
    problem: &Problem,
    is_parametrised: bool,
    obstruction: Option<&Obstruction>,
    missed: usize,
) -> Evidence {
    let (ring, mut evidence) = (problem.space.ring(), Evidence::default());
    evidence
        .steps
        .extend(is_parametrised.then_some(Step::Parametrisation));
    evidence
        .steps
        .extend(ring.is_finite_field().then_some(Step::FiniteField));
    if let Some(Obstruction {
        places,
        member,
        primes,
        ..
    }) = obstruction
    {
        evidence
            .steps
            .extend(places.iter().cloned().map(|place| match &member[..] {
                [] => Step::LocalObstruction { place },
                values => Step::ObstructedMember {
                    values: values.to_vec(),
                    place,
                },
            }));
        evidence.rest_on_primes(primes);
    }
    evidence.steps.push(Step::Exhaustion {
        among: Candidates::SingularPoints,
        count: missed,
    });
    evidence.rest_on_primes(ring.modulus());
    evidence
}
