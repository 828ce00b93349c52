//! Plant, disguise and recover a curve over each kind of field.

use std::collections::BTreeSet;

use fastrand::Rng;
use nagell_core::geometry::{Point, compose};
use nagell_core::{Derivation, ModelKind, Problem, Space, WeierstrassIsomorphism};
use nagell_poly::{BigInt, Fraction, Poly};

use crate::curves::{cremona, plane, system};
use crate::planted::{disguises, plant};
use crate::random::{Source, assert_proved, derive, saved};

/// A space over a field. Each relation is a list of its integer coefficients, from the constant up.
fn field(modulus: Option<BigInt>, parameters: &[&str], relations: &[&[i64]]) -> Space {
    let ground = Space::over(
        modulus.as_ref(),
        4,
        parameters.iter().map(|name| name.to_string()).collect(),
    );
    relations
        .iter()
        .enumerate()
        .fold(ground, |space, (place, relation)| {
            let ring = space.ring();
            space.adjoin(
                &format!("g{place}"),
                &ring.polynomial(
                    &relation.iter().map(|&c| ring.int(c)).collect::<Vec<_>>(),
                    0,
                ),
                false,
            )
        })
}

/// Every point of the projective space with n coordinates.
fn all_points(space: &Space, n: usize) -> Vec<Point> {
    let (ring, q) = (
        space.ring(),
        u64::try_from(space.ring().order().unwrap()).unwrap(),
    );
    let with_last_one = |k: usize| {
        let entry = move |code: u64, place: usize| {
            if place < k {
                ring.element(code / q.pow(place as u32) % q)
            } else {
                ring.int((place == k).into())
            }
        };
        (0..q.pow(k as u32)).map(move |code| (0..n).map(|place| entry(code, place)).collect())
    };
    (0..n).flat_map(with_last_one).collect()
}

/// Asserts that each point of the model comes from one rational branch, and that each smooth point of a plane curve or
/// a pair has one image.
fn assert_bijection(answer: &Derivation) {
    let (space, curve) = (&answer.problem.space, answer.curve());
    let on = |equations: &[Poly], n: usize| {
        all_points(space, n)
            .into_iter()
            .filter(|point| compose(equations, point).iter().all(Poly::is_zero))
            .collect::<Vec<_>>()
    };
    let mut images = Vec::new();
    for point in on(&curve.equations, curve.weights.len()) {
        let found = answer
            .forward(
                &point
                    .iter()
                    .cloned()
                    .map(Fraction::from)
                    .collect::<Vec<_>>(),
            )
            .unwrap_or_default();
        let is_smooth = answer.shape() == nagell_core::Shape::QuadricPair
            || (curve.equations.len() == 1
                && (0..3).any(|i| !curve.equations[0].derivative(i).at(&point).is_zero()));
        assert!(
            !is_smooth || found.len() == 1,
            "{point:?} on {:?}",
            curve.equations
        );
        images.extend(found);
    }
    let expected: BTreeSet<Point> = on(&[answer.model.equation.cubic()], 3)
        .iter()
        .map(|point| Point::reduced(point))
        .collect();
    assert_eq!(
        (images.len(), images.into_iter().collect::<BTreeSet<_>>()),
        (expected.len(), expected),
        "{:?}",
        curve.equations
    );
}

/// Runs the rounds over one field. Returns how many curves had j = 0, and how many j = 1728. In characteristic 2 and 3
/// these are the supersingular curves.
fn run(space: Space, rounds: u64) -> [u32; 2] {
    let is_small = space.ring().order().is_some_and(|q| q < BigInt::from(10));
    let (mut special, mut count) = ([0; 2], 0);
    for seed in
        0..rounds * std::env::var("NAGELL_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
    {
        let mut source = Source {
            rng: Rng::with_seed(seed),
            space: space.clone(),
        };
        let Some(model) = plant(&mut source) else {
            continue;
        };
        special = [
            special[0] + u32::from(model.invariants().c4.is_zero()),
            special[1] + u32::from(model.invariants().c6.is_zero()),
        ];
        let [cubic, pair] = disguises(&mut source, &model);
        let equation = cremona(&mut source, &model.cubic(), 1 + usize::from(is_small));
        let searched = space.ring().order().map(|_| Problem {
            point: None,
            ..pair.clone()
        });
        for problem in [
            cubic,
            pair,
            plane(&source, equation),
            system(&mut source, &model),
        ]
        .into_iter()
        .chain(searched)
        {
            let answer = derive(&problem, ModelKind::Auto, Some(8))
                .unwrap_or_else(|refusal| panic!("{refusal:?} for {:?}", problem.equations));
            let changes = WeierstrassIsomorphism::between(&model, &answer.model.equation);
            assert!(!changes.is_empty(), "{:?}", problem.equations);
            if space.ring().modulus().is_some() {
                assert!(
                    answer.model.equation.discriminant().total_degree()
                        <= model.discriminant().total_degree()
                        || space.ring().has_relations()
                );
            }
            assert!(
                answer.isomorphism().is_some()
                    || (problem.point.is_none() && space.ring().order().is_none())
            );
            answer
                .isomorphism()
                .inspect(|_| assert_proved(&saved(&answer, &[])));
            if is_small {
                assert_bijection(&answer);
            }
        }
        count += 1;
    }
    assert!(count * 5 >= rounds, "{count}");
    special
}

#[test]
fn characteristic_2() {
    assert!(run(field(Some(2.into()), &[], &[]), 40)[0] > 0);
    assert!(run(field(Some(2.into()), &[], &[&[1, 1, 1]]), 16)[0] > 0);
    run(field(Some(2.into()), &["t"], &[]), 12);
}

#[test]
fn characteristic_3() {
    assert!(run(field(Some(3.into()), &[], &[]), 30)[0] > 0);
    run(field(Some(3.into()), &[], &[&[1, 0, 1]]), 8);
    run(field(Some(3.into()), &["t"], &[]), 8);
}

#[test]
fn larger_characteristics() {
    assert!(
        run(field(Some(5.into()), &[], &[]), 24)
            .iter()
            .all(|&count| count > 0)
    );
    assert!(
        run(field(Some((BigInt::from(1) << 255) - 19), &[], &[]), 12)
            .iter()
            .all(|&count| count > 0)
    );
    run(field(Some(7.into()), &["t"], &[]), 8);
    run(field(Some(1009.into()), &[], &[]), 8);
}

#[test]
fn number_fields() {
    assert!(
        run(field(None, &[], &[&[-2, 0, 1]]), 36)
            .iter()
            .all(|&count| count > 0)
    );
    run(field(None, &[], &[&[-2, 0, 0, 1]]), 6);
    run(field(None, &[], &[&[-2, 0, 1], &[1, 0, 1]]), 5);
    run(field(None, &["t"], &[&[-2, 0, 1]]), 5);
}
