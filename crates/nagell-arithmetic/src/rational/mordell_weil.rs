//! The group over ℚ once the search for generators has ended, and the evidence for it.

use nagell_elliptic::group::homogeneous;
use nagell_elliptic::rational::NeronTate;
use nagell_pari::{Gp, GpFailure};
use nagell_poly::BigInt;

use super::l_series;
use super::minimal::MinimalModel;
use super::rank::RankBounds;
use super::saturating::Saturation;
use crate::advice::{Advice, Work};
use crate::evidence::{Evidence, Integer, Limit, Step};
use crate::prices::CERTIFYING_VERDICT;
use crate::saturated::SaturatedBasis;
use crate::summary::{GroupSummary, HeightValue};

/// What is known of the group of rational points.
pub struct MordellWeil {
    /// The generators, with the curve and its torsion.
    pub basis: SaturatedBasis,
    /// The canonical height on the curve.
    pub height: NeronTate,
    pub(super) saturation: Saturation,
    pub(super) bounds: RankBounds,
    /// The primes of the discriminant, if all were found.
    pub(super) primes: Option<Vec<BigInt>>,
    pub(super) minimal: Option<MinimalModel>,
    pub(super) label: Option<String>,
    pub(super) advice: Vec<Advice>,
    pub(super) effort: u32,
    /// The gp that made the descent. It is kept in case a verdict turns out to rest on the bound.
    pub(super) gp: Option<Gp>,
}

impl MordellWeil {
    /// The number of generators, which is a lower bound on the rank.
    pub fn known_rank(&self) -> usize {
        self.basis.points().len()
    }

    /// The lower bound on the rank. The L-series may show a point that was not found.
    pub fn lower_rank(&self) -> usize {
        self.bounds.exact().unwrap_or(self.known_rank())
    }

    /// The upper bound on the rank, if there is one.
    pub fn upper_rank(&self) -> Option<usize> {
        self.bounds.upper()
    }

    /// Whether the generators are as many as the upper bound on the rank.
    pub fn has_full_rank(&self) -> bool {
        self.upper_rank() == Some(self.known_rank())
    }

    /// Tries to free the upper bound from the Riemann hypothesis, with as much work as a verdict is worth.
    pub fn certify_bound(&mut self) -> Result<(), GpFailure> {
        if !self.bounds.evidence().bound_needs_grh() {
            return Ok(());
        }
        if let (Some(bound), Some(gp)) = (&mut self.bounds.descent, &mut self.gp) {
            bound.certify(gp, &CERTIFYING_VERDICT, self.effort, &mut self.advice)?;
        }
        let known = self.known_rank();
        if let Some(minimal) = &self.minimal
            && self.bounds.could_gain_by_series(known)
            && l_series::price(minimal).effort <= self.effort.into()
        {
            self.bounds.sum_series(minimal, known);
        }
        Ok(())
    }

    /// Says what effort would free the upper bound from the Riemann hypothesis, if [`MordellWeil::certify_bound`] could not.
    pub fn advise_on_hypothesis(&mut self) {
        if let Some(bound) = &self.bounds.descent
            && self.bounds.evidence().bound_needs_grh()
        {
            let price = CERTIFYING_VERDICT.price(&bound.field);
            price.is_within(self.effort, Work::Certifying, &mut self.advice);
        }
    }

    /// The steps that bound the rank and give the torsion. [`MordellWeil::evidence`] adds the primes that they rest on.
    pub fn rank_evidence(&self) -> Evidence {
        let mut evidence = Evidence::of([Step::DivisionPolynomials {
            orders: self.basis.torsion().orders(),
        }]);
        if self.known_rank() > 0 {
            evidence.steps.push(Step::ReductionModuloPrimes {
                bound: self.known_rank(),
            });
            evidence.steps.push(Step::Saturation {
                primes: SaturatedBasis::PRIMES.to_vec(),
            });
            match self.saturation {
                Saturation::Everywhere(index) => evidence.steps.push(Step::IndexBound { index }),
                Saturation::Below(below) => evidence.limits.push(Limit::Saturation {
                    below: below as u32,
                }),
            }
        }
        evidence.and(&self.bounds.evidence())
    }

    /// All that is proved of the group.
    pub fn evidence(&self) -> Evidence {
        let mut factorisation = Evidence::default();
        if let Some(primes) = &self.primes {
            factorisation.steps.push(Step::Factorisation {
                primes: Integer::all(primes),
            });
            factorisation.rest_on_primes(primes);
        }
        factorisation.and(&self.rank_evidence())
    }

    /// The generators, their regulator and the conductor.
    pub fn summary(&self) -> GroupSummary {
        let ring = self.basis.model().ring();
        GroupSummary {
            generators: self
                .basis
                .points()
                .iter()
                .map(|point| homogeneous(ring, point))
                .collect(),
            regulator: Some(HeightValue::Real(self.basis.lattice().regulator())),
            conductor: self.minimal.as_ref().map(MinimalModel::conductor),
            label: self.label.clone(),
        }
    }

    /// What is missing from the group, and how to get it.
    pub fn advice(&self) -> Vec<Advice> {
        let mut advice = self.advice.clone();
        if let Some(upper) = self.upper_rank().filter(|_| !self.has_full_rank()) {
            advice.push(match self.bounds.exact() {
                Some(rank) => Advice::MissingGenerators(rank),
                None => Advice::OpenRank {
                    lower: self.known_rank(),
                    upper,
                },
            });
        }
        advice
    }
}
