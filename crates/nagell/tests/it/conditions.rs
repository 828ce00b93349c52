//! A clause that changes the question is honoured or refused. None of these answers needs gp.

use serde_json::{Value, json};

use crate::support::{feed, json, refuted, run, strings, verified, without_gp};

/// The integer solutions of y² = x³ + 17 have these abscissas (Nagell, 1930).
const ABSCISSAS: [i64; 8] = [-2, -1, 2, 4, 8, 43, 52, 5234];
const MORDELL: &str = "y^2 = x^3 + 17";

fn abscissas(answer: &Value) -> Vec<i64> {
    let abscissa = |point: &Value| point[0].as_str().unwrap().parse().unwrap();
    answer["solutions"]
        .as_array()
        .unwrap()
        .iter()
        .map(abscissa)
        .collect()
}

#[test]
fn each_spelling_means_the_same_in_a_paste_and_in_the_option() {
    let spellings: [(&str, &[i64]); 14] = [
        (r"x \geq 43", &[43, 52, 5234]),
        ("x ⩾ 43", &[43, 52, 5234]),
        (r"-1 < x \le 4", &[2, 4]),
        (r"x \in [2, 8)", &[2, 4]),
        ("|x| <= 2", &[-2, -1, 2]),
        (r"x \neq \pm 2, 4, 8, 43", &[-1, 52, 5234]),
        (r"x \notin \{-2, -1, 2, 4, 8\}", &[43, 52, 5234]),
        (r"x \not= 2, x <> 4, x ~= 8, x < 50", &[-2, -1, 43]),
        ("(x, y) != (2, 5), x < 4", &[-2, -1]),
        ("x negative", &[-2, -1]),
        ("x and y are positive, x < 5", &[2, 4]),
        ("1/x > 1/5", &[2, 4]),
        (r"x < \sqrt{17}, x > 0", &[2, 4]),
        ("y > 10x", &[-2, -1, 5234]),
    ];
    for (condition, expected) in spellings {
        let common = ["--integers", "--given", "y > 0"];
        let pasted =
            verified(&[&["solve", &format!("{MORDELL}, {condition}")], &common[..]].concat());
        let given = verified(&[&["solve", MORDELL, "--given", condition], &common[..]].concat());
        assert_eq!(abscissas(&pasted), expected, "{condition}");
        assert_eq!(pasted, given, "{condition}");
    }
}

#[test]
fn each_way_to_say_integers_turns_them_on() {
    for paste in [
        "y^2 = x^3 + 17, x, y in Z",
        "y^2 = x^3 + 17 over Z",
        "y^2 = x^3 + 17 for integers x, y",
        r"E(\mathbb{Z}): y^2 = x^3 + 17",
        "{(x, y) ∈ ℤ² : y^2 = x^3 + 17}",
        "EllipticCurve([0, 17]).integral_points()",
    ] {
        let answer = verified(&["solve", paste, "--given", "y > 0"]);
        assert_eq!(abscissas(&answer), ABSCISSAS, "{paste}");
    }
}

#[test]
fn what_cannot_be_honoured_is_refused_by_solve_and_is_a_note_of_derive() {
    for (clause, code, cause) in [
        ("x, y ∉ ℤ", 3, "cannot be honoured"),
        (r"x \not\in \mathbb{Z}", 3, "cannot be honoured"),
        ("x ∈ ℤ", 3, "only some of the variables"),
        ("x odd", 3, "cannot be honoured"),
        ("x, y ∈ ℝ", 3, "cannot be honoured"),
        ("0 < x, y < 1", 3, "cannot be honoured"),
        ("x ≠ y ≠ 0", 3, "cannot be honoured"),
        ("where y is not a cube", 3, "cannot be honoured"),
        ("x < 0 or y < 0", 2, "`or` is a word"),
        ("x < n", 2, "`n` does not occur"),
        ("(mod p)", 3, "--mod"),
        ("over C", 3, "`fibres`"),
        (r"over \overline{\mathbb{Q}}", 3, "algebraically closed"),
        ("over R", 3, "real or the p-adic"),
        ("over Q_5", 3, "real or the p-adic"),
        ("over K", 3, "only named"),
        ("x > 0 mod 7", 3, "an inequality needs"),
    ] {
        let paste = format!("{MORDELL}, {clause}");
        run(&["solve", &paste]).fails(code, cause);
        assert!(json(&["derive", &paste])["notes"].is_array(), "{clause}");
    }
    for (arguments, code, cause) in [
        (
            &["solve", MORDELL, "--given", "x = 2"][..],
            2,
            "no condition",
        ),
        (
            &["solve", MORDELL, "--given", "z > 2"],
            2,
            "`z` does not occur",
        ),
        (&["solve", MORDELL, "--given", "x >"], 2, "is empty"),
        (
            &["solve", "x^3 + y^3 = 9z^3", "--given", "x > 1"],
            3,
            "not homogeneous",
        ),
        (
            &["solve", "(x^3 + y^3 + z^3)/(x - 1) = 0"],
            3,
            "the denominator x-1",
        ),
        (&["solve", "y^2 = x^3 + t, x > 0"], 3, "--set"),
        (&["solve", "y = sqrt(x^3 + t^2)"], 3, "write ±"),
        (
            &["solve", "y^2 = x^3 + 1 mod 7, y^2 != x^3 + 1"],
            3,
            "whole curve",
        ),
        (
            &["solve", "EllipticCurve(CC, [0, 17])"],
            3,
            "algebraically closed",
        ),
        (
            &["solve", "y^2 = x^3 + n (mod p)", "--each", "n=1..3"],
            3,
            "--mod",
        ),
        (&["fibres", "y^2 = x^3 + t (mod p)"], 3, "--mod"),
        (
            &["compare", "y^2 = x^3 + 7 (mod p)", "y^2 = x^3 + 1"],
            3,
            "--mod",
        ),
        (
            &["compare", "y^2 = x^3 + 7 over C", "y^2 = x^3 + 1"],
            3,
            "algebraically closed",
        ),
    ] {
        run(arguments).fails(code, cause);
    }
    // An isomorphism over ℚ is one over ℂ.
    assert_eq!(
        json(&["compare", "y^2 = x^3 + 1 over C", "y^2 = x^3 + 64"])["relation"],
        "isomorphic"
    );
}

#[test]
fn conditions_that_hold_on_no_arc_give_a_complete_list_at_any_rank() {
    let answer = verified(&["solve", MORDELL, "--given", "(x - 5234)^2 <= 0"]);
    assert_eq!(
        (&answer["complete"], abscissas(&answer)),
        (&json!(true), vec![5234, 5234])
    );
    for condition in ["x < -3", "y^2 != x^3 + 17"] {
        assert_eq!(
            verified(&["solve", MORDELL, "--given", condition])["verdict"],
            "none"
        );
    }
}

#[test]
fn one_solution_inside_an_arc_decides_where_the_arcs_are_too_much_work() {
    // (-2, -3) meets the condition strictly.
    let answer = json(&[
        "solve",
        MORDELL,
        "--given",
        "x^250 > y^171 + 7",
        "--count",
        "1",
    ]);
    assert_eq!(
        (&answer["verdict"], &answer["solutions"][0]),
        (&json!("infinite"), &json!(["-2", "-3"]))
    );
    assert!(
        answer["reasons"]
            .to_string()
            .contains("One solution lies inside an arc")
    );
}

#[test]
fn a_root_has_its_sign_unless_both_are_asked_for() {
    let count = |equation: &str| abscissas(&verified(&["solve", equation, "--integers"])).len();
    assert_eq!(count("y = sqrt(x^3 + 17)"), 8);
    assert_eq!(count("y = ±sqrt(x^3 + 17)"), 16);
    assert_eq!(count("x = cbrt(y^2 - 17)"), 16);
    let answer = verified(&["solve", "y = -sqrt(x^3 + 17)", "--given", "x != 2"]);
    assert_eq!(answer["solutions"][0], json!(["-2", "-3"]));
    refuted(&answer, "/solutions/0", json!(["-2", "3"]));
    refuted(&answer, "/solutions/0", json!(["2", "-5"]));
}

#[test]
fn a_homogeneous_solution_is_written_with_the_signs_that_meet_the_conditions() {
    let answer = verified(&["solve", "x^3 + y^3 = 9z^3, x < 0 < z"]);
    assert_eq!(answer["solutions"][0], json!(["-17", "20", "7"]));
    refuted(&answer, "/solutions/0", json!(["17", "-20", "-7"]));
}

#[test]
fn a_condition_removes_sections_of_a_family() {
    // The sections of y² = x³ + t² are (0, ±t).
    let answer = verified(&["solve", "y^2 = x^3 + t^2, y != t, t > 0"]);
    assert_eq!(answer["solutions"], json!([["0", "-t"]]));
    assert_eq!(
        strings(&answer["notes"]),
        ["The side condition \"t > 0\" is not used."]
    );
}

#[test]
fn every_format_shows_the_conditions() {
    for (format, spelt) in [
        ("text", "with y != 3."),
        ("latex", r"y \neq 3"),
        ("html", "≠"),
        ("json", "\"y!=3\""),
    ] {
        let out = run(&["solve", MORDELL, "--given", "y ≠ 3", "--format", format]).ok();
        assert!(out.contains(spelt), "{format}");
    }
}

#[test]
fn a_row_has_its_reason_and_all_that_qualifies_its_verdict() {
    let paste = "y^2 = x^3 + n, n > 0, n squarefree, n is lucky, y != 0";
    // Without gp the rank 2 is not proved, and so the integer solutions are only searched for.
    let table = without_gp(&[
        "solve",
        paste,
        "--each",
        "n=-1,17,18",
        "--integers",
        "--format",
        "csv",
    ])
    .ok();
    let rows: Vec<&str> = table.lines().skip(1).collect();
    assert!(
        rows[0].ends_with(r#"breaks the side condition ""n > 0""""#),
        "{table}"
    );
    assert!(
        rows[1].contains("searched to 30 digits")
            && rows[1].contains("given y!=0; not checked: n is lucky"),
        "{table}"
    );
    assert!(rows[2].contains("n squarefree"), "{table}");
    let table = run(&["derive", "y^2 = x^3 + x + n, n ≠ 1", "--each", "n=1..2"]).ok();
    assert_eq!(table.matches("breaks the side condition").count(), 1);
}

#[test]
fn a_problem_file_and_a_claim_take_conditions() {
    let file = "equations = ['(x - y)(x^3 + y^3 - 9) = 0']\ngiven = ['x < y']";
    let answer = feed(
        &["solve", "-", "--given", "x > 0", "--format", "json"],
        file,
    )
    .json();
    assert_eq!(
        (&answer["asked"]["given"], &answer["solutions"][0]),
        (&json!(["x<y", "x>0"]), &json!(["1", "2"]))
    );
    let claim = |keys: &str| {
        feed(
            &["check", "-"],
            format!("format = 1\n[problem]\n{file}\n[[claim]]\nkind = 'section'\n{keys}"),
        )
        .code
    };
    assert_eq!(claim("point = [1, 2]"), 0);
    assert_eq!(claim("point = [2, 1]"), 1);
    assert_eq!(claim("point = [1, 2]\ngiven = ['x > 0']"), 0);
    assert_eq!(claim("point = [1, 2]\ngiven = ['x != 1']"), 1);
    let over_closure = "format = 1\n[problem]\nequations = ['y^2 = x^3 + t x + 2t over C(t)']\n[[claim]]\nkind = 'rank'\nequals = 0";
    feed(&["check", "-"], over_closure).fails(3, "algebraically closed");
}

#[test]
fn the_digits_of_an_integer_search_are_those_of_the_variables() {
    // The point 9·(2, 5) of y² = x³ + 17, moved to (12345, 54321). Its abscissa on the model has 38 digits.
    let scale = "2112022932603914367";
    let x_shift = "13855469328357645638837611592463143503";
    let y_shift = "64565638202075028863048303049457748435286157012769146960";
    let x = format!("(x - 12345 + {x_shift})/{scale}^2");
    let y = format!("(y - 54321 + {y_shift})/{scale}^3");
    let equation = format!("({y})^2 = ({x})^3 + 17");
    // Without gp the rank is not proved, so the list comes from the search. The generators are handed in.
    let known = [(-2, 3), (2, 5)].map(|(a, b)| {
        format!("--known={a} * {scale}^2 + 12345 - {x_shift}, {b} * {scale}^3 + 54321 - {y_shift}")
    });
    let options = ["--integers", "--digits", "5", "--format", "json"];
    let answer =
        without_gp(&[&["solve", &equation, &known[0], &known[1]][..], &options].concat()).json();
    assert_eq!(answer["solutions"][0], json!(["12345", "54321"]));
    assert!(
        answer["assumes"]
            .to_string()
            .contains("whose coordinates have at most 5 digits")
    );
}
