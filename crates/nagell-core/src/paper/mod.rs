//! The steps of Knaf, Selder and Spindler: section 2 is step 0, and section 3 is steps 1 to 8.
//!
//! The scaling is the one that reproduces the paper's tables. Nothing is divided by pₓ, g_z or q_y.
//! After steps 0 to 4 the cubic, and each of the vectors p, g, q and h, is divided by its gcd taken
//! with a positive leading coefficient. Steps 5 and 6 divide by nothing.

mod abbreviations;
mod cubic;
pub mod general;
mod quadrics;
mod reduced;
mod substitutions;
mod working;

use nagell_poly::{Poly, Ring};

use crate::geometry::{Map, Point};
use working::composite;

pub(crate) use reduced::Subject;
pub use reduced::{Embedded, Reduced, Singularities};
pub use working::Working;

/// One step: a plane cubic, and the map onto it from the previous curve.
#[derive(Clone, Debug)]
pub struct Step {
    /// The step's number, which is r in the paper's C₍ᵣ₎.
    pub number: u8,
    /// The cubic form Σ Γᵢⱼₖ XⁱYʲZᵏ.
    pub cubic: Poly,
    /// The paper's distinguished point p⁽ʳ⁾. It is the image of the base point, except at steps 2
    /// to 4, where it is the second point of the tangent there, unless the base point is a flex.
    pub point: Point,
    /// The map from the previous curve to this cubic, with its inverse.
    pub map: Map,
    /// The common factor that was divided out of the coefficients.
    pub divided: Poly,
    /// The case of the step that applied.
    pub case: Case,
    /// The vectors and scalars that the step chose, under the paper's names.
    pub values: Vec<(Chosen, Vec<Poly>)>,
}

/// What a step chooses, by the paper's name for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chosen {
    /// The point that step 1 moves.
    P,
    /// The coefficients of the tangent at that point, in step 2.
    G,
    /// The second point in which that tangent meets the cubic, in step 3.
    Q,
    /// The coefficients of the tangent at that second point, in step 4.
    H,
    /// −Γ₃₀₀, in step 7.
    Delta,
    /// The scale that step 7 removes.
    Phi,
    /// The three roots, in step 8.
    Roots,
    /// The root that step 8 moves to 0.
    Root,
    /// The scale that step 8 removes.
    C,
    /// The A of y² = x(x+A)(x+B).
    A,
    /// The B of y² = x(x+A)(x+B).
    B,
}

impl Chosen {
    /// All the quantities that steps choose.
    pub const ALL: [Chosen; 11] = {
        use Chosen::*;
        [P, G, Q, H, Delta, Phi, Roots, Root, C, A, B]
    };

    /// The name in text and in claim files.
    pub fn name(self) -> &'static str {
        [
            "p", "g", "q", "h", "delta", "phi", "roots", "root", "c", "A", "B",
        ][self as usize]
    }
}

/// The cases that the paper distinguishes within its steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    /// The general case.
    General,
    /// Step 0: the input is a plane cubic already.
    AlreadyCubic,
    /// The step would divide by a coordinate (x₃, pₓ or g_z) that is 0. So that coordinate is exchanged with the
    /// coordinate of this index.
    Exchanged(usize),
    /// Step 4: the second point of the tangent is a flex.
    TangentMeetsFlex,
    /// Step 5: the base point is a flex (q_y = 0), so steps 3 and 4 are skipped and X and Y are exchanged.
    Flex,
}

/// The exponents of the ten monomials, in the paper's order.
pub(crate) const MONOMIALS: [[u64; 3]; 10] = [
    [3, 0, 0],
    [2, 1, 0],
    [2, 0, 1],
    [1, 2, 0],
    [1, 1, 1],
    [1, 0, 2],
    [0, 3, 0],
    [0, 2, 1],
    [0, 1, 2],
    [0, 0, 3],
];

/// The paper's index of a monomial: "201" for X²Z.
pub fn index(exponents: &[u64]) -> String {
    exponents.iter().map(u64::to_string).collect()
}

/// The cubic monomial with this index, if there is one.
pub fn monomial(ring: Ring, name: &str) -> Option<Poly> {
    MONOMIALS
        .iter()
        .find(|exponents| index(*exponents) == name)
        .map(|exponents| ring.monomial(exponents))
}

/// The coefficient Γᵢⱼₖ of a cubic, by its index "ijk".
fn gamma(cubic: &Poly, index: &str) -> Poly {
    cubic.coefficient(
        &index
            .bytes()
            .map(|digit| u64::from(digit - b'0'))
            .collect::<Vec<_>>(),
    )
}
