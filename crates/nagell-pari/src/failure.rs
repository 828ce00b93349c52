//! Why gp gave no answer.

/// Why gp gave no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GpFailure {
    /// No program called gp is on the PATH.
    Missing,
    /// The program with this name could not be started, for this reason.
    Unusable(String, String),
    /// gp has this version, which is too old.
    Old(String),
    /// gp ran out of stack or of memory.
    Stack,
    /// gp stopped with the error of this name.
    Error(String),
    /// gp ended before it answered. The text says how it ended.
    Died(String),
    /// gp took several times as long as was estimated, and the watchdog stopped it. It answers no further question.
    Overdue,
    /// gp's answer failed nagell's check of it.
    Wrong(WrongAnswer),
}

/// The ways in which an answer of gp can fail its check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrongAnswer {
    /// The answer is not a list of integers.
    NoIntegers,
    /// The list has too few numbers, or too many.
    Length,
    /// A rank is negative or absurdly large.
    RankOutOfRange,
    /// The label of a curve is not made of letters and digits.
    Label,
    /// An upper bound on the rank is below the number of independent points.
    RankBound,
    /// A point is not on the curve.
    Point,
    /// The primes are not the prime divisors of the number.
    Factors,
    /// The curve over a finite field has another number of points.
    Order,
    /// The curve over a finite field has another group.
    Group,
    /// A polynomial is not the kernel polynomial of an isogeny.
    Kernel,
}
