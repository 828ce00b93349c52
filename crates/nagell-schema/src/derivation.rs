//! What `derive` writes.

use indexmap::IndexMap;
use nagell_arithmetic::evidence::Completion;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::common::{Command, Curve, Field, Formula, Input};

/// The result of `derive`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Derivation {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<Command>,
    /// Whether the result has maps.
    pub kind: Kind,
    /// The problem.
    pub input: Input,
    /// The field, unless it is that of the rational functions of the parameters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<Field>,
    /// The Weierstrass model.
    pub curve: Curve,
    /// The map onto the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub forward: Option<ForwardMap>,
    /// The map back.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inverse: Option<InverseMap>,
    /// For a curve over the rationals with no known point: the places where it has no point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub obstructions: Option<Vec<Completion>>,
    /// The map onto the Jacobian, if it was asked for and no point is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub covering: Option<Covering>,
    /// The invariants of the model, unless they are huge.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub invariants: Option<Invariants>,
    /// The irreducible factors of the discriminant.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub singular_when: Option<Vec<Formula>>,
    /// Further irreducibles. Where none of either list vanishes, the charts give an isomorphism.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub maps_fail_when: Option<Vec<Formula>>,
    /// The names that the steps give to long coefficients, in order, each with its value.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub abbreviations: Vec<(String, Formula)>,
    /// The steps of Knaf, Selder and Spindler, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<PaperStep>>,
    /// The composite map onto the last step, as [X, Y, Z].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps_map: Option<Vec<Formula>>,
    /// The named form, if one was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Target>,
    /// Sentences that qualify the result.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// How the model is related to the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// A point is known, and the maps are mutually inverse.
    Isomorphism,
    /// No point is known, and the model is the Jacobian.
    Jacobian,
}

/// The map from the input onto the model.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct ForwardMap {
    /// Triples [X, Y, Z] in the input's variables. At each smooth point, some triple is not zero.
    pub charts: Vec<Vec<Formula>>,
}

/// The map from the model onto the input.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct InverseMap {
    /// The names of X, Y and Z.
    pub variables: [String; 3],
    /// Each chart has a form for each variable of the input, and for affine input their common denominator.
    pub charts: Vec<Vec<Formula>>,
}

/// The n-covering of the Jacobian, which has degree n².
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Covering {
    /// The n, which is 2, 3 or 4.
    pub n: u64,
    /// Triples [X, Y, Z] in the input's variables.
    pub charts: Vec<Vec<Formula>>,
}

/// The invariants of a model.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Invariants {
    /// The invariant c4.
    pub c4: Formula,
    /// The invariant c6.
    pub c6: Formula,
    /// The discriminant.
    pub discriminant: Formula,
    /// The j-invariant.
    pub j: Formula,
}

/// One step of the method of Knaf, Selder and Spindler.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct PaperStep {
    /// The number of the step, from 0 to 8.
    pub step: u8,
    /// The coefficients of the step's cubic that are not 0. The key "201" belongs to X²Z.
    pub coefficients: IndexMap<String, Formula>,
    /// The distinguished point of the cubic.
    pub point: Vec<Formula>,
}

/// The curve in a named form.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Target {
    /// The name of the form.
    pub name: String,
    /// The equation of the form.
    pub equation: Formula,
    /// The names of its coordinates.
    pub variables: [String; 2],
    /// The form's two coefficients, by their names.
    pub coefficients: IndexMap<String, Formula>,
    /// The form's coordinates, in the input's variables.
    pub forward: Vec<Formula>,
    /// The input's variables, in the coordinates of the form.
    pub inverse: Vec<Formula>,
    /// The solution, if the input is a differential equation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solution: Option<DifferentialSolution>,
}

/// The solution of a differential equation, by the Weierstrass function.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct DifferentialSolution {
    /// The name of what the input differentiates by.
    pub argument: String,
    /// The names of the Weierstrass function and of its derivative.
    pub functions: [String; 2],
    /// The solution, in those two names.
    pub formula: Formula,
}
