//! Any curve of genus one, through a plane model F(x, y) = 0 with any singularities.
//!
//! `closure` finds the functions that are integral over `K[x]` at each singular fibre. They are the linear
//! conditions for G·dx/F_y to be regular, so `adjoints` gives the genus, and a complete linear system
//! whose degree is that of F in y. Its power series at a rational `branch` give the x and y of a
//! Weierstrass model (`local`), and from them the map back (`inverse`). The map there (`forward`) is
//! then linear algebra on that model. No step divides by an integer.
//!
//! Each of these is written once, for any field. It runs in finite fields of one word and only its
//! result is interpolated, because that is small even where the working would swell.

mod adjoints;
mod branch;
mod closure;
mod degeneration;
mod forward;
mod inverse;
mod local;
mod plane_model;

use nagell_poly::{
    Algebra, Basis, Element, Field, Fraction, Poly, Residue, Ring, Specialisation, interpolate,
};

use crate::geometry::linear::dot;

pub(crate) use branch::Branch;
pub(crate) use degeneration::degenerations;
pub(crate) use forward::forward_charts;
pub(crate) use inverse::{Inverse, Target};
pub(crate) use local::Germ;
pub use plane_model::Genus;
pub(crate) use plane_model::PlaneModel;

/// Evaluates an expression in `$scalars` at a drawn specialisation, if the ring has one.
macro_rules! drawn {
    ($ring:expr, $content:expr, $attempt:expr, |$scalars:ident| $body:expr) => {
        match nagell_poly::Specialisation::draw_in_any($ring, $content, $attempt) {
            Some(ref $scalars) => Some($body),
            None => nagell_poly::Algebra::draw($ring, $content, $attempt)
                .as_ref()
                .map(|$scalars| $body),
        }
    };
}

/// The same, or else exactly.
macro_rules! probe {
    ($ring:expr, $content:expr, $attempt:expr, |$scalars:ident| $body:expr) => {
        $crate::function_field::drawn!($ring, $content, $attempt, |$scalars| $body).unwrap_or_else(
            || {
                let $scalars = &nagell_poly::Exact($ring);
                $body
            },
        )
    };
}

/// The vectors, each up to a factor, that an expression in `$scalars` computes from the polynomials `$data`.
macro_rules! solve {
    ($data:expr, |$scalars:ident| $body:expr) => {
        $crate::function_field::solve_with(
            $data,
            &|$scalars| $body,
            &|$scalars| $body,
            &|$scalars| $body,
        )
    };
}

pub(crate) use {drawn, probe, solve};

type Vectors<F> = Option<Vec<Vec<F>>>;

/// Whether the field has images in finite fields of one word.
fn has_images(ring: Ring) -> bool {
    ring.modulus().is_none() || ring.word_modulus().is_some()
}

/// The parameters that occur, if no generator does, and the polynomials have images to interpolate from.
pub(crate) fn plain_parameters(ring: Ring, data: &[&Poly]) -> Option<Vec<usize>> {
    let is_plain = has_images(ring) && !data.iter().any(|poly| poly.has_generators());
    is_plain.then(|| {
        ring.parameters()
            .filter(|&index| data.iter().any(|poly| poly.degree(index) > 0))
            .collect()
    })
}

pub(crate) fn solve_with(
    data: &[&Poly],
    modular: &(dyn Fn(&Specialisation) -> Vectors<Residue> + Sync),
    algebraic: &(dyn Fn(&Algebra) -> Vectors<Element> + Sync),
    exact: &dyn Fn(&nagell_poly::Exact) -> Vectors<Fraction>,
) -> Vectors<Poly> {
    let ring = data[0].ring();
    let seed = data
        .iter()
        .fold(0u64, |seed, poly| seed.rotate_left(7) ^ poly.digest());
    let interpolated = |parameters: &[usize],
                        oracle: &(dyn Fn(&Specialisation) -> Vectors<Residue> + Sync)|
     -> Vectors<Poly> {
        let Some(prime) = ring.word_modulus().filter(|_| parameters.is_empty()) else {
            let vectors = interpolate(ring.free(), parameters, seed, oracle)?;
            return Some(
                vectors
                    .iter()
                    .map(|v| v.iter().map(|entry| entry.in_ring(ring)).collect())
                    .collect(),
            );
        };
        let vectors = oracle(&Specialisation::new(prime, vec![0; ring.variables()]))?;
        Some(
            vectors
                .iter()
                .map(|v| {
                    v.iter()
                        .map(|entry| ring.int(entry.value() as i64))
                        .collect()
                })
                .collect(),
        )
    };
    if let Some(parameters) = plain_parameters(ring, data) {
        return interpolated(&parameters, modular);
    } else if !has_images(ring) {
        return Some(
            exact(&nagell_poly::Exact(ring))?
                .iter()
                .map(|v| nagell_poly::primitive(&Fraction::clear(v).1).1)
                .collect(),
        );
    }
    let occurs = |&index: &usize| {
        data.iter()
            .copied()
            .chain(ring.relations())
            .any(|poly| poly.degree(index) > 0)
    };
    let basis = Basis::new(ring);
    // With one entry scaled to 1, every coordinate of a vector is a function of the parameters.
    let flat = |vector: Vec<Element>| {
        let scale = vector.iter().rfind(|entry| !entry.is_zero())?.inverse()?;
        Some(
            vector
                .iter()
                .flat_map(|entry| entry.times(&scale).coordinates)
                .collect(),
        )
    };
    let oracle = |at: &Specialisation| algebraic(&basis.at(at))?.into_iter().map(flat).collect();
    let found = interpolated(
        &ring.parameters().filter(occurs).collect::<Vec<_>>(),
        &oracle,
    )?;
    Some(
        found
            .iter()
            .map(|vector| {
                vector
                    .chunks(basis.monomials.len())
                    .map(|entry| dot(entry, &basis.monomials))
                    .collect()
            })
            .collect(),
    )
}

/// The form with these monomials and coefficients.
fn form(monomials: &[Vec<u64>], coefficients: &[Poly]) -> Poly {
    let ring = coefficients[0].ring();
    ring.sum(
        monomials
            .iter()
            .zip(coefficients)
            .filter(|(_, c)| !c.is_zero())
            .map(|(exponents, c)| c * ring.monomial(exponents)),
    )
}
