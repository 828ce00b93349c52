//! The user's own points in the group of the curve.

use std::sync::Arc;

use nagell_arithmetic::start_gp_early;
use nagell_arithmetic::subgroup::PointOrder;
use nagell_core::subgroup::Subgroup;
use nagell_report::documents::GroupDocument;
use nagell_report::{Flag, Prose, sentences, spelling};
use nagell_syntax::{Text, formulas_of_known};
use num_bigint::BigInt;

use crate::control::Tracker;
use crate::derivation::{Derivation, Derived};
use crate::error::{Error, ErrorKind, from_diagnostic};
use crate::evidence::Hypothesis;
use crate::formula::formulas;
use crate::point::Point;
use crate::problem::{Problem, fail};
use crate::solutions::Regulator;
use crate::values::Format;

/// A canonical height, or a value of the height pairing. It is scaled as a regulator is.
pub type Height = Regulator;

/// The order of a known point or of a sum. Over a large finite field it is too large for an [`Order`](crate::points::Order).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GroupOrder {
    /// The point has this finite order.
    Finite(BigInt),
    /// The point is proved to have infinite order.
    Infinite,
    /// The order was not decided.
    Unknown,
}

/// A known point, or a sum of known points.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GroupPoint {
    /// The name. A sum that was given no name is called by its formula.
    pub name: String,
    /// The point on the input curve. If the input is affine, a point at infinity has one more coordinate, which is 0.
    pub input: Point,
    /// Which of several rational branches is meant, from 1, if the coordinates cannot say.
    pub branch: Option<usize>,
    /// The point (X, Y, Z) on the model.
    pub curve: Point,
    /// The order.
    pub order: GroupOrder,
    /// The canonical height, if heights are computed over the field of the curve.
    pub height: Option<Height>,
}

/// The result of [`Problem::group`].
///
/// ```
/// let mordell = nagell::Problem::new(["y^2 = x^3 + 17"]).known("P=-2,3").known("Q=2,5");
/// assert_eq!(mordell.clone().sum("2P - Q").group()?.points()?[2].input.to_string(), "-1,-4");
/// assert_eq!(mordell.group()?.independent(), Some(true));
/// let three = mordell.known("R=4,9").group()?;
/// assert_eq!(three.relations(), Some(&[vec![1.into(), (-1).into(), (-1).into()]][..]));
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Group {
    derivation: Derivation,
    found: Arc<Subgroup>,
}

impl Problem {
    /// Asks [`Problem::group`] for a combination of the known points, such as `"D=2P-Q"`. Its name is optional, and a later
    /// sum may use that name.
    #[must_use]
    pub fn sum(mut self, combination: &str) -> Self {
        self.sums.push(Text::of_option(Flag::Sum, combination));
        self
    }

    /// The sums of the known points, and the orders, heights and relations of both. The neutral element is the base point.
    /// A new parameter or root in a known point joins the field.
    pub fn group(&self) -> Result<Group, Error> {
        self.require_known()?;
        let problem = self.with_field_of_known();
        let (derived, found) = self
            .control
            .run("reading", move |tracker| problem.examined(tracker))?;
        Ok(Group {
            derivation: Derivation::new(derived, &self.control),
            found: Arc::new(found),
        })
    }

    /// Refuses to examine no points at all.
    pub(crate) fn require_known(&self) -> Result<(), Error> {
        if !self.known.is_empty() {
            return Ok(());
        }
        let error = Error::new(ErrorKind::Unreadable, "no point is given");
        Err(error.hint(prose![
            "give each with ",
            Flag::Known,
            ", as in ",
            Flag::Known.with("P=1,2")
        ]))
    }

    /// The same problem, over a field that holds the coordinates of the known points.
    pub(crate) fn with_field_of_known(&self) -> Problem {
        let mut problem = self.clone();
        problem
            .other_points
            .extend(self.known.iter().flat_map(formulas_of_known));
        problem
    }

    fn examined(&self, tracker: &Tracker) -> Result<(Derived, Subgroup), Error> {
        let understood = self.understood()?;
        if let Some(field) = &understood.other_field {
            return Err(from_diagnostic(field.refusal()));
        }
        // The heights over a number field other than ℚ come from gp.
        let ring = understood.problem.space.ring();
        if ring.is_number_field() && !ring.is_integers() {
            start_gp_early();
        }
        let (derived, known) = self.derived_with_known(understood, tracker)?;
        let names: Vec<String> = known
            .iter()
            .filter_map(|point| point.name.clone())
            .collect();
        let sums = derived
            .understood
            .sums(&self.sums, &names)
            .map_err(from_diagnostic)?;
        let over = self
            .over
            .as_ref()
            .map(|name| derived.parameter(name))
            .transpose()?;
        let progress = |task| tracker.enter(sentences::task(task), "");
        let found = Subgroup::new(&derived.answer, &known, &sums, over, &progress);
        let found = found.map_err(|failure| fail(&derived.answer.problem, failure))?;
        Ok((derived, found))
    }
}

impl Group {
    pub(crate) fn document(&self) -> GroupDocument<'_> {
        GroupDocument {
            answer: self.derivation.derived.document(),
            subgroup: &self.found,
        }
    }

    /// Runs `work`, which writes out a part of the result, under the limits of the problem's `Control`.
    fn spell<T: Send + 'static>(
        &self,
        work: impl FnOnce(GroupDocument) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let own = self.clone();
        self.derivation
            .control
            .run("writing the result", move |_| work(own.document()))
    }

    /// The model and the maps.
    pub fn derivation(&self) -> &Derivation {
        &self.derivation
    }

    /// The known points, and then the sums.
    pub fn points(&self) -> Result<Vec<GroupPoint>, Error> {
        self.spell(|document| {
            let (
                Subgroup {
                    points,
                    orders,
                    heights,
                    ..
                },
                space,
            ) = (document.subgroup, &document.answer.derivation.problem.space);
            let point = |index: usize| GroupPoint {
                name: document.name(&points[index]).infix(),
                input: Point::new(formulas(spelling::fractions(
                    space,
                    &points[index].input.coordinates,
                ))),
                branch: points[index].input.branch,
                curve: Point::new(formulas(spelling::texts(space, &points[index].image))),
                order: match &orders[index] {
                    PointOrder::Finite(order) => GroupOrder::Finite(order.clone()),
                    PointOrder::Infinite => GroupOrder::Infinite,
                    PointOrder::Unknown => GroupOrder::Unknown,
                },
                height: heights
                    .as_ref()
                    .map(|heights| Height::of(&heights.of_points[index])),
            };
            Ok((0..points.len()).map(point).collect())
        })
    }

    /// The height pairing of each two known points, if heights are computed over the field of the curve.
    pub fn pairing(&self) -> Option<Vec<Vec<Height>>> {
        let rows = self.found.heights.as_ref()?.pairing.iter();
        Some(
            rows.map(|row| row.iter().map(Height::of).collect())
                .collect(),
        )
    }

    /// The determinant of the pairing.
    pub fn regulator(&self) -> Option<Regulator> {
        self.found
            .heights
            .as_ref()?
            .regulator
            .as_ref()
            .map(Regulator::of)
    }

    /// Whether the known points are independent, if that is proved or refuted.
    pub fn independent(&self) -> Option<bool> {
        self.found.relations.are_independent
    }

    /// A reduced basis of the integer vectors whose combination of the known points is O, if all were found.
    pub fn relations(&self) -> Option<&[Vec<BigInt>]> {
        self.found.relations.basis.as_deref()
    }

    /// Everything unproved that the result rests on.
    pub fn hypotheses(&self) -> Vec<Hypothesis> {
        Hypothesis::all(self.found.hypotheses.clone())
    }

    /// What is missing and why, and remarks on the reading.
    pub fn notes(&self) -> Vec<String> {
        self.document()
            .notes()
            .iter()
            .map(Prose::for_library)
            .collect()
    }

    /// The whole result, as `nagell group` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        self.spell(move |document| format.write(&document))
    }

    /// The whole result, as `nagell group --format json` prints it.
    pub fn to_json(&self) -> Result<String, Error> {
        self.format(Format::Json)
    }
}
