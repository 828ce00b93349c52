//! The traces of Frobenius of many curves over one small finite field of odd characteristic.

use std::collections::HashMap;

use nagell_poly::{charge, reserve};

/// A small finite field, in which each element is stored as its logarithm to the base of a generator g. FLINT's
/// `fq_zech` does the same, but would cost a function call for each sum.
pub(super) struct Logarithms {
    /// The number of elements that are not 0. This number also serves as the logarithm of 0.
    pub units: u32,
    /// The logarithm of each element. An element's index is the number whose digits in base p are its coefficients.
    pub logarithm: Vec<u32>,
    /// Zech's logarithms: the entry n is the logarithm of 1 + gⁿ.
    successor: Vec<u32>,
}

impl Logarithms {
    pub fn new(p: usize, n: usize) -> Self {
        let size = p.pow(n as u32);
        reserve(size);
        // Try the polynomials xⁿ − f(x) in turn, until the powers of a root run through all the elements but 0.
        let powers_by = |f: usize| {
            let times_root = |&power: &usize| {
                let (shifted, top) = (power * p % size, power * p / size);
                let places = (0..n as u32).map(|place| p.pow(place));
                Some(
                    places
                        .map(|place| (shifted / place + top * (f / place % p)) % p * place)
                        .sum(),
                )
                .filter(|&next| next != 1)
            };
            let powers: Vec<usize> = std::iter::successors(Some(1), times_root)
                .take(size)
                .collect();
            charge(30 * (n * powers.len()) as u64);
            (powers.len() == size - 1).then_some(powers)
        };
        let powers = (1..size)
            .filter(|f| f % p != 0)
            .find_map(powers_by)
            .expect("the units are cyclic");
        let mut logarithm = vec![size as u32 - 1; size];
        powers
            .iter()
            .zip(0..)
            .for_each(|(&power, exponent)| logarithm[power] = exponent);
        let successor = powers
            .iter()
            .map(|power| logarithm[power - power % p + (power + 1) % p])
            .collect();
        Logarithms {
            units: size as u32 - 1,
            logarithm,
            successor,
        }
    }

    /// A sum of two logarithms, reduced modulo the number of units.
    fn wrapped(&self, sum: u32) -> u32 {
        sum.min(sum.wrapping_sub(self.units))
    }

    fn times(&self, a: u32, b: u32) -> u32 {
        if a == self.units || b == self.units {
            self.units
        } else {
            self.wrapped(a + b)
        }
    }

    fn plus(&self, a: u32, b: u32) -> u32 {
        match (a == self.units, b == self.units) {
            (true, _) => b,
            (_, true) => a,
            _ => self.times(a, self.successor[self.wrapped(b + self.units - a) as usize]),
        }
    }

    pub fn value(&self, coefficients: &[u32], t: u32) -> u32 {
        coefficients
            .iter()
            .rev()
            .fold(self.units, |value, &c| self.plus(self.times(value, t), c))
    }

    /// The quadratic character: 1 for a square, −1 for any other unit, and 0 for 0.
    fn character(&self, value: u32) -> i8 {
        match value % 2 {
            _ if value == self.units => 0,
            0 => 1,
            _ => -1,
        }
    }

    /// The trace of Frobenius of y² = x³ + a·x + b, straight from its definition as −Σ χ(x³ + a·x + b).
    fn trace_by_definition(&self, a: u32, b: u32) -> i64 {
        let cubic = |x: u32| self.plus(self.times(self.plus(self.wrapped(2 * x), a), x), b);
        let values = (0..self.units).map(cubic).chain([b]);
        -values
            .map(|value| i64::from(self.character(value)))
            .sum::<i64>()
    }
}

/// The traces of Frobenius of the curves y² = x³ + a·x + b over one field.
///
/// If a and b are not 0, put x = (b/a)·u and c = a³/b². The cubic becomes (b/a)³·(u³ + c·(u + 1)). For u ≠ 0, −1 the
/// character of the last factor is χ(u³)·χ(1 + c·w), where w = (u + 1)/u³. So the sum over u is the dot product of a
/// fixed vector, which is indexed by log w, with the vector of the χ(1 + gⁿ) shifted by log c. A processor takes many
/// entries of a dot product in one step.
pub(super) struct Traces<'a> {
    field: &'a Logarithms,
    /// For each n, the sum of χ(u) over the u with w = gⁿ.
    weights: Vec<i16>,
    /// χ(1 + gⁿ), for n up to twice the number of units.
    characters: Vec<i16>,
    /// The traces with a = 0 or b = 0, by the class of the other coefficient modulo twelfth powers.
    special: HashMap<[Option<u32>; 2], i64>,
}

impl<'a> Traces<'a> {
    pub fn new(field: &'a Logarithms) -> Self {
        let units = field.units as usize;
        let mut weights = vec![0; units];
        for (u, &successor) in field.successor.iter().enumerate() {
            if successor != field.units {
                let w = (successor as usize + 3 * (units - u)) % units;
                weights[w] += i16::from(field.character(u as u32));
            }
        }
        let characters = field.successor.iter().map(|&n| field.character(n).into());
        Traces {
            field,
            weights,
            characters: characters.cycle().take(2 * units).collect(),
            special: HashMap::new(),
        }
    }

    /// The trace for the coefficients with these logarithms. The curve may be singular.
    pub fn of(&mut self, a: u32, b: u32) -> i64 {
        let (field, units) = (self.field, self.field.units);
        charge(3 * u64::from(units));
        if a == units || b == units {
            let class = [a, b].map(|own| (own != units).then_some(own % 12));
            return *self
                .special
                .entry(class)
                .or_insert_with(|| field.trace_by_definition(a, b));
        }
        let c = (3 * u64::from(a) + 2 * u64::from(units - b)) % u64::from(units);
        let minus_one = units / 2;
        let at_zero_and_minus_one = field.character(c as u32) + field.character(minus_one);
        let elsewhere = dot_product(&self.weights, &self.characters[c as usize..]);
        let twist = field.character(field.times(a, b));
        -i64::from(twist) * (i64::from(elsewhere) + i64::from(at_zero_and_minus_one))
    }
}

fn dot_product(left: &[i16], right: &[i16]) -> i32 {
    let products = left
        .iter()
        .zip(right)
        .map(|(&a, &b)| i32::from(a) * i32::from(b));
    products.sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_trace_is_that_of_the_definition() {
        for (p, n) in [(5, 1), (7, 1), (13, 1), (5, 2), (7, 2)] {
            let field = Logarithms::new(p, n);
            let mut traces = Traces::new(&field);
            for (a, b) in (0..=field.units).flat_map(|a| (0..=field.units).map(move |b| (a, b))) {
                assert_eq!(traces.of(a, b), field.trace_by_definition(a, b));
            }
        }
    }
}
