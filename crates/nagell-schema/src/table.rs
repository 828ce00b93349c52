//! What a command writes with `--each`.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::common::Command;

/// A table, with a row for each value of some parameters. `R` is the type of a row's result.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "Table")]
pub struct Table<R> {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result. Releases up to 0.3 left this key out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command: Option<Command>,
    /// The rows, in order.
    pub rows: Vec<Row<R>>,
}

/// One member of a family. A row has either a result or an error.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "Row")]
pub struct Row<R> {
    /// The value of each parameter that varies.
    pub values: IndexMap<String, String>,
    /// The text of each column that was asked for by name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cells: Option<IndexMap<String, String>>,
    /// The result for this member.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub result: Option<R>,
    /// Why there is no result for this member.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<RowError>,
}

/// Why a member of a family has no result.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct RowError {
    /// The kind of error, such as "unsuitable" or "limit".
    pub kind: String,
    /// What is wrong.
    pub message: String,
}
