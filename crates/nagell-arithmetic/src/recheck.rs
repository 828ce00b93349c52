//! Testing one step of a saved proof again. Each test uses the step's own numbers, so it repeats no search.

use nagell_elliptic::family::ShortModel;
use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::{fibres_at, first_unsaturated_prime};
use nagell_elliptic::{Torsion, Weierstrass};
use nagell_pari::{Gp, GpFailure};
use nagell_poly::{BigInt, Fraction, prepaid};
use num_traits::Signed;

use crate::evidence::{Evidence, Integer, Step};
use crate::family::{bound_of_member, is_small_member, run_stage};
use crate::finite;
use crate::gp::{are_all_primes_of, coefficients, start_gp};
use crate::prices::{self, Coverings};
use crate::quadratic::Twists;
use crate::rational::{DescentBound, MinimalModel, index_bound, l_series, triples};
use crate::saturated::SaturatedBasis;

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

/// Has gp test that a curve with these coefficients is isogenous to a curve with a point of order 2, and bound its rank again.
pub fn isogenous_descent(curve: &DescentInput, other: &[BigInt], bound: usize) -> Check {
    let is_isogenous = with_gp(|gp| {
        gp.priced(0.0)
            .choose(&coefficients(curve.model), curve.primes)?;
        let class = gp.priced(prices::ISOGENY_CLASS_SECONDS).isogeny_class()?;
        Ok(Check::of(
            curve.torsion.has_point_of_order_two() && class.iter().any(|own| own == other),
        ))
    });
    if is_isogenous != Check::Confirmed {
        return is_isogenous;
    }
    let model = Weierstrass {
        a: std::array::from_fn(|index| curve.model.ring().integer(&other[index])),
    };
    let torsion = Torsion::over_rationals(&model);
    two_descent(
        &DescentInput {
            model: &model,
            torsion: &torsion,
            primes: curve.primes,
            points: &[],
        },
        bound,
        true,
    )
}

/// Sums the L-series of a curve over ℚ again, given all primes of its discriminant.
pub fn analytic_rank(model: &Weierstrass, primes: &[BigInt], rank: usize) -> Check {
    let minimal = MinimalModel::new(model, primes);
    if l_series::price(&minimal).effort > EFFORT.into() {
        return Check::OutOfReach;
    }
    Check::of(l_series::analytic_rank(&minimal) == Some(rank))
}

/// Bounds the index of one generator or more again, given all primes of the discriminant, and tests each prime up to the
/// saved bound.
pub fn saturated_everywhere(basis: &SaturatedBasis, primes: &[BigInt], index: u64) -> Check {
    let (model, points) = (basis.model(), basis.points());
    if points.is_empty()
        || index_bound(&MinimalModel::new(model, primes), model, points) != Some(index)
    {
        return Check::Refuted;
    }
    if prices::saturation_up_to(index, points.len(), true).effort > EFFORT.into() {
        return Check::OutOfReach;
    }
    Check::of(
        prepaid(|| first_unsaturated_prime(model, basis.torsion(), points, 2..=index)).is_none(),
    )
}

/// Tests that a model over a quadratic field is the saved curve over ℚ, and bounds the ranks of that curve and of its twist
/// again. The saved generators start the searches.
pub fn quadratic_twist(
    model: &Weierstrass,
    generators: &[CurvePoint<Fraction>],
    saved: &Step,
) -> Check {
    let Step::QuadraticTwist {
        d,
        curve,
        ranks,
        certified,
    } = saved
    else {
        return Check::Refuted;
    };
    let a = Integer::values(curve).try_into().ok();
    let Some(twists) = a
        .and_then(|a| Twists::with_curve(model, &a))
        .filter(|own| *own.d() == d.0)
    else {
        return Check::Refuted;
    };
    // A search at a high effort is slow where the rank stays open, so the least effort is tried first.
    for effort in [1, EFFORT] {
        let group = twists.group(generators, effort, *certified, &|_| ());
        let Ok(Some(Step::QuadraticTwist {
            ranks: own,
            certified: is_certified,
            ..
        })) = group.map(|own| own.step)
        else {
            continue;
        };
        let pairs = || own.iter().zip(ranks);
        if pairs().any(|([lower, upper], [least, most])| lower > most || upper < least) {
            return Check::Refuted;
        } else if pairs().all(|([lower, upper], [least, most])| lower >= least && upper <= most) {
            return if *certified && !is_certified {
                Check::ConfirmedUnderGrh
            } else {
                Check::Confirmed
            };
        }
    }
    if has_gp() {
        Check::OutOfReach
    } else {
        Check::NeedsGp
    }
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
