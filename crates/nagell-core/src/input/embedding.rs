//! Recognises the shape of a curve, and embeds it as a smooth cubic or pair of quadrics.

use nagell_poly::{Fraction, Poly};

use super::double_cover::DoubleCover;
use super::{Curve, Problem, Refusal, Smooth, singular};
use crate::chart::{Chart, Map, apply, degree, lowest_terms, same_point};
use crate::linear::{content, determinant, hessian, without_content};
use crate::model::{Hint, Invariants};
use crate::solve::points_with;
use crate::space::{Space, is_scalar};

/// The kinds of curve that are supported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Two quadrics in space.
    QuadricPair,
    /// A plane cubic.
    PlaneCubic,
    /// d·y² + h(x)·y = a quartic, plain or weighted.
    Quartic,
    /// Of degree 2 in each of two variables.
    Biquadratic,
    /// Any other plane curve of degree 2 in one variable.
    QuadraticInOneVariable,
}

/// A curve of genus 1 with its smooth model.
#[derive(Clone, Debug)]
pub(crate) struct Embedding {
    pub curve: Curve,
    pub shape: Shape,
    /// The curve's equations, made the same for every scaling, sign and order of them.
    pub canonical: Vec<Poly>,
    pub smooth: Smooth,
    /// From the curve to the smooth model; `None` if they are the same.
    pub map: Option<Map>,
    pub invariants: Invariants,
    pub hints: Vec<Hint>,
    /// Polynomials in the parameters; where none vanishes, `map` is birational.
    pub guards: Vec<Poly>,
    cover: Option<DoubleCover>,
}

impl Embedding {
    pub fn new(problem: &Problem) -> Result<Self, Refusal> {
        let (space, curve) = (&problem.space, Curve::new(problem)?);
        let mut guards: Vec<Poly> = curve.equations.iter().map(|e| content(std::slice::from_ref(e))).collect();
        let mut equations: Vec<Poly> = curve.equations.iter().zip(&guards).map(|(e, c)| (e / c).abs()).collect();
        equations.sort();
        let canonical = equations.clone();
        let degrees: Vec<u64> = equations.iter().map(|equation| degree(equation, &curve.weights)).collect();
        let (mut map, mut cover) = (None, None);
        let shape = match degrees[..] {
            [2, 2] => Shape::QuadricPair,
            [3] => Shape::PlaneCubic,
            [_] => {
                let form = equations[0].clone();
                require_irreducible(&form)?;
                if degrees[0] == 2 && determinant(&hessian(&form, 3)).is_zero() {
                    return Err(Refusal::Conjugate);
                } else if degrees[0] < 3 || (0..3).any(|index| form.degree(index) == 1) {
                    return Err(Refusal::Genus(0));
                }
                let double = cover.insert(DoubleCover::new(&form, &curve.weights)?);
                let segre = (degrees[0] == 4 && curve.weights == [1; 3]).then(|| segre(space, &form)).flatten();
                let shape = match segre {
                    Some(_) => Shape::Biquadratic,
                    None if double.is_quartic() => Shape::Quartic,
                    None => Shape::QuadraticInOneVariable,
                };
                let (pair, there, more) = segre.unwrap_or_else(|| (double.equations(), double.map(), double.guards()));
                (equations, map) = (pair, Some(there));
                guards.extend(more);
                shape
            }
            _ => return Err(Refusal::Unsupported),
        };
        let smooth = Smooth { equations };
        let (invariants, mut hints) = smooth.invariants();
        if invariants.is_singular(space) {
            smooth.equations.iter().try_for_each(require_irreducible)?;
            return Err(singular::describe(&smooth));
        }
        hints.splice(..0, cover.iter().flat_map(DoubleCover::hints));
        Ok(Embedding { curve, shape, canonical, smooth, map, invariants, hints, guards, cover })
    }

    /// The rational points of the smooth model over a point of the curve: one, unless it is singular.
    pub fn lift(&self, point: &[Fraction]) -> Result<Vec<Chart>, Refusal> {
        let (Some(map), Some(cover)) = (&self.map, &self.cover) else { return Ok(vec![self.curve.locate(point)?]) };
        let point = match self.curve.locate(point) {
            Ok(point) => point,
            Err(refusal) => {
                let given: Option<Chart> = point.iter().map(|c| c.as_poly().cloned()).collect();
                let lifted = given.filter(|given| given.len() == 3).and_then(|given| cover.weighted_infinity(&given));
                return lifted.map(|lifted| vec![lowest_terms(&lifted, &[1; 4])]).ok_or(refusal);
            }
        };
        let candidates = match apply(&map.forward, &point) {
            Some(image) => vec![image],
            None if self.shape == Shape::Biquadratic => {
                let (zero, one) = (point[0].ring().zero(), point[0].ring().one());
                let at_infinity = |i| points_with(&self.smooth.equations, 4, &[(0, zero.clone()), (i, one.clone())]);
                [1, 2].map(at_infinity).concat()
            }
            None => cover.candidates_over(&point),
        };
        let mut branches: Vec<Chart> = candidates.iter().map(|c| lowest_terms(c, &[1; 4])).collect();
        branches.retain(|branch| same_point(&self.lower(branch), &point, &self.curve.weights));
        branches.dedup();
        if branches.is_empty() { Err(Refusal::NoRationalBranch) } else { Ok(branches) }
    }

    /// The point of the curve under a point of the smooth model.
    pub fn lower(&self, point: &[Poly]) -> Chart {
        let image = self.map.as_ref().map(|map| apply(&map.inverse, point).expect("the charts cover the model"));
        self.curve.standard(image.as_deref().unwrap_or(point))
    }
}

fn require_irreducible(form: &Poly) -> Result<(), Refusal> {
    let factored = without_content(std::slice::from_ref(form))[0].factor();
    match factored.factors() {
        [(_, 1)] => Ok(()),
        factors => Err(Refusal::Reducible(factors.iter().filter(|(f, _)| !is_scalar(f)).cloned().collect())),
    }
}

/// A quartic of degree 2 in each of x and y lies on the quadric (z², xz, yz, xy), where it is cut
/// out by a second one. Returns the two, the map, and the coefficient of x²y².
fn segre(space: &Space, form: &Poly) -> Option<(Vec<Poly>, Map, Vec<Poly>)> {
    let orders = [[0, 1, 2], [0, 2, 1], [1, 2, 0]];
    let slots = orders.into_iter().find(|&[x, y, _]| form.degree(x) == 2 && form.degree(y) == 2)?;
    let (ring, u) = (space.ring(), space.coordinates::<4>());
    let second = ring.sum(form.collect::<3>().into_iter().map(|(exponents, coefficient)| {
        let (i, j) = (exponents[slots[0]], exponents[slots[1]]);
        let shared = i.min(j);
        coefficient * ring.monomial(&[2 + shared - i - j, i - shared, j - shared, shared])
    }));
    let corner = Some(second.coefficient(&[0, 0, 0, 2])).filter(|corner| !corner.is_zero())?;
    let [x, y, z] = slots.map(|slot| &u[slot]);
    let mut back = vec![u[0].clone(); 3];
    (back[slots[0]], back[slots[1]]) = (u[1].clone(), u[2].clone());
    let map = Map { forward: vec![vec![z * z, x * z, y * z, x * y]], inverse: vec![back] };
    Some((vec![&u[0] * &u[3] - &u[1] * &u[2], second], map, vec![corner]))
}
