//! Running text with its formulas. TeX breaks it into lines, at the places that are marked here.

use std::fmt::Write;

use nagell_poly::Formula;

use super::super::typesetting::{Label, label};
use super::atoms::{Joint, atoms, natural_width};
use crate::prose::{Inline, Prose};

/// In a paragraph, no piece that TeX cannot break is wider than this, in em.
pub(super) const LONGEST_RUN: f64 = 12.0;
/// A formula with more atoms than this is set as several paragraphs, so that it fits in TeX's memory.
const PARAGRAPH: usize = 4000;
/// A long formula is written on lines of about this many characters.
const SOURCE_LINE: usize = 100;
/// The letters beyond ASCII that pdflatex's default fonts have.
const KNOWN_LETTERS: &str = "àáâäćçèéêëìíîïñòóôöùúûüßÄÖÜÉ–—‘’“”";
/// The width of ℤ/ℤ.
const CYCLIC_GROUP: f64 = 1.85;

/// Some prose without the command's options. A piece that is wider than `longest_run` may be broken.
pub(super) fn running(prose: &Prose, longest_run: f64) -> String {
    let one = |inline: &Inline| match inline {
        Inline::Text(_) | Inline::Option(..) => with_code(&inline.plain(), longest_run),
        Inline::Math(formula) => format!("${}$", breakable(formula, longest_run)),
        Inline::Group(orders) => {
            let cyclic = |order: &nagell_poly::BigInt| {
                format!(
                    "\\mathbb{{Z}}/{}\\mathbb{{Z}}",
                    breakable(&Formula::Number(order.clone()), longest_run)
                )
            };
            let product = orders
                .iter()
                .map(cyclic)
                .collect::<Vec<_>>()
                .join(" \\times ");
            // Braces keep a short product on one line.
            if inline_width(inline) <= longest_run {
                format!("${{{product}}}$")
            } else {
                format!("${product}$")
            }
        }
        Inline::Kodaira(_) => upright("mathrm", &label(&inline.plain())),
        Inline::Algebra(name) => upright("mathfrak", &label(name)),
        Inline::Number(digits) => format!("${digits}$"),
        Inline::Infinity => "$\\infty$".into(),
    };
    prose.without_options().0.iter().map(one).collect()
}

/// The name of a Kodaira type or of a Lie algebra, with its letters in a font.
fn upright(
    font: &str,
    Label {
        letters,
        index,
        rest,
    }: &Label,
) -> String {
    let index = if index.is_empty() {
        String::new()
    } else {
        format!("_{{{index}}}")
    };
    format!(
        "$\\{font}{{{letters}}}{index}{}$",
        rest.replace('*', "^{*}")
    )
}

/// A formula in running text. TeX breaks it after a sign by itself, and is told where else it may.
fn breakable(formula: &Formula, longest_run: f64) -> String {
    let atoms = atoms(formula, 0.0);
    let (mut out, mut run, mut line_start, mut paragraph_start) = (String::new(), 0.0, 0, 0);
    for (index, atom) in atoms.iter().enumerate() {
        let unbroken = atoms[index + 1..]
            .iter()
            .take_while(|next| next.joint.is_none());
        let ahead = atom.width + unbroken.map(|next| next.width).sum::<f64>();
        match atom.joint {
            None => {}
            Some(Joint::Sign | Joint::Relation) => run = 0.0,
            Some(Joint::Entry) => {
                run = 0.0;
                out.push_str(if out.ends_with(": ") {
                    ""
                } else {
                    "\\allowbreak "
                });
            }
            Some(_) if run + ahead > longest_run => {
                run = 0.0;
                out.push_str("\\penalty2000\\relax ");
            }
            Some(_) => {}
        }
        if atom.joint.is_some() && run == 0.0 {
            if index > paragraph_start + PARAGRAPH {
                out.push_str("$\\par\\noindent${}");
                paragraph_start = index;
            }
            if out.len() > line_start + SOURCE_LINE {
                out = out.trim_end().to_string() + "\n";
                line_start = out.len();
            }
        }
        out.push_str(&atom.tex);
        run += atom.width;
    }
    out.trim_end().into()
}

/// Some text, in which a word between backticks is set as code.
fn with_code(text: &str, longest_run: f64) -> String {
    if text.matches('`').count() % 2 == 1 {
        return escape(text, longest_run);
    }
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => escape(part, longest_run),
        _ => format!("\\texttt{{{}}}", escape(part, longest_run)),
    };
    text.split('`').enumerate().map(part).collect()
}

/// Escapes text so that LaTeX sets it literally. A character that pdflatex's default fonts lack is shown by its code point.
pub(super) fn escape(text: &str, longest_run: f64) -> String {
    let (mut out, mut run) = (String::new(), 0.0);
    for c in text.chars() {
        run = if c == ' ' {
            0.0
        } else {
            run + character_width(c)
        };
        if run > longest_run {
            out.push_str("\\allowbreak{}");
            run = character_width(c);
        }
        let _ = match c {
            '$' => write!(out, "$\\$$"),
            '#' | '%' | '&' | '_' | '{' | '}' => write!(out, "\\{c}"),
            '\\' => write!(out, "\\textbackslash{{}}"),
            '^' | '~' => write!(out, "\\{c}{{}}"),
            '<' | '>' | '|' => write!(out, "${c}$"),
            '-' if out.ends_with('-') => write!(out, "{{}}-"),
            // After `\item` or a row of a table, these would be read as an argument.
            '`' | '[' | '*' if c == '`' || out.is_empty() => write!(out, "{{{c}}}"),
            _ if c.is_control() => write!(out, " "),
            _ if c.is_ascii() || KNOWN_LETTERS.contains(c) => write!(out, "{c}"),
            _ => write!(out, "\\allowbreak{{}}[U+{:04X}]", u32::from(c)),
        };
    }
    out
}

/// The width of a character of text in em, rounded up.
fn character_width(c: char) -> f64 {
    match c {
        ' ' | 'f' | 'i' | 'j' | 'l' | 'r' | 's' | 't' | '.' | ',' | ';' | ':' | '(' | ')'
        | '\'' | '-' => 0.4,
        'M' | 'W' | '—' => 1.03,
        'm' | 'w' => 0.84,
        '0'..='9' => 0.5,
        'a'..='z' => 0.56,
        _ if c.is_ascii() || KNOWN_LETTERS.contains(c) => 0.8,
        _ => 5.0,
    }
}

fn text_width(text: &str) -> f64 {
    text.chars().map(character_width).sum()
}

fn inline_width(inline: &Inline) -> f64 {
    match inline {
        Inline::Math(formula) => natural_width(formula),
        Inline::Group(orders) => {
            let digits: f64 = orders
                .iter()
                .map(|order| text_width(&order.to_string()))
                .sum();
            digits + orders.len() as f64 * (CYCLIC_GROUP + super::atoms::OPERATOR)
                - super::atoms::OPERATOR
        }
        Inline::Infinity => 1.0,
        // A minus sign is wider than a hyphen.
        _ => text_width(&inline.plain().replace('-', "+")),
    }
}

/// The width of some prose on one line, in em.
pub(super) fn width(prose: &Prose) -> f64 {
    prose.without_options().0.iter().map(inline_width).sum()
}

/// The width of the widest word or number in some prose. It is the least width at which the prose is still easy to read.
pub(super) fn least_width(prose: &Prose) -> f64 {
    /// A formula or a word that is wider than this is broken, rather than that its column is widened.
    const WIDEST: f64 = 7.0;
    let one = |inline: &Inline| match inline {
        Inline::Text(text) => text
            .split(' ')
            .map(text_width)
            .fold(0.0, f64::max)
            .min(WIDEST),
        Inline::Number(_) => inline_width(inline),
        _ => inline_width(inline).min(WIDEST),
    };
    prose
        .without_options()
        .0
        .iter()
        .map(one)
        .fold(0.0, f64::max)
}
