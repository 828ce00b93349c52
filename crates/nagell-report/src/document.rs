//! The document model. Writers know nothing else, and ask only for the view that they print.

use nagell_core::{Derivation, Space};
use nagell_poly::Formula;
use nagell_schema::Record;

use crate::prose::{Inline, Prose};

/// A result, ready to be written in any format.
pub trait Document {
    /// The title, for formats that have one.
    fn title(&self) -> String;

    /// The view for people. Figures are left out unless they are wanted.
    fn blocks(&self, with_figures: bool) -> Vec<Block>;

    /// The view for programs.
    fn record(&self) -> Record;

    /// The cells of its row in a table, if it can be one.
    fn cells(&self) -> Vec<Prose> {
        Vec::new()
    }

    /// The space whose roots are to be shown as roots, if there is one.
    fn space(&self) -> Option<&Space> {
        None
    }

    /// The curve and maps that a script would define, if this is a derivation.
    fn subject(&self) -> Option<&Derivation> {
        None
    }
}

/// A piece of a document.
pub enum Block {
    /// A heading of level 1 or 2.
    Heading(u8, String),
    /// Running text.
    Paragraph(Prose),
    /// Running text that is never broken into lines, so that a program can read it as one line.
    Line(String),
    /// Displayed formulas, one to a line.
    Formulas(Vec<Formula>),
    /// A list.
    Items(Vec<Prose>),
    /// Figures side by side, with a caption.
    Figures(Vec<Figure>, Prose),
}

pub(crate) fn paragraph(text: impl Into<Prose>) -> Block {
    Block::Paragraph(text.into())
}

/// Each name, equal to its value.
pub(crate) fn equalities(names: &[String], values: impl IntoIterator<Item = Formula>) -> Block {
    Block::Formulas(
        names
            .iter()
            .zip(values)
            .map(|(name, value)| Formula::from(name).equals(value))
            .collect(),
    )
}

impl Block {
    /// Every formula in it.
    pub(crate) fn formulas(&mut self) -> Vec<&mut Formula> {
        let texts = match self {
            Block::Heading(..) | Block::Line(_) => &mut [],
            Block::Formulas(formulas) => return formulas.iter_mut().collect(),
            Block::Paragraph(text) | Block::Figures(_, text) => std::slice::from_mut(text),
            Block::Items(items) => &mut items[..],
        };
        let inlines = texts.iter_mut().flat_map(|text| &mut text.0);
        inlines
            .filter_map(|inline| {
                if let Inline::Math(formula) = inline {
                    Some(formula)
                } else {
                    None
                }
            })
            .collect()
    }
}

/// A place in a figure, from its top left corner.
pub(crate) type Position = [f64; 2];

/// A square drawing.
pub struct Figure {
    pub(crate) title: String,
    /// A line under the drawing.
    pub(crate) footer: String,
    pub(crate) marks: Vec<Mark>,
}

/// Something drawn, with the name of its style.
pub(crate) enum Mark {
    Stroke(&'static str, Vec<Vec<Position>>),
    Dot(&'static str, Position),
    Label(&'static str, Position, String),
}
