//! Plant a Weierstrass curve, disguise it, and recover its minimal model.

use nagell_core::geometry::compose;
use nagell_core::{ModelKind, Problem, Weierstrass};
use nagell_poly::Poly;

use crate::random::{Source, assert_proved, derive, rounds, saved};

/// A smooth curve through (0, 0), with j = 0 and j = 1728 in two rounds out of five.
pub fn plant(source: &mut Source) -> Option<Weierstrass> {
    let kept: &[usize] =
        [&[2][..], &[3], &[0, 1, 2, 3], &[0, 1, 2, 3], &[1, 3]][source.rng.usize(..5)];
    let a = std::array::from_fn(|index| {
        if kept.contains(&index) {
            source.scalar()
        } else {
            source.int(0)
        }
    });
    Some(Weierstrass { a }).filter(|model| !model.is_singular())
}

/// Shears and stretches the coordinates, and mixes and scales the equations.
fn disguise(source: &mut Source, mut equations: Vec<Poly>, mut point: Vec<Poly>) -> Problem {
    let n = point.len();
    for _ in 0..source.rng.usize(..6) {
        let (i, shift, stretch) = (
            source.rng.usize(..n),
            source.scalar(),
            [1, 1, -1, 2, 3][source.rng.usize(..5)],
        );
        let stretch = if source.space.ring().inverts_up_to(3) {
            stretch
        } else {
            1
        };
        let j = (i + source.rng.usize(1..n)) % n;
        let mut old = source.space.coordinates::<4>()[..n].to_vec();
        old[i] = &old[i] * stretch + &shift * &old[j];
        equations = compose(&equations, &old);
        point = (0..n)
            .map(|k| {
                if k == i {
                    &point[i] - &shift * &point[j]
                } else {
                    &point[k] * stretch
                }
            })
            .collect();
    }
    if let [first, second] = &mut equations[..] {
        *first = &*first
            * if source.space.ring().inverts_up_to(2) {
                -2
            } else {
                1
            }
            + source.scalar() * &*second;
    }
    source.problem(equations, &point)
}

pub fn disguises(source: &mut Source, model: &Weierstrass) -> [Problem; 2] {
    let ([z, x, y, w], [a1, a2, a3, a4, _]) = (source.space.coordinates(), &model.a);
    let pair = vec![
        &z * &w - &x * &x,
        (&y + a1 * &x + a3 * &z) * &y - &x * &w - a2 * &x * &x - a4 * &x * &z,
    ];
    // The point at infinity is a flex of the cubic and of the pair. The point (0, 0) is usually not a flex.
    let (ring, is_flex) = (source.space.ring(), source.rng.bool());
    let axis = |n: usize, index: usize| (0..n).map(|k| ring.int((k == index).into())).collect();
    [
        disguise(
            source,
            vec![model.cubic()],
            axis(3, if is_flex { 1 } else { 2 }),
        ),
        disguise(source, pair, axis(4, if is_flex { 3 } else { 0 })),
    ]
}

#[test]
fn the_minimal_model_is_recovered() {
    let mut special = [0, 0];
    for mut source in rounds(120, 0).chain(rounds(50, 1)).chain(rounds(15, 2)) {
        let Some(model) = plant(&mut source) else {
            continue;
        };
        let own = model.invariants();
        special = [
            special[0] + u32::from(own.c4.is_zero()),
            special[1] + u32::from(own.c6.is_zero()),
        ];
        // Apart from a1, no aᵢ here is divisible by an i-th power. So the planted model is minimal, except perhaps at 2
        // and 3.
        let is_plainly_minimal = [2, 3].iter().all(|&p| {
            own.discriminant()
                .exact_div(&source.space.ring().int(p).pow(12))
                .is_none()
        });
        for problem in disguises(&mut source, &model) {
            let answer = derive(&problem, ModelKind::Minimal, Some(8)).unwrap();
            assert!(
                own.scale_to(&answer.model.equation.invariants())
                    .is_some_and(|u| u.denominator().is_one() && u.numerator().is_constant())
            );
            assert!(!is_plainly_minimal || answer.model.equation.invariants() == own);
            assert!(answer.working().unwrap().link.is_some());
            assert_proved(&saved(&answer, &[]));
        }
    }
    assert!(special[0] > 5 && special[1] > 5);
}

#[test]
fn every_form_has_its_shape_and_trades_only_2_and_3() {
    for mut source in rounds(40, 0).chain(rounds(30, 1)) {
        let Some(Ok((problem, minimal))) = source
            .curve(3)
            .map(|p| derive(&p, ModelKind::Minimal, None).map(|m| (p, m)))
        else {
            continue;
        };
        for (form, absent) in [
            (ModelKind::Auto, &[][..]),
            (ModelKind::Medium, &[0, 2]),
            (ModelKind::Short, &[0, 1, 2]),
        ] {
            let answer = derive(&problem, form, None).unwrap();
            assert!(
                absent
                    .iter()
                    .all(|&index| answer.model.equation.a[index].is_zero())
            );
            let u = answer
                .model
                .equation
                .invariants()
                .scale_to(&minimal.model.equation.invariants())
                .unwrap();
            assert!(
                u == source.space.ring().int(answer.model.trade).into()
                    && 6 % answer.model.trade == 0
            );
            assert_proved(&saved(&answer, &[]));
        }
    }
}

#[test]
fn scale_sign_and_order_of_the_equations_do_not_matter() {
    for mut source in rounds(30, 1) {
        for problem in [source.curve(3), source.curve(4)].into_iter().flatten() {
            let Ok(answer) = derive(&problem, ModelKind::Auto, None) else {
                continue;
            };
            let equations = problem
                .equations
                .iter()
                .rev()
                .zip([-6, 35])
                .map(|(equation, scale)| equation * scale)
                .collect();
            let other = derive(
                &Problem {
                    equations,
                    ..problem
                },
                ModelKind::Auto,
                None,
            )
            .unwrap();
            assert_eq!(answer.model.equation, other.model.equation);
            let [mine, theirs] =
                [answer, other].map(|derivation| derivation.isomorphism().unwrap().map.clone());
            assert_eq!(
                (mine.forward, mine.inverse),
                (theirs.forward, theirs.inverse)
            );
        }
    }
}
