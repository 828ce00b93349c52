//! The LaTeX compiles with no error and no overfull box.

use std::fs;
use std::process::Command;

use crate::support::{feed, fixture, run};

fn assert_compiles(source: &str) {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("out.tex"), source).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    pdflatex
        .args([
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-no-shell-escape",
            "out.tex",
        ])
        .current_dir(&directory);
    let status = pdflatex.output().expect("pdflatex is installed").status;
    let log =
        String::from_utf8_lossy(&fs::read(directory.path().join("out.log")).unwrap()).into_owned();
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
    let asked: [&[&str]; 6] = [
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
