//! Drawing a plane curve of any degree, with its real singular points marked. The curve is found by marching squares:
//! in each cell of a grid, from the signs at the cell's corners.

use nagell_poly::Poly;

use super::Figure;
use super::canvas::Canvas;
use super::close_up;
use super::plane::Marked;
use super::real::{RealForm, Scale};
use super::trace::{Point, Window, roots};

/// The number of cells along each side of the window.
const CELLS: usize = 240;

/// The extreme points are looked for up to this degree. Beyond it, floating point cannot find the resultant's roots.
const HIGHEST_DEGREE: u64 = 6;

/// The figure of the curve in the affine plane, and then a close-up of any crowd of points.
pub(super) fn views(curve: &Poly, marked: &[Marked], names: [&str; 2]) -> Vec<Figure> {
    let scale = Scale::<3>::balancing(std::slice::from_ref(curve));
    let form = scale.form(curve);
    let (samples, finite) = (samples(&form), |[x, y, z]: [f64; 3]| {
        Some([x / z, y / z]).filter(|p| p.iter().all(|c| c.abs() < 1e9))
    });
    let singular = singular_points(&form, &samples);
    let dots: Vec<(Point, &str)> = marked
        .iter()
        .filter_map(|marked| Some((finite(scale.point(&marked.point))?, marked.name.as_str())))
        .collect();

    // The window contains the marked points, the extreme points and so every oval, and the two thirds of the sampled points
    // that are nearest to the origin.
    let places: Vec<Point> = dots.iter().map(|(point, _)| *point).collect();
    let features = [extreme_points(curve, &scale), singular.clone()].concat();
    let mut near = samples.clone();
    near.sort_by(|a, b| a[0].hypot(a[1]).total_cmp(&b[0].hypot(b[1])));
    near.truncate(near.len() * 2 / 3);
    let tight = Window::around(&[near, features.clone(), places.clone(), vec![[0.0; 2]]].concat());
    let window = tight.resized([0, 1].map(|axis| {
        if tight.side(axis) > 0.0 {
            tight.side(axis) * 1.5
        } else {
            4.0
        }
    }));

    let windows = close_up::nested(scale.true_to_shape(window), &places, &features);
    let figure = |(index, window): (usize, &Window)| {
        let mut canvas = Canvas::among(&windows, index);
        for axis in [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]] {
            canvas.line("axis", axis);
        }
        canvas.stroke("curve", &segments(&form, window));
        singular
            .iter()
            .for_each(|point| canvas.dot("far", *point, "singular"));
        dots.iter()
            .for_each(|(point, name)| canvas.dot("near", *point, name));
        canvas.finish(close_up::title(index), &scale.ranges(window, names))
    };
    windows.iter().enumerate().map(figure).collect()
}

/// The points of the curve at which the tangent is parallel to an axis.
fn extreme_points(curve: &Poly, scale: &Scale<3>) -> Vec<Point> {
    let affine = curve.substitute(&[(2, curve.ring().int(1))]);
    if affine.total_degree() > HIGHEST_DEGREE {
        return Vec::new();
    }
    let form = scale.form(curve);
    let size = form.with_positive_coefficients();
    let is_on_curve = |&[x, y]: &Point| {
        form.value(&[x, y, 1.0]).abs()
            <= 1e-6 * size.value(&[x.abs().max(1e-3), y.abs().max(1e-3), 1.0])
    };
    let mut points = Vec::new();
    for (axis, other) in [(0, 1), (1, 0)] {
        let resultant = affine.resultant(&affine.derivative(other), other);
        if resultant.is_constant() {
            continue;
        }
        let squarefree = &resultant / &resultant.gcd(&resultant.derivative(axis));
        let slope = scale.form(&curve.derivative(other));
        for extreme in roots(&restricted(&scale.form(&squarefree), other, 1.0)) {
            points.extend(
                on_line(&slope, axis, extreme)
                    .into_iter()
                    .filter(is_on_curve),
            );
        }
    }
    points
}

/// The coefficients of a form on the line where the coordinate `axis` is `fixed`, as a polynomial in the other coordinate.
fn restricted(form: &RealForm<3>, axis: usize, fixed: f64) -> Vec<f64> {
    let degree = form
        .0
        .iter()
        .map(|(exponents, _)| exponents[1 - axis] as usize)
        .max()
        .unwrap_or(0);
    let mut coefficients = vec![0.0; degree + 1];
    for (exponents, coefficient) in &form.0 {
        coefficients[exponents[1 - axis] as usize] += coefficient * fixed.powi(exponents[axis]);
    }
    coefficients
}

/// The zeros of a form on the line where the coordinate `axis` is `fixed`.
fn on_line(form: &RealForm<3>, axis: usize, fixed: f64) -> Vec<Point> {
    let zeros = roots(&restricted(form, axis, fixed))
        .into_iter()
        .filter(|root| root.abs() < 1e9);
    zeros
        .map(|root| {
            if axis == 0 {
                [fixed, root]
            } else {
                [root, fixed]
            }
        })
        .collect()
}

/// Points of the curve on lines parallel to each axis, at all distances.
fn samples(form: &RealForm<3>) -> Vec<Point> {
    (0..2)
        .flat_map(|axis| {
            (-30..=30).flat_map(move |n| on_line(form, axis, (f64::from(n) * 0.0503 + 0.011).tan()))
        })
        .collect()
}

/// The zeros of the gradient that lie on the curve, by Newton's method from its points and from a grid.
fn singular_points(form: &RealForm<3>, samples: &[Point]) -> Vec<Point> {
    let partial = |axis: usize| {
        let lowered = |(e, c): &([i32; 3], f64)| {
            (
                std::array::from_fn(|i| e[i] - i32::from(i == axis)),
                c * f64::from(e[axis]),
            )
        };
        RealForm::<3>(
            form.0
                .iter()
                .filter(|(e, _)| e[axis] > 0)
                .map(lowered)
                .collect(),
        )
    };
    let (partials, size) = ([0, 1].map(partial), form.with_positive_coefficients());
    let settle = |start: &Point| {
        let [x, y, _] = (0..120).fold([start[0], start[1], 1.0], |p, _| {
            let ([f, g], [[a, b, _], [c, d, _]]) = (
                partials.each_ref().map(|f| f.value(&p)),
                partials.each_ref().map(|f| f.gradient(&p)),
            );
            let next = [
                p[0] - (d * f - b * g) / (a * d - b * c),
                p[1] - (a * g - c * f) / (a * d - b * c),
                1.0,
            ];
            if next.iter().all(|c| c.is_finite()) {
                next
            } else {
                p
            }
        });
        let tolerance = size.value(&[x.abs().max(1e-3), y.abs().max(1e-3), 1.0]);
        let is_flat = partials
            .iter()
            .all(|f| f.value(&[x, y, 1.0]).abs() * (1e-3 + x.abs() + y.abs()) <= 1e-7 * tolerance);
        (is_flat && x.hypot(y) < 1e4 && form.value(&[x, y, 1.0]).abs() <= 1e-11 * tolerance)
            .then_some([x, y])
    };
    let grid: Vec<Point> = (0..49)
        .map(|n| [n % 7, n / 7].map(|k| f64::from(k) * 0.71 - 2.1))
        .collect();
    let mut found: Vec<Point> = Vec::new();
    for point in samples.iter().step_by(3).chain(&grid).filter_map(settle) {
        if found.iter().all(|other| {
            (other[0] - point[0]).hypot(other[1] - point[1])
                > 1e-2 * (1.0 + point[0].hypot(point[1]))
        }) {
            found.push(point);
        }
    }
    found
}

/// The curve in each cell of a grid, by the signs at its corners.
fn segments(form: &RealForm<3>, window: &Window) -> Vec<Vec<Point>> {
    let node = |cell: [usize; 2]| -> Point {
        [0, 1].map(|axis| {
            window.0[axis][0] + window.side(axis) * (cell[axis] as f64 + 0.013) / CELLS as f64
        })
    };
    let values: Vec<Vec<f64>> = (0..=CELLS)
        .map(|i| {
            (0..=CELLS)
                .map(|j| node([i, j]))
                .map(|[x, y]| form.value(&[x, y, 1.0]))
                .collect()
        })
        .collect();
    let crossing = |[a, b]: [[usize; 2]; 2]| {
        let (first, second) = (values[a[0]][a[1]], values[b[0]][b[1]]);
        ((first < 0.0) != (second < 0.0)).then(|| {
            [0, 1].map(|axis| {
                node(a)[axis] + (node(b)[axis] - node(a)[axis]) * first / (first - second)
            })
        })
    };
    let in_cell = |cell: usize| {
        let (i, j) = (cell / CELLS, cell % CELLS);
        // Opposite sides are neighbours in this list, so that four crossings make a cross.
        let sides = [
            [[i, j], [i + 1, j]],
            [[i, j + 1], [i + 1, j + 1]],
            [[i, j], [i, j + 1]],
            [[i + 1, j], [i + 1, j + 1]],
        ];
        sides
            .into_iter()
            .filter_map(crossing)
            .collect::<Vec<_>>()
            .chunks(2)
            .map(<[Point]>::to_vec)
            .collect::<Vec<_>>()
    };
    (0..CELLS * CELLS).flat_map(in_cell).collect()
}
