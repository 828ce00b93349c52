//! What `parametrise` writes.

use nagell_arithmetic::evidence::{Completion, HypothesisName, Stated, Step};
use nagell_arithmetic::verdict::HowMany;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::common::{Command, Field, Formula, Input};

/// The result of `parametrise`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Parametrisation {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result.
    pub command: Command,
    /// How many solutions there are.
    pub verdict: HowMany,
    /// The new symbol; null if there is no parametrisation.
    pub parameter: Option<String>,
    /// A formula in the new symbol for each variable; null if there is no parametrisation.
    pub parametrisation: Option<Vec<Formula>>,
    /// The new symbol, as a formula in the variables; null if there is no parametrisation.
    pub inverse: Option<Formula>,
    /// The solutions that no value of the new symbol gives, infinity included. With an obstruction, they are all.
    pub missed: Vec<Vec<Formula>>,
    /// The completions of the rationals over which a curve without parameters has no branch.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub obstructions: Option<Vec<Completion>>,
    /// The steps of the proof.
    pub evidence: Vec<Stated<Step>>,
    /// The names of everything unproved that the result rests on.
    pub hypotheses: Vec<HypothesisName>,
    /// The problem.
    pub input: Input,
    /// The field, unless it is that of the rational functions of the parameters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<Field>,
    /// Sentences that qualify the result.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}
