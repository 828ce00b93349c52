//! Files, as bytes with a name.

use std::io::Read;
use std::sync::Arc;

use nagell_syntax::{Limits, Text, decode};

use crate::error::{Error, ErrorKind, from_diagnostic};

/// The bytes of a file, with the name that messages give it.
#[derive(Clone, Debug)]
pub struct Source {
    pub(crate) name: String,
    pub(crate) bytes: Arc<[u8]>,
}

impl Source {
    /// A file that is in memory.
    pub fn new(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        Source {
            name: name.into(),
            bytes: bytes.as_ref().into(),
        }
    }

    /// Reads a stream, no further than the largest file that nagell takes.
    pub fn read(name: &str, stream: impl Read) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        stream
            .take(Limits::RESULT.bytes as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(name, &error))?;
        Ok(Source::new(name, bytes))
    }

    /// Reads the file at a path.
    pub fn open(path: impl AsRef<std::path::Path>) -> Result<Self, Error> {
        let name = path.as_ref().display().to_string();
        Source::read(
            &name,
            std::fs::File::open(path).map_err(|error| unreadable(&name, &error))?,
        )
    }

    pub(crate) fn text(&self, limits: Limits) -> Result<Text, Error> {
        decode(&self.name, &self.bytes, limits).map_err(from_diagnostic)
    }
}

pub(crate) fn unreadable(name: &str, error: &std::io::Error) -> Error {
    Error::new(
        ErrorKind::Unreadable,
        format!("cannot read {name}: {error}"),
    )
}
