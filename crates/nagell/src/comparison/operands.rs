//! The two things that are compared: how each is read or verified, and how their curves are then related.

use std::sync::Arc;

use nagell_core::compare as core;
use nagell_core::saved::SavedResult;
use nagell_report::documents::ComparisonDocument;
use nagell_report::{Flag, Prose, sentences};
use nagell_schema::Review;
use nagell_syntax::{Limits, ResultFile, Text, Understood};

use crate::control::{Control, Tracker};
use crate::error::{Error, ErrorKind, from_diagnostic};
use crate::problem::{Problem, derivation, fail};
use crate::source::Source;
use crate::verification::read;

/// One of the two things that [`compare`](super::compare) takes.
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

/// The relation between two curves, with what reading them gave to say.
#[derive(Debug)]
pub(super) struct Found {
    pub comparison: core::Comparison,
    remarks: Vec<Prose>,
    pub warnings: Vec<Prose>,
}

impl Found {
    pub fn document<'a>(&'a self, review: Option<&'a Review>) -> ComparisonDocument<'a> {
        ComparisonDocument {
            comparison: &self.comparison,
            remarks: &self.remarks,
            review,
        }
    }
}

/// How the curves of two operands are related. `files` has each operand that is a saved result, opened.
pub(super) fn related(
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
