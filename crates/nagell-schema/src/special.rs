//! What `special` writes.

use indexmap::IndexMap;
use nagell_arithmetic::evidence::{Claim, CurveStep, HypothesisName};
use nagell_arithmetic::verdict::HowMany;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::common::{Command, Curve, Formula, Input};
use crate::solutions::Generator;

/// A formula for each parameter, by its name.
pub type Values = IndexMap<String, Formula>;

/// The result of `special`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Special {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result.
    pub command: Command,
    /// The orders of the cyclic factors of the family's torsion, the larger first.
    pub torsion: Vec<u32>,
    /// An entry for each of Mazur's groups that properly contains the family's torsion.
    pub larger: Vec<Larger>,
    /// An entry for each generator that was found.
    pub finite_order: Vec<FiniteOrder>,
    /// With one parameter and a j-invariant that varies, each member with complex multiplication.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cm: Option<Vec<CmMember>>,
    /// With more parameters, of which one is essential, where there is complex multiplication.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cm_conditions: Option<Vec<CmCondition>>,
    /// What is proved of each curve on which special members lie.
    pub evidence: Vec<DecidedCurve>,
    /// The names of everything unproved that the result rests on.
    pub hypotheses: Vec<HypothesisName>,
    /// The problem.
    pub input: Input,
    /// The Weierstrass model.
    pub curve: Curve,
    /// Sentences that qualify the result.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// The members whose torsion contains one group.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Larger {
    /// The orders of the group's cyclic factors, the larger first.
    pub group: Vec<u32>,
    /// How many such members there are.
    pub verdict: HowMany,
    /// Formulas in new symbols, each of which gives such members.
    pub substitutions: Vec<Values>,
    /// The members that no substitution gives; or a few, if they lie on a curve of positive rank.
    pub members: Vec<TorsionMember>,
    /// For each substitution, the solutions of finite order that it gains; null if they are too much work.
    pub solutions: Vec<Option<Vec<Vec<Formula>>>>,
    /// If the list is not complete, polynomials in the parameters and the unknown, of which one must have a rational root.
    pub conditions: Vec<Formula>,
    /// The name of the unknown of the conditions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unknown: Option<String>,
    /// If the list is not complete, the height up to which the essential parameter was searched.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub searched: Option<u64>,
    /// Whether it is proved that the substitutions and the members give them all.
    pub complete: bool,
}

/// A choice of rational values for the parameters at which the model is smooth.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Member {
    /// The value of each parameter.
    pub at: Values,
    /// True if the user's own equations are no curve of genus one there. Otherwise the key is left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degenerate: Option<bool>,
}

/// A member with more torsion than its family.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct TorsionMember {
    /// The member.
    #[serde(flatten)]
    pub member: Member,
    /// The orders of the cyclic factors of its torsion, the larger first.
    pub torsion: Vec<u32>,
    /// The solutions of finite order that it gains; null if they are too much work.
    pub solutions: Option<Vec<Vec<Formula>>>,
}

/// Where one section has finite order.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct FiniteOrder {
    /// The section.
    pub section: Generator,
    /// With one parameter, all members at which it has finite order.
    pub members: Vec<OrderMember>,
    /// With more parameters, all conditions under which it has finite order.
    pub conditions: Vec<OrderCondition>,
}

/// A member at which a section has finite order.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct OrderMember {
    /// The member.
    #[serde(flatten)]
    pub member: Member,
    /// The order of the section there.
    pub order: u32,
}

/// A condition under which a section has finite order.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct OrderCondition {
    /// An irreducible polynomial in the parameters.
    pub vanishes: Formula,
    /// The order of the section at each member where the polynomial vanishes.
    pub order: u32,
}

/// A member with complex multiplication.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct CmMember {
    /// The member.
    #[serde(flatten)]
    pub member: Member,
    /// The discriminant of its ring of endomorphisms.
    pub discriminant: i64,
}

/// A condition under which there is complex multiplication.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct CmCondition {
    /// An irreducible polynomial in the parameters.
    pub vanishes: Formula,
    /// The discriminant of the ring of endomorphisms at each member where the polynomial vanishes.
    pub discriminant: i64,
}

/// One step of the proof: what is known of one curve on which special members lie.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct DecidedCurve {
    /// What the step says.
    pub claim: Claim,
    /// The theorem or the method, under the key `by`, and the numbers that a checker needs.
    #[serde(flatten)]
    pub step: CurveStep,
    /// A polynomial in s and y that vanishes on the curve. It holds no parameter.
    pub curve: Formula,
}

impl DecidedCurve {
    /// The names of the two variables of the curve.
    pub const VARIABLES: [&str; 2] = ["s", "y"];
}
