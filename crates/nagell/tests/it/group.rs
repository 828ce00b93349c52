//! `group`, where no other program is needed.

use serde_json::json;

use crate::support::{refuted, run, snapshot, verified};

const MORDELL: [&str; 10] = [
    "group",
    "y^2 = x^3 + 17",
    "--known",
    "P=-2,3",
    "--known",
    "Q=2,5",
    "--known",
    "R=4,9",
    "--sum",
    "D=2P-Q",
];

#[test]
fn the_text_over_each_kind_of_field() {
    let asked: [&[&str]; 4] = [
        &MORDELL,
        &[
            "group",
            "y^2 = x^3 + x + 2",
            "--mod",
            "101",
            "--known",
            "1,2",
            "--sum",
            "7P1",
        ],
        &[
            "group",
            "--example",
            "progression",
            "--over",
            "l",
            "--known",
            "P=1,1,1,-1",
            "--sum",
            "2P",
        ],
        &[
            "group",
            "y^2 = (a x + 1)(b x + 1)(x + 1)",
            "--where",
            "r^2 = a b + 1",
            "--known",
            "P=0,1",
        ],
    ];
    for arguments in asked {
        verified(arguments);
    }
    snapshot(
        "group",
        &asked
            .map(|arguments| run(arguments).ok())
            .join("\n~~~~~~~~\n\n"),
    );
}

#[test]
fn verify_refutes_a_wrong_sum_order_relation_or_height() {
    let answer = verified(&MORDELL);
    refuted(&answer, "/points/3/sum", json!([2, 1, 0]));
    refuted(&answer, "/points/0/order", json!(3));
    refuted(&answer, "/points/0/height", json!("0.5546168652"));
    refuted(&answer, "/relations", json!([[1, 1, -1]]));
    // This is a relation, but no basis of the relations.
    refuted(&answer, "/relations", json!([[2, -2, -2]]));
    refuted(&answer, "/independent", json!(true));
}

#[test]
fn a_point_that_has_finite_order_only_under_a_relation() {
    // The point (0, 1) is a flex exactly if the coefficient of x² is r².
    let general = verified(&[
        "group",
        "y^2 = x^3 + a x^2 + 2r x + 1",
        "--where",
        "r^2 = a^3 + 1",
        "--known",
        "0,1",
    ]);
    assert_eq!(
        (&general["points"][0]["order"], &general["independent"]),
        (&json!(null), &json!(true))
    );
    let bound = verified(&[
        "group",
        "y^2 = x^3 + (a^3 + 1) x^2 + 2r x + 1",
        "--where",
        "r^2 = a^3 + 1",
        "--known",
        "0,1",
    ]);
    assert_eq!(
        (&bound["points"][0]["order"], &bound["relations"]),
        (&json!(3), &json!([[3]]))
    );
}

#[test]
fn a_wrong_point_or_sum_is_refused_by_name() {
    let with = |options: &[&str]| run(&[&["group", "y^2 = x^3 + 17"], options].concat());
    with(&[]).fails(2, "no point is given");
    with(&["--known", "P=2,6"]).fails(3, "--known P: the point is not on the curve");
    with(&["--known", "P=2,5", "--sum", "P+R"]).fails(2, "unknown symbol `R`");
    with(&["--known", "P=2,5", "--sum", "P/2"]).fails(2, "no sum of integer multiples");
    with(&["--known", "P=2,5", "--known", "P=4,9"]).fails(2, "P");
    with(&["--known", "P=2,5", "--sum", "100000P"]).fails(4, "size limit");
    with(&["--known", "P=2,5", "--format", "gp"])
        .fails(2, "only `derive` can be written as a script");
}
