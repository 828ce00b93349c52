//! Ranks that a descent leaves open, generators of the whole group, and groups over number fields.

use serde_json::{Value, json};

use crate::gp::gp;
use crate::support::questions::ask_all;
use crate::support::{json, method, verified};

fn regulator(answer: &Value) -> f64 {
    answer["regulator"].as_str().unwrap().parse().unwrap()
}

/// The option that hands in a combination, which gp computes on the curve `E`.
fn known(a: &str, combination: &str) -> String {
    let script = format!("E = ellinit({a}); P = {combination}; print(P[1], \",\", P[2])");
    format!("--known={}", gp(&script).remove(0))
}

#[test]
fn each_reference_question_is_answered() {
    assert_eq!(ask_all("ranks", |_| true), 11);
}

#[test]
fn a_generator_that_is_handed_in_as_a_multiple_is_divided() {
    // No search finds these generators, whose heights are about 96 and 78, so they can come only from the division. They are
    // those of Bremner and Cassels (1984), and of Stoll (2002).
    let bremner_cassels =
        "x = (612776083187947368101 / 78841535860683900210)^2; [x, ellordinate(E, x)[1]]";
    let stoll =
        "x = 2263582143321421502100209233517777 / 11981673410095561^2; [x, ellordinate(E, x)[1]]";
    for (a, generator, multiples) in [
        ("[0,0,0,877,0]", bremner_cassels, [2, 7, 11]),
        ("[0,0,0,0,7823]", stoll, [1, 6, 13]),
    ] {
        let height: f64 = gp(&format!(
            "E = ellinit({a}); G = (() -> {generator})(); print(ellheight(E, G))"
        ))[0]
            .parse()
            .unwrap();
        for n in multiples {
            let multiple = known(a, &format!("ellmul(E, (() -> {generator})(), {n})"));
            let answer = verified(&["solve", a, &multiple, "--integers"]);
            assert!(
                answer["saturated"] == true && (regulator(&answer) / height - 1.0).abs() < 1e-8,
                "{a}, {n}"
            );
        }
    }
}

#[test]
fn a_multiple_by_101_does_not_hide_an_integer_solution() {
    // These are 37a1 and 389a1.
    let cases = [
        ("[0,0,1,-1,0]", vec!["ellmul(E, [0, 0], 101)"]),
        (
            "[0,1,1,-2,0]",
            vec![
                "ellmul(E, [0, 0], 101)",
                "elladd(E, ellmul(E, [1, 0], 13), [0, 0])",
            ],
        ),
    ];
    for (a, combinations) in cases {
        let options: Vec<String> = combinations.iter().map(|own| known(a, own)).collect();
        let options: Vec<&str> = options.iter().map(String::as_str).collect();
        let (plain, answer) = (
            json(&["solve", a, "--integers"]),
            verified(&[&["solve", a, "--integers"], &options[..]].concat()),
        );
        assert!(answer["saturated"] == true && answer["complete"] == true);
        assert_eq!(
            (&answer["regulator"], &answer["solutions"]),
            (&plain["regulator"], &plain["solutions"])
        );
    }
}

#[test]
fn a_huge_j_invariant_with_a_small_discriminant_does_not_stop_the_saturation() {
    // These are 704k3 and 813b3, with the regulators of Cremona's generators.
    for (a, expected) in [
        ("[0,-1,0,-31281,2139919]", 0.915_095_465_8),
        ("[0,1,1,-115243,-15096572]", 8.704_324_481),
    ] {
        let answer = verified(&["solve", a, "--integers"]);
        assert!(answer["saturated"] == true && answer["complete"] == true);
        assert!((regulator(&answer) - expected).abs() < 1e-8);
    }
}

#[test]
fn an_isogenous_curve_closes_a_rank_that_the_descent_leaves_open() {
    // This is 210e8, whose Tate–Shafarevich group has the order 16.
    let answer = verified(&["solve", "[1,0,0,-119300,-16229850]"]);
    let bound = |by: &str| &answer["evidence"][method(&answer, by).unwrap()]["bound"];
    assert_eq!(
        (bound("two-descent"), bound("isogenous-descent")),
        (&json!(2), &json!(0))
    );
}

#[test]
fn the_l_series_gives_infinitely_many_solutions_without_one_in_reach() {
    let answer = verified(&["solve", "y^2 = x^3 + 7823"]);
    assert!(answer["verdict"] == "infinite" && method(&answer, "analytic-rank").is_some());
    assert_eq!(
        (&answer["rank"], &answer["generators"]),
        (&json!([1, 1]), &json!([]))
    );
    assert!(answer["saturated"] == false && answer["hypotheses"] == json!([]));
}

#[test]
fn groups_over_quadratic_fields_agree_with_gp() {
    let (mut rng, mut with_torsion) = (fastrand::Rng::with_seed(33), 0);
    for d in [-1, 2, -3, 5, -7, 3, -2, 13] {
        let (a, b) = (rng.i64(-3..=3), rng.i64(1..=5));
        // The factor (1 + r)² of x hides that the curve comes from ℚ.
        let equation = format!("y^2 = x^3 + ({a}) (1 + r)^2 x^2 - {b} (1 + r)^4 x");
        let answer = verified(&[
            "solve",
            &equation,
            "--where",
            &format!("r^2 = {d}"),
            "--count",
            "3",
        ]);
        let of_gp = gp(&format!(
            "rank(d) = ellrank(ellinit([0, {a} * d, 0, -{b} * d^2, 0]))[2]; \n print(rank(1) + rank({d}));\n\
             print(elltors(ellinit([0, {a}, 0, -{b}, 0], nfinit(y^2 - ({d}))))[2])"
        ));
        let [rank, torsion] =
            [0, 1].map(|line| serde_json::from_str::<Value>(&of_gp[line]).unwrap());
        assert_eq!(
            (&answer["rank"], &answer["torsion"]),
            (&json!([rank, rank]), &torsion),
            "{equation}, {d}"
        );
        assert_eq!(answer["complete"], rank == 0);
        with_torsion += usize::from(torsion != json!([2]));
    }
    assert!(with_torsion > 0);
}
