//! From a problem to its answer, phase by phase.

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
    /// Whether to give the invariants however large they are.
    pub all_invariants: bool,
    /// The height up to which a curve over ℚ is searched.
    pub height: u64,
    /// Whether to adjoin a point, if none is found.
    pub adjoin: bool,
    /// Whether to give the covering of the Jacobian, if no point is found.
    pub covering: bool,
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
        }
    }
}

/// What a derivation is working on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The shape, the genus, c4 and c6.
    Invariants,
    /// The search for a small base point.
    Search,
    /// Points over ℝ and each ℚₚ.
    Obstructions,
    /// The search up to this height.
    Height(u64),
    /// The minimal and the shortest model.
    Model,
    /// Factoring the discriminant.
    Discriminant,
    /// The charts.
    Maps,
    /// One of the paper's steps.
    Step(u8),
}

/// Hears of each stage as it begins.
type Progress<'a> = &'a dyn Fn(Stage);

/// Why there is no derivation.
#[derive(Clone, Debug)]
pub enum Failure {
    /// The problem is unsuitable.
    Refused(Refusal),
    /// The result did not pass its own check, at this field. That is a bug.
    Unsound(String),
    /// PARI gave no answer, or a wrong one.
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
    /// The problem.
    Given,
    /// The search.
    Found,
    /// It lies over an extension that was made for it.
    Adjoined,
}

/// How the model is related to the curve.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// A point is known, and the two are the same curve.
    Isomorphism(Box<Isomorphism>),
    /// None is, and the model is the Jacobian.
    Jacobian(Unpointed),
}

/// The maps of a curve with a point.
#[derive(Clone, Debug)]
pub struct Isomorphism {
    /// Where the base point came from.
    pub source: Source,
    /// Whether other rational branches pass through it, and its coordinates do not say which is meant.
    pub has_branches: bool,
    /// Between the homogeneous coordinates of [`Derivation::curve`] and (X, Y, Z).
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
    /// Where a curve over ℚ has no point, if it has a model of degree 4 at most.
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
    /// The model.
    pub model: Model,
    /// Left out when too large.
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

    /// The same model, with maps from a point that has come to light.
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
