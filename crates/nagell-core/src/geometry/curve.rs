//! The curve of a problem, in homogeneous coordinates.

use nagell_poly::{Fraction, Poly, Ring};

use super::linear::{is_zero, minors};
use super::{Ambient, Point, Problem, degree, homogenise, is_homogeneous, lowest_terms, subsets};
use crate::geometry::Refusal;

/// At most this many variables change their signs at once.
const MOST_SIGN_CHANGES: usize = 4;

/// A point of the input curve as the user writes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PointOnBranch {
    /// Affine if the input is and the point is finite.
    pub coordinates: Vec<Fraction>,
    /// Which of several rational branches is meant, from 1, if the coordinates cannot say.
    pub branch: Option<usize>,
}

/// A curve in a projective space, whose coordinates may have weights.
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
        let closure = || {
            equations
                .iter()
                .flat_map(|e| homogenise(std::slice::from_ref(e), n))
                .collect()
        };
        // The affine zeros of forms are a cone. So forms are read as projective equations, unless there are too few
        // variables for that to give a curve.
        let are_forms = equations
            .iter()
            .all(|equation| is_homogeneous(equation, &vec![1; n]));
        if n < equations.len() + 2 && (!are_forms || n < 3 || (n == 3 && equations.len() == 2)) {
            return Ok(Curve {
                equations: closure(),
                weights: vec![1; n + 1],
                is_affine: true,
            });
        }
        let mut choices = vec![vec![1; n]];
        if let ([equation], 3) = (&equations[..], n) {
            // z² = f(x, y) is homogeneous when z has half the degree of f.
            for heavy in (0..3).rev().filter(|&index| equation.degree(index) == 2) {
                let parts = equation.coefficients_in(heavy);
                let weight = degree(&parts[0], &[1; 3]) / 2;
                if weight > 1 && parts[2].is_scalar() {
                    choices.push(
                        (0..3)
                            .map(|index| if index == heavy { weight } else { 1 })
                            .collect(),
                    );
                }
            }
        }
        let fits = |weights: &Vec<u64>| equations.iter().all(|e| is_homogeneous(e, weights));
        let weights = choices
            .into_iter()
            .find(fits)
            .ok_or_else(|| Refusal::TooFewEquations(n - equations.len()))?;
        Ok(Curve {
            equations: equations.clone(),
            weights,
            is_affine: false,
        })
    }

    /// The ring of the equations.
    pub fn ring(&self) -> Ring {
        self.equations[0].ring()
    }

    /// The weighted projective space in which the curve lies.
    pub fn ambient(&self) -> Ambient {
        Ambient(self.weights.clone())
    }

    /// Whether some coordinate has a weight above 1.
    pub fn is_weighted(&self) -> bool {
        self.weights.iter().any(|&weight| weight > 1)
    }

    /// The number of variables that the user sees.
    pub fn variables(&self) -> usize {
        self.weights.len() - usize::from(self.is_affine)
    }

    /// A form as a polynomial in the user's variables.
    pub fn dehomogenise(&self, form: &Poly) -> Poly {
        if self.is_affine {
            form.substitute(&[(self.variables(), form.ring().one())])
        } else {
            form.clone()
        }
    }

    /// A polynomial in the user's variables, as a form.
    pub(crate) fn as_form(&self, poly: &Poly) -> Poly {
        if self.is_affine {
            homogenise(std::slice::from_ref(poly), self.variables()).remove(0)
        } else {
            poly.clone()
        }
    }

    /// The homogeneous coordinates of a point, which need not lie on the curve.
    pub fn homogeneous(&self, point: &[Fraction]) -> Result<Point, Refusal> {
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
        let scaled: Point = cleared
            .iter()
            .zip(&self.weights)
            .map(|(c, w)| c * denominator.pow(w - 1))
            .collect();
        // Keep the sign that was given: the paper's tables depend on it.
        let standard = self.standard(&scaled);
        Ok(if self.leads_negative(&scaled) {
            self.negated(standard)
        } else {
            standard
        })
    }

    /// A point in lowest terms, with its first non-zero coordinate of weight 1 positive.
    pub fn standard(&self, point: &[Poly]) -> Point {
        let reduced: Point = lowest_terms(point, &self.weights).into();
        if self.leads_negative(&reduced) {
            self.negated(reduced)
        } else {
            reduced
        }
    }

    fn leads_negative(&self, point: &[Poly]) -> bool {
        self.ring().modulus().is_none()
            && point
                .iter()
                .zip(&self.weights)
                .find(|(c, w)| **w == 1 && !c.is_zero())
                .is_some_and(|(c, _)| c.is_negative())
    }

    /// The same point, with its coordinates rescaled by −1.
    pub(crate) fn negated(&self, point: Point) -> Point {
        point
            .iter()
            .zip(&self.weights)
            .map(|(c, w)| if w % 2 == 1 { -c } else { c.clone() })
            .collect()
    }

    /// The images of a point under the changes of sign of the variables that keep each equation, in standard coordinates.
    pub fn sign_changes(&self, point: &Point) -> Vec<Point> {
        let keeps_equations = |negated: &Vec<usize>| {
            self.equations.iter().all(|equation| {
                let mut parities = equation
                    .heads()
                    .map(|exponents| negated.iter().map(|&k| exponents[k]).sum::<u64>() % 2);
                parities
                    .next()
                    .is_none_or(|first| parities.all(|parity| parity == first))
            })
        };
        let image = |negated: Vec<usize>| {
            let signed = point
                .iter()
                .enumerate()
                .map(|(k, c)| if negated.contains(&k) { -c } else { c.clone() });
            let signed: Point = signed.collect();
            if self.leads_negative(&signed) {
                self.negated(signed)
            } else {
                signed
            }
        };
        let count = self.variables();
        (1..=count.min(MOST_SIGN_CHANGES))
            .flat_map(|size| subsets(count, size))
            .filter(keeps_equations)
            .map(image)
            .collect()
    }

    /// The homogeneous coordinates of a point, if it lies on the curve.
    pub fn locate(&self, point: &[Fraction]) -> Result<Point, Refusal> {
        let homogeneous = self.homogeneous(point)?;
        let Some(index) = self
            .equations
            .iter()
            .position(|equation| !equation.at(&homogeneous).is_zero())
        else {
            return Ok(homogeneous);
        };
        let equation = &self.equations[index];
        let as_given = if point.len() < homogeneous.len() {
            self.dehomogenise(equation)
        } else {
            equation.clone()
        };
        let value = Fraction::from(as_given)
            .substitute(&point.iter().cloned().enumerate().collect::<Vec<_>>());
        Err(Refusal::OffCurve(
            index,
            value.expect("a polynomial has no denominator"),
        ))
    }

    /// Forms whose common zeros on the curve are its singular points: the minors of the equations' gradients.
    pub(crate) fn minors(&self) -> Vec<Poly> {
        minors(&self.equations, self.weights.len(), self.weights.len() - 2)
    }

    /// Whether the equations are singular at a point.
    pub(crate) fn is_singular_at(&self, point: &Point) -> bool {
        self.minors().iter().all(|minor| minor.at(point).is_zero())
    }

    /// The coordinates of a point of a weighted curve for which those of weight 1 are coprime. The coordinate of greater
    /// weight may then be a fraction.
    pub fn with_coprime_base(&self, point: &[Poly]) -> Vec<Fraction> {
        let weighted = || point.iter().zip(&self.weights);
        let light = weighted().filter(|(_, weight)| **weight == 1);
        let common = nagell_poly::gcd(light.map(|(coordinate, _)| coordinate));
        let divided = |(coordinate, &weight): (&Poly, &u64)| {
            Fraction::new(coordinate, &common.pow(weight))
                .expect("some coordinate of weight 1 is not 0")
        };
        weighted().map(divided).collect()
    }

    /// A point as the user writes it: in affine coordinates, if the input is affine and it is finite.
    pub fn as_given(&self, point: &[Poly]) -> Vec<Fraction> {
        let (last, others) = point.split_last().expect("a point has coordinates");
        let affine = self.is_affine.then(|| {
            others
                .iter()
                .map(|c| Fraction::new(c, last))
                .collect::<Option<Vec<_>>>()
        });
        affine
            .flatten()
            .unwrap_or_else(|| point.iter().cloned().map(Fraction::from).collect())
    }
}
