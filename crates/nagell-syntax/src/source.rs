//! Text that remembers where it came from.

use nagell_report::Flag;
use std::ops::Range;
use std::sync::Arc;

/// What a text was given as.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    /// A file or an argument, by its name.
    Named(Arc<str>),
    /// The value of an option.
    Option(Flag),
}

/// A stretch of a file, or a whole argument.
#[derive(Clone, Debug)]
pub struct Text {
    pub(crate) origin: Origin,
    pub(crate) whole: Arc<str>,
    pub(crate) range: Range<usize>,
    /// Whether the file was not Unicode, and was read as Windows-1252.
    pub(crate) is_legacy: bool,
    /// What the user typed, if this text is a part of nagell's rewriting of that.
    pub(crate) rewriting: Option<Arc<Rewriting>>,
}

/// A text that has been replaced by other characters.
#[derive(Debug)]
pub(crate) struct Rewriting {
    typed: Text,
    /// The range of the new characters in the rewritten whole.
    range: Range<usize>,
}

impl Text {
    /// A whole text. `origin` names its file or argument in messages.
    pub fn new(origin: &str, text: &str) -> Self {
        Text {
            origin: Origin::Named(origin.into()),
            whole: text.into(),
            range: 0..text.len(),
            is_legacy: false,
            rewriting: None,
        }
    }

    /// The value of an option.
    pub fn of_option(flag: Flag, text: &str) -> Self {
        Text {
            origin: Origin::Option(flag),
            ..Text::new("", text)
        }
    }

    /// The same text, with an option's origin named by its keyword.
    pub fn for_library(&self) -> Self {
        match self.origin {
            Origin::Option(flag) => Text {
                origin: Origin::Named(flag.keyword().into()),
                ..self.clone()
            },
            Origin::Named(_) => self.clone(),
        }
    }

    /// The characters.
    pub fn as_str(&self) -> &str {
        &self.whole[self.range.clone()]
    }

    /// A part of this text, by byte offsets into it.
    pub(crate) fn part(&self, range: Range<usize>) -> Text {
        let place = |offset: usize| {
            let offset = (self.range.start + offset).min(self.range.end);
            (0..=offset)
                .rev()
                .find(|&index| self.whole.is_char_boundary(index))
                .unwrap_or(0)
        };
        Text {
            range: place(range.start)..place(range.end.max(range.start)),
            ..self.clone()
        }
    }

    /// The text with other characters in the place of these. What stands around them in the file is kept.
    pub(crate) fn rewritten(&self, text: &str) -> Text {
        if text == self.as_str() {
            return self.clone();
        }
        let whole = [
            &self.whole[..self.range.start],
            text,
            &self.whole[self.range.end..],
        ]
        .concat();
        let range = self.range.start..self.range.start + text.len();
        Text {
            whole: whole.into(),
            rewriting: Some(Arc::new(Rewriting {
                typed: self.clone(),
                range: range.clone(),
            })),
            range,
            ..self.clone()
        }
    }

    /// The stretch of the user's own text that this text stands for.
    pub(crate) fn as_typed(&self) -> Text {
        let Some(Rewriting { typed, range }) = self.rewriting.as_deref() else {
            return self.clone();
        };
        let own = self.range.start - range.start..self.range.end - range.start;
        typed
            .part(counterpart(typed.as_str(), &self.whole[range.clone()], own))
            .as_typed()
    }

    /// The text without the space around it.
    pub(crate) fn trimmed(&self) -> Text {
        let start = self.as_str().len() - self.as_str().trim_start().len();
        self.part(start..start + self.as_str().trim().len())
    }

    /// The name and the arguments, if the whole is such as `f(a, b)`.
    pub(crate) fn call(&self) -> Option<(&str, Vec<Text>)> {
        let (name, _) = self.as_str().strip_suffix(')')?.split_once('(')?;
        let is_name = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        is_name.then(|| {
            (
                name,
                self.part(name.len() + 1..self.as_str().len() - 1)
                    .split_list(),
            )
        })
    }

    /// What stands before the first equals sign, and what stands after it, without surrounding space.
    pub fn split_name(&self) -> Option<(Text, Text)> {
        let sign = self.as_str().find('=')?;
        Some((
            self.part(0..sign).trimmed(),
            self.part(sign + 1..self.as_str().len()).trimmed(),
        ))
    }

    /// The parts between commas that stand outside brackets, without surrounding space.
    pub fn split_list(&self) -> Vec<Text> {
        let (text, mut depth) = (self.as_str(), 0i64);
        let is_separator = |&(index, c): &(usize, char)| {
            depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
            c == ',' && depth == 0 && !text[..index].ends_with('\\')
        };
        let ends = text
            .char_indices()
            .filter(is_separator)
            .map(|(index, _)| index)
            .chain([text.len()]);
        let mut start = 0;
        let part = |end: usize| {
            let piece = &text[start..end];
            let first = start + (piece.len() - piece.trim_start().len());
            start = end + 1;
            self.part(first..first + piece.trim().len())
        };
        ends.map(part).collect()
    }

    /// The name of the file or argument.
    pub fn origin(&self) -> String {
        match &self.origin {
            Origin::Named(name) => name.to_string(),
            Origin::Option(flag) => flag.in_command(None),
        }
    }

    /// The line and the column at which this starts, from 1.
    pub fn position(&self) -> [usize; 2] {
        let before = &self.whole[..self.range.start];
        let column = before.rsplit('\n').next().unwrap_or("").chars().count();
        [before.matches('\n').count() + 1, column + 1]
    }
}

/// The range of an `old` text from which the range `place` of its `new` form came.
///
/// The two texts mostly share their beginning and their end. In the changed middle, the same characters are looked for.
/// If they are not found, the whole changed middle is returned.
fn counterpart(old: &str, new: &str, place: Range<usize>) -> Range<usize> {
    let head = old
        .bytes()
        .zip(new.bytes())
        .take_while(|(a, b)| a == b)
        .count();
    let ends = old.bytes().rev().zip(new.bytes().rev());
    let tail = ends
        .take_while(|(a, b)| a == b)
        .count()
        .min(old.len().min(new.len()) - head);
    let (new_end, old_end) = (new.len() - tail, old.len() - tail);
    if place.end <= head {
        return place;
    } else if place.start >= new_end {
        return place.start - new_end + old_end..place.end - new_end + old_end;
    }
    let marked = &new[place.clone()];
    let starts =
        |text: &str| -> Vec<usize> { text.match_indices(marked).map(|(start, _)| start).collect() };
    let (in_old, in_new) = (starts(old), starts(new));
    let number = in_new.iter().position(|&start| start == place.start);
    match number.filter(|_| !marked.is_empty() && in_old.len() == in_new.len()) {
        Some(number) => in_old[number]..in_old[number] + marked.len(),
        None => head.min(place.start)..old_end + place.end.saturating_sub(new_end),
    }
}
