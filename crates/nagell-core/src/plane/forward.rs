//! The forward map to a Weierstrass model, by linear algebra from the inverse map.
//!
//! A forward chart of degree k is a form C for which x·C and y·C agree on the curve with forms too. The degrees are
//! tried in turn, until the charts vanish together only at singular points.
//!
//! In a family the charts must also contain a complete linear system, since they then go on covering the curve wherever
//! they stay independent. At a point with many branches, the forms C may fail to be a complete system. The forms C
//! whose products with a few further functions are also forms are then used instead.

use nagell_elliptic::Weierstrass;
use nagell_elliptic::functions::{Function, FunctionField, Terms, terms_of};
use nagell_poly::{Echelon, Field, Poly, Scalars};

use super::form;
use super::inverse::with_multiples_in;
use crate::geometry::at_values::{probe, solve};
use crate::geometry::{Chart, Point, monomials_of_degree};
use crate::plane::Cover;

/// The order of the pole of y at infinity.
const PLAIN: usize = 3;
/// The highest order of the pole of a further multiplier.
const DEEPEST: usize = 12;

/// The charts of one degree.
struct Layer<F> {
    /// The monomials that are independent on the curve.
    monomials: Vec<Vec<u64>>,
    /// Each chart's C, times any function whose pole at infinity has at most this order, is a form.
    depth: usize,
    /// The charts, each as the coefficients of its X, Y and Z on the monomials.
    charts: Vec<Vec<F>>,
}

/// Some charts of a layer, by their indices.
#[derive(Clone)]
struct Pick {
    monomials: Vec<Vec<u64>>,
    depth: usize,
    chosen: Vec<usize>,
}

impl<F: Field> Layer<F> {
    fn new(
        field: &FunctionField<F>,
        point: &[Function<F>],
        mut monomials: Vec<Vec<u64>>,
        depth: usize,
    ) -> Self {
        let (values, [x, y, _], zero) = (
            field.monomials(&monomials, point),
            field.generic_point(),
            field.one.int(0),
        );
        let top = monomials
            .iter()
            .map(|monomial| values[monomial].pole())
            .max()
            .unwrap_or(0)
            + depth;
        let mut span = Echelon::new(top + 1);
        monomials.retain(|monomial| span.insert(values[monomial].vector(top, &zero)).is_none());
        let basis: Vec<Vec<F>> = monomials
            .iter()
            .map(|monomial| values[monomial].vector(top, &zero))
            .collect();
        let mut multipliers = vec![x.clone(), y];
        (PLAIN..depth)
            .for_each(|order| multipliers.push(field.times(&multipliers[order - PLAIN], &x)));
        let multiples = |m: &Vec<u64>| {
            multipliers
                .iter()
                .map(|by| field.times(&values[m], by).vector(top, &zero))
                .collect()
        };
        let mut charts =
            with_multiples_in(&basis, &monomials.iter().map(multiples).collect::<Vec<_>>());
        charts
            .iter_mut()
            .for_each(|chart| _ = chart.drain(2 * basis.len()..multipliers.len() * basis.len()));
        Layer {
            charts,
            monomials,
            depth,
        }
    }

    fn forms(&self, index: usize) -> Vec<Terms<F>> {
        let form = |c: &[F]| {
            self.monomials
                .iter()
                .cloned()
                .zip(c.iter().cloned())
                .filter(|(_, c)| !c.is_zero())
                .collect()
        };
        self.charts[index]
            .chunks(self.monomials.len())
            .map(form)
            .collect()
    }

    fn all_forms(&self) -> Vec<Terms<F>> {
        (0..self.charts.len())
            .flat_map(|index| self.forms(index))
            .collect()
    }

    fn pick(&self, chosen: impl IntoIterator<Item = usize>) -> Pick {
        Pick {
            monomials: self.monomials.clone(),
            depth: self.depth,
            chosen: chosen.into_iter().collect(),
        }
    }

    /// Picks each chart that covers a point which the earlier charts miss.
    fn greedy(&self, cover: &mut Cover<F>, is_planar: bool) -> Pick {
        self.pick(
            (0..self.charts.len()).filter(|&index| {
                !(is_planar && cover.is_complete()) && cover.add(&self.forms(index))
            }),
        )
    }

    /// Picks a complete linear system among these charts, and one more chart for the base point if that is needed.
    /// Afterwards `cover` holds the picked charts and no others.
    fn lasting(&self, cover: &mut Cover<F>) -> Option<Vec<Pick>> {
        let covers = |cover: &mut Cover<F>, layer: &Layer<F>, more: &[Terms<F>]| {
            cover.restart();
            cover.add(&layer.all_forms());
            cover.add_at_base(more);
            cover.is_complete()
        };
        let spans = |cover: &Cover<F>, layer: &Layer<F>| {
            cover.spans_its_system(&layer.all_forms(), layer.charts.len())
        };
        if !covers(cover, self, &[]) {
            return None;
        } else if spans(cover, self) {
            return Some(vec![self.pick(0..self.charts.len())]);
        }
        let at_base =
            (0..self.charts.len()).find(|&index| !cover.vanish_at_base(&self.forms(index)));
        let more: Vec<Terms<F>> = at_base
            .iter()
            .flat_map(|&index| self.forms(index))
            .collect();
        for depth in PLAIN + 1..=DEEPEST {
            let deeper = Some(Layer::new(
                &cover.field,
                &cover.sources[0],
                self.monomials.clone(),
                depth,
            ))
            .filter(|l| !l.charts.is_empty())?;
            if covers(cover, &deeper, &more) && spans(cover, &deeper) {
                return Some(vec![
                    self.pick(at_base),
                    deeper.pick(0..deeper.charts.len()),
                ]);
            }
        }
        None
    }
}

fn plan<S: Scalars>(
    scalars: &S,
    equations: &[Poly],
    model: &Weierstrass,
    inverse: &[Chart],
    is_family: bool,
) -> Option<Vec<Pick>> {
    let (mut cover, mut plan) = (Cover::new(scalars, equations, model, inverse), Vec::new());
    let n = inverse[0].len();
    // A plane curve of degree d has adjoints of degree d − 2, so this bound on the degree is generous, and it is for
    // other curves too. Some forms of a chart may be 0, since the curve may lie in a coordinate plane.
    let highest = 3 * inverse[0].iter().map(crate::geometry::total_degree).max()?;
    let mut settled: Option<(Vec<Pick>, usize)> = None;
    for degree in 1..=highest {
        let layer = Layer::new(
            &cover.field,
            &cover.sources[0],
            monomials_of_degree(n, degree),
            PLAIN,
        );
        let picks = if is_family {
            layer.lasting(&mut cover)
        } else {
            Some(vec![layer.greedy(&mut cover, n == 3)])
        };
        let is_complete = picks.is_some() && cover.is_complete();
        // In space, the equations may be singular at a point where the curve is smooth. So higher degrees are tried for
        // as long as they miss fewer points.
        if let Some((earlier, _)) = settled
            .take()
            .filter(|(_, missed)| !is_complete || cover.missed() >= *missed)
        {
            return Some(earlier);
        }
        // The simplest chart is kept, whatever else is needed.
        if plan.is_empty() && is_family && picks.is_none() && !layer.charts.is_empty() {
            plan.push(layer.pick([0]));
        }
        let extended = [plan.clone(), picks.unwrap_or_default()].concat();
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

/// Forward charts that cover the smooth points of the curve with these `equations`. The `inverse` charts must cover the
/// model.
///
/// Also returns polynomials in the parameters: where none of these vanishes, the charts still cover the curve. They are
/// `None` if that could not be shown.
pub(crate) fn forward_charts(
    equations: &[Poly],
    model: &Weierstrass,
    inverse: &[Chart],
    is_family: bool,
) -> Option<(Vec<Chart>, Option<Vec<Poly>>)> {
    let data: Vec<&Poly> = model.a.iter().chain(inverse[0].iter()).collect();
    let planned = |is_family: bool| {
        probe!(model.ring(), data.iter().copied(), 0, |scalars| plan(
            scalars, equations, model, inverse, is_family
        ))
    };
    let (plan, is_lasting) = planned(is_family)
        .map(|plan| (plan, true))
        .or_else(|| Some((planned(false)?, false)))?;
    let (mut charts, mut guards) = (Vec::<Chart>::new(), Vec::new());
    for Pick {
        monomials,
        depth,
        chosen,
    } in plan.iter().filter(|pick| !pick.chosen.is_empty())
    {
        let vectors = solve!(&data, |scalars| {
            let field = FunctionField::new(scalars, &model.a);
            let point = field.evaluate(
                &inverse[0]
                    .iter()
                    .map(|f| terms_of(scalars, f))
                    .collect::<Vec<_>>(),
                &field.generic_point(),
            );
            let layer = Some(Layer::new(&field, &point, monomials.clone(), *depth))
                .filter(|layer| layer.monomials == *monomials)?;
            chosen
                .iter()
                .map(|&index| layer.charts.get(index).cloned())
                .collect()
        })?;
        for vector in vectors {
            // The charts are in echelon form, so they stay independent wherever none of their pivots vanishes.
            guards.push(vector.iter().rfind(|entry| !entry.is_zero())?.clone());
            charts.push(
                vector
                    .chunks(monomials.len())
                    .map(|coefficients| form(monomials, coefficients))
                    .collect(),
            );
        }
    }
    if plan.iter().any(|pick| pick.depth > PLAIN) {
        let base = Chart::first_at(inverse, &Point::infinity(model.ring()))?;
        guards
            .extend(Chart::first_at(&charts, &Point::reduced(&base)).map(|image| image[1].clone()));
    }
    Some((charts, is_lasting.then_some(guards)))
}
