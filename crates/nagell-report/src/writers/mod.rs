//! One writer for each format.

mod html;
mod latex;
mod markup;
mod script;
mod svg;
mod table;
mod text;
mod typesetting;

use nagell_core::Space;
use nagell_poly::Formula;

use crate::document::{Block, Document};
use script::Language;
pub use table::{Table, TableFormat, TableRow, TableWriter};

/// The formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// For a terminal.
    Text,
    /// For programs.
    Json,
    /// A standalone LaTeX document.
    Latex,
    /// The body of that document alone.
    LatexFragment,
    /// One self-contained page with figures.
    Html,
    /// A script for PARI/GP.
    Gp,
    /// A script for Sage.
    Sage,
    /// A script for Magma.
    Magma,
}

/// Writes a document in a format. Returns `None` if the format is a script and the document is not a derivation.
pub fn write(document: &dyn Document, format: Format) -> Option<String> {
    Some(match format {
        Format::Text => text::write(&blocks(document, false)),
        Format::Json => serde_json::to_string_pretty(&document.record()).ok()? + "\n",
        Format::Latex => {
            latex::head(&document.title()) + &latex::body(blocks(document, false)) + latex::FOOT
        }
        Format::LatexFragment => latex::body(blocks(document, false)),
        Format::Html => html::write(&document.title(), &blocks(document, true)),
        Format::Gp => script::write(document.subject()?, Language::Gp),
        Format::Sage => script::write(document.subject()?, Language::Sage),
        Format::Magma => script::write(document.subject()?, Language::Magma),
    })
}

/// One formula as LaTeX, for mathematics mode.
pub fn latex_formula(space: &Space, formula: Formula) -> String {
    latex::one_line(&formula.replace(&roots(space)))
}

/// The blocks of a document, with its square and cube roots shown as such.
fn blocks(document: &dyn Document, with_figures: bool) -> Vec<Block> {
    let (mut blocks, roots) = (
        document.blocks(with_figures),
        document.space().map(roots).unwrap_or_default(),
    );
    for formula in blocks
        .iter_mut()
        .filter(|_| !roots.is_empty())
        .flat_map(Block::formulas)
    {
        *formula = formula.clone().replace(&roots);
    }
    blocks
}

/// Each generator that is shown as a root, and that root.
fn roots(space: &Space) -> Vec<(String, Formula)> {
    space
        .radicals()
        .into_iter()
        .fold(Vec::new(), |mut roots, (name, degree, radicand)| {
            roots.push((
                name,
                Formula::Root(
                    degree as u8,
                    Box::new(space.expanded(&radicand).replace(&roots)),
                ),
            ));
            roots
        })
}
