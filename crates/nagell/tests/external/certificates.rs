//! Certificates that are spoiled in each place, and proofs that are moved to a question which they do not answer.

use serde_json::{Value, json};

use crate::integers::RUNGE;
use crate::support::{feed, json, method, refuted, verified};

/// The JSON pointer of each number below a value, whether it is written as a number or as a string.
fn numbers(value: &Value, pointer: &str) -> Vec<String> {
    let below = |key: String, inner: &Value| numbers(inner, &format!("{pointer}/{key}"));
    match value {
        Value::Object(members) => members
            .iter()
            .flat_map(|(key, own)| below(key.clone(), own))
            .collect(),
        Value::Array(items) => items
            .iter()
            .enumerate()
            .flat_map(|(index, own)| below(index.to_string(), own))
            .collect(),
        Value::String(text) if text.parse::<nagell::BigInt>().is_err() => Vec::new(),
        Value::Null | Value::Bool(_) => Vec::new(),
        _ => vec![pointer.into()],
    }
}

/// A number with something added, written as it was.
fn shifted(number: &Value, by: i64) -> Value {
    match number.as_str() {
        Some(text) => json!((text.parse::<nagell::BigInt>().unwrap() + by).to_string()),
        None => json!(number.as_i64().unwrap() + by),
    }
}

/// Asserts that `verify` refutes the step with this `by`.
#[track_caller]
fn assert_false(result: &Value, by: &str, what: &str) {
    let (index, report) = (
        method(result, by).unwrap(),
        feed(&["verify", "-"], result.to_string()),
    );
    assert!(
        report.code == 1
            && report
                .out
                .contains(&format!("evidence[{index}]: the method")),
        "{what}: {}{}",
        report.out,
        report.err
    );
}

/// Changes each number of one step in turn, and returns how many changes were refuted.
fn spoil_each_number(question: &[&str], by: &str) -> usize {
    let result = verified(&[&["solve"], question].concat());
    let step = format!("/evidence/{}", method(&result, by).unwrap());
    let pointers = numbers(result.pointer(&step).unwrap(), &step);
    for pointer in &pointers {
        let old = result.pointer(pointer).unwrap();
        let new = match by {
            // A slight change to one of Runge's functions may well give another true proof.
            "runge" => shifted(old, 1000),
            _ if *old == 0 => shifted(old, 1),
            _ => shifted(old, -1),
        };
        if by == "isogenous-descent" && pointer.ends_with("/bound") {
            // A greater bound on the rank is still true, but it no longer gives the verdict.
            refuted(&result, pointer, new);
        } else {
            let mut spoilt = result.clone();
            *spoilt.pointer_mut(pointer).unwrap() = new;
            assert_false(&spoilt, by, pointer);
        }
    }
    pointers.len()
}

#[test]
fn each_number_of_a_reduction_is_checked() {
    assert!(spoil_each_number(&["y^2 = 2x^4 - 1", "--integers"], "elliptic-logarithms") >= 15);
    assert!(spoil_each_number(&["y^2 = x^3 + 17", "--integers"], "elliptic-logarithms") >= 25);
}

#[test]
fn so_is_each_number_of_the_other_proofs() {
    for (question, by) in [
        (&[RUNGE, "--integers"][..], "runge"),
        (&["y^2 + (x^2 + 1)^2 = 820", "--integers"], "bounded-curve"),
        (&["y^3 = 3x^2 + 2", "--integers"], "congruence"),
        (&["y^2 + y = x^3 - 7x + 6"], "index-bound"),
        (&["y^2 = x^3 + t x + 1"], "shioda-determinant"),
        (&["y^2 = x^3 - 113^2 x"], "isogenous-descent"),
        (&["y^2 = x^3 + 877x"], "analytic-rank"),
    ] {
        assert!(spoil_each_number(question, by) > 0);
    }
}

#[test]
fn no_round_of_a_reduction_can_be_left_out() {
    let result = json(&["solve", "y^2 = x^3 + 17", "--integers"]);
    let index = method(&result, "elliptic-logarithms").unwrap();
    let count = result["evidence"][index]["rounds"]
        .as_array()
        .unwrap()
        .len();
    assert!(count >= 2);
    for round in 0..count {
        let mut spoilt = result.clone();
        spoilt["evidence"][index]["rounds"]
            .as_array_mut()
            .unwrap()
            .remove(round);
        assert_false(&spoilt, "elliptic-logarithms", &format!("round {round}"));
    }
}

#[test]
fn the_largest_solution_cannot_be_left_out() {
    // The first curve is 2082a1, with a solution at x = 507525709.
    for equation in ["[1,0,1,-118,584]", RUNGE, "y^2 + (x^2 + 1)^2 = 820"] {
        let mut result = json(&["solve", equation, "--integers"]);
        let index = method(&result, "exhaustion").unwrap();
        result["solutions"].as_array_mut().unwrap().pop();
        result["evidence"][index]["count"] = shifted(&result["evidence"][index]["count"], -1);
        assert_false(&result, "exhaustion", equation);
    }
}

#[test]
fn a_bound_on_integers_says_nothing_of_rational_solutions() {
    for (equation, by) in [
        ("y^2 = x^3 - 2", "elliptic-logarithms"),
        (RUNGE, "runge"),
        ("y^2 + (x^2 + 1)^2 = 820", "bounded-curve"),
        ("y^3 = 3x^2 + 2", "congruence"),
    ] {
        let mut result = json(&["solve", equation, "--integers"]);
        result["asked"]["integers"] = false.into();
        assert_false(&result, by, equation);
    }
}

#[test]
fn a_multiple_of_a_generator_is_not_taken_to_generate() {
    // On 37a1 the multiples of (0, 0) by 5 and 7 are saturated at 2 and 3, so only the bound on the index can tell.
    let result = json(&["solve", "y^2 + y = x^3 - x", "--count", "1"]);
    let index = method(&result, "index-bound").unwrap();
    for multiple in [["2", "-5", "8"], ["-15", "8", "27"]] {
        // The true bound for this point is among those that are tried.
        for bound in 1..=12 {
            let mut forged = result.clone();
            forged["generators"] = json!([{ "curve": multiple }]);
            forged["regulator"] = Value::Null;
            forged["evidence"][index]["index"] = bound.into();
            assert_false(&forged, "index-bound", &format!("{multiple:?}"));
        }
    }
}

#[test]
fn the_list_needs_the_proof_that_the_generators_generate() {
    let mut result = json(&["solve", "y^2 = x^3 - 2", "--integers"]);
    let index = method(&result, "index-bound").unwrap();
    result["evidence"].as_array_mut().unwrap().remove(index);
    let report = feed(&["verify", "-"], result.to_string());
    assert!(
        report.code == 1 && report.out.contains("- complete: "),
        "{}",
        report.out
    );
}
