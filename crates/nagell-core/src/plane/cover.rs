//! Whether some charts have a common zero on the curve.
//!
//! The forms are pulled back to the Weierstrass curve, where their common zeros are the zeros of an ideal of functions
//! a(x) + b(x)·y. A common zero over ℚ(parameters) specialises to a common zero modulo a prime. So finding none modulo
//! a prime is a proof.

use std::cell::OnceCell;

use nagell_elliptic::Weierstrass;
use nagell_elliptic::functions::{Function, FunctionField, Terms, Zeros, terms_of};
use nagell_poly::{Field, Poly, Scalars};

use crate::geometry::Chart;
use crate::geometry::linear::minors;

/// The points of a curve that the charts added so far miss, because all their forms vanish there.
pub(crate) struct Cover<F> {
    pub field: FunctionField<F>,
    /// Each inverse chart, as functions on the model.
    pub sources: Vec<Vec<Function<F>>>,
    /// The base point, which is sent to infinity.
    base: Vec<F>,
    /// Forms that vanish together at the singular points, and their pullbacks once those are needed.
    minors: Vec<Terms<F>>,
    singular: OnceCell<Vec<Function<F>>>,
    zeros: Zeros<F>,
    misses_base: bool,
}

fn at_infinity<S: Scalars>(scalars: &S, chart: &Chart) -> Vec<S::Value> {
    let infinity = [0, 1, 0].map(|n| scalars.one().int(n));
    chart
        .iter()
        .map(|form| scalars.at(form, &infinity))
        .collect()
}

/// The indices of the inverse charts that a greedy choice needs in order to cover the model. Returns `None` if even all
/// the charts do not cover it.
pub(crate) fn needed_inverse_charts<S: Scalars>(
    scalars: &S,
    model: &Weierstrass,
    charts: &[Chart],
) -> Option<Vec<usize>> {
    let field = FunctionField::new(scalars, &model.a);
    let (mut zeros, mut misses_infinity, mut needed) = (Zeros::everywhere(), true, Vec::new());
    for (index, chart) in charts.iter().enumerate() {
        let source = field.evaluate(
            &chart
                .iter()
                .map(|form| terms_of(scalars, form))
                .collect::<Vec<_>>(),
            &field.generic_point(),
        );
        let before = (zeros.count(), misses_infinity);
        zeros = zeros.and(&field, &source);
        misses_infinity &= at_infinity(scalars, chart).iter().all(Field::is_zero);
        needed.extend((before != (zeros.count(), misses_infinity)).then_some(index));
        if zeros.count() == Some(0) && !misses_infinity {
            return Some(needed);
        }
    }
    None
}

impl<F: Field> Cover<F> {
    /// Starts with no forms, so that every point of the curve with these equations is missed. The `inverse` charts must
    /// cover the model.
    pub fn new<S: Scalars<Value = F>>(
        scalars: &S,
        equations: &[Poly],
        model: &Weierstrass,
        inverse: &[Chart],
    ) -> Self {
        let (field, n) = (FunctionField::new(scalars, &model.a), inverse[0].len());
        let forms = |forms: &[Poly]| {
            forms
                .iter()
                .map(|form| terms_of(scalars, form))
                .collect::<Vec<_>>()
        };
        let needed = needed_inverse_charts(scalars, model, inverse).unwrap_or_else(|| vec![0]);
        let sources = needed
            .iter()
            .map(|&index| field.evaluate(&forms(&inverse[index]), &field.generic_point()))
            .collect();
        let base = inverse
            .iter()
            .map(|chart| at_infinity(scalars, chart))
            .find(|base| !base.iter().all(F::is_zero));
        let base = base.unwrap_or_else(|| vec![scalars.one().int(0); n]);
        let minors = forms(&minors(equations, n, n - 2));
        Cover {
            field,
            sources,
            base,
            minors,
            singular: OnceCell::new(),
            zeros: Zeros::everywhere(),
            misses_base: true,
        }
    }

    /// Removes all the forms that were added.
    pub fn restart(&mut self) {
        (self.zeros, self.misses_base) = (Zeros::everywhere(), true);
    }

    fn pull_back(&self, forms: &[Terms<F>]) -> Vec<Function<F>> {
        self.sources
            .iter()
            .flat_map(|source| self.field.evaluate(forms, source))
            .collect()
    }

    /// Whether some forms all vanish at the base point.
    pub fn vanish_at_base(&self, forms: &[Terms<F>]) -> bool {
        let term = |(exponents, c): &(Vec<u64>, F)| {
            self.base
                .iter()
                .zip(exponents)
                .fold(c.clone(), |term, (x, &n)| term.times(&x.power(n)))
        };
        forms.iter().all(|form| {
            form.iter()
                .map(term)
                .fold(self.field.one.int(0), |sum, term| sum.plus(&term))
                .is_zero()
        })
    }

    /// Adds some forms, and says whether fewer points are missed now.
    pub fn add(&mut self, forms: &[Terms<F>]) -> bool {
        let before = (self.zeros.count(), self.misses_base);
        if before.0 != Some(0) {
            self.zeros = self.zeros.clone().and(&self.field, &self.pull_back(forms));
        }
        self.misses_base &= self.vanish_at_base(forms);
        before != (self.zeros.count(), self.misses_base)
    }

    /// Adds some forms, but records only whether they cover the base point.
    pub fn add_at_base(&mut self, forms: &[Terms<F>]) {
        self.misses_base &= self.vanish_at_base(forms);
    }

    /// How many points are missed, with multiplicity except at the base point.
    pub fn missed(&self) -> usize {
        self.zeros
            .count()
            .map_or(usize::MAX, |count| count + usize::from(self.misses_base))
    }

    /// Whether every point that is missed is singular.
    pub fn is_complete(&self) -> bool {
        let are_singular = || {
            self.singular
                .get_or_init(|| self.pull_back(&self.minors))
                .iter()
                .all(|minor| self.zeros.lie_on(&self.field, minor))
        };
        (!self.misses_base || self.vanish_at_base(&self.minors))
            && self
                .zeros
                .count()
                .is_some_and(|count| count == 0 || are_singular())
    }

    /// Whether `count` charts (x·C, y·C, C), which have these forms, make up a complete linear system: whether they
    /// include every C with the same fixed zeros and poles. The dimension is known from the Riemann–Roch theorem.
    pub fn spans_its_system(&self, forms: &[Terms<F>], count: usize) -> bool {
        let functions = self.field.evaluate(forms, &self.sources[0]);
        let top = functions.iter().map(Function::pole).max().unwrap_or(0);
        let fixed = Zeros::everywhere().and(&self.field, &functions).count();
        fixed
            .and_then(|fixed| top.checked_sub(3 + fixed))
            .is_some_and(|degree| count == degree.max(1))
    }
}
