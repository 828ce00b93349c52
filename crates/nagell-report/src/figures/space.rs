//! Drawing two quadrics in space, and the curve in which they meet. The curve is followed on the unit sphere by small
//! steps along its tangent, each corrected by Newton's method.

use nagell_poly::Poly;

use super::Figure;
use super::canvas::{Canvas, clip};
use super::plane::Marked;
use super::real::{RealForm, Scale, dot};
use super::trace::{Locus, Point, Window};

type Vector = [f64; 4];

const STEP: f64 = 0.02;
/// The whole curve is drawn if that needs a cube less than this many times as large as the smallest useful cube.
const FARTHEST: f64 = 8.0;

fn along(point: &Vector, distance: f64, direction: &Vector) -> Vector {
    std::array::from_fn(|i| point[i] + distance * direction[i])
}

fn unit(vector: Vector) -> Vector {
    vector.map(|x| x / dot(&vector, &vector).sqrt())
}

/// Moves a point of the unit sphere onto the curve, by Newton's method.
fn settle(quadrics: &[RealForm<4>; 2], start: Vector) -> Option<Vector> {
    let mut point = unit(start);
    for _ in 0..40 {
        let ([f, g], [a, b]) = (
            quadrics.each_ref().map(|q| q.value(&point)),
            quadrics.each_ref().map(|q| q.gradient(&point)),
        );
        let (aa, ab, bb) = (dot(&a, &a), dot(&a, &b), dot(&b, &b));
        let determinant = aa * bb - ab * ab;
        let next = unit(along(
            &along(&point, (g * ab - f * bb) / determinant, &a),
            (f * ab - g * aa) / determinant,
            &b,
        ));
        if dot(&next, &point) > 1.0 - 1e-15 && f.abs() + g.abs() < 1e-9 {
            return Some(next);
        }
        point = next;
    }
    None
}

/// The unit tangent that is closest to a direction.
fn tangent(quadrics: &[RealForm<4>; 2], point: &Vector, direction: Vector) -> Vector {
    let without = |vector: Vector, normal: &Vector| along(&vector, -dot(&vector, normal), normal);
    let first = unit(quadrics[0].gradient(point));
    let second = unit(without(quadrics[1].gradient(point), &first));
    unit([*point, first, second].iter().fold(direction, without))
}

/// The real components, each followed on the unit sphere until it closes up.
fn components(quadrics: &[RealForm<4>; 2], known: Option<Vector>) -> Vec<Vec<Vector>> {
    let mut rng = fastrand::Rng::with_seed(1);
    let is_near = |a: &Vector, b: &Vector| dot(a, b).abs() > 1.0 - STEP * STEP / 2.0;
    let mut loops: Vec<Vec<Vector>> = Vec::new();
    let guesses: Vec<Vector> = known
        .into_iter()
        .chain((0..200).map(|_| [(); 4].map(|()| rng.f64() - 0.5)))
        .collect();
    for start in guesses
        .into_iter()
        .filter_map(|guess| settle(quadrics, guess))
    {
        if loops.len() == 4 || loops.iter().flatten().any(|point| is_near(point, &start)) {
            continue;
        }
        let (mut path, mut direction) = (
            vec![start],
            tangent(quadrics, &start, [0.3, -0.5, 0.7, 0.4]),
        );
        while let Some(&last) = path.last().filter(|_| path.len() < 3000) {
            let attempt = |step: f64| {
                let next = settle(quadrics, along(&last, step, &direction))?;
                Some((next, tangent(quadrics, &next, direction)))
                    .filter(|(_, turned)| dot(turned, &direction) > 0.995)
            };
            let Some((next, turned)) =
                (0..10).find_map(|halvings| attempt(STEP / f64::from(1 << halvings)))
            else {
                break;
            };
            let start = start.map(|x| x * dot(&start, &next).signum());
            let has_passed = is_near(&next, &start)
                && dot(&direction, &along(&start, -1.0, &last)) > 1e-9
                && dot(&turned, &along(&start, -1.0, &next)) <= 0.0;
            path.push(if has_passed { start } else { next });
            direction = turned;
            if has_passed {
                break;
            }
        }
        loops.push(path);
    }
    loops
}

/// An oblique view of the cube [−1, 1]³.
fn project([x, y, z]: [f64; 3]) -> Point {
    [0.85 * y - 0.53 * x, 0.93 * z - 0.31 * x - 0.19 * y]
}

fn axis_ends(axis: usize) -> [Point; 2] {
    [-1.0, 1.15].map(|t| project([0, 1, 2].map(|n| if n == axis { t } else { 0.0 })))
}

fn cube_edges() -> Vec<Vec<Point>> {
    let mut edges = Vec::new();
    for turn in 0..3 {
        for [b, c] in [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]] {
            let end = |a: f64| {
                let mut corner = [a, b, c];
                corner.rotate_left(turn);
                project(corner)
            };
            edges.push(vec![end(-1.0), end(1.0)]);
        }
    }
    edges
}

/// The cube in which the curve is drawn, when the coordinates are divided by one of them.
struct Cube {
    half_side: f64,
    holds_whole_curve: bool,
}

/// The cube that shows the curve well, when the coordinates are divided by the `w`-th.
fn cube(loops: &[Vec<Vector>], marked: &[Vector], w: usize) -> Cube {
    let radius =
        |point: &Vector| point.iter().fold(0f64, |most, x| most.max(x.abs())) / point[w].abs();
    let nearest = loops
        .iter()
        .map(|path| path.iter().map(radius).fold(f64::MAX, f64::min));
    let needed = nearest
        .chain(marked.first().map(radius))
        .fold(1.0, f64::max);
    let whole = loops.iter().flatten().map(radius).fold(1.0, f64::max);
    if whole < FARTHEST * needed {
        return Cube {
            half_side: whole * 1.15,
            holds_whole_curve: true,
        };
    }
    let farthest_mark = marked
        .iter()
        .map(radius)
        .filter(|own| *own < FARTHEST * needed)
        .fold(0.0, f64::max);
    Cube {
        half_side: (needed * 2.5).max(farthest_mark * 1.15),
        holds_whole_curve: false,
    }
}

/// The quadrics, as level curves, and their intersection; `names` are those of the four coordinates.
pub(super) fn view(pair: &[Poly], marked: &[Marked], names: &[String]) -> Figure {
    let scale = Scale::<4>::balancing(pair);
    let quadrics = [0, 1].map(|index| scale.form(&pair[index]));
    let places: Vec<Vector> = marked.iter().map(|own| scale.point(&own.point)).collect();
    let loops = components(&quadrics, places.first().copied());

    // Divide by a coordinate that shows the whole curve, if there is one. Among those, take the coordinate that keeps the
    // first point and the nearest part of each component closest.
    let cubes = [0, 1, 2, 3].map(|w| cube(&loops, &places, w));
    let better = |&a: &usize, &b: &usize| {
        cubes[b]
            .holds_whole_curve
            .cmp(&cubes[a].holds_whole_curve)
            .then(cubes[a].half_side.total_cmp(&cubes[b].half_side))
    };
    let w = (0..4).rev().min_by(better).unwrap_or(3);
    let (half, axes) = (
        cubes[w].half_side.min(1e100),
        [0, 1, 2].map(|n| n + usize::from(n >= w)),
    );
    let in_cube = |point: &Vector| axes.map(|axis| point[axis] / point[w] / half);

    let mut canvas = Canvas::new(Window([[-1.5, 1.5]; 2]));
    canvas.stroke("axis", &[0, 1, 2].map(|axis| axis_ends(axis).to_vec()));
    canvas.stroke("frame", &cube_edges());

    for (quadric, style) in quadrics.iter().zip(["first", "second"]) {
        canvas.stroke(style, &mesh(quadric, axes, half));
    }
    let segments = loops
        .iter()
        .flat_map(|path| path.windows(2))
        .filter(|pair| pair[0][w] * pair[1][w] > 0.0);
    canvas.stroke(
        "curve",
        &segments
            .filter_map(|pair| clipped(in_cube(&pair[0]), in_cube(&pair[1])))
            .collect::<Vec<_>>(),
    );
    for (n, axis) in axes.into_iter().enumerate() {
        let name = if names[w] == "1" {
            names[axis].clone()
        } else {
            format!("{}/{}", names[axis], names[w])
        };
        canvas.label("scale", &axis_ends(n)[1..], &name);
    }
    for (index, mark) in marked.iter().enumerate() {
        let place = in_cube(&scale.point(&mark.point));
        if index == 0 || place.iter().all(|x| x.abs() <= 1.0) {
            canvas.dot("near", project(place), &mark.name);
        }
    }
    let footer = if loops.is_empty() {
        "no real point was found"
    } else {
        "the first is green and the second yellow; each axis is rescaled"
    };
    canvas.finish("the two quadrics and their intersection", footer)
}

/// The part of a segment that lies in the cube, projected to the page.
fn clipped(a: [f64; 3], b: [f64; 3]) -> Option<Vec<Point>> {
    let ends = clip(a.map(|x| x / 2.0 + 0.5), b.map(|x| x / 2.0 + 0.5))?;
    Some(ends.map(|end| project(end.map(|x| 2.0 * x - 1.0))).to_vec())
}

/// The level curves of a quadric, in the cube of this half side whose axes are these coordinates.
fn mesh(quadric: &RealForm<4>, axes: [usize; 3], half: f64) -> Vec<Vec<Point>> {
    let mut mesh = Vec::new();
    for (normal, level) in
        (0..3).flat_map(|normal| (-3..=3).map(move |n| (normal, f64::from(n) / 3.0)))
    {
        let lift = |[u, v]: Point| -> [f64; 3] {
            std::array::from_fn(|i| [level, u, v][(i + 3 - normal) % 3])
        };
        let mut chart = [[0.0, 0.0, 1.0]; 4];
        for (n, axis) in axes.into_iter().enumerate() {
            let origin = lift([0.0, 0.0])[n];
            chart[axis] = [
                lift([1.0, 0.0])[n] - origin,
                lift([0.0, 1.0])[n] - origin,
                origin,
            ]
            .map(|x| x * half);
        }
        let (locus, square) = (Locus(quadric.on_plane(&chart)), Window([[-1.0, 1.0]; 2]));
        let is_upright = locus.0[1..] == [[0.0; 4]; 3];
        for arc in if is_upright {
            locus.transposed().arcs(&square)
        } else {
            locus.arcs(&square)
        } {
            let lifted: Vec<_> = arc
                .iter()
                .map(|&[u, v]| lift(if is_upright { [v, u] } else { [u, v] }))
                .collect();
            mesh.extend(
                lifted
                    .windows(2)
                    .filter_map(|pair| clipped(pair[0], pair[1])),
            );
        }
    }
    mesh
}
