//! `regenerate`: all outputs of a paper, from one file that lists them.
//!
//! Every output is checked (`plan`), then every output is computed in memory, and only then is any file written (`folder`).

mod folder;
mod plan;

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use nagell_report::documents::RegenerationDocument;
use nagell_schema::{self as schema, FileState, RegeneratedFile};
use nagell_syntax::{Limits, read_outputs};
use similar::TextDiff;

use super::arguments::{Command, Compare};
use super::execute::Setting;
use super::input::Files;
use crate::changes::{Trust, review};
use crate::error::from_diagnostic;
use crate::source::unreadable;
use crate::verification::open;
use crate::{Control, Error, ErrorKind, Format, Source};
use folder::{Folder, write_all};
use plan::{Planned, plan};

/// How the file of an output compares with what its command writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputState {
    /// The file was up to date already.
    Unchanged,
    /// The file has been written.
    Written,
    /// There is no such file.
    Missing,
    /// The file has other contents.
    Differs,
}

/// One output of a paper.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutputFile {
    /// The path, as the list has it.
    pub file: String,
    /// How the file compares with what its command writes.
    pub state: OutputState,
    /// Whether the command is `check`, `verify` or `compare --strict`, and has failed.
    pub fails: bool,
}

/// The outputs of a paper, computed afresh, beside the files that hold them.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let list = folder.path().join("outputs.toml");
/// std::fs::write(&list, "format = 1\n[[output]]\nfile = 'cubes.tex'\nrun = ['derive', 'x^3 + y^3 = n', '--fragment']")?;
/// let control = nagell::Control::default();
/// assert!(!nagell::Regeneration::new(&list, &control)?.holds(), "the file is missing");
/// nagell::regenerate(&list, &control)?;
/// assert!(nagell::Regeneration::new(&list, &control)?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regeneration {
    outputs: Vec<Computed>,
    warnings: Vec<String>,
    control: Control,
}

#[derive(Clone, Debug)]
struct Computed {
    name: String,
    place: PathBuf,
    format: Format,
    /// What the file holds, if there is such a file.
    old: Option<Vec<u8>>,
    /// What the command writes.
    new: Vec<u8>,
    state: OutputState,
    fails: bool,
}

/// Computes every output that a file lists, and writes those that have changed. If anything is wrong, nothing is written.
pub fn regenerate(file: impl AsRef<Path>, control: &Control) -> Result<Regeneration, Error> {
    Regeneration::new(file, control)?.write()
}

impl Regeneration {
    /// Computes every output that a file lists, and writes nothing. This is `regenerate --check`.
    pub fn new(file: impl AsRef<Path>, control: &Control) -> Result<Self, Error> {
        let file = file.as_ref();
        let listed =
            read_outputs(&Source::open(file)?.text(Limits::INPUT)?).map_err(from_diagnostic)?;
        let (folder, own_place) = Folder::of(file)
            .and_then(|folder| Ok((folder, fs::canonicalize(file)?)))
            .map_err(|error| cannot_read(file, &error))?;
        let planned = plan(&listed, &folder, &own_place).map_err(from_diagnostic)?;
        let mut found = Regeneration {
            outputs: Vec::new(),
            warnings: Vec::new(),
            control: control.clone(),
        };
        for (index, output) in planned.iter().enumerate() {
            control.announce(&output.name);
            let files = ListedFiles {
                folder: &folder,
                earlier: &found.outputs,
                later: &planned[index..],
            };
            let (computed, warnings) =
                compute(output, &files, control).map_err(|error| error.about(&output.name))?;
            found.warnings.extend(
                warnings
                    .iter()
                    .map(|warning| format!("{}: {warning}", output.name)),
            );
            found.outputs.push(computed);
        }
        Ok(found)
    }

    /// Writes each output that is missing or differs.
    pub fn write(mut self) -> Result<Self, Error> {
        let is_stale =
            |own: &Computed| matches!(own.state, OutputState::Missing | OutputState::Differs);
        let stale: Vec<(&Path, &[u8])> = self
            .outputs
            .iter()
            .filter(|own| is_stale(own))
            .map(|own| (own.place.as_path(), &own.new[..]))
            .collect();
        write_all(&stale)?;
        self.outputs
            .iter_mut()
            .filter(|own| is_stale(own))
            .for_each(|own| own.state = OutputState::Written);
        Ok(self)
    }

    /// Whether each file is what its command writes, and no check among those commands fails.
    pub fn holds(&self) -> bool {
        self.outputs.iter().all(|own| {
            matches!(own.state, OutputState::Unchanged | OutputState::Written) && !own.fails
        })
    }

    /// Each output, in order.
    pub fn outputs(&self) -> Vec<OutputFile> {
        self.outputs
            .iter()
            .map(|own| OutputFile {
                file: own.name.clone(),
                state: own.state,
                fails: own.fails,
            })
            .collect()
    }

    /// The warnings of the commands, each after the name of its output.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The report, as `nagell regenerate` prints it. For a file that differs, it has the difference.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        let entries = self.outputs.iter().map(|own| own.entry(&self.control));
        report(format, self.holds(), entries.collect::<Result<_, _>>()?)
    }
}

/// Refuses a format in which the report cannot be written. An empty report is tried, since the true report would compare and
/// verify each file that differs.
pub(super) fn require_format(format: Format) -> Result<(), Error> {
    report(format, true, Vec::new()).map(|_| ())
}

fn report(format: Format, holds: bool, outputs: Vec<RegeneratedFile>) -> Result<String, Error> {
    format.write(&RegenerationDocument(&schema::Regeneration {
        format: schema::FORMAT,
        command: schema::Command::Regenerate,
        holds,
        outputs,
    }))
}

/// Runs the command of one output, and returns its warnings too.
fn compute(
    output: &Planned,
    files: &ListedFiles,
    control: &Control,
) -> Result<(Computed, Vec<String>), Error> {
    let mut control = output
        .options
        .time_limit
        .into_iter()
        .fold(control.silent(), Control::time_limit);
    if output.options.max_terms != Control::MAX_TERMS {
        control = control.max_terms(output.options.max_terms);
    }
    let mut new = Vec::new();
    let outcome = Setting {
        files,
        format: output.format,
        control,
        out: &mut new,
    }
    .execute(&output.command)?;
    let old = match fs::read(&output.place) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        contents => Some(contents.map_err(|error| cannot_read(&output.place, &error))?),
    };
    let state = match &old {
        None => OutputState::Missing,
        Some(old) if *old == new => OutputState::Unchanged,
        Some(_) => OutputState::Differs,
    };
    // Without --strict, `compare` exits 1 for two different curves. A paper may want just that result, so it is no failure.
    let fails = !outcome.holds
        && !matches!(
            output.command,
            Command::Compare(Compare { strict: false, .. })
        );
    Ok((
        Computed {
            name: output.name.clone(),
            place: output.place.clone(),
            format: output.format,
            old,
            new,
            state,
            fails,
        },
        outcome.warnings,
    ))
}

fn cannot_read(path: &Path, error: &io::Error) -> Error {
    unreadable(&path.display().to_string(), error)
}

impl Computed {
    /// This output's entry in the report.
    fn entry(&self, control: &Control) -> Result<RegeneratedFile, Error> {
        let state = match self.state {
            OutputState::Unchanged => FileState::Unchanged,
            OutputState::Written => FileState::Written,
            OutputState::Missing => FileState::Missing,
            OutputState::Differs => FileState::Differs,
        };
        let mut entry = RegeneratedFile {
            file: self.name.clone(),
            state,
            fails: self.fails,
            diff: None,
            review: None,
            not_reviewed: None,
        };
        let Some(old) = self
            .old
            .as_ref()
            .filter(|_| self.state == OutputState::Differs)
        else {
            return Ok(entry);
        };
        let [old_text, new_text] = [old, &self.new].map(|bytes| String::from_utf8_lossy(bytes));
        let diff = TextDiff::from_lines(&old_text, &new_text);
        entry.diff = Some(
            diff.unified_diff()
                .header(&self.name, &format!("{} (regenerated)", self.name))
                .to_string(),
        );
        if self.format == Format::Json {
            match self.review(old, control) {
                Ok(review) => entry.review = Some(review),
                Err(error) if error.kind() == ErrorKind::Unreadable => {
                    entry.not_reviewed = Some(error.message())
                }
                Err(error) => return Err(error),
            }
        }
        Ok(entry)
    }

    /// What `compare` makes of the old JSON and the new JSON.
    fn review(&self, old: &[u8], control: &Control) -> Result<schema::Review, Error> {
        let files = [
            open(&Source::new(&self.name, old), control)?,
            open(&Source::new(&self.name, &self.new), control)?,
        ];
        if !files[0].is_like(&files[1]).map_err(from_diagnostic)? {
            return Err(Error::new(
                ErrorKind::Unreadable,
                "different commands wrote them",
            ));
        }
        review(&files, Trust::Unverified, control)
    }
}

/// The files that the command of an output may read. Their paths are relative to the list of outputs. An earlier output is
/// read as it has just been computed, so that the order of writing does not matter.
struct ListedFiles<'a> {
    folder: &'a Folder,
    earlier: &'a [Computed],
    /// The output itself, and those after it.
    later: &'a [Planned],
}

impl Files for ListedFiles<'_> {
    fn read(&self, path: &Path) -> Result<Source, Error> {
        let name = path.display().to_string();
        let refused =
            |why: &str| Error::new(ErrorKind::Unreadable, format!("cannot read {name}: {why}"));
        if path == Path::new("-") {
            return Err(refused("a listed command has no standard input"));
        }
        let place = self.folder.resolve(path).map_err(|why| refused(&why))?;
        if let Some(output) = self.earlier.iter().find(|own| own.place == place) {
            return Ok(Source::new(&name, &output.new));
        } else if self.later.iter().any(|own| own.place == place) {
            return Err(refused("it is an output that has not been computed yet")
                .hint("list that output earlier"));
        }
        Source::read(
            &name,
            fs::File::open(place).map_err(|error| cannot_read(path, &error))?,
        )
    }

    fn has(&self, path: &Path) -> bool {
        self.folder.0.join(path).exists()
    }
}
