//! What `compare` says of each kind of change to a saved result.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Run, command, fixture, run, snapshot, strings};

/// What a command line saves. A line that begins with `!` is run without gp.
fn saved(line: &str) -> Value {
    let mut saving = command(&[]);
    saving
        .args(shlex::split(line.trim_start_matches('!')).unwrap())
        .args(["--format", "json"]);
    if line.starts_with('!') {
        saving.env("NAGELL_GP", "absent-gp");
    }
    serde_json::from_slice(&saving.output().unwrap().stdout).unwrap_or_else(|_| panic!("{line}"))
}

fn compare(results: [&Value; 2], options: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let paths =
        ["old.json", "new.json"].map(|name| folder.path().join(name).to_str().unwrap().to_string());
    for (path, result) in paths.iter().zip(results) {
        fs::write(path, result.to_string()).unwrap();
    }
    run(&[&["compare", &paths[0], &paths[1]], options].concat())
}

/// Asserts the change, and the exit code of `--strict`. Returns the text of the review.
#[track_caller]
fn assert_change(results: [&Value; 2], expected: &str) -> String {
    let strict = compare(results, &["--strict", "--format", "json"]);
    let answer: Value =
        serde_json::from_str(&strict.out).unwrap_or_else(|_| panic!("{}", strict.err));
    assert_eq!(answer["review"]["change"], expected, "{}", answer["review"]);
    assert_eq!(
        strict.code,
        i32::from(!["none", "spelling", "stronger"].contains(&expected))
    );
    let text = compare(results, &["--strict"]).out;
    text.split("\nThe two curves")
        .next()
        .unwrap()
        .split("\nThe second curve")
        .next()
        .unwrap()
        .to_string()
}

fn with(result: &Value, pointer: &str, value: Value) -> Value {
    let mut changed = result.clone();
    *changed.pointer_mut(pointer).unwrap() = value;
    changed
}

/// Pairs of commands, of which the second proves more.
const STRONGER: [[&str; 2]; 12] = [
    ["!solve y^2=x^3+17", "solve y^2=x^3+17"],
    ["!solve y^2=x^3-1000003^2*x", "solve y^2=x^3-1000003^2*x"],
    [
        "!solve y^2=x^3+17 --integers",
        "solve y^2=x^3+17 --integers",
    ],
    ["solve y^2=x^3+17 --count 3", "solve y^2=x^3+17 --count 4"],
    [
        "!solve y^2=x^3+17 --integers --digits 10",
        "!solve y^2=x^3+17 --integers --digits 20",
    ],
    [
        "!solve y^2=x^3+n --each n=15..17",
        "solve y^2=x^3+n --each n=15..17",
    ],
    [
        "derive y^2=x^3+n --each n=1..2",
        "derive y^2=x^3+n --each n=1..3",
    ],
    ["derive x^3+y^3=n", "derive x^3+y^3=n --steps"],
    [
        "fibres y^2=x*(x-1)*(x-t)",
        "fibres y^2=x*(x-1)*(x-t) --picard-fuchs",
    ],
    [
        "points y^2=x^3+17 --multiples 1",
        "points y^2=x^3+17 --multiples 9",
    ],
    [
        "group y^2=x^3+17 --known P=2,5",
        "group y^2=x^3+17 --known P=2,5 --sum 2P",
    ],
    [
        "!special y^2=x*(x-1)*(x-t^2-1000003)",
        "special y^2=x*(x-1)*(x-t^2-1000003)",
    ],
];

#[test]
fn a_stronger_result_passes_and_the_way_back_fails() {
    for lines in STRONGER {
        println!("{lines:?}");
        let [weak, strong] = lines.map(saved);
        assert_change([&weak, &strong], "stronger");
        assert_change([&strong, &weak], "weaker");
        assert_eq!(
            compare([&strong, &weak], &[]).code,
            0,
            "only --strict fails on a weaker result"
        );
    }
}

#[test]
fn each_command_agrees_with_itself() {
    for line in [
        "derive x^3+y^3=n",
        "solve y^2=x^3+t*x+1",
        "fibres y^2+y=x^3-x^2",
        "parametrise x^2+y^2=2",
        "special y^2=x*(x+a)*(x+b)",
        "group y^2=x^3+17 --known 2,5",
        "points y^2=x^3+1",
        "map y^2=x^3+1 --forward 2,3",
        "compare y^2=x^3+x y^2=x^3-4x",
        "check fixtures/claims/concordant.toml",
        "paper",
        "fibres y^2=x^3+n*t+1 --each n=0..2",
    ] {
        println!("{line}");
        let result = saved(line);
        assert_change([&result, &result], "none");
    }
}

#[test]
fn what_is_said_of_each_kind_of_change() {
    let single = saved("solve y^2=x^3+1");
    let table = saved("solve y^2=x^3+n --each n=1..3");
    // The conductor of this curve of rank 0 is too large for the L-series, so the rank needs gp.
    let (open, decided) = (
        saved("!solve y^2=x^3-1000003^2*x"),
        saved("solve y^2=x^3-1000003^2*x"),
    );
    let claims = saved("check fixtures/claims/concordant.toml");
    let cases = [
        (&single, single.clone(), "none"),
        (
            &single,
            with(&single, "/input/equations/0", json!("y^2-(x+1)*(x^2-x+1)")),
            "spelling",
        ),
        (&open, decided.clone(), "stronger"),
        (&decided, open.clone(), "weaker"),
        (
            &single,
            saved("solve y^2=x^3+1 --positive"),
            "other-question",
        ),
        (
            &single,
            with(&single, "/torsion", json!([3])),
            "contradiction",
        ),
        (&table, saved("!solve y^2=x^3+n --each n=2..4"), "weaker"),
        (
            &table,
            with(&table, "/rows/1/result/rank", json!([2, 2])),
            "contradiction",
        ),
        (
            &claims,
            with(&claims, "/files/0/claims/0/verdict", json!("unproved")),
            "weaker",
        ),
        (
            &claims,
            with(&claims, "/files/0/claims/0/verdict", json!("false")),
            "contradiction",
        ),
    ];
    let texts = cases.map(|(old, new, expected)| assert_change([old, &new], expected));
    snapshot("review", &texts.join("\n~~~~~~~~\n\n"));
}

#[test]
fn another_base_point_is_only_another_spelling() {
    let [old, new] = ["derive y^2=x^3+17", "derive y^2=x^3+17 --point 2,5"].map(saved);
    assert_change([&old, &new], "spelling");
}

#[test]
fn the_results_of_the_last_release_are_not_weakened() {
    for name in ["rank-zero", "infinite", "none", "family"] {
        let old: Value =
            serde_json::from_str(&fixture(&format!("saved/0.3-solve-{name}.json"))).unwrap();
        let input = &old["input"];
        let equations = strings(&input["equations"]).join(", ");
        let (variables, count) = (
            strings(&input["variables"]).join(","),
            old["solutions"].as_array().unwrap().len().max(1),
        );
        let new = saved(&format!(
            "solve '{equations}' --vars {variables} --count {count}"
        ));
        let strict = compare([&old, &new], &["--strict"]);
        assert_eq!(strict.code, 0, "{name}: {}{}", strict.out, strict.err);
    }
}

#[test]
fn results_of_two_commands_have_no_review() {
    let [solved, derived, table] = [
        "solve y^2=x^3+1",
        "derive y^2=x^3+1",
        "solve y^2=x^3+n --each n=1",
    ]
    .map(saved);
    compare([&solved, &derived], &["--strict"]).fails(2, "two saved results of one command");
    compare([&solved, &table], &[]).fails(2, "another table");
    run(&["compare", "y^2=x^3+1", "y^2=x^3+1", "--strict"]).fails(2, "two saved results");
}
