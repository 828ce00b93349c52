//! The group over a quadratic field K = ℚ(√d) of a curve E that comes from ℚ.
//!
//! Twice a point is its trace plus a point that conjugation negates, and those are the rational points of the twist of E by
//! d. So the rank over K is the sum of the ranks over ℚ of E and of its twist, and their points generate a subgroup whose
//! index is a power of 2 (Silverman, The Arithmetic of Elliptic Curves, exercise 10.16).

use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::{
    Division, Invariants, Minimal, Torsion, Weierstrass, WeierstrassIsomorphism, power_class,
};
use nagell_pari::GpFailure;
use nagell_poly::{BigInt, Fraction, Poly, Ring};

use crate::advice::Advice;
use crate::evidence::{Claim, Integer, Step};
use crate::gp::coefficients;
use crate::rational::{GroupSearch, MordellWeil, Saturating};
use crate::task::Progress;

/// Halves are looked for only if the generators and the torsion have at most this many classes modulo 2.
const MOST_CLASSES: usize = 128;

/// A quadratic field, as the ring of one generator.
struct QuadraticField {
    ring: Ring,
    /// The number of the generator, and the other root of its relation.
    conjugation: [(usize, Poly); 1],
    /// A number whose root generates the field, without the squares that can be found.
    d: BigInt,
}

impl QuadraticField {
    fn of(ring: Ring) -> Option<Self> {
        let ([relation], generator) = (ring.relations(), ring.generators().start) else {
            return None;
        };
        let [constant, linear, _]: [Poly; 3] = relation
            .coefficients_in(generator)
            .try_into()
            .ok()
            .filter(|_| ring.is_number_field())?;
        let discriminant = (linear.pow(2) - constant * 4).in_ring(Self::rationals_of(ring));
        Some(QuadraticField {
            ring,
            conjugation: [(generator, -linear.in_ring(ring) - ring.variable(generator))],
            d: power_class(&discriminant.into(), 2).0.leading_coefficient(),
        })
    }

    fn rationals_of(ring: Ring) -> Ring {
        Ring::over(None, ring.coordinates(), 0)
    }

    fn conjugate(&self, value: &Fraction) -> Fraction {
        let [top, bottom] =
            [value.numerator(), value.denominator()].map(|side| side.substitute(&self.conjugation));
        Fraction::new(&top, &bottom).expect("the conjugate of a denominator is not 0")
    }

    /// The minimal model over ℚ with the invariants of some rational numbers, up to scale.
    fn rational_curve(&self, invariants: &Invariants) -> Option<Weierstrass> {
        let rationals = Self::rationals_of(self.ring);
        Minimal::new(&invariants.in_ring(rationals).times(&rationals.int(6)), &[]).model
    }

    /// A curve over ℚ that is isomorphic to a model over this field, if there is one.
    ///
    /// Rescaling by u makes the invariants rational if u/ū is the scale w of an isomorphism from the conjugate model. Then w
    /// has the norm 1, and u = 1 + w serves, as in Hilbert's theorem 90.
    fn descended(&self, model: &Weierstrass) -> Option<Weierstrass> {
        let Invariants { c4, c6 } = model.invariants();
        let conjugate = Weierstrass {
            a: model.a.each_ref().map(|a| a.substitute(&self.conjugation)),
        };
        let one = Fraction::from(self.ring.one());
        let from_conjugate = WeierstrassIsomorphism::between(&conjugate, model);
        let scales = [one.clone()]
            .into_iter()
            .chain(from_conjugate.iter().map(|change| &change.urst[0] + &one));
        let rescaled = |u: Fraction| {
            Invariants::cleared(
                &(&u.pow(4) * &c4.clone().into()),
                &(&u.pow(6) * &c6.clone().into()),
            )
            .0
        };
        let rational = scales
            .filter(|u| !u.is_zero())
            .map(rescaled)
            .find(|own| !own.has_generators())?;
        self.rational_curve(&rational)
    }
}

/// A point in another ring that holds its coordinates.
fn moved(point: &CurvePoint<Fraction>, ring: Ring) -> CurvePoint<Fraction> {
    let [x, y] = point.as_ref()?;
    Some([x.in_ring(ring)?, y.in_ring(ring)?])
}

/// A curve over ℚ and its twist, which both become the model over its quadratic field.
pub struct Twists {
    field: QuadraticField,
    /// Each curve over ℚ, with the isomorphism from the model to that curve.
    curves: [(Weierstrass, WeierstrassIsomorphism); 2],
}

/// What the two curves over ℚ show of the group over the quadratic field.
pub struct TwistedGroup {
    /// Independent points of the model.
    pub generators: Vec<CurvePoint<Fraction>>,
    /// The bounds on the rank, if both curves have an upper bound.
    pub step: Option<Step>,
    /// What is missing from the two groups.
    pub advice: Vec<Advice>,
}

impl Twists {
    /// The two curves, if the model lies over a quadratic field and comes from ℚ.
    pub fn find(model: &Weierstrass) -> Option<Self> {
        let field = QuadraticField::of(model.ring())?;
        Twists::with_curve(model, &coefficients(&field.descended(model)?))
    }

    /// The two curves, if the model lies over a quadratic field and is isomorphic to the curve with these coefficients.
    pub(crate) fn with_curve(model: &Weierstrass, a: &[BigInt; 5]) -> Option<Self> {
        let field = QuadraticField::of(model.ring())?;
        let rationals = QuadraticField::rationals_of(field.ring);
        let curve = Some(Weierstrass {
            a: a.each_ref().map(|a| rationals.integer(a)),
        })
        .filter(|own| !own.is_singular())?;
        let (Invariants { c4, c6 }, d) = (curve.invariants(), rationals.integer(&field.d));
        let twist = field.rational_curve(&Invariants {
            c4: c4 * d.pow(2),
            c6: c6 * d.pow(3),
        })?;
        let with_map = |own: Weierstrass| {
            Some((
                own.clone(),
                WeierstrassIsomorphism::between(model, &own.in_ring(field.ring)).pop()?,
            ))
        };
        Some(Twists {
            curves: [with_map(curve)?, with_map(twist)?],
            field,
        })
    }

    /// The group over ℚ of one of the two curves. The traces of some points of the model start the search.
    fn group_of(
        &self,
        side: usize,
        points: &[CurvePoint<Fraction>],
        effort: u32,
        progress: Progress,
    ) -> Result<MordellWeil, GpFailure> {
        let (curve, map) = &self.curves[side];
        let law = curve.in_ring(self.field.ring).group();
        let trace = |point: &CurvePoint<Fraction>| {
            let image = map.image(point);
            let conjugate = image
                .as_ref()
                .map(|own| own.each_ref().map(|c| self.field.conjugate(c)));
            moved(&law.add(&image, &conjugate), curve.ring())
        };
        let mut search = GroupSearch::start(curve, effort);
        search.join(&points.iter().map(trace).collect::<Vec<_>>())?;
        search.descend(progress)?;
        search.finish(Saturating::ForGenerators, progress)
    }

    /// The group over the quadratic field, given some points of the model. With `proves_rank`, the bounds are freed from the
    /// Riemann hypothesis with as much work as a verdict is worth.
    pub fn group(
        &self,
        points: &[CurvePoint<Fraction>],
        effort: u32,
        proves_rank: bool,
        progress: Progress,
    ) -> Result<TwistedGroup, GpFailure> {
        let (mut generators, mut advice, mut ranks, mut certified) =
            (Vec::new(), Vec::new(), Vec::new(), true);
        for (side, (_, map)) in self.curves.iter().enumerate() {
            let mut group = self.group_of(side, points, effort, progress)?;
            if proves_rank {
                group.certify_bound()?;
            }
            let evidence = group.evidence();
            let is_usable = !evidence.makes(Claim::ProbablePrime);
            ranks.extend(
                group
                    .upper_rank()
                    .filter(|_| is_usable)
                    .map(|upper| [group.lower_rank(), upper]),
            );
            certified &= !evidence.bound_needs_grh();
            generators.extend(
                group
                    .basis
                    .points()
                    .iter()
                    .map(|point| map.preimage(&moved(point, self.field.ring))),
            );
            // What is said of one curve's rank would be misread as said of the sum, and gp is missing only once.
            let is_shown = |own: &Advice| match own {
                Advice::NoGp(_) => side == 0,
                _ => matches!(own, Advice::OutOfReach { .. } | Advice::GivenUp(_)),
            };
            advice.extend(group.advice().into_iter().filter(is_shown));
        }
        let step = ranks.try_into().ok().map(|ranks| Step::QuadraticTwist {
            d: Integer(self.field.d.clone()),
            curve: Integer::all(&coefficients(&self.curves[0].0)),
            ranks,
            certified,
        });
        Ok(TwistedGroup {
            generators,
            step,
            advice,
        })
    }

    /// The number d.
    pub(crate) fn d(&self) -> &BigInt {
        &self.field.d
    }
}

/// Independent points that generate, with the torsion, all that some independent points do, and the halves of those.
pub fn with_halves(
    model: &Weierstrass,
    torsion: &Torsion,
    mut basis: Vec<CurvePoint<Fraction>>,
) -> Vec<CurvePoint<Fraction>> {
    let (law, division) = (model.group(), Division::new(model));
    // Each point in turn may be replaced by half of its sum with some of the earlier points and of the torsion.
    let mut summands = torsion.basis_modulo(2);
    for point in &mut basis {
        let mut sums = vec![None];
        for summand in summands
            .iter()
            .filter(|_| 1 << summands.len().min(32) < MOST_CLASSES)
        {
            sums.extend(sums.clone().iter().map(|sum| law.add(sum, summand)));
        }
        while let Some(half) = sums
            .iter()
            .find_map(|sum| division.divided(&law.add(point, sum), 2).pop())
        {
            *point = half;
        }
        summands.push(point.clone());
    }
    basis
}
