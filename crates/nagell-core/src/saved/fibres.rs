//! What `fibres` wrote, and the fibres that a claim states.

use nagell_arithmetic::evidence::HypothesisName;
use nagell_elliptic::local::{Kodaira, Valuation};
use nagell_poly::{BigInt, Poly};

use crate::fibration::{BadFibre, SingularFibres};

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
    /// The name of its root lattice, or that it has none, if either is stated.
    pub lattice: Option<Option<String>>,
    /// The name of its Lie algebra, or that it has none, if either is stated.
    pub algebra: Option<Option<String>>,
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
            && self
                .lattice
                .as_ref()
                .is_none_or(|stated| *stated == own.lattice())
            && self
                .algebra
                .as_ref()
                .is_none_or(|stated| *stated == own.algebra)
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
    pub rank_bound: Option<Option<usize>>,
    /// `picard_fuchs`.
    pub picard_fuchs: Option<Vec<Poly>>,
    /// `hypotheses`.
    pub hypotheses: Option<Vec<HypothesisName>>,
}
