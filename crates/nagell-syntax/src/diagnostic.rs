//! Errors as data: a message, a place and hints.

use nagell_report::Prose;
use std::fmt;

use codespan_reporting::diagnostic::{Diagnostic as Report, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term;

use crate::source::Text;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The input cannot be read.
    Unreadable,
    /// The input was read, but is not a curve.
    Unsuitable,
    /// The input is past a stated limit.
    Limit,
}

/// An error in the input.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The kind of error.
    pub fault: Fault,
    /// What is wrong.
    pub message: Prose,
    /// The place in the input at which the error lies.
    pub place: Option<Box<Text>>,
    /// What to do about it.
    pub hints: Vec<Prose>,
}

/// The number of characters of a long line that are shown on each side of the place.
const CONTEXT: usize = 60;

impl Diagnostic {
    /// An error without a place.
    pub fn new(fault: Fault, message: impl Into<Prose>) -> Self {
        Diagnostic {
            fault,
            message: message.into(),
            place: None,
            hints: Vec::new(),
        }
    }

    pub(crate) fn at(self, place: Text) -> Self {
        Diagnostic {
            place: Some(Box::new(place.as_typed())),
            ..self
        }
    }

    /// Adds a hint.
    pub fn hint(mut self, hint: impl Into<Prose>) -> Self {
        self.hints.push(hint.into());
        self
    }

    pub(crate) fn because(self, fault: Fault) -> Self {
        Diagnostic { fault, ..self }
    }
}

impl Text {
    /// An error that underlines this text.
    pub(crate) fn error(&self, message: impl Into<Prose>) -> Diagnostic {
        Diagnostic::new(Fault::Unreadable, message).at(self.clone())
    }
}

/// The text with each control character replaced, since printing it would act on the terminal.
fn visible(text: &str) -> String {
    text.chars()
        .map(|c| {
            if c.is_control() && c != '\t' {
                '\u{FFFD}'
            } else {
                c
            }
        })
        .collect()
}

/// The first line of a place, cut to a window around the place. Empty lines are put before it, so that it keeps its
/// line number.
fn excerpt(place: &Text) -> (String, std::ops::Range<usize>) {
    let (before, rest) = place.whole.split_at(place.range.start);
    let rest = rest.split(['\n', '\r']).next().unwrap_or("");
    let (marked, after) = rest.split_at(place.range.len().min(rest.len()));
    let clip = |text: &str| match text.char_indices().nth(CONTEXT) {
        Some((end, _)) => format!("{}…", visible(&text[..end])),
        None => visible(text),
    };
    let reversed: String = before
        .rsplit('\n')
        .next()
        .unwrap_or("")
        .chars()
        .rev()
        .take(CONTEXT + 1)
        .collect();
    let head = "\n".repeat(before.matches('\n').count())
        + &clip(&reversed).chars().rev().collect::<String>();
    let marked = clip(marked);
    let range = head.len()..head.len() + marked.len();
    (head + &marked + &clip(after), range)
}

impl fmt::Display for Diagnostic {
    /// The message, the underlined place and the hint, without a leading "error".
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let notes = self
            .hints
            .iter()
            .map(|hint| format!("hint: {}", visible(&hint.to_string())))
            .collect();
        let mut report = Report::error()
            .with_message(visible(&self.message.to_string()))
            .with_notes(notes);
        let mut file = SimpleFile::new(String::new(), String::new());
        if let Some(place) = &self.place {
            let (text, range) = excerpt(place);
            file = SimpleFile::new(visible(&place.origin()), text);
            report = report.with_label(Label::primary((), range));
        }
        let text = term::emit_into_string(&term::Config::default(), &file, &report)
            .map_err(|_| fmt::Error)?;
        f.write_str(text.trim_start_matches("error: ").trim_end())
    }
}

/// The closest of some names, if one is close.
pub(crate) fn suggestion<'a>(
    name: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let name: String = name
        .chars()
        .take(crate::limits::NAME)
        .flat_map(char::to_lowercase)
        .collect();
    let scored = known.into_iter().map(|candidate| {
        (
            strsim::jaro_winkler(&name, &candidate.to_lowercase()),
            candidate,
        )
    });
    scored
        .filter(|(score, _)| *score > 0.75)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, candidate)| candidate)
}
