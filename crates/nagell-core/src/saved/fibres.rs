//! The proof of what `fibres` wrote.

use nagell_elliptic::family::factored_discriminant;
use nagell_elliptic::local::{Kodaira, Valuation};
use nagell_poly::projective::same_point;
use nagell_poly::{BigInt, Poly};

use crate::check::{Report, Saved};
use crate::fibration::{BadFibre, SingularFibres, periods};
use crate::geometry::Curve;

/// A fibre as someone states it.
#[derive(Clone, Debug)]
pub struct StatedFibre {
    /// A prime or a polynomial; `None` is infinity.
    pub place: Option<Poly>,
    /// Its type.
    pub kodaira: Kodaira,
    /// Whether it is split, if that is stated.
    pub is_split: Option<bool>,
    /// Whether it is vertical, if that is stated.
    pub is_vertical: Option<bool>,
}

impl StatedFibre {
    /// Whether it is this one. A polynomial may differ by a constant factor.
    pub(crate) fn is(&self, own: &BadFibre) -> bool {
        let is_same_place = match (&self.place, &own.fibre.place) {
            (None, Valuation::Infinity(_)) => true,
            (Some(stated), Valuation::Prime(p)) => stated.as_integer().as_ref() == Some(p),
            (Some(stated), Valuation::Polynomial(pi)) => {
                let parameters = pi.ring().loose_parameters();
                !stated.is_zero() && stated.normal_in(&parameters) == pi.normal_in(&parameters)
            }
            _ => false,
        };
        is_same_place
            && self.kodaira == own.fibre.special.kodaira
            && self.is_split.is_none_or(|stated| stated == own.is_split)
            && self
                .is_vertical
                .is_none_or(|stated| stated == own.is_vertical)
    }
}

impl SingularFibres {
    /// Whether these are the stated ones, in any order. Vertical fibres may be left out.
    pub(crate) fn are(&self, stated: &[StatedFibre]) -> bool {
        let is_stated = |own: &&BadFibre| stated.iter().any(|fibre| fibre.is(own));
        let (found, missing): (Vec<_>, Vec<_>) = self.list.iter().partition(is_stated);
        found.len() == stated.len() && missing.iter().all(|own| own.is_vertical)
    }
}

/// The keys of a saved `fibres`.
#[derive(Clone, Debug)]
pub struct SavedFibres {
    /// `over`, as the number of a parameter.
    pub over: Option<usize>,
    /// `fibres`.
    pub fibres: Vec<StatedFibre>,
    /// `conductor`.
    pub conductor: Option<BigInt>,
    /// `euler`.
    pub euler: Option<u64>,
    /// `surface`.
    pub surface: Option<String>,
    /// `rank_bound`.
    pub rank_bound: Option<u64>,
    /// `picard_fuchs`.
    pub picard_fuchs: Option<Vec<Poly>>,
}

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
