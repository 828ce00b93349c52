//! Functions of the input's coordinates, as functions on the Weierstrass model.

use nagell_arithmetic::integral::RationalFunction;
use nagell_elliptic::{Division, Weierstrass};
use nagell_poly::Poly;

use crate::geometry::affine;

/// The function p + q·η, where p and q are polynomials in x, and η = 2y + a1·x + a3.
pub(super) struct Function {
    pub p: Poly,
    pub q: Poly,
}

impl Function {
    /// The function 2·form(x, y, 1). The factor 2 keeps the coefficients integral, since y = (η − a₁x − a₃)/2.
    pub fn new(model: &Weierstrass, form: &Poly) -> Self {
        let ring = model.ring();
        let mut parts = reduced(model, form).coefficients_in(1);
        parts.resize(2, ring.zero());
        Function {
            p: &parts[0] * 2 - &parts[1] * (&model.a[0] * ring.variable(0) + &model.a[2]),
            q: parts[1].clone(),
        }
    }

    /// The norm: the product of the function and its conjugate p − q·η. It is a polynomial in x, because η² is.
    pub fn norm(&self, model: &Weierstrass) -> Poly {
        self.p.pow(2) - self.q.pow(2) * Division::new(model).square
    }
}

/// The variables of an affine curve as functions on its model, given the forms of a map from the model. A variable that is
/// constant has no function.
pub(super) fn variables(model: &Weierstrass, forms: &[Poly]) -> Vec<Option<RationalFunction>> {
    let functions: Vec<Function> = forms
        .iter()
        .map(|form| Function::new(model, form))
        .collect();
    let (bottom, tops) = functions.split_last().expect("a chart has forms");
    let quotient = |top: &Function| {
        RationalFunction::quotient(model, [&top.p, &top.q], [&bottom.p, &bottom.q])
    };
    tops.iter().map(quotient).collect()
}

/// A form in X, Y and Z at Z = 1, made linear in y by the model's equation. It is 0 if and only if the form vanishes on
/// the model.
pub(super) fn reduced(model: &Weierstrass, form: &Poly) -> Poly {
    affine(form).pseudo_remainder(&affine(&model.cubic()), 1)
}
