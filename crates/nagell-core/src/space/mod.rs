//! The ring of one problem, with the names of its parameters.

mod spelling;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use nagell_poly::{Factored, Poly, Residue, Ring};

pub use spelling::{plus, quotient, times};

/// The first variables of every ring are coordinates, which each curve names for itself.
pub const COORDINATES: usize = 4;

/// `ℤ[parameters][four coordinates]`, with the names of the parameters.
#[derive(Clone, Debug)]
pub struct Space {
    ring: Ring,
    parameters: Vec<String>,
    memory: Arc<Mutex<Memory>>,
}

/// Factorisations already made. It saves time and never changes an answer.
#[derive(Debug, Default)]
struct Memory {
    by_fingerprint: HashMap<u64, (Poly, Factored)>,
    irreducibles: Vec<Poly>,
}

/// So many short irreducibles are remembered and tried as divisors.
const REMEMBERED: usize = 24;

impl Space {
    /// The space with these parameters, in this order.
    pub fn new(parameters: Vec<String>) -> Self {
        Space { ring: Ring::new(COORDINATES + parameters.len()), parameters, memory: Arc::default() }
    }

    /// The ring.
    pub fn ring(&self) -> Ring {
        self.ring
    }

    /// The names of the parameters.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// The same space with other names for its parameters.
    pub fn renamed(&self, parameters: Vec<String>) -> Space {
        Space { parameters, ..self.clone() }
    }

    /// The first `N` coordinates.
    pub fn coordinates<const N: usize>(&self) -> [Poly; N] {
        coordinates(self.ring)
    }

    /// The factorisation.
    pub fn factor(&self, poly: &Poly) -> Factored {
        if poly.len() < 2 {
            return poly.factor();
        }
        let at: Vec<u64> = (1..=self.ring.variables() as u64).map(|n| n.wrapping_mul(0x9E37_79B9_7F4A_7C15)).collect();
        let fingerprint = poly.value_mod(&at, (1 << 61) - 1);
        let likely = match self.memory() {
            memory if memory.by_fingerprint.get(&fingerprint).is_some_and(|(known, _)| known == poly) => {
                return memory.by_fingerprint[&fingerprint].1.clone();
            }
            // A short polynomial splits faster than it is divided by them all.
            _ if poly.len() <= 6 => Vec::new(),
            memory => memory.irreducibles.clone(),
        };
        let factored = poly.factor_through(&likely);
        let mut memory = self.memory();
        if factored.factors().len() > 1 {
            for factor in factored.irreducibles().filter(|factor| (2..=6).contains(&factor.len())) {
                if memory.irreducibles.len() < REMEMBERED && !memory.irreducibles.contains(&factor) {
                    memory.irreducibles.push(factor);
                }
            }
        }
        memory.by_fingerprint.insert(fingerprint, (poly.clone(), factored.clone()));
        factored
    }

    fn memory(&self) -> MutexGuard<'_, Memory> {
        self.memory.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The distinct irreducible factors of some polynomials, in order.
    pub fn irreducibles<'a>(&self, polys: impl IntoIterator<Item = &'a Poly>) -> Vec<Poly> {
        let mut all: Vec<Poly> =
            polys.into_iter().flat_map(|poly| self.factor(poly).irreducibles().collect::<Vec<_>>()).collect();
        all.sort();
        all.dedup();
        all
    }

    /// A name for each variable of the ring, given those of the coordinates in use.
    pub fn names<'a>(&'a self, coordinates: &'a [impl AsRef<str>]) -> Vec<&'a str> {
        let given = coordinates.iter().map(AsRef::as_ref).chain(std::iter::repeat("?")).take(COORDINATES);
        given.chain(self.parameters.iter().map(String::as_str)).collect()
    }

    /// The preferred names, or the first variants of them that clash with no parameter and none of `taken`.
    pub fn fresh<const N: usize>(&self, preferred: [&str; N], taken: &[String]) -> [String; N] {
        let is_free = |name: &String| !self.parameters.contains(name) && !taken.contains(name);
        let variant = |n: usize| preferred.map(|name| if n == 0 { name.into() } else { format!("{name}{n}") });
        (0..).map(variant).find(|names| names.iter().all(is_free)).expect("there are finitely many names")
    }

    /// The names of the affine coordinates of the answer.
    pub fn affine_names(&self) -> [String; 2] {
        self.fresh(["x", "y"], &[])
    }

    /// The names of the homogeneous coordinates of the answer, and of each step's cubic.
    pub fn projective_names(&self) -> [String; 3] {
        self.fresh(["X", "Y", "Z"], &[])
    }

    /// A pseudo-random value for every variable, the same on every run.
    pub(crate) fn sample(&self, rng: &mut fastrand::Rng) -> Vec<Residue> {
        (0..self.ring.variables()).map(|_| Residue::new(rng.u64(..))).collect()
    }
}

pub(crate) fn coordinates<const N: usize>(ring: Ring) -> [Poly; N] {
    std::array::from_fn(|index| ring.variable(index))
}

/// Whether no coordinate occurs.
pub fn is_scalar(poly: &Poly) -> bool {
    poly.degrees()[..COORDINATES].iter().all(|&degree| degree == 0)
}
