//! Building a problem from the keywords of a Python call.

use std::path::PathBuf;

use nagell::{Error, Operand, Problem, Source};
use pyo3::prelude::*;

use crate::derivation::Derivation;
use crate::guest::{Limits, control, work};

/// The attributes of the package's `Request`.
#[derive(FromPyObject)]
pub struct Request {
    equations: Vec<String>,
    path: Option<PathBuf>,
    /// The bytes of the file at `path`, if the package could read them.
    contents: Option<Vec<u8>>,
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
    to: Option<String>,
    integers: bool,
    positive: bool,
    given: Vec<String>,
    count: Option<usize>,
    digits: Option<u32>,
    effort: Option<u32>,
    over: Option<String>,
    picard_fuchs: bool,
    known: Vec<String>,
    sums: Vec<String>,
    columns: Vec<String>,
    only: Vec<String>,
    pub strict: bool,
    pub limits: Limits,
}

impl Request {
    /// The file, if there is one.
    fn source(&self) -> Result<Option<Source>, Error> {
        let read = |path: &PathBuf| match &self.contents {
            Some(bytes) => Ok(Source::new(&path.display().to_string(), bytes)),
            None => Source::open(path),
        };
        self.path.as_ref().map(read).transpose()
    }

    /// A saved result, if the file holds one, and else the problem.
    pub fn operand(&self) -> Result<Operand, Error> {
        match self
            .source()?
            .as_ref()
            .map(Operand::from_source)
            .transpose()?
        {
            Some(saved @ Operand::Saved(_)) => Ok(saved),
            _ => self.problem().map(Operand::from),
        }
    }

    pub fn problem(&self) -> Result<Problem, Error> {
        let mut problem = match (self.source()?, &self.example) {
            (Some(file), _) => Problem::from_source(&file)?,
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
        problem = self
            .given
            .iter()
            .fold(problem, |problem, condition| problem.given(condition));
        problem = self.steps.into_iter().fold(problem, Problem::steps);
        problem = self.height.into_iter().fold(problem, Problem::height);
        problem = self
            .to
            .as_deref()
            .map(str::parse)
            .transpose()?
            .into_iter()
            .fold(problem, Problem::to);
        problem = self.count.into_iter().fold(problem, Problem::count);
        problem = self.digits.into_iter().fold(problem, Problem::digits);
        problem = self.effort.into_iter().fold(problem, Problem::effort);
        problem = self
            .over
            .iter()
            .fold(problem, |problem, name| problem.over(name));
        problem = self
            .known
            .iter()
            .fold(problem, |problem, point| problem.known(point));
        problem = self
            .sums
            .iter()
            .fold(problem, |problem, sum| problem.sum(sum));
        problem = self
            .only
            .iter()
            .fold(problem, |problem, condition| problem.only(condition));
        Ok(problem
            .columns(&self.columns)
            .integers(self.integers)
            .positive(self.positive)
            .picard_fuchs(self.picard_fuchs)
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
