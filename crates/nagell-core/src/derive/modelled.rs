//! The last phase of a derivation: given the model, build the maps or the covering, and check them.

use nagell_elliptic::{Jacobian, Model, ModelKind};
use nagell_poly::Poly;

use super::locate::shown_point;
use super::self_check::{check_maps, check_model};
use super::{
    Derivation, Failure, Isomorphism, Loci, Options, Outcome, Progress, Source, Stage, Unpointed,
};
use crate::geometry::{Problem, Refusal};
use crate::maps::{Covering, Maps, maps};
use crate::paper::{Subject, Working};
use crate::reduce::{Base, Reduction};
use crate::search::{Search, adjoin, jacobian_without_point};

/// A curve with its model.
pub(super) struct Modelled {
    pub(super) problem: Problem,
    pub(super) reduction: Reduction,
    pub(super) model: Model,
    /// The Jacobian for which the model was chosen. Its invariants are those of the differential that the maps use,
    /// rescaled by `scale`.
    pub(super) jacobian: Jacobian,
    pub(super) scale: Poly,
}

impl Modelled {
    pub(super) fn new(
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

    /// The curve over an extension in which it has a point, and the place at that point. The model is chosen before the
    /// field is extended, so that it is the model that the curve has without a point.
    pub(super) fn extended(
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

    /// The curve with the model `ground`, which was chosen before a point was known, and the place at the problem's
    /// point. Without `ground`, a model is chosen now.
    pub(super) fn keeping(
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
    pub(super) fn with_maps(
        self,
        base: Base,
        source: Source,
        options: Options,
        progress: Progress,
    ) -> Result<Derivation, Failure> {
        if options.model_only {
            return self.without_maps(Unpointed::default(), options, progress);
        }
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

    /// The answer without maps, which gives the model as the curve's Jacobian.
    pub(super) fn without_maps(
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

pub(super) fn model_without_point(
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
