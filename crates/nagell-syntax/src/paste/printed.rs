//! What Sage, Magma and OSCAR print for a curve: "Elliptic Curve defined by y^2 = x^3 + 1 over Rational Field".

use super::Pasted;
use crate::diagnostic::Diagnostic;
use crate::source::Text;

/// The words after which the equations follow.
const MARKERS: [&str; 2] = ["defined by", "with equation"];
/// The words in the name of a field that is built on another field, which follows the next "over".
const EXTENSIONS: [&str; 3] = ["polynomial ring", "function field", "fraction field"];
/// The names of fields that need no argument, in lower case, each with its spelling in a paste.
const PLAIN_FIELDS: [(&str, &str); 8] = [
    ("rational field", ""),
    ("symbolic ring", ""),
    ("integer ring", ""),
    ("real field", " over RR"),
    ("algebraic real field", " over RR"),
    ("complex field", " over CC"),
    ("algebraic field", " over QQbar"),
    ("algebraic closure", " over QQbar"),
];
/// The words after which the order of a finite field follows.
const FINITE_FIELDS: [&str; 4] = [
    "of size ",
    "integers modulo ",
    "of characteristic ",
    "with characteristic ",
];

/// Where some words first stand in a text, whatever their case.
fn find(text: &str, words: &str) -> Option<usize> {
    text.to_ascii_lowercase().find(words)
}

/// The text before and after the first word "over".
fn split_at_over(text: &str) -> (&str, Option<&str>) {
    let is_word = |&(start, word): &(usize, &str)| {
        text[..start].ends_with(char::is_whitespace)
            && text[start + word.len()..].starts_with(char::is_whitespace)
    };
    match text.match_indices("over").find(is_word) {
        Some((start, word)) => (
            &text[..start],
            Some(text[start + word.len()..].trim_start()),
        ),
        None => (text, None),
    }
}

impl Pasted {
    /// The text with only the equations and the field in the place of a printed curve.
    pub(super) fn without_description(&mut self, text: &Text) -> Result<Text, Diagnostic> {
        let source = text.as_str();
        let marker = MARKERS
            .iter()
            .find_map(|marker| Some((find(source, marker)?, marker.len())));
        let Some((marker, length)) = marker else {
            return Ok(text.clone());
        };
        let noun = ["curve", "subscheme"]
            .iter()
            .filter_map(|noun| source[..marker].to_ascii_lowercase().rfind(noun))
            .max();
        let Some(noun) = noun else {
            return Ok(text.clone());
        };
        // In a session, the printed curve says all that the lines typed before it said. So those lines are dropped.
        let start = if self.is_session {
            source[..noun].rfind('\n').map_or(0, |end| end + 1)
        } else {
            0
        };
        let is_in_words = |c: char| c.is_alphanumeric() || c.is_whitespace() || c == '-';
        if !source[start..noun].chars().all(is_in_words) {
            return Ok(text.clone());
        }
        self.is_session = false;
        let body = source[marker + length..].trim_start_matches(':');
        let (equations, field) = match split_at_over(&source[noun..marker]) {
            (_, Some(field)) => (body, Some(field)),
            (_, None) => split_at_over(body),
        };
        let field = field
            .map(|field| self.printed_field(text, field))
            .transpose()?;
        Ok(text.rewritten(&format!(
            "{}{}",
            equations.trim(),
            field.unwrap_or_default()
        )))
    }

    /// A printed field as a paste would spell it, with whatever follows it.
    fn printed_field(&mut self, text: &Text, field: &str) -> Result<String, Diagnostic> {
        let field = field.split_whitespace().collect::<Vec<_>>().join(" ");
        let field = field.strip_prefix("the ").unwrap_or(&field);
        let (own, base) = split_at_over(field);
        if let Some(base) = base.filter(|_| EXTENSIONS.iter().any(|kind| find(own, kind).is_some()))
        {
            return self.printed_field(text, base);
        }
        if let Some((name, plain)) = PLAIN_FIELDS
            .iter()
            .find(|(name, _)| find(field, name) == Some(0))
        {
            let rest = if plain.is_empty() {
                &field[name.len()..]
            } else {
                ""
            };
            return Ok(format!("{plain}{rest}"));
        }
        let after = |words: &str| Some(&field[find(field, words)? + words.len()..]);
        if let Some((degree, prime)) = after("finite field of degree ")
            .and_then(|rest| rest.split_once(" and characteristic "))
        {
            return Ok(format!(" over GF({prime}^{degree})"));
        } else if let Some(order) = FINITE_FIELDS.iter().find_map(|words| after(words)) {
            let end = order.find([',', ';', ' ']).unwrap_or(order.len());
            let is_ring = find(field, "ring").is_some();
            let (open, close) = if is_ring {
                (" mod ", "")
            } else {
                (" over GF(", ")")
            };
            return Ok(format!(
                "{open}{}{close}{}",
                order[..end].trim_end_matches('.'),
                &order[end..]
            ));
        }
        let generator = after("number field in ")
            .and_then(|rest| rest.split_once(" with defining polynomial "));
        if let Some((name, rest)) = generator.filter(|_| base.is_none()) {
            // Sage may add the value of the generator in ℂ.
            let polynomial = rest.split(" with ").next().unwrap_or(rest);
            self.made_field(
                &text.rewritten(&format!("NumberField({polynomial})")),
                Some(&text.rewritten(name)),
            )?;
            return Ok(String::new());
        } else if let Some((order, _)) =
            after("cyclotomic field of order ").and_then(|rest| rest.split_once(" and degree"))
        {
            self.made_field(&text.rewritten(&format!("CyclotomicField({order})")), None)?;
            return Ok(String::new());
        }
        Ok(format!(" over {field}"))
    }
}
