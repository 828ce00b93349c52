//! The adjoint curves: the polynomials G for which G·dx/F_y is regular, except perhaps for simple poles over x = ∞.
//!
//! By Dedekind's description of the different, G is adjoint at a fibre if Tr(G·w/F_y) is regular there for each
//! integral function w. The basis ζₖ of `closure.rs` is dual to the powers of y. So that trace is the sum over k of the
//! coefficient of yⁿ⁻¹⁻ᵏ in G times the coefficient of ζₖ in w, and the conditions on G are linear. The fibre at
//! infinity is treated as the fibre at 0 of the curve with 1/x in the place of x.

use nagell_poly::{Dense, Field, Poly, Scalars, kernel, reserve};

use super::closure::{Closure, close};

pub(super) struct Adjoints<F> {
    finite: Vec<Closure<F>>,
    at_infinity: Closure<F>,
    /// The degrees of the equation in x and y.
    degrees: [usize; 2],
    one: F,
}

/// The monomials of an adjoint that may have `poles` poles, 0 or 1, over x = ∞. They are sorted by degree.
pub(super) fn monomials(equation: &Poly, poles: u64) -> Vec<Vec<u64>> {
    let (m, n) = (equation.degree(0), equation.degree(1));
    let mut all: Vec<Vec<u64>> = (0..m - 1 + poles)
        .flat_map(|i| (0..n - 1).map(move |j| vec![i, j]))
        .collect();
    all.sort_by_key(|exponents| (exponents[0] + exponents[1], exponents[1]));
    all
}

impl<F: Field> Adjoints<F> {
    /// Computes the integral closure at each fibre. The `fibres` are the repeated factors of the discriminant, with
    /// their multiplicities.
    pub fn new<S: Scalars<Value = F>>(
        scalars: &S,
        equation: &Poly,
        fibres: &[(Poly, u32)],
    ) -> Self {
        let (one, degrees) = (
            scalars.one(),
            [0, 1].map(|index| equation.degree(index) as usize),
        );
        let f: Vec<Dense<F>> = equation
            .coefficients_in(1)
            .iter()
            .rev()
            .map(|c| scalars.dense(c, 0))
            .collect();
        let finite = fibres
            .iter()
            .map(|(p, multiplicity)| match p.derivative(0).is_zero() {
                false => close(scalars, &f, &scalars.dense(p, 0).monic(), *multiplicity),
                // An inseparable polynomial becomes a p-th power when the parameters get values, so its squarefree part
                // is taken.
                true => close(
                    scalars,
                    &f,
                    &scalars.squarefree(&scalars.dense(p, 0)).monic(),
                    u32::MAX,
                ),
            })
            .collect();
        let reverse = |c: &Dense<F>| {
            Dense::new(
                c.padded(degrees[0] + 1, &one.int(0))
                    .into_iter()
                    .rev()
                    .collect(),
            )
        };
        let at_infinity = close(
            scalars,
            &f.iter().map(reverse).collect::<Vec<_>>(),
            &Dense::term(one.clone(), 1),
            u32::MAX,
        );
        Adjoints {
            finite,
            at_infinity,
            degrees,
            one,
        }
    }

    /// The sum of the δ-invariants of the curve in ℙ¹ × ℙ¹.
    pub fn delta(&self) -> usize {
        self.finite
            .iter()
            .chain([&self.at_infinity])
            .map(|closure| closure.index)
            .sum()
    }

    /// A basis of the adjoints with `poles` poles over x = ∞, as vectors of coefficients of the [`monomials`].
    pub fn basis(&self, monomials: &[Vec<u64>], poles: usize) -> Vec<Vec<F>> {
        let ([m, n], zero) = (self.degrees, self.one.int(0));
        let conditions = |exponents: &Vec<u64>| {
            let (i, j) = (exponents[0] as usize, exponents[1] as usize);
            let fibres = self
                .finite
                .iter()
                .map(|closure| (closure, i))
                .chain([(&self.at_infinity, m - 2 + poles - i)]);
            let traces = fibres.flat_map(|(closure, power)| {
                closure
                    .functions
                    .iter()
                    .map(move |function| (function, power))
            });
            let remainders = traces.flat_map(|((numerator, denominator), power)| {
                let trace = &numerator[n - 1 - j] * &Dense::term(self.one.clone(), power);
                trace
                    .remainder(denominator)
                    .padded(denominator.degree(), &zero)
            });
            remainders.chain([zero.clone()]).collect()
        };
        let width = monomials
            .first()
            .map_or(0, |first| Vec::len(&conditions(first)));
        reserve(monomials.len() * (width + monomials.len()));
        kernel(&monomials.iter().map(conditions).collect::<Vec<_>>())
    }
}
