//! A plane curve of genus 0 on which no point is known, as a conic or as a line.
//!
//! Modulo a prime the curve has a point, and so a parameter s. Its regular vector fields are the q(s)·d/ds in which q
//! is a quadratic. That space of dimension 3 is defined over the ground field, although s is not. So it has a basis
//! q₀, q₁, q₂ that does not depend on the choice of s, and whatever is written in that basis can be interpolated.
//!
//! The qᵢ satisfy one quadratic relation, which is a conic. If the curve has an even degree, its coordinates are forms
//! in the qᵢ. If the degree is odd, the basis singles out a parameter, so the curve is a line. This is the theorem of
//! Hilbert and Hurwitz (Acta Math. 14, 1890).

use nagell_poly::{Dense, Echelon, Field, Poly, Residue, Scalars, Specialisation, kernel};

use super::rational::Quotient;
use super::{Germ, PlaneModel, form};
use crate::geometry::at_values::plain_parameters;
use crate::geometry::{Chart, monomials_of_degree, total_degree};

/// This many values of x are tried, in search of a fibre whose points are distinct.
const ABSCISSAS: u64 = 200;

/// What a curve of genus 0 is birational to. The formulas are interpolated, so they are not proved.
pub(crate) enum Reduced {
    /// A line. These polynomials in the first coordinate parametrise the model.
    Line(Vec<Poly>),
    /// A conic, with its map onto the model.
    Conic(Poly, Chart),
}

type Polynomial = Dense<Residue>;

impl PlaneModel {
    /// The line or the conic of a curve of genus 0. There is none in characteristic 2, or if a generator of the field
    /// occurs in the equation.
    pub fn reduced_by_vector_fields(&self) -> Option<Reduced> {
        let (ring, degree) = (self.form.ring(), total_degree(&self.form));
        let parameters =
            plain_parameters(ring, &self.data()).filter(|_| ring.completes_squares())?;
        let abscissa = self.unramified_abscissa()?;
        let oracle = |at: &Specialisation| {
            let point = self.random_point(at)?;
            let germ = |precision| Germ::at(at, &self.equation, point, precision);
            let [x, y] = self.coordinates_in_parameter(at, germ)?;
            let fields = vector_fields(&x, &y, at.value(&abscissa))?;
            let plane = homogeneous(&x, &y);
            if degree.is_multiple_of(2) {
                let conic = kernel(&vectors(&products(&fields, 2))).pop()?;
                Some(vec![
                    conic,
                    combinations(&products(&fields, degree / 2), &plane)?.concat(),
                ])
            } else {
                let parameter = canonical_parameter(&fields, &plane[2], degree)?;
                Some(vec![
                    combinations(&products(&parameter, degree), &plane)?.concat(),
                ])
            }
        };
        let found =
            nagell_poly::interpolate(ring.free(), &parameters, self.form.digest(), &oracle)?;
        let in_ring = |vector: &Vec<Poly>| vector.iter().map(|c| c.in_ring(ring)).collect();
        let found: Vec<Vec<Poly>> = found.iter().map(in_ring).collect();
        let three_forms = |monomials: &[Vec<u64>], coefficients: &[Poly]| -> Vec<Poly> {
            let each = coefficients.chunks(monomials.len());
            each.map(|own| form(monomials, own)).collect()
        };
        Some(match &found[..] {
            [conic, map] => Reduced::Conic(
                form(&monomials_of_degree(3, 2), conic),
                three_forms(&monomials_of_degree(3, degree / 2), map).into(),
            ),
            _ => {
                let powers: Vec<Vec<u64>> = monomials_of_degree(2, degree)
                    .iter()
                    .map(|both| vec![both[0]])
                    .collect();
                Reduced::Line(three_forms(&powers, &found[0]))
            }
        })
    }

    /// A small value of x over which the curve has as many points as the degree of x.
    fn unramified_abscissa(&self) -> Option<Poly> {
        let ring = self.form.ring();
        (0..ABSCISSAS).map(|n| ring.element(n)).find(|x| {
            let fibre = self.equation.substitute(&[(0, x.clone())]);
            fibre.degree(1) == self.degree() && fibre.gcd(&fibre.derivative(1)).degree(1) == 0
        })
    }
}

/// The homogeneous coordinates X, Y and Z of the point (x, y).
fn homogeneous(x: &Quotient<Residue>, y: &Quotient<Residue>) -> [Polynomial; 3] {
    let common = x[1].gcd(&y[1]);
    let (for_x, for_y) = (y[1].divide(&common).0, x[1].divide(&common).0);
    [&x[0] * &for_x, &y[0] * &for_y, &x[1] * &for_x]
}

/// The quadratics of a basis of the vector fields that does not depend on the parameter. The derivative of x along a
/// vector field is a function. Its products with the powers of y have traces over the fibre x = `abscissa`, and the basis
/// is the one for which those traces are in reduced echelon form.
fn vector_fields(
    x: &Quotient<Residue>,
    y: &Quotient<Residue>,
    abscissa: Residue,
) -> Option<Vec<Polynomial>> {
    let (one, fibre) = (abscissa.int(1), &x[0] - &x[1].scaled(&abscissa));
    let on_fibre = |top: &Polynomial, bottom: &Polynomial| {
        Some((top * &bottom.inverse_modulo(&fibre).ok()?).remainder(&fibre))
    };
    let (ordinate, slope) = (
        on_fibre(&y[0], &y[1])?,
        on_fibre(&fibre.derivative(), &x[1])?,
    );
    let (size, monic) = (fibre.degree(), fibre.monic());
    // By Euler's formula, the trace of g modulo a monic f is the coefficient of the highest power in g·f′ modulo f.
    let trace = |function: &Polynomial| {
        (function * &monic.derivative())
            .remainder(&monic)
            .padded(size, &one.int(0))[size - 1]
    };
    let traces = |power: usize| -> Vec<Residue> {
        let first = &slope * &Dense::term(one, power);
        let products = std::iter::successors(Some(first), |product| {
            Some((product * &ordinate).remainder(&fibre))
        });
        products.take(size).map(|product| trace(&product)).collect()
    };
    echelon_combinations(&[0, 1, 2].map(traces))
}

/// Two linear polynomials whose quotient is a parameter that does not depend on the choice of s. For each linear l,
/// the product l·Z has even degree, and so is a form in the vector fields. The two are those for which these forms are
/// in reduced echelon form.
fn canonical_parameter(
    fields: &[Polynomial],
    z: &Polynomial,
    degree: u64,
) -> Option<Vec<Polynomial>> {
    let one = z.coefficients().first()?.int(1);
    let multiples = [0, 1].map(|n| z * &Dense::term(one, n));
    echelon_combinations(&combinations(
        &products(fields, degree.div_ceil(2)),
        &multiples,
    )?)
}

/// The combinations of some independent rows that are in reduced echelon form. Each is given as the polynomial whose
/// n-th coefficient is the weight of the n-th row.
fn echelon_combinations(rows: &[Vec<Residue>]) -> Option<Vec<Polynomial>> {
    let (width, zero) = (rows[0].len(), rows[0][0].int(0));
    let mut span = Echelon::new(width);
    for (n, row) in rows.iter().enumerate() {
        let weights = Dense::term(zero.int(1), n).padded(rows.len(), &zero);
        span.insert([&row[..], &weights].concat());
    }
    let basis = span.basis(width + rows.len());
    let weights = |(_, row): &(usize, Vec<Residue>)| Dense::new(row[width..].to_vec());
    (basis.len() == rows.len()).then(|| basis.iter().map(weights).collect())
}

/// The monomials of a degree, at some polynomials that are not 0.
fn products(factors: &[Polynomial], degree: u64) -> Vec<Polynomial> {
    let one = Dense::term(factors[0].coefficients()[0].int(1), 0);
    let monomials = monomials_of_degree(factors.len(), degree);
    let values = nagell_elliptic::functions::products(&monomials, factors, one, |a, b| a * b);
    monomials
        .iter()
        .map(|monomial| values[monomial].clone())
        .collect()
}

/// The coefficients of some polynomials, of which the first is not 0, as vectors of one length.
fn vectors(polynomials: &[Polynomial]) -> Vec<Vec<Residue>> {
    let zero = polynomials[0].coefficients()[0].int(0);
    let length = polynomials.iter().map(Dense::degree).max().unwrap_or(0) + 1;
    polynomials
        .iter()
        .map(|own| own.padded(length, &zero))
        .collect()
}

/// Each target as a combination of some polynomials. A polynomial that depends on those before it is not used.
fn combinations(polynomials: &[Polynomial], targets: &[Polynomial]) -> Option<Vec<Vec<Residue>>> {
    let relations = kernel(&vectors(&[polynomials, targets].concat()));
    let of_targets = &relations[relations.len().checked_sub(targets.len())?..];
    let weights = |(index, relation): (usize, &Vec<Residue>)| {
        let is_of_target = relation
            .get(polynomials.len() + index)
            .is_some_and(|c| !c.is_zero());
        is_of_target.then(|| {
            relation[..polynomials.len()]
                .iter()
                .map(Field::negated)
                .collect()
        })
    };
    of_targets.iter().enumerate().map(weights).collect()
}
