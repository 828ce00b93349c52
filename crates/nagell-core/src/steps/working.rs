//! The steps in a row, their composite, and how they meet the answer.

use nagell_poly::{Fraction, Poly, primitive};

use super::{Step, quadrics};
use crate::chart::{Chart, Map, apply, compose, lowest_terms};
use crate::derivation::{Derivation, Failure, Stage};
use crate::input::{Refusal, Smooth};
use crate::model::Change;
use crate::proof::modular::{Sample, is_same};

/// The paper's derivation of one curve.
#[derive(Clone, Debug)]
pub struct Working {
    /// The steps that were taken; 3 and 4 are skipped at a flex, and 8 needs three roots.
    pub steps: Vec<Step>,
    /// What step 0 projects, if the input is neither a cubic nor a pair.
    pub embedded: Option<Embedded>,
    /// The composite onto the last step, without its common factor.
    pub composite: Chart,
    /// From step 7 on: the last step's x and y in terms of the answer's.
    pub link: Option<Change>,
}

/// A plane curve as the intersection of two quadrics.
#[derive(Clone, Debug)]
pub struct Embedded {
    /// The quadrics.
    pub quadrics: Vec<Poly>,
    /// The map from the plane.
    pub chart: Chart,
    /// The base point.
    pub point: Chart,
}

impl Working {
    /// `point` is the base point on the smooth model.
    pub(crate) fn new(
        answer: &Derivation,
        point: &[Poly],
        until: u8,
        progress: &dyn Fn(Stage),
    ) -> Result<Self, Failure> {
        let (embedding, space) = (&answer.embedding, &answer.problem.space);
        progress(Stage::Step(0));
        // The tables depend on the order and signs of the equations, so take them as they were given.
        let first = match (&embedding.map, &embedding.curve.equations[..]) {
            (None, [cubic]) => quadrics::keep(cubic, point),
            (None, pair) => quadrics::project(&Smooth { equations: pair.to_vec() }, point),
            (Some(map), _) => {
                let step = quadrics::project(&embedding.smooth, point);
                let forward = step.map.forward.iter().map(|phi| compose(phi, &map.forward[0])).collect();
                let back = |psi: &Chart| map.inverse.iter().map(|outer| compose(outer, psi)).collect::<Vec<_>>();
                Step { map: Map { forward, inverse: step.map.inverse.iter().flat_map(back).collect() }, ..step }
            }
        };
        let next = |step: &Step| step.next(space, until, &|number| progress(Stage::Step(number)));
        let steps: Vec<Step> = std::iter::successors(Some(first), next).collect();
        let embedded = embedding.map.as_ref().map(|map| Embedded {
            quadrics: embedding.smooth.equations.clone(),
            chart: map.forward[0].clone(),
            point: point.to_vec(),
        });
        let mut working = Working { composite: composite(&steps), steps, embedded, link: None };
        working.link = working.meet(answer).ok_or_else(|| Failure::Unsound("steps".into()))?;
        Ok(working)
    }

    /// Checks the composite at a random point, and picks the change of variables that agrees with it.
    fn meet(&self, answer: &Derivation) -> Option<Option<Change>> {
        let (last, sample) = (self.steps.last()?, Sample::new(&answer.problem.space, &answer.model, 3));
        let image = sample.through(&self.composite, &sample.through(&answer.map.as_ref()?.inverse[0], &sample.point));
        if !sample.lies_on(std::slice::from_ref(&last.cubic), &image) {
            return None;
        }
        let Some(model) = last.model() else { return Some(None) };
        let agrees = |change: &Change| is_same(&sample.through(&change.chart(), &sample.point), &image);
        Change::between(&model, &answer.model)?.into_iter().find(agrees).map(Some)
    }

    /// The steps up to the one with this number, if it was taken.
    pub fn up_to(&self, number: u8) -> Option<&[Step]> {
        Some(&self.steps[..=self.steps.iter().position(|step| step.number == number)?])
    }

    /// The composite onto a step that was taken.
    pub fn composite_onto(&self, number: u8) -> Option<Chart> {
        self.up_to(number).map(composite)
    }

    /// The image of a point of the input curve on a step that was taken, by whichever charts are defined.
    pub fn image(&self, answer: &Derivation, point: &[Fraction], number: u8) -> Result<Option<Chart>, Refusal> {
        let point = answer.curve().locate(point)?;
        let advance = |point: Chart, step: &Step| Some(lowest_terms(&apply(&step.map.forward, &point)?, &[1; 3]));
        Ok(self.up_to(number).and_then(|steps| steps.iter().try_fold(point, advance)))
    }
}

fn composite(steps: &[Step]) -> Chart {
    let first = primitive(&steps[0].map.forward[0]).1;
    steps[1..].iter().fold(first, |inner, step| primitive(&compose(&primitive(&step.map.forward[0]).1, &inner)).1)
}
