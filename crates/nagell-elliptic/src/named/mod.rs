//! The forms that have names. Each file gives one form's equation, and how it is isomorphic to y² = a monic cubic.

mod edwards;
mod jacobi;
mod legendre;
mod montgomery;
mod wp;

use nagell_poly::projective::coordinates;
use nagell_poly::{Dense, Fraction, Poly, Ring, Value};

use crate::curve::Weierstrass;
use crate::twist::power_class;

type Scalar = Value<Fraction>;

/// The names of the forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named {
    /// y² = 4x³ − g2·x − g3.
    Wp,
    /// B·y² = x(x − 1)(x − λ).
    Legendre,
    /// B·y² = x³ + A·x² + x.
    Montgomery,
    /// a·x² + y² = 1 + d·x²·y².
    Edwards,
    /// B·y² = (1 − x²)(1 − m·x²).
    Jacobi,
}

/// One way to put a curve in a form.
#[derive(Clone, Debug)]
pub struct Presentation {
    /// The form's two coefficients.
    pub coefficients: [Fraction; 2],
    /// The form's x and y, as functions of the curve's x and y.
    pub forward: [Fraction; 2],
    /// The curve's x and y, as functions of the form's x and y.
    pub inverse: [Fraction; 2],
}

/// Why a curve cannot be put in a form.
#[derive(Clone, Debug)]
pub enum Obstacle {
    /// The form does not exist in this characteristic.
    Characteristic,
    /// The form needs a root of this polynomial, which is irreducible in the first coordinate.
    Root(Poly),
}

type Choices = Result<Vec<Presentation>, Obstacle>;

impl Named {
    /// All the named forms.
    pub const ALL: [Named; 5] = [
        Named::Wp,
        Named::Legendre,
        Named::Montgomery,
        Named::Edwards,
        Named::Jacobi,
    ];

    /// The form's name in options and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Named::Wp => "wp",
            Named::Legendre => "legendre",
            Named::Montgomery => "montgomery",
            Named::Edwards => "edwards",
            Named::Jacobi => "jacobi",
        }
    }

    /// The names of the form's two coefficients.
    pub fn coefficient_names(self) -> [&'static str; 2] {
        match self {
            Named::Wp => ["g2", "g3"],
            Named::Legendre => ["B", "lambda"],
            Named::Montgomery => ["B", "A"],
            Named::Edwards => ["a", "d"],
            Named::Jacobi => ["B", "m"],
        }
    }

    /// The left side of the form's equation less its right side, in the first two coordinates, with denominators
    /// cleared.
    pub fn equation(self, coefficients: &[Fraction; 2]) -> Poly {
        let equation = match self {
            Named::Wp => wp::equation,
            Named::Legendre => legendre::equation,
            Named::Montgomery => montgomery::equation,
            Named::Edwards => edwards::equation,
            Named::Jacobi => jacobi::equation,
        };
        equation(
            &coefficients.clone().map(Value),
            &variables(coefficients[0].ring()),
        )
        .0
        .numerator()
        .clone()
    }

    /// The ways to put a model in this form. For `wp`, dx/y is to be this `multiple` of the model's differential, if
    /// one is given.
    pub fn presentations(self, model: &Weierstrass, multiple: Option<&Fraction>) -> Choices {
        let cubic = Cubic::new(model).ok_or(Obstacle::Characteristic)?;
        let choices = match self {
            Named::Wp => wp::choices(&cubic, multiple),
            Named::Legendre => legendre::choices(&cubic),
            Named::Montgomery => montgomery::choices(&cubic),
            Named::Edwards => edwards::choices(&cubic),
            Named::Jacobi => jacobi::choices(&cubic),
        };
        Ok(choices?
            .into_iter()
            .map(|choice| cubic.completion.then(choice))
            .collect())
    }
}

impl Presentation {
    fn new(coefficients: [Scalar; 2], forward: [Scalar; 2], inverse: [Scalar; 2]) -> Self {
        let [coefficients, forward, inverse] =
            [coefficients, forward, inverse].map(|pair| pair.map(|own| own.0));
        Presentation {
            coefficients,
            forward,
            inverse,
        }
    }

    /// The composition of this presentation with `next`, which puts this form into another form.
    fn then(&self, next: Presentation) -> Presentation {
        let after = |outer: &[Fraction; 2], inner: &[Fraction; 2]| {
            let values: Vec<(usize, Fraction)> = inner.iter().cloned().enumerate().collect();
            outer.each_ref().map(|function| {
                function
                    .substitute(&values)
                    .expect("the maps are birational")
            })
        };
        Presentation {
            forward: after(&next.forward, &self.forward),
            inverse: after(&self.inverse, &next.inverse),
            ..next
        }
    }
}

/// A model with its square completed: y² = f(x).
struct Cubic {
    f: Dense<Fraction>,
    /// The change of coordinates from the model to y² = f(x). Its `coefficients` are not used.
    completion: Presentation,
}

impl Cubic {
    /// Completes the square, which is not possible in characteristic 2.
    fn new(model: &Weierstrass) -> Option<Self> {
        let ([a1, _, a3, ..], [x, y]) = (model.fractions().map(Value), variables(model.ring()));
        let [b2, b4, b6] = model.b().map(|b| Value(Fraction::from(b)));
        let shift = (&a1 * &x + &a3).over_integer(2)?;
        let f = Dense::new(vec![
            b6.over_integer(4)?.0,
            b4.over_integer(2)?.0,
            b2.over_integer(4)?.0,
            model.ring().one().into(),
        ]);
        Some(Cubic {
            f,
            completion: Presentation::new([a1, a3], [x.clone(), &y + &shift], [x, y - shift]),
        })
    }

    fn ring(&self) -> Ring {
        self.f.coefficients()[0].ring()
    }

    fn coefficient(&self, power: usize) -> Scalar {
        Value(self.f.coefficients()[power].clone())
    }

    /// The rational roots of f. If there are none, the obstacle is that a root is needed.
    fn roots(&self) -> Result<Vec<Scalar>, Obstacle> {
        let cleared = self
            .ring()
            .polynomial(&Fraction::clear(self.f.coefficients()).1, 0);
        let roots: Vec<Scalar> = cleared
            .roots(0)
            .into_iter()
            .map(|(root, _)| Value(root))
            .collect();
        if roots.is_empty() {
            Err(Obstacle::Root(cleared))
        } else {
            Ok(roots)
        }
    }

    /// The p and q with f(root + x) = x³ + p·x² + q·x.
    fn around(&self, root: &Scalar) -> [Scalar; 2] {
        [
            root * 3 + self.coefficient(2),
            Value(self.f.derivative().at(&root.0)),
        ]
    }

    /// The curve as B·y² = a monic cubic in (x − root)/unit. The caller gives the cubic's one free `coefficient`.
    fn rescaled(&self, root: &Scalar, unit: &Scalar, coefficient: Scalar) -> Presentation {
        let ([x, y], (b, square_root)) = (variables(self.ring()), square_class(unit));
        let of_y = b.pow(2) * square_root.pow(3);
        Presentation::new(
            [b, coefficient],
            [quotient(&x - root, unit), quotient(y.clone(), &of_y)],
            [x * unit + root, y * of_y],
        )
    }
}

fn variables(ring: Ring) -> [Scalar; 2] {
    coordinates(ring).map(|own| Value(own.into()))
}

fn quotient(top: Scalar, bottom: &Scalar) -> Scalar {
    top.over(bottom).expect("the curve is smooth")
}

/// Writes a value as d·s² with d as simple as can be found, and returns d and s.
fn square_class(value: &Scalar) -> (Scalar, Scalar) {
    let (class, root) = power_class(&value.0, 2);
    (Value(class.into()), Value(root))
}

/// The obstacle that a value has no square root in the field.
fn lacks_square_root(value: &Scalar) -> Obstacle {
    Obstacle::Root(value.0.ring().variable(0).pow(2) - power_class(&value.0, 2).0)
}
