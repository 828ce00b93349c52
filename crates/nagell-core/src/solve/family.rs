//! The parametric solutions of a family: the sections of its surface.

use nagell_elliptic::family::{Sections, ShortModel, Surface, fibres, torsion};
use nagell_elliptic::group::{CurvePoint, homogeneous};
use nagell_elliptic::{Lattice, Torsion};
use nagell_poly::projective::linear::terms;
use nagell_poly::{Budget, Fraction, shares};

use super::admitted::Admitted;
use super::by_covering::{Covered, decide};
use super::mordell_weil::MordellWeil;
use super::prices::{Coverings, cost_of_effort, unless_overdue};
use super::rational::describe;
use super::{HowMany, Progress, Regulator, Solutions, Wanted, admitted_without_order, start_gp};
use crate::derive::{Derivation, Failure};
use crate::inapplicable::Inapplicable;
use crate::prose::Flag;

/// The rank of so many members is bounded by gp, for each unit of effort.
const MEMBERS: usize = 8;
/// A member whose discriminant has more bits would take gp too long.
const MEMBER_BITS: u64 = 200;
/// Once a section has more terms than this, for each unit of effort, no higher one is listed.
const LONGEST: usize = 150;
/// Beyond those that are to be listed, so many more sections may still give a shorter solution.
const SPARE: usize = 16;
/// So many sections from the search are taken in.
const SEARCHED: usize = 24;

/// The surface over the parameter that was named, or else over the one that gives the simplest. There is none if the
/// curve varies with no parameter, or if `fibres` would refuse it.
pub(super) fn surface(
    answer: &Derivation,
    over: Option<usize>,
) -> Result<Option<Surface>, Failure> {
    let (model, ring) = (&answer.model.equation, answer.curve().ring());
    if ring.parameters().is_empty() || ring.loose_parameters().len() < ring.parameters().len() {
        return Ok(None);
    }
    let discriminant = answer.discriminant();
    let mut bases: Vec<usize> = ring
        .parameters()
        .filter(|&base| model.degree(base) > 0)
        .collect();
    if let Some(named) = over.filter(|named| !bases.is_empty() && !bases.contains(named)) {
        return Err(Inapplicable::ConstantOverBase(named).into());
    }
    bases.retain(|&base| over.is_none_or(|named| named == base));
    // The smaller the discriminant's degree, the more of the work Shioda and Tate's bound does.
    bases.sort_by_key(|&base| {
        (
            model.degree(base),
            discriminant
                .iter()
                .map(|(pi, _)| pi.degree(base))
                .sum::<u64>(),
        )
    });
    let over = |base: usize| {
        Some(Surface::new(
            model,
            base,
            fibres(model, &discriminant, Some(base))?,
        ))
    };
    Ok(bases
        .into_iter()
        .filter_map(over)
        .find(|surface| surface.chi() > 0))
}

pub(super) fn solve(
    answer: Derivation,
    surface: Surface,
    wanted: Wanted,
    progress: Progress,
) -> Result<(Derivation, Solutions), Failure> {
    progress("the torsion");
    let torsion = torsion(&surface);
    let mut family = Family {
        base: answer.problem.space.name_of(surface.base).into(),
        all: Solutions {
            upper_rank: surface.rank_bound(),
            ..Solutions::default()
        },
        short: ShortModel::new(surface),
        torsion,
        wanted,
    };
    family.all.torsion = Some(
        family
            .torsion
            .orders()
            .into_iter()
            .map(Into::into)
            .collect(),
    );

    progress("the sections");
    let mut searched = if family.all.upper_rank == Some(0) {
        Vec::new()
    } else {
        answer.searched(true, wanted.height)
    };
    searched.truncate(SEARCHED);
    let lattice = family.sections(&searched);
    progress("the bounds on the rank");
    family.bound(lattice.rank())?;
    family.all.generators = lattice
        .basis
        .iter()
        .map(|point| homogeneous(answer.curve().ring(), point))
        .collect();
    family.all.regulator = family
        .short
        .as_ref()
        .map(|short| Regulator::Exact(short.regulator(&lattice.basis)));

    family.finish(answer, &lattice, &searched, progress)
}

/// The same where the model holds no parameter. A line has no map onto it, so its points are those over ℚ.
pub(super) fn solve_constant(
    answer: Derivation,
    wanted: Wanted,
    progress: Progress,
) -> Result<(Derivation, Solutions), Failure> {
    let (model, mut all) = (answer.model.equation.clone(), Solutions::default());
    let (mut gp, mut known) = (
        start_gp(wanted.effort, &mut all.advice)?,
        MordellWeil::new(&model, wanted.effort),
    );
    let searched = answer.searched(true, wanted.height);
    known.join(&searched)?;
    known.descend(gp.as_mut(), progress)?;
    known.finish(gp.as_mut())?;
    describe(&known, &mut all);
    all.reasons
        .push("The model holds no parameter, so its sections are its rational points.".into());
    let family = Family {
        base: String::new(),
        short: None,
        torsion: known.torsion,
        wanted,
        all,
    };
    family.finish(answer, &known.lattice, &searched, progress)
}

/// What is known of a family so far.
struct Family {
    /// The name of the base.
    base: String,
    /// There is none in characteristic 2 and 3, and so no height.
    short: Option<ShortModel>,
    torsion: Torsion,
    wanted: Wanted,
    all: Solutions,
}

/// Runs one stage, unless it is too much work.
fn stage<T>(effort: u32, work: impl FnOnce() -> T) -> Option<T> {
    let budget = Budget::current();
    budget
        .share((shares::FAMILY_STAGE / u64::from(effort)).max(2))
        .run(work)
        .ok()
}

impl Family {
    /// A reduced basis of the sections that the search and the sieves find.
    fn sections(&mut self, searched: &[CurvePoint<Fraction>]) -> Lattice {
        let Some(short) = &self.short else {
            let basis: Vec<_> = searched
                .iter()
                .find(|point| !self.torsion.points.contains(point))
                .cloned()
                .into_iter()
                .collect();
            self.all.advice.push("In characteristic 2 and 3 no heights are computed, so one section at most is given.".into());
            return Lattice {
                gram: vec![vec![1.0]; basis.len()],
                basis,
            };
        };
        let (mut sections, effort) = (Sections::new(short, &self.torsion), self.wanted.effort);
        let mut looked = "those with small coordinates on the input".to_string();
        let is_sieved = short.surface.model.ring().is_integers() && self.all.upper_rank != Some(0);
        for poles in (0..=1).filter(|_| is_sieved) {
            let (rank, needed) = (sections.lattice.rank(), sections.effort(poles));
            let degree = 2 * (short.surface.chi() + poles);
            if Some(rank) == self.all.upper_rank && (rank > 2 || needed > 0.1) {
                break;
            } else if needed > effort.into() {
                self.all.advice.push(prose![
                    format!("Sieving for abscissas of degree {degree} is out of reach. "),
                    cost_of_effort(needed)
                ]);
                break;
            } else if stage(effort, || sections.search(poles)).is_none() {
                self.all.advice.push(prose![
                    format!("The search for abscissas of degree {degree} was cut short; "),
                    Flag::MaxTerms,
                    " raises the limit."
                ]);
                break;
            }
            let meeting = [
                "miss the zero section",
                "meet the zero section at most once",
            ][poles as usize];
            looked = format!(
                "those with small coordinates on the input, and those that {meeting}, whose abscissa has degree {degree} at most in {}",
                self.base
            );
        }
        stage(effort, || {
            searched
                .iter()
                .for_each(|point| sections.join(point.clone()))
        });
        if self.all.upper_rank != Some(0) {
            self.all.assumes.push(format!("The sections that were looked for are {looked}. It is not proved that they generate all, and the regulator is only that of the sections that were found, over {}.", self.base).into());
        }
        Lattice::with_basis(&short.surface.model, sections.basis(), &|point| {
            short.height(point)
        })
    }

    /// Lowers the bound on the rank towards the number of sections that are known, and records what gives it.
    fn bound(&mut self, known: usize) -> Result<(), Failure> {
        let Some(mut upper) = self.all.upper_rank else {
            return Ok(());
        };
        let mut reason = format!(
            "Shioda and Tate's formula, for the surface over {},",
            self.base
        );
        if let Some(short) = self
            .short
            .as_ref()
            .filter(|short| short.surface.model.ring().is_integers())
        {
            if let Some(bound) = stage(self.wanted.effort, || {
                short.l_bound(known, upper, self.wanted.effort)
            })
            .flatten()
            {
                (upper, reason) = (bound.rank, format!("The L-function modulo {}", bound.p));
            }
            let has_two_torsion = self.torsion.points.len().is_multiple_of(2);
            if upper > known
                && has_two_torsion
                && let Some(mut gp) = start_gp(self.wanted.effort, &mut self.all.advice)?
            {
                let members = short
                    .injective_members()
                    .filter(|(_, member)| member.discriminant().coefficient_bits() <= MEMBER_BITS);
                for (value, member) in members.take(MEMBERS * self.wanted.effort as usize) {
                    // With a point of order 2 the descent needs no hypothesis.
                    let coefficients = member.a.each_ref().map(|a| a.leading_coefficient());
                    let chosen = gp
                        .priced(Coverings::allowance(self.wanted.effort))
                        .choose(&coefficients, &[]);
                    let descent = chosen.and_then(|_| gp.descend(&[]));
                    let what = format!("The descent at {} = {value}", self.base);
                    let Some(descent) = unless_overdue(descent, &what, &mut self.all.advice)?
                    else {
                        break;
                    };
                    let rank = descent.upper;
                    if rank < known {
                        return Err(nagell_pari::GpFailure::Wrong(
                            "the rank is above its upper bound",
                        )
                        .into());
                    } else if rank < upper {
                        (upper, reason) = (
                            rank,
                            format!(
                                "A descent at {} = {value}, where specialising is injective (Gusić and Tadić),",
                                self.base
                            ),
                        );
                    }
                    if upper == known {
                        break;
                    }
                }
            }
        }
        assert!(
            known <= upper,
            "the sections are more than the bound on the rank"
        );
        self.all.upper_rank = Some(upper);
        self.all.reasons.push(
            format!(
                "{reason} shows that the rank is {}{upper}.",
                if upper > 0 { "at most " } else { "" }
            )
            .into(),
        );
        if upper > known {
            self.all.advice.push(prose![
                "The rank is undecided. A greater ",
                Flag::Effort,
                " tries more primes and members, and sieves further."
            ]);
        }
        Ok(())
    }

    /// Gives the verdict and the solutions, once the group is known.
    fn finish(
        mut self,
        mut answer: Derivation,
        lattice: &Lattice,
        searched: &[CurvePoint<Fraction>],
        progress: Progress,
    ) -> Result<(Derivation, Solutions), Failure> {
        if answer.isomorphism().is_none() {
            progress("the covering");
            if let Some(point) = self.without_point(&answer, lattice) {
                answer = answer.with_point(point)?;
            }
        }
        if answer.isomorphism().is_some() {
            progress("the solutions");
            self.list(
                admitted_without_order(&answer, self.wanted)?,
                lattice,
                searched,
            );
        }
        Ok((answer, self.all))
    }

    /// Gives the verdict on a family with no known point, unless the covering brings one to light.
    fn without_point(&mut self, answer: &Derivation, lattice: &Lattice) -> Option<Vec<Fraction>> {
        let is_tame = answer.curve().ring().is_tame();
        let covered = is_tame
            .then(|| {
                stage(1, || {
                    decide(answer, &lattice.basis, &self.torsion, self.wanted.effort)
                })
            })
            .flatten();
        self.all.points = Admitted::with_strays(answer, self.wanted).smallest(usize::MAX);
        let reason = match covered {
            Some(Covered::Point(point)) => return Some(point),
            Some(Covered::Nothing(n)) if self.all.upper_rank == Some(0) => {
                self.all.conclude(!self.all.needs_riemann);
                format!(
                    "So the Jacobian has only its torsion, and none of that has a preimage under the {n}-covering."
                )
            }
            _ => "No point of the input was found, and the group below is that of its Jacobian."
                .into(),
        };
        self.all.reasons.push(reason.into());
        None
    }

    /// Lists the shortest solutions, and gives the verdict.
    fn list(
        &mut self,
        mut admitted: Admitted,
        lattice: &Lattice,
        searched: &[CurvePoint<Fraction>],
    ) {
        let (wanted, all) = (self.wanted, &mut self.all);

        self.torsion
            .points
            .iter()
            .chain(searched)
            .for_each(|point| _ = admitted.offer_image(point));
        if lattice.rank() == 0 {
            all.points = admitted.smallest(usize::MAX);
            if all.upper_rank == Some(0) {
                all.conclude(!all.needs_riemann);
            }
            return;
        }
        stage(wanted.effort, || {
            offer_lowest(&mut admitted, lattice, &self.torsion)
        });
        (all.verdict, all.points) = (HowMany::Infinite, admitted.smallest(wanted.count));
        all.reasons
            .insert(0, "The model has a section of infinite order.".into());
        if all.points.len() < wanted.count {
            all.advice.push(prose![
                "Further solutions are long; a greater ",
                Flag::Effort,
                " lists more of them."
            ]);
        }
    }
}

/// Offers the sections by their height, until there are enough solutions or they grow long.
fn offer_lowest(admitted: &mut Admitted, lattice: &Lattice, torsion: &Torsion) {
    let (model, wanted) = (&admitted.answer.model.equation, admitted.wanted);
    let (group, mut bound, mut done) = (model.group(), lattice.gram[0][0] * 1.01, 1);
    let (mut spare, mut longest, mut reached) = (SPARE, 0, 0.0);
    while let Some(vectors) = lattice.short_vectors(bound, 50_000 + 4 * wanted.count) {
        for (height, vector) in vectors.iter().skip(done) {
            let is_long = longest > LONGEST * wanted.effort as usize;
            let is_higher = *height > reached * 1.001;
            if spare == 0
                || (is_higher
                    && (is_long || (admitted.len() >= wanted.count && *height > 2.0 * reached)))
            {
                return;
            }
            reached = *height;
            let sum = group.combination(&lattice.basis, vector);
            longest = longest.max(terms(&homogeneous(model.ring(), &sum)));
            for shift in &torsion.points {
                admitted.offer_image(&group.add(&sum, shift));
                spare = spare.saturating_sub(usize::from(admitted.len() >= wanted.count));
            }
        }
        (done, bound) = (vectors.len(), bound * (2.0 / lattice.rank() as f64).exp2());
    }
}
