//! Errors as data. They are rendered at the edge, where an option gets the name that its caller knows.

use std::fmt;

use nagell_syntax::{Diagnostic, Fault, Text};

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
    /// Its text names options by the command's flags.
    diagnostic: Diagnostic,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be read.
    Unreadable,
    /// The equations are no curve of genus one, a point is not on it, or the field is none.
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
    /// What stands there.
    pub text: String,
}

/// The flags whose keyword is not just their own name.
const RENAMED: [(&str, &str); 4] = [
    ("vars", "variables"),
    ("params", "parameters"),
    ("mod", "modulus"),
    ("where", "relations"),
];

fn keyword(flag: &str) -> String {
    RENAMED
        .iter()
        .find(|(own, _)| *own == flag)
        .map_or(flag.replace('-', "_"), |(_, keyword)| keyword.to_string())
}

/// The name of a text's file, or the keyword of its option.
fn origin(text: &Text) -> String {
    text.origin()
        .strip_prefix("--")
        .map_or(text.origin().into(), keyword)
}

/// The text with each flag as a keyword, and with its example value, if it has one, as that keyword's.
pub(crate) fn with_keywords(text: &str) -> String {
    let mut pieces = text.split("--");
    let mut out = pieces.next().unwrap_or("").to_string();
    for piece in pieces {
        let (flag, rest) = piece.split_at(
            piece
                .find(|c: char| !c.is_ascii_lowercase() && c != '-')
                .unwrap_or(piece.len()),
        );
        if flag.len() < 3 {
            out.extend(["--", piece]);
            continue;
        }
        let keyword = keyword(flag);
        let word = rest
            .strip_prefix(' ')
            .and_then(|rest| rest.split([' ', '\n']).next())
            .unwrap_or("")
            .trim_end_matches([',', ';', '.']);
        match word.contains(|c: char| ",='".contains(c) || c.is_ascii_digit())
            || ["minimal", "json"].contains(&word)
        {
            true if word.parse::<u64>().is_ok() => {
                out += &format!("{keyword}={word}{}", &rest[1 + word.len()..])
            }
            true => {
                out += &format!(
                    "{keyword}=\"{}\"{}",
                    word.trim_matches('\''),
                    &rest[1 + word.len()..]
                )
            }
            false => out += &format!("`{keyword}`{rest}"),
        }
    }
    out
}

impl Error {
    /// An error of the caller's own, to be shown as nagell's are.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error {
            kind,
            diagnostic: Diagnostic::new(Fault::Unreadable, message),
        }
    }

    pub(crate) fn hint(self, hint: impl Into<String>) -> Self {
        Error {
            diagnostic: self.diagnostic.hint(hint),
            ..self
        }
    }

    pub(crate) fn and(mut self, sentence: &str) -> Self {
        self.diagnostic.message += &format!("\n{sentence}");
        self
    }

    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is wrong.
    pub fn message(&self) -> String {
        with_keywords(&self.diagnostic.message)
    }

    /// Where, if it is a place in the input.
    pub fn place(&self) -> Option<Place> {
        let text = self.diagnostic.place.as_ref()?;
        let [line, column] = text.position();
        Some(Place {
            origin: origin(text),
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
            .map(|hint| with_keywords(hint))
            .collect()
    }

    /// All of it as the command prints it, with options named by their flags.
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
            .map(|text| text.renamed(&origin(text)).into());
        f.write_str(&render(&Diagnostic {
            message: self.message(),
            hints: self.hints(),
            place,
            ..self.diagnostic.clone()
        }))
    }
}

impl std::error::Error for Error {}
