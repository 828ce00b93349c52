//! Section 2: projecting two quadrics from a point of their intersection gives a plane cubic.

use nagell_poly::{Poly, primitive};

use super::{Case, Step};
use crate::genus_one::{Centred, Smooth};
use crate::geometry::linear::{content, cross, linear_form};
use crate::geometry::{Chart, Map, Point, compose, coordinates};

/// Step 0 for a pair. With the point at (0, 0, 0, 1), Qᵢ = qᵢ(Y₀, Y₁, Y₂) + ℓᵢ(Y₀, Y₁, Y₂)·Y₃, and
/// eliminating Y₃ leaves C₀ = q₂ℓ₁ − q₁ℓ₂.
pub(super) fn project(pair: &Smooth, point: &Point) -> Step {
    let pivot = point
        .iter()
        .rposition(|x| !x.is_zero())
        .expect("a point is not zero");
    let centred = Centred::new(pair.equations(), point, pivot);
    let ring = point[0].ring();
    let y: [Poly; 4] = coordinates(ring);
    let tangents = centred.tangents();
    let l = [0, 1].map(|i| linear_form(&tangents[i]));
    let q = [0, 1].map(|i| centred.equations[i].coefficients_in(3).swap_remove(0));
    let cubic = &q[1] * &l[0] - &q[0] * &l[1];
    let divided = content(std::slice::from_ref(&cubic));

    // Qᵢ = Σ mᵢⱼYⱼ, so (Y₀, Y₁, Y₂) is proportional to m₁ × m₂, which is not zero at the base point.
    let m = [0, 1].map(|i| {
        let first_in =
            |j: usize| centred.equations[i].filter(|e| e[j] > 0 && e[..j].iter().all(|&n| n == 0));
        [0, 1, 2].map(|j| first_in(j) / &y[j])
    });
    let phi = [y[..3].to_vec(), cross(&m[0], &m[1])]
        .map(|chart| Chart::from(chart).after(&centred.new_from_old));
    let psi = |i: usize| -> Chart {
        compose(
            &centred.old_from_new,
            &[&l[i] * &y[0], &l[i] * &y[1], &l[i] * &y[2], -&q[i]],
        )
        .into()
    };
    Step {
        number: 0,
        cubic: cubic / &divided,
        point: primitive(&cross(&tangents[0], &tangents[1])).1.into(),
        map: Map::plain(phi.to_vec(), vec![psi(0), psi(1)]),
        divided,
        case: if pivot == 3 {
            Case::General
        } else {
            Case::Exchanged(pivot)
        },
        values: Vec::new(),
    }
}

/// Step 0 for a plane cubic.
pub(super) fn keep(cubic: &Poly, point: &Point) -> Step {
    let identity = vec![Chart::identity(cubic.ring(), 3)];
    let divided = content(std::slice::from_ref(cubic));
    let map = Map::plain(identity.clone(), identity);
    Step {
        number: 0,
        cubic: cubic / &divided,
        point: point.clone(),
        map,
        divided,
        case: Case::AlreadyCubic,
        values: Vec::new(),
    }
}
