//! What `compare` says of two saved results of one command, and what `regenerate` writes.

use indexmap::IndexMap;
use nagell_arithmetic::verdict::Change;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::common::Command;

/// The result of `compare` on two saved results that do not each hold one curve, such as two tables.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct ComparedResults {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result.
    pub command: Command,
    /// What has changed.
    pub review: Review,
}

/// What has changed between an old result and a new result.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Review {
    /// The greatest change of any row.
    pub change: Change,
    /// Each row of two tables, or each claim of two audits. Two single results have one row, whose name is empty.
    pub rows: Vec<ReviewedRow>,
}

/// What has changed in one row.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct ReviewedRow {
    /// The name of the row, such as "n=5".
    pub name: String,
    /// In a table, the value of each parameter that varies.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<IndexMap<String, String>>,
    /// The greatest change of any key.
    pub change: Change,
    /// The keys that have changed.
    pub keys: Vec<ChangedKey>,
}

/// A key that has changed.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct ChangedKey {
    /// The key, as a path into the JSON.
    pub key: String,
    /// How it has changed.
    pub change: Change,
    /// Its old value as JSON, or null if it had none. A change of spelling leaves this out too.
    pub old: Option<String>,
    /// The same for its new value.
    pub new: Option<String>,
    /// If one of the results is false at this key: which, and why.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flaw: Option<String>,
}

impl Review {
    /// The review of some rows.
    pub fn new(rows: Vec<ReviewedRow>) -> Self {
        Review {
            change: rows
                .iter()
                .map(|row| row.change)
                .max()
                .unwrap_or(Change::None),
            rows,
        }
    }
}

impl ReviewedRow {
    /// Adds some keys that have changed, and keeps the greatest changes first.
    pub fn add(&mut self, keys: impl IntoIterator<Item = ChangedKey>) {
        self.keys.extend(keys);
        self.keys.sort_by_key(|own| std::cmp::Reverse(own.change));
        self.change = self.keys.first().map_or(Change::None, |own| own.change);
    }
}

/// The result of `regenerate`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Regeneration {
    /// The version of the format, which is 1.
    pub format: u32,
    /// The command that wrote the result.
    pub command: Command,
    /// Whether each file is now what its command writes, and no check in one of those commands fails.
    pub holds: bool,
    /// Each output, in order.
    pub outputs: Vec<RegeneratedFile>,
}

/// One output of `regenerate`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct RegeneratedFile {
    /// The path, as it was given.
    pub file: String,
    /// How the file compares with what its command writes.
    pub state: FileState,
    /// Whether its command is `check`, `verify` or `compare --strict`, and has failed.
    pub fails: bool,
    /// For a file that differs: the change from the file to what the command writes, as a unified diff.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diff: Option<String>,
    /// For a file of JSON that differs: what `compare` makes of the change, if both can be read as results.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub review: Option<Review>,
    /// Why two files of JSON could not be compared.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub not_reviewed: Option<String>,
}

/// How a file compares with what its command writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum FileState {
    /// The file was up to date already.
    Unchanged,
    /// The file has been written.
    Written,
    /// There is no such file.
    Missing,
    /// The file has other contents.
    Differs,
}
