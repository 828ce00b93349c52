//! The longer data inside the steps that bound integer solutions. With them, a checker has nothing to search for.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::numbers::Integer;

/// One lattice reduction, which lowers a bound on the canonical height of the integer solutions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Round {
    /// The elliptic logarithms, divided by the real period, are multiplied by 2 to this power and rounded.
    pub bits: u64,
    /// The unimodular matrix that reduces the lattice. A row has a multiplier for each generator, and then one for the period.
    pub matrix: Vec<Vec<Integer>>,
    /// The new bound on the height.
    pub height: Integer,
}

/// A function (p + q·η)/d on the model that is an integer wherever one variable is. Here η = 2y + a1·x + a3, and p, q and
/// d are polynomials in x.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct IntegralFunction {
    /// The number of the variable, from 0.
    pub variable: usize,
    /// The coefficients of p, the constant first.
    pub p: Vec<Integer>,
    /// The coefficients of q, the constant first.
    pub q: Vec<Integer>,
    /// The coefficients of d, the constant first.
    pub d: Vec<Integer>,
    /// At each point of the model, at least one of the two functions of the step is below its bound in size.
    pub bound: u64,
}
