//! The results of `solve`, `fibres`, `special`, `parametrise` and `compare`. The Python package reads what each found from its JSON.

use nagell::{Error, Format};
use pyo3::prelude::*;

use crate::derivation::{Field, field};
use crate::guest::{control, work};
use crate::problem::Request;

#[pyclass(frozen, module = "nagell._native")]
pub struct Answer {
    field: nagell::Field,
    warnings: Vec<String>,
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

    fn format(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        work(py, || (self.write)(format.parse()?))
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
            write: Box::new(move |format| found.format(format)),
        })
    })
}

#[pyfunction]
pub fn compare(py: Python<'_>, first: Request, second: Request) -> PyResult<Answer> {
    work(py, || {
        let found = nagell::compare(first.operand()?, second.operand()?, &control(first.limits))?;
        Ok(Answer {
            field: found.field()?,
            warnings: found.warnings(),
            write: Box::new(move |format| found.format(format)),
        })
    })
}
