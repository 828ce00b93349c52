//! `verify` accepts what was derived, and rejects a change to each field.

use serde_json::{Value, json};

use crate::support::{self, Run, feed, fixture, run, snapshot};

fn verify(result: &Value) -> Run {
    feed(&["verify", "-"], result.to_string())
}

/// The JSON pointer of every string under a value.
fn leaves(value: &Value, pointer: String) -> Vec<String> {
    match value {
        Value::Array(items) => items
            .iter()
            .enumerate()
            .flat_map(|(i, item)| leaves(item, format!("{pointer}/{i}")))
            .collect(),
        Value::Object(members) => members
            .iter()
            .flat_map(|(key, item)| leaves(item, format!("{pointer}/{key}")))
            .collect(),
        Value::String(_) => vec![pointer],
        _ => Vec::new(),
    }
}

#[track_caller]
fn assert_false(result: &Value, field: &str) {
    let outcome = verify(result);
    assert!(
        outcome.code == 1 && outcome.out.contains(field),
        "{field}: {}",
        outcome.transcript()
    );
}

#[test]
fn a_change_to_any_formula_is_named() {
    for problem in [
        &["--example", "concordant", "--steps"][..],
        &["y^2 = a x^4 + x + b^2"],
        &["3x^3 + 4y^3 = 5t"],
    ] {
        let result = support::json(&[&["derive"], problem].concat());
        verify(&result).ok();
        let is_formula = |pointer: &String| {
            !["command", "variables", "parameters", "kind", "notes"]
                .iter()
                .any(|key| pointer.contains(key))
        };
        for pointer in leaves(&result, String::new())
            .into_iter()
            .filter(is_formula)
        {
            let mut changed = result.clone();
            let text = changed.pointer_mut(&pointer).unwrap();
            let old = text.as_str().unwrap();
            *text = match pointer.split('/').nth(1).unwrap() {
                "singular_when" | "maps_fail_when" => format!("({old})^2"),
                // A smaller change could leave a step's point on its cubic by chance.
                _ => format!("{old}+17"),
            }
            .into();
            // A multiple of (0 : 1 : 0) is the same point.
            if pointer.contains("steps") && pointer.contains("point") && verify(&changed).code == 0
            {
                let point = changed
                    .pointer(pointer.rsplit_once('/').unwrap().0)
                    .unwrap();
                assert_eq!(
                    support::strings(point)
                        .iter()
                        .filter(|c| **c != "0")
                        .count(),
                    1
                );
                continue;
            }
            assert_false(&changed, pointer.split('/').nth(1).unwrap());
        }
    }
}

#[test]
fn what_is_true_in_part_is_rejected() {
    let result = support::json(&["derive", "--example", "progression"]);
    let changed = |pointer: &str, change: &dyn Fn(&mut Value)| {
        let mut changed = result.clone();
        change(changed.pointer_mut(pointer).unwrap());
        changed
    };
    let keep_first = |list: &mut Value| list.as_array_mut().unwrap().truncate(1);
    let negate_y =
        |chart: &mut Value| chart[1] = format!("-({})", chart[1].as_str().unwrap()).into();
    assert_false(
        &changed("/forward/charts", &keep_first),
        "forward.charts: they all vanish",
    );
    assert_false(
        &changed("/inverse/charts", &keep_first),
        "inverse.charts: they all vanish",
    );
    assert_false(&changed("/singular_when", &keep_first), "missing");
    assert_false(
        &changed("/forward/charts/1", &negate_y),
        "forward.charts[1]",
    );
    assert_false(
        &changed("/forward/charts/1", &|chart| {
            *chart = json!(["0", "0", "0"])
        }),
        "forward.charts[1]",
    );
    assert_false(
        &changed("/input/point", &|point| point[0] = "-1".into()),
        "input.point",
    );
    assert_false(&changed("/kind", &|kind| *kind = "jacobian".into()), "kind");

    let mut twist = support::json(&["derive", "3x^3 + 4y^3 + 5z^3"]);
    (twist["curve"]["a"][4], twist["curve"]["equation"]) = ("24300".into(), "y^2=x^3+24300".into());
    assert_false(&twist, "curve.a");
    let mut incomplete = support::json(&["derive", "y^2 = x^3 + t^4 x + t^6"]);
    incomplete["maps_fail_when"] = json!([]);
    assert_false(&incomplete, "maps_fail_when");
}

#[test]
fn a_chart_that_is_right_modulo_the_prime_of_the_quick_check_is_still_rejected() {
    let mut result = support::json(&["derive", "--example", "concordant"]);
    for (map, term) in [("forward", "X0"), ("inverse", "X*Z")] {
        let form = &mut result[map]["charts"][0][0];
        *form = format!("{}+(2^61-1)*{term}", form.as_str().unwrap()).into();
        assert_false(&result, &format!("{map}.charts[0]"));
    }
}

#[test]
fn saved_results_of_format_1_still_verify() {
    snapshot(
        "verify",
        &run(&["verify", "fixtures/saved/format-1-isomorphism.json"]).transcript(),
    );
    assert!(
        run(&["verify", "fixtures/saved/format-1-jacobian.json"])
            .ok()
            .contains("has a point")
    );
}

#[test]
fn a_file_that_is_no_result_is_unreadable() {
    let saved = fixture("saved/format-1-jacobian.json");
    feed(&["verify", "-"], &saved[..100]).fails(2, "not valid JSON");
    feed(
        &["verify", "-"],
        saved.replace("\"format\": 1", "\"format\": 2"),
    )
    .fails(2, "`format`");
    feed(&["verify", "-"], saved.replace("\"a\"", "\"b\"")).fails(2, "`curve.a`");
    feed(&["verify", "-"], saved.replace("24300", "w")).fails(2, "unknown symbol `w`");
}

#[test]
fn a_key_that_this_release_does_not_know_is_named_in_the_first_line() {
    let mut result = support::json(&["solve", "y^2 = -x^4 - 1"]);
    (result["curve"]["rank"], result["evidence"][0]["later"]) = (json!(1), json!(1));
    let report = verify(&result).ok();
    let first_line = report.lines().next().unwrap();
    assert!(
        first_line.contains(" curve.rank;") && first_line.contains(" evidence[0].later;"),
        "{first_line}"
    );
}
