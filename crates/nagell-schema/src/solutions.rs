//! What `solve` writes.

use nagell_arithmetic::evidence::{HypothesisName, Integer, Limit, Stated, Step};
use nagell_arithmetic::verdict::HowMany;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::common::{Command, Count, Curve, Field, Formula, Input};

/// The result of `solve`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Solutions {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<Command>,
    /// How many solutions there are of the kind that was asked for.
    pub verdict: HowMany,
    /// The coordinates of some solutions, the smallest first.
    pub solutions: Vec<Vec<Formula>>,
    /// Whether it is proved, without the Riemann hypothesis, that every solution is listed.
    pub complete: bool,
    /// A lower bound on the rank of the model, and an upper bound or null.
    pub rank: Option<(usize, Option<usize>)>,
    /// The orders of the cyclic factors of the torsion group, the larger first; null if they are not known.
    pub torsion: Option<Vec<Count>>,
    /// Independent points of infinite order.
    #[serde(default)]
    pub generators: Vec<Generator>,
    /// Whether it is proved, without the Riemann hypothesis, that the generators and the torsion give the whole group.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saturated: Option<bool>,
    /// The regulator of the generators: a decimal over the rationals, and a fraction for a family.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub regulator: Option<String>,
    /// The conductor of a curve over the rationals.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conductor: Option<Integer>,
    /// Cremona's label, if PARI's tables are installed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// Over a finite field, the number of points of the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<Integer>,
    /// Over a finite field, the number of solutions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solution_count: Option<Integer>,
    /// The steps of the proof. The verdict is a function of them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evidence: Option<Vec<Stated<Step>>>,
    /// The names of everything unproved that the evidence rests on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hypotheses: Option<Vec<HypothesisName>>,
    /// How far each search went.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limits: Option<Vec<Limit>>,
    /// Sentences that say why the verdict holds.
    #[serde(default)]
    pub reasons: Vec<String>,
    /// Sentences that name each hypothesis and each limit.
    #[serde(default)]
    pub assumes: Vec<String>,
    /// The kind of solution that was asked for.
    #[serde(default)]
    pub asked: Asked,
    /// The denominators of the input. None of them vanishes at a solution.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub nonzero: Vec<Formula>,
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

/// The kind of solution that was asked for.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Asked {
    /// Whether only solutions in integers count.
    pub integers: bool,
    /// Whether only solutions whose every coordinate is positive count.
    pub positive: bool,
    /// The conditions that each solution meets.
    pub given: Vec<String>,
    /// If the input had roots: its equations before the roots were squared out, and further denominators.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub implied: Vec<String>,
    /// The parameter that is the base of a family.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub over: Option<String>,
}

/// A point of infinite order.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Generator {
    /// The generator's coordinates on the input curve, if that curve has a point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub input: Option<Vec<Formula>>,
    /// The generator's coordinates [X, Y, Z] on the model.
    pub curve: Vec<Formula>,
    /// The number of its branch, if its coordinates on the input curve do not name one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub branch: Option<usize>,
}
