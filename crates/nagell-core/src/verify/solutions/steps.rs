//! Checking each step of the saved evidence of `solve`. `docs/verdicts.md` says what each check does.

use std::cell::OnceCell;

use nagell_arithmetic::evidence::{
    Arcs, Candidates, Completion, Evidence, Integer, Step, unproved_primes,
};
use nagell_arithmetic::family::run_stage;
use nagell_arithmetic::recheck::{self, Check, DescentInput, EFFORT};
use nagell_arithmetic::saturated::SaturatedBasis;
use nagell_elliptic::Weierstrass;
use nagell_elliptic::family::ShortModel;
use nagell_elliptic::group::curve_point;
use nagell_elliptic::rational::are_independent;
use nagell_poly::{BigInt, Budget, is_prime, shares};

use super::super::points::are_same_points;
use super::Established;
use super::integers::IntegerChecks;
use crate::solve::{
    Collector, Covered, GroundField, QUICK_HEIGHT, Region, SolutionSet, excess_of_solutions,
    try_each_class,
};

/// Checks the steps of one saved result. What several steps need is computed once.
pub(super) struct Checker<'a> {
    result: &'a Established<'a>,
    /// All primes of the discriminant, if a step lists them rightly.
    pub bad_primes: Option<Vec<BigInt>>,
    /// The numbers that the steps take for primes, and that cannot be proved prime.
    pub probable_primes: Vec<BigInt>,
    region: OnceCell<Option<Region>>,
    finite_group: OnceCell<Evidence>,
    integers: IntegerChecks,
}

impl<'a> Checker<'a> {
    pub fn new(result: &'a Established<'a>, evidence: &Evidence) -> Self {
        let mut checker = Checker {
            result,
            bad_primes: None,
            probable_primes: Vec::new(),
            region: OnceCell::new(),
            finite_group: OnceCell::new(),
            integers: IntegerChecks::default(),
        };
        let mut primes: Vec<BigInt> = checker
            .model()
            .ring()
            .modulus()
            .cloned()
            .into_iter()
            .collect();
        for step in &evidence.steps {
            match step {
                Step::Factorisation { primes: own } if result.field.has_integer_model() => {
                    let own = Integer::values(own);
                    if recheck::factorisation(checker.model(), &own) == Check::Confirmed {
                        primes.extend_from_slice(&own);
                        checker.bad_primes = Some(own);
                    }
                }
                Step::LocalObstruction {
                    place: Completion::PAdic(p),
                } if is_prime(p) => primes.push(p.clone()),
                _ => {}
            }
        }
        checker.probable_primes = unproved_primes(&primes);
        checker
    }

    fn model(&self) -> &'a Weierstrass {
        &self.result.derivation.model.equation
    }

    fn is_over_rationals(&self) -> bool {
        matches!(self.result.field, GroundField::Rationals)
    }

    fn is_over_finite_field(&self) -> bool {
        matches!(self.result.field, GroundField::Finite)
    }

    fn asks_for_integer_points(&self) -> bool {
        self.result
            .stated
            .wanted
            .asks_for_integer_points(self.result.derivation)
    }

    /// A new collector of solutions, if the curve has a point.
    fn collector(&self) -> Option<Collector<'a>> {
        Collector::new(self.result.derivation.pointed()?, self.result.stated.wanted).ok()
    }

    /// The short model, if the curve is a surface over ℤ[parameters].
    fn short_model_over_integers(&self) -> Option<&ShortModel> {
        self.result
            .group
            .short
            .as_ref()
            .filter(|_| self.model().ring().is_integers())
    }

    pub fn check(&self, step: &Step) -> Check {
        let group = &self.result.group;
        let known_rank = group.generators.len();
        if step
            .upper_bound()
            .is_some_and(|bound| bound.value < known_rank)
        {
            return Check::Refuted;
        }
        match step {
            // These steps speak of a curve of genus 0.
            Step::Parametrisation | Step::ObstructedMember { .. } => Check::Refuted,
            Step::Factorisation { primes } => {
                Check::of(self.bad_primes == Some(Integer::values(primes)))
            }
            Step::BailliePsw { number } => Check::of(self.probable_primes.contains(&number.0)),
            Step::DivisionPolynomials { .. } if group.is_torsion_out_of_reach => Check::OutOfReach,
            Step::DivisionPolynomials { orders } => Check::of(
                group
                    .torsion
                    .as_ref()
                    .is_some_and(|own| own.orders() == *orders),
            ),
            // The generators themselves have been proved independent, by the method that suits their field.
            Step::ReductionModuloPrimes { bound } => {
                let field = self.result.field;
                Check::of(
                    (field.has_integer_model() || matches!(field, GroundField::Other))
                        && *bound == known_rank,
                )
            }
            Step::HeightPairing { bound } => {
                Check::of(group.short.is_some() && *bound == known_rank)
            }
            Step::InfiniteOrder => Check::of(known_rank == 1),
            Step::TwoDescent { bound, certified } => self.with_descent(*bound, |input| {
                recheck::two_descent(input, *bound, *certified)
            }),
            Step::IsogenousDescent { bound, curve } => self.with_descent(*bound, |input| {
                recheck::isogenous_descent(input, &Integer::values(curve), *bound)
            }),
            Step::AnalyticRank { rank } => {
                self.with_primes(|primes| recheck::analytic_rank(self.model(), primes, *rank))
            }
            Step::QuadraticTwist { .. } => {
                recheck::quadratic_twist(self.model(), &group.generators, step)
            }
            Step::IndexBound { index } => match &group.basis {
                Some(basis) => {
                    self.with_primes(|primes| recheck::saturated_everywhere(basis, primes, *index))
                }
                None => Check::Refuted,
            },
            Step::ShiodaDeterminant { determinant } => {
                match group.short.as_ref().zip(group.torsion.as_ref()) {
                    Some((short, torsion)) => match run_stage(EFFORT, || {
                        short.saturating_determinant(torsion, &group.generators)
                    }) {
                        Some(own) => Check::of(own.as_ref() == Some(&determinant.0)),
                        None => Check::OutOfReach,
                    },
                    None => Check::Refuted,
                }
            }
            Step::Congruence { .. }
            | Step::BoundedCurve { .. }
            | Step::EllipticLogarithms { .. }
            | Step::Runge { .. } => self.integers.bound(self.result, step),
            Step::ShiodaTate { bound } => Check::of(
                matches!(self.result.field, GroundField::Surface(surface) if surface.rank_bound() == Some(*bound)),
            ),
            Step::LFunction { bound, p } => match self.short_model_over_integers() {
                Some(short) => recheck::l_function(short, known_rank, *bound, *p),
                None => Check::Refuted,
            },
            Step::Specialisation {
                bound,
                value,
                member,
            } => match self.short_model_over_integers().zip(group.torsion.as_ref()) {
                Some((short, torsion)) => recheck::specialisation(
                    short,
                    torsion,
                    *value,
                    &Integer::values(member),
                    *bound,
                ),
                None => Check::Refuted,
            },
            Step::Saturation { primes } if *primes == SaturatedBasis::PRIMES => {
                Check::of(group.basis.is_some())
            }
            Step::Saturation { .. } => Check::OutOfReach,
            Step::LocalObstruction { place } => self.local_obstruction(place),
            Step::Covering { n } => self.covering(*n),
            Step::BirationalMap => Check::of(
                !self.asks_for_integer_points()
                    && self.collector().is_some_and(|own| own.keeps_almost_all()),
            ),
            Step::SignChanges { arcs } => self.sign_changes(*arcs),
            Step::InnerSolution => self.inner_solution(),
            Step::Siegel => Check::of(self.is_over_rationals() && self.asks_for_integer_points()),
            Step::FiniteField => Check::of(self.is_over_finite_field()),
            Step::PointCount { order } => {
                self.against_finite_group(|own| Some(*own.order()? == order.0))
            }
            Step::PointOrders { orders } => {
                self.against_finite_group(|own| Some(own.torsion()? == Integer::values(orders)))
            }
            Step::SpecialPoints { count } => self.solution_count(&count.0),
            Step::Exhaustion { count, .. } if *count != self.result.listed.len() => Check::Refuted,
            Step::Exhaustion { among, .. } => self.exhaustion(*among),
        }
    }

    /// Runs a check that needs a model over ℤ, and all primes of its discriminant.
    fn with_primes(&self, check: impl FnOnce(&[BigInt]) -> Check) -> Check {
        match &self.bad_primes {
            _ if !self.result.field.has_integer_model() => Check::Refuted,
            Some(primes) => check(primes),
            None => Check::Unsupported,
        }
    }

    /// Runs the check of a descent that is said to give this bound.
    fn with_descent(&self, bound: usize, check: impl FnOnce(&DescentInput) -> Check) -> Check {
        let (model, group) = (self.model(), &self.result.group);
        let Some(torsion) = group
            .torsion
            .as_ref()
            .filter(|_| self.result.field.has_integer_model())
        else {
            return Check::Refuted;
        };
        // A small point beyond the saved generators refutes a false bound even where there is no gp.
        if bound == group.generators.len() {
            for point in self.result.derivation.searched_points(false, QUICK_HEIGHT) {
                let is_new = !torsion.points.contains(&point);
                if is_new
                    && are_independent(model, torsion, &[&group.generators[..], &[point]].concat())
                {
                    return Check::Refuted;
                }
            }
        }
        self.with_primes(|primes| {
            check(&DescentInput {
                model,
                torsion,
                primes,
                points: &group.generators,
            })
        })
    }

    fn local_obstruction(&self, place: &Completion) -> Check {
        let is_place = !matches!(place, Completion::PAdic(p) if !is_prime(p));
        let small = (self.is_over_rationals() && is_place)
            .then(|| self.result.derivation.reduction.small())
            .flatten();
        let Some((small, _)) = small else {
            return Check::Refuted;
        };
        match Budget::current()
            .share(shares::SAVED_OBSTRUCTION)
            .run(|| small.has_point_over(place))
        {
            Ok(Some(has_point)) => Check::of(!has_point),
            Ok(None) | Err(_) => Check::OutOfReach,
        }
    }

    fn covering(&self, n: u64) -> Check {
        let derivation = self.result.derivation;
        if derivation.isomorphism().is_some() || !self.model().ring().is_tame() {
            return Check::Refuted;
        }
        let Some(basis) = &self.result.group.basis else {
            return Check::Unsupported;
        };
        match try_each_class(derivation, basis, EFFORT) {
            Covered::NoClassLifts(own) => Check::of(own == n),
            Covered::Point(_) => Check::Refuted,
            Covered::Undecided => Check::OutOfReach,
        }
    }

    /// Runs a check on the region of the conditions, for a curve over ℚ with a point.
    fn with_region(&self, check: impl FnOnce(&Region, Collector) -> Check) -> Check {
        let Some(collector) = self.collector().filter(|_| self.is_over_rationals()) else {
            return Check::Refuted;
        };
        match self
            .region
            .get_or_init(|| Region::within_budget(&collector))
        {
            Some(region) => check(region, collector),
            None => Check::OutOfReach,
        }
    }

    fn sign_changes(&self, arcs: Arcs) -> Check {
        if arcs == Arcs::OnComponentWithPoint && self.asks_for_integer_points() {
            return Check::Refuted;
        }
        self.with_region(|region, _| match &self.result.group.basis {
            Some(basis) => Check::of(region.arcs(basis) == arcs),
            None => Check::Unsupported,
        })
    }

    /// Looks for the inner solution among the listed solutions.
    fn inner_solution(&self) -> Check {
        let derivation = self.result.derivation;
        let Some(mut collector) = self
            .collector()
            .filter(|_| self.is_over_rationals() && !self.asks_for_integer_points())
        else {
            return Check::Refuted;
        };
        for solution in &self.result.stated.solutions {
            for image in derivation.forward(solution).unwrap_or_default() {
                collector.offer(&curve_point(&image));
            }
        }
        if collector.has_inner_point {
            Check::Confirmed
        } else {
            Check::Unsupported
        }
    }

    /// Compares something with the group over a finite field. `agrees` has no answer if it lacks a part of that group.
    fn against_finite_group(&self, agrees: impl FnOnce(&Evidence) -> Option<bool>) -> Check {
        if !self.is_over_finite_field() {
            return Check::Refuted;
        }
        match agrees(
            self.finite_group
                .get_or_init(|| recheck::finite_group(self.model())),
        ) {
            Some(agrees) => Check::of(agrees),
            None if recheck::has_gp() => Check::OutOfReach,
            None => Check::NeedsGp,
        }
    }

    fn solution_count(&self, count: &BigInt) -> Check {
        match self.collector().filter(Collector::keeps_almost_all) {
            Some(mut collector) => self.against_finite_group(|own| {
                Some(own.order()? + excess_of_solutions(&mut collector) == *count)
            }),
            None => Check::Refuted,
        }
    }

    /// Tries the candidates again, and compares the solutions among them with the listed solutions.
    fn exhaustion(&self, among: Candidates) -> Check {
        let Established {
            derivation,
            listed,
            stated,
            group,
            ..
        } = self.result;
        let are_listed =
            |own: &SolutionSet| Check::of(are_same_points(derivation, listed, &own.all()));
        match among {
            Candidates::SingularPoints => SolutionSet::new(derivation, stated.wanted)
                .map_or(Check::Refuted, |own| are_listed(&own)),
            Candidates::ValuesOfVariable
            | Candidates::Combinations
            | Candidates::ValuesOfFunctions => self.integers.exhaustion(among),
            Candidates::Torsion if group.is_torsion_out_of_reach => Check::Unsupported,
            Candidates::Torsion => match self.collector().zip(group.torsion.as_ref()) {
                Some((mut collector, torsion)) => {
                    collector.offer_all(&torsion.points);
                    are_listed(&collector.solutions)
                }
                None => Check::Refuted,
            },
            Candidates::EndsOfArcs => self.with_region(|region, mut collector| {
                collector.offer_all(&region.ends_of_arcs);
                are_listed(&collector.solutions)
            }),
            // The listed solutions are distinct, so they are all if they are as many as there are.
            Candidates::AllPoints => self.solution_count(&listed.len().into()),
        }
    }
}
