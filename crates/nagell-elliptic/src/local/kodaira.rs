//! Kodaira's classification of the special fibres of elliptic curves (Silverman, Advanced Topics in the Arithmetic of
//! Elliptic Curves, IV.8).

use std::fmt;

/// The Kodaira type of a special fibre. A smooth fibre is `I(0)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kodaira {
    /// Iₙ: a polygon of n lines, or a nodal cubic if n is 1.
    I(u32),
    /// A cubic with a cusp.
    II,
    /// Two tangent lines.
    III,
    /// Three lines through a point.
    IV,
    /// Iₙ*: a chain of n + 1 double lines, with two simple lines at each end.
    IStar(u32),
    /// IV*: seven lines that meet as in the affine Dynkin diagram of E6.
    IVStar,
    /// III*: eight lines that meet as in the affine Dynkin diagram of E7.
    IIIStar,
    /// II*: nine lines that meet as in the affine Dynkin diagram of E8.
    IIStar,
}

impl Kodaira {
    /// The number of the fibre's components over the algebraic closure.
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

    /// The order of the fibre's group of components of multiplicity 1, over the algebraic closure.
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
