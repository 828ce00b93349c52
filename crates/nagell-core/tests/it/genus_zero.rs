//! Curves of genus 0 from a planted parametrisation, and the images of conics without a point.

use fastrand::Rng;
use nagell_core::genus_zero::RationalCurve;
use nagell_core::{Completion, Problem, Space};
use nagell_poly::{BigInt, Fraction, Poly, Ring};

/// The plane curve in x and y with an equation, which has two further coordinates to eliminate.
fn problem(space: &Space, equation: Poly) -> Problem {
    Problem::new(space.clone(), vec!["x".into(), "y".into()], vec![equation])
}

/// A polynomial in the third coordinate. Now and then a coefficient holds the parameter or the generator.
fn polynomial(ring: Ring, rng: &mut Rng, degree: u64, bound: i64) -> Poly {
    let symbol = (ring.variables() > ring.coordinates()).then(|| ring.variable(ring.coordinates()));
    let mut coefficient =
        |_| ring.sum(symbol.clone().filter(|_| rng.u8(..5) == 0)) + rng.i64(-bound..=bound);
    ring.polynomial(&(0..=degree).map(&mut coefficient).collect::<Vec<_>>(), 2)
}

/// The digits of the coefficients of some fractions, with one more for each term.
fn size(formulas: &[Fraction]) -> usize {
    let parts = formulas
        .iter()
        .flat_map(|own| [own.numerator(), own.denominator()]);
    parts
        .flat_map(Poly::terms)
        .map(|(c, _)| c.magnitude().to_string().len() + 1)
        .sum()
}

/// Plants curves of some degrees, and returns how many were birational images of the line.
fn recover(space: &Space, degrees: &[u64], bound: i64) -> usize {
    let (ring, mut rng, mut count) = (space.ring(), Rng::with_seed(bound as u64), 0);
    for &degree in degrees {
        let [x, y, z] = [(); 3].map(|()| polynomial(ring, &mut rng, degree, bound));
        let equation = (ring.variable(0) * &z - &x).resultant(&(ring.variable(1) * &z - &y), 2);
        if equation.is_zero()
            || !matches!(&equation.factor_in(&[0, 1])[..], [(own, 1)] if own.degree(0) == degree)
        {
            continue;
        }
        let found = RationalCurve::new(&problem(space, equation.clone()), false).unwrap();
        let own = found
            .parametrisation
            .unwrap_or_else(|| panic!("none for {equation:?}"));
        let at: Vec<(usize, Fraction)> = own.formulas.iter().cloned().enumerate().collect();
        assert!(
            Fraction::from(equation.clone())
                .substitute(&at)
                .unwrap()
                .is_zero()
        );
        assert!((&own.inverse.substitute(&at).unwrap() - &ring.variable(0).into()).is_zero());
        if ring.is_integers() {
            let planted = [&x, &y].map(|top| Fraction::new(top, &z).unwrap());
            assert!(
                4 * size(&own.formulas) <= 5 * size(&planted) + 16,
                "{:?} for {planted:?}",
                own.formulas
            );
        }
        count += 1;
    }
    count
}

#[test]
fn planted_parametrisations_over_the_rationals_are_recovered_about_as_short() {
    let space = Space::new(Vec::new());
    assert!(recover(&space, &[2, 2, 3, 3, 3, 4, 4, 5, 5, 6], 4) >= 8);
    // These curves have no small point, so they go through their vector fields.
    assert_eq!(recover(&space, &[2, 3, 4, 5], 900), 4);
}

#[test]
fn planted_parametrisations_are_recovered_over_the_other_fields() {
    assert!(recover(&Space::new(vec!["a".into()]), &[2, 3, 3, 4], 2) >= 3);
    for prime in [2, 3, 101] {
        assert!(
            recover(
                &Space::over(Some(&prime.into()), 4, Vec::new()),
                &[2, 3, 3, 4, 4, 5, 5],
                50
            ) >= 2,
            "{prime}"
        );
    }
    let rationals = Space::new(Vec::new());
    let with_root = rationals.adjoin("r", &(rationals.ring().variable(0).pow(2) - 2), false);
    assert!(recover(&with_root, &[2, 3, 3], 1) >= 2);
}

#[test]
fn the_image_of_a_conic_has_the_obstructions_of_the_conic() {
    let (space, mut rng) = (Space::new(Vec::new()), Rng::with_seed(28));
    let [x, y, u, v] = space.coordinates();
    let prime = |p: i64| Completion::PAdic(BigInt::from(p));
    for (constant, expected) in [
        (3, vec![prime(2), prime(3)]),
        (-1, vec![Completion::Real, prime(2)]),
        (77, vec![prime(7), prime(11)]),
    ] {
        let conic = u.pow(2) + v.pow(2) - constant;
        let monomials = [space.ring().one(), u.clone(), v.clone(), u.pow(2), &u * &v];
        let [a, b, c] = [(); 3].map(|()| {
            space
                .ring()
                .sum(monomials.iter().map(|own| own * rng.i64(1..6)))
        });
        let eliminated = |own: Poly| own.resultant(&conic, 3);
        let both = eliminated(&x * &c - a).resultant(&eliminated(&y * &c - b), 2);
        // The resultant also holds the curve that pairs each point with its conjugate, whose degree is higher.
        let (image, _) = both
            .factor_in(&[0, 1])
            .into_iter()
            .find(|(own, _)| own.total_degree() == 4)
            .unwrap();
        let found = RationalCurve::new(&problem(&space, image), false).unwrap();
        assert_eq!(found.obstruction.unwrap().places, expected);
    }
}
