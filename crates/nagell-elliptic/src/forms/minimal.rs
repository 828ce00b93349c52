//! The minimal invariants of a curve, in characteristic other than 2 and 3.
//!
//! Rescaling a model by u multiplies c4 by u⁴ and c6 by u⁶. So the largest u with u⁴ | c4 and u⁶ | c6 is found from
//! their common factors, and divided out. Over ℤ, `kraus.rs` then says whether a factor 2 or 3 must be restored (the
//! method of Laska, Kraus and Connell).

use nagell_poly::{BigInt, Budget, Fraction, Poly, Scale, shares, thorough_scale};

use super::kraus::reduced;
use crate::curve::Weierstrass;
use crate::invariants::Invariants;

/// Why a model is not known to be minimal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// This integer could not be factored, and may hide a further twelfth power.
    Integer(BigInt),
    /// Finding the common factors of c4 and c6 took more work than was allowed.
    Polynomial,
    /// Over an extension of ℚ there may be no minimal model.
    NumberField,
}

/// A curve at its smallest scale.
#[derive(Clone, Debug)]
pub struct Minimal {
    /// The reduced minimal model, over ℤ.
    pub model: Option<Weierstrass>,
    /// The invariants c4 and c6 at the smallest scale.
    pub invariants: Invariants,
    /// The u that was divided out: the given c4 is u⁴ times the minimal c4.
    pub scale: Fraction,
    /// The invariants as they were given.
    pub given: Invariants,
    /// The reason, if there is one, why minimality is not proved.
    pub doubt: Option<Doubt>,
}

impl Minimal {
    /// Minimises the invariants. `likely` lists polynomials that are likely to divide them, which spares some
    /// factoring.
    pub fn new(given: &Invariants, likely: &[Poly]) -> Self {
        let ring = given.c4.ring();
        let original = given;
        let (given, over_field) = without_algebraic_factors(given);
        let found = Budget::current()
            .share(shares::MINIMAL_MODEL)
            .run(|| thorough_scale(&[(&given.c4, 4), (&given.c6, 6)], likely));
        let Scale { value, unfactored } = found.clone().unwrap_or_else(|_| {
            let [c4, c6] = [&given.c4, &given.c6].map(|c| {
                if c.is_zero() {
                    c.clone()
                } else {
                    c.term_content()
                }
            });
            thorough_scale(&[(&c4, 4), (&c6, 6)], &[])
        });
        let doubt = found
            .err()
            .map(|_| Doubt::Polynomial)
            .or(unfactored.map(Doubt::Integer));
        let divided = |c: &Poly, weight: u64| {
            if c.is_zero() {
                c.clone()
            } else {
                c / value.pow(weight)
            }
        };
        let bare = Invariants {
            c4: divided(&given.c4, 4),
            c6: divided(&given.c6, 6),
        };
        let scale = &over_field * &value.into();
        if !ring.is_integers() {
            let doubt = if ring.modulus().is_none() {
                Some(Doubt::NumberField)
            } else {
                doubt
            };
            return Minimal {
                model: None,
                invariants: bare,
                scale,
                doubt,
                given: original.clone(),
            };
        }
        // An integral model may exist only after a factor 2, 3 or 6 is restored.
        let attempt = |restored: i64| {
            let invariants = bare.times(&ring.int(restored));
            let (model, scale) = (
                reduced(&invariants)?,
                scale.checked_div(&ring.int(restored).into())?,
            );
            Some(Minimal {
                model: Some(model),
                invariants,
                scale,
                doubt: doubt.clone(),
                given: original.clone(),
            })
        };
        [1, 2, 3, 6]
            .into_iter()
            .find_map(attempt)
            .expect("y² = x³ − 27c4·x − 54c6 is integral")
    }
}

/// Divides out the polynomials that divide the invariants only modulo the relations of the field's generators. Returns
/// the new invariants and the u that was divided out.
fn without_algebraic_factors(given: &Invariants) -> (Invariants, Fraction) {
    let ring = given.c4.ring();
    let (loose, mut u) = (ring.loose_parameters(), Fraction::from(ring.one()));
    if !given.has_generators() || loose.is_empty() {
        return (given.clone(), u);
    }
    let mut c = [&given.c4, &given.c6].map(|c| Fraction::from(c.clone()));
    for (factor, _) in given.c4.gcd_in(&given.c6, &loose).factor_in(&loose) {
        let over = |value: &Fraction, weight: u64| {
            value
                .numerator()
                .quotient_in(&factor.pow(weight), &loose)?
                .checked_div(&value.denominator().clone().into())
        };
        while let (Some(c4), Some(c6)) = (over(&c[0], 4), over(&c[1], 6)) {
            (c, u) = ([c4, c6], &u * &factor.clone().into());
        }
    }
    let (invariants, scale) = Invariants::cleared(&c[0], &c[1]);
    (
        invariants,
        u.checked_div(&scale.into()).expect("a scale is not zero"),
    )
}
