//! Input past a limit exits 4, wherever it is given.

use crate::support::{feed, fixture, json, run};

fn too_much() -> Vec<(String, &'static str)> {
    let product = |count: usize, factor: fn(usize) -> String| {
        (0..count).map(factor).collect::<Vec<_>>().join("*")
    };
    vec![
        ("9^9^9^9".into(), "exponent"),
        ("((9^999)^999)^999".into(), "digits"),
        ("(a+b+c+d+e+f+g+h)^200".into(), "terms"),
        ("((a^200)^200)^200".into(), "degree"),
        (product(60, |n| format!("(a{n}+b{n})")), "terms"),
        (product(20_000, |_| "(a+1)".into()), "degree"),
        (
            format!("{}a{}", "(".repeat(200_000), ")".repeat(200_000)),
            "nesting",
        ),
        ("a^".repeat(200_000) + "1", "nesting"),
        ("7".repeat(2_100_000), "digits"),
        ("ab".repeat(200_000), "letters"),
        // Each part is within the limits, and together they would exhaust memory.
        (["(a+b+c+d+e+f+g+h)^10"; 3000].join("+"), "terms"),
    ]
}

#[test]
fn in_a_problem_a_point_and_set() {
    for (expression, cause) in too_much() {
        feed(
            &["derive", "-"],
            format!("equations = ['y^2 = x^3 + {expression}']"),
        )
        .fails(4, cause);
        if expression.len() < 100_000 {
            run(&[
                "derive",
                "y^2 = x^3 + t",
                "--set",
                &format!("t={expression}"),
            ])
            .fails(4, cause);
            run(&[
                "derive",
                "y^2 = x^3 + t",
                "--point",
                &format!("0,{expression}"),
            ])
            .fails(4, cause);
        }
    }
    feed(&["derive", "-"], " ".repeat(5 << 20)).fails(4, "4 MiB");
    feed(
        &["derive", "-"],
        format!("equations = {}", "[".repeat(200_000)),
    )
    .fails(4, "TOML");
    run(&[
        "derive",
        &(0..300).fold("y^2 = x^3".to_string(), |sum, n| format!("{sum} + a{n}")),
    ])
    .fails(4, "256 symbols");
}

#[test]
fn in_a_result() {
    let names = "abcdefgh"
        .chars()
        .map(String::from)
        .chain((0..60).flat_map(|n| [format!("a{n}"), format!("b{n}")]));
    let parameters = format!("\"parameters\": {:?}", names.collect::<Vec<_>>());
    let saved = fixture("saved/format-1-jacobian.json").replace("\"parameters\": []", &parameters);
    for (expression, cause) in too_much() {
        feed(
            &["verify", "-"],
            saved.replace("\"-24300\"", &format!("\"{expression}\"")),
        )
        .fails(4, cause);
    }
    feed(&["verify", "-"], "[".repeat(200_000)).fails(4, "JSON");
}

#[test]
fn a_result_at_the_limits_of_the_input_can_be_read_back() {
    for equation in ["y^2 = 10^19000 x^4 + x + 1", "y^2 = a^256 x^4 + x + 1"] {
        feed(
            &["verify", "-"],
            run(&["derive", equation, "--format", "json"]).ok(),
        )
        .ok();
    }
}

#[test]
fn the_size_rule_gives_advice_and_a_flag_raises_it() {
    let steps = [
        "derive",
        "fixtures/problems/sunrise-three-masses.toml",
        "--steps",
        "--max-terms",
    ];
    let outcome = run(&[&steps[..], &["30"]].concat());
    for advice in ["--set", "--max-terms"] {
        outcome.fails(4, advice);
    }
    run(&[&steps[..], &["100000"]].concat()).ok();
    run(&[
        "verify",
        "fixtures/saved/format-1-isomorphism.json",
        "--max-terms",
        "5",
    ])
    .fails(4, "--max-terms");
    run(&["points", "y^2 = x^3 + 17", "--multiples", "1000000"]).fails(4, "--multiples");
}

#[test]
fn a_time_limit_ends_an_endless_search() {
    run(&[
        "derive",
        "3x^3 + 4y^3 + 5z^3",
        "--height",
        "2000000000",
        "--time-limit",
        "0.2",
    ])
    .fails(4, "--time-limit");
    run(&["derive", "y^2 = x^3 + 1", "--time-limit", "0"]).fails(2, "positive");
}

#[test]
fn short_inputs_that_swell_end_by_themselves() {
    let sparse = "y^2 = x^3 + (a+b+c+d+e+f) x + a^100+b^2+c^2+d^2+e^2+f^2+1";
    assert_eq!(json(&["derive", sparse])["curve"]["a"][3], "a+b+c+d+e+f");
    assert_eq!(
        json(&["derive", "y^2=x^3+(a+b+c)^250"])["curve"]["equation"],
        "y^2=x^3+(a+b+c)^4"
    );
    assert_eq!(
        json(&["derive", "y^2=x^4+(a^200+b^199+1)*x+(a+b+2)^100"])["curve"]["a"][3],
        "-4*(a+b+2)^100"
    );
    for equation in [
        "y^2=x^3+(a+b+c+d)^60*x+1",
        "y^2 = x^3 + (a^256-1)(b^256-1)(c^256-1)(d^256-1)/((a-1)(b-1)(c-1)(d-1))",
    ] {
        let outcome = run(&["derive", equation]);
        assert!(
            outcome.code == 0 || (outcome.code == 4 && outcome.err.contains("limit")),
            "{equation}: {}",
            outcome.err
        );
    }
}

#[test]
fn a_table_that_memory_could_not_hold_is_never_begun() {
    let outcome = run(&[
        "derive",
        "4y = x z^22",
        "2x^2 z + 2x^2 z^25 + 3x y^2 z^2 = y^12 z^2",
    ]);
    assert!(
        outcome.code == 3 && outcome.err.contains("reducible"),
        "{}",
        outcome.err
    );
}
