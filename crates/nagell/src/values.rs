//! The plain values that results are made of.

use nagell_poly::{Poly, Space};
use nagell_report::Flag;
use nagell_report::Format as Writer;
use num_bigint::BigInt;

use crate::error::{Error, ErrorKind};
use crate::formula::{Formula, formulas};

/// The ways to write a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a terminal.
    Text,
    /// For programs.
    Json,
    /// A standalone LaTeX document.
    Latex,
    /// One self-contained page with figures.
    Html,
    /// A script for PARI/GP; for a derivation only.
    Gp,
    /// A script for Sage; for a derivation only.
    Sage,
    /// A script for Magma; for a derivation only.
    Magma,
    /// Values between commas; for a table only.
    Csv,
    /// The body of the LaTeX document alone, for `\input`. It needs amsmath, amssymb, booktabs and longtable.
    LatexFragment,
}

impl Format {
    /// The name of each format, as `parse` takes it.
    pub const NAMES: &[&str] = &[
        "text", "json", "latex", "html", "gp", "sage", "magma", "csv",
    ];

    /// The format that writes the body alone, in place of this format. Only LaTeX has one.
    pub fn fragment(self) -> Result<Format, Error> {
        match self {
            Format::Latex | Format::LatexFragment => Ok(Format::LatexFragment),
            _ => Err(Error::saying(
                ErrorKind::Unreadable,
                prose![Flag::Fragment, " needs ", Flag::Format.with("latex")],
            )),
        }
    }

    pub(crate) fn write(self, document: &dyn nagell_report::Document) -> Result<String, Error> {
        let format = match self {
            Format::Text => Writer::Text,
            Format::Json => Writer::Json,
            Format::Latex => Writer::Latex,
            Format::LatexFragment => Writer::LatexFragment,
            Format::Html => Writer::Html,
            Format::Gp => Writer::Gp,
            Format::Sage => Writer::Sage,
            Format::Magma => Writer::Magma,
            Format::Csv => {
                return Err(Error::saying(
                    ErrorKind::Unreadable,
                    prose!["only the table of ", Flag::Each, " can be written as CSV"],
                ));
            }
        };
        nagell_report::write(document, format).ok_or_else(|| {
            Error::new(
                ErrorKind::Unreadable,
                "only `derive` can be written as a script",
            )
        })
    }
}

/// The index of a name among some `names`. `what` says what kind of name it is, for the error.
pub(crate) fn choose(what: &str, name: &str, names: &[&str]) -> Result<usize, Error> {
    let unknown = || {
        Error::new(
            ErrorKind::Unreadable,
            format!("there is no {what} {name:?}"),
        )
        .hint(format!("the {what}s are {}", names.join(", ")))
    };
    names
        .iter()
        .position(|known| *known == name)
        .ok_or_else(unknown)
}

impl std::str::FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        use Format::*;
        Ok([Text, Json, Latex, Html, Gp, Sage, Magma, Csv][choose("format", name, Format::NAMES)?])
    }
}

/// The ground field of a result. The parameters are independent variables over it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// The characteristic, unless it is 0.
    pub modulus: Option<BigInt>,
    /// The adjoined symbols in order, each with a polynomial that vanishes.
    pub generators: Vec<(String, Formula)>,
    /// The generators that were written as square or cube roots: the name, the degree and the radicand of each.
    pub roots: Vec<(String, u64, Formula)>,
}

impl Field {
    pub(crate) fn of(space: &Space, relations: Vec<nagell_poly::Formula>) -> Self {
        let root = |(name, degree, radicand): (String, u64, Poly)| {
            (name, degree, Formula::new(space.expanded(&radicand)))
        };
        Field {
            modulus: space.ring().modulus().cloned(),
            generators: space
                .generators()
                .iter()
                .cloned()
                .zip(formulas(relations))
                .collect(),
            roots: space.radicals().into_iter().map(root).collect(),
        }
    }
}

/// The invariants of a model, and where the answer stops holding.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invariants {
    /// The invariant c4.
    pub c4: Formula,
    /// The invariant c6.
    pub c6: Formula,
    /// The discriminant Δ.
    pub discriminant: Formula,
    /// The j-invariant.
    pub j: Formula,
    /// The irreducible factors of Δ.
    pub singular_when: Vec<Formula>,
    /// Further irreducible polynomials. Where nothing in either list vanishes, the maps hold. This is `None` if finding
    /// them was too much work.
    pub maps_fail_when: Option<Vec<Formula>>,
}

/// One of the paper's steps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The number of the step, from 0 to 8.
    pub number: u8,
    /// The nonzero coefficients of the step's cubic, each with its index: "201" belongs to X²Z.
    pub coefficients: Vec<(String, Formula)>,
    /// The distinguished point on that cubic.
    pub point: Vec<Formula>,
}

/// The map of degree n² from a curve onto its Jacobian.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Covering {
    /// The degree n of the covering curve's model, which is 2, 3 or 4.
    pub n: u64,
    /// The charts of the map. Each is (X, Y, Z) in the input's variables.
    pub charts: Vec<Vec<Formula>>,
}
