//! `ModelKind::Shortest` undoes a disguise, and the results for sparse curves with many parameters are verified.

use fastrand::Rng;
use nagell_core::{ModelKind, Problem, Space, Weierstrass};

use crate::curves::plane;
use crate::planted::{disguises, plant};
use crate::random::{Source, assert_proved, derive, rounds, saved};

#[test]
fn nearly_every_short_model_comes_back_no_longer() {
    let (mut tried, mut longer) = (0, Vec::new());
    for mut source in rounds(50, 0).chain(rounds(80, 1)).chain(rounds(80, 2)) {
        let Some(model) = plant(&mut source) else {
            continue;
        };
        let space = source.space.clone();
        let length = |model: &Weierstrass| {
            model
                .a
                .iter()
                .filter(|a| !a.is_zero())
                .map(|a| space.brief(a).length())
                .sum::<usize>()
        };
        let problem = &disguises(&mut source, &model)[tried % 2];
        let answer = derive(problem, ModelKind::Shortest, None)
            .unwrap()
            .model
            .equation;
        assert!(model.invariants().scale_to(&answer.invariants()).is_some());
        longer.extend((length(&answer) > length(&model)).then_some((model, answer)));
        tried += 1;
    }
    assert!(
        tried > 100 && longer.len() * 20 <= tried,
        "{} of {tried}: {longer:?}",
        longer.len()
    );
}

/// FLINT 2.9 takes some non-squares for squares once there are six parameters.
#[test]
fn sparse_curves_with_six_to_ten_parameters() {
    let mut proved = 0;
    for seed in 0..150 {
        let names = (0..6 + seed % 5).map(|index| format!("p{index}")).collect();
        let mut source = Source {
            rng: Rng::with_seed(seed),
            space: Space::new(names),
        };
        let (ring, [x, y]) = (source.space.ring(), source.space.coordinates());
        let mut monomial = || {
            ring.product(
                (0..source.rng.usize(1..3))
                    .map(|_| ring.variable(source.rng.usize(ring.parameters())))
                    .collect::<Vec<_>>(),
            )
        };
        let (root, degree) = (monomial(), 3 + seed % 2);
        let right = (0..degree).fold(ring.zero(), |sum, _| (sum + monomial()) * &x) + root.pow(2);
        let problem = Problem {
            point: Some(vec![ring.zero().into(), root.into()]),
            ..plane(&source, &y * &y - right)
        };
        if let Ok(answer) = derive(&problem, ModelKind::Auto, None) {
            assert_proved(&saved(&answer, &[]));
            proved += 1;
        }
    }
    assert!(proved > 140);
}
