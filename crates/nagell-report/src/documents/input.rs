//! The section "Input, as understood".

use nagell_core::{Curve, Problem, Space};
use nagell_poly::{Formula, Fraction};

use super::as_typed;
use crate::document::{Block, paragraph};
use crate::prose::Prose;
use crate::spelling;

/// How a problem was read.
pub(super) struct Reading<'a> {
    pub problem: &'a Problem,
    pub curve: &'a Curve,
    /// The left and right sides of each equation as it was typed, as far as they are known.
    pub sides: &'a [Option<[Fraction; 2]>],
    /// What each parameter was set to.
    pub set: &'a [(String, Fraction)],
}

impl Reading<'_> {
    /// The symbols, the equations and the field of a curve that is described as `shape`.
    pub fn blocks(&self, shape: &str) -> Vec<Block> {
        let (problem, curve) = (self.problem, self.curve);
        let kind = match (curve.is_affine, curve.is_weighted()) {
            (true, _) => "affine",
            (_, false) => "projective",
            _ => "weighted projective",
        };
        let parameters = match problem.space.parameters() {
            [] => "no parameters".into(),
            [only] => prose!["parameter ", Formula::from(only)],
            names => prose!["parameters ", Prose::list(names, "and")],
        };
        let modulus = curve
            .ring()
            .modulus()
            .map(|prime| prose![", modulo ", Formula::Number(prime.clone())]);
        let assignments = self
            .set
            .iter()
            .map(|(name, value)| Formula::from(name).equals(problem.space.fraction(value)));
        let setting = (!self.set.is_empty())
            .then(|| prose![", after setting ", Prose::list(assignments, "and")]);
        let variables = prose![
            format!("{shape} in the {kind} variables "),
            Prose::list(&problem.variables, "and")
        ];
        let mut blocks = vec![
            paragraph(prose![
                variables, ", with ", parameters, modulus, setting, ":"
            ]),
            Block::Formulas(as_typed::equations(problem, self.sides)),
        ];
        blocks.extend(generators(&problem.space));
        blocks
    }
}

/// The blocks that give the generators of the field, with their relations. A generator that is shown as a root needs no
/// relation.
fn generators(space: &Space) -> Vec<Block> {
    let roots: Vec<String> = space
        .radicals()
        .into_iter()
        .map(|(name, ..)| name)
        .collect();
    let named = space
        .generators()
        .iter()
        .zip(spelling::relations(space))
        .filter(|(name, _)| !roots.contains(name));
    let relations: Vec<Formula> = named.map(|(_, relation)| relation.equals(0)).collect();
    let lead = prose!["The field holds ", Prose::list(space.generators(), "and")];
    match (space.generators(), relations.is_empty()) {
        ([], _) => Vec::new(),
        (_, true) => vec![paragraph(prose![lead, "."])],
        (_, false) => vec![
            paragraph(prose![lead, ", where:"]),
            Block::Formulas(relations),
        ],
    }
}
