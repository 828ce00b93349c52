//! How long each question should take gp.
//!
//! A price is worked out from sizes alone, so whether a question is asked never depends on a clock. The price also sets
//! gp's watchdog, which is the last resort for a question that takes far longer. All times are seconds on one core
//! with gp 2.15, the slowest version that is supported.

use nagell_elliptic::Weierstrass;
use nagell_pari::GpFailure;
use nagell_poly::{BigInt, Poly, logarithm};

use crate::prose::{Flag, Prose};

/// The greatest effort.
pub const MOST_EFFORT: u32 = 10_000;

/// What a question costs.
#[derive(Clone, Copy, Debug)]
pub struct Price {
    /// The time that it should take.
    pub seconds: f64,
    /// The least effort at which it is asked.
    pub effort: f64,
}

impl Price {
    /// The price of a question that needs this effort, of a kind that gets so many seconds for each unit of effort.
    fn new(effort: f64, seconds_per_effort: f64) -> Self {
        Price {
            seconds: effort * seconds_per_effort,
            effort,
        }
    }

    /// Whether it is within an effort. If not, the advice says what it would take; `what` names the work.
    pub fn is_within(self, effort: u32, what: &str, advice: &mut Vec<Prose>) -> bool {
        let is_within = self.effort <= effort.into();
        if !is_within {
            advice.push(prose![
                format!("{what} is out of reach. "),
                cost_of_effort(self.effort)
            ]);
        }
        is_within
    }
}

/// Work whose time doubles whenever a number gains a few bits.
pub struct Growth {
    /// The size that effort 1 reaches, and the time there.
    bits: f64,
    seconds: f64,
    /// So many more bits double the time.
    doubling: f64,
}

impl Growth {
    /// The price of the work for this number.
    pub fn price(&self, n: &BigInt) -> Price {
        let effort = ((n.bits() as f64 - self.bits) / self.doubling).exp2();
        Price::new(effort, self.seconds)
    }
}

/// Factoring a number.
pub const FACTORING: Growth = Growth {
    bits: 175.0,
    seconds: 2.0,
    doubling: 10.0,
};
/// The class group of the cubic field of a descent, by the field's discriminant.
pub const CLASS_GROUP: Growth = Growth {
    bits: 86.0,
    seconds: 4.0,
    doubling: 6.0,
};
/// Proving that class group without the Riemann hypothesis, if only a bound on the rank rests on it.
pub const CERTIFYING_BOUND: Growth = Growth {
    bits: 30.0,
    seconds: 0.01,
    doubling: 0.5,
};
/// The same proof, if a verdict rests on it.
pub const CERTIFYING_VERDICT: Growth = Growth {
    bits: 44.0,
    seconds: 2.0,
    doubling: 2.0,
};

/// The search on the 2-coverings of a curve. gp 2.15 tries each of their minimal models, and the number of those grows
/// with the number of primes of additive reduction, the faster if the curve has a point of order 2.
pub struct Coverings {
    pub additive_primes: usize,
    pub has_two_torsion: bool,
}

impl Coverings {
    /// The time for one model.
    const MODEL_SECONDS: f64 = 0.007;
    /// The time that each unit of effort allows.
    const SECONDS: f64 = 2.0;
    /// The number of curves that an isogeny class is priced at. Few classes are larger.
    const CLASS: f64 = 4.0;

    /// The binary logarithm of the usual number of models.
    fn doublings(&self) -> f64 {
        let primes = self.additive_primes as f64;
        if self.has_two_torsion {
            primes - 5.0
        } else {
            primes / 2.0 - 5.0
        }
    }

    /// Whether the models are so many that the search may take seconds, if it finds nothing.
    pub fn are_many(&self) -> bool {
        self.doublings() >= 0.0
    }

    /// The price of the descent, which searches on one curve.
    pub fn descent(&self) -> Price {
        let seconds = self.doublings().exp2() * Self::MODEL_SECONDS;
        Price::new(seconds / Self::SECONDS, Self::SECONDS)
    }

    /// The price of the longer search, on each curve of the isogeny class.
    pub fn search(&self) -> Price {
        Price::new(self.descent().effort * Self::CLASS, Self::SECONDS)
    }

    /// The number of models varies so much that the watchdog is set by what the effort allows, not by the price.
    pub fn allowance(effort: u32) -> f64 {
        Self::SECONDS * f64::from(effort)
    }

    /// The same for the longer search, which takes eight times as long for twice the effort.
    pub fn search_allowance(effort: u32) -> f64 {
        Self::SECONDS * f64::from(effort).powi(3)
    }
}

/// The price of a Heegner point of this height. Its work is the root of the conductor times the height.
pub fn heegner(conductor: &BigInt, height: f64) -> Price {
    const WORK: f64 = 250_000.0;
    Price::new((logarithm(conductor) / 2.0).exp() * height / WORK, 8.0)
}

/// The time for saturating so many points.
pub fn saturation_seconds(rank: usize) -> f64 {
    0.1 * (rank * rank) as f64
}

/// The time for the isogeny class of a curve over ℚ. The degree 163 is the slowest.
pub const ISOGENY_CLASS_SECONDS: f64 = 1.0;

/// The price of counting the points over a finite field. It grows with the fifth power of the field's bits.
pub fn counting(model: &Weierstrass) -> Price {
    /// Effort 1 reaches a prime field of so many bits.
    const BITS: f64 = 280.0;
    let (ring, invariants) = (model.ring(), model.invariants());
    let size = ring.order().map_or(0, |size| size.bits()) as f64;
    let characteristic = ring.modulus().map_or(0, BigInt::bits) as f64;
    let has_extra_automorphisms = invariants.c4.is_zero() || invariants.c6.is_zero();
    let as_prime_field = if has_extra_automorphisms || characteristic <= 3.0 {
        // Complex multiplication and p-adic lifting are far quicker than Schoof's method.
        size / 8.0
    } else if model.a.iter().all(Poly::is_constant) {
        // The count over the prime field gives that over any extension.
        characteristic
    } else if characteristic <= 4.0 {
        size
    } else {
        1.4 * size
    };
    Price::new((as_prime_field / BITS).powi(5), 10.0)
}

/// The effort that some work needs, and how long that takes.
pub fn cost_of_effort(needed: f64) -> Prose {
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

/// An answer of gp; or none, with advice that says so, if the watchdog has stopped gp. `what` names the work.
pub fn unless_overdue<T>(
    answer: Result<T, GpFailure>,
    what: &str,
    advice: &mut Vec<Prose>,
) -> Result<Option<T>, GpFailure> {
    match answer {
        Err(overdue @ GpFailure::Overdue) => {
            advice.push(prose![
                format!("{what} was given up, since {overdue}. A greater "),
                Flag::Effort,
                " waits longer, and a newer gp may be quicker."
            ]);
            Ok(None)
        }
        other => other.map(Some),
    }
}
