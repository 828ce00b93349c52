//! The script for Sage.

use super::{Field, Function, OFF_CURVE, Parts, UNDEFINED};

/// Defines the symbols and `base_field`. Where possible the generators are adjoined first and the parameters after
/// them, since Sage can do more with such fields.
fn field(field: &Field) -> String {
    let names = field.parameters.join(", ");
    let with_parameters = |base: &str| {
        format!(
            "base_field = PolynomialRing({base}, \"{names}\").fraction_field()\n[{names}] = base_field.gens()\n"
        )
    };
    let prime_field = field
        .modulus
        .as_ref()
        .map_or("QQ".into(), |prime| format!("GF({prime})"));
    let unknown = "unknown = PolynomialRing(base_field, \"unknown\").gen()\n";
    let is_first = !field.parameters.is_empty() && (field.is_tied || field.generators.is_empty());
    let mut out = if is_first {
        with_parameters(&prime_field)
    } else {
        format!("base_field = {prime_field}\n")
    };
    match (&field.modulus, &field.generators[..]) {
        (Some(prime), generators @ [_, _, ..]) if !field.is_tied => {
            out = format!(
                "base_field = GF({prime}^{}, \"generator\")\n{unknown}",
                field.degree
            );
            out.extend(generators.iter().map(|(name, relation)| {
                format!("{name} = ({relation}).roots(multiplicities=False)[0]\n")
            }));
        }
        (_, generators) => {
            for (name, relation) in generators {
                out += &format!(
                    "{unknown}base_field = base_field.extension(({relation}).monic(), \"{name}\")\n{name} = base_field.gen()\n"
                );
            }
        }
    }
    if !is_first && !field.parameters.is_empty() {
        out += &with_parameters("base_field");
    }
    out.extend(
        field
            .values
            .iter()
            .map(|(name, value)| format!("{name} = base_field({value})\n")),
    );
    out
}

fn attempts(function: &Function, equations: Option<&str>) -> String {
    let exceptions = function
        .exceptions
        .iter()
        .map(|[test, value]| format!("    image = image or ([] if any({test}) else {value})\n"));
    let check = equations.map(|equations| {
        format!("    if not any(pt) or (not image and any({equations})):\n        raise ValueError(\"{OFF_CURVE}\")\n")
    });
    let charts = function
        .charts
        .iter()
        .map(|chart| format!("    image = image if any(image) else {chart}\n"));
    let lines: String = exceptions.chain(check).chain(charts).collect();
    format!(
        "    image = []\n{lines}    if not any(image):\n        raise ValueError(\"{UNDEFINED}\")"
    )
}

pub(super) fn write(parts: &Parts) -> String {
    let mut out =
        field(&parts.field) + &format!("E = EllipticCurve(base_field, [{}])\n", parts.coefficients);
    if let Some((name, function)) = &parts.forward {
        let lift = parts.affine.map_or(String::new(), |n| {
            format!("    if len(pt) == {n}:\n        pt.append(base_field(1))\n")
        });
        let body = attempts(function, Some(&parts.equations));
        out += &format!(
            "\n\ndef {name}(pt):\n    pt = [base_field(entry) for entry in pt]\n{lift}{body}\n    return E(image)\n"
        );
    }
    if let Some(function) = &parts.inverse {
        let lower = parts.affine.map_or(
            "image",
            |_| "[entry / image[-1] for entry in image[:-1]] if image[-1] else image",
        );
        out += &format!(
            "\n\ndef from_E(pt):\n    pt = list(E(pt))\n{}\n    return {lower}\n",
            attempts(function, None)
        );
    }
    out
}
