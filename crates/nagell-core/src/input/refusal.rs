//! Why a curve has no Weierstrass form, as data for a message.

use nagell_poly::{Fraction, Poly};

use crate::chart::Chart;

/// A problem that was read, but is unsuitable. Polynomials are in the homogeneous coordinates of
/// the input; points are in them too.
#[derive(Clone, Debug)]
pub enum Refusal {
    /// None of the supported shapes. Nothing is known about the genus.
    Unsupported,
    /// An equation has these factors.
    Reducible(Vec<(Poly, u32)>),
    /// A plane curve that splits only over an extension of the field.
    Conjugate,
    /// The two quadrics are proportional.
    Dependent,
    /// Every quadric of the pencil is singular.
    DegeneratePencil,
    /// The pencil holds a pair of planes; its equation, if it is rational.
    PlanePair(Option<Poly>),
    /// The quadrics meet in a line and a twisted cubic.
    LineAndTwistedCubic,
    /// The curve has genus 0 because of this singular point.
    Singular(Chart),
    /// The geometric genus is this, and not 1.
    Genus(u64),
    /// The equation with this index takes this value at the point.
    OffCurve(usize, Fraction),
    /// A point has this many coordinates, which does not fit.
    CoordinateCount(usize),
    /// All homogeneous coordinates of a point are 0.
    ZeroPoint,
    /// The point is singular, and no branch through it is rational.
    NoRationalBranch,
}
