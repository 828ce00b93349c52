//! The genus of a plane curve, from its adjoint curves.
//!
//! The regular differentials on F(x, y) = 0 are the A·dx/F_y in which A is an adjoint, so counting the adjoints gives
//! the genus (Gorenstein, Trans. Amer. Math. Soc. 72, 1952). The count is made modulo a prime, at random values of the
//! parameters. The genus can only drop there, so an exact computation is needed only to make a refusal certain.

use nagell_poly::{Budget, Exact, Poly, Scalars, shares};

use super::PlaneModel;
use super::adjoints::{Adjoints, monomials};
use super::projection::fibres;
use crate::geometry::at_values::probe;
use crate::geometry::{Genus, total_degree};

impl PlaneModel {
    /// Refuses a curve whose genus is not 1. The genus is computed at random values modulo a prime. An exact
    /// computation settles the cases that those values leave open, if it is little enough work.
    pub(super) fn require_genus_one(&self, given: &Poly) -> Result<(), Genus> {
        let ring = given.ring();
        let exactly = || self.exact_genus();
        let is_imperfect = !ring.is_finite_field() && !ring.inverts_up_to(total_degree(given));
        match probe!(ring, [given], 0, |scalars| self.genus(scalars)) {
            // Over an imperfect field, a point may be regular and not smooth, which no specialisation shows.
            genus if genus.is_one() && is_imperfect => {
                match Budget::current().share(shares::REGULAR_GENUS).run(exactly) {
                    Ok(exact) if !exact.is_one() => Err(exact),
                    _ => Ok(()),
                }
            }
            genus if genus.is_one() => Ok(()),
            genus if ring.is_finite_field() => Err(genus),
            genus => match Budget::current().share(shares::EXACT_GENUS).run(exactly) {
                Ok(exact) if exact.is_one() && is_imperfect => self.require_separable(),
                Ok(exact) if exact.is_one() => Ok(()),
                Ok(exact) => Err(exact),
                Err(_) => Err(Genus {
                    is_certain: false,
                    ..genus
                }),
            },
        }
    }

    /// The genus, computed exactly.
    pub fn exact_genus(&self) -> Genus {
        let fibres = fibres(&self.equation, true);
        PlaneModel {
            fibres,
            ..self.clone()
        }
        .genus(&Exact(self.form.ring()))
    }

    /// The genus at random values modulo a prime. Over a finite field that is the genus itself.
    pub fn probable_genus(&self) -> Genus {
        let ring = self.form.ring();
        Genus {
            is_certain: ring.is_finite_field(),
            ..probe!(ring, [&self.form], 0, |scalars| self.genus(scalars))
        }
    }

    /// A regular curve of genus one over an imperfect field need not be smooth, and is then rational over the closure.
    fn require_separable(&self) -> Result<(), Genus> {
        let ring = self.form.ring();
        if (1..3).any(|attempt| {
            probe!(ring, [&self.form], attempt, |scalars| self.genus(scalars)).is_one()
        }) {
            return Ok(());
        }
        // Adjoining the fourth or ninth roots of the parameters makes the genus drop, so an exact computation there is
        // a proof.
        let power = ring.word_modulus().unwrap_or(1).pow(2);
        let roots: Vec<_> = ring
            .parameters()
            .map(|index| (index, ring.variable(index).pow(power)))
            .collect();
        let equation = self.equation.substitute(&roots);
        let exactly = || {
            PlaneModel {
                fibres: fibres(&equation, true),
                equation,
                ..self.clone()
            }
            .genus(&Exact(ring))
        };
        let is_certain = !ring.has_relations()
            && Budget::current()
                .share(shares::EXACT_GENUS)
                .run(exactly)
                .is_ok_and(|own| own.genus == 0);
        Err(Genus {
            is_certain,
            is_inseparable: true,
            ..Genus::ZERO
        })
    }

    /// The genus and the number of components over the algebraic closure.
    ///
    /// The regular differentials span a space whose dimension is the sum of the components' genera. The arithmetic
    /// genus, less the δ-invariants, is that same sum less one for each component after the first. The difference gives
    /// the number of components.
    fn genus<S: Scalars>(&self, scalars: &S) -> Genus {
        let adjoints = Adjoints::new(scalars, &self.equation, &self.fibres);
        let sum = adjoints.basis(&monomials(&self.equation, 0), 0).len() as u64;
        let arithmetic = (self.equation.degree(0) - 1) * (self.equation.degree(1) - 1);
        let components = (sum + 1 + adjoints.delta() as u64)
            .saturating_sub(arithmetic)
            .max(1);
        Genus {
            components,
            genus: sum / components,
            is_certain: true,
            is_inseparable: false,
        }
    }
}
