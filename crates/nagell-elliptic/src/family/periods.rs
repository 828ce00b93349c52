//! The differential equation of the periods.

use nagell_poly::{Fraction, Poly, Value, primitive};

use crate::invariants::Invariants;

/// Coprime p0, p1 and p2 with p2·f″ + p1·f′ + p0·f = 0, for the periods f of the differential that has these
/// invariants; only p0 and p1 if j is constant. The characteristic is 0.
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
