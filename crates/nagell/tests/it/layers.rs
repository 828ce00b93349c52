//! In every crate, each top-level module uses only those before it.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::root;

const LAYERS: [(&str, &str); 8] = [
    (
        "nagell-poly",
        "meter flint field finite lattice ring modular factor projective formula",
    ),
    ("nagell-pari", "failure process questions"),
    (
        "nagell-elliptic",
        "counting invariants curve functions group isomorphism division torsion lattice local rational family twist isogeny named forms",
    ),
    (
        "nagell-core",
        "inapplicable geometry genus_one plane solubility reduce search maps paper derive fibration saved solve transport target \
         compare verify review",
    ),
    (
        "nagell-syntax",
        "limits source diagnostic decoding table vocabulary notation names lexer parser other_field paste allowance enclosure \
         radicals evaluate assignments field reader understood variables statement problem_file claim_file result_file",
    ),
    (
        "nagell-report",
        "prose spelling sentences document figures documents writers",
    ),
    (
        "nagell",
        "error control formula values target source built_in derivation points problem solutions fibres verification review comparison each command",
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
