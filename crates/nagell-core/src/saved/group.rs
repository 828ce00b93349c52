//! What `group` wrote.

use nagell_arithmetic::evidence::HypothesisName;
use nagell_arithmetic::subgroup::{PointOrder, Relations};
use nagell_arithmetic::summary::HeightValue;
use nagell_poly::BigInt;

use super::SavedPoint;

/// The keys of a saved `group`.
#[derive(Clone, Debug)]
pub struct SavedGroup {
    /// The `input`, `curve` and `branch` of each of `points`.
    pub points: Vec<SavedPoint>,
    /// The `sum` of each of `points` that has one. Those points come last.
    pub sums: Vec<Vec<BigInt>>,
    /// The `order` of each of `points`.
    pub orders: Vec<PointOrder>,
    /// The `height` of each of `points`.
    pub heights: Vec<Option<HeightValue>>,
    /// The key `pairing`.
    pub pairing: Option<Vec<Vec<HeightValue>>>,
    /// The key `regulator`.
    pub regulator: Option<HeightValue>,
    /// The keys `independent` and `relations`.
    pub relations: Relations,
    /// The key `over`, as the number of a parameter.
    pub over: Option<usize>,
    /// The key `hypotheses`.
    pub hypotheses: Vec<HypothesisName>,
}

impl SavedGroup {
    /// The number of the known points, which come first.
    pub fn known(&self) -> usize {
        self.points.len() - self.sums.len()
    }
}
