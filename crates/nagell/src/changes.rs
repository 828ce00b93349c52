//! What has changed between two saved results of one command.

use std::collections::BTreeMap;
use std::sync::Arc;

use nagell_arithmetic::verdict;
use nagell_core::saved::SavedResult;
use nagell_report::sentences;
use nagell_schema::{self as schema, Review};
use nagell_syntax::{PairedRow, ResultFile};

use crate::control::Control;
use crate::error::{Error, ErrorKind, from_diagnostic};
use crate::verification::{prove, read};

/// How something has changed between two saved results. Of several changes, the greatest describes the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Change {
    /// Nothing has changed.
    None,
    /// The same is proved, in other words or with other choices, such as another model or other generators.
    Spelling,
    /// The new result proves all that the old result did, and more.
    Stronger,
    /// The new result lacks something that the old result proved.
    Weaker,
    /// The two results answer different questions.
    OtherQuestion,
    /// The two results cannot both be true.
    Contradiction,
}

impl Change {
    pub(crate) fn of(own: verdict::Change) -> Self {
        match own {
            verdict::Change::None => Change::None,
            verdict::Change::Spelling => Change::Spelling,
            verdict::Change::Stronger => Change::Stronger,
            verdict::Change::Weaker => Change::Weaker,
            verdict::Change::OtherQuestion => Change::OtherQuestion,
            verdict::Change::Contradiction => Change::Contradiction,
        }
    }
}

/// What has changed in a row of two tables, in a claim of two audits, or between two single results.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowChange {
    /// The name of the row, such as "n=5". It is empty for two single results.
    pub name: String,
    /// The greatest change of any key.
    pub change: Change,
    /// Each key that has changed, as a path into the JSON, with its greatest change.
    pub keys: BTreeMap<String, Change>,
}

impl RowChange {
    pub(crate) fn of(row: &schema::ReviewedRow) -> Self {
        RowChange {
            name: row.name.clone(),
            change: Change::of(row.change),
            keys: row
                .keys
                .iter()
                .rev()
                .map(|own| (own.key.clone(), Change::of(own.change)))
                .collect(),
        }
    }
}

/// Whether two results that differ must still be verified.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trust {
    Verified,
    Unverified,
}

/// Compares two files of one kind, row by row. Each row gets the full limits, as it did when it was computed.
pub(crate) fn review(
    files: &[Arc<ResultFile>; 2],
    trust: Trust,
    control: &Control,
) -> Result<Review, Error> {
    let mut rows = Vec::new();
    for PairedRow { mut row, results } in
        files[0].paired_with(&files[1]).map_err(from_diagnostic)?
    {
        if let Some(places) = results {
            control.announce(&format!("comparing the results {}", row.name));
            let control = control.silent();
            let saved = [
                read(&files[0], places[0], &control)?,
                read(&files[1], places[1], &control)?,
            ];
            let [old, new] = saved.clone();
            let changes = control.run("comparing the results", move |_| {
                Ok(nagell_core::compare::changes(&old, &new))
            })?;
            row.add(files[0].changed_keys(&files[1], places, changes));
            if trust == Trust::Unverified {
                for (age, result) in ["old", "new"].into_iter().zip(saved) {
                    row.add(first_flaw(age, result, &control)?);
                }
            }
        }
        rows.push(row);
    }
    Ok(Review::new(rows))
}

/// The first false key of a result, as a contradiction. A result that is too much work to verify is taken at its word.
fn first_flaw(
    age: &str,
    result: SavedResult,
    control: &Control,
) -> Result<Option<schema::ChangedKey>, Error> {
    let report = match prove(result, control) {
        Err(error) if error.kind() == ErrorKind::Limit && !control.is_overdue() => return Ok(None),
        outcome => outcome?,
    };
    Ok(report
        .wrong
        .into_iter()
        .next()
        .map(|finding| schema::ChangedKey {
            flaw: Some(format!(
                "the {age} result is false at {}: {}",
                finding.field,
                sentences::flaw(finding.statement)
            )),
            key: finding.field,
            change: verdict::Change::Contradiction,
            old: None,
            new: None,
        }))
}
