//! The pipeline of `derive`, from a problem to its Weierstrass model and maps.
//!
//! The curve is reduced to a smooth or a plane model (`reduce`). A base point is sought (`locate`). The invariants of
//! the Jacobian give the Weierstrass model, and the maps to it are built from the base point (`modelled`). The result
//! is checked before it is shown (`self_check`).

mod images;
mod locate;
mod loci;
mod modelled;
mod self_check;

use nagell_arithmetic::GpFailure;
use nagell_elliptic::group::{CurvePoint, homogeneous};
use nagell_elliptic::{Model, ModelKind, Weierstrass};
use nagell_poly::Fraction;

use crate::geometry::{Chart, Curve, Map, Point, Problem, Refusal};
use crate::inapplicable::Inapplicable;
use crate::maps::Covering;
use crate::paper::Working;
use crate::reduce::{Reduction, Shape};
use crate::search::{HEIGHT, jacobian_without_point};
use crate::solubility::Obstructions;
use locate::{Located, lightest, locate};
use modelled::{Modelled, model_without_point};

pub use images::Exception;
pub use loci::Loci;

/// What to derive.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The kind of model.
    pub form: ModelKind,
    /// The last of the paper's steps to work through, if any are wanted.
    pub steps: Option<u8>,
    /// Whether to give the invariants, however large they are.
    pub all_invariants: bool,
    /// The height up to which a curve over ℚ is searched.
    pub height: u64,
    /// Whether to adjoin a point, if none is found.
    pub adjoin: bool,
    /// Whether to give the covering of the Jacobian, if no point is found.
    pub covering: bool,
    /// Whether the model and its invariants are all that is needed. They are then the same as in the whole result, but no
    /// maps are built, and the outcome says only that the model is the Jacobian.
    pub model_only: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            form: ModelKind::Auto,
            steps: None,
            all_invariants: false,
            height: HEIGHT,
            adjoin: false,
            covering: false,
            model_only: false,
        }
    }
}

/// What a derivation is working on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Recognising the shape of the input, and computing its genus, c4 and c6.
    Invariants,
    /// The search for a small base point.
    Search,
    /// The test for points over ℝ and over each ℚₚ.
    Obstructions,
    /// The search up to this height.
    Height(u64),
    /// The search for the minimal model and for the shortest model.
    Model,
    /// Factoring the discriminant.
    Discriminant,
    /// Building the charts of the maps.
    Maps,
    /// One of the paper's steps.
    Step(u8),
}

/// A function that is called with each stage as that stage begins.
type Progress<'a> = &'a dyn Fn(Stage);

/// Why there is no derivation.
#[derive(Clone, Debug)]
pub enum Failure {
    /// The problem is unsuitable.
    Refused(Refusal),
    /// The result failed nagell's own check, at the field with this name. That is a bug in nagell.
    Unsound(String),
    /// gp gave no answer, or a wrong answer.
    Gp(GpFailure),
    /// The question does not apply to this curve, for this reason.
    Inapplicable(Inapplicable),
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Failure::Refused(refusal)
    }
}

impl From<Inapplicable> for Failure {
    fn from(why: Inapplicable) -> Self {
        Failure::Inapplicable(why)
    }
}

impl From<GpFailure> for Failure {
    fn from(failure: GpFailure) -> Self {
        Failure::Gp(failure)
    }
}

/// Where a base point came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The problem gave the point.
    Given,
    /// The search found the point.
    Found,
    /// The point is defined over an extension of the field that was made for the purpose.
    Adjoined,
}

/// How the model is related to the curve.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// A point is known, so the curve is isomorphic to the model.
    Isomorphism(Box<Isomorphism>),
    /// No point is known, and the model is the curve's Jacobian.
    Jacobian(Unpointed),
}

/// The maps of a curve with a point.
#[derive(Clone, Debug)]
pub struct Isomorphism {
    /// Where the base point came from.
    pub source: Source,
    /// Whether several rational branches pass through the base point, so that its coordinates do not say which is
    /// meant.
    pub has_branches: bool,
    /// The map between the homogeneous coordinates of [`Derivation::curve`] and the model's (X, Y, Z).
    pub map: Map,
    /// The paper's steps, if they were asked for.
    pub working: Option<Working>,

    pub(crate) from_smooth: Vec<Chart>,
}

/// A derivation that is known to have a base point, and so has maps.
#[derive(Clone, Copy)]
pub(crate) struct PointedCurve<'a> {
    pub derivation: &'a Derivation,
    maps: &'a Isomorphism,
}

impl<'a> PointedCurve<'a> {
    /// The Weierstrass model.
    pub fn model(self) -> &'a Weierstrass {
        &self.derivation.model.equation
    }

    /// The first chart of the map from the model to the user's curve.
    pub fn chart_back(self) -> &'a Chart {
        &self.maps.map.inverse[0]
    }

    /// The point of the user's curve that goes to a point of the model, in its standard homogeneous coordinates.
    pub fn preimage(self, point: &CurvePoint<Fraction>) -> Point {
        let curve = self.derivation.curve();
        let preimage = self.maps.map.preimage(&homogeneous(curve.ring(), point));
        curve.standard(&preimage.expect("the charts cover the model"))
    }
}

/// What is known of a curve without a point.
#[derive(Clone, Debug, Default)]
pub struct Unpointed {
    /// The completions of ℚ over which the curve has no point. They are sought only for a curve over ℚ with a model of
    /// degree at most 4.
    pub obstructions: Option<Obstructions>,
    /// The height up to which a curve over ℚ was searched, unless it has an obstruction.
    pub height: Option<u64>,
    /// The map onto the Jacobian, if it was asked for.
    pub covering: Option<Covering>,
}

impl Unpointed {
    /// Whether some completion of ℚ is known to have no point.
    pub fn is_obstructed(&self) -> bool {
        self.obstructions
            .as_ref()
            .is_some_and(|obstructions| !obstructions.places.is_empty())
    }
}

/// A Weierstrass model of a curve, with the maps if a point is known.
#[derive(Clone, Debug)]
pub struct Derivation {
    /// The problem, with the base point that was used and over its field.
    pub problem: Problem,
    /// The Weierstrass model.
    pub model: Model,
    /// The invariants, and where the answer stops holding. They are left out if they are too large.
    pub loci: Option<Loci>,
    /// The maps, or why there are none.
    pub outcome: Outcome,
    pub(crate) reduction: Reduction,
}

impl Derivation {
    /// Derives the answer, and checks it before it is shown.
    pub fn new(problem: &Problem, options: Options, progress: Progress) -> Result<Self, Failure> {
        progress(Stage::Invariants);
        problem.space.expect(problem.shown.iter().cloned());
        let reduction = Reduction::new(problem)?;
        let located = locate(problem, &reduction, options, progress)?;
        progress(Stage::Model);
        match located {
            Located::Point {
                point,
                source,
                others,
            } => {
                let base = reduction.lift(&point)?.swap_remove(0);
                let jacobian = reduction.jacobian(Some(&base))?;
                let mut modelled =
                    Modelled::new(problem.clone(), reduction, jacobian, options.form)?;
                let (point, base) = lightest(&modelled, (point, base), &others);
                modelled.problem.point = Some(point);
                modelled.with_maps(base, source, options, progress)
            }
            Located::Late(point) => {
                let model = model_without_point(problem, &reduction, options.form)?;
                let problem = Problem {
                    point: Some(point),
                    ..problem.clone()
                };
                let (modelled, base) = Modelled::keeping(model, problem, reduction, options.form)?;
                modelled.with_maps(base, Source::Found, options, progress)
            }
            Located::Nothing(_) if options.adjoin => {
                let (modelled, base) = Modelled::extended(problem, &reduction, options.form)?;
                modelled.with_maps(base, Source::Adjoined, options, progress)
            }
            Located::Nothing(known) => {
                let jacobian = jacobian_without_point(problem, &reduction)?;
                Modelled::new(problem.clone(), reduction, jacobian, options.form)?
                    .without_maps(known, options, progress)
            }
        }
    }

    /// The same model, with maps that are built from a point that was found later.
    pub(crate) fn with_point(&self, point: Vec<Fraction>) -> Result<Self, Failure> {
        let (problem, options) = (
            Problem {
                point: Some(point),
                ..self.problem.clone()
            },
            Options::default(),
        );
        let (modelled, base) = Modelled::keeping(
            Some(self.model.clone()),
            problem,
            self.reduction.clone(),
            options.form,
        )?;
        modelled.with_maps(base, Source::Found, options, &|_| ())
    }

    /// The same curve and point, with a model that was chosen elsewhere.
    pub(crate) fn with_model(&self, equation: Weierstrass) -> Result<Self, Failure> {
        if equation == self.model.equation {
            return Ok(self.clone());
        }
        let remodelled = Derivation {
            model: Model::given(equation),
            loci: None,
            ..self.clone()
        };
        self.problem
            .point
            .clone()
            .map_or(Ok(remodelled.clone()), |point| remodelled.with_point(point))
    }

    /// The input curve in homogeneous coordinates.
    pub fn curve(&self) -> &Curve {
        &self.reduction.curve
    }

    /// Whether the curve is one over ℚ.
    pub fn is_over_rationals(&self) -> bool {
        self.reduction.is_numeric()
    }

    /// The shape that the input was recognised as.
    pub fn shape(&self) -> Shape {
        self.reduction.shape
    }

    /// The maps, if a point is known.
    pub fn isomorphism(&self) -> Option<&Isomorphism> {
        match &self.outcome {
            Outcome::Isomorphism(maps) => Some(maps),
            Outcome::Jacobian(_) => None,
        }
    }

    /// This derivation as a curve with a point, if a point is known.
    pub(crate) fn pointed(&self) -> Option<PointedCurve<'_>> {
        let maps = self.isomorphism()?;
        Some(PointedCurve {
            derivation: self,
            maps,
        })
    }

    /// What is known in place of the maps, if no point is known.
    pub fn unpointed(&self) -> Option<&Unpointed> {
        match &self.outcome {
            Outcome::Isomorphism(_) => None,
            Outcome::Jacobian(known) => Some(known),
        }
    }

    /// The paper's steps, if they were asked for and a point is known.
    pub fn working(&self) -> Option<&Working> {
        self.isomorphism()?.working.as_ref()
    }
}
