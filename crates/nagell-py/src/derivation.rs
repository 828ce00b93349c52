//! The native classes for a derivation and for a list of points.

use nagell::{BigInt, Formula, Order};
use pyo3::prelude::*;

use crate::guest::{format_named, work};
use crate::tree::Tree;

#[pyclass(frozen, module = "nagell._native")]
pub struct Derivation(pub nagell::Derivation);

/// The modulus; each generator with its relation; and each root with its degree and its radicand.
pub type Field = (
    Option<BigInt>,
    Vec<(String, Tree)>,
    Vec<(String, u64, Tree)>,
);

#[pymethods]
impl Derivation {
    fn is_isomorphism(&self) -> bool {
        self.0.is_isomorphism()
    }

    fn variables(&self) -> Vec<String> {
        self.0.variables().to_vec()
    }

    fn parameters(&self) -> Vec<String> {
        self.0.parameters().to_vec()
    }

    fn model_variables(&self) -> [String; 2] {
        self.0.model_variables()
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    fn obstructions(&self) -> Option<Vec<String>> {
        self.0.obstructions()
    }

    fn field(&self) -> Field {
        field(self.0.field())
    }

    fn coefficients(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        work(py, || Ok(texts(&self.0.model()?)))
    }

    fn equation(&self, py: Python<'_>) -> PyResult<String> {
        work(py, || Ok(texts(&self.0.sides()?).join("=")))
    }

    fn latex_equation(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.latex_equation())
    }

    fn model(&self, py: Python<'_>) -> PyResult<Vec<Tree>> {
        work(py, || Ok(Tree::list(&self.0.model()?)))
    }

    /// The discriminant and j, unless they were left out for their size.
    fn invariants(&self, py: Python<'_>) -> PyResult<Option<[String; 2]>> {
        let texts = |all: nagell::Invariants| [all.discriminant, all.j].map(|own| own.to_string());
        work(py, || Ok(self.0.invariants()?.map(texts)))
    }

    /// The base point, if there is one.
    fn base_point(&self, py: Python<'_>) -> PyResult<Option<Vec<String>>> {
        work(py, || Ok(self.0.base_point()?.as_deref().map(texts)))
    }

    fn sides(&self, py: Python<'_>) -> PyResult<Vec<Tree>> {
        work(py, || Ok(Tree::list(&self.0.sides()?)))
    }

    /// The formulas of the forward map, and the formulas of the inverse map.
    fn formulas(&self, py: Python<'_>) -> PyResult<[Vec<Tree>; 2]> {
        work(py, || {
            Ok([
                Tree::list(&self.0.forward_formulas()?),
                Tree::list(&self.0.inverse_formulas()?),
            ])
        })
    }

    fn format(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        work(py, || self.0.format(format_named(format)?))
    }

    fn map(&self, py: Python<'_>, forward: Vec<String>, back: Vec<String>) -> PyResult<Points> {
        work(py, || self.0.map(forward, back)).map(Points)
    }

    /// A sum of multiples of points of the input, each with its branch; and the sum's coordinates on the named form.
    fn combination(
        &self,
        py: Python<'_>,
        terms: Vec<(BigInt, String, Option<usize>)>,
    ) -> PyResult<(Image, Option<Vec<String>>)> {
        work(py, || {
            let mut points = Vec::new();
            for (_, input, branch) in &terms {
                let mut branches = self.0.map([input], [""; 0])?.list()?;
                let meant = branches.iter().position(|own| own.branch == *branch);
                points.push(branches.swap_remove(meant.unwrap_or(0)));
            }
            let multipliers = terms.iter().map(|(multiplier, ..)| multiplier.clone());
            let sum = self
                .0
                .combination(&multipliers.zip(&points).collect::<Vec<_>>())?;
            Ok((image(&sum), sum.target.as_deref().map(texts)))
        })
    }

    fn points(&self, py: Python<'_>, multiples: u32) -> PyResult<Points> {
        work(py, || self.0.points(multiples)).map(Points)
    }
}

fn texts(formulas: &[Formula]) -> Vec<String> {
    formulas.iter().map(Formula::to_string).collect()
}

pub fn field(
    nagell::Field {
        modulus,
        generators,
        roots,
        ..
    }: nagell::Field,
) -> Field {
    let generators = generators
        .into_iter()
        .map(|(name, relation)| (name, Tree::of(&relation)));
    let roots = roots
        .into_iter()
        .map(|(name, degree, radicand)| (name, degree, Tree::of(&radicand)));
    (modulus, generators.collect(), roots.collect())
}

#[pyclass(frozen, module = "nagell._native")]
pub struct Points(nagell::Points);

/// A point of the input, its image, its order if that is finite, and its branch.
type Image = (Vec<String>, Vec<String>, Option<u32>, Option<usize>);

fn image(own: &nagell::Image) -> Image {
    let order = if let Order::Finite(order) = own.order {
        Some(order)
    } else {
        None
    };
    (texts(&own.input), texts(&own.curve), order, own.branch)
}

#[pymethods]
impl Points {
    fn images(&self, py: Python<'_>) -> PyResult<Vec<Image>> {
        work(py, || Ok(self.0.list()?.iter().map(image).collect()))
    }

    /// Each point of the input, and its image.
    fn trees(&self, py: Python<'_>) -> PyResult<Vec<[Vec<Tree>; 2]>> {
        work(py, || {
            Ok(self
                .0
                .list()?
                .iter()
                .map(|image| [&image.input, &image.curve].map(Tree::list))
                .collect())
        })
    }

    fn singular_points(&self, py: Python<'_>) -> PyResult<Vec<Vec<String>>> {
        work(py, || {
            Ok(self
                .0
                .singular_points()?
                .iter()
                .map(|point| texts(point))
                .collect())
        })
    }

    /// The coordinates of each point on the named form.
    fn targets(&self, py: Python<'_>) -> PyResult<Vec<Option<Vec<String>>>> {
        work(py, || {
            Ok(self
                .0
                .list()?
                .iter()
                .map(|image| image.target.as_deref().map(texts))
                .collect())
        })
    }

    fn torsion(&self) -> Option<Vec<u32>> {
        self.0.torsion().map(<[u32]>::to_vec)
    }

    fn format(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        work(py, || self.0.format(format_named(format)?))
    }
}
