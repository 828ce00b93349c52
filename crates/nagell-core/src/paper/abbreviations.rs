//! Abbreviations for the paper's steps. Where a step would make the coefficients swell, the coefficients are given
//! names, and the remaining steps are written in those names.

use nagell_poly::{Poly, Ring};

use super::{Step, Working, composite, index};
use crate::geometry::{Chart, Map};

/// A coefficient with at most this many terms is not abbreviated.
const SHORT: usize = 2;

impl Step {
    fn in_ring(&self, ring: Ring) -> Step {
        let all = |polys: &[Poly]| {
            polys
                .iter()
                .map(|poly| poly.in_ring(ring))
                .collect::<Vec<_>>()
        };
        let charts = |charts: &[Chart]| charts.iter().map(|chart| all(chart).into()).collect();
        Step {
            cubic: self.cubic.in_ring(ring),
            point: all(&self.point).into(),
            map: Map::new(
                self.map.source.clone(),
                self.map.target.clone(),
                charts(&self.map.forward),
                charts(&self.map.inverse),
            ),
            divided: self.divided.in_ring(ring),
            values: self
                .values
                .iter()
                .map(|(name, values)| (*name, all(values)))
                .collect(),
            ..*self
        }
    }
}

impl Working {
    /// Gives names to the long coefficients of the last cubic, and of the composite map onto that cubic. The cubic's
    /// distinguished point lies on it whatever values the names take. No name in `taken` is used.
    pub(super) fn abbreviate(&mut self, taken: &[String]) {
        let last = self.steps.len() - 1;
        let (forms, mut named) = (
            [
                &[self.steps[last].cubic.clone()],
                &composite(&self.steps)[..],
            ]
            .concat(),
            Vec::new(),
        );
        for (place, form) in forms.iter().enumerate() {
            for (count, (exponents, value)) in form
                .monomials()
                .into_iter()
                .enumerate()
                .filter(|(_, (_, c))| c.len() > SHORT)
            {
                let preferred = if place == 0 {
                    format!("G{}", index(&exponents[..3]))
                } else {
                    format!("M{place}{}", count + 1)
                };
                let taken = [
                    taken,
                    &named
                        .iter()
                        .map(|(name, ..): &(String, _, _)| name.clone())
                        .collect::<Vec<_>>(),
                ]
                .concat();
                let [name] = self.space.fresh([&preferred], &taken);
                named.push((name, (place, exponents), value));
            }
        }
        let known = self.space.ring().variables();
        self.space = self.space.widened(
            &named
                .iter()
                .map(|(name, ..)| name.clone())
                .collect::<Vec<_>>(),
        );
        let ring = self.space.ring();
        let mut forms: Vec<Poly> = forms.iter().map(|form| form.in_ring(ring)).collect();
        for (variable, (_, (place, exponents), value)) in (known..).zip(&named) {
            forms[*place] = &forms[*place]
                + (ring.variable(variable) - value.in_ring(ring)) * ring.monomial(exponents);
        }
        self.steps = self.steps.iter().map(|step| step.in_ring(ring)).collect();
        self.steps[last].cubic = forms.remove(0);
        if self.steps[last].number == 2 {
            self.steps[last].point = self.steps[last].second_point();
        }
        self.abbreviations = named
            .into_iter()
            .map(|(name, _, value)| (name, value.in_ring(ring)))
            .collect();
        (self.composite, self.abbreviated_at) = (forms.into(), Some(last));
    }
}
