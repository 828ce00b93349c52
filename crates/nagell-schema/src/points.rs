//! What `map` and `points` write.

use nagell_arithmetic::evidence::Completion;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::common::{Command, Curve, Field, Formula, Input, present};

/// The result of `map` or of `points`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Points {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<Command>,
    /// Points of the input curve, each with its image.
    pub points: Vec<Point>,
    /// The singular points of the input through which no rational branch passes.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub singular_points: Vec<Vec<Formula>>,
    /// The orders of the cyclic factors of the torsion group, the larger first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub torsion: Option<Vec<u32>>,
    /// For a curve over the rationals with no known point: the places where it has no point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub obstructions: Option<Vec<Completion>>,
    /// The problem. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<Input>,
    /// The field, unless it is that of the rational functions of the parameters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<Field>,
    /// The Weierstrass model. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub curve: Option<Curve>,
}

/// A point of the input curve, with its image on the model.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Point {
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
    pub order: Option<Option<u32>>,
    /// The point's coordinates on the named form, if a form was asked for; null at infinity.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "present"
    )]
    pub target: Option<Option<Vec<Formula>>>,
}
