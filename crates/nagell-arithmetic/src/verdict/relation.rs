//! From the evidence about two curves to their relation.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::evidence::{Claim, ComparisonStep};

/// How two curves are related. The first of these relations that holds is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum RelationKind {
    /// Two saved derivations differ in their spelling at most.
    Equal,
    /// The curves are isomorphic over their field.
    Isomorphic,
    /// The Jacobians are isomorphic, and one curve has no known point.
    SameJacobian,
    /// The Jacobians have the same j-invariant, but are not isomorphic over their field.
    Twist,
    /// The Jacobians have different j-invariants, and are isogenous.
    Isogenous,
    /// The Jacobians have different j-invariants, and are not isogenous.
    Different,
    /// No relation is proved.
    Unknown,
}

/// The relation that some evidence gives.
pub fn relation<P: PartialEq>(evidence: &[ComparisonStep<P>]) -> RelationKind {
    let shows = |claim: Claim| evidence.iter().any(|step| step.claim() == claim);
    // A curve with a point is its own Jacobian. Without points, only equal equations show an isomorphism of the curves.
    let speaks_of_curves =
        shows(Claim::HavePoints) || evidence.contains(&ComparisonStep::SameEquations);
    if shows(Claim::Equal) {
        RelationKind::Equal
    } else if shows(Claim::Isomorphic) && speaks_of_curves {
        RelationKind::Isomorphic
    } else if shows(Claim::Isomorphic) {
        RelationKind::SameJacobian
    } else if shows(Claim::Twists) {
        RelationKind::Twist
    } else if shows(Claim::DifferentJ) && shows(Claim::Isogenous) {
        RelationKind::Isogenous
    } else if shows(Claim::DifferentJ) && shows(Claim::NotIsogenous) {
        RelationKind::Different
    } else {
        RelationKind::Unknown
    }
}
