//! Whether two curves are isogenous.
//!
//! A reduction with different numbers of points shows that they are not. Otherwise the isogenies of degree 2, 3, 5 and
//! 7 are followed. Over ℚ only a prime degree is left after that (Mazur, Invent. Math. 44, 1978; Kenku, J. Number
//! Theory 15, 1982), and gp gives its kernel. Over a finite field, two curves are isogenous if and only if they have as
//! many points (Tate, Invent. Math. 2, 1966).

use nagell_elliptic::isogeny::{Isogeny, LARGEST_DEGREE, Witness, witness, witness_over_rationals};
use nagell_elliptic::{Weierstrass, WeierstrassIsomorphism};
use nagell_pari::{GpFailure, WrongAnswer};
use nagell_poly::{BigInt, Budget, Poly, shares};

use crate::advice::{Advice, Work};
use crate::evidence::{ComparisonStep, Integer};
use crate::finite::{kills_some_points, order};
use crate::gp::{coefficients, start_gp, unless_overdue};
use crate::prices::ISOGENY_CLASS_SECONDS;
use crate::task::{Progress, Task};

/// Why two curves are not isogenous.
#[derive(Clone, Debug)]
pub enum NoIsogeny {
    /// A reduction, a point of small order or a pole of j tells them apart.
    Witness(Witness),
    /// Only the first curve has this number of points over their finite field.
    Order(BigInt),
}

impl NoIsogeny {
    /// The reason as a step of a proof.
    pub fn step(&self) -> ComparisonStep<Poly> {
        match self.clone() {
            NoIsogeny::Witness(Witness::Counts { p, at, counts }) => {
                ComparisonStep::ReductionCounts { p, at, counts }
            }
            NoIsogeny::Witness(Witness::Divisor(prime)) => ComparisonStep::TorsionPrime { prime },
            NoIsogeny::Witness(Witness::Pole(place)) => ComparisonStep::PoleOfJ { place },
            NoIsogeny::Order(order) => ComparisonStep::PointCount {
                order: Integer(order),
            },
        }
    }
}

/// The outcome of the search for an isogeny between two curves.
pub enum IsogenySearch {
    /// This isogeny leads from the first curve to one that is isomorphic to the second.
    Found(Isogeny),
    /// Both curves have this number of points over their finite field, so there is an isogeny.
    SameOrder(BigInt),
    /// There is no isogeny.
    Impossible(NoIsogeny),
    /// There is no isogeny whose degree is a product of 2, 3, 5 and 7 up to this bound. Others were not ruled out.
    Undecided(u64),
}

/// Decides whether two curves that are not isomorphic are isogenous.
pub fn decide(
    [first, second]: [&Weierstrass; 2],
    advice: &mut Vec<Advice>,
    progress: Progress,
) -> Result<IsogenySearch, GpFailure> {
    if let Some(found) = witness(first, second) {
        return Ok(IsogenySearch::Impossible(NoIsogeny::Witness(found)));
    }
    progress(Task::Isogenies);
    let mut reached = 1;
    let search = || Isogeny::between(first, second, &mut |degree| reached = degree - 1);
    match Budget::current().share(shares::ISOGENY).run(search) {
        Ok(Some(isogeny)) => return Ok(IsogenySearch::Found(isogeny)),
        Ok(None) => reached = LARGEST_DEGREE,
        Err(_) => {}
    }

    let decided = if first.ring().is_finite_field() {
        progress(Task::Counting);
        by_orders([first, second], advice)?
    } else if first.has_integer_coefficients() && second.has_integer_coefficients() {
        over_rationals([first, second], advice)?
    } else {
        None
    };
    Ok(decided.unwrap_or(IsogenySearch::Undecided(reached)))
}

/// Whether a curve might be isogenous to one of its own twists. This spares the search in most cases.
pub fn may_be_isogenous_to_twist(model: &Weierstrass) -> bool {
    let (ring, invariants, j) = (model.ring(), model.invariants(), model.j());
    // The isogeny would be a complex multiplication, so j cannot vary.
    let parameters = ring.loose_parameters();
    if j.numerator().involves_any(&parameters) || j.denominator().involves_any(&parameters) {
        return false;
    }
    let has_only_quadratic_twists = !invariants.c4.is_zero() && !invariants.c6.is_zero();
    match ring
        .order()
        .filter(|_| ring.is_finite_field() && has_only_quadratic_twists)
    {
        // A curve and its quadratic twist have 2q + 2 points together, so each must have q + 1.
        Some(size) => kills_some_points(model, &(size + 1u8)),
        None => true,
    }
}

/// Decides over a finite field by Tate's theorem, if the points can be counted.
fn by_orders(
    [first, second]: [&Weierstrass; 2],
    advice: &mut Vec<Advice>,
) -> Result<Option<IsogenySearch>, GpFailure> {
    let Some(own) = order(first, advice)? else {
        return Ok(None);
    };
    // A few points of the second curve mostly show that its order differs, which saves the second count.
    if !kills_some_points(second, &own) {
        return Ok(Some(IsogenySearch::Impossible(NoIsogeny::Order(own))));
    }
    Ok(match order(second, advice)? {
        Some(other) if other == own => Some(IsogenySearch::SameOrder(own)),
        Some(_) => Some(IsogenySearch::Impossible(NoIsogeny::Order(own))),
        None => None,
    })
}

/// Tries the only isogeny of a prime degree above 7, if there is one, and then the reductions at larger primes.
fn over_rationals(
    [first, second]: [&Weierstrass; 2],
    advice: &mut Vec<Advice>,
) -> Result<Option<IsogenySearch>, GpFailure> {
    if let Some(isogeny) = of_large_degree(first, advice)?
        && !WeierstrassIsomorphism::between(&isogeny.target, second).is_empty()
    {
        return Ok(Some(IsogenySearch::Found(isogeny)));
    }
    let further = Budget::current()
        .share(shares::REDUCTIONS)
        .run(|| witness_over_rationals(first, second));
    Ok(further
        .ok()
        .flatten()
        .map(NoIsogeny::Witness)
        .map(IsogenySearch::Impossible))
}

/// The isogeny of a prime degree above 7 from a curve over ℚ. gp gives its kernel, which is checked here.
fn of_large_degree(
    model: &Weierstrass,
    advice: &mut Vec<Advice>,
) -> Result<Option<Isogeny>, GpFailure> {
    let Some(mut gp) = start_gp(1, advice)? else {
        return Ok(None);
    };
    let kernel = gp
        .priced(ISOGENY_CLASS_SECONDS)
        .large_kernel(&coefficients(model));
    let Some(kernel) =
        unless_overdue(kernel, Work::LargeIsogeny, advice)?.filter(|kernel| !kernel.is_empty())
    else {
        return Ok(None);
    };
    let ring = model.ring();
    let kernel: Vec<Poly> = kernel.iter().map(|c| ring.integer(c)).collect();
    let isogeny = Isogeny::with_kernel(model, &ring.polynomial(&kernel, 0));
    isogeny
        .map(Some)
        .ok_or(GpFailure::Wrong(WrongAnswer::Kernel))
}
