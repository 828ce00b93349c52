//! A field that a paste names, and over which nagell does not compute. A Weierstrass form over ℚ holds there too, but
//! the solutions do not stay the same.

use crate::diagnostic::{Diagnostic, Fault};
use crate::source::Text;
use nagell_report::Flag;

/// A field over which nagell does not compute, with the place at which it is named.
#[derive(Clone, Debug)]
pub struct OtherField {
    pub(crate) place: Text,
    pub(crate) kind: FieldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldKind {
    /// A finite field whose prime is only named, as in "mod p".
    NamedPrime,
    /// ℂ, or another algebraic closure.
    Closed,
    /// ℝ or ℚₚ.
    Complete,
    /// A field that has only a letter, such as K.
    Unspecified,
}

impl OtherField {
    /// Whether this is a finite field whose prime is only named.
    pub fn is_named_prime(&self) -> bool {
        self.kind == FieldKind::NamedPrime
    }

    /// The refusal of a question whose answer depends on the field.
    pub fn refusal(&self) -> Diagnostic {
        let by_options = prose![
            "name a field with ",
            Flag::Mod,
            " or ",
            Flag::Where,
            ", or leave this out for the rationals"
        ];
        let (message, hints) = match self.kind {
            FieldKind::NamedPrime => (
                "the answer depends on the prime, which is only named here",
                vec![prose!["give the prime with ", Flag::Mod, ", as in ", Flag::Mod.with(101)]],
            ),
            FieldKind::Closed => (
                "this question is not answered over an algebraically closed field",
                vec![
                    "for a family, `fibres` gives Shioda and Tate's bound on the rank over the algebraic closure; on a \
                     rational surface, that bound is the rank"
                        .into(),
                    by_options,
                ],
            ),
            FieldKind::Complete => ("this question is not answered over the real or the p-adic numbers", vec![by_options]),
            FieldKind::Unspecified => ("the answer depends on the field, which is only named here", vec![by_options]),
        };
        let error = self.place.error(message).because(Fault::Unsuitable);
        hints.into_iter().fold(error, Diagnostic::hint)
    }
}
