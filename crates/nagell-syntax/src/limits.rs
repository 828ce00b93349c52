//! The stated limits on what is read. `docs/limits.md` lists them.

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
    /// The limits for what people write: problems, claims, points and `--set`.
    pub const INPUT: Limits = Limits {
        bytes: 4 << 20,
        digits: 20_000,
        degree: 256,
        terms: 100_000,
    };
    /// The limits for what nagell writes, which has a degree of up to 36 in what nagell read.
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

/// The greatest depth to which brackets, signs and exponents may be nested.
pub(crate) const NESTING: usize = 100;
/// The largest number of distinct symbols in one problem.
pub(crate) const SYMBOLS: usize = 256;
/// The largest number of letters and digits in a row.
pub(crate) const RUN: usize = 256;
/// The largest number of characters in one name.
pub(crate) const NAME: usize = 64;
/// The greatest degree of the field over the field without generators.
pub(crate) const DEGREE: u64 = 1024;
