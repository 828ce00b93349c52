//! What linear algebra needs of a field. One algorithm then runs exactly, or at a specialisation.

use std::fmt::Debug;

/// An element of a field. Each element knows its field, so constants are made from an element that is at hand.
pub trait Field: Clone + PartialEq + Debug + Send + Sync {
    /// The integer n, in the field of this element.
    fn int(&self, n: i64) -> Self;
    /// Whether this is 0.
    fn is_zero(&self) -> bool;
    /// The sum.
    fn plus(&self, other: &Self) -> Self;
    /// The difference.
    fn minus(&self, other: &Self) -> Self;
    /// The product.
    fn times(&self, other: &Self) -> Self;
    /// The inverse, unless this is 0.
    fn inverse(&self) -> Option<Self>;
    /// Charges the meter for this many products. A field whose products charge the meter themselves does nothing here.
    fn charge(products: usize);

    /// The negative.
    fn negated(&self) -> Self {
        self.int(0).minus(self)
    }

    /// The quotient, unless the divisor is 0.
    fn over(&self, divisor: &Self) -> Option<Self> {
        Some(self.times(&divisor.inverse()?))
    }

    /// This element to a power.
    fn power(&self, exponent: u64) -> Self {
        (0..exponent).fold(self.int(1), |power, _| power.times(self))
    }

    /// Whether every integer from 1 to n has an inverse.
    fn inverts_up_to(&self, n: usize) -> bool {
        (2..=n as i64).all(|k| !self.int(k).is_zero())
    }

    /// Adds `scale` times `source` to `target`, entry by entry, up to the length of the shorter of the two.
    fn add_multiple(target: &mut [Self], scale: &Self, source: &[Self]) {
        if !scale.is_zero() {
            Self::charge(target.len().min(source.len()) + 4);
            for (entry, value) in target
                .iter_mut()
                .zip(source)
                .filter(|(_, value)| !value.is_zero())
            {
                *entry = entry.plus(&scale.times(value));
            }
        }
    }
}
