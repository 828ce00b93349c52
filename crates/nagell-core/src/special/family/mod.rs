//! The members with more torsion in a family with any number of parameters, from those of its slices.
//!
//! With one essential parameter, one slice holds every member whose parameters are not 0, and the members with a
//! parameter 0 form smaller families. With more, `several` looks at only some slices, so no list is complete.

mod several;

use std::collections::BTreeMap;
use std::rc::Rc;

use nagell_arithmetic::mazur::MazurGroup;
use nagell_elliptic::{Invariants, Weierstrass, power_class};
use nagell_poly::{Fraction, Poly};

use super::Rest;
use super::climb::Climb;
use super::curves::Curves;
use super::sieve;
use super::slice::{Parameter, Slice, Subfamily};
use super::substitution::{Formulas, scale};
use super::weights::Weights;

/// The members that were found for one group.
#[derive(Clone, Default)]
pub(super) struct Found {
    pub formulas: Vec<Formulas>,
    pub rest: Rest,
    pub searched: Option<u64>,
}

type ByGroup = BTreeMap<MazurGroup, Found>;

/// A family, in the ring that also holds the new symbols.
pub(super) struct Family<'a> {
    invariants: [Poly; 2],
    parameters: Vec<usize>,
    u: Parameter,
    /// The groups that are asked for.
    groups: Vec<MazurGroup>,
    curves: &'a mut Curves,
    /// Values of the only parameter that are likely to be special.
    pub hints: Vec<Fraction>,
    /// Polynomials in several parameters on whose zeros the torsion is larger.
    pub loci: Vec<Poly>,
}

impl<'a> Family<'a> {
    pub fn new(
        model: &Weierstrass,
        u: Parameter,
        torsion: MazurGroup,
        curves: &'a mut Curves,
    ) -> Self {
        let Invariants { c4, c6 } = model.invariants().in_ring(u.ring);
        Family {
            invariants: [c4, c6],
            parameters: model.ring().parameters().collect(),
            u,
            groups: torsion.larger().collect(),
            curves,
            hints: Vec::new(),
            loci: Vec::new(),
        }
    }

    /// The weights of the whole family.
    pub fn weights(&self) -> Weights {
        Weights::new(
            &self.invariants,
            &self.parameters,
            &vec![false; self.parameters.len()],
        )
    }

    /// The members for each group that is larger than the family's torsion.
    pub fn larger(&mut self) -> ByGroup {
        self.where_zero(&vec![false; self.parameters.len()], &self.groups.clone())
    }

    /// The invariants where some parameters are 0, unless the family is singular there.
    fn invariants_where(&self, is_zero: &[bool]) -> Option<[Poly; 2]> {
        let zeros = self
            .parameters
            .iter()
            .zip(is_zero)
            .filter(|(_, is_zero)| **is_zero);
        let zeros: Vec<(usize, Poly)> = zeros
            .map(|(&index, _)| (index, self.u.ring.zero()))
            .collect();
        let [c4, c6] = self.invariants.each_ref().map(|own| own.substitute(&zeros));
        let invariants = Invariants { c4, c6 };
        (!invariants.is_singular()).then_some([invariants.c4, invariants.c6])
    }

    /// The members for some groups at which some parameters are 0, and any earlier parameter is not.
    fn where_zero(&mut self, is_zero: &[bool], groups: &[MazurGroup]) -> ByGroup {
        let Some(invariants) = self.invariants_where(is_zero) else {
            return ByGroup::new();
        };
        let weights = Weights::new(&invariants, &self.parameters, is_zero);
        if weights.essential.len() > 1 {
            return self.on_some_slices(&weights, is_zero, groups);
        }
        let slice = self.slice(&weights, is_zero, &[self.u.itself()]);
        let mut found = self.on_slice(&slice, groups);
        // A scaling cannot make a parameter 0, so the slice has missed those members.
        let first = is_zero
            .iter()
            .rposition(|&own| own)
            .map_or(0, |last| last + 1);
        for place in (first..is_zero.len()).filter(|_| !weights.scalings.is_empty()) {
            if invariants
                .iter()
                .any(|own| own.degree(self.parameters[place]) > 0)
            {
                let mut more = is_zero.to_vec();
                more[place] = true;
                for (group, smaller) in self.where_zero(&more, groups) {
                    let own = found.entry(group).or_default();
                    own.rest = own.rest.max(smaller.rest);
                    let is_new = |new: &Formulas| {
                        !own.formulas.iter().any(|known| known.includes_on_axis(new))
                    };
                    own.formulas.extend(
                        smaller
                            .formulas
                            .into_iter()
                            .filter(is_new)
                            .collect::<Vec<_>>(),
                    );
                }
            }
        }
        found
    }

    /// The slice on which the essential parameters are some functions of u.
    fn slice(&self, weights: &Weights, is_zero: &[bool], essential: &[Fraction]) -> Slice {
        let mut values: Vec<Fraction> = is_zero
            .iter()
            .map(|&is_zero| self.u.ring.int((!is_zero).into()).into())
            .collect();
        for (function, exponents) in essential.iter().zip(&weights.essential) {
            scale(&mut values, function, exponents);
        }
        let at: Vec<(usize, Fraction)> = self
            .parameters
            .iter()
            .copied()
            .zip(values.iter().cloned())
            .collect();
        let at_values = |own: &Poly| {
            Fraction::from(own.clone())
                .substitute(&at)
                .expect("it is a polynomial")
        };
        Slice {
            u: self.u,
            invariants: self.invariants.each_ref().map(at_values),
            values,
            twist: weights.twist.clone(),
            scalings: weights.scalings.clone(),
        }
    }

    /// The members of one slice, for some groups.
    fn on_slice(&mut self, slice: &Slice, groups: &[MazurGroup]) -> ByGroup {
        let (u, seeks_all) = (self.u, self.curves.seeks_all);
        let (mut found, mut candidates) = (ByGroup::new(), Vec::new());
        if slice.values.iter().all(|value| u.degree(value) == 0) {
            found.extend(groups.iter().map(|&group| (group, Found::default())));
            candidates.push(u.ring.one().into());
        } else if let Some(whole) = self.curves.attempt(|_| slice.whole()).flatten() {
            let mut climb = Climb::new(slice, whole, self.curves);
            for &group in groups {
                let locus = climb.locus(group);
                let own = Found {
                    formulas: locus
                        .subfamilies
                        .iter()
                        .map(|own| Formulas::new(slice, Rc::clone(own)))
                        .collect(),
                    rest: locus.rest(),
                    searched: (seeks_all && locus.rest() != Rest::Nothing)
                        .then(|| sieve::search(&mut climb, group, locus.rest())),
                };
                found.insert(group, own);
            }
            candidates = climb.candidates;
            let subfamilies = found.values().flat_map(|own| &own.formulas);
            candidates.extend(subfamilies.filter_map(|own| u.at_infinity(&own.subfamily.value)));
            if self.parameters.len() == 1 {
                candidates.extend(self.hints.iter().filter_map(|hint| hint.in_ring(u.ring)));
            }
        } else {
            let unknown = Found {
                rest: Rest::Unknown,
                ..Found::default()
            };
            return groups
                .iter()
                .map(|&group| (group, unknown.clone()))
                .collect();
        }
        candidates.sort_by_cached_key(|value| super::height(std::slice::from_ref(value)));
        candidates.dedup();
        // Where there are scalings, u = 0 makes a parameter 0, and those members are found separately.
        candidates.retain(|value| {
            slice.scalings.is_empty()
                || slice
                    .values
                    .iter()
                    .all(|own| own.is_zero() || u.at(own, value).is_none_or(|at| !at.is_zero()))
        });
        for value in candidates {
            let Some(members) = super::detail(|| slice.members(&value)) else {
                found
                    .values_mut()
                    .for_each(|own| own.rest = own.rest.max(Rest::Unknown));
                continue;
            };
            members
                .into_iter()
                .for_each(|member| add_member(slice, Rc::new(member), &mut found));
        }
        found
    }
}

/// Lists a member under each group that its torsion contains, unless a formula for that group gives it already.
fn add_member(slice: &Slice, member: Rc<Subfamily>, found: &mut ByGroup) {
    let u = slice.u;
    let reaches_at_infinity = |known: &Formulas| {
        let is_defined = |values: Vec<Fraction>| {
            values
                .iter()
                .zip(&slice.values)
                .all(|(own, general)| own.is_zero() == general.is_zero())
        };
        let has_twist = match (&known.subfamily.twist, &member.twist) {
            (Some(twist), Some(own)) => power_class(&(twist.leading_in(u.index) * own).into(), 2)
                .0
                .is_one(),
            (twist, _) => twist.is_none(),
        };
        u.at_infinity(&known.subfamily.value).as_ref() == Some(&member.value)
            && has_twist
            && known.at_infinity().is_some_and(is_defined)
    };
    for (_, own) in found
        .iter_mut()
        .filter(|(group, _)| member.group().contains(**group))
    {
        if !own
            .formulas
            .iter()
            .any(|known| slice.covers(&known.subfamily, &member) || reaches_at_infinity(known))
        {
            own.formulas.push(Formulas::new(slice, Rc::clone(&member)));
        }
    }
}
