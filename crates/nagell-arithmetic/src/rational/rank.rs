//! The upper bounds on the rank of a curve over ℚ, from descents and from the L-series.

use nagell_poly::BigInt;

use super::bound::DescentBound;
use super::l_series;
use super::minimal::MinimalModel;
use crate::evidence::{Evidence, Integer, Step};

/// What the L-series has shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Series {
    #[default]
    NotSummed,
    /// Its value or its derivative at 1 could not be told from 0, so the rank is most likely 2 or more.
    Inconclusive,
    Rank(usize),
}

/// All that theorems say of the rank, beside the points that were found.
#[derive(Clone, Debug, Default)]
pub(super) struct RankBounds {
    /// The bound of the descent on the curve itself.
    pub descent: Option<DescentBound>,
    /// A lower bound of a descent on an isogenous curve, with the coefficients of that curve.
    pub isogenous: Option<(usize, [BigInt; 5])>,
    series: Series,
}

impl RankBounds {
    /// The bounds as steps of a proof.
    pub fn evidence(&self) -> Evidence {
        let isogenous = self
            .isogenous
            .as_ref()
            .map(|(bound, curve)| Step::IsogenousDescent {
                bound: *bound,
                curve: Integer::all(curve),
            });
        let analytic = self.exact().map(|rank| Step::AnalyticRank { rank });
        Evidence::of(
            [
                self.descent.as_ref().map(DescentBound::step),
                isogenous,
                analytic,
            ]
            .into_iter()
            .flatten(),
        )
    }

    /// The least upper bound.
    pub fn upper(&self) -> Option<usize> {
        self.evidence().upper_rank()
    }

    /// The rank, if the L-series has proved it.
    pub fn exact(&self) -> Option<usize> {
        match self.series {
            Series::Rank(rank) => Some(rank),
            Series::NotSummed | Series::Inconclusive => None,
        }
    }

    /// Whether the L-series might lower the bound, or free it from the Riemann hypothesis, given so many independent points.
    pub fn could_gain_by_series(&self, known: usize) -> bool {
        let is_settled = self.upper() == Some(known) && !self.evidence().bound_needs_grh();
        self.series == Series::NotSummed && known <= 1 && !is_settled
    }

    /// Sums the L-series of a curve with so many independent points. The caller has weighed the price.
    pub fn sum_series(&mut self, curve: &MinimalModel, known: usize) {
        let rank = l_series::analytic_rank(curve);
        let is_possible =
            |rank: usize| known <= rank && self.upper().is_none_or(|upper| rank <= upper);
        assert!(
            rank.is_none_or(is_possible),
            "the L-series contradicts the points or the descent"
        );
        self.series = rank.map_or(Series::Inconclusive, Series::Rank);
    }
}
