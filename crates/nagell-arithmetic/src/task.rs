//! The stages of solving and of comparing, as a progress line shows them.

/// What the work is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// Factoring the discriminant.
    Factoring,
    /// The 2-descent.
    Descent,
    /// gp's search on the 2-coverings.
    GeneratorSearch,
    /// Computing a Heegner point.
    HeegnerPoint,
    /// nagell's own search for points on the user's curve.
    PointSearch,
    /// Summing the L-series.
    LSeries,
    /// Bounding and listing the integer solutions.
    IntegerSolutions,
    /// Saturating the generators.
    Saturation,
    /// Proving the class group of the descent without the Riemann hypothesis.
    Certifying,
    /// The torsion group of a family.
    Torsion,
    /// The search for the sections of a family.
    Sections,
    /// Lowering the bound on the rank of a family.
    RankBounds,
    /// Looking for a preimage under the covering of the Jacobian.
    Covering,
    /// Listing the solutions.
    Solutions,
    /// Counting the points over a finite field.
    Counting,
    /// Finding the members of a family at which a section has finite order.
    FiniteOrder,
    /// Finding the members of a family that have more torsion.
    LargerTorsion,
    /// Adding given points.
    Sums,
    /// Finding the orders of given points, and their relations.
    Relations,
    /// Computing the heights of given points.
    Heights,
    /// The search for an isomorphism between two curves.
    Isomorphisms,
    /// The search for an isogeny between two curves.
    Isogenies,
}

/// Hears of each task as it begins.
pub type Progress<'a> = &'a dyn Fn(Task);
