//! The columns and the rows of a table, as an author chooses them.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::gp::gp;
use crate::support::{command, feed, json, run, snapshot};

fn lines(arguments: &[&str]) -> Vec<String> {
    run(&[arguments, &["--format", "csv"]].concat())
        .ok()
        .lines()
        .map(String::from)
        .collect()
}

const CONGRUENT: [&str; 4] = ["solve", "y^2 = x^3 - n^2 x", "--each", "n=1..15"];

#[test]
fn chosen_columns_of_the_rows_that_meet_conditions() {
    let options = [
        "--columns",
        "n,rank,conductor",
        "--only",
        "verdict=infinite",
        "--only",
        "n<=14",
        "--only",
        "n!=6",
    ];
    let expected = gp(
        "print(\"n,rank,conductor\"); foreach([5, 7, 13, 14], n, E = ellinit([-n^2, 0]); print(n, \",\", ellrank(E)[1], \",\", ellglobalred(E)[1]))\n",
    );
    assert_eq!(lines(&[&CONGRUENT[..], &options].concat()), expected);
    assert_eq!(
        lines(&[&CONGRUENT[..], &["--columns", "n", "--only", "rank>=1"]].concat())[1..],
        ["5", "6", "7", "13", "14", "15"]
    );
}

#[test]
fn a_filtered_table_is_still_a_result_that_verify_proves() {
    let table = json(
        &[
            &CONGRUENT[..],
            &["--columns", "n,count", "--only", "rank=0", "--only", "n<=3"],
        ]
        .concat(),
    );
    assert_eq!(table["rows"].as_array().unwrap().len(), 3);
    assert_eq!(table["rows"][0]["cells"]["count"], "3");
    feed(&["verify", "-"], table.to_string()).ok();
}

#[test]
fn a_row_for_each_prime() {
    let expected = gp("forprime(p = 3, 30, print(p, \",\", ellcard(ellinit([1, 1], p))))\n");
    assert_eq!(
        lines(&[
            "solve",
            "y^2 = x^3 + x + 1",
            "--mod",
            "p",
            "--each",
            "p=3..30",
            "--columns",
            "p,order"
        ])[1..],
        expected
    );
    let listed = json(&[
        "solve",
        "y^2 = x^3 + x + 1",
        "--mod",
        "p",
        "--each",
        "p=5,6",
    ]);
    assert_eq!(
        listed["rows"][1]["error"]["message"],
        "the modulus is not prime"
    );
}

const PATTERNS: [&str; 7] = [
    "solve",
    "--example",
    "progression",
    "--each",
    "k,l,m=1,1,1; 1,3,5; 3,5,27",
    "--given",
    "X0^2 != X1^2",
];

#[test]
fn under_a_condition_the_smallest_solution_is_not_trivial() {
    // The squares 1, 4, 0 and 9 have the gaps 1 : 3 : 5, in the order 0, 1, 4, 9.
    let rows = lines(&[&PATTERNS[..], &["--columns", "k,l,m,smallest"]].concat());
    assert_eq!(rows[1..], ["1,1,1,", "1,3,5,(1:2:0:3)", "3,5,27,(2:3:1:6)"]);
}

#[test]
fn an_empty_column_is_left_out_of_every_format_but_csv() {
    let primes = [
        "solve",
        "y^2 = x^3 + x + 1",
        "--mod",
        "p",
        "--each",
        "p=2..7",
    ];
    assert_eq!(
        lines(&primes)[0],
        "p,verdict,complete,rank,torsion,smallest,assumes,error"
    );
    for format in ["text", "latex", "html"] {
        let table = run(&[&primes[..], &["--format", format]].concat()).ok();
        assert!(
            table.contains("smallest") && !table.contains("assumes") && !table.contains("rank"),
            "{table}"
        );
    }
    let chosen = [
        &CONGRUENT[..],
        &[
            "--columns",
            "n,model,rank,torsion,generator",
            "--only",
            "rank=1",
        ],
    ]
    .concat();
    let fragment = [&chosen[..], &["--format", "latex", "--fragment"]].concat();
    snapshot(
        "tables",
        &[&primes[..], &PATTERNS, &chosen, &fragment]
            .map(|arguments| run(arguments).ok())
            .join("\n"),
    );
}

#[test]
fn a_wrong_column_condition_or_tuple_is_refused_before_any_row() {
    let with = |options: &[&str]| run(&[&CONGRUENT[..], options].concat());
    with(&["--columns", "n,rnak"]).fails(2, "rnak");
    with(&["--only", "rnak=1"]).fails(2, "rnak");
    with(&["--only", "rank"]).fails(2, "rank");
    with(&["--each", "a,b=1,2;3"]).fails(2, "no tuple");
    run(&["solve", "y^2 = x^3 + 1", "--columns", "rank"]).fails(2, "--each");
}

/// A table in JSON works out each whole result, so its cells are those of the single commands.
#[test]
fn a_column_that_is_worked_out_alone_is_as_in_the_whole_result() {
    let of_solve = "model torsion conductor rank verdict complete count assumes smallest solutions regulator saturated";
    let tables: [(&[&str], &str); 7] = [
        (
            &["solve", "y^2 = x^3 + n", "--each", "n=0,1,-2,17"],
            of_solve,
        ),
        (
            &[
                "solve",
                "y^2 = x^3 - n^2 x",
                "--each",
                "n=1,5",
                "--given",
                "x < -n",
            ],
            "verdict rank count",
        ),
        (
            &["solve", "y^2 = x^3 + n", "--each", "n=-2,7", "--integers"],
            "verdict complete count",
        ),
        (
            &["solve", "3x^3 + 4y^3 + n z^3", "--each", "n=2,5,7"],
            "torsion verdict rank smallest",
        ),
        (
            &["solve", "y^2 = x^3 + n t + 1", "--each", "n=1"],
            "torsion rank",
        ),
        (
            &[
                "derive",
                "y^2 = 2x^4 + n t",
                "--each",
                "n=0,1",
                "--set",
                "t=-17",
            ],
            "model equation j kind",
        ),
        (
            &["fibres", "x^3 + y^3 = n + t", "--each", "n=0,1"],
            "model fibres euler",
        ),
    ];
    for (arguments, columns) in tables {
        let columns: Vec<&str> = columns.split(' ').collect();
        // A singular member gives a warning, and must be refused whichever columns are asked for.
        let table = |columns: &str, format: &str| {
            let done = run(&[arguments, &["--columns", columns, "--format", format]].concat());
            assert_eq!(done.code, 0, "{}", done.err);
            done.out
        };
        let whole: serde_json::Value =
            serde_json::from_str(&table(&columns.join(","), "json")).unwrap();
        for column in columns {
            let rows = whole["rows"].as_array().unwrap().iter();
            let expected: Vec<&str> = rows
                .map(|row| row["cells"][column].as_str().unwrap())
                .collect();
            let alone = table(column, "csv");
            let cells: Vec<&str> = alone
                .lines()
                .skip(1)
                .map(|cell| cell.trim_matches(['"', '\'']))
                .collect();
            assert_eq!(cells, expected, "{arguments:?}: {column}");
        }
    }
}

#[test]
fn a_table_starts_one_gp_for_each_core_and_none_for_the_torsion() {
    let directory = tempfile::tempdir().unwrap();
    let (script, log) = (directory.path().join("gp"), directory.path().join("starts"));
    let gp = std::env::var("NAGELL_GP").unwrap_or("gp".into());
    fs::write(
        &script,
        format!(
            "#!/bin/sh\necho >>'{}'\nexec '{gp}' \"$@\"\n",
            log.display()
        ),
    )
    .unwrap();
    fs::set_permissions(&script, fs::Permissions::from_mode(0o755)).unwrap();
    let starts = |column: &str| {
        fs::write(&log, "").unwrap();
        let arguments = [
            "solve",
            "y^2 = x^3 - n^2 x",
            "--each",
            "n=1..60",
            "--columns",
            column,
        ];
        assert!(
            command(&arguments)
                .env("NAGELL_GP", &script)
                .output()
                .unwrap()
                .status
                .success()
        );
        fs::read_to_string(&log).unwrap().len()
    };
    assert_eq!(starts("torsion"), 0);
    assert!((1..=std::thread::available_parallelism().unwrap().get()).contains(&starts("rank")));
}
