//! Montgomery's form B·y² = x³ + A·x² + x. A curve has it if the cubic has a rational root at which its derivative is a
//! square.

use super::{Choices, Cubic, Scalar, lacks_square_root, quotient, square_class};

pub(super) fn equation([b, a]: &[Scalar; 2], [x, y]: &[Scalar; 2]) -> Scalar {
    b * y.pow(2) - x.pow(3) - a * x.pow(2) - x
}

/// Two presentations for each such root, one for each sign of the square root.
pub(super) fn choices(cubic: &Cubic) -> Choices {
    let (mut all, mut lacking) = (Vec::new(), Vec::new());
    for root in cubic.roots()? {
        let [p, slope] = cubic.around(&root);
        let (class, unit) = square_class(&slope);
        if class.0.numerator().is_one() {
            all.extend(
                [unit.clone(), -unit]
                    .map(|unit| cubic.rescaled(&root, &unit, quotient(p.clone(), &unit))),
            );
        } else {
            lacking.push(class);
        }
    }
    let simplest = lacking.iter().min_by_key(|class| {
        (
            class.0.numerator().len(),
            class.0.numerator().coefficient_bits(),
        )
    });
    match simplest {
        Some(class) if all.is_empty() => Err(lacks_square_root(class)),
        _ => Ok(all),
    }
}
