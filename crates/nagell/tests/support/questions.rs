//! The questions in `fixtures/questions`, each with what its answer must say.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::modular::{ratio, value};
use super::{feed, fixture, run, strings, verified};

/// Asks each question of a file whose name `is_chosen`, and returns how many were asked.
pub fn ask_all(file: &str, is_chosen: impl Fn(&str) -> bool) -> usize {
    let cases: serde_json::Map<String, Value> =
        serde_json::from_str(&fixture(&format!("questions/{file}.json"))).unwrap();
    cases
        .iter()
        .filter(|(name, _)| is_chosen(name))
        .map(|(name, case)| ask(name, case))
        .count()
}

fn ask(name: &str, case: &Value) {
    println!("{name}");
    let arguments = strings(&case["args"]);
    if let Some(word) = case["refusal"].as_str() {
        return run(&arguments).fails(3, word);
    }
    if case["must_refuse"] == true || (case["may_refuse"] == true && run(&arguments).code > 1) {
        let refusal = run(&arguments);
        return assert!([2, 3].contains(&refusal.code), "{}", refusal.err);
    }
    let answer = verified(&arguments);
    assert!(case["isogeny"].is_null() || answer["isogeny"]["degree"] == case["isogeny"]);
    for key in [
        "verdict",
        "torsion",
        "conductor",
        "order",
        "solution_count",
        "euler",
        "relation",
        "degree",
        "kind",
        "complete",
        "saturated",
        "hypotheses",
    ] {
        assert!(
            case[key].is_null() || answer[key] == case[key] || is_among(&answer[key], &case[key]),
            "{key} is {}",
            answer[key]
        );
    }
    assert!(
        case["rank"].is_null() || answer["rank"] == json!([case["rank"], case["rank"]]),
        "{}",
        answer["rank"]
    );
    match arguments[0] {
        "solve" => solutions(case, &answer),
        "group" => group(case, &answer),
        "fibres" => fibres(case, &answer),
        "parametrise" => parametrisation(case, &answer),
        _ => maps(case, &answer),
    }
}

/// Whether a word is among some alternatives, such as "none or unknown".
fn is_among(word: &Value, alternatives: &Value) -> bool {
    alternatives
        .as_str()
        .is_some_and(|all| all.split(" or ").any(|own| word == own))
}

fn parametrisation(case: &Value, answer: &Value) {
    let set = |list: &Value| {
        list.as_array()
            .map(|all| all.iter().map(Value::to_string).collect::<BTreeSet<_>>())
    };
    for key in ["obstructions", "missed"] {
        assert!(
            case[key].is_null() || set(&answer[key]) == set(&case[key]),
            "{key} is {}",
            answer[key]
        );
    }
    if let Some(most) = case["most"].as_u64() {
        assert_parametrises(answer);
        assert!(strings(&answer["parametrisation"]).concat().len() as u64 <= most);
    }
}

/// Asserts that a parametrisation over ℚ(parameters) satisfies its equations, and that its inverse undoes it.
pub fn assert_parametrises(answer: &Value) {
    let (variables, formulas) = (
        strings(&answer["input"]["variables"]),
        strings(&answer["parametrisation"]),
    );
    let along = |formula: &str| {
        let piece = |piece: &str| {
            let name = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
            match variables.iter().position(|own| *own == name) {
                Some(place) => format!("({}){}", formulas[place], &piece[name.len()..]),
                None => piece.to_string(),
            }
        };
        value(
            &formula
                .split_inclusive(|c: char| !c.is_alphanumeric())
                .map(piece)
                .collect::<String>(),
        )
    };
    assert!(
        strings(&answer["input"]["equations"])
            .into_iter()
            .all(|equation| along(equation) == 0)
    );
    assert_eq!(
        along(answer["inverse"].as_str().unwrap()),
        value(answer["parameter"].as_str().unwrap())
    );
}

fn sorted(list: &Value) -> Vec<&str> {
    let mut all = strings(list);
    all.sort_unstable();
    all
}

fn solutions(case: &Value, answer: &Value) {
    let (found, none) = (answer["solutions"].as_array().unwrap(), Vec::new());
    let wanted = case["all"]
        .as_array()
        .or(case["includes"].as_array())
        .unwrap_or(&none);
    assert!(wanted.iter().all(|solution| found.contains(solution)));
    assert!(case["all"].is_null() || (answer["complete"] == true && found.len() == wanted.len()));
    let excluded = case["excludes"].as_array().unwrap_or(&none);
    assert!(!excluded.iter().any(|point| found.contains(point)));
    assert!(case["verdict"] != "infinite" || !found.is_empty() || case["unlisted"] == true);
    assert!(case["first"].is_null() || sorted(&found[0]) == sorted(&case["first"]));
    assert!(answer["rank"][0].as_u64() >= case["found"].as_u64().max(case["at_least"].as_u64()));
    match &case["regulator"] {
        Value::Number(real) => assert!(
            (answer["regulator"]
                .as_str()
                .unwrap()
                .parse::<f64>()
                .unwrap()
                / real.as_f64().unwrap()
                - 1.0)
                .abs()
                < 1e-5
        ),
        exact => assert!(exact.is_null() || answer["regulator"] == *exact),
    }
}

fn group(case: &Value, answer: &Value) {
    let named = |name: &str| {
        answer["points"]
            .as_array()
            .unwrap()
            .iter()
            .find(|point| point["name"] == name)
            .unwrap()
    };
    let each = |key: &str| case[key].as_object().into_iter().flatten();
    for (name, expected) in each("points") {
        if let Some(modulus) = answer["field"]["modulus"].as_str() {
            let residues = |list: &Value| -> Vec<i64> {
                strings(list)
                    .iter()
                    .map(|c| {
                        c.parse::<i64>()
                            .unwrap()
                            .rem_euclid(modulus.parse().unwrap())
                    })
                    .collect()
            };
            assert_eq!(residues(&named(name)["input"]), residues(expected));
            continue;
        }
        let factor = ratio(&strings(&named(name)["input"]), &strings(expected));
        assert!(
            factor == Some(1) || (factor.is_some() && case["projective"] == true),
            "{name}"
        );
    }
    for (name, order) in each("orders") {
        assert_eq!(named(name)["order"], *order);
    }
    for (name, expected) in each("heights") {
        let [own, expected] =
            [&named(name)["height"], expected].map(|height| height.as_str().unwrap());
        match [own, expected].map(str::parse::<f64>) {
            [Ok(own), Ok(expected)] => assert!((own - expected).abs() < 1e-9),
            _ => assert_eq!(own, expected),
        }
    }
    for key in ["independent", "relations"] {
        assert!(case[key].is_null() || answer[key] == case[key], "{key}");
    }
}

fn fibres(case: &Value, answer: &Value) {
    if !case["picard_fuchs"].is_null() {
        assert!(
            ratio(
                &strings(&answer["picard_fuchs"]),
                &strings(&case["picard_fuchs"])
            )
            .is_some()
        );
    }
    let own = answer["fibres"].as_array().unwrap();
    for (place, is_split) in case["split"].as_object().into_iter().flatten() {
        assert!(
            own.iter()
                .any(|fibre| fibre["place"] == *place && fibre["split"] == *is_split),
            "{place}"
        );
    }
    // A place may be spelt otherwise, so `verify` compares the reference with the model.
    if let Some(expected) = case["fibres"].as_array() {
        let mut restated = answer.clone();
        restated["fibres"] = expected
            .iter()
            .map(|pair| json!({ "place": pair[0], "type": pair[1] }))
            .collect();
        feed(&["verify", "-"], restated.to_string()).ok();
    }
}

fn maps(case: &Value, answer: &Value) {
    assert_eq!(answer["target"]["name"], case["target"]);
    let coefficients = &answer["target"]["coefficients"];
    for (name, expected) in case["coefficients"].as_object().into_iter().flatten() {
        assert_eq!(
            value(coefficients[name].as_str().unwrap()),
            value(expected.as_str().unwrap())
        );
    }
    if let Some(most) = case["most"].as_u64() {
        assert!(
            coefficients
                .as_object()
                .unwrap()
                .values()
                .map(|own| own.as_str().unwrap().len() as u64)
                .sum::<u64>()
                <= most
        );
    }
    assert!(
        case["same_j_when"].is_null()
            || sorted(&answer["same_j_when"]) == sorted(&case["same_j_when"])
    );
}
