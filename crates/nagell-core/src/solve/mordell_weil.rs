//! The group of rational points of a model over ℚ, as far as it can be had.
//!
//! Every bound on the work is a size, so the outcome never depends on a clock. The figures beside them are seconds at the bound.

use nagell_elliptic::group::{Element, element, homogeneous};
use nagell_elliptic::rational::{
    NeronTate, are_independent, bad_primes, conductor, fibres_at, saturated,
};
use nagell_elliptic::{Lattice, Torsion, Weierstrass};
use nagell_pari::{Gp, GpFailure, Triple};
use nagell_poly::{BigInt, Effort, Fraction, is_prime, logarithm, method_failed, valuation};
use num_traits::{One, ToPrimitive};

use super::Progress;
use crate::prose::{Flag, Prose};

/// The bits of a number that gp factors (2 s), and how many more double the time.
const FACTORING: Reach = Reach {
    bits: 175.0,
    doubling: 10.0,
};
/// Those of the discriminant of a cubic field in which it descends (4 s).
const DESCENT: Reach = Reach {
    bits: 86.0,
    doubling: 6.0,
};
/// Those of one whose class group it proves, if nothing but a bound on the rank rests on it (0.01 s).
const CERTIFYING: Reach = Reach {
    bits: 30.0,
    doubling: 0.5,
};
/// The same if the rank is 0, so that the verdict does (2 s).
const CERTIFYING_VERDICT: Reach = Reach {
    bits: 44.0,
    doubling: 2.0,
};
/// The root of the conductor times the height, for a Heegner point (8 s).
const HEEGNER_COST: f64 = 250_000.0;
/// The descent would have found a point of less height.
const LEAST_HEEGNER_HEIGHT: f64 = 5.0;
/// gp saturates at the primes below this.
const SATURATION: u32 = 100;
/// We saturate at these ourselves, by division polynomials.
const OWN_PRIMES: [u64; 4] = [2, 3, 5, 7];
/// So many points from a search are looked at.
const SEARCHED: usize = 60;

struct Reach {
    bits: f64,
    doubling: f64,
}

impl Reach {
    /// The effort that a number needs.
    fn effort(&self, n: &BigInt) -> f64 {
        ((n.bits() as f64 - self.bits) / self.doubling).exp2()
    }
}

/// What is known of the group.
pub(super) struct MordellWeil<'a> {
    pub model: &'a Weierstrass,
    pub torsion: Torsion,
    pub height: NeronTate,
    pub lattice: Lattice,
    pub upper: Option<usize>,
    /// Whether that bound needs the generalised Riemann hypothesis.
    pub is_conditional: bool,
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
    pub fn join(&mut self, points: &[Element<Fraction>]) -> Result<(), GpFailure> {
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
            .map(|triple| element(&triple.iter().map(|c| ring.integer(c)).collect()))
            .collect();
        if !points
            .iter()
            .all(|point| point.is_some() && group.holds(point))
        {
            return Err(GpFailure::Wrong("a point is not on the curve"));
        }
        self.join(&points)
    }

    fn triples(&self) -> Vec<Triple> {
        let triple = |point: &Element<Fraction>| {
            let point = homogeneous(self.model.ring(), point);
            [0, 1, 2].map(|index| point[index].leading_coefficient())
        };
        self.lattice.basis.iter().map(triple).collect()
    }

    /// Whether some work is within the effort. If not, says what it would take.
    fn affords(&mut self, needed: f64, what: &str) -> bool {
        let is_affordable = needed <= self.effort.into();
        if !is_affordable {
            self.advice.push(prose![
                format!("{what} is out of reach. "),
                cost_of_effort(needed)
            ]);
        }
        is_affordable
    }

    /// Finds the conductor; and with gp, bounds the rank and looks for generators.
    pub fn descend(
        &mut self,
        mut gp: Option<&mut Gp>,
        progress: Progress,
    ) -> Result<(), GpFailure> {
        progress("factoring the discriminant");
        let Some(primes) = self.primes(gp.as_deref_mut())? else {
            return Ok(());
        };
        self.conductor = Some(conductor(&fibres_at(self.model, &primes)));
        let Some(gp) = gp else { return Ok(()) };
        progress("the descent");
        let field = gp.choose(
            &self.model.a.each_ref().map(|a| a.leading_coefficient()),
            &primes,
        )?;
        self.label = gp.label()?;
        let digits = field.to_string().len();
        if !self.affords(
            DESCENT.effort(&field),
            &format!("The descent, in a field whose discriminant has {digits} digits,"),
        ) {
            return Ok(());
        }
        let descent = gp.descend(&self.triples())?;
        self.upper = Some(descent.upper);
        self.join_triples(&descent.points)?;
        let reach = if descent.upper == 0 {
            CERTIFYING_VERDICT
        } else {
            CERTIFYING
        };
        let is_proved =
            field.is_one() || (reach.effort(&field) <= self.effort.into() && gp.certify()?);
        self.is_conditional = !is_proved;
        if !self.is_full() {
            progress("the search for generators");
            let more = gp.search_further(&self.triples(), 2 * self.effort)?;
            self.join_triples(&more)?;
        }
        if !self.is_full() && self.lattice.rank() == 0 {
            progress("a Heegner point");
            self.heegner(gp)?;
        }
        if descent.expected > self.lattice.rank() {
            let least = descent.expected;
            self.advice.push(
                format!("If the Tate–Shafarevich group is finite, the rank is at least {least}.")
                    .into(),
            );
        }
        Ok(())
    }

    /// All primes of the discriminant, if they can be had.
    fn primes(&mut self, gp: Option<&mut Gp>) -> Result<Option<Vec<BigInt>>, GpFailure> {
        let (mut primes, mut rest) = bad_primes(self.model, Effort::Quick);
        if !rest.is_one() && (gp.is_none() || FACTORING.effort(&rest) > self.effort.into()) {
            (primes, rest) = bad_primes(self.model, Effort::Thorough);
        }
        let what = format!(
            "Factoring a divisor of the discriminant with {} digits",
            rest.to_string().len()
        );
        if let Some(gp) =
            gp.filter(|_| !rest.is_one() && self.affords(FACTORING.effort(&rest), &what))
        {
            let more = gp.prime_divisors(&rest)?;
            if !more.iter().all(|p| *p > BigInt::one() && is_prime(p))
                || more
                    .iter()
                    .map(|p| p.pow(valuation(&rest, p)))
                    .product::<BigInt>()
                    != rest
            {
                return Err(GpFailure::Wrong("its factors are not those of the number"));
            }
            primes.extend(more);
            rest = BigInt::one();
        }
        primes.sort();
        primes.dedup();
        Ok(rest.is_one().then_some(primes))
    }

    fn heegner(&mut self, gp: &mut Gp) -> Result<(), GpFailure> {
        let effort_per_height =
            (logarithm(&self.conductor.clone().unwrap_or_default()) / 2.0).exp() / HEEGNER_COST;
        if effort_per_height * LEAST_HEEGNER_HEIGHT > self.effort.into() {
            return Ok(());
        }
        let height = gp.heegner_height()?.to_f64().unwrap_or_default() / 100.0;
        let what = format!("A Heegner point, which should have a height of about {height:.0},");
        if height > 0.0 && self.affords(effort_per_height * height, &what) {
            self.join_triples(&gp.heegner()?)?;
        }
        Ok(())
    }

    /// Saturates the lattice, gives it its canonical basis, and proves that independent.
    pub fn finish(&mut self, gp: Option<&mut Gp>) -> Result<(), GpFailure> {
        let rank = self.lattice.rank();
        // gp knows the curve if it has given a bound.
        let gp = gp.filter(|_| self.upper.is_some() && rank > 0);
        self.saturation = if gp.is_some() { SATURATION } else { 11 };
        if let Some(gp) = gp {
            self.join_triples(&gp.saturate(&self.triples(), SATURATION)?)?;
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

/// The effort that some work needs, and how long that takes.
pub(super) fn cost_of_effort(needed: f64) -> Prose {
    match needed.ceil() {
        effort if effort <= MOST_EFFORT.into() => {
            prose![
                Flag::Effort.with(effort),
                format!(" would do it, in very roughly {} seconds.", effort * 10.0)
            ]
        }
        _ => prose!["No ", Flag::Effort, " reaches it."],
    }
}

/// The greatest effort.
pub const MOST_EFFORT: u32 = 10_000;
