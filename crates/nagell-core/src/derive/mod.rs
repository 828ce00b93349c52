//! From a problem to its answer, phase by phase.

mod images;
mod locate;
mod loci;

pub use images::Exception;
use nagell_elliptic::Weierstrass;
use nagell_elliptic::{Jacobian, Model, ModelKind};
use nagell_pari::GpFailure;
use nagell_poly::Fraction;
use nagell_poly::Poly;

use crate::check::{check_maps, check_model};
use crate::geometry::{Chart, Curve, Map, Problem, Refusal};
use crate::maps::{Covering, Maps, maps};
use crate::paper::{Subject, Working};
use crate::prose::Prose;
use crate::reduce::{Base, Reduction, Shape};
use crate::search::{HEIGHT, Search, adjoin, jacobian_without_point};
use crate::solubility::Obstructions;
use locate::{Located, lightest, locate, shown_point};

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
    Inapplicable(Prose),
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Failure::Refused(refusal)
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

    /// What is known instead, if none is.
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

/// A curve with its model.
struct Modelled {
    problem: Problem,
    reduction: Reduction,
    model: Model,
    /// What the model was chosen for, and by how much its invariants are larger than those of the maps' differential.
    jacobian: Jacobian,
    scale: Poly,
}

impl Modelled {
    fn new(
        problem: Problem,
        reduction: Reduction,
        (jacobian, scale): (Jacobian, Poly),
        form: ModelKind,
    ) -> Result<Self, Refusal> {
        let model = choose(&problem, &jacobian, form)?;
        Ok(Modelled {
            problem,
            reduction,
            model,
            jacobian,
            scale,
        })
    }

    /// The curve over an extension in which it has a point, and the place there. The model is chosen before, so that
    /// it stays what it is without a point.
    fn extended(
        problem: &Problem,
        reduction: &Reduction,
        form: ModelKind,
    ) -> Result<(Self, Base), Failure> {
        let ground = model_without_point(problem, reduction, form)?;
        let search = Search {
            space: &problem.space,
            reduction,
        };
        let problem = adjoin(&search, problem).ok_or_else(|| unsound("field"))?;
        let reduction = Reduction::new(&problem)?;
        Modelled::keeping(ground, problem, reduction, form)
    }

    /// The curve with a model that was chosen before its point was known, if one was, and the place at that point.
    fn keeping(
        ground: Option<Model>,
        problem: Problem,
        reduction: Reduction,
        form: ModelKind,
    ) -> Result<(Self, Base), Failure> {
        let base = reduction
            .lift(problem.point.as_deref().unwrap_or_default())?
            .swap_remove(0);
        let (jacobian, scale) = reduction.jacobian(Some(&base))?;
        let mut model = match ground {
            Some(model) => model.in_ring(problem.space.ring()),
            None => choose(&problem, &jacobian, form)?,
        };
        model.u = jacobian
            .scale_to(&model.equation)
            .ok_or_else(|| unsound("curve"))?;
        Ok((
            Modelled {
                problem,
                reduction,
                model,
                jacobian,
                scale,
            },
            base,
        ))
    }

    /// The answer with maps, which send a place over the problem's point to infinity.
    fn with_maps(
        self,
        base: Base,
        source: Source,
        options: Options,
        progress: Progress,
    ) -> Result<Derivation, Failure> {
        let Modelled {
            problem,
            reduction,
            model,
            jacobian,
            scale,
        } = self;
        progress(Stage::Discriminant);
        let loci = Loci::new(
            &problem,
            &reduction,
            &model,
            Some(&base),
            options.all_invariants,
        );

        progress(Stage::Maps);
        let is_unit = Loci::units(loci.as_ref(), &problem.space, &model);
        let Maps {
            map,
            from_smooth,
            guards,
        } = maps(&reduction, &base, &model, &scale, &is_unit).ok_or_else(|| unsound("forward"))?;

        let loci = loci.map(|loci| loci.guarded_by(&problem.space, guards));
        let (point, has_branches) = shown_point(&reduction, &base, problem.point.clone());
        let discriminant = loci.as_ref().map(|loci| &loci.invariants.discriminant);
        check_model(&model, &jacobian, discriminant)
            .and_then(|()| check_maps(&reduction, &model, &map, &point))
            .map_err(Failure::Unsound)?;

        let problem = Problem {
            point: Some(point),
            ..problem
        };
        let subject = Subject {
            problem: &problem,
            reduction: &reduction,
            model: &model.equation,
            base: &base,
            map: &map,
        };
        let work = |until: u8| {
            Working::new(subject, until, &|number| progress(Stage::Step(number)))
                .ok_or_else(|| unsound("steps"))
        };
        let working = options.steps.map(work).transpose()?;
        let maps = Isomorphism {
            source,
            has_branches,
            map,
            working,
            from_smooth,
        };
        Ok(Derivation {
            problem,
            model,
            loci,
            outcome: Outcome::Isomorphism(Box::new(maps)),
            reduction,
        })
    }

    /// The answer that is only a Jacobian.
    fn without_maps(
        self,
        known: Unpointed,
        options: Options,
        progress: Progress,
    ) -> Result<Derivation, Failure> {
        let Modelled {
            problem,
            reduction,
            model,
            jacobian,
            ..
        } = self;
        progress(Stage::Discriminant);
        let loci = Loci::new(&problem, &reduction, &model, None, options.all_invariants);

        progress(Stage::Maps);
        let covering = match options.covering {
            true => Some(
                Covering::new(&reduction, &model.equation)?.ok_or_else(|| unsound("covering"))?,
            ),
            false => None,
        };
        let discriminant = loci.as_ref().map(|loci| &loci.invariants.discriminant);
        check_model(&model, &jacobian, discriminant).map_err(Failure::Unsound)?;
        Ok(Derivation {
            problem,
            model,
            loci,
            outcome: Outcome::Jacobian(Unpointed { covering, ..known }),
            reduction,
        })
    }
}

fn choose(problem: &Problem, jacobian: &Jacobian, form: ModelKind) -> Result<Model, Refusal> {
    Model::choose(&problem.space, jacobian, &problem.shown, form).ok_or(Refusal::NoSuchForm(form))
}

fn model_without_point(
    problem: &Problem,
    reduction: &Reduction,
    form: ModelKind,
) -> Result<Option<Model>, Refusal> {
    let jacobian = jacobian_without_point(problem, reduction).ok();
    jacobian
        .map(|(jacobian, _)| choose(problem, &jacobian, form))
        .transpose()
}

fn unsound(field: &str) -> Failure {
    Failure::Unsound(field.into())
}
