//! The ratios s : t up to a height over which a curve may have a rational point.
//!
//! For each t, the s that pass modulo a prime p repeat after p words of bits, so a block of s is sieved by
//! a few word-wise ANDs for each prime, as in M. Stoll's ratpoints (arXiv:0803.3165). The primes that
//! let the least through go first, and a block is left as soon as it is empty.

use nagell_poly::{Poly, charge, in_parallel};
use num_integer::Integer;

use super::sieve::projections;

/// The words that are sieved together. Compilers turn the loops over them into vector instructions.
const BLOCK: usize = 16;

/// So many primes are applied to each block before it is first looked at.
const UNCHECKED: usize = 12;

/// So many primes at most have bit patterns. The others test the few survivors one by one.
const PATTERNED: usize = 32;

/// What a ratio must satisfy; all coefficients are integers.
pub(crate) enum Fibres {
    /// A form of even degree in the first two coordinates is a square.
    Squares(Poly),
    /// Each of some plane forms has a root in the third coordinate.
    Roots(Vec<Poly>),
}

impl Fibres {
    /// Those of the ratio Xᵢ : Xⱼ on a plane curve or a pair.
    pub fn roots(equations: &[Poly], i: usize, j: usize) -> Self {
        Fibres::Roots(projections(equations, i, j))
    }

    /// For s/t = 0 … p − 1 and then ∞, whether there is a point modulo p.
    fn allowed(&self, p: usize) -> Vec<bool> {
        let forms = match self {
            Fibres::Squares(form) => std::slice::from_ref(form),
            Fibres::Roots(forms) => forms,
        };
        let mut allowed = vec![true; p + 1];
        let mut is_square = vec![false; p];
        (0..p).for_each(|x| is_square[x * x % p] = true);
        for form in forms {
            let (parts, mut at) = (form.coefficients_in(2), vec![0; form.ring().variables()]);
            for (ratio, allowed) in allowed.iter_mut().enumerate().filter(|(_, allowed)| **allowed) {
                (at[0], at[1]) = if ratio < p { (ratio as u64, 1) } else { (1, 0) };
                let c: Vec<u32> = parts.iter().map(|part| part.value_mod(&at, p as u64) as u32).collect();
                let is_root = |x: u32| c.iter().rev().fold(0, |sum, c| (sum * x + c) % p as u32) == 0;
                *allowed = match self {
                    Fibres::Squares(_) => is_square[c[0] as usize],
                    Fibres::Roots(_) => c.last().is_none_or(|top| *top == 0) || (0..p as u32).any(is_root),
                };
            }
        }
        allowed
    }
}

struct Table {
    p: usize,
    allowed: Vec<bool>,
    inverses: Vec<usize>,
    /// For each t modulo p, p + `BLOCK` words: bit b of word w stands for s = 64w + b.
    patterns: Vec<u64>,
}

impl Table {
    fn new(fibres: &Fibres, p: usize) -> Self {
        let mut inverses = vec![1; p];
        (2..p).for_each(|t| inverses[t] = (p - p / t) * inverses[p % t] % p);
        Table { p, allowed: fibres.allowed(p), inverses, patterns: Vec::new() }
    }

    /// Both are residues.
    fn allows(&self, s: usize, t: usize) -> bool {
        if t == 0 { s != 0 && self.allowed[self.p] } else { self.allowed[s * self.inverses[t] % self.p] }
    }

    fn fill_patterns(&mut self) {
        let p = self.p;
        for t in 0..p {
            let mut bits = vec![0u64; p / 64 + 3];
            for s in (0..p).filter(|&s| self.allows(s, t)) {
                (s..p + 64).step_by(p).for_each(|place| bits[place / 64] |= 1 << (place % 64));
            }
            let word = |start: usize| {
                ((u128::from(bits[start / 64 + 1]) << 64 | u128::from(bits[start / 64])) >> (start % 64)) as u64
            };
            let starts = std::iter::successors(Some(0), |start| Some((start + 64) % p));
            self.patterns.extend(starts.take(p + BLOCK).map(word));
        }
    }
}

/// The coprime s and t > 0 with low < max(|s|, t) ≤ high that pass modulo every prime.
pub(crate) fn sieved(fibres: &Fibres, low: u64, high: u64) -> Vec<(i64, i64)> {
    let largest = match fibres {
        Fibres::Squares(_) if high <= 20_000 => 200,
        Fibres::Roots(_) if high <= 1000 => 160,
        _ => 320,
    };
    let primes = (3..largest).filter(|&n: &usize| (2..n).all(|d| n % d != 0));
    let mut tables: Vec<Table> = primes.map(|p| Table::new(fibres, p)).collect();
    // Small tables stay in the cache, so a large prime must be clearly better to go first.
    let density =
        |table: &Table| table.allowed.iter().filter(|&&allowed| allowed).count() * 1000 / (table.p + 1) + table.p / 2;
    tables.sort_by_cached_key(density);
    tables.iter_mut().take(PATTERNED).for_each(Table::fill_patterns);
    let (low, high) = (low as i64, high as i64);
    let strips: Vec<i64> = (1..=high).step_by(256).collect();
    let strip = |&start: &i64| {
        charge(0);
        (start..(start + 256).min(high + 1))
            .flat_map(|t| row(&tables, t, if t > low { -1 } else { low }, high))
            .collect::<Vec<_>>()
    };
    in_parallel(if high > 2000 { usize::MAX } else { 0 }, &strips, strip).concat()
}

/// The survivors with this t and low < |s| ≤ high.
fn row(tables: &[Table], t: i64, low: i64, high: i64) -> Vec<(i64, i64)> {
    let residues: Vec<usize> = tables.iter().map(|table| t as usize % table.p).collect();
    if tables.iter().zip(&residues).any(|(table, &t)| t == 0 && !table.allowed[table.p]) {
        return Vec::new();
    }
    let (first, mut found) = ((-high).div_euclid(64), Vec::new());
    let patterned = &tables[..PATTERNED.min(tables.len())];
    let rows: Vec<&[u64]> = patterned
        .iter()
        .zip(&residues)
        .map(|(table, t)| &table.patterns[t * (table.p + BLOCK)..][..table.p + BLOCK])
        .collect();
    let (periods, steps): (Vec<u32>, Vec<u32>) =
        patterned.iter().map(|table| (table.p as u32, (BLOCK % table.p) as u32)).unzip();
    let mut offsets: Vec<u32> = periods.iter().map(|&p| first.rem_euclid(p.into()) as u32).collect();
    // An even t needs an odd s.
    let parity = if t % 2 == 0 { 0xAAAA_AAAA_AAAA_AAAA } else { u64::MAX };
    for start in (first..=high / 64).step_by(BLOCK) {
        let mut block = [parity; BLOCK];
        for (count, (row, &offset)) in rows.iter().zip(&offsets).enumerate() {
            let words: &[u64; BLOCK] = row[offset as usize..].first_chunk().expect("a pattern runs on for a block");
            block.iter_mut().zip(words).for_each(|(bits, word)| *bits &= word);
            if count >= UNCHECKED && count % 2 == 0 && block.iter().fold(0, |any, bits| any | bits) == 0 {
                break;
            }
        }
        for ((offset, step), period) in offsets.iter_mut().zip(&steps).zip(&periods) {
            *offset = (*offset + step).min((*offset + step).wrapping_sub(*period));
        }
        for (word, mut bits) in (start..).zip(block) {
            while bits != 0 {
                let s = 64 * word + i64::from(bits.trailing_zeros());
                bits &= bits - 1;
                let passes = |(table, &t): (&Table, &usize)| table.allows(s.rem_euclid(table.p as i64) as usize, t);
                if low < s.abs()
                    && s.abs() <= high
                    && tables.iter().zip(&residues).skip(PATTERNED).all(passes)
                    && s.gcd(&t) == 1
                {
                    found.push((s, t));
                }
            }
        }
    }
    found
}
