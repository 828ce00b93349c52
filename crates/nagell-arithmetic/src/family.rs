//! The group of sections of an elliptic surface, as far as it can be had.
//!
//! Sieves modulo primes find the sections of low degree, and Shioda's height pairing proves them independent (Shioda,
//! Comment. Math. Univ. St. Pauli 39, 1990). The formula of Shioda and Tate gives a first upper bound on the rank. While
//! that bound is above the number of sections, the L-function modulo a prime may lower it, and then a descent on a
//! member of the family may.

use nagell_elliptic::family::{Sections, ShortModel, Surface, torsion};
use nagell_elliptic::group::{CurvePoint, homogeneous};
use nagell_elliptic::{Lattice, Torsion, Weierstrass};
use nagell_pari::{Gp, GpFailure, WrongAnswer};
use nagell_poly::{Budget, Fraction, shares};

use crate::advice::{Advice, Work};
use crate::evidence::{Evidence, Integer, Limit, Step};
use crate::gp::{coefficients, start_gp, unless_overdue};
use crate::prices::Coverings;
use crate::rational::MordellWeil;
use crate::summary::{GroupSummary, HeightValue};
use crate::task::{Progress, Task};
use crate::walk::{Combination, by_height};

/// gp bounds the rank of this many members, for each unit of effort.
const MEMBERS: usize = 8;
/// A descent on a member whose discriminant has more bits would take gp too long.
const MEMBER_BITS: u64 = 200;
/// Even if the sections are already as many as the bound on the rank, a sieve that needs less effort than this is run
/// while the rank is at most [`SMALL_RANK`]. It may find sections that lower the index.
const CHEAP_SIEVE: f64 = 0.1;
const SMALL_RANK: usize = 2;

/// Runs one stage of solving a family, unless the stage is too much work.
pub fn run_stage<T>(effort: u32, work: impl FnOnce() -> T) -> Option<T> {
    let parts = (shares::FAMILY_STAGE / u64::from(effort)).max(2);
    Budget::current().share(parts).run(work).ok()
}

/// The sections that are at hand before any sieve is run.
#[derive(Clone, Copy)]
pub struct SectionsAtHand<'a> {
    /// The sections that the user knows. Each is used, whatever that costs.
    pub known: &'a [CurvePoint<Fraction>],
    /// The sections that a search has found. They are used as far as the effort goes.
    pub searched: &'a [CurvePoint<Fraction>],
}

/// Independent sections of infinite order.
pub enum Generators {
    /// Any number of sections, with their height pairing.
    WithHeights(Lattice),
    /// At most one section. In characteristic 2 and 3 no heights are computed, so no two can be proved independent.
    WithoutHeights(Vec<CurvePoint<Fraction>>),
}

impl Generators {
    /// The sections.
    pub fn points(&self) -> &[CurvePoint<Fraction>] {
        match self {
            Generators::WithHeights(lattice) => &lattice.basis,
            Generators::WithoutHeights(points) => points,
        }
    }

    /// The combinations other than O of at least one generator, the lowest first, and at most about `most` of them.
    /// Only the ratios of their heights have a meaning.
    pub fn combinations(&self, most: usize) -> Box<dyn Iterator<Item = Combination> + '_> {
        match self {
            Generators::WithHeights(lattice) => {
                // The first round reaches a little beyond the first generator, so that rounding cannot leave it out.
                Box::new(by_height(lattice, lattice.gram[0][0] * 1.01, most).skip(1))
            }
            Generators::WithoutHeights(_) => {
                // Whatever the height of P is, that of n·P is n² times as large.
                let multiple = |n: i64| Combination {
                    height: (n * n) as f64,
                    multipliers: vec![n],
                };
                Box::new((1..).flat_map(|n| [-n, n]).take(most).map(multiple))
            }
        }
    }
}

/// What is known of the sections of a family.
pub struct FamilyGroup {
    /// The whole torsion group.
    pub torsion: Torsion,
    /// The independent sections that were found.
    pub generators: Generators,
    /// The generators as they are shown, with their regulator.
    pub summary: GroupSummary,
    /// All that is proved of the group.
    pub evidence: Evidence,
    /// What is missing, and how to get it.
    pub advice: Vec<Advice>,
}

impl FamilyGroup {
    /// The group of a surface that is no product, given some sections that are at hand.
    pub fn new(
        surface: Surface,
        at_hand: SectionsAtHand,
        effort: u32,
        progress: Progress,
    ) -> Result<Self, GpFailure> {
        let (ring, shioda_tate) = (surface.model.ring(), surface.rank_bound());
        let (mut group, short) = FamilyGroup::unbounded(surface, at_hand, effort, progress);
        progress(Task::RankBounds);
        if let Some(bound) = shioda_tate {
            group.bound_rank(bound, short.as_ref().filter(|_| ring.is_integers()), effort)?;
        }
        if let Some(short) = &short {
            group.prove_saturation(short, effort);
        }
        Ok(group)
    }

    /// Proves, if it can, that sections of the full rank give the whole group with the torsion. It then no longer matters
    /// how far the search went.
    fn prove_saturation(&mut self, short: &ShortModel, effort: u32) {
        let sections = self.generators.points();
        if sections.is_empty() || !self.evidence.has_full_rank() {
            return;
        }
        if let Some(Some(determinant)) = run_stage(effort, || {
            short.saturating_determinant(&self.torsion, sections)
        }) {
            self.evidence.steps.push(Step::ShiodaDeterminant {
                determinant: Integer(determinant),
            });
            self.evidence.limits.clear();
            self.advice.retain(|own| {
                !matches!(
                    own,
                    Advice::SieveCutShort(_)
                        | Advice::OutOfReach {
                            work: Work::Sieve(_),
                            ..
                        }
                )
            });
        }
    }

    /// The torsion and the sections of a surface, without a bound on the rank, and the short model that was used.
    pub fn unbounded(
        surface: Surface,
        at_hand: SectionsAtHand,
        effort: u32,
        progress: Progress,
    ) -> (Self, Option<ShortModel>) {
        progress(Task::Torsion);
        let (torsion, ring) = (torsion(&surface), surface.model.ring());
        let mut group = FamilyGroup {
            evidence: Evidence::of([Step::DivisionPolynomials {
                orders: torsion.orders(),
            }]),
            torsion,
            generators: Generators::WithoutHeights(Vec::new()),
            summary: GroupSummary::default(),
            advice: Vec::new(),
        };
        progress(Task::Sections);
        let short = ShortModel::new(surface);
        match &short {
            Some(short) => group.find_sections(short, at_hand, effort),
            None => group.choose_one_section(at_hand),
        }
        group.summary.generators = group
            .generators
            .points()
            .iter()
            .map(|point| homogeneous(ring, point))
            .collect();
        (group, short)
    }

    /// The group of a family whose model holds no parameter. A line has no map onto an elliptic curve, so the sections
    /// are the rational points.
    pub fn constant(over_rationals: &MordellWeil) -> Self {
        FamilyGroup {
            torsion: over_rationals.basis.torsion().clone(),
            generators: Generators::WithHeights(over_rationals.basis.lattice().clone()),
            summary: over_rationals.summary(),
            evidence: over_rationals.evidence(),
            advice: over_rationals.advice(),
        }
    }

    /// Takes the first section that is not torsion, where there are no heights.
    fn choose_one_section(&mut self, SectionsAtHand { known, searched }: SectionsAtHand) {
        self.advice.push(Advice::NoHeights);
        if let Some(section) = known
            .iter()
            .chain(searched)
            .find(|point| !self.torsion.points.contains(point))
        {
            self.generators = Generators::WithoutHeights(vec![section.clone()]);
            self.evidence.steps.push(Step::InfiniteOrder);
        }
    }

    /// Finds a reduced basis of the sections that the search and the sieves give.
    fn find_sections(
        &mut self,
        short: &ShortModel,
        SectionsAtHand { known, searched }: SectionsAtHand,
        effort: u32,
    ) {
        let surface = &short.surface;
        let mut sections = Sections::new(short, &self.torsion);
        if surface.rank_bound() != Some(0) {
            known.iter().for_each(|point| sections.join(point.clone()));
            let sieved = surface
                .model
                .ring()
                .is_integers()
                .then(|| sieve(&mut sections, surface, effort, &mut self.advice));
            run_stage(effort, || {
                searched
                    .iter()
                    .for_each(|point| sections.join(point.clone()))
            });
            self.evidence
                .limits
                .push(sieved.unwrap_or(Limit::SmallSections));
        }
        let lattice = Lattice::with_basis(&surface.model, sections.basis(), &|point| {
            short.height(point)
        });
        let regulator = short.regulator(&lattice.basis);
        // The sections were chosen by rounded heights, and the regulator is exact.
        assert!(regulator[0] != 0.into(), "the sections are dependent");
        if lattice.rank() > 0 {
            self.evidence.steps.push(Step::HeightPairing {
                bound: lattice.rank(),
            });
        }
        self.summary.regulator = Some(HeightValue::Exact(regulator));
        self.generators = Generators::WithHeights(lattice);
    }

    /// Records the least upper bound on the rank that the effort finds. Only a surface over ℤ[parameters], which is given
    /// as `short`, has any other bound than that of Shioda and Tate.
    fn bound_rank(
        &mut self,
        shioda_tate: usize,
        short: Option<&ShortModel>,
        effort: u32,
    ) -> Result<(), GpFailure> {
        let known = self.generators.points().len();
        let (mut upper, mut best) = (shioda_tate, Step::ShiodaTate { bound: shioda_tate });
        if let Some(short) = short {
            if let Some(bound) = run_stage(effort, || short.l_bound(known, upper, effort)).flatten()
            {
                (upper, best) = (
                    bound.rank,
                    Step::LFunction {
                        bound: bound.rank,
                        p: bound.p,
                    },
                );
            }
            if upper > known && self.torsion.has_point_of_order_two() {
                best = self.bound_by_members(short, upper, effort)?.unwrap_or(best);
            }
        }
        self.evidence.steps.push(best);
        assert!(
            Some(known) <= self.evidence.upper_rank(),
            "the sections are more than the bound on the rank"
        );
        if !self.evidence.decides_rank() {
            self.advice.push(Advice::OpenRankOfFamily);
        }
        Ok(())
    }

    /// The least bound below `upper` that a descent on one of the first members gives, if any does.
    fn bound_by_members(
        &mut self,
        short: &ShortModel,
        mut upper: usize,
        effort: u32,
    ) -> Result<Option<Step>, GpFailure> {
        let known = self.generators.points().len();
        let Some(mut gp) = start_gp(effort, &mut self.advice)? else {
            return Ok(None);
        };
        let mut best = None;
        let members = short
            .injective_members()
            .filter(|(_, member)| is_small_member(member));
        for (value, member) in members.take(MEMBERS * effort as usize) {
            let reply = bound_of_member(&mut gp, &member, effort);
            let Some(bound) =
                unless_overdue(reply, Work::DescentOnMember(value), &mut self.advice)?
            else {
                break;
            };
            if bound < known {
                return Err(GpFailure::Wrong(WrongAnswer::RankBound));
            } else if bound < upper {
                upper = bound;
                best = Some(Step::Specialisation {
                    bound,
                    value,
                    member: Integer::all(&coefficients(&member)),
                });
            }
            if upper == known {
                break;
            }
        }
        Ok(best)
    }
}

/// Sieves for the sections that miss the zero section, and then for those that meet it once. Returns how far it got.
fn sieve(
    sections: &mut Sections,
    surface: &Surface,
    effort: u32,
    advice: &mut Vec<Advice>,
) -> Limit {
    let mut reached = Limit::SmallSections;
    for poles in 0..=1 {
        let (rank, needed) = (sections.lattice.rank(), sections.effort(poles));
        let degree = 2 * (surface.chi() + poles);
        if Some(rank) == surface.rank_bound() && (rank > SMALL_RANK || needed > CHEAP_SIEVE) {
            break;
        } else if needed > effort.into() {
            advice.push(Advice::OutOfReach {
                work: Work::Sieve(degree),
                effort: needed,
            });
            break;
        } else if run_stage(effort, || sections.search(poles)).is_none() {
            advice.push(Advice::SieveCutShort(degree));
            break;
        }
        reached = Limit::SectionSieve { poles, degree };
    }
    reached
}

/// Whether a member of a family is small enough for a descent.
pub(crate) fn is_small_member(member: &Weierstrass) -> bool {
    member.discriminant().coefficient_bits() <= MEMBER_BITS
}

/// The bound of a 2-descent on a member with a point of order 2. Such a descent needs no hypothesis.
pub(crate) fn bound_of_member(
    gp: &mut Gp,
    member: &Weierstrass,
    effort: u32,
) -> Result<usize, GpFailure> {
    gp.priced(Coverings::allowance(effort))
        .choose(&coefficients(member), &[])?;
    Ok(gp.descend(&[])?.upper)
}
