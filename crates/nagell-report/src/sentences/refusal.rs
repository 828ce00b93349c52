//! The messages that tell users what their curve is, when it has no Weierstrass form.

use nagell_core::geometry::total_degree;
use nagell_core::{Curve, Genus, ModelKind, Part, Problem, Refusal};
use nagell_poly::{Formula, Poly};

use crate::prose::{Flag, Prose};
use crate::spelling::{input_equations, input_point, relations};

/// What is wrong with the curve or its point.
fn cause(problem: &Problem, refusal: &Refusal) -> Prose {
    let vanishing = |poly: &Poly| clip(&problem.space.sum(poly, &problem.variables)) + " = 0";
    match refusal {
        Refusal::NeedsPoint => prose![
            "the curve has genus one, but over this field its Jacobian needs a point; give one with ",
            Flag::Point,
            ", or use ",
            Flag::Adjoin
        ],
        Refusal::IrrationalPoint(relations) => prose![
            "no point with the coordinates that were named is rational: a root of ",
            Prose::join(relations.iter().map(vanishing), " and "),
            " would have to be adjoined, with ",
            Flag::Where
        ],
        Refusal::NoSuchForm(ModelKind::Minimal) => {
            prose![
                "over an extension of the rationals there may be no minimal model; leave out ",
                Flag::Form
            ]
        }
        Refusal::NoSuchForm(_) => prose![
            "the curve has no model of that form in this characteristic; leave out ",
            Flag::Form
        ],
        Refusal::NoCovering => prose![
            "a covering is given only from a model of degree 2, 3 or 4, and not in characteristic 2 or 3; use ",
            Flag::Adjoin,
            " instead"
        ],
        Refusal::OffCurve(index, value) => {
            let value = problem.space.fraction(value);
            format!(
                "the point is not on the curve: equation {} evaluates to {value} there",
                index + 1
            )
            .into()
        }
        Refusal::CoordinateCount(count) => {
            let n = problem.variables.len();
            let is_affine = Curve::new(problem).is_ok_and(|curve| curve.is_affine);
            let extra = is_affine.then(|| format!(", or {} for a point at infinity", n + 1));
            prose![
                format!("a point needs {n} coordinates"),
                extra,
                format!(", and this one has {count}")
            ]
        }
        Refusal::NoSuchPoint => "no point of the curve has the coordinates that were named".into(),
        Refusal::ManyPoints => {
            "infinitely many points have the coordinates that were named; name more of them".into()
        }
        Refusal::ZeroPoint => {
            "the point is not on the curve: its homogeneous coordinates are all 0".into()
        }
        Refusal::NoRationalBranch => {
            "the point is a singular point of the curve, and no branch through it is rational"
                .into()
        }
        Refusal::Genus(genus) => of_genus(problem, genus).into(),
        _ => shape(problem, refusal).into(),
    }
}

fn of_genus(
    problem: &Problem,
    Genus {
        components,
        genus,
        is_certain,
        is_inseparable,
    }: &Genus,
) -> String {
    let caveat = match is_certain {
        true => "",
        false => "; this is only probable, because it was computed at random values modulo a prime",
    };
    let is_conic = matches!(&problem.equations[..], [only] if total_degree(only) <= 2);
    match components {
        _ if *is_inseparable => format!(
            "the curve is inseparable: it is singular at a point that needs a p-th root of a parameter, \
             and over that extension it has genus 0{caveat}"
        ),
        1 if is_conic && *genus == 0 => {
            "the curve is a conic or a line, so it has genus 0, not genus 1".into()
        }
        1 => format!("the curve has genus {genus}, not genus 1{caveat}"),
        _ => format!(
            "the curve is reducible over an extension of the field: \
             it splits into {components} conjugate curves of genus {genus}{caveat}"
        ),
    }
}

/// What the equations define, if they define something other than an irreducible curve, or a singular curve.
fn shape(problem: &Problem, refusal: &Refusal) -> String {
    let (space, curve) = (&problem.space, Curve::new(problem).ok());
    let affine = |form: &Poly| {
        curve
            .as_ref()
            .map_or(form.clone(), |curve| curve.dehomogenise(form))
    };
    let product = |factors: &[(Poly, u32)]| {
        let factors: Vec<_> = factors
            .iter()
            .map(|(factor, n)| (affine(factor), *n))
            .collect();
        space.powers(&factors, &problem.variables)
    };
    let vanishing = |poly: &Poly| clip(&space.sum(poly, &problem.variables)) + " = 0";
    let equations = |part: &Part| {
        part.equations
            .iter()
            .map(|form| vanishing(&affine(form)))
            .collect::<Vec<_>>()
            .join(", ")
    };
    match refusal {
        Refusal::TooFewEquations(dimension) => no_curve(*dimension, "at least "),
        Refusal::Dimension(dimension) => no_curve(*dimension, ""),
        Refusal::Empty => "the system is empty: it has no solution, even over the algebraic closure".into(),
        Refusal::Finite => "the system is finite: it has only finitely many solutions, so it is no curve".into(),
        Refusal::Reducible(parts) => {
            let factors: Vec<_> = parts.iter().map(|part| (part.equations[0].clone(), part.multiplicity)).collect();
            let line = |part: &Part| format!("\nThe component {} has genus one.", equations(part));
            let good: String = parts.iter().filter(|part| part.has_genus_one).map(line).collect();
            format!("the curve is reducible: an equation factors as {}{good}", product(&factors))
        }
        Refusal::Components(parts) => {
            let remark = |part: &Part| if part.has_genus_one { ", which has genus one" } else { "" };
            let lines = parts.iter().take(20).map(|part| format!("\n  {}{}", equations(part), remark(part)));
            format!("the curve is reducible: its components lie on{}", lines.collect::<String>())
        }
        Refusal::Degenerate => "the curve is singular or reducible: its discriminant vanishes".into(),
        Refusal::Weighted => "in characteristic 2 a weighted form of degree above 4 is not supported; \
                              set its last variable of weight 1 to 1"
            .into(),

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
        _ => unreachable!("`cause` has the other refusals"),
    }
}

/// The message for a refusal, and the input as it was understood.
pub fn explain(problem: &Problem, refusal: &Refusal) -> Prose {
    let (space, message) = (&problem.space, cause(problem, refusal));
    let is_about_curve = matches!(
        refusal,
        Refusal::Singular(_)
            | Refusal::Degenerate
            | Refusal::Reducible(_)
            | Refusal::Genus(_)
            | Refusal::Conjugate
    );
    let message = match space.ring().modulus().filter(|_| is_about_curve) {
        Some(prime) => prose![format!("modulo {prime}, "), message],
        None => message,
    };
    let field: String = relations(space)
        .iter()
        .map(|relation| format!("\n  where {} = 0", clip(relation)))
        .collect();
    let equations: String = input_equations(problem)
        .iter()
        .map(|equation| format!("\n  {} = 0", clip(equation)))
        .collect();
    let parameters = match space.parameters() {
        [] => String::new(),
        names => format!(", with parameters {}", names.join(", ")),
    };
    let variables = problem.variables.join(", ");
    prose![
        message,
        format!(
            "\nThe input was understood in the variables {variables}{parameters}:{equations}{field}"
        )
    ]
}

fn no_curve(dimension: usize, bound: &str) -> String {
    let variety = if dimension == 2 {
        "a surface".into()
    } else {
        format!("a variety of dimension {bound}{dimension}")
    };
    format!("the equations define {variety}, not a curve")
}

fn clip(formula: &Formula) -> String {
    let text = formula.infix();
    if text.len() > 2000 {
        format!("{}…", &text[..2000])
    } else {
        text
    }
}
