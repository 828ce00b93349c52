//! A problem that has been read, and further text in its symbols.

use nagell_core::{Problem, Prose};
use nagell_poly::Fraction;

use crate::diagnostic::Diagnostic;
use crate::evaluate::Meaning;
use crate::limits::Limits;
use crate::paste::Condition;
use crate::radicals::Branches;
use crate::reader::{Reader, meaning};
use crate::source::Text;

/// A problem that has been read.
#[derive(Clone, Debug)]
pub struct Understood {
    /// The problem, after `--set`.
    pub problem: Problem,
    /// The two sides of each equation, if they are polynomials in the variables.
    pub sides: Vec<Option<[Fraction; 2]>>,
    /// What each parameter was set to.
    pub set: Vec<(String, Fraction)>,
    /// Remarks on the reading that belong in the result.
    pub notes: Vec<Prose>,
    /// Readings that stand, but may surprise.
    pub warnings: Vec<Prose>,
    /// The side conditions of a paste. Each has a note, which says that it is not used.
    pub conditions: Vec<Condition>,
    /// If the second variable is the derivative of the first: the name of what they are functions of.
    pub argument: Option<String>,
    pub(crate) branches: Branches,
    pub(crate) limits: Limits,
}

impl Understood {
    /// The same reading of the problem over a larger field.
    pub fn extended(self, problem: Problem) -> Self {
        let ring = problem.space.ring();
        let set = self
            .set
            .into_iter()
            .filter_map(|(name, value)| Some((name, value.in_ring(ring)?)))
            .collect();
        let moved =
            |[left, right]: [Fraction; 2]| Some([left.in_ring(ring)?, right.in_ring(ring)?]);
        let sides = self.sides.into_iter().map(|sides| moved(sides?)).collect();
        Understood {
            problem,
            set,
            sides,
            ..self
        }
    }

    /// A reader of further text in this problem's symbols. With `coordinates`, those stand in for its variables.
    pub(crate) fn reader(&self, coordinates: Option<&[String]>) -> Result<Reader, Diagnostic> {
        let space = &self.problem.space;
        let mut symbols: Vec<(String, Meaning)> = coordinates
            .unwrap_or(&self.problem.variables)
            .iter()
            .cloned()
            .zip((0..).map(Meaning::Variable))
            .collect();
        let set = self
            .set
            .iter()
            .map(|(name, value)| (name.clone(), Meaning::Value(value.clone())));
        for (name, meaning) in set.chain(
            space
                .symbols()
                .iter()
                .enumerate()
                .map(|(place, name)| (name.clone(), meaning(space, place))),
        ) {
            if symbols.iter().all(|(known, _)| *known != name) {
                symbols.push((name, meaning));
            }
        }
        Reader::new(
            space,
            symbols.into_iter(),
            self.branches.clone(),
            self.limits,
        )
    }

    /// Reads a point in this problem's parameters.
    pub fn point(&self, text: &Text) -> Result<Vec<Fraction>, Diagnostic> {
        self.reader(None)?.point(std::slice::from_ref(text))
    }
}
