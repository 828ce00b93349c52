//! The members of a slice whose torsion contains a given group.
//!
//! The members for a group are found among those for one of its maximal subgroups, by following each chain of equations
//! at the missing prime. A curve of genus 0 gives a subfamily, from which the climb goes on. A curve with finitely many
//! known points gives candidates, whose torsion is computed one by one. Any other curve is left open. If one subgroup
//! leaves curves open, the other subgroups are tried too.

mod follow;

use std::collections::BTreeMap;
use std::rc::Rc;

use nagell_arithmetic::mazur::MazurGroup;
use nagell_poly::{Fraction, Poly};

use super::Rest;
use super::chains::{Chain, chains};
use super::curves::Curves;
use super::slice::{Slice, Subfamily};

/// A curve of genus 1 with infinitely many points, each of which is a member with more torsion.
pub(super) struct EllipticCurve {
    /// The subfamily that the curve covers.
    base: Rc<Subfamily>,
    /// The parameter of that subfamily, as a function of u.
    change: Fraction,
    /// The equation of the curve, in u and the first coordinate.
    equation: Poly,
    /// A group that the torsion of each member contains.
    group: MazurGroup,
}

/// Some members that are not listed.
#[derive(Clone)]
enum Open {
    Finite,
    Unknown,
    Infinite(Rc<EllipticCurve>),
}

/// Some members of a slice. The single members are left out, since the candidates of all groups are kept together.
#[derive(Clone, Default)]
pub(super) struct Locus {
    pub subfamilies: Vec<Rc<Subfamily>>,
    open: Vec<Open>,
}

impl Locus {
    /// What is known of the members that lie in no subfamily, and are no candidates.
    pub fn rest(&self) -> Rest {
        let of = |open: &Open| match open {
            Open::Finite => Rest::Finite,
            Open::Unknown => Rest::Unknown,
            Open::Infinite(_) => Rest::Infinite,
        };
        self.open.iter().map(of).max().unwrap_or(Rest::Nothing)
    }

    /// How much is left unsaid. Of two descriptions of the same members, the one with the lesser value is better.
    fn vagueness(&self) -> (u8, bool) {
        let of_rest = match self.rest() {
            Rest::Nothing => 0,
            Rest::Finite => 1,
            Rest::Infinite => 2,
            Rest::Unknown => 3,
        };
        (of_rest, self.subfamilies.is_empty())
    }
}

/// The state of the search in one slice.
pub(super) struct Climb<'a> {
    pub slice: &'a Slice,
    pub whole: Rc<Subfamily>,
    curves: &'a mut Curves,
    loci: BTreeMap<MazurGroup, Locus>,
    /// Each chain that has been followed, with the subfamily that it starts from and with what it gave.
    pub followed: Vec<(Rc<Subfamily>, Chain, Locus)>,
    /// The values of the slice's parameter whose members are to be tested one by one.
    pub candidates: Vec<Fraction>,
}

impl<'a> Climb<'a> {
    pub fn new(slice: &'a Slice, whole: Subfamily, curves: &'a mut Curves) -> Self {
        Climb {
            slice,
            whole: Rc::new(whole),
            curves,
            loci: BTreeMap::new(),
            followed: Vec::new(),
            candidates: Vec::new(),
        }
    }

    /// The members whose torsion contains a group.
    pub fn locus(&mut self, group: MazurGroup) -> Locus {
        let generic = self.whole.group();
        let Some(goal) = group.join(generic) else {
            return Locus::default();
        };
        if goal == generic {
            return Locus {
                subfamilies: vec![Rc::clone(&self.whole)],
                open: Vec::new(),
            };
        } else if let Some(known) = self.loci.get(&goal) {
            return known.clone();
        }
        let subgroups = goal
            .maximal_subgroups()
            .filter(|subgroup| subgroup.contains(generic));
        let mut starts: Vec<(MazurGroup, Locus)> = subgroups
            .map(|subgroup| (subgroup, self.locus(subgroup)))
            .collect();
        starts.sort_by_key(|(_, start)| (start.vagueness().0, start.subfamilies.len()));
        let mut ways: Vec<Locus> = Vec::new();
        for (subgroup, start) in starts {
            if ways.iter().all(|way| way.rest() != Rest::Nothing) {
                let mut way = Locus::default();
                self.narrow(&start, goal, goal.order() / subgroup.order(), &mut way);
                ways.push(way);
            }
        }
        let mut best = ways
            .iter()
            .min_by_key(|way| way.vagueness())
            .cloned()
            .unwrap_or_default();
        best.subfamilies =
            self.without_repeats(ways.into_iter().flat_map(|way| way.subfamilies).collect());
        self.loci.insert(goal, best.clone());
        best
    }

    /// Some subfamilies, the simplest first, without those that another covers.
    fn without_repeats(&mut self, mut all: Vec<Rc<Subfamily>>) -> Vec<Rc<Subfamily>> {
        all.sort_by_cached_key(|own| {
            let terms = own.value.numerator().len() + own.value.denominator().len();
            (
                self.slice.u.degree(&own.value),
                own.twist.is_some(),
                terms + own.twist.as_ref().map_or(0, Poly::len),
            )
        });
        let mut kept: Vec<Rc<Subfamily>> = Vec::new();
        for own in all {
            let is_covered = self
                .curves
                .attempt(|_| kept.iter().any(|other| self.slice.covers(other, &own)));
            if is_covered != Some(true) {
                kept.push(own);
            }
        }
        kept
    }

    /// Adds to `found` those members of a locus whose torsion contains the goal. They lack it at one prime only.
    fn narrow(&mut self, start: &Locus, goal: MazurGroup, prime: u32, found: &mut Locus) {
        for open in &start.open {
            match open {
                Open::Infinite(curve) if curve.group.join(goal).is_none() => {}
                Open::Infinite(curve) if !curve.group.contains(goal) => {
                    found.open.push(self.above(curve, goal, prime))
                }
                other => found.open.push(other.clone()),
            }
        }
        for subfamily in &start.subfamilies {
            let Some(goal) = subfamily.group().join(goal) else {
                continue;
            };
            if goal == subfamily.group() {
                found.subfamilies.push(Rc::clone(subfamily));
                continue;
            }
            for chain in chains(&subfamily.model, &subfamily.torsion, prime, goal) {
                let next = self.outcome_of(subfamily, chain);
                self.narrow(&next, goal, prime, found);
            }
        }
    }
}
