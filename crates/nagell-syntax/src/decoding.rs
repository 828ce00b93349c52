//! From the bytes of a file to its text.

use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::Limits;
use crate::source::Text;

/// Windows-1252 from 0x80 to 0x9F, with U+FFFD where it has nothing. Elsewhere it is Latin-1.
const WINDOWS_1252: &str = "€\u{FFFD}‚ƒ„…†‡ˆ‰Š‹Œ\u{FFFD}Ž\u{FFFD}\u{FFFD}‘’“”•–—˜™š›œ\u{FFFD}žŸ";

/// Decodes a file: UTF-8 or UTF-16, with or without a byte order mark, or a legacy code page. Of a file
/// with a Markdown fence, only what is inside counts.
pub fn decode(origin: &str, bytes: &[u8], limits: Limits) -> Result<Text, Diagnostic> {
    if bytes.len() > limits.bytes {
        return Err(Diagnostic::new(
            Fault::Limit,
            format!("{origin} is past the limit of {} MiB", limits.bytes >> 20),
        ));
    }
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks();
        String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>())
            .ok()
            .filter(|_| odd.is_empty())
    };
    let (unicode, legacy) = match bytes {
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => (utf16(u16::from_le_bytes), None),
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => (utf16(u16::from_be_bytes), None),
        _ => match String::from_utf8(bytes.to_vec())
            .ok()
            .or_else(|| outside_comments(bytes))
        {
            Some(text) => (Some(text), None),
            None => (None, windows_1252(bytes)),
        },
    };
    let unreadable = || {
        Diagnostic::new(
            Fault::Unreadable,
            format!("{origin} is not UTF-8, UTF-16 or Windows-1252 text"),
        )
    };
    let (is_legacy, text) = (legacy.is_some(), unicode.or(legacy).ok_or_else(unreadable)?);
    let text = text
        .trim_start_matches('\u{FEFF}')
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    Ok(Text {
        is_legacy,
        ..Text::new(origin, &unfenced(text))
    })
}

/// The text of a file without its TOML comments, if every byte that is not UTF-8 lies in a comment.
fn outside_comments(bytes: &[u8]) -> Option<String> {
    let code = |line: &[u8]| {
        let mut quote = None;
        let is_comment = |&byte: &u8| {
            match quote {
                None if b"'\"".contains(&byte) => quote = Some(byte),
                Some(open) if open == byte => quote = None,
                _ => {}
            }
            quote.is_none() && byte == b'#'
        };
        String::from_utf8(line[..line.iter().position(is_comment).unwrap_or(line.len())].to_vec())
            .ok()
    };
    let lines = bytes.split(|&byte| byte == b'\n').map(|line| {
        line.split(|&byte| byte == b'\r')
            .map(code)
            .collect::<Option<Vec<_>>>()
    });
    Some(
        lines
            .map(|parts| Some(parts?.join("\r")))
            .collect::<Option<Vec<_>>>()?
            .join("\n"),
    )
}

fn windows_1252(bytes: &[u8]) -> Option<String> {
    let character = |&byte: &u8| {
        byte.checked_sub(0x80)
            .and_then(|index| WINDOWS_1252.chars().nth(index.into()))
            .unwrap_or(byte.into())
    };
    Some(bytes.iter().map(character).collect::<String>())
        .filter(|text| !text.contains(['\u{FFFD}', '\0']))
}

/// Empties the lines outside the first Markdown fence. The lines inside keep their numbers, for messages.
fn unfenced(text: String) -> String {
    let is_fence = |line: &str| line.trim_start().starts_with("```") || line.starts_with("~~~");
    if !text.lines().any(is_fence) {
        return text;
    }
    let mut fences = 0;
    let kept = |line| {
        fences += usize::from(is_fence(line));
        if fences == 1 && !is_fence(line) {
            line
        } else {
            ""
        }
    };
    text.lines().map(kept).collect::<Vec<_>>().join("\n")
}
