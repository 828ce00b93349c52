//! The special members of a family over ℚ: those with more torsion, those at which a section has finite order, and
//! those with complex multiplication.
//!
//! `weights` reduces the family to its essential parameters. If there is one, the family is a `slice`, on which `climb`
//! follows the `chains` of equations for each of Mazur's groups, and `curves` decides each curve that arises. With more
//! essential parameters, `family` climbs on some slices, and `conditions` describes the rest. `substitution` and `gains`
//! write each subfamily in the user's own parameters and variables.

mod chains;
mod climb;
mod complex_multiplication;
mod conditions;
mod curves;
mod family;
mod fibre_product;
mod gains;
mod sections;
mod sieve;
mod slice;
mod substitution;
mod symmetry;
mod weights;

use nagell_arithmetic::GpFailure;
use nagell_arithmetic::evidence::CurveStep;
use nagell_arithmetic::mazur::MazurGroup;
use nagell_arithmetic::task::{Progress, Task};
use nagell_arithmetic::verdict::HowMany;
use nagell_elliptic::Torsion;
use nagell_elliptic::family::torsion_of_model;
use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::relations::independent_subset;
use nagell_poly::{Budget, Fraction, Poly, Space, has_work_left, shares};

use crate::derive::Derivation;
use crate::geometry::{Point, Problem};
use crate::inapplicable::Inapplicable;
use crate::solve::length_on_curve;
use family::{Family, Found};
use slice::Parameter;

pub use complex_multiplication::discriminant_of;
pub(crate) use conditions::conditions;
pub(crate) use curves::{Curves, has_genus};
pub(crate) use gains::{curve_at, gained_solutions, model_at};
pub(crate) use sections::{finite_order, order_at};
pub use symmetry::Symmetry;

/// On a curve of positive rank, this many members are listed.
const SAMPLES: usize = 6;
/// The preferred names of the new symbols.
const SYMBOLS: [&str; 6] = ["u", "v", "w", "s", "r", "q"];

/// What is known of the members that no substitution and no listed member gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rest {
    /// There are none.
    #[default]
    Nothing,
    /// They are finitely many, by the theorem of Faltings; in a homogeneous family, finitely many up to scaling.
    Finite,
    /// Nothing is proved of them.
    Unknown,
    /// They are infinitely many, and include the points of a curve of genus 1 and positive rank.
    Infinite,
}

/// A choice of rational values for the parameters at which the model is smooth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// The value of each parameter.
    pub at: Vec<Fraction>,
    /// Whether the user's own equations are no curve of genus one at those values.
    pub is_degenerate: bool,
}

impl Member {
    pub(crate) fn new(derivation: &Derivation, at: Vec<Fraction>) -> Self {
        Member {
            is_degenerate: gains::is_degenerate(&derivation.problem, &at),
            at,
        }
    }
}

/// A substitution, or a single member, whose torsion is larger than the family's.
#[derive(Clone, Debug)]
pub struct Case {
    /// The value of each parameter, in [`Special::space`].
    pub values: Vec<Fraction>,
    /// The member, if the values are numbers.
    pub member: Option<Member>,
    /// The torsion of the substitution or of the member.
    pub torsion: MazurGroup,
    /// The solutions of finite order that the family lacks, unless finding them is too much work.
    pub solutions: Option<Vec<Point>>,
    /// The number of an earlier case, if this case is its image under a symmetry of the family; and that symmetry.
    pub copy_of: Option<(usize, Symmetry)>,
}

/// The members whose torsion contains one of Mazur's groups.
#[derive(Clone, Debug)]
pub struct Larger {
    /// The group.
    pub group: MazurGroup,
    /// The substitutions, and then the single members.
    pub cases: Vec<Case>,
    /// What is known of all other members.
    pub rest: Rest,
    /// How many members there are.
    pub verdict: HowMany,
    /// If the list is not complete, the height up to which one essential parameter was searched.
    pub searched: Option<u64>,
    /// If the list is not complete, polynomials in the parameters and the first coordinate, of which one has a rational
    /// root at each member. They are left out if they are too much work.
    pub conditions: Vec<Poly>,
}

/// Where one section has finite order.
#[derive(Clone, Debug)]
pub struct FiniteOrder {
    /// The section, on the model.
    pub section: Point,
    /// With one parameter, each such member and the order there.
    pub members: Vec<(Member, u32)>,
    /// With more parameters, each irreducible polynomial on whose zeros the section has one finite order, and that order.
    pub conditions: Vec<(Poly, u32)>,
}

/// The special members of a family.
#[derive(Clone, Debug)]
pub struct Special {
    /// The problem's space, with the new symbols after its parameters.
    pub space: Space,
    /// The torsion of the family.
    pub torsion: MazurGroup,
    /// The number of essential parameters.
    pub essential: usize,
    /// An entry for each of Mazur's groups that properly contains the family's torsion.
    pub larger: Vec<Larger>,
    /// An entry for each independent section that was found, unless it was too much work.
    pub finite_order: Vec<FiniteOrder>,
    /// The number of sections that were too much work.
    pub sections_left_out: usize,
    /// With one parameter and a j-invariant that varies, each member with complex multiplication and its discriminant.
    pub cm: Option<Vec<(Member, i64)>>,
    /// With more parameters, of which one is essential, the polynomials on whose zeros there is complex multiplication.
    pub cm_conditions: Option<Vec<(Poly, i64)>>,
    /// Each curve that was decided, in the first two coordinates, with the argument that decides it.
    pub steps: Vec<(Poly, CurveStep)>,
    /// Why gp could not be used, if some list is incomplete without it.
    pub missing_gp: Option<GpFailure>,
    symmetries: symmetry::Symmetries,
}

impl Special {
    /// The special members of the family of a derivation's model. Each `known` section of infinite order is examined as it
    /// is given, and then each section that is found and is independent of the known sections.
    pub fn new(
        derivation: &Derivation,
        known: &[CurvePoint<Fraction>],
        progress: Progress,
    ) -> Result<Self, Inapplicable> {
        let ring = derivation.model.equation.ring();
        if !ring.is_integers() {
            return Err(Inapplicable::MembersOverOtherField);
        } else if ring.parameters().is_empty() {
            return Err(Inapplicable::NoMembers);
        }
        progress(Task::Torsion);
        let torsion = torsion_of_model(&derivation.model.equation);
        let generators = sections_to_examine(derivation, &torsion, known, progress);
        progress(Task::FiniteOrder);
        let of_generator = |generator| finite_order(derivation, generator, &torsion);
        let sections: Vec<FiniteOrder> = generators.iter().filter_map(of_generator).collect();
        Ok(Special {
            sections_left_out: generators.len() - sections.len(),
            ..Special::with_sections(&mut Curves::new(), derivation, &torsion, sections, progress)
        })
    }

    /// The special members of a family whose torsion is known, as is where some of its sections have finite order.
    pub(crate) fn with_sections(
        curves: &mut Curves,
        derivation: &Derivation,
        torsion: &Torsion,
        finite_order: Vec<FiniteOrder>,
        progress: Progress,
    ) -> Self {
        let (model, cm) = (
            &derivation.model.equation,
            complex_multiplication::members(derivation),
        );
        progress(Task::LargerTorsion);
        let space = with_new_symbols(&derivation.problem);
        let u = Parameter {
            ring: space.ring(),
            index: model.ring().variables(),
        };
        let mut family = Family::new(model, u, MazurGroup::of(torsion), curves);
        family.hints = finite_order
            .iter()
            .flat_map(|own| &own.members)
            .map(|(member, _)| member.at[0].clone())
            .collect();
        family
            .hints
            .extend(cm.iter().flatten().map(|(member, _)| member.at[0].clone()));
        family.loci = finite_order
            .iter()
            .flat_map(|own| &own.conditions)
            .map(|(poly, _)| poly.clone())
            .collect();
        let (weights, found) = (family.weights(), family.larger());
        let symmetries = symmetry::Symmetries::new(model, &weights, u);
        let larger: Vec<Larger> = found
            .into_iter()
            .map(|(group, found)| {
                described(
                    derivation,
                    torsion,
                    &symmetries,
                    group,
                    found,
                    !weights.scalings.is_empty(),
                )
            })
            .collect();
        Special {
            torsion: MazurGroup::of(torsion),
            essential: weights.essential.len(),
            sections_left_out: 0,
            cm_conditions: complex_multiplication::conditions(derivation, &weights),
            steps: curves
                .decided
                .iter()
                .filter_map(|own| Some((own.curve.clone(), own.step.clone()?)))
                .collect(),
            missing_gp: curves
                .missing_gp
                .clone()
                .filter(|_| larger.iter().any(|own| own.rest != Rest::Nothing)),
            space,
            larger,
            finite_order,
            cm,
            symmetries,
        }
    }

    /// Whether some lists of values give all members of one of this result's cases, if that can be told.
    pub(crate) fn is_among(&self, case: &Case, lists: &[&[Fraction]]) -> Option<bool> {
        let answers: Vec<Option<bool>> = lists
            .iter()
            .map(|values| self.symmetries.includes(values, &case.values))
            .collect();
        if answers.contains(&Some(true)) {
            Some(true)
        } else {
            answers.iter().all(Option::is_some).then_some(false)
        }
    }
}

/// A problem's space with the new symbols of the substitutions. They need at most u, v, a twist, and a scaling for each
/// parameter.
pub fn with_new_symbols(problem: &Problem) -> Space {
    let count = problem.space.parameters().len() + 3;
    problem
        .space
        .widened(&problem.space.new_names(&SYMBOLS, count, &problem.variables))
}

/// The known sections of infinite order, and then the sections that are found and are independent of them.
fn sections_to_examine(
    derivation: &Derivation,
    torsion: &Torsion,
    known: &[CurvePoint<Fraction>],
    progress: Progress,
) -> Vec<CurvePoint<Fraction>> {
    let mut sections: Vec<CurvePoint<Fraction>> = Vec::new();
    for section in known {
        if !torsion.points.contains(section) && !sections.contains(section) {
            sections.push(section.clone());
        }
    }
    let mut found = crate::solve::sections(derivation, progress);
    if !sections.is_empty() {
        found = independent_subset(
            &derivation.model.equation,
            &[&sections[..], &found].concat(),
        );
        found.retain(|section| !sections.contains(section));
    }
    sections.extend(
        found
            .iter()
            .map(|section| shortest_translate(derivation, torsion, section)),
    );
    sections
}

/// Of the sections ±P + T, for the points T of finite order, the one that is shortest on the user's curve. They all have
/// finite order at the same members.
fn shortest_translate(
    derivation: &Derivation,
    torsion: &Torsion,
    generator: &CurvePoint<Fraction>,
) -> CurvePoint<Fraction> {
    torsion
        .translates(&derivation.model.equation, generator)
        .into_iter()
        .min_by_key(|section| length_on_curve(derivation, section))
        .expect("O is a point of finite order")
}

/// The entry for one group. In a family that `has_scalings`, one member gives infinitely many.
fn described(
    derivation: &Derivation,
    torsion: &Torsion,
    symmetries: &symmetry::Symmetries,
    group: MazurGroup,
    found: Found,
    has_scalings: bool,
) -> Larger {
    let ring = derivation.model.equation.ring();
    let (mut members, mut formulas): (Vec<_>, Vec<_>) =
        found.formulas.into_iter().partition(|own| own.is_member());
    members.sort_by_cached_key(|own| height(&own.values));
    members.dedup_by(|a, b| a.values == b.values);
    if found.rest == Rest::Infinite {
        // In a family with scalings, each member on the curve of positive rank has become a substitution.
        let subfamilies = formulas.iter().filter(|own| own.varies()).count();
        formulas.sort_by_key(|own| !own.varies());
        formulas.truncate(subfamilies + SAMPLES);
        members.truncate(SAMPLES);
    }
    let verdict = match found.rest {
        _ if !formulas.is_empty() => HowMany::Infinite,
        Rest::Infinite => HowMany::Infinite,
        Rest::Nothing if members.is_empty() => HowMany::None,
        Rest::Nothing => HowMany::Finite,
        Rest::Finite if !has_scalings => HowMany::Finite,
        Rest::Finite | Rest::Unknown => HowMany::Unknown,
    };
    formulas.extend(members);
    let copies =
        detail(|| symmetries.copies(&formulas)).unwrap_or_else(|| vec![None; formulas.len()]);
    let case = |(own, copy_of): (&substitution::Formulas, _)| Case {
        values: own.values.clone(),
        member: own.is_member().then(|| {
            Member::new(
                derivation,
                own.values
                    .iter()
                    .filter_map(|value| value.in_ring(ring))
                    .collect(),
            )
        }),
        torsion: own.subfamily.group(),
        solutions: detail(|| {
            gained_solutions(derivation, torsion, &own.values, |model| {
                gains::torsion_on(model, own)
            })
        }),
        copy_of,
    };

    Larger {
        group,
        cases: formulas.iter().zip(copies).map(case).collect(),
        rest: found.rest,
        verdict,
        searched: found.searched,
        conditions: (found.rest != Rest::Nothing)
            .then(|| conditions(&derivation.model.equation, torsion, group))
            .flatten()
            .unwrap_or_default(),
    }
}

/// Runs one of the many small computations, unless it is too much work, or too little of the limit is left.
fn detail<T>(work: impl FnOnce() -> T) -> Option<T> {
    let budget = Budget::current().share(shares::DETAIL_OF_SPECIAL);
    has_work_left(shares::KEPT_FROM_DETAILS).then(|| budget.run(work).ok())?
}

/// A key that sorts lists of numbers by their height, and then the positive numbers first.
fn height(values: &[Fraction]) -> impl Ord + use<> {
    let parts =
        |value: &Fraction| [value.numerator(), value.denominator()].map(|part| part.content());
    let signs: Vec<bool> = values
        .iter()
        .map(|value| value.numerator().is_negative())
        .collect();
    (
        values.iter().flat_map(parts).max(),
        values.iter().map(parts).collect::<Vec<_>>(),
        signs,
    )
}
