//! The changes of coordinates of section 3, by the paper's equation numbers.

use nagell_poly::Poly;

use super::gamma;
use crate::geometry::{Chart, coordinates};

/// A change of coordinates. The new cubic is the old cubic evaluated at `inverse`, divided by `divisor`.
pub(super) struct Substitution {
    pub forward: Chart,
    pub inverse: Chart,
    pub divisor: Poly,
}

impl Substitution {
    fn new(forward: [Poly; 3], inverse: [Poly; 3], divisor: Poly) -> Self {
        Substitution {
            forward: forward.into(),
            inverse: inverse.into(),
            divisor,
        }
    }

    /// Exchanges two coordinates.
    pub fn exchange(cubic: &Poly, i: usize, j: usize) -> Self {
        let mut swapped: [Poly; 3] = coordinates(cubic.ring());
        swapped.swap(i, j);
        Substitution::new(swapped.clone(), swapped, cubic.ring().one())
    }

    /// This substitution, followed by `next`.
    pub fn then(self, next: Substitution) -> Self {
        let (forward, inverse) = (
            next.forward.after(&self.forward),
            self.inverse.after(&next.inverse),
        );
        Substitution {
            forward,
            inverse,
            divisor: self.divisor * next.divisor,
        }
    }

    /// The paper's (30), which moves p to (1, 0, 0).
    pub fn step_1([px, py, pz]: &[Poly; 3]) -> Self {
        let [x, y, z] = coordinates(px.ring());
        let forward = [px * &x, px * &y - py * &x, px * &z - pz * &x];
        Substitution::new(
            forward,
            [px * &x, py * &x + px * y, pz * &x + px * z],
            px.clone(),
        )
    }

    /// The paper's (32), which makes the tangent g_y·Y + g_z·Z the line Z = 0.
    pub fn step_2([gy, gz]: &[Poly; 2]) -> Self {
        let [x, y, z] = coordinates(gy.ring());
        let forward = [x.clone(), y.clone(), gy * &y + gz * &z];
        Substitution::new(forward, [gz * x, gz * &y, z - gy * y], gy.ring().one())
    }

    /// The paper's (34), which moves q = (qₓ, q_y, 0) to (0, 1, 0).
    pub fn step_3([qx, qy]: &[Poly; 2]) -> Self {
        let [x, y, z] = coordinates(qx.ring());
        let forward = [qx * &y - qy * &x, y.clone(), z.clone()];
        Substitution::new(forward, [x - qx * &y, -qy * y, -qy * z], -qy)
    }

    /// The paper's (36), which makes the tangent hₓ·X + h_z·Z the line X = 0.
    pub fn step_4([hx, hz]: &[Poly; 2]) -> Self {
        let [x, y, z] = coordinates(hx.ring());
        let forward = [hx * &x + hz * &z, y.clone(), z.clone()];
        Substitution::new(forward, [x - hz * &z, hx * y, hx * z], hx.clone())
    }

    /// The paper's (39) and (40): the quadratic transformations ρ and ψ.
    pub fn step_5(cubic: &Poly) -> Self {
        let [x, y, z] = coordinates(cubic.ring());
        Substitution::new(
            [&x * &z, &x * &y, &z * &z],
            [&x * &x, &y * &z, &x * &z],
            &x * &x * &z,
        )
    }

    /// The paper's (44) and (45), which complete the square in Y.
    pub fn step_6(cubic: &Poly) -> Self {
        let [x, y, z] = coordinates(cubic.ring());
        let (lead, odd) = (
            gamma(cubic, "021"),
            gamma(cubic, "111") * &x + gamma(cubic, "012") * &z,
        );
        let forward = [x.clone(), &lead * 2 * &y + &odd, z.clone()];
        Substitution::new(
            forward,
            [&lead * 2 * x, y - odd, &lead * 2 * z],
            lead.pow(2) * 2,
        )
    }

    /// The paper's (48), which makes the cubic monic and removes the scale φ.
    pub fn step_7(delta: &Poly, phi: &Poly) -> Self {
        let [x, y, z] = coordinates(phi.ring());
        let forward = [delta * phi * &x, delta * &y, phi.pow(3) * &z];
        Substitution::new(
            forward,
            [phi.pow(2) * x, phi.pow(3) * y, delta * z],
            phi.pow(6) * delta,
        )
    }

    /// The substitution x₇ = c²·x₈ + root and y₇ = c³·y₈.
    pub fn step_8(root: &Poly, c: &Poly) -> Self {
        let [x, y, z] = coordinates(c.ring());
        let forward = [c * (&x - root * &z), y.clone(), c.pow(3) * &z];
        Substitution::new(
            forward,
            [c.pow(2) * x + root * &z, c.pow(3) * y, z],
            c.pow(6),
        )
    }
}
