//! The points that the user knows, from which `group`, `solve` and `special` start.

use nagell_core::Refusal;
use nagell_core::subgroup::NamedPoint;
use nagell_report::Flag;
use nagell_report::documents::remark_on_known;
use nagell_syntax::{Text, Understood};

use crate::control::Tracker;
use crate::derivation::Derived;
use crate::error::{Error, from_diagnostic, refuse};
use crate::problem::Problem;

impl Problem {
    /// Adds a point of the curve that is known already, such as `"P=1,1,1,-1"`. It is written as for [`Problem::point`], and
    /// its name is optional. [`Problem::group`] examines the known points, and [`Problem::solve`] and [`Problem::special`]
    /// start from them.
    #[must_use]
    pub fn known(mut self, point: &str) -> Self {
        self.known.push(Text::of_option(Flag::Known, point));
        self
    }

    /// Derives a problem that has been read, and sends the known points to its model. If the search finds no base point,
    /// the first known point becomes the base point.
    pub(crate) fn derived_with_known(
        &self,
        mut understood: Understood,
        tracker: &Tracker,
    ) -> Result<(Derived, Vec<NamedPoint>), Error> {
        let read = |understood: &Understood| {
            understood
                .known_points(&self.known)
                .map_err(from_diagnostic)
        };
        // A slip in a point is reported before the long work begins.
        let first = read(&understood)?.into_iter().next();
        let mut derived = self.derived_from(understood.clone(), tracker)?;
        if let Some((name, coordinates)) = first.filter(|_| derived.answer.isomorphism().is_none())
        {
            let problem = &understood.problem;
            let point = coordinates
                .completed(problem)
                .and_then(|point| derived.answer.curve().locate(&point).map(|_| point));
            understood.problem.point =
                Some(point.map_err(|refusal| refuse_known(problem, &name, &refusal))?);
            derived = self.derived_from(understood, tracker)?;
        }
        tracker.enter("the known points", "");
        // The points are read again, since adjoining a base point may have extended the field.
        let on_curve = |(name, coordinates): (String, _)| {
            derived
                .answer
                .known_point(&name, &coordinates)
                .map_err(|refusal| refuse_known(&derived.answer.problem, &name, &refusal))
        };
        let known = read(&derived.understood)?
            .into_iter()
            .map(on_curve)
            .collect::<Result<_, _>>()?;
        Ok((derived, known))
    }
}

impl Derived {
    /// Adds the remark that the work started from some known points, if there are any.
    pub(crate) fn remark_on(&mut self, known: &[NamedPoint]) {
        if !known.is_empty() {
            self.understood
                .add_note(remark_on_known(&self.answer, known));
        }
    }
}

fn refuse_known(problem: &nagell_core::Problem, name: &str, refusal: &Refusal) -> Error {
    refuse(problem, refusal).about(prose![Flag::Known, format!(" {name}")])
}
