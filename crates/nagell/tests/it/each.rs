//! Tables.

use serde_json::json;

use crate::support::{json, run, snapshot};

#[test]
fn each_row_is_the_result_of_its_member_or_its_error() {
    let table = json(&[
        "derive",
        "--example",
        "concordant",
        "--each",
        "M=1..3",
        "--each",
        "N=2,5/3",
    ]);
    let rows = table["rows"].as_array().unwrap();
    assert_eq!(rows.len(), 6);
    assert_eq!(rows[2]["values"], json!({ "M": "2", "N": "2" }));
    assert_eq!(rows[2]["error"]["kind"], "unsuitable");
    assert_eq!(
        rows[5]["result"],
        json(&["derive", "--example", "concordant", "--set", "M=3,N=5/3"])
    );
}

/// The conductors are those of Cremona's curves 144a, 36a and 1728n.
#[test]
fn each_format_of_a_table() {
    let table = |format| {
        run(&[
            "fibres",
            "y^2 = x^3 + n",
            "--each",
            "n=-1..2",
            "--format",
            format,
        ])
        .ok()
    };
    assert!(
        ["144", "36", "1728"]
            .iter()
            .all(|conductor| table("csv").contains(&format!(",{conductor},")))
    );
    snapshot(
        "each",
        &["text", "csv", "latex", "html"].map(table).join("\n"),
    );
}

#[test]
fn no_cell_is_a_spreadsheets_formula() {
    let table = run(&[
        "derive",
        "y^2 = x^3 + n x + 1",
        "--each",
        "n=-1/2,+3,-2",
        "--format",
        "csv",
    ])
    .ok();
    let cells = table.lines().flat_map(|line| line.split(','));
    assert!(cells.clone().any(|cell| cell == "'-1/2") && cells.clone().any(|cell| cell == "-2"));
    assert!(
        cells
            .filter(|cell| cell.starts_with(['=', '+', '-', '@']))
            .all(|cell| cell.parse::<i64>().is_ok())
    );
}

#[test]
fn a_bad_table_is_refused_at_once() {
    let table = |more: &[&str]| run(&[&["derive", "y^2 = x^3 + m x + n"], more].concat());
    table(&["--each", "m=1..10000", "--each", "n=1..1001"]).fails(4, "ten million");
    table(&["--each", "n=3..1"]).fails(2, "empty");
    table(&["--each", "k=1..3"]).fails(2, "k");
    table(&["--each", "n=1..3", "--format", "gp"]).fails(2, "script");
    table(&["--format", "csv"]).fails(2, "--each");
}
