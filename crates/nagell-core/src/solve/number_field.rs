//! What the search finds over a number field, and on a family that is no elliptic surface over a line.

use nagell_elliptic::Order;
use nagell_elliptic::group::{homogeneous, order};

use super::admitted::Admitted;
use super::{HowMany, Solutions};

/// So many multiples of a point of infinite order are tried at most.
const MULTIPLES: usize = 20;

pub(super) fn solve(mut admitted: Admitted) -> Solutions {
    let (answer, wanted) = (admitted.answer, admitted.wanted);
    let (model, mut all) = (&answer.model.equation, Solutions::default());
    let group = model.group();
    let found = answer.searched(true, wanted.height);
    found
        .iter()
        .chain([&None])
        .for_each(|point| _ = admitted.offer_image(point));
    let Some(point) = found
        .iter()
        .find(|point| order(model, point) == Order::Infinite)
    else {
        all.points = admitted.smallest(usize::MAX);
        all.reasons.push("Over this field there is only a search, and it found no point that is known to have infinite order.".into());
        return all;
    };
    let mut multiple = None;
    for _ in 0..MULTIPLES.min(wanted.count) {
        if admitted.len() < wanted.count {
            multiple = group.add(&multiple, point);
            admitted.offer_image(&multiple);
            admitted.offer_image(&group.negated(&multiple));
        }
    }
    all.verdict = HowMany::Infinite;
    all.points = admitted.smallest(wanted.count);
    all.generators = vec![homogeneous(model.ring(), point)];
    all.reasons
        .push("The search found a point of infinite order.".into());
    all.assumes.push("The solutions are those of a bounded search, and multiples of one point; there may be smaller ones.".into());
    all
}
