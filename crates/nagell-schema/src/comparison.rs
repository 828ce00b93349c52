//! What `compare` writes.

use nagell_arithmetic::evidence::{ComparisonStep, HypothesisName, Stated};
use nagell_arithmetic::verdict::RelationKind;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::changes::Review;
use crate::common::{Command, Curve, Field, Formula, Input};

/// The result of `compare`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Comparison {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<Command>,
    /// How the two curves are related.
    pub relation: RelationKind,
    /// A sentence that states the relation, and why it holds.
    #[serde(default)]
    pub reason: String,
    /// The least degree of a field over which twists are isomorphic, or the degree of an isogeny.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree: Option<u64>,
    /// What the second curve is the first curve's twist by.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub by: Option<Formula>,
    /// The equations whose solution gives an isomorphism between twists.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub needs: Vec<Formula>,
    /// The second curve's coordinates, in the first curve's variables.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub forward: Option<Vec<Formula>>,
    /// The first curve's coordinates, in the second curve's variables.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inverse: Option<Vec<Formula>>,
    /// An isogeny between two twists, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub isogeny: Option<Isogeny>,
    /// The irreducibles in the parameters on which both curves are smooth and have one j-invariant.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub same_j_when: Option<Vec<Formula>>,
    /// The keys in which two saved derivations differ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<Vec<String>>,
    /// For two saved derivations of one curve: the second model's x and y, in those of the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub change_of_model: Option<Vec<Formula>>,
    /// For two saved results of one command: what the second proves, against what the first did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub review: Option<Review>,
    /// The steps of the proof. The relation is a function of them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evidence: Option<Vec<Stated<ComparisonStep<Formula>>>>,
    /// The names of everything unproved that the evidence rests on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hypotheses: Option<Vec<HypothesisName>>,
    /// The first curve.
    pub first: ComparedCurve,
    /// The second curve.
    pub second: ComparedCurve,
    /// The field of both curves, unless it is that of the rational functions of the parameters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<Field>,
    /// Sentences that qualify the result.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// One of two curves that were compared.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct ComparedCurve {
    /// The problem.
    pub input: Input,
    /// The field, unless it is that of the rational functions of the parameters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<Field>,
    /// The Weierstrass model.
    pub curve: Curve,
}

/// An isogeny between two twists.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Isogeny {
    /// The degree, or null if only the numbers of points show that there is an isogeny.
    pub degree: Option<u64>,
    /// The second curve's coordinates in the first curve's variables, or null if they are not known.
    pub forward: Option<Vec<Formula>>,
}
