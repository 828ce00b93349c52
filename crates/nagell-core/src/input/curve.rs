//! A problem as it was stated, and its curve in homogeneous coordinates.

use nagell_poly::{Fraction, Poly};

use super::Refusal;
use crate::chart::{Chart, homogenise, is_homogeneous, lowest_terms};
use crate::linear::is_zero;
use crate::space::Space;

/// Equations, with a point on them if one is known.
#[derive(Clone, Debug)]
pub struct Problem {
    /// The ring, and the names of the parameters.
    pub space: Space,
    /// The names of the coordinates, at most four.
    pub variables: Vec<String>,
    /// Polynomials that vanish on the curve; none is zero.
    pub equations: Vec<Poly>,
    /// The base point.
    pub point: Option<Vec<Fraction>>,
    /// Polynomials in the parameters that the input divided by.
    pub denominators: Vec<Poly>,
}

/// A curve in a projective space, which may be weighted.
#[derive(Clone, Debug)]
pub struct Curve {
    /// Forms that vanish on the curve.
    pub equations: Vec<Poly>,
    /// The weight of each homogeneous coordinate.
    pub weights: Vec<u64>,
    /// Whether the last coordinate was added to make the equations homogeneous.
    pub is_affine: bool,
}

impl Curve {
    /// The closure of the problem's curve.
    pub fn new(problem: &Problem) -> Result<Curve, Refusal> {
        let (n, equations) = (problem.variables.len(), &problem.equations);
        if !(1..=2).contains(&equations.len()) {
            return Err(Refusal::Unsupported);
        }
        if n == equations.len() + 1 {
            let equations = equations.iter().flat_map(|e| homogenise(std::slice::from_ref(e), n)).collect();
            return Ok(Curve { equations, weights: vec![1; n + 1], is_affine: true });
        }
        let mut choices = vec![vec![1; n]];
        if let ([equation], 3) = (&equations[..], n) {
            // z² = f(x, y) is homogeneous when z has half the degree of f.
            for heavy in (0..3).rev().filter(|&index| equation.degree(index) == 2) {
                let parts = equation.coefficients_in(heavy);
                let weight = crate::chart::degree(&parts[0], &[1; 3]) / 2;
                if weight > 1 && crate::space::is_scalar(&parts[2]) {
                    choices.push((0..3).map(|index| if index == heavy { weight } else { 1 }).collect());
                }
            }
        }
        let fits =
            |weights: &Vec<u64>| n == equations.len() + 2 && equations.iter().all(|e| is_homogeneous(e, weights));
        let weights = choices.into_iter().find(fits).ok_or(Refusal::Unsupported)?;
        Ok(Curve { equations: equations.clone(), weights, is_affine: false })
    }

    /// The number of variables that the user sees.
    pub fn variables(&self) -> usize {
        self.weights.len() - usize::from(self.is_affine)
    }

    /// A form in the user's variables.
    pub fn dehomogenise(&self, form: &Poly) -> Poly {
        if self.is_affine { form.substitute(&[(self.variables(), form.ring().one())]) } else { form.clone() }
    }

    /// The homogeneous coordinates of a point, which need not lie on the curve.
    pub fn homogeneous(&self, point: &[Fraction]) -> Result<Chart, Refusal> {
        let mut point = point.to_vec();
        if self.is_affine && point.len() == self.variables() {
            point.push(self.equations[0].ring().one().into());
        }
        if point.len() != self.weights.len() {
            return Err(Refusal::CoordinateCount(point.len()));
        }
        let (denominator, cleared) = Fraction::clear(&point);
        if is_zero(&cleared) {
            return Err(Refusal::ZeroPoint);
        }
        let scaled: Chart = cleared.iter().zip(&self.weights).map(|(c, w)| c * denominator.pow(w - 1)).collect();
        // Keep the sign that was given: the paper's tables depend on it.
        let standard = self.standard(&scaled);
        Ok(if self.leads_negative(&scaled) { self.negated(standard) } else { standard })
    }

    /// A point in lowest terms, with its first non-zero coordinate of weight 1 positive.
    pub fn standard(&self, point: &[Poly]) -> Chart {
        let reduced = lowest_terms(point, &self.weights);
        if self.leads_negative(&reduced) { self.negated(reduced) } else { reduced }
    }

    fn leads_negative(&self, point: &[Poly]) -> bool {
        point.iter().zip(&self.weights).find(|(c, w)| **w == 1 && !c.is_zero()).is_some_and(|(c, _)| c.is_negative())
    }

    fn negated(&self, point: Chart) -> Chart {
        point.into_iter().zip(&self.weights).map(|(c, w)| if w % 2 == 1 { -c } else { c }).collect()
    }

    /// The homogeneous coordinates of a point, if it lies on the curve.
    pub fn locate(&self, point: &[Fraction]) -> Result<Chart, Refusal> {
        let homogeneous = self.homogeneous(point)?;
        let Some(index) = self.equations.iter().position(|equation| !equation.at(&homogeneous).is_zero()) else {
            return Ok(homogeneous);
        };
        let equation = &self.equations[index];
        let as_given = if point.len() < homogeneous.len() { self.dehomogenise(equation) } else { equation.clone() };
        let value = Fraction::from(as_given).substitute(&point.iter().cloned().enumerate().collect::<Vec<_>>());
        Err(Refusal::OffCurve(index, value.expect("a polynomial has no denominator")))
    }

    /// A point as the user writes it: in affine coordinates, if the input is affine and it is finite.
    pub fn as_given(&self, point: &[Poly]) -> Vec<Fraction> {
        let (last, others) = point.split_last().expect("a point has coordinates");
        let affine = self.is_affine.then(|| others.iter().map(|c| Fraction::new(c, last)).collect::<Option<Vec<_>>>());
        affine.flatten().unwrap_or_else(|| point.iter().cloned().map(Fraction::from).collect())
    }
}
