//! From a problem to its answer.

use nagell_poly::{BigInt, Fraction, Poly};

use crate::chart::{Chart, Map, apply, lowest_terms};
use crate::direct::Direct;
use crate::input::{Curve, Embedding, Problem, Refusal, Shape};
use crate::maps::{Maps, maps};
use crate::model::{FactoredInvariants, Form, Invariants, Minimal, Weierstrass, choose};
use crate::points::search;
use crate::proof;
use crate::steps::Working;

/// With more terms in c6, the discriminant is left out unless it is asked for.
const SMALL_INVARIANTS: usize = 400;

/// What to derive.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// The kind of model.
    pub form: Form,
    /// The last of the paper's steps to work through, if any are wanted.
    pub steps: Option<u8>,
    /// Whether to give the invariants however large they are.
    pub all_invariants: bool,
}

/// What a derivation is working on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// c4 and c6.
    Invariants,
    /// The search for a base point.
    Search,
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
    /// Further irreducibles; off both lists the charts still give an isomorphism.
    pub maps_fail_when: Vec<Poly>,
}

/// A Weierstrass model of a curve, with the maps if a point is known.
#[derive(Clone, Debug)]
pub struct Derivation {
    /// The problem, with the base point that was used.
    pub problem: Problem,
    /// Whether the base point was searched for.
    pub point_was_found: bool,
    /// The model: the curve itself if there is a map, else its Jacobian.
    pub model: Weierstrass,
    /// A and B, if the model is y² = x(x+A)(x+B).
    pub split: Option<[Poly; 2]>,
    /// The discriminant is the minimal one times this to the power 12.
    pub trade: i64,
    /// An integer that resisted factoring, and leaves minimality unproved.
    pub unfactored: Option<BigInt>,
    /// Between the homogeneous coordinates of [`Derivation::curve`] and (X, Y, Z).
    pub map: Option<Map>,
    /// Left out when too large.
    pub loci: Option<Loci>,
    /// The paper's steps, if they were asked for and a point is known.
    pub working: Option<Working>,
    pub(crate) embedding: Embedding,
    from_smooth: Vec<Chart>,
}

impl Derivation {
    /// Derives the answer, and checks it at a random point modulo a large prime.
    pub fn new(problem: &Problem, options: Options, progress: &dyn Fn(Stage)) -> Result<Self, Failure> {
        let space = &problem.space;
        progress(Stage::Invariants);
        let embedding = Embedding::new(problem)?;
        let mut problem = problem.clone();
        let point_was_found = problem.point.is_none();
        if point_was_found {
            progress(Stage::Search);
            problem.point = search::base_point(space, &embedding).map(|point| embedding.curve.as_given(&point));
        }
        let point = problem.point.as_ref().map(|point| embedding.lift(point)).transpose()?.map(|b| b[0].clone());
        if let (Some(point), Some(given)) = (&point, &mut problem.point)
            && embedding.curve.locate(given).is_err()
        {
            *given = embedding.curve.as_given(&embedding.lower(point));
        }

        progress(Stage::Model);
        let minimal = Minimal::new(&embedding.invariants);
        let two_torsion = minimal.invariants.two_torsion();
        let choice = choose(space, &minimal, &two_torsion, &embedding.hints, options.form);
        let trade = space.ring().int(choice.trade);
        let u = minimal.scale.checked_div(&trade.clone().into()).expect("the trade is not 0");

        progress(Stage::Discriminant);
        let is_small = minimal.invariants.c6.len() <= SMALL_INVARIANTS;
        let loci = (is_small || options.all_invariants).then(|| {
            let roots: Vec<Poly> = two_torsion.iter().map(|root| root * trade.pow(2)).collect();
            let invariants = FactoredInvariants::new(space, &choice.model, &minimal.invariants.times(&trade), &roots);
            let singular_when: Vec<Poly> = invariants.discriminant.irreducibles().collect();
            let divisors = point.iter().flat_map(|point| {
                let given = problem.point.iter().flatten().map(Fraction::denominator);
                let input = problem.denominators.iter().chain(given).chain(&embedding.guards);
                input.chain([u.numerator(), &point[Direct::pivot(point)]])
            });
            let mut maps_fail_when = space.irreducibles(divisors);
            maps_fail_when.retain(|factor| !singular_when.contains(factor));
            Loci { invariants, singular_when, maps_fail_when }
        });

        progress(Stage::Maps);
        // The charts must not depend on whether large invariants were asked for.
        let known = loci.iter().filter(|_| is_small).flat_map(|l| l.singular_when.iter().chain(&l.maps_fail_when));
        let known: Vec<Poly> = known.cloned().collect();
        let is_unit = |poly: &Poly| !poly.is_zero() && poly.without_factors(&known).is_constant();
        let (map, from_smooth) = match &point {
            Some(point) => {
                let Maps { map, from_smooth } = maps(&embedding, point, &choice.model, &u, &is_unit);
                (Some(map), from_smooth)
            }
            None => (None, Vec::new()),
        };

        let mut derivation = Derivation {
            problem,
            point_was_found: point_was_found && point.is_some(),
            model: choice.model,
            split: choice.split,
            trade: choice.trade,
            unfactored: minimal.unfactored,
            map,
            loci,
            working: None,
            embedding,
            from_smooth,
        };
        proof::spot_check(&derivation, &u).map_err(Failure::Unsound)?;
        if let (Some(until), Some(point)) = (options.steps, &point) {
            derivation.working = Some(Working::new(&derivation, point, until, progress)?);
        }
        Ok(derivation)
    }

    /// The input curve in homogeneous coordinates.
    pub fn curve(&self) -> &Curve {
        &self.embedding.curve
    }

    /// The shape that the input was recognised as.
    pub fn shape(&self) -> Shape {
        self.embedding.shape
    }

    /// The images of a point of the input curve: one for each rational branch through it.
    /// There are none without a base point.
    pub fn forward(&self, point: &[Fraction]) -> Result<Vec<Chart>, Refusal> {
        let branches = self.embedding.lift(point)?;
        Ok(branches.iter().filter_map(|branch| self.forward_from_smooth(branch)).collect())
    }

    pub(crate) fn forward_from_smooth(&self, point: &[Poly]) -> Option<Chart> {
        apply(&self.from_smooth, point).map(|image| on_model(&image))
    }

    /// The homogeneous coordinates of a point of the model, given as (x, y) or (X : Y : Z).
    pub fn locate_on_model(&self, point: &[Fraction]) -> Result<Chart, Refusal> {
        let model = Curve { equations: vec![self.model.cubic()], weights: vec![1; 3], is_affine: true };
        model.locate(point).map(|point| on_model(&point))
    }

    /// The point of the input curve that goes to a point of the model; `None` without a base point.
    pub fn back(&self, point: &[Poly]) -> Option<Chart> {
        Some(self.curve().standard(&apply(&self.map.as_ref()?.inverse, point)?))
    }
}

fn on_model(point: &[Poly]) -> Chart {
    lowest_terms(point, &[1; 3])
}

/// The irreducible factors of the discriminant of the problem's smooth model, if it is small.
pub fn singular_factors(problem: &Problem) -> Option<Vec<Poly>> {
    let embedding = Embedding::new(problem).ok()?;
    let Minimal { invariants, scale, .. } = Minimal::new(&embedding.invariants);
    let discriminant = Some(&invariants).filter(|i| i.c6.len() <= SMALL_INVARIANTS).map(Invariants::discriminant)?;
    Some(problem.space.irreducibles([&discriminant, scale.numerator()].into_iter().chain(&embedding.guards)))
}
