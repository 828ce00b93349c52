//! The functions a(x) + b(x)·y on a Weierstrass curve, over any [`Field`], and their common zeros.
//!
//! These functions form a free module of rank 2 over `K[x]`. So an ideal has a basis in Hermite normal form, which
//! Euclid's algorithm finds without any Gröbner basis. The degrees in that basis count the ideal's zeros.

use std::collections::BTreeMap;

use nagell_poly::{Dense, Field, Poly, Scalars};

/// A form over a field: the exponents and the coefficient of each term.
pub type Terms<F> = Vec<(Vec<u64>, F)>;

/// The form with each coefficient mapped into the field of `scalars`.
pub fn terms_of<S: Scalars>(scalars: &S, form: &Poly) -> Terms<S::Value> {
    form.monomials()
        .into_iter()
        .map(|(exponents, coefficient)| (exponents, scalars.value(&coefficient)))
        .collect()
}

/// The value of each monomial at `point`. Each value costs one multiplication, since it is built from a monomial that
/// is already known.
pub fn products<'a, T: Clone>(
    monomials: impl IntoIterator<Item = &'a Vec<u64>>,
    point: &[T],
    one: T,
    times: impl Fn(&T, &T) -> T,
) -> BTreeMap<Vec<u64>, T> {
    let mut known: BTreeMap<Vec<u64>, T> = BTreeMap::new();
    for monomial in monomials {
        let (mut reached, mut missing) = (monomial.clone(), Vec::new());
        while let Some(index) = reached
            .iter()
            .position(|&n| n > 0)
            .filter(|_| !known.contains_key(&reached))
        {
            reached[index] -= 1;
            missing.push(index);
        }
        known.entry(reached.clone()).or_insert_with(|| one.clone());
        for index in missing.into_iter().rev() {
            let value = times(&known[&reached], &point[index]);
            reached[index] += 1;
            known.insert(reached.clone(), value);
        }
    }
    known
}

/// The function a(x) + b(x)·y.
#[derive(Clone, Debug, PartialEq)]
pub struct Function<F> {
    /// The part without y.
    pub a: Dense<F>,
    /// The coefficient of y.
    pub b: Dense<F>,
}

impl<F: Field> Function<F> {
    /// The zero function.
    pub fn zero() -> Self {
        Function {
            a: Dense::default(),
            b: Dense::default(),
        }
    }

    /// Whether this is the zero function.
    pub fn is_zero(&self) -> bool {
        self.a.is_zero() && self.b.is_zero()
    }

    /// The sum of two functions.
    pub fn plus(&self, other: &Self) -> Self {
        Function {
            a: &self.a + &other.a,
            b: &self.b + &other.b,
        }
    }

    /// The function times a constant.
    pub fn scaled(&self, scale: &F) -> Self {
        Function {
            a: self.a.scaled(scale),
            b: self.b.scaled(scale),
        }
    }

    /// The order of the function's pole at infinity, where x has a pole of order 2 and y a pole of order 3.
    pub fn pole(&self) -> usize {
        (2 * self.a.degree()).max(if self.b.is_zero() {
            0
        } else {
            2 * self.b.degree() + 3
        })
    }

    /// The coefficients of the monomials, sorted by the order of their poles from `top` down to 0.
    pub fn vector(&self, top: usize, zero: &F) -> Vec<F> {
        let entry = |pole: usize| match pole % 2 {
            0 => self.a.coefficients().get(pole / 2),
            _ => pole
                .checked_sub(3)
                .and_then(|rest| self.b.coefficients().get(rest / 2)),
        };
        (0..=top)
            .rev()
            .map(|pole| entry(pole).unwrap_or(zero).clone())
            .collect()
    }
}

/// The functions on the curve y² + h(x)·y = f(x).
pub struct FunctionField<F> {
    /// The 1 of the field of constants.
    pub one: F,
    h: Dense<F>,
    f: Dense<F>,
}

impl<F: Field> FunctionField<F> {
    /// The curve with these a1, a2, a3, a4 and a6.
    pub fn new<S: Scalars<Value = F>>(scalars: &S, a: &[Poly; 5]) -> Self {
        FunctionField::of(a.each_ref().map(|a| scalars.value(a)))
    }

    /// The curve whose coefficients a1, a2, a3, a4 and a6 are these elements of the field.
    pub fn of([a1, a2, a3, a4, a6]: [F; 5]) -> Self {
        let one = a1.int(1);
        FunctionField {
            h: Dense::new(vec![a3, a1]),
            f: Dense::new(vec![a6, a4, a2, one.clone()]),
            one,
        }
    }

    /// The functions x, y and 1, which are the coordinates of the generic point.
    pub fn generic_point(&self) -> [Function<F>; 3] {
        let (term, zero) = (|n: usize| Dense::term(self.one.clone(), n), Dense::default);
        [
            Function {
                a: term(1),
                b: zero(),
            },
            Function {
                a: zero(),
                b: term(0),
            },
            Function {
                a: term(0),
                b: zero(),
            },
        ]
    }

    /// The product of two functions, reduced by the curve's equation.
    pub fn times(&self, p: &Function<F>, q: &Function<F>) -> Function<F> {
        let both = &p.b * &q.b;
        let mixed = &(&p.a * &q.b) + &(&p.b * &q.a);
        Function {
            a: &(&p.a * &q.a) + &(&both * &self.f),
            b: &mixed - &(&both * &self.h),
        }
    }

    /// The norm: the product of a function and its conjugate under y ↦ −y − h(x). It is a polynomial in x.
    pub fn norm(&self, p: &Function<F>) -> Dense<F> {
        &(&p.a * &(&p.a - &(&p.b * &self.h))) - &(&(&p.b * &p.b) * &self.f)
    }

    /// The values of some monomials at a point.
    pub fn monomials<'a>(
        &self,
        monomials: impl IntoIterator<Item = &'a Vec<u64>>,
        point: &[Function<F>],
    ) -> BTreeMap<Vec<u64>, Function<F>> {
        let [.., one] = self.generic_point();
        products(monomials, point, one, |p, q| self.times(p, q))
    }

    /// The values of some forms at a point.
    pub fn evaluate(&self, forms: &[Terms<F>], point: &[Function<F>]) -> Vec<Function<F>> {
        let values = self.monomials(
            forms.iter().flatten().map(|(exponents, _)| exponents),
            point,
        );
        let value = |form: &Terms<F>| {
            form.iter().fold(Function::zero(), |sum, (e, c)| {
                sum.plus(&values[e].scaled(c))
            })
        };
        forms.iter().map(value).collect()
    }
}

/// The common zeros of some functions, apart from the point at infinity. They are held as the ideal that the functions
/// generate, whose basis over `K[x]` is `even`, a polynomial in x, and `odd`.
#[derive(Clone)]
pub struct Zeros<F> {
    even: Dense<F>,
    odd: Function<F>,
}

impl<F: Field> Zeros<F> {
    /// The whole curve, whose ideal is 0.
    pub fn everywhere() -> Self {
        Zeros {
            even: Dense::default(),
            odd: Function::zero(),
        }
    }

    /// The points of this set at which the `functions` vanish too.
    pub fn and<'a>(
        mut self,
        field: &FunctionField<F>,
        functions: impl IntoIterator<Item = &'a Function<F>>,
    ) -> Self
    where
        F: 'a,
    {
        let [_, y, _] = field.generic_point();
        for function in functions {
            let function = self.reduce(function);
            if !function.is_zero() {
                self.even = self.even.gcd(&field.norm(&function));
                self.odd = Function {
                    a: self.odd.a.remainder(&self.even),
                    b: self.odd.b,
                };
                let multiple = Function {
                    a: Dense::default(),
                    b: self.even.clone(),
                };
                [multiple, field.times(&function, &y), function]
                    .iter()
                    .for_each(|member| self.insert(member));
            }
        }
        self
    }

    /// Adds a function to the basis, by Euclid's algorithm on the coefficients of y.
    fn insert(&mut self, function: &Function<F>) {
        let mut rest = self.reduce(function);
        while let Some(scale) = rest.b.coefficients().last().and_then(F::inverse) {
            let old = std::mem::replace(&mut self.odd, rest.scaled(&scale));
            rest = self.reduce(&old);
        }
        self.even = self.even.gcd(&rest.a);
    }

    /// The remainder of a function modulo the ideal.
    pub fn reduce(&self, function: &Function<F>) -> Function<F> {
        let (quotient, b) = function.b.divide(&self.odd.b);
        Function {
            a: (&function.a - &(&quotient * &self.odd.a)).remainder(&self.even),
            b,
        }
    }

    /// The number of zeros, counted with multiplicity, or `None` for the whole curve.
    pub fn count(&self) -> Option<usize> {
        (!self.even.is_zero()).then(|| self.even.degree() + self.odd.b.degree())
    }

    /// Whether a function vanishes at each of the zeros. By the Nullstellensatz that is so if and only if a power of
    /// the function lies in the ideal.
    pub fn lie_on(&self, field: &FunctionField<F>, function: &Function<F>) -> bool {
        let square = |power: Function<F>, _| self.reduce(&field.times(&power, &power));
        (0..=self.count().unwrap_or(0).max(1).ilog2())
            .fold(self.reduce(function), square)
            .is_zero()
    }
}
