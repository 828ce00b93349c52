//! Tables with a row for each value of some parameters. They are written a row at a time.

use nagell_schema::{Command, FORMAT, Row, RowError};

use super::markup::escape;
use super::{html, latex};
use crate::document::Document;
use crate::prose::Prose;

/// The formats of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the format of that name")]
pub enum TableFormat {
    Text,
    Json,
    Latex,
    Html,
    Csv,
}

/// A row's result; or the kind of its error, and the message.
pub type Outcome<'a> = Result<&'a dyn Document, (&'a str, String)>;

/// The width of a column of text, unless a cell needs more. It is fixed, because the first row is written before any
/// later row is known.
const WIDTH: usize = 9;
const TITLE: &str = "A family, member by member";

/// A table to write.
pub struct Table<'a> {
    /// The table's format.
    pub format: TableFormat,
    /// The command that answers each row.
    pub command: Command,
    /// The parameters that vary.
    pub names: &'a [String],
    /// The headings of a result's cells.
    pub columns: &'a [&'a str],
}

impl Table<'_> {
    /// What comes before the rows.
    pub fn head(&self) -> String {
        let headings: Vec<Prose> = self
            .names
            .iter()
            .map(Prose::from)
            .chain(self.columns.iter().map(|&name| name.into()))
            .collect();
        match self.format {
            TableFormat::Json => {
                // These are the keys of `nagell_schema::Table`, which cannot be written whole, since its rows are not
                // there yet.
                let command = serde_json::json!(self.command);
                format!("{{\"format\": {FORMAT}, \"command\": {command}, \"rows\": [\n")
            }
            TableFormat::Csv => csv(&[headings, vec!["error".into()]].concat()),
            TableFormat::Text => self.line(&headings, None),
            TableFormat::Latex => {
                let share = 0.8 / self.columns.len() as f64;
                let wide = format!("p{{{share:.2}\\linewidth}}").repeat(self.columns.len());
                format!(
                    "\\documentclass{{article}}\n\\usepackage[landscape,margin=15mm]{{geometry}}\n\\usepackage{{longtable}}\n\
                     \\begin{{document}}\n\\begin{{longtable}}{{{}{wide}}}\n{}\\hline\\endhead\n",
                    "r".repeat(self.names.len()),
                    self.line(&headings, None)
                )
            }
            TableFormat::Html => format!(
                "{}{}{}",
                html::head(TITLE),
                html::TABLE,
                self.line(&headings, None).replace("td>", "th>")
            ),
        }
    }

    /// The row with this number, from 0.
    pub fn row(&self, number: u64, values: &[String], outcome: Outcome) -> String {
        if self.format == TableFormat::Json {
            let row = Row {
                values: self
                    .names
                    .iter()
                    .cloned()
                    .zip(values.iter().cloned())
                    .collect(),
                result: outcome.as_ref().ok().map(|document| document.record()),
                error: outcome.err().map(|(kind, message)| RowError {
                    kind: kind.into(),
                    message,
                }),
            };
            let row = serde_json::to_string(&row).expect("a row has only strings as keys");
            return format!("{}{row}\n", if number == 0 { " " } else { "," });
        }
        let mut cells: Vec<Prose> = values.iter().map(Prose::from).collect();
        cells.extend(outcome.iter().flat_map(|document| document.cells()));
        let refusal = outcome
            .err()
            .map(|(_, message)| Prose::from(message.lines().next()));
        if self.format == TableFormat::Csv {
            cells.resize(self.names.len() + self.columns.len(), Prose::default());
            cells.push(refusal.into());
            return csv(&cells);
        }
        self.line(&cells, refusal)
    }

    /// What comes after the rows.
    pub fn foot(&self) -> &'static str {
        match self.format {
            TableFormat::Json => "]}\n",
            TableFormat::Latex => "\\end{longtable}\n\\end{document}\n",
            TableFormat::Html => "</table>\n</body>\n</html>\n",
            TableFormat::Text | TableFormat::Csv => "",
        }
    }

    /// One line of the table: some cells, and then any refusal, which spans the columns of the result.
    fn line(&self, cells: &[Prose], refusal: Option<Prose>) -> String {
        let span = self.columns.len();
        match self.format {
            TableFormat::Latex => {
                let across = refusal.map(|why| {
                    format!(
                        "\\multicolumn{{{span}}}{{p{{0.8\\linewidth}}}}{{{}}}",
                        latex::running(&why)
                    )
                });
                let own = cells.iter().enumerate().map(|(index, cell)| {
                    format!(
                        "{}{}",
                        if index < self.names.len() {
                            "{}"
                        } else {
                            "\\raggedright "
                        },
                        latex::running(cell)
                    )
                });
                own.chain(across).collect::<Vec<_>>().join(" & ") + " \\tabularnewline\n"
            }
            TableFormat::Html => {
                let across = refusal
                    .map(|why| format!("<td colspan=\"{span}\">{}</td>", escape(&why.to_string())));
                let own = cells
                    .iter()
                    .map(|cell| format!("<td>{}</td>", html::running(cell)));
                format!("<tr>{}</tr>\n", own.chain(across).collect::<String>())
            }
            _ => {
                let padded = |cell: &Prose| {
                    format!(
                        "{:WIDTH$}  ",
                        cell.to_string().replace(char::is_control, " ")
                    )
                };
                cells
                    .iter()
                    .chain(&refusal)
                    .map(padded)
                    .collect::<String>()
                    .trim_end()
                    .to_string()
                    + "\n"
            }
        }
    }
}

/// A line of CSV. A spreadsheet would evaluate a cell that begins like a formula, so such a cell gets a leading
/// apostrophe.
fn csv(cells: &[Prose]) -> String {
    let cell = |prose: &Prose| {
        let text = prose.to_string().replace(char::is_control, " ");
        let is_integer = text
            .strip_prefix('-')
            .is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|c| c.is_ascii_digit()));
        let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) && !is_integer {
            "'"
        } else {
            ""
        };
        if text.contains([',', '"', ';']) {
            format!("\"{guard}{}\"", text.replace('"', "\"\""))
        } else {
            format!("{guard}{text}")
        }
    };
    cells.iter().map(cell).collect::<Vec<_>>().join(",") + "\n"
}
