//! Each crate uses only the crates before it, and in every crate each top-level module uses only those before it.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::root;

/// The crates from the bottom up, each with its modules from the bottom up.
const LAYERS: [(&str, &str); 10] = [
    (
        "nagell-poly",
        "meter flint packed field finite lattice ring modular factor real projective formula",
    ),
    ("nagell-pari", "failure process pool dialogue questions"),
    (
        "nagell-elliptic",
        "counting invariants curve functions group mestre isomorphism division torsion lattice local rational family relations twist isogeny named forms",
    ),
    (
        "nagell-arithmetic",
        "evidence verdict mazur task advice summary prices gp walk saturated rational quadratic integral family finite subgroup isogeny recheck",
    ),
    (
        "nagell-core",
        "inapplicable geometry genus_one plane solubility reduce search maps paper derive genus_zero fibration solve subgroup special saved transport target \
         compare verify review",
    ),
    (
        "nagell-schema",
        "common derivation solutions fibres parametrisation special group changes comparison points review table keys record reading",
    ),
    (
        "nagell-report",
        "prose spelling sentences document figures documents tables writers",
    ),
    (
        "nagell-syntax",
        "limits source diagnostic decoding table vocabulary notation names lexer tree parser other_field paste allowance enclosure \
         radicals evaluate assignments field reader understood known variables statement problem_file claim_file outputs_file result_file",
    ),
    (
        "nagell",
        "error control formula point evidence kodaira values target source built_in derivation points problem known solutions fibres parametrisation special group verification review changes comparison each command",
    ),
    ("nagell-py", "guest tree derivation problem answer review"),
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) => path
            .extension()
            .is_some_and(|extension| extension == "rs")
            .then(|| path.into())
            .into_iter()
            .collect(),
    }
}

#[test]
fn no_module_reaches_a_later_one() {
    let mut faults = Vec::new();
    for (name, layers) in LAYERS {
        let layers: Vec<&str> = layers.split(' ').collect();
        let directory = root().join("crates").join(name).join("src");
        for file in sources(&directory) {
            let module = file
                .strip_prefix(&directory)
                .unwrap()
                .iter()
                .next()
                .unwrap()
                .to_str()
                .unwrap()
                .trim_end_matches(".rs");
            if ["lib", "main"].contains(&module) {
                continue;
            }
            let own = layers
                .iter()
                .position(|layer| *layer == module)
                .unwrap_or_else(|| panic!("{name} has no layer {module}"));
            let text = fs::read_to_string(&file).unwrap();
            let is_top_level = file.parent() == Some(&directory)
                || file.ends_with(Path::new(module).join("mod.rs"));
            assert!(
                !is_top_level || !text.contains("\nuse super::"),
                "{}",
                file.display()
            );
            for rest in text.replace("$crate::Prose", "").split("crate::").skip(1) {
                let used = rest
                    .split(|c: char| !c.is_alphanumeric() && c != '_')
                    .next()
                    .unwrap();
                // The command comes last, and uses the public names. Elsewhere those would hide a layer.
                if layers
                    .iter()
                    .position(|layer| *layer == used)
                    .map_or(module != "command", |place| place > own)
                {
                    faults.push(format!("{} uses {used}", file.display()));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert_eq!(
        fs::read_dir(root().join("crates")).unwrap().count(),
        LAYERS.len()
    );
}

#[test]
fn no_crate_reaches_a_later_one_and_only_the_arithmetic_reaches_gp() {
    let names = LAYERS.map(|(name, _)| name);
    for (place, name) in names.iter().enumerate() {
        let manifest =
            fs::read_to_string(root().join("crates").join(name).join("Cargo.toml")).unwrap();
        let uses = |other: &str| {
            manifest
                .lines()
                .any(|line| line.split([' ', '.']).next() == Some(other))
        };
        assert!(!names[place..].iter().any(|later| uses(later)), "{name}");
        assert_eq!(uses("nagell-pari"), *name == "nagell-arithmetic", "{name}");
    }
}

/// The strings of three words or more in some code, other than in comments, tests, and the messages that report a bug.
fn sentences(code: &str) -> Vec<String> {
    let code = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines: Vec<&str> = code
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect();
    let (code, mut found) = (lines.join(" "), Vec::new());
    for statement in code.split("; ") {
        let is_for_a_bug = ["expect(", "assert", "unreachable!", "panic!"]
            .iter()
            .any(|word| statement.contains(word));
        let strings = statement.split('"').skip(1).step_by(2);
        let words = |text: &str| {
            text.split(' ')
                .filter(|word| word.len() > 1 && word.chars().all(char::is_lowercase))
                .count()
        };
        found.extend(
            strings
                .filter(|text| !is_for_a_bug && words(text) >= 3)
                .map(String::from),
        );
    }
    found
}

#[test]
fn the_crates_of_mathematics_hold_no_sentence() {
    assert_eq!(
        sentences("let a = \"the rank is 0\"; b.expect(\"it is never so\");"),
        ["the rank is 0"]
    );
    for (name, _) in LAYERS
        .iter()
        .take_while(|(name, _)| *name != "nagell-schema")
    {
        for file in sources(&root().join("crates").join(name).join("src")) {
            let found = sentences(&fs::read_to_string(&file).unwrap());
            // The names of the Greek letters are words, but no sentence.
            assert!(
                found.is_empty() || file.ends_with("greek.rs"),
                "{}: {found:?}",
                file.display()
            );
        }
    }
}
