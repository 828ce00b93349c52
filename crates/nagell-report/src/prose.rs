//! Running text that contains formulas and the names of options. An option stays data until the text is shown, because
//! the command and Python each spell it in their own way.

use std::fmt;

use nagell_arithmetic::mazur::MazurGroup;
use nagell_poly::Formula;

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
    Group(Vec<u32>),
    /// An option, with any value for it.
    Option(Flag, Option<String>),
}

/// The options that a message can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the option of that name")]
pub enum Flag {
    Adjoin,
    Back,
    Count,
    Covering,
    Digits,
    Each,
    Effort,
    Form,
    Format,
    Forward,
    Given,
    Height,
    Integers,
    Invariants,
    Known,
    MaxTerms,
    Mod,
    Multiples,
    Over,
    Params,
    PicardFuchs,
    Point,
    Positive,
    Set,
    Steps,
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
            Some(value) if value.contains(['^', '*', '(', ' ']) => format!("--{name} '{value}'"),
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

/// The name of the group whose cyclic factors have these orders, such as "Z/4 x Z/2".
pub(crate) fn group_name(orders: &[impl fmt::Display]) -> String {
    let factors: Vec<String> = orders.iter().map(|order| format!("Z/{order}")).collect();
    if factors.is_empty() {
        "trivial".into()
    } else {
        factors.join(" x ")
    }
}

impl Prose {
    /// The text with each option as a keyword of the library and of Python.
    pub fn for_library(&self) -> String {
        self.spelt(Flag::in_call)
    }

    fn spelt(&self, option: fn(Flag, Option<&str>) -> String) -> String {
        let piece = |inline: &Inline| match inline {
            Inline::Text(words) => words.clone(),
            Inline::Math(formula) => formula.infix(),
            Inline::Group(orders) => group_name(orders),
            Inline::Option(flag, value) => option(*flag, value.as_deref()),
        };
        self.0.iter().map(piece).collect()
    }

    /// A decimal or a fraction, given by its digits.
    pub(crate) fn number(digits: String) -> Prose {
        digits.into()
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
        match group.order() {
            1 => group_name(&group.orders()).into(),
            _ => Prose(vec![Inline::Group(group.orders())]),
        }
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
