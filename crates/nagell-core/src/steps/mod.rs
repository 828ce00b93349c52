//! The steps of Knaf, Selder and Spindler: section 2 is step 0, and section 3 is steps 1 to 8.
//!
//! The scaling is the one that reproduces the paper's tables. Nothing is divided by pₓ, g_z or q_y.
//! After steps 0 to 4 the cubic, and each of the vectors p, g, q and h, is divided by its gcd taken
//! with a positive leading coefficient. Steps 5 and 6 divide by nothing.

mod cubic;
pub mod general;
mod quadrics;
mod substitutions;
mod working;

use nagell_poly::{Poly, Ring};

use crate::chart::{Chart, Map};

pub use working::{Embedded, Working};

/// One step: a plane cubic, and the map onto it from the curve before.
#[derive(Clone, Debug)]
pub struct Step {
    /// r in the paper's C₍ᵣ₎.
    pub number: u8,
    /// Σ Γᵢⱼₖ XⁱYʲZᵏ.
    pub cubic: Poly,
    /// The paper's distinguished point p⁽ʳ⁾. It is the image of the base point, except at steps 2
    /// to 4, where it is the second point of the tangent there, unless the base point is a flex.
    pub point: Chart,
    /// From the curve before to this cubic, and back.
    pub map: Map,
    /// The common factor that was divided out of the coefficients.
    pub divided: Poly,
    /// The branch that was taken.
    pub case: Case,
    /// The vectors and scalars that the step chose, under the paper's names.
    pub values: Vec<(&'static str, Vec<Poly>)>,
}

/// The branches of the steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    /// The paper's main line.
    General,
    /// Step 0: the input is a plane cubic already.
    AlreadyCubic,
    /// The step divides by a coordinate (x₃, pₓ or g_z) that is 0, so the one with this index stands in.
    Exchanged(usize),
    /// Step 4: the second point of the tangent is a flex.
    TangentMeetsFlex,
    /// Step 5: the base point is a flex (q_y = 0), so steps 3 and 4 are skipped and X and Y are exchanged.
    Flex,
}

/// The exponents of the ten monomials, in the paper's order.
pub const MONOMIALS: [[u64; 3]; 10] =
    [[3, 0, 0], [2, 1, 0], [2, 0, 1], [1, 2, 0], [1, 1, 1], [1, 0, 2], [0, 3, 0], [0, 2, 1], [0, 1, 2], [0, 0, 3]];

/// The paper's index of a monomial: "201" for X²Z.
pub fn index(exponents: &[u64]) -> String {
    exponents.iter().map(u64::to_string).collect()
}

/// The cubic monomial with this index, if there is one.
pub fn monomial(ring: Ring, name: &str) -> Option<Poly> {
    MONOMIALS.iter().find(|exponents| index(*exponents) == name).map(|exponents| ring.monomial(exponents))
}

/// Γᵢⱼₖ, by its index "ijk".
fn gamma(cubic: &Poly, index: &str) -> Poly {
    cubic.coefficient(&index.bytes().map(|digit| u64::from(digit - b'0')).collect::<Vec<_>>())
}
