//! What is missing from a result, and what would help. Advice is no part of a proof.

use nagell_pari::GpFailure;

/// Something that a result lacks.
#[derive(Clone, Debug)]
pub enum Advice {
    /// There is no usable gp, for this reason.
    NoGp(GpFailure),
    /// Some work was not begun, because it needs a greater effort.
    OutOfReach {
        /// The work.
        work: Work,
        /// The least effort at which the work would be done.
        effort: f64,
    },
    /// gp took far longer for this work than its price, and the watchdog stopped it.
    GivenUp(Work),
    /// If the Tate–Shafarevich group is finite, the rank is at least this, which is more than the points show.
    ExpectedRank(usize),
    /// The bounds on the rank of a curve over ℚ differ.
    OpenRank {
        /// The number of independent points that were found.
        lower: usize,
        /// The bound of the descent.
        upper: usize,
    },
    /// The rank is proved to be this, but fewer generators were found.
    MissingGenerators(usize),
    /// The list of integer solutions is not proved complete, because this part of the proof is missing.
    NoIntegerProof(MissingPart),
    /// The torsion group over a number field was not found within the meter's limit.
    TorsionCutShort,
    /// The bounds on the rank of a family differ.
    OpenRankOfFamily,
    /// No heights are computed in characteristic 2 and 3, so at most one section is given.
    NoHeights,
    /// The sieve for sections whose abscissa has this degree ran into the meter's limit.
    SieveCutShort(u64),
    /// Two curves were not compared by their numbers of points, because their finite field is too large.
    FieldTooLarge,
    /// Fewer parametric solutions are listed than were asked for, because the further ones are long.
    LongSections,
    /// Fewer solutions are listed than were asked for, because the abscissas of the further ones have about this many
    /// digits.
    LongSolutions(u64),
    /// The search for integer solutions did not reach the digits that were asked for.
    FewerDigits(u32),
    /// The orders of points over a finite field are not known, because a divisor of the number of points with this many
    /// digits was not factored.
    UnfactoredOrder(usize),
    /// The relations among points over a finite field need a discrete logarithm that is out of reach.
    HardLogarithm,
    /// The search for the relations among some points ran into the meter's limit, or did not settle.
    RelationsCutShort,
    /// There is no method for the relations among these points over their field.
    NoRelations,
    /// No height pairing is computed over this field of functions.
    NoPairing,
    /// The heights over a number field need a factorisation that is out of reach.
    HeightsOutOfReach,
}

/// What a proof by elliptic logarithms lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MissingPart {
    /// No rational point of the curve is known.
    Point,
    /// The rank is undecided.
    Rank,
    /// The rank is known, but the generators are fewer.
    Generators,
    /// The generators are not proved to be saturated at every prime.
    Saturation,
    /// Bounding the height of a solution ran into the meter's limit.
    HeightBound,
    /// The height is bounded by this number, but too many points lie below that bound.
    Search(u64),
}

/// A piece of work that has a price.
#[derive(Clone, Debug)]
pub enum Work {
    /// Factoring a divisor of the discriminant that has this many digits.
    Factoring(usize),
    /// The 2-descent.
    Descent,
    /// The class group of the descent's cubic field, whose discriminant has this many digits.
    ClassGroup(usize),
    /// The descent with Cassels's pairing, on a curve with this many primes of additive reduction.
    FullDescent(usize),
    /// The descent on the member of a family at this value of the base.
    DescentOnMember(i64),
    /// Proving the class group without the Riemann hypothesis.
    Certifying,
    /// The longer search for generators.
    GeneratorSearch,
    /// The longer search for generators, as it is priced: by the number of primes of additive reduction.
    SearchOnCoverings(usize),
    /// Estimating the height of a Heegner point, and then computing the point.
    HeegnerSearch,
    /// Computing a Heegner point that should have about this height.
    HeegnerPoint(f64),
    /// Summing the L-series of a curve whose conductor has this many digits.
    LSeries(usize),
    /// Saturating the generators.
    Saturation,
    /// Saturating the generators at every prime up to this bound on their index.
    SaturationUpTo(u64),
    /// Trying each of about this many integers, as the value of a bounded variable or function.
    IntegerValues(u64),
    /// Sieving for the sections whose abscissa has this degree.
    Sieve(u64),
    /// Counting the points over a finite field.
    Counting,
    /// Finding the structure of the group over a finite field.
    GroupStructure,
    /// Factoring a number of this many digits, which the structure of that group depends on.
    FactoringForGroup(usize),
    /// The search for an isogeny of a prime degree above 7.
    LargeIsogeny,
    /// The heights of some points over a number field.
    Heights,
}
