//! Each test plants an answer, disguises it at random, and recovers it.

use fastrand::Rng;
use nagell_poly::{
    BigInt, Budget, Fraction, GaveUp, Poly, Ring, gcd, in_parallel, largest_scale, monic_roots,
};

fn random(ring: Ring, rng: &mut Rng) -> Poly {
    let term = |rng: &mut Rng| {
        let coefficient = BigInt::from(rng.i64(1..9) * if rng.bool() { 1 } else { -1 })
            << [0, 0, 70][rng.usize(..3)];
        (
            coefficient,
            (0..ring.variables()).map(|_| rng.u64(..3)).collect(),
        )
    };
    let poly = ring.from_terms((0..rng.usize(1..5)).map(|_| term(rng)));
    if poly.is_zero() { ring.one() } else { poly }
}

fn triples() -> impl Iterator<Item = [Poly; 3]> {
    let mut rng = Rng::with_seed(1);
    (0..200).map(move |round| [(); 3].map(|()| random(Ring::new(round % 4), &mut rng)))
}

#[test]
fn division_gcd_and_square_root_recover_what_was_planted() {
    for [a, b, c] in triples() {
        assert_eq!((&a * &b).exact_div(&b), Some(a.clone()));
        assert_eq!(a.pow(2).sqrt(), Some(a.normal()));
        assert_eq!((a.pow(2) * 2).sqrt(), None);
        assert_eq!(gcd([&(&a * &c), &(&b * &c)]), (a.gcd(&b) * &c).normal());
    }
}

#[test]
fn the_factored_form_is_canonical() {
    for [a, b, c] in triples() {
        let product = &a * b.pow(2) * &c;
        let factored = product.factor();
        assert_eq!(factored.expand(), product);
        assert_eq!(factored, &(&c.factor() * &b.factor().pow(2)) * &a.factor());
        assert_eq!(
            factored,
            product.factor_through(&b.factor().irreducibles().collect::<Vec<_>>())
        );
    }
}

#[test]
fn the_roots_of_a_cubic_are_recovered() {
    for polys in triples().filter(|[a, ..]| a.ring().variables() > 0) {
        let [r, s, t] = polys.map(|poly| poly.coefficient(&[0]));
        let mut planted = vec![r.clone(), s.clone(), -&r - &s];
        planted.sort();
        planted.dedup();
        assert_eq!(
            monic_roots(
                &[
                    r.ring().zero(),
                    -(&r * &r + &r * &s + &s * &s),
                    &r * &s * (&r + &s)
                ],
                0
            ),
            planted
        );
        // x² + r·x + r² + t² + 1 has no real root.
        let rest = &t * &t + 1;
        assert_eq!(
            monic_roots(&[r.ring().zero(), rest.clone(), -(&r * &r + &rest) * &r], 0),
            [r]
        );
    }
}

#[test]
fn substitution_is_simultaneous_and_commutes_with_evaluation() {
    for [a, b, c] in triples().filter(|[a, ..]| a.ring().variables() == 3) {
        let (at, prime) = ([5, 77, 1234], (1 << 61) - 1);
        let moved = [b.value_mod(&at, prime), at[1], c.value_mod(&at, prime)];
        assert_eq!(
            a.substitute(&[(0, b.clone()), (2, c.clone())])
                .value_mod(&at, prime),
            a.value_mod(&moved, prime)
        );
        let fractions = [
            (0, Fraction::from(b.clone())),
            (2, Fraction::from(c.clone())),
        ];
        assert_eq!(
            Fraction::from(a.clone()).substitute(&fractions),
            Some(a.substitute(&[(0, b), (2, c)]).into())
        );
    }
}

#[test]
fn the_resultant_is_the_product_over_the_roots() {
    for polys in triples().filter(|[a, ..]| a.ring().variables() == 3) {
        let x = polys[0].ring().variable(0);
        let [r, s] = [1, 2].map(|index| polys[index].coefficient(&[0]));
        let (f, g) = ((&x - &r) * (&x - &s) * (&x - 1), &polys[0]);
        let expected = g.at(&[r]) * g.at(&[s]) * g.at(&[x.ring().one()]);
        assert_eq!(f.resultant(g, 0), expected);
    }
}

#[test]
fn what_would_abort_flint_is_refused() {
    let ring = Ring::new(2);
    let (x, y) = (ring.variable(0), ring.variable(1));
    assert_eq!(x.exact_div(&ring.zero()), None);
    assert_eq!(x.as_integer(), None);
    assert_eq!(ring.zero().factor().expand(), ring.zero());
    assert_eq!(Fraction::new(&x, &ring.zero()), None);
    assert!(std::panic::catch_unwind(|| ring.variable(2)).is_err());
    assert!(std::panic::catch_unwind(|| &x + Ring::new(3).variable(0)).is_err());
    let budget = Budget::of_terms(1000);
    assert_eq!(budget.run(|| x.pow(u64::MAX)), Err(GaveUp::TooLarge));
    assert_eq!(
        budget.run(|| ring.int(9).pow(u64::MAX)),
        Err(GaveUp::TooLarge)
    );
    assert_eq!(budget.run(|| (&x + &y + 1).pow(60)), Err(GaveUp::TooLarge));
    assert_eq!(
        budget.run(|| in_parallel(usize::MAX, &[2, 60, 3], |&n| (&x + &y + 1).pow(n))),
        Err(GaveUp::TooLarge)
    );
    assert_eq!(
        budget.run(|| (&x + &y + 1).pow(40)),
        Ok((&x + &y + 1).pow(40))
    );
}

#[test]
fn the_largest_scale_has_integer_and_polynomial_factors() {
    let ring = Ring::new(1);
    let t = ring.variable(0);
    let big = |digits: &str| ring.integer(&digits.parse().unwrap());
    let u = (&t + 1) * 12 * 1_000_003;
    let scale = largest_scale(&[
        (&(u.pow(4) * &t * 8 * 1_000_033), 4),
        (&(u.pow(6) * t.pow(6) * 1_000_033), 6),
    ]);
    assert_eq!((scale.value, scale.unfactored), (u, None));

    let hard = big("618970019642690137449562111") * big("162259276829213363391578010288127");
    let scale = largest_scale(&[(&hard.pow(5), 4), (&hard.pow(7), 6)]);
    assert_eq!(
        (scale.value, scale.unfactored),
        (hard.clone(), hard.as_integer())
    );
}

#[test]
fn long_products_in_many_variables_agree_with_their_values() {
    let (ring, mut rng) = (Ring::new(13), fastrand::Rng::with_seed(5));
    for (terms, degree) in [(150, 1), (700, 2), (300, 12)] {
        let mut random = || {
            ring.from_terms((0..terms).map(|_| {
                (
                    rng.i32(-99..99).into(),
                    (0..13).map(|_| rng.u64(..=degree)).collect(),
                )
            }))
        };
        let (a, b) = (random(), random());
        let (product, at) = (&a * &b, (0..13).map(|_| rng.u64(..)).collect::<Vec<_>>());
        let modulus = 1_000_000_007;
        assert_eq!(
            product.value_mod(&at, modulus),
            a.value_mod(&at, modulus) * b.value_mod(&at, modulus) % modulus
        );
        let term = ring.monomial(&[1, 0, 3]) * -6;
        assert_eq!(&product * &term / &term, product);
        assert_eq!(product.exact_div(&term), None);
        assert_eq!(product / &a, b);
        assert_eq!(ring.polynomial(&a.coefficients_in(7), 7), a);
    }
}
