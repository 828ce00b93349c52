//! From the user's equations to a model that the routes start from, or to a refusal.
//!
//! Each shape is a file with a function `recognise`, and a line in [`SHAPES`]. It gives an [`Embedding`]
//! as a smooth cubic or pair of quadrics, or a [`Planar`] model with any singularities.

use nagell_elliptic::{Jacobian, Minimal};
use nagell_poly::{Budget, Effort, Fraction, Poly, shares};

use crate::genus_one::Small;
use crate::geometry::linear::content;
use crate::geometry::{Chart, Curve, Part, Point, Problem, Refusal, degree};
use crate::plane::Branch;
use crate::solubility::Obstructions;

mod biquadratic;
mod cubic;
mod double_cover;
mod embedding;
mod pair;
mod plane;
mod system;
mod weighted;

pub(crate) use double_cover::DoubleCover;
pub(crate) use embedding::Embedding;
pub(crate) use plane::Planar;

/// The kinds of curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Two quadrics in space.
    QuadricPair,
    /// A plane cubic.
    PlaneCubic,
    /// d·y² + h(x)·y = a quartic, plain or weighted.
    Quartic,
    /// Of degree 2 in each of two variables.
    Biquadratic,
    /// A plane curve of degree 2 in one variable that has none of the shapes above.
    QuadraticInOneVariable,
    /// A plane curve that has none of the shapes above.
    PlaneCurve,
    /// A system of equations that is not a pair of quadrics in space.
    System,
}

/// What a shape is recognised from.
struct Input<'a> {
    curve: &'a Curve,
    /// The curve's equations in a normal form, which does not depend on how they were scaled or ordered.
    equations: &'a [Poly],
    degrees: &'a [u64],
    /// Polynomials that vanish on no component.
    nonzero: &'a [Poly],
}

/// The result of trying one shape. `Ok(None)` means that the input does not have this shape, and the next shape is
/// tried.
type Recognised = Result<Option<(Shape, Onto)>, Refusal>;

/// The recognisers of the shapes, in the order in which they are tried. The last accepts any input.
const SHAPES: [fn(&Input) -> Recognised; 8] = [
    pair::recognise,
    cubic::recognise,
    refuse_factors,
    biquadratic::recognise,
    weighted::recognise,
    double_cover::recognise,
    plane::recognise,
    system::recognise,
];

/// What a curve is reduced to.
#[derive(Clone, Debug)]
pub(crate) enum Onto {
    Smooth(Box<Embedding>),
    Plane(Box<Planar>),
}

/// A rational place of the curve: a point of its smooth model, or a branch of its plane model.
#[derive(Clone, Debug)]
pub(crate) enum Base {
    Smooth(Point),
    Branch(Branch),
}

/// A curve of genus one, with what it is reduced to.
#[derive(Clone, Debug)]
pub(crate) struct Reduction {
    pub curve: Curve,
    pub shape: Shape,
    /// The curve's equations in a normal form, which does not depend on how they were scaled or ordered.
    pub canonical: Vec<Poly>,
    pub onto: Onto,
    /// Polynomials in the parameters. Where none of them vanishes, the reduction is birational.
    pub guards: Vec<Poly>,
}

impl Reduction {
    pub fn new(problem: &Problem) -> Result<Self, Refusal> {
        Reduction::of(Curve::new(problem)?, &problem.denominators)
    }

    pub fn of(curve: Curve, nonzero: &[Poly]) -> Result<Self, Refusal> {
        let mut guards: Vec<Poly> = curve
            .equations
            .iter()
            .map(|e| content(std::slice::from_ref(e)))
            .collect();
        let mut canonical: Vec<Poly> = curve
            .equations
            .iter()
            .zip(&guards)
            .map(|(e, c)| (e / c).normal())
            .collect();
        canonical.sort();
        let degrees: Vec<u64> = canonical
            .iter()
            .map(|equation| degree(equation, &curve.weights))
            .collect();
        let input = Input {
            curve: &curve,
            equations: &canonical,
            degrees: &degrees,
            nonzero,
        };
        let (shape, onto) = SHAPES
            .iter()
            .find_map(|recognise| recognise(&input).transpose())
            .expect("a system is any shape")?;
        guards.extend_from_slice(match &onto {
            Onto::Smooth(embedding) => &embedding.guards,
            Onto::Plane(planar) => &planar.guards,
        });
        Ok(Reduction {
            curve,
            shape,
            canonical,
            onto,
            guards,
        })
    }

    pub fn embedding(&self) -> Option<&Embedding> {
        match &self.onto {
            Onto::Smooth(embedding) => Some(embedding),
            Onto::Plane(_) => None,
        }
    }

    /// Whether the curve is one over ℚ.
    pub fn is_numeric(&self) -> bool {
        let parameters: Vec<usize> = self.curve.ring().parameters().collect();
        self.curve.ring().is_integers()
            && !self
                .curve
                .equations
                .iter()
                .any(|equation| equation.involves_any(&parameters))
    }

    /// The rational places over a point of the curve. There is exactly one, unless the point is singular.
    pub fn lift(&self, point: &[Fraction]) -> Result<Vec<Base>, Refusal> {
        let places: Vec<Base> = match &self.onto {
            Onto::Smooth(embedding) => embedding
                .lift(&self.curve, point)?
                .into_iter()
                .map(Base::Smooth)
                .collect(),
            Onto::Plane(planar) => planar
                .lift(&self.curve.locate(point)?)
                .into_iter()
                .map(Base::Branch)
                .collect(),
        };
        if places.is_empty() {
            Err(Refusal::NoRationalBranch)
        } else {
            Ok(places)
        }
    }

    /// The point of the curve under a place.
    pub fn lower(&self, base: &Base) -> Point {
        match (&self.onto, base) {
            (Onto::Smooth(embedding), Base::Smooth(point)) => embedding.lower(&self.curve, point),
            (Onto::Plane(planar), Base::Branch(branch)) => {
                self.curve.standard(&planar.lower(branch))
            }
            _ => unreachable!("a place belongs to its reduction"),
        }
    }

    /// The curve as a model of degree 4 at most, with the forms on the curve that are its coordinates. Those
    /// of a quartic are x, z, S·w and S.
    pub fn small(&self) -> Option<(Small, Chart)> {
        match &self.onto {
            Onto::Smooth(embedding) => Some(match (&embedding.cover, &embedding.map) {
                (Some(cover), _) => (Small::Quartic(cover.quartic().0), cover.quartic().1.into()),
                (None, Some(map)) => (
                    Small::Smooth(embedding.smooth.clone()),
                    map.forward[0].clone(),
                ),
                (None, None) => (
                    Small::Smooth(embedding.smooth.clone()),
                    Chart::identity(self.curve.ring(), self.curve.weights.len()),
                ),
            }),
            Onto::Plane(planar) => {
                let (small, chart) = planar.small().or_else(|| planar.small_by_projection())?;
                Some((small, chart.after(&planar.from_curve)))
            }
        }
    }

    /// The Jacobian, and the scale by which its invariants differ from those of the differential that the maps use.
    pub fn jacobian(&self, base: Option<&Base>) -> Result<(Jacobian, Poly), Refusal> {
        match (&self.onto, base) {
            (Onto::Smooth(embedding), _) => {
                Ok((embedding.jacobian.clone(), self.curve.ring().one()))
            }
            (Onto::Plane(planar), Some(Base::Branch(branch))) => planar.jacobian(Some(branch)),
            (Onto::Plane(planar), _) => planar.jacobian(None),
        }
    }
}

impl Input<'_> {
    /// The form of a plane curve.
    fn plane(&self) -> Option<&Poly> {
        (self.equations.len() == 1 && self.curve.weights.len() == 3).then(|| &self.equations[0])
    }

    fn require_irreducible(&self, form: &Poly) -> Result<(), Refusal> {
        let (ring, coordinates) = (
            form.ring(),
            (0..self.curve.weights.len()).collect::<Vec<_>>(),
        );
        // A form over the ground field is factored over the ground field. If it splits only over the extension, the
        // computation of its genus finds that later.
        let factors = if form.has_generators() {
            form.clone()
        } else {
            form.freed()
        }
        .factor_in(&coordinates);
        if matches!(factors[..], [(_, 1)]) {
            return Ok(());
        }
        let part = |(factor, multiplicity): &(Poly, u32)| {
            let equations = vec![factor.in_ring(ring)];
            let has_genus_one = self.plane().is_some()
                && is_of_genus_one(
                    Curve {
                        equations: equations.clone(),
                        ..self.curve.clone()
                    },
                    &[],
                );
            Part {
                equations,
                multiplicity: *multiplicity,
                has_genus_one,
            }
        };
        Err(Refusal::Reducible(factors.iter().map(part).collect()))
    }
}

/// Refuses a plane curve that factors, or that is linear in a coordinate.
fn refuse_factors(input: &Input) -> Recognised {
    let Some(form) = input.plane() else {
        return Ok(None);
    };
    input.require_irreducible(form)?;
    let is_conic = input.degrees[0] == 2 && form.ring().completes_squares();
    if is_conic
        && crate::geometry::linear::determinant(&crate::geometry::linear::hessian(form, 3))
            .is_zero()
    {
        Err(Refusal::Conjugate)
    } else if is_conic || (0..3).any(|index| form.degree(index) == 1) {
        Err(Refusal::genus(0))
    } else {
        Ok(None)
    }
}

fn is_of_genus_one(curve: Curve, nonzero: &[Poly]) -> bool {
    Budget::current()
        .share(shares::GENUS_OF_PART)
        .run(|| Reduction::of(curve, nonzero).is_ok())
        .unwrap_or(false)
}

/// An irreducible plane curve that is birational to a curve of any genus.
pub(crate) struct Projection {
    /// The equation of the plane curve.
    pub form: Poly,
    /// The map from the plane to the curve's space.
    pub to_curve: Chart,
    /// The map from the curve's space to the plane. It is linear.
    pub from_curve: Chart,
}

impl Projection {
    /// The plane curve of a curve without weights, or why its equations do not define one irreducible curve.
    pub fn new(curve: &Curve, nonzero: &[Poly]) -> Result<Self, Refusal> {
        let normal =
            |equation: &Poly| (equation / content(std::slice::from_ref(equation))).normal();
        let mut equations: Vec<Poly> = curve.equations.iter().map(normal).collect();
        equations.sort();
        let input = Input {
            curve,
            equations: &equations,
            degrees: &[],
            nonzero,
        };
        let Some(form) = input.plane() else {
            return system::projection(&input);
        };
        input.require_irreducible(form)?;
        Ok(Projection {
            form: form.clone(),
            to_curve: Chart::identity(form.ring(), 3),
            from_curve: Chart::identity(form.ring(), 3),
        })
    }
}

/// Whether a problem is a curve of genus one.
pub fn has_genus_one(problem: &Problem) -> bool {
    Reduction::new(problem).is_ok()
}

/// The completions over which a curve over ℚ has no point, whether or not a search would find a point. The effort
/// decides how far the discriminant is factored. There is no answer unless the curve has a model of degree at most 4.
pub fn local_obstructions(problem: &Problem, effort: Effort) -> Option<Obstructions> {
    let reduction = Reduction::new(problem).ok().filter(Reduction::is_numeric)?;
    let (small, _) = reduction.small()?;
    Some(Obstructions::of(&small, effort))
}

/// The irreducible factors of the discriminant of the problem's model, if it is small.
pub fn singular_factors(problem: &Problem) -> Option<Vec<Poly>> {
    let reduction = Reduction::new(problem).ok()?;
    let scalars = match reduction.jacobian(None).ok()?.0 {
        Jacobian::Wild(model) => vec![model.discriminant()],
        Jacobian::Tame(invariants, _) => {
            let Minimal {
                invariants, scale, ..
            } = Minimal::new(&invariants, &[]);
            vec![
                invariants.is_small().then(|| invariants.discriminant())?,
                scale.numerator().clone(),
            ]
        }
    };
    Some(
        problem
            .space
            .irreducibles(scalars.iter().chain(&reduction.guards)),
    )
}

/// Whether a curve has one of the shapes that are embedded by a formula.
pub(crate) fn is_embedded(curve: &Curve) -> bool {
    let degrees: Vec<u64> = curve
        .equations
        .iter()
        .map(|equation| degree(equation, &curve.weights))
        .collect();
    match (&degrees[..], curve.weights.len()) {
        ([2, 2], 4) | ([3], 3) => true,
        ([_], 3) => (0..3).any(|index| curve.equations[0].degree(index) == 2),
        _ => false,
    }
}

/// Whether the equations define a single curve that is irreducible over their field, apart from isolated points.
pub(crate) fn has_one_component(curve: &Curve, nonzero: &[Poly]) -> bool {
    let input = Input {
        curve,
        equations: &curve.equations,
        degrees: &[],
        nonzero,
    };
    input.plane().map_or_else(
        || system::only_curve(&input).is_ok(),
        |form| input.require_irreducible(form).is_ok(),
    )
}
