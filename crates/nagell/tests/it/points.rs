//! `map`, `points`, and the search for a base point.

use std::collections::BTreeSet;

use serde_json::json;

use crate::support::modular::value;
use crate::support::{json, run, snapshot, strings};

#[test]
fn the_three_fractions_have_their_well_known_positive_solution() {
    let result = json(&[
        "points",
        "a/(b+c)+b/(a+c)+c/(a+b)=4",
        "--vars",
        "a,b,c",
        "--multiples",
        "9",
    ]);
    let points: Vec<Vec<&str>> = result["points"]
        .as_array()
        .unwrap()
        .iter()
        .map(|point| strings(&point["input"]))
        .collect();
    // Bremner and MacLeod, Ann. Math. Inform. 43 (2014).
    assert!(points.contains(&vec![
        "154476802108746166441951315019919837485664325669565431700026634898253202035277999",
        "36875131794129999827197811565225474825492979968971970996283137471637224634055579",
        "4373612677928697257861252602371390152816537558161613618621437993378423467772036",
    ]));
    assert_eq!(points.iter().collect::<BTreeSet<_>>().len(), points.len());
    assert_eq!(result["torsion"], json!([6]));
}

#[test]
fn multiples_over_parameters_are_parametric_solutions() {
    let result = json(&["points", "x^3 + y^3 = a^3 + b^3", "--multiples", "2"]);
    let points = result["points"]
        .as_array()
        .unwrap()
        .iter()
        .map(|point| strings(&point["input"]));
    let affine: Vec<_> = points.filter(|point| point.len() == 2).collect();
    assert!(
        affine
            .iter()
            .all(|p| value(&format!("({})^3+({})^3", p[0], p[1])) == value("a^3+b^3"))
    );
    // Viète's solution.
    assert!(
        affine
            .iter()
            .any(|point| value(point[0]) == value("a*(a^3+2*b^3)/(a^3-b^3)"))
    );
}

#[test]
fn the_search_finds_each_kind_of_point() {
    for (equation, point) in [
        ("y^2 = 3x^4 + x + a^2", &["0", "a"][..]),
        ("y^2 = a^2 x^4 + x + 3", &["1", "a", "0"]),
        (
            "y^2 = (1234567x - 7654321)(2x^3 + x + 5)",
            &["7654321/1234567", "0"],
        ),
        ("y^2 = 3x^4 + 5 + 4 - 3(a+1)^4", &["a+1", "3"]),
        ("y^2 = 2x^4 + 49 - 2(37/23)^4", &["37/23", "7"]),
    ] {
        let found = json(&["derive", equation]);
        let unsigned: Vec<String> = strings(&found["input"]["point"])
            .iter()
            .map(|c| c.replace("-a-1", "a+1").replace('-', ""))
            .collect();
        assert_eq!(unsigned, point, "{equation}");
    }
}

#[test]
fn map_chooses_a_chart_and_refuses_a_point_off_the_curve() {
    // The linear chart of this pair vanishes at (0 : 1 : 1 : 1), which is a flex.
    snapshot(
        "map",
        &run(&[
            "map",
            "--example",
            "concordant",
            "--forward",
            "0,1,1,1",
            "--forward",
            "0,-2,2,2",
            "--back",
            "-M,0",
        ])
        .transcript(),
    );
    let node = json(&["map", "y^2 = x^2 (x^4 + 1)", "--forward", "0,0"]);
    assert_eq!(
        node["points"].as_array().unwrap().len(),
        2,
        "one image for each branch"
    );
    run(&["map", "--example", "concordant", "--forward", "1,1,1,1"]).fails(3, "evaluates to M");
    run(&["map", "--example", "concordant", "--back", "0,1"])
        .fails(3, "not on the Weierstrass curve");
    run(&["map", "3x^3 + 4y^3 + 5z^3", "--back", "0,1,0"]).fails(3, "--point");
}

#[test]
fn points_as_text() {
    snapshot(
        "points",
        &run(&["points", "x^3 + y^3 = 9", "--multiples", "3"]).transcript(),
    );
}

#[test]
fn each_branch_has_a_name_of_its_own() {
    let listed = json(&["points", "y^2 = x^4 + 17"]);
    let names: Vec<String> = listed["points"]
        .as_array()
        .unwrap()
        .iter()
        .map(|p| format!("{}{}", p["input"], p["branch"]))
        .collect();
    assert_eq!(names.iter().collect::<BTreeSet<_>>().len(), names.len());
    assert!(names.contains(&r#"["1","-1","0"]null"#.into()), "{names:?}");
    assert!(
        !run(&["derive", "y^2 = x^3 + 3", "--point", "1:2:1"])
            .ok()
            .contains("is at infinity")
    );
}

#[test]
fn a_larger_point_is_found_or_solved_for() {
    let path = "fixtures/problems/quartic-point-of-height-1000.toml";
    let found = json(&["derive", path]);
    assert!(strings(&found["input"]["point"]).contains(&"1000/47"));
    let solved = json(&["derive", path, "--height", "1", "--point", "v=1000/47"]);
    assert_eq!(solved["curve"], found["curve"]);
    assert_eq!(
        json(&["derive", path, "--height", "999"])["kind"],
        "jacobian"
    );
    run(&["derive", "y^2 = x^3 + 1", "--point", "x=1"]).fails(3, "^2");
}
