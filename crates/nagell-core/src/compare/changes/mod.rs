//! What a new saved result proves, against what an old saved result of the same command did.
//!
//! Both results are taken at their word here, and `verify` says whether they are true. Formulas are compared by their values,
//! so their spelling does not matter. Nor does a choice that proves no more than another, such as that of a model or of
//! generators.

mod curves;
mod points;
mod solutions;
mod special;

use std::collections::BTreeSet;

use nagell_arithmetic::verdict::Change;
use nagell_poly::{Fraction, Poly, Space};

use super::field::{Inclusion, in_one_field};
use crate::geometry::{Curve, Point, Problem};
use crate::saved::{Saved, SavedResult};

/// Keys of the JSON, each with its change.
type Changes = Vec<(String, Change)>;

/// The keys in which two results differ by more than their spelling.
pub fn changes(old: &SavedResult, new: &SavedResult) -> Changes {
    use SavedResult::*;
    let all = match (old, new) {
        (Derivation(old), Derivation(new)) => Common::new([&old.problem, &new.problem])
            .map(|common| curves::derivation(&common, [old, new])),
        (Solutions(a, old), Solutions(b, new)) => Common::in_same_field([&a.problem, &b.problem])
            .map(|common| solutions::solutions(&common, [old, new])),
        (Fibres(a, old), Fibres(b, new)) => Common::in_same_field([&a.problem, &b.problem])
            .map(|common| curves::fibres(&common, [old, new])),
        (Points(a, old), Points(b, new)) => {
            Common::with_same_base([a, b]).map(|common| points::listed(&common, [old, new]))
        }
        (Group(a, old), Group(b, new)) => {
            Common::with_same_base([a, b]).map(|common| points::group(&common, [old, new]))
        }
        (Special(a, old), Special(b, new)) => Common::in_same_field([&a.problem, &b.problem])
            .map(|common| special::special(&common, [old, new])),
        (Parametrisation(old), Parametrisation(new)) => {
            Common::in_same_field([&old.problem, &new.problem])
                .map(|_| solutions::parametrisation([old, new]))
        }
        (Comparison(old), Comparison(new)) => {
            let same_curve = |index: usize| {
                Common::in_same_field([&old.curves[index].problem, &new.curves[index].problem])
            };
            same_curve(0)
                .map_err(|_| "first")
                .and(same_curve(1).map_err(|_| "second"))
                .map(|_| curves::comparison([old, new]))
        }
        _ => Err("command"),
    };
    let mut all = all.unwrap_or_else(|key| vec![(key.into(), Change::OtherQuestion)]);
    all.retain(|(_, change)| *change != Change::None);
    all
}

/// Some keys with their changes.
fn keyed<const N: usize>(changes: [(&str, Change); N]) -> Changes {
    changes
        .into_iter()
        .map(|(key, change)| (key.into(), change))
        .collect()
}

/// The change of whether an optional key is there.
fn of_presence<T>([old, new]: [&Option<T>; 2]) -> Change {
    Change::of_strength(old.is_some(), new.is_some())
}

/// Whether two lists have the same entries, in any order.
fn have_same_entries<T: PartialEq>(old: &[T], new: &[T]) -> bool {
    Change::of_list(old, new, [true; 2]) == Change::None
}

/// The curve that two results share, in a space that has the symbols of both. An index 0 means the old result, and 1 the new.
struct Common<'a> {
    problems: [&'a Problem; 2],
    space: Space,
    curve: Option<Curve>,
}

impl<'a> Common<'a> {
    /// The common curve of two problems, or else the key in which they differ. One field may be an extension of the other.
    fn new(problems: [&'a Problem; 2]) -> Result<Self, &'static str> {
        let [old, new] = in_one_field(problems).map_err(|_| "field")?;
        let common = Common {
            problems,
            space: old.space.clone(),
            curve: Curve::new(&old).ok(),
        };
        let is_same = old.variables == new.variables
            && common.are_same_factors(problems.map(|own| &own.equations[..]))
            && common.are_same_factors(problems.map(|own| &own.denominators[..]));
        is_same.then_some(common).ok_or("input")
    }

    /// The same as [`Common::new`], if both problems also have the same field.
    fn in_same_field(problems: [&'a Problem; 2]) -> Result<Self, &'static str> {
        let common = Common::new(problems)?;
        let is_whole = |own: &Problem| own.space.symbols().len() == common.space.symbols().len();
        problems
            .into_iter()
            .all(is_whole)
            .then_some(common)
            .ok_or("field")
    }

    /// The same as [`Common::in_same_field`], if both results also have the same neutral element.
    fn with_same_base(saved: [&'a Saved; 2]) -> Result<Self, &'static str> {
        let common = Common::in_same_field(saved.map(|own| &own.problem))?;
        let [old, new] = [0, 1].map(|side| {
            saved[side]
                .problem
                .point
                .as_ref()
                .map(|point| common.point(side, point))
        });
        (old.is_none() || old == new || new.is_none())
            .then_some(common)
            .ok_or("input.point")
    }

    fn inclusion(&self, side: usize) -> Inclusion<'_> {
        Inclusion {
            from: &self.problems[side].space,
            into: &self.space,
        }
    }

    /// The name of the parameter that each result has as the base of its family, given the numbers of those parameters.
    fn names_of_bases(&self, bases: [Option<usize>; 2]) -> [Option<&'a str>; 2] {
        [0, 1].map(|side| bases[side].map(|base| self.problems[side].space.name_of(base)))
    }

    /// A polynomial of one result, in a form that ignores constant factors.
    fn factor(&self, side: usize, poly: &Poly) -> Poly {
        self.inclusion(side).forms(std::slice::from_ref(poly))[0].normal()
    }

    /// Whether two lists hold the same polynomials, but for their order and constant factors.
    fn are_same_factors(&self, lists: [&[Poly]; 2]) -> bool {
        let [old, new] = [0, 1].map(|side| {
            lists[side]
                .iter()
                .map(|poly| self.factor(side, poly))
                .collect::<BTreeSet<Poly>>()
        });
        old == new
    }

    /// A point of one result on the user's curve, in a form that ignores how it is scaled.
    fn point(&self, side: usize, coordinates: &[Fraction]) -> Point {
        let moved: Vec<Fraction> = coordinates
            .iter()
            .map(|c| self.inclusion(side).fraction(c))
            .collect();
        let standard = self
            .curve
            .as_ref()
            .and_then(|curve| Some(curve.standard(&curve.locate(&moved).ok()?)));
        // A false result may hold something that is no point of the curve.
        standard.unwrap_or_else(|| {
            moved
                .iter()
                .flat_map(|c| [c.numerator().clone(), c.denominator().clone()])
                .collect()
        })
    }
}
