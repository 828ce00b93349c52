//! Weierstrass forms of genus-one curves whose coefficients hold parameters, exactly, with maps both ways.
//!
//! Expressions go in and come out as text, in the notation of the `nagell` command. Work that would
//! grow too large is abandoned by unwinding, so do not build with `panic = "abort"`.
//!
//! ```
//! use nagell::Problem;
//!
//! fn main() -> Result<(), nagell::Error> {
//!     let family = Problem::new(["(k+l)*X0^2 = k*X1^2 + l*X2^2", "(m+l)*X1^2 = m*X0^2 + l*X3^2"])
//!         .variables(["X0", "X1", "X2", "X3"])
//!         .point("1,1,1,1")
//!         .derive()?;
//!     assert_eq!(family.equation(), "y^2=x*(x+k*m)*(x+(k+l)*(l+m))");
//!
//!     let image = family.forward("1,-1,-1,1")?;
//!     assert_eq!(image, ["-k*m", "0", "1"]);
//!     assert_eq!(family.back(&image.join(","))?, ["1", "-1", "-1", "1"]);
//!     Ok(())
//! }
//! ```

use std::fmt;

use nagell_core::Options;
use nagell_driver::{Runner, Solved};
use nagell_report::{Format, spelling};
use nagell_syntax::{Statement, Text};
/// The integers of [`Derivation::integer_coefficients`].
pub use num_bigint::BigInt;

/// A curve to put in Weierstrass form. Nothing is read until [`Problem::derive`].
#[derive(Clone, Debug)]
pub struct Problem(Statement);

fn texts(origin: &str, items: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<Text> {
    items.into_iter().map(|item| Text::new(origin, item.as_ref())).collect()
}

impl Problem {
    /// The curve with one plane equation, or with two quadrics.
    pub fn new(equations: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Problem(Statement { equations: texts("equation", equations), ..Statement::default() })
    }

    /// The problem in the text of a problem file.
    pub fn from_toml(file: &str) -> Result<Self, Error> {
        let read = || {
            nagell_syntax::read_problem(&nagell_syntax::decode(
                "problem",
                file.as_bytes(),
                nagell_syntax::Limits::INPUT,
            )?)
        };
        read().map(Problem).map_err(|diagnostic| Error(diagnostic.into()))
    }

    /// Names the variables, which are otherwise inferred. Every other symbol is a parameter.
    #[must_use]
    pub fn variables(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Problem(Statement { variables: texts("variable", names), ..self.0 })
    }

    /// Gives the base point, such as `"1,0,0"`, which is otherwise searched for.
    #[must_use]
    pub fn point(self, point: &str) -> Self {
        Problem(Statement { point: texts("point", [point]), ..self.0 })
    }

    /// Substitutes for parameters, as in `"k=2,l=m+1"`.
    #[must_use]
    pub fn set(mut self, assignments: &str) -> Self {
        self.0.set.extend(Text::new("assignments", assignments).split_list());
        self
    }

    /// Derives the shortest Weierstrass model that can be found, and the maps if a point is known.
    pub fn derive(&self) -> Result<Derivation, Error> {
        Runner::default().derive(&self.0, &[], Options::default()).map(Derivation).map_err(Error)
    }
}

/// A Weierstrass model of a curve, with the maps there and back.
#[derive(Clone, Debug)]
pub struct Derivation(Solved);

impl Derivation {
    /// Whether a point is known. If not, the model is the curve's Jacobian, and there are no maps.
    pub fn is_isomorphism(&self) -> bool {
        self.0.derivation.map.is_some()
    }

    /// The model's equation, in plain infix.
    pub fn equation(&self) -> String {
        spelling::equation(&self.0.derivation)
    }

    /// a1, a2, a3, a4 and a6, in plain infix.
    pub fn coefficients(&self) -> [String; 5] {
        spelling::coefficients(&self.0.derivation).try_into().expect("a model has five coefficients")
    }

    /// a1, a2, a3, a4 and a6, if no parameter occurs in them.
    pub fn integer_coefficients(&self) -> Option<[BigInt; 5]> {
        self.0.derivation.model.a.iter().map(|a| a.as_integer()).collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    /// The image (X, Y, Z) of a point of the input curve, in lowest terms; x = X/Z and y = Y/Z.
    /// At a singular point, it is the image of the first rational branch.
    pub fn forward(&self, point: &str) -> Result<[String; 3], Error> {
        let pairs = Runner::default().forward(&self.0, &Text::new("point", point)).map_err(Error)?;
        Ok([0, 1, 2].map(|index| self.0.derivation.problem.space.text(&pairs[0].1[index])))
    }

    /// The point of the input curve that goes to `"x,y"` or `"X,Y,Z"`. For affine input, a point at
    /// infinity has one more coordinate, which is 0.
    pub fn back(&self, point: &str) -> Result<Vec<String>, Error> {
        let (source, _) = Runner::default().back(&self.0, &Text::new("point", point)).map_err(Error)?;
        let answer = &self.0.derivation;
        Ok(answer.curve().as_given(&source).iter().map(|c| answer.problem.space.fraction(c)).collect())
    }

    /// The whole result, as `nagell derive --format json` prints it.
    pub fn to_json(&self) -> Result<String, Error> {
        Runner::default().write(&self.0.answer(), Format::Json).map_err(Error)
    }
}

/// Why there is no result. It displays as the message that the command would print.
#[derive(Clone, Debug)]
pub struct Error(nagell_driver::Error);

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be read.
    Unreadable,
    /// The curve is singular, reducible, of another genus or of an unsupported shape; or a point is not on it.
    Unsuitable,
    /// The input or the work is past a stated limit.
    Limit,
    /// A result failed its own check and was withheld, which is a bug in nagell.
    Bug,
}

impl Error {
    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        match self.0.kind {
            nagell_driver::ErrorKind::Unreadable => ErrorKind::Unreadable,
            nagell_driver::ErrorKind::Unsuitable => ErrorKind::Unsuitable,
            nagell_driver::ErrorKind::Limit => ErrorKind::Limit,
            nagell_driver::ErrorKind::Bug => ErrorKind::Bug,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}
