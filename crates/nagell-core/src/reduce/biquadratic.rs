//! A plane quartic of degree 2 in each of x and y. The Segre map (z², xz, yz, xy) sends the plane to a quadric in
//! space, on which the curve is cut out by a second quadric.

use super::{DoubleCover, Embedding, Input, Recognised, Shape};
use crate::genus_one::Smooth;
use crate::geometry::{Map, coordinates};

pub(super) fn recognise(input: &Input) -> Recognised {
    let Some(form) = input
        .plane()
        .filter(|_| input.degrees == [4] && !input.curve.is_weighted())
    else {
        return Ok(None);
    };
    let orders = [[0, 1, 2], [0, 2, 1], [1, 2, 0]];
    let Some(slots) = orders
        .into_iter()
        .find(|&[x, y, _]| form.degree(x) == 2 && form.degree(y) == 2)
    else {
        return Ok(None);
    };
    let (ring, u) = (form.ring(), coordinates::<4>(form.ring()));
    let second = ring.sum(
        form.collect::<3>()
            .into_iter()
            .map(|(exponents, coefficient)| {
                let (i, j) = (exponents[slots[0]], exponents[slots[1]]);
                let shared = i.min(j);
                coefficient * ring.monomial(&[2 + shared - i - j, i - shared, j - shared, shared])
            }),
    );
    let corner = second.coefficient(&[0, 0, 0, 2]);
    if corner.is_zero() {
        return Ok(None);
    }
    let [x, y, z] = slots.map(|slot| &u[slot]);
    let mut back = vec![u[0].clone(); 3];
    (back[slots[0]], back[slots[1]]) = (u[1].clone(), u[2].clone());
    let map = Map::plain(vec![[z * z, x * z, y * z, x * y].into()], vec![back.into()]);
    let Some(mut embedding) = Embedding::new(
        Smooth::Pair([&u[0] * &u[3] - &u[1] * &u[2], second]),
        Some(map),
    ) else {
        return Ok(None);
    };
    embedding.is_biquadratic = true;
    embedding
        .with(
            DoubleCover::new(form, &input.curve.weights).and_then(Result::ok),
            vec![corner],
        )
        .of_shape(Shape::Biquadratic)
}
