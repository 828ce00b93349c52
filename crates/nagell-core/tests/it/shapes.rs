//! Plane curves that are quadratic in one variable.

use std::collections::BTreeSet;

use nagell_core::{ModelKind, Problem};
use nagell_poly::{Fraction, Poly};

use crate::random::{Source, assert_proved, derive, rounds, saved};

fn in_x(source: &mut Source, degree: u64) -> Poly {
    let [x] = source.space.coordinates();
    (0..=degree).fold(source.int(0), |sum, _| sum * &x + source.scalar())
}

/// An affine curve through a point: a quartic, a biquadratic, or a quartic under y ↦ (p·y + q)/(r·y + s).
pub fn affine_curve(source: &mut Source) -> Option<Problem> {
    let ([_, y], point) = (source.space.coordinates(), [source.int(2), source.scalar()]);
    let equation = match source.rng.u8(..3) {
        0 => source.scalar() * &y * &y + in_x(source, 2) * &y - in_x(source, 4),
        1 => (in_x(source, 2) * &y + in_x(source, 2)) * &y + in_x(source, 2),
        _ => {
            let (top, bottom) = (
                in_x(source, 1) * &y + in_x(source, 1),
                in_x(source, 0) * &y + in_x(source, 1),
            );
            let quartic = in_x(source, 4);
            let value = quartic.at(&point);
            let through = (quartic - value) * bottom.at(&point).pow(2) + top.at(&point).pow(2);
            top.pow(2) * bottom.at(&point).pow(2) - through * bottom.pow(2)
        }
    };
    let equation = &equation - equation.at(&point);
    (!equation.is_zero()).then(|| source.problem(vec![equation], &point))
}

#[test]
fn every_shape_is_proved_with_a_given_point_and_with_a_found_one() {
    let mut shapes = BTreeSet::new();
    for mut source in rounds(50, 0).chain(rounds(15, 1)) {
        let Some(problem) = affine_curve(&mut source) else {
            continue;
        };
        let Ok(answer) = derive(&problem, ModelKind::Auto, Some(7)) else {
            continue;
        };
        assert_proved(&saved(&answer, &[]));
        shapes.insert(format!("{:?}", answer.shape()));

        let searched = derive(
            &Problem {
                point: None,
                ..problem
            },
            ModelKind::Auto,
            None,
        )
        .unwrap();
        assert_eq!(searched.model.equation, answer.model.equation);
        assert_proved(&saved(&searched, &[]));
    }
    assert_eq!(
        shapes,
        [
            "Biquadratic",
            "PlaneCubic",
            "QuadraticInOneVariable",
            "Quartic"
        ]
        .map(String::from)
        .into()
    );
}

#[test]
fn a_simplified_way_back_is_the_same_function() {
    let mut shortened = 0;
    for mut source in rounds(30, 0) {
        let Some(Ok(answer)) =
            affine_curve(&mut source).map(|problem| derive(&problem, ModelKind::Auto, None))
        else {
            continue;
        };
        let affine = |form: &Poly| form.substitute(&[(2, form.ring().one())]);
        let chart = &answer.isomorphism().unwrap().map.inverse[0];
        for top in &chart[..2] {
            let given = Fraction::new(&affine(top), &affine(&chart[2])).unwrap();
            let simplest = answer.model.equation.simplest(given.clone(), 300);
            assert!(
                (&given - &simplest)
                    .numerator()
                    .exact_div(&affine(&answer.model.equation.cubic()))
                    .is_some()
            );
            shortened += u32::from(given != simplest);
        }
    }
    assert!(shortened > 3);
}

#[test]
fn weighted_forms_are_proved() {
    let mut proved = 0;
    for mut source in rounds(40, 0).chain(rounds(20, 1)) {
        let ([_, y, z], root) = (source.space.coordinates(), source.scalar());
        let rest = &z * &z + source.form(2, 2) * &z - source.form(2, 4);
        let point = [source.int(2), source.space.ring().one(), root];
        let equation = &rest - rest.at(&point) * y.pow(4);
        if let Ok(answer) = derive(
            &source.problem(vec![equation], &point),
            ModelKind::Auto,
            Some(7),
        ) {
            assert_proved(&saved(&answer, &[]));
            proved += 1;
        }
    }
    assert!(proved > 20);
}
