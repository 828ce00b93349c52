//! Tells users what their curve is, when it has no Weierstrass form.

use nagell_core::{Curve, Problem, Refusal};
use nagell_poly::Poly;

use crate::spelling::{input_equations, input_point};

const SHAPES: &str = "The supported shapes, affine or projective, are:
  - two quadrics in space;
  - a plane cubic;
  - d*y^2 + h(x)*y = a quartic or cubic in x, and the weighted form z^2 = f(x,y);
  - a plane curve of degree 2 in one variable, such as a biquadratic, whose discriminant in that
    variable has a squarefree part of degree 3 or 4.";

/// The message for a refusal, and the input as it was understood.
pub fn explain(problem: &Problem, refusal: &Refusal) -> String {
    let (space, curve) = (&problem.space, Curve::new(problem).ok());
    let form = |form: &Poly| {
        space.sum(&curve.as_ref().map_or(form.clone(), |curve| curve.dehomogenise(form)), &problem.variables)
    };
    let power = |(factor, n): &(Poly, u32)| {
        let base = if factor.len() > 1 { format!("({})", form(factor)) } else { form(factor) };
        if *n > 1 { format!("{base}^{n}") } else { base }
    };
    let product = |factors: &[(Poly, u32)]| factors.iter().map(power).collect::<Vec<_>>().join("*");
    let message = match refusal {
        Refusal::Unsupported => format!("this shape is not supported, and its genus was not computed.\n{SHAPES}"),
        Refusal::Reducible(factors) => format!("the curve is reducible: an equation factors as {}", product(factors)),
        Refusal::Conjugate => {
            "the curve is reducible over an extension of the field, into conjugate curves of genus 0".into()
        }
        Refusal::Dependent => {
            "the quadrics are dependent: one is a multiple of the other, so they define a surface".into()
        }
        Refusal::DegeneratePencil => {
            "the pencil is degenerate: every quadric in it is singular, so their intersection is singular or reducible"
                .into()
        }
        Refusal::PlanePair(Some(quadric)) => {
            format!(
                "the curve is reducible: it lies on {} = 0, which is two planes or a double plane",
                product(space.factor(quadric).factors())
            )
        }
        Refusal::PlanePair(None) => {
            "the curve is reducible: it lies on two conjugate pairs of planes, and is made of lines".into()
        }
        Refusal::LineAndTwistedCubic => {
            "the curve is reducible: the quadrics meet in a line and a twisted cubic".into()
        }
        Refusal::Singular(point) => {
            let spelt = curve.as_ref().map(|curve| input_point(space, curve, &curve.as_given(point)));
            format!(
                "the curve is singular{}, so it has genus 0",
                spelt.map_or(String::new(), |point| format!(" at {point}"))
            )
        }
        Refusal::Genus(0) if problem.equations[0].collect::<4>().iter().all(|(e, _)| e.iter().sum::<u64>() <= 2) => {
            "the curve is a conic or a line, so it has genus 0, not genus 1".into()
        }
        Refusal::Genus(genus) => format!("the curve has genus {genus}, not genus 1"),
        Refusal::OffCurve(index, value) => {
            format!(
                "the point is not on the curve: equation {} evaluates to {} there",
                index + 1,
                space.fraction(value)
            )
        }
        Refusal::CoordinateCount(count) => {
            let n = problem.variables.len();
            let extra = if curve.is_some_and(|curve| curve.is_affine) {
                format!(", or {} for a point at infinity", n + 1)
            } else {
                String::new()
            };
            format!("a point needs {n} coordinates{extra}, and this one has {count}")
        }
        Refusal::ZeroPoint => "the point is not on the curve: its homogeneous coordinates are all 0".into(),
        Refusal::NoRationalBranch => {
            "the point is a singular point of the curve, and no branch through it is rational".into()
        }
    };
    let equations: String =
        input_equations(problem).iter().map(|equation| format!("\n  {} = 0", clip(equation))).collect();
    let parameters = match space.parameters() {
        [] => String::new(),
        names => format!(", with parameters {}", names.join(", ")),
    };
    format!(
        "{message}\nThe input was understood in the variables {}{parameters}:{equations}",
        problem.variables.join(", ")
    )
}

fn clip(formula: &str) -> String {
    if formula.len() > 2000 { format!("{}…", &formula[..2000]) } else { formula.into() }
}
