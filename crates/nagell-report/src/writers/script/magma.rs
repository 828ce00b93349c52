//! The script for Magma.

use super::{Field, Function, OFF_CURVE, Parts, UNDEFINED};

/// Defines the symbols and `base_field`.
fn field(field: &Field) -> String {
    let with_parameters = |base: &str| {
        format!(
            "base_field<{}> := FunctionField({base}, {});\n",
            field.parameters.join(", "),
            field.parameters.len()
        )
    };
    let prime_field = field
        .modulus
        .as_ref()
        .map_or("Rationals()".into(), |prime| format!("GF({prime})"));
    let is_first = !field.parameters.is_empty() && (field.is_tied || field.generators.is_empty());
    let mut out = if is_first {
        with_parameters(&prime_field)
    } else {
        format!("base_field := {prime_field};\n")
    };
    for (name, relation) in &field.generators {
        out += &format!(
            "unknown := PolynomialRing(base_field).1;\nbase_field<{name}> := ext<base_field | {relation}>;\n"
        );
    }
    if !is_first && !field.parameters.is_empty() {
        out += &with_parameters("base_field");
    }
    out.extend(
        field
            .values
            .iter()
            .map(|(name, value)| format!("{name} := base_field ! ({value});\n")),
    );
    out
}

fn attempts(function: &Function, equations: Option<&str>) -> String {
    let in_field = |list: &str| list.replacen('[', "[base_field | ", 1);
    let exceptions = function.exceptions.iter().map(|[test, value]| {
        format!(
            "    if all_zero(image) and all_zero({test}) then image := {}; end if;\n",
            in_field(value)
        )
    });
    let check = equations.map(|equations| {
        format!("    error if all_zero(pt) or (all_zero(image) and not all_zero({equations})), \"{OFF_CURVE}\";\n")
    });
    let charts = function
        .charts
        .iter()
        .map(|chart| format!("    if all_zero(image) then image := {chart}; end if;\n"));
    let lines: String = exceptions.chain(check).chain(charts).collect();
    format!("    image := [0];\n{lines}    error if all_zero(image), \"{UNDEFINED}\";")
}

pub(super) fn write(parts: &Parts) -> String {
    let mut out = field(&parts.field)
        + &format!(
            "E := EllipticCurve([base_field | {}]);\n",
            parts.coefficients
        );
    if let Some((name, function)) = &parts.forward {
        let lift = parts.affine.map_or(String::new(), |n| {
            format!("    if #pt eq {n} then Append(~pt, 1); end if;\n")
        });
        let body = attempts(function, Some(&parts.equations));
        out += "\nall_zero := func<image | forall{entry : entry in image | entry eq 0}>;\n";
        out += &format!(
            "\n{name} := function(given)\n    pt := [base_field | entry : entry in given];\n{lift}{body}\n    return E ! image;\nend function;\n"
        );
    }
    if let Some(function) = &parts.inverse {
        let lower = parts.affine.map_or(String::new(), |n| {
            format!("    if image[{0}] ne 0 then return [image[nth] / image[{0}] : nth in [1..{n}]]; end if;\n", n + 1)
        });
        out += &format!(
            "\nfrom_E := function(given)\n    pt := Eltseq(E ! given);\n{}\n{lower}    return image;\nend function;\n",
            attempts(function, None)
        );
    }
    out
}
