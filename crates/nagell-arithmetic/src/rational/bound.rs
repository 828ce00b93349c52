//! The bound of a 2-descent, and the proof that frees it from the Riemann hypothesis.
//!
//! Unless the curve has a point of order 2, the descent needs the class group and the units of a cubic field. gp computes
//! those under the generalised Riemann hypothesis. Its `bnfcertify` then proves them, in a time that grows quickly with
//! the field's discriminant.

use nagell_elliptic::Weierstrass;
use nagell_elliptic::group::{CurvePoint, homogeneous};
use nagell_pari::{Gp, GpFailure, Triple};
use nagell_poly::{BigInt, Fraction};
use num_traits::One;

use crate::advice::{Advice, Work};
use crate::evidence::Step;
use crate::gp::unless_overdue;
use crate::prices::Growth;

/// An upper bound on the rank, from a 2-descent.
#[derive(Clone, Debug)]
pub(crate) struct DescentBound {
    /// The bound.
    pub value: usize,
    /// The size of the discriminant of the cubic field of the descent; 1 if the descent needs no field.
    pub field: BigInt,
    /// Whether the bound is proved without the Riemann hypothesis.
    pub is_certified: bool,
}

impl DescentBound {
    /// The bound as a descent in this field first gives it.
    pub fn new(value: usize, field: &BigInt) -> Self {
        DescentBound {
            value,
            field: field.clone(),
            is_certified: field.is_one(),
        }
    }

    /// Frees the bound from the Riemann hypothesis, if the effort allows that on this scale of prices. `gp` must be the
    /// one that made the descent.
    pub fn certify(
        &mut self,
        gp: &mut Gp,
        prices: &Growth,
        effort: u32,
        advice: &mut Vec<Advice>,
    ) -> Result<(), GpFailure> {
        let price = prices.price(&self.field);
        if !self.is_certified && price.effort <= effort.into() && !gp.is_overdue() {
            let proof = gp.priced(price.seconds).certify();
            self.is_certified = unless_overdue(proof, Work::Certifying, advice)? == Some(true);
        }
        Ok(())
    }

    /// The bound as a step of a proof.
    pub fn step(&self) -> Step {
        Step::TwoDescent {
            bound: self.value,
            certified: self.is_certified,
        }
    }
}

/// Some points other than O, as gp takes them.
pub(crate) fn triples(model: &Weierstrass, points: &[CurvePoint<Fraction>]) -> Vec<Triple> {
    let triple = |point: &CurvePoint<Fraction>| {
        let point = homogeneous(model.ring(), point);
        [0, 1, 2].map(|index| point[index].leading_coefficient())
    };
    points.iter().map(triple).collect()
}
