//! The results of `solve`, `fibres`, `special`, `group`, `parametrise` and `compare`. The Python package reads what each found from its JSON.

use nagell::{Error, Format, Grid, Question};
use pyo3::prelude::*;

use crate::derivation::{Derivation, Field, field};
use crate::guest::{control, format_named, work};
use crate::problem::Request;

enum Found {
    Solutions(nagell::Solutions),
    Fibres(nagell::Fibres),
    Special(nagell::Special),
    Group(nagell::Group),
    Parametrisation(nagell::Parametrisation),
    Comparison(nagell::Comparison),
}

impl Found {
    fn derivation(&self) -> Option<&nagell::Derivation> {
        match self {
            Found::Solutions(found) => Some(found.derivation()),
            Found::Fibres(found) => Some(found.derivation()),
            Found::Special(found) => Some(found.derivation()),
            Found::Group(found) => Some(found.derivation()),
            Found::Parametrisation(_) | Found::Comparison(_) => None,
        }
    }
}

#[pyclass(frozen, module = "nagell._native")]
pub struct Answer(Found);

#[pymethods]
impl Answer {
    fn field(&self, py: Python<'_>) -> PyResult<Field> {
        let own = work(py, || match &self.0 {
            Found::Solutions(found) => Ok(found.derivation().field()),
            Found::Fibres(found) => Ok(found.derivation().field()),
            Found::Special(found) => Ok(found.derivation().field()),
            Found::Group(found) => Ok(found.derivation().field()),
            Found::Parametrisation(found) => found.field(),
            Found::Comparison(found) => found.field(),
        })?;
        Ok(field(own))
    }

    /// The model and the maps, unless the answer is about a curve of genus 0 or about two curves.
    fn derivation(&self) -> Option<Derivation> {
        self.0.derivation().cloned().map(Derivation)
    }

    fn warnings(&self) -> Vec<String> {
        match &self.0 {
            Found::Parametrisation(found) => found.warnings(),
            Found::Comparison(found) => found.warnings(),
            other => other
                .derivation()
                .map_or(Vec::new(), |own| own.warnings().to_vec()),
        }
    }

    /// Whether the command would exit with 0.
    fn holds(&self) -> bool {
        match &self.0 {
            Found::Comparison(found) => found.holds(),
            _ => true,
        }
    }

    /// The sentences under a key of the JSON, with each option named by its keyword and not by its flag.
    fn sentences(&self, py: Python<'_>, key: &str) -> PyResult<Option<Vec<String>>> {
        work(py, || {
            Ok(Some(match (&self.0, key) {
                (Found::Solutions(found), "reasons") => found.reasons()?,
                (Found::Solutions(found), "assumes") => found.assumes(),
                (Found::Solutions(found), "notes") => found.notes(),
                (Found::Fibres(found), "notes") => found.notes(),
                (Found::Special(found), "notes") => found.notes(),
                (Found::Group(found), "notes") => found.notes(),
                (Found::Parametrisation(found), "notes") => found.notes()?,
                (Found::Comparison(found), "notes") => found.notes(),
                (Found::Comparison(found), "reason") => vec![found.reason()?],
                _ => return Ok(None),
            }))
        })
    }

    fn format(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        work(py, || {
            let format: Format = format_named(format)?;
            match &self.0 {
                Found::Solutions(found) => found.format(format),
                Found::Fibres(found) => found.format(format),
                Found::Special(found) => found.format(format),
                Found::Group(found) => found.format(format),
                Found::Parametrisation(found) => found.format(format),
                Found::Comparison(found) => found.format(format),
            }
        })
    }
}

fn answer(py: Python<'_>, ask: impl FnOnce() -> Result<Found, Error> + Send) -> PyResult<Answer> {
    work(py, ask).map(Answer)
}

#[pyfunction]
pub fn solve(py: Python<'_>, request: Request) -> PyResult<Answer> {
    answer(py, || request.problem()?.solve().map(Found::Solutions))
}

#[pyfunction]
pub fn fibres(py: Python<'_>, request: Request) -> PyResult<Answer> {
    answer(py, || request.problem()?.fibres().map(Found::Fibres))
}

#[pyfunction]
pub fn special(py: Python<'_>, request: Request) -> PyResult<Answer> {
    answer(py, || request.problem()?.special().map(Found::Special))
}

#[pyfunction]
pub fn parametrise(py: Python<'_>, request: Request) -> PyResult<Answer> {
    answer(py, || {
        request.problem()?.parametrise().map(Found::Parametrisation)
    })
}

#[pyfunction]
pub fn group(py: Python<'_>, request: Request) -> PyResult<Answer> {
    answer(py, || request.problem()?.group().map(Found::Group))
}

#[pyfunction]
pub fn compare(py: Python<'_>, first: Request, second: Request) -> PyResult<Answer> {
    answer(py, || {
        let (old, new, limits) = (first.operand()?, second.operand()?, control(first.limits));
        let found = match first.strict {
            true => nagell::compare_strictly(old, new, &limits)?,
            false => nagell::compare(old, new, &limits)?,
        };
        Ok(Found::Comparison(found))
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
