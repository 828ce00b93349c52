//! The paper's five runs, against `fixtures/paper/printed.json`.

use serde_json::Value;

use crate::support::modular::{PRIME, ratio, value};
use crate::support::{fixture, json, run, snapshot, strings};

const RUNS: [&str; 5] = [
    "example",
    "concordant",
    "concordant-3-2",
    "progression",
    "progression-2-3-5",
];

fn printed(name: &str) -> Value {
    serde_json::from_str::<Value>(&fixture("paper/printed.json")).unwrap()[name].take()
}

fn steps(name: &str, until: &str) -> Value {
    json(&[
        "derive",
        &format!("fixtures/problems/paper-{name}.toml"),
        "--steps",
        "--until",
        until,
    ])
}

/// The slips in the paper's tables: each is a sign.
fn is_slip(name: &str, step: &str, monomial: &str) -> bool {
    matches!(
        (name, step, monomial),
        ("progression", "6", "201") | ("concordant", "2" | "5", _)
    )
}

#[test]
fn every_printed_cubic_and_point_is_computed() {
    for name in RUNS {
        let (printed, result) = (printed(name), steps(name, "8"));
        let step = |number: &str| {
            result["steps"]
                .as_array()
                .unwrap()
                .iter()
                .find(|s| s["step"] == number.parse::<u8>().unwrap())
                .unwrap()
        };
        for (number, cubic) in printed["cubics"].as_object().unwrap() {
            let computed = step(number)["coefficients"].as_object().unwrap();
            assert_eq!(
                computed.len(),
                cubic.as_object().unwrap().len(),
                "{name}, step {number}"
            );
            for (monomial, text) in computed {
                let sign = if is_slip(name, number, monomial) {
                    PRIME - 1
                } else {
                    1
                };
                let found = ratio(
                    &[text.as_str().unwrap()],
                    &[cubic[monomial].as_str().unwrap()],
                );
                assert_eq!(found, Some(sign), "{name}, step {number}, {monomial}");
            }
        }
        for (key, number) in [("p0", "0"), ("p2", "2")]
            .into_iter()
            .filter(|(key, _)| printed[key].is_array())
        {
            assert_eq!(
                ratio(&strings(&step(number)["point"]), &strings(&printed[key])),
                Some(1),
                "{name}, {key}"
            );
        }
    }
}

#[test]
fn both_composite_maps_are_computed() {
    for name in ["concordant", "progression"] {
        let map = &printed(name)["map"];
        let result = steps(name, &map["onto_step"].to_string());
        for (axis, computed) in ["X", "Y", "Z"]
            .into_iter()
            .zip(strings(&result["steps_map"]))
        {
            let term = |(indices, c): (&String, &Value)| {
                indices
                    .chars()
                    .fold(format!("({})", c.as_str().unwrap()), |t, i| {
                        format!("{t}*X{i}")
                    })
            };
            let terms: Vec<String> = map[axis].as_object().unwrap().iter().map(term).collect();
            assert_eq!(value(computed), value(&terms.join("+")), "{name}, {axis}");
        }
    }
}

#[test]
fn the_trivial_points_go_to_the_printed_images_and_back() {
    // Section 4 stops at step 7, whose x is the answer's plus M.
    for (name, shift) in [("concordant", "M"), ("progression", "0")] {
        let (printed, mut signs) = (printed(name), vec!["", "-"]);
        for pair in printed["images"].as_array().unwrap() {
            let (point, image) = (strings(&pair[0]), strings(&pair[1]));
            let there = json(&["map", "--example", name, "--forward", &point.join(",")]);
            let computed = strings(&there["points"][0]["curve"]);
            let x = format!("{}-{shift}*{}", image[0], image[2]);
            signs.retain(|sign| {
                ratio(&computed, &[&x, &format!("{sign}({})", image[1]), image[2]]).is_some()
            });
            let back = json(&["map", "--example", name, "--back", &computed.join(":")]);
            assert!(ratio(&strings(&back["points"][0]["input"]), &point).is_some());
        }
        assert!(
            !signs.is_empty(),
            "{name}: no one sign of y fits all the points"
        );
    }
}

#[test]
fn the_tables_of_sections_4_and_5() {
    for name in &RUNS[1..] {
        let mut table = String::new();
        for step in steps(name, "8")["steps"].as_array().unwrap() {
            for (monomial, text) in step["coefficients"].as_object().unwrap() {
                table += &format!(
                    "step {}  Gamma{monomial} = {}\n",
                    step["step"],
                    text.as_str().unwrap()
                );
            }
        }
        snapshot(&format!("table-{name}"), &table);
    }
}

#[test]
fn the_audit_finds_the_known_slips_and_no_others() {
    let paper = json(&["paper"]);
    let files = paper["audit"].as_array().unwrap().iter().enumerate();
    let claims = files.flat_map(|(run, file)| {
        file["claims"]
            .as_array()
            .unwrap()
            .iter()
            .map(move |claim| (run, claim))
    });
    let slips = claims
        .filter(|(_, claim)| claim["verdict"] != "equal")
        .map(|(run, claim)| (run, claim["name"].as_str().unwrap()));
    assert_eq!(
        slips.collect::<Vec<_>>(),
        [
            (0, "formula (31)"),
            (2, "step 2, coefficients"),
            (2, "step 5, coefficients"),
            (2, "step 7, factored equation"),
            (2, "the printed composite at the base point"),
            (4, "step 6, coefficients"),
            (4, "the printed composite at the base point"),
        ]
    );
    assert_eq!(
        paper["runs"]
            .as_array()
            .unwrap()
            .iter()
            .map(|run| run["points"].as_array().unwrap().len())
            .sum::<usize>(),
        4 + 8
    );
}

#[test]
fn the_paper_in_each_format() {
    for format in ["text", "json", "latex"] {
        snapshot(
            &format!("paper-{format}"),
            &run(&["paper", "--format", format]).ok(),
        );
    }
}
