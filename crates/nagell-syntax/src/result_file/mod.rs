//! Saved results of `--format json`, format 1.
//!
//! serde reads the JSON into the structs of `nagell-schema`. The files here then read each formula in those structs, in
//! the ring that the result describes. A file may hold several results, as a table does, and each is read on its own.

mod checked_keys;
mod comparison;
mod curve;
mod derivation;
mod fibres;
mod group;
mod pairing;
mod parametrisation;
mod part;
mod points;
mod solutions;
mod special;
mod steps;

use nagell_core::saved::SavedResult;
use nagell_schema::{self as schema, Command};
use serde_json::Value;

use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::Limits;
use crate::source::Text;
pub use pairing::PairedRow;
use part::{Part, Read};

/// A file of one saved result or of several, whose formulas have not been read yet.
#[derive(Clone, Debug)]
pub struct ResultFile {
    /// Each result with its path in the file. The path is empty if the file is one result.
    results: Vec<(String, Value)>,
    /// The JSON around the results, with null in their places.
    outer: Value,
    /// The command that must have written each result, if the file is a table that names one.
    command: Option<Command>,
    /// The keys outside of the results that `verify` does not check.
    pub unread_keys: Vec<String>,
}

impl ResultFile {
    /// Parses a file, and finds the results in it.
    pub fn open(file: &Text) -> Read<Self> {
        let mut json = parse(file)?;
        let whole = Part::new("", Limits::RESULT);
        whole.require_format(&json)?;
        let mut opened = ResultFile {
            results: Vec::new(),
            outer: Value::Null,
            command: None,
            unread_keys: Vec::new(),
        };
        if schema::is_table(&json) {
            opened.take_results(&mut json, "rows", "result");
            let table: schema::Table<Value> = whole.shaped(&json)?;
            opened.unread_keys = schema::unread_keys(&json, &table, checked_keys::TABLE);
            opened.command = table.command;
        } else if whole.command_of(&json)? == Command::Paper {
            let paper: schema::Paper = whole.shaped(&json)?;
            for (list, key) in [
                ("runs", "result"),
                ("families", "fibres"),
                ("families", "solve"),
                ("families", "special"),
            ] {
                opened.take_results(&mut json, list, key);
            }
            opened.unread_keys = schema::unread_keys(&json, &paper, checked_keys::PAPER);
        } else {
            opened.results.push((String::new(), json.take()));
        }
        opened.outer = json;
        Ok(opened)
    }

    /// Takes the result under a key out of each entry of a list, and leaves null in its place.
    fn take_results(&mut self, json: &mut Value, list: &str, key: &str) {
        let entries = json.get_mut(list).and_then(Value::as_array_mut);
        for (index, entry) in entries.into_iter().flatten().enumerate() {
            if let Some(result) = entry.get_mut(key).filter(|result| !result.is_null()) {
                self.results
                    .push((format!("{list}[{index}].{key}"), result.take()));
            }
        }
    }

    /// Whether the file is one result, and not a table or a paper.
    pub fn is_single(&self) -> bool {
        matches!(&self.results[..], [(path, _)] if path.is_empty())
    }

    /// Whether the file is one result that holds one curve of genus one.
    pub fn holds_one_curve(&self) -> bool {
        use Command::*;
        self.is_single()
            && matches!(
                self.writer(),
                Ok(Derive | Solve | Fibres | Special | Group | Map | Points)
            )
    }

    /// Whether two files were written by the same command, and both are tables or both are not.
    pub fn is_like(&self, other: &ResultFile) -> Read<bool> {
        let (own, theirs) = (self.writer()?, other.writer()?);
        // A table of release 0.3 names its command only by its results.
        let is_told = |file: &ResultFile| !file.results.is_empty() || file.command.is_some();
        Ok(
            schema::is_table(&self.outer) == schema::is_table(&other.outer)
                && (own == theirs || !is_told(self) || !is_told(other)),
        )
    }

    /// The command that wrote the file.
    fn writer(&self) -> Read<Command> {
        let whole = Part::new("", Limits::RESULT);
        match self.results.first() {
            Some((_, first))
                if self.command.is_none()
                    && (self.is_single() || schema::is_table(&self.outer)) =>
            {
                whole.command_of(first)
            }
            _ => whole.command_of(&self.outer),
        }
    }

    /// The path of each result in the file.
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.results.iter().map(|(path, _)| path.as_str())
    }

    /// Reads the result at this place among [`ResultFile::paths`].
    pub fn read(&self, index: usize, limits: Limits) -> Read<SavedResult> {
        let (path, json) = &self.results[index];
        let part = Part::new(path, limits);
        part.require_format(json)?;
        let command = part.command_of(json)?;
        if self.command.is_some_and(|own| own != command) {
            return Err(part.expected("command", "the command that wrote the table"));
        }
        match command {
            Command::Derive => derivation::read(&part, json),
            Command::Solve => solutions::read(&part, json),
            Command::Fibres => fibres::read(&part, json),
            Command::Parametrise => parametrisation::read(&part, json),
            Command::Special => special::read(&part, json),
            Command::Group => group::read(&part, json),
            Command::Compare if json["first"].is_null() && !json["review"].is_null() => {
                Err(no_mathematics("`compare` on two saved files"))
            }
            Command::Compare => comparison::read(&part, json),
            Command::Map | Command::Points => points::read(&part, json),
            Command::Paper => Err(part.expected("command", "a command that writes one result")),
            Command::Check | Command::Verify => Err(no_mathematics("`check` or `verify`")),
            Command::Regenerate => Err(no_mathematics("`regenerate`")),
        }
    }
}

fn no_mathematics(command: &str) -> Diagnostic {
    Diagnostic::new(
        Fault::Unreadable,
        format!("this is a report of {command}, which holds no mathematics to prove"),
    )
    .hint("run that command again on its own files")
}

fn parse(file: &Text) -> Read<Value> {
    serde_json::from_str(file.as_str()).map_err(|error| {
        let earlier_lines = file
            .as_str()
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1));
        let offset = earlier_lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let diagnostic = file
            .part(offset..offset + 1)
            .error(format!("this is not valid JSON: {error}"));
        if error.to_string().contains("recursion") {
            diagnostic.because(Fault::Limit)
        } else {
            diagnostic
        }
    })
}
