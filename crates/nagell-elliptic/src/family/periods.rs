//! The Picard–Fuchs equation: the linear differential equation that the periods of a family satisfy.
//!
//! For y² = 4x³ − g2·x − g3, the derivatives of a period and of its quasi-period are linear combinations of the two,
//! with coefficients that are rational in g2, g3 and their derivatives (the Gauss–Manin connection, classical since
//! Fricke and Klein). Eliminating the quasi-period leaves an equation of order 2.

use nagell_poly::{Fraction, Poly, Value, primitive};

use crate::invariants::Invariants;

/// Coprime polynomials p0, p1 and p2 with p2·f″ + p1·f′ + p0·f = 0, for the periods f of the differential that has
/// these invariants. If j is constant, the equation has order 1 and only p0 and p1 are returned. The characteristic
/// must be 0.
pub fn picard_fuchs(invariants: &Invariants, base: usize) -> Vec<Poly> {
    // A constant multiple of the differential makes g2 and g3 polynomials.
    let (g2, g3) = (&invariants.c4 * 108, &invariants.c6 * 216);
    let discriminant = g2.pow(3) - g3.pow(2) * 27;
    let delta = &g3 * g2.derivative(base) * 3 - &g2 * g3.derivative(base) * 2;
    let quotient =
        |top: Poly, bottom: Poly| Value(Fraction::new(&top, &bottom).expect("the curve is smooth"));
    let derivative = |Value(f): &Value<Fraction>| {
        let (top, bottom) = (f.numerator(), f.denominator());
        quotient(
            top.derivative(base) * bottom - top * bottom.derivative(base),
            bottom.pow(2),
        )
    };

    // A period ω and its quasi-period η satisfy ω′ = a·ω + b·η and η′ = c·ω − a·η.
    let a = quotient(-discriminant.derivative(base), &discriminant * 12);
    let b = quotient(&delta * 3, &discriminant * 2);
    let c = quotient(-(g2 * delta), discriminant * 8);
    let one = Fraction::from(g3.ring().one());
    let coefficients = match derivative(&b).over(&b) {
        None => vec![(-a).0, one],
        Some(growth) => vec![
            (&a * &growth - derivative(&a) - a.pow(2) - b * c).0,
            (-growth).0,
            one,
        ],
    };
    primitive(&Fraction::clear(&coefficients).1).1
}
