//! A problem that has been read, and further text in its symbols.

use nagell_core::{Problem, has_genus_one};
use nagell_poly::Fraction;
use nagell_report::Prose;

use crate::diagnostic::Diagnostic;
use crate::evaluate::Meaning;
use crate::limits::Limits;
use crate::other_field::OtherField;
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
    /// Warnings about readings that are kept, but that may surprise the user.
    pub warnings: Vec<Prose>,
    /// What the side conditions ask, beyond the conditions of `problem`.
    pub asked: Asked,
    /// A field that the input names, if it is not the field of the problem.
    pub other_field: Option<OtherField>,
    /// The name of the independent variable, if the second variable is the derivative of the first.
    pub argument: Option<String>,
    pub(crate) branches: Branches,
    pub(crate) limits: Limits,
}

/// What the side conditions of a problem mean for its solutions.
#[derive(Clone, Debug, Default)]
pub struct Asked {
    /// Whether the conditions say that every variable is an integer.
    pub integers: bool,
    /// The first condition on the parameters that their values break, in the user's words.
    pub broken: Option<String>,
    /// The conditions on the parameters that could not be checked, in the user's words.
    pub unchecked: Vec<String>,
    /// The notes for an answer that honours the conditions.
    pub notes: Vec<Prose>,
    /// The reason, if there is one, why some condition cannot be honoured.
    pub(crate) refusal: Option<Diagnostic>,
    /// The refusal that applies if some variables, but not all, are said to be integers.
    pub(crate) partly_integral: Option<Diagnostic>,
}

impl Understood {
    /// Refuses to go on to the solutions, if a part of the question would be dropped. With `integers`, all variables
    /// are to be integers anyway.
    pub fn require_honoured(&self, integers: bool) -> Result<(), Diagnostic> {
        let field = self.other_field.as_ref().map(OtherField::refusal);
        let partly_integral = self.asked.partly_integral.clone().filter(|_| !integers);
        let refusal = field.or(self.asked.refusal.clone()).or(partly_integral);
        refusal.map_or(Ok(()), Err)
    }

    /// The same reading without the components that its conditions remove. It is changed only if the problem is not a
    /// curve of genus one with those components. With `positive`, no variable may be 0 either.
    pub fn without_excluded(mut self, positive: bool) -> Self {
        let reduced = self.problem.without_excluded(positive);
        let Some((problem, excluded)) = reduced.filter(|_| !has_genus_one(&self.problem)) else {
            return self;
        };
        let spelt = excluded
            .iter()
            .map(|poly| problem.space.sum(poly, &problem.variables));
        self.add_note(prose![
            "Any component on which ",
            Prose::list(spelt, "or"),
            " vanishes is left out, since no solution lies there."
        ]);
        if problem.equations != self.problem.equations {
            self.sides = vec![None; problem.equations.len()];
        }
        Understood { problem, ..self }
    }

    /// Adds a note, for every kind of answer.
    pub fn add_note(&mut self, note: Prose) {
        self.asked.notes.push(note.clone());
        self.notes.push(note);
    }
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

    /// A reader of further text in this problem's symbols. If `coordinates` are given, they take the place of the
    /// problem's variables.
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
