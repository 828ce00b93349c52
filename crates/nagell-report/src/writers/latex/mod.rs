//! A standalone LaTeX document. Its body uses no package and no macro of its own.
//!
//! Displayed formulas are ragged paragraphs of inline mathematics, because TeX breaks those between
//! terms by itself, at whatever width the host document has.

use std::fmt::Write;

use nagell_poly::{Formula, Piece};

use super::typesetting::{as_fraction, symbol, width};
use crate::document::Block;
use crate::prose::{Inline, Prose};

/// A run of more characters than this without a sign gets places at which TeX may break the line, at a penalty.
const UNBROKEN: usize = 24;
/// A formula with more characters than this is set as several paragraphs, so that it fits in TeX's memory.
const PARAGRAPH: usize = 4000;

pub(super) fn write(title: &str, blocks: &[Block]) -> String {
    let mut out = format!(
        "\\documentclass[11pt]{{article}}\n\\usepackage[margin=25mm]{{geometry}}\n\\setlength{{\\parskip}}{{1ex}}\n\
         \\title{{{}}}\n\\author{{}}\n\\date{{}}\n\\begin{{document}}\n\\maketitle\n\\raggedright\n",
        escape(title)
    );
    for block in blocks {
        let _ = match block {
            Block::Heading(level, text) => {
                writeln!(
                    out,
                    "\n\\{}section*{{{}}}",
                    if *level == 1 { "" } else { "sub" },
                    escape(text)
                )
            }
            Block::Paragraph(prose) => writeln!(out, "\n{}", running(prose)),
            Block::Line(text) => writeln!(out, "\n{}", running(&text.into())),
            Block::Formulas(formulas) | Block::Numbered(formulas) => {
                let lines: String = formulas
                    .iter()
                    .map(|formula| format!("$\\displaystyle {}$\\par\n", display(formula)))
                    .collect();
                writeln!(
                    out,
                    "\n{{\\raggedright\\leftskip=4em\\parindent=-2em\\parskip=0.6ex\\lineskip=0.5ex\n{lines}}}"
                )
            }
            Block::Items(items) => {
                let lines: String = items
                    .iter()
                    .map(|item| format!("\\item[$\\bullet$] {}\n", running(item)))
                    .collect();
                writeln!(
                    out,
                    "\n\\begin{{itemize}}\\raggedright\\itemsep=0pt\\parskip=0.3ex\n{lines}\\end{{itemize}}"
                )
            }
            Block::Table(headings, rows) => writeln!(out, "\n{}", table(headings, rows)),
            Block::Figures(..) => Ok(()),
        };
    }
    out + "\n\\end{document}\n"
}

/// A table whose first column is narrow. Each row is a `tabular` of its own, so that a page may break between rows.
fn table(headings: &[Prose], rows: &[Vec<Prose>]) -> String {
    let share = 0.78 / (headings.len() - 1) as f64;
    let columns = format!("p{{{share:.2}\\linewidth}}").repeat(headings.len() - 1);
    let line = |cells: &[Prose], rule: &str| {
        let cells: Vec<String> = cells
            .iter()
            .map(|cell| format!("\\raggedright {}", running(cell)))
            .collect();
        format!(
            "\\begin{{tabular}}{{@{{}}p{{0.14\\linewidth}}{columns}@{{}}}}\n{} \\tabularnewline{rule}\n\\end{{tabular}}\\par\n",
            cells.join(" & ")
        )
    };
    line(headings, "\\hline")
        + "\\nopagebreak\n"
        + &rows.iter().map(|row| line(row, "")).collect::<String>()
}

pub(super) fn running(Prose(inlines): &Prose) -> String {
    let one = |inline: &Inline| match inline {
        Inline::Text(text) => escape(text),
        Inline::Group(orders) => {
            let factors: Vec<String> = orders
                .iter()
                .map(|order| format!("\\mathbf{{Z}}/{order}"))
                .collect();
            format!("${{{}}}$", factors.join("\\times"))
        }
        Inline::Option(flag, value) => escape(&flag.in_command(value.as_deref())),
        Inline::Math(formula) => format!("${}$", math(&formula.pieces())),
    };
    inlines.iter().map(one).collect()
}

/// Escapes text so that LaTeX sets it literally. A character that pdflatex's default fonts lack is shown by its code
/// point.
fn escape(text: &str) -> String {
    let (mut out, mut run) = (String::new(), 0);
    for c in text.chars() {
        run = if c == ' ' { 0 } else { run + 1 };
        if run > 0 && run % UNBROKEN == 0 {
            out.push_str("\\allowbreak{}");
        }
        let _ = match c {
            '$' => write!(out, "$\\$$"),
            '#' | '%' | '&' | '_' | '{' | '}' => write!(out, "\\{c}"),
            '\\' => write!(out, "\\textbackslash{{}}"),
            '^' | '~' => write!(out, "\\{c}{{}}"),
            '<' | '>' | '|' => write!(out, "${c}$"),
            '-' if out.ends_with('-') => write!(out, "{{}}-"),
            '`' => write!(out, "{{`}}"),
            _ if c.is_control() => write!(out, " "),
            _ if c.is_ascii() || "àáâäçèéêëìíîïñòóôöùúûüßÄÖÜÉ–—‘’“”".contains(c) =>
            {
                write!(out, "{c}")
            }
            _ => write!(out, "\\allowbreak{{}}[U+{:04X}]", u32::from(c)),
        };
    }
    out
}

pub(super) fn display(formula: &Formula) -> String {
    match as_fraction(formula).map(|parts| parts.map(|part| math(&part))) {
        Some([left, top, bottom]) => format!("{left}\\frac{{{top}}}{{{bottom}}}"),
        None => math(&formula.pieces()),
    }
}

fn name(name: &str) -> String {
    let symbol = symbol(name);
    let word = |text: &str| {
        if text.len() == 1 && text != "_" {
            text.into()
        } else {
            format!("\\mathit{{{}}}", text.replace('_', "\\_"))
        }
    };
    let stem = match symbol.letter {
        Some('ℓ') => "\\ell ".into(),
        Some('φ') => "\\varphi ".into(),
        Some(_) => format!("\\{} ", symbol.stem),
        None => word(symbol.stem),
    };
    match symbol.subscript {
        "" => stem,
        digits if digits.bytes().all(|c| c.is_ascii_digit()) => {
            format!("{}_{{{digits}}}", stem.trim_end())
        }
        other => format!("{}_{{{}}}", stem.trim_end(), word(other)),
    }
}

fn math(pieces: &[Piece]) -> String {
    let (mut out, mut unbroken, mut line_start, mut paragraph_start) = (String::new(), 0, 0, 0);
    for (index, piece) in pieces.iter().enumerate() {
        unbroken += width(&pieces[index..=index]);
        match *piece {
            Piece::Number(ref digits) => {
                let digits = digits.to_string();
                let groups: Vec<_> = digits
                    .as_bytes()
                    .chunks(UNBROKEN)
                    .map(String::from_utf8_lossy)
                    .collect();
                out.push_str(&groups.join("\\penalty5000\\relax\n"));
            }
            Piece::Name(text) => out.push_str(&name(text)),
            Piece::Root(degree, radicand) => out.extend([
                if degree == 2 { "\\sqrt{" } else { "\\sqrt[3]{" },
                &math(&radicand.pieces()),
                "}",
            ]),
            Piece::Exponent(exponent) => _ = write!(out, "^{{{exponent}}}"),
            Piece::Between(sign) => {
                unbroken = 0;
                if index > paragraph_start + PARAGRAPH {
                    out.push_str("$\\par\\noindent$\\displaystyle{}");
                    paragraph_start = index;
                }
                if out.len() > line_start + 80 {
                    out.push('\n');
                    line_start = out.len();
                }
                out.push(sign);
            }
            Piece::Mark('*') => {
                let is_word = |piece: &Piece| matches!(piece, Piece::Name(n) if symbol(n).letter.is_none() && symbol(n).stem.len() > 1);
                match pieces.get(index + 1) {
                    Some(Piece::Number(_)) => out.push_str("\\cdot "),
                    Some(next) if is_word(next) || is_word(&pieces[index - 1]) => {
                        out.push_str("\\,")
                    }
                    _ => {}
                }
                if unbroken > UNBROKEN {
                    out.push_str("\\penalty2000\\relax ");
                }
            }
            Piece::Mark('↦') => out.push_str("\\mapsto "),
            Piece::Mark('±') => out.push_str("\\pm "),
            Piece::Mark('≠') => out.push_str("\\neq "),
            Piece::Mark('≤') => out.push_str("\\leq "),
            Piece::Mark('≥') => out.push_str("\\geq "),
            Piece::Mark(mark @ (',' | '/')) => {
                out.extend([mark.to_string(), "\\allowbreak ".into()])
            }
            Piece::Mark(mark) => out.push(mark),
        }
    }
    out
}
