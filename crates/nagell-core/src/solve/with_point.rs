//! The verdict on a curve over ℚ that has a point, from the group of its model and from the conditions.

use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::{Component, component_of};
use nagell_poly::{Budget, Fraction, shares};

use super::admitted::Admitted;
use super::mordell_weil::MordellWeil;
use super::preview::Preview;
use super::region::Region;
use super::walk::Walk;
use super::{HowMany, Solutions, integers};
use crate::geometry::conditions::Condition;
use crate::prose::{Flag, Prose};

/// The verdict on a curve with a point, as it is reached.
pub(super) struct Verdict<'a> {
    pub known: &'a MordellWeil<'a>,
    pub admitted: Admitted<'a>,
    pub all: &'a mut Solutions,
    /// Whether the listed solutions are all, provided that the bound on the rank holds.
    pub rests_on_rank: bool,
}

impl Verdict<'_> {
    /// Lists the solutions and gives the reasons, given the points of the model that a search has found.
    pub fn reach(&mut self, searched: &[CurvePoint<Fraction>]) {
        let (known, wanted) = (self.known, self.admitted.wanted);
        for point in known.torsion.points.iter().chain(searched) {
            self.admitted.offer_image(point);
        }
        self.all.points = self.admitted.smallest(usize::MAX);
        if known.upper == Some(0) {
            self.rests_on_rank = true;
            let reason = match known.torsion.points.len() {
                1 => "The rank is 0, and the model has no rational point but O.".into(),
                n => format!(
                    "The rank is 0, so every solution comes from one of the {n} points of finite order on the model."
                ),
            };
            return self.because(reason);
        }
        let has_region = self.admitted.filter.needs_order || self.admitted.excludes_whole_curve();
        let is_dense = if has_region {
            self.region()
        } else {
            Some(true)
        };
        if self.rests_on_rank || self.all.is_complete {
            return;
        } else if known.lattice.rank() == 0 {
            return self.because(
                "No point of infinite order was found, and it is not proved that there is none.",
            );
        }
        let walk = Walk::new(known, &self.admitted);
        if wanted.integers && self.admitted.answer.curve().is_affine {
            return self.integers(&walk);
        }
        let preview = has_region.then(|| Preview::new(&self.admitted, &walk));
        let promising = |admitted: &Admitted, vector: &[i64], height: f64| match &preview {
            Some(preview) => preview.promising(admitted, vector, height),
            None => (0..walk.starts.len()).collect(),
        };
        let height = walk.smallest(&mut self.admitted, promising).ceil();
        self.all.points = self.admitted.smallest(wanted.count);
        if let Some(reason) = self.why_infinite(has_region, is_dense) {
            self.all.verdict = HowMany::Infinite;
            self.because(reason);
        } else if is_dense.is_none() {
            self.because(format!("Finding {} was too much work.", self.region_name()));
        }
        let bound = format!(
            "The solutions are the smallest from the combinations of the generators up to canonical height {height}."
        );
        self.all.assumes.push(bound.into());
        if self.all.points.len() < wanted.count {
            let digits = (height / std::f64::consts::LN_10).round();
            self.all.advice.push(prose![
                format!("Further solutions are out of reach: their abscissas on the model have more than about {digits} digits. "),
                "The height and the time grow with the ",
                Flag::Effort,
                "."
            ]);
        }
    }

    fn because(&mut self, reason: impl Into<Prose>) {
        self.all.reasons.push(reason.into());
    }

    /// Whether the only condition is that every coordinate be positive.
    fn is_just_positive(&self) -> bool {
        let stated = &self.admitted.answer.problem.conditions;
        let variables = 0..self.admitted.answer.curve().variables();
        let says_positive =
            |own: &Condition| variables.clone().any(|index| own.says_positive(index));
        self.admitted.wanted.positive
            && stated.roots.is_empty()
            && stated.given.iter().all(says_positive)
    }

    fn region_name(&self) -> &'static str {
        if self.is_just_positive() {
            "the positive part of the real curve"
        } else {
            "the part of the real curve that meets the conditions"
        }
    }

    /// Why there are infinitely many solutions, if that is proved. There is a point of infinite order.
    fn why_infinite(&self, has_region: bool, is_dense: Option<bool>) -> Option<String> {
        let dense = "The model has a point of infinite order, so the rational points are dense in each real component \
                     that holds one.";
        if !has_region {
            Some("The model has a point of infinite order.".into())
        } else if is_dense == Some(true) {
            Some(format!(
                "{dense} Such a component holds an arc of {}.",
                self.region_name()
            ))
        } else if self.admitted.has_inner_point {
            Some(format!(
                "{dense} One solution lies inside an arc of {}.",
                self.region_name()
            ))
        } else {
            None
        }
    }

    /// Says whether the conditions hold along an arc of a real component that has a rational point, unless that is too
    /// much work. If no rational point can lie on such an arc, the few solutions are listed.
    fn region(&mut self) -> Option<bool> {
        let (known, answer, name) = (self.known, self.admitted.answer, self.region_name());
        let Region { components, cuts } = Budget::current()
            .share(shares::SIGNS)
            .run(|| Region::new(answer, &self.admitted.filter))
            .ok()?;
        for cut in &cuts {
            self.admitted.offer_image(cut);
        }
        self.all.points = self.admitted.smallest(usize::MAX);
        let mut points = known.lattice.basis.iter().chain(&known.torsion.points);
        let has_egg_point = points.any(|point| component_of(known.model, point) == Component::Egg);
        if components.is_empty() {
            self.all.conclude(true);
            self.because(if self.is_just_positive() {
                "No branch of the real curve has all its coordinates positive."
            } else {
                "No arc of the real curve meets the conditions, so only the finitely many ends of arcs had to be tried."
            });
        } else if has_egg_point || components.contains(&Component::Neutral) {
            return Some(true);
        } else if known.is_full() {
            self.rests_on_rank = true;
            self.because(format!(
                "The rank is {}, but every arc of {name} lies on the bounded real component of the model. Neither a \
                 generator nor a point of finite order lies there, so no rational point does.",
                known.lattice.rank()
            ));
        } else {
            self.because(format!(
                "Every arc of {name} lies on the bounded real component of the model, where no rational point is known."
            ));
        }
        Some(false)
    }

    fn integers(&mut self, walk: &Walk) {
        let integers::Reach { height, digits } = integers::search(walk, &mut self.admitted);
        self.all.points = self.admitted.smallest(usize::MAX);
        self.all.searched_digits = Some(digits);
        let size = match digits {
            0 => String::new(),
            _ => format!(
                ", and so every one of those whose coordinates have at most {digits} digits"
            ),
        };
        self.all.assumes.push(
            format!(
                "The list holds every integer solution from a combination of the generators up to canonical height {:.0}{size}. \
                 It is not proved that there is no larger one.",
                height.floor()
            )
            .into(),
        );
        if !self.known.is_full() {
            self.all.assumes.push(
                "The rank may be larger, and further generators may bring further solutions."
                    .into(),
            );
        }
        if digits < self.admitted.wanted.digits {
            self.all.advice.push(prose![
                "At this rank, going as far as ",
                Flag::Digits.with(self.admitted.wanted.digits),
                " takes too many combinations. Their number and the time grow with the ",
                Flag::Effort,
                "."
            ]);
        }
    }
}
