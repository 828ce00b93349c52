//! Each step's map, by exact substitution both ways, on every branch.

use std::collections::BTreeSet;

use nagell_core::geometry::{Chart, compose};
use nagell_core::paper::Case;
use nagell_core::{Derivation, ModelKind};
use nagell_poly::Poly;

use crate::random::{Source, assert_proved, derive, rounds, saved};

/// Asserts that the charts `there` land on the target and that the charts `back` undo them, modulo the cubic. A chart
/// that is 0 on the curve fails.
fn assert_undone(cubic: &Poly, target: &[Poly], there: &[Chart], back: &[Chart]) {
    let vanishes = |form: &Poly| form.exact_div(cubic).is_some();
    let x = [0, 1, 2].map(|index| cubic.ring().variable(index));
    for chart in there {
        assert!(target.iter().all(|equation| vanishes(&equation.at(chart))));
        for other in back {
            let round = compose(other, chart);
            assert!(
                !vanishes(&round[0])
                    && (1..3).all(|i| vanishes(&(&round[0] * &x[i] - &round[i] * &x[0])))
            );
        }
    }
}

fn assert_steps(answer: &Derivation, reached: &mut BTreeSet<(u8, Case)>) {
    let working = answer.working().unwrap();
    let mut before = answer.curve().equations.clone();
    let mut base = answer
        .curve()
        .locate(answer.problem.point.as_ref().unwrap())
        .unwrap();
    for step in &working.steps {
        assert_undone(&step.cubic, &before, &step.map.inverse, &step.map.forward);
        if let ([cubic], 1..) = (&before[..], step.number) {
            assert_undone(
                cubic,
                std::slice::from_ref(&step.cubic),
                &step.map.forward,
                &step.map.inverse,
            );
        }
        assert!(step.cubic.at(&step.point).is_zero());
        base = step.map.image(&base).unwrap();
        assert!(step.map.preimage(&base).is_some());
        before = vec![step.cubic.clone()];
        reached.insert((step.number, step.case));
    }
    assert!(
        base[0].is_zero() && base[2].is_zero(),
        "the base point goes to infinity"
    );

    // The two routes reach isomorphic curves, by the stated change of variables.
    let on_answer = working
        .steps
        .last()
        .unwrap()
        .cubic
        .at(&working.link.as_ref().unwrap().chart());
    assert!(
        on_answer
            .exact_div(&answer.model.equation.cubic())
            .is_some_and(|factor| !factor.is_zero())
    );
}

fn run(sources: impl Iterator<Item = Source>) {
    let (mut reached, mut refused) = (BTreeSet::new(), 0);
    for mut source in sources {
        for problem in [source.curve(3), source.curve(4)].into_iter().flatten() {
            match derive(&problem, ModelKind::Auto, Some(8)) {
                Ok(answer) => {
                    assert_steps(&answer, &mut reached);
                    assert_proved(&saved(&answer, &[]));
                }
                Err(_) => refused += 1,
            }
        }
    }
    let exceptional = [
        (0, Case::AlreadyCubic),
        (0, Case::Exchanged(2)),
        (1, Case::Exchanged(1)),
        (1, Case::Exchanged(2)),
        (2, Case::Exchanged(1)),
        (4, Case::TangentMeetsFlex),
        (5, Case::Flex),
    ];
    for branch in exceptional
        .into_iter()
        .chain((0..=8).map(|number| (number, Case::General)))
    {
        assert!(reached.contains(&branch), "{branch:?} was never reached");
    }
    assert!(refused > 0, "no singular curve was tried");
}

#[test]
fn without_parameters() {
    run(rounds(400, 0));
}

#[test]
fn with_a_parameter() {
    run(rounds(120, 1));
}
