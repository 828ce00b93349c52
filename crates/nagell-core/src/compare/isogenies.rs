//! Whether two curves are isogenous.
//!
//! A reduction with different numbers of points shows that they are not. Otherwise the isogenies of degree 2, 3, 5 and
//! 7 are followed. Over ℚ only a prime degree is left after that (Mazur, Invent. Math. 44, 1978; Kenku, J. Number
//! Theory 15, 1982), and gp gives its kernel. Over a finite field, two curves are isogenous just if they have as many
//! points (Tate, Invent. Math. 2, 1966).

use nagell_elliptic::isogeny::{Isogeny, LARGEST_DEGREE, Witness, witness, witness_over_rationals};
use nagell_elliptic::{Weierstrass, WeierstrassIsomorphism};
use nagell_pari::GpFailure;
use nagell_poly::{BigInt, Budget, Poly, shares};

use crate::prose::Prose;
use crate::solve::prices::{ISOGENY_CLASS_SECONDS, unless_overdue};
use crate::solve::{kills_some_points, order_over_finite_field, start_gp};

/// Why two curves are not isogenous.
#[derive(Clone, Debug)]
pub enum Proof {
    /// A reduction or a pole.
    Witness(Witness),
    /// Only the first has this number of points over their finite field.
    Order(BigInt),
}

/// The outcome of the search for an isogeny between two curves.
pub(super) enum Found {
    Isogeny(Isogeny),
    /// Both have this number of points over their finite field.
    SameOrder(BigInt),
    None(Proof),
    /// There is no isogeny up to this degree that is a product of small primes.
    Undecided(u64),
}

type Outcome<T> = Result<T, GpFailure>;

/// Decides, for two curves that are not isomorphic.
pub(super) fn decide(
    [first, second]: [&Weierstrass; 2],
    notes: &mut Vec<Prose>,
    progress: &dyn Fn(&str),
) -> Outcome<Found> {
    if let Some(found) = witness(first, second) {
        return Ok(Found::None(Proof::Witness(found)));
    }
    progress("the isogenies");
    let mut reached = 1;
    let search = || Isogeny::between(first, second, &mut |degree| reached = degree - 1);
    match Budget::current().share(shares::ISOGENY).run(search) {
        Ok(Some(isogeny)) => return Ok(Found::Isogeny(isogeny)),
        Ok(None) => reached = LARGEST_DEGREE,
        Err(_) => {}
    }
    let are_constant = first.a.iter().chain(&second.a).all(Poly::is_constant);
    let found = if first.ring().is_finite_field() {
        progress("counting the points");
        by_orders([first, second], notes)?
    } else if first.ring().is_integers() && are_constant {
        over_rationals([first, second], notes)?
    } else {
        None
    };
    Ok(found.unwrap_or(Found::Undecided(reached)))
}

/// Whether a curve might be isogenous to a twist of it. This spares the search in most cases.
pub(super) fn may_be_isogenous_to_twist(model: &Weierstrass) -> bool {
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
        // The two have 2q + 2 points together, so each must have q + 1.
        Some(size) => kills_some_points(model, &(size + 1u8)),
        None => true,
    }
}

fn by_orders([first, second]: [&Weierstrass; 2], notes: &mut Vec<Prose>) -> Outcome<Option<Found>> {
    let Some(own) = order_over_finite_field(first, notes)? else {
        return Ok(None);
    };
    // A few points mostly tell, which saves the second count.
    if !kills_some_points(second, &own) {
        return Ok(Some(Found::None(Proof::Order(own))));
    }
    Ok(order_over_finite_field(second, notes)?.map(|other| {
        if own == other {
            Found::SameOrder(own)
        } else {
            Found::None(Proof::Order(own))
        }
    }))
}

/// Tries the one isogeny of a prime degree above 7, if there is one, and then more reductions.
fn over_rationals(
    [first, second]: [&Weierstrass; 2],
    notes: &mut Vec<Prose>,
) -> Outcome<Option<Found>> {
    if let Some(isogeny) = of_large_degree(first, notes)?
        && !WeierstrassIsomorphism::between(&isogeny.target, second).is_empty()
    {
        return Ok(Some(Found::Isogeny(isogeny)));
    }
    let further = Budget::current()
        .share(shares::REDUCTIONS)
        .run(|| witness_over_rationals(first, second));
    Ok(further
        .ok()
        .flatten()
        .map(|found| Found::None(Proof::Witness(found))))
}

fn of_large_degree(model: &Weierstrass, notes: &mut Vec<Prose>) -> Outcome<Option<Isogeny>> {
    let Some(mut gp) = start_gp(1, notes)? else {
        return Ok(None);
    };
    let coefficients = model.a.each_ref().map(Poly::leading_coefficient);
    let kernel = gp.priced(ISOGENY_CLASS_SECONDS).large_kernel(&coefficients);
    let kernel = unless_overdue(kernel, "The search for an isogeny of large degree", notes)?;
    let Some(kernel) = kernel.filter(|kernel| !kernel.is_empty()) else {
        return Ok(None);
    };
    let ring = model.ring();
    let kernel: Vec<Poly> = kernel.iter().map(|c| ring.integer(c)).collect();
    let isogeny = Isogeny::with_kernel(model, &ring.polynomial(&kernel, 0));
    isogeny
        .map(Some)
        .ok_or(GpFailure::Wrong("that is no kernel of an isogeny"))
}
