//! Two curves, compared.

use std::sync::Arc;

use nagell_arithmetic::evidence::ComparisonStep;
use nagell_arithmetic::verdict::RelationKind;
use nagell_core::compare as core;
use nagell_core::saved::SavedResult;
use nagell_report::documents::{ChangesDocument, ComparisonDocument};
use nagell_report::{Flag, Prose, sentences};
use nagell_schema::Review;
use nagell_syntax::{Limits, ResultFile, Text, Understood};

use crate::changes::{Change, RowChange, Trust, review};
use crate::control::{Control, Tracker};
use crate::error::{Error, ErrorKind, from_diagnostic};
use crate::evidence::{ComparisonEvidence, Hypothesis};
use crate::formula::{Formula, formulas};
use crate::problem::{Problem, derivation, fail};
use crate::source::Source;
use crate::values::{Field, Format};
use crate::verification::{open, read};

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
    /// How the two curves are related. Two tables have no such relation.
    found: Option<Arc<Found>>,
    /// What has changed, if both operands are saved results of one command.
    review: Option<Arc<Review>>,
    is_strict: bool,
    control: Control,
}

#[derive(Debug)]
struct Found {
    comparison: core::Comparison,
    remarks: Vec<Prose>,
    warnings: Vec<Prose>,
}

impl Found {
    fn document<'a>(&'a self, review: Option<&'a Review>) -> ComparisonDocument<'a> {
        ComparisonDocument {
            comparison: &self.comparison,
            remarks: &self.remarks,
            review,
        }
    }
}

/// Says whether two curves are the same, and if not, how they are related.
///
/// A parameter with the same name in both problems is the same parameter. Variables or values that are given to both
/// problems alike need to fit only one of them.
///
/// Two saved results of one command are also compared in what they prove, which [`Comparison::change`] gives. They may be
/// tables, and are then compared in that alone.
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
    compare_operands([first.into(), second.into()], false, control)
}

/// Compares two saved results of one command, as [`compare`] does. The comparison [holds](Comparison::holds) only if the new
/// result proves all that the old result did. A result that is false is a contradiction here, and no error.
///
/// ```
/// use nagell::{Change, Control, Operand, Problem, Source, compare_strictly};
///
/// let saved = |problem: Problem| problem.derive()?.to_json().map(|json| Operand::Saved(Source::new("result", json)));
/// let cubes = Problem::new(["x^3 + y^3 = 9"]);
/// let found = compare_strictly(saved(cubes.clone().steps(8))?, saved(cubes)?, &Control::default())?;
/// assert_eq!((found.holds(), found.change()), (false, Some(Change::Weaker)));
/// # Ok::<(), nagell::Error>(())
/// ```
pub fn compare_strictly(
    old: impl Into<Operand>,
    new: impl Into<Operand>,
    control: &Control,
) -> Result<Comparison, Error> {
    compare_operands([old.into(), new.into()], true, control)
}

fn compare_operands(
    operands: [Operand; 2],
    is_strict: bool,
    control: &Control,
) -> Result<Comparison, Error> {
    let [first, second] = operands.each_ref().map(|operand| match operand {
        Operand::Saved(source) => open(source, control).map(Some),
        Operand::Problem(_) => Ok(None),
    });
    let files = [first?, second?];
    let alike = match &files {
        [Some(old), Some(new)] if old.is_like(new).map_err(from_diagnostic)? => {
            Some([old, new].map(Arc::clone))
        }
        _ => None,
    };
    if is_strict && alike.is_none() {
        let error = Error::saying(
            ErrorKind::Unreadable,
            prose![Flag::Strict, " needs two saved results of one command"],
        );
        return Err(error.hint("both must be tables, or neither"));
    }
    let found = match alike {
        Some([ref old, _]) if !old.holds_one_curve() => None,
        _ => match related(&operands, &files, control) {
            Err(error) if is_strict && error.kind() == ErrorKind::Unsuitable => None,
            outcome => Some(Arc::new(outcome?)),
        },
    };
    // Relating the curves has verified both results.
    let trust = if found.is_some() {
        Trust::Verified
    } else {
        Trust::Unverified
    };
    Ok(Comparison {
        found,
        review: alike
            .map(|files| review(&files, trust, control).map(Arc::new))
            .transpose()?,
        is_strict,
        control: control.clone(),
    })
}

/// How the curves of two operands are related. `files` has each operand that is a saved result, opened.
fn related(
    operands: &[Operand; 2],
    files: &[Option<Arc<ResultFile>>; 2],
    control: &Control,
) -> Result<Found, Error> {
    let [first, second] = [0, 1].map(|side| match (&operands[side], &files[side]) {
        (Operand::Problem(problem), _) => Ok(Read::Problem(problem.clone())),
        (Operand::Saved(source), Some(file)) if file.is_single() => Ok(Read::Saved(
            source.name.clone(),
            Box::new(read(file, 0, control)?),
        )),
        (Operand::Saved(source), _) => {
            let error = Error::new(
                ErrorKind::Unreadable,
                format!(
                    "{} holds several results, and one is needed here",
                    source.name
                ),
            );
            Err(error.hint("a table can be compared only with another table of the same command"))
        }
    });
    let both = [first?, second?];
    control.run("reading", move |tracker| compared(both, tracker))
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
    /// Runs `work`, which writes out a part of the relation between the curves, under the limits of the [`Control`]. Two
    /// tables have no such part, so it is then empty.
    fn spell<T: Default + Send + 'static>(
        &self,
        work: impl FnOnce(ComparisonDocument) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let (Some(found), review) = (self.found.clone(), self.review.clone()) else {
            return Ok(T::default());
        };
        self.control.run("writing the result", move |_| {
            work(found.document(review.as_deref()))
        })
    }

    /// The review, if it is all that there is.
    fn review_alone(&self) -> Option<ChangesDocument<'_>> {
        self.review
            .as_deref()
            .filter(|_| self.found.is_none())
            .map(ChangesDocument)
    }

    /// For two saved results of one command: the greatest change from the first to the second.
    pub fn change(&self) -> Option<Change> {
        Some(Change::of(self.review.as_ref()?.change))
    }

    /// For two saved results of one command: what has changed in each row.
    pub fn rows(&self) -> Vec<RowChange> {
        self.review
            .iter()
            .flat_map(|review| &review.rows)
            .map(RowChange::of)
            .collect()
    }

    /// How the curves are related. Two tables are [`Relation::Equal`] if only their spelling differs, and else
    /// [`Relation::Unknown`].
    pub fn relation(&self) -> Relation {
        let Some(found) = &self.found else {
            return if self.change() <= Some(Change::Spelling) {
                Relation::Equal
            } else {
                Relation::Unknown
            };
        };
        match found.comparison.kind() {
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
        Hypothesis::all(
            self.found
                .iter()
                .flat_map(|found| ComparisonStep::hypotheses(&found.comparison.evidence))
                .collect(),
        )
    }

    /// A sentence that states the relation, and why it holds.
    pub fn reason(&self) -> Result<String, Error> {
        match self.review_alone() {
            Some(document) => Ok(document.verdict().into()),
            None => self.spell(|document| Ok(document.verdict().for_library())),
        }
    }

    /// Whether the two are the same curve: equal, or isomorphic. Two tables hold if each row answers the same question
    /// without a contradiction. After [`compare_strictly`], it is whether the new result proves all that the old result did.
    pub fn holds(&self) -> bool {
        match &self.review {
            Some(review) if self.is_strict => review.change.keeps_all(),
            Some(review) if self.found.is_none() => Change::of(review.change) <= Change::Weaker,
            _ => matches!(self.relation(), Relation::Equal | Relation::Isomorphic),
        }
    }

    /// The least degree of a field over which twists are isomorphic, or of an isogeny that was found.
    pub fn degree(&self) -> Option<u64> {
        self.found.as_ref()?.comparison.relation.degree()
    }

    /// The field that has the symbols of both curves.
    pub fn field(&self) -> Result<Field, Error> {
        let field = self.spell(|document| {
            let space = &document.comparison.curves[0].problem.space;
            Ok(Some(Field::of(
                space,
                nagell_report::spelling::relations(space),
            )))
        })?;
        Ok(field.unwrap_or(Field {
            modulus: None,
            generators: Vec::new(),
            roots: Vec::new(),
        }))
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
            .iter()
            .flat_map(|found| found.document(None).notes())
            .map(|note| note.for_library())
            .collect()
    }

    /// Warnings about readings of the inputs that were kept, but that may surprise.
    pub fn warnings(&self) -> Vec<String> {
        self.found
            .iter()
            .flat_map(|found| &found.warnings)
            .map(Prose::for_library)
            .collect()
    }

    /// The warnings as the command prints them, with options named by their flags.
    pub fn warnings_for_command(&self) -> Vec<String> {
        self.found
            .iter()
            .flat_map(|found| &found.warnings)
            .map(Prose::to_string)
            .collect()
    }

    /// The whole result, as `nagell compare` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        match self.review_alone() {
            Some(document) => format.write(&document),
            None => self.spell(move |document| format.write(&document)),
        }
    }

    /// The whole result, as `nagell compare --format json` prints it.
    pub fn to_json(&self) -> Result<String, Error> {
        self.format(Format::Json)
    }
}
