//! Small coefficients for a quartic, a cubic or a pair over ℚ, whatever coordinates it came in.
//!
//! The model is minimised at the primes of its level, and then reduced, as Cremona, Fisher and Stoll propose (Algebra
//! Number Theory 4, 2010). Their reduction needs complex roots. This one stays in integers: a form is large because it
//! changes far faster in some directions than in others, so LLL on its partial derivatives finds better coordinates.

use nagell_poly::lattice::{Matrix, nearest, reduced_rows};
use nagell_poly::{BigInt, Effort, Poly, prime_divisors, thorough_scale};
use num_traits::Zero;

use crate::genus_one::Small;
use crate::geometry::linear::{gradient, linear_form};
use crate::geometry::{Chart, compose};

impl Small {
    /// A model of the same curve with small coefficients, and the old coordinates as linear forms in the new
    /// coordinates.
    pub(crate) fn minimised_and_reduced(&self) -> (Small, Chart) {
        // Reducing first keeps the numbers of the minimisation small.
        let (mut model, mut chart) = self.reduced();
        for p in model.primes_of_level() {
            let (lower, step) = model.minimised_at(&p);
            let (reduced, further) = lower.reduced();
            (model, chart) = (reduced, chart.after(&step).after(&further));
        }
        (model, chart)
    }

    fn primes_of_level(&self) -> Vec<BigInt> {
        let invariants = self.invariants();
        let weighted: Vec<_> = [(&invariants.c4, 4), (&invariants.c6, 6)]
            .into_iter()
            .filter(|(c, _)| !c.is_zero())
            .collect();
        let scale = thorough_scale(&weighted, &[]).value.leading_coefficient();
        prime_divisors(&scale, &[], Effort::Thorough).0
    }

    /// A model with smaller coefficients, and the change of coordinates. The change is invertible over ℤ, so the level
    /// stays the same.
    fn reduced(&self) -> (Small, Chart) {
        let (forms, n) = self.forms();
        let (mut forms, mut chart) = (
            reduced_pencil(forms.to_vec()),
            Chart::identity(forms[0].ring(), n),
        );
        loop {
            let moved = |step: Chart| (reduced_pencil(compose(&forms, &step)), step);
            let best = steps(&forms, n)
                .into_iter()
                .map(moved)
                .min_by_key(|(own, _)| size(own));
            match best {
                Some((smaller, step)) if size(&smaller) < size(&forms) => {
                    (forms, chart) = (smaller, chart.after(&step))
                }
                _ => return (self.with_forms(forms), chart),
            }
        }
    }

    /// The number of bits of the model's largest coefficient.
    pub(crate) fn bits(&self) -> u64 {
        self.forms()
            .0
            .iter()
            .map(Poly::coefficient_bits)
            .max()
            .unwrap_or(0)
    }
}

/// Bombieri's inner product of two forms of the same degree. It is invariant under rotations of the coordinates.
fn product(first: &Poly, second: &Poly) -> BigInt {
    let weighted = |(coefficient, exponents): (BigInt, Vec<u64>)| {
        let factorials: u64 = exponents
            .iter()
            .map(|&n| (1..=n).product::<u64>())
            .product();
        coefficient * second.coefficient(&exponents).leading_coefficient() * factorials
    };
    first.terms().map(weighted).sum()
}

/// The squared length of a form, or the squared area of a pencil.
fn size(forms: &[Poly]) -> BigInt {
    match forms {
        [p, q] => product(p, p) * product(q, q) - product(p, q).pow(2),
        _ => product(&forms[0], &forms[0]),
    }
}

/// A basis of the pencil of two forms that is reduced by Gauss's algorithm. A single form is left as it is.
fn reduced_pencil(mut forms: Vec<Poly>) -> Vec<Poly> {
    while forms.len() == 2 {
        forms.sort_by_cached_key(|form| product(form, form));
        let quotient = nearest(
            &product(&forms[0], &forms[1]),
            &product(&forms[0], &forms[0]),
        );
        if quotient.is_zero() {
            break;
        }
        forms[1] = &forms[1] - &forms[0] * forms[0].ring().integer(&quotient);
    }
    forms
}

/// Candidate changes of coordinates, from cautious to bold. LLL on the Gram matrix of the derivatives alone overshoots,
/// so each candidate adds some multiple of the identity to that matrix.
fn steps(forms: &[Poly], n: usize) -> Vec<Chart> {
    let between =
        |p: &Poly, q: &Poly, i: usize, j: usize| product(&gradient(p, n)[i], &gradient(q, n)[j]);
    let entry = |i: usize, j: usize| match forms {
        // This does not depend on the basis of the pencil.
        [p, q] => {
            product(q, q) * between(p, p, i, j) + product(p, p) * between(q, q, i, j)
                - product(p, q) * (between(p, q, i, j) + between(q, p, i, j))
        }
        _ => between(&forms[0], &forms[0], i, j),
    };
    let gram: Matrix = (0..n)
        .map(|i| (0..n).map(|j| entry(i, j)).collect())
        .collect();
    let (trace, ring) = ((0..n).map(|i| &gram[i][i]).sum::<BigInt>(), forms[0].ring());
    let dampings = std::iter::successors(Some(2), |bits| Some(bits + 1 + bits / 4))
        .take_while(|&bits| bits <= trace.bits() + 8);
    let mut bases: Vec<Matrix> = Vec::new();
    for bits in dampings {
        let mut damped = gram.clone();
        (0..n).for_each(|i| damped[i][i] += (&trace >> bits) + 1);
        bases.push(reduced_rows(&damped));
    }
    bases.dedup();
    let old = |rows: &Matrix, i: usize| {
        linear_form(
            &rows
                .iter()
                .map(|row| ring.integer(&row[i]))
                .collect::<Vec<_>>(),
        )
    };
    bases
        .iter()
        .map(|rows| (0..n).map(|i| old(rows, i)).collect())
        .collect()
}
