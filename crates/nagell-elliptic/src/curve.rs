//! The Weierstrass model y² + a1·xy + a3·y = x³ + a2·x² + a4·x + a6, and its invariants.
//!
//! The names b2, b4, b6, b8, c4, c6 and Δ are those of Silverman, The Arithmetic of Elliptic Curves, III.1.

use nagell_poly::projective::{affine, coordinates};
use nagell_poly::{Field, Fraction, Poly, Ring, Value};

use crate::invariants::Invariants;

/// The weights of a1, a2, a3, a4 and a6: rescaling a model by u multiplies each coefficient by u to its weight.
pub const WEIGHTS: [u64; 5] = [1, 2, 3, 4, 6];

/// A Weierstrass model whose coefficients are scalars of a ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weierstrass {
    /// a1, a2, a3, a4 and a6.
    pub a: [Poly; 5],
}

/// The invariants c4 and c6 of the model with the coefficients a1, a2, a3, a4 and a6.
pub fn c_invariants<F: Field>(a: &[F; 5]) -> [F; 2] {
    let [b2, b4, b6] = b_invariants(a).map(Value);
    let square = b2.pow(2);
    let c4 = &square - &b4 * 24;
    let c6 = (b4 * 36 - square) * b2 - b6 * 216;
    [c4.0, c6.0]
}

/// The quantities b2, b4 and b6 of the model with the coefficients a1, a2, a3, a4 and a6.
pub fn b_invariants<F: Field>(a: &[F; 5]) -> [F; 3] {
    let [a1, a2, a3, a4, a6] = &a.clone().map(Value);
    [a1 * a1 + a2 * 4, a4 * 2 + a1 * a3, a3 * a3 + a6 * 4].map(|b| b.0)
}

/// The quantity b8 = (b2·b6 − b4²)/4, computed without a division so that it exists in characteristic 2.
pub fn b8<F: Field>(a: &[F; 5]) -> F {
    let [a1, a2, a3, a4, a6] = &a.clone().map(Value);
    ((a1 * a1 + a2 * 4) * a6 - a1 * a3 * a4 + a2 * a3 * a3 - a4 * a4).0
}

impl Weierstrass {
    /// b2, b4 and b6: with η = 2y + a1·x + a3, the curve is η² = 4x³ + b2·x² + 2b4·x + b6.
    pub fn b(&self) -> [Poly; 3] {
        let [a1, _, a3, a4, a6] = &self.a;
        [self.b2(), a4 * 2 + a1 * a3, a3.pow(2) + a6 * 4]
    }

    /// b2 alone, which is far cheaper than b6.
    pub fn b2(&self) -> Poly {
        self.a[0].pow(2) + &self.a[1] * 4
    }

    /// The invariants c4 and c6.
    pub fn invariants(&self) -> Invariants {
        let [c4, c6] =
            c_invariants(&self.a.clone().map(Fraction::from)).map(|c| c.numerator().clone());
        Invariants { c4, c6 }
    }

    /// Rescales a model whose coefficients are fractions until they are polynomials. Returns the new model and the
    /// scale.
    pub fn cleared(a: &[Fraction; 5]) -> (Self, Poly) {
        let mut scale = a[0].ring().one();
        for (value, weight) in a.iter().zip(WEIGHTS) {
            while scale.pow(weight).exact_div(value.denominator()).is_none() {
                let left =
                    (value.denominator() / value.denominator().gcd(&scale.pow(weight))).factor();
                scale = left
                    .irreducibles()
                    .fold(scale * a[0].ring().integer(left.unit()), |scale, factor| {
                        scale * factor
                    });
            }
        }
        (
            Weierstrass {
                a: std::array::from_fn(|i| {
                    a[i].numerator() * scale.pow(WEIGHTS[i]) / a[i].denominator()
                }),
            },
            scale,
        )
    }

    /// Whether the model is defined over ℤ: the ground field is ℚ, and no parameter occurs in the coefficients.
    pub fn has_integer_coefficients(&self) -> bool {
        self.ring().is_integers() && self.a.iter().all(Poly::is_constant)
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> Ring {
        self.a[0].ring()
    }

    /// The coefficients, in the field of fractions.
    pub fn fractions(&self) -> [Fraction; 5] {
        self.a.clone().map(Fraction::from)
    }

    /// The quantity b8, for which 4·b8 = b2·b6 − b4².
    pub(crate) fn b8(&self) -> Poly {
        b8(&self.fractions()).numerator().clone()
    }

    /// The discriminant Δ, in any characteristic.
    pub fn discriminant(&self) -> Poly {
        if self.ring().is_tame() {
            return self.invariants().discriminant();
        }
        let [b2, b4, b6] = self.b();
        (&b4 * &b6 * 9 - &b2 * self.b8()) * b2 - b4.pow(3) * 8 - b6.pow(2) * 27
    }

    /// Whether Δ = 0.
    pub fn is_singular(&self) -> bool {
        if self.ring().is_tame() {
            self.invariants().is_singular()
        } else {
            self.discriminant().is_zero()
        }
    }

    /// The j-invariant of a smooth model.
    pub fn j(&self) -> Fraction {
        Fraction::new(&self.invariants().c4.pow(3), &self.discriminant())
            .expect("the curve is smooth")
    }

    /// The same model in a ring that has all of its variables.
    pub fn in_ring(&self, ring: Ring) -> Self {
        Weierstrass {
            a: self.a.each_ref().map(|a| a.in_ring(ring)),
        }
    }

    /// The derivative of a polynomial in x and y with respect to the invariant differential dx/(2y + a1·x + a3). The
    /// result is reduced by the curve's equation, so its degree in y is at most 1.
    pub fn derivative(&self, function: &Poly) -> Poly {
        let equation = affine(&self.cubic());
        let along = function.derivative(0) * equation.derivative(1)
            - function.derivative(1) * equation.derivative(0);
        along.pseudo_remainder(&equation, 1)
    }

    /// The value of a function of x and y at a point, or `None` at a pole. Where the numerator and the denominator both
    /// vanish, L'Hôpital's rule gives the value, provided that they vanish to an order below the characteristic.
    pub fn value(&self, function: &Fraction, point: &Option<[Fraction; 2]>) -> Option<Fraction> {
        let (ring, equation) = (self.ring(), affine(&self.cubic()));
        let mut sides = [function.numerator(), function.denominator()]
            .map(|side| side.pseudo_remainder(&equation, 1));
        let Some([x, y]) = point else {
            let leading = |side: &Poly| {
                side.collect::<2>()
                    .into_iter()
                    .map(|([i, j], c)| (2 * i + 3 * j, c))
                    .max()
            };
            return match (leading(&sides[0]), leading(&sides[1])?) {
                (Some((own, top)), (other, bottom)) if own >= other => {
                    Fraction::new(&top, &bottom).filter(|_| own == other)
                }
                _ => Some(ring.zero().into()),
            };
        };
        for _ in 0..=2 * sides[1].total_degree() {
            let [top, bottom] = sides
                .clone()
                .map(|side| Fraction::from(side).substitute(&[(0, x.clone()), (1, y.clone())]));
            let (top, bottom) = (top?, bottom?);
            if !top.is_zero() || !bottom.is_zero() {
                return top.checked_div(&bottom);
            }
            sides = sides.map(|side| self.derivative(&side));
        }
        None
    }

    /// The model with these b2, b4, b6, a1 and a3, if it is integral.
    pub fn from_b([b2, b4, b6]: &[Poly; 3], a1: &Poly, a3: &Poly) -> Option<Self> {
        let part = |whole: Poly, n: i64| whole.exact_div(&b2.ring().int(n));
        let (a2, a4, a6) = (
            part(b2 - a1.pow(2), 4)?,
            part(b4 - a1 * a3, 2)?,
            part(b6 - a3.pow(2), 4)?,
        );
        Some(Weierstrass {
            a: [a1.clone(), a2, a3.clone(), a4, a6],
        })
    }

    /// The cubic form Y²Z + … − X³ − ….
    pub fn cubic(&self) -> Poly {
        let ([a1, a2, a3, a4, a6], [x, y, z]) = (&self.a, coordinates(self.a[0].ring()));
        (&y + a1 * &x + a3 * &z) * &y * &z
            - x.pow(3)
            - a2 * (x.pow(2) * &z)
            - a4 * (x * z.pow(2))
            - a6 * z.pow(3)
    }

    /// The model whose affine equation, in the first two coordinates, is ±`equation`.
    pub fn from_equation(equation: &Poly) -> Option<Self> {
        let equation = equation / equation.coefficient(&[0, 2, 0, 0]).unit();
        let signed = [
            ([1, 1], 1),
            ([2, 0], -1),
            ([0, 1], 1),
            ([1, 0], -1),
            ([0, 0], -1),
        ];
        let model = Weierstrass {
            a: signed.map(|([i, j], sign)| equation.coefficient(&[i, j, 0, 0]) * sign),
        };
        (affine(&model.cubic()) == equation).then_some(model)
    }

    /// The image of a point, or of a chart, under negation.
    pub fn negate(&self, point: &[Poly]) -> Vec<Poly> {
        vec![
            point[0].clone(),
            -&point[1] - &self.a[0] * &point[0] - &self.a[2] * &point[2],
            point[2].clone(),
        ]
    }

    /// The spelling of a function of x and y with the fewest terms: as it is given, or with y cleared from its
    /// numerator or from its denominator. Clearing y can reveal common factors that exist only on the curve. A function
    /// with more than `most_terms` terms is left as it is.
    pub fn simplest(&self, function: Fraction, most_terms: usize) -> Fraction {
        let size = |f: &Fraction| f.numerator().len() + f.denominator().len();
        if size(&function) > most_terms {
            return function;
        }
        let ([x, y], one) = (coordinates(self.a[0].ring()), self.a[0].ring().one());
        let square = y.pow(2) - affine(&self.cubic());
        let reduce = |poly: &Poly| {
            poly.coefficients_in(1)
                .iter()
                .rev()
                .fold(one.ring().zero(), |sum, coefficient| {
                    match &sum.coefficients_in(1)[..] {
                        [even, odd] => even * &y + odd * &square + coefficient,
                        _ => sum * &y + coefficient,
                    }
                })
        };
        let conjugate = [(1, self.negate(&[x, y.clone(), one.clone()]).swap_remove(1))];
        let (top, bottom) = (reduce(function.numerator()), reduce(function.denominator()));
        let cleared = [&bottom, &top].map(|side| {
            let multiplier = side.substitute(&conjugate);
            Fraction::new(
                &reduce(&(&top * &multiplier)),
                &reduce(&(&bottom * multiplier)),
            )
        });
        cleared.into_iter().flatten().fold(function, |best, other| {
            if size(&other) < size(&best) {
                other
            } else {
                best
            }
        })
    }
}
