//! The twisted Edwards form a·x² + y² = 1 + d·x²·y². A curve has this form if and only if it has Montgomery's form
//! (Bernstein, Birkner, Joye, Lange and Peters, Africacrypt 2008).

use nagell_poly::Value;

use super::{Choices, Cubic, Presentation, Scalar, montgomery, quotient, square_class, variables};

pub(super) fn equation([a, d]: &[Scalar; 2], [x, y]: &[Scalar; 2]) -> Scalar {
    a * x.pow(2) + y.pow(2) - d * (x * y).pow(2) - 1
}

pub(super) fn choices(cubic: &Cubic) -> Choices {
    let [x, y] = &variables(cubic.ring());
    let from_montgomery = |own: Presentation| {
        let [b, a] = &own.coefficients.clone().map(Value);
        let (class, scale) = square_class(&quotient(a + 2, b));
        let d = quotient(a - 2, &(b * scale.pow(2)));
        let forward = [quotient(x * &scale, y), quotient(x - 1, &(x + 1))];
        let abscissa = quotient(y + 1, &(-y + 1));
        own.then(Presentation::new(
            [class, d],
            forward,
            [abscissa.clone(), quotient(abscissa * scale, x)],
        ))
    };
    Ok(montgomery::choices(cubic)?
        .into_iter()
        .map(from_montgomery)
        .collect())
}
