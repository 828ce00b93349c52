//! The commands in the README and in `docs/` run as written.
//!
//! In a `console` block, each line that starts with `$ nagell` is run, and the lines after it are its
//! output. A line `...` stands for any lines, and a command with no output shown need only succeed.

use std::fs;

use crate::support::{command, root};

fn shows(expected: &[&str], actual: &[&str]) -> bool {
    match expected {
        [] => actual.is_empty(),
        ["...", rest @ ..] => (0..=actual.len()).any(|skipped| shows(rest, &actual[skipped..])),
        [line, rest @ ..] => actual.first() == Some(line) && shows(rest, &actual[1..]),
    }
}

#[test]
fn every_command_prints_what_the_manual_shows() {
    let directory = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(root().join("fixtures"), directory.path().join("fixtures")).unwrap();
    let pages = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for page in pages
        .filter(|page| page.extension().is_some_and(|extension| extension == "md"))
        .chain([root().join("README.md")])
    {
        let text = fs::read_to_string(&page).unwrap();
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap()) {
            for exchange in block.split("\n$ nagell ").skip(1) {
                let lines: Vec<&str> = exchange.trim_end().lines().collect();
                let arguments = shlex::split(lines[0]).unwrap();
                let output = command(&[]).args(arguments).current_dir(&directory).output().unwrap();
                let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
                let holds = if lines.len() == 1 {
                    output.status.success()
                } else {
                    shows(&lines[1..], &printed.lines().collect::<Vec<_>>())
                };
                assert!(holds, "{}: nagell {}\n{printed}", page.display(), lines[0]);
                count += 1;
            }
        }
    }
    assert!(count > 10);
}

#[test]
fn the_readmes_figure_is_one_that_nagell_draws() {
    let figure = fs::read_to_string(root().join("docs/figure.svg")).unwrap();
    let page = crate::support::run(&["derive", "--example", "progression", "--format", "html"]).ok();
    let curves: Vec<&str> = figure.lines().filter(|line| line.starts_with("<path class=\"curve\"")).collect();
    assert!(curves.len() == 3 && curves.iter().all(|curve| page.contains(curve)), "run scripts/figure.sh");
}
