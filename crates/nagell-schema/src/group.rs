//! What `group` writes.

use nagell_arithmetic::evidence::HypothesisName;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::common::{Command, Count, Curve, Field, Formula, Input, present};

/// The result of `group`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Group {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result.
    pub command: Command,
    /// The known points, and then the sums.
    pub points: Vec<GroupPoint>,
    /// The height pairing of each two known points; null if no heights are computed.
    pub pairing: Option<Vec<Vec<String>>>,
    /// The determinant of the pairing; null if no heights are computed.
    pub regulator: Option<String>,
    /// Whether the known points are independent; null unless that is proved or refuted.
    pub independent: Option<bool>,
    /// A reduced basis of the integer vectors whose combination of the known points is O; null unless all were found.
    pub relations: Option<Vec<Vec<Count>>>,
    /// The parameter that is the base of a family.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub over: Option<String>,
    /// The names of everything unproved that the result rests on.
    pub hypotheses: Vec<HypothesisName>,
    /// The problem.
    pub input: Input,
    /// The field, unless it is that of the rational functions of the parameters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<Field>,
    /// The Weierstrass model.
    pub curve: Curve,
    /// Sentences that say what is missing, and remarks on the reading.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// A known point, or a sum of known points.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct GroupPoint {
    /// The name. A sum that was given no name is called by its formula.
    pub name: String,
    /// For a sum, the multiplier of each known point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sum: Option<Vec<Count>>,
    /// The point's coordinates on the input curve.
    pub input: Vec<Formula>,
    /// The point's coordinates [X, Y, Z] on the model.
    pub curve: Vec<Formula>,
    /// The number of its branch, if its coordinates on the input curve do not name one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub branch: Option<usize>,
    /// Its order, which is null if it is infinite. The key is left out if the order is not known.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "present"
    )]
    pub order: Option<Option<Count>>,
    /// Its canonical height: a decimal over a number field, and a fraction for a family; null if no heights are computed.
    pub height: Option<String>,
}
