//! `solve` over ℚ and finite fields, against references and brute force. `make pari` runs these on the latest gp.

use serde_json::{Value, json};

use crate::support::questions::ask_all;
use crate::support::{refuted, run, snapshot, strings, verified};

#[test]
fn the_classical_equations_have_their_known_solutions() {
    assert_eq!(ask_all("numeric", |_| true), 32);
}

#[test]
fn each_edge_case_has_its_right_value() {
    assert_eq!(ask_all("edges", |_| true), 25);
}

#[test]
fn what_may_be_refused_but_can_be_answered_is() {
    let in_space = verified(&["solve", "x^3+y^3+z^3=w^3", "x w=0", "y w=0"]);
    assert!(in_space["complete"] == true && has(&in_space, &[0, 0, 1, 1]));
    assert!(has(&verified(&["solve", "y^2=x^3+1/x^0"]), &[0, 1]));
    // The curve is held twice over, and has a point (1, 0, 1) with no rational branch.
    assert!(has(
        &verified(&["solve", "(y^2-(x-1)^2*(x^3-2))^2=0", "z=x"]),
        &[1, 0, 1]
    ));
}

#[test]
fn a_weighted_solution_has_coprime_coordinates_of_weight_one() {
    assert_eq!(
        verified(&["solve", "4x^2=y^4+z^4"])["solutions"][0],
        json!(["1/2", "0", "1"])
    );
    assert!(has(
        &verified(&["solve", "4x^2=y^4+z^4", "--integers"]),
        &[2, 0, 2]
    ));
}

#[test]
fn a_verdict_at_positive_rank_gets_its_class_group_proved() {
    // The rank is 1, and the generator is not on the bounded component. The cubic field has a discriminant of 32 bits.
    let on_egg = verified(&["solve", "y^2=x^3-900x+141", "--given", "x < 0"]);
    assert_eq!(
        (&on_egg["verdict"], &on_egg["complete"]),
        (&json!("none"), &json!(true))
    );
    assert!(
        verified(&["solve", "y^2=x^3-900x+141"])["assumes"]
            .to_string()
            .contains("Riemann")
    );
}

#[test]
fn a_prime_is_proved_where_that_is_cheap_and_else_is_named() {
    let assumes = |prime: &str| {
        verified(&["solve", "y^2=x^3+x", "--mod", prime, "--count", "1"])["assumes"].to_string()
    };
    assert_eq!(assumes("2^255-19"), "[]");
    assert!(assumes("2^521-1").contains("probable prime"));
}

#[test]
fn a_descent_on_one_member_bounds_a_familys_rank() {
    assert_eq!(
        ask_all("sections", |name| name == "congruent-twist-kummer"),
        1
    );
}

/// The references back the text of this snapshot. The test shows that no version of gp changes the output.
#[test]
fn the_text_is_the_same_with_any_gp() {
    let asked: [&[&str]; 6] = [
        &["--example", "progression", "--set", "k=1,l=1,m=1"],
        &["a/(b+c)+b/(a+c)+c/(a+b)=4", "--positive", "--count", "1"],
        &["x^2+157=y^2, x^2-157=z^2", "--count", "1"],
        &["y^2+x*y=x^3-x^2-79x+289"],
        &["3x^3+4y^3+5z^3"],
        &["y^2=x^3+7", "--mod", "2^256-2^32-977", "--count", "1"],
    ];
    // Cremona's tables may be installed or not.
    let without_label = |text: String| {
        text.lines()
            .filter(|line| !line.contains("Cremona"))
            .map(|line| format!("{line}\n"))
            .collect::<String>()
    };
    snapshot(
        "solve",
        &asked
            .map(|own| without_label(run(&[&["solve"], own].concat()).ok()))
            .join("\n-----\n"),
    );
}

type Monomials = &'static [[u32; 2]];
/// A cubic, a quartic, a biquadratic, and a quintic with a singular point at the origin.
const SHAPES: [Monomials; 4] = [
    &[[3, 0], [0, 3], [2, 1], [1, 1], [0, 1], [1, 0], [0, 0]],
    &[[0, 2], [4, 0], [3, 0], [2, 0], [1, 0], [0, 0]],
    &[[2, 2], [2, 0], [0, 2], [1, 1], [1, 0], [0, 0]],
    &[[0, 2], [5, 0], [4, 0], [3, 0], [2, 0]],
];

fn at(shape: Monomials, coefficients: &[i64], [x, y]: [i64; 2]) -> i64 {
    shape
        .iter()
        .zip(coefficients)
        .map(|([i, j], c)| c * x.pow(*i) * y.pow(*j))
        .sum()
}

fn has(answer: &Value, point: &[i64]) -> bool {
    answer["solutions"]
        .as_array()
        .unwrap()
        .contains(&point.iter().map(i64::to_string).collect())
}

#[test]
fn plane_curves_with_a_planted_point_agree_with_brute_force() {
    let (mut rng, mut ran) = (fastrand::Rng::with_seed(20), 0);
    for (round, shape) in SHAPES.into_iter().cycle().take(24).enumerate() {
        let mut coefficients: Vec<i64> = shape
            .iter()
            .map(|_| [-3, -2, -1, 1, 2, 3][rng.usize(..6)])
            .collect();
        let planted = [1, rng.i64(1..4)];
        coefficients[shape.len() - 1] -= at(shape, &coefficients, planted);
        let terms: Vec<String> = shape
            .iter()
            .zip(&coefficients)
            .map(|([i, j], c)| format!("({c})*x^{i}*y^{j}"))
            .collect();
        // Every other curve divides by something, which takes some points away.
        let pole = (round % 8 >= 4).then_some(0);
        let equation = format!(
            "({})/{}",
            terms.join("+"),
            if pole.is_some() { "x" } else { "1" }
        );
        if run(&["derive", &equation]).code == 3 {
            continue;
        }
        println!("{equation}");
        let square = (-40..=40).flat_map(|x| (-40..=40).map(move |y| [x, y]));
        let brute: Vec<[i64; 2]> = square
            .filter(|&point| at(shape, &coefficients, point) == 0 && Some(point[0]) != pole)
            .collect();
        let integers = verified(&["solve", &equation, "--integers", "--digits", "8"]);
        assert!(brute.iter().all(|point| has(&integers, point)), "{brute:?}");
        assert!(
            pole.is_none()
                || integers["solutions"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .all(|point| point[0] != "0")
        );
        let positive = verified(&["solve", &equation, "--positive", "--count", "40"]);
        assert!(positive["verdict"] != "none" && has(&positive, &planted));
        let rational = verified(&["solve", &equation]);
        assert!(
            rational["verdict"] != "none"
                && (rational["complete"] == false
                    || brute.iter().all(|point| has(&rational, point)))
        );
        let residues = (0..11).flat_map(|x| (0..11).map(move |y| [x, y]));
        let count = residues
            .filter(|&point| at(shape, &coefficients, point) % 11 == 0 && Some(point[0]) != pole)
            .count();
        if run(&["derive", &equation, "--mod", "11"]).code == 0 {
            assert_eq!(
                verified(&["solve", &equation, "--mod", "11"])["solution_count"],
                count.to_string()
            );
        }
        ran += 1;
    }
    assert!(ran >= 18, "{ran}");
}

#[test]
fn a_pair_with_a_large_planted_point_is_never_without_solutions() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..6 {
        let [x, y, z] = [(); 3].map(|()| rng.i64(5..60));
        let equations = format!(
            "x^2 + 2y^2 = {}, 3x^2 - z^2 = {}",
            x * x + 2 * y * y,
            3 * x * x - z * z
        );
        assert!(
            has(
                &verified(&["solve", &equations, "--integers", "--positive"]),
                &[x, y, z]
            ),
            "{equations}"
        );
    }
}

#[test]
fn a_pastes_own_conditions_are_used() {
    let answer = verified(&[
        "solve",
        r"y^2 = x^3 + 17, \quad x, y \in \mathbb{Z}, \quad x, y > 0",
    ]);
    assert_eq!(answer["solutions"].as_array().unwrap().len(), 6);
    assert!(
        strings(&answer["notes"])
            .iter()
            .any(|note| note.contains("turns on --integers"))
    );
}

#[test]
fn verify_refutes_each_false_key() {
    let answer = verified(&["solve", "y^2 = x^3 + 17", "--integers"]);
    refuted(&answer, "/solutions/0/0", json!("7"));
    refuted(&answer, "/generators/1", answer["generators"][0].clone());
    refuted(
        &answer,
        "/generators/0/input",
        answer["generators"][1]["input"].clone(),
    );
    refuted(&answer, "/torsion", json!([2]));
    refuted(&answer, "/regulator", json!("0.35"));
    refuted(&answer, "/conductor", json!("10405"));
    refuted(&answer, "/rank", json!([3, 3]));
}

#[test]
fn a_large_extension_field_is_counted() {
    // y² + y = x³ has 2ⁿ + 1 points over the field of 2ⁿ elements, for odd n.
    let answer = verified(&[
        "solve",
        "y^2 + y = x^3",
        "--mod",
        "2",
        "--where",
        "g^13 + g^4 + g^3 + g + 1",
    ]);
    assert_eq!(
        (&answer["order"], &answer["solution_count"]),
        (&json!("8193"), &json!("8192"))
    );
}
