//! A lower bound on the canonical height of the points of infinite order that reduce to a smooth point at every prime.
//!
//! On the minimal model, the height of such a point is its local height at infinity plus the logarithm of the denominator
//! of x. Three arguments bound it from below. The first needs a large discriminant, the second is weak but always applies, and
//! the third needs a short search.

use nagell_elliptic::Weierstrass;
use nagell_elliptic::rational::NeronTate;
use nagell_poly::{BigInt, Fraction, Interval, charge};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

const BITS: u64 = 64;
/// At most this many intervals of the real line are looked at.
const MOST_CELLS: usize = 2000;
/// The search goes up to the naive height α plus the first of these numbers for which that sum is below the second.
const SEARCHES: [(i64, i64); 3] = [(3, 7), (1, 9), (1, 11)];
/// No point over ℚ has a greater finite order (Mazur).
const LARGEST_ORDER: u32 = 12;

/// A bound on log(1/|q|), where q is the nome of a reduced basis of the periods. The q-expansion of j gives
/// 1/|q| ≤ |j| + 2079 (Bilu, Masser and Zannier, Math. Proc. Cambridge Philos. Soc. 154, 2013, lemma 1).
pub(crate) fn log_inverse_nome(model: &Weierstrass) -> Interval {
    (Interval::fraction(&model.j(), BITS).abs() + 2079).log()
}

fn log_discriminant(model: &Weierstrass) -> Interval {
    Interval::integer(&model.discriminant().leading_coefficient().abs(), BITS).log()
}

/// The bound from Néron's formula for the local height. It is positive if |Δ| is above about 15,000.
///
/// Write the point as u = q^t·(a number of size 1), with 0 ≤ t ≤ ½ and |q| < 0.0044. That formula (Silverman, Advanced Topics
/// in the Arithmetic of Elliptic Curves, VI.3.4 and VI.4.1) gives ĥ ≥ Q·B₂(t) + d. Here B₂ is the Bernoulli polynomial, Q is
/// log(1/|q|), and d = ⅙·log|Δ| − 1.6 allows for the factors 1 − qⁿu. Since B₂ ≥ −1/12, we have ĥ ≥ d − Q/12.
///
/// For a large j that is negative, and the multiples of the point help, as in Hindry and Silverman, Invent. Math. 93
/// (1988). The Fourier coefficients of B₂ are positive, so Σ (K + 1 − k)·B₂(kt) ≥ −(K + 1)/12 over k = 1, …, K. Adding the
/// inequalities for the multiples with these weights gives ĥ ≥ (6Kd − Q)/(K(K + 1)(K + 2)).
pub(super) fn by_local_height(minimal: &Weierstrass) -> Option<Interval> {
    let d = log_discriminant(minimal) / 6 - Interval::small(8, BITS) / 5;
    let q = log_inverse_nome(minimal);
    // Any K is valid, and this K is about the best.
    let k = d.int(
        (&q / &d / 4)
            .ceiling()?
            .to_i64()
            .filter(|_| d.is_positive())?,
    );
    let by_multiples = (&d * &k * 6 - &q) / (&k * (&k + 1) * (&k + 2));
    Some((d - q / 12).max(&by_multiples)).filter(Interval::is_positive)
}

/// The bound from the same formula, at a multiple of the point that is near the origin. It is positive for every curve.
///
/// The points with |t| ≤ 1/10 and |arg u| ≤ π/6 fill a thirtieth of the torus. So two of the translates of that region by
/// 0, P, …, 30P meet, and some kP with 1 ≤ k ≤ 30 has |t| ≤ 1/5 and |arg u| ≤ π/3. There B₂(t) > 0 and |1 − u| ≤ 1, and the other
/// factors take less than 1/25. So 30²·ĥ(P) ≥ ĥ(kP) ≥ ⅙·log|Δ| − 1/25.
pub(super) fn by_near_multiple(minimal: &Weierstrass) -> Interval {
    const LARGEST_MULTIPLE: i64 = 30;
    let of_multiple = log_discriminant(minimal) / 6 - Interval::small(1, BITS) / 25;
    of_multiple / LARGEST_MULTIPLE.pow(2)
}

/// The bound from a search, by the method of Siksek (Rocky Mountain J. Math. 25, 1995), unless that search is too long.
///
/// Doubling such a point cancels nothing, so its naive height is at most ĥ + α: see [`naive_excess`]. The points of naive
/// height up to X are looked at one by one, and all others have ĥ ≥ X − α.
pub(super) fn by_search(minimal: &Weierstrass) -> Option<Interval> {
    let height = NeronTate::new(minimal);
    let [top, bottom] = height.doubling();
    let excess = naive_excess(&top, &bottom)?;
    let is_short = |(gain, most): &(i64, i64)| (&excess + *gain).is_below(&excess.int(*most));
    let (gain, _) = SEARCHES.into_iter().find(is_short)?;
    let (ring, mut least) = (minimal.ring(), excess.int(gain));
    for (x, z) in small_abscissas(&bottom, (excess + gain).exp().ceiling()?.to_i64()?)? {
        let doubled = |form: &[BigInt]| {
            form.iter()
                .zip(0..)
                .map(|(c, n)| c * BigInt::from(x).pow(n) * BigInt::from(z).pow(4 - n))
                .sum::<BigInt>()
        };
        if !doubled(&top).gcd(&doubled(&bottom)).is_one() {
            continue;
        }
        let point = minimal
            .points_over(&Fraction::new(&ring.int(x), &ring.int(z))?)
            .pop()?;
        let own = height.enclosure(&point);
        if own.is_positive() || minimal.group().order_up_to(&point, LARGEST_ORDER).is_none() {
            least = least.min(&own);
        }
    }
    Some(least).filter(Interval::is_positive)
}

/// The abscissas x/z, in lowest terms, of the rational points with |x| and z at most `bound`. `cubic` is the right side of
/// the curve η² = f(x). There is no list if its coefficients are too large.
fn small_abscissas(cubic: &[BigInt], bound: i64) -> Option<Vec<(i64, i64)>> {
    /// Bit n is set if n is a square modulo 64.
    const SQUARES: u64 = 0x0202_0212_0203_0213;
    let words: Vec<i128> = cubic
        .iter()
        .map(|c| c.to_i64().map(i128::from))
        .collect::<Option<_>>()?;
    let mut found = Vec::new();
    // The denominator of an abscissa is a square.
    for z in (1..=bound.isqrt()).map(|root| root * root) {
        charge(20 * bound as u64);
        let [c0, c1, c2, c3] = [0, 1, 2, 3].map(|n| words[n] * i128::from(z).pow(3 - n as u32));
        for x in -bound..=bound {
            let wide = i128::from(x);
            let value = ((c3 * wide + c2) * wide + c1) * wide + c0;
            if value >= 0
                && SQUARES >> (value % 64) & 1 == 1
                && value.isqrt().pow(2) == value
                && x.gcd(&z) == 1
            {
                found.push((x, z));
            }
        }
    }
    Some(found)
}

/// A bound α on −⅓·log(max(|p|, |f|)/max(1, |x|)⁴) over the real points, where x(2P) = p/f. Each doubling multiplies the
/// naive height by 4 and takes at most 3α from it, and over all doublings those losses add up to α.
fn naive_excess(top: &[BigInt], bottom: &[BigInt]) -> Option<Interval> {
    // Where |x| ≥ 1, the reversed forms are taken at 1/x.
    let reversed = |form: &[BigInt]| form.iter().rev().cloned().collect::<Vec<_>>();
    let inside = least_size(top, bottom)?;
    let outside = least_size(&reversed(top), &reversed(bottom))?;
    Some((-inside.min(&outside).log() / 3).upper())
}

/// A positive lower bound, which is at most 1, on max(|p|, |f|) where −1 ≤ x ≤ 1 and f ≥ 0.
fn least_size(top: &[BigInt], bottom: &[BigInt]) -> Option<Interval> {
    let derivative = |form: &[BigInt]| {
        form.iter()
            .zip(0..)
            .skip(1)
            .map(|(c, n): (_, u32)| c * n)
            .collect::<Vec<_>>()
    };
    let (forms, slopes) = ([top, bottom], [derivative(top), derivative(bottom)]);
    let one = Interval::small(1, 2 * BITS);
    let (mut least, mut cells) = (one.clone(), vec![one.hull(&-&one)]);
    for _ in 0..MOST_CELLS {
        let Some(cell) = cells.pop() else {
            return Some(least);
        };
        // The mean value theorem gives the range of each form on the cell.
        let middle = cell.middle();
        let values = forms.map(|form| middle.polynomial(form));
        let [p, f] = [0, 1].map(|i| &values[i] + cell.polynomial(&slopes[i]) * (&cell - &middle));
        let (size, at_middle) = (
            p.abs().max(&f.abs()).lower(),
            values[0].abs().max(&values[1].abs()),
        );
        if f.is_negative() {
            continue;
        } else if at_middle.min(&least).is_below(&(&size * 2)) {
            least = least.min(&size);
        } else {
            cells.extend([cell.lower().hull(&middle), middle.hull(&cell.upper())]);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use nagell_elliptic::rational::bad_primes;
    use nagell_poly::{Effort, Ring};

    use super::super::minimal::MinimalModel;
    use super::*;

    #[test]
    fn no_bound_is_above_the_height_of_a_point_with_good_reduction() {
        let (ring, mut rng) = (Ring::over(None, 4, 0), fastrand::Rng::with_seed(30));
        let mut compared = [0, 0, 0];
        for size in (0..600).map(|n| 1i64 << (1 + n % 15)) {
            // The point (0, 0) is smooth at every prime if a3 and a4 are coprime. A large a1 or a2 makes j large.
            let [a1, a2, a3, a4] = [(); 4].map(|_| rng.i64(-size..=size) >> rng.u32(..12));
            let model = Weierstrass {
                a: [a1, a2, a3, a4, 0].map(|a| ring.int(a)),
            };
            let origin = Some([0, 0].map(|c| ring.int(c).into()));
            if a3.gcd(&a4) != 1
                || model.is_singular()
                || model.group().order_up_to(&origin, LARGEST_ORDER).is_some()
            {
                continue;
            }
            let minimal = MinimalModel::new(&model, &bad_primes(&model, Effort::Thorough).0).model;
            if minimal.discriminant() != model.discriminant() {
                continue;
            }
            let height = NeronTate::new(&model).enclosure(&origin);
            for (count, bound) in compared.iter_mut().zip([
                by_local_height(&minimal),
                Some(by_near_multiple(&minimal)),
                by_search(&minimal),
            ]) {
                *count += usize::from(bound.is_some());
                assert!(
                    !bound.is_some_and(|bound| height.is_below(&bound)),
                    "{:?}",
                    model.a
                );
            }
        }
        assert!(compared.iter().all(|&count| count > 100), "{compared:?}");
    }
}
