//! How long each question should take gp, and how long nagell's own longer computations should take.
//!
//! A price is worked out from sizes alone, so whether a question is asked never depends on a clock. The price also sets
//! gp's watchdog, which is the last resort for a question that takes far longer. All times are seconds on one core
//! with gp 2.15, the slowest version that is supported.

use nagell_elliptic::local::{Kodaira, SpecialFibre};
use nagell_elliptic::{Torsion, Weierstrass};
use nagell_poly::{BigInt, Poly, logarithm};

use crate::advice::{Advice, Work};

/// The greatest effort.
pub const MOST_EFFORT: u32 = 10_000;

/// What a question costs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Price {
    /// The time that it should take.
    pub seconds: f64,
    /// The least effort at which it is asked.
    pub effort: f64,
}

impl Price {
    /// The price of a question that needs this `effort`. Each unit of effort buys `seconds_per_effort` seconds.
    fn new(effort: f64, seconds_per_effort: f64) -> Self {
        Price {
            seconds: effort * seconds_per_effort,
            effort,
        }
    }

    /// Whether this price is within an effort. If it is not, the advice says what the work would take.
    pub fn is_within(self, effort: u32, work: Work, advice: &mut Vec<Advice>) -> bool {
        let is_within = self.effort <= effort.into();
        if !is_within {
            advice.push(Advice::OutOfReach {
                work,
                effort: self.effort,
            });
        }
        is_within
    }
}

/// Work whose time doubles whenever a number gains a few bits.
pub(crate) struct Growth {
    /// The number of bits that effort 1 reaches, and the time that the work takes at that size.
    bits: f64,
    seconds: f64,
    /// The number of further bits that doubles the time.
    doubling: f64,
}

impl Growth {
    /// The price of the work for this number.
    pub fn price(&self, n: &BigInt) -> Price {
        self.price_of_bits(n.bits())
    }

    /// The price of the work for a number with this many bits.
    fn price_of_bits(&self, bits: u64) -> Price {
        let effort = ((bits as f64 - self.bits) / self.doubling).exp2();
        Price::new(effort, self.seconds)
    }
}

/// The growth of the time for factoring a number.
pub(crate) const FACTORING: Growth = Growth {
    bits: 175.0,
    seconds: 2.0,
    doubling: 10.0,
};
/// The growth of the time for the class group of a descent's cubic field, by the field's discriminant.
pub(crate) const CLASS_GROUP: Growth = Growth {
    bits: 86.0,
    seconds: 4.0,
    doubling: 6.0,
};
/// The growth of the time for proving that class group without the Riemann hypothesis. It is allowed little time if
/// only a bound on the rank rests on the class group.
pub(crate) const CERTIFYING_BOUND: Growth = Growth {
    bits: 30.0,
    seconds: 0.01,
    doubling: 0.5,
};
/// The growth of the time for that proof, with the larger allowance that it gets if a verdict rests on the class group.
pub(crate) const CERTIFYING_VERDICT: Growth = Growth {
    bits: 44.0,
    seconds: 2.0,
    doubling: 2.0,
};

/// The price of the heights of so many points over a number field. gp factors the discriminant of the field and the norm
/// of the curve's discriminant. Both are priced by an estimate of their size.
pub(crate) fn heights_over_number_field(model: &Weierstrass, points: usize) -> Price {
    /// The time for one height, for each unit of the square of the field's degree.
    const SECONDS_PER_HEIGHT: f64 = 0.005;
    /// The norm of a discriminant has many repeated and small primes, so only this part of its bits is priced.
    const HARD_PART: u64 = 2;
    let (ring, degree) = (model.ring(), model.ring().extension_degree());
    let of_relations: u64 = ring.relations().iter().map(Poly::coefficient_bits).sum();
    let bits =
        degree * (model.discriminant().coefficient_bits() / HARD_PART + degree * of_relations);
    let factoring = FACTORING.price_of_bits(bits);
    Price {
        seconds: factoring.seconds + SECONDS_PER_HEIGHT * (points as u64 * degree * degree) as f64,
        ..factoring
    }
}

/// The search on the 2-coverings of a curve. gp 2.15 tries each of their minimal models, and the number of those grows
/// with the number of primes of additive reduction, the faster if the curve has a point of order 2.
pub(crate) struct Coverings {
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

    /// The coverings of a curve with these singular fibres and this torsion.
    pub fn new(fibres: &[(BigInt, SpecialFibre)], torsion: &Torsion) -> Self {
        let additive = fibres
            .iter()
            .filter(|(_, fibre)| !matches!(fibre.kodaira, Kodaira::I(_)));
        Coverings {
            additive_primes: additive.count(),
            has_two_torsion: torsion.has_point_of_order_two(),
        }
    }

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

    /// The seconds that the watchdog allows the descent. The number of models varies so much that this is set by the
    /// effort, and not by the price.
    pub fn allowance(effort: u32) -> f64 {
        Self::SECONDS * f64::from(effort)
    }

    /// The seconds that the watchdog allows the longer search, which takes eight times as long for twice the effort.
    pub fn search_allowance(effort: u32) -> f64 {
        Self::SECONDS * f64::from(effort).powi(3)
    }
}

/// The price of a Heegner point of this height. Its work is the root of the conductor times the height.
pub(crate) fn heegner(conductor: &BigInt, height: f64) -> Price {
    const WORK: f64 = 250_000.0;
    Price::new((logarithm(conductor) / 2.0).exp() * height / WORK, 8.0)
}

/// The price of an L-series with this many terms.
pub(crate) fn l_series(terms: f64) -> Price {
    const TERMS: f64 = 2e6;
    Price::new(terms / TERMS, 3.0)
}

/// If only the Riemann hypothesis is at stake, an L-series is summed at no more than this part of the effort.
pub(crate) const CHEAP_L_SERIES: f64 = 0.1;

/// The price of proving this many points saturated at each prime up to a bound. The points are counted modulo about
/// `bound` primes for each character, and a few more characters than points are needed. The work gets a larger allowance
/// if a verdict rests on it.
pub(crate) fn saturation_up_to(bound: u64, rank: usize, is_for_verdict: bool) -> Price {
    const SPARE_CHARACTERS: usize = 6;
    const SECONDS_PER_COUNT: f64 = 1.5e-5;
    let seconds_per_effort = if is_for_verdict { 5.0 } else { 0.5 };
    let seconds = bound as f64 * (rank + SPARE_CHARACTERS) as f64 * SECONDS_PER_COUNT;
    Price::new(seconds / seconds_per_effort, seconds_per_effort)
}

/// The price of sieving this many integers.
pub(crate) fn integer_values(count: u64) -> Price {
    const VALUES: f64 = 2e9;
    Price::new(count as f64 / VALUES, 2.0)
}

/// The time for gp to saturate this many points at the primes up to ℓ.
pub(crate) fn saturation_seconds(rank: usize, ell: u64) -> f64 {
    0.1 * (rank * rank) as f64 * (1.0 + ell as f64 / 100.0).powi(2)
}

/// The time for the isogeny class of a curve over ℚ. The degree 163 is the slowest.
pub(crate) const ISOGENY_CLASS_SECONDS: f64 = 1.0;

/// The price of counting the points over a finite field. It grows with the fifth power of the field's bits.
pub(crate) fn counting(model: &Weierstrass) -> Price {
    /// Effort 1 reaches a prime field of this many bits.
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
