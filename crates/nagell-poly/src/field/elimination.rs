//! Gaussian elimination over a [`Field`].

use crate::field::element::Field;

/// Independent vectors, each 1 at its pivot, which is its first non-zero entry, and 0 at those before it in the list.
#[derive(Clone, Debug)]
pub struct Echelon<F> {
    rows: Vec<(usize, Vec<F>)>,
    /// Pivots lie among the first so many entries. Later ones only record what is done to a vector.
    width: usize,
}

impl<F: Field> Echelon<F> {
    /// No vectors yet; the entries from `width` on are carried along, and are never pivots.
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

    /// The vector, less what clears its entries at the pivots.
    pub fn reduce(&self, mut vector: Vec<F>) -> Vec<F> {
        for (pivot, row) in &self.rows {
            if !vector[*pivot].is_zero() {
                let scale = vector[*pivot].negated();
                F::add_multiple(&mut vector[*pivot..], &scale, &row[*pivot..]);
            }
        }
        vector
    }

    /// Adds a vector. If it depends on those before, returns what is left of its carried entries instead.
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

    /// The reduced echelon form, by pivot: the one basis of the span that depends on nothing else.
    /// Each vector has this `length`.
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

/// The relations among some vectors of one length, which is not 0. There is one for each vector that
/// depends on those before it: it is 1 there, and 0 at every other such vector and all later ones.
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
