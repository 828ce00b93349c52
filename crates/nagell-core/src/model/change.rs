//! Isomorphisms between Weierstrass models.

use nagell_poly::{Fraction, Poly};

use super::Weierstrass;
use crate::chart::Chart;
use crate::space::coordinates;

/// x = u²·x′ + r, y = u³·y′ + s·u²·x′ + t, where x and y belong to the first model.
#[derive(Clone, Debug)]
pub struct Change {
    /// u, r, s and t.
    pub urst: [Fraction; 4],
}

impl Change {
    /// The two isomorphisms, which differ by negation, if the smooth models are isomorphic.
    pub fn between(first: &Weierstrass, second: &Weierstrass) -> Option<[Change; 2]> {
        let u = first.invariants().scale_to(&second.invariants())?;
        let whole = |poly: &Poly| Fraction::from(poly.clone());
        let over = |value: Fraction, n: i64| value.checked_div(&first.a[0].ring().int(n).into()).expect("n is not 0");
        Some([u.clone(), -&u].map(|u| {
            let r = over(&(&u.pow(2) * &whole(&second.b2())) - &whole(&first.b2()), 12);
            let s = over(&(&u * &whole(&second.a[0])) - &whole(&first.a[0]), 2);
            let t = over(&(&(&u.pow(3) * &whole(&second.a[2])) - &whole(&first.a[2])) - &(&r * &whole(&first.a[0])), 2);
            Change { urst: [u, r, s, t] }
        }))
    }

    /// (X, Y, Z) as linear forms in (X′, Y′, Z′).
    pub fn chart(&self) -> Chart {
        let [u, r, s, t] = &self.urst;
        let (z_scale, c) = Fraction::clear(&[u.pow(2), r.clone(), u.pow(3), s * &u.pow(2), t.clone()]);
        let [x, y, z] = coordinates(z_scale.ring());
        vec![&c[0] * &x + &c[1] * &z, &c[2] * y + &c[3] * x + &c[4] * &z, z_scale * z]
    }
}
