//! Saturating the generators: at every prime up to a bound on their index, or else at the primes below 100.

use nagell_elliptic::rational::{LARGEST_DIVISOR, first_unsaturated_prime, saturated};
use nagell_pari::{Gp, GpFailure};
use nagell_poly::{Method, method_failed, prepaid};

use super::index::index_bound;
use super::search::GroupSearch;
use crate::advice::{Advice, Work};
use crate::gp::unless_overdue;
use crate::prices;
use crate::saturated::SaturatedBasis;

/// Where the bound on the index is out of reach, the generators are saturated at the primes below this number.
const USUAL_REACH: u64 = 100;
/// The same, if the user has given points. Those may well be multiples.
const REACH_WITH_KNOWN_POINTS: u64 = 2000;
/// The first prime that a [`SaturatedBasis`] does not cover.
const FIRST_FURTHER_PRIME: u64 = 5;

/// What the generators are needed for, which decides how much work their saturation is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Saturating {
    /// Only their number is needed.
    ForRank,
    /// They are to be shown, or to be combined into solutions.
    ForGenerators,
    /// A verdict will need the whole group.
    ForVerdict,
}

/// How far some generators are proved to be saturated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Saturation {
    /// At every prime, because no prime up to this bound on their index divides that index.
    Everywhere(u64),
    /// At the primes below this bound.
    Below(u64),
}

impl GroupSearch<'_> {
    /// Saturates the lattice and chooses its canonical basis. Heights in floating point make that choice, so the proofs
    /// are made for the basis that is chosen.
    pub(super) fn saturate(
        &mut self,
        mut gp: Option<&mut Gp>,
        need: Saturating,
    ) -> Result<(SaturatedBasis, Saturation), GpFailure> {
        let is_for_verdict = need == Saturating::ForVerdict && self.has_full_rank();
        for ell in SaturatedBasis::PRIMES {
            self.divide(ell, None)?;
        }
        loop {
            let lattice = self
                .lattice
                .canonical(self.model, &self.torsion, &|point| self.height.of(point));
            let basis = SaturatedBasis::prove(self.model, &self.torsion, lattice)
                .unwrap_or_else(|| method_failed(Method::Saturation));
            let (points, rank) = (basis.points(), basis.points().len());
            if rank == 0 {
                return Ok((basis, Saturation::Everywhere(1)));
            } else if need == Saturating::ForRank {
                return Ok((basis, Saturation::Below(FIRST_FURTHER_PRIME)));
            }
            let index = self
                .minimal
                .as_ref()
                .and_then(|minimal| index_bound(minimal, self.model, points));
            let price = |index: u64| prices::saturation_up_to(index, rank, is_for_verdict);
            let (goal, last_prime) =
                match index.filter(|&index| price(index).effort <= self.effort.into()) {
                    Some(index) => (Saturation::Everywhere(index), index),
                    None if self.has_known_points => (
                        Saturation::Below(REACH_WITH_KNOWN_POINTS),
                        REACH_WITH_KNOWN_POINTS,
                    ),
                    None => (Saturation::Below(USUAL_REACH), USUAL_REACH),
                };
            let doubt = prepaid(|| {
                first_unsaturated_prime(
                    self.model,
                    &self.torsion,
                    points,
                    FIRST_FURTHER_PRIME..=last_prime,
                )
            });
            match doubt {
                Some(ell) if self.divide(ell, gp.as_deref_mut())? => continue,
                Some(ell) => return Ok((basis, Saturation::Below(ell))),
                None => {}
            }
            if let (Saturation::Below(_), Some(index), true) = (goal, index, self.has_full_rank()) {
                self.advice.push(Advice::OutOfReach {
                    work: Work::SaturationUpTo(index),
                    effort: price(index).effort,
                });
            }
            return Ok((basis, goal));
        }
    }

    /// Adds to the lattice the points of which it holds the ℓ-th multiple, and says whether any was found. Above
    /// [`LARGEST_DIVISOR`] the division polynomials are too large, so gp finds the points.
    fn divide(&mut self, ell: u64, gp: Option<&mut Gp>) -> Result<bool, GpFailure> {
        let before = self.lattice.regulator();
        if ell <= LARGEST_DIVISOR {
            let basis = saturated(self.model, &self.torsion, self.lattice.basis.clone(), ell);
            if basis != self.lattice.basis {
                self.join(&basis)?;
            }
        // gp has been told of the curve if its discriminant is factored.
        } else if let Some(gp) = gp.filter(|gp| self.minimal.is_some() && !gp.is_overdue()) {
            let points = gp
                .priced(prices::saturation_seconds(self.lattice.rank(), ell))
                .saturate(&self.known_triples(), ell + 1);
            if let Some(points) = unless_overdue(points, Work::Saturation, &mut self.advice)? {
                self.join_triples(&points)?;
            }
        }
        // A division takes at least three quarters from the regulator.
        Ok(self.lattice.regulator() < before / 2.0)
    }
}
