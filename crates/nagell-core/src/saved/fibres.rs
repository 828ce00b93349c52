//! What `fibres` wrote, and the fibres that a claim states.

use nagell_arithmetic::evidence::HypothesisName;
use nagell_elliptic::local::{Kodaira, Valuation};
use nagell_poly::{BigInt, Poly};

use crate::fibration::{BadFibre, SingularFibres};

/// A fibre as a claim or a saved result states it.
#[derive(Clone, Debug)]
pub struct StatedFibre {
    /// The place: a prime or a polynomial, or `None` for infinity.
    pub place: Option<Poly>,
    /// The Kodaira type.
    pub kodaira: Kodaira,
    /// Whether the fibre is split, if that is stated.
    pub is_split: Option<bool>,
    /// Whether the fibre is vertical, if that is stated.
    pub is_vertical: Option<bool>,
    /// The name of its root lattice, or that it has none, if either is stated.
    pub lattice: Option<Option<String>>,
    /// The name of its Lie algebra, or that it has none, if either is stated.
    pub algebra: Option<Option<String>>,
}

impl StatedFibre {
    /// Whether this statement describes the computed fibre `own`. The polynomial of a place may differ by a constant
    /// factor.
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
    /// Whether the computed fibres are exactly the stated fibres, in any order. Vertical fibres may be left out of the
    /// statement.
    pub(crate) fn are(&self, stated: &[StatedFibre]) -> bool {
        let is_stated = |own: &&BadFibre| stated.iter().any(|fibre| fibre.is(own));
        let (found, missing): (Vec<_>, Vec<_>) = self.list.iter().partition(is_stated);
        found.len() == stated.len() && missing.iter().all(|own| own.is_vertical)
    }
}

/// The keys of a saved `fibres`.
#[derive(Clone, Debug)]
pub struct SavedFibres {
    /// The key `over`, as the number of a parameter.
    pub over: Option<usize>,
    /// The key `fibres`.
    pub fibres: Vec<StatedFibre>,
    /// The key `conductor`.
    pub conductor: Option<BigInt>,
    /// The key `euler`.
    pub euler: Option<u64>,
    /// The key `surface`.
    pub surface: Option<String>,
    /// The key `rank_bound`.
    pub rank_bound: Option<Option<usize>>,
    /// The key `picard_fuchs`.
    pub picard_fuchs: Option<Vec<Poly>>,
    /// The key `hypotheses`.
    pub hypotheses: Option<Vec<HypothesisName>>,
}
