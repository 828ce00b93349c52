//! A gp that is missing, old, killed or wrong, played by a script.

use std::os::unix::fs::PermissionsExt;

use serde_json::{Value, json};

use crate::support::{Run, command, feed, method};

/// Solves with a gp that is this shell script.
fn solve_with(script: Option<&str>, arguments: &[&str]) -> Run {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("gp");
    if let Some(script) = script {
        // Another test may fork while this process holds the file open, which would keep it from being run.
        let text = directory.path().join("text");
        std::fs::write(&text, format!("#!/bin/sh\n{script}\n")).unwrap();
        assert!(
            std::process::Command::new("cp")
                .args([&text, &path])
                .status()
                .unwrap()
                .success()
        );
        std::fs::set_permissions(&path, std::fs::Permissions::from_mode(0o755)).unwrap();
    }
    let output = command(&[&["solve", "--format", "json"], arguments].concat())
        .env("NAGELL_GP", path)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        code: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

/// A gp of a good version, which does this when it is asked for the descent.
fn descending(action: &str) -> String {
    format!(
        "while read -r line; do case $line in 'print(version'*) echo '[2, 15, 2]';; 'iferr(print(choose'*) echo '[1]';; \
         'iferr(print(descend'*) {action};; 'iferr(print('*) echo '[]';; esac; done"
    )
}

#[test]
fn a_missing_or_old_gp_leaves_what_our_own_search_proves() {
    for (script, words) in [
        (None, "could not be started"),
        (
            Some("read -r line; echo '[2, 13, 4]'; cat >/dev/null"),
            "version 2.13.4",
        ),
    ] {
        let answer: Value = solve_with(script, &["y^2 = x^3 + 17"]).json();
        assert_eq!(
            (&answer["verdict"], &answer["rank"], &answer["torsion"]),
            (&json!("infinite"), &json!([2, null]), &json!([]))
        );
        assert!(
            answer["notes"][0]
                .as_str()
                .is_some_and(|note| note.contains(words) && note.contains("apt install pari-gp"))
        );
    }
    for (equation, verdict) in [
        // The L-series gives the rank 0, unless the conductor is too large.
        ("y^2 = x^3 + 1", "finite"),
        ("3x^3 + 4y^3 + 5z^3", "none"),
        ("y^2 = x^3 - 1000003^2 x", "unknown"),
        ("x^3 + 2y^3 + 4z^3", "none"),
    ] {
        assert_eq!(solve_with(None, &[equation]).json()["verdict"], verdict);
    }
}

#[test]
fn integer_solutions_are_proved_by_the_l_series_or_by_runges_method() {
    for (equation, by, rank) in [
        ("y^2 = x^3 - 2", "analytic-rank", json!([1, 1])),
        ("y^2 = x^4 + 3x^3 + 1000x + 2026", "runge", json!([2, null])),
    ] {
        let answer = solve_with(None, &[equation, "--integers"]).json();
        assert!(
            answer["complete"] == true && answer["rank"] == rank && method(&answer, by).is_some()
        );
    }
}

#[test]
fn each_failure_of_gp_is_a_clear_error() {
    let failures = [
        ("kill -9 $$", 5, "ended before it answered"),
        ("echo e_STACK", 4, "ran out of memory"),
        ("echo e_BUG", 5, "the error e_BUG"),
        ("echo hello", 5, "no list of integers"),
        ("echo '[2, 2, 1, 1, 1]'", 5, "a point is not on the curve"),
        ("echo '[0, 0]'", 5, "the rank is above its upper bound"),
    ];
    for (action, code, words) in failures {
        solve_with(Some(&descending(action)), &["y^2 = x^3 + 17"]).fails(code, words);
    }
}

#[test]
fn a_gp_that_hangs_ends_with_the_time_limit() {
    solve_with(
        Some(&descending("sleep 600")),
        &["y^2 = x^3 + 17", "--time-limit", "1"],
    )
    .fails(4, "time limit");
}

#[test]
fn the_watchdog_stops_a_gp_that_hangs_and_the_answer_keeps_what_it_has() {
    let answer = solve_with(Some(&descending("sleep 600")), &["y^2 = x^3 + 17"]).json();
    assert_eq!(
        (&answer["verdict"], &answer["rank"], &answer["conductor"]),
        (&json!("infinite"), &json!([2, null]), &json!("10404"))
    );
    assert!(
        answer["notes"][0]
            .as_str()
            .unwrap()
            .starts_with("The descent was given up")
    );
}

#[test]
fn verify_takes_no_rank_from_points_of_finite_order() {
    let mut answer = solve_with(None, &["y^2 = x^3 + 1", "--where", "r^2 = 5"]).json();
    answer["rank"] = json!([2, null]);
    answer["generators"] = json!([{ "curve": ["2", "3", "1"] }, { "curve": ["0", "1", "1"] }]);
    let verdict = feed(&["verify", "-"], answer.to_string());
    assert!(
        verdict.code == 1 && !verdict.out.contains("give the lower bound"),
        "{}",
        verdict.out
    );
}

#[test]
fn over_a_number_field_the_twist_or_a_point_of_infinite_order_decides() {
    assert_eq!(
        solve_with(None, &["y^2 = x^3 + 1", "--where", "r^2 = 5"]).json()["verdict"],
        "finite"
    );
    assert_eq!(
        solve_with(None, &["y^2 = x^3 + 1", "--where", "r^3 = 5"]).json()["verdict"],
        "unknown"
    );
    assert_eq!(
        solve_with(None, &["y^2 = x^3 + 2 + (x + 1) sqrt(3)"]).json()["verdict"],
        "infinite"
    );
}
