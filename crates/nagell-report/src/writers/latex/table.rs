//! Tables in the style of booktabs, with columns that fit the page.

use super::super::typesetting::Row;
use super::LINE;
use super::running::{least_width, running, width};
use crate::prose::Prose;

/// The space between two columns, in em.
const GAP: f64 = 1.0;
/// A cell of a paragraph column may overshoot its longest run by a sign and a bracket, in em.
const OVERSHOOT: f64 = 2.0;
/// A table with more lines than this may be broken across pages. A shorter table can stand in a float.
const MOST_LINES: f64 = 32.0;
/// The commands for the sizes of type, each with the width of its em as a share of the normal em.
const SIZES: [(&str, f64); 4] = [
    ("", 1.0),
    ("\\small", 0.93),
    ("\\footnotesize", 0.86),
    ("\\scriptsize", 0.8),
];

/// How one column is set.
enum Column {
    /// Each cell is on one line, flush left.
    Left,
    /// Each cell is an integer, flush right.
    Right,
    /// Each cell is a paragraph.
    Paragraph,
}

/// The measures of a table.
pub(in super::super) struct Layout {
    /// Each column, with its width.
    columns: Vec<(Column, f64)>,
    size: &'static str,
    /// The width of the page, in the em of that size.
    line: f64,
    is_long: bool,
    /// Whether some row has several lines, so that the rows must be set apart.
    is_spaced: bool,
}

impl Layout {
    /// The layout that suits some rows. Unless they `are_all`, it fills the page, so that later rows fit too.
    pub fn new(headings: &[Prose], rows: &[Row], are_all: bool) -> Self {
        let cells = |column: usize| rows.iter().filter_map(move |row| row.cells.get(column));
        let widest = |measure: fn(&Prose) -> f64| -> Vec<f64> {
            (0..headings.len())
                .map(|column| {
                    cells(column)
                        .chain([&headings[column]])
                        .map(measure)
                        .fold(1.0, f64::max)
                })
                .collect()
        };
        let (natural, least) = (widest(width), widest(least_width));
        let gaps = GAP * (headings.len() - 1) as f64;
        // Smaller type is used if it saves a column from being broken, or if nothing else fits.
        let fits =
            |widths: &[f64], (_, em): &(&str, f64)| widths.iter().sum::<f64>() + gaps <= LINE / em;
        let unbroken = SIZES[..2].iter().find(|size| fits(&natural, size));
        let (size, em) = *unbroken
            .or(SIZES[1..].iter().find(|size| fits(&least, size)))
            .unwrap_or(&SIZES[3]);
        let widths = shared_out(LINE / em - gaps, &natural, &least, are_all);
        let column = |index: usize| match widths[index] {
            own if own < natural[index] || !are_all => (Column::Paragraph, own),
            own if cells(index).all(is_integer) => (Column::Right, own),
            own => (Column::Left, own),
        };
        let lines_of = |row: &Row| {
            row.cells
                .iter()
                .zip(&widths)
                .map(|(cell, own)| (width(cell) / own).ceil())
                .fold(1.0, f64::max)
        };
        Layout {
            columns: (0..headings.len()).map(column).collect(),
            size,
            line: LINE / em,
            is_spaced: rows.iter().any(|row| lines_of(row) > 1.0),
            is_long: !are_all || rows.iter().map(lines_of).sum::<f64>() > MOST_LINES,
        }
    }

    /// What comes before the rows.
    pub fn head(&self, headings: &[Prose]) -> String {
        let specification = |(column, width): &(Column, f64)| match column {
            Column::Left => "l".into(),
            Column::Right => "r".into(),
            Column::Paragraph => format!("p{{{width:.1}em}}"),
        };
        let columns: String = self.columns.iter().map(specification).collect();
        let (settings, headings) = (
            format!("{}\\setlength{{\\tabcolsep}}{{{}em}}", self.size, GAP / 2.0),
            self.line(&Row::of(headings)),
        );
        if self.is_long {
            format!(
                "\\begingroup{settings}\n\\begin{{longtable}}{{@{{}}{columns}@{{}}}}\n\\toprule\n{headings}\\midrule\n\\endhead\n\\bottomrule\n\\endfoot\n"
            )
        } else {
            format!(
                "\\begin{{center}}{settings}\n\\begin{{tabular}}{{@{{}}{columns}@{{}}}}\n\\toprule\n{headings}\\midrule\n"
            )
        }
    }

    /// One row of the body.
    pub fn row(&self, row: &Row) -> String {
        self.line(row)
            + if self.is_spaced {
                "\\addlinespace[4pt]\n"
            } else {
                ""
            }
    }

    fn line(&self, Row { cells, across }: &Row) -> String {
        let paragraph = |prose: &Prose, width: f64| {
            format!(
                "\\raggedright {}",
                running(prose, (width - OVERSHOOT).max(width / 2.0))
            )
        };
        let cell = |(prose, (column, own)): (&Prose, &(Column, f64))| match column {
            Column::Paragraph if width(prose) > *own => paragraph(prose, *own),
            _ => running(prose, f64::INFINITY),
        };
        let mut texts: Vec<String> = cells.iter().zip(&self.columns).map(cell).collect();
        if let Some(prose) = across {
            let before: f64 = self.columns[..cells.len()]
                .iter()
                .map(|(_, width)| width + GAP)
                .sum();
            let (span, own) = (
                self.columns.len() - cells.len(),
                width(prose).min(self.line - before),
            );
            texts.push(format!(
                "\\multicolumn{{{span}}}{{p{{{own:.1}em}}@{{}}}}{{{}}}",
                paragraph(prose, own)
            ));
        }
        // In a ragged last cell, two backslashes would only break the line.
        let is_ragged = across.is_none()
            && texts
                .last()
                .is_some_and(|text| text.starts_with("\\raggedright"));
        format!(
            "{} {}\n",
            texts.join(" & "),
            if is_ragged {
                "\\tabularnewline"
            } else {
                "\\\\"
            }
        )
    }

    /// What comes after the rows.
    pub fn foot(&self) -> &'static str {
        if self.is_long {
            "\\end{longtable}\n\\endgroup\n"
        } else {
            "\\bottomrule\n\\end{tabular}\n\\end{center}\n"
        }
    }
}

fn is_integer(cell: &Prose) -> bool {
    cell.to_string()
        .trim_start_matches('-')
        .bytes()
        .all(|c| c.is_ascii_digit())
}

/// The width of each column, given the `room` for all. Every column gets its least width. The columns that lack least of
/// their natural widths then get those, and the others share the rest. Room that is left over is used unless the widths `are_final`.
fn shared_out(room: f64, natural: &[f64], least: &[f64], are_final: bool) -> Vec<f64> {
    let (mut widths, mut spare) = (least.to_vec(), room - least.iter().sum::<f64>());
    let mut order: Vec<usize> = (0..widths.len()).collect();
    order.sort_by(|&a, &b| (natural[a] - least[a]).total_cmp(&(natural[b] - least[b])));
    for (done, &column) in order.iter().enumerate() {
        let share = spare / (order.len() - done) as f64;
        widths[column] = natural[column].min(least[column] + share);
        spare -= widths[column] - least[column];
    }
    let extra = if are_final {
        0.0
    } else {
        spare / widths.len() as f64
    };
    widths
        .iter()
        .map(|width| (width + extra).max(1.0))
        .collect()
}
