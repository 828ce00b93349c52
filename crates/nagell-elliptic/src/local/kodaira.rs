//! Kodaira's types of special fibres.

use std::fmt;

/// The type of a special fibre. A smooth one is `I(0)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

    /// The order of its group of simple components, over the algebraic closure.
    pub fn simple_components(self) -> u32 {
        match self {
            Kodaira::I(n) => n.max(1),
            Kodaira::II | Kodaira::IIStar => 1,
            Kodaira::III | Kodaira::IIIStar => 2,
            Kodaira::IV | Kodaira::IVStar => 3,
            Kodaira::IStar(_) => 4,
        }
    }

    /// The root lattice of the components that miss the zero section, by its letter and its rank.
    pub fn root_lattice(self) -> Option<(char, u32)> {
        let letter = match self {
            Kodaira::I(0 | 1) | Kodaira::II => return None,
            Kodaira::I(_) | Kodaira::III | Kodaira::IV => 'A',
            Kodaira::IStar(_) => 'D',
            Kodaira::IVStar | Kodaira::IIIStar | Kodaira::IIStar => 'E',
        };
        Some((letter, self.components() - 1))
    }

    /// The type with this name, such as `I0*`.
    pub fn named(name: &str) -> Option<Self> {
        use Kodaira::*;
        let n = name
            .trim_start_matches('I')
            .trim_end_matches('*')
            .parse()
            .unwrap_or(0);
        let all = [I(n), II, III, IV, IStar(n), IVStar, IIIStar, IIStar];
        all.into_iter().find(|own| own.to_string() == name)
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
