//! Running text with formulas in it.

use std::fmt;

use nagell_poly::Formula;

/// Words and formulas, in turn.
#[derive(Clone, Default)]
pub struct Prose(pub(crate) Vec<Inline>);

#[derive(Clone)]
pub(crate) enum Inline {
    /// Words, which are never markup.
    Text(String),
    Math(Formula),
}

/// Joins strings, which are words, with formulas and other prose.
macro_rules! prose {
    ($($part:expr),* $(,)?) => {
        [$($crate::prose::Prose::from($part)),*].into_iter().collect::<$crate::prose::Prose>()
    };
}

impl Prose {
    /// The parts with a separator between them.
    pub(crate) fn join(
        parts: impl IntoIterator<Item = impl Into<Prose>>,
        separator: &str,
    ) -> Prose {
        parts
            .into_iter()
            .flat_map(|part| [separator.into(), part.into()])
            .skip(1)
            .collect()
    }

    /// "a", "a and b", "a, b and c", with this conjunction.
    pub(crate) fn list(
        formulas: impl IntoIterator<Item = impl Into<Formula>>,
        conjunction: &str,
    ) -> Prose {
        let mut others: Vec<Formula> = formulas.into_iter().map(Into::into).collect();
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
        self.0.iter().try_for_each(|inline| match inline {
            Inline::Text(words) => f.write_str(words),
            Inline::Math(formula) => formula.fmt(f),
        })
    }
}
