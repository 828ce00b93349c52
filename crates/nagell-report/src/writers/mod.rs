//! One writer for each format.

mod html;
mod latex;
mod script;
mod svg;
mod text;

use crate::document::Document;
use script::Language;

/// The formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// For a terminal.
    Text,
    /// For programs.
    Json,
    /// A standalone LaTeX document.
    Latex,
    /// One self-contained page with figures.
    Html,
    /// A script for PARI/GP.
    Gp,
    /// A script for Sage.
    Sage,
    /// A script for Magma.
    Magma,
}

/// The document in a format; `None` for a script of anything but a derivation.
pub fn write(document: &dyn Document, format: Format) -> Option<String> {
    Some(match format {
        Format::Text => text::write(&document.blocks(false)),
        Format::Json => serde_json::to_string_pretty(&document.record()).ok()? + "\n",
        Format::Latex => latex::write(&document.title(), &document.blocks(false)),
        Format::Html => html::write(&document.title(), &document.blocks(true)),
        Format::Gp => script::write(document.subject()?, Language::Gp),
        Format::Sage => script::write(document.subject()?, Language::Sage),
        Format::Magma => script::write(document.subject()?, Language::Magma),
    })
}
