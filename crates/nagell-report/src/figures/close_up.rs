//! The close-up of marked points that lie too near each other to be told apart.

use super::trace::{Point, Window};

/// Two points are neighbours if they are nearer than this fraction of the window's side.
const NEAR: f64 = 1.0 / 15.0;
/// Labels fit around fewer neighbours than this.
const SMALLEST_CROWD: usize = 4;
/// A close-up is worth drawing if it enlarges one of the axes this many times.
const LEAST_ENLARGEMENT: f64 = 3.0;
/// The side of a close-up, as a multiple of the side of what it holds.
const MARGIN: f64 = 1.6;

/// A window on the largest crowd among the marked points, if the window `whole` has a crowd. It also holds those
/// `features` of the curve that are near the crowd.
fn on_crowd(whole: &Window, marked: &[Point], features: &[Point]) -> Option<Window> {
    let are_near = |first: &Point, second: &Point| {
        let [a, b] = [first, second].map(|point| whole.relative(*point));
        (a[0] - b[0]).hypot(a[1] - b[1]) < NEAR
    };
    let neighbours = |crowd: &[Point], others: &[Point]| -> Vec<Point> {
        let is_neighbour = |point: &&Point| crowd.iter().any(|own| are_near(own, point));
        others.iter().filter(is_neighbour).copied().collect()
    };
    let crowd = marked
        .iter()
        .map(|point| neighbours(&[*point], marked))
        .max_by_key(Vec::len)
        .filter(|crowd| crowd.len() >= SMALLEST_CROWD)?;
    let tight =
        Window::around(&[neighbours(&crowd, marked), neighbours(&crowd, features)].concat());
    let close = tight.resized([0, 1].map(|axis| match tight.side(axis) {
        0.0 => whole.side(axis) * NEAR,
        side => side * MARGIN,
    }));
    let is_worth_it = (0..2).any(|axis| close.side(axis) * LEAST_ENLARGEMENT < whole.side(axis));
    is_worth_it.then_some(close)
}

/// The window `whole`, then a close-up of its crowd, and so on.
pub(super) fn nested(whole: Window, marked: &[Point], features: &[Point]) -> Vec<Window> {
    const MOST_VIEWS: usize = 3;
    let closer = |window: &Window| {
        let inside: Vec<Point> = marked
            .iter()
            .copied()
            .filter(|point| window.contains(*point))
            .collect();
        on_crowd(window, &inside, features)
    };
    std::iter::successors(Some(whole), closer)
        .take(MOST_VIEWS)
        .collect()
}

/// The title of the view that has this index among the [`nested`] windows.
pub(super) fn title(index: usize) -> &'static str {
    if index == 0 {
        "affine view"
    } else {
        "a crowded part, enlarged"
    }
}
