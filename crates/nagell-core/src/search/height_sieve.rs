//! The ratios s : t up to a height over which a curve may have a rational point, by a sieve modulo small primes.
//!
//! The primes that let the fewest ratios through are applied to many values of s at once, by `patterns`. The other
//! primes test the few survivors one by one.

use std::ops::RangeInclusive;

use nagell_poly::{Poly, charge, in_parallel, primes};
use num_integer::Integer;

use super::patterns::{Cursor, Patterns, PrimeTable, Progression, Shifts, WORDS};
use super::ratio_filter::filtered;
use super::root_test::{PlaneForm, RootTest};
use super::squares::BinaryForm;

/// A further pattern is worth its time while more than one word in this many has a survivor.
const RARE: u64 = 200;
/// Up to this height the ratios are so few that the finer tests take longer to prepare than they save.
const LOW_HEIGHT: u64 = 100;
/// Above this height the search is so long that the time for preparing it does not matter.
const GREAT_HEIGHT: u64 = 20_000;
/// No prime above this number is used.
const LARGEST_PRIME: u64 = 320;
/// The number of values of t that one thread takes at a time.
const STRIP: usize = 256;

/// The condition that the ratio of a rational point must satisfy. All coefficients are integers.
pub(crate) enum FibreShape {
    /// A form of even degree in the first two coordinates is a square.
    Squares(Poly),
    /// Each of some plane forms has a root in the third coordinate.
    Roots(Vec<PlaneForm>),
}

impl FibreShape {
    /// The condition on the ratio Xᵢ : Xⱼ, for a plane curve or a pair of quadrics.
    pub fn roots(equations: &[Poly], i: usize, j: usize) -> Self {
        FibreShape::Roots(PlaneForm::projections(equations, i, j))
    }
}

/// The coprime s and t > 0 with low < max(|s|, t) ≤ high that pass every test. The height must be below 2³¹.
pub(crate) fn sieved(fibres: FibreShape, low: u64, high: u64) -> Vec<(i64, i64)> {
    let odd_primes =
        |from: u64, to: u64| primes(from).take_while(move |&p| p < to).map(|p| p as u32);
    match fibres {
        FibreShape::Squares(form) => {
            let form = BinaryForm::new(&form);
            let largest = if high <= LOW_HEIGHT {
                100
            } else if high <= GREAT_HEIGHT {
                200
            } else {
                LARGEST_PRIME
            };
            let tables = odd_primes(3, largest).map(|p| PrimeTable::new(p, form.squares_modulo(p)));
            BitSieve::new(tables.collect(), Some(&form), high).survivors(low)
        }
        FibreShape::Roots(forms) if high <= LOW_HEIGHT => {
            filtered(forms, low as usize, high as usize)
        }
        FibreShape::Roots(forms) => {
            // A whole table takes p² steps, so the larger primes are kept for the survivors of the smaller.
            let tabled = if high <= GREAT_HEIGHT {
                110
            } else {
                LARGEST_PRIME
            };
            let table = |p: u32| {
                let mut test = RootTest::new(&forms, p);
                PrimeTable::new(p, (0..=p).map(|ratio| test.allows(ratio)).collect())
            };
            let tables = odd_primes(3, tabled).map(table).collect();
            let mut ratios = BitSieve::new(tables, None, high).survivors(low);
            for p in odd_primes(tabled, LARGEST_PRIME) {
                if !ratios.is_empty() {
                    RootTest::new(&forms, p).retain(&mut ratios);
                }
            }
            ratios
        }
    }
}

/// The progression with the longest stride that contains all the residues modulo 64 whose bits are set, if any is.
fn progression_through(residues: u64) -> Option<Progression> {
    let first = i64::from(residues.trailing_zeros());
    let has = |s: i64| residues >> (s % 64) & 1;
    let differences = (first..64).filter(|&s| has(s) == 1).map(|s| s - first);
    let stride = 1 << differences.fold(64, |all, own| all | own).trailing_zeros();
    let class = first % stride;
    let mask = (0..64).fold(0, |mask, k| mask | has(stride * k + class) << k);
    (residues != 0).then_some(Progression {
        stride,
        class,
        mask,
    })
}

/// The sieve for one curve, prepared for the ratios s : t up to the height `high`.
struct BitSieve<'a> {
    high: i64,
    patterns: Patterns,
    /// The tables of the primes that have no patterns.
    others: Vec<PrimeTable>,
    /// The primes that cannot divide t, because the curve has no point modulo them over the ratio ∞.
    excluded: Vec<i64>,
    /// The values of s that are allowed, for each t modulo 64.
    progressions: [Option<(Progression, Shifts)>; 64],
    /// The intervals of ratios that are sieved. Each end is a ratio (s, t).
    arcs: Vec<[(i64, i64); 2]>,
    /// Whether −s passes whenever s does, so that only s ≥ 0 is sieved.
    is_symmetric: bool,
    /// The form that must be a square, if the curve is y² = F(s, t).
    form: Option<&'a BinaryForm>,
}

/// What one thread needs for sieving, and what it has found.
struct Workspace {
    cursors: Vec<Cursor>,
    positions: Vec<i64>,
    found: Vec<(i64, i64)>,
}

impl<'a> BitSieve<'a> {
    fn new(mut tables: Vec<PrimeTable>, form: Option<&'a BinaryForm>, high: u64) -> Self {
        let forbids_infinity = tables.iter().filter(|table| !table.allows(1, 0));
        let excluded = forbids_infinity.map(|table| table.p.into()).collect();
        let is_symmetric = match form {
            Some(form) => form.is_even(),
            None => tables.iter().all(PrimeTable::is_symmetric),
        };
        // Small patterns are soon filled and stay in the cache, so a large prime must be clearly better to go first.
        let weight = if high <= GREAT_HEIGHT { 3 } else { 1 };
        tables.sort_by_cached_key(|table| table.density() + u64::from(table.p) * weight);
        // Estimate the number of survivors in a million words, and add patterns until they are rare. About half of the 64
        // bits in a word survive before any pattern is applied.
        let rare = if high <= 1000 { RARE / 10 } else { RARE };
        let (mut survivors, mut patterned) = (32_000_000, 0);
        while patterned < tables.len() && survivors * rare >= 1_000_000 {
            survivors = survivors * tables[patterned].density() / 1000;
            patterned += 1;
        }
        let others = tables.split_off(patterned);
        let patterns = Patterns::new(tables);

        let squares = form.map_or([u64::MAX; 64], BinaryForm::squares_modulo_64);
        let progressions = std::array::from_fn(|t| {
            // An even t needs an odd s.
            let coprime = if t % 2 == 0 {
                0xAAAA_AAAA_AAAA_AAAA
            } else {
                u64::MAX
            };
            let progression = progression_through(squares[t] & coprime)?;
            Some((progression, patterns.shifts(progression)))
        });
        let whole_line = vec![[(-1, 0), (1, 0)]];
        BitSieve {
            high: high as i64,
            patterns,
            others,
            excluded,
            progressions,
            arcs: form
                .filter(|_| high > LOW_HEIGHT)
                .map_or(whole_line, BinaryForm::real_arcs),
            is_symmetric,
            form,
        }
    }

    /// The survivors whose height is above `low`.
    fn survivors(&self, low: u64) -> Vec<(i64, i64)> {
        let strips: Vec<i64> = (1..=self.high).step_by(STRIP).collect();
        // The size only tells `in_parallel` whether a second thread is worthwhile.
        let size = if self.high > 2000 { usize::MAX } else { 0 };
        in_parallel(size, &strips, |&start| self.strip(start, low as i64)).concat()
    }

    /// The survivors in the strip of values of t that begins at `start`.
    fn strip(&self, start: i64, low: i64) -> Vec<(i64, i64)> {
        charge(0);
        let mut is_excluded = [false; STRIP];
        for &p in &self.excluded {
            let first_multiple = (-start).rem_euclid(p) as usize;
            (first_multiple..STRIP)
                .step_by(p as usize)
                .for_each(|n| is_excluded[n] = true);
        }
        let mut workspace = Workspace {
            cursors: self.patterns.cursors(),
            positions: Vec::new(),
            found: Vec::new(),
        };
        for (t, is_excluded) in (start..=self.high).zip(is_excluded) {
            if !is_excluded && self.progressions[t as usize % 64].is_some() {
                self.row(t, if t > low { 0 } else { low + 1 }, &mut workspace);
            }
        }
        let mut found = workspace.found;
        if self.is_symmetric {
            let mirrored: Vec<_> = found
                .iter()
                .filter(|(s, _)| *s > 0)
                .map(|&(s, t)| (-s, t))
                .collect();
            found.extend(mirrored);
        }
        found
    }

    /// Finds the survivors with this t and with |s| ≥ `least`.
    fn row(&self, t: i64, least: i64, workspace: &mut Workspace) {
        let high = self.high;
        let sides = match (self.is_symmetric, least) {
            (true, _) => &[(least, high)][..],
            (false, 0) => &[(-high, high)],
            (false, _) => &[(-high, -least), (least, high)],
        };
        // The end of an arc at ∞ is beyond every s.
        let scaled = |(s, under): (i64, i64)| match under {
            0 => s.signum() * (high + 1),
            _ => (s * t).div_euclid(under),
        };
        let mut may_be_denominator = None;
        for (&[from, to], &(first, last)) in self
            .arcs
            .iter()
            .flat_map(|arc| sides.iter().map(move |side| (arc, side)))
        {
            let range = scaled(from).max(first)..=scaled(to).min(last);
            let test = || {
                self.form
                    .is_none_or(|form| form.may_have_denominator(t as u64))
            };
            if !range.is_empty() && *may_be_denominator.get_or_insert_with(test) {
                self.sieve(t, range, workspace);
            }
        }
    }

    /// Finds the survivors with this t and with s in a range.
    fn sieve(&self, t: i64, range: RangeInclusive<i64>, workspace: &mut Workspace) {
        let Some((
            Progression {
                stride,
                class,
                mask,
            },
            shifts,
        )) = &self.progressions[t as usize % 64]
        else {
            return;
        };
        let Workspace {
            cursors,
            positions,
            found,
        } = workspace;
        let word_of = |s: i64| (s - class) >> (6 + stride.trailing_zeros());
        let (first, last) = (word_of(*range.start()), word_of(*range.end()));
        self.patterns.seek(cursors, shifts, t as u32, first);
        self.patterns.sieve(
            cursors,
            *mask,
            (last - first) as usize / WORDS + 1,
            positions,
        );
        for position in positions.drain(..) {
            let s = stride * (64 * first + position) + class;
            if range.contains(&s)
                && self.others.iter().all(|table| table.allows(s, t))
                && s.gcd(&t) == 1
            {
                found.push((s, t));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use nagell_poly::Ring;

    use super::*;
    use crate::search::ratio_filter::{RatioFilter, Residues};

    #[test]
    fn a_symmetric_curve_keeps_both_signs_and_nothing_below_the_lower_height() {
        let ring = Ring::over(None, 4, 0);
        let [x, z, y] = [0, 1, 2].map(|index| ring.variable(index));
        let quartic = x.pow(4) + (&x * &x * (1201 * 1201) - &z * &z * (3001 * 3001)) * &z * &z;
        let shapes = || {
            let curve = &y * &y * &z * &z - &quartic;
            [
                FibreShape::Squares(quartic.clone()),
                FibreShape::roots(&[curve], 0, 1),
            ]
        };
        for (low, is_expected) in [(3000, true), (3001, false)] {
            for kept in shapes().map(|fibres| sieved(fibres, low, 3100)) {
                assert_eq!(kept.contains(&(3001, 1201)), is_expected);
                assert_eq!(kept.contains(&(-3001, 1201)), is_expected);
            }
        }
    }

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
                let kept = sieved(fibres, 0, 300);
                assert!(kept.contains(&(s, t)) && kept.len() < 60, "{kept:?}");
            }
            let mut filter = RatioFilter::new(vec![PlaneForm::projections(&[cubic], 0, 1)]);
            let mut allows =
                |s: i64| filter.allows(&Residues::of(&s.into()), &Residues::of(&t.into())) == 1;
            assert!(allows(s) && (1..200).filter(|step| allows(s + step)).count() < 5);
        }
    }
}
