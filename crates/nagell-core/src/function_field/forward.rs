//! The map to a Weierstrass model, from the map back.
//!
//! A chart of degree k is a form C for which x·C and y·C are forms too, on the curve. Degrees are tried
//! in turn until the charts vanish together at singular points alone. With parameters, they must also be
//! a complete linear system: then they go on covering the curve wherever they stay independent.

use nagell_poly::{Echelon, Field, Poly, Scalars};

use super::inverse::with_multiples_in;
use super::{form, probe, solve};
use crate::geometry::{Chart, Form, Function, FunctionField, form_of, monomials_of_degree};
use crate::model::Weierstrass;
use crate::proof::Cover;

/// The charts of one degree.
struct Layer<F> {
    /// The monomials that are independent on the curve.
    monomials: Vec<Vec<u64>>,
    /// The coefficients of X, Y and Z.
    charts: Vec<Vec<F>>,
}

impl<F: Field> Layer<F> {
    fn new(field: &FunctionField<F>, point: &[Function<F>], mut monomials: Vec<Vec<u64>>) -> Self {
        let (values, [x, y, _], zero) = (field.monomials(&monomials, point), field.generic_point(), field.one.int(0));
        let top = monomials.iter().map(|monomial| values[monomial].pole()).max().unwrap_or(0) + 3;
        let mut span = Echelon::new(top + 1);
        monomials.retain(|monomial| span.insert(values[monomial].vector(top, &zero)).is_none());
        let basis: Vec<Vec<F>> = monomials.iter().map(|monomial| values[monomial].vector(top, &zero)).collect();
        let multiples =
            |monomial: &Vec<u64>| [&x, &y].map(|by| field.times(&values[monomial], by).vector(top, &zero)).to_vec();
        Layer { charts: with_multiples_in(&basis, &monomials.iter().map(multiples).collect::<Vec<_>>()), monomials }
    }

    fn forms(&self, index: usize) -> Vec<Form<F>> {
        let form =
            |c: &[F]| self.monomials.iter().cloned().zip(c.iter().cloned()).filter(|(_, c)| !c.is_zero()).collect();
        self.charts[index].chunks(self.monomials.len()).map(form).collect()
    }
}

/// The monomials of a degree that are needed, and which charts in them.
type Plan = Vec<(Vec<Vec<u64>>, Vec<usize>)>;

fn plan<S: Scalars>(
    scalars: &S,
    equations: &[Poly],
    model: &Weierstrass,
    inverse: &[Chart],
    is_family: bool,
) -> Option<Plan> {
    let (mut cover, mut plan) = (Cover::new(scalars, equations, model, inverse), Plan::new());
    let n = inverse[0].len();
    // A plane curve of degree d has adjoints of degree d − 2; the bound is as generous for other curves.
    let highest = 3 * crate::geometry::total_degree(&inverse[0][n - 1]);
    let mut settled: Option<(Plan, usize)> = None;
    for degree in 1..=highest {
        let layer = Layer::new(&cover.field, &cover.sources[0], monomials_of_degree(n, degree));
        let all: Vec<usize> = (0..layer.charts.len()).collect();
        let mut chosen: Vec<usize> = Vec::new();
        if is_family {
            let forms: Vec<_> = all.iter().flat_map(|&index| layer.forms(index)).collect();
            cover.restart();
            cover.add(&forms);
            if cover.is_complete() && cover.spans_its_system(&forms, all.len()) {
                chosen = all;
            } else {
                cover.restart();
                plan.extend((plan.is_empty() && !all.is_empty()).then(|| (layer.monomials.clone(), vec![0])));
            }
        } else {
            let is_done = |cover: &Cover<S::Value>| n == 3 && cover.is_complete();
            chosen.extend(all.into_iter().filter(|&index| !is_done(&cover) && cover.add(&layer.forms(index))));
        }
        let is_complete = cover.is_complete();
        // In space, the equations may be singular where the curve is not, so go on while that helps.
        if let Some((earlier, _)) = settled.take().filter(|(_, missed)| !is_complete || cover.missed() >= *missed) {
            return Some(earlier);
        }
        let mut extended = plan.clone();
        extended.extend((!chosen.is_empty()).then_some((layer.monomials, chosen)));
        if is_complete && (n == 3 || cover.missed() == 0) {
            return Some(extended);
        }
        settled = is_complete.then(|| (extended.clone(), cover.missed()));
        if !is_family {
            plan = extended;
        }
    }
    settled.map(|(plan, _)| plan)
}

/// Charts that cover the smooth points of the curve with these `equations`; the `inverse` charts cover the
/// model. With each comes a scalar: where none of them vanishes, the charts stay independent.
pub(crate) fn forward_charts(
    equations: &[Poly],
    model: &Weierstrass,
    inverse: &[Chart],
    is_family: bool,
) -> Option<Vec<(Chart, Poly)>> {
    let data: Vec<&Poly> = model.a.iter().chain(inverse[0].iter()).collect();
    let plan =
        probe!(model.ring(), data.iter().copied(), 0, |scalars| plan(scalars, equations, model, inverse, is_family))?;
    let layer = |(monomials, chosen): &(Vec<Vec<u64>>, Vec<usize>)| {
        let vectors = solve!(&data, |scalars| {
            let field = FunctionField::new(scalars, &model.a);
            let point = field
                .evaluate(&inverse[0].iter().map(|f| form_of(scalars, f)).collect::<Vec<_>>(), &field.generic_point());
            let layer =
                Some(Layer::new(&field, &point, monomials.clone())).filter(|layer| layer.monomials == *monomials)?;
            chosen.iter().map(|&index| layer.charts.get(index).cloned()).collect()
        })?;
        let chart = |vector: &Vec<Poly>| {
            let pivot = vector.iter().rfind(|entry| !entry.is_zero())?.clone();
            Some((vector.chunks(monomials.len()).map(|coefficients| form(monomials, coefficients)).collect(), pivot))
        };
        vectors.iter().map(chart).collect::<Option<Vec<_>>>()
    };
    Some(plan.iter().map(layer).collect::<Option<Vec<_>>>()?.concat())
}
