//! A sieve for sections modulo a small prime, by Lagrange interpolation.
//!
//! A section of degree d is a vector of polynomials whose value at each t is a point of the fibre over t. So it is
//! determined by its points on d + 1 fibres. The sieve tries each choice of those points, and keeps the interpolated
//! vector if its values lie on all the other fibres too.

use nagell_poly::{Dense, Field, Residue, charge};

/// The points of each fibre, as a table. The index of a vector of `width` residues is the number that has them as its
/// digits in base p, with the first coordinate as the lowest digit.
pub(super) struct Sieve {
    pub p: u64,
    pub width: usize,
    /// For each value of the base, whether each vector is allowed there.
    pub allowed: Vec<Vec<bool>>,
    /// Whether vectors count only up to a factor.
    pub is_projective: bool,
}

/// The state of one search. A vector is chosen on each of the first fibres, which are the nodes of the interpolation.
/// The remaining fibres test the result.
struct Interpolation<'a> {
    sieve: &'a Sieve,
    /// The vectors that each node allows.
    options: Vec<Vec<Vec<u32>>>,
    /// The coefficients of each node's Lagrange polynomial.
    basis: Vec<Vec<u64>>,
    /// A further test of the coefficients of each result.
    test: &'a dyn Fn(&[u64]) -> bool,
    /// The values of each node's Lagrange polynomial on the remaining fibres.
    weights: Vec<Vec<u32>>,
}

impl Sieve {
    /// The vector with this index in the tables.
    pub fn vector(&self, number: usize) -> Vec<u32> {
        let p = self.p as usize;
        (0..self.width as u32)
            .map(|place| (number / p.pow(place) % p) as u32)
            .collect()
    }

    /// Calls `visit` on each vector of polynomials, of degree at most `degree`, that every fibre allows. The degree
    /// must be below p.
    pub fn search(&self, degree: usize, visit: &mut dyn FnMut(Vec<Dense<Residue>>)) {
        self.search_where(degree, &|_| true, visit);
    }

    /// The same search, for the vectors whose coefficients also pass a test. The test gets the coefficients of one
    /// polynomial after another, each from its constant up.
    pub fn search_where(
        &self,
        degree: usize,
        test: &dyn Fn(&[u64]) -> bool,
        visit: &mut dyn FnMut(Vec<Dense<Residue>>),
    ) {
        let residue = |n: usize| Residue::new(n as u64, self.p);
        let lagrange = |node: usize| {
            let others = (0..=degree).filter(|&other| other != node);
            let product = others.fold(Dense::term(residue(1), 0), |all, other| {
                &all * &Dense::new(vec![-residue(other), residue(1)])
            });
            product.scaled(
                &product
                    .at(&residue(node))
                    .inverse()
                    .expect("the nodes differ"),
            )
        };
        let basis: Vec<_> = (0..=degree).map(lagrange).collect();
        let values = |poly: &Dense<Residue>| {
            (degree + 1..self.p as usize)
                .map(|t| poly.at(&residue(t)).value() as u32)
                .collect()
        };
        let allowed = |table: &Vec<bool>| {
            (0..table.len())
                .filter(|&n| table[n])
                .map(|n| self.vector(n))
                .collect()
        };
        let mut options: Vec<Vec<Vec<u32>>> = self.allowed[..=degree].iter().map(allowed).collect();
        if self.is_projective {
            options[0].retain(|vector| vector.iter().find(|&&entry| entry != 0) == Some(&1));
        }
        let search = Interpolation {
            sieve: self,
            options,
            weights: basis.iter().map(values).collect(),
            basis: basis
                .iter()
                .map(|poly| poly.coefficients().iter().map(|c| c.value()).collect())
                .collect(),
            test,
        };
        search.extend(
            &mut Vec::new(),
            &vec![0; (self.p as usize - degree - 1) * self.width],
            visit,
        );
    }
}

impl Interpolation<'_> {
    /// Tries each vector on the next node. `sums` holds the contribution of the vectors `chosen` so far to the value on
    /// each remaining fibre.
    fn extend(
        &self,
        chosen: &mut Vec<usize>,
        sums: &[u32],
        visit: &mut dyn FnMut(Vec<Dense<Residue>>),
    ) {
        let (node, nodes) = (chosen.len(), self.options.len());
        let width = self.sieve.width;
        let is_last = node + 1 == nodes;
        charge(
            self.options[node].len() as u64
                * if is_last {
                    8 * width as u64
                } else {
                    40 + 2 * sums.len() as u64
                },
        );
        if is_last {
            return self.complete(chosen, sums, visit);
        }
        let mut further = sums.to_vec();
        for (index, vector) in self.options[node].iter().enumerate() {
            let fibres = further
                .chunks_exact_mut(width)
                .zip(sums.chunks_exact(width));
            for ((values, sums), weight) in fibres.zip(&self.weights[node]) {
                for ((value, sum), entry) in values.iter_mut().zip(sums).zip(vector) {
                    *value = sum + weight * entry;
                }
            }
            chosen.push(index);
            self.extend(chosen, &further, visit);
            chosen.pop();
        }
    }

    /// Tries each vector on the last node, and keeps those whose values lie on all remaining fibres.
    fn complete(
        &self,
        chosen: &mut Vec<usize>,
        sums: &[u32],
        visit: &mut dyn FnMut(Vec<Dense<Residue>>),
    ) {
        let (node, p, width) = (chosen.len(), self.sieve.p as u32, self.sieve.width);
        let fibres = sums
            .chunks_exact(width)
            .zip(&self.weights[node])
            .zip(&self.sieve.allowed[node + 1..]);
        for (index, vector) in self.options[node].iter().enumerate() {
            let is_on_fibre = |((sums, weight), table): ((&[u32], &u32), &Vec<bool>)| {
                let mut number = 0;
                for (sum, entry) in sums.iter().zip(vector).rev() {
                    number = number * p + (sum + weight * entry) % p;
                }
                table[number as usize]
            };
            if fibres.clone().all(is_on_fibre) {
                chosen.push(index);
                let coefficients = self.coefficients(chosen);
                if (self.test)(&coefficients) {
                    visit(self.polynomials(&coefficients));
                }
                chosen.pop();
            }
        }
    }

    /// The coefficients of the polynomials through the chosen vectors, one polynomial after another.
    fn coefficients(&self, chosen: &[usize]) -> Vec<u64> {
        charge(400);
        let nodes = chosen.len();
        let mut sums = vec![0; nodes * self.sieve.width];
        for (node, &index) in chosen.iter().enumerate() {
            for (polynomial, &value) in sums.chunks_mut(nodes).zip(&self.options[node][index]) {
                for (sum, coefficient) in polynomial.iter_mut().zip(&self.basis[node]) {
                    *sum += coefficient * u64::from(value);
                }
            }
        }
        sums.iter_mut().for_each(|sum| *sum %= self.sieve.p);
        sums
    }

    fn polynomials(&self, coefficients: &[u64]) -> Vec<Dense<Residue>> {
        charge(1600);
        let polynomial =
            |own: &[u64]| Dense::new(own.iter().map(|&c| Residue::new(c, self.sieve.p)).collect());
        coefficients
            .chunks(self.options.len())
            .map(polynomial)
            .collect()
    }
}

/// Whether each residue is a square.
pub(super) fn squares(p: u64) -> Vec<bool> {
    let mut table = vec![false; p as usize];
    (0..p).for_each(|n| table[(n * n % p) as usize] = true);
    table
}
