//! Gathering generators of the group over ℚ, from the cheapest source to the dearest, until they are as many as the bound.

use nagell_elliptic::group::{CurvePoint, curve_point};
use nagell_elliptic::rational::{NeronTate, bad_primes};
use nagell_elliptic::{Lattice, Torsion, Weierstrass};
use nagell_pari::{Descent, Gp, GpFailure, Triple, WrongAnswer};
use nagell_poly::{BigInt, Effort, Fraction};
use num_traits::{One, ToPrimitive};

use super::bound::{DescentBound, triples};
use super::l_series;
use super::minimal::MinimalModel;
use super::mordell_weil::MordellWeil;
use super::rank::RankBounds;
use super::saturating::Saturating;
use crate::advice::{Advice, Work};
use crate::gp::{coefficients, factored, start_gp, unless_overdue};
use crate::prices::{self, Coverings, Price};
use crate::task::{Progress, Task};

/// The descent would already have found a point of a smaller height, so no Heegner point is priced below this.
const LEAST_HEEGNER_HEIGHT: f64 = 5.0;
/// At most this many points from one search are added to the lattice.
const MOST_SEARCHED_POINTS: usize = 60;

/// What is known of the group so far.
pub struct GroupSearch<'a> {
    pub(super) model: &'a Weierstrass,
    pub(super) effort: u32,
    pub(super) torsion: Torsion,
    pub(super) height: NeronTate,
    /// The independent points that were found.
    pub(super) lattice: Lattice,
    /// Whether the user has given any points.
    pub(super) has_known_points: bool,
    bounds: RankBounds,
    /// The rank is at least this, if the Tate–Shafarevich group is finite.
    expected_rank: usize,
    /// The primes of the discriminant, if all were found.
    primes: Option<Vec<BigInt>>,
    /// The minimal model, if those primes were found.
    pub(super) minimal: Option<MinimalModel>,
    label: Option<String>,
    pub(super) advice: Vec<Advice>,
    /// gp, if it is installed. A method that talks to gp borrows it from here for as long as it runs.
    gp: Option<Gp>,
    /// The points that have been added to the lattice, with their negatives and their translates by the torsion.
    joined: Vec<CurvePoint<Fraction>>,
}

impl<'a> GroupSearch<'a> {
    /// Finds the torsion. gp is not needed until the discriminant is factored.
    pub fn start(model: &'a Weierstrass, effort: u32) -> Self {
        GroupSearch {
            gp: None,
            joined: Vec::new(),
            model,
            effort,
            torsion: Torsion::over_rationals(model),
            height: NeronTate::new(model),
            lattice: Lattice::default(),
            has_known_points: false,
            bounds: RankBounds::default(),
            expected_rank: 0,
            primes: None,
            minimal: None,
            label: None,
            advice: Vec::new(),
        }
    }

    /// The points of finite order.
    pub fn torsion(&self) -> &Torsion {
        &self.torsion
    }

    fn upper_rank(&self) -> Option<usize> {
        self.bounds.upper()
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
        let mut new = Vec::new();
        for point in not_torsion.take(MOST_SEARCHED_POINTS) {
            // A search finds most points together with their translates, which add nothing to the lattice.
            if !self.joined.contains(point) {
                self.joined
                    .extend(self.torsion.translates(self.model, point));
                new.push(point.clone());
            }
        }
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
        self.has_known_points |= !points.is_empty();
        points
            .chunks(MOST_SEARCHED_POINTS)
            .try_for_each(|some| self.join(some))
    }

    /// Checks the points that gp has found, and adds them to the lattice.
    pub(super) fn join_triples(&mut self, triples: &[Triple]) -> Result<(), GpFailure> {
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
    pub(super) fn known_triples(&self) -> Vec<Triple> {
        triples(self.model, &self.lattice.basis)
    }

    /// Whether some work is within the effort. If it is not, the advice says what it would take.
    fn affords(&mut self, price: Price, work: Work) -> bool {
        price.is_within(self.effort, work, &mut self.advice)
    }

    /// Factors the discriminant, and finds the minimal model if all primes were found.
    fn minimise(&mut self, progress: Progress) -> Result<(), GpFailure> {
        let mut gp = start_gp(self.effort, &mut self.advice)?;
        progress(Task::Factoring);
        self.primes = self.factor_discriminant(gp.as_mut())?;
        self.minimal = (self.primes.as_ref()).map(|primes| MinimalModel::new(self.model, primes));
        self.gp = gp;
        Ok(())
    }

    /// The conductor, if the discriminant can be factored.
    pub fn find_conductor(&mut self, progress: Progress) -> Result<Option<BigInt>, GpFailure> {
        self.minimise(progress)?;
        Ok(self.minimal.as_ref().map(MinimalModel::conductor))
    }

    /// Finds the conductor. With gp, also bounds the rank and looks for generators.
    pub fn descend(&mut self, progress: Progress) -> Result<(), GpFailure> {
        self.minimise(progress)?;
        let mut gp = self.gp.take();
        if let (Some(primes), Some(minimal), Some(gp)) =
            (self.primes.clone(), &self.minimal, &mut gp)
        {
            let coverings = Coverings::new(&minimal.fibres, &self.torsion);
            self.descend_with(gp, &primes, &coverings, progress)?;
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
        let Some(bound) = &mut self.bounds.descent else {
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
        self.bounds.descent = Some(DescentBound::new(descent.upper, field));
        self.expected_rank = descent.expected;
        self.join_triples(&descent.points)
    }

    /// Searches the coverings of each curve of the isogeny class, on which a generator may be far smaller. The
    /// bounds of those descents may differ too, and the least is kept.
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
            .bounds
            .descent
            .as_ref()
            .map_or(0.0, |bound| prices::CLASS_GROUP.price(&bound.field).seconds);
        let seconds = class_group + Coverings::search_allowance(self.effort);
        let mut curves: Vec<(usize, [BigInt; 5])> =
            (1..).zip(gp.priced(seconds).isogeny_class()?).collect();
        if coverings.are_many() {
            // The curve itself has been searched once already, and is often the slowest.
            curves.rotate_left(1);
        }
        for (number, curve) in curves {
            if self.has_full_rank() {
                break;
            }
            let descent = gp.search_further(number, &self.known_triples(), 2 * self.effort)?;
            if Some(descent.upper) < self.upper_rank() {
                self.expected_rank = descent.expected;
                match &mut self.bounds.descent {
                    Some(own) if number == 1 => own.value = descent.upper,
                    // Only an isogeny of even degree changes the descent, and such a descent needs no class group.
                    _ if self.torsion.has_point_of_order_two() => {
                        self.bounds.isogenous = Some((descent.upper, curve))
                    }
                    _ => {}
                }
            }
            self.join_triples(&descent.points)?;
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
        let conductor = self
            .minimal
            .as_ref()
            .map(MinimalModel::conductor)
            .unwrap_or_default();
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

    /// Sums the L-series if the rank is open and the effort allows that; or if the sum is cheap, and may free the bound from
    /// the Riemann hypothesis.
    fn use_l_series(&mut self, progress: Progress) {
        let (known, is_open) = (self.lattice.rank(), !self.has_full_rank());
        let Some(minimal) = self
            .minimal
            .as_ref()
            .filter(|_| self.bounds.could_gain_by_series(known))
        else {
            return;
        };
        let price = l_series::price(minimal);
        let is_worthwhile = if price.effort > prices::MOST_EFFORT.into() {
            // Most conductors are far too large, and advice that no effort can follow is of no use.
            false
        } else if is_open {
            price.is_within(
                self.effort,
                Work::LSeries(minimal.conductor().to_string().len()),
                &mut self.advice,
            )
        } else {
            price.effort <= prices::CHEAP_L_SERIES * f64::from(self.effort)
        };
        if is_worthwhile {
            progress(Task::LSeries);
            self.bounds.sum_series(minimal, known);
        }
    }

    /// Ends the search, with the L-series and as much saturation as is needed.
    pub fn finish(
        mut self,
        need: Saturating,
        progress: Progress,
    ) -> Result<MordellWeil, GpFailure> {
        self.use_l_series(progress);
        if self.bounds.exact().is_none() && self.expected_rank > self.lattice.rank() {
            self.advice.push(Advice::ExpectedRank(self.expected_rank));
        }
        progress(Task::Saturation);
        let mut gp = self.gp.take();
        let (basis, saturation) = self.saturate(gp.as_mut(), need)?;
        Ok(MordellWeil {
            basis,
            height: self.height,
            saturation,
            bounds: self.bounds,
            primes: self.primes,
            minimal: self.minimal,
            label: self.label,
            advice: self.advice,
            effort: self.effort,
            gp,
        })
    }
}
