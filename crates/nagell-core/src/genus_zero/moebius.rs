//! Changes of the parameter of a curve of genus 0.

use nagell_poly::{Fraction, Poly, Ring, primitive};

use super::line::highest_degree;

/// The change in which the old parameter is (a·t + b)/(c·t + d), where t is the new parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Moebius([Poly; 4]);

impl Moebius {
    /// The change with the scalars a, b, c and d, unless a·d = b·c.
    pub fn new(entries: [Poly; 4]) -> Option<Self> {
        let [a, b, c, d] = &entries;
        (a * d != b * c).then_some(Moebius(entries))
    }

    /// The change with small integers, unless it is singular in this ring.
    pub fn small(ring: Ring, entries: [i64; 4]) -> Option<Self> {
        Moebius::new(entries.map(|entry| ring.int(entry)))
    }

    /// The change that changes nothing.
    pub fn identity(ring: Ring) -> Self {
        Moebius([ring.one(), ring.zero(), ring.zero(), ring.one()])
    }

    /// The change after which t = ∞ and t = 0 stand for two old values, each given by its numerator and denominator.
    pub fn placing([a, c]: &[Poly; 2], [b, d]: &[Poly; 2]) -> Option<Self> {
        Moebius::new([a, b, c, d].map(Poly::clone))
    }

    /// This change, followed by another change of the new parameter.
    pub fn then(&self, next: &Moebius) -> Moebius {
        let (Moebius([a, b, c, d]), Moebius([e, f, g, h])) = (self, next);
        let product = [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];
        Moebius(
            primitive(&product)
                .1
                .try_into()
                .expect("there are four entries"),
        )
    }

    /// What the change puts for the first two coordinates in a binary form.
    pub fn linear_forms(&self) -> [Poly; 2] {
        let Moebius([a, b, c, d]) = self;
        let (x, y) = (a.ring().variable(0), a.ring().variable(1));
        [a * &x + b * &y, c * &x + d * &y]
    }

    /// Homogeneous coordinates that are polynomials in the first coordinate, after the change and in lowest terms.
    pub fn of_point(&self, coordinates: &[Poly]) -> Vec<Poly> {
        let (t, Moebius([a, b, c, d])) = (coordinates[0].ring().variable(0), self);
        let (top, bottom) = (a * &t + b, c * &t + d);
        let degree = highest_degree(coordinates);
        let moved: Vec<Poly> = coordinates
            .iter()
            .map(|own| own.at_ratio(0, [&top, &bottom], degree))
            .collect();
        primitive(&moved).1
    }

    /// A rational function of the first coordinate, after the change.
    pub fn of_function(&self, function: &Fraction) -> Fraction {
        let moved = self.of_point(&[function.numerator().clone(), function.denominator().clone()]);
        Fraction::new(&moved[0], &moved[1]).expect("a change keeps a denominator")
    }
}
