//! `verify`, `check`, `paper` and `regenerate`.

use std::path::PathBuf;

use nagell::{Error, Format, Source};
use pyo3::prelude::*;

use crate::guest::{Limits, control, format_named, work};

/// A file's name with its text, or its path.
#[derive(FromPyObject)]
pub enum File {
    Text(String, String),
    Path(PathBuf),
}

impl File {
    fn source(&self) -> Result<Source, Error> {
        match self {
            File::Text(name, text) => Ok(Source::new(name, text)),
            File::Path(path) => Source::open(path),
        }
    }
}

#[pyclass(frozen, module = "nagell._native")]
pub struct Review {
    #[pyo3(get)]
    holds: bool,
    write: Box<dyn Fn(Format) -> Result<String, Error> + Send + Sync>,
}

#[pymethods]
impl Review {
    fn format(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        work(py, || (self.write)(format_named(format)?))
    }
}

#[pyfunction]
pub fn verify(py: Python<'_>, file: File, limits: Limits) -> PyResult<Review> {
    let found = work(py, || nagell::verify(&file.source()?, &control(limits)))?;
    Ok(Review {
        holds: found.holds(),
        write: Box::new(move |format| found.format(format)),
    })
}

#[pyfunction]
pub fn check(py: Python<'_>, files: Vec<File>, limits: Limits) -> PyResult<Review> {
    let audit = work(py, || {
        nagell::check(
            &files
                .iter()
                .map(File::source)
                .collect::<Result<Vec<_>, _>>()?,
            &control(limits),
        )
    })?;
    Ok(Review {
        holds: audit.holds(),
        write: Box::new(move |format| audit.format(format)),
    })
}

#[pyfunction]
pub fn paper(py: Python<'_>, limits: Limits) -> PyResult<Review> {
    let paper = work(py, || nagell::paper(&control(limits)))?;
    Ok(Review {
        holds: paper.audit().holds(),
        write: Box::new(move |format| paper.format(format)),
    })
}

/// What `regenerate` found, and the warnings of its commands.
#[pyfunction]
pub fn regenerate(
    py: Python<'_>,
    file: PathBuf,
    check: bool,
    limits: Limits,
) -> PyResult<(Review, Vec<String>)> {
    let found = work(py, || match check {
        true => nagell::Regeneration::new(&file, &control(limits)),
        false => nagell::regenerate(&file, &control(limits)),
    })?;
    let (holds, warnings) = (found.holds(), found.warnings().to_vec());
    Ok((
        Review {
            holds,
            write: Box::new(move |format| found.format(format)),
        },
        warnings,
    ))
}
