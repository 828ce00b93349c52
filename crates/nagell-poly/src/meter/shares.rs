//! Work that may be given up takes one of so many parts of the meter's limit, so that the answer keeps the rest.
//! Changing one may change which problems keep their released answers.

/// Factoring the discriminant: the answer stands without it, but most people want it.
pub const INVARIANTS: u64 = 3;
/// The complete linear system of a plane model, which otherwise is found again modulo each prime.
pub const SECTIONS: u64 = 4;
/// Proving that a saved input has no other component, or that it has a second branch, which is otherwise listed as unchecked.
pub const COMPONENTS: u64 = 4;
/// The exact genus, which turns a probable refusal into a certain one.
pub const EXACT_GENUS: u64 = 10;
/// The same where the genus seems to be one, so that the curve is most likely to be answered.
pub const REGULAR_GENUS: u64 = 30;
/// Whether a component of a reducible input has genus one, which is only a hint. There may be several.
pub const GENUS_OF_PART: u64 = 10;
/// One of the four tiers of the search, where no sieve makes it cheap.
pub const UNSIEVED_TIER: u64 = 16;
/// Solubility at one of the primes of the discriminant.
pub const ONE_PRIME: u64 = 16;
/// Foretelling the size of the maps at one of eight base points.
pub const WEIGHING: u64 = 60;
/// Where the charts of a family degenerate, over ℤ.
pub const DEGENERATIONS: u64 = 5;
/// The same over other bases, where it seldom ends if it is not quick.
pub const OTHER_DEGENERATIONS: u64 = 20;

/// Minimising and reducing a model, for a second search.
pub const REDUCING: u64 = 8;
/// The bound on the height of an integer solution of so many digits, without which a search names no digits.
pub const RELATIONS: u64 = 8;
/// The exact signs along the real points, without which the solutions that meet an inequality are only searched for.
pub const SIGNS: u64 = 4;

/// The search for a base point of low degree in a family, which must not delay one that has none: a fifth of a second.
pub const LOW_DEGREE: u64 = 80;
/// Each stage of solving a family: its torsion, a sieve, a bound, the covering, or the list.
pub const FAMILY_STAGE: u64 = 5;

/// Looking for a formula of lower degree for a composed map, which stands without it.
pub const LOWER_DEGREE: u64 = 200;
/// The search for an isogeny, after which the relation is unknown.
pub const ISOGENY: u64 = 2;

/// The reductions modulo larger primes that may still tell two curves over ℚ apart.
pub const REDUCTIONS: u64 = 4;
/// The exact identities of a saved map onto a form or another curve, which are otherwise only tested.
pub const EXACT_MAPS: u64 = 6;
