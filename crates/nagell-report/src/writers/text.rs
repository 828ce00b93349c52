//! Text for a terminal. Formulas stay plain infix, so that they can be pasted back.

use nagell_poly::{Formula, Piece};

use crate::document::Block;
use crate::prose::{Inline, Prose};

const COLUMNS: usize = 100;

/// Text that is never broken, with the cost of breaking the line before it.
struct Word {
    text: String,
    is_spaced: bool,
    cost: i64,
}

pub(super) fn write(blocks: &[Block]) -> String {
    let mut paragraphs = Vec::new();
    for block in blocks {
        paragraphs.push(match block {
            Block::Heading(level, text) => {
                let underline =
                    (if *level == 1 { "=" } else { "-" }).repeat(text.chars().count().min(COLUMNS));
                format!("{}\n{underline}\n", printable(text))
            }
            Block::Paragraph(prose) => wrap(&running(prose), "", ""),
            Block::Line(text) => printable(text) + "\n",
            Block::Verbatim(text) => text.lines().map(|line| printable(line) + "\n").collect(),
            Block::Formulas(formulas) | Block::Numbered(formulas) => formulas
                .iter()
                .map(|formula| wrap(&terms(formula, 0), "    ", "        "))
                .collect(),
            Block::Items(items) => items
                .iter()
                .map(|item| wrap(&running(item), "  - ", "      "))
                .collect(),
            Block::Table(headings, rows) => table(headings, rows),
            Block::Figures(..) => continue,
        });
    }
    paragraphs.join("\n")
}

/// A table whose columns are aligned, if they fit on a line. Otherwise the second cell of each row is never broken, so
/// that it can be pasted, and each later cell goes below it, after its heading.
fn table(headings: &[Prose], rows: &[Vec<Prose>]) -> String {
    let on_one_line = |cell: &Prose| joined(&running(cell));
    let headings: &[String] = &headings.iter().map(on_one_line).collect::<Vec<_>>();
    let cells: Vec<Vec<String>> = rows
        .iter()
        .map(|row| row.iter().map(on_one_line).collect())
        .collect();
    let width_of = |column: usize| {
        cells
            .iter()
            .map(|row| &row[column])
            .chain([&headings[column]])
            .map(|cell| cell.chars().count())
            .max()
    };
    let widths: Vec<usize> = (0..headings.len()).filter_map(width_of).collect();
    let line = |row: &[String]| {
        let padded: String = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("  {cell:width$}"))
            .collect();
        format!("  {}\n", padded.trim_end())
    };
    if 2 + widths.iter().map(|width| width + 2).sum::<usize>() <= COLUMNS {
        return std::iter::once(headings)
            .chain(cells.iter().map(Vec::as_slice))
            .map(line)
            .collect();
    }
    let (mut out, indent) = (line(&headings[..2]), " ".repeat(widths[0] + 8));
    for (row, texts) in rows.iter().zip(&cells) {
        out += &line(&texts[..2]);
        for (heading, cell) in headings.iter().zip(row).skip(2) {
            out += &wrap(
                &running(&prose![format!("{heading}: "), cell]),
                &indent,
                &format!("{indent}    "),
            );
        }
    }
    out
}

/// Some words on one line.
fn joined(words: &[Word]) -> String {
    let spaced = words.iter().enumerate().flat_map(|(index, word)| {
        [
            if word.is_spaced && index > 0 { " " } else { "" },
            &word.text,
        ]
    });
    spaced.collect()
}

fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// A formula cut before each sign between terms, and at a higher cost before each factor.
fn terms(formula: &Formula, base: i64) -> Vec<Word> {
    let mut words = vec![Word {
        text: String::new(),
        is_spaced: false,
        cost: 0,
    }];
    let mut depth = base;
    formula.walk(|piece| {
        let mut start = |text: String, is_spaced: bool, cost: i64| {
            words.push(Word {
                text,
                is_spaced,
                cost: cost + 2 * depth,
            })
        };
        match piece {
            Piece::Between(sign) => start(format!("{sign} "), true, 0),
            Piece::Mark('↦') => start("-> ".into(), true, -1),
            Piece::Mark(':') => start(": ".into(), true, -1),
            Piece::Mark('/') => start("/".into(), false, 0),
            Piece::Mark('*') => start("*".into(), false, 100),
            _ => {
                let text = &mut words.last_mut().expect("there is a first word").text;
                match piece {
                    Piece::Mark('=' | '≠' | '<' | '≤' | '>' | '≥') => {
                        text.push(' ');
                        piece.write(text);
                        text.push(' ');
                    }
                    _ => piece.write(text),
                }
                match piece {
                    Piece::Mark('(') => depth += 1,
                    Piece::Mark(')') => depth -= 1,
                    Piece::Mark(',') => words.push(Word {
                        text: String::new(),
                        is_spaced: true,
                        cost: 2 * depth - 1,
                    }),
                    _ => {}
                }
            }
        }
    });
    words
}

fn running(Prose(inlines): &Prose) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    for inline in inlines {
        let word = |(index, text): (usize, &str)| Word {
            text: printable(text),
            is_spaced: index > 0,
            cost: 0,
        };
        let mut more = match inline {
            Inline::Text(text) => text.split(' ').enumerate().map(word).collect(),
            Inline::Math(formula) => terms(formula, 1),
            Inline::Option(..) => inline.plain().split(' ').enumerate().map(word).collect(),
            _ => vec![word((0, &inline.plain()))],
        };
        if let Some(last) = words.last_mut() {
            last.text += &more.remove(0).text;
        }
        words.extend(more);
    }
    words
}

/// Fills lines, breaking each at the cheapest place in its latter part.
fn wrap(mut words: &[Word], first: &str, later: &str) -> String {
    let (mut out, mut indent) = (String::new(), first);
    while !words.is_empty() {
        let (mut width, mut best) = (indent.len(), (i64::MAX, 1));
        for (index, word) in words.iter().enumerate() {
            let cost = word.cost + if width < COLUMNS / 3 { 50 } else { 0 };
            if index > 0 && cost <= best.0 {
                best = (cost, index);
            }
            width += word.text.chars().count() + usize::from(word.is_spaced && index > 0);
            if width > COLUMNS {
                break;
            } else if index + 1 == words.len() {
                best.1 = words.len();
            }
        }
        out.push_str(indent);
        out.push_str(&joined(&words[..best.1]));
        out.push('\n');
        (words, indent) = (&words[best.1..], later);
    }
    out
}
