//! Isomorphisms between Weierstrass models.

use nagell_poly::{Field, Fraction, Poly};

use super::{WEIGHTS, Weierstrass};
use crate::geometry::{Chart, coordinates};

/// x = u²·x′ + r, y = u³·y′ + s·u²·x′ + t, where x and y belong to the first model.
#[derive(Clone, Debug)]
pub struct Change {
    /// u, r, s and t.
    pub urst: [Fraction; 4],
}

/// r, s and t of the change with this u between two models, where 2 and 3 are not 0.
pub(crate) fn translation<F: Field>(first: &[F; 5], second: &[F; 5], u: &F) -> [F; 3] {
    let b2 = |a: &[F; 5]| a[0].times(&a[0]).plus(&a[1].times(&u.int(4)));
    let over = |value: F, n: i64| value.over(&u.int(n)).expect("2 and 3 are not 0");
    let r = over(u.power(2).times(&b2(second)).minus(&b2(first)), 12);
    let s = over(u.times(&second[0]).minus(&first[0]), 2);
    let t = over(u.power(3).times(&second[2]).minus(&first[2]).minus(&r.times(&first[0])), 2);
    [r, s, t]
}

/// uⁱ·a′ᵢ after the change with these r, s and t (Silverman, The Arithmetic of Elliptic Curves, table III.3.1).
fn translated([a1, a2, a3, a4, a6]: &[Fraction; 5], [r, s, t]: [&Fraction; 3]) -> [Fraction; 5] {
    let times = |value: &Fraction, n: i64| value * &value.int(n);
    let odd = &(a3 + &(r * a1)) + &times(t, 2);
    [
        a1 + &times(s, 2),
        &(a2 + &times(r, 3)) - &(s * &(a1 + s)),
        odd.clone(),
        &(&(a4 + &(r * &(&times(a2, 2) + &times(r, 3)))) - &(t * a1)) - &(s * &odd),
        &(a6 + &(r * &(a4 + &(r * &(a2 + r))))) - &(t * &(&odd - t)),
    ]
}

/// The model after the change with these r, s and t, and u = 1.
pub(super) fn shifted(model: &Weierstrass, rst: [Poly; 3]) -> Weierstrass {
    let a = translated(&model.a.clone().map(Fraction::from), rst.map(Fraction::from).each_ref());
    Weierstrass { a: a.map(|a| a.numerator().clone()) }
}

impl Change {
    /// The isomorphisms between two smooth models. Over ℚ(parameters), they are one and its negative.
    pub fn between(first: &Weierstrass, second: &Weierstrass) -> Vec<Change> {
        let [a, b] = [first, second].map(|model| model.a.clone().map(Fraction::from));
        let ring = first.ring();
        if ring.inverts_up_to(3) {
            let own = first.invariants();
            let order = [(&own.c4, 6), (&own.c6, 4)].into_iter().find(|(c, _)| c.is_zero() && !ring.is_integers());
            let units: Vec<Fraction> = match order {
                Some((_, order)) => {
                    (ring.variable(0).pow(order) - 1).roots(0).into_iter().map(|(root, _)| root).collect()
                }
                None => vec![ring.one().into(), ring.int(-1).into()],
            };
            let scales =
                own.scale_to(&second.invariants()).into_iter().flat_map(|u| units.iter().map(move |unit| &u * unit));
            let change = |u: Fraction| {
                let [r, s, t] = translation(&a, &b, &u);
                Change { urst: [u, r, s, t] }
            };
            return scales.map(change).collect();
        }
        // u¹² is known. Then r, s and t are roots of the equations that hold no later one of them.
        let [x]: [Poly; 1] = coordinates(ring);
        let (unknown, zero) = (Fraction::from(x.clone()), Fraction::from(ring.zero()));
        let roots = |equations: &[Fraction]| -> Vec<Fraction> {
            let common = equations.iter().fold(ring.zero(), |common, e| common.gcd_in(e.numerator(), &[0]));
            common.roots(0).into_iter().map(|(root, _)| root).collect()
        };
        let mut changes = Vec::new();
        for u in roots(&[(x.pow(12) * second.discriminant() - first.discriminant()).into()]) {
            let target: [Fraction; 5] = std::array::from_fn(|index| &b[index] * &u.pow(WEIGHTS[index]));
            let gaps = |rst: [&Fraction; 3]| -> Vec<Fraction> {
                translated(&a, rst).iter().zip(&target).map(|(a, b)| a - b).collect()
            };
            let (moved, fixed) = (b_invariants(&translated(&a, [&unknown, &zero, &zero])), b_invariants(&target));
            for r in roots(&moved.iter().zip(&fixed).map(|(a, b)| a - b).collect::<Vec<_>>()) {
                for s in roots(&gaps([&r, &unknown, &zero])[..2]) {
                    let found = roots(&gaps([&r, &s, &unknown]));
                    changes.extend(found.into_iter().map(|t| Change { urst: [u.clone(), r.clone(), s.clone(), t] }));
                }
            }
        }
        changes
    }

    /// (X, Y, Z) as linear forms in (X′, Y′, Z′).
    pub fn chart(&self) -> Chart {
        let [u, r, s, t] = &self.urst;
        let (z_scale, c) = Fraction::clear(&[u.pow(2), r.clone(), u.pow(3), s * &u.pow(2), t.clone()]);
        let [x, y, z] = coordinates(z_scale.ring());
        [&c[0] * &x + &c[1] * &z, &c[2] * y + &c[3] * x + &c[4] * &z, z_scale * z].into()
    }
}

/// b2, b4, b6 and b8, which a change of s and t leaves alone.
fn b_invariants(a: &[Fraction; 5]) -> Vec<Fraction> {
    let (model, scale) = Weierstrass::cleared(a);
    let [b2, b4, b6] = model.b();
    let weighted = [(b2, 2), (b4, 4), (b6, 6), (model.b8(), 8)];
    weighted.iter().filter_map(|(b, weight)| Fraction::new(b, &scale.pow(*weight))).collect()
}
