//! Reading the keys of one result, so that each error names its key by the path from the top of the file.

use std::ops::RangeInclusive;

use nagell_arithmetic::summary::HeightValue;
use nagell_core::Space;
use nagell_core::geometry::Chart;
use nagell_poly::{Fraction, Poly};
use nagell_schema::{self as schema, Command, Misshapen};
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::Limits;
use crate::reader::Reader;
use crate::source::Text;

pub(super) type Read<T> = Result<T, Diagnostic>;

/// A message quotes at most this many characters of what serde has to say, since that may quote a whole value.
const LONGEST_QUOTE: usize = 300;

/// An object in a saved file: the whole file, the result of a row, or one of two compared curves.
pub(super) struct Part {
    /// The path of the object, followed by a dot unless it is empty.
    prefix: String,
    pub limits: Limits,
}

impl Part {
    pub fn new(path: &str, limits: Limits) -> Self {
        let prefix = if path.is_empty() {
            String::new()
        } else {
            format!("{path}.")
        };
        Part { prefix, limits }
    }

    /// The object under a key of this object.
    pub fn under(&self, key: &str) -> Part {
        Part::new(&self.path(key), self.limits)
    }

    fn path(&self, key: &str) -> String {
        format!("{}{key}", self.prefix)
    }

    fn error(&self, key: &str, predicate: &str) -> Diagnostic {
        let message = format!("`{}` {predicate}", self.path(key).trim_end_matches('.'));
        Diagnostic::new(Fault::Unreadable, message)
            .hint("a saved result is what `--format json` writes")
    }

    /// The error that a key should hold something else.
    pub fn expected(&self, key: &str, what: &str) -> Diagnostic {
        self.error(key, &format!("should be {what}"))
    }

    fn misshapen(&self, Misshapen { path, mismatch }: Misshapen) -> Diagnostic {
        match mismatch {
            None => self.error(&path, "is missing"),
            Some(mismatch) => {
                let quote: String = mismatch.chars().take(LONGEST_QUOTE).collect();
                self.error(&path, &format!("has the wrong form: {quote}"))
            }
        }
    }

    pub fn require_format(&self, json: &Value) -> Read<()> {
        if json["format"] == schema::FORMAT {
            Ok(())
        } else {
            Err(self.expected("format", "1, the format that this version of nagell reads"))
        }
    }

    pub fn command_of(&self, json: &Value) -> Read<Command> {
        schema::command_of(json).map_err(|fault| self.misshapen(fault))
    }

    /// The JSON of this object, as its struct.
    pub fn shaped<T: DeserializeOwned>(&self, json: &Value) -> Read<T> {
        schema::read(json).map_err(|fault| self.misshapen(fault))
    }

    /// Refuses a list of names that is too short or too long.
    pub fn require_count(
        &self,
        key: &str,
        names: &[String],
        count: RangeInclusive<usize>,
    ) -> Read<()> {
        if count.contains(&names.len()) {
            return Ok(());
        }
        Err(self.expected(
            key,
            &format!("a list of {} to {} names", count.start(), count.end()),
        ))
    }

    /// A height or a regulator, which is a fraction for a surface, and a decimal otherwise.
    pub fn height(&self, key: &str, text: &str, is_of_surface: bool) -> Read<HeightValue> {
        if !is_of_surface {
            return text
                .parse()
                .map(HeightValue::Real)
                .map_err(|_| self.expected(key, "a decimal"));
        }
        let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
        match (top.parse(), bottom.parse()) {
            (Ok(top), Ok(bottom)) => Ok(HeightValue::Exact([top, bottom])),
            _ => Err(self.expected(key, "a fraction")),
        }
    }

    /// The string under a key, as a text that an error can underline.
    pub fn text(&self, key: &str, string: &str) -> Text {
        Text::new(&self.path(key), string)
    }

    /// The strings of a list under a key, as texts.
    pub fn texts(&self, key: &str, strings: &[String]) -> Vec<Text> {
        numbered(key, strings)
            .map(|(key, string)| self.text(&key, string))
            .collect()
    }

    /// A reader of formulas in the symbols of a space and in coordinates with these names.
    pub fn formulas(&self, space: &Space, coordinates: &[String]) -> Read<Formulas<'_>> {
        Ok(Formulas {
            part: self,
            reader: Reader::of_space(space, coordinates, self.limits)?,
        })
    }
}

/// Each entry of the list under a key, with its own key, such as `solutions[2]`.
pub(super) fn numbered<'a, T>(key: &str, list: &'a [T]) -> impl Iterator<Item = (String, &'a T)> {
    list.iter()
        .enumerate()
        .map(move |(index, entry)| (format!("{key}[{index}]"), entry))
}

/// Reads the value of an optional key, if the key is there.
pub(super) fn optional<T, U>(
    value: &Option<T>,
    read: impl FnOnce(&T) -> Read<U>,
) -> Read<Option<U>> {
    value.as_ref().map(read).transpose()
}

/// Reads the formulas under the keys of one object, in one set of names.
pub(super) struct Formulas<'a> {
    part: &'a Part,
    pub reader: Reader,
}

impl Formulas<'_> {
    pub fn fraction(&mut self, key: &str, formula: &str) -> Read<Fraction> {
        self.reader.expression(&self.part.text(key, formula))
    }

    pub fn fractions(&mut self, key: &str, list: &[String]) -> Read<Vec<Fraction>> {
        numbered(key, list)
            .map(|(key, formula)| self.fraction(&key, formula))
            .collect()
    }

    pub fn points(&mut self, key: &str, list: &[Vec<String>]) -> Read<Vec<Vec<Fraction>>> {
        numbered(key, list)
            .map(|(key, point)| self.fractions(&key, point))
            .collect()
    }

    pub fn polynomial(&mut self, key: &str, formula: &str) -> Read<Poly> {
        let polynomial = self.fraction(key, formula)?.as_poly().cloned();
        polynomial.ok_or_else(|| {
            self.part
                .expected(key, "a polynomial with integer coefficients")
        })
    }

    pub fn polynomials(&mut self, key: &str, list: &[String]) -> Read<Vec<Poly>> {
        numbered(key, list)
            .map(|(key, formula)| self.polynomial(&key, formula))
            .collect()
    }

    pub fn charts(&mut self, key: &str, list: &[Vec<String>]) -> Read<Vec<Chart>> {
        numbered(key, list)
            .map(|(key, chart)| self.polynomials(&key, chart).map(Chart::from))
            .collect()
    }

    /// An equation, as a polynomial that vanishes.
    pub fn equation(&mut self, key: &str, equation: &str) -> Read<Poly> {
        Ok(self
            .reader
            .equation(&self.part.text(key, equation))?
            .numerator()
            .clone())
    }
}
