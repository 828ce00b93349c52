//! What `verify`, `check` and `paper` write.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::common::{Command, Formula};
use crate::derivation::Derivation;
use crate::fibres::Fibres;
use crate::points::Point;
use crate::solutions::Solutions;
use crate::special::Special;

/// The result of `verify`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Verification {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<Command>,
    /// Whether no key is false.
    pub verified: bool,
    /// The first line of the text, which names every key that was not checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub summary: Option<String>,
    /// The keys that are false.
    #[serde(rename = "false")]
    pub wrong: Vec<Finding>,
    /// The keys that were proved.
    pub proved: Vec<Finding>,
    /// The keys that were not checked, or only in part.
    pub unchecked: Vec<Finding>,
}

/// A statement about a key of a saved result.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Finding {
    /// The key, as a path into the JSON.
    pub field: String,
    /// What holds of the key, what is wrong with it, or what was not checked.
    pub statement: String,
}

/// The result of `check`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Audit {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<Command>,
    /// Whether no claim is false or unproved.
    pub holds: bool,
    /// Each claim file.
    pub files: Vec<AuditedFile>,
}

/// The claims of one file.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct AuditedFile {
    /// The name of the file.
    pub file: String,
    /// Each claim, in order.
    pub claims: Vec<JudgedClaim>,
}

/// How one claim has fared.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct JudgedClaim {
    /// The name of the claim.
    pub name: String,
    /// How the claim compares with what is computed.
    pub verdict: ClaimVerdict,
    /// The factor by which a true claim differs from what is computed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factor: Option<Formula>,
    /// The entries in which a false claim differs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub differences: Option<Vec<Difference>>,
    /// Why the claim is false or unproved, where there is no entry to compare.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

/// How a claim compares with what is computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum ClaimVerdict {
    /// The claim is what is computed.
    Equal,
    /// The claim is a multiple of what is computed, which means the same.
    #[serde(rename = "up to a factor")]
    UpToFactor,
    /// The claim is what is computed, followed by the negation of the model.
    #[serde(rename = "up to the sign of y")]
    UpToSign,
    /// The claimed model is isomorphic to the computed model.
    Isomorphic,
    /// The claim is false.
    False,
    /// The claim could be neither proved nor refuted.
    Unproved,
}

/// An entry in which a claim differs from what is computed.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Difference {
    /// The index of a monomial, or the name of a coordinate or of a value.
    pub entry: String,
    /// What is claimed.
    pub claimed: Formula,
    /// What is computed.
    pub computed: Formula,
    /// What is claimed, less what is computed.
    pub difference: Formula,
}

/// The result of `paper`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Paper {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<Command>,
    /// What each step does to a generic cubic.
    pub formulas: Vec<GeneralFormula>,
    /// The paper's runs.
    pub runs: Vec<PaperRun>,
    /// The paper's printed values, judged.
    pub audit: Vec<AuditedFile>,
    /// The paper's families, with what the paper does not print.
    #[serde(default)]
    pub families: Vec<PaperFamily>,
}

/// What one step does to a generic cubic.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct GeneralFormula {
    /// The number of the step.
    pub step: u8,
    /// The number of the paper's equation.
    pub equation: u8,
    /// The coefficients after the step, in those before the step.
    pub coefficients: IndexMap<String, Formula>,
}

/// One of the paper's runs.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct PaperRun {
    /// The name of the run.
    pub name: String,
    /// The derivation of the run's curve.
    pub result: Derivation,
    /// The curve's trivial points, with their images on the last step.
    pub points: Vec<Point>,
}

/// One of the paper's families.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct PaperFamily {
    /// The name of its run.
    pub name: String,
    /// The family's singular fibres.
    pub fibres: Fibres,
    /// The family's torsion and sections.
    pub solve: Solutions,
    /// The family's special members. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub special: Option<Special>,
}
