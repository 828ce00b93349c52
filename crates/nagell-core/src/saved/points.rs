//! What `map` and `points` wrote.

use nagell_elliptic::Order;
use nagell_poly::Fraction;

/// A point of the model, with the point of the input curve that is said to go to it.
#[derive(Clone, Debug)]
pub struct SavedPoint {
    /// The key `input`, which a generator lacks if the input curve has no known point.
    pub input: Option<Vec<Fraction>>,
    /// The key `curve`.
    pub curve: Vec<Fraction>,
    /// The key `branch`.
    pub branch: Option<usize>,
}

/// The keys of a saved `map` or `points`.
#[derive(Clone, Debug)]
pub struct SavedPoints {
    /// The key `points`.
    pub points: Vec<SavedPoint>,
    /// The `order` of each of `points`.
    pub orders: Vec<Order>,
    /// The key `singular_points`.
    pub singular_points: Vec<Vec<Fraction>>,
    /// The key `torsion`.
    pub torsion: Option<Vec<u32>>,
}
