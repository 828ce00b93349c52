//! The Jacobi quartic B·y² = (1 − x²)(1 − m·x²). It comes from the Edwards form, solved for the square of x.

use nagell_poly::Value;

use super::{Choices, Cubic, Presentation, Scalar, edwards, quotient, variables};

pub(super) fn equation([b, m]: &[Scalar; 2], [x, y]: &[Scalar; 2]) -> Scalar {
    b * y.pow(2) - (x.pow(2) - 1) * (m * x.pow(2) - 1)
}

pub(super) fn choices(cubic: &Cubic) -> Choices {
    let [x, y] = &variables(cubic.ring());
    let from_edwards = |own: Presentation| {
        let [a, d] = own.coefficients.clone().map(Value);
        let m = quotient(d, &a);
        let factor = |abscissa: &Scalar| -(&m * abscissa.pow(2)) + 1;
        let (forward, inverse) = (
            [y.clone(), x * factor(y)],
            [quotient(y.clone(), &factor(x)), x.clone()],
        );
        own.then(Presentation::new([a, m.clone()], forward, inverse))
    };
    Ok(edwards::choices(cubic)?
        .into_iter()
        .map(from_edwards)
        .collect())
}
