//! Compares labelled entries, exactly or up to a common factor.

use std::collections::BTreeMap;

use nagell_poly::{Fraction, Poly};

use super::rejection::Rejection;
use crate::paper::index;

/// How a claim compares with what is computed.
#[derive(Clone, Debug)]
pub enum Judgement {
    /// The claim is exactly what is computed.
    Equal,
    /// The claim is this factor times what is computed, and so defines the same curve or point.
    UpTo(Fraction),
    /// The claim is the computed map followed by the negation y ↦ −y − a1·x − a3.
    Negated,
    /// The claimed model is isomorphic to the computed model, with this u.
    Scaled(Fraction),
    /// The claim differs from what is computed in these entries.
    False(Vec<Difference>),
    /// The claim is false for a reason other than a differing entry, or it is not proved.
    Rejected(Rejection),
}

/// An entry in which a claim differs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The index of a monomial, or the name of a coordinate or value.
    pub entry: String,
    /// What is claimed.
    pub claimed: Fraction,
    /// What is computed.
    pub computed: Fraction,
}

impl Judgement {
    /// Whether the claim holds.
    pub fn is_confirmed(&self) -> bool {
        !matches!(self, Judgement::False(_) | Judgement::Rejected(_))
    }

    /// Whether the claim is neither confirmed nor shown to be false.
    pub fn is_unproved(&self) -> bool {
        matches!(self, Judgement::Rejected(Rejection::Unproved(_)))
    }
}

type Entries = Vec<(String, Fraction)>;

pub(super) fn whole(polys: &[Poly]) -> Vec<Fraction> {
    polys.iter().cloned().map(Fraction::from).collect()
}

pub(super) fn labelled(labels: &[&str], values: &[Fraction]) -> Entries {
    labels
        .iter()
        .map(|label| label.to_string())
        .zip(values.iter().cloned())
        .collect()
}

pub(super) fn by_monomial<const N: usize>(form: &Fraction) -> Entries {
    let entry =
        |(e, top): ([u64; N], Poly)| Some((index(&e), Fraction::new(&top, form.denominator())?));
    form.numerator()
        .collect::<N>()
        .into_iter()
        .filter_map(entry)
        .collect()
}

/// Compares claimed and computed entries that have the same label. A missing entry counts as 0. A common factor is
/// allowed if `is_projective`.
pub(super) fn compare(claimed: Entries, computed: Entries, is_projective: bool) -> Judgement {
    let Some(zero) = computed
        .first()
        .map(|(_, value)| Fraction::from(value.numerator().ring().zero()))
    else {
        return Judgement::Equal;
    };
    let mut all: BTreeMap<String, [Fraction; 2]> = BTreeMap::new();
    for (side, entries) in [claimed, computed].into_iter().enumerate() {
        for (label, value) in entries {
            all.entry(label)
                .or_insert_with(|| [zero.clone(), zero.clone()])[side] = value;
        }
    }
    let factor = all
        .values()
        .find_map(|[claimed, computed]| claimed.checked_div(computed));
    let scales =
        |factor: &Fraction| !factor.is_zero() && all.values().all(|[a, b]| *a == factor * b);
    let factor = factor.filter(|factor| is_projective && scales(factor));
    let differing = all
        .into_iter()
        .filter(|(_, [claimed, computed])| claimed != computed);
    let differing: Vec<_> = differing
        .map(|(entry, [claimed, computed])| Difference {
            entry,
            claimed,
            computed,
        })
        .collect();
    match factor {
        _ if differing.is_empty() => Judgement::Equal,
        Some(factor) => Judgement::UpTo(factor),
        None => Judgement::False(differing),
    }
}
