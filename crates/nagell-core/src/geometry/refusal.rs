//! Why a problem has no answer, as data for a message.

use nagell_elliptic::ModelKind;
use nagell_poly::{Fraction, Poly};

use crate::geometry::Point;

/// A problem that was read, but is unsuitable. Polynomials and points are in the homogeneous
/// coordinates of the input.
#[derive(Clone, Debug)]
pub enum Refusal {
    /// The equations are not homogeneous, and there are this many more variables than equations.
    TooFewEquations(usize),
    /// The equations have no solution.
    Empty,
    /// The equations have finitely many solutions.
    Finite,
    /// The solutions have this dimension, which is above 1.
    Dimension(usize),
    /// An equation has these factors.
    Reducible(Vec<Part>),
    /// A system has these components.
    Components(Vec<Part>),
    /// The plane curve splits into curves of genus 0 over an extension of the field.
    Conjugate,
    /// The two quadrics are proportional.
    Dependent,
    /// Every quadric of the pencil is singular.
    DegeneratePencil,
    /// The pencil contains a pair of planes. The pair's equation is given if it is rational.
    PlanePair(Option<Poly>),
    /// The quadrics meet in a line and a twisted cubic.
    LineAndTwistedCubic,
    /// The curve has genus 0 because of this singular point.
    Singular(Point),
    /// The discriminant vanishes. In this characteristic the kind of degeneration is not worked out.
    Degenerate,
    /// Over the algebraic closure the curve has these components and this genus, and so is not one curve of genus 1.
    Genus(Genus),
    /// The equation is a weighted form, in a characteristic in which its square cannot be completed.
    Weighted,
    /// Over this field, the Jacobian of a curve of so high a degree needs a point.
    NeedsPoint,
    /// The equation with this index takes this value at the point.
    OffCurve(usize, Fraction),
    /// A point was given with this many coordinates, which is the wrong number.
    CoordinateCount(usize),
    /// All homogeneous coordinates of a point are 0.
    ZeroPoint,
    /// The point is singular, and no branch through it is rational.
    NoRationalBranch,
    /// No point has the coordinates that were named.
    NoSuchPoint,
    /// Infinitely many points have the coordinates that were named.
    ManyPoints,
    /// The other coordinates need roots of these polynomials.
    IrrationalPoint(Vec<Poly>),
    /// The curve has no model of this kind over its field.
    NoSuchForm(ModelKind),
    /// No covering is known in characteristic 2 or 3, or from a model of degree above 4.
    NoCovering,
}

/// A component of a curve.
#[derive(Clone, Debug)]
pub struct Part {
    /// Polynomials that vanish on the component.
    pub equations: Vec<Poly>,
    /// The multiplicity of the component.
    pub multiplicity: u32,
    /// Whether the component was found to have genus one.
    pub has_genus_one: bool,
}

impl Refusal {
    /// Whether the curve is refused because it has genus 0.
    pub fn is_for_genus_zero(&self) -> bool {
        match self {
            Refusal::Genus(genus) => genus.is_zero() && !genus.is_inseparable,
            Refusal::Singular(_) => true,
            _ => false,
        }
    }

    pub(crate) fn genus(genus: u64) -> Self {
        Refusal::Genus(Genus {
            genus,
            ..Genus::ZERO
        })
    }
}

/// The components and the genus of a curve over the algebraic closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Genus {
    /// The number of components, which are conjugate.
    pub components: u64,
    /// The genus of each component.
    pub genus: u64,
    /// Whether the genus was computed exactly, and not only at a specialisation.
    pub is_certain: bool,
    /// Whether the genus is 1 over the field itself, and drops over an inseparable extension.
    pub is_inseparable: bool,
}

impl Genus {
    pub(crate) const ZERO: Genus = Genus {
        components: 1,
        genus: 0,
        is_certain: true,
        is_inseparable: false,
    };

    pub(crate) fn is_zero(&self) -> bool {
        (self.components, self.genus) == (1, 0)
    }

    pub(crate) fn is_one(&self) -> bool {
        (self.components, self.genus) == (1, 1)
    }
}
