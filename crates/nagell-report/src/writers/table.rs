//! Tables with a row for each value of some parameters.
//!
//! JSON and CSV are written a row at a time. The other formats hold their rows back, in order to align the columns and to leave
//! out those that are empty. If the rows are too many for that, the first rows decide the layout.

use nagell_schema::{self as schema, Command, FORMAT, RowError};

use super::typesetting::Row;
use super::{html, latex, roots};
use crate::prose::{Inline, Prose};
use crate::tables::{ERROR, Member, Only, default_columns, formula_or_text};

/// The formats of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the format of that name")]
pub enum TableFormat {
    Text,
    Json,
    Latex,
    LatexFragment,
    Html,
    Csv,
}

const TITLE: &str = "A family, member by member";
/// A longer table of text is read while it grows, so its rows are not all held back.
const MOST_HELD_FOR_TEXT: u64 = 1000;
/// The rows of a longer table would take too much memory.
const MOST_HELD: u64 = 100_000;
/// This many rows decide the layout of a table that is not held back.
const SAMPLE: usize = 64;
/// A longer cell does not widen its column of text, since it would push all other rows apart.
const WIDEST_TEXT: usize = 60;

/// What a table is of, and how it is written.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    /// The table's format.
    pub format: TableFormat,
    /// The command that answers each row.
    pub command: Command,
    /// The parameters that vary.
    pub names: &'a [String],
    /// The columns that were asked for. If there are none, the table has the parameters and the default columns.
    pub columns: &'a [String],
}

/// A row that is ready to be written.
pub struct TableRow(Content);

enum Content {
    Json(String),
    Cells(Row),
}

impl<'a> Table<'a> {
    /// The columns that are shown or that some conditions test. There is no list if each row holds the whole result.
    pub fn needed_columns(&self, conditions: &'a [Only]) -> Option<Vec<&'a str>> {
        let mut columns: Vec<&str> = self.columns.iter().map(String::as_str).collect();
        if columns.is_empty() {
            columns.extend(default_columns(self.command));
        }
        columns.extend(conditions.iter().map(|only| only.column.as_str()));
        (self.format != TableFormat::Json).then_some(columns)
    }

    fn headings(&self) -> Vec<Prose> {
        let heading = |name: &String| {
            formula_or_text(name, &|own| {
                self.names.iter().any(|name| name == own) || own.len() == 1
            })
        };
        if !self.columns.is_empty() {
            return self.columns.iter().map(heading).collect();
        }
        let own = default_columns(self.command)
            .iter()
            .chain((self.format == TableFormat::Csv).then_some(&ERROR));
        self.names
            .iter()
            .map(heading)
            .chain(own.map(|&name| name.into()))
            .collect()
    }

    /// The row of one member.
    pub fn row(&self, member: &Member) -> TableRow {
        if self.format == TableFormat::Json {
            return TableRow(Content::Json(self.json(member)));
        }
        let mut row = if self.columns.is_empty() {
            self.default_row(member)
        } else {
            self.chosen_row(member)
        };
        if let Some(space) = member
            .outcome
            .as_ref()
            .ok()
            .and_then(|document| document.space())
            .filter(|_| self.format != TableFormat::Csv)
        {
            let roots = roots(space);
            for inline in row.cells.iter_mut().flat_map(|cell| &mut cell.0) {
                if let Inline::Math(formula) = inline {
                    *formula = formula.clone().replace(&roots);
                }
            }
        }
        TableRow(Content::Cells(row))
    }

    fn json(&self, member: &Member) -> String {
        let value = |name: &String| {
            (
                name.clone(),
                member.value(name).unwrap_or_default().to_string(),
            )
        };
        let cell = |column: &String| (column.clone(), member.cell(column).to_string());
        let row = schema::Row {
            values: self.names.iter().map(value).collect(),
            cells: (!self.columns.is_empty()).then(|| self.columns.iter().map(cell).collect()),
            result: member
                .outcome
                .as_ref()
                .ok()
                .map(|document| document.record()),
            error: member.outcome.as_ref().err().map(|refused| RowError {
                kind: refused.kind.into(),
                message: refused.message.to_string(),
            }),
        };
        serde_json::to_string(&row).expect("a row has only strings as keys")
    }

    fn default_row(&self, member: &Member) -> Row {
        let mut cells: Vec<Prose> = self.names.iter().map(|name| member.cell(name)).collect();
        cells.extend_from_slice(member.default_cells());
        if self.format != TableFormat::Csv {
            for (index, column) in default_columns(self.command).iter().enumerate() {
                if member
                    .outcome
                    .as_ref()
                    .is_ok_and(|own| own.says_nothing(column))
                {
                    cells[self.names.len() + index] = Prose::default();
                }
            }
            return Row {
                cells,
                across: member.refusal(),
            };
        }
        cells.resize(
            self.names.len() + default_columns(self.command).len(),
            Prose::default(),
        );
        cells.push(member.refusal().into());
        Row::of(&cells)
    }

    fn chosen_row(&self, member: &Member) -> Row {
        let mut row = Row {
            cells: self
                .columns
                .iter()
                .map(|column| member.cell(column))
                .collect(),
            across: None,
        };
        let is_parameter = |column: &String| member.value(column).is_some();
        let shows_refusal =
            self.format != TableFormat::Csv && !self.columns.iter().any(|column| column == ERROR);
        let first_result = self.columns.iter().position(|column| !is_parameter(column));
        if let Some((why, first)) = member.refusal().filter(|_| shows_refusal).zip(first_result) {
            if self.columns[first..].iter().any(is_parameter) {
                row.cells[first] = why;
            } else {
                row.cells.truncate(first);
                row.across = Some(why);
            }
        }
        row
    }
}

/// How the rows are written, once that is decided.
enum Layout {
    Json,
    Csv,
    /// The width of each column, in characters.
    Text(Vec<usize>),
    Latex(latex::Layout),
    Html,
}

/// Turns the rows of a table into text, in order.
pub struct TableWriter<'a> {
    table: Table<'a>,
    headings: Vec<Prose>,
    held: Vec<Row>,
    /// How many rows are held back at most.
    most_held: usize,
    layout: Option<Layout>,
    written: u64,
}

impl<'a> TableWriter<'a> {
    /// A writer of a table that has at most this many rows.
    pub fn new(table: Table<'a>, rows: u64) -> Self {
        let most_held = match table.format {
            TableFormat::Json | TableFormat::Csv => 0,
            TableFormat::Text if rows > MOST_HELD_FOR_TEXT => SAMPLE,
            _ if rows > MOST_HELD => SAMPLE,
            _ => usize::MAX,
        };
        TableWriter {
            table,
            headings: table.headings(),
            held: Vec::new(),
            most_held,
            layout: None,
            written: 0,
        }
    }

    /// Takes the next row, and returns the text that is ready.
    pub fn push(&mut self, TableRow(content): TableRow) -> String {
        let head = match content {
            Content::Cells(row) if self.layout.is_none() && self.held.len() < self.most_held => {
                self.held.push(row);
                return String::new();
            }
            _ => self.release(false),
        };
        self.written += 1;
        head + &match content {
            Content::Json(row) => format!("{}{row}\n", if self.written == 1 { " " } else { "," }),
            Content::Cells(row) => self.line(&row),
        }
    }

    /// Decides the layout, unless that has been done, and returns the head of the table with the rows that were held back.
    /// `are_all` says that no further row will come.
    pub fn release(&mut self, are_all: bool) -> String {
        if self.layout.is_some() {
            return String::new();
        }
        if are_all && self.table.columns.is_empty() && self.most_held > 0 {
            self.drop_empty_columns();
        }
        let (head, layout) = self.head_and_layout(are_all);
        self.layout = Some(layout);
        std::mem::take(&mut self.held)
            .iter()
            .fold(head, |text, row| text + &self.line(row))
    }

    /// The rest of the table.
    pub fn finish(mut self) -> String {
        let rest = self.release(true);
        rest + &match &self.layout {
            Some(Layout::Json) => "]}\n".into(),
            Some(Layout::Latex(layout)) if self.table.format == TableFormat::Latex => {
                [layout.foot(), latex::FOOT].concat()
            }
            Some(Layout::Latex(layout)) => layout.foot().into(),
            Some(Layout::Html) => "</table>\n</body>\n</html>\n".into(),
            _ => String::new(),
        }
    }

    fn drop_empty_columns(&mut self) {
        let results = || self.held.iter().filter(|row| row.across.is_none());
        let is_empty = |column: &usize| {
            results().count() > 0 && results().all(|row| row.cells[*column].is_empty())
        };
        let mut empty: Vec<usize> = (self.table.names.len()..self.headings.len())
            .filter(is_empty)
            .collect();
        if empty.len() + self.table.names.len() == self.headings.len() {
            // A refusal needs a column to stand in.
            empty.remove(0);
        }
        for &column in empty.iter().rev() {
            self.headings.remove(column);
            for row in self.held.iter_mut().filter(|row| row.across.is_none()) {
                row.cells.remove(column);
            }
        }
    }

    fn head_and_layout(&self, are_all: bool) -> (String, Layout) {
        let headings = Row::of(&self.headings);
        match self.table.format {
            TableFormat::Json => {
                // These are the keys of `nagell_schema::Table`, which cannot be written whole, since its rows are not there
                // yet.
                let command = serde_json::json!(self.table.command);
                (
                    format!("{{\"format\": {FORMAT}, \"command\": {command}, \"rows\": [\n"),
                    Layout::Json,
                )
            }
            TableFormat::Csv => (csv(&self.headings), Layout::Csv),
            TableFormat::Text => {
                let width = |column: usize| {
                    let cells = self
                        .held
                        .iter()
                        .chain([&headings])
                        .filter_map(|row| row.cells.get(column));
                    cells
                        .map(|cell| cell.to_string().chars().count())
                        .filter(|&own| own <= WIDEST_TEXT)
                        .max()
                        .unwrap_or(0)
                };
                let widths: Vec<usize> = (0..self.headings.len()).map(width).collect();
                (text(&headings, &widths), Layout::Text(widths))
            }
            TableFormat::Latex | TableFormat::LatexFragment => {
                let layout = latex::Layout::new(&self.headings, &self.held, are_all);
                let preamble = if self.table.format == TableFormat::Latex {
                    latex::head(TITLE)
                } else {
                    String::new()
                };
                (
                    preamble + &layout.head(&self.headings),
                    Layout::Latex(layout),
                )
            }
            TableFormat::Html => (
                html::head(TITLE) + &html::table_head(&self.headings),
                Layout::Html,
            ),
        }
    }

    fn line(&self, row: &Row) -> String {
        match &self.layout {
            Some(Layout::Text(widths)) => text(row, widths),
            Some(Layout::Latex(layout)) => layout.row(row),
            Some(Layout::Html) => html::table_row(row, self.headings.len()),
            Some(Layout::Csv | Layout::Json) | None => csv(&row.cells),
        }
    }
}

/// A line of text, with each cell padded to the width of its column.
fn text(row: &Row, widths: &[usize]) -> String {
    let padded = |(cell, width): (&Prose, &usize)| {
        format!(
            "{:width$}  ",
            cell.to_string().replace(char::is_control, " ")
        )
    };
    let line: String = row
        .cells
        .iter()
        .chain(&row.across)
        .zip(widths)
        .map(padded)
        .collect();
    line.trim_end().to_string() + "\n"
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
