//! The ring of one problem, with the names of its symbols.

mod factors;
mod nesting;
mod spelling;

use std::sync::Arc;

use num_bigint::BigInt;

use crate::formula::Names;
use crate::ring::definition::Ring;
use crate::ring::fraction::Fraction;
use crate::ring::poly::Poly;

/// A ring, with the names of its parameters and generators. Each curve names the coordinates for itself.
#[derive(Clone, Debug)]
pub struct Space {
    ring: Ring,
    /// The name of each variable of the ring: a placeholder for each coordinate, then the parameters, then the
    /// generators.
    names: Names,
    generators: Vec<Generator>,
    memory: Arc<factors::Memory>,
}

#[derive(Clone, Debug)]
struct Generator {
    /// The relations of a ring must be monic. So the ring's variable is this multiple of the symbol that the user
    /// named.
    scale: Poly,
    /// Whether the user wrote the generator as a root, and has no name for it.
    is_radical: bool,
}

impl Space {
    /// The space over ℤ with these parameters, in this order, and with four coordinates.
    pub fn new(parameters: Vec<String>) -> Self {
        Space::over(None, 4, parameters)
    }

    /// The space over ℤ or 𝔽ₚ, with this many coordinates and these parameters.
    pub fn over(modulus: Option<&BigInt>, coordinates: usize, parameters: Vec<String>) -> Self {
        Space::of(
            Ring::over(modulus, coordinates, parameters.len()),
            parameters,
            Vec::new(),
        )
    }

    /// The space of a ring whose symbols are never printed.
    pub fn unnamed(ring: Ring) -> Self {
        let generators = ring
            .generators()
            .map(|_| Generator {
                scale: ring.one(),
                is_radical: false,
            })
            .collect();
        Space::of(
            ring,
            vec![String::new(); ring.variables() - ring.coordinates()],
            generators,
        )
    }

    fn of(ring: Ring, symbols: Vec<String>, generators: Vec<Generator>) -> Self {
        let names = std::iter::repeat_n("?".into(), ring.coordinates())
            .chain(symbols)
            .collect();
        Space {
            ring,
            names,
            generators,
            memory: Arc::default(),
        }
    }

    /// The space with one more generator: a root of `relation`, which is irreducible in the first coordinate.
    pub fn adjoin(&self, name: &str, relation: &Poly, is_radical: bool) -> Space {
        let mut coefficients = relation.normal_in(&[0]).coefficients_in(0);
        let scale = coefficients.pop().expect("a relation is not zero");
        let monic: Vec<Poly> = coefficients
            .iter()
            .rev()
            .zip(0..)
            .map(|(c, power)| c * scale.pow(power))
            .collect();
        let (ring, symbols) = (
            self.ring.adjoin(&monic),
            [self.symbols(), &[name.into()]].concat(),
        );
        let generators = [&self.generators[..], &[Generator { scale, is_radical }]].concat();
        Space::of(ring, symbols, generators)
    }

    /// The same symbols without the relations, for values in which no generator occurs.
    pub fn free(&self) -> Space {
        Space::of(self.ring.free(), self.symbols().to_vec(), Vec::new())
    }

    /// The space with the same modulus, in which all symbols of this space and some `more` are parameters.
    pub fn widened(&self, more: &[String]) -> Space {
        Space::over(
            self.ring.modulus(),
            self.ring.coordinates(),
            [self.symbols(), more].concat(),
        )
    }

    /// The ring.
    pub fn ring(&self) -> Ring {
        self.ring
    }

    /// The names of the parameters, then of the generators.
    pub fn symbols(&self) -> &[String] {
        &self.names[self.ring.coordinates()..]
    }

    /// The name of the parameter or generator with this number.
    pub fn name_of(&self, variable: usize) -> &str {
        &self.symbols()[variable - self.ring().coordinates()]
    }

    /// The names of the parameters.
    pub fn parameters(&self) -> &[String] {
        &self.symbols()[..self.ring.parameters().len()]
    }

    /// The names of the generators.
    pub fn generators(&self) -> &[String] {
        &self.symbols()[self.parameters().len()..]
    }

    /// What the symbol at this place among [`Space::symbols`] stands for.
    pub fn symbol(&self, place: usize) -> Fraction {
        let variable = self.ring.variable(self.ring.coordinates() + place);
        let generator = place
            .checked_sub(self.parameters().len())
            .map(|place| &self.generators[place]);
        let scale = generator.map_or(self.ring.one(), |generator| {
            generator.scale.in_ring(self.ring)
        });
        Fraction::new(&variable, &scale).expect("a leading coefficient is not zero")
    }

    /// A polynomial, rewritten in the symbols as the user named them, in the ring without relations.
    pub fn as_written(&self, poly: &Poly) -> Poly {
        let free = self.ring.free();
        let scaled = self
            .ring
            .generators()
            .zip(&self.generators)
            .filter(|(_, generator)| !generator.scale.is_one());
        let values: Vec<_> = scaled
            .map(|(index, g)| (index, free.variable(index) * g.scale.in_ring(free)))
            .collect();
        if values.is_empty() {
            poly.freed()
        } else {
            poly.freed().substitute(&values)
        }
    }

    /// The relation of each generator, as a polynomial in the symbols as the user named them.
    pub fn relations(&self) -> Vec<Poly> {
        let written =
            |(index, relation): (usize, &Poly)| self.as_written(relation).normal_in(&[index]);
        self.ring
            .generators()
            .zip(self.ring.relations())
            .map(written)
            .collect()
    }

    /// The generators that the user wrote as square or cube roots: the name, the degree and the radicand of each.
    pub fn radicals(&self) -> Vec<(String, u64, Poly)> {
        let all = self
            .ring
            .generators()
            .zip(self.relations())
            .zip(self.generators().iter().zip(&self.generators));
        let radical = |((index, relation), (name, _)): ((usize, Poly), (&String, _))| {
            let radicand = self.ring.free().variable(index).pow(relation.degree(index)) - &relation;
            (radicand.degree(index) == 0 && relation.degree(index) <= 3)
                .then(|| (name.clone(), relation.degree(index), radicand))
        };
        all.filter(|(_, (_, generator))| generator.is_radical)
            .filter_map(radical)
            .collect()
    }

    /// The same space with other names for its symbols.
    pub fn renamed(&self, symbols: Vec<String>) -> Space {
        Space {
            memory: Arc::clone(&self.memory),
            ..Space::of(self.ring, symbols, self.generators.clone())
        }
    }

    /// The first `N` coordinates.
    pub fn coordinates<const N: usize>(&self) -> [Poly; N] {
        crate::projective::coordinates(self.ring)
    }

    /// A name for each variable of the ring, given those of the coordinates in use.
    fn names(&self, coordinates: &[impl AsRef<str>]) -> Names {
        let given = coordinates
            .iter()
            .take(self.ring.coordinates())
            .map(|name| name.as_ref().to_string());
        given
            .clone()
            .chain(self.names[given.len()..].iter().cloned())
            .collect()
    }

    /// The preferred names, or the first variants of them that clash with no parameter and none of `taken`.
    pub fn fresh<const N: usize>(&self, preferred: [&str; N], taken: &[String]) -> [String; N] {
        let is_free = |name: &String| !self.symbols().contains(name) && !taken.contains(name);
        let variant = |n: usize| {
            preferred.map(|name| {
                if n == 0 {
                    name.into()
                } else {
                    format!("{name}{n}")
                }
            })
        };
        (0..)
            .map(variant)
            .find(|names| names.iter().all(is_free))
            .expect("there are finitely many names")
    }

    /// This many names for new symbols: the `preferred` names that are free, and then their numbered variants.
    pub fn new_names(&self, preferred: &[&str], count: usize, taken: &[String]) -> Vec<String> {
        let numbered = (1..).flat_map(|n| preferred.iter().map(move |name| format!("{name}{n}")));
        let candidates = preferred.iter().map(ToString::to_string).chain(numbered);
        let is_free = |name: &String| !self.symbols().contains(name) && !taken.contains(name);
        candidates.filter(is_free).take(count).collect()
    }

    /// The names of the affine coordinates of the answer.
    pub fn affine_names(&self) -> [String; 2] {
        self.fresh(["x", "y"], &[])
    }

    /// The names of the homogeneous coordinates of the answer, and of each step's cubic.
    pub fn projective_names(&self) -> [String; 3] {
        self.fresh(["X", "Y", "Z"], &[])
    }
}
