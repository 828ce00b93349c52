//! The n-covering of the Jacobian by a model of degree n = 2, 3 or 4.
//!
//! The covariants of the model satisfy a classical syzygy, which says that two quotients of them are the coordinates of
//! a point of η² = ξ³ − 27c4·ξ − 54c6. This needs no point on the curve (An, Kim, Marshall, Marshall, McCallum and
//! Perlis, J. Number Theory 90, 2001).

use nagell_elliptic::Weierstrass;
use nagell_elliptic::group::CurvePoint;
use nagell_poly::{Field, Fraction, Poly, Ring, Scalars, Specialisation};

use crate::genus_one::{Small, Smooth, pencil};
use crate::geometry::linear::{
    determinant, dot, dual_basis, gradient, hessian, orthogonal, without_content,
};
use crate::geometry::{
    Chart, Point, Refusal, coordinates, homogenise, lowest_terms, points_with, rational_zeros,
};
use crate::reduce::Reduction;

/// A map of degree n² from a curve onto its Jacobian.
#[derive(Clone, Debug)]
pub struct Covering {
    /// The degree n of the model from which the covering is built.
    pub n: u64,
    /// The Jacobian's coordinates (X, Y, Z), as forms on the input curve.
    pub chart: Chart,
}

impl Covering {
    /// Builds the covering. Returns `None` if it fails its check at a random point.
    pub(crate) fn new(reduction: &Reduction, model: &Weierstrass) -> Result<Option<Self>, Refusal> {
        let (small, onto) = model
            .ring()
            .is_tame()
            .then(|| reduction.small())
            .flatten()
            .ok_or(Refusal::NoCovering)?;
        let (n, own) = match &small {
            Small::Quartic(quartic) => (2, of_quartic(quartic, coordinates(model.ring()))),
            Small::Smooth(Smooth::Cubic(cubic)) => (3, of_cubic(cubic)),
            Small::Smooth(Smooth::Pair(pair)) => (4, of_pair(pair)),
        };
        let invariants = match &small {
            Small::Smooth(Smooth::Pair(pair)) => Small::Quartic(pencil_form(pair)).invariants(),
            _ => small.invariants(),
        };
        let Some(u) = invariants.scale_to(&model.invariants()) else {
            return Ok(None);
        };
        // ξ = u²(36x + 3b2) and η = 108u³(2y + a1·x + a3).
        let ([xi, eta, one], top, bottom) = (own, u.numerator(), u.denominator());
        let z = one * top.pow(3);
        let (x, z) = (
            xi * (top * bottom.pow(2) * 12) - &z * (model.b2() * 36),
            z * 432,
        );
        let y = eta * (bottom.pow(3) * 2) - (&model.a[0] * &x + &model.a[2] * &z) / 2;
        let chart = Chart::from(without_content(&[x, y, z]));
        if !lands(&small, &chart, model) {
            return Ok(None);
        }
        let is_same = onto == Chart::identity(model.ring(), onto.len());
        let chart = if is_same {
            chart
        } else {
            lowest_terms(&chart.after(&onto), &[1; 3]).into()
        };
        Ok(Some(Covering { n, chart }))
    }
}

impl Small {
    /// The degree n of its covering.
    pub(crate) fn degree(&self) -> u64 {
        self.forms().1 as u64
    }

    /// A rational point that the covering sends to a given point of the model or to its negative. For a quartic, only
    /// (x : z) is returned.
    pub(crate) fn preimage(
        &self,
        model: &Weierstrass,
        point: &CurvePoint<Fraction>,
    ) -> Option<Point> {
        // The form that vanishes where the quotient ξ = top/bottom equals u²(36x + 3b2), for the given point's x.
        let over = |covered: &Small, [top, bottom]: [Poly; 2]| {
            let Some([x, _]) = point else { return bottom };
            let u = covered
                .invariants()
                .scale_to(&model.invariants())
                .expect("the model is the Jacobian");
            let xi = &u.pow(2) * &(&x.times(&x.int(36)) + &Fraction::from(model.b2() * 3));
            top * xi.denominator() - bottom * xi.numerator()
        };
        let ratios = |quartic: &Poly| {
            let (g, covered) = (quartic * 4, Small::Quartic(quartic.clone()));
            let form = over(&covered, [-determinant(&hessian(&g, 2)), g * 4]);
            let mut found = rational_zeros(&[form], &[1, 1]);
            found.retain(|ratio| quartic.at(ratio).sqrt().is_some());
            found
        };
        let zeros = match self {
            Small::Quartic(quartic) => ratios(quartic),
            Small::Smooth(Smooth::Cubic(cubic)) => {
                let [h, theta] = covariants(cubic);
                let form = if point.is_some() {
                    over(self, [-theta, h.pow(2)])
                } else {
                    h
                };
                rational_zeros(&[cubic.clone(), form], &[1; 3])
            }
            Small::Smooth(Smooth::Pair(pair)) => {
                let [x, z, ..] = onto_pencil(pair);
                let third = |ratio: &Point| &x * &ratio[1] - &z * &ratio[0];
                let zeros = |ratio: Point| {
                    rational_zeros(&[pair[0].clone(), pair[1].clone(), third(&ratio)], &[1; 4])
                };
                ratios(&pencil_form(pair))
                    .into_iter()
                    .flat_map(zeros)
                    .collect()
            }
        };
        let in_order = zeros.iter().map(|zero| Point::reduced(zero));
        in_order.min_by_key(|zero| (zero.iter().map(Poly::coefficient_bits).max(), zero.clone()))
    }
}

/// The covering by a quartic. Let g be 4 times the quartic, g4 its Hessian, and g6 the Jacobian determinant of the two.
/// Then ξ = 3g4/4g and η = 27g6/8g^(3/2). The quartic's square root at (x, z) is passed as w/s.
fn of_quartic(quartic: &Poly, [x, z, w, s]: [Poly; 4]) -> [Poly; 3] {
    let g = quartic * 4;
    let g4 = determinant(&hessian(&g, 2)) / -3;
    let g6 = determinant(&[gradient(&g4, 2), gradient(&g, 2)]) / 12;
    let at = [x, z];
    [
        g4.at(&at) * (&w * s.pow(2) * 12),
        g6.at(&at) * (s.pow(3) * 27),
        w.pow(3) * 64,
    ]
}

/// The covering by a plane cubic F: ξ = −Θ/H² and η = det(∇F, ∇H, ∇Θ)/3H³.
fn of_cubic(cubic: &Poly) -> [Poly; 3] {
    let [h, theta] = covariants(cubic);
    [
        &theta * &h * -3,
        determinant(&[gradient(&theta, 3), gradient(cubic, 3), gradient(&h, 3)]),
        h.pow(3) * 3,
    ]
}

/// The covariants of a cubic F: its Hessian H = −½ det ∂²F, and Θ, which is the quadratic form adj(∂²F) evaluated at
/// ∇H.
fn covariants(cubic: &Poly) -> [Poly; 2] {
    let matrix = hessian(cubic, 3);
    let h = determinant(&matrix) / -2;
    let normal = gradient(&h, 3);
    [
        h,
        dot(&normal, &dual_basis(&matrix).map(|row| dot(&row, &normal))),
    ]
}

fn of_pair(pair: &[Poly; 2]) -> [Poly; 3] {
    of_quartic(&pencil_form(pair), onto_pencil(pair))
}

/// The map from a pair of quadrics, with matrices A and B, to the quartic w² = det(xA + zB). The tangent line at a
/// point P lies on exactly one quadric xA + zB of the pencil, whose determinant is therefore a square. Returns x, z, w
/// and 1.
fn onto_pencil([first, second]: &[Poly; 2]) -> [Poly; 4] {
    let times = |matrix: &[Vec<Poly>], vector: &[Poly]| {
        matrix
            .iter()
            .map(|row| dot(row, vector))
            .collect::<Vec<_>>()
    };
    let adjugate = |matrix: &[Vec<Poly>]| {
        let cofactors = |row: usize| orthogonal(&[&matrix[..row], &matrix[row + 1..]].concat());
        (0..4)
            .map(|row| {
                cofactors(row)
                    .iter()
                    .map(|c| c * if row % 2 == 0 { 1 } else { -1 })
                    .collect()
            })
            .collect::<Vec<Vec<_>>>()
    };
    let ([a, b], [ap, bp]) = (
        [first, second].map(|q| hessian(q, 4)),
        [first, second].map(|q| gradient(q, 4)),
    );
    let (left, right) = (times(&adjugate(&b), &ap), times(&adjugate(&a), &bp));
    let (x, z) = (dot(&ap, &left), -dot(&bp, &right));
    let w = determinant(&[ap, bp, times(&a, &left), times(&b, &right)]);
    [x, z, w, first.ring().one()]
}

/// The binary quartic det(xA + zB) of a pair of quadrics.
fn pencil_form([first, second]: &[Poly; 2]) -> Poly {
    homogenise(
        &[
            determinant(&pencil(first, second)),
            first.ring().variable(0).pow(4),
        ],
        1,
    )
    .swap_remove(0)
}

/// Whether the chart sends a random point modulo a large prime to a point of the model. In characteristic p there is no
/// such prime, and the test is skipped.
fn lands(small: &Small, chart: &Chart, model: &Weierstrass) -> bool {
    let ring = model.ring();
    let Some(at) = Specialisation::draw(ring, &model.a, 0) else {
        return true;
    };
    let field = Ring::over(
        Some(&at.one().characteristic().into()),
        ring.coordinates(),
        0,
    );
    let (equations, fixed) = match small {
        Small::Quartic(quartic) => (
            vec![ring.variable(2).pow(2) - quartic],
            vec![(3, field.one())],
        ),
        Small::Smooth(smooth) => (smooth.equations().to_vec(), Vec::new()),
    };
    let (reduced, mut rng) = (
        equations
            .iter()
            .map(|equation| at.form(equation, field))
            .collect::<Vec<_>>(),
        fastrand::Rng::with_seed(1),
    );
    let found = (0..200).find_map(|_| {
        let ratio = [(0, field.integer(&rng.u64(..).into())), (1, field.one())];
        points_with(
            &reduced,
            equations.len() + 2 + fixed.len(),
            &[&ratio[..], &fixed].concat(),
        )
        .pop()
    });
    found.is_some_and(|point| {
        // A quartic's w has weight 2, and the point may have been scaled.
        let own = Specialisation::new(at.one().characteristic(), vec![0; field.variables()]);
        let scale = own.value(&point[1]).inverse().expect("it was fixed to 1");
        let point: Vec<_> = point.iter().map(|c| own.value(c) * scale).collect();
        let image: Vec<_> = chart.iter().map(|form| at.at(form, &point)).collect();
        image.iter().any(|c| !c.is_zero()) && at.at(&model.cubic(), &image).is_zero()
    })
}
