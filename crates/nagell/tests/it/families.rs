//! The fibres, the torsion and the sections of families.

use serde_json::json;

use crate::support::questions::ask_all;
use crate::support::{feed, json, refuted, run, snapshot, verified};

#[test]
fn the_known_families_have_their_fibres() {
    assert_eq!(ask_all("fibres", |_| true), 46);
}

#[test]
fn the_known_families_have_their_sections() {
    // One bound needs gp, and is among the external tests.
    assert_eq!(
        ask_all("sections", |name| name != "congruent-twist-kummer"),
        45
    );
}

#[test]
fn a_point_is_found_in_bad_coordinates() {
    assert_eq!(ask_all("disguised", |_| true), 3);
}

/// `verify` and the references back each of these.
#[test]
fn the_text_of_a_family() {
    let asked: [&[&str]; 3] = [
        &["solve", "x^3 + y^3 = t^3 + 1", "--count", "6"],
        &["solve", "--example", "progression", "--over", "l"],
        &["fibres", "y^2 = x(x - 1)(x - t)", "--picard-fuchs"],
    ];
    snapshot(
        "families",
        &asked.map(|own| run(own).ok()).join("\n-----\n"),
    );
}

/// y² = x(x² + a·x + b), with the section x = s², in four shapes and after a change of the parameter.
#[test]
fn a_planted_section_and_torsion_survive_each_disguise() {
    let mut rng = fastrand::Rng::with_seed(21);
    for _ in 0..5 {
        let mut small = || rng.i64(1..6) * [1, -1][rng.usize(..2)];
        let (s, a) = (
            format!("(t + {})", small()),
            format!("({} t^2 + {} t + {})", small(), small(), small()),
        );
        let w = format!("({} t^2 + {} t + {})", small(), small(), small());
        let b = format!("({w}^2 - {s}^4 - {a} {s}^2)");
        let plain = format!("y^2 = x (x^2 + {a} x + {b})");
        let disguises = [
            format!(
                "(y + 2x)^2 (z - x) = (x + y) ((x + y)^2 + {a} (x + y) (z - x) + {b} (z - x)^2)"
            ),
            format!("y^2 = x^4 - 2 {a} x^2 + {a}^2 - 4 {b}"),
            format!("y^2 = z^2 - 2 {a} z + {a}^2 - 4 {b}, z = x^2"),
            plain.replace('t', "((2t + 1)/(t - 3))"),
        ];
        let own = verified(&["solve", &plain, "--count", "1"]);
        assert!(
            own["rank"][0].as_u64() >= Some(1)
                && own["torsion"][0].as_u64().unwrap().is_multiple_of(2),
            "{plain}"
        );
        for disguise in disguises {
            let other = verified(&["solve", &disguise, "--params", "t", "--count", "1"]);
            assert!(other["rank"][1].as_u64() >= own["rank"][0].as_u64());
            assert_eq!(
                [&other["rank"][0], &other["torsion"], &other["regulator"]],
                [&own["rank"][0], &own["torsion"], &own["regulator"]],
                "{disguise}"
            );
        }
    }
}

#[test]
fn a_section_in_three_parameters_is_read_from_its_digits() {
    let (x, y) = ("(a t^2 + b^2 t - a b + 3)", "(t^3 + (a - b) t + 7a^2)");
    let answer = verified(&[
        "solve",
        &format!("y^2 - {y}^2 = x^3 - {x}^3 + (t^3 + b)(x - {x})"),
        "--over",
        "t",
        "--count",
        "1",
    ]);
    assert_eq!(
        (&answer["rank"], &answer["regulator"]),
        (&json!([1, 1]), &json!("2"))
    );
}

#[test]
fn the_torsion_is_whole_with_three_parameters() {
    let d = "(a b + c^2)";
    let seven =
        format!("y^2 + (1 + {d} - {d}^2) x y + ({d}^2 - {d}^3) y = x^3 + ({d}^2 - {d}^3) x^2");
    assert_eq!(
        verified(&["solve", &seven, "--vars", "x,y"])["torsion"],
        json!([7])
    );
}

#[test]
fn euler_numbers_are_multiples_of_twelve_in_any_characteristic() {
    let (mut rng, mut ran) = (fastrand::Rng::with_seed(12), 0);
    for field in [
        &[][..],
        &["--mod", "2"],
        &["--mod", "3"],
        &["--mod", "7"],
        &["--where", "r^2=2"],
    ]
    .into_iter()
    .cycle()
    .take(40)
    {
        let [a1, a2, a3, a4, a6] = [1, 2, 3, 4, 6].map(|weight| {
            format!(
                "t^{}({} + t^{})",
                rng.u8(..=weight),
                rng.u8(..3),
                rng.u8(..3)
            )
        });
        let equation = format!("y^2 + {a1} x y + {a3} y = x^3 + {a2} x^2 + {a4} x + {a6}");
        let answer = run(&[
            &["fibres", &equation, "--params", "t", "--format", "json"],
            field,
        ]
        .concat());
        if answer.code != 3 {
            assert!(
                answer.json()["euler"].as_u64().unwrap().is_multiple_of(12),
                "{equation}"
            );
            ran += 1;
        }
    }
    assert!(ran >= 30, "{ran}");
}

#[test]
fn monodromy_decides_the_algebra() {
    for (equation, algebra) in [
        ("y^2 = x^3 + t^2", "su(3)"),
        ("y^2 = x^3 + 2t^4", "f4"),
        ("y^2 = x^3 + 2t^3", "g2"),
        ("y^2 = x^3 + t^2 x", "so(7)"),
        ("y^2 = x^3 + 3x^2 + t^4", "sp(2)"),
    ] {
        let answer = json(&["fibres", equation]);
        assert!(
            answer["fibres"]
                .as_array()
                .unwrap()
                .iter()
                .any(|fibre| fibre["place"] == "t" && fibre["algebra"] == algebra),
            "{equation}"
        );
    }
}

#[test]
fn verify_refutes_each_false_key() {
    let fibres = verified(&["fibres", "y^2 = x(x - 1)(x - t)", "--picard-fuchs"]);
    let changes = [
        ("/fibres/0/type", json!("I3")),
        ("/fibres/1/place", json!("t+1")),
        ("/fibres/2/split", json!(false)),
        ("/euler", json!(24)),
        ("/surface", json!("K3")),
        ("/rank_bound", json!(1)),
        ("/picard_fuchs/0", json!("2")),
    ];
    changes
        .into_iter()
        .for_each(|(pointer, value)| refuted(&fibres, pointer, value));
    let solved = verified(&["solve", "y^2 = x^3 - x + t^2"]);
    let changes = [
        ("/solutions/0/1", json!("t+1")),
        ("/generators/1", solved["generators"][0].clone()),
        ("/torsion", json!([3])),
        ("/regulator", json!("4/3")),
    ];
    changes
        .into_iter()
        .for_each(|(pointer, value)| refuted(&solved, pointer, value));
}

#[test]
fn an_authors_table_is_checked() {
    let check = |claim: &str| {
        feed(
            &["check", "-"],
            format!(
                "format = 1\nproblem = {{ equations = ['y^2 = x^3 + t x + 1'] }}\n[[claim]]\n{claim}"
            ),
        )
    };
    let claims = [
        (
            "kind = 'fibres'\nequals = { '8t^3 + 54' = 'I1', infinity = 'III*' }",
            ("III*", "IV*"),
            "III* at infinity",
        ),
        (
            "kind = 'torsion'\nequals = []",
            ("[]", "[2]"),
            "the torsion is trivial",
        ),
        (
            "kind = 'section'\npoint = ['t^2/4', 't^3/8 + 1']",
            ("/8", "/7"),
            "evaluates to",
        ),
        (
            "kind = 'rank'\nover = 't'\nequals = 1",
            ("= 1", "= 2"),
            "the rank is 1",
        ),
    ];
    for (claim, (right, wrong), instead) in claims {
        check(claim).ok();
        let refuted = check(&claim.replace(right, wrong));
        assert!(
            refuted.code == 1 && refuted.out.contains(instead),
            "{}",
            refuted.out
        );
    }
    check("kind = 'fibres'\nequals = { t = 'V' }").fails(2, "no Kodaira type");
}

#[test]
fn places_that_do_not_hold_the_base_are_vertical_and_a_claim_may_leave_them_out() {
    let answer = verified(&["fibres", "--example", "progression", "--over", "l"]);
    let all = answer["fibres"].as_array().unwrap();
    let (vertical, others): (Vec<_>, Vec<_>) =
        all.iter().partition(|fibre| fibre["vertical"] == true);
    assert_eq!(
        vertical
            .iter()
            .map(|fibre| &fibre["place"])
            .collect::<Vec<_>>(),
        ["k", "m"]
    );
    let euler =
        |fibre: &&serde_json::Value| fibre["type"].as_str().unwrap()[1..].parse::<u64>().unwrap();
    assert_eq!(answer["euler"], others.iter().map(euler).sum::<u64>());
    refuted(
        &answer,
        "/fibres/0/vertical",
        json!(all[0]["vertical"] == false),
    );

    let claim = |places: &str| {
        let problem = "format = 1\n[problem]\nequations = ['y^2 = x(x - a)(x - t)']";
        let fibres = format!("equals = {{ 't - a' = 'I2', infinity = 'I2*', {places} }}");
        feed(
            &["check", "-"],
            format!("{problem}\n[[claim]]\nkind = 'fibres'\nover = 't'\n{fibres}"),
        )
        .code
    };
    assert_eq!(
        [
            "t = 'I2'",
            "t = 'I2', a = 'I2'",
            "a = 'I2'",
            "t = 'I2', a = 'I4'"
        ]
        .map(claim),
        [0, 0, 1, 1]
    );
}

#[test]
fn a_question_that_does_not_apply_is_refused() {
    run(&["fibres", "y^2 = x^3 + 1", "--mod", "7"]).fails(3, "neither");
    run(&["fibres", "y^2 = x^3 + a x + b", "--picard-fuchs"]).fails(3, "--over");
    run(&["fibres", "y^2 = x^3 + t", "--mod", "7", "--picard-fuchs"]).fails(3, "no periods");
    run(&["fibres", "y^2 = x^3 + t", "--over", "s"]).fails(2, "no parameter");
    run(&["solve", "y^2 = x^3 + t", "--integers"]).fails(3, "--set");
}

#[test]
fn a_model_without_the_parameter_has_the_sections_of_its_rational_points() {
    let answer = verified(&["solve", "y^2 = t^2 (x^3 + 17)"]);
    assert_eq!(
        (&answer["verdict"], &answer["rank"][0]),
        (&json!("infinite"), &json!(2))
    );
    assert!(
        answer["solutions"]
            .as_array()
            .unwrap()
            .contains(&json!(["-2", "3*t"]))
    );
}

#[test]
fn a_sign_stands_in_front_of_a_factored_solution() {
    let text = run(&["solve", "y^2 = x(x - 4t^2)(x + (t^2 - 1)^2)"]).ok();
    assert!(
        text.contains("-2*t*(t - 1)^2") && !text.contains("*-"),
        "{text}"
    );
}
