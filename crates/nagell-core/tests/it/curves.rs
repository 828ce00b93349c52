//! Each test plants a Weierstrass curve, disguises it beyond the shapes that a formula embeds, and checks that its
//! model or its genus is recovered.

use nagell_core::geometry::{affine, homogenise};
use nagell_core::{ModelKind, Problem, Refusal, Shape, Weierstrass};
use nagell_poly::Poly;

use crate::planted::plant;
use crate::random::{Source, assert_proved, derive, rounds, saved};

/// The strict transform: the factor of the highest degree, which is what is left once a map's exceptional lines are
/// removed.
fn strict(form: &Poly) -> Poly {
    form.factor_in(&[0, 1, 2])
        .into_iter()
        .map(|(factor, _)| factor)
        .max_by_key(nagell_core::geometry::total_degree)
        .unwrap()
}

/// The affine curve under some shears and quadratic transformations.
pub fn cremona(source: &mut Source, form: &Poly, times: usize) -> Poly {
    let [x, y, z] = source.space.coordinates();
    affine(&(0..times).fold(form.clone(), |form, round| {
        let shift = if round == 0 {
            source.scalar()
        } else {
            source.int(1)
        };
        let tilted = form.at(&[x.clone(), y.clone(), &z + source.int(1) * &y]);
        let sheared = tilted.at(&[
            &x + (source.int(1) * 2 + 1) * &z,
            &y + source.int(1) * &x + shift * &z,
            z.clone(),
        ]);
        strict(&sheared.at(&[&y * &z, &x * &z, &x * &y]))
    }))
}

/// The image under (f/h, x/h), where f has a pole of order n and h one of lower order.
fn projection(source: &mut Source, model: &Weierstrass, n: usize) -> Poly {
    let [x, y, u, v] = source.space.coordinates();
    let f = [&x * &x + &y, &x * &y + source.int(1), x.pow(3) + &y][n - 4].clone();
    let h = &y + source.int(2) * &x + source.int(1);
    let without_y = |poly: Poly| poly.resultant(&(&v * &h - &x), 1);
    let plane = without_y(affine(&model.cubic())).resultant(&without_y(&u * &h - f), 0);
    if plane.is_zero() {
        plane
    } else {
        strict(&plane.substitute(&[(2, x), (3, y)]))
    }
}

/// The curve as a system in three unknowns. The model's x and y are hidden in them, and one more equation ties them
/// together.
pub fn system(source: &mut Source, model: &Weierstrass) -> Problem {
    let [a, b, c] = source.space.coordinates();
    let (x, y) = (&a + source.int(1) * &c, b.clone());
    let tie = &c - &x * &y - source.scalar() * &y * &y;
    let curve = affine(&model.cubic()).at(&[x, y]) + source.int(1) * &a * &tie;
    Problem::new(
        source.space.clone(),
        ["a", "b", "c"].map(String::from).to_vec(),
        vec![curve, tie],
    )
}

pub fn plane(source: &Source, equation: Poly) -> Problem {
    Problem::new(
        source.space.clone(),
        vec!["x".into(), "y".into()],
        vec![equation],
    )
}

/// Checks that the planted model is recovered, and returns whether the curve had a general shape and got its maps.
fn recover(problem: &Problem, model: &Weierstrass) -> bool {
    let answer = match derive(problem, ModelKind::Minimal, Some(2)) {
        Ok(answer) => answer,
        Err(refusal) => panic!("{refusal:?} for {:?}", problem.equations),
    };
    let u = model
        .invariants()
        .scale_to(&answer.model.equation.invariants());
    assert!(
        u.is_some_and(|u| u.denominator().is_one()),
        "{:?}",
        problem.equations
    );
    answer
        .isomorphism()
        .inspect(|_| assert_proved(&saved(&answer, &[])))
        .is_some()
        && matches!(answer.shape(), Shape::PlaneCurve | Shape::System)
}

fn sources(counts: [u64; 3]) -> impl Iterator<Item = (Source, Weierstrass)> {
    (0..3)
        .flat_map(move |parameters| rounds(counts[parameters], parameters))
        .filter_map(|mut source| plant(&mut source).map(|model| (source, model)))
}

#[test]
fn after_cremona_maps() {
    let recovered = sources([30, 14, 8]).filter_map(|(mut source, model)| {
        let equation = cremona(&mut source, &model.cubic(), 2);
        recover(&plane(&source, equation), &model).then_some(())
    });
    assert!(recovered.count() > 12);
}

#[test]
fn after_projecting_an_embedding_of_degree_4_5_or_6() {
    let mut count = [0; 3];
    for (round, (mut source, model)) in sources([24, 9, 6]).enumerate() {
        let equation = projection(&mut source, &model, 4 + round % 3);
        count[round % 3] +=
            u32::from(!equation.is_zero() && recover(&plane(&source, equation), &model));
    }
    assert!(count.iter().all(|&count| count > 2), "{count:?}");
}

#[test]
fn as_a_system() {
    let recovered = sources([24, 10, 6]).filter_map(|(mut source, model)| {
        recover(&system(&mut source, &model), &model).then_some(())
    });
    assert!(recovered.count() > 15);
}

#[test]
fn other_genera_are_named() {
    for mut source in rounds(4, 0).chain(rounds(2, 1)) {
        let [x, y] = source.space.coordinates();
        let t = source
            .space
            .ring()
            .parameters()
            .map(|index| source.space.ring().variable(index))
            .next()
            .unwrap_or(x.ring().int(5));
        for (genus, curve) in [
            (0, &y * &y - (&x + &t) * &x * &x),
            (2, &y * &y - x.pow(5) - &t),
            (3, y.pow(3) - x.pow(4) - &x * &t - 1),
        ] {
            let equation = cremona(&mut source, &homogenise(&[curve], 2)[0], 1);
            match derive(&plane(&source, equation), ModelKind::Auto, None) {
                Err(Refusal::Genus(found)) => {
                    assert_eq!(
                        (found.components, found.genus, found.is_certain),
                        (1, genus, true)
                    )
                }
                other => assert!(
                    genus == 0 && matches!(other, Err(Refusal::Singular(_))),
                    "{other:?}"
                ),
            }
        }
    }
}

#[test]
fn off_both_lists_the_charts_of_a_plane_family_hold() {
    let mut checked = 0;
    for (mut source, model) in sources([0, 16, 0]) {
        let equation = cremona(&mut source, &model.cubic(), 2);
        for problem in [plane(&source, equation), system(&mut source, &model)] {
            let answer = derive(&problem, ModelKind::Auto, None).unwrap();
            let loci = answer.loci.as_ref().unwrap();
            for value in (-3..=3).filter(|_| answer.isomorphism().is_some()) {
                let values = [(
                    problem.space.ring().coordinates(),
                    problem.space.ring().int(value),
                )];
                if loci
                    .singular_when
                    .iter()
                    .chain(loci.maps_fail_when.as_ref().unwrap())
                    .all(|factor| !factor.substitute(&values).is_zero())
                {
                    assert_proved(&saved(&answer, &values));
                    checked += 1;
                }
            }
        }
    }
    assert!(checked > 60, "{checked}");
}
