//! The singular fibres of a family, and the invariants of its elliptic surface.
//!
//! Tate's algorithm gives the fibre over each factor of the discriminant, and over infinity. The Euler numbers of the
//! fibres add up to 12χ, which places the surface in the classification. The Shioda–Tate formula says that the rank is
//! the Picard number, less 2, less the fibres' components that miss the zero section; so a bound on the Picard number
//! bounds the rank (Schütt and Shioda, Elliptic surfaces, arXiv:0907.0298).

use nagell_poly::Poly;

use crate::curve::Weierstrass;
use crate::local::{LocalRing, SpecialFibre, Valuation};

/// The fibre over one place.
#[derive(Clone, Debug)]
pub struct Fibre {
    /// The place of the base: an irreducible polynomial, or infinity.
    pub place: Valuation,
    /// The Kodaira type there, with the other results of Tate's algorithm.
    pub special: SpecialFibre,
}

impl Fibre {
    /// The degree of the place, which is the number of points of the base that it has over the algebraic closure.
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

/// The fibres over the factors of the discriminant, and over infinity if a base is given. Some may be smooth, since the
/// model need not be minimal. Returns `None` if a fibre has no Kodaira type, which happens only in characteristic 2 and
/// 3 with several parameters.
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

/// A family as a surface over the line of one parameter, the base. The other parameters belong to the field of
/// constants.
#[derive(Clone, Debug)]
pub struct Surface {
    /// The Weierstrass model of the generic fibre.
    pub model: Weierstrass,
    /// The index of the base among the ring's variables.
    pub base: usize,
    /// The fibres over the places of the base at which the model is singular.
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

    /// The sum of `number` over all geometric fibres: the fibre over a place of degree d counts d times.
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

    /// The holomorphic Euler characteristic χ. It is 0 if and only if the curve does not vary with the base.
    pub fn chi(&self) -> u64 {
        self.euler() / 12
    }

    /// The name of the surface's class in the classification of surfaces.
    pub fn kind(&self) -> &'static str {
        match self.chi() {
            0 => "product",
            1 => "rational",
            2 => "K3",
            _ => "properly elliptic",
        }
    }

    /// The Shioda–Tate bound on the rank, which holds over the algebraic closure of the constants too. There is no such
    /// bound for a surface that is a product of two curves.
    pub fn rank_bound(&self) -> Option<usize> {
        let picard = match self.model.ring().modulus() {
            // The Picard number is at most the Hodge number h¹¹ in characteristic 0 (Lefschetz), and at most the second
            // Betti number in characteristic p (Igusa).
            None => 10 * self.chi(),
            Some(_) => self.euler().saturating_sub(2),
        };
        let trivial = 2 + self.sum(|fibre| fibre.kodaira.components() - 1);
        picard.checked_sub(trivial).map(|bound| bound as usize)
    }
}
