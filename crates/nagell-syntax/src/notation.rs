//! Rewrites Unicode, LaTeX and indices as plain notation, keeping each character's place.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::source::Text;
use crate::vocabulary::{greek_letter, is_function, is_letter, not_polynomial};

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

/// Commands that only space or style what follows.
const SPACING: &str = "big Big bigl bigr Bigl Bigr bigm Bigm bigg Bigg biggl biggr Biggl Biggr middle quad qquad enspace enskip \
    thinspace medspace thickspace negthinspace negmedspace negthickspace space nobreakspace hfill hfil allowbreak nobreak \
    displaystyle textstyle scriptstyle nonumber notag rm it bf cal limits nolimits strut mathstrut small large Large boxed";
/// Commands whose argument stands for itself.
const WRAPPERS: &str = "text textrm textit textbf textnormal mbox hbox mathrm mathit mathbf mathsf mathcal mathscr mathfrak \
    mathnormal boldsymbol bm operatorname";
/// Commands whose argument is dropped.
const DROPPED: &str = "hspace vspace mspace phantom hphantom vphantom label tag color textcolor";
/// Commands that take a length.
const SKIPS: &str = "kern mkern hskip mskip";
/// Marks above a letter, which make it another name.
const ACCENTS: &str = "dot ddot tilde widetilde hat widehat bar overline";
const SYMBOLS: [(&str, &str); 26] = [
    ("wp", "℘"),
    ("partial", "∂"),
    ("subset subseteq", "⊂"),
    ("dots cdots ldots", "…"),
    ("to rightarrow longrightarrow", "→"),
    ("binom dbinom tbinom", "\u{E003}"),
    ("pm", "±"),
    ("mid", "|"),
    ("cup", "∪"),
    ("cdot times ast", "*"),
    ("div", "/"),
    ("colon", ":"),
    ("coloneqq coloneq", ":="),
    ("equiv", "≡"),
    ("neq ne", "≠"),
    ("le leq leqslant", "≤"),
    ("ge geq geqslant", "≥"),
    ("lt", "<"),
    ("gt", ">"),
    ("in notin", "∈"),
    ("land wedge", " and "),
    ("pmod bmod mod", " mod "),
    ("newline cr", "\n"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("forall", " for "),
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

/// Plain notation, and the length of what it stands for.
type Replacement = Result<(String, usize), Diagnostic>;

/// What is inside the braces that some text starts with, and their whole length.
fn braced(text: &str) -> Option<(&str, usize)> {
    let (inside, mut depth) = (text.trim_start().strip_prefix('{')?, 1);
    let end = inside.bytes().take(400).position(|c| {
        depth += i32::from(c == b'{') - i32::from(c == b'}');
        depth == 0
    })?;
    Some((&inside[..end], text.len() - inside.len() + end + 1))
}

/// An argument of one letter without braces, and its whole length.
fn unbraced(text: &str) -> (&str, usize) {
    let bare = text.trim_start();
    (bare.get(..1).unwrap_or(""), text.len() - bare.len() + 1)
}

impl Writer<'_> {
    /// Whether a name ends where the output does.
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

    /// Refuses a fraction of numbers straight after a whole number that is no exponent or index.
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
            '∉' => one("∈"),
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

    /// `_{…}` as a plain subscript that ends the name. That of a field, as in 𝔽_{2^31−1}, stays an expression.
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
        // Nor does that of a space, as in ℙ²_{𝔽₇}, make a name.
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
        // A digit and then a letter would end the name between them.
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

    /// The plain form of the LaTeX command at `start`.
    fn command(&mut self, start: usize) -> Replacement {
        let rest = &self.text.as_str()[start + 1..];
        let name_end = rest.find(|c: char| !c.is_ascii_alphabetic());
        let (name, after) = rest.split_at(name_end.unwrap_or(rest.len()));
        let length = 1 + name.len();
        if let Some((plain, more)) = layout(name, after) {
            return Ok((plain, length + more));
        }
        let starred = usize::from(after.starts_with('*'));
        let done = |replacement: &str, more: usize| Ok((replacement.to_string(), length + more));
        match (name, braced(&after[starred..])) {
            ("frac" | "dfrac" | "tfrac" | "cfrac", top) => {
                if is_numeric_fraction(top, after) {
                    self.refuse_mixed_number(start..start + length)?;
                }
                done(&FRACTION.to_string(), 0)
            }
            ("over", _) if self.mark_open_group(FRACTION) => done("}{", 0),
            ("choose", _) if self.mark_open_group(BINOMIAL) => done("}{", 0),
            ("overline" | "bar", Some((inside, end))) if inside.starts_with("\\mathbb") => {
                self.dropped.push(start + length + end - 1);
                done(" ", end - inside.len() - 1)
            }
            (_, argument) if is_among(name, ACCENTS) => {
                let (letter, end) = argument.unwrap_or_else(|| unbraced(after));
                match accented(name, letter.trim()) {
                    Some(symbol) => done(&symbol, end),
                    None => self.unknown(start, length),
                }
            }
            ("mathbb" | "Bbb" | "mathbbm", argument) => {
                match argument.unwrap_or_else(|| unbraced(after)) {
                    ("", _) => self.unknown(start, length),
                    (letter, end) => done(&blackboard(letter), end),
                }
            }
            (_, Some((_, end))) if is_among(name, DROPPED) => done(" ", starred + end),
            (_, Some((inside, end)))
                if is_among(name, WRAPPERS) && !inside.contains(['+', '-']) =>
            {
                self.dropped.push(start + length + end - 1);
                done(" ", end - inside.len() - 1)
            }
            _ if is_among(name, SKIPS) => {
                let measure =
                    (1..after.len().min(12)).rfind(|&end| after.get(..end).is_some_and(is_length));
                done(" ", measure.unwrap_or(0))
            }
            _ => match plain_sign(name) {
                Some(sign) => done(&sign, 0),
                None if is_function(name) => {
                    Err(not_polynomial(&self.text.part(start..start + length), name))
                }
                None => self.unknown(start, length),
            },
        }
    }

    /// Puts the mark before the brace that is still open, if one is: {a \over b} is \frac{a}{b}.
    fn mark_open_group(&mut self, mark: char) -> bool {
        let mut depth = 0;
        let back = self.out.iter().rev().take(10_000).position(|(c, _)| {
            depth += i32::from(*c == '}') - i32::from(*c == '{');
            depth < 0
        });
        let Some(back) = back else { return false };
        let open = self.out.len() - 1 - back;
        self.out.insert(open, (mark, self.out[open].1.clone()));
        true
    }

    fn unknown(&self, start: usize, length: usize) -> Replacement {
        let error = self
            .text
            .part(start..start + length)
            .error("this LaTeX command is not understood");
        Err(error.hint(r"\frac, \sqrt, \cdot, \left, \right, \text, spacing and Greek letters are"))
    }
}

/// Whether this is one of TeX's lengths, such as 2pt.
fn is_length(text: &str) -> bool {
    let number = ["pt", "em", "ex", "mu", "mm", "cm"]
        .iter()
        .find_map(|unit| text.strip_suffix(unit));
    number.is_some_and(|number| number.trim().parse::<f64>().is_ok())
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

/// The plain form of a command that can be read without its surroundings, and how much of what comes `after` it takes.
fn layout(name: &str, after: &str) -> Option<(String, usize)> {
    let blank = |more: usize| Some((" ".to_string(), more));
    let starred = usize::from(after.starts_with('*'));
    match (name, braced(&after[starred..])) {
        ("", _) if after.starts_with(['{', '}']) => Some((after[..1].into(), 1)),
        ("", _) if after.starts_with('\\') => {
            let gap = after[1..].strip_prefix('[');
            let end = gap.and_then(|gap| gap.find(']').filter(|&end| is_length(&gap[..end])));
            Some(("\n".into(), 1 + end.map_or(0, |end| end + 2)))
        }
        ("", _) if after.starts_with([',', ';', ':', '!', '>', ' ', '(', ')', '[', ']', '\n']) => {
            blank(1)
        }
        // The brace of a system has no partner.
        ("left", _) if after.starts_with("\\{") && after.contains("\\right.") => blank(2),
        ("left" | "right", _) => blank(usize::from(after.starts_with('.'))),
        ("not", _) if after.trim_start().starts_with(['=', '\\']) => Some(("≠".into(), 0)),
        ("sqrt", _) => match after
            .strip_prefix('[')
            .and_then(|degree| degree.split_once(']'))
        {
            Some((degree, _)) => Some((format!("{ROOT}{degree} "), degree.len() + 2)),
            None => Some(("√".into(), 0)),
        },
        ("begin", Some(("array" | "alignat" | "alignat*" | "alignedat", end))) => {
            blank(end + braced(&after[end..]).map_or(0, |(_, more)| more))
        }
        ("begin" | "end", Some((_, end))) => blank(end),
        ("tag", None) => {
            let rest = after
                .trim_start()
                .trim_start_matches(|c: char| c.is_ascii_digit() || c == '*');
            blank(after.len() - rest.len())
        }
        ("eqno", _) => blank(after.find(['$', '\n']).unwrap_or(after.len())),
        _ => None,
    }
}

/// Whether what comes `after` \frac is two numbers; `top` is its first group in braces.
fn is_numeric_fraction(top: Option<(&str, usize)>, after: &str) -> bool {
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|c| c.is_ascii_digit());
    match top {
        Some((top, end)) => {
            is_number(top) && braced(&after[end..]).is_some_and(|(bottom, _)| is_number(bottom))
        }
        None => after.get(..2).is_some_and(is_number),
    }
}

/// A letter under an accent is a name of its own: \bar x is x_bar.
fn accented(command: &str, letter: &str) -> Option<String> {
    let greek = letter.strip_prefix('\\').and_then(greek_letter);
    let letter = greek.or(letter.parse().ok().filter(|&c| is_letter(c)))?;
    let accent = command
        .trim_start_matches("wide")
        .replace("overline", "bar");
    Some(format!(" {letter}_{accent}{NAME_END}"))
}

fn blackboard(letter: &str) -> String {
    let known = ["F", "Q", "R", "C", "Z", "N", "P", "A"]
        .iter()
        .position(|known| *known == letter.trim());
    let sign = known.and_then(|index| "𝔽ℚℝℂℤℕℙ𝔸".chars().nth(index));
    sign.map_or(letter.into(), String::from)
}

/// The space, sign or letter that a command with no argument stands for.
fn plain_sign(name: &str) -> Option<String> {
    if is_among(name, SPACING) || is_among(name, WRAPPERS) {
        return Some(" ".into());
    }
    if let Some((_, sign)) = SYMBOLS.iter().find(|(names, _)| is_among(name, names)) {
        return Some(sign.to_string());
    }
    let letter =
        greek_letter(name.strip_prefix("var").unwrap_or(name)).or((name == "ell").then_some('ℓ'));
    letter.filter(|_| !is_function(name)).map(String::from)
}
