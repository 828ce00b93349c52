//! Errors, by exit code.

use std::fmt;

use nagell_syntax::{Diagnostic, Fault};

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// Wrong usage, or input that cannot be read.
    Unreadable,
    /// Read, but unsuitable.
    Unsuitable,
    /// Past a stated limit.
    Limit,
    /// A result failed its own check.
    Bug,
}

/// An error with its message.
#[derive(Clone, Debug)]
pub struct Error {
    /// Its kind.
    pub kind: ErrorKind,
    message: String,
}

impl Error {
    /// An error with this message.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error { kind, message: message.into() }
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        let kind = match diagnostic.fault {
            Fault::Unreadable => ErrorKind::Unreadable,
            Fault::Unsuitable => ErrorKind::Unsuitable,
            Fault::Limit => ErrorKind::Limit,
        };
        Error::new(kind, diagnostic.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
