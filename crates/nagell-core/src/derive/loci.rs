//! The invariants of the model, and the values of the parameters at which the answer stops holding.

use nagell_elliptic::{FactoredInvariants, Model};
use nagell_poly::{Budget, Poly, Space, shares};

use crate::geometry::Problem;
use crate::geometry::linear::content;
use crate::maps::Direct;
use crate::reduce::{Base, Reduction};

/// The invariants of the model, and the values of the parameters at which the answer stops holding.
#[derive(Clone, Debug)]
pub struct Loci {
    /// The invariants c4, c6, Δ and j, factored.
    pub invariants: FactoredInvariants,
    /// The irreducible factors of Δ.
    pub singular_when: Vec<Poly>,
    /// Further irreducible polynomials. Where nothing in either list vanishes, the charts still give an isomorphism.
    /// This is `None` if finding them was too much work.
    pub maps_fail_when: Option<Vec<Poly>>,
}

impl Loci {
    /// The loci, as far as they are known before the charts are. Returns `None` if they are large, unless they are
    /// wanted `always`.
    pub(super) fn new(
        problem: &Problem,
        reduction: &Reduction,
        model: &Model,
        base: Option<&Base>,
        always: bool,
    ) -> Option<Self> {
        let space = &problem.space;
        let invariants = if always {
            model.factored_invariants(space)
        } else if model.invariants.is_small() {
            Budget::current()
                .share(shares::INVARIANTS)
                .run(|| model.factored_invariants(space))
                .ok()?
        } else {
            return None;
        };
        let singular_when: Vec<Poly> = invariants
            .discriminant
            .irreducibles()
            .filter(|factor| space.varies(factor))
            .collect();
        let mut divisors = Vec::new();
        if let Some(base) = base {
            divisors.extend(
                problem
                    .denominators
                    .iter()
                    .map(|poly| content(std::slice::from_ref(poly))),
            );
            divisors.extend(reduction.guards.iter().cloned());
            divisors.extend(
                problem
                    .point
                    .iter()
                    .flatten()
                    .map(|c| c.denominator().clone()),
            );
            if let Base::Smooth(point) = base {
                divisors.extend([
                    model.u.numerator().clone(),
                    point[Direct::pivot(point)].clone(),
                ]);
            }
        }
        let mut failing = space.irreducibles(&divisors);
        failing.retain(|factor| !singular_when.contains(factor));
        Some(Loci {
            invariants,
            singular_when,
            maps_fail_when: Some(failing),
        })
    }

    /// A test of whether a polynomial in the parameters vanishes only on the loci. Large loci are ignored, since the
    /// charts must not depend on whether the user asked for those loci.
    pub(super) fn units(
        loci: Option<&Loci>,
        space: &Space,
        model: &Model,
    ) -> impl Fn(&Poly) -> bool + use<> {
        let mut known = Vec::new();
        if let Some(loci) = loci.filter(|_| model.invariants.is_small()) {
            known.extend(
                loci.singular_when
                    .iter()
                    .chain(loci.maps_fail_when.iter().flatten())
                    .map(Poly::freed),
            );
        }
        let space = space.clone();
        move |poly| {
            !poly.is_zero()
                && !space.varies(&poly.freed().without_factors(&known).in_ring(space.ring()))
        }
    }

    /// Adds the `guards`: polynomials in the parameters that must not vanish for the charts to hold. If the guards are
    /// not known, `maps_fail_when` becomes unknown too.
    pub(super) fn guarded_by(self, space: &Space, guards: Option<Vec<Poly>>) -> Self {
        let maps_fail_when = self.maps_fail_when.zip(guards).map(|(own, more)| {
            let mut all = if more.is_empty() {
                own
            } else {
                space.irreducibles(own.iter().chain(&more))
            };
            all.retain(|factor| !self.singular_when.contains(factor));
            all
        });
        Loci {
            maps_fail_when,
            ..self
        }
    }
}
