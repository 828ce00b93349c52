//! From a problem to its answer, phase by phase.

mod images;

pub use images::Exception;
use nagell_elliptic::{FactoredInvariants, Form, Jacobian, Model};
use nagell_poly::{Budget, Effort, Fraction, Poly};

use crate::check::self_check;
use crate::geometry::{Chart, Curve, Map, Point, Problem, Refusal};
use crate::maps::{Covering, Direct, Maps, maps, weight};
use crate::paper::Working;
use crate::reduce::{Base, Reduction, Shape};
use crate::search::{HEIGHT, Search, adjoin, jacobian_without_point, named_point};
use crate::solubility::Obstructions;

/// Up to this height, searching is quicker than looking for an obstruction.
const QUICK_HEIGHT: u64 = 1000;

/// So many further points are weighed against the best, where that matters.
const OTHERS: usize = 7;

/// What to derive.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The kind of model.
    pub form: Form,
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
            form: Form::Auto,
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

/// Why there is no derivation.
#[derive(Clone, Debug)]
pub enum Failure {
    /// The problem is unsuitable.
    Refused(Refusal),
    /// The result did not pass its own check, at this field. That is a bug.
    Unsound(String),
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Failure::Refused(refusal)
    }
}

/// The invariants, and where the answer stops holding.
#[derive(Clone, Debug)]
pub struct Loci {
    /// c4, c6, Δ and j.
    pub invariants: FactoredInvariants,
    /// The irreducible factors of Δ.
    pub singular_when: Vec<Poly>,
    /// Further irreducibles; off both lists the charts still give an isomorphism. `None` if that was too much work.
    pub maps_fail_when: Option<Vec<Poly>>,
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
    pub(crate) base: Base,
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

/// A problem on its way through the phases.
struct Work<'a> {
    problem: Problem,
    reduction: Reduction,
    options: Options,
    progress: &'a dyn Fn(Stage),
    /// Points that the search found, beside the one that it took.
    others: Vec<Point>,
}

/// A base point, or what is known instead.
type Located = Result<(Base, Source), Unpointed>;

impl Derivation {
    /// Derives the answer, and checks it before it is shown.
    pub fn new(
        problem: &Problem,
        options: Options,
        progress: &dyn Fn(Stage),
    ) -> Result<Self, Failure> {
        progress(Stage::Invariants);
        problem.space.expect(problem.shown.iter().cloned());
        let mut work = Work {
            reduction: Reduction::new(problem)?,
            problem: problem.clone(),
            options,
            progress,
            others: Vec::new(),
        };
        let mut located = work.locate()?;

        progress(Stage::Model);
        let (model, jacobian, scale) = work.model(&mut located)?;

        progress(Stage::Discriminant);
        let mut loci = work.loci(&model, located.as_ref().ok().map(|(base, _)| base));

        progress(Stage::Maps);
        let outcome = match located {
            Ok((base, source)) => Outcome::Isomorphism(Box::new(work.isomorphism(
                base,
                source,
                &model,
                &scale,
                loci.as_mut(),
            )?)),
            Err(known) => Outcome::Jacobian(Unpointed {
                covering: work.covering(&model)?,
                ..known
            }),
        };
        let mut answer = Derivation {
            problem: work.problem,
            model,
            loci,
            outcome,
            reduction: work.reduction,
        };
        self_check(&answer, &jacobian).map_err(Failure::Unsound)?;

        let working = options
            .steps
            .zip(answer.isomorphism())
            .map(|(until, maps)| Working::new(&answer, maps, until, progress))
            .transpose()?;
        if let Outcome::Isomorphism(maps) = &mut answer.outcome {
            maps.working = working;
        }
        Ok(answer)
    }

    /// The input curve in homogeneous coordinates.
    pub fn curve(&self) -> &Curve {
        &self.reduction.curve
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

impl Work<'_> {
    /// Settles the base point, and writes it into the problem.
    fn locate(&mut self) -> Result<Located, Refusal> {
        if !self.problem.named.is_empty() {
            self.problem.point = Some(named_point(&self.problem)?);
        }
        let source = if self.problem.point.is_some() {
            Source::Given
        } else {
            Source::Found
        };
        if source == Source::Found {
            match self.search() {
                Ok(point) => self.problem.point = Some(point),
                Err(known) => return Ok(Err(known)),
            }
        }
        Ok(Ok((self.base()?, source)))
    }

    fn search(&mut self) -> Result<Vec<Fraction>, Unpointed> {
        (self.progress)(Stage::Search);
        let (search, height) = (
            Search {
                space: &self.problem.space,
                reduction: &self.reduction,
            },
            self.options.height,
        );
        let is_numeric = self.reduction.is_numeric();
        let ratios = search.ratios();
        let quick = || {
            is_numeric
                .then(|| search.least_between(ratios[0], 0, height.min(QUICK_HEIGHT)))
                .flatten()
        };
        let mut small = search.small_points().into_iter();
        let mut found = small.next().or_else(quick);
        self.others = small.take(OTHERS).collect();
        let mut known = Unpointed::default();
        if found.is_none() && is_numeric {
            (self.progress)(Stage::Obstructions);
            // Factoring the discriminant can take far longer than the search, so that is put off.
            let model = self.reduction.small().map(|(small, _)| small);
            known.obstructions = model
                .as_ref()
                .map(|model| Obstructions::of(model, Effort::Quick));
            if !known.is_obstructed() {
                let reached = std::iter::successors(Some(QUICK_HEIGHT), |&low| {
                    Some(if low < HEIGHT { HEIGHT } else { low * 4 })
                });
                let stages: Vec<u64> = reached
                    .take_while(|&low| low < height)
                    .chain([height])
                    .collect();
                found = stages.windows(2).find_map(|stage| {
                    (self.progress)(Stage::Height(stage[1]));
                    search.least_between(ratios[0], stage[0], stage[1])
                });
                found = found.or_else(|| {
                    ratios[1..]
                        .iter()
                        .find_map(|&ratio| search.least_between(ratio, 0, height))
                });
            }
            if found.is_none()
                && known
                    .obstructions
                    .as_ref()
                    .is_some_and(|quick| quick.unsettled.is_some())
            {
                known.obstructions = model
                    .as_ref()
                    .map(|model| Obstructions::of(model, Effort::Thorough));
            }
            known.height = (!known.is_obstructed()).then_some(height);
        }
        found
            .map(|point| self.reduction.curve.as_given(&point))
            .ok_or(known)
    }

    /// The first rational place over the problem's point.
    fn base(&self) -> Result<Base, Refusal> {
        Ok(self
            .reduction
            .lift(self.problem.point.as_deref().unwrap_or_default())?
            .swap_remove(0))
    }

    /// The model, with the Jacobian that it was chosen for and that one's scale. A point is adjoined only
    /// afterwards, so that the model stays what it is without one.
    fn model(&mut self, located: &mut Located) -> Result<(Model, Jacobian, Poly), Failure> {
        let choose = |work: &Self, jacobian: &Jacobian| {
            Model::choose(
                &work.problem.space,
                jacobian,
                &work.problem.shown,
                work.options.form,
            )
            .ok_or(Refusal::NoSuchForm(work.options.form))
        };
        let own = match located {
            Ok((base, _)) => self.reduction.jacobian(Some(base)),
            Err(_) => jacobian_without_point(&self.problem, &self.reduction),
        };
        if located.is_ok() || !self.options.adjoin {
            let (jacobian, scale) = own?;
            let model = choose(self, &jacobian)?;
            located
                .iter_mut()
                .for_each(|(base, _)| self.lighten(base, &model, &scale));
            return Ok((model, jacobian, scale));
        }
        let ground = own
            .ok()
            .map(|(jacobian, _)| choose(self, &jacobian))
            .transpose()?;
        let base = self.adjoin()?;
        let (jacobian, scale) = self.reduction.jacobian(Some(&base))?;
        let mut model = ground.map_or_else(
            || choose(self, &jacobian),
            |model| Ok(model.in_ring(self.problem.space.ring())),
        )?;
        model.u = jacobian
            .scale_to(&model.equation)
            .ok_or_else(|| Failure::Unsound("curve".into()))?;
        *located = Ok((base, Source::Adjoined));
        Ok((model, jacobian, scale))
    }

    /// The maps of a family's plane model swell with the height of the base, so moves to a clearly lighter one.
    fn lighten(&mut self, base: &mut Base, model: &Model, scale: &Poly) {
        let (reduction, ring) = (&self.reduction, self.problem.space.ring());
        if self.others.is_empty()
            || reduction.embedding().is_some()
            || reduction.is_numeric()
            || ring.order().is_some()
            || ring.has_relations()
            || ring.modulus().is_some() != ring.word_modulus().is_some()
        {
            return;
        }
        let weigh = |base: &Base| {
            Budget::current()
                .share(60)
                .run(|| weight(reduction, base, model, scale))
                .ok()
                .flatten()
                .unwrap_or(u64::MAX)
        };
        let mut least = weigh(base);
        for point in self
            .others
            .iter()
            .map(|point| reduction.curve.as_given(point))
        {
            let Some(other) = reduction
                .lift(&point)
                .ok()
                .and_then(|places| places.into_iter().next())
            else {
                continue;
            };
            let own = weigh(&other);
            if own < least - least / 4 {
                (least, *base, self.problem.point) = (own, other, Some(point));
            }
        }
    }

    /// Moves to an extension over which there is a point.
    fn adjoin(&mut self) -> Result<Base, Failure> {
        let search = Search {
            space: &self.problem.space,
            reduction: &self.reduction,
        };
        self.problem =
            adjoin(&search, &self.problem).ok_or_else(|| Failure::Unsound("field".into()))?;
        self.reduction = Reduction::new(&self.problem)?;
        Ok(self.base()?)
    }

    /// The invariants, unless they are large and not asked for. The charts may add to `maps_fail_when`.
    fn loci(&self, model: &Model, base: Option<&Base>) -> Option<Loci> {
        let space = &self.problem.space;
        let invariants = match self.options.all_invariants {
            true => model.factored_invariants(space),
            false => Budget::current()
                .share(3)
                .run(|| {
                    model
                        .invariants
                        .is_small()
                        .then(|| model.factored_invariants(space))
                })
                .ok()??,
        };
        let singular_when: Vec<Poly> = invariants
            .discriminant
            .irreducibles()
            .filter(|factor| space.varies(factor))
            .collect();
        let scalar = |poly: &Poly| crate::geometry::linear::content(std::slice::from_ref(poly));
        let mut divisors: Vec<Poly> = self
            .problem
            .denominators
            .iter()
            .map(scalar)
            .chain(self.reduction.guards.clone())
            .collect();
        divisors.extend(
            self.problem
                .point
                .iter()
                .flatten()
                .map(|c| c.denominator().clone()),
        );
        if let Some(Base::Smooth(point)) = base {
            divisors.extend([
                model.u.numerator().clone(),
                point[Direct::pivot(point)].clone(),
            ]);
        }
        let mut failing = space.irreducibles(divisors.iter().filter(|_| base.is_some()));
        failing.retain(|factor| !singular_when.contains(factor));
        Some(Loci {
            invariants,
            singular_when,
            maps_fail_when: Some(failing),
        })
    }

    fn isomorphism(
        &mut self,
        base: Base,
        source: Source,
        model: &Model,
        scale: &Poly,
        loci: Option<&mut Loci>,
    ) -> Result<Isomorphism, Failure> {
        // The charts must not depend on whether large invariants were asked for.
        let small = loci.iter().filter(|_| model.invariants.is_small());
        let known: Vec<Poly> = small
            .flat_map(|loci| {
                loci.singular_when
                    .iter()
                    .chain(loci.maps_fail_when.iter().flatten())
            })
            .map(Poly::freed)
            .collect();
        let space = &self.problem.space;
        let is_unit = |poly: &Poly| {
            !poly.is_zero()
                && !space.varies(&poly.freed().without_factors(&known).in_ring(space.ring()))
        };
        let Maps {
            map,
            from_smooth,
            guards,
        } = maps(&self.reduction, &base, model, scale, &is_unit)
            .ok_or_else(|| Failure::Unsound("forward".into()))?;
        if let Some(loci) = loci {
            loci.maps_fail_when = loci.maps_fail_when.take().zip(guards).map(|(own, more)| {
                let mut all = if more.is_empty() {
                    own
                } else {
                    space.irreducibles(own.iter().chain(&more))
                };
                all.retain(|factor| !loci.singular_when.contains(factor));
                all
            });
        }
        let has_branches = self.name(&base);
        Ok(Isomorphism {
            source,
            has_branches,
            map,
            working: None,
            base,
            from_smooth,
        })
    }

    /// Writes the base point as it is to be shown, and says whether that leaves its branch open.
    fn name(&mut self, base: &Base) -> bool {
        let (reduction, lowered) = (&self.reduction, self.reduction.lower(base));
        let plain = reduction.curve.as_given(&lowered);
        let has_branches = reduction.lift(&plain).is_ok_and(|places| places.len() > 1);
        let weighted = match (reduction.embedding(), base) {
            (Some(embedding), Base::Smooth(point)) if has_branches => {
                embedding.weighted_name(point)
            }
            _ => None,
        };
        let is_open = has_branches && weighted.is_none();
        // A finite point is shown in affine coordinates, however it was given.
        let is_as_given = |given: &Vec<Fraction>| {
            given.len() == plain.len() && reduction.curve.locate(given).is_ok()
        };
        self.problem.point = weighted
            .or(self.problem.point.take().filter(is_as_given))
            .or(Some(plain));
        is_open
    }

    fn covering(&self, model: &Model) -> Result<Option<Covering>, Failure> {
        let covering = || {
            Covering::new(&self.reduction, &model.equation)?
                .ok_or_else(|| Failure::Unsound("covering".into()))
        };
        self.options.covering.then(covering).transpose()
    }
}
