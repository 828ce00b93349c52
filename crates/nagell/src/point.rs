//! A point as a value.

use std::fmt;

use num_rational::BigRational;

use crate::formula::Formula;

/// The coordinates of a point. Each is an integer, a rational number, or a [`Formula`] that nagell has given.
///
/// ```
/// use nagell::{BigRational, Point, Problem};
///
/// let curve = Problem::new(["x^3 + y^3 = 9"]).base_point(&Point::new([1, 2])).derive()?;
/// let solution = Point::new([BigRational::new(20.into(), 7.into()), BigRational::new((-17).into(), 7.into())]);
/// let image = curve.image(&solution)?;
/// assert!(image.to_rationals().is_some_and(|xyz| xyz.iter().all(BigRational::is_integer)));
/// assert_eq!(curve.preimage(&image)?, solution);
/// assert_eq!(solution.to_string(), "20/7,-17/7");
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Point(Vec<Formula>);

impl Point {
    /// The point with these coordinates.
    pub fn new(coordinates: impl IntoIterator<Item = impl Into<Formula>>) -> Self {
        Point(coordinates.into_iter().map(Into::into).collect())
    }

    /// The coordinates.
    pub fn coordinates(&self) -> &[Formula] {
        &self.0
    }

    /// The coordinates as rational numbers, if no symbol occurs in them.
    pub fn to_rationals(&self) -> Option<Vec<BigRational>> {
        self.0.iter().map(Formula::to_rational).collect()
    }
}

impl fmt::Display for Point {
    /// The coordinates between commas, as every option that takes a point reads them.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let coordinates: Vec<&str> = self.0.iter().map(Formula::as_str).collect();
        f.write_str(&coordinates.join(","))
    }
}
