//! The curves of `fixtures/problems`, against PARI's values in `expected.json`.

use serde_json::Value;

use crate::support::{feed, fixture, json, run, snapshot, strings};

/// Too large to prove in a test; their models are still compared with PARI's at sample values.
const LARGE: [&str; 3] = [
    "f-theory-three-sections",
    "factoring-aborts",
    "generic-quadrics",
];
/// Too slow to derive in a test. `make bench` derives and verifies them.
const SLOW: [&str; 2] = ["generic-quadrics", "modular-polynomial-11"];

fn expected() -> Vec<(String, String, Value)> {
    let all: serde_json::Map<String, Value> =
        serde_json::from_str(&fixture("problems/expected.json")).unwrap();
    all.into_iter()
        .map(|(name, expected)| (format!("fixtures/problems/{name}.toml"), name, expected))
        .collect()
}

#[test]
fn each_is_refused_for_its_cause_or_is_short_and_verified() {
    let (mut models, mut sizes) = (String::new(), Vec::new());
    for (path, name, expected) in expected()
        .into_iter()
        .filter(|(_, name, _)| !SLOW.contains(&name.as_str()))
    {
        let outcome = run(&["derive", &path, "--format", "json"]);
        if let Some(cause) = expected["cause"].as_str() {
            let cause = cause.replace("(lie )?", "");
            assert!(
                outcome.code == 3 && cause.split('|').any(|word| outcome.err.contains(word)),
                "{name}: {}",
                outcome.err
            );
            continue;
        }
        let result = outcome.json();
        assert!(
            strings(&expected["outcome"]).contains(&result["kind"].as_str().unwrap()),
            "{name}"
        );
        let size: usize = strings(&result["curve"]["a"])
            .iter()
            .filter(|a| **a != "0")
            .map(|a| a.len())
            .sum();
        sizes.extend(
            expected["pari_size"]
                .as_f64()
                .map(|pari| size as f64 / pari),
        );
        if !LARGE.contains(&name.as_str()) {
            feed(&["verify", "-"], result.to_string()).ok();
            models += &format!(
                "{name}: {}\n",
                result["curve"]["equation"].as_str().unwrap()
            );
        }
    }
    assert!(
        sizes.iter().all(|&ratio| ratio < 1.5)
            && sizes.iter().filter(|&&ratio| ratio > 1.0).count() * 10 <= sizes.len()
    );
    snapshot("models", &models);
}

#[test]
fn at_sample_values_the_minimal_model_is_paris() {
    for (path, name, expected) in expected()
        .into_iter()
        .filter(|(_, name, expected)| expected["minimal"].is_array() && name != SLOW[1])
    {
        let values: Vec<String> = expected["at"]
            .as_object()
            .unwrap()
            .iter()
            .map(|(name, value)| format!("--set={name}={value}"))
            .collect();
        let arguments: Vec<&str> = ["derive", &path, "--form", "minimal"]
            .into_iter()
            .chain(values.iter().map(String::as_str))
            .collect();
        let minimal: Vec<String> = expected["minimal"]
            .as_array()
            .unwrap()
            .iter()
            .map(|a| a.to_string().replace('"', ""))
            .collect();
        assert_eq!(strings(&json(&arguments)["curve"]["a"]), minimal, "{name}");
    }
}

#[test]
fn steps_add_to_the_result_and_change_nothing() {
    for name in [
        "paper-progression",
        "cubic-non-flex",
        "edwards-c-d",
        "quartic-weighted-form",
        "simultaneous-pell",
    ] {
        let path = format!("fixtures/problems/{name}.toml");
        let mut worked = json(&["derive", &path, "--steps"]);
        feed(&["verify", "-"], worked.to_string()).ok();
        assert!(
            ["steps", "steps_map"].iter().all(|key| worked
                .as_object_mut()
                .unwrap()
                .shift_remove(*key)
                .is_some())
        );
        assert_eq!(worked, json(&["derive", &path]));
    }
}

#[test]
fn each_form_is_what_it_says() {
    let equation = |form: &str| {
        json(&["derive", "x^2 y + y^2 z + z^2 x = n x y z", "--form", form])["curve"]["equation"]
            .take()
    };
    assert_eq!(equation("auto"), "y^2+n*x*y+y=x^3");
    assert_eq!(equation("medium"), "y^2=x^3+n^2*x^2+8*n*x+16");
    assert_eq!(
        equation("short"),
        "y^2=x^3+(648*n-27*n^4)*x+54*(n^6-36*n^3+216)"
    );
    assert_eq!(equation("minimal"), "y^2+n*x*y+y=x^3");
    assert_eq!(
        json(&["derive", "y^2 = x^3 - n^2 x"])["curve"]["equation"],
        "y^2=x*(x-n)*(x+n)"
    );
}

#[test]
fn an_integer_that_resists_factoring_is_named() {
    // The product is written out, so that the input does not show its factors.
    let hard = (((nagell::BigInt::from(1) << 89u32) - 1i32)
        * ((nagell::BigInt::from(1) << 107u32) - 1i32))
        .to_string();
    let result = json(&["derive", &format!("y^2 = x^3 + {hard} x + {hard}")]);
    assert!(
        result["notes"][0]
            .as_str()
            .unwrap()
            .contains("Minimality is not proved")
    );
    assert!(json(&["derive", &format!("y^2 = x^3 + {hard} x + 1")])["notes"].is_null());
}

#[test]
fn modular_curves_are_cremonas() {
    // 11a3 and 15a8, from J. E. Cremona's tables.
    for (name, minimal) in [
        ("modular-x1-11", ["0", "-1", "1", "0", "0"]),
        ("x1-15-raw-form", ["1", "1", "1", "0", "0"]),
    ] {
        let result = json(&[
            "derive",
            &format!("fixtures/problems/{name}.toml"),
            "--form",
            "minimal",
        ]);
        assert_eq!(strings(&result["curve"]["a"]), minimal);
    }
}

#[test]
#[cfg_attr(
    debug_assertions,
    ignore = "it takes a minute without optimisation; `make bundled` runs it"
)]
fn the_modular_polynomial_of_level_11_is_cremonas_11a1() {
    let result = json(&[
        "derive",
        "fixtures/problems/modular-polynomial-11.toml",
        "--form",
        "minimal",
    ]);
    assert_eq!(
        strings(&result["curve"]["a"]),
        ["0", "-1", "1", "-10", "-20"]
    );
}

#[test]
fn long_coefficients_are_spelt_shorter_than_gp_spells_them() {
    for (name, most) in [("generic-cubic", 403), ("f-theory-three-sections", 13_389)] {
        let result = json(&["derive", &format!("fixtures/problems/{name}.toml")]);
        assert!(
            strings(&result["curve"]["a"]).concat().len() <= most,
            "{name}"
        );
    }
}

#[test]
fn swollen_steps_go_on_in_names() {
    let worked = json(&[
        "derive",
        "fixtures/problems/sunrise-three-masses.toml",
        "--steps",
        "--max-terms",
        "250",
    ]);
    assert!(!worked["abbreviations"].as_array().unwrap().is_empty());
    feed(&["verify", "-"], worked.to_string()).ok();
    let mut changed = worked.clone();
    changed["abbreviations"][0][1] = "1".into();
    assert_eq!(feed(&["verify", "-"], changed.to_string()).code, 1);
}

#[test]
fn a_family_with_four_branches_through_a_point() {
    // The curve of a Diophantine triple is y² = (ax+1)(bx+1)(cx+1).
    let equations = "a x + 1 = y^2, b x + 1 = z^2, c x + 1 = w^2";
    let triple = crate::support::proved(&[equations]);
    assert_eq!(
        triple["invariants"]["j"],
        json(&["derive", "y^2 = (a x+1)(b x+1)(c x+1)"])["invariants"]["j"]
    );
    assert_eq!(
        triple["maps_fail_when"],
        serde_json::json!(["a-b-c", "a-b+c", "a+b-c"])
    );
    // Under a lower limit that list is too much work, and the result must say so.
    let brief = json(&["derive", equations, "--max-terms", "100000"]);
    assert!(brief.get("maps_fail_when").is_none());
    assert!(
        brief["notes"]
            .to_string()
            .contains("maps_fail_when is left out")
    );
}
