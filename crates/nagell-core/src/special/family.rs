//! The members with more torsion in a family with any number of parameters, from those of its slices.
//!
//! With one essential parameter, one slice holds every member whose parameters are not 0, and the members with a
//! parameter 0 form smaller families. With more, only some slices are looked at, so no list is complete.

use std::collections::BTreeMap;
use std::rc::Rc;

use nagell_arithmetic::mazur::MazurGroup;
use nagell_elliptic::{Invariants, Weierstrass, power_class};
use nagell_poly::{Fraction, Poly};

use super::Rest;
use super::climb::Climb;
use super::curves::{Branches, Curves};
use super::sieve;
use super::slice::{Parameter, Slice, Subfamily};
use super::substitution::{Formulas, scale};
use super::weights::Weights;

/// With several essential parameters, at most this many subfamilies are climbed, before the hyperplanes on which
/// a parameter is 0, and two lines.
const CLIMBED_SUBFAMILIES: usize = 3;
/// One of those slices gives at most this many formulas for a group.
const EXAMPLES: usize = 3;
/// The values that the other essential parameters have on such a line.
const FIXED_VALUES: [i64; 6] = [2, 3, 5, 7, 11, 13];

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
            let Some(members) = self.curves.attempt(|_| slice.members(&value)) else {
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

    /// Some members of a family with several essential parameters. They are those on the curves among the `loci`. For
    /// a group that has none there, a few slices are climbed.
    fn on_some_slices(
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
        let is_whole = !is_zero.contains(&true);
        for locus in self
            .loci
            .clone()
            .iter()
            .filter(|_| weights.essential.len() == 2 && is_whole)
        {
            let Some(slice) = self.slice_of_locus(weights, locus) else {
                continue;
            };
            let twist = slice.twist.is_none().then(|| self.u.ring.one().into());
            if let Some(whole) = self
                .curves
                .attempt(|_| slice.shortened(&slice.u.itself(), twist.as_ref()))
                .flatten()
            {
                let formulas = Formulas::new(&slice, Rc::new(whole));
                found
                    .entry(formulas.subfamily.group())
                    .and_modify(|own| own.formulas.push(formulas));
                slices.push(slice);
            }
        }
        slices.truncate(CLIMBED_SUBFAMILIES);
        let hyperplanes = (0..self.parameters.len())
            .filter(|_| is_whole)
            .filter_map(|place| self.on_hyperplane(place));
        let hyperplanes: Vec<Slice> = hyperplanes
            .map(|(own, is_zero)| self.slice(&own, &is_zero, &[self.u.itself()]))
            .collect();
        let lines = [0, 1].map(|moving| {
            let fixed = FIXED_VALUES
                .iter()
                .cycle()
                .map(|&value| Fraction::from(self.u.ring.int(value)));
            let mut essential: Vec<Fraction> = fixed.take(weights.essential.len() - 1).collect();
            essential.insert(moving, self.u.itself());
            self.slice(weights, is_zero, &essential)
        });
        let sought_all = std::mem::replace(&mut self.curves.seeks_all, false);
        for slice in slices.iter().chain(&hyperplanes).chain(&lines) {
            self.add_examples(slice, &mut found);
        }
        self.curves.seeks_all = sought_all;
        found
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
        if let Some(place) = self
            .parameters
            .iter()
            .position(|&index| locus.in_ring(ring) == ring.variable(index))
        {
            let (weights, is_zero) = self
                .on_hyperplane(place)
                .filter(|(own, _)| !own.essential.is_empty())?;
            return Some(self.slice(&weights, &is_zero, &[self.u.itself()]));
        }
        let mut values = vec![Fraction::from(ring.one()); self.parameters.len()];
        for (coordinate, exponents) in weights.essential.iter().enumerate() {
            scale(&mut values, &ring.variable(coordinate).into(), exponents);
        }
        let at: Vec<(usize, Fraction)> = self.parameters.iter().copied().zip(values).collect();
        let whole = Fraction::from(locus.in_ring(ring))
            .substitute(&at)?
            .numerator()
            .clone();
        let Branches::Line(essential) = self
            .curves
            .branches(&(&whole / whole.term_content()).in_ring(self.curves.ring()))
        else {
            return None;
        };
        Some(self.slice(
            weights,
            &is_zero,
            &essential.map(|own| self.u.of_coordinate(&own)),
        ))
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
