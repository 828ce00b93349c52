//! Forgeries whose keys all agree with each other, so that only checking the steps can find them.

use serde_json::{Value, json};

use crate::support::{command, feed, fixture, json, verified};

/// The exit code of `verify`, and what it prints. Without gp, that is named as a program that is not there.
fn verify(result: &Value, has_gp: bool) -> (i32, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, result.to_string()).unwrap();
    let mut verify = command(&["verify", file.path().to_str().unwrap()]);
    if !has_gp {
        verify.env("NAGELL_GP", "/nowhere");
    }
    let output = verify.output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
    )
}

/// Asserts that the step with this `by` is refuted.
#[track_caller]
fn assert_false_step(result: &Value, by: &str, has_gp: bool) {
    let index = result["evidence"]
        .as_array()
        .unwrap()
        .iter()
        .position(|step| step["by"] == by)
        .unwrap();
    let (code, text) = verify(result, has_gp);
    assert!(
        code == 1 && text.contains(&format!("evidence[{index}]: the method")),
        "{text}"
    );
}

/// A result with some keys replaced.
fn with(result: &Value, keys: Value) -> Value {
    let mut changed = result.clone();
    changed
        .as_object_mut()
        .unwrap()
        .extend(keys.as_object().unwrap().clone());
    changed
}

fn step<'a>(result: &'a mut Value, by: &str) -> &'a mut Value {
    result["evidence"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .find(|step| step["by"] == by)
        .unwrap()
}

/// A curve of positive rank without torsion, said to have rank 0 and no solution.
fn forged_rank_zero(equation: &str) -> Value {
    let mut result = json(&["solve", equation]);
    let evidence = json!([
        step(&mut result, "factorisation"),
        { "claim": "torsion", "by": "division-polynomials", "orders": [] },
        { "claim": "rank-at-most", "by": "two-descent", "bound": 0, "certified": true },
        { "claim": "listed", "by": "exhaustion", "among": "torsion", "count": 0 },
    ]);
    with(
        &result,
        json!({
            "verdict": "none", "solutions": [], "complete": true, "rank": [0, 0], "generators": [], "saturated": true,
            "regulator": "1", "evidence": evidence, "limits": [],
        }),
    )
}

#[test]
fn mordells_curve_cannot_be_said_to_have_no_solution() {
    let none = json!({ "verdict": "none", "solutions": [], "complete": true });
    let of_release_0_3 = serde_json::from_str(&fixture("saved/0.3-solve-infinite.json")).unwrap();
    for has_gp in [true, false] {
        for result in [&json(&["solve", "y^2 = x^3 + 17"]), &of_release_0_3] {
            let (code, text) = verify(&with(result, none.clone()), has_gp);
            assert!(
                code == 1 && text.contains("- verdict: ") && text.contains("- complete: "),
                "{text}"
            );
        }
        assert_false_step(&forged_rank_zero("y^2 = x^3 + 17"), "two-descent", has_gp);
    }
}

#[test]
fn a_false_bound_that_only_gp_can_find_is_named_in_the_first_line_without_gp() {
    // The smallest solution has x = 1753/36, which is beyond the small search.
    let forged = forged_rank_zero("y^2 = x^3 - 21*37");
    assert_false_step(&forged, "two-descent", true);
    let (code, text) = verify(&forged, false);
    let start = "The result is verified only in part. Not checked: evidence[2]; verdict; complete; rank; saturated;";
    assert!(code == 0 && text.starts_with(start), "{text}");
}

#[test]
fn a_solution_cannot_be_left_out_of_a_complete_list() {
    for question in [
        &["y^2 = x^3 + 1"][..],
        &["y^2 = x^3 + x + 1", "--mod", "7"],
        &["y^2 = x^3 - 25x", "--given", "y^2 <= 0"],
        &["y^2 = -x^2 (x^4 + 1)"],
        &["y^2 = x (x - 1) (x - t)"],
    ] {
        let mut result = verified(&[&["solve"], question].concat());
        assert_eq!(result["complete"], true);
        let solutions = result["solutions"].as_array_mut().unwrap();
        solutions.pop().unwrap();
        let count = solutions.len();
        step(&mut result, "exhaustion")["count"] = count.into();
        result["verdict"] = if count == 0 { "none" } else { "finite" }.into();
        assert_false_step(&result, "exhaustion", true);
    }
}

#[test]
fn twice_the_generator_does_not_show_that_the_egg_is_empty() {
    // On 37a1 the generator (0, 0) lies on the egg, where x < 1/2, and its double (1, 0) does not.
    let mut result = verified(&[
        "solve",
        "y^2 + y = x^3 - x",
        "--given",
        "x < -1/2",
        "--given",
        "x > -3/4",
    ]);
    assert_eq!(result["verdict"], "infinite");
    step(&mut result, "sign-changes")["arcs"] = "on-empty-egg".into();
    let listed =
        json!({ "claim": "listed", "by": "exhaustion", "among": "ends-of-arcs", "count": 0 });
    result["evidence"].as_array_mut().unwrap().push(listed);
    let forged = with(
        &result,
        json!({ "verdict": "none", "solutions": [], "complete": true, "regulator": null }),
    );
    assert_false_step(&forged, "sign-changes", true);
    assert_false_step(
        &with(
            &forged,
            json!({ "generators": [{ "curve": ["1", "0", "1"] }] }),
        ),
        "saturation",
        true,
    );
}

#[test]
fn a_curve_whose_point_is_taken_away_is_not_shown_to_have_none() {
    let mut result = json(&["solve", "x^3 + 2y^3 = 3z^3"]);
    result["input"]["point"] = Value::Null;
    for generator in result["generators"].as_array_mut().unwrap() {
        generator.as_object_mut().unwrap().remove("input");
    }
    for (claim, by, key, value) in [
        ("no-class-lifts", "covering", "n", json!(3)),
        ("no-local-point", "local-obstruction", "place", json!("3")),
    ] {
        let mut forged = with(
            &result,
            json!({ "verdict": "none", "solutions": [], "complete": true }),
        );
        let steps = forged["evidence"].as_array_mut().unwrap();
        steps.push(json!({ "claim": claim, "by": by, key: value }));
        steps.push(json!({ "claim": "listed", "by": "exhaustion", "among": "singular-points", "count": 0 }));
        assert_false_step(&forged, by, true);
    }
}

#[test]
fn infinitely_many_rational_solutions_are_not_infinitely_many_integer_solutions() {
    let mut result = json(&["solve", "y^2 = x^3 + 17", "--count", "2"]);
    result["asked"]["integers"] = true.into();
    assert_false_step(&result, "birational-map", true);
}

#[test]
fn an_inner_solution_is_looked_for_among_the_listed_solutions() {
    let mut result = verified(&[
        "solve",
        "y^2 = x^3 + 17",
        "--given",
        "x > 3",
        "--count",
        "1",
    ]);
    *step(&mut result, "sign-changes") = json!({ "claim": "arcs", "by": "inner-solution" });
    assert!(
        verify(&result, true)
            .1
            .starts_with("The result is verified, except")
    );
    let (_, text) = verify(&with(&result, json!({ "solutions": [] })), true);
    assert!(
        text.lines().next().unwrap().contains("; verdict;"),
        "{text}"
    );
}

#[test]
fn a_hypothesis_cannot_be_dropped() {
    let mut result = verified(&[
        "solve",
        "y^2 = x^3 + x",
        "--mod",
        "2^521 - 1",
        "--count",
        "1",
    ]);
    assert_eq!(result["hypotheses"], json!(["probable-prime"]));
    result["evidence"]
        .as_array_mut()
        .unwrap()
        .retain(|step| step["by"] != "baillie-psw");
    let (code, text) = verify(&with(&result, json!({ "hypotheses": [] })), true);
    assert!(code == 1 && text.contains("probable prime"), "{text}");

    let conditional = verified(&["solve", "y^2 = x^3 - 1641843"]);
    assert_eq!(conditional["hypotheses"], json!(["GRH"]));
    assert!(
        verify(&conditional, true)
            .1
            .contains("rank: it follows from steps that hold, under the generalised")
    );
    assert_eq!(
        verify(&with(&conditional, json!({ "hypotheses": null })), true).0,
        1
    );
}

#[test]
fn a_relation_needs_steps_that_hold() {
    let isogenous = verified(&[
        "compare",
        "y^2 + y = x^3 - x^2",
        "y^2 + y = x^3 - x^2 - 10x - 20",
    ]);
    let different_j = json!({ "claim": "different-j", "by": "j-invariants" });
    for (relation, step) in [
        (
            "different",
            json!({ "claim": "not-isogenous", "by": "reduction-counts", "p": 3, "at": [], "counts": [5, 4] }),
        ),
        ("equal", json!({ "claim": "equal", "by": "same-formulas" })),
        (
            "isogenous",
            json!({ "claim": "isogenous", "by": "tate", "order": "5" }),
        ),
        (
            "unknown",
            json!({ "claim": "no-small-isogeny", "by": "isogeny-search", "degree": 50 }),
        ),
    ] {
        let forged = with(
            &isogenous,
            json!({ "relation": relation, "degree": null, "forward": null, "evidence": [different_j, step] }),
        );
        assert_false_step(&forged, step["by"].as_str().unwrap(), true);
    }
}

#[test]
fn a_claim_that_is_not_proved_is_not_called_false() {
    let verdict_on = |equation: &str, claim: &str| {
        let file = format!(
            "format = 1\nproblem = {{ equations = ['{equation}'] }}\nclaim = [{{ {claim} }}]"
        );
        let (text, report) = (
            feed(&["check", "-"], &file),
            feed(&["check", "-", "--format", "json"], &file),
        );
        let verdict = serde_json::from_str::<Value>(&report.out).unwrap()["files"][0]["claims"][0]
            ["verdict"]
            .clone();
        assert_eq!(
            (text.code, text.out.contains("FALSE")),
            (1, verdict == "false"),
            "{}",
            text.out
        );
        assert_eq!(
            text.out.contains("0 false, 1 unproved."),
            verdict == "unproved"
        );
        verdict
    };
    assert_eq!(
        verdict_on("y^2 = x^3 + 17", "kind = 'rank', equals = 1"),
        "false"
    );
    assert_eq!(
        verdict_on("y^2 = x^3 + 17", "kind = 'rank', equals = 3"),
        "false"
    );
    assert_eq!(
        verdict_on("y^2 = x^3 + sqrt(2)", "kind = 'rank', equals = 5"),
        "unproved"
    );
    assert_eq!(
        verdict_on("y^2 = x^3 + sqrt(2)", "kind = 'torsion', equals = [3]"),
        "false"
    );
    assert_eq!(
        verdict_on(
            "y^2 = x^3 + 877x",
            "kind = 'solutions', integers = true, equals = [[0, 0]]"
        ),
        "unproved"
    );
    assert_eq!(
        verdict_on(
            "y^2 = x^3 - 2",
            "kind = 'solutions', integers = true, equals = [[3, 5]]"
        ),
        "false"
    );
}
