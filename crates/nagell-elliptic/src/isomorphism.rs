//! Isomorphisms between Weierstrass models.

use nagell_poly::projective::{Chart, coordinates};
use nagell_poly::{Exact, Field, Fraction, Poly, Scalars};

use crate::curve::{WEIGHTS, Weierstrass};

/// x = u²·x′ + r, y = u³·y′ + s·u²·x′ + t, where x and y belong to the first model.
#[derive(Clone, Debug)]
pub struct Change {
    /// u, r, s and t.
    pub urst: [Fraction; 4],
}

/// r, s and t of the change with this u between two models, where 2 and 3 are not 0.
pub fn translation<F: Field>(first: &[F; 5], second: &[F; 5], u: &F) -> [F; 3] {
    let b2 = |a: &[F; 5]| a[0].times(&a[0]).plus(&a[1].times(&u.int(4)));
    let over = |value: F, n: i64| value.over(&u.int(n)).expect("2 and 3 are not 0");
    let r = over(u.power(2).times(&b2(second)).minus(&b2(first)), 12);
    let s = over(u.times(&second[0]).minus(&first[0]), 2);
    let t = over(
        u.power(3)
            .times(&second[2])
            .minus(&first[2])
            .minus(&r.times(&first[0])),
        2,
    );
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
    let a = translated(
        &model.a.clone().map(Fraction::from),
        rst.map(Fraction::from).each_ref(),
    );
    Weierstrass {
        a: a.map(|a| a.numerator().clone()),
    }
}

impl Change {
    /// The isomorphisms between two smooth models. Over ℚ(parameters), they are one and its negative.
    pub fn between(first: &Weierstrass, second: &Weierstrass) -> Vec<Change> {
        let (ring, x) = (first.ring(), first.ring().variable(0));
        let scales = if ring.inverts_up_to(3) {
            let own = first.invariants();
            let order = [(&own.c4, 6), (&own.c6, 4)]
                .into_iter()
                .find(|(c, _)| c.is_zero() && !ring.is_integers());
            let units = order.map_or(
                vec![ring.one().into(), ring.int(-1).into()],
                |(_, order)| common_roots(&[(x.pow(order) - 1).into()]),
            );
            own.scale_to(&second.invariants())
                .iter()
                .flat_map(|u| units.iter().map(move |unit| u * unit))
                .collect()
        } else {
            // a1 in characteristic 2, and b2 in 3, only scale. They vanish if j does, and then Δ serves.
            let scaling = |model: &Weierstrass| {
                if ring.inverts_up_to(2) {
                    model.b2()
                } else {
                    model.a[0].clone()
                }
            };
            let equation = match scaling(first) {
                own if own.is_zero() => x.pow(12) * second.discriminant() - first.discriminant(),
                own => x.pow(if ring.inverts_up_to(2) { 2 } else { 1 }) * scaling(second) - own,
            };
            common_roots(&[equation.into()])
        };
        scales
            .iter()
            .flat_map(|u| Change::with_scale(first, second, u))
            .collect()
    }

    /// Those with this u.
    pub fn with_scale(first: &Weierstrass, second: &Weierstrass, u: &Fraction) -> Vec<Change> {
        let ([a, b], ring) = (
            [first, second].map(|model| model.a.clone().map(Fraction::from)),
            first.ring(),
        );
        if ring.inverts_up_to(3) {
            let [r, s, t] = translation(&a, &b, u);
            return vec![Change {
                urst: [u.clone(), r, s, t],
            }];
        }
        // r, s and t are roots of the equations that hold no later one of them.
        let (unknown, zero) = (
            Fraction::from(ring.variable(0)),
            Fraction::from(ring.zero()),
        );
        let target: [Fraction; 5] = std::array::from_fn(|index| &b[index] * &u.pow(WEIGHTS[index]));
        let gaps = |own: &[Fraction], wanted: &[Fraction]| -> Vec<Fraction> {
            own.iter().zip(wanted).map(|(a, b)| a - b).collect()
        };
        let mut changes = Vec::new();
        for r in common_roots(&gaps(
            &b_invariants(&translated(&a, [&unknown, &zero, &zero])),
            &b_invariants(&target),
        )) {
            for s in common_roots(&gaps(&translated(&a, [&r, &unknown, &zero])[..2], &target)) {
                let found = common_roots(&gaps(&translated(&a, [&r, &s, &unknown]), &target));
                changes.extend(found.into_iter().map(|t| Change {
                    urst: [u.clone(), r.clone(), s.clone(), t],
                }));
            }
        }
        changes
    }

    /// (X, Y, Z) as linear forms in (X′, Y′, Z′).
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

/// The common roots, in the first coordinate, of some equations. One of the least degree is solved.
fn common_roots(equations: &[Fraction]) -> Vec<Fraction> {
    let polys = || {
        equations
            .iter()
            .map(Fraction::numerator)
            .filter(|poly| !poly.is_zero())
    };
    let Some(least) = polys().min_by_key(|poly| (poly.degree(0), poly.len())) else {
        return Vec::new();
    };
    let roots = match &least.coefficients_in(0)[..] {
        [constant, slope] => Fraction::new(&-constant, slope).into_iter().collect(),
        _ => least
            .roots(0)
            .into_iter()
            .map(|(root, _)| root)
            .collect::<Vec<_>>(),
    };
    let holds =
        |root: &Fraction| polys().all(|poly| Exact(poly.ring()).dense(poly, 0).at(root).is_zero());
    roots.into_iter().filter(holds).collect()
}

/// b2, b4, b6 and b8, which a change of s and t leaves alone.
fn b_invariants(a: &[Fraction; 5]) -> Vec<Fraction> {
    let (model, scale) = Weierstrass::cleared(a);
    let [b2, b4, b6] = model.b();
    let weighted = [(b2, 2), (b4, 4), (b6, 6), (model.b8(), 8)];
    weighted
        .iter()
        .filter_map(|(b, weight)| Fraction::new(b, &scale.pow(*weight)))
        .collect()
}
