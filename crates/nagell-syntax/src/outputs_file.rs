//! The file of `regenerate`, format 1, which lists the outputs of a paper. `docs/snapshots.md` describes it.

use nagell_report::Prose;

use crate::diagnostic::Diagnostic;
use crate::source::Text;
use crate::table::{Table, with_plain_spaces};

/// A file to write, and the arguments of the command that writes it.
#[derive(Clone, Debug)]
pub struct ListedOutput {
    /// The path of the file.
    pub file: Text,
    /// The arguments, of which the first names the command.
    pub run: Vec<String>,
    /// Where the arguments are listed.
    run_place: Text,
}

impl ListedOutput {
    /// An error at the path.
    pub fn error_in_file(&self, message: impl Into<Prose>) -> Diagnostic {
        self.file.error(message)
    }

    /// An error at the arguments.
    pub fn error_in_run(&self, message: impl Into<Prose>) -> Diagnostic {
        self.run_place.error(message)
    }
}

/// Reads the list of outputs.
pub fn read_outputs(file: &Text) -> Result<Vec<ListedOutput>, Diagnostic> {
    let file = with_plain_spaces(file);
    let table = Table::parse(&file)?;
    table.require_format("a list of outputs")?;
    table.allow(&["format", "output"])?;
    let outputs = table
        .require("output")
        .map_err(|error| error.hint("head each output with [[output]]"))?
        .tables()?;
    if outputs.is_empty() {
        return Err(table.place.error("the file lists no output"));
    }
    outputs.iter().map(output).collect()
}

fn output(table: &Table) -> Result<ListedOutput, Diagnostic> {
    table.allow(&["file", "run"])?;
    let run = table.require("run")?;
    if run.items().is_none_or(|mut items| items.next().is_none()) {
        let error = run
            .place()
            .error("expected a list of arguments, since no shell splits them");
        return Err(error.hint("as in run = [\"solve\", \"y^2 = x^3 + 17\", \"--integers\"]"));
    }
    Ok(ListedOutput {
        file: table.require("file")?.text()?,
        run: run
            .texts()?
            .iter()
            .map(|text| text.as_str().into())
            .collect(),
        run_place: run.place(),
    })
}
