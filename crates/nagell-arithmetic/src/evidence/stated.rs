//! The steps and the hypotheses as a saved result states them.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Claim, Hypothesis};

/// One step of a proof, with what the step says.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "Stated{S}")]
pub struct Stated<S> {
    /// What the step says.
    pub claim: Claim,
    /// The theorem or the method, under the key `by`, and the numbers that a checker needs.
    #[serde(flatten)]
    pub step: S,
}

/// The name of something unproved that a result rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub enum HypothesisName {
    /// The generalised Riemann hypothesis.
    #[serde(rename = "GRH")]
    Grh,
    /// A number that has passed the Baillie–PSW test is a prime.
    #[serde(rename = "probable-prime")]
    ProbablePrime,
}

impl HypothesisName {
    /// The names of some hypotheses. Several probable primes share one name.
    pub fn all(hypotheses: &[Hypothesis]) -> Vec<HypothesisName> {
        let name = |hypothesis: &Hypothesis| match hypothesis {
            Hypothesis::Grh => HypothesisName::Grh,
            Hypothesis::ProbablePrime(_) => HypothesisName::ProbablePrime,
        };
        let mut names: Vec<HypothesisName> = hypotheses.iter().map(name).collect();
        names.dedup();
        names
    }
}
