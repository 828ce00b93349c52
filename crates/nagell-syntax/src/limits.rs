//! The stated limits on what is read. `docs/input.md` lists them.

/// How large the things in one kind of file may be.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Bytes in the file.
    pub bytes: usize,
    /// Decimal digits in an integer, written or computed.
    pub digits: u64,
    /// The degree in any one symbol.
    pub degree: u64,
    /// Terms in an expanded expression.
    pub terms: u64,
}

impl Limits {
    /// For what people write: problems, claims, points and `--set`.
    pub const INPUT: Limits = Limits {
        bytes: 4 << 20,
        digits: 20_000,
        degree: 256,
        terms: 100_000,
    };
    /// For what nagell writes, which is of degree up to 36 in what it read.
    pub const RESULT: Limits = Limits {
        bytes: 256 << 20,
        digits: 2_000_000,
        degree: 16_384,
        terms: 2_000_000,
    };
}

impl Default for Limits {
    fn default() -> Self {
        Limits::INPUT
    }
}

/// Brackets, signs and exponents inside one another.
pub(crate) const NESTING: usize = 100;
/// Distinct symbols in one problem.
pub(crate) const SYMBOLS: usize = 256;
/// Letters and digits in a row.
pub(crate) const RUN: usize = 256;
/// Characters in one name.
pub(crate) const NAME: usize = 64;
/// The degree of the field over the one without generators.
pub(crate) const DEGREE: u64 = 1024;
