//! Traces a real plane curve of degree 3 at most, column by column between its vertical tangents,
//! so that no component is too small to be found.

/// The curve Σ c[j][i]·uⁱvʲ = 0.
#[derive(Clone, Copy)]
pub(super) struct Locus(pub [[f64; 4]; 4]);

pub(super) type Point = [f64; 2];

/// A rectangle, as the range of u and the range of v.
#[derive(Clone, Copy)]
pub(super) struct Window(pub [[f64; 2]; 2]);

impl Window {
    /// The smallest window that contains the points.
    pub fn around(points: &[Point]) -> Self {
        let range = |axis: usize| {
            points.iter().fold([f64::MAX, f64::MIN], |[low, high], p| {
                [low.min(p[axis]), high.max(p[axis])]
            })
        };
        Window([0, 1].map(range))
    }

    pub fn side(&self, axis: usize) -> f64 {
        self.0[axis][1] - self.0[axis][0]
    }

    /// The window with the same centre and these sides.
    pub fn resized(&self, sides: [f64; 2]) -> Self {
        Window([0, 1].map(|axis| {
            [-0.5, 0.5].map(|half| self.0[axis][0].midpoint(self.0[axis][1]) + half * sides[axis])
        }))
    }

    pub fn contains(&self, point: Point) -> bool {
        self.relative(point).iter().all(|x| (0.0..=1.0).contains(x))
    }

    /// The position of a point in the window, as a fraction of each side.
    pub fn relative(&self, point: Point) -> Point {
        [0, 1].map(|axis| (point[axis] - self.0[axis][0]) / self.side(axis))
    }
}

fn value(poly: &[f64], x: f64) -> f64 {
    poly.iter().rev().fold(0.0, |sum, c| sum * x + c)
}

fn multiply(a: &[f64], b: &[f64]) -> Vec<f64> {
    (0..a.len() + b.len() - 1)
        .map(|n| {
            (0..=n)
                .filter_map(|i| Some(a.get(i)? * b.get(n - i)?))
                .sum()
        })
        .collect()
}

/// The simple real roots, in increasing order. The bisection halves the range of the floats' bit patterns, and not the
/// range of their values, so it finds roots at any scale.
pub(super) fn roots(poly: &[f64]) -> Vec<f64> {
    let poly = &poly[..poly
        .iter()
        .rposition(|&c| c != 0.0)
        .map_or(0, |top| top + 1)];
    if poly.len() < 2 {
        return Vec::new();
    }
    let derivative: Vec<f64> = poly
        .iter()
        .enumerate()
        .skip(1)
        .map(|(n, c)| c * n as f64)
        .collect();
    let fences = [vec![-1e200], roots(&derivative), vec![1e200]].concat();
    let rank = |x: f64| (x.abs().to_bits() as i64) * if x < 0.0 { -1 } else { 1 };
    let unrank = |n: i64| f64::from_bits(n.unsigned_abs()).copysign(n as f64);
    let root = |pair: &[f64]| {
        let (mut low, mut high, is_rising) =
            (rank(pair[0]), rank(pair[1]), value(poly, pair[0]) < 0.0);
        if is_rising == (value(poly, pair[1]) < 0.0) {
            return None;
        }
        while high.abs_diff(low) > 1 {
            let middle = low.midpoint(high);
            *(if (value(poly, unrank(middle)) < 0.0) == is_rising {
                &mut low
            } else {
                &mut high
            }) = middle;
        }
        Some(unrank(low)).map(|x| if x.abs() < 1e-150 { 0.0 } else { x })
    };
    fences.windows(2).filter_map(root).collect()
}

impl Locus {
    pub fn transposed(&self) -> Locus {
        Locus(std::array::from_fn(|j| {
            std::array::from_fn(|i| self.0[i][j])
        }))
    }

    /// The values of v over u.
    pub fn column(&self, u: f64) -> Vec<f64> {
        roots(&self.0.map(|row| value(&row, u)))
    }

    /// The number of directions, other than the vertical, in which a cubic runs off.
    pub fn asymptotes(&self) -> usize {
        roots(&[0, 1, 2, 3].map(|j| self.0[j][3 - j])).len()
    }

    /// The discriminant in v, as a polynomial in u.
    fn discriminant(&self) -> Vec<f64> {
        let [d, c, b, a] = &self.0;
        let terms: Vec<(f64, Vec<&[f64; 4]>)> = match (a == &[0.0; 4], b == &[0.0; 4]) {
            (true, true) => Vec::new(),
            (true, false) => vec![(1.0, vec![c, c]), (-4.0, vec![b, d])],
            _ => vec![
                (1.0, vec![b, b, c, c]),
                (-4.0, vec![a, c, c, c]),
                (-4.0, vec![b, b, b, d]),
                (-27.0, vec![a, a, d, d]),
                (18.0, vec![a, b, c, d]),
            ],
        };
        let products: Vec<Vec<f64>> = terms
            .iter()
            .map(|(c, factors)| factors.iter().fold(vec![*c], |p, f| multiply(&p, *f)))
            .collect();
        let coefficient = |n: usize| {
            let (sum, size) = products
                .iter()
                .filter_map(|p| p.get(n))
                .fold((0.0, 0.0), |(sum, size), c| (sum + c, size + c.abs()));
            // What is left after a cancellation is rounding noise, and would give a false root far away.
            if f64::abs(sum) < size * 1e-13 {
                0.0
            } else {
                sum
            }
        };
        (0..=6).map(coefficient).collect()
    }

    /// The points with a vertical tangent.
    pub fn turning_points(&self) -> Vec<Point> {
        let point = |u: f64| {
            let poly = self.0.map(|row| value(&row, u));
            let flat = roots(&[poly[1], 2.0 * poly[2], 3.0 * poly[3]]).into_iter();
            let v =
                flat.min_by(|a, b| value(&poly, *a).abs().total_cmp(&value(&poly, *b).abs()))?;
            // A multiple root at v = ∞ is an asymptote, not a turn.
            let lead = self.0.iter().rposition(|row| row != &[0.0; 4])?;
            let size = value(&self.0[lead].map(f64::abs), u.abs());
            (poly[lead].abs() > 1e-7 * size).then_some([u, v])
        };
        roots(&self.discriminant())
            .into_iter()
            .filter_map(point)
            .collect()
    }

    /// The arcs over the window, each between two columns where the number of points changes.
    pub fn arcs(&self, window: &Window) -> Vec<Vec<Point>> {
        let [left, right] = window.0[0];
        let lead = self
            .0
            .iter()
            .rfind(|row| **row != [0.0; 4])
            .map_or(Vec::new(), |row| roots(row));
        let mut cuts: Vec<f64> = [roots(&self.discriminant()), lead]
            .concat()
            .into_iter()
            .filter(|u| left < *u && *u < right)
            .collect();
        cuts.extend([left, right]);
        // Rounding can hide a root of the discriminant, so look for changes directly too.
        let count = |u: f64| self.column(u).len();
        for n in 0..32 {
            let [mut low, mut high] =
                [n, n + 1].map(|n| left + (right - left) * (f64::from(n) + 0.01) / 32.02);
            if count(low) != count(high) && !cuts.iter().any(|cut| (low..=high).contains(cut)) {
                for _ in 0..40 {
                    let middle = low.midpoint(high);
                    *(if count(middle) == count(low) {
                        &mut low
                    } else {
                        &mut high
                    }) = middle;
                }
                cuts.push(low);
            }
        }
        cuts.sort_by(f64::total_cmp);
        let mut arcs = Vec::new();
        for pair in cuts.windows(2).filter(|pair| pair[0] < pair[1]) {
            // Crowd the columns towards the ends, where the arcs turn vertical.
            let at = |t: f64| {
                pair[0] + (pair[1] - pair[0]) * (t * t * (3.0 - 2.0 * t)).clamp(1e-9, 1.0 - 1e-9)
            };
            let count = self.column(at(0.5)).len();
            for branch in 0..count {
                let point = |t: f64| {
                    Some(self.column(at(t)))
                        .filter(|all| all.len() == count)
                        .map(|all| [at(t), all[branch]])
                };
                let mut arc: Vec<Point> = point(0.0).into_iter().collect();
                (0..8).for_each(|n| {
                    refine(
                        &point,
                        [n, n + 1].map(|n| f64::from(n) / 8.0),
                        window,
                        &mut arc,
                    )
                });
                arcs.push(arc);
            }
        }
        arcs
    }
}

/// Adds the points of an arc after the start of a range, more of them where it bends inside the window.
fn refine(
    point: &impl Fn(f64) -> Option<Point>,
    [start, end]: [f64; 2],
    window: &Window,
    arc: &mut Vec<Point>,
) {
    let middle = start.midpoint(end);
    let is_rough = match [start, middle, end].map(|t| point(t).map(|p| window.relative(p))) {
        [Some(a), Some(m), Some(b)] => {
            let chord = (b[0] - a[0]).hypot(b[1] - a[1]);
            let sag = ((b[0] - a[0]) * (m[1] - a[1]) - (b[1] - a[1]) * (m[0] - a[0])).abs() / chord;
            let is_outside =
                [a, m, b].iter().all(|p| p[1] > 1.0) || [a, m, b].iter().all(|p| p[1] < 0.0);
            !is_outside && (sag > 4e-4 || chord > 0.2)
        }
        ends => ends.iter().any(Option::is_some),
    };
    if is_rough && end - start > 1e-5 {
        refine(point, [start, middle], window, arc);
        refine(point, [middle, end], window, arc);
    } else {
        arc.extend(point(end));
    }
}
