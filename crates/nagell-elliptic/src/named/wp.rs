//! The form y² = 4x³ − g2·x − g3, which Weierstrass's functions ℘ and ℘′ satisfy.

use nagell_poly::{Field, Fraction, Value};

use super::{Choices, Cubic, Obstacle, Presentation, Scalar, quotient, variables};

pub(super) fn equation([g2, g3]: &[Scalar; 2], [x, y]: &[Scalar; 2]) -> Scalar {
    y.pow(2) - x.pow(3) * 4 + g2 * x + g3
}

/// The presentations at a few scales k. With x and y multiplied by k² and k³, the differential dx/y is the model's
/// differential divided by k.
pub(super) fn choices(cubic: &Cubic, multiple: Option<&Fraction>) -> Choices {
    let a2 = cubic.coefficient(2);
    // In characteristic 3 the term in x² cannot be removed.
    let shift = a2
        .over_integer(3)
        .or(a2.is_zero().then(|| a2.clone()))
        .ok_or(Obstacle::Characteristic)?;
    let (centre, one) = ((-&shift).0, a2.0.int(1));
    let (g2, g3) = (
        Value(cubic.f.derivative().at(&centre)) * -4,
        Value(cubic.f.at(&centre)) * -4,
    );
    let scales: Vec<Fraction> = match multiple {
        Some(multiple) => multiple.inverse().into_iter().collect(),
        None => [1, 2, 3, 6]
            .map(|n| one.int(n))
            .into_iter()
            .chain(one.int(2).inverse())
            .filter(|k| !k.is_zero())
            .collect(),
    };
    let [x, y] = &variables(cubic.ring());
    let scaled = |k: Scalar| {
        let forward = [(x + &shift) * k.pow(2), y * k.pow(3) * 2];
        let inverse = [
            quotient(x.clone(), &k.pow(2)) - &shift,
            quotient(y.clone(), &(k.pow(3) * 2)),
        ];
        Presentation::new([&g2 * k.pow(4), &g3 * k.pow(6)], forward, inverse)
    };
    Ok(scales.into_iter().map(Value).map(scaled).collect())
}
