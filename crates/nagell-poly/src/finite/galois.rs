//! For each prime below 2³¹, a field of that characteristic with some 2²⁸ to 2⁶² elements, each in one word.
//!
//! A small prime field has too few values to interpolate at, and an element of one of FLINT's extension fields is a
//! polynomial on the heap. The field here is `F[x]`/(x⁴ − x³ − x² − c), or `F[x]`/(x² − x − c). A word is cut into
//! lanes, and each lane holds one coefficient in F.
//!
//! F is 𝔽ₚ. For p < 128 it is an extension of 𝔽ₚ whose digits fill a lane, and which multiplies by tables of
//! logarithms. Each digit has a bit to spare, so that one addition of words adds all digits at once.

use std::sync::OnceLock;

/// The bit that marks the code of such a field. The code also holds c and p. No prime below 2⁶¹ has this bit.
pub(crate) const MARK: u64 = 1 << 63;
const TABLED: u64 = 128;

#[derive(Clone, Copy)]
pub(crate) struct Galois {
    digits: Digits,
    c: u64,
    /// The bits of a lane.
    lane: u32,
    tables: Option<&'static Tables>,
}

/// Digits modulo p, side by side in a word.
#[derive(Clone, Copy)]
struct Digits {
    p: u64,
    width: u32,
    /// The word whose digits are all 1.
    ones: u64,
}

struct Tables {
    digits: Digits,
    /// The number of elements of F.
    order: u64,
    /// The logarithm of each element of F. That of 0 is so large that any sum with it points into the zeros at the end
    /// of `powers`.
    logarithms: Vec<u32>,
    powers: Vec<u16>,
}

impl Digits {
    /// Reduces each digit of a word modulo p. Each digit must be below 2p.
    #[inline]
    fn reduced(self, word: u64) -> u64 {
        let high = self.width - 1;
        word - ((word + self.ones * ((1 << high) - self.p)) >> high & self.ones) * self.p
    }
}

impl Tables {
    fn new(p: u64) -> Self {
        let width = p.next_power_of_two().ilog2() + 1;
        let count = 16 / width;
        let ones: u64 = (0..count).map(|digit| 1 << (digit * width)).sum();
        let (digits, order, top) = (
            Digits {
                p,
                width,
                ones: ones * 0x0001_0001_0001_0001,
            },
            p.pow(count),
            width * (count - 1),
        );
        // The powers of y, where y to the power `count` is the element with the digits of n. They are all units of F if
        // that polynomial is primitive.
        let cycle = |n: u64| {
            let tail: u64 = (0..count)
                .map(|digit| (n / p.pow(digit) % p) << (digit * width))
                .sum();
            let multiples: Vec<u64> =
                std::iter::successors(Some(0), |sum| Some(digits.reduced(sum + tail)))
                    .take(p as usize)
                    .collect();
            let next = |&power: &u64| {
                Some(digits.reduced(
                    ((power & ((1 << top) - 1)) << width) + multiples[(power >> top) as usize],
                ))
            };
            std::iter::successors(Some(1), |power| next(power).filter(|&power| power != 1))
                .map(|power| power as u16)
                .collect::<Vec<_>>()
        };
        let mut cycles = (1..order).filter(|n| n % p != 0).map(cycle);
        let units = cycles
            .find(|cycle| cycle.len() as u64 == order - 1)
            .expect("some polynomial is primitive");
        let mut logarithms = vec![2 * units.len() as u32; 1 << (top + width)];
        units
            .iter()
            .zip(0..)
            .for_each(|(&unit, exponent)| logarithms[usize::from(unit)] = exponent);
        Tables {
            digits,
            order,
            logarithms,
            powers: [&units[..], &units, &vec![0; 2 * units.len() + 1]].concat(),
        }
    }
}

impl Galois {
    /// The code of the field of this characteristic. It holds the first constant c for which the polynomial is
    /// irreducible.
    pub fn code(p: u64) -> u64 {
        let own = Galois::of(p);
        let is_field = |code: &u64| {
            let (field, x) = (Galois::of(*code), 1 << own.lane);
            let halfway = |value: u64| field.power(value, field.order().isqrt());
            halfway(x) != x && halfway(halfway(x)) == x
        };
        let constant = |n: usize| {
            own.tables
                .map_or(n as u64, |tables| tables.powers[n].into())
        };
        (1..)
            .map(|n| MARK | constant(n) << 32 | p)
            .find(is_field)
            .expect("one in four is irreducible")
    }

    #[inline]
    pub fn of(code: u64) -> Self {
        static TABLES: [OnceLock<Tables>; TABLED as usize] =
            [const { OnceLock::new() }; TABLED as usize];
        let (p, c) = (code & 0xFFFF_FFFF, (code & !MARK) >> 32);
        // The tables are made outside the lock, which a forked child process would otherwise wait on for ever.
        let made = |cell: &'static OnceLock<Tables>| {
            let tables = Tables::new(p);
            cell.get_or_init(|| tables)
        };
        let tables = TABLES
            .get(p as usize)
            .map(|cell| cell.get().unwrap_or_else(|| made(cell)));
        let (lane, ones) = if p < 1 << 15 {
            (16, 0x0001_0001_0001_0001)
        } else {
            (32, 0x0000_0001_0000_0001)
        };
        Galois {
            digits: tables.map_or(
                Digits {
                    p,
                    width: lane,
                    ones,
                },
                |tables| tables.digits,
            ),
            c,
            lane,
            tables,
        }
    }

    pub fn order(self) -> u64 {
        self.tables
            .map_or(self.digits.p, |tables| tables.order)
            .pow(64 / self.lane)
    }

    /// The element whose digits are those of n in base p.
    pub fn element(self, mut n: u64) -> u64 {
        let places = (0..64).filter(|place| self.digits.ones >> place & 1 == 1);
        places.fold(0, |word, place| {
            let digit = n % self.digits.p;
            n /= self.digits.p;
            word | digit << place
        })
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.digits.reduced(a + b)
    }

    #[inline]
    pub fn subtract(self, a: u64, b: u64) -> u64 {
        self.digits
            .reduced(a + (self.digits.ones * self.digits.p - b))
    }

    #[inline]
    pub fn multiply(self, a: u64, b: u64) -> u64 {
        let p = self.digits.p;
        match self.tables {
            Some(Tables {
                logarithms, powers, ..
            }) => self.horner::<4>(
                a,
                b,
                |v| logarithms[v as usize].into(),
                |a, b| powers[(a + b) as usize].into(),
            ),
            None if self.lane == 16 => {
                self.horner::<4>(a, b, |v| v, |a, b| ((a * b) as u32 % p as u32).into())
            }
            None => self.horner::<2>(a, b, |v| v, |a, b| a * b % p),
        }
    }

    /// The product of two elements with K lanes, by Horner's rule. `times` multiplies two elements of F once each has
    /// been `prepared`.
    #[inline]
    fn horner<const K: usize>(
        self,
        a: u64,
        b: u64,
        prepared: impl Fn(u64) -> u64,
        times: impl Fn(u64, u64) -> u64,
    ) -> u64 {
        let lane = 64 / K;
        let lanes = |word: u64| -> [u64; K] {
            std::array::from_fn(|i| prepared(word >> (i * lane) & ((1 << lane) - 1)))
        };
        let (b, c) = (lanes(b), prepared(self.c));
        lanes(a).into_iter().rev().fold(0, |sum, a| {
            let top = sum >> (64 - lane);
            let shifted = self.add(
                sum << lane,
                top << (64 - lane) | top << 32 | times(prepared(top), c),
            );
            self.add(
                shifted,
                (0..K).fold(0, |word, i| word | times(a, b[i]) << (i * lane)),
            )
        })
    }

    fn power(self, base: u64, exponent: u64) -> u64 {
        (0..=exponent.ilog2()).rev().fold(1, |power, bit| {
            self.multiply(
                self.multiply(power, power),
                if exponent >> bit & 1 == 1 { base } else { 1 },
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::field::element::Field;
    use crate::finite::residue::Residue;
    use crate::flint::integer::is_probable_prime as is_prime;

    #[test]
    fn each_is_a_large_field_of_its_characteristic() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in (2..400)
            .chain([32_749, 32_771, 65_537, (1 << 31) - 1])
            .filter(|&p: &u64| is_prime(&p.into()))
        {
            let one = Residue::one_of_large_field(p);
            let [a, b, c] = [(); 3].map(|()| one.element(rng.u64(1..one.order())));
            assert!(
                one.order() > 1 << 27 && a * a.inverse().unwrap() == one,
                "{p}"
            );
            assert_eq!(a * (b - c) + c * a, b * a, "{p}");
            assert_eq!(
                ((a * b) * c, (a + b).pow(p)),
                (a * (b * c), a.pow(p) + b.pow(p)),
                "{p}"
            );
        }
    }
}
