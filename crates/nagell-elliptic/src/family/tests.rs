//! Heights and L-functions on seeded surfaces, against their definitions.

use nagell_poly::{BigInt, Poly, Ring};

use super::{ShortModel, Surface, factored_discriminant, fibres};
use crate::curve::Weierstrass;

/// Rational surfaces on which (0, 0) is a section, with fibres of many types at 0 and at infinity.
fn surfaces(seed: u64) -> impl Iterator<Item = ShortModel> {
    let (ring, mut rng) = (Ring::over(None, 4, 1), fastrand::Rng::with_seed(seed));
    std::iter::repeat_with(move || {
        let mut draw = |degree: u64| -> Poly {
            let low = rng.u64(..=degree);
            ring.sum(
                (low..=rng.u64(low..=degree))
                    .map(|n| ring.variable(4).pow(n) * rng.i64(-3..=3))
                    .collect::<Vec<_>>(),
            )
        };
        let model = Some(Weierstrass {
            a: [draw(1), draw(2), draw(3), draw(4), ring.zero()],
        })
        .filter(|own| !own.is_singular())?;
        ShortModel::new(Surface::new(
            &model,
            4,
            fibres(&model, &factored_discriminant(&model), Some(4))?,
        ))
    })
    .flatten()
}

#[test]
fn a_height_is_the_limit_of_the_degrees_of_the_multiples() {
    let mut heights = std::collections::BTreeSet::new();
    for short in surfaces(1).take(60) {
        let (model, zero) = (&short.surface.model, short.surface.model.ring().zero());
        let point = Some([zero.clone().into(), zero.into()]);
        let (height, multiple) = (
            short.height(&point),
            model.group().multiple(&point, &6.into()),
        );
        assert!((short.height(&multiple) - 36.0 * height).abs() < 1e-9);
        let degree = multiple.map_or(0, |[x, _]| {
            x.numerator().degree(4).max(x.denominator().degree(4) + 2)
        });
        assert!((degree as f64 - 36.0 * height).abs() <= 4.0, "{model:?}");
        heights.insert(short.regulator(&[point]));
    }
    assert!(heights.len() >= 8, "{heights:?}");
}

/// Count one more coefficient than is needed, and compare it with the value that the functional equation gives.
#[test]
fn the_root_number_is_the_sign_of_the_functional_equation() {
    let mut signs = Vec::new();
    for short in surfaces(2).take(150) {
        let degree = short.surface.sum(|fibre| fibre.conductor()) as usize - 4;
        for values in short
            .reductions(5, 1)
            .take_while(|values| values.p <= 11 && (1..=4).contains(&degree))
        {
            let sign = short.root_number(&values);
            let (c, n) = (short.l_polynomial(&values, 0, degree, sign), degree / 2 + 1);
            let counted: BigInt = (1..=n)
                .map(|k| &c[n - k] * short.sum_of_traces(&values, k))
                .sum();
            assert_eq!(
                counted,
                &c[n] * n,
                "{:?} modulo {}",
                short.surface.model,
                values.p
            );
            signs.push(sign);
        }
    }
    assert!(
        signs.len() > 80 && signs.contains(&1) && signs.contains(&-1),
        "{signs:?}"
    );
}
