//! The commands of LaTeX that a paste may hold.

use super::{BINOMIAL, FRACTION, NAME_END, ROOT, Replacement, Writer, braced, is_among};
use crate::vocabulary::{greek_letter, is_function, is_letter, not_polynomial};

/// Commands that only space or style what follows.
const SPACING: &str = "big Big bigl bigr Bigl Bigr bigm Bigm bigg Bigg biggl biggr Biggl Biggr middle quad qquad enspace enskip \
    thinspace medspace thickspace negthinspace negmedspace negthickspace space nobreakspace hfill hfil allowbreak nobreak \
    displaystyle textstyle scriptstyle nonumber notag rm it bf cal limits nolimits strut mathstrut small large Large boxed";
/// Commands that only style their argument, which is read as if it stood alone.
pub(super) const WRAPPERS: &str = "text textrm textit textbf textnormal mbox hbox mathrm mathit mathbf mathsf mathcal mathscr mathfrak \
    mathnormal boldsymbol bm operatorname";
/// Commands whose argument is dropped.
const DROPPED: &str = "hspace vspace mspace phantom hphantom vphantom label tag color textcolor";
/// Commands that take a length.
const SKIPS: &str = "kern mkern hskip mskip";
/// Accents above a letter. An accented letter is a name of its own.
const ACCENTS: &str = "dot ddot tilde widetilde hat widehat bar overline";
const SYMBOLS: [(&str, &str); 30] = [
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
    ("le leq leqq leqslant", "≤"),
    ("ge geq geqq geqslant", "≥"),
    ("lt", "<"),
    ("gt", ">"),
    ("in", "∈"),
    ("notin", "∉"),
    ("setminus smallsetminus backslash", "∖"),
    ("vert lvert rvert", "|"),
    ("square Box", "□"),
    ("land wedge", " and "),
    ("pmod bmod mod", " mod "),
    ("newline cr", "\n"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("forall", " for "),
];

impl Writer<'_> {
    /// The plain form of the LaTeX command at `start`.
    pub(super) fn command(&mut self, start: usize) -> Replacement {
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

    /// Puts a mark before the brace that is still open, if there is such a brace. In this way {a \over b} becomes
    /// \frac{a}{b}.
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

/// An argument of one letter without braces, and its whole length.
fn unbraced(text: &str) -> (&str, usize) {
    let bare = text.trim_start();
    (bare.get(..1).unwrap_or(""), text.len() - bare.len() + 1)
}

/// Whether this is one of TeX's lengths, such as 2pt.
fn is_length(text: &str) -> bool {
    let number = ["pt", "em", "ex", "mu", "mm", "cm"]
        .iter()
        .find_map(|unit| text.strip_suffix(unit));
    number.is_some_and(|number| number.trim().parse::<f64>().is_ok())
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
        // The left brace before a system of equations has no closing brace.
        ("left", _) if after.starts_with("\\{") && after.contains("\\right.") => blank(2),
        ("left" | "right", _) => blank(usize::from(after.starts_with('.'))),
        ("not", _) if after.trim_start().starts_with('=') => {
            Some(("≠".into(), after.find('=')? + 1))
        }
        ("not", _) if after.trim_start().starts_with("\\in") => {
            Some(("∉".into(), after.find("\\in")? + 3))
        }
        ("not", _) if after.trim_start().starts_with('\\') => Some(("≠".into(), 0)),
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
