//! The ring of one problem, and the shortest spelling of its elements.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use nagell_poly::{Factored, Fraction, Poly, Residue, Ring, gcd, in_parallel};

/// The first variables of every ring are coordinates, which each curve names for itself.
pub const COORDINATES: usize = 4;

/// ℤ[parameters][four coordinates], with the names of the parameters.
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
/// A form with so few terms is factored in its coordinates too.
const SPLIT_FORMS: usize = 10;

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

    fn parameter_names(&self) -> Vec<&str> {
        self.names(&[] as &[&str])
    }

    /// A factorisation in the parameters, in plain infix.
    pub fn product(&self, factored: &Factored) -> String {
        factored.infix(&self.parameter_names())
    }

    /// A polynomial in the parameters, factored.
    pub fn factored(&self, poly: &Poly) -> String {
        self.product(&self.factor(poly))
    }

    /// A polynomial in the parameters, factored unless that is longer.
    pub fn text(&self, poly: &Poly) -> String {
        let expanded = poly.infix(&self.parameter_names());
        if poly.len() < 2 { expanded } else { shorter(self.factored(poly), expanded) }
    }

    /// A quotient of polynomials in the parameters.
    pub fn fraction(&self, fraction: &Fraction) -> String {
        quotient(&self.text(fraction.numerator()), &self.text(fraction.denominator()))
    }

    /// A polynomial in coordinates and parameters, as a sum of monomials with short coefficients.
    pub fn sum(&self, poly: &Poly, coordinates: &[impl AsRef<str>]) -> String {
        let names = self.names(coordinates);
        let mut monomials = poly.collect::<COORDINATES>();
        monomials.sort_by_key(|(exponents, _)| std::cmp::Reverse(exponents.iter().sum::<u64>()));
        let mut terms = in_parallel(poly.len(), &monomials, |(exponents, coefficient)| {
            let monomial = self.ring.monomial(exponents).infix(&names);
            match self.text(coefficient) {
                text if monomial == "1" => text,
                text if is_sum(&text) && text.starts_with('-') => format!("-({})*{monomial}", self.text(&-coefficient)),
                text => times(&text, &monomial),
            }
        });
        if let Some(positive) = terms.iter().position(|term| !term.starts_with('-')) {
            terms[..=positive].rotate_right(1);
        }
        plus(terms)
    }

    /// A polynomial in coordinates and parameters, with the factor common to its terms in front.
    pub fn form(&self, poly: &Poly, coordinates: &[impl AsRef<str>]) -> String {
        let terms = poly.collect::<COORDINATES>();
        if terms.len() < 2 {
            return self.sum(poly, coordinates);
        }
        let least: [u64; COORDINATES] = std::array::from_fn(|i| terms.iter().map(|(e, _)| e[i]).min().unwrap_or(0));
        let mut common = gcd(terms.iter().map(|(_, coefficient)| coefficient)) * self.ring.monomial(&least);
        let inner = poly / &common;
        let may_split = inner.len() <= SPLIT_FORMS && crate::chart::degree(&inner, &[1; COORDINATES]) > 1;
        let factors = if may_split { inner.factor().factors().to_vec() } else { vec![(inner.abs(), 1)] };
        if common.is_one() && matches!(factors[..], [(_, 1)]) {
            return self.sum(poly, coordinates);
        }
        if inner.is_negative() {
            common = -common;
        }
        let power = |(factor, n): &(Poly, u32)| {
            format!("({}){}", self.sum(factor, coordinates), if *n > 1 { format!("^{n}") } else { String::new() })
        };
        let pulled_out =
            times(&self.sum(&common, coordinates), &factors.iter().map(power).collect::<Vec<_>>().join("*"));
        // Spreading a factor over many terms cannot be shorter.
        if poly.len() > 8 { pulled_out } else { shorter(pulled_out, self.sum(poly, coordinates)) }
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

fn shorter(preferred: String, other: String) -> String {
    if other.len() < preferred.len() { other } else { preferred }
}

/// Whether one of `operators` stands outside all brackets, a leading sign aside.
fn has_outer(text: &str, operators: &[char]) -> bool {
    let mut depth = 0;
    text.char_indices().any(|(index, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && index > 0 && operators.contains(&c)
    })
}

fn is_sum(text: &str) -> bool {
    has_outer(text, &['+', '-'])
}

/// The infix product of an expression and a factor that needs no brackets.
pub fn times(coefficient: &str, factor: &str) -> String {
    match coefficient {
        "1" => factor.into(),
        "-1" => format!("-{factor}"),
        sum if is_sum(sum) => format!("({sum})*{factor}"),
        product => format!("{product}*{factor}"),
    }
}

/// The infix sum of some expressions.
pub fn plus(terms: impl IntoIterator<Item = String>) -> String {
    let mut sum = String::new();
    for term in terms.into_iter().filter(|term| term != "0") {
        if !sum.is_empty() && !term.starts_with('-') {
            sum.push('+');
        }
        sum.push_str(&term);
    }
    if sum.is_empty() { "0".into() } else { sum }
}

/// The infix quotient of two expressions.
pub fn quotient(top: &str, bottom: &str) -> String {
    let bracket = |text: &str, needed: bool| if needed { format!("({text})") } else { text.into() };
    if bottom == "1" {
        return top.into();
    }
    let is_compound = bottom.starts_with('-') || has_outer(bottom, &['+', '-', '*', '/']);
    format!("{}/{}", bracket(top, is_sum(top)), bracket(bottom, is_compound))
}
