//! Gaussian elimination over a [`Field`]. Vectors are added one at a time, so that a caller can stop as soon as it has
//! the rank or the relation that it needs.

use crate::field::element::Field;

/// Independent vectors in echelon form. The pivot of a vector is its first entry that is not 0. That entry is 1, and
/// the vector is 0 at the pivots of the vectors before it.
#[derive(Clone, Debug)]
pub struct Echelon<F> {
    rows: Vec<(usize, Vec<F>)>,
    /// Pivots lie among the first this many entries. The later entries only record what is done to a vector.
    width: usize,
}

impl<F: Field> Echelon<F> {
    /// An empty list of vectors. The entries from `width` on are carried along, and are never pivots.
    pub fn new(width: usize) -> Self {
        Echelon {
            rows: Vec::new(),
            width,
        }
    }

    /// The number of vectors.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// A vector, less the combination of the rows that makes it 0 at every pivot.
    pub fn reduce(&self, mut vector: Vec<F>) -> Vec<F> {
        for (pivot, row) in &self.rows {
            if !vector[*pivot].is_zero() {
                let scale = vector[*pivot].negated();
                F::add_multiple(&mut vector[*pivot..], &scale, &row[*pivot..]);
            }
        }
        vector
    }

    /// Adds a vector. If the vector depends on the rows, it is not added, and what is left of its carried entries is
    /// returned.
    pub fn insert(&mut self, vector: Vec<F>) -> Option<Vec<F>> {
        let mut vector = self.reduce(vector);
        let Some(pivot) = vector[..self.width]
            .iter()
            .position(|entry| !entry.is_zero())
        else {
            return Some(vector.split_off(self.width));
        };
        let inverse = vector[pivot].inverse().expect("a pivot is not zero");
        while vector.pop_if(|last| last.is_zero()).is_some() {}
        self.rows.push((
            pivot,
            vector.iter().map(|entry| entry.times(&inverse)).collect(),
        ));
        None
    }

    /// The reduced echelon form, as pivots with their rows. It is the only basis that depends on the span alone. Each
    /// row is given this `length`.
    pub fn basis(mut self, length: usize) -> Vec<(usize, Vec<F>)> {
        self.rows.sort_by_key(|(pivot, _)| *pivot);
        let mut done = Echelon::new(self.width);
        for (pivot, mut row) in self.rows.into_iter().rev() {
            row.resize(length, row[0].int(0));
            let row = done.reduce(row);
            done.rows.push((pivot, row));
        }
        done.rows.reverse();
        done.rows
    }
}

/// A basis of the linear relations among some vectors of one length, which is not 0. There is one relation for each
/// vector that depends on the vectors before it. The relation has the coefficient 1 for that vector, and 0 for every
/// other dependent vector and for all later vectors.
pub fn kernel<F: Field>(vectors: &[Vec<F>]) -> Vec<Vec<F>> {
    let Some(first) = vectors.first() else {
        return Vec::new();
    };
    let (mut echelon, zero) = (Echelon::new(first.len()), first[0].int(0));
    let relation = |(index, vector): (usize, &Vec<F>)| {
        let mark = (0..vectors.len()).map(|other| {
            if other == index {
                zero.int(1)
            } else {
                zero.clone()
            }
        });
        echelon.insert(vector.iter().cloned().chain(mark).collect())
    };
    vectors.iter().enumerate().filter_map(relation).collect()
}
