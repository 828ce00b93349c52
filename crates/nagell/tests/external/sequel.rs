//! The example of an author's own paper is up to date, is proved, and compiles.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use crate::pdflatex::assert_compiles_in;
use crate::support::{generated, json, root, run};

const FOLDER: &str = "examples/sequel";

fn paper() -> String {
    fs::read_to_string(root().join(FOLDER).join("paper.tex")).unwrap()
}

/// The text between `start` and the next closing brace, wherever `start` occurs.
fn arguments_of<'a>(text: &'a str, start: &str) -> BTreeSet<&'a str> {
    text.split(start)
        .skip(1)
        .map(|rest| rest.split('}').next().unwrap())
        .collect()
}

#[test]
fn it_is_regenerated_from_nothing_and_compiles() {
    let copy = tempfile::tempdir().unwrap();
    let sources = ["paper.tex", "outputs.toml", "curves", "claims"]
        .map(|name| root().join(FOLDER).join(name));
    assert!(
        Command::new("cp")
            .arg("-r")
            .args(sources)
            .arg(copy.path())
            .status()
            .unwrap()
            .success()
    );
    let report = json(&[
        "regenerate",
        copy.path().join("outputs.toml").to_str().unwrap(),
    ]);
    let (text, mut fragments) = (paper(), BTreeSet::new());
    for output in report["outputs"].as_array().unwrap() {
        let file = output["file"].as_str().unwrap();
        generated(
            &format!("{FOLDER}/{file}"),
            &fs::read_to_string(copy.path().join(file)).unwrap(),
        );
        fragments.extend(file.strip_suffix(".tex"));
    }
    run(&["regenerate", &format!("{FOLDER}/outputs.toml"), "--check"]).ok();
    assert_eq!(arguments_of(&text, "\\input{"), fragments);
    assert_compiles_in(copy.path(), "paper");
}

#[test]
fn each_theorem_is_a_claim_that_holds() {
    let files = ["concordant", "progression"].map(|name| format!("{FOLDER}/claims/{name}.toml"));
    let audit = json(&["check", &files[0], &files[1]]);
    let claims = audit["files"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|file| file["claims"].as_array().unwrap());
    let claimed: BTreeSet<&str> = claims
        .map(|claim| claim["name"].as_str().unwrap().split(':').next().unwrap())
        .collect();
    let text = paper();
    assert_eq!(arguments_of(&text, "\\label{"), claimed);
    assert_eq!(text.matches("\\begin{theorem}").count(), claimed.len());
}

#[test]
fn no_display_and_no_table_is_typed_in() {
    let text = paper();
    assert_eq!(
        arguments_of(&text, "\\begin{"),
        BTreeSet::from(["document", "thebibliography", "theorem"])
    );
    assert!(!text.contains("\\[") && !text.contains("$$"));
}
