//! The two smooth models that other curves are reduced to, a plane cubic and a pair of quadrics, and their invariants.
//!
//! Classical invariant theory gives the c4 and c6 of the Jacobian from the coefficients alone, with no point on the
//! curve. For a cubic they come from its Hessian. For a pair they are the invariants of the quartic det(xA + B). See
//! An, Kim, Marshall, Marshall, McCallum and Perlis, Jacobians of genus one curves (J. Number Theory 90, 2001).

use nagell_elliptic::{Hint, Invariants, Jacobian, Weierstrass};
use nagell_poly::{Poly, Ring, both};

use crate::geometry::linear::{determinant, dot, dual_basis, gradient, hessian, terms};
use crate::geometry::{Chart, Point, compose, coordinates};

/// A smooth embedding of a curve of genus one.
#[derive(Clone, Debug)]
pub(crate) enum Smooth {
    /// A plane cubic.
    Cubic(Poly),
    /// Two quadrics in space.
    Pair([Poly; 2]),
}

impl Smooth {
    /// The smooth model with these equations, which are one cubic or two quadrics.
    pub fn of(equations: &[Poly]) -> Self {
        match equations {
            [first, second] => Smooth::Pair([first.clone(), second.clone()]),
            _ => Smooth::Cubic(equations[0].clone()),
        }
    }

    pub fn equations(&self) -> &[Poly] {
        match self {
            Smooth::Cubic(cubic) => std::slice::from_ref(cubic),
            Smooth::Pair(pair) => pair,
        }
    }

    pub fn ring(&self) -> Ring {
        self.equations()[0].ring()
    }

    /// The number of homogeneous coordinates, which is also the degree of the curve.
    pub fn coordinates(&self) -> usize {
        self.equations().len() + 2
    }

    pub fn is_pair(&self) -> bool {
        matches!(self, Smooth::Pair(_))
    }

    /// The Jacobian's invariants, scaled to the differential of the direct route, and the model
    /// that classical formulas give for it. The characteristic is not 2 or 3.
    pub fn invariants(&self) -> (Invariants, Vec<Hint>) {
        match self {
            Smooth::Cubic(cubic) => {
                let invariants = cubic_invariants(cubic);
                (invariants.clone(), vec![cubic_hint(cubic, invariants)])
            }
            Smooth::Pair([first, second]) => {
                let quartic = pencil_quartic(first, second);
                let invariants = Invariants::of_quartic(&quartic);
                (
                    invariants.clone(),
                    Hint::of_quartic(&quartic, None, invariants),
                )
            }
        }
    }

    /// The Jacobian in any characteristic. The invariants of a model over ℤ are those of an integral
    /// Weierstrass model (T. Fisher, Proc. LMS 97, 2008), which can be reduced.
    pub fn jacobian(&self) -> Jacobian {
        let ring = self.ring();
        if ring.is_tame() {
            let (invariants, hints) = self.invariants();
            return Jacobian::Tame(invariants, hints);
        }
        let lifted: Vec<Poly> = self
            .equations()
            .iter()
            .map(|equation| equation.in_ring(ring.lifted()))
            .collect();
        let model = nagell_elliptic::reduced(&Smooth::of(&lifted).invariants().0)
            .expect("the invariants are integral");
        Jacobian::Wild(Weierstrass {
            a: model.a.map(|a| a.in_ring(ring)),
        })
    }
}

/// A model of degree 2, 3 or 4, for which classical invariant theory has formulas.
pub(crate) enum Small {
    /// w² = this form in the first two coordinates.
    Quartic(Poly),
    Smooth(Smooth),
}

impl Small {
    /// The invariants c4 and c6, in characteristic other than 2 and 3. For a quartic g they are the invariants of 4g,
    /// which are always integral.
    pub fn invariants(&self) -> Invariants {
        match self {
            Small::Quartic(quartic) => Invariants::of_quartic(
                &[4, 3, 2, 1, 0].map(|i| quartic.coefficient(&[i, 4 - i]) * 4),
            ),
            Small::Smooth(smooth) => smooth.invariants().0,
        }
    }
}

/// The matrix of x·Q₁ + Q₂, where x is the first coordinate.
pub(crate) fn pencil(first: &Poly, second: &Poly) -> Vec<Vec<Poly>> {
    let x = first.ring().variable(0);
    let row = |(a, b): (Vec<Poly>, Vec<Poly>)| a.iter().zip(b).map(|(a, b)| a * &x + b).collect();
    hessian(first, 4)
        .into_iter()
        .zip(hessian(second, 4))
        .map(row)
        .collect()
}

/// The coefficients of det(xA + B), from x⁴ down.
fn pencil_quartic(first: &Poly, second: &Poly) -> [Poly; 5] {
    let quartic = determinant(&pencil(first, second));
    [4, 3, 2, 1, 0].map(|power| quartic.coefficient(&[power]))
}

/// The invariants c4 and c6 of a plane cubic F.
///
/// With H = −½ det(∂²F), the Hessian of F + μH is 3(c4·μ + 2c6·μ² + c4²·μ³)·F + (1 − 3c4·μ² − 2c6·μ³)·H (Fisher, Proc.
/// LMS 104, 2012). It is enough to compare the two sides at one point where F is not 0.
fn cubic_invariants(cubic: &Poly) -> Invariants {
    let ring = cubic.ring();
    let hessian_form = determinant(&hessian(cubic, 3)) / -2;
    // A cubic that vanishes on this grid vanishes everywhere.
    let grid = (0..64).map(|n| [n % 4, n / 4 % 4, n / 16].map(|c| ring.int(c)).to_vec());
    let axes = (0..3).map(|index| Point::axis(ring, 3, index).to_vec());
    let point = axes
        .chain(grid)
        .find(|point| !cubic.at(point).is_zero())
        .expect("the cubic is not zero");
    let matrix = |form: &Poly| {
        hessian(form, 3)
            .iter()
            .map(|row| compose(row, &point))
            .collect::<Vec<_>>()
    };
    let (a, b) = (matrix(cubic), matrix(&hessian_form));
    // The term of det(P + μQ) that is linear in μ.
    let mixed = |p: &[Vec<Poly>], q: &[Vec<Poly>]| {
        ring.sum(
            q.iter()
                .zip(dual_basis(p))
                .map(|(row, cofactors)| dot(row, &cofactors)),
        )
    };
    let (linear, quadratic) = both(terms(&b[0]), || mixed(&a, &b) / -2, || mixed(&b, &a) / -2);
    let (f, h) = (cubic.at(&point), hessian_form.at(&point));
    let c4 = linear / (&f * 3);
    let c6 = (quadratic + &c4 * h * 3) / (f * 6);
    Invariants { c4, c6 }
}

/// The model that the formulas of Artin, Rodriguez-Villegas and Tate (Adv. Math. 198, 2005) suggest for a cubic.
fn cubic_hint(cubic: &Poly, invariants: Invariants) -> Hint {
    let [a, b, c, m] = [[3, 0, 0], [0, 3, 0], [0, 0, 3], [1, 1, 1]].map(|e| cubic.coefficient(&e));
    let [a2, a3, b1, b3, c1, c2] = [
        [2, 1, 0],
        [2, 0, 1],
        [1, 2, 0],
        [0, 2, 1],
        [1, 0, 2],
        [0, 1, 2],
    ]
    .map(|e| cubic.coefficient(&e));
    let b2 = m.pow(2) - (&a2 * &c2 + &a3 * &b3 + &b1 * &c1) * 4;
    let mixed =
        &a * &b3 * &c2 + &b * &a3 * &c1 + &c * &a2 * &b1 + &a2 * &b3 * &c1 + &a3 * &b1 * &c2;
    Hint {
        invariants,
        b2,
        a1: m,
        a3: a * b * c * 9 - mixed,
    }
}

/// A plane curve or a pair in coordinates that put a point O of it at (0 : … : 0 : 1).
#[derive(Clone)]
pub(crate) struct Centred {
    pub equations: Vec<Poly>,
    /// The new coordinates in the old: Yᵢ = oₖXᵢ − oᵢXₖ, and last Xₖ.
    pub new_from_old: Chart,
    /// The old coordinates in the new, times oₖ.
    pub old_from_new: Chart,
    /// The determinant of `old_from_new`, up to sign: oₖ.
    pub determinant: Poly,
}

impl Centred {
    /// Centres the curve on `point`, whose coordinate with the index k = `pivot` must not be zero.
    pub fn new(equations: &[Poly], point: &Point, pivot: usize) -> Self {
        let (x, last) = (coordinates::<4>(point[0].ring()), point.len() - 1);
        let others = (0..point.len()).filter(|&index| index != pivot);
        let mut new_from_old: Vec<Poly> = others
            .clone()
            .map(|i| &point[pivot] * &x[i] - &point[i] * &x[pivot])
            .collect();
        new_from_old.push(x[pivot].clone());
        let mut old_from_new: Vec<Poly> = others
            .enumerate()
            .map(|(new, old)| &x[new] + &point[old] * &x[last])
            .collect();
        old_from_new.insert(pivot, &point[pivot] * &x[last]);
        let equations = compose(equations, &old_from_new);
        Centred {
            equations,
            new_from_old: new_from_old.into(),
            old_from_new: old_from_new.into(),
            determinant: point[pivot].clone(),
        }
    }

    /// For each equation, the coefficients of its tangent at O in all coordinates but the last.
    pub fn tangents(&self) -> Vec<Vec<Poly>> {
        let last = self.equations.len() + 1;
        let tangent = |equation: &Poly| {
            gradient(
                &equation.coefficients_in(last).pop().expect("O is smooth"),
                last,
            )
        };
        self.equations.iter().map(tangent).collect()
    }
}
