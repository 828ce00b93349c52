//! The proof of what `fibres` wrote. Tate's algorithm is run again on the saved model.

use nagell_arithmetic::evidence::HypothesisName;
use nagell_elliptic::family::{Surface, factored_discriminant};
use nagell_poly::Poly;
use nagell_poly::projective::same_point;

use super::{Flaw, Proved, Report, Unchecked};
use crate::fibration::{SingularFibres, periods};
use crate::geometry::Curve;
use crate::saved::{Saved, SavedFibres};

pub(super) fn verify(report: &mut Report, saved: &Saved, stated: &SavedFibres) {
    let discriminant = || factored_discriminant(&saved.model);
    let Ok(own) = SingularFibres::of_model(&saved.problem, &saved.model, stated.over, discriminant)
    else {
        return report.refute("fibres", Flaw::NoFibres);
    };
    let are_same = own.are(&stated.fibres) && own.list.len() == stated.fibres.len();
    report.decide(are_same, "fibres", Proved::FibresByTate, Flaw::OtherFibres);
    if own.unfactored.is_some() {
        report.skip("fibres", Unchecked::FurtherFibres);
    }
    let surface = own.surface.as_ref();
    consequence(
        report,
        "conductor",
        stated.conductor.as_ref(),
        own.conductor.as_ref(),
    );
    consequence(report, "euler", stated.euler, surface.map(Surface::euler));
    consequence(
        report,
        "surface",
        stated.surface.as_deref(),
        surface.map(Surface::kind),
    );
    consequence(
        report,
        "rank_bound",
        stated.rank_bound,
        surface.map(Surface::rank_bound),
    );
    consequence(
        report,
        "hypotheses",
        stated.hypotheses.clone(),
        Some(HypothesisName::all(&own.hypotheses())),
    );
    if let Some(coefficients) = &stated.picard_fuchs {
        let agrees = is_equation_of_periods(saved, stated.over, coefficients);
        report.decide(
            agrees,
            "picard_fuchs",
            Proved::PicardFuchs,
            Flaw::OtherPicardFuchs,
        );
    }
}

/// Compares a key that follows from the fibres with its true value, if the key is there.
fn consequence<T: PartialEq>(report: &mut Report, key: &str, stated: Option<T>, own: Option<T>) {
    if stated.is_some() {
        report.decide(stated == own, key, Proved::FromFibres, Flaw::NotFromFibres);
    }
}

/// Whether some coefficients are those of the Picard–Fuchs equation, up to a common factor.
fn is_equation_of_periods(saved: &Saved, base: Option<usize>, stated: &[Poly]) -> bool {
    let own = Curve::new(&saved.problem)
        .ok()
        .and_then(|curve| periods(&curve, &saved.model, base).ok());
    own.is_some_and(|own| {
        let length = own.coefficients.len();
        stated.len() == length
            && !stated[length - 1].is_zero()
            && same_point(stated, &own.coefficients, &vec![1; length])
    })
}
