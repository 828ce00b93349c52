//! The proof of what a saved `solve` says of its generators, and the torsion group, computed again.

use nagell_arithmetic::recheck::EFFORT;
use nagell_arithmetic::saturated::SaturatedBasis;
use nagell_arithmetic::summary::HeightValue;
use nagell_elliptic::family::{self, ShortModel, Surface};
use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::{NeronTate, are_independent, bad_primes, conductor, fibres_at};
use nagell_elliptic::relations::are_proved_independent;
use nagell_elliptic::{Lattice, Torsion, Weierstrass};
use nagell_poly::{BigInt, Effort, Fraction};
use num_traits::{One, Zero};

use super::super::points::images_on_model;
use super::super::{Flaw, Proved, Report, Unchecked};
use crate::derive::Derivation;
use crate::saved::SavedSolutions;
use crate::solve::{GroundField, torsion_within_budget};

/// What has been proved of the group of the saved model.
pub(super) struct Group {
    /// The saved generators. They are proved to be independent and of infinite order.
    pub generators: Vec<CurvePoint<Fraction>>,
    /// The whole torsion group, over ℚ and of a family; and over a number field, if the result states it.
    pub torsion: Option<Torsion>,
    /// Whether the torsion group over a number field was too much work to find again.
    pub is_torsion_out_of_reach: bool,
    /// The generators, if they are proved to be saturated at 2 and 3.
    pub basis: Option<SaturatedBasis>,
    /// The short model of a surface, unless the characteristic is 2 or 3.
    pub short: Option<ShortModel>,
}

impl Group {
    /// Proves the keys `generators` and `regulator`. There is no group if the generators are false.
    pub fn verify(
        report: &mut Report,
        derivation: &Derivation,
        field: &GroundField,
        stated: &SavedSolutions,
    ) -> Option<Self> {
        let model = &derivation.model.equation;
        let generators = images_on_model(report, "generators", derivation, &stated.generators)?;
        let mut group = Group {
            generators,
            torsion: None,
            is_torsion_out_of_reach: false,
            basis: None,
            short: None,
        };
        let are_independent = !group.generators.contains(&None)
            && match field {
                GroundField::Rationals | GroundField::ConstantFamily => {
                    group.over_rationals(report, model, &stated.regulator)
                }
                GroundField::Surface(surface) => {
                    group.of_surface(report, surface, &stated.regulator)
                }
                GroundField::Finite | GroundField::Other => {
                    report.require(stated.regulator.is_none(), "regulator", Flaw::NoHeights);
                    if stated.torsion.is_some() && model.ring().is_number_field() {
                        group.torsion = torsion_within_budget(model, EFFORT);
                        group.is_torsion_out_of_reach = group.torsion.is_none();
                    }
                    are_proved_independent(model, &group.generators)
                }
            };
        report
            .decide(
                are_independent,
                "generators",
                Proved::IndependentGenerators,
                Flaw::NotIndependent,
            )
            .then_some(group)
    }

    /// Says whether the generators of a curve over ℚ are independent, and if so tests their regulator.
    fn over_rationals(
        &mut self,
        report: &mut Report,
        model: &Weierstrass,
        regulator: &Option<HeightValue>,
    ) -> bool {
        let torsion = self.torsion.insert(Torsion::over_rationals(model));
        if !are_independent(model, torsion, &self.generators) {
            return false;
        }
        let height = NeronTate::new(model);
        let lattice =
            Lattice::with_basis(model, self.generators.clone(), &|point| height.of(point));
        if let Some(regulator) = regulator {
            let agrees = regulator.agrees_with(&HeightValue::Real(lattice.regulator()));
            report.require(agrees, "regulator", Flaw::OtherRegulator);
            if lattice.rank() > 0 {
                report.skip("regulator", Unchecked::RegulatorDigits);
            }
        }
        self.basis = SaturatedBasis::prove(model, torsion, lattice);
        true
    }

    /// Says whether the generators of a surface are independent, and proves their regulator.
    fn of_surface(
        &mut self,
        report: &mut Report,
        surface: &Surface,
        regulator: &Option<HeightValue>,
    ) -> bool {
        let torsion = self.torsion.insert(family::torsion(surface));
        self.basis = self
            .generators
            .is_empty()
            .then(|| SaturatedBasis::empty(&surface.model, torsion));
        self.short = ShortModel::new(surface.clone());
        let Some(short) = &self.short else {
            report.require(regulator.is_none(), "regulator", Flaw::NoHeights);
            return self.generators.len() <= 1
                && !self
                    .generators
                    .iter()
                    .any(|point| torsion.points.contains(point));
        };
        let [top, bottom] = short.regulator(&self.generators);
        if let Some(regulator) = regulator {
            let agrees = regulator.agrees_with(&HeightValue::Exact([top.clone(), bottom]));
            report.decide(
                agrees,
                "regulator",
                Proved::ExactRegulator,
                Flaw::OtherRegulator,
            );
        }
        !top.is_zero()
    }
}

/// Proves the key `conductor`, if it is there. `primes` are all primes of the discriminant, if those have been proved.
pub(super) fn verify_conductor(
    report: &mut Report,
    model: &Weierstrass,
    field: &GroundField,
    stated: &SavedSolutions,
    primes: Option<&[BigInt]>,
) {
    let Some(stated) = &stated.conductor else {
        return;
    };
    if !field.has_integer_model() {
        return report.refute("conductor", Flaw::NoConductor);
    }
    let (primes, unfactored) = match primes {
        Some(primes) => (primes.to_vec(), BigInt::one()),
        None => bad_primes(model, Effort::Thorough),
    };
    if unfactored.is_one() {
        let agrees = conductor(&fibres_at(model, &primes)) == *stated;
        report.decide(
            agrees,
            "conductor",
            Proved::ConductorByTate,
            Flaw::OtherConductor,
        );
    } else {
        report.skip("conductor", Unchecked::Unfactored);
    }
}
