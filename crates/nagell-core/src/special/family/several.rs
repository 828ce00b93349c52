//! Some members with more torsion in a family with several essential parameters.
//!
//! Where a section has finite order, the torsion is larger. With two essential parameters those members form curves,
//! and each of genus 0 is a slice. Other slices only give examples, which show that a group has infinitely many members.

use std::rc::Rc;

use nagell_arithmetic::mazur::MazurGroup;
use nagell_poly::{Fraction, Poly};

use super::{ByGroup, Family, Found};
use crate::special::Rest;
use crate::special::curves::{Branches, Curves};
use crate::special::slice::Slice;
use crate::special::substitution::{Formulas, scale};
use crate::special::weights::Weights;

/// With several essential parameters, at most this many subfamilies are climbed, before the hyperplanes on which
/// a parameter is 0, and two lines.
const CLIMBED_SUBFAMILIES: usize = 3;
/// One of those slices gives at most this many formulas for a group.
const EXAMPLES: usize = 3;
/// The values that the other essential parameters have on such a line.
const FIXED_VALUES: [i64; 6] = [2, 3, 5, 7, 11, 13];

impl Family<'_> {
    /// Some members of a family with several essential parameters. They are those on the curves among the `loci`. For
    /// a group that has none there, a few slices are climbed.
    pub(super) fn on_some_slices(
        &mut self,
        weights: &Weights,
        is_zero: &[bool],
        groups: &[MazurGroup],
    ) -> ByGroup {
        let impossible = self.impossible_for_constant_j();
        let start = |group: &MazurGroup| Found {
            rest: if impossible.contains(group) {
                Rest::Nothing
            } else {
                Rest::Unknown
            },
            ..Found::default()
        };
        let mut found: ByGroup = groups.iter().map(|group| (*group, start(group))).collect();
        let mut slices: Vec<Slice> = Vec::new();
        let is_whole_family = !is_zero.contains(&true);
        if is_whole_family {
            if weights.essential.len() == 2 {
                slices = self.add_loci(weights, &mut found);
                slices.truncate(CLIMBED_SUBFAMILIES);
            }
            for place in 0..self.parameters.len() {
                if let Some((own, is_zero)) = self.on_hyperplane(place) {
                    slices.push(self.slice(&own, &is_zero, &[self.u.itself()]));
                }
            }
        }
        slices.extend([0, 1].map(|moving| self.line(weights, is_zero, moving)));
        let sought_all = std::mem::replace(&mut self.curves.seeks_all, false);
        for slice in &slices {
            self.add_examples(slice, &mut found);
        }
        self.curves.seeks_all = sought_all;
        found
    }

    /// Adds a substitution for each of the `loci` that has a parametrisation, and returns the slices of those loci.
    fn add_loci(&mut self, weights: &Weights, found: &mut ByGroup) -> Vec<Slice> {
        let mut slices = Vec::new();
        for locus in self.loci.clone() {
            let Some(slice) = self.slice_of_locus(weights, &locus) else {
                continue;
            };
            let twist = slice.twist.is_none().then(|| self.u.ring.one().into());
            let shorten = |_: &mut Curves| slice.shortened(&slice.u.itself(), twist.as_ref());
            let Some(whole) = self.curves.attempt(shorten).flatten() else {
                continue;
            };
            let formulas = Formulas::new(&slice, Rc::new(whole));
            if let Some(own) = found.get_mut(&formulas.subfamily.group()) {
                own.formulas.push(formulas);
            }
            slices.push(slice);
        }
        slices
    }

    /// The slice on which one essential parameter is u, and the others have fixed values.
    fn line(&self, weights: &Weights, is_zero: &[bool], moving: usize) -> Slice {
        let fixed = FIXED_VALUES
            .iter()
            .cycle()
            .take(weights.essential.len() - 1);
        let mut essential: Vec<Fraction> = fixed.map(|&n| self.u.ring.int(n).into()).collect();
        essential.insert(moving, self.u.itself());
        self.slice(weights, is_zero, &essential)
    }

    /// Climbs a slice for the groups that are not yet known to have infinitely many members.
    fn add_examples(&mut self, slice: &Slice, found: &mut ByGroup) {
        let is_missing = |(_, own): &(&MazurGroup, &Found)| {
            own.rest == Rest::Unknown && own.formulas.iter().all(Formulas::is_member)
        };
        let missing: Vec<MazurGroup> = found
            .iter()
            .filter(is_missing)
            .map(|(group, _)| *group)
            .collect();
        if missing.is_empty() {
            return;
        }
        for (group, more) in self.on_slice(slice, &missing) {
            let own = found.entry(group).or_default();
            let new = more
                .formulas
                .into_iter()
                .filter(|new| own.formulas.iter().all(|known| known.values != new.values));
            own.formulas.extend(new.take(EXAMPLES).collect::<Vec<_>>());
            // The curve of positive rank is worth naming only if nothing else shows that the members are infinitely many.
            if own.formulas.iter().all(Formulas::is_member) {
                own.rest = own.rest.max(more.rest);
            }
        }
    }

    /// The slice that parametrises the zeros of an irreducible polynomial in two essential parameters, if there is one.
    fn slice_of_locus(&mut self, weights: &Weights, locus: &Poly) -> Option<Slice> {
        let (ring, is_zero) = (self.u.ring, vec![false; self.parameters.len()]);
        let locus = locus.in_ring(ring);
        let is_locus = |&index: &usize| locus == ring.variable(index);
        if let Some(place) = self.parameters.iter().position(is_locus) {
            let (weights, is_zero) = self.on_hyperplane(place)?;
            if weights.essential.is_empty() {
                return None;
            }
            return Some(self.slice(&weights, &is_zero, &[self.u.itself()]));
        }
        let mut values = vec![Fraction::from(ring.one()); self.parameters.len()];
        for (coordinate, exponents) in weights.essential.iter().enumerate() {
            scale(&mut values, &ring.variable(coordinate).into(), exponents);
        }
        let at: Vec<(usize, Fraction)> = self.parameters.iter().copied().zip(values).collect();
        let in_essential = Fraction::from(locus).substitute(&at)?;
        let numerator = in_essential.numerator();
        let curve = (numerator / numerator.term_content()).in_ring(self.curves.ring());
        let Branches::Line(parametrisation) = self.curves.branches(&curve) else {
            return None;
        };
        let essential = parametrisation.map(|own| self.u.of_coordinate(&own));
        Some(self.slice(weights, &is_zero, &essential))
    }

    /// The groups that no curve with the family's j-invariant has, if that is constant.
    fn impossible_for_constant_j(&mut self) -> Vec<MazurGroup> {
        let ([c4, c6], u) = (&self.invariants, self.u.itself());
        let (zero, ratio) = (
            Fraction::from(self.u.ring.zero()),
            Fraction::new(&c4.pow(3), &c6.pow(2)),
        );
        let all_twists = match ratio {
            None => [u.clone(), zero],
            Some(ratio) if ratio.is_zero() => [zero, u.clone()],
            Some(ratio) if ratio.is_constant() => [&ratio * &u.pow(2), &ratio * &u.pow(3)],
            Some(_) => return Vec::new(),
        };
        let slice = Slice {
            u: self.u,
            values: vec![u],
            invariants: all_twists,
            twist: None,
            scalings: Vec::new(),
        };
        let found = self.on_slice(&slice, &self.groups.clone()).into_iter();
        found
            .filter(|(_, own)| own.rest == Rest::Nothing && own.formulas.is_empty())
            .map(|(group, _)| group)
            .collect()
    }

    /// The weights of the family in which one parameter is 0, if it is smooth and has one essential parameter at most.
    fn on_hyperplane(&self, place: usize) -> Option<(Weights, Vec<bool>)> {
        let is_zero: Vec<bool> = (0..self.parameters.len())
            .map(|other| other == place)
            .collect();
        let weights = Weights::new(
            &self.invariants_where(&is_zero)?,
            &self.parameters,
            &is_zero,
        );
        (weights.essential.len() <= 1).then_some((weights, is_zero))
    }
}
