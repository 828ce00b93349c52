//! The sequence of the paper's steps for one curve, their composite, and the check that they agree with the answer.

use nagell_elliptic::WeierstrassIsomorphism;
use nagell_poly::{Budget, Fraction, Poly, Space, primitive, shares, too_large};

use super::cubic::last_step;
use super::reduced::first_step;
use super::{Reduced, Step, Subject};
use crate::genus_one::{Abbreviating, OnModel};
use crate::geometry::at_values::probe;
use crate::geometry::{Chart, Curve, Point, Refusal};

/// The paper's derivation of one curve.
#[derive(Clone, Debug)]
pub struct Working {
    /// The problem's space, with any abbreviations as further parameters.
    pub space: Space,
    /// The steps that were taken; 3 and 4 are skipped at a flex, and 8 needs three roots.
    pub steps: Vec<Step>,
    /// What comes before step 0, if the input is neither a cubic nor a pair.
    pub reduced: Option<Reduced>,
    /// The composite onto the last step, without its common factor.
    pub composite: Chart,
    /// The isomorphism that gives the last step's x and y in terms of the answer's. It exists from step 7 on, unless
    /// there are abbreviations.
    pub link: Option<WeierstrassIsomorphism>,
    /// The names for long coefficients, with their values.
    pub abbreviations: Vec<(String, Poly)>,
    /// The index of the first step that uses the abbreviations.
    pub abbreviated_at: Option<usize>,
    /// Whether the next step does not exist in this characteristic.
    pub is_cut_short: bool,
}

impl Working {
    /// Works through the steps up to number `until`. Returns `None` if they disagree with the answer. `progress` is
    /// called with the number of each step.
    pub(crate) fn new(subject: Subject, until: u8, progress: &dyn Fn(u8)) -> Option<Self> {
        let space = subject.problem.space.clone();
        progress(0);
        let (first, reduced) = first_step(subject);
        let mut working = Working {
            is_cut_short: until > last_step(&space),
            composite: first.map.forward[0].clone(),
            steps: vec![first],
            space,
            reduced,
            link: None,
            abbreviations: Vec::new(),
            abbreviated_at: None,
        };
        while let Some(step) = working.next(until, &subject.problem.variables, progress) {
            working.steps.push(step);
        }
        working.composite = match working.abbreviated_at {
            Some(place) => advance(working.composite.clone(), &working.steps[place + 1..]),
            None => composite(&working.steps),
        };
        let link = (0..3).find_map(|attempt| {
            probe!(
                subject.model.ring(),
                subject.map.inverse[0].iter(),
                attempt,
                |scalars| working.meet(scalars, subject)
            )
        });
        working.link = link?;
        Some(working)
    }

    /// The next step. If that step is too much work, abbreviations are introduced first.
    fn next(&mut self, until: u8, taken: &[String], progress: &dyn Fn(u8)) -> Option<Step> {
        let last = &self.steps[self.steps.len() - 1];
        let ring = self.space.ring();
        if last.number == 0
            || last.number >= 7
            || self.abbreviated_at.is_some()
            || !ring.is_integers()
        {
            return last.next(&self.space, until, progress);
        }
        let attempt = || {
            if last.is_too_long() {
                too_large()
            } else {
                last.next(&self.space, until, progress)
            }
        };
        match Budget::current().share(shares::PAPER_STEP).run(attempt) {
            Ok(step) => step,
            Err(_) if last.number >= until => None,
            Err(_) => {
                self.abbreviate(taken);
                self.next(until, taken, progress)
            }
        }
    }

    /// Checks that the composite lands on the last cubic, and returns `None` if it does not. Otherwise gives the
    /// isomorphism from the last cubic to the answer's model that agrees with the composite, if the last cubic is a
    /// Weierstrass model.
    fn meet<S: Abbreviating>(
        &self,
        scalars: &S,
        subject: Subject,
    ) -> Option<Option<WeierstrassIsomorphism>> {
        let (last, model) = (self.steps.last()?, subject.model);
        let own = OnModel::new(scalars, model);
        let source = own.through(&subject.map.inverse[0], &own.generic());
        let named = scalars.named(&self.abbreviations);
        let on = OnModel {
            scalars: &named,
            ..own
        };
        let image = on.through(&self.composite, &source);
        if !on.lands(std::slice::from_ref(&last.cubic), &image) {
            return None;
        }
        let Some(reached) = last.model().filter(|_| self.abbreviations.is_empty()) else {
            return Some(None);
        };
        let agrees = |change: &WeierstrassIsomorphism| {
            on.is_same(&on.through(&change.chart(), &on.generic()), &image, &[1; 3])
        };
        WeierstrassIsomorphism::between(&reached, model)
            .into_iter()
            .find(agrees)
            .map(Some)
    }

    /// The steps up to the one with this number, if it was taken and needs no abbreviation.
    pub fn up_to(&self, number: u8) -> Option<&[Step]> {
        let place = self.steps.iter().position(|step| step.number == number)?;
        self.abbreviations.is_empty().then(|| &self.steps[..=place])
    }

    /// The composite map onto the step with this number, if that step was taken and needs no abbreviation.
    pub(crate) fn composite_onto(&self, number: u8) -> Option<Chart> {
        self.up_to(number).map(composite)
    }

    /// The image of a point of the input curve on the step with this number. Each step uses whichever of its charts is
    /// defined at the point.
    pub fn image(
        &self,
        curve: &Curve,
        point: &[Fraction],
        number: u8,
    ) -> Result<Option<Point>, Refusal> {
        let point = curve.locate(point)?;
        let advance = |point: Point, step: &Step| Some(Point::reduced(&step.map.image(&point)?));
        Ok(self
            .up_to(number)
            .and_then(|steps| steps.iter().try_fold(point, advance)))
    }
}

pub(super) fn composite(steps: &[Step]) -> Chart {
    advance(primitive(&steps[0].map.forward[0]).1.into(), &steps[1..])
}

fn advance(start: Chart, steps: &[Step]) -> Chart {
    steps.iter().fold(start, |inner, step| {
        primitive(&Chart::from(primitive(&step.map.forward[0]).1).after(&inner))
            .1
            .into()
    })
}
