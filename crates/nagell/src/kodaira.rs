//! Kodaira's types of singular fibres.

use std::fmt;

use nagell_core::Kodaira as Inner;

/// The type of a singular fibre. It displays as in the JSON, such as `I4`, `I0*` or `IV*`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kodaira {
    /// Iₙ: a polygon of n lines, which for n = 1 is a nodal curve.
    I(u32),
    /// II: a cuspidal curve.
    II,
    /// III: two tangent lines.
    III,
    /// IV: three lines through one point.
    IV,
    /// Iₙ*: the affine Dynkin diagram of Dₙ₊₄.
    IStar(u32),
    /// IV*: the affine Dynkin diagram of E₆.
    IVStar,
    /// III*: the affine Dynkin diagram of E₇.
    IIIStar,
    /// II*: the affine Dynkin diagram of E₈.
    IIStar,
}

impl Kodaira {
    pub(crate) fn of(own: Inner) -> Self {
        match own {
            Inner::I(n) => Kodaira::I(n),
            Inner::II => Kodaira::II,
            Inner::III => Kodaira::III,
            Inner::IV => Kodaira::IV,
            Inner::IStar(n) => Kodaira::IStar(n),
            Inner::IVStar => Kodaira::IVStar,
            Inner::IIIStar => Kodaira::IIIStar,
            Inner::IIStar => Kodaira::IIStar,
        }
    }

    fn inner(self) -> Inner {
        match self {
            Kodaira::I(n) => Inner::I(n),
            Kodaira::II => Inner::II,
            Kodaira::III => Inner::III,
            Kodaira::IV => Inner::IV,
            Kodaira::IStar(n) => Inner::IStar(n),
            Kodaira::IVStar => Inner::IVStar,
            Kodaira::IIIStar => Inner::IIIStar,
            Kodaira::IIStar => Inner::IIStar,
        }
    }

    /// The number of components of the fibre, over the algebraic closure.
    pub fn components(self) -> u32 {
        self.inner().components()
    }
}

impl fmt::Display for Kodaira {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner().fmt(f)
    }
}
