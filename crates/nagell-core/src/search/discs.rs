//! The points of a cubic or a pair up to a height, in a time that is linear in it at most.
//!
//! The rational points that reduce to one point modulo p lie on a p-adic arc x(t), with p | t. So they lie in the
//! lattice that x(0), x(p), … span modulo pⁿ⁻¹, whose index is p³ for a cubic and p⁶ for a pair. With p near the height,
//! or its power 2/3, few of its vectors are short enough to try (N. Elkies, ANTS IV, 2000).

use nagell_poly::{Dense, Field, Poly, Residue, Ring, charge, in_parallel, primes, unmetered};

use super::root_test::projections;
use super::short_vectors::{Lattice, Vector, plus_multiple};
use crate::genus_one::Smooth;
use crate::geometry::linear::{gradient, is_zero};
use crate::geometry::{Point, compose, points_with, subsets};

/// A line of the lattice with more candidates than this is not tried point by point: the equations are solved on it.
const TRIED: i64 = 2000;
const STRIP: u64 = 512;

/// A form with its coefficients modulo some number.
struct ReducedForm(Vec<([u64; 4], Residue)>);

impl ReducedForm {
    fn new(poly: &Poly, modulus: u64) -> Self {
        let reduced = |c: &Poly| {
            Residue::new(
                c.value_mod(&vec![0; c.ring().variables()], modulus),
                modulus,
            )
        };
        ReducedForm(
            poly.collect::<4>()
                .iter()
                .map(|(exponents, c)| (*exponents, reduced(c)))
                .collect(),
        )
    }

    /// The values of the terms at a point, with the coordinate `free` left out. Each comes with its exponent in that
    /// coordinate.
    fn terms<'a>(
        &'a self,
        point: &'a [Residue],
        free: usize,
    ) -> impl Iterator<Item = (usize, Residue)> + 'a {
        self.0.iter().map(move |(exponents, c)| {
            let factors = point
                .iter()
                .zip(exponents)
                .enumerate()
                .filter(|(index, _)| *index != free);
            let value = factors.fold(*c, |term, (_, (&x, &n))| {
                (0..n).fold(term, |term, _| term * x)
            });
            (exponents.get(free).map_or(0, |&n| n as usize), value)
        })
    }

    fn at(&self, point: &[Residue]) -> Residue {
        self.terms(point, usize::MAX)
            .fold(point[0].int(0), |sum, (_, term)| sum + term)
    }

    /// The form as a polynomial in one coordinate, when the coordinates before it have the values `point`.
    fn over(&self, point: &[Residue]) -> Dense<Residue> {
        let mut coefficients = vec![point[0].int(0); 5];
        self.terms(point, point.len())
            .for_each(|(power, term)| coefficients[power] = coefficients[power] + term);
        Dense::new(coefficients)
    }
}

struct Discs<'a> {
    equations: &'a [Poly],
    height: u64,
    p: u64,
    /// The modulus pⁿ⁻¹ of the lattices.
    modulus: u64,
    /// The equations modulo p, modulo `modulus`, and modulo an unrelated prime.
    forms: [Vec<ReducedForm>; 3],
    gradients: Vec<Vec<ReducedForm>>,
    /// The projection of the curve modulo p to its first three coordinates.
    projection: ReducedForm,
}

/// The points of a curve over ℚ whose coordinates are no larger than `height`.
pub(crate) fn points_up_to(smooth: &Smooth, height: u64) -> Vec<Point> {
    let (equations, n, ring) = (smooth.equations(), smooth.coordinates(), smooth.ring());
    let discriminant = smooth.invariants().0.discriminant().leading_coefficient();
    let least = if n == 3 {
        height / 2
    } else {
        ((height as f64).powf(2.0 / 3.0) as u64).min(1 << 20)
    };
    let is_good = |p: &u64| (&discriminant % p).bits() > 0;
    let p = primes(least.max(100))
        .find(is_good)
        .expect("few primes are bad");

    let field = Ring::over(Some(&p.into()), ring.coordinates(), ring.parameters().len());
    let (reduced, modulus): (Vec<Poly>, _) = (
        equations.iter().map(|e| e.in_ring(field)).collect(),
        p.pow(n as u32 - 1),
    );
    let discs = Discs {
        forms: [p, modulus, Residue::prime_near(0)]
            .map(|m| equations.iter().map(|e| ReducedForm::new(e, m)).collect()),
        gradients: equations
            .iter()
            .map(|e| {
                gradient(e, n)
                    .iter()
                    .map(|d| ReducedForm::new(d, p))
                    .collect()
            })
            .collect(),
        projection: ReducedForm::new(&projections(&reduced, 0, 1)[0], p),
        equations,
        height,
        p,
        modulus,
    };
    let ratios = |&start: &u64| {
        charge(0);
        let ratio = |t: u64| if t < p { [t, 1] } else { [1, 0] }.map(|c| Residue::new(c, p));
        let centres =
            (start..(start + STRIP).min(p + 1)).flat_map(|t| discs.centres_over(ratio(t)));
        unmetered(|| {
            centres
                .flat_map(|centre| discs.points_near(&centre))
                .collect::<Vec<_>>()
        })
    };
    let mut points = in_parallel(
        usize::MAX,
        &(0..=p).step_by(STRIP as usize).collect::<Vec<_>>(),
        ratios,
    )
    .concat();

    // The points modulo p that remain have 0 for both of their first two coordinates.
    let axis = Some(Point::axis(field, n, n - 1)).filter(|axis| is_zero(&compose(&reduced, axis)));
    let others = if n == 4 {
        points_with(
            &reduced,
            n,
            &[(0, field.zero()), (1, field.zero()), (2, field.one())],
        )
    } else {
        Vec::new()
    };
    for centre in others.into_iter().chain(axis) {
        let values = centre
            .iter()
            .map(|c| Residue::new(c.value_mod(&vec![0; field.variables()], p), p));
        points.extend(discs.points_near(&values.collect::<Vec<_>>()));
    }
    points
}

impl Discs<'_> {
    /// The points modulo p with these first two coordinates.
    fn centres_over(&self, ratio: [Residue; 2]) -> Vec<Vec<Residue>> {
        let planar = self
            .projection
            .over(&ratio)
            .roots()
            .into_iter()
            .map(|x| vec![ratio[0], ratio[1], x]);
        let [first, second] = &self.forms[0][..] else {
            return planar.collect();
        };
        let lifts = |point: Vec<Residue>| {
            let roots = first.over(&point).gcd(&second.over(&point)).roots();
            roots.into_iter().map(move |x| [&point[..], &[x]].concat())
        };
        planar.flat_map(lifts).collect()
    }

    /// A lattice that contains every rational point whose reduction modulo p is `centre`.
    fn lattice(&self, centre: &[Residue]) -> Lattice {
        let (n, p, modulus) = (centre.len(), self.p, self.modulus);
        let pivot = centre
            .iter()
            .position(|c| !c.is_zero())
            .expect("a point is not zero");
        let scale = centre[pivot].inverse().expect("it is not zero");
        let centre: Vec<Residue> = centre.iter().map(|&c| c * scale).collect();
        let slopes: Vec<Vec<Residue>> = self
            .gradients
            .iter()
            .map(|row| row.iter().map(|d| d.at(&centre)).collect())
            .collect();

        // Choose the coordinates that the equations determine, and invert their Jacobian matrix. The remaining
        // coordinate is the parameter t of the arc.
        let inverse = |fixed: Vec<usize>| {
            let matrix = match (&slopes[..], &fixed[..]) {
                ([f, g], &[i, j]) => {
                    let scale = (f[i] * g[j] - f[j] * g[i]).inverse()?;
                    [[g[j], -f[j]], [-g[i], f[i]]]
                        .map(|row| row.map(|entry| entry * scale).to_vec())
                        .to_vec()
                }
                _ => vec![vec![slopes[0][fixed[0]].inverse()?]],
            };
            Some((fixed, matrix))
        };
        let mut choices = subsets(n, n - 2)
            .into_iter()
            .filter(|fixed| !fixed.contains(&pivot));
        let (fixed, matrix) = choices
            .find_map(inverse)
            .expect("the curve is smooth modulo p");
        let free = (0..n)
            .find(|index| *index != pivot && !fixed.contains(index))
            .expect("one is left");

        let wide = |c: Residue| Residue::new(c.value(), modulus);
        let arc = |t: u64| -> Vector {
            let mut point: Vec<Residue> = centre.iter().copied().map(wide).collect();
            point[free] = point[free] + Residue::new(t * p, modulus);
            for _ in 2..n {
                let errors: Vec<Residue> =
                    self.forms[1].iter().map(|form| form.at(&point)).collect();
                for (&index, row) in fixed.iter().zip(&matrix) {
                    point[index] = row
                        .iter()
                        .zip(&errors)
                        .fold(point[index], |value, (&entry, &error)| {
                            value - wide(entry) * error
                        });
                }
            }
            std::array::from_fn(|index| point.get(index).map_or(0, |c| c.value().into()))
        };
        let (start, modulus) = (arc(0), i128::from(modulus));
        let reduced = |vector: Vector| vector.map(|entry| entry.rem_euclid(modulus));
        let step = reduced(plus_multiple(arc(1), -1, &start));
        let (mut basis, mut last) = (vec![start, step], fixed[0]);
        if n == 4 {
            // The second difference of the arc is p² times a vector that is not 0 modulo p. Rescale it so that one
            // entry is exactly p².
            let bend = reduced(plus_multiple(plus_multiple(arc(2), -2, &step), -1, &start));
            let place = usize::from(bend[fixed[0]] == 0);
            let unit = Residue::new((bend[fixed[place]] / i128::from(p * p)) as u64, p)
                .inverse()
                .expect("no line meets the curve thrice");
            basis.push(reduced(plus_multiple([0; 4], unit.value().into(), &bend)));
            last = fixed[1 - place];
        }
        basis.push(std::array::from_fn(
            |index| if index == last { modulus } else { 0 },
        ));
        Lattice::new(basis)
    }

    fn points_near(&self, centre: &[Residue]) -> Vec<Point> {
        let (lattice, n, ring) = (self.lattice(centre), centre.len(), self.equations[0].ring());
        let (shortest, one) = (lattice.basis[0], self.forms[2][0].0[0].1.int(1));
        let exact = |vector: &Vector| {
            vector[..n]
                .iter()
                .map(|&c| ring.integer(&c.into()))
                .collect::<Vec<_>>()
        };
        let is_low = |point: &Point| {
            point
                .iter()
                .all(|c| *c.leading_coefficient().magnitude() <= self.height.into())
        };
        let mut found = Vec::new();
        lattice.lines(
            1.001 * n as f64 * (self.height as f64).powi(2),
            &mut |vector, range| {
                if range.end() - range.start() > TRIED {
                    let line: Vec<Poly> = exact(&vector)
                        .iter()
                        .zip(exact(&shortest))
                        .map(|(v, b)| v + b * ring.variable(0))
                        .collect();
                    let common = compose(self.equations, &line)
                        .iter()
                        .fold(ring.zero(), |common, value| common.gcd(value));
                    let at = |k: nagell_poly::Fraction| {
                        exact(&vector)
                            .iter()
                            .zip(exact(&shortest))
                            .map(|(v, b)| v * k.denominator() + b * k.numerator())
                            .collect()
                    };
                    return found.extend(common.roots(0).into_iter().map(|(k, _)| at(k)));
                }
                let candidates = range.map(|k| plus_multiple(vector, k.into(), &shortest));
                let passes = |vector: &Vector| {
                    vector
                        .iter()
                        .all(|c| c.unsigned_abs() <= self.height.into())
                        && self.forms[2][0]
                            .at(&vector.map(|c| one.int(c as i64)))
                            .is_zero()
                };
                found.extend(candidates.filter(passes).map(|vector| exact(&vector)));
            },
        );
        found.retain(|point| is_zero(&compose(self.equations, point)));
        found
            .iter()
            .map(|point| Point::reduced(point))
            .filter(is_low)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::geometry::monomials_of_degree;
    use crate::search::height_sieve::{FibreShape, sieved};

    #[test]
    fn they_are_the_points_that_the_sieve_finds() {
        let (ring, mut rng, mut found) = (Ring::over(None, 4, 0), fastrand::Rng::with_seed(1), 0);
        for (n, height) in [(3, 1500), (4, 1500), (3, 150), (4, 5000)]
            .into_iter()
            .cycle()
            .take(40)
        {
            // Without pure powers, the curve holds each coordinate point, and so has many.
            let monomials = monomials_of_degree(n, 6 - n as u64)
                .into_iter()
                .filter(|e| !e.contains(&(6 - n as u64)));
            let mut form =
                || ring.from_terms(monomials.clone().map(|e| (rng.i64(-4..=4).into(), e)));
            let equations: Vec<Poly> = (2..n).map(|_| form()).collect();
            let smooth = Smooth::of(&equations);
            if equations.iter().any(Poly::is_zero) || smooth.invariants().0.is_singular() {
                continue;
            }
            let solve = |(s, t): (i64, i64)| {
                points_with(&equations, n, &[(0, ring.int(s)), (1, ring.int(t))])
            };
            let is_seen = |point: &Point| {
                !is_zero(&point[..1])
                    && !point[1].is_zero()
                    && point
                        .iter()
                        .all(|c| *c.leading_coefficient().magnitude() <= height.into())
            };
            let by_sieve = sieved(FibreShape::roots(&equations, 0, 1), 0, height)
                .into_iter()
                .flat_map(solve);
            let expected: BTreeSet<Point> = by_sieve.filter(is_seen).collect();
            assert_eq!(
                points_up_to(&smooth, height)
                    .into_iter()
                    .filter(is_seen)
                    .collect::<BTreeSet<_>>(),
                expected
            );
            found += expected.len();
        }
        assert!(found > 400, "{found}");
    }
}
