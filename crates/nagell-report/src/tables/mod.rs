//! What a table of `--each` holds: its columns, the cells of a row, and the conditions that choose its rows.

mod only;
mod values;

use std::cell::OnceCell;

use nagell_schema::{Command, at_path, keys_below};
use serde_json::Value;

use crate::document::{Document, Extended};
use crate::documents::{
    DerivationDocument, FibresDocument, GroupDocument, ParametrisationDocument, SolutionsDocument,
    SpecialDocument,
};
use crate::prose::Prose;
pub use only::Only;
pub(crate) use values::formula_or_text;

/// The column that says why a row has no result.
pub const ERROR: &str = "error";

/// The columns that a command's table has after the parameters, unless others are asked for.
pub(crate) fn default_columns(command: Command) -> &'static [&'static str] {
    match command {
        Command::Derive => DerivationDocument::COLUMNS,
        Command::Solve => SolutionsDocument::COLUMNS,
        Command::Fibres => FibresDocument::COLUMNS,
        Command::Special => SpecialDocument::COLUMNS,
        Command::Group => GroupDocument::COLUMNS,
        Command::Parametrise => ParametrisationDocument::COLUMNS,
        _ => &[],
    }
}

/// Refuses a name that is no column of a command's table, with the names that could stand in its place. A key below another
/// key is named as in `invariants.j`.
pub fn require_column(
    command: Command,
    parameters: &[String],
    name: &str,
) -> Result<(), Vec<String>> {
    let further: &[&str] = match command {
        Command::Solve => &["model", "generator", "count", ERROR],
        Command::Parametrise => &[ERROR],
        _ => &["model", ERROR],
    };
    let mut choices = parameters.to_vec();
    choices.extend(
        default_columns(command)
            .iter()
            .chain(further)
            .map(|own| own.to_string()),
    );
    if choices.iter().any(|own| own == name) {
        return Ok(());
    }
    let path: Vec<&str> = name.split('.').collect();
    for (depth, key) in path.iter().enumerate() {
        let Some(keys) = keys_below(command, &path[..depth]) else {
            return Ok(());
        };
        if !keys.iter().any(|own| own == key) {
            if depth > 0 {
                choices = vec![path[..depth].join(".")];
            }
            for full in keys
                .iter()
                .map(|own| [&path[..depth], &[own.as_str()]].concat().join("."))
            {
                if !choices.contains(&full) {
                    choices.push(full);
                }
            }
            return Err(choices);
        }
    }
    Ok(())
}

/// Why a member of a family has no result.
pub struct Refused {
    /// The kind of error, as the JSON names it.
    pub kind: &'static str,
    /// What is wrong.
    pub message: Prose,
}

/// One member of a family, from which the cells of its row are taken.
pub struct Member<'a> {
    command: Command,
    /// The name and the value of each parameter that has a value.
    pub(crate) values: &'a [(String, String)],
    pub(crate) outcome: Result<&'a dyn Document, Refused>,
    /// The default cells and the JSON are each written out only if a column needs them.
    default_cells: OnceCell<Vec<Prose>>,
    json: OnceCell<Value>,
}

impl<'a> Member<'a> {
    /// The member with these values, and its result from a command.
    pub fn new(
        command: Command,
        values: &'a [(String, String)],
        outcome: Result<&'a dyn Document, Refused>,
    ) -> Self {
        Member {
            command,
            values,
            outcome,
            default_cells: OnceCell::new(),
            json: OnceCell::new(),
        }
    }

    /// The value of the parameter with this name, if there is one.
    pub(crate) fn value(&self, name: &str) -> Option<&str> {
        self.values
            .iter()
            .find(|(own, _)| own == name)
            .map(|(_, value)| value.as_str())
    }

    /// The first line of the message, if the member was refused.
    pub(crate) fn refusal(&self) -> Option<Prose> {
        Some(self.outcome.as_ref().err()?.message.first_line())
    }

    /// The cells of the default columns, after the parameters.
    pub(crate) fn default_cells(&self) -> &[Prose] {
        self.default_cells.get_or_init(|| {
            self.outcome
                .as_ref()
                .map(|document| document.cells())
                .unwrap_or_default()
        })
    }

    fn json(&self) -> &Value {
        self.json.get_or_init(|| match &self.outcome {
            Ok(document) => {
                serde_json::to_value(document.record()).expect("a record has only strings as keys")
            }
            Err(_) => Value::Null,
        })
    }

    /// What the JSON has under the key that a column names.
    fn key(&self, column: &str) -> Value {
        at_path(self.json(), column)
    }

    /// The cell of a column that was asked for by name.
    pub(crate) fn cell(&self, column: &str) -> Prose {
        if let Some(value) = self.value(column) {
            return formula_or_text(value, &|_| true);
        }
        let document = match &self.outcome {
            Ok(document) if column != ERROR => document,
            _ => return self.refusal().filter(|_| column == ERROR).into(),
        };
        let place = default_columns(self.command)
            .iter()
            .position(|own| *own == column);
        document
            .named_cell(column)
            .or_else(|| Some(self.default_cells()[place?].clone()))
            .unwrap_or_else(|| values::spelt(&self.key(column), self.json()))
    }

    fn bounds(&self, column: &str) -> Option<[Extended; 2]> {
        self.outcome
            .as_ref()
            .ok()
            .filter(|_| self.value(column).is_none())?
            .bounds(column)
    }
}
