//! The ratios s : t up to a height over which a curve may have a rational point, by a sieve modulo small primes.
//!
//! For each t, the values of s that pass the test modulo a prime p are stored as bits, whose pattern repeats after p
//! words. So a block of values of s is sieved by one word-wise AND for each prime, as in M. Stoll's ratpoints
//! (arXiv:0803.3165). The primes that let the fewest ratios through are applied in this way. The other primes test the
//! few survivors one by one.

use std::iter::successors;

use nagell_poly::{Poly, charge, in_parallel, primes};
use num_integer::Integer;

use super::ratio_filter::projections;
use super::squares::BinaryForm;

/// The number of words that are sieved together.
const BLOCK: usize = 128;

/// The number of primes that one pass over a block applies.
const PASS: usize = 4;

/// Another pass over a block is worth its time while more than one word in this many has a survivor.
const RARE: u64 = 100;

/// The condition that the ratio of a rational point must satisfy. All coefficients are integers.
pub(crate) enum FibreShape {
    /// A form of even degree in the first two coordinates is a square.
    Squares(Poly),
    /// Each of some plane forms has a root in the third coordinate.
    Roots(Vec<Poly>),
}

impl FibreShape {
    /// The condition on the ratio Xᵢ : Xⱼ, for a plane curve or a pair of quadrics.
    pub fn roots(equations: &[Poly], i: usize, j: usize) -> Self {
        FibreShape::Roots(projections(equations, i, j))
    }
}

/// For s/t = 0 … p − 1 and then ∞, whether each form has a root modulo p.
fn roots_modulo(forms: &[Poly], p: u32) -> Vec<bool> {
    let mut allowed = vec![true; p as usize + 1];
    for form in forms {
        let (parts, mut at) = (form.coefficients_in(2), vec![0; form.ring().variables()]);
        // With a table of the powers, each value takes one division and not one for each coefficient.
        let powers: Vec<u32> = (0..p)
            .flat_map(|x| successors(Some(1), move |power| Some(power * x % p)).take(parts.len()))
            .collect();
        for (ratio, allowed) in (0..).zip(&mut allowed).filter(|(_, allowed)| **allowed) {
            (at[0], at[1]) = if ratio < u64::from(p) {
                (ratio, 1)
            } else {
                (1, 0)
            };
            let c: Vec<u32> = parts
                .iter()
                .map(|part| part.value_mod(&at, p.into()) as u32)
                .collect();
            let is_root =
                |powers: &[u32]| c.iter().zip(powers).map(|(c, x)| c * x).sum::<u32>() % p == 0;
            *allowed = c.last().is_none_or(|top| *top == 0) || powers.chunks(c.len()).any(is_root);
        }
    }
    allowed
}

struct PrimeTable {
    p: u32,
    allowed: Vec<bool>,
    inverses: Vec<u32>,
    /// For each t modulo p, the bits of the s that pass: p words, followed by a repeat of one block's length. Bit b of
    /// word w stands for s = 64w + b.
    patterns: Vec<Vec<u64>>,
}

impl PrimeTable {
    fn new(p: u32, allowed: Vec<bool>) -> Self {
        let mut inverses = vec![1; p as usize];
        (2..p).for_each(|t| inverses[t as usize] = (p - p / t) * inverses[(p % t) as usize] % p);
        PrimeTable {
            p,
            allowed,
            inverses,
            patterns: Vec::new(),
        }
    }

    fn residue(&self, n: i64) -> u32 {
        n.rem_euclid(self.p.into()) as u32
    }

    /// The quotient of a residue by an integer that p does not divide.
    fn over(&self, residue: u32, divisor: i64) -> u32 {
        residue * self.inverses[self.residue(divisor) as usize] % self.p
    }

    fn allows(&self, s: i64, t: i64) -> bool {
        match (self.residue(s), self.residue(t)) {
            (s, 0) => s != 0 && self.allowed[self.p as usize],
            (s, t) => self.allowed[(s * self.inverses[t as usize] % self.p) as usize],
        }
    }

    /// The number of ratios in a thousand that pass.
    fn density(&self) -> u64 {
        self.allowed.iter().filter(|&&allowed| allowed).count() as u64 * 1000
            / u64::from(self.p + 1)
    }

    fn fill_patterns(&mut self, block: usize) {
        let p = self.p as usize;
        let add = |a: usize, b: usize| (a + b).min((a + b).wrapping_sub(p));
        let pattern = |t: usize| {
            let (mut bits, mut ratio) = (vec![0u64; p / 64 + 3], 0);
            for s in 0..p + 64 {
                let is_allowed = if t == 0 {
                    ratio != 0 && self.allowed[p]
                } else {
                    self.allowed[ratio]
                };
                bits[s / 64] |= u64::from(is_allowed) << (s % 64);
                ratio = add(ratio, self.inverses[t] as usize);
            }
            let word = |start: usize| {
                ((u128::from(bits[start / 64 + 1]) << 64 | u128::from(bits[start / 64]))
                    >> (start % 64)) as u64
            };
            let (step, mut words) = (64 % p, Vec::with_capacity(p + block));
            words.extend(
                std::iter::successors(Some(0), |&start| Some(add(start, step)))
                    .take(p)
                    .map(word),
            );
            while words.len() < p + block {
                words.extend_from_within(..words.len().min(p + block - words.len()));
            }
            words
        };
        self.patterns = (0..p).map(pattern).collect();
    }
}

/// The values of s that one t allows modulo 64. They are `stride`·k + `class`, for the k whose bit in `mask` is set.
#[derive(Clone, Copy)]
struct Progression {
    stride: i64,
    class: i64,
    mask: u64,
}

impl Progression {
    /// The progression with the longest stride that contains all the residues whose bits are set. Returns `None` if no
    /// bit is set.
    fn through(residues: u64) -> Option<Self> {
        let (first, has) = (i64::from(residues.trailing_zeros()), |s: i64| {
            residues >> (s % 64) & 1
        });
        let stride = (first..64)
            .filter(|&s| has(s) == 1)
            .fold(64, |stride: i64, s| stride.gcd(&(s - first)));
        let class = first % stride;
        let mask = (0..64).fold(0, |mask, k| mask | has(stride * k + class) << k);
        (residues != 0).then_some(Progression {
            stride,
            class,
            mask,
        })
    }
}

struct BitSieve {
    /// The table of each prime. The first `patterned` tables have their patterns of bits filled in.
    tables: Vec<PrimeTable>,
    patterned: usize,
    /// The primes that cannot divide t, because the curve has no point modulo them over the ratio ∞.
    excluded: Vec<i64>,
    /// The values of s that are allowed, for each t modulo 64.
    progressions: [Option<Progression>; 64],
    arcs: Vec<[(i64, i64); 2]>,
    form: Option<BinaryForm>,
}

/// The coprime s and t > 0 with low < max(|s|, t) ≤ high that pass every test.
pub(crate) fn sieved(fibres: &FibreShape, low: u64, high: u64) -> Vec<(i64, i64)> {
    let (sieve, low, high) = (BitSieve::new(fibres, high), low as i64, high as i64);
    let strips: Vec<i64> = (1..=high).step_by(256).collect();
    let strip = |&start: &i64| {
        charge(0);
        let mut found = Vec::new();
        (start..(start + 256).min(high + 1))
            .for_each(|t| sieve.row(t, if t > low { -1 } else { low }, high, &mut found));
        found
    };
    in_parallel(if high > 2000 { usize::MAX } else { 0 }, &strips, strip).concat()
}

impl BitSieve {
    fn new(fibres: &FibreShape, high: u64) -> Self {
        let (form, forms, largest) = match fibres {
            FibreShape::Squares(form) => (
                Some(BinaryForm::new(form)),
                &[][..],
                if high <= 20_000 { 200 } else { 320 },
            ),
            FibreShape::Roots(forms) => (None, &forms[..], if high <= 1000 { 160 } else { 320 }),
        };
        let allowed = |p: u32| {
            form.as_ref()
                .map_or_else(|| roots_modulo(forms, p), |form| form.squares_modulo(p))
        };
        let primes = primes(3).take_while(|&p| p < largest).map(|p| p as u32);
        let mut tables: Vec<PrimeTable> = primes.map(|p| PrimeTable::new(p, allowed(p))).collect();
        // Small tables are soon filled and stay in the cache, so a large prime must be clearly better to go first.
        tables.sort_by_cached_key(|table| {
            table.density() + u64::from(table.p) * if high <= 20_000 { 3 } else { 1 }
        });
        // Estimate the number of survivors in a million words, and add passes until they are rare.
        let (mut survivors, mut patterned) = (32_000_000, 0);
        let rare = if high <= 1000 { RARE / 10 } else { RARE };
        for pass in tables.chunks_exact_mut(PASS) {
            if survivors * rare < 1_000_000 {
                break;
            }
            survivors = pass.iter().fold(survivors, |survivors, table| {
                survivors * table.density() / 1000
            });
            pass.iter_mut()
                .for_each(|table| table.fill_patterns(BLOCK.min(high as usize / 32 + 2)));
            patterned += PASS;
        }
        let mut excluded: Vec<i64> = tables
            .iter()
            .filter(|table| !table.allows(1, 0))
            .map(|table| table.p.into())
            .collect();
        excluded.sort_unstable();
        let squares = form
            .as_ref()
            .map_or([u64::MAX; 64], BinaryForm::squares_modulo_64);
        // An even t needs an odd s.
        let coprime = |t: usize| {
            if t.is_multiple_of(2) {
                0xAAAA_AAAA_AAAA_AAAA
            } else {
                u64::MAX
            }
        };
        let progressions = std::array::from_fn(|t| Progression::through(squares[t] & coprime(t)));
        let arcs = form
            .as_ref()
            .map_or(vec![[(-1, 0), (1, 0)]], BinaryForm::real_arcs);
        BitSieve {
            tables,
            patterned,
            excluded,
            progressions,
            arcs,
            form,
        }
    }

    /// Adds the survivors with this t and low < |s| ≤ high.
    fn row(&self, t: i64, low: i64, high: i64, found: &mut Vec<(i64, i64)>) {
        let Some(Progression {
            stride,
            class,
            mask,
        }) = self.progressions[t as usize % 64]
        else {
            return;
        };
        if self.excluded.iter().any(|p| t % p == 0)
            || self
                .form
                .as_ref()
                .is_some_and(|form| !form.may_have_denominator(t as u64))
        {
            return;
        }
        // The ratio (stride·k + class) : t equals (k + class/stride) : t/stride modulo p. So the pattern in k is the
        // pattern for t/stride, read from another starting place.
        let (patterned, others) = self.tables.split_at(self.patterned);
        let patterns: Vec<(&[u64], u32)> = patterned
            .iter()
            .map(|table| {
                let pattern = &table.patterns[table.over(table.residue(t), stride) as usize];
                (
                    &pattern[..],
                    if class == 0 {
                        0
                    } else {
                        table.over(class as u32, 64 * stride)
                    },
                )
            })
            .collect();
        let scaled = |(s, under): (i64, i64)| {
            if under == 0 {
                s.signum() * high
            } else {
                (s * t).div_euclid(under)
            }
        };
        let halves = if low < 0 {
            &[(-high, high)][..]
        } else {
            &[(-high, -low - 1), (low + 1, high)]
        };
        for ([from, to], (least, most)) in self
            .arcs
            .iter()
            .flat_map(|arc| halves.iter().map(move |half| (arc, half)))
        {
            let range = scaled(*from).max(*least)..=scaled(*to).min(*most);
            let [first, last] =
                [range.start(), range.end()].map(|s| (s - class).div_euclid(64 * stride));
            for start in (first..=last).step_by(BLOCK).filter(|_| !range.is_empty()) {
                let block = &mut [mask; BLOCK][..BLOCK.min((last - start + 1) as usize)];
                for (tables, patterns) in patterned
                    .chunks_exact(PASS)
                    .zip(patterns.chunks_exact(PASS))
                {
                    let words = |k: usize| {
                        &patterns[k].0
                            [tables[k].residue(start + i64::from(patterns[k].1)) as usize..]
                    };
                    intersect(block, std::array::from_fn(words));
                }
                each_bit(block, |k| {
                    let s = stride * (64 * start + k) + class;
                    if range.contains(&s)
                        && others.iter().all(|table| table.allows(s, t))
                        && s.gcd(&t) == 1
                    {
                        found.push((s, t));
                    }
                });
            }
        }
    }
}

/// Applies the patterns of one pass to a block. As a function of its own, this loop is compiled to vector instructions,
/// and the widest that the processor has are used.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn intersect(block: &mut [u64], patterns: [&[u64]; PASS]) {
    let [a, b, c, d] = patterns.map(|pattern| &pattern[..block.len()]);
    block
        .iter_mut()
        .zip(a)
        .zip(b)
        .zip(c)
        .zip(d)
        .for_each(|((((bits, a), b), c), d)| *bits &= a & b & c & d);
}

/// Calls `visit` with the position of each bit that is set. It is quick when few bits are set.
fn each_bit(block: &[u64], mut visit: impl FnMut(i64)) {
    let (groups, rest) = block.as_chunks::<8>();
    let occupied = (0..)
        .zip(groups)
        .filter(|(_, group)| group.iter().fold(0, |any, bits| any | bits) != 0);
    for (index, group) in occupied
        .map(|(index, group)| (index, &group[..]))
        .chain([(groups.len() as i64, rest)])
    {
        for (word, mut bits) in (8 * index..).zip(group.iter().copied()) {
            while bits != 0 {
                visit(64 * word + i64::from(bits.trailing_zeros()));
                bits &= bits - 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use nagell_poly::Ring;

    use super::*;
    use crate::search::ratio_filter::{Sieve, residues};

    #[test]
    fn both_sieves_keep_a_planted_point_and_little_else() {
        let (ring, mut rng) = (Ring::over(None, 4, 0), fastrand::Rng::with_seed(3));
        let [x, z, y] = [0, 1, 2].map(|index| ring.variable(index));
        for (s, t) in [(97, 290), (-211, 3), (1, 256), (299, 299 - 2)] {
            let line = &x * t - &z * s;
            let mut binary = |degree: u64| {
                ring.from_terms((0..=degree).map(|k| (rng.i64(1..99).into(), vec![k, degree - k])))
            };
            let quartic = binary(2).pow(2) + &line * binary(3);
            let cubic = (&y - binary(1)) * (y.pow(2) + binary(2)) + &line * binary(2);
            for fibres in [
                FibreShape::Squares(quartic),
                FibreShape::roots(std::slice::from_ref(&cubic), 0, 1),
            ] {
                let kept = sieved(&fibres, 0, 300);
                assert!(kept.contains(&(s, t)) && kept.len() < 60, "{kept:?}");
            }
            let mut filter = Sieve::new(&[cubic], 0, 1);
            let mut allows =
                |s: i64| filter.allows(&residues(&ring.int(s)), &residues(&ring.int(t)));
            assert!(allows(s) && (1..200).filter(|step| allows(s + step)).count() < 5);
        }
    }
}
