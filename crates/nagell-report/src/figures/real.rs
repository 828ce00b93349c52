//! Forms with huge integer coefficients, as floating-point forms in rescaled coordinates.

use nagell_poly::{BigInt, Poly};
use num_traits::{Signed, ToPrimitive, Zero};

use super::trace::Window;

/// A curve is legible if it is at most this many times as long as it is wide.
const THINNEST: f64 = 3.0;

/// The value of log₂|n|, for an integer n ≠ 0 of any size.
fn magnitude(n: &BigInt) -> f64 {
    let dropped = n.bits().saturating_sub(64);
    (n.abs() >> dropped).to_f64().unwrap_or(1.0).log2() + dropped as f64
}

/// Each integer times 2 to its shift, as a float. All are divided by the largest, so that none overflows.
fn normalised(entries: &[(BigInt, f64)]) -> Vec<f64> {
    let size = |(n, shift): &(BigInt, f64)| {
        if n.is_zero() {
            f64::NEG_INFINITY
        } else {
            magnitude(n) + shift
        }
    };
    let largest = entries.iter().map(size).fold(f64::MIN, f64::max);
    entries
        .iter()
        .map(|entry| {
            (size(entry) - largest).exp2() * if entry.0.is_negative() { -1.0 } else { 1.0 }
        })
        .collect()
}

/// A rescaling of the coordinates: the true coordinate i is 2^scale[i] times the coordinate that is drawn. The last
/// coordinate is not rescaled.
pub(super) struct Scale<const N: usize>(pub [f64; N]);

impl<const N: usize> Scale<N> {
    /// The scale at which the coefficients of each form are closest in size, by least squares.
    pub fn balancing(forms: &[Poly]) -> Self {
        let sizes = |form: &Poly| {
            form.collect::<N>()
                .iter()
                .map(|(e, c)| (e.map(|n| n as f64), magnitude(&c.leading_coefficient())))
                .collect()
        };
        let forms: Vec<Vec<([f64; N], f64)>> = forms.iter().map(sizes).collect();
        let mut scale = [0.0; N];
        for axis in (0..N).cycle().take(200 * N) {
            let (mut slope, mut weight) = (0.0, 0.0);
            for terms in &forms {
                let mean = terms.iter().map(|(e, _)| e[axis]).sum::<f64>() / terms.len() as f64;
                for (exponents, size) in terms {
                    slope += (exponents[axis] - mean) * (size + dot(exponents, &scale));
                    weight += (exponents[axis] - mean).powi(2);
                }
            }
            scale[axis] -= if weight > 0.0 { slope / weight } else { 0.0 };
        }
        Scale(scale.map(|entry| (entry - scale[N - 1] + 0.01).round()))
    }

    pub fn form(&self, form: &Poly) -> RealForm<N> {
        let terms = form.collect::<N>();
        let shifted = |(e, c): &([u64; N], Poly)| {
            (c.leading_coefficient(), dot(&e.map(|n| n as f64), &self.0))
        };
        let values = normalised(&terms.iter().map(shifted).collect::<Vec<_>>());
        RealForm(
            terms
                .iter()
                .map(|(exponents, _)| exponents.map(|n| n as i32))
                .zip(values)
                .collect(),
        )
    }

    pub fn point(&self, point: &[Poly]) -> [f64; N] {
        let values = normalised(
            &point
                .iter()
                .zip(self.0)
                .map(|(c, shift)| (c.leading_coefficient(), -shift))
                .collect::<Vec<_>>(),
        );
        std::array::from_fn(|index| values[index])
    }

    /// The true value of a drawn affine coordinate, to three digits.
    fn label(&self, axis: usize, drawn: f64) -> String {
        let digits = drawn.abs().log10() + self.0[axis] * 2f64.log10();
        let (sign, power) = (if drawn < 0.0 { "−" } else { "" }, digits.floor());
        match power {
            _ if drawn == 0.0 => "0".into(),
            -2.0..=4.0 => format!(
                "{sign}{:.*}",
                (2.0 - power).max(0.0) as usize,
                10f64.powf(digits)
            ),
            _ => format!("{sign}{:.2}e{power}", 10f64.powf(digits - power)),
        }
    }
}

impl Scale<3> {
    /// The scale for a plane curve. It is the balancing scale if that brings the coefficients close in size. Otherwise
    /// it is the scale at which three coefficients are equal and outweigh the rest: the three whose exponents span the
    /// largest triangle of the Newton polygon.
    pub fn of_plane_curve(form: &Poly) -> Self {
        let balanced = Scale::balancing(std::slice::from_ref(form));
        if balanced
            .form(form)
            .0
            .iter()
            .all(|(_, coefficient)| coefficient.abs() > 1e-3)
        {
            return balanced;
        }
        let lifted = |(e, c): &([u64; 3], Poly)| {
            [
                e[0] as f64,
                e[1] as f64,
                magnitude(&c.leading_coefficient()),
            ]
        };
        let terms: Vec<[f64; 3]> = form.collect::<3>().iter().map(lifted).collect();
        let n = terms.len();
        let face = |index: usize| {
            let [a, b, c] = [index % n, index / n % n, index / n / n].map(|term| terms[term]);
            let [p, q] = [b, c].map(|other| [0, 1, 2].map(|i| other[i] - a[i]));
            let area = p[0] * q[1] - p[1] * q[0];
            let slope = [
                (p[1] * q[2] - p[2] * q[1]) / area,
                (p[2] * q[0] - p[0] * q[2]) / area,
                1.0,
            ];
            (area > 0.0
                && terms
                    .iter()
                    .all(|term| dot(term, &slope) <= dot(&a, &slope) + 1e-6))
            .then_some((area, slope))
        };
        let widest = (0..n.pow(3))
            .filter_map(face)
            .max_by(|a, b| a.0.total_cmp(&b.0));
        widest.map_or(balanced, |(_, [x, y, _])| {
            Scale([x.round(), y.round(), 0.0])
        })
    }

    /// The true ranges of the coordinates in a window.
    pub fn ranges(&self, window: &Window, names: [&str; 2]) -> String {
        let [first, second] = [0, 1].map(|axis| {
            let [low, high] = window.0[axis].map(|end| self.label(axis, end));
            format!("{low} ≤ {} ≤ {high}", names[axis])
        });
        format!("{first} and {second}")
    }

    /// The window, widened until a unit is as long on both axes, unless that leaves the curve too thin.
    pub fn true_to_shape(&self, window: Window) -> Window {
        let ratio = window.side(0) / window.side(1) * (self.0[0] - self.0[1]).exp2();
        if !(1.0 / THINNEST..=THINNEST).contains(&ratio) {
            return window;
        }
        window.resized([
            window.side(0) / ratio.min(1.0),
            window.side(1) * ratio.max(1.0),
        ])
    }
}

pub(super) fn dot<const N: usize>(a: &[f64; N], b: &[f64; N]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// A form, as the exponents and the coefficient of each term.
pub(super) struct RealForm<const N: usize>(pub Vec<([i32; N], f64)>);

impl<const N: usize> RealForm<N> {
    pub fn value(&self, point: &[f64; N]) -> f64 {
        self.0
            .iter()
            .map(|(exponents, c)| {
                c * point
                    .iter()
                    .zip(exponents)
                    .map(|(x, &n)| x.powi(n))
                    .product::<f64>()
            })
            .sum()
    }

    /// The form whose value says how large the terms of this form are, and so how large a rounding error may be.
    pub fn with_positive_coefficients(&self) -> Self {
        RealForm(
            self.0
                .iter()
                .map(|(exponents, c)| (*exponents, c.abs()))
                .collect(),
        )
    }

    pub fn gradient(&self, point: &[f64; N]) -> [f64; N] {
        std::array::from_fn(|axis| {
            let power =
                |exponents: &[i32; N], i: usize| point[i].powi(exponents[i] - i32::from(i == axis));
            let terms = self.0.iter().filter(|(exponents, _)| exponents[axis] > 0);
            terms
                .map(|(e, c)| c * f64::from(e[axis]) * (0..N).map(|i| power(e, i)).product::<f64>())
                .sum()
        })
    }

    /// The form, of degree 3 at most, on the plane where coordinate i is chart[i]·(u, v, 1).
    pub fn on_plane(&self, chart: &[[f64; 3]; N]) -> [[f64; 4]; 4] {
        let mut sum = [[0.0; 4]; 4];
        for (exponents, coefficient) in &self.0 {
            let mut term = [[0.0; 4]; 4];
            term[0][0] = *coefficient;
            for [a, b, c] in chart
                .iter()
                .zip(exponents)
                .flat_map(|(linear, &n)| std::iter::repeat_n(linear, n as usize))
            {
                let at = |j: usize, i: usize| {
                    term.get(j)
                        .and_then(|row| row.get(i))
                        .copied()
                        .unwrap_or(0.0)
                };
                term = std::array::from_fn(|j| {
                    std::array::from_fn(|i| {
                        a * at(j, i.wrapping_sub(1)) + b * at(j.wrapping_sub(1), i) + c * at(j, i)
                    })
                });
            }
            sum.as_flattened_mut()
                .iter_mut()
                .zip(term.as_flattened())
                .for_each(|(sum, term)| *sum += term);
        }
        sum
    }
}
