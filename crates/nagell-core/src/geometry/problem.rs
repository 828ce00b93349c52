//! A problem as it was stated.

use nagell_poly::{Fraction, Poly, Space};

use super::conditions::Conditions;

/// Equations, with what is known of a point on them.
#[derive(Clone, Debug)]
pub struct Problem {
    /// The ring, with the names of its symbols.
    pub space: Space,
    /// The names of the coordinates.
    pub variables: Vec<String>,
    /// Polynomials that vanish on the curve; none is zero.
    pub equations: Vec<Poly>,
    /// The base point.
    pub point: Option<Vec<Fraction>>,
    /// The coordinates of the base point that were given by name, if the rest are to be solved for.
    pub named: Vec<(usize, Fraction)>,
    /// The polynomials that the input divided by. A component of a system on which a denominator vanishes is discarded.
    pub denominators: Vec<Poly>,
    /// What else a solution must meet. The model and the maps do not depend on it.
    pub conditions: Conditions,
    /// Polynomials in the parameters that the input shows as factors. They are likely to divide the invariants, which
    /// spares some factoring.
    pub shown: Vec<Poly>,
}

impl Problem {
    /// The problem that has these equations, and no point or condition.
    pub fn new(space: Space, variables: Vec<String>, equations: Vec<Poly>) -> Self {
        Problem {
            space,
            variables,
            equations,
            point: None,
            named: Vec::new(),
            denominators: Vec::new(),
            conditions: Conditions::default(),
            shown: Vec::new(),
        }
    }

    /// The number of coordinates that the ring needs for a problem of this size: at least four, for the smooth models,
    /// and one more than the variables if the equations might be affine.
    pub fn coordinates(variables: usize, equations: usize) -> usize {
        (variables + usize::from(variables < equations + 2)).max(4)
    }

    /// Whether the curve is one over ℚ.
    pub fn is_numeric(&self) -> bool {
        let ring = self.space.ring();
        let parameters: Vec<usize> = ring.parameters().collect();
        ring.is_integers()
            && !self
                .equations
                .iter()
                .any(|equation| equation.involves_any(&parameters))
    }

    /// The problem without the components that a condition or a denominator rules out, and the polynomials that cut out
    /// those components. With `positive`, the components on which a variable is 0 are removed too. Returns `None` if no
    /// component can be removed.
    pub fn without_excluded(&self, positive: bool) -> Option<(Problem, Vec<Poly>)> {
        let (ring, variables) = (
            self.space.ring(),
            (0..self.variables.len()).collect::<Vec<_>>(),
        );
        let mut excluded = self.conditions.nonzero_factors();
        excluded.extend(
            variables
                .iter()
                .filter(|_| positive)
                .map(|&index| ring.variable(index)),
        );
        let mut problem = self.clone();
        if let [equation] = &mut problem.equations[..] {
            let below = self.denominators.iter().filter(|poly| !poly.is_scalar());
            excluded.extend(
                below
                    .flat_map(|poly| poly.factor_in(&variables))
                    .map(|(factor, _)| factor),
            );
            excluded.retain(|factor| {
                let before = equation.clone();
                while let Some(quotient) = equation.quotient_in(factor, &variables) {
                    *equation = quotient.numerator().clone();
                }
                *equation != before
            });
            if equation.is_scalar() {
                return None;
            }
        } else {
            // The reduction of a system passes over the components on which a denominator vanishes.
            problem.denominators.extend(excluded.iter().cloned());
        }
        (!excluded.is_empty()).then_some((problem, excluded))
    }

    /// The same problem in a space that holds all of its symbols, at the same places.
    pub fn in_space(&self, space: &Space) -> Problem {
        let ring = space.ring();
        let polys = |polys: &[Poly]| polys.iter().map(|poly| poly.in_ring(ring)).collect();
        let fraction = |value: &Fraction| {
            value
                .in_ring(ring)
                .expect("a larger field keeps a denominator")
        };
        Problem {
            space: space.clone(),
            variables: self.variables.clone(),
            equations: polys(&self.equations),
            point: self
                .point
                .as_ref()
                .map(|point| point.iter().map(fraction).collect()),
            named: self
                .named
                .iter()
                .map(|(index, value)| (*index, fraction(value)))
                .collect(),
            denominators: polys(&self.denominators),
            conditions: self.conditions.in_ring(ring),
            shown: polys(&self.shown),
        }
    }
}
