//! Complete lists of integer solutions, against published lists, Sage, gp's `thue` and brute force.

use std::collections::BTreeSet;

use nagell::BigInt;
use serde_json::{Value, json};

use crate::gp::gp;
use crate::support::questions::ask_all;
use crate::support::{fixture, json, method, run, snapshot, strings, verified};

type Solutions = BTreeSet<Vec<BigInt>>;

/// The rank of this curve needs the Riemann hypothesis, so its list comes from Runge's method.
pub const RUNGE: &str = "y^2 = x^4 + 3x^3 + 1000x + 2026";

/// Brute force tries each x up to this size.
const REACH: i128 = 3000;

fn integer_solutions(arguments: &[&str]) -> Value {
    verified(&[&["solve", "--integers"], arguments].concat())
}

fn listed(answer: &Value) -> Solutions {
    let point = |own: &Value| strings(own).iter().map(|c| c.parse().unwrap()).collect();
    answer["solutions"]
        .as_array()
        .unwrap()
        .iter()
        .map(point)
        .collect()
}

fn points<const N: usize>(list: impl IntoIterator<Item = [i128; N]>) -> Solutions {
    list.into_iter()
        .map(|point| point.map(BigInt::from).to_vec())
        .collect()
}

/// The integers whose square is n.
fn roots(n: i128) -> Vec<i128> {
    match n.checked_isqrt() {
        Some(root) if root * root == n => vec![root, -root],
        _ => Vec::new(),
    }
}

/// The solutions of y² = f(x) within the reach.
fn brute_force(f: impl Fn(i128) -> i128) -> Solutions {
    points((-REACH..=REACH).flat_map(|x| roots(f(x)).into_iter().map(move |y| [x, y])))
}

/// Asserts that an answer lists exactly these solutions within the reach, and says whether its list is proved complete.
#[track_caller]
fn agrees_within_reach(answer: &Value, expected: &Solutions) -> bool {
    let mut near = listed(answer);
    near.retain(|point| point[0].magnitude() <= BigInt::from(REACH).magnitude());
    assert_eq!(&near, expected, "{}", answer["input"]);
    answer["complete"] == true
}

#[test]
fn each_published_list_is_proved_complete() {
    assert_eq!(ask_all("integers", |_| true), 34);
}

/// Compares the curves of `fixtures/cremona.json` whose numbers are even, or odd, so that two threads share them.
fn compare_with_cremonas_tables(parity: usize) -> usize {
    let curves: Vec<Value> = serde_json::from_str(&fixture("cremona.json")).unwrap();
    for curve in curves.iter().skip(parity).step_by(2) {
        println!("{}", curve["label"]);
        let answer = json(&["solve", "--integers", &curve["a"].to_string()]);
        assert!(answer["complete"] == true && answer["saturated"] == true);
        assert_eq!(answer["rank"], json!([curve["rank"], curve["rank"]]));
        let regulator: f64 = answer["regulator"].as_str().unwrap().parse().unwrap();
        assert!((regulator / curve["regulator"].as_f64().unwrap() - 1.0).abs() < 1e-6);

        let [a1, a2, a3, a4, a6]: [i128; 5] = serde_json::from_value(curve["a"].clone()).unwrap();
        let above = |x: i128| {
            let linear = a1 * x + a3;
            let discriminant = linear * linear + 4 * (x * x * x + a2 * x * x + a4 * x + a6);
            roots(discriminant)
                .into_iter()
                .map(move |root| [x, (root - linear) / 2])
        };
        if curve["label"] != "185c1" {
            let of_sage: Vec<i128> = serde_json::from_value(curve["x"].clone()).unwrap();
            assert_eq!(listed(&answer), points(of_sage.into_iter().flat_map(above)));
        }
        agrees_within_reach(&answer, &points((-REACH..=REACH).flat_map(above)));
    }
    curves.iter().skip(parity).step_by(2).count()
}

#[test]
fn half_of_the_curves_of_positive_rank_below_conductor_250_agree_with_sage() {
    assert_eq!(compare_with_cremonas_tables(0), 98);
}

#[test]
fn so_do_the_other_half() {
    assert_eq!(compare_with_cremonas_tables(1), 97);
}

#[test]
fn thue_equations_agree_with_gp() {
    let (mut rng, mut complete) = (fastrand::Rng::with_seed(30), 0);
    for _ in 0..14 {
        let [b, c, d, x] = [(); 4].map(|()| rng.i64(-3..=3));
        let m = x * x * x + b * x * x + c * x + d;
        let script = format!(
            "f = Pol([1, {b}, {c}, {d}]); if ({m} && poldisc(f), print(thue(thueinit(f, 1), {m})))"
        );
        let Some(of_gp) = gp(&script).pop() else {
            continue;
        };
        let equation = format!("x^3 + ({b}) x^2 y + ({c}) x y^2 + ({d}) y^3 = {m}");
        let answer = integer_solutions(&[&equation, "--vars", "x,y"]);
        let of_gp: Vec<[i128; 2]> = serde_json::from_str(&of_gp).unwrap();
        assert_eq!(listed(&answer), points(of_gp), "{equation}");
        complete += usize::from(answer["complete"] == true);
    }
    assert!(complete >= 11, "{complete}");
}

#[test]
fn quartics_agree_with_brute_force() {
    let (mut rng, mut complete) = (fastrand::Rng::with_seed(31), 0);
    for leading in [1, 2, 3, 4, 5, -1].into_iter().cycle().take(12) {
        let ([b, c, d], e) = ([(); 3].map(|()| rng.i128(-4..=4)), rng.i128(1..=4).pow(2));
        let equation = format!("y^2 = ({leading}) x^4 + ({b}) x^3 + ({c}) x^2 + ({d}) x + {e}");
        let expected = brute_force(|x| (((leading * x + b) * x + c) * x + d) * x + e);
        let answer = integer_solutions(&[&equation, "--vars", "x,y"]);
        complete += usize::from(agrees_within_reach(&answer, &expected));
    }
    assert!(complete >= 11, "{complete}");
}

#[test]
fn pairs_of_pell_equations_agree_with_brute_force() {
    let (mut rng, mut complete) = (fastrand::Rng::with_seed(32), 0);
    for [a, b] in [
        [2, 3],
        [2, 5],
        [3, 5],
        [2, 7],
        [3, 8],
        [5, 6],
        [6, 7],
        [3, 10],
    ] {
        // The solution (1, y, z) is planted.
        let [m, n] = [a, b].map(|own| rng.i128(1..=4).pow(2) - own);
        let equations = format!("{a} x^2 + ({m}) = y^2, {b} x^2 + ({n}) = z^2");
        let above = |x: i128| {
            let with_y = move |y| roots(b * x * x + n).into_iter().map(move |z| [x, y, z]);
            roots(a * x * x + m).into_iter().flat_map(with_y)
        };
        let expected = points((-REACH..=REACH).flat_map(above));
        let answer = integer_solutions(&[&equations, "--vars", "x,y,z"]);
        complete += usize::from(agrees_within_reach(&answer, &expected));
    }
    assert_eq!(complete, 8);
}

#[test]
fn a_planted_solution_of_forty_digits_is_found_whatever_the_digits_asked_for() {
    let has = |answer: &Value, point: [&BigInt; 2]| {
        point.iter().any(|c| c.magnitude().to_string().len() >= 40)
            && listed(answer).contains(&point.map(Clone::clone)[..])
    };
    // The point (0, t) has infinite order on this curve, and its triple is integral.
    let t = BigInt::from(18_000);
    let (x, y) = (
        t.pow(6) * 4 + t.pow(2) * 4,
        t.pow(9) * 8 + t.pow(5) * 12 + &t * 3,
    );
    let answer = integer_solutions(&[&format!("y^2 = x^3 + 2x + {t}^2"), "--digits", "1"]);
    assert!(has(&answer, [&x, &y]) && method(&answer, "elliptic-logarithms").is_some());

    // Rescaling by the denominator of a large multiple makes that multiple integral.
    for (a, b, generator, n) in [
        (0, -2, "[3, 5]", 9),
        (-1, 1, "[1, 1]", 45),
        (-25, 0, "[-4, 6]", 7),
    ] {
        let script = format!(
            "P = ellmul(ellinit([{a}, {b}]), {generator}, {n}); d = sqrtint(denominator(P[1]));\n\
             print(d); print(P[1] * d^2); print(P[2] * d^3)"
        );
        let [d, x, y] = [0, 1, 2].map(|line| gp(&script)[line].parse::<BigInt>().unwrap());
        let equation = format!("y^2 = x^3 + ({a}) * {d}^4 x + ({b}) * {d}^6");
        let answer = integer_solutions(&[&equation, "--digits", "1"]);
        assert!(
            answer["complete"] == true && has(&answer, [&x, &y]),
            "{equation}"
        );
    }

    // Ljunggren's solution (13, 239), after a change of variables that keeps the integer points.
    let (x, y) = (BigInt::from(13), BigInt::from(10).pow(39) * 13 + 239);
    let answer = integer_solutions(&["(y - 10^39 x)^2 = 2x^4 - 1", "--digits", "1"]);
    assert!(answer["complete"] == true && has(&answer, [&x, &y]));
}

#[test]
fn conditions_choose_from_the_complete_list() {
    let all = brute_force(|x| x * x * x - 7 * x + 10);
    type Condition = fn(&BigInt, &BigInt) -> bool;
    let conditions: [(&str, Condition); 4] = [
        ("x > 9", |x, _| *x > 9.into()),
        ("x y < 0", |x, y| x * y < 0.into()),
        ("y^2 <= 100", |_, y| y * y <= 100.into()),
        ("x != 2", |x, _| *x != 2.into()),
    ];
    for (condition, holds) in conditions {
        let mut expected = all.clone();
        expected.retain(|point| holds(&point[0], &point[1]));
        let answer = integer_solutions(&["y^2 = x^3 - 7x + 10", "--given", condition]);
        assert!(agrees_within_reach(&answer, &expected), "{condition}");
    }
    let beyond = integer_solutions(&["y^2 = x^3 + 17", "--given", "x > 5234"]);
    assert!(beyond["verdict"] == "none" && beyond["complete"] == true);
}

#[test]
fn an_unproved_list_names_the_missing_part() {
    for (equation, words) in [
        ("y^2 = x^3 + 877x", "a generator is missing"),
        ("y^2 = x^3 + 10^30 x + 10^40 + 7", "the rank is undecided"),
    ] {
        let answer = integer_solutions(&[equation]);
        assert!(answer["verdict"] == "finite" && answer["complete"] == false);
        assert!(
            answer["notes"].to_string().contains(words),
            "{}",
            answer["notes"]
        );
    }
}

#[test]
fn a_list_that_needs_the_riemann_hypothesis_is_not_called_complete() {
    let question = ["y^2 = x^3 + 2x + 18000^2"];
    let answer = integer_solutions(&question);
    assert!(answer["complete"] == false && answer["hypotheses"] == json!(["GRH"]));
    let text = run(&["solve", "--integers", question[0]]).ok();
    assert!(
        text.contains("integer solutions, on the assumptions below."),
        "{text}"
    );
    assert!(
        answer["notes"]
            .to_string()
            .contains("The proof of the class group")
    );
}

#[test]
fn runges_method_needs_no_rank() {
    let answer = integer_solutions(&[RUNGE]);
    assert!(method(&answer, "runge").is_some() && answer["saturated"] == false);
    let expected = brute_force(|x| x.pow(4) + 3 * x.pow(3) + 1000 * x + 2026);
    assert!(agrees_within_reach(&answer, &expected) && !expected.is_empty());
}

/// This snapshot has a proof of each kind. The tests above back its lists.
#[test]
fn each_proof_is_told_in_words() {
    let equations = [
        "y^3 = 3x^2 + 2",
        "y^2 + (x^2 + 1)^2 = 820",
        "y^2 = 2x^4 - 1",
        RUNGE,
    ];
    let texts = equations.map(|equation| {
        let text = run(&["solve", "--integers", equation]).ok();
        // The label is there only if PARI's tables are installed.
        let lines = text.lines().filter(|line| !line.contains("Cremona"));
        lines.collect::<Vec<_>>().join("\n")
    });
    snapshot("integers", &texts.join("\n-----\n"));
}
