//! Errors as data. An error is turned into text only when it is shown, so that each option is named as its caller knows
//! it: as a flag, or as a keyword.

use std::fmt;

use nagell_core::Refusal;
use nagell_report::Prose;
use nagell_report::sentences::explain;
use nagell_syntax::{Diagnostic, Fault};

/// Why there is no result.
///
/// ```
/// let error = nagell::Problem::new(["y^2 = x^3 + (a"]).derive().unwrap_err();
/// assert_eq!(error.kind(), nagell::ErrorKind::Unreadable);
/// assert_eq!(error.message(), "this bracket is never closed");
/// assert_eq!(error.place().map(|place| place.column), Some(13));
/// assert_eq!(error.hints(), ["add )"]);
/// ```
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,

    diagnostic: Diagnostic,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be read.
    Unreadable,
    /// The equations are not a curve of genus one, a point is not on the curve, or the modulus and relations do not
    /// define a field.
    Unsuitable,
    /// The input, the work or the time is past a stated limit.
    Limit,
    /// A result failed its own check and was withheld, or nagell panicked. That is a bug.
    Bug,
    /// The caller cancelled the work.
    Cancelled,
    /// A method did not succeed on this input, and no higher limit would help.
    MethodFailed,
}

impl ErrorKind {
    /// The name of this kind in JSON.
    pub fn name(self) -> &'static str {
        match self {
            ErrorKind::Unreadable => "unreadable",
            ErrorKind::Unsuitable => "unsuitable",
            ErrorKind::Limit => "limit",
            ErrorKind::Bug => "bug",
            ErrorKind::Cancelled => "cancelled",
            ErrorKind::MethodFailed => "method-failed",
        }
    }
}

/// A stretch of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The name of the file or of the argument.
    pub origin: String,
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
    /// The text at this place.
    pub text: String,
}

impl Error {
    /// An error of the caller's own, to be shown as nagell's are.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error {
            kind,
            diagnostic: Diagnostic::new(Fault::Unreadable, message.into()),
        }
    }

    pub(crate) fn saying(kind: ErrorKind, message: Prose) -> Self {
        Error {
            kind,
            diagnostic: Diagnostic::new(Fault::Unreadable, message),
        }
    }

    pub(crate) fn hint(self, hint: impl Into<Prose>) -> Self {
        Error {
            diagnostic: self.diagnostic.hint(hint),
            ..self
        }
    }

    pub(crate) fn and(mut self, sentence: Prose) -> Self {
        self.diagnostic.message = prose![self.diagnostic.message, "\n", sentence];
        self
    }

    /// The same error, with the part of the input that it is about in front of its message.
    pub(crate) fn about(mut self, subject: impl Into<Prose>) -> Self {
        self.diagnostic.message = prose![subject.into(), ": ", self.diagnostic.message];
        self
    }

    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is wrong.
    pub fn message(&self) -> String {
        self.diagnostic.message.for_library()
    }

    /// The place in the input at which the error lies, if there is such a place.
    pub fn place(&self) -> Option<Place> {
        let text = self.diagnostic.place.as_ref()?;
        let [line, column] = text.position();
        Some(Place {
            origin: text.for_library().origin(),
            line,
            column,
            text: text.as_str().into(),
        })
    }

    /// What to do about it. Options go by their names in the library.
    pub fn hints(&self) -> Vec<String> {
        self.diagnostic
            .hints
            .iter()
            .map(Prose::for_library)
            .collect()
    }

    /// What is wrong, with its options not yet spelt.
    pub(crate) fn prose(&self) -> &Prose {
        &self.diagnostic.message
    }

    /// The whole error as the command prints it, with options named by their flags.
    pub fn for_command(&self) -> String {
        render(&self.diagnostic)
    }
}

fn render(diagnostic: &Diagnostic) -> String {
    match diagnostic.place {
        Some(_) => diagnostic.to_string(),
        None => diagnostic.hints.iter().fold(
            diagnostic
                .message
                .to_string()
                .replace(|c: char| c.is_control() && c != '\n', "\u{FFFD}"),
            |text, hint| format!("{text}\nhint: {hint}"),
        ),
    }
}

pub(crate) fn from_diagnostic(diagnostic: Diagnostic) -> Error {
    let kind = match diagnostic.fault {
        Fault::Unreadable => ErrorKind::Unreadable,
        Fault::Unsuitable => ErrorKind::Unsuitable,
        Fault::Limit => ErrorKind::Limit,
    };
    Error { kind, diagnostic }
}

impl fmt::Display for Error {
    /// The message, the underlined place and the hints.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = self
            .diagnostic
            .place
            .as_ref()
            .map(|text| text.for_library().into());
        f.write_str(&render(&Diagnostic {
            message: self.message().into(),
            hints: self.hints().into_iter().map(Prose::from).collect(),
            place,
            ..self.diagnostic.clone()
        }))
    }
}

impl std::error::Error for Error {}

pub(crate) fn refuse(problem: &nagell_core::Problem, refusal: &Refusal) -> Error {
    let kind = if matches!(refusal, Refusal::CoordinateCount(_)) {
        ErrorKind::Unreadable
    } else {
        ErrorKind::Unsuitable
    };
    Error::saying(kind, explain(problem, refusal))
}
