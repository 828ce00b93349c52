//! Legendre's form B·y² = x(x − 1)(x − λ). A curve has it if all three points of order 2 are rational.

use super::{Choices, Cubic, Scalar, lacks_square_root, quotient};

pub(super) fn equation([b, lambda]: &[Scalar; 2], [x, y]: &[Scalar; 2]) -> Scalar {
    b * y.pow(2) - x * (x - 1) * (x - lambda)
}

/// One presentation for each ordering of the three roots, which are sent to 0, 1 and λ.
pub(super) fn choices(cubic: &Cubic) -> Choices {
    let roots = cubic.roots()?;
    if let [only] = &roots[..] {
        let [p, q] = cubic.around(only);
        return Err(lacks_square_root(&(p.pow(2) - q * 4)));
    }
    let ordered = |order: [usize; 3]| {
        let [zero, one, lambda] = order.map(|index| &roots[index]);
        let unit = one - zero;
        cubic.rescaled(zero, &unit, quotient(lambda - zero, &unit))
    };
    Ok([
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ]
    .map(ordered)
    .into())
}
