//! `regenerate`: what it writes, what it reports, and what it must never touch.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::{Run, run, snapshot};

/// A folder `paper` with a list of outputs, inside a temporary folder.
struct Paper(tempfile::TempDir);

impl Paper {
    fn new(outputs: &[(&str, &[&str])]) -> Self {
        let paper = Paper(tempfile::tempdir().unwrap());
        fs::create_dir(paper.path("")).unwrap();
        fs::write(paper.path("cubes.toml"), "equations = ['x^3 + y^3 = n']").unwrap();
        let entries: String = outputs
            .iter()
            .map(|(file, words)| format!("[[output]]\nfile = {file:?}\nrun = {words:?}\n"))
            .collect();
        fs::write(paper.path("outputs.toml"), format!("format = 1\n{entries}")).unwrap();
        paper
    }

    fn path(&self, file: &str) -> PathBuf {
        self.0.path().join("paper").join(file)
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    fn regenerate(&self, options: &[&str]) -> Run {
        run(&[
            &["regenerate", self.path("outputs.toml").to_str().unwrap()],
            options,
        ]
        .concat())
    }

    /// Everything in the temporary folder, with the contents of each file.
    fn everything(&self) -> Vec<(PathBuf, Vec<u8>)> {
        fn below(path: &Path) -> Vec<(PathBuf, Vec<u8>)> {
            let mut all = vec![(path.to_path_buf(), fs::read(path).unwrap_or_default())];
            if path.is_dir() && !path.is_symlink() {
                all.extend(
                    fs::read_dir(path)
                        .unwrap()
                        .flat_map(|entry| below(&entry.unwrap().path())),
                );
            }
            all.sort();
            all
        }
        below(self.0.path())
    }

    #[track_caller]
    fn assert_refused(&self, code: i32, words: &str) {
        let before = self.everything();
        self.regenerate(&[]).fails(code, words);
        assert_eq!(self.everything(), before);
    }
}

const CUBES: &[&str] = &["derive", "cubes.toml"];

#[test]
fn each_ending_gives_what_the_command_writes_in_that_format() {
    let table = ["derive", "cubes.toml", "--each", "n=1..3"];
    let files = [
        "a.txt",
        "b.json",
        "deep/er/c.tex",
        "d.html",
        "e.gp",
        "f.sage",
        "g.magma",
    ];
    let outputs: Vec<(&str, &[&str])> = files
        .iter()
        .map(|file| (*file, CUBES))
        .chain([("h.csv", &table[..])])
        .collect();
    let paper = Paper::new(&outputs);
    let before = paper.everything();
    assert_eq!(paper.regenerate(&["--check"]).code, 1);
    assert_eq!(paper.everything(), before, "--check writes nothing");
    paper.regenerate(&[]).ok();
    for (file, format) in files
        .into_iter()
        .zip(["text", "json", "latex", "html", "gp", "sage", "magma"])
    {
        assert_eq!(
            paper.read(file),
            run(&["derive", "x^3 + y^3 = n", "--format", format]).ok(),
            "{file}"
        );
    }
    assert_eq!(paper.read("h.csv").lines().count(), 4);
    paper.regenerate(&["--check"]).ok();
}

#[test]
fn check_prints_the_difference_and_what_compare_makes_of_it() {
    let paper = Paper::new(&[
        ("model.tex", &["derive", "cubes.toml", "--fragment"]),
        ("points.json", &["solve", "y^2 = x^3 + x + 1", "--mod", "5"]),
        ("new.txt", CUBES),
        ("same.txt", CUBES),
    ]);
    paper.regenerate(&[]).ok();
    fs::write(
        paper.path("model.tex"),
        paper.read("model.tex").replace("x^{3}", "x^{4}"),
    )
    .unwrap();
    fs::write(
        paper.path("points.json"),
        paper
            .read("points.json")
            .replace("\"order\": \"9\"", "\"order\": \"8\""),
    )
    .unwrap();
    fs::remove_file(paper.path("new.txt")).unwrap();
    snapshot("regenerate", &paper.regenerate(&["--check"]).transcript());
    let report: Value =
        serde_json::from_str(&paper.regenerate(&["--check", "--format", "json"]).out).unwrap();
    let states: Vec<&Value> = report["outputs"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| &own["state"])
        .collect();
    assert_eq!(states, ["differs", "differs", "missing", "unchanged"]);
    assert_eq!(report["outputs"][1]["review"]["change"], "contradiction");
}

#[test]
fn a_later_output_reads_an_earlier_one_and_a_false_claim_fails() {
    let paper = Paper::new(&[
        ("saved.json", CUBES),
        ("proof.txt", &["verify", "saved.json"]),
        ("claims.txt", &["check", "claims.toml"]),
    ]);
    let claim = |j: u32| {
        format!(
            "format = 1\n[problem]\nequations = ['x^3 + y^3 = n']\n[[claim]]\nkind = 'invariant'\nof = 'j'\nequals = {j}"
        )
    };
    fs::write(paper.path("claims.toml"), claim(0)).unwrap();
    paper.regenerate(&[]).ok();
    fs::write(paper.path("claims.toml"), claim(1728)).unwrap();
    assert_eq!(paper.regenerate(&[]).code, 1);
    assert_eq!(
        paper.regenerate(&["--check"]).code,
        1,
        "the file is up to date, but the claim is false"
    );
}

#[test]
fn nothing_is_written_outside_the_folder() {
    for file in ["../out.txt", "a/../../out.txt", "/tmp/out.txt"] {
        Paper::new(&[("first.txt", CUBES), (file, CUBES)]).assert_refused(2, "below the folder");
    }
    for (link, target, file) in [
        ("up", "..", "up/out.txt"),
        ("up", "..", "up/new/out.txt"),
        ("out.txt", "../kept.txt", "out.txt"),
        ("out.txt", "../absent.txt", "out.txt"),
    ] {
        let paper = Paper::new(&[("first.txt", CUBES), (file, CUBES)]);
        fs::write(paper.path("../kept.txt"), "kept").unwrap();
        symlink(target, paper.path(link)).unwrap();
        paper.assert_refused(2, "link");
    }
    Paper::new(&[("a.txt", &["derive", "cubes.toml", "-o", "../out.txt"])])
        .assert_refused(2, "leave out -o");
}

#[test]
fn a_hard_link_to_a_file_outside_is_replaced_and_not_written_through() {
    let paper = Paper::new(&[("out.txt", CUBES)]);
    fs::write(paper.path("../kept.txt"), "kept").unwrap();
    fs::hard_link(paper.path("../kept.txt"), paper.path("out.txt")).unwrap();
    paper.regenerate(&[]).ok();
    assert_eq!(paper.read("../kept.txt"), "kept");
}

#[test]
fn a_wrong_list_or_a_failing_command_leaves_every_file_as_it_was() {
    let wrong: [(&str, &[&str], i32, &str); 9] = [
        ("b.doc", CUBES, 2, "names no format"),
        ("a.txt", CUBES, 2, "a.txt"),
        (
            "b.txt",
            &["derive", "cubes.toml", "--fragment"],
            2,
            "ends in .tex",
        ),
        (
            "b.txt",
            &["derive", "cubes.toml", "--format", "json"],
            2,
            "another format",
        ),
        ("b.txt", &["derivee", "cubes.toml"], 2, "derivee"),
        (
            "b.txt",
            &["regenerate", "outputs.toml"],
            2,
            "cannot run itself",
        ),
        ("b.txt", &["derive", "absent.toml"], 2, "absent.toml"),
        ("b.txt", &["derive", "x^2 + y^2 = 1"], 3, "genus 0"),
        ("b.txt", &["derive", "$(touch shell.txt)"], 2, "b.txt"),
    ];
    for (file, words, code, message) in wrong {
        let paper = Paper::new(&[("a.txt", CUBES), ("new/c.txt", CUBES), (file, words)]);
        fs::write(paper.path("a.txt"), "old").unwrap();
        paper.assert_refused(code, message);
    }
}
