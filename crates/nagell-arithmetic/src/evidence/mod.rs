//! Proofs as data: the steps of a proof, the hypotheses that it rests on, and the limits of the searches.

mod certificates;
mod comparison;
mod members;
mod numbers;
mod stated;
mod steps;

use nagell_poly::{BigInt, is_proved_prime};

pub use certificates::{IntegralFunction, Round};
pub use comparison::ComparisonStep;
pub use members::CurveStep;
pub use numbers::{Completion, Integer};
pub use stated::{HypothesisName, Stated};
pub use steps::{Arcs, Candidates, Claim, Limit, Step};

/// Something unproved that a result rests on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Hypothesis {
    /// The generalised Riemann hypothesis, for the class group of the cubic field of a 2-descent.
    Grh,
    /// This probable prime is a prime.
    ProbablePrime(BigInt),
}

/// Those of some probable primes that are too large to be proved prime. The test that finds primes is that of Baillie,
/// Pomerance, Selfridge and Wagstaff, to which no exception is known.
pub fn unproved_primes<'a>(primes: impl IntoIterator<Item = &'a BigInt>) -> Vec<BigInt> {
    primes
        .into_iter()
        .filter(|p| !is_proved_prime(p))
        .cloned()
        .collect()
}

/// An upper bound on the rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RankBound {
    /// The bound.
    pub value: usize,
    /// Whether the bound needs the generalised Riemann hypothesis.
    pub needs_grh: bool,
}

impl Step {
    /// The upper bound on the rank that this step gives, if it gives one.
    pub fn upper_bound(&self) -> Option<RankBound> {
        let (value, needs_grh) = match *self {
            Step::TwoDescent { bound, certified } => (bound, !certified),
            Step::QuadraticTwist {
                ranks: [[_, first], [_, second]],
                certified,
                ..
            } => (first.saturating_add(second), !certified),
            Step::ShiodaTate { bound }
            | Step::IsogenousDescent { bound, .. }
            | Step::AnalyticRank { rank: bound }
            | Step::LFunction { bound, .. }
            | Step::Specialisation { bound, .. } => (bound, false),
            Step::FiniteField => (0, false),
            _ => return None,
        };
        Some(RankBound { value, needs_grh })
    }

    /// The lower bound on the rank that this step gives, if it gives one.
    pub fn lower_bound(&self) -> Option<usize> {
        match *self {
            Step::AnalyticRank { rank } => Some(rank),
            Step::QuadraticTwist {
                ranks: [[first, _], [second, _]],
                ..
            } => Some(first.saturating_add(second)),
            _ => self.generator_count(),
        }
    }

    /// The number of generators that this step proves to be independent, if it speaks of them.
    fn generator_count(&self) -> Option<usize> {
        match *self {
            Step::ReductionModuloPrimes { bound } | Step::HeightPairing { bound } => Some(bound),
            Step::InfiniteOrder => Some(1),
            _ => None,
        }
    }
}

/// All that is proved of the solutions of one curve, and how far the searches went.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Evidence {
    /// The steps of the proof.
    pub steps: Vec<Step>,
    /// The limits of the searches.
    pub limits: Vec<Limit>,
}

impl Evidence {
    /// The evidence that has these steps, and no limit.
    pub fn of(steps: impl IntoIterator<Item = Step>) -> Self {
        Evidence {
            steps: steps.into_iter().collect(),
            limits: Vec::new(),
        }
    }

    /// This evidence, followed by more.
    #[must_use]
    pub fn and(mut self, more: &Evidence) -> Self {
        self.steps.extend_from_slice(&more.steps);
        self.limits.extend_from_slice(&more.limits);
        self
    }

    /// Records that the answer needs some numbers to be prime, for each whose primality cannot be proved.
    pub fn rest_on_primes<'a>(&mut self, primes: impl IntoIterator<Item = &'a BigInt>) {
        for prime in unproved_primes(primes) {
            self.steps.push(Step::BailliePsw {
                number: Integer(prime),
            });
        }
    }

    /// The greatest lower bound on the rank.
    pub fn lower_bound(&self) -> usize {
        self.steps
            .iter()
            .filter_map(Step::lower_bound)
            .max()
            .unwrap_or(0)
    }

    /// The number of generators that are proved to be independent. A theorem may show a greater rank than they do.
    pub fn generator_count(&self) -> usize {
        self.steps
            .iter()
            .filter_map(Step::generator_count)
            .max()
            .unwrap_or(0)
    }

    /// The least upper bound on the rank. Of two equal bounds, the one without a hypothesis is taken.
    pub fn upper_bound(&self) -> Option<RankBound> {
        self.steps.iter().filter_map(Step::upper_bound).min()
    }

    /// The value of the least upper bound on the rank.
    pub fn upper_rank(&self) -> Option<usize> {
        self.upper_bound().map(|bound| bound.value)
    }

    /// Whether the best upper bound on the rank needs the generalised Riemann hypothesis.
    pub fn bound_needs_grh(&self) -> bool {
        self.upper_bound().is_some_and(|bound| bound.needs_grh)
    }

    /// Whether the two bounds on the rank meet.
    pub fn decides_rank(&self) -> bool {
        self.upper_rank() == Some(self.lower_bound())
    }

    /// Whether the generators are as many as the upper bound on the rank.
    pub fn has_full_rank(&self) -> bool {
        self.upper_rank() == Some(self.generator_count())
    }

    /// Whether the generators and the torsion give the whole group, if the upper bound on the rank holds.
    pub fn gives_whole_group(&self) -> bool {
        let is_saturated = self.generator_count() == 0 || self.makes(Claim::SaturatedEverywhere);
        self.has_full_rank() && self.decides_rank() && self.torsion().is_some() && is_saturated
    }

    /// Whether some step makes this claim.
    pub fn makes(&self, claim: Claim) -> bool {
        self.steps.iter().any(|step| step.claim() == claim)
    }

    /// The orders of the cyclic factors of the torsion group, the larger first, if the group is known.
    pub fn torsion(&self) -> Option<Vec<BigInt>> {
        self.steps.iter().find_map(|step| match step {
            Step::DivisionPolynomials { orders } => {
                Some(orders.iter().copied().map(BigInt::from).collect())
            }
            Step::PointOrders { orders } => Some(Integer::values(orders)),
            _ => None,
        })
    }

    /// Over a finite field, the number of points of the model, if they were counted.
    pub fn order(&self) -> Option<&BigInt> {
        self.steps.iter().find_map(|step| match step {
            Step::PointCount { order } => Some(&order.0),
            _ => None,
        })
    }

    /// Over a finite field, the number of solutions, if they were counted.
    pub fn solution_count(&self) -> Option<&BigInt> {
        self.steps.iter().find_map(|step| match step {
            Step::SpecialPoints { count } => Some(&count.0),
            _ => None,
        })
    }

    /// The completion of ℚ over which the curve, or a member of its family, has no point, if one is known.
    pub fn obstruction(&self) -> Option<&Completion> {
        self.steps.iter().find_map(|step| match step {
            Step::LocalObstruction { place } | Step::ObstructedMember { place, .. } => Some(place),
            _ => None,
        })
    }

    /// The n of an n-covering under which no known point of the Jacobian has a rational preimage.
    pub fn covering(&self) -> Option<u64> {
        self.steps.iter().find_map(|step| match step {
            Step::Covering { n } => Some(*n),
            _ => None,
        })
    }

    /// Where the conditions hold along the real curve, if that was computed.
    pub fn arcs(&self) -> Option<Arcs> {
        self.steps.iter().find_map(|step| match step {
            Step::SignChanges { arcs } => Some(*arcs),
            _ => None,
        })
    }

    /// The number of solutions among some candidates, if all of those were tried.
    pub(crate) fn listed_among(&self, candidates: Candidates) -> Option<usize> {
        self.steps.iter().find_map(|step| match step {
            Step::Exhaustion { among, count } if *among == candidates => Some(*count),
            _ => None,
        })
    }

    /// Whether the generators and the torsion give a subgroup that is saturated at a prime. With no generator they do,
    /// since a point that has a multiple of finite order has finite order itself.
    pub fn is_saturated_at(&self, prime: u64) -> bool {
        let says_so =
            |step: &Step| matches!(step, Step::Saturation { primes } if primes.contains(&prime));
        self.torsion().is_some() && (self.generator_count() == 0 || self.steps.iter().any(says_so))
    }

    /// Everything unproved that the steps rest on, without repeats.
    pub fn hypotheses(&self) -> Vec<Hypothesis> {
        let mut hypotheses = Vec::new();
        if self.bound_needs_grh() {
            hypotheses.push(Hypothesis::Grh);
        }
        for step in &self.steps {
            if let Step::BailliePsw { number } = step {
                let hypothesis = Hypothesis::ProbablePrime(number.0.clone());
                if !hypotheses.contains(&hypothesis) {
                    hypotheses.push(hypothesis);
                }
            }
        }
        hypotheses
    }
}
