//! A quick test that rules out ratios Xᵢ : Xⱼ at which a curve has no point modulo some small prime.
//!
//! It tests one ratio at a time, of any size, and works out only the entries of its tables that it is asked for. For a
//! few thousand ratios, that is quicker than building the whole tables of `height_sieve`.

use nagell_poly::BigInt;

use super::root_test::{PlaneForm, RootTest, inverses, residue};

const PRIMES: [u32; 22] = [
    11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101,
];

/// An integer modulo each of the primes.
#[derive(Clone, Copy)]
pub(super) struct Residues([u32; PRIMES.len()]);

impl Residues {
    pub fn of(n: &BigInt) -> Self {
        Residues(PRIMES.map(|p| residue(n, p)))
    }

    pub fn negated(&self) -> Self {
        let negate = |n: usize| {
            if self.0[n] == 0 {
                0
            } else {
                PRIMES[n] - self.0[n]
            }
        };
        Residues(std::array::from_fn(negate))
    }
}

/// A set of pairs of coordinates. Bit n stands for the n-th pair that a filter was given.
pub(super) type Pairs = u8;

/// The tests modulo one prime, with the results that are known so far.
struct Table {
    /// The test of each pair, once it has been needed.
    tests: Vec<Option<RootTest>>,
    inverses: Vec<u32>,
    /// For s/t = 0 … p − 1 and then ∞, the pairs that have not been tested yet, and the pairs that have not failed.
    known: Vec<[Pairs; 2]>,
}

/// The filter for the ratios of several pairs of coordinates, which share the work of reducing a ratio.
pub(super) struct RatioFilter {
    /// The projections of the curve for each pair.
    forms: Vec<Vec<PlaneForm>>,
    /// The tables of as many of the first primes as have been needed.
    tables: Vec<Table>,
}

impl RatioFilter {
    pub fn new(forms: Vec<Vec<PlaneForm>>) -> Self {
        assert!(forms.len() < Pairs::BITS as usize, "too many pairs");
        RatioFilter {
            forms,
            tables: Vec::new(),
        }
    }

    /// The pairs for which the ratio s : t passes the test. For any other pair, no rational point has that ratio.
    #[inline]
    pub fn allows(&mut self, s: &Residues, t: &Residues) -> Pairs {
        let mut pairs = (1 << self.forms.len()) - 1;
        for (n, p) in PRIMES.into_iter().enumerate() {
            if n == self.tables.len() {
                self.add_table(p);
            }
            let table = &self.tables[n];
            let ratio = match (s.0[n], t.0[n]) {
                (0, 0) => continue,
                (_, 0) => p,
                (s, t) => s * table.inverses[t as usize] % p,
            };
            let [untested, possible] = table.known[ratio as usize];
            pairs &= match untested & pairs {
                0 => possible,
                new => self.test(n, ratio, new),
            };
            if pairs == 0 {
                break;
            }
        }
        pairs
    }

    /// Tests some pairs modulo the n-th prime, and returns all pairs that have not failed there.
    #[cold]
    fn test(&mut self, n: usize, ratio: u32, pairs: Pairs) -> Pairs {
        let Table { tests, known, .. } = &mut self.tables[n];
        let [untested, possible] = &mut known[ratio as usize];
        *untested &= !pairs;
        for (pair, (test, forms)) in tests.iter_mut().zip(&self.forms).enumerate() {
            let new_test = || RootTest::new(forms, PRIMES[n]);
            if pairs >> pair & 1 == 1 && !test.get_or_insert_with(new_test).allows(ratio) {
                *possible &= !(1 << pair);
            }
        }
        *possible
    }

    #[cold]
    fn add_table(&mut self, p: u32) {
        self.tables.push(Table {
            tests: self.forms.iter().map(|_| None).collect(),
            inverses: inverses(p),
            known: vec![[Pairs::MAX; 2]; p as usize + 1],
        });
    }
}

/// The coprime s ≥ 0 and t ≥ 0 whose maximum is `height`, in lexicographic order.
pub(super) fn coprime_pairs(height: usize) -> Vec<(usize, usize)> {
    let mut is_coprime = vec![true; height + 1];
    for divisor in (2..=height).filter(|&divisor| height.is_multiple_of(divisor)) {
        (0..=height)
            .step_by(divisor)
            .for_each(|n| is_coprime[n] = false);
    }
    let mut pairs = Vec::with_capacity(2 * height + 1);
    pairs.extend((0..height).filter(|&s| is_coprime[s]).map(|s| (s, height)));
    pairs.extend((0..=height).filter(|&t| is_coprime[t]).map(|t| (height, t)));
    pairs
}

/// The coprime s and t > 0 with low < max(|s|, t) ≤ high that pass the filter.
pub(super) fn filtered(forms: Vec<PlaneForm>, low: usize, high: usize) -> Vec<(i64, i64)> {
    let positive: Vec<Residues> = (0..=high).map(|n| Residues::of(&n.into())).collect();
    let negative: Vec<Residues> = positive.iter().map(Residues::negated).collect();
    let (mut filter, mut found) = (RatioFilter::new(vec![forms]), Vec::new());
    for (s, t) in (low + 1..=high)
        .flat_map(coprime_pairs)
        .filter(|&(_, t)| t > 0)
    {
        if filter.allows(&positive[s], &positive[t]) != 0 {
            found.push((s as i64, t as i64));
        }
        if s > 0 && filter.allows(&negative[s], &positive[t]) != 0 {
            found.push((-(s as i64), t as i64));
        }
    }
    found
}
