//! LaTeX that is fit to print: a standalone document, or its body alone as a fragment to `\input`.
//!
//! The body uses amsmath, amssymb, booktabs and longtable, and defines no macro. `atoms` measures a formula, `displays` breaks
//! it into lines, `denominators` names what its quotients share, `running` sets text, and `table` sets tables.

mod atoms;
mod denominators;
mod displays;
mod running;
mod table;

use std::collections::BTreeSet;

use nagell_poly::{Formula, Piece};

use super::typesetting::{Row, symbol};
use crate::document::Block;
use crate::prose::Prose;
use denominators::with_named_denominators;
use displays::aligned;
use running::{LONGEST_RUN, escape, running};
pub(super) use table::Layout;

/// The width of a line, in em. The classes `article` and `amsart` have at least this much, in every size of type.
const LINE: f64 = 32.0;

/// What a standalone document has before its body.
pub(super) fn head(title: &str) -> String {
    format!(
        "\\documentclass[11pt]{{article}}\n\\usepackage{{amsmath,amssymb,booktabs,longtable}}\n\
         \\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{1ex}}\n\
         \\begin{{document}}\n\\section*{{{}}}\n",
        escape(title, LONGEST_RUN)
    )
}

/// What a standalone document has after its body.
pub(super) const FOOT: &str = "\\end{document}\n";

/// The body of a document. Its settings end with it, so that they change nothing in a document that inputs it.
pub(super) fn body(mut blocks: Vec<Block>) -> String {
    let taken = letters_in(&mut blocks);
    let mut out = String::from(
        "\\begingroup\n\\allowdisplaybreaks\n\\setlength{\\emergencystretch}{\\linewidth}\n",
    );
    let mut follows_heading = false;
    for block in &blocks {
        out += &match block {
            Block::Heading(level, text) => {
                let command = if *level == 1 {
                    "subsection"
                } else {
                    "subsubsection"
                };
                format!("\n\\{command}*{{{}}}\n", escape(text, LONGEST_RUN))
            }
            Block::Paragraph(prose) => paragraph(prose),
            Block::Line(text) => paragraph(&text.into()),
            Block::Verbatim(text) => {
                let lines: String = text
                    .lines()
                    .map(|line| format!("\\mbox{{}}{}\\par\n", escape(line, LONGEST_RUN)))
                    .collect();
                format!(
                    "\n\\begin{{flushleft}}\\ttfamily\\small\\setlength{{\\parskip}}{{0pt}}\n{lines}\\end{{flushleft}}\n"
                )
            }
            // A display would leave an empty line under a heading.
            Block::Formulas(formulas) | Block::Numbered(formulas) if follows_heading => {
                format!(
                    "\\nopagebreak\\vspace{{-\\baselineskip}}\n{}",
                    display(formulas, &taken)
                )
            }
            Block::Formulas(formulas) | Block::Numbered(formulas) => display(formulas, &taken),
            Block::Items(items) => list(items),
            Block::Table(headings, rows) => {
                let rows: Vec<Row> = rows.iter().map(|cells| Row::of(cells)).collect();
                let layout = Layout::new(headings, &rows, true);
                let lines: String = rows.iter().map(|row| layout.row(row)).collect();
                format!("\n{}{lines}{}", layout.head(headings), layout.foot())
            }
            Block::Figures(..) => String::new(),
        };
        follows_heading = matches!(block, Block::Heading(..));
    }
    out + "\n\\par\\endgroup\n"
}

/// One formula on one line, for mathematics mode.
pub(super) fn one_line(formula: &Formula) -> String {
    atoms::tex(&atoms::atoms(formula, LINE)).trim_end().into()
}

/// The letters with which the names in some blocks begin.
fn letters_in(blocks: &mut [Block]) -> BTreeSet<String> {
    fn add(formula: &Formula, letters: &mut BTreeSet<String>) {
        formula.walk(|piece| match piece {
            Piece::Name(name) if !letters.contains(symbol(name).stem) => {
                _ = letters.insert(symbol(name).stem.into())
            }
            Piece::Root(_, radicand) => add(radicand, letters),
            _ => {}
        });
    }
    let mut letters = BTreeSet::new();
    blocks
        .iter_mut()
        .flat_map(Block::formulas)
        .for_each(|formula| add(formula, &mut letters));
    letters
}

fn paragraph(prose: &Prose) -> String {
    match running(prose, LONGEST_RUN).trim() {
        "" => String::new(),
        text => format!("\n{text}\n"),
    }
}

fn display(formulas: &[Formula], taken: &BTreeSet<String>) -> String {
    match with_named_denominators(formulas, taken) {
        [formulas, definitions] if definitions.is_empty() => aligned(&formulas),
        [formulas, definitions] => {
            format!("{}where\n{}", aligned(&formulas), aligned(&definitions))
        }
    }
}

fn list(items: &[Prose]) -> String {
    let texts = items
        .iter()
        .map(|item| running(item, LONGEST_RUN))
        .filter(|text| !text.is_empty());
    // The default bullet needs a font that a small installation lacks.
    let lines: String = texts
        .map(|text| format!("\\item[$\\bullet$] {}\n", text.trim()))
        .collect();
    if lines.is_empty() {
        return lines;
    }
    format!(
        "\n\\begin{{itemize}}\\raggedright\\setlength{{\\itemsep}}{{0pt}}\n{lines}\\end{{itemize}}\n"
    )
}
