//! Kodaira's types of special fibres.

use std::fmt;

/// The type of a special fibre. A smooth one is `I(0)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::upper_case_acronyms, reason = "they are Roman numerals")]
pub enum Kodaira {
    /// A polygon of so many lines.
    I(u32),
    /// A cusp.
    II,
    /// Two tangent lines.
    III,
    /// Three lines through a point.
    IV,
    /// A chain of n + 1 double lines, with two simple ones at each end.
    IStar(u32),
    /// The affine diagram of E6.
    IVStar,
    /// That of E7.
    IIIStar,
    /// That of E8.
    IIStar,
}

impl Kodaira {
    /// The number of its components over the algebraic closure.
    pub fn components(self) -> u32 {
        match self {
            Kodaira::I(n) => n.max(1),
            Kodaira::II => 1,
            Kodaira::III => 2,
            Kodaira::IV => 3,
            Kodaira::IStar(n) => n + 5,
            Kodaira::IVStar => 7,
            Kodaira::IIIStar => 8,
            Kodaira::IIStar => 9,
        }
    }
}

impl fmt::Display for Kodaira {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Kodaira::I(n) => write!(f, "I{n}"),
            Kodaira::II => f.write_str("II"),
            Kodaira::III => f.write_str("III"),
            Kodaira::IV => f.write_str("IV"),
            Kodaira::IStar(n) => write!(f, "I{n}*"),
            Kodaira::IVStar => f.write_str("IV*"),
            Kodaira::IIIStar => f.write_str("III*"),
            Kodaira::IIStar => f.write_str("II*"),
        }
    }
}
