//! Torsion from division polynomials, which needs no factoring of the discriminant.

use nagell_poly::projective::coordinates;
use nagell_poly::{Fraction, Poly, primes};
use num_integer::Integer;

use crate::curve::Weierstrass;

/// Over parameters, points of order 3 and 4 are looked for only on a model this short.
const SHORT_MODEL: usize = 60;

/// Points that generate the torsion group: all of it for a numeric curve.
pub fn torsion_generators(model: &Weierstrass, is_numeric: bool) -> Vec<[Fraction; 2]> {
    let ([x], ring) = (coordinates(model.ring()), model.ring());
    let [b2, b4, b6] = model.b();
    let square = ((&x * 4 + &b2) * &x + &b4 * 2) * &x + &b6;
    let bound = order_bound(model);
    let largest = if is_numeric {
        9
    } else if nagell_poly::projective::linear::terms(&model.a) <= SHORT_MODEL {
        4
    } else {
        2
    };
    let mut points = Vec::new();
    // The prime powers that Mazur's theorem allows.
    for order in [2, 3, 4, 5, 7, 8, 9]
        .into_iter()
        .filter(|&n| n <= largest && bound.is_multiple_of(n))
    {
        let polynomial = if order == 2 {
            square.clone()
        } else {
            division(order, &x, &[&b2, &b4, &b6], &square)
        };
        for (abscissa, _) in polynomial.roots(0) {
            let at = |poly: Poly| Fraction::from(poly).substitute(&[(0, abscissa.clone())]);
            let ordinate = at(square.clone()).and_then(|value| {
                let eta = Fraction::new(&value.numerator().sqrt()?, &value.denominator().sqrt()?)?;
                (&eta - &at(&model.a[0] * &x + &model.a[2])?).checked_div(&ring.int(2).into())
            });
            points.extend(ordinate.map(|y| [abscissa, y]));
        }
    }
    points
}

/// A multiple of the order of the torsion group, which injects into each good reduction.
fn order_bound(model: &Weierstrass) -> u64 {
    let (b, invariants) = (model.b(), model.invariants());
    let mut rng = fastrand::Rng::with_seed(5);
    let primes = primes(5).take_while(|&p| p < 200);
    primes.fold(0, |bound: u64, p| {
        let at: Vec<u64> = (0..model.ring().variables())
            .map(|_| rng.u64(..p))
            .collect();
        let [b2, b4, b6, c4, c6] =
            [&b[0], &b[1], &b[2], &invariants.c4, &invariants.c6].map(|v| v.value_mod(&at, p));
        if c4.pow(3) % p == c6.pow(2) % p {
            return bound;
        }
        let mut square_roots = vec![0; p as usize];
        (0..p).for_each(|y| square_roots[(y * y % p) as usize] += 1);
        let count: u64 = (0..p)
            .map(|x| square_roots[((((4 * x + b2) * x + 2 * b4) * x + b6) % p) as usize])
            .sum();
        bound.gcd(&(count + 1))
    })
}

/// ψₙ for odd n, and ψₙ/ψ₂ for even n; `square` is ψ₂².
fn division(n: u64, x: &Poly, b: &[&Poly; 3], square: &Poly) -> Poly {
    let [b2, b4, b6] = *b;
    let horner = |coefficients: &[Poly]| {
        coefficients
            .iter()
            .fold(x.ring().zero(), |sum, c| sum * x + c)
    };
    let b8 = || (b2 * b6 - b4.pow(2)) / 4;
    let (f, m) = (|k: u64| division(k, x, b, square), n / 2);
    match n {
        1 | 2 => x.ring().one(),
        3 => horner(&[x.ring().int(3), b2.clone(), b4 * 3, b6 * 3, b8()]),
        4 => horner(&[
            x.ring().int(2),
            b2.clone(),
            b4 * 5,
            b6 * 10,
            b8() * 10,
            b2 * b8() - b4 * b6,
            b4 * b8() - b6 * b6,
        ]),
        _ if n.is_multiple_of(2) => {
            (f(m + 2) * f(m - 1).pow(2) - f(m - 2) * f(m + 1).pow(2)) * f(m)
        }
        _ if m.is_multiple_of(2) => {
            square.pow(2) * f(m + 2) * f(m).pow(3) - f(m - 1) * f(m + 1).pow(3)
        }
        _ => f(m + 2) * f(m).pow(3) - square.pow(2) * f(m - 1) * f(m + 1).pow(3),
    }
}
