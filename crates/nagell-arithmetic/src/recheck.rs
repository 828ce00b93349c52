//! Testing one step of a saved proof again. Each test uses the step's own numbers, so it repeats no search.

use nagell_elliptic::family::ShortModel;
use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::fibres_at;
use nagell_elliptic::{Torsion, Weierstrass};
use nagell_pari::{Gp, GpFailure};
use nagell_poly::{BigInt, Fraction};
use num_traits::Signed;

use crate::evidence::Evidence;
use crate::family::{bound_of_member, is_small_member, run_stage};
use crate::finite;
use crate::gp::{are_all_primes_of, coefficients, start_gp};
use crate::prices::{self, Coverings};
use crate::rational::{DescentBound, triples};

/// A saved result may have been found with any effort. A step that needs more than this is left unchecked.
pub const EFFORT: u32 = 10;

/// How a step of a saved proof has fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// The step holds.
    Confirmed,
    /// The step holds under the generalised Riemann hypothesis, and could not be freed from it again.
    ConfirmedUnderGrh,
    /// The method that the step names does not give what the step says.
    Refuted,
    /// The step cannot be tested without gp, and there is no usable gp.
    NeedsGp,
    /// Testing the step is too much work, or gp has failed at it.
    OutOfReach,
    /// The step rests on another step, which is missing or is not confirmed.
    Unsupported,
}

impl Check {
    /// `Confirmed` if a step holds, and else `Refuted`.
    pub fn of(is_true: bool) -> Self {
        if is_true {
            Check::Confirmed
        } else {
            Check::Refuted
        }
    }
}

/// Whether there is a usable gp.
pub fn has_gp() -> bool {
    Gp::start().is_ok()
}

/// Runs a test that needs gp.
fn with_gp(test: impl FnOnce(&mut Gp) -> Result<Check, GpFailure>) -> Check {
    match start_gp(EFFORT, &mut Vec::new()) {
        Ok(Some(mut gp)) => test(&mut gp).unwrap_or(Check::OutOfReach),
        _ => Check::NeedsGp,
    }
}

/// Tests that some numbers are all primes of the discriminant of a model over ℤ.
pub fn factorisation(model: &Weierstrass, primes: &[BigInt]) -> Check {
    Check::of(are_all_primes_of(
        primes,
        &model.discriminant().leading_coefficient().abs(),
    ))
}

/// A curve over ℚ, with what helps a descent on it.
pub struct DescentInput<'a> {
    /// The model.
    pub model: &'a Weierstrass,
    /// The torsion group of the model.
    pub torsion: &'a Torsion,
    /// All primes of the discriminant.
    pub primes: &'a [BigInt],
    /// Some points of infinite order, which spare gp its search for them.
    pub points: &'a [CurvePoint<Fraction>],
}

/// Has gp bound the rank again, and prove the class group again if the bound is said to be `certified`.
pub fn two_descent(curve: &DescentInput, bound: usize, certified: bool) -> Check {
    with_gp(|gp| {
        let field = gp
            .priced(0.0)
            .choose(&coefficients(curve.model), curve.primes)?;
        let class_group = prices::CLASS_GROUP.price(&field);
        if class_group.effort > EFFORT.into() {
            return Ok(Check::OutOfReach);
        }
        let coverings = Coverings::new(&fibres_at(curve.model, curve.primes), curve.torsion);
        // The Selmer group alone is far quicker on such a curve, and is often all that gave the saved bound.
        let is_selmer_enough =
            coverings.are_many() && gp.priced(class_group.seconds).selmer()?.upper <= bound;
        if !is_selmer_enough {
            if coverings.descent().effort > EFFORT.into() {
                return Ok(Check::OutOfReach);
            }
            let seconds = class_group.seconds + Coverings::allowance(EFFORT);
            if gp
                .priced(seconds)
                .descend(&triples(curve.model, curve.points))?
                .upper
                > bound
            {
                return Ok(Check::Refuted);
            }
        }
        let mut own = DescentBound::new(bound, &field);
        if certified {
            own.certify(gp, &prices::CERTIFYING_VERDICT, EFFORT, &mut Vec::new())?;
        }
        Ok(if certified && !own.is_certified {
            Check::ConfirmedUnderGrh
        } else {
            Check::Confirmed
        })
    })
}

/// Computes the L-function of a surface over `ℤ[parameters]` modulo p again, given that it has `known` independent sections.
pub fn l_function(short: &ShortModel, known: usize, bound: usize, p: u64) -> Check {
    match run_stage(EFFORT, || short.is_l_bound(known, bound, p, EFFORT)).flatten() {
        Some(is_bound) => Check::of(is_bound),
        None => Check::OutOfReach,
    }
}

/// Tests that the sections of a surface over `ℤ[parameters]` inject into the member with this value of the base and these
/// coefficients, and has gp bound the rank of that member again.
pub fn specialisation(
    short: &ShortModel,
    torsion: &Torsion,
    value: i64,
    member: &[BigInt],
    bound: usize,
) -> Check {
    // The criterion for injectivity needs a point of order 2.
    if !torsion.has_point_of_order_two() {
        return Check::Refuted;
    }
    match short.injective_members().find(|(own, _)| *own == value) {
        Some((_, own)) if coefficients(&own) != member => Check::Refuted,
        Some((_, own)) if !is_small_member(&own) => Check::OutOfReach,
        Some((_, own)) => with_gp(|gp| Ok(Check::of(bound_of_member(gp, &own, EFFORT)? <= bound))),
        None => Check::Refuted,
    }
}

/// The number of points and the group over a finite field, computed again as far as that can be done.
pub fn finite_group(model: &Weierstrass) -> Evidence {
    finite::group(model, EFFORT, &mut Vec::new()).unwrap_or_default()
}
