//! Rewrites Unicode and LaTeX as plain notation, keeping each character's place.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::names::{greek_letter, is_function, not_polynomial};
use crate::source::Text;

/// A character of plain notation, and the bytes of the source that it stands for.
pub(crate) type Placed = (char, Range<usize>);

/// Stands for `\frac`.
pub(crate) const FRACTION: char = '\u{E000}';

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const DIGITS_AND_SIGNS: &[u8] = b"0123456789+-";
const VULGAR: [(char, &str); 6] =
    [('½', "(1/2)"), ('⅓', "(1/3)"), ('⅔', "(2/3)"), ('¼', "(1/4)"), ('¾', "(3/4)"), ('⅛', "(1/8)")];
const SPACING: [&str; 22] = [
    "left",
    "right",
    "big",
    "Big",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "bigg",
    "Bigg",
    "biggl",
    "biggr",
    "Biggl",
    "Biggr",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "nonumber",
    "notag",
    "mathrm",
    "mathit",
];

fn plain(c: char, table: &str) -> Option<char> {
    table.chars().position(|other| other == c).map(|index| char::from(DIGITS_AND_SIGNS[index]))
}

/// The text in ASCII and Greek letters.
pub(crate) fn normalise(text: &Text) -> Result<Vec<Placed>, Diagnostic> {
    let source = text.as_str();
    let mut out: Vec<Placed> = Vec::with_capacity(source.len());
    let mut start = 0;
    while let Some(c) = source[start..].chars().next() {
        if c.is_ascii_alphanumeric() || "+-*/^()".contains(c) {
            out.push((c, start..start + 1));
            start += 1;
            continue;
        }
        let rest = &source[start..];
        let run = |table: &str| -> (String, usize) {
            (
                rest.chars().map_while(|c| plain(c, table)).collect(),
                rest.find(|c| !table.contains(c)).unwrap_or(rest.len()),
            )
        };
        let one = |replacement: &str| (replacement.to_string(), c.len_utf8());
        let (replacement, length) = match c {
            '\\' => command(text, start)?,
            '_' if rest[1..].starts_with('{') => subscript(text, start)?,
            '−' | '–' | '—' | '‐' | '‑' | '‒' | '－' => one("-"),
            '·' | '×' | '⋅' | '∙' | '∗' | '•' => one("*"),
            '÷' | '⁄' | '∕' => one("/"),
            '∶' => one(":"),
            'ϕ' => one("φ"),
            'ϵ' => one("ε"),
            'ϑ' => one("θ"),
            'µ' => one("μ"),
            '√' | '∛' => return Err(not_polynomial(&text.part(start..start + c.len_utf8()), "sqrt")),
            '$' | '&' | '~' | '\u{200B}' | '\u{2060}' | '\u{2062}' | '\u{FEFF}' => one(" "),
            _ if c.is_whitespace() => one(" "),
            _ if SUPERSCRIPTS.contains(c) => (format!("^({})", run(SUPERSCRIPTS).0), run(SUPERSCRIPTS).1),
            _ if SUBSCRIPTS.contains(c) => (format!("_{} ", run(SUBSCRIPTS).0), run(SUBSCRIPTS).1),
            // The italic letters of typeset mathematics.
            '𝐴'..='𝑍' => one(&char::from(b'A' + (c as u32 - '𝐴' as u32) as u8).to_string()),
            '𝑎'..='𝑧' => one(&char::from(b'a' + (c as u32 - '𝑎' as u32) as u8).to_string()),
            FRACTION => one("\u{FFFD}"),
            _ => VULGAR.iter().find(|(vulgar, _)| *vulgar == c).map_or_else(|| one(&c.to_string()), |(_, v)| one(v)),
        };
        out.extend(replacement.chars().map(|c| (c, start..start + length)));
        start += length;
    }
    Ok(out)
}

/// `_{…}` as a plain subscript that ends the name.
fn subscript(text: &Text, start: usize) -> Result<(String, usize), Diagnostic> {
    let rest = &text.as_str()[start + 2..];
    let inside = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != ' ').unwrap_or(rest.len());
    if !rest[inside..].starts_with('}') || rest[..inside].trim().is_empty() {
        let error = text.part(start..start + inside + 3).error("this subscript cannot be read");
        return Err(error.hint("a subscript holds letters and digits, as in X_{0}"));
    }
    Ok((format!("_{} ", rest[..inside].replace(' ', "")), inside + 3))
}

/// The plain form of the LaTeX command at `start`, and its length.
fn command(text: &Text, start: usize) -> Result<(String, usize), Diagnostic> {
    let rest = &text.as_str()[start + 1..];
    let name = &rest[..rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len())];
    let mut length = 1 + name.len();
    let replacement = match name {
        "" if rest.starts_with(['{', '}']) => return Ok((rest[..1].into(), 2)),
        "" if rest.starts_with([',', ';', ':', '!', ' ', '\\', '(', ')', '[', ']', '\n']) => {
            return Ok((" ".into(), 2));
        }
        "cdot" | "times" | "ast" => "*".into(),
        "div" => "/".into(),
        "colon" => ":".into(),
        "frac" | "dfrac" | "tfrac" => FRACTION.into(),
        "begin" | "end" if rest[name.len()..].starts_with('{') => {
            length = rest.find('}').map_or(length, |end| end + 2);
            " ".into()
        }
        _ if SPACING.contains(&name) => " ".into(),
        _ if is_function(name) => return Err(not_polynomial(&text.part(start..start + length), name)),
        _ => match greek_letter(name.strip_prefix("var").unwrap_or(name)).or((name == "ell").then_some('ℓ')) {
            Some(letter) => letter.into(),
            None => {
                let error = text.part(start..start + length).error("this LaTeX command is not understood");
                return Err(error.hint(r"\frac, \cdot, \left, \right, spacing and Greek letters are"));
            }
        },
    };
    Ok((replacement, length))
}
