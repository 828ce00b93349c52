//! The named forms.

use nagell_core::Named;

use crate::error::Error;
use crate::formula::Formula;
use crate::values::choose;

/// The forms that a curve can be put in, beside its Weierstrass model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum To {
    /// y² = 4x³ − g2·x − g3. For v² = a cubic or quartic in u, du/v = dx/y exactly.
    Wp,
    /// B·y² = x(x − 1)(x − lambda).
    Legendre,
    /// B·y² = x³ + A·x² + x.
    Montgomery,
    /// a·x² + y² = 1 + d·x²·y².
    Edwards,
    /// B·y² = (1 − x²)(1 − m·x²).
    Jacobi,
}

impl To {
    /// The name of each form, as `parse` takes it.
    pub const NAMES: &[&str] = &["wp", "legendre", "montgomery", "edwards", "jacobi"];

    pub(crate) fn named(self) -> Named {
        match self {
            To::Wp => Named::Wp,
            To::Legendre => Named::Legendre,
            To::Montgomery => Named::Montgomery,
            To::Edwards => Named::Edwards,
            To::Jacobi => Named::Jacobi,
        }
    }
}

impl std::str::FromStr for To {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Ok([
            To::Wp,
            To::Legendre,
            To::Montgomery,
            To::Edwards,
            To::Jacobi,
        ][choose("form", name, To::NAMES)?])
    }
}

/// A curve in a named form.
///
/// ```
/// use nagell::{Problem, To};
///
/// let derivation = Problem::new(["v^2 = u^3 + 6u^2 + u"]).to(To::Edwards).derive()?;
/// assert_eq!(derivation.target()?.unwrap().equation, "x^2+y^2=1+2*x^2*y^2");
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Target {
    /// The form's name.
    pub name: &'static str,
    /// The form's equation, in plain infix.
    pub equation: String,
    /// The names of the form's two coordinates.
    pub variables: [String; 2],
    /// The form's coefficients, each with its name.
    pub coefficients: Vec<(&'static str, Formula)>,
    /// The form's coordinates, as formulas in the input's variables.
    pub forward: Vec<Formula>,
    /// Each of the input's variables, as a formula in the form's coordinates.
    pub inverse: Vec<Formula>,
    /// The roots that were adjoined for the form, each with a polynomial that vanishes at it.
    pub generators: Vec<(String, Formula)>,
}
