//! Plane curves A·y² + B·y + C = 0, with A, B, C forms in x and z.
//!
//! Write B² − 4AC = S²·D with D squarefree. Then w = (2Ay + B)/S satisfies w² = D(x, z), a curve
//! of genus deg D / 2 − 1. For a quartic D, (u₀, u₁, u₂, w) = (z², xz, x², w) embeds it in space
//! as the intersection of u₀u₂ = u₁² with w² = D(u).

use nagell_elliptic::{Hint, Invariants};
use nagell_poly::{Fraction, Poly, gcd, largest_scale};

use super::{Embedding, Input, Recognised, Shape};
use crate::genus_one::Smooth;
use crate::geometry::linear::{content, simplest_entry, terms};
use crate::geometry::{Ambient, Chart, Map, Point, Refusal, coordinates, degree, lowest_terms};

pub(super) fn recognise(input: &Input) -> Recognised {
    let (Some(form), weights) = (input.plane(), &input.curve.weights) else {
        return Ok(None);
    };
    // Over other fields a square factor of the discriminant may go unnoticed. So a failure here is not final, and the
    // general method decides.
    let is_final = form.ring().is_integers() || input.curve.is_weighted();
    let cover = match DoubleCover::new(form, weights) {
        Some(Ok(cover)) => cover,
        Some(Err(refusal)) if is_final => return Err(refusal),
        None if input.curve.is_weighted() => return Err(Refusal::Weighted),
        _ => return Ok(None),
    };
    let (shape, guards) = (
        if cover.is_quartic() {
            Shape::Quartic
        } else {
            Shape::QuadraticInOneVariable
        },
        cover.guards(),
    );
    match Embedding::new(
        Smooth::Pair(cover.equations()),
        Some(cover.map(input.curve.ambient())),
    ) {
        Some(embedding) => embedding.with(Some(cover), guards).of_shape(shape),
        None if is_final => Err(Refusal::Degenerate),
        None => Ok(None),
    }
}

#[derive(Clone, Debug)]
pub(crate) struct DoubleCover {
    /// Which of the input's coordinates are x, y and z.
    slots: [usize; 3],
    /// The weight of y.
    weight: u64,
    a: Poly,
    b: Poly,
    c: Poly,
    s: Poly,
    d: Poly,
}

/// The index of the coordinate that stands for w, while forms in x, z and w are built.
const W: usize = 3;

impl DoubleCover {
    /// The simplest way to see an irreducible form as quadratic in one coordinate, if there is one and 2 is not 0.
    pub fn new(form: &Poly, weights: &[u64]) -> Option<Result<Self, Refusal>> {
        let heaviest = weights.iter().copied().max().unwrap_or(1);
        let orders = [[0, 1, 2], [1, 0, 2], [0, 2, 1]].into_iter();
        let usable = orders.filter(|&[_, y, _]| form.degree(y) == 2 && weights[y] == heaviest);
        let slots = usable
            .min_by_key(|&[_, y, _]| terms(&form.coefficients_in(y)[1..]))
            .filter(|_| form.ring().completes_squares())?;
        let [c, b, a]: [Poly; 3] = form
            .coefficients_in(slots[1])
            .try_into()
            .expect("the degree is 2");
        let discriminant = b.pow(2) - &a * &c * 4;
        let s = largest_scale(&[(&discriminant, 2)]).value;
        let d = discriminant / s.pow(2);
        Some(match degree(&d, &[1; 3]) {
            0 => Err(Refusal::Conjugate),
            4 => Ok(DoubleCover {
                slots,
                weight: heaviest,
                a,
                b,
                c,
                s,
                d,
            }),
            branch_points => Err(Refusal::genus(branch_points / 2 - 1)),
        })
    }

    fn variables(&self) -> [Poly; 3] {
        self.slots.map(|slot| self.a.ring().variable(slot))
    }

    /// The two quadrics.
    fn equations(&self) -> [Poly; 2] {
        let [u0, u1, u2, w] = coordinates(self.a.ring());
        [u0 * u2 - u1.pow(2), w.pow(2) - self.in_space(&self.d)]
    }

    /// Rewrites a form of even degree in x and z, which may hold w, in the coordinates of space.
    fn in_space(&self, form: &Poly) -> Poly {
        form.ring().sum(
            form.collect::<4>()
                .into_iter()
                .map(|(exponents, coefficient)| {
                    let (i, j) = (exponents[self.slots[0]], exponents[self.slots[2]]);
                    coefficient * form.ring().monomial(&[j / 2, i % 2, i / 2, exponents[W]])
                }),
        )
    }

    /// Puts values for (x, y, z) in the input's order.
    fn in_input_order(&self, values: [Poly; 3]) -> Chart {
        (0..3)
            .map(|slot| {
                values[self
                    .slots
                    .iter()
                    .position(|&s| s == slot)
                    .expect("a permutation")]
                .clone()
            })
            .collect()
    }

    /// The map from the plane curve to the quadrics. Back, y = (Sw − B)/2A = 2C/(−Sw − B).
    fn map(&self, source: Ambient) -> Map {
        let ([x, y, z], ring) = (self.variables(), self.a.ring());
        let (twice_a, sw) = (&self.a * 2, &self.s * ring.variable(W));
        let forward = [
            &self.s * z.pow(2),
            &self.s * &x * &z,
            &self.s * x.pow(2),
            &twice_a * y + &self.b,
        ];
        let mut quotients = vec![(&sw - &self.b, twice_a)];
        if !self.is_quartic() {
            quotients.push((&self.c * 2, -sw - &self.b));
        }
        let mut inverse = Vec::new();
        for (top, bottom) in quotients {
            let common = gcd([&top, &bottom]);
            let (top, bottom) = (top / &common, bottom / common);
            let is_even = self.weight == 1 && degree(&top, &[1, 1, 1, 2]).is_multiple_of(2);
            for extra in if is_even {
                vec![ring.one()]
            } else {
                vec![z.clone(), x.clone()]
            } {
                let scale = &bottom * &extra;
                let point = [
                    &scale * &x,
                    &top * &extra * scale.pow(self.weight - 1),
                    scale * &z,
                ];
                inverse.push(self.in_input_order(point.map(|form| self.in_space(&form))));
            }
        }
        Map::new(
            source,
            Ambient::plain(4),
            vec![lowest_terms(&forward, &[1; 4]).into()],
            inverse,
        )
    }

    /// Whether the curve is a·y² + h(x)·y = f(x), weighted or not, so that one formula for y is enough.
    pub fn is_quartic(&self) -> bool {
        let [_, _, z] = self.variables();
        let is_multiple =
            |form: &Poly, of: &Poly| form.exact_div(of).is_some_and(|q| q.is_scalar());
        self.weight > 1 || (is_multiple(&self.a, &z.pow(2)) && is_multiple(&self.s, &z))
    }

    /// Polynomials in the parameters. Where none of them vanishes, the plane curve stays irreducible and S is not 0.
    pub fn guards(&self) -> Vec<Poly> {
        let [x, _, z] = self.slots;
        let ring = self.a.ring();
        let mut guards = vec![content(std::slice::from_ref(&self.s))];
        // A common root of A, B and C is a root of S.
        for factor in self
            .s
            .factor()
            .irreducibles()
            .filter(|factor| !factor.is_scalar())
        {
            let meets = |form: &Poly| match factor.degree(x) {
                0 => form.substitute(&[(x, ring.one()), (z, ring.zero())]),
                _ => {
                    let [f, g] = [&factor, form].map(|poly| poly.substitute(&[(z, ring.one())]));
                    let lost = degree(form, &[1; 3]) > g.degree(x);
                    let at_infinity = f
                        .coefficients_in(x)
                        .pop()
                        .filter(|_| lost)
                        .unwrap_or(ring.one());
                    f.resultant(&g, x) * at_infinity
                }
            };
            let resultants = [&self.a, &self.b, &self.c].map(meets);
            guards.extend(simplest_entry(&resultants).map(|index| resultants[index].clone()));
        }
        guards
    }

    /// The models that the quartic suggests.
    pub fn hints(&self) -> Vec<Hint> {
        let coefficient = |form: &Poly, i: u64, j: u64| {
            let mut exponents = [0; 3];
            (exponents[self.slots[0]], exponents[self.slots[2]]) = (i, j);
            form.coefficient(&exponents)
        };
        let quartic = [4, 3, 2, 1, 0].map(|i| coefficient(&self.d, i, 4 - i));
        let h = self
            .b
            .exact_div(&self.s)
            .map(|h| [2, 1, 0].map(|i| coefficient(&h, i, 2 - i)));
        Hint::of_quartic(&quartic, h, Invariants::of_quartic(&quartic))
    }

    /// Points of the quadrics that may lie over a singular point of the plane curve.
    pub fn candidates_over(&self, point: &[Poly]) -> Vec<Point> {
        let ([x, _, z], ring) = (self.slots, self.a.ring());
        let mut lines = vec![[point[x].clone(), point[z].clone()]];
        if point[x].is_zero() && point[z].is_zero() {
            // The branches through (0 : 1 : 0) are tangent to the roots of A.
            let finite = self.a.substitute(&[(z, ring.one())]).roots(x);
            lines = finite
                .iter()
                .map(|(r, _)| [r.numerator().clone(), r.denominator().clone()])
                .collect();
            lines.push([ring.one(), ring.zero()]);
        }
        let over = |[s, t]: &[Poly; 2]| {
            let w = square_root(&self.d.substitute(&[(x, s.clone()), (z, t.clone())]))?;
            let scaled = |value: Poly| value * w.denominator();
            Some([1, -1].map(|sign| {
                Point::from([
                    scaled(t.pow(2)),
                    scaled(s * t),
                    scaled(s.pow(2)),
                    w.numerator() * sign,
                ])
            }))
        };
        lines.iter().filter_map(over).flatten().collect()
    }

    /// The curve as w² = D(x, z). Returns the quartic D in the first two coordinates, and the forms x, z, S·w and S on
    /// the plane.
    pub fn quartic(&self) -> (Poly, [Poly; 4]) {
        let ([x, y, z], [s, t]) = (self.variables(), coordinates(self.a.ring()));
        let quartic = self.d.substitute(&[(self.slots[0], s), (self.slots[2], t)]);
        (quartic, [x, z, &self.a * 2 * y + &self.b, self.s.clone()])
    }

    /// The α and β with w = α·y + β·x² at infinity, for y² = a quartic with y of weight 2.
    fn at_infinity(&self) -> Option<[Fraction; 2]> {
        let (ring, [_, _, z]) = (self.a.ring(), self.variables());
        if self.weight > 1 || !self.is_quartic() {
            return None;
        }
        let at = |form: &Poly, power: u64| {
            Some(
                form.exact_div(&z.pow(power))?
                    .at(&Point::axis(ring, 3, self.slots[0])),
            )
        };
        Some([
            Fraction::new(&(at(&self.a, 2)? * 2), &at(&self.s, 1)?)?,
            Fraction::new(&at(&self.b, 1)?, &at(&self.s, 1)?)?,
        ])
    }

    /// Reads (x : y : 0) with y of weight 2, as tables of such curves write it.
    pub fn weighted_infinity(&self, point: &[Fraction]) -> Option<Point> {
        let ([x, y, z], ring) = (self.slots.map(|slot| &point[slot]), self.a.ring());
        let [alpha, beta] = self.at_infinity().filter(|_| z.is_zero())?;
        let w = &(&alpha * &y.checked_div(&x.pow(2))?) + &beta;
        let lifted = [
            ring.zero(),
            ring.zero(),
            w.denominator().clone(),
            w.numerator().clone(),
        ];
        self.equations()[1]
            .at(&lifted)
            .is_zero()
            .then(|| Point::reduced(&lifted))
    }

    /// The coordinates that [`DoubleCover::weighted_infinity`] reads as this point of the quadrics.
    pub fn weighted_name(&self, point: &Point) -> Option<Vec<Fraction>> {
        let (ring, [alpha, beta]) = (
            self.a.ring(),
            self.at_infinity().filter(|_| point[0].is_zero())?,
        );
        let mut name = vec![Fraction::from(ring.zero()); 3];
        name[self.slots[0]] = ring.one().into();
        name[self.slots[1]] =
            (&Fraction::new(&point[3], &point[2])? - &beta).checked_div(&alpha)?;
        Some(name)
    }
}

/// A square root in the field of the scalars.
fn square_root(value: &Poly) -> Option<Fraction> {
    let by_factoring = || Some((value.ring().variable(0).pow(2) - value).roots(0).pop()?.0);
    if value.ring().has_relations() {
        by_factoring()
    } else {
        value.sqrt().map(Fraction::from)
    }
}
