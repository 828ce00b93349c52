//! The commands in the README and in `docs/` run as written.
//!
//! In a `console` block, each line that starts with `$ nagell` is run, and the lines after it are its
//! output. A line `...` stands for any lines, and a command with no output shown need only succeed.

use std::fs;
use std::path::PathBuf;

use crate::support::{command, root, strings};

fn shows(expected: &[&str], actual: &[&str]) -> bool {
    match expected {
        [] => actual.is_empty(),
        ["...", rest @ ..] => (0..=actual.len()).any(|skipped| shows(rest, &actual[skipped..])),
        [line, rest @ ..] => actual.first() == Some(line) && shows(rest, &actual[1..]),
    }
}

fn pages() -> Vec<PathBuf> {
    let files = fs::read_dir(root().join("docs")).unwrap();
    files
        .map(|entry| entry.unwrap().path())
        .filter(|page| page.extension().is_some_and(|extension| extension == "md"))
        .chain([root().join("README.md")])
        .collect()
}

/// The name by which a link refers to a heading.
fn anchor(heading: &str) -> String {
    let words = heading
        .trim_start_matches('#')
        .trim()
        .to_lowercase()
        .replace(' ', "-");
    words.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
}

#[test]
fn every_link_leads_to_a_file_and_a_heading_and_the_readme_lists_every_page() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let links = text
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            let has_heading = || {
                let text = fs::read_to_string(&target).unwrap();
                text.lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(
                target.exists() && (heading.is_empty() || has_heading()),
                "{}: {link}",
                page.display()
            );
        }
        let name = page.file_name().unwrap().to_str().unwrap();
        let is_listed = readme.contains(&format!("](docs/{name}) |"));
        assert!(
            is_listed || ["README.md", "benchmark-results.md"].contains(&name),
            "{name}"
        );
    }
}

#[test]
fn the_tutorial_quotes_its_files_as_they_are() {
    let read = |path: &str| fs::read_to_string(root().join(path)).unwrap();
    let files =
        ["curve", "claims", "outputs"].map(|name| read(&format!("examples/tutorial/{name}.toml")));
    let page = read("docs/tutorial.md");
    let blocks = page
        .split("```toml\n")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap());
    let entries: Vec<&str> = blocks.flat_map(|block| block.split("\n\n")).collect();
    assert_eq!(entries.len(), 5);
    for entry in entries {
        assert!(files.iter().any(|file| file.contains(entry)), "{entry}");
    }
}

#[test]
fn every_command_prints_what_the_manual_shows() {
    let directory = tempfile::tempdir().unwrap();
    for folder in ["fixtures", "examples"] {
        std::os::unix::fs::symlink(root().join(folder), directory.path().join(folder)).unwrap();
    }
    let mut count = 0;
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for block in text
            .split("```console")
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap())
        {
            for exchange in block.split("\n$ nagell ").skip(1) {
                let lines: Vec<&str> = exchange.trim_end().lines().collect();
                let arguments = shlex::split(lines[0]).unwrap();
                let output = command(&[])
                    .args(arguments)
                    .current_dir(&directory)
                    .output()
                    .unwrap();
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
    let page =
        crate::support::run(&["derive", "--example", "progression", "--format", "html"]).ok();
    let curves: Vec<&str> = figure
        .lines()
        .filter(|line| line.starts_with("<path class=\"curve\""))
        .collect();
    assert!(
        curves.len() == 3 && curves.iter().all(|curve| page.contains(curve)),
        "run scripts/figure.sh"
    );
}

const GALLERY: [(&str, &str); 12] = [
    (
        "paper-progression",
        "Four squares in a progression, with the gaps k, l and m",
    ),
    ("sunrise-three-masses", "The sunrise Feynman integral"),
    ("three-fractions-sum", "x/(y+z) + y/(z+x) + z/(x+y) = n"),
    (
        "heron-area-and-perimeter",
        "Triangles with a given area and perimeter",
    ),
    ("watt-curve", "Watt's linkage"),
    ("cassini-oval", "Cassini's ovals"),
    ("modular-x1-11", "The modular curve X₁(11)"),
    (
        "three-linear-forms-squares",
        "Three linear forms that are all squares",
    ),
    ("binary-edwards", "Binary Edwards curves"),
    ("mahler-sqrt-two", "A Mahler measure with √2"),
    (
        "quartic-point-of-height-1000",
        "A quartic from x⁴ + y⁴ + z⁴ = 1, whose first point has height 1000",
    ),
    (
        "selmer-cubic-no-point",
        "Selmer's cubic, which has no point, and so gives its Jacobian",
    ),
];

/// The questions of the README, each with the words that begin the line of its answer that is shown.
const QUESTIONS: [(&str, &[&str], &str); 5] = [
    (
        "Cannonballs: when is a square pyramid a square?",
        &["solve", "y^2 = x(x+1)(2x+1)/6", "--integers"],
        "    (x, y) = (24, ±70)",
    ),
    (
        "Four squares in a progression, identically",
        &["solve", "--example", "progression", "--over", "l"],
        "  - Regulator",
    ),
    (
        "The periods of the sunrise integral",
        &["fibres", "(x+y+1)(x y+y+x) = t x y", "--picard-fuchs"],
        "    t*",
    ),
    (
        "A quartic and a cubic that are one curve",
        &["compare", "u^2 - v^4 = 4D", "y^2 = x^3 - D x"],
        "    x =",
    ),
    (
        "An orbit around a black hole",
        &[
            "derive",
            "(du/dphi)^2 = 2M u^3 - u^2 + 2M u/L^2 - (1 - E^2)/L^2",
            "--to",
            "wp",
        ],
        "    u = (12*wp",
    ),
];

#[test]
fn the_gallery_is_what_nagell_prints() {
    let mut page =
        "# Gallery\n\nEach problem file gives its source. A test writes this page, and proves each result.\n".to_string();
    for (name, title) in GALLERY {
        let path = format!("fixtures/problems/{name}.toml");
        let result = crate::support::proved(&[&path]);
        let text = crate::support::run(&["derive", &path]).ok();
        let model = text.split("\n\n").nth(1).unwrap();
        let field =
            [("modulus", ", modulo "), ("relations", ", where 0 = ")].map(|(key, words)| {
                match &result["field"][key] {
                    serde_json::Value::String(value) => format!("{words}{value}"),
                    list => list[0]
                        .as_str()
                        .map_or(String::new(), |relation| format!("{words}`{relation}`")),
                }
            });
        let equations: String = strings(&result["input"]["equations"])
            .iter()
            .map(|e| format!("    {e} = 0\n"))
            .collect();
        let variables = strings(&result["input"]["variables"]).join(", ");
        page += &format!(
            "\n## {title}\n\nIn {variables}{}:\n\n{equations}\n```console\n$ nagell derive {path}\n...\n{model}\n...\n```\n",
            field.concat()
        );
    }
    for (title, arguments, start) in QUESTIONS {
        crate::support::verified(arguments);
        let text = crate::support::run(arguments).ok();
        let line = text.lines().find(|line| line.starts_with(start)).unwrap();
        let quoted: Vec<String> = arguments
            .iter()
            .map(|own| {
                if own.contains(' ') {
                    format!("'{own}'")
                } else {
                    own.to_string()
                }
            })
            .collect();
        page += &format!(
            "\n## {title}\n\n```console\n$ nagell {}\n...\n{line}\n...\n```\n",
            quoted.join(" ")
        );
    }
    crate::support::generated("docs/gallery.md", &page);
}

#[test]
fn the_page_of_verdicts_lists_each_step() {
    let page = fs::read_to_string(root().join("docs/verdicts.md")).unwrap();
    let schema = nagell_schema::json_schema().to_string();
    let steps = schema
        .split("\"by\":{\"type\":\"string\",\"const\":\"")
        .skip(1);
    let names: Vec<&str> = steps.map(|rest| rest.split('"').next().unwrap()).collect();
    assert!(names.len() >= 35);
    for name in names {
        assert!(page.contains(&format!("\n| `{name}`")), "{name}");
    }
}
