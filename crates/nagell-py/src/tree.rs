//! Formulas as nested tuples, from which SymPy's and Sage's objects are built.

use nagell::{Expression, Formula};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

/// A formula on its way to Python, where it becomes an int, a symbol's name, or an operator with a list of operands.
pub struct Tree(Expression);

impl Tree {
    pub fn of(formula: &Formula) -> Self {
        Tree(formula.expression())
    }

    pub fn list<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> Vec<Self> {
        formulas.into_iter().map(Tree::of).collect()
    }
}

impl<'py> IntoPyObject<'py> for Tree {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let (operator, operands) = match self.0 {
            Expression::Integer(value) => return value.into_bound_py_any(py),
            Expression::Symbol(name) => return name.into_bound_py_any(py),
            Expression::Negative(inner) => ("-", vec![*inner]),
            Expression::Sum(terms) => ("+", terms),
            Expression::Product(factors) => ("*", factors),
            Expression::Quotient(parts) => ("/", Vec::from(*parts)),
            Expression::Power(base, exponent) => {
                ("^", vec![*base, Expression::Integer(exponent.into())])
            }
            other => {
                return Err(pyo3::exceptions::PyNotImplementedError::new_err(format!(
                    "{other:?}"
                )));
            }
        };
        (operator, operands.into_iter().map(Tree).collect::<Vec<_>>()).into_bound_py_any(py)
    }
}
