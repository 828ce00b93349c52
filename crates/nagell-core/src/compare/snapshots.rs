//! What has changed between two saved derivations.

use nagell_elliptic::Weierstrass;
use nagell_poly::{Fraction, Poly, Space};

use super::field::Inclusion;
use crate::geometry::homogeneous_chart;
use crate::geometry::{Chart, Curve, same_point};
use crate::saved::Saved;
use crate::transport::Side;

/// The mathematics of a saved derivation, in a space that it shares with another.
pub(super) struct Snapshot<'a> {
    pub saved: &'a Saved,
    inclusion: Inclusion<'a>,
}

impl<'a> Snapshot<'a> {
    pub fn new(saved: &'a Saved, space: &'a Space) -> Self {
        Snapshot {
            saved,
            inclusion: Inclusion {
                from: &saved.problem.space,
                into: space,
            },
        }
    }

    fn scalars(&self, values: &[Fraction]) -> Vec<Fraction> {
        values
            .iter()
            .map(|value| self.inclusion.fraction(value))
            .collect()
    }

    pub fn model(&self) -> Weierstrass {
        Weierstrass::cleared(
            &self
                .saved
                .model
                .fractions()
                .map(|a| self.inclusion.fraction(&a)),
        )
        .0
    }

    fn charts(&self, charts: &[Chart]) -> Vec<Vec<Poly>> {
        charts
            .iter()
            .map(|chart| self.inclusion.forms(chart))
            .collect()
    }

    /// The lists `singular_when` and `maps_fail_when`, in a normal form that ignores order and signs.
    fn loci(&self) -> [Option<Vec<Poly>>; 2] {
        [&self.saved.singular_when, &self.saved.maps_fail_when].map(|list| {
            let mut normal: Vec<Poly> = self
                .inclusion
                .forms(list.as_ref()?)
                .iter()
                .map(Poly::normal)
                .collect();
            normal.sort();
            Some(normal)
        })
    }

    /// The keys in which another snapshot differs mathematically, and not merely in spelling.
    pub fn changes(&self, other: &Snapshot) -> Vec<&'static str> {
        let (own, theirs) = (self.saved, other.saved);
        let is_same_map = |charts: fn(&Saved) -> Vec<Chart>| {
            let (mine, others) = (self.charts(&charts(own)), other.charts(&charts(theirs)));
            let agrees = |(a, b): (&Vec<Poly>, &Vec<Poly>)| {
                a == b || (a.len() == b.len() && same_point(a, b, &vec![1; a.len()]))
            };
            mine.len() == others.len() && mine.iter().zip(&others).all(agrees)
        };
        let equations = |snapshot: &Snapshot| {
            snapshot
                .inclusion
                .forms(&snapshot.saved.problem.equations)
                .iter()
                .map(Poly::normal)
                .collect::<Vec<_>>()
        };
        let point = |snapshot: &Snapshot| {
            snapshot
                .saved
                .problem
                .point
                .as_ref()
                .map(|point| snapshot.scalars(point))
        };
        let same = [
            (
                "input",
                own.problem.variables == theirs.problem.variables
                    && equations(self) == equations(other),
            ),
            (
                "field",
                own.problem.space.generators() == theirs.problem.space.generators(),
            ),
            (
                "point",
                point(self) == point(other) && own.branch == theirs.branch,
            ),
            ("curve", self.model() == other.model()),
            ("forward", is_same_map(|saved| saved.forward.clone())),
            ("inverse", is_same_map(|saved| saved.inverse.clone())),
            (
                "covering",
                is_same_map(|saved| {
                    saved
                        .covering
                        .clone()
                        .map(|(_, charts)| charts)
                        .unwrap_or_default()
                }),
            ),
            ("obstructions", own.obstructions == theirs.obstructions),
            (
                "invariants",
                own.invariants.is_some() == theirs.invariants.is_some()
                    && self.loci() == other.loci(),
            ),
            ("steps", own.steps == theirs.steps),
            ("target", self.target() == other.target()),
        ];
        same.into_iter()
            .filter(|(_, is_same)| !is_same)
            .map(|(key, _)| key)
            .collect()
    }

    fn target(&self) -> Option<(&'static str, Vec<Fraction>)> {
        let target = self.saved.target.as_ref()?;
        Some((
            target.name.name(),
            self.scalars(&[&target.coefficients[..], &target.forward, &target.inverse].concat()),
        ))
    }

    /// The other snapshot's x and y in terms of this snapshot's, by composing their saved maps. Both must be
    /// derivations of `curve`.
    pub fn change_of_model(&self, other: &Snapshot, curve: &Curve) -> Option<Vec<Fraction>> {
        let inverse = Chart::from(self.charts(&self.saved.inverse).into_iter().next()?);
        let forward = homogeneous_chart(curve, other.charts(&other.saved.forward).first()?)?;
        let (from, onto) = (
            Side::of_model(&self.model()),
            Side::of_model(&other.model()).curve,
        );
        Some(from.formulas(&forward.after(&inverse), &onto, true))
            .filter(|formulas| from.seems_to_carry(&onto, formulas, None))
    }
}
