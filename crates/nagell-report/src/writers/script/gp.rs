//! The script for PARI/GP.

use super::{Field, Function, OFF_CURVE, Parts, UNDEFINED};

/// The definition of a curve with large coefficients. `ellinit` reduces j to lowest terms, which can overflow gp's
/// stack, although the group law needs none of the invariants.
const LARGE_CURVE: &str = r#"\\ If the stack cannot hold j, then j stays a formula in the symbols a1_of_E to a6_of_E. So do the
\\ other invariants, if they are too large as well. To have them all, raise parisizemax first.
{
    E = iferr(ellinit(coefficients), failure, 0, errname(failure) == "e_STACK");
    if (E === 0,
        symbols = ['a1_of_E, 'a2_of_E, 'a3_of_E, 'a4_of_E, 'a6_of_E];
        E = ellinit(symbols);
        iferr(for (nth = 1, 12, E[nth] = substvec(E[nth], symbols, coefficients)), failure, 0, errname(failure) == "e_STACK"));
}
"#;

/// Defines the symbols, and `one` unless the field is ℚ(parameters).
fn field(field: &Field) -> String {
    let mut out: String = field
        .parameters
        .iter()
        .map(|name| format!("{name} = '{name};\n"))
        .collect();
    match (&field.modulus, &field.generators[..]) {
        (None, []) => {}
        (Some(prime), [(name, relation)]) if !field.is_tied => {
            out += &format!(
                "unknown = 'unknown;\n{name} = ffgen(Mod(1, {prime}) * ({relation}), '{name});\none = {name}^0;\n"
            );
        }
        (Some(prime), generators @ [_, ..]) if !field.is_tied => {
            out += &format!(
                "unknown = 'unknown;\none = ffgen([{prime}, {}], 'generator)^0;\n",
                field.degree
            );
            out.extend(
                generators.iter().map(|(name, relation)| {
                    format!("{name} = polrootsmod(one * ({relation}))[1];\n")
                }),
            );
        }
        (modulus, generators) => {
            out += &modulus.as_ref().map_or("one = 1;\n".into(), |prime| {
                format!("one = Mod(1, {prime});\n")
            });
            for (name, relation) in generators {
                out += &format!(
                    "unknown = varhigher(\"{name}\");\n{name} = Mod(one * unknown, one * ({relation}));\none = Mod(one, {name}.mod);\n"
                );
            }
        }
    }
    out.extend(
        field
            .values
            .iter()
            .map(|(name, value)| format!("{name} = {value};\n")),
    );
    out
}

fn attempts(function: &Function, check: &str) -> String {
    let exceptions = function
        .exceptions
        .iter()
        .map(|[test, value]| format!("    if (image == 0 && {test} == 0, image = {value});\n"));
    let charts = function
        .charts
        .iter()
        .map(|chart| format!("    if (image == 0, image = {chart});\n"));
    format!(
        "    if (pt == 0, error(\"{OFF_CURVE}\"));\n{}    if (image == 0 && {check}, error(\"{OFF_CURVE}\"));\n{}    if (image == 0, error(\"{UNDEFINED}\"));",
        exceptions.collect::<String>(),
        charts.collect::<String>()
    )
}

pub(super) fn write(parts: &Parts) -> String {
    let in_field = if parts.field.modulus.is_some() || !parts.field.generators.is_empty() {
        "one * "
    } else {
        ""
    };
    let mut out = field(&parts.field);
    out += &match parts.is_large {
        false => format!("E = ellinit({in_field}[{}]);\n", parts.coefficients),
        true => format!(
            "coefficients = {in_field}[{}];\n{LARGE_CURVE}",
            parts.coefficients
        ),
    };
    let convert = if in_field.is_empty() {
        ""
    } else {
        "    pt = one * pt;\n"
    };
    if let Some((name, function)) = &parts.forward {
        let lift = parts.affine.map_or(String::new(), |n| {
            format!("    if (#pt == {n}, pt = concat(pt, 1));\n")
        });
        let body = attempts(function, &format!("{} != 0", parts.equations));
        let landing = if parts.is_system {
            format!(
                "    if (image[3] != 0 && !ellisoncurve(E, image[1..2] / image[3]), error(\"{OFF_CURVE}\"));\n"
            )
        } else {
            String::new()
        };
        out += &format!(
            "\n{name}(pt) = {{\n    my(image = 0);\n{lift}{convert}{body}\n{landing}    if (image[3] == 0, [0], {in_field}image[1..2] / image[3]);\n}}\n"
        );
    }
    if let Some(function) = &parts.inverse {
        let lower = parts.affine.map_or("image".into(), |n| {
            format!(
                "if (image[{0}] != 0, image[1..{n}] / image[{0}], image)",
                n + 1
            )
        });
        let body = attempts(
            function,
            "if (pt[3] == 0, pt[1] != 0, !ellisoncurve(E, pt[1..2] / pt[3]))",
        );
        out += &format!(
            "\nfrom_E(pt) = {{\n    my(image = 0);\n    pt = if (#pt == 1, [0, 1, 0], #pt == 2, concat(pt, 1), pt);\n{convert}{body}\n    {in_field}{lower};\n}}\n"
        );
    }
    out
}
