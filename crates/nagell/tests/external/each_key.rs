//! Each key of each kind of saved result is changed in turn. `verify` must refute it, or name it in its first line.

use std::collections::BTreeSet;

use nagell::{Control, ErrorKind, Source, verify};
use serde_json::{Value, json};

use crate::support::{fixture, run};

/// Between them, these commands write each key of each kind of result, and each kind of step.
const COMMANDS: &[&str] = &[
    "derive --example concordant --steps",
    "derive x^3+2y^3+4z^3 --covering",
    "derive x^3+2y^3+4z^3 --adjoin",
    "derive y^2=x^2*(x^3+1) --point 0,0 --mod 11",
    "derive y/z=x,y^2=x^3+t",
    "derive \"y'^2=y^4+g*y+1\" --to wp",
    "solve y^2=x^3+17 --count 3",
    "solve y^2=x^3-2 --integers --given 'y>4'",
    "solve y^3=3x^2+2 --integers",
    "solve y^2+(x^2+1)^2=820 --integers",
    "solve y^2=x^4+3x^3+1000x+2026 --integers",
    "solve y^2=x^3+877x --integers",
    "solve y^2=x^3-113^2*x",
    "solve y^2=x^3+4x --where r^2+1",
    "solve y^2=x^3+1",
    "solve y^2=-x^4-1",
    "solve 3x^3+4y^3+5z^3",
    "solve a/(b+c)+b/(a+c)+c/(a+b)=4 --positive --count 1",
    "solve y^2=x^3+x+1 --mod 7",
    "solve y^2=x^3+x+1 --mod 2^521-1 --count 1",
    "solve y=sqrt(x^3+1)",
    "solve y^2=x^3+2+(x+1)*sqrt(3) --count 1",
    "solve y^2=x^3+t*x+1 --count 1",
    "solve y^2=x^3+t*x+2 --count 1",
    "solve y^2=x^3+(t^2+2)*x^2+(t^3+t+1)*x --count 1",
    "solve (t^3-t)*y^2=x^3-x --count 1",
    "solve y^2=x^2*(x-1)^2*(x^3+17) --count 1",
    "solve y^2=x^3-n^2*x --each n=0..1",
    "fibres y^2=x*(x-1)*(x-t) --picard-fuchs",
    "fibres y^2+y=x^3-x^2",
    "parametrise y^2=x^3-x^2",
    "parametrise x^2+y^2=3",
    "parametrise a*x^2+b*y^2=1",
    "parametrise x^2+y^2=g --mod 3 --where g^2+1",
    "special x^3+y^3+z^3+t*x*y*z --vars x,y,z",
    "special y^2=x*(x-1)*(x-t^2-2)",
    "special t^2*y^2=x^3+t^6+1",
    "special y^2=x^3+t*(t^2+1)*(t^2+3)*x",
    "special y^2=x*(x+a)*(x+b)",
    "special y^2=(x+1)*(a*x+1)*(b*x+1)",
    "group y^2=x^3+17 --known P=-2,3 --known Q=2,5 --known R=4,9 --sum D=2P-Q",
    "group y^2=x^3+t*x+1 --known P=0,1 --over t",
    "compare u^3+v^3=n y^2=x^3-432n^2",
    "compare x^3+y^3=2 x^3+y^3=2",
    "compare y^2=x^3+x y^2=x^3-4x",
    "compare y^2=x*(x-1)*(x-t) y^2=x^3-x",
    "compare y^2=x^3+x+t y^2=x^3+x+2t --mod 1000003",
    "compare y^2=x^3+x+1 y^2=x^3+2x+1 --mod 100003",
    "compare y^2=x^3+x+1 y^2=x^3+x+5 --mod 100003",
    "points y^2=x^3+8",
    "points y^2=x^2*(x^3+2)",
    "points x^3+2y^3+4z^3",
    "map y^2=x^2*(x^3+1) --forward 0,0 --to wp",
];

/// The keys that hold a word from a closed list, with two words of that list.
const WORDS: &[(&str, [&str; 2])] = &[
    ("command", ["solve", "points"]),
    ("kind", ["jacobian", "isomorphism"]),
    ("verdict", ["none", "finite"]),
    ("relation", ["different", "isomorphic"]),
    ("claim", ["listed", "torsion"]),
    ("among", ["torsion", "singular-points"]),
    ("arcs", ["nowhere", "on-empty-egg"]),
    ("of", ["small-sections", "point-search"]),
    ("type", ["I3", "I2"]),
    ("name", ["legendre", "wp"]),
    ("surface", ["K3", "rational"]),
    ("hypotheses", ["GRH", "probable-prime"]),
];

/// A value at the end of a path, with its JSON pointer and with its name as `verify` writes it.
struct Leaf {
    pointer: String,
    path: String,
    /// The path without the places in lists, and with the `by` of a step. Each kind is changed once.
    kind: String,
}

fn leaves(value: &Value, at: Leaf) -> Vec<Leaf> {
    let under = |pointer: String, path: String, kind: String| Leaf {
        pointer: format!("{}/{pointer}", at.pointer),
        path: format!("{}{path}", at.path),
        kind: format!("{}{kind}", at.kind),
    };
    match value {
        Value::Object(members) => {
            let step = if at.path.ends_with(']') {
                value["by"].as_str().or(value["of"].as_str())
            } else {
                None
            };
            let step = step.map_or(String::new(), |name| format!("({name})"));
            let member = |(key, own): (&String, &Value)| {
                leaves(
                    own,
                    under(key.clone(), format!(".{key}"), format!("{step}.{key}")),
                )
            };
            members.iter().flat_map(member).collect()
        }
        Value::Array(items) if !items.is_empty() => {
            // Both bounds on the rank matter, and so do both counts.
            let is_pair = at.path.ends_with("rank") || at.path.ends_with("counts");
            let item = |(index, own): (usize, &Value)| {
                let kind = if is_pair {
                    format!("[{index}]")
                } else {
                    String::new()
                };
                leaves(own, under(index.to_string(), format!("[{index}]"), kind))
            };
            items.iter().enumerate().flat_map(item).collect()
        }
        _ => vec![at],
    }
}

/// Another value for a key, which is well formed wherever that is easy.
fn changed(result: &Value, leaf: &Leaf) -> Value {
    let (old, key) = (
        result.pointer(&leaf.pointer).unwrap(),
        leaf.kind.rsplit('.').next().unwrap(),
    );
    let other_word = |words: [&str; 2]| json!(words[usize::from(*old == words[0])]);
    let words = WORDS
        .iter()
        .find(|(own, _)| *own == key)
        .map(|(_, words)| *words);
    match (old, key) {
        (Value::Array(_), "hypotheses") => json!(["GRH"]),
        (Value::Array(_), "given") => json!(["1<0"]),
        (Value::Array(_), "torsion" | "orders") => json!([2]),
        (Value::Array(_), "at") => json!([2]),
        (Value::Array(_), "solutions") => json!([["1", "1"]]),
        (Value::Array(_), "limits") => json!([{ "of": "point-search" }]),
        (Value::Array(_), _) => json!(["13"]),
        (Value::String(_), "by") if leaf.kind.contains("evidence") => {
            other_word(["siegel", "finite-field"])
        }
        (Value::String(_), _) if words.is_some() => other_word(words.unwrap()),
        // Any polynomial that vanishes at no solution is a true denominator.
        (Value::String(_), "nonzero") => result["input"]["equations"][0].clone(),
        (Value::String(_), "place") if *old == "real" => json!("3"),
        (Value::String(text), _) => match (text.parse::<nagell::BigInt>(), text.parse::<f64>()) {
            (Ok(integer), _) => json!((integer + 17u8).to_string()),
            (_, Ok(decimal)) => json!((decimal * 4.0).to_string()),
            _ => json!(format!("{text}+17")),
        },
        // The next prime, or the next value, may well tell two curves apart too, and the next variable may well serve.
        (Value::Number(number), "prime" | "at" | "variable") => {
            json!(number.as_i64().unwrap() + 100)
        }
        (Value::Number(number), _) => json!(number.as_i64().unwrap() + 1),
        (Value::Bool(truth), _) => json!(!truth),
        (Value::Null, "point" | "target" | "forward") => json!(["1", "1", "1"]),
        (Value::Null, "lattice" | "algebra" | "modulus") => json!("3"),
        _ => json!(7),
    }
}

/// A path without the places in lists.
fn without_indices(path: &str) -> String {
    let pieces = path
        .split('[')
        .map(|piece| piece.split_once(']').map_or(piece, |(_, rest)| rest));
    pieces.collect()
}

/// Whether a first line names a key, or a key that holds it. Naming only one side of a key does not count.
fn is_named(summary: &str, path: &str) -> bool {
    let path = without_indices(path.trim_start_matches('.')) + ".";
    let names = summary
        .split_once(": ")
        .map_or("", |(_, names)| names.trim_end_matches('.'));
    names
        .split("; ")
        .any(|name| path.starts_with(&(without_indices(name) + ".")))
}

#[derive(Debug, Default)]
struct Tally {
    kinds: BTreeSet<String>,
    refuted: usize,
    named: usize,
    unreadable: usize,
    unnoticed: Vec<String>,
}

impl Tally {
    fn change_each_new_kind_of_key(&mut self, label: &str, result: &Value) {
        let verified = |result: &Value| {
            verify(
                &Source::new("result", result.to_string()),
                &Control::default(),
            )
        };
        let untouched = verified(result).unwrap();
        assert!(
            untouched.holds() && !untouched.summary().contains("in part"),
            "{label}: {}",
            untouched.summary()
        );
        let top = Leaf {
            pointer: String::new(),
            path: String::new(),
            kind: label.split(' ').next().unwrap().into(),
        };
        // The last coordinate is changed first, since a change to the first may only rescale a point such as (1 : 0 : 0).
        for leaf in leaves(result, top).into_iter().rev() {
            // A point may have any name.
            if !self.kinds.insert(leaf.kind.clone()) || leaf.kind == "group.points.name" {
                continue;
            }
            let mut spoilt = result.clone();
            *spoilt.pointer_mut(&leaf.pointer).unwrap() = changed(result, &leaf);
            match verified(&spoilt) {
                Ok(found) if !found.holds() => self.refuted += 1,
                Ok(found) if is_named(&found.summary(), &leaf.path) => self.named += 1,
                Err(error)
                    if [ErrorKind::Unreadable, ErrorKind::Unsuitable].contains(&error.kind()) =>
                {
                    self.unreadable += 1
                }
                other => self.unnoticed.push(format!(
                    "{label}: {}: {:?}",
                    leaf.path,
                    other.map(|own| own.summary())
                )),
            }
        }
    }
}

/// All names that the JSON Schema allows under a key, below one of its definitions.
fn names_in_schema(value: &Value, key: &str) -> Vec<String> {
    let own = value[key]["const"].as_str().map(String::from);
    let members = value.as_object().into_iter().flat_map(|all| all.values());
    own.into_iter()
        .chain(
            members
                .chain(value.as_array().into_iter().flatten())
                .flat_map(|inner| names_in_schema(inner, key)),
        )
        .collect()
}

#[test]
fn each_changed_key_is_refuted_or_named_in_the_first_line() {
    let mut tally = Tally::default();
    for line in COMMANDS {
        let words = shlex::split(&format!("{line} --format json")).unwrap();
        let written = run(&words.iter().map(String::as_str).collect::<Vec<_>>());
        let result = serde_json::from_str(&written.out)
            .unwrap_or_else(|_| panic!("{line}: {}", written.err));
        tally.change_each_new_kind_of_key(line, &result);
    }
    assert!(tally.unnoticed.is_empty(), "{:#?}", tally.unnoticed);
    println!(
        "{} refuted, {} named, {} unreadable",
        tally.refuted, tally.named, tally.unreadable
    );
    assert!(
        tally.refuted >= 180 && tally.unreadable < tally.refuted / 2,
        "{tally:?}"
    );
    // `evidence.rs` has the steps that these commands do not give.
    let steps = names_in_schema(&nagell_schema::json_schema(), "by");
    let is_changed = |name: &&String| {
        tally
            .kinds
            .iter()
            .any(|kind| kind.contains(&format!("({name})")))
    };
    let others: Vec<&String> = steps.iter().filter(|name| !is_changed(name)).collect();
    assert_eq!(
        others,
        ["inner-solution", "same-formulas", "tate", "isogeny-search"]
    );
}

#[test]
fn so_is_each_changed_key_of_a_result_without_evidence() {
    let mut tally = Tally::default();
    for name in [
        "solve-infinite",
        "solve-rank-zero",
        "solve-none",
        "solve-finite-field",
        "solve-family",
        "compare-isogenous",
    ] {
        // Each file is its own kind, since each verdict is contradicted in its own way.
        let result = serde_json::from_str(&fixture(&format!("saved/0.3-{name}.json"))).unwrap();
        tally.change_each_new_kind_of_key(name, &result);
    }
    // These three changes ask another question, to which the saved answer is true as well.
    let still_true = [
        "solve-rank-zero: .asked.integers",
        "solve-none: .asked.positive",
        "solve-none: .asked.integers",
    ];
    assert_eq!(
        tally.unnoticed.len(),
        still_true.len(),
        "{:#?}",
        tally.unnoticed
    );
    assert!(
        tally
            .unnoticed
            .iter()
            .zip(still_true)
            .all(|(own, start)| own.starts_with(start))
    );
    assert!(tally.refuted >= 60);
}
