//! `derive --to`.

use serde_json::json;

use crate::support::questions::ask_all;
use crate::support::{feed, json, refuted, run, snapshot, strings, verified};

const FORMS: [&str; 5] = ["wp", "legendre", "montgomery", "edwards", "jacobi"];

#[test]
fn the_known_forms_and_relations() {
    assert_eq!(ask_all("forms", |_| true), 20);
}

#[test]
fn each_form_has_maps_there_and_back_from_each_shape() {
    let problems: [&[&str]; 7] = [
        &["y^2 = x(x + p^2)(x + q^2)"],
        &["--example", "concordant"],
        &["x^3 + y^3 = 9"],
        &["y^2 = x^4 + 3x^2 z^2 + z^4", "--vars", "x,y,z"],
        &["x^2 + y^2 = 1 + sqrt(2) x^2 y^2"],
        &["y^2 + x y = x^3 + 5", "--mod", "101"],
        &["(x^2 + y^2)^2 - 2(x^2 - y^2) = 8"],
    ];
    for (problem, form) in problems
        .into_iter()
        .flat_map(|problem| FORMS.map(|form| (problem, form)))
    {
        let answer = verified(&[&["derive", "--adjoin", "--to", form], problem].concat());
        let plain = json(&[&["derive", "--adjoin"], problem].concat());
        assert_eq!(
            [
                &answer["curve"],
                &answer["forward"],
                &answer["target"]["name"]
            ],
            [&plain["curve"], &plain["forward"], &json!(form)]
        );
    }
}

/// RFC 7748, and the Zcash protocol's specification.
#[test]
fn ed25519_and_jubjub_have_their_published_montgomery_forms() {
    let jubjub = "52435875175126190479447740508185965837690552500527637822603658699938581184513";
    for (d, prime, a) in [
        ("121665/121666", "2^255-19", "486662"),
        ("10240/10241", jubjub, "40962"),
    ] {
        let arguments = [
            "derive",
            &format!("-x^2 + y^2 = 1 - {d} x^2 y^2"),
            "--mod",
            prime,
            "--to",
            "montgomery",
        ];
        assert_eq!(
            verified(&arguments)["target"]["coefficients"],
            json!({ "B": "1", "A": a })
        );
        assert!(
            run(&arguments)
                .ok()
                .contains(&format!("-x^2 + y^2 = -({d})*x^2*y^2 + 1"))
        );
    }
}

#[test]
fn a_differential_equation_is_solved() {
    // u = 1/z² solves u′² = 4u³; so u′² = u³ + k has the solution 4℘.
    let arguments = ["derive", "(du/dphi)^2 = u^3 + k", "--to", "wp"];
    let target = &verified(&arguments)["target"];
    assert_eq!(
        target["solution"],
        json!({ "argument": "phi", "functions": ["wp", "wp_prime"], "formula": "4*wp" })
    );
    assert_eq!(
        (strings(&target["inverse"]), &target["coefficients"]["g3"]),
        (vec!["4*x", "4*y"], &json!("-k/16"))
    );
    snapshot("derive-wp", &run(&arguments).ok());
}

#[test]
fn points_go_to_a_form_and_back_where_its_formulas_fail_too() {
    let map = |more: &[&str]| {
        json(&[&["map", "v^2 = u^3 + 6u^2 + u", "--to", "edwards"], more].concat())["points"][0]
            .clone()
    };
    for (point, image) in [("0,0", "0,-1"), ("0,1,0", "0,1"), ("-1,2", "1,0")] {
        assert_eq!(
            strings(&map(&["--forward", point])["target"]).join(","),
            image
        );
        assert_eq!(strings(&map(&["--back", image])["input"]).join(","), point);
    }
    run(&[
        "map",
        "v^2 = u^3 + 6u^2 + u",
        "--to",
        "edwards",
        "--back",
        "2,2",
    ])
    .fails(3, "not on the edwards form");
}

#[test]
fn a_form_that_cannot_be_had_is_refused_with_the_reason() {
    run(&["derive", "y^2 = x^3 + 2", "--to", "legendre"]).fails(3, "r^3+2=0");
    run(&[
        "derive",
        "y^2 + x y = x^3 + 1",
        "--mod",
        "2",
        "--to",
        "edwards",
        "--adjoin",
    ])
    .fails(3, "characteristic 2");
    run(&["derive", "y^2 = x^3 + x^2 + 1", "--mod", "3", "--to", "wp"])
        .fails(3, "characteristic 3");
    run(&["derive", "3x^3 + 4y^3 + 5z^3", "--to", "wp"]).fails(3, "--adjoin");
    run(&["derive", "y^2 = x^3 + 2", "--to", "wp", "--format", "gp"]).fails(2, "leave out --to");
}

#[test]
fn a_false_form_is_refuted() {
    let answer = verified(&["derive", "v^2 = u^3 + 6u^2 + u", "--to", "edwards"]);
    let changes = [
        ("coefficients/d", "3"),
        ("equation", "x^2+y^2=1+3*x^2*y^2"),
        ("forward/0", "u/v"),
        ("inverse/1", "x"),
    ];
    changes
        .into_iter()
        .for_each(|(key, value)| refuted(&answer, &format!("/target/{key}"), json!(value)));

    let check = |b: &str| {
        feed(
            &["check", "-"],
            format!(
                "format = 1\nproblem.equations = ['x^2 + y^2 = 1 + d x^2 y^2']\n[[claim]]\nkind = 'form'\nto = 'montgomery'\nA = '2(1+d)/(1-d)'\nB = '{b}'"
            ),
        )
    };
    check("4/(1-d)").ok();
    assert!(check("1").out.contains("twist"));
}
