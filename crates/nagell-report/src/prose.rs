//! Running text that contains formulas and the names of options. An option stays data until the text is shown, because
//! the command and Python each spell it in their own way.

use std::fmt;

use nagell_arithmetic::mazur::MazurGroup;
use nagell_core::Kodaira;
use nagell_poly::{BigInt, Formula};

/// A sequence of words, formulas and options. `Display` writes each option as the command's flag.
#[derive(Clone, Debug, Default)]
pub struct Prose(pub Vec<Inline>);

/// A piece of [`Prose`].
#[derive(Clone, Debug)]
pub enum Inline {
    /// Words, which are never markup.
    Text(String),
    /// A formula.
    Math(Formula),
    /// A finite abelian group, by the orders of its cyclic factors.
    Group(Vec<BigInt>),
    /// The type of a singular fibre.
    Kodaira(Kodaira),
    /// A Lie algebra, by a name such as `su(5)` or `g2`.
    Algebra(String),
    /// A decimal or a fraction, by its digits.
    Number(String),
    /// The place at infinity.
    Infinity,
    /// An option, with any value for it.
    Option(Flag, Option<String>),
}

/// The options that a message can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the option of that name")]
pub enum Flag {
    Adjoin,
    Back,
    Columns,
    Count,
    Covering,
    Digits,
    Each,
    Effort,
    Form,
    Format,
    Forward,
    Fragment,
    Given,
    Height,
    Integers,
    Invariants,
    Known,
    MaxTerms,
    Mod,
    Multiples,
    Only,
    Over,
    Params,
    PicardFuchs,
    Point,
    Positive,
    Set,
    Steps,
    Strict,
    Sum,
    TimeLimit,
    To,
    Until,
    Vars,
    Where,
}

impl Flag {
    /// The option with a value.
    pub fn with(self, value: impl ToString) -> Prose {
        Prose(vec![Inline::Option(self, Some(value.to_string()))])
    }

    /// The option's spelling on the command line, with its value quoted as a shell needs.
    pub fn in_command(self, value: Option<&str>) -> String {
        let name = match self {
            Flag::MaxTerms => "max-terms".into(),
            Flag::PicardFuchs => "picard-fuchs".into(),
            Flag::TimeLimit => "time-limit".into(),
            _ => format!("{self:?}").to_lowercase(),
        };
        match value {
            None => format!("--{name}"),
            Some(value) if value.contains(['^', '*', '(', ' ', ';', '>', '<']) => {
                format!("--{name} '{value}'")
            }
            Some(value) => format!("--{name} {value}"),
        }
    }

    /// The option's name in the library and in Python.
    pub fn keyword(self) -> String {
        match self {
            Flag::Vars => "variables".into(),
            Flag::Params => "parameters".into(),
            Flag::Mod => "modulus".into(),
            Flag::Where => "relations".into(),
            _ => self
                .in_command(None)
                .trim_start_matches('-')
                .replace('-', "_"),
        }
    }

    fn in_call(self, value: Option<&str>) -> String {
        match value {
            None => format!("`{}`", self.keyword()),
            Some(number) if number.parse::<u64>().is_ok() => format!("{}={number}", self.keyword()),
            Some(text) => format!("{}=\"{text}\"", self.keyword()),
        }
    }
}

/// Joins strings, formulas and other prose into one [`Prose`]. A string is taken as plain words.
#[macro_export]
macro_rules! prose {
    ($($part:expr),* $(,)?) => { [$($crate::Prose::from($part)),*].into_iter().collect::<$crate::Prose>() };
}

impl Inline {
    /// The piece as plain text, with any option as `option` spells it.
    fn spelt(&self, option: fn(Flag, Option<&str>) -> String) -> String {
        match self {
            Inline::Text(text) | Inline::Algebra(text) | Inline::Number(text) => text.clone(),
            Inline::Math(formula) => formula.infix(),
            Inline::Group(orders) => {
                let factors: Vec<String> =
                    orders.iter().map(|order| format!("Z/{order}")).collect();
                factors.join(" x ")
            }
            Inline::Kodaira(kodaira) => kodaira.to_string(),
            Inline::Infinity => "infinity".into(),
            Inline::Option(flag, value) => option(*flag, value.as_deref()),
        }
    }

    /// The piece as the command prints it.
    pub(crate) fn plain(&self) -> String {
        self.spelt(Flag::in_command)
    }
}

impl Prose {
    /// The text with each option as a keyword of the library and of Python.
    pub fn for_library(&self) -> String {
        self.spelt(Flag::in_call)
    }

    fn spelt(&self, option: fn(Flag, Option<&str>) -> String) -> String {
        self.0.iter().map(|inline| inline.spelt(option)).collect()
    }

    /// Whether there is nothing to show.
    pub(crate) fn is_empty(&self) -> bool {
        self.0
            .iter()
            .all(|inline| matches!(inline, Inline::Text(text) if text.is_empty()))
    }

    /// The text for a reader who does not run the command. A sentence that names an option is left out. If the option comes
    /// after a semicolon, the sentence ends at that semicolon instead.
    pub(crate) fn without_options(&self) -> Prose {
        let is_option = |inline: &Inline| matches!(inline, Inline::Option(..));
        let ends_with = |inline: &Inline, end: &str| matches!(inline, Inline::Text(text) if text.ends_with(end));
        if !self.0.iter().any(is_option) {
            return self.clone();
        }
        let (words, mut kept) = (self.words(), Vec::new());
        for sentence in words.split_inclusive(|word| ends_with(word, ".")) {
            let Some(option) = sentence.iter().position(is_option) else {
                kept.extend_from_slice(sentence);
                continue;
            };
            if let Some(end) = sentence[..option]
                .iter()
                .rposition(|word| ends_with(word, ";"))
            {
                let full_stop = if ends_with(&sentence[sentence.len() - 1], ".") {
                    "."
                } else {
                    ""
                };
                kept.extend_from_slice(&sentence[..end]);
                kept.push(Inline::Text(sentence[end].plain().replace(';', full_stop)));
            }
        }
        Prose(kept)
    }

    /// The text up to its first line break.
    pub(crate) fn first_line(&self) -> Prose {
        let mut pieces = Vec::new();
        for inline in &self.0 {
            match inline {
                Inline::Text(text) if text.contains('\n') => {
                    pieces.push(Inline::Text(text.lines().next().unwrap_or_default().into()));
                    break;
                }
                other => pieces.push(other.clone()),
            }
        }
        Prose(pieces)
    }

    /// The same pieces, with each text cut before each of its spaces.
    fn words(&self) -> Vec<Inline> {
        let mut words = Vec::new();
        for inline in &self.0 {
            let Inline::Text(text) = inline else {
                words.push(inline.clone());
                continue;
            };
            let spaced = |(index, word): (usize, &str)| {
                Inline::Text(if index == 0 {
                    word.into()
                } else {
                    format!(" {word}")
                })
            };
            words.extend(text.split(' ').enumerate().map(spaced));
        }
        words
    }

    /// The finite abelian group whose cyclic factors have these orders.
    pub(crate) fn group(orders: impl IntoIterator<Item = impl Into<BigInt>>) -> Prose {
        let orders: Vec<BigInt> = orders.into_iter().map(Into::into).collect();
        if orders.is_empty() {
            "trivial".into()
        } else {
            Inline::Group(orders).into()
        }
    }

    /// A decimal or a fraction, given by its digits.
    pub(crate) fn number(digits: String) -> Prose {
        Inline::Number(digits).into()
    }

    /// The word for a truth value.
    pub(crate) fn yes_or_no(is_true: bool) -> Prose {
        if is_true { "yes" } else { "no" }.into()
    }

    /// The parts with a separator between them.
    pub fn join(parts: impl IntoIterator<Item = impl Into<Prose>>, separator: &str) -> Prose {
        parts
            .into_iter()
            .flat_map(|part| [separator.into(), part.into()])
            .skip(1)
            .collect()
    }

    /// "a", "a and b", "a, b and c", with this conjunction.
    pub fn list(
        formulas: impl IntoIterator<Item = impl Into<Formula>>,
        conjunction: &str,
    ) -> Prose {
        Prose::enumeration(
            formulas
                .into_iter()
                .map(|formula| Prose::from(formula.into())),
            conjunction,
        )
    }

    /// The same as [`Prose::list`], for parts of any kind.
    pub fn enumeration(
        parts: impl IntoIterator<Item = impl Into<Prose>>,
        conjunction: &str,
    ) -> Prose {
        let mut others: Vec<Prose> = parts.into_iter().map(Into::into).collect();
        match others.pop() {
            Some(last) if !others.is_empty() => {
                prose![Prose::join(others, ", "), format!(" {conjunction} "), last]
            }
            last => last.into(),
        }
    }
}

impl FromIterator<Prose> for Prose {
    fn from_iter<I: IntoIterator<Item = Prose>>(parts: I) -> Self {
        Prose(parts.into_iter().flat_map(|part| part.0).collect())
    }
}

impl From<String> for Prose {
    fn from(words: String) -> Self {
        Prose(vec![Inline::Text(words)])
    }
}

impl From<&str> for Prose {
    fn from(words: &str) -> Self {
        words.to_string().into()
    }
}

impl From<&String> for Prose {
    fn from(words: &String) -> Self {
        words.clone().into()
    }
}

impl From<&Prose> for Prose {
    fn from(prose: &Prose) -> Self {
        prose.clone()
    }
}

impl From<MazurGroup> for Prose {
    fn from(group: MazurGroup) -> Self {
        Prose::group(group.orders())
    }
}

impl From<Inline> for Prose {
    fn from(inline: Inline) -> Self {
        Prose(vec![inline])
    }
}

impl From<Flag> for Prose {
    fn from(flag: Flag) -> Self {
        Prose(vec![Inline::Option(flag, None)])
    }
}

impl From<Formula> for Prose {
    fn from(formula: Formula) -> Self {
        Prose(vec![Inline::Math(formula)])
    }
}

impl<T: Into<Prose>> From<Option<T>> for Prose {
    fn from(part: Option<T>) -> Self {
        part.map(Into::into).unwrap_or_default()
    }
}

impl fmt::Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelt(Flag::in_command))
    }
}
