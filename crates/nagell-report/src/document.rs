//! The document model. Writers know nothing else, and ask only for the view that they print.

use nagell_core::{Derivation, Space};
use serde_json::Value;

use crate::figures::Figure;

/// A result, ready to be written in any format.
pub trait Document {
    /// The title, for formats that have one.
    fn title(&self) -> String;

    /// The view for people. Figures are left out unless they are wanted.
    fn blocks(&self, with_figures: bool) -> Vec<Block>;

    /// The view for programs.
    fn record(&self) -> Value;

    /// The space whose roots are to be shown as roots, if there is one.
    fn space(&self) -> Option<&Space> {
        None
    }

    /// The curve and maps that a script would define, if this is a derivation.
    fn subject(&self) -> Option<&Derivation> {
        None
    }
}

/// A piece of a document. A formula is a string in plain infix, which each writer sets in its own way.
pub enum Block {
    /// A heading of level 1 or 2.
    Heading(u8, String),
    /// Running text.
    Paragraph(Vec<Inline>),
    /// Displayed formulas, one to a line.
    Formulas(Vec<String>),
    /// A list.
    Items(Vec<Vec<Inline>>),
    /// Figures side by side, with a caption.
    Figures(Vec<Figure>, Vec<Inline>),
}

/// A piece of running text.
pub enum Inline {
    /// Words, which are never markup.
    Text(String),
    /// A formula.
    Math(String),
}

/// Our own sentences, with formulas between dollar signs. A user's words never pass through here.
pub(crate) fn prose(text: &str) -> Vec<Inline> {
    let piece = |(index, piece): (usize, &str)| {
        if index % 2 == 0 { Inline::Text(piece.into()) } else { Inline::Math(piece.into()) }
    };
    text.split('$').enumerate().map(piece).collect()
}

pub(crate) fn paragraph(text: impl AsRef<str>) -> Block {
    Block::Paragraph(prose(text.as_ref()))
}

impl Block {
    /// Every formula in it.
    pub(crate) fn formulas(&mut self) -> Vec<&mut String> {
        let inlines: Vec<&mut Inline> = match self {
            Block::Heading(..) => Vec::new(),
            Block::Formulas(formulas) => return formulas.iter_mut().collect(),
            Block::Paragraph(inlines) | Block::Figures(_, inlines) => inlines.iter_mut().collect(),
            Block::Items(items) => items.iter_mut().flatten().collect(),
        };
        inlines
            .into_iter()
            .filter_map(|inline| if let Inline::Math(formula) = inline { Some(formula) } else { None })
            .collect()
    }
}
