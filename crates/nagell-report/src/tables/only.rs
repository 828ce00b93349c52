//! The conditions of `--only`, which keep some rows of a table.

use nagell_poly::BigInt;
use num_rational::BigRational;

use super::{ERROR, Member};
use crate::document::Extended;

/// How the value of a column is compared with a given value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Comparison {
    Equal,
    NotEqual,
    AtLeast,
    AtMost,
    Greater,
    Less,
}

/// The signs, of which none is the beginning of a later sign.
const SIGNS: [(&str, Comparison); 10] = [
    ("!=", Comparison::NotEqual),
    ("≠", Comparison::NotEqual),
    (">=", Comparison::AtLeast),
    ("≥", Comparison::AtLeast),
    ("<=", Comparison::AtMost),
    ("≤", Comparison::AtMost),
    ("==", Comparison::Equal),
    ("=", Comparison::Equal),
    (">", Comparison::Greater),
    ("<", Comparison::Less),
];

/// A condition on one column, such as `rank>=2`.
#[derive(Clone, Debug)]
pub struct Only {
    /// The name of the column.
    pub column: String,
    comparison: Comparison,
    value: String,
}

impl Only {
    /// Reads a condition, or says what is wrong with it.
    pub fn new(text: &str) -> Result<Self, String> {
        let sign_at = |(start, _): (usize, char)| {
            let (sign, comparison) = SIGNS
                .into_iter()
                .find(|(sign, _)| text[start..].starts_with(sign))?;
            Some((
                text[..start].trim(),
                comparison,
                text[start + sign.len()..].trim(),
            ))
        };
        let (column, comparison, value) = text
            .char_indices()
            .find_map(sign_at)
            .ok_or_else(|| format!("{text:?} compares nothing"))?;
        if !matches!(comparison, Comparison::Equal | Comparison::NotEqual)
            && number(value).is_none()
        {
            return Err(format!(
                "{value:?} is no number, so it can only follow = or !="
            ));
        }
        Ok(Only {
            column: column.into(),
            comparison,
            value: value.into(),
        })
    }

    /// Whether a member meets the condition. There is no answer if the member has no result, or if what is proved of the
    /// column's value does not decide the condition.
    pub fn holds_for(&self, member: &Member) -> Option<bool> {
        if let Some(value) = member.value(&self.column) {
            return self.holds_for_value(value);
        } else if member.outcome.is_err() && self.column != ERROR {
            return None;
        }
        if let Some((bounds, value)) = member.bounds(&self.column).zip(number(&self.value)) {
            return self.holds_between(bounds, &value);
        }
        let by_cell = self.holds_for_value(&member.cell(&self.column).to_string())?;
        // The value may also be written as the JSON has it, as in `torsion=[4,2]`.
        let is_as_in_json = || plain(&member.key(&self.column).to_string()) == plain(&self.value);
        Some(match self.comparison {
            Comparison::Equal => by_cell || is_as_in_json(),
            Comparison::NotEqual => by_cell && !is_as_in_json(),
            _ => by_cell,
        })
    }

    /// Whether the condition holds for a column with this text. An inequality has no answer unless the text is a number.
    pub fn holds_for_value(&self, text: &str) -> Option<bool> {
        match (number(text).zip(number(&self.value)), self.comparison) {
            (Some((own, value)), _) => self.holds_between([own.clone(), own], &value),
            (None, Comparison::Equal) => Some(plain(text) == plain(&self.value)),
            (None, Comparison::NotEqual) => Some(plain(text) != plain(&self.value)),
            (None, _) => None,
        }
    }

    /// Whether the condition holds for a number between two bounds, if that is the same for all such numbers.
    fn holds_between(&self, [least, most]: [Extended; 2], value: &Extended) -> Option<bool> {
        let is_outside = *value < least || *value > most;
        let [always, never] = match self.comparison {
            Comparison::Equal => [least == *value && most == *value, is_outside],
            Comparison::NotEqual => [is_outside, least == *value && most == *value],
            Comparison::AtLeast => [least >= *value, most < *value],
            Comparison::AtMost => [most <= *value, least > *value],
            Comparison::Greater => [least > *value, most <= *value],
            Comparison::Less => [most < *value, least >= *value],
        };
        (always || never).then_some(always)
    }
}

/// The value of an integer, a fraction, a decimal or the word "infinite".
fn number(text: &str) -> Option<Extended> {
    if text == "infinite" {
        return Some(Extended::Infinity);
    }
    let Some((whole, decimals)) = text.split_once('.') else {
        return text.parse().ok().map(Extended::Finite);
    };
    let digits: BigInt = format!("{whole}{decimals}").parse().ok()?;
    Some(Extended::Finite(BigRational::new(
        digits,
        BigInt::from(10).pow(decimals.len().try_into().ok()?),
    )))
}

/// A value without what is only a matter of spelling: spaces, quotation marks, the brackets of a list, and the mark of a
/// hypothesis.
fn plain(text: &str) -> String {
    let bare = text
        .trim_end_matches(" (GRH)")
        .replace([' ', '"', '[', ']'], "");
    match bare.as_str() {
        "true" => "yes".into(),
        "false" => "no".into(),
        _ => bare,
    }
}
