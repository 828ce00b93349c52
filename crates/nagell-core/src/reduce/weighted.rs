//! A weighted quartic a·y² + B(x, z)·y + C(x, z) in characteristic 2, where the square cannot be completed.
//!
//! (u₀, u₁, u₂, u₃) = (z², xz, x², y) embeds it in space, where its own equation is the second quadric.

use super::{Embedding, Input, Recognised, Shape};
use crate::genus_one::Smooth;
use crate::geometry::{Ambient, Chart, Map, Refusal, coordinates};

pub(super) fn recognise(input: &Input) -> Recognised {
    let (ring, heavy) = (
        input.curve.ring(),
        input.curve.weights.iter().position(|&weight| weight == 2),
    );
    let (Some(form), Some(y), false) = (input.plane(), heavy, ring.completes_squares()) else {
        return Ok(None);
    };
    let ([x, z], [u0, u1, u2, u3]) = ([(y + 1) % 3, (y + 2) % 3], coordinates(ring));
    let in_space = form
        .collect::<3>()
        .into_iter()
        .map(|(e, c)| c * ring.monomial(&[e[z] / 2, e[x] % 2, e[x] / 2, e[y]]));
    let pair = Smooth::Pair([&u0 * &u2 - u1.pow(2), ring.sum(in_space)]);

    let [own_x, own_y, own_z] = [x, y, z].map(|index| ring.variable(index));
    let forward = Chart::from([own_z.pow(2), &own_x * own_z, own_x.pow(2), own_y]);
    let inverse = [[&u3 * &u0, u1.clone(), u0], [u3 * &u2, u2, u1]].map(|mut from_y| {
        from_y.rotate_right(y);
        Chart::from(from_y)
    });
    let map = Map::new(
        input.curve.ambient(),
        Ambient::plain(4),
        vec![forward],
        inverse.into(),
    );
    Embedding::new(pair, Some(map))
        .ok_or(Refusal::Degenerate)?
        .of_shape(Shape::Quartic)
}
