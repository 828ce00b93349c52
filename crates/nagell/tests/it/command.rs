//! Formats, help, files and pipes.

use std::fs;

use crate::support::{command, feed, fixture, json, run, snapshot};

#[test]
fn a_derivation_in_each_format() {
    for format in ["text", "json", "latex", "html", "gp", "sage", "magma"] {
        let until = if format == "html" { "1" } else { "8" };
        let outcome = run(&[
            "derive",
            "--example",
            "concordant",
            "--steps",
            "--until",
            until,
            "--format",
            format,
        ]);
        snapshot(&format!("derive-{format}"), &outcome.ok());
    }
    snapshot(
        "derive-affine",
        &run(&[
            "derive",
            "x^2 + y^2 = 1 + d x^2 y^2",
            "--steps",
            "--until",
            "0",
        ])
        .ok(),
    );
    snapshot(
        "derive-jacobian",
        &run(&["derive", "3x^3 + 4y^3 + 5z^3"]).ok(),
    );
}

#[test]
fn help_has_examples_for_every_command() {
    let mut pages = run(&["--help"]).ok();
    for name in [
        "derive",
        "group",
        "map",
        "points",
        "verify",
        "check",
        "regenerate",
        "paper",
        "completions",
    ] {
        let page = run(&[name, "--help"]).ok();
        assert!(
            page.contains(&format!("Examples:\n  nagell {name}"))
                || name == "verify" && page.contains("nagell verify result")
        );
        pages += &format!("\n{page}");
    }
    snapshot("help", &pages);
    assert!(run(&["completions", "bash"]).ok().contains("--multiples"));
}

#[test]
fn every_source_of_a_problem_gives_the_same_result() {
    let expected = json(&["derive", "fixtures/problems/paper-progression.toml"]);
    assert_eq!(json(&["derive", "--example", "progression"]), expected);
    assert_eq!(
        feed(
            &["derive", "-", "--format", "json"],
            fixture("problems/paper-progression.toml")
        )
        .json(),
        expected
    );
    assert_eq!(
        json(&[
            "derive",
            "-k X1^2 + (k+l) X0^2 - l X2^2",
            "-m*X0^2+(m+l)*X1^2-l*X3^2",
            "--point",
            "1,1,1,1"
        ]),
        expected
    );
    let moved = json(&["derive", "--example", "progression", "--point", "-1,1,1,1"]);
    assert_eq!(moved["input"]["point"][0], "-1");
}

#[test]
fn output_is_replaced_whole_or_not_at_all() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("result.txt");
    let name = path.to_str().unwrap();
    fs::write(&path, "old").unwrap();
    run(&["derive", "y^2 = x^3", "-o", name]).fails(3, "singular");
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(run(&["derive", "y^2 = x^3 + 1", "-o", name]).ok(), "");
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        run(&["derive", "y^2 = x^3 + 1"]).ok()
    );
    run(&["derive", "y^2 = x^3 + 1", "-o", &format!("{name}/inside")]).fails(2, "cannot write");
    assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command(&["paper"]).stdout(writer).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn wrong_usage_exits_2() {
    run(&["derive"]).fails(2, "PROBLEM");
    run(&["derive", "missing.toml"]).fails(2, "cannot read missing.toml");
    run(&["derive", "--example", "progresion"]).fails(2, "progression");
    run(&[
        "derive",
        "--example",
        "progression",
        "--steps",
        "--until",
        "9",
    ])
    .fails(2, "--until");
    run(&["map", "--example", "progression"]).fails(2, "--forward");
    run(&["paper", "--format", "gp"]).fails(2, "only `derive`");
}
