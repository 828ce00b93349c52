//! Isomorphisms between Weierstrass curves.
//!
//! Every isomorphism that fixes the point at infinity is a change of coordinates given by four numbers u, r, s and t
//! (Silverman, The Arithmetic of Elliptic Curves, III.1). The invariants determine u up to a root of unity. Then r, s
//! and t follow by division, or in characteristic 2 and 3 as roots of polynomials.

use nagell_poly::projective::{Chart, coordinates};
use nagell_poly::{Exact, Field, Fraction, Poly, Scalars, Value};

use crate::curve::{WEIGHTS, Weierstrass, b_invariants, b8};
use crate::group::CurvePoint;

/// The change of coordinates x = u²·x′ + r, y = u³·y′ + s·u²·x′ + t, where x and y belong to the source, and x′ and y′
/// to the target.
#[derive(Clone, Debug)]
pub struct WeierstrassIsomorphism {
    /// a1, a2, a3, a4 and a6 of the source.
    pub source: [Fraction; 5],
    /// a1, a2, a3, a4 and a6 of the target.
    pub target: [Fraction; 5],
    /// u, r, s and t.
    pub urst: [Fraction; 4],
}

/// The r, s and t of the isomorphism with this u between two models, in characteristic other than 2 and 3.
pub fn translation<F: Field>(source: &[F; 5], target: &[F; 5], u: &F) -> [F; 3] {
    let ([a1, a2, a3, ..], [e1, e2, e3, ..]) =
        (&source.clone().map(Value), &target.clone().map(Value));
    let u = &Value(u.clone());
    let over = |value: Value<F>, n: i64| value.over_integer(n).expect("2 and 3 are not 0");
    let r = over(u.pow(2) * (e1 * e1 + e2 * 4) - (a1 * a1 + a2 * 4), 12);
    let s = over(u * e1 - a1, 2);
    let t = over(u.pow(3) * e3 - a3 - &r * a1, 2);
    [r.0, s.0, t.0]
}

/// uⁱ·a′ᵢ after the change with these r, s and t (Silverman, The Arithmetic of Elliptic Curves, table III.3.1).
pub fn translated<F: Field>(a: &[F; 5], rst: [&F; 3]) -> [F; 5] {
    let [a1, a2, a3, a4, a6] = &a.clone().map(Value);
    let [r, s, t] = &rst.map(|value| Value(value.clone()));
    let new_a1 = a1 + s * 2;
    let new_a2 = a2 + r * 3 - s * (a1 + s);
    let new_a3 = a3 + r * a1 + t * 2;
    let new_a4 = a4 + r * (a2 * 2 + r * 3) - t * a1 - s * &new_a3;
    let new_a6 = a6 + r * (a4 + r * (a2 + r)) - t * (&new_a3 - t);
    [new_a1.0, new_a2.0, new_a3.0, new_a4.0, new_a6.0]
}

/// The model after the change with these r, s and t, and u = 1.
pub(crate) fn shifted(model: &Weierstrass, rst: [Poly; 3]) -> Weierstrass {
    let a = translated(&model.fractions(), rst.map(Fraction::from).each_ref());
    Weierstrass {
        a: a.map(|a| a.numerator().clone()),
    }
}

impl WeierstrassIsomorphism {
    /// All isomorphisms between two smooth models. Over ℚ(parameters) there are none or two, which differ by negation.
    pub fn between(source: &Weierstrass, target: &Weierstrass) -> Vec<WeierstrassIsomorphism> {
        let scales = if source.ring().is_tame() {
            tame_scales(source, target)
        } else {
            wild_scales(source, target)
        };
        scales
            .iter()
            .flat_map(|u| WeierstrassIsomorphism::with_scale(source, target, u))
            .collect()
    }

    /// The isomorphisms between two models that have this u.
    pub fn with_scale(
        source: &Weierstrass,
        target: &Weierstrass,
        u: &Fraction,
    ) -> Vec<WeierstrassIsomorphism> {
        let (ring, source, target) = (source.ring(), source.fractions(), target.fractions());
        let change = |[r, s, t]: [Fraction; 3]| WeierstrassIsomorphism {
            source: source.clone(),
            target: target.clone(),
            urst: [u.clone(), r, s, t],
        };
        if ring.is_tame() {
            return vec![change(translation(&source, &target, u))];
        }
        // Solve for r, then s, then t, each from the equations that involve no later unknown. The bᵢ do not depend on s
        // and t, so they give the equations for r.
        let (unknown, zero) = (
            &Fraction::from(ring.variable(0)),
            &Fraction::from(ring.zero()),
        );
        let wanted: [Fraction; 5] =
            std::array::from_fn(|index| &target[index] * &u.pow(WEIGHTS[index]));
        let all_b = |a: &[Fraction; 5]| [&b_invariants(a)[..], &[b8(a)]].concat();
        let mut changes = Vec::new();
        for r in solutions(
            &all_b(&translated(&source, [unknown, zero, zero])),
            &all_b(&wanted),
        ) {
            for s in solutions(&translated(&source, [&r, unknown, zero])[..2], &wanted) {
                for t in solutions(&translated(&source, [&r, &s, unknown]), &wanted) {
                    changes.push(change([r.clone(), s.clone(), t]));
                }
            }
        }
        changes
    }

    /// This isomorphism, followed by negation on the target.
    pub fn negated(&self) -> WeierstrassIsomorphism {
        let [u, r, s, t] = &self.urst.clone().map(Value);
        let [a1, _, a3, ..] = &self.target.clone().map(Value);
        WeierstrassIsomorphism {
            urst: [-u, r.clone(), s - u * a1, t - u.pow(3) * a3].map(|value| value.0),
            ..self.clone()
        }
    }

    /// The same isomorphism, from the source rescaled so that each aᵢ is divided by `scale` to the power i.
    pub fn from_smaller_source(&self, scale: &Poly) -> Option<WeierstrassIsomorphism> {
        let smaller = |values: &[Fraction], weights: &[u64]| {
            let quotients = values
                .iter()
                .zip(weights)
                .map(|(value, &weight)| value.checked_div(&scale.pow(weight).into()));
            quotients.collect::<Option<Vec<_>>>()
        };
        Some(WeierstrassIsomorphism {
            source: smaller(&self.source, &WEIGHTS)?.try_into().ok()?,
            target: self.target.clone(),
            urst: smaller(&self.urst, &[1, 2, 1, 3])?.try_into().ok()?,
        })
    }

    /// The point of the target that a point of the source goes to.
    pub fn image(&self, point: &CurvePoint<Fraction>) -> CurvePoint<Fraction> {
        let ([x, y], [u, r, s, t]) = (point.clone()?.map(Value), &self.urst.clone().map(Value));
        let moved = x - r;
        Some([
            moved.over(&u.pow(2))?.0,
            (y - s * &moved - t).over(&u.pow(3))?.0,
        ])
    }

    /// The point of the source that goes to a point of the target.
    pub fn preimage(&self, point: &CurvePoint<Fraction>) -> CurvePoint<Fraction> {
        let ([x, y], [u, r, s, t]) = (point.clone()?.map(Value), &self.urst.clone().map(Value));
        let scaled = u.pow(2) * x;
        Some([(&scaled + r).0, (u.pow(3) * y + s * scaled + t).0])
    }

    /// The source's homogeneous coordinates (X, Y, Z), as linear forms in the target's (X′, Y′, Z′).
    pub fn chart(&self) -> Chart {
        let [u, r, s, t] = &self.urst;
        let (z_scale, c) =
            Fraction::clear(&[u.pow(2), r.clone(), u.pow(3), s * &u.pow(2), t.clone()]);
        let [x, y, z] = coordinates(z_scale.ring());
        [
            &c[0] * &x + &c[1] * &z,
            &c[2] * y + &c[3] * x + &c[4] * &z,
            z_scale * z,
        ]
        .into()
    }
}

/// Every u that c4 and c6 allow, in characteristic other than 2 and 3: one value of u, times each root of unity that
/// gives an automorphism.
fn tame_scales(source: &Weierstrass, target: &Weierstrass) -> Vec<Fraction> {
    let (ring, own) = (source.ring(), source.invariants());
    let Some(u) = own.scale_to(&target.invariants()) else {
        return Vec::new();
    };
    let units = match (own.c4.is_zero(), own.c6.is_zero()) {
        (true, _) if !ring.is_integers() => roots(&[(ring.variable(0).pow(6) - 1).into()]),
        (_, true) if !ring.is_integers() => roots(&[(ring.variable(0).pow(4) - 1).into()]),
        _ => vec![ring.one().into(), ring.int(-1).into()],
    };
    units.iter().map(|unit| &u * unit).collect()
}

/// The candidates for u in characteristic 2 and 3. There a1, or b2 respectively, is only multiplied by a power of u. If
/// j = 0 that quantity vanishes, and Δ is used instead.
fn wild_scales(source: &Weierstrass, target: &Weierstrass) -> Vec<Fraction> {
    let ring = source.ring();
    let (weight, own, other) = match ring.completes_squares() {
        true if !source.b2().is_zero() => (2, source.b2(), target.b2()),
        false if !source.a[0].is_zero() => (1, source.a[0].clone(), target.a[0].clone()),
        _ => (12, source.discriminant(), target.discriminant()),
    };
    roots(&[(ring.variable(0).pow(weight) * other - own).into()])
}

/// The values of the first coordinate at which each of the `expressions` equals its `wanted` value.
fn solutions(expressions: &[Fraction], wanted: &[Fraction]) -> Vec<Fraction> {
    roots(
        &expressions
            .iter()
            .zip(wanted)
            .map(|(own, wanted)| own - wanted)
            .collect::<Vec<_>>(),
    )
}

/// The common roots, in the first coordinate, of some equations. An equation of the least degree is solved, and its
/// roots are tested on the others.
fn roots(equations: &[Fraction]) -> Vec<Fraction> {
    let polys = || {
        equations
            .iter()
            .map(Fraction::numerator)
            .filter(|poly| !poly.is_zero())
    };
    let Some(least) = polys().min_by_key(|poly| (poly.degree(0), poly.len())) else {
        return Vec::new();
    };
    let mut roots: Vec<Fraction> = match &least.coefficients_in(0)[..] {
        [constant, slope] => Fraction::new(&-constant, slope).into_iter().collect(),
        _ => least.roots(0).into_iter().map(|(root, _)| root).collect(),
    };
    roots.retain(|root| polys().all(|poly| Exact(poly.ring()).dense(poly, 0).at(root).is_zero()));
    roots
}
