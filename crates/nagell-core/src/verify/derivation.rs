//! The proof of a saved result, field by field.

use nagell_elliptic::{Jacobian, Weierstrass};
use nagell_poly::{Budget, Fraction, Poly, shares};

use super::charts::maps;
use super::loci::invariants_and_loci;
use super::steps::steps;
use super::unpointed::{covering, obstructions, vanishes};
use super::{Flaw, Proved, Report, Unchecked};
use crate::derive::{Derivation, Options};
use crate::genus_one::OnModel;
use crate::geometry::at_values::probe;
use crate::geometry::{Curve, Map, Point, Problem};
use crate::maps::branch_images;
use crate::reduce::{Reduction, has_one_component, is_embedded};
use crate::saved::Saved;
use crate::search::jacobian_without_point;

/// Proves a saved result, or names its false fields. `progress` hears the field being worked on.
pub fn verify_derivation(saved: &Saved, progress: &dyn Fn(&str)) -> Report {
    let mut report = Report::default();
    progress("curve");
    let has_maps = !saved.forward.is_empty() || !saved.inverse.is_empty();
    let Some((curve, reduction)) = reduced(&mut report, saved, has_maps) else {
        return report;
    };
    let u = reduction.as_ref().and_then(|reduction| {
        let is_plain = reduction
            .embedding()
            .is_some_and(|embedding| embedding.map.is_none());
        jacobian(
            &mut report,
            saved,
            jacobian_without_point(&saved.problem, reduction).ok(),
        )
        .filter(|_| is_plain)
    });
    if reduction.is_none() {
        irreducible(&mut report, saved, &curve);
    }
    equation(&mut report, saved);
    let is_plain = u.is_some();
    progress("invariants");
    invariants_and_loci(&mut report, saved, u);
    let has_no_steps = saved
        .steps
        .as_ref()
        .is_some_and(|working| working.steps.is_empty());
    report.require(!has_no_steps, "steps", Flaw::NoSteps);

    let mut map = None;
    if report.require(
        has_maps == saved.is_isomorphism,
        "kind",
        Flaw::KindAgainstMaps,
    ) && has_maps
    {
        map = maps(
            &mut report,
            saved,
            &curve,
            base(saved, &curve, reduction.as_ref()),
            progress,
        );
        if !is_plain && !curve.ring().is_finite_field() {
            report.skip("forward.charts", Unchecked::CommonZerosOfCharts);
        }
        report.require(
            saved.covering.is_none(),
            "covering",
            Flaw::CoveringOfIsomorphism,
        );
        report.require(
            saved.obstructions.is_none(),
            "obstructions",
            Flaw::ObstructionsOfIsomorphism,
        );
        if let Some(map) = &map {
            input_of_maps(&mut report, saved, &curve, map);
        }
    } else if let (false, Some(reduction)) = (has_maps, &reduction) {
        without_maps(&mut report, saved, reduction);
    }
    if let Some(working) = &saved.steps {
        progress("steps");
        match &map {
            Some(map) => steps(&mut report, working, &saved.model, &curve, map),
            None => _ = report.require(has_maps, "steps", Flaw::StepsOfJacobian),
        }
    }
    skip_the_rest(&mut report, saved);
    report
}

/// Proves the input and the model of a saved answer to a question, which holds no maps. Says whether they hold.
pub(super) fn verify_curve(report: &mut Report, saved: &Saved) -> bool {
    let Some((_, Some(reduction))) = reduced(report, saved, false) else {
        return false;
    };
    let place = saved.problem.point.as_ref().and_then(|point| {
        let places = reduction.lift(point).ok();
        report.decide(
            places.is_some(),
            "input.point",
            Proved::RationalBranch,
            Flaw::PointOffCurve,
        );
        places?.into_iter().next()
    });
    let own = match place {
        Some(place) => reduction.jacobian(Some(&place)),
        None => jacobian_without_point(&saved.problem, &reduction),
    };
    jacobian(report, saved, own.ok());
    equation(report, saved);
    skip_the_rest(report, saved);
    report.wrong.is_empty()
}

/// Derives a problem again, onto the model of a saved result whose curve has been proved. The answer to a question holds
/// no maps, so this is where the maps come from.
pub(super) fn derive_again(
    report: &mut Report,
    problem: &Problem,
    saved: &Saved,
) -> Option<Derivation> {
    let own = Derivation::new(problem, Options::default(), &|_| ());
    let Ok(derivation) = own.and_then(|own| own.with_model(saved.model.clone())) else {
        report.refute("input", Flaw::NotDerivable);
        return None;
    };
    if let Some(branch) = saved.branch {
        let has_branches = derivation
            .isomorphism()
            .is_some_and(|maps| maps.has_branches);
        report.require(has_branches, "input.branch", Flaw::OnlyOneBranch);
        report.require(branch == 1, "input.branch", Flaw::NotBaseBranch);
    }
    Some(derivation)
}

/// The input curve and its reduction, unless the curve or the model is shown not to have genus one. Saved maps are
/// proved without the reduction, so it is made only where it is cheap, or where there are no maps.
fn reduced(
    report: &mut Report,
    saved: &Saved,
    has_maps: bool,
) -> Option<(Curve, Option<Reduction>)> {
    let curve = Curve::new(&saved.problem);
    report.require(curve.is_ok(), "input.equations", Flaw::NotGenusOne);
    let is_smooth = report.require(!saved.model.is_singular(), "curve.a", Flaw::SingularModel);
    let curve = curve.ok().filter(|_| is_smooth)?;
    let reduction = (!has_maps || is_embedded(&curve))
        .then(|| Reduction::new(&saved.problem))
        .transpose();
    report.require(reduction.is_ok(), "input.equations", Flaw::NotGenusOne);
    Some((
        curve,
        reduction
            .ok()?
            .filter(|reduction| !has_maps || reduction.embedding().is_some()),
    ))
}

/// Proves that the model is the input's Jacobian, and returns the scale between them.
fn jacobian(report: &mut Report, saved: &Saved, own: Option<(Jacobian, Poly)>) -> Option<Fraction> {
    let u = own.and_then(|(jacobian, _)| jacobian.scale_to(&saved.model));
    report.decide(
        u.is_some(),
        "curve.a",
        Proved::IsJacobian,
        Flaw::NotJacobian,
    );
    u
}

fn equation(report: &mut Report, saved: &Saved) {
    let agrees = Weierstrass::from_equation(&saved.equation).as_ref() == Some(&saved.model);
    report.decide(
        agrees,
        "curve.equation",
        Proved::EquationOfModel,
        Flaw::NotEquationOfModel,
    );
}

/// Proves the keys of a result that gives only a Jacobian.
fn without_maps(report: &mut Report, saved: &Saved, reduction: &Reduction) {
    report.require(
        saved.problem.point.is_none(),
        "input.point",
        Flaw::BasePointOfJacobian,
    );
    report.require(
        saved.branch.is_none(),
        "input.branch",
        Flaw::BasePointOfJacobian,
    );
    nonzero(report, saved, |poly| {
        !vanishes(saved, reduction, &reduction.curve.as_form(poly))
    });
    if !obstructions(report, saved, reduction) {
        report.skip("kind", Unchecked::WhetherThereIsAPoint);
    }
    covering(report, saved, reduction);
    if reduction.embedding().is_none() && reduction.curve.ring().modulus().is_none() {
        report.skip("curve.a", Unchecked::Interpolation);
    }
}

fn skip_the_rest(report: &mut Report, saved: &Saved) {
    for key in &saved.unread_keys {
        report.skip(key, Unchecked::NotRead);
    }
    report.skip("curve.a", Unchecked::Minimality);
}

fn nonzero(report: &mut Report, saved: &Saved, is_nonzero: impl Fn(&Poly) -> bool) {
    if !saved.problem.denominators.is_empty() {
        report.prove("input.nonzero", Proved::DenominatorsDoNotVanish, |report| {
            for (index, poly) in saved.problem.denominators.iter().enumerate() {
                report.require(
                    is_nonzero(poly),
                    format!("input.nonzero[{index}]"),
                    Flaw::VanishesOnCurve,
                );
            }
        });
    }
}

/// Proves `input.nonzero` and `input.branch` of a result whose maps hold.
fn input_of_maps(report: &mut Report, saved: &Saved, curve: &Curve, map: &Map) {
    nonzero(report, saved, |poly| {
        let form = [curve.as_form(poly)];
        let is_nonzero = |attempt: u64| {
            probe!(curve.ring(), &form, attempt, |scalars| {
                let on = OnModel::new(scalars, &saved.model);
                !on.through(&form, &on.through(&map.inverse[0], &on.generic()))[0].is_zero()
            })
        };
        (0..3).any(is_nonzero)
    });
    let Some(branch) = saved.branch else { return };
    // The branches are numbered so that the first is the branch that is sent to infinity.
    report.require(branch == 1, "input.branch", Flaw::NotBaseBranch);
    let count = || {
        let base = map.preimage(&Point::infinity(curve.ring()))?;
        let by_shape = Reduction::new(&saved.problem)
            .ok()
            .filter(|reduction| reduction.embedding().is_some());
        Some(match by_shape {
            Some(reduction) => reduction.lift(&curve.as_given(&base)).ok()?.len(),
            None => branch_images(map, &base, &saved.model.cubic()).len(),
        })
    };
    match Budget::current().share(shares::COMPONENTS).run(count) {
        Ok(count) => {
            report.prove("input.branch", Proved::SeveralBranches, |report| {
                report.require(count > Some(1), "input.branch", Flaw::OnlyOneBranch);
            });
        }
        Err(_) => report.skip("input.branch", Unchecked::SecondBranch),
    }
}

/// The point of the curve that `input.point` names.
fn base(saved: &Saved, curve: &Curve, reduction: Option<&Reduction>) -> Option<Point> {
    let point = saved.problem.point.as_ref()?;
    curve
        .locate(point)
        .ok()
        .or_else(|| Some(reduction?.lower(reduction?.lift(point).ok()?.first()?)))
}

/// Proves that the input has no other component. The maps show only that the model is one component of it.
fn irreducible(report: &mut Report, saved: &Saved, curve: &Curve) {
    match Budget::current()
        .share(shares::COMPONENTS)
        .run(|| has_one_component(curve, &saved.problem.denominators))
    {
        Ok(is_irreducible) => {
            report.prove("input.equations", Proved::OneComponent, |report| {
                report.require(is_irreducible, "input.equations", Flaw::SeveralComponents);
            });
        }
        Err(_) => report.skip("input.equations", Unchecked::OtherComponents),
    }
}
