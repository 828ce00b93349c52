//! The laws that every kind of ring must obey. A new kind of ring is one more line in `rings`.

use fastrand::Rng;
use nagell_poly::{BigInt, Fraction, Poly, Ring, Scalars, Specialisation};

/// One ring of each kind, each with two coordinates.
fn rings() -> Vec<Ring> {
    let over =
        |modulus: Option<BigInt>, parameters: usize| Ring::over(modulus.as_ref(), 2, parameters);
    let root = |ring: Ring, lower: &[i64]| {
        ring.adjoin(&lower.iter().map(|&c| ring.int(c)).collect::<Vec<_>>())
    };
    let sqrt_2 = root(over(None, 0), &[0, -2]);
    let plane = over(None, 2);
    vec![
        over(None, 0),
        over(None, 2),
        over(Some(2.into()), 0),
        over(Some(3.into()), 1),
        over(Some(7.into()), 1),
        over(Some((BigInt::from(1) << 255) - 19), 0),
        root(over(Some(2.into()), 0), &[1, 1]),
        root(over(Some(3.into()), 1), &[0, 1]),
        sqrt_2,
        root(over(None, 1), &[0, 0, -2]),
        sqrt_2.adjoin(&[sqrt_2.zero(), -sqrt_2.variable(2) - 1]),
        plane.adjoin(&[
            plane.zero(),
            -plane.variable(2).pow(2) - plane.variable(3).pow(2),
        ]),
    ]
}

/// A random polynomial that is not 0, in the variables from `first` on. So it is a scalar if `first` is 2.
fn random(ring: Ring, rng: &mut Rng, first: usize) -> Poly {
    let mut term = || {
        (
            BigInt::from(rng.i64(-4..5)),
            (0..ring.variables())
                .map(|index| if index < first { 0 } else { rng.u64(..2) })
                .collect(),
        )
    };
    let poly = ring.from_terms([term(), term(), term()]);
    if poly.is_zero() { ring.one() } else { poly }
}

fn each(first: usize, law: impl Fn(Ring, [Poly; 3])) {
    for ring in rings() {
        let mut rng = Rng::with_seed(1);
        (0..12).for_each(|_| law(ring, [(); 3].map(|()| random(ring, &mut rng, first))));
    }
}

#[test]
fn it_is_a_commutative_domain() {
    each(0, |ring, [a, b, c]| {
        assert_eq!((&a * &b) * &c, &a * (&c * &b));
        assert_eq!((&a + &b) * &c, &a * &c + &c * &b);
        assert_eq!(&a - &a + ring.one() * &b, b);
        assert_eq!(a.pow(3), &a * &a * &a);
        assert!(!(&a * &b).is_zero());
        assert_eq!(
            ring.integer(&ring.modulus().cloned().unwrap_or_default()),
            ring.zero()
        );
        assert!(
            ring.relations()
                .iter()
                .all(|relation| relation.in_ring(ring).is_zero())
        );
    });
}

#[test]
fn division_and_normal_forms_undo_products() {
    each(0, |ring, [a, b, _]| {
        assert_eq!((&a * &b).exact_div(&b), Some(a.clone()));
        assert_eq!(
            (&a * &b * ring.variable(0) + 1).exact_div(&(&b * ring.variable(0))),
            None
        );
        assert_eq!(a.normal() * a.unit(), a);
        assert_eq!((-&a).normal(), a.normal());
        assert_eq!((&a * &b).factor().expand(), &a * &b);
    });
}

#[test]
fn its_scalars_have_a_field_of_fractions() {
    each(2, |ring, [a, b, c]| {
        let quotient = Fraction::new(&a, &b).unwrap();
        assert_eq!(
            Fraction::new(&(&a * &c), &(&b * &c)),
            Some(quotient.clone())
        );
        assert_eq!(
            &quotient * &Fraction::new(&b, &a).unwrap(),
            ring.one().into()
        );
        assert!(a.pow(2).sqrt().is_some_and(|root| root.pow(2) == a.pow(2)));
    });
}

#[test]
fn planted_roots_and_common_factors_are_found_over_the_field() {
    each(2, |ring, [a, b, c]| {
        let (x, y) = (ring.variable(0), ring.variable(1));
        let (line, other) = (&x * &a - &b, &x * &x - &y * &c);
        let roots = (line.pow(2) * (&x - &c)).roots(0);
        assert_eq!(
            roots
                .iter()
                .map(|(_, multiplicity)| multiplicity)
                .sum::<u32>(),
            3
        );
        assert!(
            [Fraction::new(&b, &a).unwrap(), c.clone().into()]
                .iter()
                .all(|root| roots.iter().any(|(found, _)| found == root))
        );
        assert_eq!(
            (&line * &other).gcd_in(&(&line * (&y + &a)), &[0, 1]),
            line.normal_in(&[0, 1])
        );
        assert_eq!((&line * &other).factor_in(&[0, 1]).len(), 2);
    });
}

#[test]
fn a_specialisation_is_a_homomorphism() {
    each(2, |ring, [a, b, c]| {
        let drawn = Specialisation::draw(ring, [&a], 0);
        assert_eq!(drawn.is_some(), ring.modulus().is_none());
        assert!(drawn.is_none_or(
            |at| at.value(&(&a * &b + &c)) == at.value(&a) * at.value(&b) + at.value(&c)
        ));
    });
}
