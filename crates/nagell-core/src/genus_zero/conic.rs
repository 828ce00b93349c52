//! Conics over any field: finding a point, and the parametrisation by the lines through that point.
//!
//! Over ℚ, `legendre` decides. Over other fields a point is searched for, on the conic and on its diagonal form. A
//! family over ℚ has no point if one of its smooth members has none.

use nagell_arithmetic::evidence::Completion;
use nagell_elliptic::power_class;
use nagell_poly::{BigInt, Effort, Fraction, Poly, Space};

use super::legendre::{Solubility, solubility};
use crate::geometry::linear::{
    cross, determinant, dot, gradient, hessian, simplest_entry, without_content,
};
use crate::geometry::{Chart, Point};
use crate::search::batches_of_points;

/// This many members of a family are tested for an obstruction.
const MEMBERS: u64 = 24;

/// Why a conic has no point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Obstruction {
    /// The completions of ℚ over which there is no point.
    pub places: Vec<Completion>,
    /// The values of the parameters at which that is so. The list is empty if the conic holds no parameter.
    pub member: Vec<i64>,
    /// A divisor of the conic's determinant that could not be factored. Its primes may be missing from `places`.
    pub unsettled: Option<BigInt>,
    /// The primes of the determinant that were found.
    pub(crate) primes: Vec<BigInt>,
}

/// What is known of the points of a conic.
pub(super) enum Points {
    Found(Point),
    None(Obstruction),
    /// No point was found, and no obstruction either.
    Undecided,
}

/// Whether a conic is smooth. This is half of the determinant, so that it holds in characteristic 2 as well.
pub(super) fn is_smooth(conic: &Poly) -> bool {
    let [a, b, c, f, g, h] = [
        [2, 0, 0],
        [0, 2, 0],
        [0, 0, 2],
        [0, 1, 1],
        [1, 0, 1],
        [1, 1, 0],
    ]
    .map(|monomial| conic.coefficient(&monomial));
    !(&a * &b * &c * 4 + &f * &g * &h - a * f.pow(2) - b * g.pow(2) - c * h.pow(2)).is_zero()
}

/// The second point at which each line through a point meets a smooth conic, as polynomials in the first coordinate.
pub(super) fn parametrised(conic: &Poly, point: &Point) -> Vec<Poly> {
    let ring = conic.ring();
    let mut direction = vec![ring.variable(0), ring.one()];
    direction.insert(
        simplest_entry(point).expect("a point is not 0"),
        ring.zero(),
    );
    let tangent: Vec<Poly> = gradient(conic, 3)
        .iter()
        .map(|slope| slope.at(point))
        .collect();
    let (quadratic, linear) = (conic.at(&direction), dot(&tangent, &direction));
    (0..3)
        .map(|k| &quadratic * &point[k] - &linear * &direction[k])
        .collect()
}

/// Looks for a point of a smooth conic, or for a proof that it has none. The cheapest methods come first.
pub(super) fn points(space: &Space, conic: &Poly) -> Points {
    let conic = without_content(std::slice::from_ref(conic)).remove(0);
    match over_rationals(&conic, Effort::Quick) {
        Points::Undecided => {}
        Points::None(partial) if partial.unsettled.is_some() => {
            let fuller = obstruction(&conic, Effort::Utmost);
            return Points::None(fuller.unwrap_or(partial));
        }
        decided => return decided,
    }
    if let Some(obstruction) =
        (0..MEMBERS).find_map(|n| obstructed_member(&conic, &member(space, n)))
    {
        return Points::None(obstruction);
    }
    if let Some(point) = small_point(space, &conic) {
        return Points::Found(point);
    }
    match over_rationals(&conic, Effort::Utmost) {
        Points::Undecided => {
            point_of_diagonal_form(space, &conic).map_or(Points::Undecided, Points::Found)
        }
        decided => decided,
    }
}

fn small_point(space: &Space, conic: &Poly) -> Option<Point> {
    let batches = batches_of_points(space, std::slice::from_ref(conic));
    batches.flatten().next()
}

/// A point of a conic that is small on its diagonal form, or is rational there.
fn point_of_diagonal_form(space: &Space, conic: &Poly) -> Option<Point> {
    let (diagonal, chart) = diagonalised(conic)?;
    match over_rationals(&diagonal, Effort::Thorough) {
        Points::Found(point) => chart.at(&point),
        _ => chart.at(&small_point(space, &diagonal)?),
    }
}

/// What is known of a conic, if it is one over ℚ.
fn rational_solubility(conic: &Poly, effort: Effort) -> Option<Solubility> {
    let integers = |row: &Vec<Poly>| row.iter().map(Poly::as_integer).collect::<Option<Vec<_>>>();
    let gram: Vec<_> = hessian(conic, 3)
        .iter()
        .map(integers)
        .collect::<Option<_>>()?;
    conic
        .ring()
        .modulus()
        .is_none()
        .then(|| solubility(&gram, effort))
}

/// Decides a conic over ℚ. Any other conic is left undecided.
fn over_rationals(conic: &Poly, effort: Effort) -> Points {
    match rational_solubility(conic, effort) {
        Some(Solubility::Soluble(lattice)) => {
            let zero: Vec<Poly> = lattice
                .zero()
                .iter()
                .map(|c| conic.ring().integer(c))
                .collect();
            Points::Found(Point::reduced(&zero))
        }
        // An extension of ℚ may have a point where ℚ has none.
        Some(Solubility::Obstructed {
            places,
            primes,
            unsettled,
        }) if conic.ring().is_integers() => Points::None(Obstruction {
            places,
            member: Vec::new(),
            unsettled,
            primes,
        }),
        _ => Points::Undecided,
    }
}

/// Why a conic over ℚ has no point, if this effort at factoring shows that.
pub(crate) fn obstruction(conic: &Poly, effort: Effort) -> Option<Obstruction> {
    match over_rationals(conic, effort) {
        Points::None(obstruction) => Some(obstruction),
        _ => None,
    }
}

/// The n-th of some pseudo-random small values of the parameters.
fn member(space: &Space, n: u64) -> Vec<i64> {
    let (mut rng, bound) = (fastrand::Rng::with_seed(n), 3 + n as i64);
    space
        .parameters()
        .iter()
        .map(|_| rng.i64(-bound..=bound))
        .collect()
}

/// The obstruction of the member of a family over ℚ at some values, if that member is smooth and has no point.
pub(crate) fn obstructed_member(conic: &Poly, values: &[i64]) -> Option<Obstruction> {
    let ring = conic.ring();
    let at: Vec<(usize, Poly)> = ring
        .parameters()
        .zip(values.iter().map(|&n| ring.int(n)))
        .collect();
    let member = Some(conic.substitute(&at))
        .filter(|own| ring.is_integers() && !values.is_empty() && is_smooth(own))?;
    Some(Obstruction {
        member: values.to_vec(),
        ..obstruction(&member, Effort::Quick)?
    })
}

/// The form a·X² + b·Y² + c·Z² of a conic, with squarefree and pairwise coprime coefficients, and the linear map from it
/// onto the conic. There is none in characteristic 2, or if the conic has a rational point on the line Z = 0.
fn diagonalised(conic: &Poly) -> Option<(Poly, Chart)> {
    let (ring, gram) = (conic.ring(), hessian(conic, 3));
    let orthogonal = [
        vec![ring.one(), ring.zero(), ring.zero()],
        vec![-&gram[0][1], gram[0][0].clone(), ring.zero()],
        cross(&gram[0], &gram[1]),
    ];
    if !ring.completes_squares() || determinant(&orthogonal).is_zero() {
        return None;
    }
    let (mut coefficients, mut scales) = (Vec::new(), Vec::new());
    for vector in &orthogonal {
        let (class, root) = power_class(&conic.at(vector).into(), 2);
        coefficients.push(class);
        scales.push(Fraction::from(ring.one()).checked_div(&root)?);
    }
    coefficients = nagell_poly::primitive(&coefficients).1;
    for k in 0..3 {
        let (i, j) = ((k + 1) % 3, (k + 2) % 3);
        let common = coefficients[i].gcd(&coefficients[j]);
        (coefficients[i], coefficients[j]) =
            (&coefficients[i] / &common, &coefficients[j] / &common);
        coefficients[k] = &coefficients[k] * &common;
        scales[k] = &scales[k] * &common.into();
    }
    let (_, scales) = Fraction::clear(&scales);
    let coordinate =
        |row: usize| ring.sum((0..3).map(|k| &orthogonal[k][row] * &scales[k] * ring.variable(k)));
    let diagonal = ring.sum((0..3).map(|k| &coefficients[k] * ring.variable(k).pow(2)));
    Some((diagonal, (0..3).map(coordinate).collect()))
}
