//! The singular fibres of a family, and what they say of its surface.

use nagell_poly::Poly;

use crate::curve::Weierstrass;
use crate::local::{LocalRing, SpecialFibre, Valuation};

/// The fibre over one place.
#[derive(Clone, Debug)]
pub struct Fibre {
    /// The place.
    pub place: Valuation,
    /// The fibre.
    pub special: SpecialFibre,
}

impl Fibre {
    /// How many points of the base lie under it, over the algebraic closure.
    pub fn degree(&self, base: usize) -> u64 {
        match &self.place {
            Valuation::Polynomial(pi) => pi.degree(base),
            Valuation::Infinity(_) => 1,
            Valuation::Prime(_) => 0,
        }
    }
}

/// The irreducible factors of the discriminant in which a parameter occurs, with their exponents.
pub fn factored_discriminant(model: &Weierstrass) -> Vec<(Poly, u32)> {
    model
        .discriminant()
        .factor_in(&model.ring().loose_parameters())
}

/// The fibres over the factors of the discriminant, and at infinity in the base if there is one. Some may be smooth.
/// `None` if one has no type, which happens only in characteristic 2 and 3 with several parameters.
pub fn fibres(
    model: &Weierstrass,
    discriminant: &[(Poly, u32)],
    base: Option<usize>,
) -> Option<Vec<Fibre>> {
    let mut all = Vec::new();
    for (pi, order) in discriminant {
        let special = SpecialFibre::of_order(model, LocalRing::new(pi.clone()), *order)?;
        all.push(Fibre {
            place: Valuation::Polynomial(pi.clone()),
            special,
        });
    }
    if let Some(base) = base {
        let finite: u64 = discriminant
            .iter()
            .map(|(pi, order)| pi.degree(base) * u64::from(*order))
            .sum();
        let place = Valuation::Infinity(base);
        let (reversed, ring) = place.localise(model);
        let order = 12 * model.degree(base) - finite;
        all.push(Fibre {
            place,
            special: SpecialFibre::of_order(&reversed, ring, order as u32)?,
        });
    }
    Some(all)
}

/// A family as a surface over the line of one parameter. The others belong to the field of constants.
#[derive(Clone, Debug)]
pub struct Surface {
    /// The model.
    pub model: Weierstrass,
    /// The number of the parameter.
    pub base: usize,
    /// Its fibres over the points of that line, where the model is singular.
    pub fibres: Vec<Fibre>,
}

impl Surface {
    /// The surface with these [`fibres`].
    pub fn new(model: &Weierstrass, base: usize, mut fibres: Vec<Fibre>) -> Self {
        fibres.retain(|fibre| fibre.degree(base) > 0);
        Surface {
            model: model.clone(),
            base,
            fibres,
        }
    }

    /// The sum of a number over all geometric fibres.
    pub(super) fn sum(&self, number: impl Fn(&SpecialFibre) -> u32) -> u64 {
        self.fibres
            .iter()
            .map(|fibre| fibre.degree(self.base) * u64::from(number(&fibre.special)))
            .sum()
    }

    /// The Euler number.
    pub fn euler(&self) -> u64 {
        self.sum(|fibre| fibre.order)
    }

    /// χ, which is 0 just if the curve does not vary with the base.
    pub fn chi(&self) -> u64 {
        self.euler() / 12
    }

    /// Its place in the classification of surfaces.
    pub fn kind(&self) -> &'static str {
        match self.chi() {
            0 => "product",
            1 => "rational",
            2 => "K3",
            _ => "properly elliptic",
        }
    }

    /// Shioda and Tate's bound on the rank, over the algebraic closure of the constants too. A product has none.
    pub fn rank_bound(&self) -> Option<usize> {
        let picard = match self.model.ring().modulus() {
            // Lefschetz's bound is the Hodge number, and Igusa's the Betti number.
            None => 10 * self.chi(),
            Some(_) => self.euler().saturating_sub(2),
        };
        let trivial = 2 + self.sum(|fibre| fibre.kodaira.components() - 1);
        picard.checked_sub(trivial).map(|bound| bound as usize)
    }
}
