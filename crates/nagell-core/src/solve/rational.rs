//! The verdict on a curve over ℚ.

use nagell_elliptic::group::homogeneous;
use nagell_poly::Fraction;

use super::admitted::Admitted;
use super::by_covering::{Covered, decide};
use super::mordell_weil::MordellWeil;
use super::prices::CERTIFYING_VERDICT;
use super::with_point::Verdict;
use super::{HowMany, Progress, Regulator, Solutions, Wanted, start_gp};
use crate::derive::{Derivation, Failure};
use crate::prose::Flag;
use crate::solubility::Completion;

/// A search to this height costs nothing, and checks what gp says.
const QUICK_HEIGHT: u64 = 30;

pub(super) fn solve(
    mut answer: Derivation,
    wanted: Wanted,
    progress: Progress,
) -> Result<(Derivation, Solutions), Failure> {
    let (model, mut all) = (answer.model.equation.clone(), Solutions::default());
    let mut gp = start_gp(wanted.effort, &mut all.advice)?;
    let advice_on_gp = all.advice.len();
    let mut known = MordellWeil::new(&model, wanted.effort);
    let mut searched = answer.searched(false, QUICK_HEIGHT.min(wanted.height));
    known.join(&searched)?;
    known.descend(gp.as_mut(), progress)?;
    if !known.is_full() && answer.isomorphism().is_some() {
        progress("the search for points");
        searched = answer.searched(true, wanted.height);
        known.join(&searched)?;
    }
    progress("the saturation");
    known.finish(gp.as_mut())?;
    if let Some(gp) = gp.as_mut().filter(|_| wanted.proves_rank) {
        known.certify(gp, &CERTIFYING_VERDICT)?;
    }
    let mut rests_on_rank = false;

    if answer.isomorphism().is_none() {
        progress("the covering");
        match without_point(&answer, &known, wanted, &mut all) {
            Unpointed::Point(point) => answer = answer.with_point(point)?,
            Unpointed::NoClassLifts => rests_on_rank = true,
            Unpointed::Other => {}
        }
    }
    if answer.isomorphism().is_some() {
        progress("the solutions");
        let mut verdict = Verdict {
            known: &known,
            admitted: Admitted::with_strays(&answer, wanted),
            all: &mut all,
            rests_on_rank: false,
        };
        verdict.reach(&searched);
        rests_on_rank = verdict.rests_on_rank;
    }
    if rests_on_rank {
        if let Some(gp) = &mut gp {
            progress("the proof of the class group");
            known.certify(gp, &CERTIFYING_VERDICT)?;
        }
        all.conclude(!known.is_conditional);
    }
    // What is said of the group comes before what is said of the search.
    let (assumes, advice) = (
        std::mem::take(&mut all.assumes),
        all.advice.split_off(advice_on_gp),
    );
    describe(&known, &mut all);
    all.assumes.extend(assumes);
    all.advice.extend(advice);
    // Siegel's theorem needs no rank.
    if wanted.integers && answer.curve().is_affine && all.verdict == HowMany::Unknown {
        all.verdict = HowMany::Finite;
        all.reasons.insert(
            0,
            "Siegel's theorem shows that they are finitely many.".into(),
        );
    }
    Ok((answer, all))
}

/// Records the group, with its hypotheses.
pub(super) fn describe(known: &MordellWeil, all: &mut Solutions) {
    let (ring, lattice) = (known.model.ring(), &known.lattice);
    all.upper_rank = known.upper;
    all.torsion = Some(known.torsion.orders().into_iter().map(Into::into).collect());
    all.generators = lattice
        .basis
        .iter()
        .map(|point| homogeneous(ring, point))
        .collect();
    all.regulator = Some(Regulator::Real(lattice.regulator()));
    (all.conductor, all.label) = (known.conductor.clone(), known.label.clone());
    all.needs_riemann = known.is_conditional;
    if known.is_conditional {
        all.assumes.push(
            "The upper bound on the rank assumes the generalised Riemann hypothesis, for the class group of a cubic field.".into(),
        );
    }
    all.rest_on_primes(&known.primes);
    if lattice.rank() > 0 {
        let bound = known.saturation;
        all.assumes.push(format!("The generators are saturated at the primes below {bound}; a larger prime may divide their index.").into());
    }
    all.advice.extend(known.advice.iter().cloned());
    if let Some(upper) = known.upper.filter(|_| !known.is_full()) {
        all.advice.push(prose![
            format!("The rank is undecided: the descent allows {upper}, and the points that were found show {}. ", lattice.rank()),
            "Twice the ",
            Flag::Effort,
            " searches further, in about eight times as long; it cannot help if the gap is due to the Tate–Shafarevich group."
        ]);
    }
}

/// What came of a curve with no known point.
enum Unpointed {
    /// The covering has brought this point to light.
    Point(Vec<Fraction>),
    /// There is no point, if the bound on the rank holds.
    NoClassLifts,
    /// There is an obstruction, or nothing was decided.
    Other,
}

/// Gives the reasons for the verdict on a curve with no known point.
fn without_point(
    answer: &Derivation,
    known: &MordellWeil,
    wanted: Wanted,
    all: &mut Solutions,
) -> Unpointed {
    let obstructions = answer.unpointed().and_then(|own| own.obstructions.as_ref());
    let place = obstructions.and_then(|obstructions| obstructions.places.first());
    let covered = if place.is_some() {
        Covered::Undecided
    } else {
        decide(answer, &known.lattice.basis, &known.torsion, wanted.effort)
    };
    if let Covered::Point(point) = covered {
        return Unpointed::Point(point);
    }
    all.points = Admitted::with_strays(answer, wanted).smallest(usize::MAX);
    let subject = if answer.branchless_points().is_empty() {
        "The curve"
    } else {
        "Apart from singular or isolated points, the curve"
    };
    let is_local = obstructions.is_some_and(|obstructions| obstructions.unsettled.is_none());
    let mut outcome = Unpointed::Other;
    let reason = match (place, covered) {
        (Some(place), _) => {
            all.conclude(true);
            match place {
                Completion::Real => format!("{subject} has no real point."),
                Completion::PAdic(p) => {
                    all.rest_on_primes(Some(p).filter(|p| !known.primes.contains(p)));
                    format!("{subject} has no point over the {p}-adic numbers.")
                }
            }
        }
        (None, Covered::Nothing(n)) if known.is_full() => {
            outcome = Unpointed::NoClassLifts;
            let although = if is_local { ", although the curve has points everywhere locally" } else { "" };
            format!(
                "{subject} is a {n}-covering of its Jacobian, whose rational points are known modulo {n}. None of \
                 their classes has a rational preimage{although}."
            )
        }
        (None, Covered::Nothing(n)) => {
            format!("No known point of the Jacobian has a rational preimage under the {n}-covering, but there may be others.")
        }
        _ => "No point was found, and the covering of the Jacobian could not be used to decide whether there is one.".into(),
    };
    all.reasons.push(reason.into());
    outcome
}
