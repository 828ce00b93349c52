//! TOML tables whose values remember their places.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::diagnostic::{Diagnostic, Fault, suggestion};
use crate::limits::NAME;
use crate::source::Text;

pub(crate) struct Table<'a> {
    file: &'a Text,
    /// Where the table starts.
    pub place: Text,
    entries: DeTable<'a>,
}

pub(crate) struct Value<'a> {
    file: &'a Text,
    value: &'a Spanned<DeValue<'a>>,
}

const QUOTING: &str = "LaTeX needs single quotes, as in '\\frac{1}{2}', or doubled backslashes";
/// LaTeX commands that TOML would quietly read as a control character and some letters.
const SWALLOWED: [&str; 21] = [
    "begin", "bmod", "end", "equiv", "enspace", "neq", "text", "tag", "beta", "big", "ell", "eta",
    "epsilon", "frac", "nu", "right", "rho", "tau", "theta", "times", "tfrac",
];

/// A file in which each unusual space outside the strings is replaced by a plain space. TOML allows no unusual spaces,
/// and text that is copied from a web page often has some.
pub(crate) fn with_plain_spaces(file: &Text) -> Text {
    let (mut plain, mut rest) = (String::new(), file.as_str());
    while let Some(c) = rest.chars().next() {
        let length = match c {
            '"' | '\'' => string_length(rest),
            '#' => rest.find('\n').unwrap_or(rest.len()),
            _ => c.len_utf8(),
        };
        let is_odd_space = (c.is_whitespace() && !c.is_ascii()) || c == '\u{200B}';
        plain += if is_odd_space { " " } else { &rest[..length] };
        rest = &rest[length..];
    }
    file.rewritten(&plain)
}

/// The length of the string that a text starts with, with its quotation marks.
fn string_length(text: &str) -> usize {
    let is_long = text.starts_with("\"\"\"") || text.starts_with("'''");
    let mark = &text[..if is_long { 3 } else { 1 }];
    let mut is_escaped = false;
    for (place, c) in text.char_indices().skip(mark.len()) {
        if !is_escaped && text[place..].starts_with(mark) {
            return place + mark.len();
        }
        is_escaped = !is_escaped && c == '\\' && mark.starts_with('"');
    }
    text.len()
}

impl<'a> Table<'a> {
    pub fn parse(file: &'a Text) -> Result<Self, Diagnostic> {
        let entries = DeTable::parse(file.as_str()).map_err(|error| {
            let place = file.part(error.span().unwrap_or(0..0));
            let diagnostic = place.error(format!("this is not valid TOML: {}", error.message()));
            match error.message() {
                message if message.contains("recurs") => diagnostic.because(Fault::Limit),
                message if message.contains("escape") => diagnostic.hint(QUOTING),
                _ => diagnostic.hint("a line looks like equations = [\"y^2 = x^3 + a*x\"]"),
            }
        })?;
        Ok(Table {
            file,
            place: file.part(0..0),
            entries: entries.into_inner(),
        })
    }

    /// Refuses a file unless it says that it has format 1. `kind` names the kind of file, with its article.
    pub fn require_format(&self, kind: &str) -> Result<(), Diagnostic> {
        let format = self
            .require("format")
            .map_err(|error| error.hint(format!("{kind} starts with format = 1")))?;
        let is_other = |_| {
            format
                .place()
                .error(format!("this version of nagell reads {kind} of format 1"))
        };
        format.choice(&["1"]).map(|_| ()).map_err(is_other)
    }

    /// Refuses any key that is not among the `known` keys.
    pub fn allow(&self, known: &[&str]) -> Result<(), Diagnostic> {
        let Some((key, _)) = self
            .entries()
            .into_iter()
            .find(|(key, _)| !known.contains(&key.as_str()))
        else {
            return Ok(());
        };
        let hint = match suggestion(key.as_str(), known.iter().copied()) {
            Some(close) => format!("did you mean `{close}`?"),
            None => format!("the keys here are {}", known.join(", ")),
        };
        Err(key
            .error(format!(
                "unknown key `{}`",
                key.as_str().chars().take(NAME).collect::<String>()
            ))
            .hint(hint))
    }

    pub fn entries(&self) -> Vec<(Text, Value<'_>)> {
        let entries = self.entries.iter();
        entries
            .map(|(key, value)| {
                (
                    located(self.file, key.span(), key.get_ref()),
                    Value {
                        file: self.file,
                        value,
                    },
                )
            })
            .collect()
    }

    pub fn get(&self, key: &str) -> Option<Value<'_>> {
        self.entries.get(key).map(|value| Value {
            file: self.file,
            value,
        })
    }

    pub fn require(&self, key: &str) -> Result<Value<'_>, Diagnostic> {
        self.get(key)
            .ok_or_else(|| self.place.error(format!("the key `{key}` is missing")))
    }
}

/// A string's text as a stretch of the file. If escapes make the two differ, the text stands on its own.
fn located(file: &Text, span: std::ops::Range<usize>, text: &str) -> Text {
    match file.part(span.clone()).as_str().find(text) {
        Some(offset) => file.part(span.start + offset..span.start + offset + text.len()),
        None => Text {
            is_legacy: file.is_legacy,
            ..Text::new(&format!("a string in {}", file.origin()), text)
        },
    }
}

impl<'a> Value<'a> {
    pub fn place(&self) -> Text {
        self.file.part(self.value.span())
    }

    /// A string, or a bare number as it is written.
    pub fn text(&self) -> Result<Text, Diagnostic> {
        let place = self.place();
        let text = match self.value.get_ref() {
            DeValue::String(text) => text.as_ref(),
            DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str(),
            DeValue::Integer(_) => return Ok(place),
            DeValue::Float(float) if !float.as_str().contains('n') => float.as_str(),
            _ => return Err(place.error("expected a string or a number")),
        };
        let escapes = place.as_str().replace("\\\\", "");
        if escapes.starts_with('"')
            && escapes
                .split('\\')
                .skip(1)
                .any(|rest| SWALLOWED.iter().any(|name| rest.starts_with(name)))
        {
            return Err(place
                .error("TOML reads the backslash in this string as an escape")
                .hint(QUOTING));
        }
        Ok(located(self.file, self.value.span(), text))
    }

    pub fn items(&self) -> Option<impl Iterator<Item = Value<'a>>> {
        Some(self.value.get_ref().as_array()?.iter().map(|value| Value {
            file: self.file,
            value,
        }))
    }

    pub fn boolean(&self) -> Result<bool, Diagnostic> {
        self.value
            .get_ref()
            .as_bool()
            .ok_or_else(|| self.place().error("expected true or false"))
    }

    /// A list of texts, or one text on its own.
    pub fn texts(&self) -> Result<Vec<Text>, Diagnostic> {
        self.items().map_or_else(
            || Ok(vec![self.text()?]),
            |items| items.map(|item| item.text()).collect(),
        )
    }

    /// The index of this value among some words. Its case and the spaces around it do not matter.
    pub fn choice(&self, words: &[&str]) -> Result<usize, Diagnostic> {
        self.one_of(words, str::eq_ignore_ascii_case)
    }

    /// The index of this value among some names of symbols.
    pub fn symbol(&self, names: &[&str]) -> Result<usize, Diagnostic> {
        self.one_of(names, str::eq)
    }

    fn one_of(&self, words: &[&str], is_same: fn(&str, &str) -> bool) -> Result<usize, Diagnostic> {
        let text = self.text()?;
        words
            .iter()
            .position(|word| is_same(word, text.as_str().trim()))
            .ok_or_else(|| text.error(format!("expected one of {}", words.join(", "))))
    }

    pub fn table(&self) -> Result<Table<'a>, Diagnostic> {
        let entries = self
            .value
            .get_ref()
            .as_table()
            .ok_or_else(|| self.place().error("expected a table"))?;
        Ok(Table {
            file: self.file,
            place: self.place(),
            entries: entries.clone(),
        })
    }

    pub fn tables(&self) -> Result<Vec<Table<'a>>, Diagnostic> {
        self.items()
            .ok_or_else(|| self.place().error("expected tables, each headed [[…]]"))?
            .map(|item| item.table())
            .collect()
    }
}
