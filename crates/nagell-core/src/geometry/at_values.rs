//! Running an algorithm by evaluation and interpolation.
//!
//! Linear algebra over ℚ(parameters) is slow, because intermediate expressions swell. So an algorithm is written once
//! for any field, and is run with the parameters set to values modulo a prime. A check needs only one such run. A
//! result is interpolated from many. Rust's closures cannot be generic over the field, which is why these are macros.

use nagell_poly::{
    Algebra, Basis, Element, Field, Fraction, Poly, Residue, Ring, Specialisation, interpolate,
};

use super::linear::dot;

/// Evaluates an expression in `$scalars` at random values of the parameters modulo a prime. Gives `None` if the ring
/// has no such specialisation.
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

/// Evaluates an expression in `$scalars` at random values modulo a prime, or exactly if the ring has no such
/// specialisation.
macro_rules! probe {
    ($ring:expr, $content:expr, $attempt:expr, |$scalars:ident| $body:expr) => {
        $crate::geometry::at_values::drawn!($ring, $content, $attempt, |$scalars| $body)
            .unwrap_or_else(|| {
                let $scalars = &nagell_poly::Exact($ring);
                $body
            })
    };
}

/// The vectors that an expression in `$scalars` computes from the polynomials `$data`, each up to a factor. They are
/// interpolated from values modulo primes wherever the ring allows.
macro_rules! solve {
    ($data:expr, |$scalars:ident| $body:expr) => {
        $crate::geometry::at_values::solve_with(
            $data,
            &|$scalars| $body,
            &|$scalars| $body,
            &|$scalars| $body,
        )
    };
}

pub(crate) use drawn;
pub(crate) use probe;
pub(crate) use solve;

type Vectors<F> = Option<Vec<Vec<F>>>;

/// The parameters that occur in `data`. Returns `None` unless plain interpolation applies, which needs a ring that
/// reduces modulo a word-sized prime, and data in which no generator occurs.
pub(crate) fn plain_parameters(ring: Ring, data: &[&Poly]) -> Option<Vec<usize>> {
    let is_plain = ring.has_word_images() && !data.iter().any(|poly| poly.has_generators());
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
    } else if !ring.has_word_images() {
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
