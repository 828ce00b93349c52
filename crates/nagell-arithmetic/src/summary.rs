//! The points and numbers that describe the group of a curve. Its rank and its torsion are in the evidence.

use nagell_poly::BigInt;
use nagell_poly::projective::Point;

/// A canonical height, a value of the height pairing, or a determinant of that pairing.
#[derive(Clone, Debug)]
pub enum HeightValue {
    /// The value over ℚ or a number field, scaled as PARI scales it over ℚ.
    Real(f64),
    /// The value for a family, scaled as Shioda scales it: a numerator and a denominator.
    Exact([BigInt; 2]),
}

/// What is shown of the group of a model.
#[derive(Clone, Debug, Default)]
pub struct GroupSummary {
    /// Independent points of infinite order, as (X : Y : Z).
    pub generators: Vec<Point>,
    /// The regulator of the generators, where heights are computed.
    pub regulator: Option<HeightValue>,
    /// The conductor of a curve over ℚ, if its discriminant could be factored.
    pub conductor: Option<BigInt>,
    /// Cremona's label, if PARI's tables are installed and hold the curve.
    pub label: Option<String>,
}
