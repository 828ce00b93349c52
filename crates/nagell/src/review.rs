//! `verify`, `check` and `paper`.

use std::sync::Arc;

use nagell_core::Options;
use nagell_core::fibration::SingularFibres;
use nagell_core::saved::SavedResult;
use nagell_core::solve::{Wanted, solve};
use nagell_core::verify::Report;
use nagell_report::Flag;
use nagell_report::documents::{self, Checked, Family};
use nagell_syntax::{Limits, read_claims, read_result};

use crate::built_in::PAPER;
use crate::control::{Control, Tracker};
use crate::error::{Error, from_diagnostic};
use crate::problem::{derivation, fail};
use crate::source::Source;
use crate::values::Format;

/// What [`verify`] found.
#[derive(Clone, Debug)]
pub struct Verification(Report);

/// A statement about a field of a saved result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The field, as a path into the JSON.
    pub field: String,
    /// What holds of it, or what is wrong with it.
    pub statement: String,
}

/// Proves a saved result from the file alone.
///
/// ```
/// use nagell::{Control, Problem, Source, verify};
///
/// let saved = Problem::new(["x^3 + y^3 = 9"]).derive()?.to_json()?;
/// assert!(verify(&Source::new("result", &saved), &Control::default())?.holds());
/// let changed = verify(&Source::new("result", saved.replace("y^3-9", "y^3-7")), &Control::default())?;
/// assert!(!changed.holds() && !changed.wrong().is_empty());
/// # Ok::<(), nagell::Error>(())
/// ```
pub fn verify(result: &Source, control: &Control) -> Result<Verification, Error> {
    let saved = read_saved(result, control)?;
    control.run("the proof", move |tracker| {
        let progress = |field: &str| {
            tracker.enter(
                &format!("proving {field}"),
                (field == "steps")
                    .then(|| prose!["derive again with an earlier ", Flag::Until, ", "]),
            )
        };
        Ok(Verification(nagell_core::verify::verify(&saved, &progress)))
    })
}

pub(crate) fn read_saved(result: &Source, control: &Control) -> Result<SavedResult, Error> {
    let (source, limits) = (
        result.clone(),
        Limits {
            terms: control.max_terms.max(Control::MAX_TERMS),
            ..Limits::RESULT
        },
    );
    // The file's length pays for reading it, whatever the limit on the proof.
    let reading = control.clone().max_terms(limits.terms);
    reading.run("reading the result", move |_| {
        read_result(&source.text(limits)?, limits).map_err(from_diagnostic)
    })
}

fn findings(own: &[nagell_core::verify::Finding]) -> Vec<Finding> {
    own.iter()
        .map(|finding| Finding {
            field: finding.field.clone(),
            statement: finding.statement.clone(),
        })
        .collect()
}

impl Verification {
    /// Whether no field is false.
    pub fn holds(&self) -> bool {
        self.0.wrong.is_empty()
    }

    /// What was proved.
    pub fn proved(&self) -> Vec<Finding> {
        findings(&self.0.proved)
    }

    /// What is false.
    pub fn wrong(&self) -> Vec<Finding> {
        findings(&self.0.wrong)
    }

    /// What was not looked at.
    pub fn unchecked(&self) -> Vec<Finding> {
        findings(&self.0.unchecked)
    }

    /// The result, as `nagell verify` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        format.write(&documents::Verification(&self.0))
    }
}

/// What [`check`] found.
#[derive(Clone, Debug)]
pub struct Audit {
    files: Arc<[Checked]>,
    control: Control,
}

/// How one claim fared.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The name of its file.
    pub file: String,
    /// Its own name.
    pub claim: String,
    /// Whether it holds, exactly or up to a factor.
    pub holds: bool,
    /// Whether it could be neither proved nor refuted. It does not hold then.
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

/// The steps are worked as far as the claims need, or to `steps`.
fn judge(source: &Source, steps: Option<u8>, tracker: &Tracker) -> Result<Checked, Error> {
    let file = read_claims(&source.text(Limits::INPUT)?).map_err(from_diagnostic)?;
    let steps = file
        .claims
        .iter()
        .map(|(_, claim)| claim.needs_step())
        .fold(steps, Option::max);
    let options = Options {
        form: file.form,
        steps,
        ..Options::default()
    };
    let derive = |problem: nagell_core::Problem| {
        derivation(&problem, options, tracker).map_err(|failure| fail(&problem, failure))
    };
    let derivation = file
        .problem
        .map(|understood| derive(understood.problem))
        .transpose()?;
    tracker.enter("the claims", "");
    let judged = file
        .claims
        .into_iter()
        .map(|(name, claim)| (claim.judge(derivation.as_ref()), name, claim));
    let claims = judged
        .map(|(verdict, name, claim)| (name, claim, verdict))
        .collect();
    Ok(Checked {
        name: source.name.clone(),
        derivation,
        claims,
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
                .map(|(name, _, verdict)| Verdict {
                    file: file.name.clone(),
                    claim: name.clone(),
                    holds: verdict.is_confirmed(),
                    unproved: verdict.is_unproved(),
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
            Ok(Family {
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
    /// How its printed values fared.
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
