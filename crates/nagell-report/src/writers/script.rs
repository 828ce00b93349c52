//! Scripts that define the parameters, the curve `E`, and the maps `to_E` and `from_E`.

use nagell_core::chart::Chart;
use nagell_core::{Derivation, Space};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Gp,
    Sage,
    Magma,
}

/// Words that none of the three systems reserves. Any other word might be a keyword or a function.
const SAFE_WORDS: [&str; 12] =
    ["alpha", "beta", "delta", "epsilon", "iota", "kappa", "mu", "nu", "xi", "rho", "tau", "chi"];

/// The parameters under names that are safe, and a remark for each one changed.
fn rename(space: &Space) -> (Space, Vec<String>) {
    let is_safe = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        !["E", "I", "O", "x", "y"].contains(&name) && (stem.len() == 1 || SAFE_WORDS.contains(&stem))
    };
    let (mut names, mut remarks) = (space.parameters().to_vec(), Vec::new());
    for (index, old) in space.parameters().iter().enumerate().filter(|(_, name)| !is_safe(name)) {
        names[index] = (1..)
            .map(|n| format!("{old}{}", "_".repeat(n)))
            .find(|new| !names.contains(new))
            .expect("some name is free");
        remarks.push(format!("The parameter {old} is renamed {} here, to avoid a clash.", names[index]));
    }
    (space.renamed(names), remarks)
}

/// The parts that every script is made of.
struct Parts {
    parameters: Vec<String>,
    coefficients: String,
    /// The charts of each map, in the coordinates of a vector called `pt`.
    maps: Option<[Vec<String>; 2]>,
    /// The number of affine coordinates, if the input is affine.
    affine: Option<usize>,
}

pub(super) fn write(answer: &Derivation, language: Language) -> String {
    let (space, renamed) = rename(&answer.problem.space);
    let first = usize::from(language != Language::Sage);
    let coordinates: Vec<String> = (first..first + 4).map(|index| format!("pt[{index}]")).collect();
    let chart =
        |chart: &Chart| chart.iter().map(|form| space.form(form, &coordinates)).collect::<Vec<_>>().join(",\n        ");
    let charts = |charts: &Vec<Chart>| charts.iter().map(|forms| format!("[\n        {}]", chart(forms))).collect();
    let parts = Parts {
        parameters: space.parameters().to_vec(),
        coefficients: answer.model.a.iter().map(|a| space.text(a)).collect::<Vec<_>>().join(", "),
        maps: answer.map.as_ref().map(|map| [&map.forward, &map.inverse].map(charts)),
        affine: answer.curve().is_affine.then(|| answer.curve().variables()),
    };

    let variables = answer.problem.variables.join(", ");
    let mut remarks = vec![format!("Written by nagell. The input curve, in {variables}:")];
    remarks
        .extend(crate::spelling::input_equations(&answer.problem).iter().map(|equation| format!("  {equation} = 0")));
    remarks.push(match (&parts.maps, parts.affine) {
        (None, _) => "No point is known: E is the Jacobian, which is not shown to be isomorphic to the curve.".into(),
        (_, None) => format!("to_E([{variables}]) is a point of E, and from_E takes it back."),
        _ => format!("to_E([{variables}]) is a point of E, and from_E takes it back. A point at infinity has one more coordinate, 0."),
    });
    let (comment, body) = match language {
        Language::Gp => ("\\\\", gp(&parts)),
        Language::Sage => ("#", sage(&parts)),
        Language::Magma => ("//", magma(&parts)),
    };
    remarks.iter().chain(&renamed).map(|remark| format!("{comment} {remark}\n")).collect::<String>() + "\n" + &body
}

const UNDEFINED: &str = "no chart is defined there: the point is singular, or is not on the curve";

// Each function tries its charts in turn, and evaluates one only if those before it gave 0.

fn gp(parts: &Parts) -> String {
    let mut out: String = parts.parameters.iter().map(|name| format!("{name} = '{name};\n")).collect();
    out += &format!("E = ellinit([{}]);\n", parts.coefficients);
    let Some(maps) = &parts.maps else { return out };
    let [forward, inverse] = maps.each_ref().map(|charts| {
        let attempts: String = charts.iter().map(|chart| format!("    if (image == 0, image = {chart});\n")).collect();
        format!("{attempts}    if (image == 0, error(\"{UNDEFINED}\"));")
    });
    let lift = parts.affine.map_or(String::new(), |n| format!("    if (#pt == {n}, pt = concat(pt, 1));\n"));
    let lower = parts
        .affine
        .map_or("image".into(), |n| format!("if (image[{0}] != 0, image[1..{n}] / image[{0}], image)", n + 1));
    out + &format!(
        "
to_E(pt) = {{
    my(image = 0);
{lift}{forward}
    if (image[3] == 0, [0], image[1..2] / image[3]);
}}

from_E(pt) = {{
    my(image = 0);
    pt = if (#pt == 1, [0, 1, 0], #pt == 2, concat(pt, 1), pt);
{inverse}
    {lower};
}}
"
    )
}

fn sage(parts: &Parts) -> String {
    let names = parts.parameters.join(", ");
    let mut out = match parts.parameters.len() {
        0 => "base_field = QQ\n".into(),
        _ => format!("base_field = PolynomialRing(QQ, \"{names}\").fraction_field()\n[{names}] = base_field.gens()\n"),
    };
    out += &format!("E = EllipticCurve(base_field, [{}])\n", parts.coefficients);
    let Some(maps) = &parts.maps else { return out };
    let [forward, inverse] = maps.each_ref().map(|charts| {
        let attempts: String =
            charts.iter().map(|chart| format!("    image = image if any(image) else {chart}\n")).collect();
        format!("    image = []\n{attempts}    if not any(image):\n        raise ValueError(\"{UNDEFINED}\")")
    });
    let lift =
        parts.affine.map_or(String::new(), |n| format!("    if len(pt) == {n}:\n        pt.append(base_field(1))\n"));
    let lower = parts.affine.map_or("image", |_| "[entry / image[-1] for entry in image[:-1]] if image[-1] else image");
    out + &format!(
        "

def to_E(pt):
    pt = [base_field(entry) for entry in pt]
{lift}{forward}
    return E(image)


def from_E(pt):
    pt = list(E(pt))
{inverse}
    return {lower}
"
    )
}

fn magma(parts: &Parts) -> String {
    let mut out = match parts.parameters.len() {
        0 => "base_field := Rationals();\n".into(),
        n => format!("base_field<{}> := FunctionField(Rationals(), {n});\n", parts.parameters.join(", ")),
    };
    out += &format!("E := EllipticCurve([base_field | {}]);\n", parts.coefficients);
    let Some(maps) = &parts.maps else { return out };
    let [forward, inverse] = maps.each_ref().map(|charts| {
        let attempt = |chart: &String| format!("    if all_zero(image) then image := {chart}; end if;\n");
        let attempts: String = charts.iter().map(attempt).collect();
        format!("    image := [0];\n{attempts}    error if all_zero(image), \"{UNDEFINED}\";")
    });
    let lift = parts.affine.map_or(String::new(), |n| format!("    if #pt eq {n} then Append(~pt, 1); end if;\n"));
    let lower = parts.affine.map_or(String::new(), |n| {
        format!("    if image[{0}] ne 0 then return [image[nth] / image[{0}] : nth in [1..{n}]]; end if;\n", n + 1)
    });
    out + &format!(
        "
all_zero := func<image | forall{{entry : entry in image | entry eq 0}}>;

to_E := function(given)
    pt := [base_field | entry : entry in given];
{lift}{forward}
    return E ! image;
end function;

from_E := function(given)
    pt := Eltseq(E ! given);
{inverse}
{lower}    return image;
end function;
"
    )
}
