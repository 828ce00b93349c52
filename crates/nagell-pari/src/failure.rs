//! Why gp gave no answer.

/// Why gp gave no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GpFailure {
    /// There is none on the PATH.
    Missing,
    /// The program with this name could not be started, for this reason.
    Unusable(String, String),
    /// It has this version.
    Old(String),
    /// It ran out of stack or of memory.
    Stack,
    /// It stopped with the error of this name.
    Error(String),
    /// It ended before it answered, in this way.
    Died(String),
    /// It took several times as long as was estimated, and was stopped. It answers nothing after that.
    Overdue,
    /// What it said is false in this respect.
    Wrong(WrongAnswer),
}

/// The ways in which an answer of gp can fail its check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrongAnswer {
    /// The answer is no list of integers.
    NoIntegers,
    /// The list has too few numbers, or too many.
    Length,
    /// A rank is negative or absurdly large.
    RankOutOfRange,
    /// The label of a curve is no word.
    Label,
    /// An upper bound on the rank is below the number of independent points.
    RankBound,
    /// A point is not on the curve.
    Point,
    /// The primes are not those of the number.
    Factors,
    /// The curve over a finite field has another number of points.
    Order,
    /// The curve over a finite field has another group.
    Group,
    /// A polynomial defines no kernel of an isogeny.
    Kernel,
}
