//! The integral closure at one fibre, by Zassenhaus's Round 2 algorithm.
//!
//! For F = f₀yⁿ + … + fₙ, the functions 1 and ζₖ = f₀yᵏ + … + fₖ₋₁y span a ring over `K[x]`, whose discriminant is the
//! discriminant of F (J. Nakagawa, Invent. Math. 97, 1989). Let I be the radical of p(x) in a ring. The ring is
//! integrally closed at p unless some function outside it multiplies I into I; and those multipliers form a larger
//! ring, on which the test is repeated. The polynomial p need not be irreducible: it is split whenever a zero divisor
//! turns up.

use nagell_poly::{Dense, Echelon, Field, Residue, Scalars, reserve};

type Element<F> = Vec<Dense<F>>;
/// Elements in reduced echelon form modulo p, each with its pivot.
type Rows<F> = Vec<(usize, Element<F>)>;
/// A result, or else a proper factor of p, which turned up as a zero divisor.
type OrSplit<T, F> = Result<T, Dense<F>>;

/// What the closure adds to the ring.
pub(super) struct Closure<F> {
    /// The new integral functions. Each is its coefficients on 1, ζ₁, …, and their common denominator.
    pub functions: Vec<(Element<F>, Dense<F>)>,
    /// The dimension of the closure modulo the ring, which is the sum of the δ-invariants of the singular points in
    /// this fibre.
    pub index: usize,
}

/// The integral closure at a squarefree polynomial p, which divides the discriminant at most `multiplicity` times.
pub(super) fn close<S: Scalars>(
    scalars: &S,
    f: &[Dense<S::Value>],
    p: &Dense<S::Value>,
    multiplicity: u32,
) -> Closure<S::Value> {
    try_to_close(scalars, f, p, multiplicity).unwrap_or_else(|factor| {
        let [first, second] =
            [&factor, &p.divide(&factor).0].map(|part| close(scalars, f, part, multiplicity));
        Closure {
            functions: [first.functions, second.functions].concat(),
            index: first.index + second.index,
        }
    })
}

fn try_to_close<S: Scalars>(
    scalars: &S,
    f: &[Dense<S::Value>],
    p: &Dense<S::Value>,
    mut multiplicity: u32,
) -> OrSplit<Closure<S::Value>, S::Value> {
    let mut order = Order::new(f, scalars.one());
    let mut closure = Closure {
        functions: Vec::new(),
        index: 0,
    };
    // The current ring has the basis `numerators`, each divided by `denominator`.
    let (mut numerators, mut denominator) = (
        (0..order.n()).map(|k| order.unit(k)).collect::<Vec<_>>(),
        Dense::term(scalars.one(), 0),
    );
    while multiplicity >= 2 {
        let multipliers = order.multipliers(&order.radical(scalars, p)?, p)?;
        if multipliers.is_empty() {
            break;
        }
        let new: Rows<_> = multipliers
            .iter()
            .map(|(pivot, row)| (*pivot, combination(row, &numerators)))
            .collect();
        numerators
            .iter_mut()
            .flatten()
            .for_each(|entry| *entry = &*entry * p);
        denominator = &denominator * p;
        for (pivot, numerator) in new {
            closure
                .functions
                .push((numerator.clone(), denominator.clone()));
            numerators[pivot] = numerator;
        }
        closure.index += multipliers.len() * p.degree();
        multiplicity = multiplicity.saturating_sub(2 * multipliers.len() as u32);
        if multiplicity >= 2 {
            order = order.enlarged(&multipliers, p);
        }
    }
    Ok(closure)
}

/// Charges the meter for handling this many entries. Most entries are 0, and products with 0 are not charged elsewhere.
fn visit(entries: usize) {
    Residue::charge(6 * entries);
}

fn combination<F: Field>(weights: &[Dense<F>], elements: &[Element<F>]) -> Element<F> {
    visit(elements[0].len() * (8 + weights.iter().filter(|weight| !weight.is_zero()).count()) / 8);
    let mut sum = vec![Dense::default(); elements[0].len()];
    for (weight, element) in weights
        .iter()
        .zip(elements)
        .filter(|(weight, _)| !weight.is_zero())
    {
        sum.iter_mut()
            .zip(element)
            .filter(|(_, entry)| !entry.is_zero())
            .for_each(|(sum, entry)| *sum = &*sum + &(weight * entry));
    }
    sum
}

fn modulo<F: Field>(element: &[Dense<F>], p: &Dense<F>) -> Element<F> {
    visit(element.len());
    element.iter().map(|entry| entry.remainder(p)).collect()
}

/// The element, less the multiple of each row that clears its pivot.
fn cleared<F: Field>(element: &[Dense<F>], rows: &Rows<F>) -> Element<F> {
    visit((rows.len() + 1) * element.len());
    rows.iter().fold(element.to_vec(), |rest, (pivot, row)| {
        rest.iter()
            .zip(row)
            .map(|(a, b)| a - &(&rest[*pivot] * b))
            .collect()
    })
}

/// The reduced echelon form of some elements modulo p. Unlike [`Echelon`], this allows a reducible p: if a pivot has no
/// inverse, a factor of p is returned.
fn echelon<F: Field>(
    elements: impl Iterator<Item = Element<F>>,
    p: &Dense<F>,
) -> OrSplit<Rows<F>, F> {
    let mut rows: Rows<F> = Vec::new();
    for element in elements {
        let rest = modulo(&cleared(&modulo(&element, p), &rows), p);
        let Some(pivot) = rest.iter().position(|entry| !entry.is_zero()) else {
            continue;
        };
        let inverse = rest[pivot].inverse_modulo(p)?;
        let new = vec![(
            pivot,
            rest.iter()
                .map(|entry| (entry * &inverse).remainder(p))
                .collect(),
        )];
        rows.iter_mut()
            .for_each(|(_, row)| *row = modulo(&cleared(row, &new), p));
        rows.extend(new);
    }
    Ok(rows)
}

/// The kernel of the linear map that sends each of the `carried` elements to the corresponding entry of `images`,
/// modulo p.
fn kernel<F: Field>(
    images: Vec<Element<F>>,
    carried: impl Iterator<Item = Element<F>>,
    p: &Dense<F>,
) -> OrSplit<Rows<F>, F> {
    let width = images.first().map_or(0, Vec::len);
    let rows = echelon(
        images
            .into_iter()
            .zip(carried)
            .map(|(image, element)| [image, element].concat()),
        p,
    )?;
    Ok(rows
        .into_iter()
        .filter(|(pivot, _)| *pivot >= width)
        .map(|(pivot, row)| (pivot - width, row[width..].to_vec()))
        .collect())
}

/// An order: a ring that is free over `K[x]`, given by the multiplication table of its basis.
struct Order<F> {
    table: Vec<Vec<Element<F>>>,
    one: F,
}

impl<F: Field> Order<F> {
    fn new(f: &[Dense<F>], one: F) -> Self {
        let n = f.len() - 1;
        reserve(n.saturating_pow(3));
        let product = |i: usize, j: usize| {
            let (i, j) = (i.min(j), i.max(j));
            let mut element = vec![Dense::default(); n + 1];
            if i == 0 {
                element[j] = Dense::term(one.clone(), 0);
            }
            ((i + j).saturating_sub(n).max(1)..=i)
                .for_each(|k| element[k] = &Dense::default() - &f[i + j - k]);
            (j + 1..=(i + j).min(n)).for_each(|k| element[k] = f[i + j - k].clone());
            // The function ζₙ is not in the basis: by the curve's equation it equals −fₙ.
            element[0] = &element[0] - &(&element[n] * &f[n]);
            element[..n].to_vec()
        };
        Order {
            table: (0..n)
                .map(|i| (0..n).map(|j| product(i, j)).collect())
                .collect(),
            one,
        }
    }

    fn n(&self) -> usize {
        self.table.len()
    }

    fn unit(&self, k: usize) -> Element<F> {
        (0..self.n())
            .map(|other| Dense::term(self.one.int((other == k).into()), 0))
            .collect()
    }

    /// The products of an element with the basis.
    fn multiples(&self, element: &[Dense<F>]) -> Vec<Element<F>> {
        self.table
            .iter()
            .map(|row| combination(element, row))
            .collect()
    }

    fn radical<S: Scalars<Value = F>>(&self, scalars: &S, p: &Dense<F>) -> OrSplit<Rows<F>, F> {
        let units = (0..self.n()).map(|k| self.unit(k));
        if !self.one.inverts_up_to(self.n()) {
            return echelon(
                units.flat_map(|unit| self.multiples(&self.nilpotent(scalars, &unit, p))),
                p,
            );
        }
        // Where no ramification is wild, the radical is the kernel of the trace form.
        let trace = |row: &Vec<Element<F>>| {
            vec![(0..self.n()).fold(Dense::default(), |sum, k| &sum + &row[k][k])]
        };
        let traces: Vec<Element<F>> = self.table.iter().map(trace).collect();
        let form = self.table.iter().map(|row| {
            row.iter()
                .flat_map(|product| combination(product, &traces))
                .collect()
        });
        kernel(form.collect(), units, p)
    }

    /// A nilpotent element modulo p: the value at `element` of the squarefree part of a polynomial that `element`
    /// satisfies. These values, for the elements of the basis, generate the radical (A. Seidenberg, Trans. AMS 197,
    /// 1974).
    fn nilpotent<S: Scalars<Value = F>>(
        &self,
        scalars: &S,
        element: &Element<F>,
        p: &Dense<F>,
    ) -> Element<F> {
        let (dimension, zero, multiples) = (
            self.n() * p.degree(),
            self.one.int(0),
            self.multiples(element),
        );
        let (mut span, mut powers) = (Echelon::new(dimension), vec![modulo(element, p)]);
        loop {
            let last = &powers[powers.len() - 1];
            let mark = Dense::term(self.one.clone(), powers.len()).padded(dimension + 2, &zero);
            if let Some(relation) = span.insert(
                last.iter()
                    .flat_map(|entry| entry.padded(p.degree(), &zero))
                    .chain(mark)
                    .collect(),
            ) {
                let squarefree = scalars.squarefree(&Dense::new(relation));
                return combination(
                    &squarefree.coefficients()[1..]
                        .iter()
                        .map(|c| Dense::term(c.clone(), 0))
                        .collect::<Vec<_>>(),
                    &powers,
                );
            }
            powers.push(modulo(&combination(last, &multiples), p));
        }
    }

    /// The elements u with u·I ⊂ p·I, modulo p. The ideal I has as its basis the rows of `radical`, and p times each
    /// basis vector of the ring that is not at a pivot.
    fn multipliers(&self, radical: &Rows<F>, p: &Dense<F>) -> OrSplit<Rows<F>, F> {
        let in_basis = |element: Element<F>| {
            let mut coordinates: Element<F> = cleared(&element, radical)
                .iter()
                .map(|entry| entry.divide(p).0)
                .collect();
            radical
                .iter()
                .for_each(|(pivot, _)| coordinates[*pivot] = element[*pivot].clone());
            coordinates
        };
        let image = |(_, u): &(usize, Element<F>)| {
            let multiples = self.multiples(u);
            radical
                .iter()
                .flat_map(|(_, other)| in_basis(combination(other, &multiples)))
                .collect()
        };
        kernel(
            radical.iter().map(image).collect(),
            radical.iter().map(|(_, row)| row.clone()),
            p,
        )
    }

    /// The larger ring in which each of the `rows`, divided by p, replaces the basis vector at its pivot.
    fn enlarged(&self, rows: &Rows<F>, p: &Dense<F>) -> Self {
        let row_at = |k: usize| {
            rows.iter()
                .find(|(pivot, _)| *pivot == k)
                .map(|(_, row)| row)
        };
        let products = |i: usize| {
            let multiples =
                row_at(i).map_or_else(|| self.table[i].clone(), |row| self.multiples(row));
            let product = |j: usize| {
                let old = row_at(j)
                    .map_or_else(|| multiples[j].clone(), |row| combination(row, &multiples));
                let mut new = cleared(&old, rows);
                rows.iter()
                    .for_each(|(pivot, _)| new[*pivot] = &old[*pivot] * p);
                [i, j]
                    .iter()
                    .filter_map(|&k| row_at(k))
                    .fold(new, |new, _| {
                        new.iter().map(|entry| entry.divide(p).0).collect()
                    })
            };
            (0..self.n()).map(product).collect()
        };
        Order {
            table: (0..self.n()).map(products).collect(),
            one: self.one.clone(),
        }
    }
}
