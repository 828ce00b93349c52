//! The proof of what `fibres` wrote.

use nagell_elliptic::family::factored_discriminant;
use nagell_poly::projective::same_point;

use super::Report;
use crate::fibration::{SingularFibres, periods};
use crate::geometry::Curve;
use crate::saved::{Saved, SavedFibres};

impl SavedFibres {
    pub(super) fn verify(&self, report: &mut Report, saved: &Saved) {
        let Ok(own) = SingularFibres::of_model(&saved.problem, &saved.model, self.over, || {
            factored_discriminant(&saved.model)
        }) else {
            report.require(false, "fibres", "this curve has none");
            return;
        };
        report.decide(
            own.are(&self.fibres) && own.list.len() == self.fibres.len(),
            "fibres",
            "those of the model, by Tate's algorithm",
            "the model has other fibres",
        );
        if own.unfactored.is_some() {
            report.skip(
                "fibres",
                "that there are no others, since the discriminant could not be factored",
            );
        }
        let surface = own.surface.as_ref();
        let consequences = [
            (
                "conductor",
                self.conductor
                    .as_ref()
                    .map(|given| Some(given) == own.conductor.as_ref()),
            ),
            (
                "euler",
                self.euler
                    .map(|given| Some(given) == surface.map(|own| own.euler())),
            ),
            (
                "surface",
                self.surface
                    .as_deref()
                    .map(|given| Some(given) == surface.map(|own| own.kind())),
            ),
            (
                "rank_bound",
                self.rank_bound
                    .map(|given| Some(given as usize) == surface.and_then(|own| own.rank_bound())),
            ),
        ];
        for (key, agrees) in consequences
            .into_iter()
            .filter_map(|(key, agrees)| Some((key, agrees?)))
        {
            report.decide(
                agrees,
                key,
                "what the fibres give",
                "the fibres give another",
            );
        }
        if let (Some(given), Ok(curve)) = (&self.picard_fuchs, Curve::new(&saved.problem)) {
            let agrees = periods(&curve, &saved.model, self.over).is_ok_and(|own| {
                let length = own.coefficients.len();
                given.len() == length
                    && !given[length - 1].is_zero()
                    && same_point(given, &own.coefficients, &vec![1; length])
            });
            report.decide(
                agrees,
                "picard_fuchs",
                "the equation that the invariants give",
                "the periods satisfy another equation",
            );
        }
    }
}
