//! The results of `solve`, `fibres`, `special`, `group`, `parametrise` and `compare`. The Python package reads what each found from its JSON.

use nagell::{Error, Format, Grid, Question};
use pyo3::prelude::*;

use crate::derivation::{Field, field};
use crate::guest::{control, format_named, work};
use crate::problem::Request;

#[pyclass(frozen, module = "nagell._native")]
pub struct Answer {
    field: nagell::Field,
    warnings: Vec<String>,
    /// Whether the command would exit with 0.
    holds: bool,
    write: Box<dyn Fn(Format) -> Result<String, Error> + Send + Sync>,
}

#[pymethods]
impl Answer {
    fn field(&self) -> Field {
        field(self.field.clone())
    }

    fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }

    fn holds(&self) -> bool {
        self.holds
    }

    fn format(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        work(py, || (self.write)(format_named(format)?))
    }
}

impl Answer {
    fn of(
        derivation: nagell::Derivation,
        write: impl Fn(Format) -> Result<String, Error> + Send + Sync + 'static,
    ) -> Self {
        Answer {
            field: derivation.field(),
            warnings: derivation.warnings().to_vec(),
            holds: true,
            write: Box::new(write),
        }
    }
}

#[pyfunction]
pub fn solve(py: Python<'_>, request: Request) -> PyResult<Answer> {
    work(py, || {
        let found = request.problem()?.solve()?;
        Ok(Answer::of(found.derivation().clone(), move |format| {
            found.format(format)
        }))
    })
}

#[pyfunction]
pub fn fibres(py: Python<'_>, request: Request) -> PyResult<Answer> {
    work(py, || {
        let found = request.problem()?.fibres()?;
        Ok(Answer::of(found.derivation().clone(), move |format| {
            found.format(format)
        }))
    })
}

#[pyfunction]
pub fn special(py: Python<'_>, request: Request) -> PyResult<Answer> {
    work(py, || {
        let found = request.problem()?.special()?;
        Ok(Answer::of(found.derivation().clone(), move |format| {
            found.format(format)
        }))
    })
}

#[pyfunction]
pub fn parametrise(py: Python<'_>, request: Request) -> PyResult<Answer> {
    work(py, || {
        let found = request.problem()?.parametrise()?;
        Ok(Answer {
            field: found.field()?,
            warnings: found.warnings(),
            holds: true,
            write: Box::new(move |format| found.format(format)),
        })
    })
}

#[pyfunction]
pub fn group(py: Python<'_>, request: Request) -> PyResult<Answer> {
    work(py, || {
        let found = request.problem()?.group()?;
        Ok(Answer::of(found.derivation().clone(), move |format| {
            found.format(format)
        }))
    })
}

#[pyfunction]
pub fn compare(py: Python<'_>, first: Request, second: Request) -> PyResult<Answer> {
    work(py, || {
        let (old, new, limits) = (first.operand()?, second.operand()?, control(first.limits));
        let found = match first.strict {
            true => nagell::compare_strictly(old, new, &limits)?,
            false => nagell::compare(old, new, &limits)?,
        };
        Ok(Answer {
            field: found.field()?,
            warnings: found.warnings(),
            holds: found.holds(),
            write: Box::new(move |format| found.format(format)),
        })
    })
}

/// The table of a question for some axes, as `--each` takes them; and the warnings about its rows.
#[pyfunction]
pub fn table(
    py: Python<'_>,
    question: &str,
    request: Request,
    axes: Vec<String>,
    format: &str,
) -> PyResult<(String, Vec<String>)> {
    let question = match question {
        "solve" => Question::Solve,
        "fibres" => Question::Fibres,
        "special" => Question::Special,
        "group" => Question::Group,
        "parametrise" => Question::Parametrise,
        _ => Question::Derive,
    };
    work(py, || {
        let mut text = Vec::new();
        let rest = request.problem()?.tabulate(
            question,
            &Grid::new(axes)?,
            format_named(format)?,
            &mut text,
        )?;
        Ok((String::from_utf8_lossy(&text).into_owned(), rest.warnings()))
    })
}
