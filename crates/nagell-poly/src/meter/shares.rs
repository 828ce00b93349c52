//! How much of the meter's limit each optional computation may use.
//!
//! An optional computation is one that the answer can do without. It runs as `Budget::current().share(N).run(…)`, where
//! N is one of the constants below. It is given up once it has used 1/N of the limit, so that the answer keeps the rest.
//! Changing a constant may change which problems keep their released answers.

// Reading a problem.

/// Trying every choice of the variables among the symbols of an input.
pub const CHOICE_OF_VARIABLES: u64 = 5;
/// Finding the genus for one such choice. This is a part of the share [`CHOICE_OF_VARIABLES`].
pub const ONE_CHOICE_OF_VARIABLES: u64 = 10;
/// Finding hints to add to a refusal.
pub const ADVICE: u64 = 4;
/// Trying one variable as a parameter, for a hint. This is a part of the share [`ADVICE`].
pub const ONE_PIECE_OF_ADVICE: u64 = 8;

// Polynomials.

/// Dividing by a high power of a factor on the guess that it divides, since the guess may be wrong.
pub(crate) const GUESSED_POWER: u64 = 20;
/// Factoring one polynomial in order to print it. It is printed unfactored otherwise.
pub(crate) const FACTORING_TO_PRINT: u64 = 10;

// The genus, and a base point.

/// Computing the genus exactly, which turns a probable refusal into a certain one.
pub const EXACT_GENUS: u64 = 10;
/// Computing the genus exactly over an imperfect field where it seems to be one. The curve is then most likely to be
/// answered, so little work is spent.
pub const REGULAR_GENUS: u64 = 30;
/// Testing one component of a reducible input for genus one, which is only a hint. There may be several components.
pub const GENUS_OF_PART: u64 = 10;
/// The complete linear system of a plane model, which otherwise is found again modulo each prime.
pub const SECTIONS: u64 = 4;
/// One of the four tiers of the search for a point, where no sieve makes the tier cheap.
pub const UNSIEVED_TIER: u64 = 16;
/// Testing for a p-adic point at one prime of the discriminant.
pub const ONE_PRIME: u64 = 16;
/// Minimising and reducing a model of the curve, for a second search or for its covering of the Jacobian.
pub const REDUCING: u64 = 8;
/// The search for a base point of low degree in a family. It must not delay a family that has none, so it gets about
/// a fifth of a second.
pub const LOW_DEGREE: u64 = 80;
/// Estimating the size of the maps at one of up to eight base points.
pub const WEIGHING: u64 = 60;

// The model and the maps.

/// The common factor of c4 and c6. Minimality depends on it, so it gets a large share.
pub const MINIMAL_MODEL: u64 = 2;
/// The search for the shortest model, which must leave enough work for the maps.
pub const SHORTEST_MODEL: u64 = 3;
/// Finding the points of order 3, which only suggest origins for the shortest model.
pub const FLEXES: u64 = 8;
/// Rescaling a model modulo a prime, which only saves digits.
pub const RESCALING: u64 = 10;
/// Factoring the discriminant. The answer stands without it, but most people want it.
pub const INVARIANTS: u64 = 3;
/// Finding the values of the parameters at which the charts degenerate, over ℤ.
pub const DEGENERATIONS: u64 = 5;
/// Finding those values over any other base ring, where the computation seldom ends unless it is quick.
pub const OTHER_DEGENERATIONS: u64 = 20;
/// Looking for a formula of lower degree for a composed map.
pub const LOWER_DEGREE: u64 = 200;
/// One of the paper's steps. Past this share, its coefficients are given names instead of being multiplied out.
pub const PAPER_STEP: u64 = 2;
/// Finding the rational singular points, for a note or for a script.
pub const SINGULAR_POINTS: u64 = 4;

// Solving and comparing.

/// The exact order of one among many listed points.
pub const ORDER_OF_POINT: u64 = 100;
/// The relations among the user's own points. Their sums and their orders stand without the relations.
pub const RELATIONS_OF_POINTS: u64 = 2;
/// Bounding the height of an integer solution by its digits. Without the bound, the search names no digits.
pub const RELATIONS: u64 = 8;
/// One attempt at proving that a list of integer solutions is complete. There are several, and then a search.
pub const INTEGER_PROOF: u64 = 4;
/// The constants of one variable, for elliptic logarithms. This is a part of the share [`INTEGER_PROOF`].
pub const ONE_VARIABLE: u64 = 4;
/// The exact signs along the real curve. Without them, the solutions that meet an inequality are only searched for.
pub const SIGNS: u64 = 4;
/// Each stage of solving a family: a sieve, a bound on the rank, the covering, or the list of solutions.
pub const FAMILY_STAGE: u64 = 5;
/// The search for an isogeny, after which the relation of two curves is unknown.
pub const ISOGENY: u64 = 2;
/// The reductions modulo larger primes that may still tell two curves over ℚ apart.
pub const REDUCTIONS: u64 = 4;

// Curves of genus 0, and special members.

/// Factoring the determinant of a conic over ℚ, without which the conic is not decided.
pub const CONIC_DETERMINANT: u64 = 2;
/// Finding the conic of a curve of genus 0 on which no point is known.
pub const VECTOR_FIELDS: u64 = 2;
/// Freeing the parameter of a curve of genus 0 from needless factors in one of the problem's parameters.
pub const NATURAL_PARAMETER: u64 = 40;
/// Looking for a parameter in which a parametrisation is shorter.
pub const SHORTER_PARAMETER: u64 = 10;
/// Deciding one of the curves on which the special members of a family lie.
pub const ONE_CURVE_OF_MEMBERS: u64 = 16;
/// No further curve is begun once only this much of the limit is left.
pub const KEPT_FROM_CURVES: u64 = 3;
/// Trying the quotients and the twists of one such curve. This is a part of the share [`ONE_CURVE_OF_MEMBERS`].
pub const COVERS: u64 = 2;
/// Finding the members at which one section has finite order.
pub const FINITE_ORDER: u64 = 12;
/// The torsion of one member, the conditions for one group, or the solutions that one substitution gains.
pub const DETAIL_OF_SPECIAL: u64 = 30;
/// No further such detail is begun once only this much of the limit is left.
pub const KEPT_FROM_DETAILS: u64 = 8;

// Verifying a saved result.

/// Proving one identity of a derivation exactly. It is tested at random values otherwise.
pub const EXACT_IDENTITY: u64 = 12;
/// Proving exactly the identities of a map onto a named form or onto another curve. They are only tested otherwise.
pub const EXACT_MAPS: u64 = 6;
/// Proving that an input has no other component, or that its base point has a second branch. The statement is listed
/// as unchecked otherwise.
pub const COMPONENTS: u64 = 4;
/// Testing a saved local obstruction again.
pub const SAVED_OBSTRUCTION: u64 = 4;
/// Finding the torsion at one saved substitution or member of a family.
pub const SAVED_SUBSTITUTION: u64 = 12;
/// Solving the problem of a saved result again, if the result holds no evidence.
pub const SOLVING_AGAIN: u64 = 2;
