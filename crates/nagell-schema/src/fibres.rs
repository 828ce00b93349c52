//! What `fibres` writes.

use nagell_arithmetic::evidence::{HypothesisName, Integer};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::common::{Command, Curve, Field, Formula, Input, present};

/// The result of `fibres`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Fibres {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<Command>,
    /// The singular fibres.
    pub fibres: Vec<Fibre>,
    /// The conductor of a curve over the rationals.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conductor: Option<Integer>,
    /// The parameter that is the base.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub over: Option<String>,
    /// The Euler number of the surface.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub euler: Option<u64>,
    /// The kind of surface: "product", "rational", "K3" or "properly elliptic".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub surface: Option<String>,
    /// The bound of Shioda and Tate on the rank; null for a product.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "present"
    )]
    pub rank_bound: Option<Option<usize>>,
    /// The coefficients of the Picard–Fuchs equation, from that of the period itself up.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub picard_fuchs: Option<Vec<Formula>>,
    /// The names of everything unproved that the result rests on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hypotheses: Option<Vec<HypothesisName>>,
    /// The problem.
    pub input: Input,
    /// The field, unless it is that of the rational functions of the parameters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<Field>,
    /// The Weierstrass model.
    pub curve: Curve,
    /// Sentences that qualify the result.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// A singular fibre.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Fibre {
    /// A prime, an irreducible polynomial, or "infinity".
    pub place: Formula,
    /// The Kodaira type, such as "I0*".
    pub r#type: String,
    /// Whether every component is defined over the residue field.
    pub split: Option<bool>,
    /// The root lattice, such as "D4"; null for an irreducible fibre.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "present"
    )]
    pub lattice: Option<Option<String>>,
    /// The Lie algebra, such as "so(8)"; null for an irreducible fibre.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "present"
    )]
    pub algebra: Option<Option<String>>,
    /// Whether there is a base, and the place does not hold it.
    pub vertical: Option<bool>,
}
