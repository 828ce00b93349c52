//! One self-contained page: MathML, inline SVG and no script.

use std::fmt::Write;

use nagell_poly::{Formula, Piece};

use super::markup::escape;
use super::svg;
use super::typesetting::{Label, Row, as_fraction, label, symbol, width};
use crate::document::Block;
use crate::prose::{Inline, Prose};

const STYLE: &str = "body{font:17px/1.5 Georgia,'DejaVu Serif',serif;color:#1a1a1a;background:#fff;max-width:58rem;margin:2rem auto;padding:0 1rem;overflow-wrap:anywhere}
h1{font-size:1.7rem}h2{font-size:1.3rem;margin-top:2.2rem;border-bottom:1px solid #ccc}h3{font-size:1.05rem;margin-top:1.8rem}
math{font-family:'Latin Modern Math','STIX Two Math','Cambria Math',math,'DejaVu Serif',serif}
.formula{margin:.45rem 0 .45rem 4rem;text-indent:-2rem;line-height:1.75}.formula math{text-indent:0}
figure{margin:1.2rem 0;text-align:center;break-inside:avoid}figcaption{font-size:.85rem;color:#444}
figure>svg{width:24rem;max-width:48%;margin:0 .3rem;font:13px Georgia,'DejaVu Serif',serif}
svg path,svg line,svg rect{fill:none;stroke-linecap:round;stroke-linejoin:round}
.frame{stroke:#ccc;stroke-width:.8}.axis{stroke:#999;stroke-width:.8}.curve{stroke:#14478f;stroke-width:2}.tangent{stroke:#c2410c;stroke-width:1.3;stroke-dasharray:6 4}
.first{stroke:#2f9e6e;stroke-width:.7;opacity:.5}.second{stroke:#d99a1b;stroke-width:.7;opacity:.55}
svg circle{fill:#b91c1c;stroke:#fff}svg circle.far{fill:#fff;stroke:#b91c1c;stroke-width:1.5}
svg text{paint-order:stroke;stroke:#fff;stroke-width:3px;stroke-linejoin:round;text-anchor:middle}
text.point{fill:#b91c1c;font-style:italic}text.line{fill:#c2410c;font-size:11px}text.scale{fill:#555;font-size:11px}";

/// Browsers do not break a line inside MathML, so a formula is written as a row of parts, each about this wide at most.
const PART: usize = 30;

/// The opening of a table, with its headings.
pub(super) fn table_head(headings: &[Prose]) -> String {
    let cells: String = headings
        .iter()
        .map(|heading| format!("<th>{}</th>", running(heading)))
        .collect();
    format!(
        "<table cellpadding=\"6\" rules=\"rows\" style=\"text-align:left\">\n<tr>{cells}</tr>\n"
    )
}

/// A row of a table that has this many columns.
pub(super) fn table_row(Row { cells, across }: &Row, columns: usize) -> String {
    let own = cells
        .iter()
        .map(|cell| format!("<td>{}</td>", running(cell)));
    let across = across.iter().map(|text| {
        format!(
            "<td colspan=\"{}\">{}</td>",
            columns - cells.len(),
            running(text)
        )
    });
    format!("<tr>{}</tr>\n", own.chain(across).collect::<String>())
}

/// A page up to its title.
pub(super) fn head(title: &str) -> String {
    let title = escape(title);
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n<title>{title}</title>\n\
         <style>\n{STYLE}\n</style>\n</head>\n<body>\n<h1>{title}</h1>\n"
    )
}

pub(super) fn write(title: &str, blocks: &[Block]) -> String {
    let mut out = head(title);
    for block in blocks {
        let _ = match block {
            Block::Heading(level, text) => {
                writeln!(out, "<h{0}>{1}</h{0}>", level + 1, escape(text))
            }
            Block::Paragraph(prose) => writeln!(out, "<p>{}</p>", running(prose)),
            Block::Line(text) => writeln!(out, "<p>{}</p>", running(&text.into())),
            Block::Verbatim(text) => {
                let lines: Vec<String> = text.lines().map(escape).collect();
                writeln!(
                    out,
                    "<pre style=\"white-space:pre-wrap\">{}</pre>",
                    lines.join("\n")
                )
            }
            Block::Formulas(formulas) => formulas
                .iter()
                .try_for_each(|f| writeln!(out, "<div class=\"formula\">{}</div>", display(f))),
            Block::Numbered(formulas) => {
                let items: String = formulas
                    .iter()
                    .map(|formula| format!("<li>{}</li>\n", display(formula)))
                    .collect();
                writeln!(out, "<ol>\n{items}</ol>")
            }
            Block::Items(items) => {
                writeln!(
                    out,
                    "<ul>\n{}</ul>",
                    items
                        .iter()
                        .map(|item| format!("<li>{}</li>\n", running(item)))
                        .collect::<String>()
                )
            }
            Block::Table(headings, rows) => {
                let body: String = rows
                    .iter()
                    .map(|cells| table_row(&Row::of(cells), headings.len()))
                    .collect();
                writeln!(out, "{}{body}</table>", table_head(headings))
            }
            Block::Figures(figures, caption) => {
                let drawings: String = figures.iter().map(svg::write).collect();
                writeln!(
                    out,
                    "<figure>\n{drawings}<figcaption>{}</figcaption>\n</figure>",
                    running(caption)
                )
            }
        };
    }
    out + "</body>\n</html>\n"
}

fn running(Prose(inlines): &Prose) -> String {
    let one = |inline: &Inline| match inline {
        Inline::Text(_) | Inline::Option(..) => escape(&inline.plain()),
        Inline::Group(orders) => {
            let cyclic = |order| {
                format!(
                    "<mi>ℤ</mi><mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">/</mo><mn>{order}</mn><mi>ℤ</mi>"
                )
            };
            format!(
                "<math>{}</math>",
                orders
                    .iter()
                    .map(cyclic)
                    .collect::<Vec<_>>()
                    .join("<mo>×</mo>")
            )
        }
        Inline::Kodaira(_) | Inline::Algebra(_) => upright(&label(&inline.plain())),
        Inline::Number(digits) => digits.replace('-', "−"),
        Inline::Infinity => "<math><mi>∞</mi></math>".into(),
        Inline::Math(formula) => breakable(&formula.pieces()),
    };
    inlines.iter().map(one).collect()
}

/// The name of a Kodaira type or of a Lie algebra.
fn upright(
    Label {
        letters,
        index,
        rest,
    }: &Label,
) -> String {
    let letters = format!("<mi mathvariant=\"normal\">{letters}</mi>");
    let inner = match (*index, *rest) {
        ("", "*") => format!("<msup>{letters}<mo>∗</mo></msup>"),
        (_, "*") => format!("<msubsup>{letters}<mn>{index}</mn><mo>∗</mo></msubsup>"),
        ("", "") => letters,
        ("", _) => format!("{letters}<mtext>{rest}</mtext>"),
        _ => format!("<msub>{letters}<mn>{index}</mn></msub>"),
    };
    format!("<math>{inner}</math>")
}

fn display(formula: &Formula) -> String {
    match as_fraction(formula).map(|parts| parts.map(|part| row(&part))) {
        Some([left, top, bottom]) => {
            format!(
                "<math displaystyle=\"true\">{left}<mfrac><mrow>{top}</mrow><mrow>{bottom}</mrow></mfrac></math>"
            )
        }
        None => breakable(&formula.pieces()),
    }
}

fn breakable(pieces: &[Piece]) -> String {
    let (mut parts, mut start) = (Vec::new(), 0);
    for index in 1..=pieces.len() {
        let is_cut = match (&pieces[index - 1], pieces.get(index)) {
            (_, None) | (Piece::Mark(',' | ':' | '↦'), _) => true,
            (_, Some(Piece::Between(_))) => width(&pieces[start..index]) > PART / 4,
            (_, Some(Piece::Mark('*' | '/'))) => width(&pieces[start..index]) > PART,
            _ => false,
        };
        if is_cut {
            parts.push(format!("<math>{}</math>", row(&pieces[start..index])));
            start = index;
        }
    }
    parts.join("<wbr>")
}

fn row(pieces: &[Piece]) -> String {
    let mut elements: Vec<String> = Vec::new();
    for (index, piece) in pieces.iter().enumerate() {
        let element = match *piece {
            Piece::Number(ref digits) => {
                let digits = digits.to_string();
                let groups: Vec<_> = digits
                    .as_bytes()
                    .chunks(2 * PART + 10)
                    .map(String::from_utf8_lossy)
                    .collect();
                format!("<mn>{}</mn>", groups.join("</mn></math><wbr><math><mn>"))
            }
            Piece::Name("") => continue,
            Piece::Name(name) => {
                let symbol = symbol(name);
                let stem = match symbol.letter {
                    Some(letter) if letter.is_uppercase() => {
                        format!("<mi mathvariant=\"normal\">{letter}</mi>")
                    }
                    letter => format!(
                        "<mi>{}</mi>",
                        escape(&letter.map_or(symbol.stem.into(), String::from))
                    ),
                };
                let tag = if symbol.subscript.starts_with(|c: char| c.is_ascii_digit()) {
                    "mn"
                } else {
                    "mi"
                };
                let indexed = match symbol.subscript {
                    "" => stem,
                    subscript => format!("<msub>{stem}<{tag}>{}</{tag}></msub>", escape(subscript)),
                };
                match symbol.primes {
                    0 => indexed,
                    1 => format!("<msup>{indexed}<mo>′</mo></msup>"),
                    _ => format!("<msup>{indexed}<mo>″</mo></msup>"),
                }
            }
            Piece::Root(2, radicand) => format!("<msqrt>{}</msqrt>", row(&radicand.pieces())),
            Piece::Root(degree, radicand) => {
                format!(
                    "<mroot><mrow>{}</mrow><mn>{degree}</mn></mroot>",
                    row(&radicand.pieces())
                )
            }
            Piece::Exponent(digits) => format!(
                "<msup>{}<mn>{digits}</mn></msup>",
                elements.pop().unwrap_or_default()
            ),
            Piece::Between(sign) => format!(
                "<mo form=\"infix\">{}</mo>",
                if sign == '-' { '−' } else { sign }
            ),
            Piece::Mark('*') if matches!(pieces.get(index + 1), Some(Piece::Number(_))) => {
                "<mo>·</mo>".into()
            }
            Piece::Mark('*') => continue,
            Piece::Mark('±') => "<mo form=\"prefix\">±</mo>".into(),
            Piece::Mark('-') => "<mo form=\"prefix\">−</mo>".into(),
            Piece::Mark(mark @ ('(' | ')' | '/')) => {
                format!("<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">{mark}</mo>")
            }
            Piece::Mark(':') => "<mo lspace=\".2em\" rspace=\".2em\">:</mo>".into(),
            Piece::Mark(mark) => format!(
                "<mo form=\"infix\" stretchy=\"false\">{}</mo>",
                escape(&mark.to_string())
            ),
        };
        elements.push(element);
    }
    elements.concat()
}
