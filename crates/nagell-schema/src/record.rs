//! Any result, and the JSON Schema of them all.

use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Value;

use crate::changes::{ComparedResults, Regeneration};
use crate::comparison::Comparison;
use crate::derivation::Derivation;
use crate::fibres::Fibres;
use crate::group::Group;
use crate::parametrisation::Parametrisation;
use crate::points::Points;
use crate::review::{Audit, Paper, Verification};
use crate::solutions::Solutions;
use crate::special::Special;
use crate::table::Table;

/// The JSON that a command of nagell writes.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(untagged)]
pub enum Record {
    /// The result of `derive`.
    Derivation(Box<Derivation>),
    /// The result of `solve`.
    Solutions(Box<Solutions>),
    /// The result of `fibres`.
    Fibres(Box<Fibres>),
    /// The result of `parametrise`.
    Parametrisation(Box<Parametrisation>),
    /// The result of `special`.
    Special(Box<Special>),
    /// The result of `group`.
    Group(Box<Group>),
    /// The result of `compare`.
    Comparison(Box<Comparison>),
    /// The result of `compare` on two saved results that do not each hold one curve.
    ComparedResults(ComparedResults),
    /// The result of `regenerate`.
    Regeneration(Regeneration),
    /// The result of `map` or of `points`.
    Points(Box<Points>),
    /// The result of `verify`.
    Verification(Verification),
    /// The result of `check`.
    Audit(Audit),
    /// The result of `paper`.
    Paper(Paper),
    /// A table of results.
    Table(Table<Record>),
}

/// The JSON Schema that the results of every release satisfy.
pub fn json_schema() -> Value {
    schemars::schema_for!(Record).to_value()
}
