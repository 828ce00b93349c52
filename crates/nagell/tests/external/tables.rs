//! The columns and the rows of a table, as an author chooses them.

use crate::gp::gp;
use crate::support::{feed, json, run, snapshot};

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
