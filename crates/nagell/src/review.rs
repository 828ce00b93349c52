//! `check` and `paper`.

use std::sync::Arc;

use nagell_core::claims::{Gap, Judgement};
use nagell_core::fibration::SingularFibres;
use nagell_core::solve::{Wanted, solve};
use nagell_core::special::Special;
use nagell_core::{Failure, Options};
use nagell_report::documents::{self, Checked, CheckedClaim, Family};
use nagell_syntax::{Limits, NamedClaim, read_claims};

use crate::built_in::PAPER;
use crate::control::{Control, Tracker};
use crate::error::{Error, from_diagnostic};
use crate::problem::{derivation, fail};
use crate::source::Source;
use crate::values::Format;

/// What [`check`] found.
#[derive(Clone, Debug)]
pub struct Audit {
    files: Arc<[Checked]>,
    control: Control,
}

/// The outcome of one claim.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The name of the claim's file.
    pub file: String,
    /// The name of the claim.
    pub claim: String,
    /// Whether the claim holds, exactly or up to a factor.
    pub holds: bool,
    /// Whether the claim could be neither proved nor refuted. `holds` is then false.
    pub unproved: bool,
}

/// Compares the claims in some files with what is computed.
///
/// ```
/// use nagell::{Control, Source, check};
///
/// let file = "format = 1\n[problem]\nequations = ['x^3 + y^3 = 2']\n[[claim]]\nkind = 'invariant'\nof = 'j'\nequals = 0";
/// assert!(check(&[Source::new("claims", file)], &Control::default())?.holds());
/// # Ok::<(), nagell::Error>(())
/// ```
pub fn check(files: &[Source], control: &Control) -> Result<Audit, Error> {
    judge_all(files, None, control)
}

fn judge_all(files: &[Source], steps: Option<u8>, control: &Control) -> Result<Audit, Error> {
    let one = |file: &Source| {
        let file = file.clone();
        control.run("reading the claims", move |tracker| {
            judge(&file, steps, tracker)
        })
    };
    Ok(Audit {
        files: files.iter().map(one).collect::<Result<_, _>>()?,
        control: control.clone(),
    })
}

/// Judges the claims of one file. The paper's steps are worked as far as the claims need, or as far as `steps` if that
/// is further.
fn judge(source: &Source, steps: Option<u8>, tracker: &Tracker) -> Result<Checked, Error> {
    let file = read_claims(&source.text(Limits::INPUT)?).map_err(from_diagnostic)?;
    let derive = |variant: Option<usize>, problem: &nagell_core::Problem| {
        let own = file.claims.iter().filter(|claim| claim.variant == variant);
        let steps = own
            .map(|own| own.claim.needs_step())
            .fold(steps, Option::max);
        derivation(
            problem,
            Options {
                form: file.form,
                steps,
                ..Options::default()
            },
            tracker,
        )
    };
    // A family that no claim speaks of as a whole need not be a curve of genus one.
    let is_needed = file.claims.iter().any(|claim| claim.variant.is_none());
    let whole = file
        .problem
        .as_ref()
        .map(|own| &own.problem)
        .filter(|_| is_needed);
    let derivation = whole
        .map(|problem| derive(None, problem).map_err(|failure| fail(problem, failure)))
        .transpose()?;
    let mut variants = Vec::new();
    for (index, own) in file.variants.iter().enumerate() {
        variants.push(match derive(Some(index), &own.problem) {
            Ok(derivation) => Ok(derivation),
            Err(Failure::Refused(refusal)) if !own.set.is_empty() => Err(refusal),
            Err(failure) => return Err(fail(&own.problem, failure)),
        });
    }
    tracker.enter("the claims", "");
    let judged = |NamedClaim {
                      name,
                      claim,
                      variant,
                  }: NamedClaim| {
        let (problem, judgement) =
            match variant.map(|index| (&file.variants[index].problem, &variants[index])) {
                None => (
                    derivation.as_ref().map(|own| &own.problem),
                    claim.judge(derivation.as_ref()),
                ),
                Some((_, Ok(member))) => (Some(&member.problem), claim.judge(Some(member))),
                Some((problem, Err(refusal))) => (
                    Some(problem),
                    Judgement::Rejected(Gap::Member(refusal.clone()).into()),
                ),
            };
        CheckedClaim {
            name,
            claim,
            problem: problem.cloned(),
            judgement,
        }
    };
    Ok(Checked {
        name: source.name.clone(),
        claims: file.claims.iter().cloned().map(judged).collect(),
        derivation,
    })
}

impl Audit {
    /// Whether no claim is false or unproved.
    pub fn holds(&self) -> bool {
        documents::Audit(&self.files).all_are_confirmed()
    }

    /// Each claim, in order.
    pub fn verdicts(&self) -> Vec<Verdict> {
        let of_file = |file: &Checked| {
            file.claims
                .iter()
                .map(|own| Verdict {
                    file: file.name.clone(),
                    claim: own.name.clone(),
                    holds: own.judgement.is_confirmed(),
                    unproved: own.judgement.is_unproved(),
                })
                .collect::<Vec<_>>()
        };
        self.files.iter().flat_map(of_file).collect()
    }

    /// The result, as `nagell check` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        let files = Arc::clone(&self.files);
        self.control.run("writing the result", move |_| {
            format.write(&documents::Audit(&files))
        })
    }
}

/// The mathematics of arXiv:1906.10230, computed afresh.
#[derive(Clone, Debug)]
pub struct Paper(Audit, Arc<[Family]>);

/// Works the paper's runs, and judges what it prints.
///
/// ```
/// let paper = nagell::paper(&nagell::Control::default())?;
/// assert!(paper.audit().verdicts().iter().any(|verdict| !verdict.holds), "it has a few slips");
/// # Ok::<(), nagell::Error>(())
/// ```
pub fn paper(control: &Control) -> Result<Paper, Error> {
    let audit = judge_all(
        &PAPER.map(|(title, file)| Source::new(title, file)),
        Some(8),
        control,
    )?;
    let files = Arc::clone(&audit.files);
    let families = control.run("the families", move |_| {
        let runs = files
            .iter()
            .filter_map(|file| Some((file, file.derivation.as_ref()?)));
        let family = |(file, answer): (&Checked, &nagell_core::Derivation)| {
            let failed = |failure| fail(&answer.problem, failure);
            let (derivation, solutions) =
                solve(answer.clone(), Wanted::default(), &|_| ()).map_err(failed)?;
            let fibres =
                SingularFibres::new(answer, solutions.field.base(), false).map_err(failed)?;
            let special =
                Special::new(&derivation, &[], &|_| ()).map_err(|why| failed(why.into()))?;
            Ok(Family {
                special,
                name: file.name.clone(),
                derivation,
                fibres,
                solutions,
            })
        };
        runs.filter(|(_, answer)| !answer.is_over_rationals())
            .map(family)
            .collect()
    })?;
    Ok(Paper(audit, families))
}

impl Paper {
    /// The outcome of comparing the paper's printed values with the computed values.
    pub fn audit(&self) -> &Audit {
        &self.0
    }

    /// The result, as `nagell paper` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        let (files, families) = (Arc::clone(&self.0.files), Arc::clone(&self.1));
        self.0.control.run("writing the result", move |_| {
            format.write(&documents::Paper(&files, &families))
        })
    }
}
