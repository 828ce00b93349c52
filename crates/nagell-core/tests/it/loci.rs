//! The promise of `singular_when` and `maps_fail_when`, at many small values.

use nagell_core::ModelKind;
use nagell_poly::Poly;

use crate::random::{assert_proved, derive, rounds, saved};
use crate::shapes::affine_curve;

#[test]
fn off_both_lists_the_formulas_hold_and_on_the_first_the_curve_is_singular() {
    let (mut off, mut singular, mut failing) = (0, 0, 0);
    for mut source in rounds(40, 1).chain(rounds(8, 2)) {
        for problem in [source.curve(3), source.curve(4), affine_curve(&mut source)]
            .into_iter()
            .flatten()
        {
            let Ok(answer) = derive(&problem, ModelKind::Auto, None) else {
                continue;
            };
            let (loci, count) = (
                answer.loci.as_ref().unwrap(),
                source.space.parameters().len() as u32,
            );
            for n in 0..5i64.pow(count) {
                let value = |i: u32| {
                    (
                        source.space.ring().coordinates() + i as usize,
                        source.space.ring().int(n / 5i64.pow(i) % 5 - 2),
                    )
                };
                let values: Vec<_> = (0..count).map(value).collect();
                let vanishes = |list: &[Poly]| {
                    list.iter()
                        .any(|factor| factor.substitute(&values).is_zero())
                };
                let is_singular = answer
                    .model
                    .equation
                    .invariants()
                    .discriminant()
                    .substitute(&values)
                    .is_zero();
                assert_eq!(vanishes(&loci.singular_when), is_singular);
                if is_singular {
                    singular += 1;
                } else if vanishes(loci.maps_fail_when.as_ref().unwrap()) {
                    failing += 1;
                } else {
                    assert_proved(&saved(&answer, &values));
                    off += 1;
                }
            }
        }
    }
    assert!(
        off > 200 && singular > 20 && failing > 5,
        "{off} {singular} {failing}"
    );
}
