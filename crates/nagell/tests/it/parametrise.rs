//! `parametrise`: the reference curves, the other fields, and what is refused.

use serde_json::json;

use crate::support::questions::{ask_all, assert_parametrises};
use crate::support::{feed, json, refuted, run, snapshot, strings, verified};

#[test]
fn the_reference_curves() {
    assert_eq!(ask_all("rational", |_| true), 23);
}

#[test]
fn the_text_of_each_kind_of_answer() {
    let texts = [
        &["(x^2+y^2)^2=a^2(x^2-y^2)"][..],
        &["y^2=x^3-x^2"],
        &["x^2+y^2=3"],
        &["(x^2+y^2)^2=3x^2+5y^2"],
        &["a x^2+b y^2=1"],
        &["x^2+y^2=3", "--where", "r^2=7"],
        &["x^2+y^2=n", "--each", "n=1..3"],
    ]
    .map(|arguments| run(&[&["parametrize"], arguments].concat()).ok());
    snapshot("parametrise", &texts.join("\n-----\n\n"));
}

#[test]
fn projective_weighted_and_space_curves_miss_just_their_points_without_a_rational_branch() {
    for (equations, missed) in [
        (&["a^2+b^2=c^2"][..], json!([])),
        (&["y^2z=x^3-x^2z"], json!([["0", "0", "1"]])),
        (&["z^2=y^2(3x^2+y^2)"], json!([["1", "0", "0"]])),
        (&["z^2=y^2(x^2+3y^2)"], json!([])),
        (&["x z=y^2", "y w=z^2", "x w=y z"], json!([])),
        // The line x = y = 0, and an isolated point.
        (
            &[
                "x(x-1)", "x(y-1)", "x z", "y(x-1)", "y(y-1)", "y z", "--vars", "x,y,z",
            ],
            json!([["1", "1", "0"]]),
        ),
        // The node is ruled out by a denominator.
        (&["y^2/x^2=x-1"], json!([])),
    ] {
        let answer = verified(&[&["parametrise"], equations].concat());
        assert_parametrises(&answer);
        assert_eq!(answer["missed"], missed, "{equations:?}");
    }
}

#[test]
fn a_point_is_found_or_adjoined_over_the_other_fields() {
    for (arguments, verdict) in [
        (&["x^2+x y+y^2=1", "--mod", "2"][..], "finite"),
        (&["(x^2+y^2)^2=x^2-y^2", "--mod", "3"], "finite"),
        (&["x^2+y^2=g", "--mod", "3", "--where", "g^2+1"], "finite"),
        (&["y^2+x y=x^3+a x^2", "--mod", "2"], "infinite"),
        (&["x^2+y^2=3", "--where", "r^2=2"], "infinite"),
        (&["(x^2+y^2)^2=3x^2+5y^2", "--adjoin"], "infinite"),
        (&["x^2+y^2=3", "--where", "r^2=7"], "unknown"),
        (
            &[
                "x^2+y^2=4",
                "--where",
                "r^2=7",
                "--point",
                "(r+1)/2,(r-1)/2",
            ],
            "infinite",
        ),
    ] {
        let answer = verified(&[&["parametrise"], arguments].concat());
        assert_eq!(answer["verdict"], verdict, "{arguments:?}");
        assert_eq!(answer["parametrisation"].is_null(), verdict == "unknown");
    }
}

#[test]
fn a_conic_is_decided_when_its_determinant_has_two_large_primes() {
    // The primes 10¹³ + 37 and 10²⁰ + 39 are 1 and 3 modulo 4.
    let answer = json(&["parametrise", "x^2+y^2=(10^13+37)(10^20+39)"]);
    assert_eq!(
        strings(&answer["obstructions"]),
        ["2", "100000000000000000039"]
    );
}

/// The product of the primes 10²⁴ + 7 and 10²⁵ + 13, which are 3 and 1 modulo 4.
const SEMIPRIME: &str = "(10^24+7)(10^25+13)";

#[test]
fn a_determinant_with_two_primes_of_25_digits_is_sieved() {
    let answer = json(&["parametrise", &format!("x^2+y^2={SEMIPRIME}")]);
    assert_eq!(
        strings(&answer["obstructions"]),
        ["2", "1000000000000000000000007"]
    );
}

#[test]
fn a_determinant_that_resists_factoring_leaves_what_is_known_without_it() {
    let with_low_limit = |equation: &str| {
        let equation = equation.replace('N', "(10^39+3)(10^40+121)");
        json(&["parametrise", &equation, "--max-terms", "100"])
    };
    assert_parametrises(&with_low_limit("x^2-N y^2=1"));
    // N is 3 modulo 4, so a sum of two squares is not N in the 2-adic numbers.
    for (equation, place) in [
        ("x^2+y^2=N", "2"),
        ("x^2+y^2=-N", "real"),
        ("x^2+y^2=3N", "3"),
    ] {
        let answer = with_low_limit(equation);
        assert_eq!(answer["verdict"], "none");
        assert_eq!(strings(&answer["obstructions"]), [place]);
        assert!(answer["notes"].to_string().contains("may be incomplete"));
    }
}

#[test]
fn obstructions_are_verified_under_another_limit_than_they_were_found_with() {
    let equation = "x^2+y^2=3(10^29+319)(10^27+103)";
    let partial = json(&["parametrise", equation, "--max-terms", "100"]);
    let full = json(&["parametrise", equation]);
    assert_ne!(partial["obstructions"], full["obstructions"]);
    let report = feed(&["verify", "-"], partial.to_string()).ok();
    assert!(report.contains("could not be factored"), "{report}");
    let report = feed(&["verify", "-", "--max-terms", "100"], full.to_string());
    assert!(
        report.code != 1 && report.out.contains("too much work"),
        "{}",
        report.out
    );
}

#[test]
fn roots_and_inequalities_are_accepted_if_they_exclude_no_solution() {
    for (stated, polynomial) in [
        ("x^(2/3)+y^(2/3)=1", "(x^2+y^2-1)^3+27x^2y^2=0"),
        ("x^(2/3)+y^(2/3)=a^(2/3)", "(x^2+y^2-a^2)^3+27a^2x^2y^2=0"),
        ("sqrt((x-3)^2+y^2)+sqrt((x+3)^2+y^2)=10", "16x^2+25y^2=400"),
        ("y=±sqrt(1-x^2)", "x^2+y^2=1"),
        ("x^2+y^2=1, x<=1", "x^2+y^2=1"),
    ] {
        let answer = verified(&["parametrise", stated]);
        let expected = json(&["parametrise", polynomial]);
        assert_eq!(answer["parametrisation"], expected["parametrisation"]);
    }
    assert_eq!(json(&["parametrise", "y=sqrt(3-x^2)"])["verdict"], "none");
    // The conditions exclude an arc, a short arc, a single point, and a singular point that no value gives.
    for stated in [
        "y=sqrt(1-x^2)",
        "x^2+y^2=1, x<999/1000",
        "x^2+y^2=1, (x,y)!=(0,1)",
        "y^2=x^3-x^2, x>=1",
    ] {
        run(&["parametrise", stated]).fails(3, "may exclude some");
    }
}

#[test]
fn the_variables_are_those_that_give_genus_zero() {
    let answer = json(&[
        "parametrise",
        "p^3 q^3 = p^6 + n^5 q^5 + n^4 q^6",
        "--params",
        "n",
    ]);
    assert_eq!(strings(&answer["input"]["variables"]), ["p", "q"]);
    assert_eq!(json(&["parametrise", "x^2 + t y^2 = 1"])["parameter"], "s");
}

#[test]
fn what_cannot_be_parametrised_is_refused_with_its_cause() {
    for (arguments, words) in [
        (
            &["parametrise", "y^2=x^3+1"][..],
            "genus 1, so it has no parametrisation; `derive`",
        ),
        (&["parametrise", "x^4+y^4=1"], "genus 3"),
        (&["parametrise", "x^2+y^2=0"], "conjugate"),
        (&["parametrise", "x y=0"], "reducible"),
        (&["parametrise", "x^2+y^2=1, x>2"], "inequality"),
        (&["parametrise", "x^2-2y^2=1, x, y integers"], "integers"),
        (
            &["parametrise", "x^2+y^2=2", "--point", "1,2"],
            "not on the curve",
        ),
        (
            &["derive", "x^2+y^2=1"],
            "hint: for a curve of genus 0, use `parametrise`",
        ),
        (
            &["solve", "y^2=x^3+x^2"],
            "hint: for a curve of genus 0, use `parametrise`",
        ),
    ] {
        run(arguments).fails(3, words);
    }
    run(&["parametrise", "x^2+y^2=1", "--format", "gp"]).fails(2, "only `derive`");
    run(&["parametrise", "x^2+y^2=1", "--form", "short"]).fails(2, "leave out --form");
}

#[test]
fn a_false_result_is_refuted() {
    let circle = json(&["parametrise", "x^2+y^2=1"]);
    // This satisfies the equation, but is two to one.
    refuted(
        &circle,
        "/parametrisation",
        json!(["(t^4-1)/(t^4+1)", "2*t^2/(t^4+1)"]),
    );
    refuted(&circle, "/missed", json!([["1", "0"]]));
    let mut denied = json(&["parametrise", "x^2+y^2=3"]);
    denied["input"]["equations"] = json!(["x^2+y^2-5"]);
    assert_eq!(feed(&["verify", "-"], denied.to_string()).code, 1);
    refuted(&json(&["parametrise", "y^2=x^3-x^2"]), "/missed", json!([]));
}
