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

impl Found {
    /// Adds what was found where a further parameter is 0, without the formulas that earlier formulas give already.
    fn add_smaller(&mut self, mut smaller: Found) {
        let is_known = |new: &Formulas| self.formulas.iter().any(|own| own.includes_on_axis(new));
        smaller.formulas.retain(|new| !is_known(new));
        self.formulas.extend(smaller.formulas);
        self.rest = self.rest.max(smaller.rest);
    }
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
        if weights.scalings.is_empty() {
            return found;
        }
        // A scaling cannot make a parameter 0, so the slice has missed those members.
        let last_zero = is_zero.iter().rposition(|&own| own);
        for place in last_zero.map_or(0, |last| last + 1)..is_zero.len() {
            let occurs = |invariant: &Poly| invariant.degree(self.parameters[place]) > 0;
            if !invariants.iter().any(occurs) {
                continue;
            }
            let mut more_zeros = is_zero.to_vec();
            more_zeros[place] = true;
            for (group, smaller) in self.where_zero(&more_zeros, groups) {
                found.entry(group).or_default().add_smaller(smaller);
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
        let u = self.u;
        let is_one_member = slice.values.iter().all(|value| u.degree(value) == 0);
        let (mut found, mut candidates) = if is_one_member {
            let candidate = Fraction::from(u.ring.one());
            (without_formulas(groups, Rest::Nothing), vec![candidate])
        } else if let Some(whole) = self.curves.attempt(|_| slice.whole()).flatten() {
            self.climbed(slice, whole, groups)
        } else {
            return without_formulas(groups, Rest::Unknown);
        };
        candidates.sort_by_cached_key(|value| super::height(std::slice::from_ref(value)));
        candidates.dedup();
        if !slice.scalings.is_empty() {
            // The members at which a further parameter is 0 are found separately.
            candidates.retain(|value| !makes_a_parameter_zero(slice, value));
        }
        for value in candidates {
            match super::detail(|| slice.members(&value)) {
                Some(members) => {
                    for member in members {
                        add_member(slice, Rc::new(member), &mut found);
                    }
                }
                None => {
                    for own in found.values_mut() {
                        own.rest = own.rest.max(Rest::Unknown);
                    }
                }
            }
        }
        found
    }

    /// The subfamilies of a slice for some groups, and the values of u whose members remain to be tested one by one.
    fn climbed(
        &mut self,
        slice: &Slice,
        whole: Subfamily,
        groups: &[MazurGroup],
    ) -> (ByGroup, Vec<Fraction>) {
        let (u, seeks_all) = (self.u, self.curves.seeks_all);
        let mut climb = Climb::new(slice, whole, self.curves);
        let mut found = ByGroup::new();
        for &group in groups {
            let locus = climb.locus(group);
            let rest = locus.rest();
            let in_formulas = |subfamily: Rc<Subfamily>| Formulas::new(slice, subfamily);
            let formulas = locus.subfamilies.into_iter().map(in_formulas).collect();
            let is_searched = seeks_all && rest != Rest::Nothing;
            let searched = is_searched.then(|| sieve::search(&mut climb, group, rest));
            found.insert(
                group,
                Found {
                    formulas,
                    rest,
                    searched,
                },
            );
        }
        let mut candidates = climb.candidates;
        for formulas in found.values().flat_map(|own| &own.formulas) {
            candidates.extend(u.at_infinity(&formulas.subfamily.value));
        }
        if self.parameters.len() == 1 {
            candidates.extend(self.hints.iter().filter_map(|hint| hint.in_ring(u.ring)));
        }
        (found, candidates)
    }
}

/// An entry without formulas for each of some groups.
fn without_formulas(groups: &[MazurGroup], rest: Rest) -> ByGroup {
    let empty = Found {
        rest,
        ..Found::default()
    };
    groups.iter().map(|&group| (group, empty.clone())).collect()
}

/// Whether a parameter that is not 0 on the whole slice is 0 at one value of u.
fn makes_a_parameter_zero(slice: &Slice, value: &Fraction) -> bool {
    let vanishes =
        |parameter: &Fraction| slice.u.at(parameter, value).is_some_and(|at| at.is_zero());
    let mut nonzero = slice.values.iter().filter(|parameter| !parameter.is_zero());
    nonzero.any(vanishes)
}

/// Lists a member under each group that its torsion contains, unless a formula for that group gives it already.
fn add_member(slice: &Slice, member: Rc<Subfamily>, found: &mut ByGroup) {
    let gives_member = |known: &Formulas| {
        slice.covers(&known.subfamily, &member) || gives_at_infinity(slice, known, &member)
    };
    for (&group, own) in found {
        if member.group().contains(group) && !own.formulas.iter().any(gives_member) {
            own.formulas.push(Formulas::new(slice, Rc::clone(&member)));
        }
    }
}

/// Whether some formulas in a ratio u/v give a member at v = 0.
fn gives_at_infinity(slice: &Slice, formulas: &Formulas, member: &Subfamily) -> bool {
    let (u, subfamily) = (slice.u, &formulas.subfamily);
    if u.at_infinity(&subfamily.value).as_ref() != Some(&member.value) {
        return false;
    }
    let has_its_twist = match (&subfamily.twist, &member.twist) {
        (None, _) => true,
        (Some(_), None) => false,
        (Some(twist), Some(of_member)) => {
            let product = twist.leading_in(u.index) * of_member;
            let (square_class, _) = power_class(&product.into(), 2);
            square_class.is_one()
        }
    };
    let has_same_zeros = |values: Vec<Fraction>| {
        let mut pairs = values.iter().zip(&slice.values);
        pairs.all(|(own, general)| own.is_zero() == general.is_zero())
    };
    has_its_twist && formulas.at_infinity().is_some_and(has_same_zeros)
}
