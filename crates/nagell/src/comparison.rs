//! Two curves, compared.

use std::sync::Arc;

use nagell_arithmetic::evidence::ComparisonStep;
use nagell_arithmetic::verdict::RelationKind;
use nagell_core::compare as core;
use nagell_core::saved::SavedResult;
use nagell_report::documents::ComparisonDocument;
use nagell_report::{Flag, Prose, sentences};
use nagell_syntax::{Limits, Text, Understood};

use crate::control::{Control, Tracker};
use crate::error::{Error, ErrorKind, from_diagnostic};
use crate::evidence::{ComparisonEvidence, Hypothesis};
use crate::formula::{Formula, formulas};
use crate::problem::{Problem, derivation, fail};
use crate::source::Source;
use crate::values::{Field, Format};
use crate::verification::read_single;

/// One of the two things that [`compare`] takes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Operand {
    /// A problem.
    Problem(Box<Problem>),
    /// A saved result. It is proved before it is compared.
    Saved(Source),
}

impl From<Problem> for Operand {
    fn from(problem: Problem) -> Self {
        Operand::Problem(Box::new(problem))
    }
}

impl Operand {
    /// What a file holds: a saved result if it is JSON, and else a problem.
    pub fn from_source(file: &Source) -> Result<Self, Error> {
        match file
            .text(Limits::RESULT)?
            .as_str()
            .trim_start()
            .starts_with('{')
        {
            true => Ok(Operand::Saved(file.clone())),
            false => Problem::from_source(file).map(Operand::from),
        }
    }
}

/// How two curves are related. If several of these relations hold, the earliest is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// Two saved results are the same, except perhaps in how their formulas are spelt.
    Equal,
    /// The curves are isomorphic over the field that was given.
    Isomorphic,
    /// The curves have the same Jacobian, and at least one has no known point.
    SameJacobian,
    /// The curves have the same j-invariant, but are not isomorphic over the field.
    Twist,
    /// An isogeny was found; or the field is finite, and the curves have equally many points.
    Isogenous,
    /// The curves have different j-invariants, and are proved not to be isogenous.
    Different,
    /// The j-invariants differ, and no isogeny was found or ruled out.
    Unknown,
}

/// An isogeny between two twists.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Isogeny {
    /// The degree. It is not known if the isogeny is proved to exist only by counting points over a finite field.
    pub degree: Option<u64>,
    /// The second curve's variables in terms of the first's, if the degree is known and both curves have a point.
    pub forward: Option<Vec<Formula>>,
}

/// The result of [`compare`].
#[derive(Clone, Debug)]
pub struct Comparison {
    found: Arc<Found>,
    control: Control,
}

#[derive(Debug)]
struct Found {
    comparison: core::Comparison,
    remarks: Vec<Prose>,
    warnings: Vec<Prose>,
}

impl Found {
    fn document(&self) -> ComparisonDocument<'_> {
        ComparisonDocument {
            comparison: &self.comparison,
            remarks: &self.remarks,
        }
    }
}

/// Says whether two curves are the same, and if not, how they are related.
///
/// A parameter with the same name in both problems is the same parameter. Variables or values that are given to both
/// problems alike need to fit only one of them.
///
/// ```
/// use nagell::{Control, Problem, Relation, compare};
///
/// let [cubes, mordell] = ["u^3 + v^3 = n", "y^2 = x^3 - 432n^2"].map(|equation| Problem::new([equation]));
/// let found = compare(cubes, mordell, &Control::default())?;
/// assert_eq!(found.relation(), Relation::Isomorphic);
/// assert_eq!(found.forward()?.unwrap()[0].as_str(), "12*n/(u+v)");
/// # Ok::<(), nagell::Error>(())
/// ```
pub fn compare(
    first: impl Into<Operand>,
    second: impl Into<Operand>,
    control: &Control,
) -> Result<Comparison, Error> {
    let operands = [first.into(), second.into()];
    let [first, second] = operands.each_ref().map(|operand| match operand {
        Operand::Problem(problem) => Ok(Read::Problem(problem.clone())),
        Operand::Saved(file) => Ok::<_, Error>(Read::Saved(
            file.name.clone(),
            Box::new(read_single(file, control)?),
        )),
    });
    let read = [first?, second?];
    let found = control.run("reading", move |tracker| compared(read, tracker))?;
    Ok(Comparison {
        found: Arc::new(found),
        control: control.clone(),
    })
}

enum Read {
    Problem(Box<Problem>),
    Saved(String, Box<SavedResult>),
}

fn compared(mut read: [Read; 2], tracker: &Tracker) -> Result<Found, Error> {
    if let [Read::Problem(first), Read::Problem(second)] = &mut read {
        share_options([first, second]);
    }
    let (mut remarks, mut warnings, mut other_field) = (Vec::new(), Vec::new(), None);
    let [first, second] = read.each_ref().map(|own| match own {
        Read::Saved(name, result) => proved(name, result, tracker),
        Read::Problem(problem) if problem.options.adjoin => {
            let why = prose![
                "curves are compared over one field, which ",
                Flag::Adjoin,
                " would change; extend it with ",
                Flag::Where
            ];
            Err(Error::saying(ErrorKind::Unreadable, why))
        }
        Read::Problem(problem) => {
            let understood = problem.understood()?;
            match understood.other_field {
                Some(field) if field.is_named_prime() => {
                    return Err(from_diagnostic(field.refusal()));
                }
                field => other_field = other_field.take().or(field),
            }
            remarks.extend(understood.notes);
            warnings.extend(understood.warnings);
            Ok(core::Operand {
                problem: understood.problem,
                sides: understood.sides,
                saved: None,
            })
        }
    });
    let operands = [first?, second?];
    let failed = |failure| fail(&operands[0].problem, failure);
    let problems = core::Comparison::in_one_field(&operands).map_err(failed)?;
    let [first, second] = [0, 1].map(|index| match &read[index] {
        Read::Problem(own) => own.answer(&problems[index], &warnings, tracker),
        Read::Saved(..) => {
            derivation(&problems[index], Default::default(), tracker).map_err(failed)
        }
    });
    let comparison = core::Comparison::new(&operands, [first?, second?], &|task| {
        tracker.enter(sentences::task(task), "")
    })
    .map_err(failed)?;
    // An isomorphism holds over every larger field. Any other relation may not.
    let is_same = matches!(
        comparison.relation,
        core::Relation::Equal | core::Relation::Isomorphic(_)
    );
    if let Some(field) = other_field.filter(|_| !is_same) {
        return Err(from_diagnostic(field.refusal()));
    }
    Ok(Found {
        comparison,
        remarks,
        warnings,
    })
}

/// Verifies a saved result and turns it into an operand. A false result is refused.
fn proved(name: &str, result: &SavedResult, tracker: &Tracker) -> Result<core::Operand, Error> {
    let (saved, is_derivation) = match result {
        SavedResult::Derivation(saved) => (saved, true),
        SavedResult::Solutions(saved, _)
        | SavedResult::Fibres(saved, _)
        | SavedResult::Special(saved, _)
        | SavedResult::Group(saved, _)
        | SavedResult::Points(saved, _) => (saved, false),
        SavedResult::Parametrisation(_) => {
            return Err(Error::new(
                ErrorKind::Unsuitable,
                format!(
                    "{name} holds a curve of genus 0, and only curves of genus one are compared"
                ),
            ));
        }
        SavedResult::Comparison(_) => {
            return Err(Error::new(
                ErrorKind::Unreadable,
                format!("{name} is a comparison, and holds two curves"),
            ));
        }
    };
    let report = nagell_core::verify::verify(result, &|field| {
        tracker.enter(&format!("proving {field} of {name}"), "")
    });
    match report.wrong.first() {
        Some(finding) => Err(Error::new(
            ErrorKind::Unsuitable,
            format!(
                "{name} is false at {}: {}",
                finding.field,
                sentences::flaw(finding.statement)
            ),
        )),
        None => Ok(core::Operand {
            problem: saved.problem.clone(),
            sides: vec![None; saved.problem.equations.len()],
            saved: is_derivation.then(|| saved.clone()),
        }),
    }
}

/// Removes from each problem the variables and the values that both problems were given, and that fit only the other
/// problem.
fn share_options(problems: [&mut Problem; 2]) {
    let texts = |list: &[Text]| {
        list.iter()
            .map(|text| text.as_str().to_string())
            .collect::<Vec<_>>()
    };
    let understood = |problem: &Problem, set: &[Text]| {
        nagell_syntax::Statement {
            set: set.to_vec(),
            point: Vec::new(),
            ..problem.statement.clone()
        }
        .understand(&[])
        .ok()
    };
    let [own, other] = problems.each_ref().map(|problem| problem.statement.clone());
    if !own.variables.is_empty() && texts(&own.variables) == texts(&other.variables) {
        let uses_all = |Understood { problem, .. }: Understood| {
            (0..problem.variables.len()).all(|index| {
                problem
                    .equations
                    .iter()
                    .any(|equation| equation.degree(index) > 0)
            })
        };
        let fits = problems
            .each_ref()
            .map(|problem| understood(problem, &[]).is_some_and(uses_all));
        if let Some(misfit) = fits
            .iter()
            .position(|fits| !fits)
            .filter(|_| fits.contains(&true))
        {
            problems[misfit].statement.variables.clear();
        }
    }
    for value in own
        .set
        .iter()
        .filter(|value| texts(&other.set).iter().any(|text| text == value.as_str()))
    {
        let fits = problems
            .each_ref()
            .map(|problem| understood(problem, std::slice::from_ref(value)).is_some());
        if let Some(misfit) = fits
            .iter()
            .position(|fits| !fits)
            .filter(|_| fits.contains(&true))
        {
            problems[misfit]
                .statement
                .set
                .retain(|text| text.as_str() != value.as_str());
        }
    }
}

impl Comparison {
    /// Runs `work`, which writes out a part of the result, under the limits of the [`Control`].
    fn spell<T: Send + 'static>(
        &self,
        work: impl FnOnce(ComparisonDocument) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let found = Arc::clone(&self.found);
        self.control
            .run("writing the result", move |_| work(found.document()))
    }

    /// How the curves are related.
    pub fn relation(&self) -> Relation {
        match self.found.comparison.kind() {
            RelationKind::Equal => Relation::Equal,
            RelationKind::Isomorphic => Relation::Isomorphic,
            RelationKind::SameJacobian => Relation::SameJacobian,
            RelationKind::Twist => Relation::Twist,
            RelationKind::Isogenous => Relation::Isogenous,
            RelationKind::Different => Relation::Different,
            RelationKind::Unknown => Relation::Unknown,
        }
    }

    /// The steps that prove the relation.
    pub fn evidence(&self) -> Result<Vec<ComparisonEvidence>, Error> {
        self.spell(|document| {
            Ok(document
                .evidence()
                .into_iter()
                .map(ComparisonEvidence::of)
                .collect())
        })
    }

    /// Everything unproved that the evidence rests on.
    pub fn hypotheses(&self) -> Vec<Hypothesis> {
        Hypothesis::all(ComparisonStep::hypotheses(&self.found.comparison.evidence))
    }

    /// A sentence that states the relation, and why it holds.
    pub fn reason(&self) -> Result<String, Error> {
        self.spell(|document| Ok(document.verdict().for_library()))
    }

    /// Whether the two are the same curve: equal, or isomorphic.
    pub fn holds(&self) -> bool {
        matches!(self.relation(), Relation::Equal | Relation::Isomorphic)
    }

    /// The least degree of a field over which twists are isomorphic, or of an isogeny that was found.
    pub fn degree(&self) -> Option<u64> {
        self.found.comparison.relation.degree()
    }

    /// The field that has the symbols of both curves.
    pub fn field(&self) -> Result<Field, Error> {
        self.spell(|document| {
            let space = &document.comparison.curves[0].problem.space;
            Ok(Field::of(space, nagell_report::spelling::relations(space)))
        })
    }

    /// The scalar by which the second curve is a twist of the first, if it is a twist.
    pub fn by(&self) -> Result<Option<Formula>, Error> {
        self.spell(|document| Ok(document.by().map(Formula::new)))
    }

    /// The second curve's variables in terms of the first's, under an isomorphism or an isogeny.
    pub fn forward(&self) -> Result<Option<Vec<Formula>>, Error> {
        self.spell(|document| Ok(document.maps()[0].take().map(formulas)))
    }

    /// The first curve's variables in terms of the second's, under an isomorphism.
    pub fn inverse(&self) -> Result<Option<Vec<Formula>>, Error> {
        self.spell(|document| Ok(document.maps()[1].take().map(formulas)))
    }

    /// If the curves are twists that are isogenous too: the isogeny.
    pub fn isogeny(&self) -> Result<Option<Isogeny>, Error> {
        self.spell(|document| {
            Ok(document
                .comparison
                .relation
                .isogeny_of_twists()
                .map(|own| Isogeny {
                    degree: own.degree(),
                    forward: document.isogeny_of_twists().map(formulas),
                }))
        })
    }

    /// If the relation is different or unknown: the irreducible polynomials in the parameters on whose zeros the two
    /// j-invariants agree.
    pub fn same_j_when(&self) -> Result<Option<Vec<Formula>>, Error> {
        self.spell(|document| Ok(document.same_j_when().map(formulas)))
    }

    /// Remarks that qualify the result.
    pub fn notes(&self) -> Vec<String> {
        self.found
            .document()
            .notes()
            .iter()
            .map(Prose::for_library)
            .collect()
    }

    /// Warnings about readings of the inputs that were kept, but that may surprise.
    pub fn warnings(&self) -> Vec<String> {
        self.found.warnings.iter().map(Prose::for_library).collect()
    }

    /// The warnings as the command prints them, with options named by their flags.
    pub fn warnings_for_command(&self) -> Vec<String> {
        self.found.warnings.iter().map(Prose::to_string).collect()
    }

    /// The whole result, as `nagell compare` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        self.spell(move |document| format.write(&document))
    }

    /// The whole result, as `nagell compare --format json` prints it.
    pub fn to_json(&self) -> Result<String, Error> {
        self.format(Format::Json)
    }
}
