//! Problem files.

use crate::diagnostic::Diagnostic;
use crate::source::Text;
use crate::statement::Statement;
use crate::table::{Table, Value, with_plain_spaces};

/// The parts of a problem file.
pub fn read_problem(file: &Text) -> Result<Statement, Diagnostic> {
    statement(&Table::parse(&with_plain_spaces(file))?)
}

pub(crate) fn statement(table: &Table) -> Result<Statement, Diagnostic> {
    table.allow(&[
        "equations",
        "variables",
        "parameters",
        "point",
        "modulus",
        "relations",
        "given",
        "set",
    ])?;
    let optional = |key: &str| table.get(key).map_or(Ok(Vec::new()), |value| value.texts());
    let names = |key: &str| Ok(optional(key)?.iter().flat_map(Text::split_list).collect());
    Ok(Statement {
        equations: table.require("equations")?.texts()?,
        variables: names("variables")?,
        parameters: names("parameters")?,
        point: optional("point")?,
        modulus: table.get("modulus").map(|value| value.text()).transpose()?,
        relations: optional("relations")?,
        given: optional("given")?,
        set: assignments(table)?,
        ..Statement::default()
    })
}

/// The assignments in the table under the key `set`, as `--set` takes them.
pub(crate) fn assignments(table: &Table) -> Result<Vec<Text>, Diagnostic> {
    let Some(set) = table.get("set") else {
        return Ok(Vec::new());
    };
    let values = set
        .table()
        .map_err(|error| error.hint("as in set = { m = \"k\", l = 2 }"))?;
    let assignment = |(name, value): &(Text, Value)| {
        let origin = format!("`set` in line {} of {}", name.position()[0], name.origin());
        Ok(Text::new(
            &origin,
            &format!("{}={}", name.as_str(), value.text()?.as_str()),
        ))
    };
    values.entries().iter().map(assignment).collect()
}
