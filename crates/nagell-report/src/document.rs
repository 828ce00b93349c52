//! The document model: what a result says, apart from any format. A writer sees only a [`Document`], and asks it for
//! only the view that the writer prints.

use nagell_core::{Derivation, Space};
use nagell_poly::{BigInt, Formula};
use nagell_schema::Record;
use num_rational::BigRational;

use crate::prose::{Inline, Prose};

/// A result, ready to be written in any format.
pub trait Document {
    /// The title, for formats that have one.
    fn title(&self) -> String;

    /// The view for people: headings, paragraphs and formulas. Figures are included only if `with_figures` is true.
    fn blocks(&self, with_figures: bool) -> Vec<Block>;

    /// The view for programs, which is written as JSON.
    fn record(&self) -> Record;

    /// The cells that stand for this result in a row of a table. The list is empty for a result that no table holds.
    fn cells(&self) -> Vec<Prose> {
        Vec::new()
    }

    /// Whether a default column has no meaning for this question. Only CSV, whose columns are fixed, still fills it.
    fn says_nothing(&self, _column: &str) -> bool {
        false
    }

    /// The cell of a column that was asked for by name, if that cell is not just the default cell or a key of the JSON.
    fn named_cell(&self, _column: &str) -> Option<Prose> {
        None
    }

    /// The proved bounds on the number in a column, if that number may not be known exactly.
    fn bounds(&self, _column: &str) -> Option<[Extended; 2]> {
        None
    }

    /// The space of the result's formulas, if it has one. Its generators that are square or cube roots are shown with
    /// root signs.
    fn space(&self) -> Option<&Space> {
        None
    }

    /// The curve and maps that a script would define, if this is a derivation.
    fn subject(&self) -> Option<&Derivation> {
        None
    }
}

/// A rational number, or infinity.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extended {
    /// A rational number.
    Finite(BigRational),
    /// Infinity, which is greater than every number.
    Infinity,
}

impl Extended {
    pub(crate) fn integer(value: impl Into<BigInt>) -> Self {
        Extended::Finite(BigRational::from_integer(value.into()))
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
    /// Lines that are shown as they are.
    Verbatim(String),
    /// Displayed formulas, one to a line.
    Formulas(Vec<Formula>),
    /// Displayed formulas, each after its number.
    Numbered(Vec<Formula>),
    /// A list.
    Items(Vec<Prose>),
    /// A table, with a heading for each column.
    Table(Vec<Prose>, Vec<Vec<Prose>>),
    /// Figures side by side, with a caption.
    Figures(Vec<Figure>, Prose),
}

pub(crate) fn paragraph(text: impl Into<Prose>) -> Block {
    Block::Paragraph(text.into())
}

/// A block of the equations name = value, for each name and its value.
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
    /// Every formula in the block.
    pub(crate) fn formulas(&mut self) -> Vec<&mut Formula> {
        let texts: Vec<&mut Prose> = match self {
            Block::Heading(..) | Block::Line(_) | Block::Verbatim(_) => Vec::new(),
            Block::Formulas(formulas) | Block::Numbered(formulas) => {
                return formulas.iter_mut().collect();
            }
            Block::Paragraph(text) | Block::Figures(_, text) => vec![text],
            Block::Items(items) => items.iter_mut().collect(),
            Block::Table(headings, rows) => headings
                .iter_mut()
                .chain(rows.iter_mut().flatten())
                .collect(),
        };
        let inlines = texts.into_iter().flat_map(|text| &mut text.0);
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

/// A position in a figure, measured from the figure's top left corner.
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
