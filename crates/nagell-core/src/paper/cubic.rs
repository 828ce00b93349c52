//! Section 3 of the paper: from a smooth plane cubic with a point to y² = x³ + a2·x² + a4·x + a6.
//!
//! This is Nagell's algorithm. Steps 1 to 4 are linear changes, which move the point, its tangent, the tangent's second
//! intersection with the cubic, and the tangent there, to standard positions. Step 5 is a quadratic transformation that
//! gives a Weierstrass cubic. Steps 6 to 8 complete the square, rescale, and move a root to 0.

use nagell_elliptic::{Weierstrass, split_at_root};
use nagell_poly::{Budget, Poly, Space, largest_scale, primitive};

use super::general::specialise;
use super::substitutions::Substitution;
use super::{Case, Chosen, Step, gamma};
use crate::geometry::linear::content;
use crate::geometry::{Map, Point, affine, coordinates};

/// The last step that exists in this characteristic. Step 6 divides by 2, and step 8 by 3.
pub(super) fn last_step(space: &Space) -> u8 {
    match (space.ring().completes_squares(), space.ring().is_tame()) {
        (false, _) => 5,
        (_, false) => 7,
        _ => 8,
    }
}

impl Step {
    /// The step after this step. Returns `None` if this is the last step, or the next would come after step `until`.
    pub(super) fn next(&self, space: &Space, until: u8, progress: &dyn Fn(u8)) -> Option<Step> {
        let is_flex = self.number == 2 && gamma(&self.cubic, "120").is_zero();
        let number = Some(if is_flex { 5 } else { self.number + 1 })
            .filter(|&number| number <= until.min(last_step(space)))?;
        progress(number);
        Some(match number {
            1 => self.step_1(),
            2 => self.step_2(),
            3 => self.step_3(),
            4 => self.step_4(),
            5 if is_flex => Step {
                case: Case::Flex,
                ..self.after(5, Substitution::exchange(&self.cubic, 0, 1))
            },
            5 => self.step_5(),
            6 => self.step_6(),
            7 => self.step_7(),
            _ => self.step_8(space)?,
        })
    }

    /// Whether step 3 or 4, if it comes next, would clearly be too large. Those steps multiply a coefficient by the
    /// cube of another coefficient.
    pub(super) fn is_too_long(&self) -> bool {
        let pair = match self.number {
            2 => &self.point[..2],
            3 => &self.direction("120", "021")[..],
            _ => return false,
        };
        (self.cubic.len() as u64)
            .saturating_mul((crate::geometry::linear::terms(pair) as u64).pow(2))
            > Budget::current().work
    }

    /// This step's cubic as a Weierstrass model. It is one from step 7 on.
    pub fn model(&self) -> Option<Weierstrass> {
        if self.number >= 7 {
            Weierstrass::from_equation(&affine(&self.cubic))
        } else {
            None
        }
    }

    /// The step that results from a substitution, with its distinguished point at (0, 1, 0).
    fn after(&self, number: u8, substitution: Substitution) -> Step {
        self.reach(
            number,
            self.cubic.at(&substitution.inverse) / &substitution.divisor,
            substitution,
        )
    }

    /// The step that results from a substitution, where the new cubic has been computed already.
    fn reach(
        &self,
        number: u8,
        cubic: Poly,
        Substitution {
            forward, inverse, ..
        }: Substitution,
    ) -> Step {
        let divided = if number <= 4 {
            content(std::slice::from_ref(&cubic))
        } else {
            cubic.ring().one()
        };
        let map = Map::plain(vec![forward], vec![inverse]);
        Step {
            number,
            cubic: cubic / &divided,
            point: Point::axis(self.cubic.ring(), 3, 1),
            map,
            divided,
            case: Case::General,
            values: Vec::new(),
        }
    }

    /// The two coefficients with these indices, divided by their gcd.
    fn direction(&self, first: &str, second: &str) -> [Poly; 2] {
        let (_, vector) = primitive(&[gamma(&self.cubic, first), gamma(&self.cubic, second)]);
        [vector[0].clone(), vector[1].clone()]
    }

    fn step_1(&self) -> Step {
        let first = self
            .point
            .iter()
            .position(|c| !c.is_zero())
            .expect("a point is not zero");
        let mut p = [0, 1, 2].map(|index| self.point[index].clone());
        p.swap(0, first);
        let step = self.after(
            1,
            Substitution::exchange(&self.cubic, 0, first).then(Substitution::step_1(&p)),
        );
        let case = if first == 0 {
            Case::General
        } else {
            Case::Exchanged(first)
        };
        Step {
            point: Point::axis(self.cubic.ring(), 3, 0),
            case,
            values: vec![(Chosen::P, p.to_vec())],
            ..step
        }
    }

    fn step_2(&self) -> Step {
        let mut g = self.direction("210", "201");
        let stand_in = if g[1].is_zero() { 1 } else { 2 };
        g.swap(1, stand_in - 1);
        let step = self.after(
            2,
            Substitution::exchange(&self.cubic, 2, stand_in).then(Substitution::step_2(&g)),
        );
        let point = step.second_point();
        let case = if stand_in == 2 {
            Case::General
        } else {
            Case::Exchanged(1)
        };
        Step {
            point,
            case,
            values: vec![(Chosen::G, [&[self.cubic.ring().zero()], &g[..]].concat())],
            ..step
        }
    }

    /// After step 2, the point in which the line Z = 0 meets the cubic again.
    pub(super) fn second_point(&self) -> Point {
        match self.direction("030", "120") {
            [_, qy] if qy.is_zero() => Point::axis(self.cubic.ring(), 3, 0),
            [qx, qy] => [qx, -qy, self.cubic.ring().zero()].into(),
        }
    }

    fn step_3(&self) -> Step {
        let q = [self.point[0].clone(), self.point[1].clone()];
        Step {
            values: vec![(Chosen::Q, self.point.to_vec())],
            ..self.after(3, Substitution::step_3(&q))
        }
    }

    fn step_4(&self) -> Step {
        let h = self.direction("120", "021");
        let step = self.after(4, Substitution::step_4(&h));
        let case = if gamma(&step.cubic, "012").is_zero() {
            Case::TangentMeetsFlex
        } else {
            Case::General
        };
        Step {
            case,
            values: vec![(
                Chosen::H,
                vec![h[0].clone(), self.cubic.ring().zero(), h[1].clone()],
            )],
            ..step
        }
    }

    /// Step 5, the quadratic transformation. Each of ρ and ψ is undefined at two points of the cubic, so the paper's
    /// further charts are added.
    fn step_5(&self) -> Step {
        let mut step = self.after(5, Substitution::step_5(&self.cubic));
        let [x, y, z] = coordinates(self.cubic.ring());
        let g = |index: &str| gamma(&self.cubic, index);
        let mu = g("120") * &y + g("111") * &z;
        let lambda = g("102") * &x + g("012") * &y + g("003") * &z;
        step.map.forward.extend(
            [
                vec![&mu * &x, -(g("201") * &x * &x + &lambda * &z), &mu * &z],
                vec![&lambda * &z, &lambda * &y, -(g("201") * &x * &z + mu * &y)],
            ]
            .map(Into::into),
        );
        let g = |index: &str| gamma(&step.cubic, index);
        let sigma = g("300") * &x + g("201") * &z;
        let tau = g("111") * &x + g("021") * &y + g("012") * &z;
        let further = [
            vec![-(&tau * &y + g("102") * &x * &z), &sigma * &y, &sigma * &x],
            vec![&tau * &x, -(sigma * &x + g("102") * &z * &z), tau * &z],
        ];
        step.map.inverse.extend(further.map(Into::into));
        step
    }

    fn step_6(&self) -> Step {
        self.reach(
            6,
            specialise(6, &self.cubic, &self.cubic.ring().one()),
            Substitution::step_6(&self.cubic),
        )
    }

    /// Step 7, by the paper's equation (47). The scale φ is the largest with φ² | Γ₂₀₁, φ⁴ | Γ₃₀₀Γ₁₀₂ and φ⁶ |
    /// Γ₃₀₀²Γ₀₀₃.
    fn step_7(&self) -> Step {
        let g = |index: &str| gamma(&self.cubic, index);
        let delta = -g("300");
        let phi = largest_scale(&[
            (&g("201"), 2),
            (&(&delta * g("102")), 4),
            (&(delta.pow(2) * g("003")), 6),
        ])
        .value;
        let step = self.reach(
            7,
            specialise(7, &self.cubic, &phi),
            Substitution::step_7(&delta, &phi),
        );
        Step {
            values: vec![(Chosen::Delta, vec![delta]), (Chosen::Phi, vec![phi])],
            ..step
        }
    }

    /// Step 8, which gives y² = x(x+A)(x+B). It exists only if the cubic in x has three rational roots.
    fn step_8(&self, space: &Space) -> Option<Step> {
        let model = self.model()?;
        let origins = model.invariants().two_torsion();
        let roots: Vec<Poly> = origins
            .iter()
            .map(|origin| (origin - &model.a[1] * 12) / 36)
            .collect();
        let (root, [a, b]) = (roots.len() == 3).then(|| split_at_root(space, &roots))?;
        let c = largest_scale(&[(&a, 2), (&b, 2)]).value;
        let step = self.after(8, Substitution::step_8(&root, &c));
        let values = [
            (Chosen::Root, root),
            (Chosen::C, c.clone()),
            (Chosen::A, a / c.pow(2)),
            (Chosen::B, b / c.pow(2)),
        ];
        let values = std::iter::once((Chosen::Roots, roots))
            .chain(values.map(|(name, value)| (name, vec![value])));
        Some(Step {
            values: values.collect(),
            ..step
        })
    }
}
