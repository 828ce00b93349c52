//! Recognising a saved result, reading it into its struct, and finding the keys that nothing has looked at.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::common::Command;

/// A key whose value has the wrong shape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Misshapen {
    /// The key, as a path into the JSON.
    pub path: String,
    /// What serde found in place of what it expected; nothing if the key is missing.
    pub mismatch: Option<String>,
}

/// Reads some JSON into its struct. Keys that a later release may add are passed over.
pub fn read<T: DeserializeOwned>(json: &Value) -> Result<T, Misshapen> {
    serde_path_to_error::deserialize(json).map_err(|error| {
        let path = error.path().to_string();
        let (path, message) = (path.trim_start_matches('.'), error.inner().to_string());
        match message.strip_prefix("missing field `") {
            Some(key) => Misshapen {
                path: joined(path, key.trim_end_matches('`')),
                mismatch: None,
            },
            None => Misshapen {
                path: path.into(),
                mismatch: Some(message),
            },
        }
    })
}

/// Whether some JSON is a table.
pub fn is_table(json: &Value) -> bool {
    !json["rows"].is_null()
}

/// The command that wrote a single result. Releases up to 0.3 did not say, so their results are told by their keys.
pub fn command_of(json: &Value) -> Result<Command, Misshapen> {
    const TELLING_KEYS: [(&str, Command); 8] = [
        ("kind", Command::Derive),
        ("relation", Command::Compare),
        ("verdict", Command::Solve),
        ("fibres", Command::Fibres),
        ("points", Command::Points),
        ("verified", Command::Verify),
        ("files", Command::Check),
        ("runs", Command::Paper),
    ];
    if !json["command"].is_null() {
        return read(&json["command"]).map_err(|fault| Misshapen {
            path: "command".into(),
            ..fault
        });
    }
    let told = TELLING_KEYS
        .into_iter()
        .find(|(key, _)| !json[key].is_null());
    Ok(told.map_or(Command::Derive, |(_, command)| command))
}

/// The paths of the keys in some JSON that are not among the `checked` keys, or that its struct has passed over.
///
/// A checked key is named by its path without the places in lists, such as `generators.curve`. The path `evidence.*`
/// names all keys below `evidence` that the struct holds. A key that is added to a struct is unread until it is named, so
/// that `verify` can never pass over it in silence.
pub fn unread_keys(json: &Value, record: &impl Serialize, checked: &[&str]) -> Vec<String> {
    let kept = serde_json::to_value(record).expect("a record has only strings as keys");
    let mut search = KeySearch {
        checked,
        unread: Vec::new(),
    };
    search.visit(json, &kept, "", "");
    search.unread
}

struct KeySearch<'a> {
    checked: &'a [&'a str],
    unread: Vec<String>,
}

impl KeySearch<'_> {
    /// Looks at all keys below a value. `kept` is what the struct holds of that value, and `name` is its `path` without the
    /// places in lists.
    fn visit(&mut self, value: &Value, kept: &Value, path: &str, name: &str) {
        for (index, item) in value.as_array().into_iter().flatten().enumerate() {
            if item.is_object() {
                self.visit(item, &kept[index], &format!("{path}[{index}]"), name);
            }
        }
        for (key, member) in value.as_object().into_iter().flatten() {
            let (path, name) = (joined(path, key), joined(name, key));
            // A struct leaves out an optional key that is null or an empty list.
            let is_empty = member.is_null() || member.as_array().is_some_and(Vec::is_empty);
            if (kept.get(key).is_some() || is_empty) && self.is_checked(&name) {
                self.visit(member, &kept[key], &path, &name);
            } else {
                self.unread.push(path);
            }
        }
    }

    /// Whether a key is checked, or holds a key that is.
    fn is_checked(&self, name: &str) -> bool {
        let is_below = |inner: &str, outer: &str| {
            inner
                .strip_prefix(outer)
                .is_some_and(|rest| rest.starts_with('.'))
        };
        self.checked.iter().any(|checked| {
            *checked == name
                || is_below(checked, name)
                || checked
                    .strip_suffix(".*")
                    .is_some_and(|outer| is_below(name, outer))
        })
    }
}

fn joined(path: &str, key: &str) -> String {
    if path.is_empty() {
        key.into()
    } else {
        format!("{path}.{key}")
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::table::Table;

    #[test]
    fn a_key_is_unread_unless_it_is_both_held_and_named() {
        let row = json!({ "values": { "n": "1" }, "error": { "kind": "limit", "message": "", "code": 4 } });
        let file = json!({ "format": 1, "rows": [row], "rows.values": 0, "later": null });
        let table: Table<Value> = read(&file).unwrap();
        let unread = unread_keys(
            &file,
            &table,
            &[
                "format",
                "rows.values.*",
                "rows.error.kind",
                "rows.error.code",
            ],
        );
        assert_eq!(
            unread,
            [
                "rows[0].error.message",
                "rows[0].error.code",
                "rows.values",
                "later"
            ]
        );
    }

    #[test]
    fn a_fault_names_its_key() {
        let fault =
            |row: Value| read::<Table<Value>>(&json!({ "format": 1, "rows": [row] })).unwrap_err();
        assert_eq!(
            fault(json!({})),
            Misshapen {
                path: "rows[0].values".into(),
                mismatch: None
            }
        );
        assert_eq!(
            fault(json!({ "values": { "n": 1 } })).path,
            "rows[0].values.n"
        );
    }
}
