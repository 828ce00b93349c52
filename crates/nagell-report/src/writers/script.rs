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
    /// The lists of charts, in the coordinates of a vector called `pt`.
    maps: Option<[String; 2]>,
    /// The number of affine coordinates, if the input is affine.
    affine: Option<usize>,
}

pub(super) fn write(answer: &Derivation, language: Language) -> String {
    let (space, renamed) = rename(&answer.problem.space);
    let first = usize::from(language != Language::Sage);
    let coordinates: Vec<String> = (first..first + 4).map(|index| format!("pt[{index}]")).collect();
    let charts = |charts: &Vec<Chart>| {
        let forms = |chart: &Chart| {
            chart.iter().map(|form| space.form(form, &coordinates)).collect::<Vec<_>>().join(",\n         ")
        };
        format!(
            "[\n{}]",
            charts.iter().map(|chart| format!("        [{}]", forms(chart))).collect::<Vec<_>>().join(",\n")
        )
    };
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

fn gp(parts: &Parts) -> String {
    let mut out: String = parts.parameters.iter().map(|name| format!("{name} = '{name};\n")).collect();
    out += &format!("E = ellinit([{}]);\n", parts.coefficients);
    let Some([forward, inverse]) = &parts.maps else { return out };
    let (lift, lower) = parts.affine.map_or_else(Default::default, |n| {
        (
            format!("    if (#pt == {n}, pt = concat(pt, 1));\n"),
            format!("if (pt[{0}] != 0, pt[1..{n}] / pt[{0}], pt)", n + 1),
        )
    });
    let lower = if lower.is_empty() { "pt".into() } else { lower };
    out + &format!(
        "
first_chart(charts) = for (nth = 1, #charts, if (charts[nth] != 0, return(charts[nth]))); error(\"{UNDEFINED}\");

to_E(pt) = {{
{lift}    pt = first_chart({forward});
    if (pt[3] == 0, [0], [pt[1], pt[2]] / pt[3]);
}}

from_E(pt) = {{
    pt = if (#pt == 1, [0, 1, 0], #pt == 2, concat(pt, 1), pt);
    pt = first_chart({inverse});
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
    let Some([forward, inverse]) = &parts.maps else { return out };
    let lift =
        parts.affine.map_or(String::new(), |n| format!("    if len(pt) == {n}:\n        pt.append(base_field(1))\n"));
    let lower = parts.affine.map_or("pt", |_| "[entry / pt[-1] for entry in pt[:-1]] if pt[-1] != 0 else pt");
    out + &format!(
        "

def first_chart(charts):
    for chart in charts:
        if any(entry != 0 for entry in chart):
            return [base_field(entry) for entry in chart]
    raise ValueError(\"{UNDEFINED}\")


def to_E(pt):
    pt = [base_field(entry) for entry in pt]
{lift}    return E(first_chart({forward}))


def from_E(pt):
    pt = list(E(pt))
    pt = first_chart({inverse})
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
    let Some([forward, inverse]) = &parts.maps else { return out };
    let lift = parts.affine.map_or(String::new(), |n| format!("    if #pt eq {n} then Append(~pt, 1); end if;\n"));
    let lower = parts.affine.map_or(String::new(), |n| {
        format!("    if pt[{0}] ne 0 then return [pt[nth] / pt[{0}] : nth in [1..{n}]]; end if;\n", n + 1)
    });
    out + &format!(
        "
first_chart := function(charts)
    for chart in charts do
        if exists{{entry : entry in chart | entry ne 0}} then return [base_field | entry : entry in chart]; end if;
    end for;
    error \"{UNDEFINED}\";
end function;

to_E := function(given)
    pt := [base_field | entry : entry in given];
{lift}    return E ! first_chart({forward});
end function;

from_E := function(given)
    pt := Eltseq(E ! given);
    pt := first_chart({inverse});
{lower}    return pt;
end function;
"
    )
}
