//! Text that remembers where it came from.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::Limits;

/// A stretch of a file, or a whole argument.
#[derive(Clone, Debug)]
pub struct Text {
    pub(crate) origin: Arc<str>,
    pub(crate) whole: Arc<str>,
    pub(crate) range: Range<usize>,
}

impl Text {
    /// `origin` names the file or argument in messages.
    pub fn new(origin: &str, text: &str) -> Self {
        Text { origin: origin.into(), whole: text.into(), range: 0..text.len() }
    }

    /// The characters.
    pub fn as_str(&self) -> &str {
        &self.whole[self.range.clone()]
    }

    /// A part of this text, by byte offsets into it.
    pub(crate) fn part(&self, range: Range<usize>) -> Text {
        let place = |offset: usize| {
            let offset = (self.range.start + offset).min(self.range.end);
            (0..=offset).rev().find(|&index| self.whole.is_char_boundary(index)).unwrap_or(0)
        };
        Text { range: place(range.start)..place(range.end.max(range.start)), ..self.clone() }
    }

    /// The parts between commas that stand outside brackets, without surrounding space.
    pub fn split_list(&self) -> Vec<Text> {
        let (text, mut depth) = (self.as_str(), 0i64);
        let is_separator = |&(index, c): &(usize, char)| {
            depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
            c == ',' && depth == 0 && !text[..index].ends_with('\\')
        };
        let ends = text.char_indices().filter(is_separator).map(|(index, _)| index).chain([text.len()]);
        let mut start = 0;
        let part = |end: usize| {
            let piece = &text[start..end];
            let first = start + (piece.len() - piece.trim_start().len());
            start = end + 1;
            self.part(first..first + piece.trim().len())
        };
        ends.map(part).collect()
    }

    /// An error that underlines this text.
    pub(crate) fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Fault::Unreadable, message).at(self.clone())
    }
}

/// Decodes a file: UTF-8 or UTF-16, with or without a byte order mark.
pub fn decode(origin: &str, bytes: &[u8], limits: Limits) -> Result<Text, Diagnostic> {
    if bytes.len() > limits.bytes {
        return Err(Diagnostic::new(Fault::Limit, format!("{origin} is past the limit of {} MiB", limits.bytes >> 20)));
    }
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks();
        String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()).ok().filter(|_| odd.is_empty())
    };
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).ok(),
    };
    let text =
        text.ok_or_else(|| Diagnostic::new(Fault::Unreadable, format!("{origin} is not UTF-8 or UTF-16 text")))?;
    Ok(Text::new(origin, &text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n")))
}
