//! The values of s that pass the tests modulo several primes, for one t, as rows of bits.
//!
//! Modulo a prime p, the bits for one t repeat after p bytes. So a long run of values of s is sieved by one bitwise AND
//! for each prime, as in M. Stoll's ratpoints (arXiv:0803.3165).

use super::root_test::inverses;

/// The number of words that are sieved together. They fill half of a processor's vector registers.
pub(super) const WORDS: usize = 32;
const BYTES: usize = 8 * WORDS;

/// Which ratios pass the test modulo one odd prime.
pub(super) struct PrimeTable {
    pub p: u32,
    /// 2⁶⁴/p, rounded up, by which a remainder takes two products (Lemire, Kaser and Kurz, arXiv:1902.01961).
    reciprocal: u64,
    /// Whether s/t = 0 … p − 1 passes, and then whether ∞ does.
    allowed: Vec<bool>,
    inverses: Vec<u32>,
}

impl PrimeTable {
    pub fn new(p: u32, allowed: Vec<bool>) -> Self {
        PrimeTable {
            p,
            reciprocal: u64::MAX / u64::from(p) + 1,
            allowed,
            inverses: inverses(p),
        }
    }

    fn remainder(&self, n: u32) -> u32 {
        let fraction = self.reciprocal.wrapping_mul(n.into());
        ((u128::from(fraction) * u128::from(self.p)) >> 64) as u32
    }

    /// The residue of an integer whose size is below 2³².
    fn residue(&self, n: i64) -> u32 {
        match self.remainder(n.unsigned_abs() as u32) {
            of_size if n < 0 && of_size > 0 => self.p - of_size,
            of_size => of_size,
        }
    }

    /// The quotient of two integers, of which p does not divide the second.
    fn quotient(&self, top: i64, bottom: i64) -> u32 {
        self.remainder(self.residue(top) * self.inverses[self.residue(bottom) as usize])
    }

    pub fn allows(&self, s: i64, t: i64) -> bool {
        match self.residue(t) {
            0 => self.residue(s) != 0 && self.allowed[self.p as usize],
            _ => self.allowed[self.quotient(s, t) as usize],
        }
    }

    /// Whether −s passes whenever s does.
    pub fn is_symmetric(&self) -> bool {
        let units = &self.allowed[1..self.p as usize];
        units.iter().eq(units.iter().rev())
    }

    /// The number of ratios in a thousand that pass.
    pub fn density(&self) -> u64 {
        let passing = self.allowed.iter().filter(|&&allowed| allowed).count();
        passing as u64 * 1000 / u64::from(self.p + 1)
    }

    /// Appends the pattern for one t modulo p: p bytes, and a repeat of [`BYTES`] more. Bit b of byte n stands for
    /// s = 8n + b.
    fn write_pattern(&self, t: usize, bytes: &mut Vec<u8>) {
        let (p, start) = (self.p as usize, bytes.len());
        let add = |a: usize, b: usize| (a + b).min((a + b).wrapping_sub(p));
        bytes.resize(start + p, 0);
        // The byte that begins at each s is kept up to date as s falls. It belongs at the place s/8 modulo p.
        let step = p - self.inverses[t] as usize;
        let place_step = p - self.inverses[8 % p] as usize;
        let (mut byte, mut ratio, mut place) = (0u8, 0, 0);
        for _ in 0..p + 7 {
            let is_allowed = match t {
                0 => ratio != 0 && self.allowed[p],
                _ => self.allowed[ratio],
            };
            byte = byte << 1 | u8::from(is_allowed);
            bytes[start + place] = byte;
            (ratio, place) = (add(ratio, step), add(place, place_step));
        }
        while bytes.len() < start + p + BYTES {
            let length = (bytes.len() - start).min(start + p + BYTES - bytes.len());
            bytes.extend_from_within(start..start + length);
        }
    }
}

/// The values s = `stride`·k + `class`, for the k whose bit in `mask` is set modulo 64. The stride is a power of 2.
#[derive(Clone, Copy)]
pub(super) struct Progression {
    pub stride: i64,
    pub class: i64,
    pub mask: u64,
}

/// The patterns of some primes, for each t.
pub(super) struct Patterns {
    tables: Vec<PrimeTable>,
    /// Where the patterns of each prime begin.
    starts: Vec<u32>,
    bytes: Vec<u8>,
}

/// For each prime, 1/stride and the number of bytes by which the class shifts a pattern.
///
/// The ratio (stride·k + class) : t equals (k + class/stride) : t/stride modulo p. So the pattern in k is the pattern
/// for t/stride, read from another starting place.
pub(super) struct Shifts(Vec<[u32; 2]>);

/// The place at which the pattern of one prime is being read.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    place: u32,
    /// The place at which the pattern begins to repeat.
    end: u32,
    p: u32,
    /// [`BYTES`] modulo p.
    step: u32,
}

impl Patterns {
    pub fn new(tables: Vec<PrimeTable>) -> Self {
        let size = |table: &PrimeTable| table.p as usize * (table.p as usize + BYTES);
        let mut bytes = Vec::with_capacity(tables.iter().map(size).sum());
        let mut starts = Vec::new();
        for table in &tables {
            starts.push(bytes.len() as u32);
            (0..table.p as usize).for_each(|t| table.write_pattern(t, &mut bytes));
        }
        Patterns {
            tables,
            starts,
            bytes,
        }
    }

    pub fn shifts(&self, Progression { stride, class, .. }: Progression) -> Shifts {
        let of =
            |table: &PrimeTable| [table.quotient(1, stride), table.quotient(class, 8 * stride)];
        Shifts(self.tables.iter().map(of).collect())
    }

    /// A cursor for each prime, which [`Patterns::seek`] must place before it is used.
    pub fn cursors(&self) -> Vec<Cursor> {
        let cursor = |table: &PrimeTable| Cursor {
            p: table.p,
            step: BYTES as u32 % table.p,
            ..Cursor::default()
        };
        self.tables.iter().map(cursor).collect()
    }

    /// Places the cursors in the row of one t, at k = 64·`word`.
    pub fn seek(&self, cursors: &mut [Cursor], shifts: &Shifts, t: u32, word: i64) {
        let primes = self.tables.iter().zip(&self.starts).zip(&shifts.0);
        for (cursor, ((table, first), [inverse, shift])) in cursors.iter_mut().zip(primes) {
            let pattern = table.remainder(table.remainder(t) * inverse);
            let start = first + pattern * (table.p + BYTES as u32);
            cursor.place = start + table.residue(8 * word + i64::from(*shift));
            cursor.end = start + table.p;
        }
    }

    /// Sieves this many runs of [`WORDS`] words from the cursors on, and lists the position of each bit that survives.
    pub fn sieve(&self, cursors: &mut [Cursor], mask: u64, runs: usize, survivors: &mut Vec<i64>) {
        intersect(&self.bytes, cursors, mask, runs, survivors);
    }
}

/// As a function of its own, this loop is compiled to vector instructions, and the widest that the processor has are used.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn intersect(
    bytes: &[u8],
    cursors: &mut [Cursor],
    mask: u64,
    runs: usize,
    survivors: &mut Vec<i64>,
) {
    for run in 0..runs {
        let mut words = [mask; WORDS];
        for cursor in cursors.iter_mut() {
            let place = cursor.place as usize;
            let (pattern, _) = bytes[place..place + BYTES].as_chunks::<8>();
            for (word, eight) in words.iter_mut().zip(pattern) {
                *word &= u64::from_le_bytes(*eight);
            }
            let next = cursor.place + cursor.step;
            cursor.place = if next < cursor.end {
                next
            } else {
                next - cursor.p
            };
        }
        if words.iter().fold(0, |any, word| any | word) != 0 {
            list_bits(words, run * WORDS, survivors);
        }
    }
}

#[inline(never)]
fn list_bits(words: [u64; WORDS], first_word: usize, positions: &mut Vec<i64>) {
    for (index, mut bits) in words.into_iter().enumerate() {
        while bits != 0 {
            positions.push(64 * (first_word + index) as i64 + i64::from(bits.trailing_zeros()));
            bits &= bits - 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bits_that_survive_are_the_values_that_pass_each_test() {
        let mut rng = fastrand::Rng::with_seed(9);
        let mut table = |p: u32| PrimeTable::new(p, (0..=p).map(|_| rng.u8(..4) > 0).collect());
        let patterns = Patterns::new([3, 5, 7, 53, 311].map(&mut table).into());
        let mut cursors = patterns.cursors();
        for (t, stride, class, word) in [(1, 1, 0, 0), (15, 2, 1, -40), (311 * 7, 8, 5, 1 << 18)] {
            let mask = rng.u64(..);
            let shifts = patterns.shifts(Progression {
                stride,
                class,
                mask,
            });
            let mut survivors = Vec::new();
            patterns.seek(&mut cursors, &shifts, t, word);
            patterns.sieve(&mut cursors, mask, 3, &mut survivors);
            let passes = |k: &i64| {
                let s = stride * (64 * word + k) + class;
                mask >> (k % 64) & 1 == 1
                    && patterns.tables.iter().all(|own| own.allows(s, t.into()))
            };
            let expected: Vec<i64> = (0..3 * 64 * WORDS as i64).filter(passes).collect();
            assert_eq!(survivors, expected);
            assert!(t > 1 || expected.len() > 100);
        }
    }
}
