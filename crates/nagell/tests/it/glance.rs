//! Answers that are read at a glance: folded signs, the order of the parts, short generators and the figures.

use crate::support::{json, run};

fn listed(text: &str) -> Vec<&str> {
    text.lines()
        .filter_map(|line| line.strip_prefix("    (")?.split_once(") = "))
        .map(|(_, point)| point)
        .collect()
}

#[test]
fn only_the_equations_own_sign_changes_are_folded() {
    let solve = |arguments: &[&str]| run(&[&["solve"], arguments].concat()).ok();
    let progression = solve(&["--example", "progression"]);
    assert_eq!(listed(&progression)[0], "(1 : ±1 : ±1 : ±1)");
    assert!(progression.find("Rank: 1") < progression.find("±1"));
    assert_eq!(
        listed(&solve(&["y^2 = x^3 + x + 1", "--mod", "5"])).len(),
        4
    );
    // Both (0, 1) and (0, -1) are solutions here, but y → -y is no symmetry.
    assert!(!solve(&["y^2 + x y = x^3 + 1", "--mod", "7"]).contains('±'));
    assert_eq!(
        json(&["solve", "--example", "progression"])["solutions"]
            .as_array()
            .unwrap()
            .len(),
        10
    );
    assert!(solve(&["--example", "progression", "--format", "latex"]).contains(r"\pm"));
}

#[test]
fn the_generator_of_the_progression_is_a_trivial_solution() {
    let answer = json(&["solve", "--example", "progression"]);
    let coordinates = answer["generators"][0]["input"].as_array().unwrap();
    assert!(
        coordinates.iter().all(|own| own == "1" || own == "-1"),
        "{coordinates:?}"
    );
}

/// The title of each figure of a page, with the labels of its points.
fn figures(arguments: &[&str]) -> Vec<(String, Vec<String>)> {
    let page = run(&[arguments, &["--format", "html"]].concat()).ok();
    let inner = |tag: &str| {
        tag.split_once('>')
            .unwrap()
            .1
            .split('<')
            .next()
            .unwrap()
            .to_string()
    };
    let figure = |svg: &str| {
        let title = svg.split('"').next().unwrap().to_string();
        (
            title,
            svg.split("<text class=\"point\"")
                .skip(1)
                .map(inner)
                .collect(),
        )
    };
    page.split("aria-label=\"").skip(1).map(figure).collect()
}

#[test]
fn a_far_solution_is_in_the_figure_and_the_near_ones_in_a_close_up() {
    let arguments = ["solve", "y^2 = x(x+1)(2x+1)/6", "--integers"];
    let all = figures(&arguments);
    let labels = |title: &str| {
        all.iter()
            .find(|(own, _)| own.contains(title))
            .unwrap()
            .1
            .clone()
    };
    assert_eq!(
        json(&arguments)["solutions"][4],
        serde_json::json!(["24", "70"])
    );
    assert_eq!(labels("affine view"), ["5", "6"]);
    assert_eq!(labels("crowded"), ["1", "2", "3", "4"]);
}

#[test]
fn a_bend_is_not_taken_for_an_oval() {
    let has_oval = |equation: &str| {
        figures(&["derive", equation])
            .iter()
            .any(|(title, _)| title.contains("oval"))
    };
    assert!(has_oval("y^2 = x(x - 1)(x - 1000)"));
    let all = figures(&["solve", "a/(b+c) + b/(a+c) + c/(a+b) = 4"]);
    assert!(
        all.iter().all(|(title, _)| !title.contains("oval")),
        "{all:?}"
    );
}

#[test]
fn a_far_oval_of_a_quartic_is_in_the_figure() {
    let page = run(&[
        "derive",
        "y^2 = -x(x - 1)(x - 300)(x - 301)",
        "--point",
        "0,0",
        "--format",
        "html",
    ])
    .ok();
    let right_ends = page.split(" ≤ x ≤ ").skip(1).map(|rest| {
        rest.split(' ')
            .next()
            .unwrap()
            .parse::<f64>()
            .unwrap_or(0.0)
    });
    assert!(
        right_ends
            .into_iter()
            .any(|end| (301.0..600.0).contains(&end))
    );
}
