//! The bound on the canonical height of the points at which a function is an integer, and the candidates below it.
//!
//! Let P₁, …, Pᵣ be independent points, and let t be an even number that kills the torsion. Write φ for the phase, which is the
//! elliptic logarithm divided by the real period ω. For P = Σ mᵢ·Pᵢ + torsion and a real pole Q of the function, the linear form
//!
//! > Λ = m₀ + Σ mᵢ·φ(tPᵢ) − φ(tQ)
//!
//! is at most t·Δz/ω in size for some integer m₀, where Δz is the distance from P to Q. So [`Coordinate`] gives
//!
//! > ĥ(P) ≤ H₁ + n·e·log max(1, t·δ/(ω·|Λ|)).  (∗)
//!
//! If Λ = 0, then P has the height of Q, which is below H₁. Otherwise [`David`] bounds |Λ| from below, and with (∗) that bounds the
//! height. Each lattice reduction then gives a better lower bound on |Λ|, and so a lower height. The sign of Q does not matter,
//! since P and −P have one height.

use std::cell::RefCell;

use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::{EllipticLogarithm, NeronTate, Pairing};
use nagell_elliptic::{Torsion, Weierstrass};
use nagell_poly::lattice::{Matrix, identity};
use nagell_poly::{BigInt, Fraction, Interval, charge, prepaid, with_enough_bits};
use num_integer::Integer as _;
use num_traits::{One, ToPrimitive};

use super::coordinate::{BITS, Coordinate};
use super::david::David;
use super::function::RationalFunction;
use super::reduction::{RoundedPhases, squared_radius};
use crate::evidence::{Integer, Round};

/// The phases are computed to so many more bits than are needed, so that a second attempt can use them too.
const SPARE_BITS: u64 = 96;
/// At most this many scales C are tried for one round.
const ATTEMPTS: usize = 16;
/// A saved round may have at most this many bits.
const MOST_BITS: u64 = 1 << 18;
/// For each unit of effort, at most about this many combinations are gone through.
const MOST_COMBINATIONS: f64 = 2e8;
/// In ranking the coordinates, the last lower bound on |Λ| is guessed to be 2 to the minus this power.
const USUAL_BITS: i64 = 16;

/// A bound on the height, with its certificate.
#[derive(Clone, Debug)]
pub struct HeightBound {
    /// The first bound is 2 to this power. This is 0 if the function has no real pole, and so needs no reduction.
    pub start: u64,
    /// The lattice reductions.
    pub rounds: Vec<Round>,
    /// The last bound.
    pub height: u64,
}

/// The numbers φ(tPᵢ) and φ(tQ), with errors below 2 to the minus `bits`.
#[derive(Default)]
struct Phases {
    bits: u64,
    generators: Vec<Interval>,
    poles: Vec<Interval>,
}

/// The linear form of some generators and of the poles of one function.
pub struct LinearForm<'a> {
    model: &'a Weierstrass,
    generators: &'a [CurvePoint<Fraction>],
    height: NeronTate,
    pairing: &'a Pairing,
    /// A lower bound λ on the eigenvalues of the pairing.
    eigenvalue: Interval,
    /// The number t.
    multiplier: i64,
    coordinate: Coordinate,
    /// The number t·δ/ω.
    scale: Interval,
    phases: RefCell<Phases>,
}

impl<'a> LinearForm<'a> {
    /// The form of some generators with their pairing, unless those are too nearly dependent.
    pub fn new(
        model: &'a Weierstrass,
        torsion: &Torsion,
        (generators, pairing): (&'a [CurvePoint<Fraction>], &'a Pairing),
        function: &RationalFunction,
    ) -> Option<Self> {
        let height = NeronTate::new(model);
        let coordinate = Coordinate::new(function, &height);
        let multiplier = i64::from(
            torsion
                .orders()
                .first()
                .map_or(2, |exponent| exponent.lcm(&2)),
        );
        let period = with_enough_bits(BITS, |bits| {
            let period = EllipticLogarithm::new(model, bits).period();
            period.log().is_narrow(BITS as i64 / 2).then_some(period)
        });
        Some(LinearForm {
            scale: &coordinate.distance * multiplier / period.with_bits(BITS),
            eigenvalue: pairing.least_eigenvalue()?,
            phases: RefCell::default(),
            model,
            generators,
            height,
            pairing,
            multiplier,
            coordinate,
        })
    }

    /// The right side of (∗), given −log|Λ|.
    fn height_given(&self, smallness: &Interval) -> Interval {
        let excess = (self.scale.log() + smallness).max(&smallness.int(0));
        &self.coordinate.small_height + excess * self.coordinate.slope
    }

    /// A guess at the last bound, by which the best of several functions is chosen.
    pub fn expected_height(&self) -> f64 {
        let smallness = if self.has_real_pole() {
            Interval::small(2, BITS).log() * USUAL_BITS
        } else {
            -self.scale.log()
        };
        self.height_given(&smallness).estimate()
    }

    fn has_real_pole(&self) -> bool {
        !self.rounded(0).poles.is_empty()
    }

    fn phases_to(&self, bits: u64) -> Phases {
        with_enough_bits(bits + BITS / 2, |working| {
            let logarithm = EllipticLogarithm::new(self.model, working);
            let multiple = |phase: Interval| {
                Some(phase * (self.multiplier / 2)).filter(|own| own.is_narrow(bits as i64))
            };
            let poles =
                self.coordinate
                    .phases_of_doubled_poles(&logarithm, &self.height, working)?;
            Some(Phases {
                bits,
                poles: poles.into_iter().map(multiple).collect::<Option<_>>()?,
                generators: self
                    .generators
                    .iter()
                    .map(|point| multiple(logarithm.phase_of_double(point)))
                    .collect::<Option<_>>()?,
            })
        })
    }

    /// The phases times 2 to this power, rounded.
    fn rounded(&self, bits: u64) -> RoundedPhases {
        let mut phases = self.phases.borrow_mut();
        if phases.bits < bits + SPARE_BITS / 3 {
            *phases = self.phases_to(bits + SPARE_BITS);
        }
        let nearest = |phase: &Interval| {
            phase
                .shifted(bits as i64)
                .nearest()
                .expect("the interval is narrow")
        };
        RoundedPhases {
            bits,
            generators: phases.generators.iter().map(nearest).collect(),
            poles: phases.poles.iter().map(nearest).collect(),
        }
    }

    /// The bound on the height that David's theorem gives, for points that are known to lie below 2 to this power.
    fn by_david(&self, exponent: u64) -> Interval {
        let david = David::new(
            self.model,
            self.pairing,
            &self.eigenvalue,
            &self.coordinate,
            self.multiplier,
        );
        // David's form is ω·Λ, so ω cancels from (∗).
        let smallness = david.at(&Interval::small(1, BITS).shifted(exponent as i64));
        let excess = (&self.coordinate.distance * self.multiplier)
            .log()
            .max(&smallness.int(0))
            + smallness;
        &self.coordinate.small_height + excess * self.coordinate.slope
    }

    /// A first bound on the height, with its binary logarithm if it comes from David's theorem.
    fn first_bound(&self) -> Option<(u64, BigInt)> {
        if !self.has_real_pole() {
            return Some((0, self.coordinate.small_height.ceiling()?));
        }
        // David's bound grows more slowly than the height. So once it is below the height, it is below every greater height.
        let mut exponent = 0;
        loop {
            let needed = self.by_david(exponent).ceiling()?.bits();
            if needed <= exponent {
                return Some((exponent, BigInt::one() << exponent));
            }
            exponent = needed;
        }
    }

    /// A bound M on the length of the multipliers of a point of this height.
    fn length(&self, height: &BigInt) -> Option<BigInt> {
        (Interval::integer(height, BITS) / &self.eigenvalue)
            .sqrt()
            .ceiling()
    }

    /// The right side of (∗) at |Λ| = M/C, rounded up.
    fn height_outside_radius(&self, length: &BigInt, bits: u64) -> Option<BigInt> {
        let least_form = Interval::integer(length, BITS).shifted(-(bits as i64));
        self.height_given(&-least_form.log()).ceiling()
    }

    /// Whether a matrix proves that each combination within the length M, whose form is at most M/C, has at most this height.
    fn are_near_points_below(
        &self,
        phases: &RoundedPhases,
        matrix: &Matrix,
        length: &BigInt,
        height: &BigInt,
    ) -> bool {
        let is_below = |multipliers: &Vec<BigInt>| {
            self.pairing
                .height(multipliers)
                .is_below(&Interval::integer(height, BITS))
        };
        let near =
            phases.points_near_targets(matrix, &squared_radius(length, self.generators.len()));
        near.is_some_and(|points| points.iter().all(is_below))
    }

    /// A reduction that lowers this bound on the height, if one is found.
    fn find_round(&self, height: &BigInt) -> Option<Round> {
        let (length, size) = (self.length(height)?, self.generators.len() as u64 + 1);
        // The determinant is C, and each Gram–Schmidt vector must be longer than 2R.
        let mut bits = (squared_radius(&length, self.generators.len()) * 4u8)
            .pow(size as u32)
            .bits()
            / 2
            + 1;
        let (mut matrix, mut done, mut increase) = (identity(size as usize), 0, 2);
        for _ in 0..ATTEMPTS {
            let lower = self
                .height_outside_radius(&length, bits)
                .filter(|lower| lower < height)?;
            let phases = self.rounded(bits);
            matrix = phases.reducing_matrix(matrix, done);
            if self.are_near_points_below(&phases, &matrix, &length, &lower) {
                return Some(Round {
                    bits,
                    matrix: matrix.iter().map(Integer::all).collect(),
                    height: Integer(lower),
                });
            }
            (done, bits, increase) = (bits, bits + increase, increase + increase / 2);
        }
        None
    }

    /// Bounds the height of each combination of the generators and the torsion at which the function is an integer.
    pub fn bound(&self) -> Option<HeightBound> {
        let ((start, mut height), mut rounds) = (self.first_bound()?, Vec::new());
        // A round that gains less than a twentieth is not worth its place in the certificate.
        while let Some(round) = self
            .find_round(&height)
            .filter(|round| &round.height.0 * 20 < &height * 19)
        {
            height = round.height.0.clone();
            rounds.push(round);
        }
        Some(HeightBound {
            start,
            rounds,
            height: height.to_u64()?,
        })
    }

    /// Whether a certificate proves its bound, with each height as its round gives it. This finds no reduction again.
    pub fn is_proved(&self, bound: &HeightBound) -> bool {
        let Some((_, mut height)) = self
            .first_bound()
            .filter(|(start, _)| *start == bound.start)
        else {
            return false;
        };
        for round in &bound.rounds {
            let (matrix, lower) = (
                round
                    .matrix
                    .iter()
                    .map(|row| Integer::values(row))
                    .collect(),
                &round.height.0,
            );
            let holds = |length: BigInt| {
                self.height_outside_radius(&length, round.bits).as_ref() == Some(lower)
                    && self.are_near_points_below(
                        &self.rounded(round.bits),
                        &matrix,
                        &length,
                        lower,
                    )
            };
            if round.bits > MOST_BITS || !self.length(&height).is_some_and(holds) {
                return false;
            }
            height = lower.clone();
        }
        height == bound.height.into()
    }

    /// The multipliers of the combinations up to a height that (∗) allows, unless going through them needs more than this
    /// effort, or more than `most` are left.
    pub fn candidates(&self, height: u64, effort: u32, most: usize) -> Option<Vec<Vec<i64>>> {
        if self.pairing.combinations_up_to(height as f64) > MOST_COMBINATIONS * f64::from(effort) {
            return None;
        }
        // A phase becomes a word that wraps around, with an error below 1.
        let RoundedPhases {
            generators, poles, ..
        } = self.rounded(u64::BITS.into());
        let word = |n: &BigInt| {
            n.mod_floor(&(BigInt::one() << u64::BITS))
                .to_u64()
                .unwrap_or(0) as i64
        };
        let generators: Vec<i64> = generators.iter().map(word).collect();
        let poles: Vec<i64> = poles
            .iter()
            .map(word)
            .flat_map(|phase| [phase, phase.wrapping_neg()])
            .collect();
        let (first, allowed) = self.largest_forms(height)?;

        let (mut kept, mut count) = (Vec::new(), 0);
        let mut visit = |multipliers: &[i64], least_height: u64| {
            let passes = least_height.checked_sub(first).is_none_or(|above| {
                let products = multipliers
                    .iter()
                    .zip(&generators)
                    .map(|(m, phase)| m.wrapping_mul(*phase));
                let sum = products.fold(0, i64::wrapping_add);
                let error = 1 + multipliers.iter().map(|m| m.unsigned_abs()).sum::<u64>();
                let largest =
                    allowed[(above as usize).min(allowed.len() - 1)].saturating_add(error);
                poles
                    .iter()
                    .any(|pole| sum.wrapping_sub(*pole).unsigned_abs() <= largest)
            });
            count += 1;
            if count % 4096 == 0 {
                // This lets a time limit stop the work.
                charge(0);
            }
            if passes && kept.len() <= most {
                kept.push(multipliers.to_vec());
            }
        };
        prepaid(|| self.pairing.visit_up_to(height, &mut visit))?;
        (kept.len() <= most).then_some(kept)
    }

    /// The first integer above H₁, and for each integer from there on, the largest |Λ|·2⁶⁴ that (∗) allows a point of at least
    /// that height. The last entry serves all greater heights.
    fn largest_forms(&self, height: u64) -> Option<(u64, Vec<u64>)> {
        let first = self.coordinate.small_height.ceiling()?.to_u64()? + 1;
        let mut allowed = Vec::new();
        for own in first..=height.max(first) {
            let decay =
                ((&self.coordinate.small_height - own as i64) / self.coordinate.slope).exp();
            let largest = (&self.scale * decay).shifted(u64::BITS.into()).ceiling()?;
            allowed.push(largest.to_u64().unwrap_or(u64::MAX));
            if largest.is_one() {
                break;
            }
        }
        Some((first, allowed))
    }
}
