//! Paths of keys: which the result of a command may have, and what stands below one.

use schemars::schema_for;
use serde_json::Value;

use crate::common::Command;
use crate::derivation::Derivation;
use crate::fibres::Fibres;
use crate::group::Group;
use crate::parametrisation::Parametrisation;
use crate::solutions::Solutions;
use crate::special::Special;

/// The keys that may stand below a path of keys, in the result of a command that a table can hold. A path leads through a
/// list to its entries. Returns `None` if any key may stand there.
pub fn keys_below(command: Command, path: &[&str]) -> Option<Vec<String>> {
    let root = match command {
        Command::Derive => schema_for!(Derivation),
        Command::Solve => schema_for!(Solutions),
        Command::Fibres => schema_for!(Fibres),
        Command::Parametrise => schema_for!(Parametrisation),
        Command::Special => schema_for!(Special),
        Command::Group => schema_for!(Group),
        _ => return Some(Vec::new()),
    };
    let root = root.as_value();
    let mut objects = alternatives(root, root);
    for key in path {
        objects = objects
            .iter()
            .flat_map(|object| alternatives(root, &object["properties"][key]))
            .collect();
    }
    if objects
        .iter()
        .any(|object| object["additionalProperties"].is_object())
    {
        return None;
    }
    let properties = objects
        .iter()
        .filter_map(|object| object["properties"].as_object());
    Some(properties.flat_map(|own| own.keys().cloned()).collect())
}

/// A schema, and each schema that it refers to, offers as a choice, or gives to the entries of a list.
fn alternatives<'a>(root: &'a Value, schema: &'a Value) -> Vec<&'a Value> {
    let referred = schema["$ref"]
        .as_str()
        .and_then(|reference| root.pointer(reference.trim_start_matches('#')));
    let choices = ["anyOf", "oneOf", "allOf"]
        .into_iter()
        .filter_map(|key| schema[key].as_array())
        .flatten();
    let inner = referred
        .into_iter()
        .chain(choices)
        .chain(schema.get("items"));
    [schema]
        .into_iter()
        .chain(inner.flat_map(|own| alternatives(root, own)))
        .collect()
}

/// The value below a path of keys, such as `larger[2].verdict`. Without an index, a path leads through a list to each of its
/// entries.
pub fn at_path(json: &Value, path: &str) -> Value {
    let (first, rest) = path.split_once('.').unwrap_or((path, ""));
    let indexed = first.strip_suffix(']').and_then(|own| own.split_once('['));
    match (json, indexed) {
        _ if path.is_empty() => json.clone(),
        (Value::Array(entries), _) => entries.iter().map(|entry| at_path(entry, path)).collect(),
        (_, Some((key, index))) => at_path(&json[key][index.parse().unwrap_or(usize::MAX)], rest),
        (_, None) => at_path(&json[first], rest),
    }
}
