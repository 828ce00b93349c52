//! The proof of what `solve` wrote.
//!
//! `listed` proves each solution, and `group` proves the generators and the torsion. `steps` then checks each step of the
//! evidence against those, and `conclusions` compares the verdict and the other keys with what the steps give. A result
//! of a release up to 0.3 has no evidence, so `earlier` solves its problem again.

mod conclusions;
mod earlier;
mod group;
mod integers;
mod listed;
mod steps;

use super::derivation::derive_again;
use super::{Flaw, Report, Unchecked};
use crate::derive::Derivation;
use crate::geometry::{Point, Problem};
use crate::saved::{Saved, SavedSolutions};
use crate::solve::{GroundField, require_meaning};
use group::Group;

/// A saved result whose curve, solutions and generators have been proved.
struct Established<'a> {
    stated: &'a SavedSolutions,
    /// The curve with the saved conditions, derived again onto the saved model.
    derivation: &'a Derivation,
    field: &'a GroundField,
    /// The listed solutions, in their standard homogeneous coordinates.
    listed: Vec<Point>,
    group: Group,
}

pub(super) fn verify(
    report: &mut Report,
    saved: &Saved,
    stated: &SavedSolutions,
    progress: &dyn Fn(&str),
) {
    let problem = Problem {
        conditions: stated.conditions.clone(),
        denominators: [&saved.problem.denominators[..], &stated.nonzero].concat(),
        ..saved.problem.clone()
    };
    let Some(derivation) = derive_again(report, &problem, saved) else {
        return;
    };
    if require_meaning(&derivation, stated.wanted).is_err() {
        return report.refute("asked", Flaw::MeaninglessConditions);
    }
    let field = GroundField::of(&derivation, stated.wanted.over).ok();
    let Some(field) = field.filter(|field| field.base() == stated.wanted.over) else {
        return report.refute("asked.over", Flaw::NoBase);
    };
    let listed = listed::verify(report, &derivation, stated);
    progress("generators");
    let group = Group::verify(report, &derivation, &field, stated);
    let Some(group) = group.filter(|_| report.wrong.is_empty()) else {
        return;
    };
    let established = Established {
        stated,
        derivation: &derivation,
        field: &field,
        listed,
        group,
    };
    progress("verdict");
    match &stated.evidence {
        Some(evidence) => conclusions::verify(report, &established, evidence),
        None => earlier::verify(report, &established),
    }
    if !stated.is_complete {
        report.skip("solutions", Unchecked::Smallest);
    }
    if stated
        .limits
        .as_ref()
        .is_some_and(|limits| !limits.is_empty())
    {
        report.skip("limits", Unchecked::Searches);
    }
}
