//! Rewrites Unicode, LaTeX and indices as plain notation, keeping each character's place.

mod latex;

use std::ops::Range;

use self::latex::WRAPPERS;
use crate::diagnostic::Diagnostic;
use crate::source::Text;
use crate::vocabulary::is_letter;

/// A character of plain notation, and the bytes of the source that it stands for.
pub(crate) type Placed = (char, Range<usize>);

/// Stands for `\frac`.
pub(crate) const FRACTION: char = '\u{E000}';
/// Ends a name after its subscript, unless another subscript follows.
pub(crate) const NAME_END: char = '\u{E001}';
/// Comes before the degree of a root, as in `\sqrt[5]`.
pub(crate) const ROOT: char = '\u{E002}';
/// Stands for `\binom`.
pub(crate) const BINOMIAL: char = '\u{E003}';

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const DIGITS_AND_SIGNS: &[u8] = b"0123456789+-";
const VULGAR: [(char, &str); 6] = [
    ('½', "(1/2)"),
    ('⅓', "(1/3)"),
    ('⅔', "(2/3)"),
    ('¼', "(1/4)"),
    ('¾', "(3/4)"),
    ('⅛', "(1/8)"),
];

fn plain(c: char, table: &str) -> Option<char> {
    table
        .chars()
        .position(|other| other == c)
        .map(|index| char::from(DIGITS_AND_SIGNS[index]))
}

pub(crate) fn is_among(name: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

/// The text in ASCII, Greek letters and a few signs.
pub(crate) fn normalise(text: &Text) -> Result<Vec<Placed>, Diagnostic> {
    let mut writer = Writer {
        text,
        out: Vec::with_capacity(text.as_str().len()),
        dropped: Vec::new(),
    };
    let mut start = 0;
    while let Some(c) = text.as_str()[start..].chars().next() {
        if c.is_ascii_alphanumeric() || "+-*/()".contains(c) {
            writer.out.push((c, start..start + 1));
            start += 1;
            continue;
        }
        let (replacement, length) = writer.replacement(c, start)?;
        if replacement.starts_with('_') {
            writer.out.pop_if(|(last, _)| *last == NAME_END);
        }
        writer
            .out
            .extend(replacement.chars().map(|c| (c, start..start + length)));
        start += length;
    }
    Ok(writer.out)
}

struct Writer<'a> {
    text: &'a Text,
    out: Vec<Placed>,
    /// Where the closing braces of `\text{…}` and its kin stand.
    dropped: Vec<usize>,
}

/// A piece of plain notation, and the length of the source text that it stands for.
type Replacement = Result<(String, usize), Diagnostic>;

/// The text inside the braces with which `text` starts, and the length up to the closing brace.
fn braced(text: &str) -> Option<(&str, usize)> {
    let (inside, mut depth) = (text.trim_start().strip_prefix('{')?, 1);
    let end = inside.bytes().take(400).position(|c| {
        depth += i32::from(c == b'{') - i32::from(c == b'}');
        depth == 0
    })?;
    Some((&inside[..end], text.len() - inside.len() + end + 1))
}

impl Writer<'_> {
    /// Whether the output so far ends in a name.
    fn follows_name(&self) -> bool {
        let run = self
            .out
            .iter()
            .rev()
            .map(|(c, _)| *c)
            .take(80)
            .take_while(|&c| is_letter(c) || c.is_ascii_digit() || c == '_' || c == NAME_END);
        run.into_iter().any(is_letter)
    }

    /// Whether the output ends in `Sqrt`, whose brackets hold no index.
    fn follows_root(&self) -> bool {
        self.out
            .iter()
            .rev()
            .map(|(c, _)| *c)
            .take(3)
            .eq("trq".chars())
    }

    /// Refuses a fraction of numbers that comes straight after a whole number, as in 2½, since it could mean a sum or a
    /// product. An exponent or an index before it is no such number.
    fn refuse_mixed_number(&self, place: Range<usize>) -> Result<(), Diagnostic> {
        let mut before = self
            .out
            .iter()
            .rev()
            .map(|(c, _)| *c)
            .skip_while(|&c| c == ' ')
            .peekable();
        let is_whole = before.peek().is_some_and(char::is_ascii_digit);
        if is_whole
            && before
                .find(|c| !c.is_ascii_digit())
                .is_none_or(|c| !is_letter(c) && !"^_".contains(c) && c != FRACTION)
        {
            return Err(self
                .text
                .part(place)
                .error("this could be a mixed number or a product")
                .hint("write (1+1/2) for the one, or 1*(1/2) for the other"));
        }
        Ok(())
    }

    fn replacement(&mut self, c: char, start: usize) -> Replacement {
        let rest = &self.text.as_str()[start..];
        let run = |table: &str| -> (String, usize) {
            (
                rest.chars().map_while(|c| plain(c, table)).collect(),
                rest.find(|c| !table.contains(c)).unwrap_or(rest.len()),
            )
        };
        let one = |replacement: &str| (replacement.to_string(), c.len_utf8());
        let primes = ["^\\prime", "^{\\prime}", "^{'}"]
            .into_iter()
            .find(|spelling| rest.starts_with(spelling));
        Ok(match c {
            '}' if self.dropped.pop_if(|place| *place == start).is_some() => {
                one(&NAME_END.to_string())
            }
            '\\' => self.command(start)?,
            '_' if rest[1..].starts_with('{') => self.subscript(start)?,
            '[' if self.follows_name() && !self.follows_root() => {
                index(rest).unwrap_or_else(|| one("["))
            }
            '^' if primes.is_some() => (format!("_prime{NAME_END}"), primes.map_or(0, str::len)),
            '^' if rest.starts_with("^{\\prime") => {
                (format!("_prime{NAME_END}^{{"), "^{\\prime".len())
            }
            '\'' | '′' | '’' if self.follows_name() => one(&format!("_prime{NAME_END}")),
            '″' if self.follows_name() => one(&format!("_prime_prime{NAME_END}")),
            '&' if rest.starts_with("&&") && !rest[2..].trim_start().starts_with('=') => {
                (" and ".into(), 2)
            }
            '!' | '~' if rest[1..].starts_with('=') => ("≠".into(), 2),
            '∧' => one(" and "),
            '≔' => one(":="),
            '=' if rest.starts_with("=/=") => ("≠".into(), 3),
            '⩽' | '≦' => one("≤"),
            '⩾' | '≧' => one("≥"),
            '⊆' => one("⊂"),
            '⋯' => one("…"),
            '−' | '–' | '—' | '‐' | '‑' | '‒' | '－' => one("-"),
            '·' | '×' | '⋅' | '∙' | '∗' | '•' => one("*"),
            '÷' | '⁄' | '∕' => one("/"),
            '∶' => one(":"),
            '∣' => one("|"),
            '<' if rest.starts_with("<sup>") => ("^(".into(), 5),
            '<' if rest.starts_with("</sup>") => (")".into(), 6),
            '<' if rest.starts_with("<sub>") => ("_".into(), 5),
            '<' if rest.starts_with("</sub>") => (NAME_END.into(), 6),
            'ϕ' => one("φ"),
            'ϵ' => one("ε"),
            'ϑ' => one("θ"),
            'µ' => one("μ"),
            '∛' => one(&format!("{ROOT}3 ")),
            '∜' => one(&format!("{ROOT}4 ")),
            '\n' => one("\n"),
            '$' | '&' | '~' | '`' | '\u{200B}' | '\u{2060}' | '\u{2061}' | '\u{2062}'
            | '\u{FEFF}' => one(" "),
            _ if c.is_whitespace() => one(" "),
            _ if SUPERSCRIPTS.contains(c) => {
                (format!("^({})", run(SUPERSCRIPTS).0), run(SUPERSCRIPTS).1)
            }
            _ if SUBSCRIPTS.contains(c) => (
                format!("_{}{NAME_END}", run(SUBSCRIPTS).0),
                run(SUBSCRIPTS).1,
            ),
            // The italic letters of typeset mathematics.
            '𝐴'..='𝑍' => one(&char::from(b'A' + (c as u32 - '𝐴' as u32) as u8).to_string()),
            '𝑎'..='𝑧' => one(&char::from(b'a' + (c as u32 - '𝑎' as u32) as u8).to_string()),
            FRACTION | NAME_END | ROOT | BINOMIAL => one("\u{FFFD}"),
            _ => match VULGAR.iter().find(|(vulgar, _)| *vulgar == c) {
                Some((_, fraction)) => self
                    .refuse_mixed_number(start..start + c.len_utf8())
                    .map(|()| one(fraction))?,
                None => one(&c.to_string()),
            },
        })
    }

    /// Rewrites `_{…}` as a plain subscript that ends the name. The subscript of a field, as in 𝔽_{2^31−1}, stays an
    /// expression.
    fn subscript(&self, start: usize) -> Replacement {
        let unreadable = || {
            self.text
                .part(start..start + 2)
                .error("this subscript cannot be read")
                .hint("a subscript holds letters and digits, as in X_{0} or a_{1,2}")
        };
        let (inside, length) = braced(&self.text.as_str()[start + 1..]).ok_or_else(unreadable)?;
        let last = self
            .out
            .iter()
            .rev()
            .map(|(c, _)| *c)
            .find(|&c| c != NAME_END);
        // The subscript of a space, as in ℙ²_{𝔽₇}, does not make a name either.
        let follows_space = self
            .out
            .iter()
            .rev()
            .take(5)
            .any(|(c, _)| "ℙ𝔸".contains(*c));
        if last.is_some_and(|c| "𝔽ℤℚℝℕ".contains(c))
            || follows_space
            || (last == Some('F') && inside.contains('^'))
        {
            return Ok(("_".into(), 1));
        }
        let bare = WRAPPERS
            .split(' ')
            .chain(["rm"])
            .fold(inside.to_string(), |text, name| {
                text.replace(&format!("\\{name}{{"), "")
                    .replace(&format!("\\{name} "), "")
            });
        let spelt: String = bare
            .chars()
            .filter(|c| !" \\}".contains(*c))
            .map(|c| match c {
                ',' => '_',
                '-' => 'm',
                '+' => 'p',
                _ => c,
            })
            .collect();
        // ℤ_{>0} is ℤ⁺.
        if spelt == ">0" {
            return Ok(("^+".into(), length + 1));
        }
        let is_name = spelt.split('_').all(|part| {
            !part.is_empty() && part.chars().all(|c| is_letter(c) || c.is_ascii_digit())
        });
        // In a subscript such as 1a, the name would end between the digit and the letter. A leading letter prevents
        // that.
        let is_whole =
            !spelt.starts_with(|c: char| c.is_ascii_digit()) || !spelt.contains(is_letter);
        if is_name {
            Ok((
                format!("_{}{spelt}{NAME_END}", if is_whole { "" } else { "i" }),
                length + 1,
            ))
        } else {
            Err(unreadable())
        }
    }
}

/// `[1]`, `[1,2]`, `[[1]]` or `[i]` after a name, as a subscript.
fn index(rest: &str) -> Option<(String, usize)> {
    let depth = if rest.starts_with("[[") { 2 } else { 1 };
    let end = rest
        .bytes()
        .take(40)
        .position(|c| c == b']')
        .filter(|&end| rest[end..].starts_with(&"]]"[..depth]))?;
    let parts: Vec<&str> = rest[depth..end].split(',').map(str::trim).collect();
    let is_index = |part: &&str| {
        (!part.is_empty() && part.bytes().all(|c| c.is_ascii_digit()))
            || matches!(*part, "i" | "j" | "k" | "n" | "m")
    };
    parts
        .iter()
        .all(is_index)
        .then(|| (format!("_{}{NAME_END}", parts.join("_")), end + depth))
}
