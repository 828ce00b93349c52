//! Whether charts have a common zero, at one specialisation modulo the large prime.
//!
//! A common zero over ℚ(parameters) specialises to one there, so finding none is a proof. Forms are
//! pulled back to functions a(x) + b(x)·η on η² = f(x). The common zeros of some functions are
//! counted by the gcd of the norms of two random combinations of them.

use nagell_poly::{Poly, Residue};

use super::modular::{INFINITY, Sample, is_zero};
use crate::chart::{Chart, Map};
use crate::input::Curve;
use crate::linear::gradient;
use crate::model::Weierstrass;

/// A polynomial in x, from the constant up, without leading zeros.
type Dense = Vec<Residue>;
/// a and b of a(x) + b(x)·η.
type Function = [Dense; 2];

/// a + scale·b.
fn add(a: &[Residue], scale: Residue, b: &[Residue]) -> Dense {
    let entry = |poly: &[Residue], index: usize| poly.get(index).copied().unwrap_or(Residue::ZERO);
    let mut sum: Dense = (0..a.len().max(b.len())).map(|i| entry(a, i) + scale * entry(b, i)).collect();
    while sum.pop_if(|top| *top == Residue::ZERO).is_some() {}
    sum
}

fn multiply(a: &[Residue], b: &[Residue]) -> Dense {
    let mut product = vec![Residue::ZERO; a.len() + b.len()];
    for (i, &left) in a.iter().enumerate() {
        for (entry, &right) in product[i..].iter_mut().zip(b) {
            *entry = *entry + left * right;
        }
    }
    add(&product, Residue::ZERO, &[])
}

fn remainder(mut a: Dense, b: &[Residue]) -> Dense {
    let Some(inverse) = b.last().and_then(|lead| lead.inverse()) else { return a };
    while let Some(shift) = a.len().checked_sub(b.len()) {
        a = add(&a, -(a[a.len() - 1] * inverse), &[&vec![Residue::ZERO; shift], b].concat());
    }
    a
}

fn gcd(mut a: Dense, mut b: Dense) -> Dense {
    while !b.is_empty() {
        (a, b) = (b.clone(), remainder(a, &b));
    }
    a
}

struct FunctionField<'a> {
    sample: &'a Sample,
    f: Dense,
    rng: fastrand::Rng,
}

impl FunctionField<'_> {
    fn multiply(&self, [a, b]: &Function, [c, d]: &Function) -> Function {
        let even = add(&multiply(a, c), Residue::ONE, &multiply(&multiply(b, d), &self.f));
        [even, add(&multiply(a, d), Residue::ONE, &multiply(b, c))]
    }

    fn evaluate(&self, forms: &[Poly], point: &[Function]) -> Vec<Function> {
        let evaluate = |form: &Poly| {
            form.collect::<4>().iter().fold(Function::default(), |sum, (exponents, coefficient)| {
                let factors =
                    point.iter().zip(exponents).flat_map(|(value, &n)| std::iter::repeat_n(value, n as usize));
                let monomial =
                    factors.fold([vec![Residue::ONE], vec![]], |product, value| self.multiply(&product, value));
                let scale = coefficient.residue(&self.sample.at);
                [0, 1].map(|part| add(&sum[part], scale, &monomial[part]))
            })
        };
        forms.iter().map(evaluate).collect()
    }

    fn combination(&mut self, functions: &[Function]) -> Function {
        functions.iter().fold(Function::default(), |sum, function| {
            let scale = Residue::new(self.rng.u64(..));
            [0, 1].map(|part| add(&sum[part], scale, &function[part]))
        })
    }

    /// A polynomial with a root for each common zero, multiplicities included.
    fn common_zeros(&mut self, functions: &[Function]) -> Dense {
        let [first, second] = [(); 2].map(|()| {
            let [a, b] = self.combination(functions);
            add(&multiply(&a, &a), -Residue::ONE, &multiply(&multiply(&b, &b), &self.f))
        });
        gcd(first, second)
    }
}

/// Whether the inverse charts cover the model, and whether the forward charts cover the smooth
/// points of the input curve. The charts must be right wherever they are defined.
pub(super) fn covers(sample: &Sample, curve: &Curve, model: &Weierstrass, map: &Map) -> (bool, bool) {
    let value = |poly: &Poly| poly.residue(&sample.at);
    let [b2, b4, b6] = model.b().each_ref().map(value);
    let mut field =
        FunctionField { sample, f: vec![b6, b4 + b4, b2, Residue::new(4)], rng: fastrand::Rng::with_seed(8) };
    let two = Residue::new(2);
    let y = [add(&[], -Residue::ONE, &[value(&model.a[2]), value(&model.a[0])]), vec![Residue::ONE]];
    let generic = [[vec![Residue::ZERO, two], vec![]], y, [vec![two], vec![]]];

    let sources: Vec<Vec<Function>> = map.inverse.iter().map(|chart| field.evaluate(chart, &generic)).collect();
    let base = map.inverse.iter().map(|chart| sample.through(chart, &INFINITY)).find(|base| !is_zero(base));
    let Some(base) = base.filter(|_| field.common_zeros(&sources.concat()).len() == 1) else { return (false, true) };

    let pull_back = |field: &FunctionField, forms: &Chart| -> Vec<Function> {
        sources.iter().flat_map(|source| field.evaluate(forms, source)).collect()
    };
    let forms = map.forward.concat();
    // A plane curve may have singular points, where no chart can be defined.
    let partials = match &curve.equations[..] {
        [equation] => gradient(equation, 3),
        _ => vec![model.a[0].ring().one()],
    };
    if is_zero(&sample.through(&forms, &base)) && !is_zero(&sample.through(&partials, &base)) {
        return (true, false);
    }
    let mut images = pull_back(&field, &forms);
    let missed = field.common_zeros(&images);
    if missed.len() <= 1 {
        return (true, missed.len() == 1);
    }
    // They are all singular if a high power of a function that vanishes there removes none of them.
    let partials = pull_back(&field, &partials);
    let mut power = field.combination(&partials);
    for _ in 0..=missed.len().ilog2() {
        power = field.multiply(&power, &power).map(|part| remainder(part, &missed));
    }
    images.extend([power, [missed.clone(), vec![]]]);
    (true, field.common_zeros(&images).len() == missed.len())
}
