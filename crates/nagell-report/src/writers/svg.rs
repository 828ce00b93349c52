//! Figures as SVG, styled by the page.

use std::fmt::Write;

use super::markup::escape;
use crate::figures::{Figure, Mark, SIDE};

pub(super) fn write(figure: &Figure) -> String {
    let title = escape(&figure.title);
    let mut out = format!(
        "<svg viewBox=\"0 -22 {SIDE} {}\" role=\"img\" aria-label=\"{title}\">\n<text x=\"{}\" y=\"-7\">{title}</text>\n\
         <svg width=\"{SIDE}\" height=\"{SIDE}\">\n",
        SIDE + 42.0,
        SIDE / 2.0
    );
    for mark in &figure.marks {
        let _ = match mark {
            Mark::Stroke(class, lines) => {
                let line = |line: &Vec<[f64; 2]>| {
                    line.iter()
                        .map(|[x, y]| format!("{x:.1} {y:.1}"))
                        .collect::<Vec<_>>()
                        .join("L")
                };
                writeln!(
                    out,
                    "<path class=\"{class}\" d=\"{}\"/>",
                    lines
                        .iter()
                        .map(|l| format!("M{}", line(l)))
                        .collect::<String>()
                )
            }
            Mark::Dot(class, [x, y]) => {
                writeln!(
                    out,
                    "<circle class=\"{class}\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/>"
                )
            }
            Mark::Label(class, [x, y], text) => {
                writeln!(
                    out,
                    "<text class=\"{class}\" x=\"{x:.1}\" y=\"{:.1}\">{}</text>",
                    y + 4.0,
                    escape(text)
                )
            }
        };
    }
    let _ = writeln!(
        out,
        "<rect class=\"frame\" x=\"0.5\" y=\"0.5\" width=\"{0}\" height=\"{0}\"/>\n</svg>",
        SIDE - 1.0
    );
    out + &format!(
        "<text class=\"scale\" x=\"{}\" y=\"{}\">{}</text>\n</svg>\n",
        SIDE / 2.0,
        SIDE + 14.0,
        escape(&figure.footer)
    )
}
