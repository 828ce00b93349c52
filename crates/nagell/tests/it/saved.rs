//! The format of saved results: its JSON Schema, and what earlier releases wrote.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::{command, feed, fixture, generated, root, run};

#[test]
fn the_json_schema_is_that_of_the_structs() {
    let schema = serde_json::to_string_pretty(&nagell_schema::json_schema()).unwrap();
    generated("docs/result.schema.json", &(schema + "\n"));
}

#[test]
fn what_each_release_saved_still_verifies_with_or_without_gp() {
    let mut releases = BTreeSet::new();
    for entry in std::fs::read_dir(root().join("fixtures/saved")).unwrap() {
        let path = entry.unwrap().path();
        let (name, path) = (
            path.file_name().unwrap().to_str().unwrap(),
            path.to_str().unwrap(),
        );
        if name == "0.2-points.json" {
            run(&["verify", path]).fails(2, "does not hold its curve");
            continue;
        }
        run(&["verify", path]).ok();
        let without_gp = command(&["verify", path])
            .env("NAGELL_GP", "/nowhere")
            .output()
            .unwrap();
        assert!(without_gp.status.success(), "{name}");
        releases.insert(name.split('-').next().unwrap().to_string());
    }
    assert_eq!(
        Vec::from_iter(releases),
        ["0.2", "0.3", "certificate", "format"]
    );
}

#[test]
fn each_saved_certificate_is_still_checked_in_full() {
    for name in ["elliptic-logarithms", "runge"] {
        let report = run(&["verify", &format!("fixtures/saved/certificate-{name}.json")]).ok();
        assert!(
            report.starts_with("The result is verified, except"),
            "{report}"
        );
    }
}

#[test]
fn a_table_names_the_row_that_is_false_or_unreadable() {
    let table = run(&[
        "fibres",
        "y^2 = x^3 + n",
        "--each",
        "n=-1..3",
        "--format",
        "json",
    ])
    .ok();
    let first_line = feed(&["verify", "-"], &table)
        .ok()
        .lines()
        .next()
        .unwrap()
        .to_string();
    assert!(
        first_line.contains("rows[0-4].values") && first_line.contains("rows[1].error"),
        "{first_line}"
    );
    let changed = feed(&["verify", "-"], table.replace("\"36\"", "\"37\""));
    assert!(
        changed.code == 1 && changed.out.contains("rows[2].result.conductor: "),
        "{}",
        changed.out
    );
    feed(&["verify", "-"], table.replace("\"36\"", "[]")).fails(2, "`rows[2].result.conductor`");
    feed(
        &["verify", "-"],
        table.replacen("\"fibres\"", "\"solve\"", 1),
    )
    .fails(2, "`rows[0].result.command`");
    feed(&["compare", "-", "y^2 = x^3 + 1"], &table).fails(2, "several results");
}

#[test]
fn the_results_inside_the_paper_are_verified() {
    let mut paper = run(&["paper", "--format", "json"]).json();
    assert_eq!(paper["command"], "paper");
    paper["runs"].as_array_mut().unwrap().truncate(1);
    paper["families"][0]["solve"]["verdict"] = "infinite".into();
    let report: Value =
        serde_json::from_str(&feed(&["verify", "-", "--format", "json"], paper.to_string()).out)
            .unwrap();
    let wrong = report["false"].as_array().unwrap();
    assert!(
        !wrong.is_empty()
            && wrong.iter().all(|own| own["field"]
                .as_str()
                .unwrap()
                .starts_with("families[0].solve."))
    );
    assert!(
        report["proved"]
            .as_array()
            .unwrap()
            .iter()
            .any(|own| own["field"] == "runs[0].result.forward.charts")
    );
}

#[test]
fn a_report_is_refused_with_the_reason() {
    let verification = feed(
        &["verify", "-", "--format", "json"],
        fixture("saved/format-1-jacobian.json"),
    )
    .ok();
    let audit = run(&[
        "check",
        "fixtures/claims/concordant.toml",
        "--format",
        "json",
    ])
    .ok();
    for report in [verification, audit] {
        feed(&["verify", "-"], report).fails(2, "holds no mathematics");
    }
}
