//! The canvas that puts strokes, dots and labels into a figure. It clips them to the figure, and places each label
//! where it covers the least.

use super::trace::{Point, Window};
use super::{Figure, Mark, Position, SIDE};

pub(super) struct Canvas {
    window: Window,
    marks: Vec<Mark>,
    /// The positions that a label should keep clear of, each with a weight that says how much it matters.
    ink: Vec<(Position, f64)>,
    /// The part that the next figure enlarges. The points in it are labelled there.
    enlarged: Option<Window>,
}

/// The part of a segment inside the unit square.
pub(super) fn clip<const N: usize>(a: [f64; N], b: [f64; N]) -> Option<[[f64; N]; 2]> {
    let (mut enter, mut leave) = (0f64, 1f64);
    for (a, b) in a.into_iter().zip(b) {
        let [s, t] = [0.0, 1.0].map(|edge| (edge - a) / (b - a));
        if a != b {
            (enter, leave) = (enter.max(s.min(t)), leave.min(s.max(t)));
        } else if !(0.0..=1.0).contains(&a) {
            return None;
        }
    }
    let is_finite = a.iter().chain(&b).all(|x| x.is_finite());
    (is_finite && enter <= leave).then(|| {
        [enter, leave].map(|t| std::array::from_fn(|i| (a[i] + t * (b[i] - a[i])).clamp(0.0, 1.0)))
    })
}

fn place([u, v]: Point) -> Position {
    [u * SIDE, (1.0 - v) * SIDE]
}

impl Canvas {
    pub fn new(window: Window) -> Self {
        Canvas {
            window,
            marks: Vec::new(),
            ink: Vec::new(),
            enlarged: None,
        }
    }

    /// The canvas of one of several windows, each of which is a close-up of the window before it.
    pub fn among(windows: &[Window], index: usize) -> Self {
        Canvas {
            enlarged: windows.get(index + 1).copied(),
            ..Canvas::new(windows[index])
        }
    }

    pub fn finish(self, title: &str, footer: &str) -> Figure {
        Figure {
            title: title.into(),
            footer: footer.into(),
            marks: self.marks,
        }
    }

    /// Draws polylines.
    pub fn stroke(&mut self, style: &'static str, lines: &[Vec<Point>]) {
        let mut visible: Vec<Vec<Position>> = Vec::new();
        for pair in lines.iter().flat_map(|line| line.windows(2)) {
            let Some([a, b]) = clip(self.window.relative(pair[0]), self.window.relative(pair[1]))
                .map(|ends| ends.map(place))
            else {
                continue;
            };
            let steps = ((b[0] - a[0]).hypot(b[1] - a[1]) / 5.0).ceil().max(1.0);
            let weight = match style {
                "curve" => 1.0,
                "first" | "second" => 0.02,
                _ => 0.4,
            };
            self.ink.extend((0..steps as u32).map(|n| {
                (
                    [0, 1].map(|i| a[i] + (b[i] - a[i]) * f64::from(n) / steps),
                    weight,
                )
            }));
            match visible.last_mut().filter(|line| {
                line.last()
                    .is_some_and(|end| (end[0] - a[0]).hypot(end[1] - a[1]) < 0.01)
            }) {
                Some(line) => line.push(b),
                None => visible.push(vec![a, b]),
            }
        }
        if !visible.is_empty() {
            self.marks.push(Mark::Stroke(style, visible));
        }
    }

    /// Draws the line a·u + b·v + c = 0, and returns its ends if it shows.
    pub fn line(&mut self, style: &'static str, [a, b, c]: [f64; 3]) -> Option<[Point; 2]> {
        let [[left, right], [bottom, top]] = self.window.0;
        let ends = match (a * (right - left)).abs() < (b * (top - bottom)).abs() {
            true => [left, right].map(|u| [u, -(a * u + c) / b]),
            false => [bottom, top].map(|v| [-(b * v + c) / a, v]),
        };
        self.stroke(style, &[ends.to_vec()]);
        let inside = clip(self.window.relative(ends[0]), self.window.relative(ends[1]))?;
        Some(inside.map(|[u, v]| [left + u * (right - left), bottom + v * (top - bottom)]))
    }

    /// Marks a point, if it shows.
    pub fn dot(&mut self, style: &'static str, point: Point, text: &str) {
        if !self.window.contains(point) {
            return;
        }
        let position = place(self.window.relative(point));
        self.marks.push(Mark::Dot(style, position));
        self.ink.push((position, 10.0));
        if !self.enlarged.is_some_and(|part| part.contains(point)) {
            self.label("point", &[point], text);
        }
    }

    /// Writes a label beside one of some points, wherever it covers the least.
    pub fn label(&mut self, style: &'static str, anchors: &[Point], text: &str) {
        let half = [text.chars().count() as f64 * 3.3 + 3.0, 8.0];
        let offsets = [
            [1.0, 0.0],
            [-1.0, 0.0],
            [0.0, -1.3],
            [0.0, 1.3],
            [1.0, -1.0],
            [-1.0, -1.0],
            [1.0, 1.0],
            [-1.0, 1.0],
        ];
        let beside = |anchor: &Point| {
            let anchor = place(self.window.relative(*anchor));
            offsets.map(|offset| {
                [0, 1].map(|i| {
                    (anchor[i] + offset[i] * (half[i] + [6.0, 3.0][i]))
                        .clamp(half[i].min(SIDE / 2.0), (SIDE - half[i]).max(SIDE / 2.0))
                })
            })
        };
        let cost = |centre: &Position| -> f64 {
            self.ink
                .iter()
                .filter(|(p, _)| (0..2).all(|i| (p[i] - centre[i]).abs() < half[i] + 1.0))
                .map(|(_, weight)| weight)
                .sum()
        };
        if let Some(centre) = anchors
            .iter()
            .flat_map(beside)
            .min_by(|a, b| cost(a).total_cmp(&cost(b)))
        {
            self.write(style, centre, text);
        }
    }

    fn write(&mut self, style: &'static str, centre: Position, text: &str) {
        let reach = text.chars().count() as i32 / 2 + 1;
        self.ink.extend((-reach..=reach).flat_map(|n| {
            [-5.0, 5.0].map(|dy| ([centre[0] + 6.0 * f64::from(n), centre[1] + dy], 5.0))
        }));
        self.marks.push(Mark::Label(style, centre, text.into()));
    }
}
