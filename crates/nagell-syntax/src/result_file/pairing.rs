//! The rows of an old file and of a new file, side by side.
//!
//! A row is a member of a table, a result inside the JSON of `paper`, a claim of an audit, or the whole file. What a row's
//! JSON alone shows is settled here. Where both rows hold a result and the results differ, their formulas must still be read.

use std::collections::{BTreeMap, VecDeque};

use nagell_arithmetic::verdict::Change;
use nagell_schema::{self as schema, AuditedFile, ChangedKey, ClaimVerdict, Command, ReviewedRow};
use serde_json::Value;

use super::ResultFile;
use super::part::{Part, Read};
use crate::limits::Limits;

/// A row of two files.
pub struct PairedRow {
    /// The row, with the changes that are settled.
    pub row: ReviewedRow,
    /// The places of the old result and of the new result in their files, if both are there and they differ.
    pub results: Option<[usize; 2]>,
}

/// A row of one file.
struct Entry {
    row: ReviewedRow,
    /// What the rows of two files are matched by.
    identity: Vec<String>,
    content: Content,
}

enum Content {
    /// The result at this place in the file.
    Result(usize),
    /// A member that has no result, and the reason.
    Refused(String),
    /// A statement whose truth is known, or else not. It has a key, and a value as JSON.
    Statement(&'static str, String, Option<bool>),
    /// A key that can only be compared as text, and its value as JSON.
    Text(&'static str, String),
}

impl Entry {
    fn new(name: String, content: Content) -> Self {
        Entry {
            identity: vec![name.clone()],
            row: ReviewedRow {
                name,
                values: None,
                change: Change::None,
                keys: Vec::new(),
            },
            content,
        }
    }
}

impl Content {
    /// The key under which a change of this content is reported, and its value.
    fn shown(&self) -> (&'static str, String) {
        match self {
            Content::Result(_) => ("result", "a result".into()),
            Content::Refused(why) => ("result", format!("the error {why}")),
            Content::Statement(key, value, _) | Content::Text(key, value) => (key, value.clone()),
        }
    }

    fn proves_something(&self) -> bool {
        !matches!(self, Content::Refused(_) | Content::Statement(_, _, None))
    }
}

impl ResultFile {
    /// The rows of this file, each beside the same row of a `new` file of the same kind; and then the rows that only the new
    /// file has.
    pub fn paired_with(&self, new: &ResultFile) -> Read<Vec<PairedRow>> {
        let mut new_entries: Vec<Option<Entry>> = new.entries()?.into_iter().map(Some).collect();
        let mut places: BTreeMap<Vec<String>, VecDeque<usize>> = BTreeMap::new();
        for (place, entry) in new_entries.iter().flatten().enumerate() {
            places
                .entry(entry.identity.clone())
                .or_default()
                .push_back(place);
        }
        let mut rows = Vec::new();
        for Entry {
            row,
            identity,
            content,
        } in self.entries()?
        {
            let place = places.get_mut(&identity).and_then(VecDeque::pop_front);
            let counterpart = place.and_then(|place| new_entries[place].take());
            rows.push(self.paired(
                new,
                row,
                [Some(content), counterpart.map(|own| own.content)],
            ));
        }
        rows.extend(
            new_entries
                .into_iter()
                .flatten()
                .map(|entry| self.paired(new, entry.row, [None, Some(entry.content)])),
        );
        Ok(rows)
    }

    fn paired(
        &self,
        new_file: &ResultFile,
        mut row: ReviewedRow,
        contents: [Option<Content>; 2],
    ) -> PairedRow {
        let [old, new] = contents
            .each_ref()
            .map(|own| own.as_ref().map(Content::shown));
        let [proved_before, proves_now] = contents
            .each_ref()
            .map(|own| own.as_ref().is_some_and(Content::proves_something));
        let change = match contents {
            [Some(Content::Result(i)), Some(Content::Result(j))] => {
                return PairedRow {
                    row,
                    results: (self.results[i].1 != new_file.results[j].1).then_some([i, j]),
                };
            }
            _ if old == new => return PairedRow { row, results: None },
            [
                Some(Content::Statement(_, _, old)),
                Some(Content::Statement(_, _, new)),
            ] => Change::of_fact(old, new),
            [Some(Content::Text(..)), Some(Content::Text(..))] => Change::OtherQuestion,
            _ => Change::of_strength(proved_before, proves_now),
        };
        let key = old
            .as_ref()
            .or(new.as_ref())
            .map_or("", |(key, _)| key)
            .into();
        let [old, new] = [old, new].map(|own| own.map(|(_, value)| value));
        row.add([ChangedKey {
            key,
            change: change.max(Change::Spelling),
            old,
            new,
            flaw: None,
        }]);
        PairedRow { row, results: None }
    }

    /// The keys in which the results at two places differ, given the `changes` of what they prove. Every other key whose JSON
    /// differs has changed only in its spelling.
    pub fn changed_keys(
        &self,
        new: &ResultFile,
        [i, j]: [usize; 2],
        changes: Vec<(String, Change)>,
    ) -> Vec<ChangedKey> {
        let results = [&self.results[i].1, &new.results[j].1];
        let mut keys: Vec<ChangedKey> = Vec::new();
        for (key, change) in changes {
            if keys
                .iter()
                .all(|own| (&own.key, own.change) != (&key, change))
            {
                let value = |result| {
                    Some(schema::at_path(result, &key))
                        .filter(|own| !own.is_null() && change != Change::Spelling)
                };
                let [old, new] = results.map(|result| value(result).map(|own| own.to_string()));
                keys.push(ChangedKey {
                    key,
                    change,
                    old,
                    new,
                    flaw: None,
                });
            }
        }
        // Between the answers to different questions, nothing is a matter of spelling.
        if keys.iter().all(|own| own.change != Change::OtherQuestion) {
            for key in results
                .iter()
                .filter_map(|result| result.as_object())
                .flat_map(|own| own.keys())
            {
                let is_named = |own: &ChangedKey| own.key.split(['.', '[']).next() == Some(key);
                if results[0].get(key) != results[1].get(key) && !keys.iter().any(is_named) {
                    keys.push(ChangedKey {
                        key: key.clone(),
                        change: Change::Spelling,
                        old: None,
                        new: None,
                        flaw: None,
                    });
                }
            }
        }
        keys
    }

    fn entries(&self) -> Read<Vec<Entry>> {
        let whole = Part::new("", Limits::RESULT);
        if schema::is_table(&self.outer) {
            return Ok(self.members(whole.shaped(&self.outer)?));
        }
        let results = || {
            self.paths()
                .enumerate()
                .map(|(place, path)| Entry::new(path.into(), Content::Result(place)))
        };
        Ok(match self.writer()? {
            Command::Check => claims(whole.under("files").shaped(&self.results[0].1["files"])?),
            Command::Verify => findings(&self.results[0].1),
            Command::Paper => {
                let text = |key: &'static str| {
                    Entry::new(
                        key.into(),
                        Content::Text(key, schema::at_path(&self.outer, key).to_string()),
                    )
                };
                let audit = claims(whole.under("audit").shaped(&self.outer["audit"])?);
                results()
                    .chain(audit)
                    .chain(["formulas", "runs.points"].map(text))
                    .collect()
            }
            _ => results().collect(),
        })
    }

    fn members(&self, table: schema::Table<Value>) -> Vec<Entry> {
        let places: BTreeMap<&str, usize> = self.paths().zip(0..).collect();
        let member = |(index, row): (usize, schema::Row<Value>)| {
            let content = match places.get(format!("rows[{index}].result").as_str()) {
                Some(&place) => Content::Result(place),
                None => Content::Refused(format!(
                    "{:?}",
                    row.error
                        .map(|own| own.message)
                        .unwrap_or_default()
                        .lines()
                        .next()
                        .unwrap_or_default()
                )),
            };
            let mut assignments: Vec<String> = row
                .values
                .iter()
                .map(|(name, value)| format!("{name}={value}"))
                .collect();
            let mut entry = Entry::new(assignments.join(", "), content);
            // The order of the parameters does not matter, nor do spaces.
            assignments.sort();
            entry.identity = assignments.iter().map(|own| own.replace(' ', "")).collect();
            entry.row.values = Some(row.values);
            entry
        };
        table.rows.into_iter().enumerate().map(member).collect()
    }
}

/// A row for each claim of an audit.
fn claims(files: Vec<AuditedFile>) -> Vec<Entry> {
    let mut entries = Vec::new();
    for file in files {
        for claim in file.claims {
            let is_true = (claim.verdict != ClaimVerdict::Unproved)
                .then_some(claim.verdict != ClaimVerdict::False);
            let content = Content::Statement(
                "verdict",
                serde_json::json!(claim.verdict).to_string(),
                is_true,
            );
            entries.push(Entry::new(
                format!("{}: {}", file.file, claim.name),
                content,
            ));
        }
    }
    entries
}

/// A row for each key that a report of `verify` has proved or refuted.
fn findings(report: &Value) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    for (list, is_true) in [("false", false), ("proved", true)] {
        for finding in report[list].as_array().into_iter().flatten() {
            let content = Content::Statement("finding", format!("{list:?}"), Some(is_true));
            entries.push(Entry::new(
                finding["field"].as_str().unwrap_or_default().into(),
                content,
            ));
        }
    }
    entries
}
