//! What the side conditions and the roots of a problem ask of its solutions, all together.

use nagell_core::geometry::conditions::{Comparison, Condition, Conditions};
use nagell_poly::{Fraction, Poly};
use nagell_report::{Flag, Prose};

use super::conditions::Fate;
use super::parsed::Parsed;
use crate::diagnostic::{Diagnostic, Fault};
use crate::evaluate::{Evaluator, Wanted};
use crate::paste::Says;
use crate::understood::Asked;

/// What reading the side conditions gives.
pub(super) struct Reading {
    pub conditions: Conditions,
    pub asked: Asked,
    /// The notes of a result that does not use the conditions.
    pub notes: Vec<Prose>,
}

impl Parsed {
    /// Reads the side conditions, after the `equations` have been evaluated. The only error that is returned is that a
    /// root needs one more coordinate, while the ring `may_grow`. Any other fault is kept for `solve`, since no other
    /// command needs the conditions.
    pub(super) fn read_conditions(
        &self,
        evaluator: &mut Evaluator,
        variables: &[usize],
        equations: &[Fraction],
        may_grow: bool,
    ) -> Result<Reading, Diagnostic> {
        let mut reading = Reading {
            conditions: of_roots(evaluator, equations),
            asked: Asked::default(),
            notes: Vec::new(),
        };
        let (mut integral, mut integral_place) = (Vec::new(), None);
        evaluator.keeps_field = true;
        for condition in &self.conditions {
            let (written, mark) = (&condition.written, evaluator.mark());
            let fate = condition.fate(evaluator, variables, &self.condition_names);
            let place = written.part.place();
            if may_grow && matches!(evaluator.wanted, Some(Wanted::Coordinate)) {
                return Err(place.error("this condition has too many roots"));
            }
            evaluator.wanted = None;
            let text = written.part.quoted();
            let mut note: Prose = format!("The side condition \"{text}\" is not used.").into();
            match fate {
                Fate::Asks(given, integers) => {
                    if !integers.is_empty() {
                        integral_place = Some(place);
                        let turns_on = prose![
                            format!("The side condition \"{text}\" turns on "),
                            Flag::Integers,
                            "."
                        ];
                        reading.asked.notes.push(turns_on);
                    }
                    integral.extend(integers);
                    reading.add(given, evaluator.denominators_since(&mark), &text);
                }
                Fate::Refused(error) => {
                    reading.asked.refusal.get_or_insert(error);
                    evaluator.go_back(mark);
                }
                Fate::OfParameters(truth) => {
                    if truth == Some(false) {
                        note = format!(
                            "The side condition \"{text}\" does not hold for these values."
                        )
                        .into();
                        reading.asked.broken.get_or_insert(text);
                    } else if truth.is_none() && !matches!(written.says, Says::Names) {
                        reading.asked.unchecked.push(text);
                    }
                    reading.asked.notes.push(note.clone());
                    evaluator.go_back(mark);
                }
            }
            reading.notes.extend((!written.is_implied).then_some(note));
        }
        reading.conditions.roots = evaluator.roots.clone();
        if let Some(place) = &evaluator.doubtful_sign {
            let error =
                place.error("this root stands both with ± and without it, so its sign is unclear");
            reading
                .asked
                .refusal
                .get_or_insert(error.because(Fault::Unsuitable));
        }
        reading.asked.integers = (0..variables.len()).all(|index| integral.contains(&index));
        reading.asked.partly_integral =
            integral_place
                .filter(|_| !reading.asked.integers)
                .map(|place| {
                    let error = place.error(
                    "only some of the variables are said to be integers, which cannot be honoured",
                );
                    error
                        .because(Fault::Unsuitable)
                        .hint(prose![Flag::Integers, " asks that all of them be"])
                });
        Ok(reading)
    }
}

impl Reading {
    /// Adds the conditions that a `text` gives, and that the denominators in them are not 0.
    fn add(&mut self, given: Vec<Condition>, denominators: &[Poly], text: &str) {
        for condition in given {
            // In "x, y, n > 0" a parameter may stand among the variables.
            let truth = condition.truth(&[]);
            if truth == Some(false) {
                self.asked.broken.get_or_insert(text.into());
            }
            let coordinates: Vec<usize> = (0..condition.sides[0][0].ring().coordinates()).collect();
            let is_idle = truth == Some(true) && !condition.involves_any(&coordinates);
            if !is_idle && !self.conditions.given.contains(&condition) {
                self.conditions.given.push(condition);
            }
        }
        let nonzero = |poly: &Poly| Condition::with_zero(poly, Comparison::NotEqual);
        self.conditions
            .implied
            .extend(denominators.iter().map(nonzero));
    }
}

/// The conditions that squaring out the roots has lost: each equation that contains a root, and that each denominator
/// with a root in it is not 0.
fn of_roots(evaluator: &Evaluator, equations: &[Fraction]) -> Conditions {
    let spare: Vec<usize> = evaluator.roots.iter().map(|root| root.coordinate).collect();
    let equal = equations
        .iter()
        .map(|value| (value.numerator(), Comparison::Equal));
    let nonzero = evaluator
        .denominators
        .iter()
        .map(|poly| (poly, Comparison::NotEqual));
    let with_root = equal
        .chain(nonzero)
        .filter(|(poly, _)| poly.involves_any(&spare));
    Conditions {
        implied: with_root
            .map(|(poly, comparison)| Condition::with_zero(poly, comparison))
            .collect(),
        ..Conditions::default()
    }
}
