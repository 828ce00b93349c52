//! `compare`.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{refuted, root, run, snapshot, verified};

/// Each field, with a scalar in it that is no square and no cube.
const FIELDS: [(&[&str], &str); 4] = [
    (&[], "2"),
    (&["--params", "t"], "t"),
    (&["--where", "r^2=5"], "(r+4)"),
    (&["--mod", "103"], "5"),
];

fn compare(first: &str, second: &str, field: &[&str]) -> Value {
    verified(&[&["compare", first, second], field].concat())
}

#[test]
fn seeded_curves_are_disguised_twisted_and_moved_by_an_isogeny() {
    let mut rng = fastrand::Rng::with_seed(22);
    for (field, d) in FIELDS.into_iter().cycle().take(8) {
        let (a, b, k) = (
            format!("({d} + {})", rng.u8(5..9)),
            rng.u8(1..4),
            rng.u8(1..5),
        );
        let cubic = format!("(y + {k}x)^2 z = (x - z)((x - z)^2 + {a}(x - z) z + {b}z^2)");
        let quartic = format!("v^2 = (u + {k})^4 - 2{a}(u + {k})^2 + {a}^2 - 4*{b}");
        let pair = format!("y^2 = z^2 - 2{a}z + {a}^2 - 4*{b}, z = x^2");
        let (twisted, isogenous) = (
            format!("{d}y^2 = x^3 + {a}x^2 + {b}x"),
            format!("y^2 = x^3 - 2{a}x^2 + ({a}^2 - 4*{b})x"),
        );
        for (second, relation, degree) in [
            (&quartic, "isomorphic", None),
            (&pair, "isomorphic", None),
            (&twisted, "twist", Some(2)),
            (&isogenous, "isogenous", Some(2)),
        ] {
            let answer = compare(&cubic, second, field);
            assert_eq!(
                (answer["relation"].as_str(), answer["degree"].as_u64()),
                (Some(relation), degree),
                "{cubic} and {second}"
            );
        }
        assert_eq!(compare(&quartic, &cubic, field)["relation"], "isomorphic");
    }
}

#[test]
fn twists_at_special_j_have_their_least_degree() {
    for (field, d) in FIELDS {
        for (power, degree) in [(1, 6), (2, 3), (3, 2)] {
            assert_eq!(
                compare("y^2 = x^3 + 1", &format!("y^2 = x^3 + {d}^{power}"), field)["degree"],
                degree,
                "{d}"
            );
        }
    }
    assert_eq!(compare("y^2 = x^3 + x", "y^2 = x^3 + t x", &[])["by"], "t");
    // u⁴ + 4 splits into quadratics.
    assert_eq!(compare("y^2 = x^3 + x", "y^2 = x^3 - 4x", &[])["degree"], 2);
}

/// Over a finite field the degree of a twist is the order of an automorphism, which the traces of Frobenius reveal.
#[test]
fn twists_in_characteristic_two_and_three() {
    let twists = [
        ("y^2 + x y = x^3 + 1", "y^2 + x y = x^3 + x^2 + 1", "2", 2),
        ("y^2 + y = x^3 + x", "y^2 + y = x^3 + x + 1", "2", 2),
        ("y^2 + y = x^3", "y^2 + y = x^3 + x", "2", 8),
        ("y^2 = x^3 + x^2 + 1", "-y^2 = x^3 + x^2 + 1", "3", 2),
        ("y^2 = x^3 - x", "y^2 = x^3 - x + 1", "3", 3),
        ("y^2 = x^3 - x", "y^2 = x^3 - t x", "3", 4),
    ];
    for (first, second, p, degree) in twists {
        let answer = compare(first, second, &["--mod", p]);
        assert!(
            answer["relation"] == "twist" && answer["degree"] == degree,
            "{second}: {}",
            answer["degree"]
        );
    }
}

#[test]
fn families_have_isogenies_of_odd_degree_and_inseparable_ones() {
    let pairs: [(&str, &str, &[&str], u64); 4] = [
        (
            "y^2 + a x y + b y = x^3",
            "y^2 + a x y + b y = x^3 - 5a b x - a^3 b - 7b^2",
            &[],
            3,
        ),
        (
            "y^2 + a x y + b y = x^3",
            "y^2 + a x y + b y = x^3 - 5a b x - a^3 b - 7b^2",
            &["--mod", "2"],
            3,
        ),
        (
            "y^2 + (1 - t) x y - t y = x^3 - t x^2",
            "y^2 + (1 - t) x y - t y = x^3 - t x^2 - 5t(t^2 + 2t - 1) x - t(t^4 + 10t^3 - 5t^2 + 15t - 1)",
            &[],
            5,
        ),
        (
            "y^2 = x^3 + x + t",
            "y^2 = x^3 + x + t^5",
            &["--mod", "5"],
            5,
        ),
    ];
    for (first, second, field, degree) in pairs {
        let answer = compare(first, second, field);
        assert!(
            answer["relation"] == "isogenous"
                && answer["degree"] == degree
                && answer["forward"].is_array(),
            "{second}"
        );
    }
}

#[test]
fn an_isogeny_that_is_not_looked_for_is_never_called_different() {
    // Cremona's 121a1 and 121a2 are related by an isogeny of degree 11, which is looked for only over ℚ.
    assert_eq!(
        compare(
            "[1,1,1,-30,-76]",
            "[1,1,1,-305,7888]",
            &["--where", "r^2=2"]
        )["relation"],
        "unknown"
    );
}

#[test]
fn twists_in_a_family_may_be_isogenous_too() {
    let answer = compare("y^2 = x^3 + n x", "y^2 = x^3 - 4n x", &[]);
    assert!(answer["relation"] == "twist" && answer["isogeny"]["degree"] == 2);
    assert!(compare("y^2 = x^3 + n x", "y^2 = x^3 - 3n x", &[])["isogeny"].is_null());
}

#[test]
fn two_inputs_share_one_field() {
    assert_eq!(
        compare("y^2 = x^3 + 2x", "y^2 = x^3 + (3 + 2sqrt(2))^2 x/2", &[])["relation"],
        "isomorphic"
    );
    assert_eq!(
        compare("y^2 = x^3 + n", "u^3 + v^3 = 1", &["--set", "n=-432"])["relation"],
        "isomorphic"
    );
    run(&["compare", "y^2 = x^3 + u", "v^2 = u^3 + 1"]).fails(
        3,
        "u is a variable of one curve and a parameter of the other",
    );
    run(&["compare", "y^2 = x^3 + 1 mod 7", "y^2 = x^3 + 1"]).fails(3, "characteristics");
}

#[test]
fn a_false_comparison_is_refuted() {
    let answer = compare("u^3 + v^3 = n", "y^2 = x^3 - 432n^2", &[]);
    for (pointer, value) in [
        ("/relation", "twist"),
        ("/forward/0", "6*n/(u+v)"),
        ("/inverse/0", "x"),
        ("/second/curve/a/4", "1"),
    ] {
        refuted(&answer, pointer, json!(value));
    }
    snapshot(
        "compare",
        &run(&["compare", "u^3 + v^3 = n", "y^2 = x^3 - 432n^2"]).ok(),
    );
}

/// The shell script of docs/snapshots.md, as it is written there.
#[test]
fn a_users_job_says_what_a_changed_snapshot_means() {
    let page = std::fs::read_to_string(root().join("docs/snapshots.md")).unwrap();
    let job = page
        .split("```sh\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let directory = tempfile::tempdir().unwrap();
    let curves = directory.path().join("curves");
    std::fs::create_dir(&curves).unwrap();
    std::fs::copy(
        root().join("fixtures/claims/concordant.toml"),
        directory.path().join("claims.toml"),
    )
    .unwrap();
    let saved = run(&[
        "derive",
        "x^3 + y^3 = 9",
        "--point",
        "1,2",
        "--format",
        "json",
    ])
    .ok();
    let binaries = std::path::Path::new(env!("CARGO_BIN_EXE_nagell"))
        .parent()
        .unwrap();
    let outcome = |snapshot: &str, problem: &str| {
        std::fs::write(curves.join("cubes.json"), snapshot).unwrap();
        std::fs::write(curves.join("cubes.toml"), problem).unwrap();
        let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
        let output = Command::new("sh")
            .args(["-c", job])
            .env("PATH", path)
            .current_dir(&directory)
            .output()
            .unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
        )
    };
    let (same, respelt) = (
        "equations = ['x^3 + y^3 = 9']\npoint = [1, 2]",
        saved.replace("x^3+y^3-9", "-9+(x+y)*(x^2-x*y+y^2)"),
    );
    assert_ne!(saved, respelt);
    let cases = [
        (&respelt, same.to_string(), 0, "spelling"),
        (
            &saved,
            same.replace("1, 2", "2, 1"),
            0,
            "From the first model to the second",
        ),
        (&saved, "equations = ['x^3 + y^3 = 7']".into(), 1, "twist"),
        (
            &saved.replace("y^3-9", "y^3-7"),
            same.into(),
            3,
            "is false at",
        ),
    ];
    for (snapshot, problem, code, words) in cases {
        let (own, text) = outcome(snapshot, &problem);
        assert!(own == code && text.contains(words), "exit {own}: {text}");
    }
}
