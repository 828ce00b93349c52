//! The proof of a saved result's invariants, and of the values at which it stops holding.

use nagell_elliptic::Weierstrass;
use nagell_poly::{Fraction, Poly};

use super::{Flaw, Proved, Report, Unchecked};
use crate::saved::Saved;

/// Proves the invariants and `singular_when`. If the input is a pair or a cubic, `u` is the scale between the model and
/// the input, and the input is singular wherever u vanishes too.
pub(super) fn invariants_and_loci(report: &mut Report, saved: &Saved, u: Option<Fraction>) {
    if saved.invariants.is_none() && saved.singular_when.is_none() && saved.maps_fail_when.is_none()
    {
        return report.skip("invariants", Unchecked::InvariantsLeftOut);
    }
    let discriminant = saved.model.discriminant();
    if let Some(stated) = &saved.invariants {
        invariants(report, stated, &saved.model, &discriminant);
    }
    if let Some(singular) = &saved.singular_when {
        loci(report, saved, singular, &discriminant, u);
    }
}

fn invariants(
    report: &mut Report,
    [c4, c6, delta, j]: &[Fraction; 4],
    model: &Weierstrass,
    discriminant: &Poly,
) {
    let own = model.invariants();
    report.prove("invariants", Proved::InvariantsOfModel, |report| {
        let wrong = Flaw::OtherInvariant;
        report.require(c4.as_poly() == Some(&own.c4), "invariants.c4", wrong);
        report.require(c6.as_poly() == Some(&own.c6), "invariants.c6", wrong);
        report.require(
            delta.as_poly() == Some(discriminant),
            "invariants.discriminant",
            wrong,
        );
        let is_j = match discriminant.exact_div(j.denominator()) {
            Some(cofactor) => cofactor * j.numerator() == own.c4.pow(3),
            None => j.numerator() * discriminant == own.c4.pow(3) * j.denominator(),
        };
        report.require(is_j, "invariants.j", wrong);
    });
}

fn loci(
    report: &mut Report,
    saved: &Saved,
    singular: &[Poly],
    discriminant: &Poly,
    u: Option<Fraction>,
) {
    let space = &saved.problem.space;
    let is_irreducible = |poly: &Poly| match space.try_factor(poly) {
        Some(factored) => matches!(factored.factors(), [(factor, 1)] if *factor == poly.normal()),
        None => true,
    };
    // Generators count as free symbols here, as they do when the lists are made.
    let left = |poly: &Poly, factors: &[Poly]| {
        factors
            .iter()
            .fold(poly.freed(), |rest, factor| {
                rest.divide_out(&factor.freed(), u32::MAX).1
            })
            .in_ring(space.ring())
    };
    let divides = |factor: &Poly| discriminant.freed().exact_div(&factor.freed()).is_some();

    let is_listed = report.prove("singular_when", Proved::FactorsOfDiscriminant, |report| {
        let _ = report.require(
            singular
                .iter()
                .all(|factor| is_irreducible(factor) && divides(factor)),
            "singular_when",
            Flaw::NoFactorOfDiscriminant,
        ) && report.require(
            !space.varies(&left(discriminant, singular)),
            "singular_when",
            Flaw::MissingFactor,
        );
    });
    if singular
        .iter()
        .any(|factor| space.try_factor(factor).is_none())
    {
        report.skip("singular_when", Unchecked::LongFactors);
    }
    let Some(failing) = saved.maps_fail_when.as_ref().filter(|_| is_listed) else {
        return;
    };
    let is_further = |factor: &Poly| is_irreducible(factor) && !divides(factor);
    if report.require(
        failing.iter().all(is_further),
        "maps_fail_when",
        Flaw::NoFurtherIrreducible,
    ) && let Some(u) = u.filter(|_| saved.is_isomorphism && !space.ring().has_relations())
    {
        let is_complete = !space.varies(&left(&left(u.numerator(), singular), failing));
        report.require(is_complete, "maps_fail_when", Flaw::MissingSingularLocus);
    }
    if saved.is_isomorphism {
        report.skip("maps_fail_when", Unchecked::WhereMapsFail);
    }
}
