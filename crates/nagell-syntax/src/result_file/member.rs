//! The members of a JSON file, each with its path for messages.

use nagell_core::geometry::Chart;
use nagell_poly::{BigInt, Fraction, Poly};
use serde_json::Value;

use crate::diagnostic::{Diagnostic, Fault};
use crate::reader::Reader;
use crate::source::Text;

/// A JSON value with its path.
#[derive(Clone)]
pub(super) struct Member<'a> {
    pub path: String,
    pub value: &'a Value,
}

pub(super) type Read<T> = Result<T, Diagnostic>;

impl<'a> Member<'a> {
    pub fn expected(&self, what: &str) -> Diagnostic {
        let error = Diagnostic::new(
            Fault::Unreadable,
            format!("`{}` should be {what}", self.path),
        );
        error.hint("a saved result is what `--format json` writes")
    }

    /// The member with this key; null if there is none.
    pub fn at(&self, key: &str) -> Member<'a> {
        Member {
            path: format!(
                "{}{}{key}",
                self.path,
                if self.path.is_empty() { "" } else { "." }
            ),
            value: &self.value[key],
        }
    }

    pub fn optional<T>(&self, read: impl FnOnce(&Member<'a>) -> Read<T>) -> Read<Option<T>> {
        if self.value.is_null() {
            Ok(None)
        } else {
            read(self).map(Some)
        }
    }

    pub fn each<T>(&self, mut read: impl FnMut(&Member<'a>) -> Read<T>) -> Read<Vec<T>> {
        let items = self
            .value
            .as_array()
            .ok_or_else(|| self.expected("a list"))?
            .iter()
            .enumerate();
        items
            .map(|(index, value)| {
                read(&Member {
                    path: format!("{}[{index}]", self.path),
                    value,
                })
            })
            .collect()
    }

    pub fn text(&self) -> Read<Text> {
        Ok(Text::new(
            &self.path,
            self.value
                .as_str()
                .ok_or_else(|| self.expected("a string"))?,
        ))
    }

    pub fn number(&self) -> Read<u64> {
        self.value.as_u64().ok_or_else(|| self.expected("a number"))
    }

    /// An integer, which a string holds if it is large.
    pub fn integer(&self) -> Read<BigInt> {
        let digits = self
            .value
            .as_str()
            .filter(|digits| digits.len() < 100_000)
            .and_then(|digits| digits.parse().ok());
        digits
            .or(self.value.as_u64().map(BigInt::from))
            .ok_or_else(|| self.expected("an integer"))
    }

    pub fn truth(&self) -> Read<bool> {
        self.value
            .as_bool()
            .ok_or_else(|| self.expected("true or false"))
    }

    pub fn fractions(&self, reader: &mut Reader) -> Read<Vec<Fraction>> {
        self.each(|item| reader.expression(&item.text()?))
    }

    pub fn names(&self, count: std::ops::RangeInclusive<usize>) -> Read<Vec<String>> {
        let names = self.each(|name| Ok(name.text()?.as_str().to_string()))?;
        let expected = || {
            self.expected(&format!(
                "a list of {} to {} names",
                count.start(),
                count.end()
            ))
        };
        if count.contains(&names.len()) {
            Ok(names)
        } else {
            Err(expected())
        }
    }

    pub fn polynomial(&self, reader: &mut Reader) -> Read<Poly> {
        reader
            .expression(&self.text()?)?
            .as_poly()
            .cloned()
            .ok_or_else(|| self.expected("a polynomial with integer coefficients"))
    }

    pub fn polynomials(&self, reader: &mut Reader) -> Read<Vec<Poly>> {
        self.each(|item| item.polynomial(reader))
    }

    pub fn charts(&self, reader: &mut Reader) -> Read<Vec<Chart>> {
        self.at("charts")
            .each(|chart| chart.polynomials(reader).map(Chart::from))
    }
}
