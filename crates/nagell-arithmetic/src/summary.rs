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

/// A decimal is printed to ten digits, so it may differ from the true value by this fraction of that value.
const TOLERANCE: f64 = 1e-8;

impl HeightValue {
    /// Whether two values are equal: two fractions exactly, and two decimals to the digits that are printed.
    pub fn agrees_with(&self, other: &HeightValue) -> bool {
        self.agrees_beside(other, other)
    }

    /// Whether two values of a pairing are equal. Decimals need agree only in the digits that are printed of `largest`.
    pub(crate) fn agrees_beside(&self, other: &HeightValue, largest: &HeightValue) -> bool {
        use HeightValue::{Exact, Real};
        match (self, other, largest) {
            (Exact([a, b]), Exact([c, d]), _) => b.bits() > 0 && d.bits() > 0 && a * d == c * b,
            (Real(first), Real(second), Real(largest)) => {
                (first - second).abs() <= TOLERANCE * largest.abs()
            }
            _ => false,
        }
    }

    /// The largest of the decimals in a pairing, by which its rounding errors are measured.
    pub fn largest_of(pairing: &[Vec<HeightValue>]) -> HeightValue {
        let real = |value: &HeightValue| match value {
            HeightValue::Real(real) => *real,
            HeightValue::Exact(_) => 0.0,
        };
        HeightValue::Real(pairing.iter().flatten().map(real).fold(0.0, f64::max))
    }
}

/// Whether two Gram matrices of the height pairing are equal, as far as they are printed.
pub fn pairings_agree(first: &[Vec<HeightValue>], second: &[Vec<HeightValue>]) -> bool {
    let largest = HeightValue::largest_of(second);
    let rows_agree = |(own, other): (&Vec<HeightValue>, &Vec<HeightValue>)| {
        own.len() == other.len()
            && own
                .iter()
                .zip(other)
                .all(|(a, b)| a.agrees_beside(b, &largest))
    };
    first.len() == second.len() && first.iter().zip(second).all(rows_agree)
}
