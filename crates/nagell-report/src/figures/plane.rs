//! A plane cubic in the affine view, and in the projective triangle.

use nagell_poly::Poly;

use super::Figure;
use super::canvas::Canvas;
use super::close_up;
use super::real::{RealForm, Scale, dot};
use super::trace::{Locus, Point, Window};

/// A point of the cubic to mark.
pub(super) struct Marked {
    pub name: String,
    pub point: Vec<Poly>,
    pub with_tangent: bool,
}

struct Scene<'a> {
    scale: Scale<3>,
    form: RealForm<3>,
    marked: &'a [Marked],
}

/// A choice of affine plane: coordinate i is `from_plane[i]`·(u, v, 1), and `to_plane` is its inverse.
struct View {
    from_plane: [[f64; 3]; 3],
    to_plane: [[f64; 3]; 3],
}

/// An oval is too small to see if it takes less than this fraction of the side of a window.
const SPECK: f64 = 1.0 / 60.0;
/// The side of the close-up of an oval, as a multiple of the oval's side.
const AROUND_OVAL: f64 = 1.7;
const HEIGHT: f64 = 0.866_025_403_784_438_6;
/// Where (1:0:0), (0:1:0) and (0:0:1) are drawn: right, top and left.
const CORNERS: [Point; 3] = [[1.0, 0.0], [0.5, HEIGHT], [0.0, 0.0]];

impl View {
    fn affine() -> Self {
        let identity = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        View {
            from_plane: identity,
            to_plane: identity,
        }
    }

    /// Barycentric coordinates, with X and Y weighted. Every choice keeps the corners in place.
    fn triangle(x: f64, y: f64) -> Self {
        View {
            from_plane: [
                [1.0 / x, -0.5 / HEIGHT / x, 0.0],
                [0.0, 1.0 / HEIGHT / y, 0.0],
                [-1.0, -0.5 / HEIGHT, 1.0],
            ],
            to_plane: [[x, 0.5 * y, 0.0], [0.0, HEIGHT * y, 0.0], [x, y, 1.0]],
        }
    }

    fn project(&self, point: &[f64; 3]) -> Option<Point> {
        let [u, v, w] = self.to_plane.map(|row| dot(&row, point));
        Some([u / w, v / w]).filter(|place| place.iter().all(|x| x.abs() < 1e100))
    }
}

/// The figures of a cubic: the affine view and the projective triangle, and then a close-up of any crowd of points
/// and of any oval that is too small to see.
pub(super) fn views(cubic: &Poly, marked: &[Marked], names: [&str; 2]) -> Vec<Figure> {
    framed(cubic, marked, names, |_, window| window)
}

/// The figures of [`views`] for the user's own curve. Both axes get the same unit where that is legible, so that the
/// curve keeps its shape.
pub(super) fn true_views(cubic: &Poly, marked: &[Marked], names: [&str; 2]) -> Vec<Figure> {
    framed(cubic, marked, names, Scale::true_to_shape)
}

fn framed(
    cubic: &Poly,
    marked: &[Marked],
    names: [&str; 2],
    adjust: fn(&Scale<3>, Window) -> Window,
) -> Vec<Figure> {
    let scale = Scale::of_plane_curve(cubic);
    let scene = Scene {
        form: scale.form(cubic),
        scale,
        marked,
    };
    let affine = adjust(&scene.scale, scene.affine_window());
    let plane = View::affine();
    let windows = close_up::nested(
        affine,
        &scene.places(&plane),
        &scene.features(&plane, [0.0, 0.0]),
    );
    let mut figures: Vec<Figure> = (0..windows.len())
        .map(|index| scene.affine(&windows, index, names, close_up::title(index)))
        .collect();
    figures.insert(1, scene.triangle());
    let oval = scene
        .small_oval(&affine)
        .filter(|oval| !windows.iter().any(|window| shows(window, oval)));
    figures
        .extend(oval.map(|window| scene.affine(&[window], 0, names, "the small oval, enlarged")));
    figures
}

/// Whether a window holds the oval that has this close-up, and shows that oval large enough to be seen.
fn shows(window: &Window, close_up: &Window) -> bool {
    let centre = close_up.0.map(|[low, high]| low.midpoint(high));
    window.contains(centre)
        && (0..2).all(|axis| close_up.side(axis) > window.side(axis) * SPECK * AROUND_OVAL)
}

impl Scene<'_> {
    /// Where the marked points lie, unless that is at infinity.
    fn places(&self, view: &View) -> Vec<Point> {
        self.marked
            .iter()
            .filter_map(|marked| view.project(&self.scale.point(&marked.point)))
            .collect()
    }

    fn locus(&self, view: &View) -> Locus {
        Locus(self.form.on_plane(&view.from_plane))
    }

    /// What a frame must hold: the marked points, the extreme points of each arc, and a point of each branch.
    fn features(&self, view: &View, centre: Point) -> Vec<Point> {
        let (locus, swap) = (self.locus(view), |[v, u]: Point| [u, v]);
        let mut points = locus.turning_points();
        points.extend(locus.transposed().turning_points().into_iter().map(swap));
        let vertical = locus.column(centre[0]).into_iter().map(|v| [centre[0], v]);
        let crossings = vertical.chain(
            locus
                .transposed()
                .column(centre[1])
                .into_iter()
                .map(|u| [u, centre[1]]),
        );
        if points.len() < 3 {
            // A curve with no turning point is framed by the points at which its branches cross the middle, if those
            // points are near.
            let distance = |p: &Point| (p[0] - centre[0]).hypot(p[1] - centre[1]);
            let nearest = crossings
                .clone()
                .map(|p| distance(&p))
                .fold(f64::MAX, f64::min);
            points.extend(crossings.filter(|p| distance(p) <= 8.0 * nearest.max(1.0)));
        }
        points.extend(self.places(view));
        points.retain(|point| point.iter().all(|x| x.abs() < 1e100));
        points
    }

    fn affine_window(&self) -> Window {
        let mut features = self.features(&View::affine(), [0.0, 0.0]);
        features.extend(features.is_empty().then_some([0.0, 0.0]));
        let tight = Window::around(&features);
        // A window of no width gets a default width. The coordinates have been balanced, so that 1 is a natural size.
        let width = if tight.side(0) > 1e-9 * tight.0[0][1].abs() {
            tight.side(0) * 1.7
        } else {
            4.0 + tight.0[0][1].abs()
        };
        let wide = tight.resized([width, 1.0]);
        // Make the window tall enough to show the arcs leaving it, at least at the side where they leave soonest.
        let locus = self.locus(&View::affine());
        let middle = tight.0[1][0].midpoint(tight.0[1][1]);
        let exits = [0.08, 0.92]
            .into_iter()
            .flat_map(|t| locus.column(wide.0[0][0] + t * width));
        let reach = exits
            .map(|v| (v - middle).abs())
            .min_by(f64::total_cmp)
            .unwrap_or(0.0);
        let height =
            (tight.side(1) * 1.7).max((2.2 * reach).min(if tight.side(1) > 1e-9 * reach {
                5.0 * tight.side(1)
            } else {
                f64::MAX
            }));
        tight.resized([width, if height > 0.0 { height } else { 4.0 }])
    }

    /// A window on an oval that joins two neighbouring turning points, if that oval is too small to see in the window
    /// `whole`.
    fn small_oval(&self, whole: &Window) -> Option<Window> {
        let locus = self.locus(&View::affine());
        locus.turning_points().windows(2).find_map(|ends| {
            let (width, middle) = (ends[1][0] - ends[0][0], ends[0][0].midpoint(ends[1][0]));
            let mut between = locus.column(middle);
            let is_oval = between.len() == locus.column(ends[0][0] - width / 64.0).len() + 2
                && between.len() == locus.column(ends[1][0] + width / 64.0).len() + 2;
            // At a bend in the shape of an S, the two ends join different pairs of branches. At an oval they join the same
            // pair. A pair is numbered by how many branches lie below it.
            let joined_pair = |end: Point| {
                let inside = locus.column(end[0] + (middle - end[0]) / 64.0);
                let gaps = inside
                    .windows(2)
                    .map(|pair| (pair[0].midpoint(pair[1]) - end[1]).abs());
                gaps.enumerate()
                    .min_by(|a, b| a.1.total_cmp(&b.1))
                    .map(|(index, _)| index)
            };
            let is_oval = is_oval && joined_pair(ends[0]) == joined_pair(ends[1]);
            between.sort_by(|a, b| (a - ends[0][1]).abs().total_cmp(&(b - ends[0][1]).abs()));
            let oval = Window::around(&[
                ends[0],
                ends[1],
                [middle, *between.first()?],
                [middle, *between.get(1)?],
            ]);
            let is_speck = (0..2).any(|axis| oval.side(axis) < whole.side(axis) * SPECK);
            (is_oval && is_speck && width > 0.0 && oval.side(1) > 0.0)
                .then(|| oval.resized([width * AROUND_OVAL, oval.side(1) * AROUND_OVAL]))
        })
    }

    fn affine(&self, windows: &[Window], index: usize, names: [&str; 2], title: &str) -> Figure {
        let (window, mut canvas) = (windows[index], Canvas::among(windows, index));
        for axis in [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]] {
            canvas.line("axis", axis);
        }
        self.draw(&mut canvas, &View::affine(), &window, &[]);
        canvas.finish(title, &self.scale.ranges(&window, names))
    }

    fn triangle(&self) -> Figure {
        let frame = |view: View| {
            let finite = self
                .marked
                .iter()
                .all(|marked| view.project(&self.scale.point(&marked.point)).is_some());
            let tight = Window::around(
                &[self.features(&view, [0.5, HEIGHT / 3.0]), CORNERS.to_vec()].concat(),
            );
            let side = tight.side(0).max(tight.side(1)) * 1.45;
            // Prefer a view in which an oval is closed, and is not too small to see.
            let locus = self.locus(&view);
            let gap =
                |ends: &[Point]| (ends[1][0] - ends[0][0]).hypot(ends[1][1] - ends[0][1]) / side;
            let turns = [locus, locus.transposed()].map(|locus| locus.turning_points());
            let least = turns
                .iter()
                .flat_map(|points| points.windows(2))
                .map(gap)
                .fold(0.12, f64::min);
            let awkwardness =
                (if locus.asymptotes() > 1 { 1.8 } else { 1.0 }) * (1.0 + 12.0 * (0.12 - least));
            (
                if finite { side * awkwardness } else { f64::MAX },
                tight.resized([side; 2]),
                view,
            )
        };
        // Among the weights that keep the whole curve close, take the weights that keep the marked points apart.
        let crowding = |view: &View| {
            let marked = self
                .marked
                .iter()
                .filter(|marked| marked.point.iter().filter(|c| !c.is_zero()).count() > 1);
            let places: Vec<Point> = marked
                .filter_map(|marked| view.project(&self.scale.point(&marked.point)))
                .collect();
            let gaps = places
                .iter()
                .flat_map(|p| CORNERS.map(|c| (p[0] - c[0]).hypot(p[1] - c[1])));
            1.0 + (0.2 - gaps.fold(0.2, f64::min)) * 5.0
        };
        let weights = [1.0, -1.0, 2.0, -2.0, 0.5, -0.5, 4.0, -4.0, 0.25, -0.25];
        let choices = weights
            .iter()
            .flat_map(|&x| weights.iter().map(move |&y| (x, y)))
            .map(|(x, y): (f64, f64)| {
                let (side, window, view) = frame(View::triangle(x, y));
                (
                    side * crowding(&view)
                        * (1.0 + 0.08 * (x.abs().log2().abs() + y.abs().log2().abs())),
                    window,
                    view,
                )
            });
        let (_, window, view) = choices
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .expect("there are choices");
        let mut canvas = Canvas::new(window);
        canvas.stroke("axis", &[[&CORNERS[..], &CORNERS[..1]].concat()]);
        self.draw(
            &mut canvas,
            &view,
            &window,
            &["(1,0,0)", "(0,1,0)", "(0,0,1)"],
        );
        canvas.finish("projective view", "each coordinate is rescaled to fit")
    }

    fn draw(&self, canvas: &mut Canvas, view: &View, window: &Window, corners: &[&str]) {
        canvas.stroke("curve", &self.locus(view).arcs(window));
        let mut tangents = Vec::new();
        for marked in self.marked.iter().filter(|marked| marked.with_tangent) {
            let normal = self.form.gradient(&self.scale.point(&marked.point));
            let line =
                [0, 1, 2].map(|column| dot(&normal, &view.from_plane.map(|row| row[column])));
            tangents.extend(
                canvas
                    .line("tangent", line)
                    .map(|ends| (ends, &marked.name)),
            );
        }
        for (corner, name) in CORNERS.iter().zip(corners) {
            canvas.label("scale", &[*corner], name);
        }
        for marked in self.marked {
            let point = self.scale.point(&marked.point);
            match view.project(&point) {
                Some(place) => canvas.dot("near", place, &marked.name),
                None => {
                    // A point at infinity is shown hollow, at the edge in its direction.
                    let direction = [0, 1].map(|axis| point[axis] / window.side(axis));
                    let longer = if direction[0].abs() > direction[1].abs() {
                        direction[0]
                    } else {
                        direction[1]
                    };
                    let place = [0, 1].map(|axis| {
                        window.0[axis][0]
                            + window.side(axis) * (0.5 + 0.48 * direction[axis] / longer)
                    });
                    canvas.dot("far", place, &format!("{} at ∞", marked.name));
                }
            }
        }
        for ([a, b], name) in tangents {
            let along = [0.15, 0.85, 0.3, 0.7]
                .map(|t| [0, 1].map(|axis| a[axis] + t * (b[axis] - a[axis])));
            canvas.label("line", &along, &format!("tangent at {name}"));
        }
    }
}
