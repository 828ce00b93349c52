//! From keywords to a problem.

use std::path::PathBuf;

use nagell::{Error, Problem, Source};
use pyo3::prelude::*;

use crate::derivation::Derivation;
use crate::guest::{Limits, control, work};

/// The attributes of the package's `Request`.
#[derive(FromPyObject)]
pub struct Request {
    equations: Vec<String>,
    path: Option<PathBuf>,
    example: Option<String>,
    variables: Vec<String>,
    parameters: Vec<String>,
    symbols: Vec<String>,
    point: Option<String>,
    other_points: Vec<String>,
    set: Vec<String>,
    modulus: Option<String>,
    relations: Vec<String>,
    form: String,
    steps: Option<u8>,
    invariants: bool,
    height: Option<u64>,
    adjoin: bool,
    covering: bool,
    limits: Limits,
}

impl Request {
    fn problem(&self) -> Result<Problem, Error> {
        let mut problem = match (&self.path, &self.example) {
            (Some(path), _) => Problem::from_source(&Source::open(path)?)?,
            (_, Some(name)) => Problem::example(name)?,
            _ => Problem::new(&self.equations),
        };
        if !self.variables.is_empty() {
            problem = problem.variables(&self.variables);
        }
        if !self.parameters.is_empty() {
            problem = problem.parameters(&self.parameters);
        }
        problem = self
            .point
            .iter()
            .fold(problem, |problem, point| problem.point(point));
        problem = self
            .set
            .iter()
            .fold(problem, |problem, values| problem.set(values));
        problem = self
            .modulus
            .iter()
            .fold(problem, |problem, prime| problem.modulus(prime));
        problem = self
            .relations
            .iter()
            .fold(problem, |problem, relation| problem.relation(relation));
        problem = self.steps.into_iter().fold(problem, Problem::steps);
        problem = self.height.into_iter().fold(problem, Problem::height);
        Ok(problem
            .symbols(&self.symbols)
            .with_points(&self.other_points)
            .form(self.form.parse()?)
            .invariants(self.invariants)
            .adjoin(self.adjoin)
            .covering(self.covering)
            .max_digits(u64::MAX)
            .control(control(self.limits)))
    }
}

#[pyfunction]
pub fn derive(py: Python<'_>, request: Request) -> PyResult<Derivation> {
    work(py, || request.problem()?.derive()).map(Derivation)
}
