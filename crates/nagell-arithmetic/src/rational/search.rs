//! Gathering generators of the group over ℚ, from the cheapest source to the dearest, until they are as many as the bound.

use nagell_elliptic::group::{CurvePoint, curve_point};
use nagell_elliptic::rational::{NeronTate, bad_primes, conductor, fibres_at, saturated};
use nagell_elliptic::{Lattice, Torsion, Weierstrass};
use nagell_pari::{Descent, Gp, GpFailure, Triple, WrongAnswer};
use nagell_poly::{BigInt, Effort, Fraction, Method, method_failed};
use num_traits::{One, ToPrimitive};

use super::bound::{DescentBound, triples};
use super::mordell_weil::MordellWeil;
use crate::advice::{Advice, Work};
use crate::gp::{coefficients, factored, start_gp, unless_overdue};
use crate::prices::{self, Coverings, Price};
use crate::saturated::SaturatedBasis;
use crate::task::{Progress, Task};

/// The descent would already have found a point of a smaller height, so no Heegner point is priced below this.
const LEAST_HEEGNER_HEIGHT: f64 = 5.0;
/// gp saturates the generators at the primes below this bound.
const GP_SATURATION: u32 = 100;
/// nagell saturates the generators at these primes by itself, with division polynomials.
const OWN_PRIMES: [u64; 4] = [2, 3, 5, 7];
/// [`OWN_PRIMES`] holds every prime below this bound.
const OWN_SATURATION: u32 = 11;
/// At most this many points from one search are added to the lattice.
const MOST_SEARCHED_POINTS: usize = 60;

/// What is known of the group so far.
pub struct GroupSearch<'a> {
    model: &'a Weierstrass,
    effort: u32,
    torsion: Torsion,
    height: NeronTate,
    /// The independent points that were found.
    lattice: Lattice,
    bound: Option<DescentBound>,
    /// The rank is at least this, if the Tate–Shafarevich group is finite.
    expected_rank: usize,
    /// The primes of the discriminant, if all were found.
    primes: Option<Vec<BigInt>>,
    conductor: Option<BigInt>,
    label: Option<String>,
    advice: Vec<Advice>,
    /// gp, if it is installed. A method that talks to gp borrows it from here for as long as it runs.
    gp: Option<Gp>,
}

impl<'a> GroupSearch<'a> {
    /// Starts gp, and finds the torsion.
    pub fn start(model: &'a Weierstrass, effort: u32) -> Result<Self, GpFailure> {
        let mut advice = Vec::new();
        Ok(GroupSearch {
            gp: start_gp(effort, &mut advice)?,
            model,
            effort,
            torsion: Torsion::over_rationals(model),
            height: NeronTate::new(model),
            lattice: Lattice::default(),
            bound: None,
            expected_rank: 0,
            primes: None,
            conductor: None,
            label: None,
            advice,
        })
    }

    fn upper_rank(&self) -> Option<usize> {
        self.bound.as_ref().map(|bound| bound.value)
    }

    /// Whether the independent points are as many as the upper bound on the rank.
    pub fn has_full_rank(&self) -> bool {
        self.upper_rank() == Some(self.lattice.rank())
    }

    /// Adds some points to the lattice.
    pub fn join(&mut self, points: &[CurvePoint<Fraction>]) -> Result<(), GpFailure> {
        let not_torsion = points
            .iter()
            .filter(|point| !self.torsion.points.contains(point));
        let new: Vec<_> = not_torsion.take(MOST_SEARCHED_POINTS).cloned().collect();
        self.lattice = std::mem::take(&mut self.lattice)
            .joined(self.model, &new, &|point| self.height.of(point));
        if self
            .upper_rank()
            .is_some_and(|upper| upper < self.lattice.rank())
        {
            return Err(GpFailure::Wrong(WrongAnswer::RankBound));
        }
        Ok(())
    }

    /// Adds the points that the user knows to the lattice, however many they are.
    pub fn join_known(&mut self, points: &[CurvePoint<Fraction>]) -> Result<(), GpFailure> {
        points
            .chunks(MOST_SEARCHED_POINTS)
            .try_for_each(|some| self.join(some))
    }

    /// Checks the points that gp has found, and adds them to the lattice.
    fn join_triples(&mut self, triples: &[Triple]) -> Result<(), GpFailure> {
        let (ring, group) = (self.model.ring(), self.model.group());
        let point_of =
            |triple: &Triple| curve_point(&triple.iter().map(|c| ring.integer(c)).collect());
        let points: Vec<_> = triples.iter().map(point_of).collect();
        if !points
            .iter()
            .all(|point| point.is_some() && group.contains(point))
        {
            return Err(GpFailure::Wrong(WrongAnswer::Point));
        }
        self.join(&points)
    }

    /// The independent points that are known, as gp takes them.
    fn known_triples(&self) -> Vec<Triple> {
        triples(self.model, &self.lattice.basis)
    }

    /// Whether some work is within the effort. If it is not, the advice says what it would take.
    fn affords(&mut self, price: Price, work: Work) -> bool {
        price.is_within(self.effort, work, &mut self.advice)
    }

    /// Finds the conductor. With gp, also bounds the rank and looks for generators.
    pub fn descend(&mut self, progress: Progress) -> Result<(), GpFailure> {
        let mut gp = self.gp.take();
        progress(Task::Factoring);
        self.primes = self.factor_discriminant(gp.as_mut())?;
        if let Some(primes) = self.primes.clone() {
            let fibres = fibres_at(self.model, &primes);
            self.conductor = Some(conductor(&fibres));
            if let Some(gp) = &mut gp {
                self.descend_with(
                    gp,
                    &primes,
                    &Coverings::new(&fibres, &self.torsion),
                    progress,
                )?;
            }
        }
        self.gp = gp;
        Ok(())
    }

    fn descend_with(
        &mut self,
        gp: &mut Gp,
        primes: &[BigInt],
        coverings: &Coverings,
        progress: Progress,
    ) -> Result<(), GpFailure> {
        progress(Task::Descent);
        let bounded = self.bound_rank(gp, primes, coverings);
        unless_overdue(bounded, Work::Descent, &mut self.advice)?;
        let Some(bound) = &mut self.bound else {
            return Ok(());
        };
        // The bound 0 decides the verdict, so its proof is worth far more time than the proof of any other bound.
        let prices = if bound.value == 0 {
            prices::CERTIFYING_VERDICT
        } else {
            prices::CERTIFYING_BOUND
        };
        bound.certify(gp, &prices, self.effort, &mut self.advice)?;
        if !self.has_full_rank() && !gp.is_overdue() {
            progress(Task::GeneratorSearch);
            let searched = self.search_isogeny_class(gp, coverings);
            unless_overdue(searched, Work::GeneratorSearch, &mut self.advice)?;
        }
        if !self.has_full_rank() && !gp.is_overdue() && self.lattice.rank() == 0 {
            progress(Task::HeegnerPoint);
            let found = self.find_heegner_point(gp);
            unless_overdue(found, Work::HeegnerSearch, &mut self.advice)?;
        }
        if self.expected_rank > self.lattice.rank() {
            self.advice.push(Advice::ExpectedRank(self.expected_rank));
        }
        Ok(())
    }

    /// Bounds the rank by a 2-descent, given all primes of the discriminant.
    fn bound_rank(
        &mut self,
        gp: &mut Gp,
        primes: &[BigInt],
        coverings: &Coverings,
    ) -> Result<(), GpFailure> {
        let field = gp.priced(0.0).choose(&coefficients(self.model), primes)?;
        self.label = gp.label()?;
        let class_group = prices::CLASS_GROUP.price(&field);
        if !self.affords(class_group, Work::ClassGroup(field.to_string().len())) {
            return Ok(());
        }
        if coverings.are_many() {
            self.record(gp.priced(class_group.seconds).selmer()?, &field)?;
            // Cassels's pairing is alternating, so it lowers the bound of the Selmer group by an even number.
            let could_fall = self.upper_rank() >= Some(self.lattice.rank() + 2);
            let is_last_search =
                !self.has_full_rank() && coverings.search().effort > self.effort.into();
            let work = Work::FullDescent(coverings.additive_primes);
            if !(could_fall || is_last_search) || !self.affords(coverings.descent(), work) {
                return Ok(());
            }
        }
        let seconds = class_group.seconds + Coverings::allowance(self.effort);
        self.record(gp.priced(seconds).descend(&self.known_triples())?, &field)
    }

    /// Keeps the bound and the points of a descent in the cubic field with this discriminant.
    fn record(&mut self, descent: Descent, field: &BigInt) -> Result<(), GpFailure> {
        self.bound = Some(DescentBound::new(descent.upper, field));
        self.expected_rank = descent.expected;
        self.join_triples(&descent.points)
    }

    /// Searches the coverings of each curve of the isogeny class, on which a generator may be far smaller.
    fn search_isogeny_class(
        &mut self,
        gp: &mut Gp,
        coverings: &Coverings,
    ) -> Result<(), GpFailure> {
        if !self.affords(
            coverings.search(),
            Work::SearchOnCoverings(coverings.additive_primes),
        ) {
            return Ok(());
        }
        let class_group = self
            .bound
            .as_ref()
            .map_or(0.0, |bound| prices::CLASS_GROUP.price(&bound.field).seconds);
        let seconds = class_group + Coverings::search_allowance(self.effort);
        let mut curves: Vec<usize> = (1..=gp.priced(seconds).isogeny_class()?).collect();
        if coverings.are_many() {
            // The curve itself has been searched once already, and is often the slowest.
            curves.rotate_left(1);
        }
        for curve in curves {
            if !self.has_full_rank() {
                self.join_triples(&gp.search_further(
                    curve,
                    &self.known_triples(),
                    2 * self.effort,
                )?)?;
            }
        }
        Ok(())
    }

    /// All primes of the discriminant, if they can be had.
    fn factor_discriminant(
        &mut self,
        gp: Option<&mut Gp>,
    ) -> Result<Option<Vec<BigInt>>, GpFailure> {
        let (mut primes, mut rest) = bad_primes(self.model, Effort::Quick);
        if !rest.is_one()
            && (gp.is_none() || prices::FACTORING.price(&rest).effort > self.effort.into())
        {
            (primes, rest) = bad_primes(self.model, Effort::Thorough);
        }
        if !rest.is_one() {
            let work = Work::Factoring(rest.to_string().len());
            let Some(gp) =
                gp.filter(|_| self.affords(prices::FACTORING.price(&rest), work.clone()))
            else {
                return Ok(None);
            };
            let Some(more) = unless_overdue(factored(gp, &rest), work, &mut self.advice)? else {
                return Ok(None);
            };
            primes.extend(more);
        }
        primes.sort();
        primes.dedup();
        Ok(Some(primes))
    }

    fn find_heegner_point(&mut self, gp: &mut Gp) -> Result<(), GpFailure> {
        let conductor = self.conductor.clone().unwrap_or_default();
        // Estimating the height costs less than computing the lowest point would.
        let least = prices::heegner(&conductor, LEAST_HEEGNER_HEIGHT);
        if least.effort > self.effort.into() {
            return Ok(());
        }
        let hundredfold_height = gp.priced(least.seconds).heegner_height()?;
        let height = hundredfold_height.to_f64().unwrap_or_default() / 100.0;
        let price = prices::heegner(&conductor, height);
        if height > 0.0 && self.affords(price, Work::HeegnerPoint(height)) {
            self.join_triples(&gp.priced(price.seconds).heegner()?)?;
        }
        Ok(())
    }

    /// Saturates the lattice, and returns the bound below which it is saturated at every prime.
    fn saturate(&mut self, gp: Option<&mut Gp>) -> Result<u32, GpFailure> {
        let rank = self.lattice.rank();
        let mut reached = OWN_SATURATION;
        // gp knows the curve if it has given a bound.
        if let Some(gp) = gp.filter(|gp| self.bound.is_some() && rank > 0 && !gp.is_overdue()) {
            let points = gp
                .priced(prices::saturation_seconds(rank))
                .saturate(&self.known_triples(), GP_SATURATION);
            if let Some(points) = unless_overdue(points, Work::Saturation, &mut self.advice)? {
                self.join_triples(&points)?;
                reached = GP_SATURATION;
            }
        }
        let mut basis = self.lattice.basis.clone();
        for ell in OWN_PRIMES {
            // gp 2.15 overlooks the torsion when it saturates. At the primes on which verdicts rest, it is not trusted.
            let is_left_to_gp = reached == GP_SATURATION
                && self.torsion.basis_modulo(ell).is_empty()
                && !SaturatedBasis::PRIMES.contains(&ell);
            if !is_left_to_gp {
                basis = saturated(self.model, &self.torsion, basis, ell);
            }
        }
        if basis != self.lattice.basis {
            self.join(&basis)?;
        }
        Ok(reached)
    }

    /// Saturates the lattice and chooses its canonical basis. Heights in floating point make that choice, so the basis
    /// that is chosen is then proved exactly to be independent and saturated.
    pub fn finish(mut self) -> Result<MordellWeil, GpFailure> {
        let mut gp = self.gp.take();
        let saturated_below = self.saturate(gp.as_mut())?;
        let lattice = self
            .lattice
            .canonical(self.model, &self.torsion, &|point| self.height.of(point));
        let basis = SaturatedBasis::prove(self.model, &self.torsion, lattice)
            .unwrap_or_else(|| method_failed(Method::Saturation));
        Ok(MordellWeil {
            basis,
            height: self.height,
            saturated_below,
            bound: self.bound,
            primes: self.primes,
            conductor: self.conductor,
            label: self.label,
            advice: self.advice,
            effort: self.effort,
            gp,
        })
    }
}
