//! A family in one parameter u, perhaps with a free twist; and its subfamilies, in which u is a function of a new u.

use nagell_arithmetic::mazur::MazurGroup;
use nagell_elliptic::family::torsion_of_model;
use nagell_elliptic::{Division, Torsion, Weierstrass, power_class};
use nagell_poly::{Fraction, Poly, Ring, largest_scale};

use crate::genus_zero::{Printed, shortest_parameter};

/// A value of u at which a function is unlikely to be special.
const SAMPLE: i64 = 1009;

/// The variable u of a ring, with what is done to functions of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parameter {
    pub ring: Ring,
    pub index: usize,
}

impl Parameter {
    /// The function u.
    pub fn itself(self) -> Fraction {
        self.ring.variable(self.index).into()
    }

    /// A function of u, at a value or at another function. There is no result at a pole.
    pub fn at(self, function: &Fraction, value: &Fraction) -> Option<Fraction> {
        let [top, bottom] = [function.numerator(), function.denominator()];
        let degree = top.degree(self.index).max(bottom.degree(self.index));
        Fraction::new(
            &self.cleared_at(top, value, degree),
            &self.cleared_at(bottom, value, degree),
        )
    }

    /// A function of u, at another function that is not constant.
    pub fn composed(self, outer: &Fraction, inner: &Fraction) -> Fraction {
        self.at(outer, inner)
            .expect("a function that is not constant is no pole")
    }

    /// A polynomial at a value of u, times the denominator of that value to a power. The power must be at least the
    /// degree.
    pub fn cleared_at(self, poly: &Poly, value: &Fraction, degree: u64) -> Poly {
        poly.at_ratio(self.index, [value.numerator(), value.denominator()], degree)
    }

    /// The value of a function at u = ∞, unless it has a pole there.
    pub fn at_infinity(self, function: &Fraction) -> Option<Fraction> {
        let degree = self.degree(function) as usize;
        let leading = |poly: &Poly| {
            poly.coefficients_in(self.index)
                .get(degree)
                .cloned()
                .unwrap_or(self.ring.zero())
        };
        Fraction::new(
            &leading(function.numerator()),
            &leading(function.denominator()),
        )
    }

    /// The degree of a function of u.
    pub fn degree(self, function: &Fraction) -> u64 {
        function
            .numerator()
            .degree(self.index)
            .max(function.denominator().degree(self.index))
    }

    /// A function of the first coordinate of any ring, as a function of u.
    pub fn of_coordinate(self, function: &Fraction) -> Fraction {
        let moved = |poly: &Poly| {
            poly.in_ring(self.ring)
                .at(&[self.ring.variable(self.index)])
        };
        Fraction::new(&moved(function.numerator()), &moved(function.denominator()))
            .expect("it has a denominator")
    }

    /// A polynomial in u, as a polynomial in the first coordinate.
    pub fn as_coordinate(self, poly: &Poly) -> Poly {
        poly.substitute(&[(self.index, self.ring.variable(0))])
    }

    /// The numbers, or the functions of u, at which each of some functions takes its target as its value.
    pub fn preimages(self, functions: &[Fraction], targets: &[Fraction]) -> Vec<Fraction> {
        // A function of u that is a preimage gives a preimage of each value too, and those are far cheaper to rule out.
        let sample = Fraction::from(self.ring.int(SAMPLE));
        let samples: Option<Vec<Fraction>> = targets
            .iter()
            .map(|target| self.at(target, &sample))
            .collect();
        if let Some(samples) = samples.filter(|samples| samples != targets) {
            let is_at_infinity = functions
                .iter()
                .zip(&samples)
                .all(|(own, value)| self.at_infinity(own).as_ref() == Some(value));
            if !is_at_infinity && self.preimages(functions, &samples).is_empty() {
                return Vec::new();
            }
        }
        let equation = |(function, target): (&Fraction, &Fraction)| {
            let [top, bottom] =
                [function.numerator(), function.denominator()].map(|poly| self.as_coordinate(poly));
            top * target.denominator() - bottom * target.numerator()
        };
        let common = functions
            .iter()
            .zip(targets)
            .map(equation)
            .fold(self.ring.zero(), |common, own| common.gcd(&own));
        if common.degree(0) == 0 {
            return Vec::new();
        }
        let linear = common.factors_up_to(0, 1);
        linear
            .iter()
            .flat_map(|factor| factor.roots(0))
            .map(|(root, _)| root)
            .collect()
    }
}

/// The members of a family in which the user's parameters are functions of u, up to scalings and perhaps a twist.
#[derive(Clone, Debug)]
pub(super) struct Slice {
    pub u: Parameter,
    /// The value of each of the user's parameters.
    pub values: Vec<Fraction>,
    /// The invariants c4 and c6 at those values.
    pub invariants: [Fraction; 2],
    /// Multiplying the parameters by these powers of a number d twists the curve by d.
    pub twist: Option<Vec<i64>>,
    /// Multiplying the parameters by the powers of a number in any of these lists gives an isomorphic curve.
    pub scalings: Vec<Vec<i64>>,
}

/// A subfamily of a slice, or a single member.
#[derive(Clone, Debug)]
pub(super) struct Subfamily {
    /// The slice's parameter, as a function of the subfamily's, or as a number.
    pub value: Fraction,
    /// The twist that is taken. `None` stands for all twists at once.
    pub twist: Option<Poly>,
    /// A short model, which is minimal at every finite value of u. Where the twist is free, it is not twisted.
    pub model: Weierstrass,
    /// The torsion that all members have.
    pub torsion: Torsion,
}

impl Subfamily {
    pub fn group(&self) -> MazurGroup {
        MazurGroup::of(&self.torsion)
    }
}

impl Slice {
    /// The whole slice, unless it is singular.
    pub fn whole(&self) -> Option<Subfamily> {
        self.subfamily(
            self.u.itself(),
            self.twist.is_none().then(|| self.u.ring.one()),
        )
    }

    /// The subfamily with this value of u and this twist, unless it is singular or some parameter is infinite on it.
    pub fn subfamily(&self, value: Fraction, twist: Option<Poly>) -> Option<Subfamily> {
        self.values
            .iter()
            .try_for_each(|own| self.u.at(own, &value).map(drop))?;
        let (ring, d) = (self.u.ring, twist.clone().unwrap_or(self.u.ring.one()));
        let (c4, c6) = (
            self.u.at(&self.invariants[0], &value)?,
            self.u.at(&self.invariants[1], &value)?,
        );
        let zero = || Fraction::from(ring.zero());
        let a = [
            zero(),
            zero(),
            zero(),
            &c4 * &(d.pow(2) * -27).into(),
            &c6 * &(d.pow(3) * -54).into(),
        ];
        let (mut model, _) = Weierstrass::cleared(&a);
        if model.is_singular() {
            return None;
        }
        if !value.is_constant() {
            let scale = largest_scale(&[(&model.a[3], 4), (&model.a[4], 6)]).value;
            (model.a[3], model.a[4]) = (&model.a[3] / scale.pow(4), &model.a[4] / scale.pow(6));
        }
        let torsion = match twist {
            Some(_) => torsion_of_model(&model),
            None => Torsion::generated_by(&model, &Division::new(&model).divided(&None, 2)),
        };
        Some(Subfamily {
            value,
            twist,
            model,
            torsion,
        })
    }

    /// The subfamily in which u is a function that is not constant, in the parameter that makes the user's parameters
    /// shortest. `twist` matters only up to squares.
    pub fn shortened(&self, value: &Fraction, twist: Option<&Fraction>) -> Option<Subfamily> {
        let u = self.u;
        let mut functions: Vec<Fraction> = self
            .values
            .iter()
            .map(|own| u.composed(own, value))
            .collect();
        functions.push(u.ring.one().into());
        let line: Vec<Poly> = Fraction::clear(&functions)
            .1
            .iter()
            .map(|own| u.as_coordinate(own))
            .collect();
        let change = shortest_parameter(&line, Printed::Affine, None)
            .of_function(&u.ring.variable(0).into());
        self.changed(value, twist, &u.of_coordinate(&change))
    }

    /// The subfamily with a value of u and a twist, after a change of its parameter.
    pub fn changed(
        &self,
        value: &Fraction,
        twist: Option<&Fraction>,
        change: &Fraction,
    ) -> Option<Subfamily> {
        let twist = twist.map(|twist| power_class(&self.u.composed(twist, change), 2).0);
        self.subfamily(self.u.composed(value, change), twist)
    }

    /// The members at a value of u. If the twist is free, they are all twists together, and then each twist that has
    /// more torsion.
    pub fn members(&self, value: &Fraction) -> Vec<Subfamily> {
        let Some(general) = self.subfamily(
            value.clone(),
            self.twist.is_none().then(|| self.u.ring.one()),
        ) else {
            return Vec::new();
        };
        let mut twists: Vec<Poly> = Vec::new();
        if self.twist.is_some() {
            // A twist with more torsion has a point of order 3, 4, 5 or 7, whose x is rational on every twist.
            let division = Division::new(&general.model);
            for (x, _) in [3, 4, 5, 7]
                .into_iter()
                .flat_map(|n| division.polynomial(n).roots(0))
            {
                let square = Fraction::from(division.square.clone()).substitute(&[(0, x)]);
                twists.extend(square.map(|square| power_class(&square, 2).0));
            }
            twists.sort();
            twists.dedup();
        }
        let twisted = twists
            .into_iter()
            .filter_map(|twist| self.subfamily(value.clone(), Some(twist)));
        std::iter::once(general).chain(twisted).collect()
    }

    /// Whether every member of one subfamily, but perhaps finitely many, belongs to another.
    pub fn covers(&self, outer: &Subfamily, inner: &Subfamily) -> bool {
        let (outer_degree, inner_degree) =
            (self.u.degree(&outer.value), self.u.degree(&inner.value));
        if outer.value == inner.value && outer.twist == inner.twist {
            return true;
        } else if outer_degree == 0 || !inner_degree.is_multiple_of(outer_degree) {
            return outer.value == inner.value && outer.twist.is_none();
        }
        let has_same_twist = |change: &Fraction| match (&outer.twist, &inner.twist) {
            (None, _) => true,
            (Some(_), None) => false,
            (Some(outer), Some(inner)) => {
                self.u
                    .at(&outer.clone().into(), change)
                    .is_some_and(|outer| {
                        !outer.is_zero()
                            && (outer.numerator() * outer.denominator() * inner)
                                .sqrt()
                                .is_some()
                    })
            }
        };
        let changes = self.u.preimages(
            std::slice::from_ref(&outer.value),
            std::slice::from_ref(&inner.value),
        );
        changes.iter().any(has_same_twist)
    }
}
