//! The group of rational points of a model over ℚ, as far as it can be had.
//!
//! gp bounds the rank by a 2-descent, and looks for generators on the coverings and by Heegner's method. `prices` says
//! which of those questions are within the effort. Each point that comes back is checked here.

use nagell_elliptic::group::{CurvePoint, curve_point, homogeneous};
use nagell_elliptic::local::Kodaira;
use nagell_elliptic::rational::{
    NeronTate, are_independent, bad_primes, conductor, fibres_at, saturated,
};
use nagell_elliptic::{Lattice, Torsion, Weierstrass};
use nagell_pari::{Descent, Gp, GpFailure, Triple};
use nagell_poly::{BigInt, Effort, Fraction, is_prime, method_failed, valuation};
use num_traits::{One, ToPrimitive};

use crate::prices::{self, Coverings, Growth, Price, unless_overdue};
use crate::prose::Prose;

/// The descent would have found a point of less height.
const LEAST_HEEGNER_HEIGHT: f64 = 5.0;
/// gp saturates at the primes below this.
const SATURATION: u32 = 100;
/// We saturate at these ourselves, by division polynomials.
const OWN_PRIMES: [u64; 4] = [2, 3, 5, 7];
/// `OWN_PRIMES` holds every prime below this bound.
const OWN_SATURATION: u32 = 11;
/// So many points from a search are looked at.
const SEARCHED: usize = 60;

/// What is known of the group.
pub struct MordellWeil<'a> {
    pub model: &'a Weierstrass,
    pub torsion: Torsion,
    pub height: NeronTate,
    pub lattice: Lattice,
    pub upper: Option<usize>,
    /// Whether that bound needs the generalised Riemann hypothesis.
    pub is_conditional: bool,
    /// The size of the discriminant of the cubic field of the descent; 1 if the descent needs no field.
    field: BigInt,
    /// The rank is at least this, if the Tate–Shafarevich group is finite.
    expected: usize,
    /// The primes of the discriminant, if all were found.
    pub primes: Vec<BigInt>,
    pub conductor: Option<BigInt>,
    pub label: Option<String>,
    /// The lattice is saturated at the primes below this.
    pub saturation: u32,
    pub advice: Vec<Prose>,
    effort: u32,
}

impl<'a> MordellWeil<'a> {
    /// The torsion alone.
    pub fn new(model: &'a Weierstrass, effort: u32) -> Self {
        MordellWeil {
            model,
            torsion: Torsion::over_rationals(model),
            height: NeronTate::new(model),
            lattice: Lattice::default(),
            upper: None,
            is_conditional: false,
            field: BigInt::one(),
            expected: 0,
            primes: Vec::new(),
            conductor: None,
            label: None,
            saturation: 0,
            advice: Vec::new(),
            effort,
        }
    }

    /// Whether the generators are as many as the rank.
    pub fn is_full(&self) -> bool {
        self.upper == Some(self.lattice.rank())
    }

    /// Takes in some points.
    pub fn join(&mut self, points: &[CurvePoint<Fraction>]) -> Result<(), GpFailure> {
        let new: Vec<_> = points
            .iter()
            .filter(|point| !self.torsion.points.contains(point))
            .take(SEARCHED)
            .cloned()
            .collect();
        self.lattice = std::mem::take(&mut self.lattice)
            .joined(self.model, &new, &|point| self.height.of(point));
        match self.upper {
            Some(upper) if upper < self.lattice.rank() => {
                Err(GpFailure::Wrong("the rank is above its upper bound"))
            }
            _ => Ok(()),
        }
    }

    fn join_triples(&mut self, triples: &[Triple]) -> Result<(), GpFailure> {
        let (ring, group) = (self.model.ring(), self.model.group());
        let points: Vec<_> = triples
            .iter()
            .map(|triple| curve_point(&triple.iter().map(|c| ring.integer(c)).collect()))
            .collect();
        if !points
            .iter()
            .all(|point| point.is_some() && group.contains(point))
        {
            return Err(GpFailure::Wrong("a point is not on the curve"));
        }
        self.join(&points)
    }

    fn triples(&self) -> Vec<Triple> {
        let triple = |point: &CurvePoint<Fraction>| {
            let point = homogeneous(self.model.ring(), point);
            [0, 1, 2].map(|index| point[index].leading_coefficient())
        };
        self.lattice.basis.iter().map(triple).collect()
    }

    /// Whether some work is within the effort. If not, the advice says what it would take.
    fn affords(&mut self, price: Price, what: &str) -> bool {
        price.is_within(self.effort, what, &mut self.advice)
    }

    /// Finds the conductor; and with gp, bounds the rank and looks for generators.
    pub fn descend(
        &mut self,
        mut gp: Option<&mut Gp>,
        progress: &dyn Fn(&str),
    ) -> Result<(), GpFailure> {
        progress("factoring the discriminant");
        let Some(primes) = self.primes(gp.as_deref_mut())? else {
            return Ok(());
        };
        let fibres = fibres_at(self.model, &primes);
        self.conductor = Some(conductor(&fibres));
        self.primes.clone_from(&primes);
        let Some(gp) = gp else { return Ok(()) };
        let coverings = Coverings {
            additive_primes: fibres
                .iter()
                .filter(|(_, fibre)| !matches!(fibre.kodaira, Kodaira::I(_)))
                .count(),
            has_two_torsion: self.torsion.points.len().is_multiple_of(2),
        };
        progress("the descent");
        let bounded = self.bound_rank(gp, &primes, &coverings);
        unless_overdue(bounded, "The descent", &mut self.advice)?;
        let budget = if self.upper == Some(0) {
            prices::CERTIFYING_VERDICT
        } else {
            prices::CERTIFYING_BOUND
        };
        self.certify(gp, &budget)?;

        let is_open =
            |known: &Self, gp: &Gp| known.upper.is_some() && !known.is_full() && !gp.is_overdue();
        if is_open(self, gp) {
            progress("the search for generators");
            let searched = self.search_further(gp, &coverings);
            unless_overdue(searched, "The search for generators", &mut self.advice)?;
        }
        if is_open(self, gp) && self.lattice.rank() == 0 {
            progress("a Heegner point");
            let found = self.heegner(gp);
            unless_overdue(found, "The search for a Heegner point", &mut self.advice)?;
        }
        if self.expected > self.lattice.rank() {
            let least = self.expected;
            self.advice.push(
                format!("If the Tate–Shafarevich group is finite, the rank is at least {least}.")
                    .into(),
            );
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
        let coefficients = self.model.a.each_ref().map(|a| a.leading_coefficient());
        self.field = gp.priced(0.0).choose(&coefficients, primes)?;
        self.label = gp.label()?;
        let class_group = prices::CLASS_GROUP.price(&self.field);
        let digits = self.field.to_string().len();
        let what = format!("The descent, in a field whose discriminant has {digits} digits,");
        if !self.affords(class_group, &what) {
            return Ok(());
        }
        if coverings.are_many() {
            self.take_in(gp.priced(class_group.seconds).selmer()?)?;
            // Cassels's pairing is alternating, so it lowers the bound by an even number.
            let could_fall = self.upper >= Some(self.lattice.rank() + 2);
            let is_last_search = !self.is_full() && coverings.search().effort > self.effort.into();
            let what = format!(
                "The full descent, with {} primes of additive reduction,",
                coverings.additive_primes
            );
            if !(could_fall || is_last_search) || !self.affords(coverings.descent(), &what) {
                return Ok(());
            }
        }
        let seconds = class_group.seconds + Coverings::allowance(self.effort);
        self.take_in(gp.priced(seconds).descend(&self.triples())?)
    }

    fn take_in(&mut self, descent: Descent) -> Result<(), GpFailure> {
        (self.upper, self.expected) = (Some(descent.upper), descent.expected);
        self.is_conditional = !self.field.is_one();
        self.join_triples(&descent.points)
    }

    /// Frees the bound on the rank from the Riemann hypothesis, if that is within this budget.
    pub fn certify(&mut self, gp: &mut Gp, budget: &Growth) -> Result<(), GpFailure> {
        let price = budget.price(&self.field);
        if self.is_conditional && price.effort <= self.effort.into() && !gp.is_overdue() {
            let proof = gp.priced(price.seconds).certify();
            let is_proved =
                unless_overdue(proof, "The proof of the class group", &mut self.advice)?;
            self.is_conditional = is_proved != Some(true);
        }
        Ok(())
    }

    /// Searches the coverings of each curve of the isogeny class, until the generators are as many as the bound.
    fn search_further(&mut self, gp: &mut Gp, coverings: &Coverings) -> Result<(), GpFailure> {
        let what = format!(
            "The search for generators, with {} primes of additive reduction,",
            coverings.additive_primes
        );
        if !self.affords(coverings.search(), &what) {
            return Ok(());
        }
        let class_group = prices::CLASS_GROUP.price(&self.field);
        let seconds = class_group.seconds + Coverings::search_allowance(self.effort);
        let mut numbers: Vec<usize> = (1..=gp.priced(seconds).isogeny_class()?).collect();
        if coverings.are_many() {
            // The curve itself has been searched once already, and is often the slowest.
            numbers.rotate_left(1);
        }
        for number in numbers {
            if !self.is_full() {
                self.join_triples(&gp.search_further(number, &self.triples(), 2 * self.effort)?)?;
            }
        }
        Ok(())
    }

    /// All primes of the discriminant, if they can be had.
    fn primes(&mut self, gp: Option<&mut Gp>) -> Result<Option<Vec<BigInt>>, GpFailure> {
        let (mut primes, mut rest) = bad_primes(self.model, Effort::Quick);
        if !rest.is_one()
            && (gp.is_none() || prices::FACTORING.price(&rest).effort > self.effort.into())
        {
            (primes, rest) = bad_primes(self.model, Effort::Thorough);
        }
        let what = format!(
            "Factoring a divisor of the discriminant with {} digits",
            rest.to_string().len()
        );
        let price = prices::FACTORING.price(&rest);
        if let Some(gp) = gp.filter(|_| !rest.is_one() && self.affords(price, &what)) {
            let Some(more) = unless_overdue(factored(gp, &rest), &what, &mut self.advice)? else {
                return Ok(None);
            };
            primes.extend(more);
            rest = BigInt::one();
        }
        primes.sort();
        primes.dedup();
        Ok(rest.is_one().then_some(primes))
    }

    fn heegner(&mut self, gp: &mut Gp) -> Result<(), GpFailure> {
        let conductor = self.conductor.clone().unwrap_or_default();
        // Foretelling the height costs less than the lowest point would.
        let least = prices::heegner(&conductor, LEAST_HEEGNER_HEIGHT);
        if least.effort > self.effort.into() {
            return Ok(());
        }
        let height = gp
            .priced(least.seconds)
            .heegner_height()?
            .to_f64()
            .unwrap_or_default()
            / 100.0;
        let price = prices::heegner(&conductor, height);
        let what = format!("A Heegner point, which should have a height of about {height:.0},");
        if height > 0.0 && self.affords(price, &what) {
            self.join_triples(&gp.priced(price.seconds).heegner()?)?;
        }
        Ok(())
    }

    /// Saturates the lattice, gives it its canonical basis, and proves that independent.
    pub fn finish(&mut self, gp: Option<&mut Gp>) -> Result<(), GpFailure> {
        let rank = self.lattice.rank();
        // gp knows the curve if it has given a bound.
        let gp = gp.filter(|gp| self.upper.is_some() && rank > 0 && !gp.is_overdue());
        self.saturation = OWN_SATURATION;
        if let Some(gp) = gp {
            let points = gp
                .priced(prices::saturation_seconds(rank))
                .saturate(&self.triples(), SATURATION);
            if let Some(points) = unless_overdue(points, "The saturation", &mut self.advice)? {
                self.join_triples(&points)?;
                self.saturation = SATURATION;
            }
        }
        let mut basis = self.lattice.basis.clone();
        // Verdicts rest on 2 and 3, and gp 2.15 overlooks the torsion.
        let is_ours = |ell: &u64| {
            *ell <= 3 || self.saturation < SATURATION || !self.torsion.basis_modulo(*ell).is_empty()
        };
        for ell in OWN_PRIMES.into_iter().filter(is_ours) {
            basis = saturated(self.model, &self.torsion, basis, ell);
        }
        if basis != self.lattice.basis {
            self.join(&basis)?;
        }
        self.lattice = self
            .lattice
            .canonical(self.model, &self.torsion, &|point| self.height.of(point));
        if !are_independent(self.model, &self.torsion, &self.lattice.basis) {
            method_failed("proving the generators independent");
        }
        Ok(())
    }
}

/// The primes of a number, by gp, and checked.
pub fn factored(gp: &mut Gp, n: &BigInt) -> Result<Vec<BigInt>, GpFailure> {
    let primes = gp
        .priced(prices::FACTORING.price(n).seconds)
        .prime_divisors(n)?;
    let are_primes = primes.iter().all(|p| *p > BigInt::one() && is_prime(p));
    if !are_primes
        || primes
            .iter()
            .map(|p| p.pow(valuation(n, p)))
            .product::<BigInt>()
            != *n
    {
        return Err(GpFailure::Wrong("its factors are not those of the number"));
    }
    Ok(primes)
}
