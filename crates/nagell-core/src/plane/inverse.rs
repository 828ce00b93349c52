//! The map from a Weierstrass model back to a curve, from the power series of the curve's coordinates u₀ … uᵣ.
//!
//! A chart of degree e is given by a function C with a pole of order at most 3e at infinity, all of whose multiples
//! C·uᵢ/uₖ are such functions too. This is a linear condition on C. By the Riemann–Roch theorem, a curve of degree d
//! has 3e − d independent charts, or one chart if 3e = d.

use nagell_elliptic::{Weierstrass, WeierstrassIsomorphism, translation};
use nagell_poly::{Dense, Echelon, Field, Fraction, Poly, Scalars, Specialisation, interpolate};

use super::germ::{Local, with_enough_precision};
use super::{Branch, Germ, PlaneModel, form};
use crate::geometry::Chart;
use crate::geometry::at_values::solve;

/// How the model that the series give is related to the one that is wanted.
pub(crate) enum Target<'a> {
    /// The differential adjoint·dx/F_y has the model's invariants, scaled by this u.
    Differential {
        form: &'a Poly,
        adjoint: &'a Poly,
        u: &'a Fraction,
    },
    /// The two models are related by this isomorphism.
    WeierstrassIsomorphism(&'a WeierstrassIsomorphism),
}

/// The linear combinations C of a basis whose multiples all lie in the span of the `targets`.
///
/// Each entry of `multiples` lists the multiples of one member of the basis. For each solution C, the result has the
/// coordinates of C's multiples on the targets, followed by the coordinates of C.
pub(super) fn with_multiples_in<F: Field>(
    targets: &[Vec<F>],
    multiples: &[Vec<Vec<F>>],
) -> Vec<Vec<F>> {
    let (length, zero) = (targets[0].len(), targets[0][0].int(0));
    let unit = |index: usize, n: usize| {
        (0..n)
            .map(|other| zero.int((other == index).into()))
            .collect::<Vec<_>>()
    };
    let mut span = Echelon::new(length);
    for (index, target) in targets.iter().enumerate() {
        span.insert([target.clone(), unit(index, targets.len())].concat());
    }
    let reduce = |multiple: &Vec<F>| {
        span.reduce([multiple.clone(), vec![zero.clone(); targets.len()]].concat())
    };
    let reduced: Vec<Vec<Vec<F>>> = multiples
        .iter()
        .map(|all| all.iter().map(reduce).collect())
        .collect();
    // Most entries are 0 in every remainder, and are dropped to save work.
    let live: Vec<usize> = (0..length)
        .filter(|&entry| reduced.iter().flatten().any(|rest| !rest[entry].is_zero()))
        .collect();
    let mut conditions = Echelon::new(live.len() * multiples[0].len());
    let solution = |(index, all): (usize, &Vec<Vec<F>>)| {
        let left = all
            .iter()
            .flat_map(|rest| live.iter().map(|&entry| rest[entry].clone()));
        conditions.insert(left.chain(unit(index, multiples.len())).collect())
    };
    let with_multiples = |c: Vec<F>| {
        let mut sums = vec![vec![zero.clone(); targets.len()]; multiples[0].len()];
        for (weight, all) in c.iter().zip(&reduced) {
            sums.iter_mut()
                .zip(all)
                .for_each(|(sum, rest)| F::add_multiple(sum, &weight.negated(), &rest[length..]));
        }
        [sums.concat(), c].concat()
    };
    reduced
        .iter()
        .enumerate()
        .filter_map(solution)
        .map(with_multiples)
        .collect()
}

/// The monomials of degree e that X³ does not divide, by the order of their poles.
fn monomials(e: u64) -> Vec<Vec<u64>> {
    let mut all: Vec<Vec<u64>> = (0..=e.min(2))
        .flat_map(|i| (0..=e - i).map(move |j| vec![i, j, e - i - j]))
        .collect();
    all.sort_by_key(|exponents| 2 * exponents[0] + 3 * exponents[1]);
    all
}

/// The map back that sends infinity to a branch.
pub(crate) struct Inverse<'a> {
    pub plane: &'a PlaneModel,
    /// The polynomials on which the plane model and the target depend.
    pub data: Vec<&'a Poly>,
    pub branch: &'a Branch,
    /// The map from the plane model to the user's curve.
    pub to_curve: &'a Chart,
    /// An upper bound on the degree of the curve.
    pub degree: usize,
    pub model: &'a Weierstrass,
    pub target: Target<'a>,
}

impl Inverse<'_> {
    fn vectors<S: Scalars>(&self, scalars: &S) -> Option<Vec<Vec<S::Value>>> {
        let (sections, needed) = (self.plane.sections(scalars), 2 * self.degree + 7);
        with_enough_precision(needed + sections.len() + 4, |precision| {
            let germ = Germ::of_branch(scalars, self.branch, precision)?;
            let (u, known) = germ.through(scalars, self.to_curve)?;
            let local = germ
                .weierstrass(&sections)
                .filter(|local| local.precision.min(known) >= needed)?;
            charts(
                &u,
                &on_model(scalars, &germ, local, self.model, &self.target)?,
                self.degree,
            )
        })
    }

    /// The charts of the least degree, and also the charts of the next degree if the least degree has only one.
    ///
    /// Each chart comes with its pivot, a polynomial in the parameters. The charts of one degree stay independent
    /// wherever none of their pivots vanishes.
    pub fn charts(&self) -> Option<Vec<(Chart, Poly)>> {
        let scalars: Vec<&Poly> = match &self.target {
            Target::Differential { u, .. } => vec![u.numerator(), u.denominator()],
            Target::WeierstrassIsomorphism(change) => change
                .urst
                .iter()
                .flat_map(|c| [c.numerator(), c.denominator()])
                .collect(),
        };
        let own = [&self.branch.equation]
            .into_iter()
            .chain(self.branch.plane.iter())
            .chain(self.to_curve.iter())
            .chain(&self.model.a);
        let data: Vec<&Poly> = self
            .data
            .iter()
            .copied()
            .chain(own)
            .chain(scalars)
            .collect();
        let chart = |vector: &Vec<Poly>| {
            let size = vector.len() / (self.to_curve.len() + 1);
            let (forms, own) = vector.split_at(vector.len() - size);
            let pivot = own.iter().rfind(|entry| !entry.is_zero()).cloned();
            Some((
                forms
                    .chunks(size)
                    .map(|coefficients| form(&monomials(size as u64 / 3), coefficients))
                    .collect(),
                pivot?,
            ))
        };
        solve!(&data, |scalars| self.vectors(scalars))?
            .iter()
            .map(chart)
            .collect()
    }

    /// A cheap estimate of the charts' length. In characteristic 0 it is their number of bits when the parameters are
    /// fixed integers, which grows with their degrees. Modulo a prime it is their degree along one curve in the space
    /// of the parameters.
    pub fn weight(&self) -> Option<u64> {
        let ring = self.model.ring();
        if ring.modulus().is_some() {
            let first = ring.parameters().next()?;
            let on_curve = |at: &Specialisation| {
                let t = at.value(&ring.variable(first));
                let others = ring.parameters().skip(1).zip(2..);
                self.vectors(&others.fold(at.clone(), |at, (index, n)| {
                    at.with(
                        index,
                        t.power(2)
                            .plus(&t.times(&t.int(n * n)))
                            .plus(&t.int(n * n * n - 1)),
                    )
                }))
            };
            return Some(
                interpolate(ring, &[first], 0, &on_curve)?
                    .iter()
                    .flatten()
                    .map(Poly::total_degree)
                    .sum(),
            );
        }
        let at_integers = |at: &Specialisation| {
            let fixed = ring.parameters().fold(at.clone(), |at, index| {
                at.with(index, at.one().int(1009 + 367 * (index * index) as i64))
            });
            self.vectors(&fixed)
        };
        Some(
            interpolate(ring, &[], 0, &at_integers)?
                .iter()
                .flatten()
                .map(Poly::coefficient_bits)
                .sum(),
        )
    }
}

/// The series t²·x and t³·y of the wanted model.
fn on_model<S: Scalars>(
    scalars: &S,
    germ: &Germ<S::Value>,
    local: Local<S::Value>,
    model: &Weierstrass,
    target: &Target,
) -> Option<[Dense<S::Value>; 2]> {
    let value = |fraction: &Fraction| {
        scalars
            .value(fraction.numerator())
            .over(&scalars.value(fraction.denominator()))
    };
    let [u, r, s, t] = match target {
        Target::Differential { form, adjoint, u } => {
            let u = germ.differential(scalars, form, adjoint)?.times(&value(u)?);
            let [r, s, t] =
                translation(&local.a, &model.a.each_ref().map(|a| scalars.value(a)), &u);
            [u, r, s, t]
        }
        Target::WeierstrassIsomorphism(change) => change
            .urst
            .iter()
            .map(value)
            .collect::<Option<Vec<_>>>()?
            .try_into()
            .ok()?,
    };
    let x = &local.x - &Dense::term(r, 2);
    let y = &(&local.y - &(&x * &Dense::term(s, 1))) - &Dense::term(t, 3);
    Some([
        x.scaled(&u.power(2).inverse()?),
        y.scaled(&u.power(3).inverse()?),
    ])
}

fn charts<F: Field>(u: &[Dense<F>], [x, y]: &[Dense<F>; 2], degree: usize) -> Option<Vec<Vec<F>>> {
    let pivot = u.iter().rfind(|series| series.order() == Some(0))?;
    let one = pivot.coefficients()[0].int(1);
    let ratios = u
        .iter()
        .map(|series| series.over_below(pivot, 2 * degree + 7))
        .collect::<Option<Vec<_>>>()?;
    let of_degree = |e: usize| {
        let (precision, zero, monomials) = (3 * e + degree + 1, one.int(0), monomials(e as u64));
        let point = [
            x * &Dense::term(one.clone(), 1),
            y.clone(),
            Dense::term(one.clone(), 3),
        ];
        let values = nagell_elliptic::functions::products(
            &monomials,
            &point,
            Dense::term(one.clone(), 0),
            |a, b| a.times_below(b, precision),
        );
        let multiples = |m: &Vec<u64>| {
            ratios
                .iter()
                .map(|ratio| {
                    values[m]
                        .times_below(ratio, precision)
                        .padded(precision, &zero)
                })
                .collect()
        };
        let basis: Vec<Vec<F>> = monomials
            .iter()
            .map(|m| values[m].padded(precision, &zero))
            .collect();
        with_multiples_in(&basis, &monomials.iter().map(multiples).collect::<Vec<_>>())
    };
    let (e, mut found) = (1..=degree / 3 + 1)
        .map(|e| (e, of_degree(e)))
        .find(|(_, found)| !found.is_empty())?;
    if found.len() == 1 {
        found.extend(of_degree(e + 1));
    }
    Some(found)
}
