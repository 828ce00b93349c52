//! The function behind the command `verify`, and its result.

use std::sync::Arc;

use nagell_core::saved::SavedResult;
use nagell_core::verify::{Report, Unchecked};
use nagell_report::{Flag, documents};
use nagell_syntax::{Limits, ResultFile};

use crate::control::Control;
use crate::error::{Error, ErrorKind, from_diagnostic};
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
    /// What holds of the field, or what is wrong with it.
    pub statement: String,
}

/// Proves a saved result from the file alone. The result may be a table. A bound on a rank is checked if gp is there.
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
    let file = open(result, control)?;
    if file.is_single() {
        return prove(read(&file, 0, control)?, control).map(Verification);
    }
    // Each row of a table had the full limits to itself when it was computed, so each gets the full limits here too.
    let mut report = Report::default();
    for (index, path) in file.paths().enumerate() {
        control.announce(&format!("proving {path}"));
        let saved = read(&file, index, &control.silent())?;
        match prove(saved, &control.silent()) {
            Ok(own) => report.absorb(path, own),
            Err(error) if error.kind() == ErrorKind::Limit && !control.is_overdue() => {
                report.skip(path, Unchecked::OutOfReach)
            }
            Err(error) => return Err(error),
        }
    }
    file.unread_keys
        .iter()
        .for_each(|key| report.skip(key, Unchecked::NotRead));
    Ok(Verification(report.folded()))
}

pub(crate) fn prove(saved: SavedResult, control: &Control) -> Result<Report, Error> {
    control.run("the proof", move |tracker| {
        let progress = |key: &str| {
            let remedy = (key == "steps")
                .then(|| prose!["derive again with an earlier ", Flag::Until, ", "]);
            tracker.enter(&format!("proving {key}"), remedy)
        };
        Ok(nagell_core::verify::verify(&saved, &progress))
    })
}

/// The limits on reading a saved result. They are never below the default, whatever the limit on the proof is, since
/// the work of reading is bounded by the file's length.
fn reading_limits(control: &Control) -> Limits {
    Limits {
        terms: control.max_terms.max(Control::MAX_TERMS),
        ..Limits::RESULT
    }
}

pub(crate) fn open(result: &Source, control: &Control) -> Result<Arc<ResultFile>, Error> {
    let (source, limits) = (result.clone(), reading_limits(control));
    let file = control.run("reading the result", move |_| {
        ResultFile::open(&source.text(limits)?).map_err(from_diagnostic)
    });
    file.map(Arc::new)
}

/// Reads the result at this place in a file.
pub(crate) fn read(
    file: &Arc<ResultFile>,
    index: usize,
    control: &Control,
) -> Result<SavedResult, Error> {
    let (file, limits) = (Arc::clone(file), reading_limits(control));
    let reading = control.clone().max_terms(limits.terms);
    reading.run("reading the result", move |_| {
        file.read(index, limits).map_err(from_diagnostic)
    })
}

fn findings(list: Vec<nagell_schema::Finding>) -> Vec<Finding> {
    let finding = |own: nagell_schema::Finding| Finding {
        field: own.field,
        statement: own.statement,
    };
    list.into_iter().map(finding).collect()
}

impl Verification {
    fn document(&self) -> documents::Verification<'_> {
        documents::Verification(&self.0)
    }

    /// Whether no field is false. Some may be unchecked.
    pub fn holds(&self) -> bool {
        self.0.wrong.is_empty()
    }

    /// One line that says whether the result is verified, and names each field that was not checked.
    pub fn summary(&self) -> String {
        self.document().summary()
    }

    /// What was proved.
    pub fn proved(&self) -> Vec<Finding> {
        findings(self.document().proved())
    }

    /// What is false.
    pub fn wrong(&self) -> Vec<Finding> {
        findings(self.document().wrong())
    }

    /// What was not checked.
    pub fn unchecked(&self) -> Vec<Finding> {
        findings(self.document().unchecked())
    }

    /// The result, as `nagell verify` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        format.write(&self.document())
    }
}
