//! The LaTeX compiles with no error and no overfull box.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::integers::RUNGE;
use crate::support::{feed, fixture, root, run, snapshot};

fn assert_compiles(source: &str) {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("out.tex"), source).unwrap();
    assert_compiles_in(directory.path(), "out");
}

/// Asserts that the document of this name in a folder compiles.
pub fn assert_compiles_in(folder: &Path, name: &str) {
    let mut pdflatex = Command::new("pdflatex");
    pdflatex
        .args([
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-no-shell-escape",
            name,
        ])
        .current_dir(folder);
    let status = pdflatex.output().expect("pdflatex is installed").status;
    let log = String::from_utf8_lossy(&fs::read(folder.join(name).with_extension("log")).unwrap())
        .into_owned();
    assert!(
        status.success() && !log.contains("Overfull") && !log.contains("Missing character"),
        "{log}"
    );
}

#[test]
fn the_paper_and_long_derivations() {
    for arguments in [
        &["paper"][..],
        &["special", "y^2=x(x^2+a x+b)"],
        &["parametrise", "x^2+y^2=10^40+121"],
        &["derive", "--example", "progression", "--steps"],
        &[
            "derive",
            "fixtures/problems/sunrise-three-masses.toml",
            "--steps",
        ],
        &[
            "derive",
            "fixtures/problems/quartic-square-constant.toml",
            "--steps",
        ],
        &[
            "derive",
            "x^3 + 7^150 y^3 + long_name_1 Omega x y = 1",
            "--params",
            "long_name_1",
            "--point",
            "1,0",
            "--steps",
        ],
        &[
            "points",
            "a/(b+c)+b/(a+c)+c/(a+b)=4",
            "--vars",
            "a,b,c",
            "--multiples",
            "9",
        ],
    ] {
        assert_compiles(&run(&[arguments, &["--format", "latex"]].concat()).ok());
    }
}

#[test]
fn a_users_words() {
    let name = format!(
        r"'[\end{{document}} $ % & # _ ^ ~ < é λ 曲线 {}'",
        "W".repeat(200)
    );
    assert_compiles(
        &feed(
            &["check", "-", "--format", "latex"],
            fixture("claims/concordant.toml").replace("\"Theorem 1\"", &name),
        )
        .ok(),
    );
}

#[test]
fn the_answers_to_questions_and_their_tables() {
    let asked: [&[&str]; 9] = [
        &["solve", "y^2 = x^3 + 877x", "--integers"],
        &["solve", RUNGE, "--integers"],
        &["solve", "y^2 = x^3 + 4x over Q(i)"],
        &[
            "solve",
            "a/(b+c)+b/(a+c)+c/(a+b)=4",
            "--positive",
            "--count",
            "1",
        ],
        &["solve", "x^3 + y^3 = t^3 + 1"],
        &["solve", "y^2 = x^3 + n", "--each", "n=-1..2"],
        &["fibres", "y^2 = x(x - 1)(x - t)", "--picard-fuchs"],
        &["compare", "y^2 = x^3 + a x", "y^2 = x^3 + b x"],
        &["derive", "(du/dphi)^2 = 2M u^3 - u^2 + k", "--to", "wp"],
    ];
    for arguments in asked {
        assert_compiles(&run(&[arguments, &["--format", "latex"]].concat()).out);
    }
}

/// A document that holds a fragment, with only the packages that a fragment may use.
fn around(class: &str, fragment: &str) -> String {
    format!(
        "\\documentclass{{{class}}}\n\\usepackage{{amsmath,amssymb,booktabs,longtable}}\n\\begin{{document}}\n{fragment}\\end{{document}}\n"
    )
}

#[test]
fn every_snapshot_of_latex() {
    let (mut documents, mut fragments) = (0, 0);
    for entry in fs::read_dir(root().join("snapshots")).unwrap() {
        let mut text = fs::read_to_string(entry.unwrap().path()).unwrap();
        while let Some(start) = text.find("\\documentclass") {
            let end = text.find("\\end{document}").unwrap() + "\\end{document}".len();
            assert_compiles(text.drain(start..end).as_str());
            documents += 1;
        }
        // A snapshot has its fragments last.
        if let Some(start) = text.find("\n\\begin") {
            assert_compiles(&around("article", &text[start..]));
            fragments += 1;
        }
    }
    assert_eq!((documents, fragments), (3, 2));
}

/// A question for each command. Some have answers that advise an option in text.
const EACH_COMMAND: [&str; 11] = [
    "derive 3x^3+4y^3+5z^3",
    "solve y^2=x^3-2 --integers",
    "solve --example progression",
    "fibres fixtures/problems/sunrise-three-masses.toml --over t --picard-fuchs",
    "fibres (x+y+1)*(x*y+y+x)=t*x*y --picard-fuchs",
    "special --example progression",
    "parametrise x^2+y^2=5",
    "group y^2=x^3+17 --known P=-2,3 --known Q=2,5 --known R=4,9 --sum 9P",
    "compare u^3+v^3=n y^2=x^3-432n^2",
    "points y^2=x^3+1",
    "map y^2=x^3+1 --forward 2,3",
];

#[test]
fn a_fragment_of_each_command_fits_and_names_no_option() {
    let fragment = |line: &str| {
        run(&line
            .split(' ')
            .chain(["--format", "latex", "--fragment"])
            .collect::<Vec<_>>())
        .ok()
    };
    let fragments = EACH_COMMAND.map(fragment);
    for (line, own) in EACH_COMMAND.iter().zip(&fragments) {
        assert!(
            !own.contains("--") && !own.contains("-{}-") && !own.contains("\\documentclass"),
            "{line}"
        );
    }
    for class in ["article", "amsart"] {
        assert_compiles(&around(class, &fragments.concat()));
    }
    // The tests of each command prove the formulas of its answers.
    snapshot(
        "fragments",
        &[2, 4, 7].map(|index| fragments[index].as_str()).concat(),
    );
}

#[test]
fn groups_and_fibres_are_mathematics_in_latex_and_in_html() {
    let page = |command: &str, format: &str| {
        run(&[command, "y^2 = x(x - 1)(x - t^6)", "--format", format]).ok()
    };
    assert!(
        page("solve", "latex").contains(r"\mathbb{Z}/2\mathbb{Z} \times \mathbb{Z}/2\mathbb{Z}")
    );
    assert!(page("fibres", "latex").contains(r"\mathrm{I}_{12}"));
    assert!(page("solve", "html").contains('ℤ') && !page("fibres", "html").contains("I12"));
}
