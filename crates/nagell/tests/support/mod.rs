//! Runs the command, and compares what it prints by arithmetic that shares nothing with it.
#![allow(dead_code, reason = "each test crate uses a part")]

pub mod exact;
pub mod modular;
pub mod questions;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub fn fixture(path: &str) -> String {
    std::fs::read_to_string(root().join("fixtures").join(path)).unwrap()
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nagell"));
    command
        .args(arguments)
        .current_dir(root())
        .env_remove("CLICOLOR_FORCE");
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// Runs with this standard input.
pub fn feed(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(&mut command(arguments), input)
}

fn finish(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command.spawn().unwrap();
    // A refusal may come before all of the input is read.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        code: output.status.code().expect("no signal"),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

pub fn run(arguments: &[&str]) -> Run {
    feed(arguments, "")
}

/// Runs as if gp were not installed.
pub fn without_gp(arguments: &[&str]) -> Run {
    finish(command(arguments).env("NAGELL_GP", "/nowhere"), "")
}

impl Run {
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!((self.code, self.err.as_str()), (0, ""), "{}", self.out);
        self.out
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.ok()).unwrap()
    }

    /// Asserts an exit code, a message that holds some words, and no result.
    #[track_caller]
    pub fn fails(&self, code: i32, words: &str) {
        assert!(
            self.code == code && self.err.contains(words) && self.out.is_empty(),
            "exit {}: {}",
            self.code,
            self.err
        );
    }

    pub fn transcript(&self) -> String {
        format!(
            "exit {}\n----- stdout\n{}----- stderr\n{}",
            self.code, self.out, self.err
        )
    }
}

#[track_caller]
pub fn json(arguments: &[&str]) -> Value {
    run(&[arguments, &["--format", "json"]].concat()).json()
}

/// The result of `derive`, once `verify` has passed it.
#[track_caller]
pub fn proved(arguments: &[&str]) -> Value {
    verified(&[&["derive"], arguments].concat())
}

/// The result of any command, once `verify` has passed it. It may exit with 1, as `compare` does.
#[track_caller]
pub fn verified(arguments: &[&str]) -> Value {
    let answer = run(&[arguments, &["--format", "json"]].concat());
    assert!(
        answer.code <= 1 && answer.err.is_empty(),
        "{arguments:?}: {}",
        answer.err
    );
    feed(&["verify", "-"], &answer.out).ok();
    serde_json::from_str(&answer.out).unwrap()
}

/// Asserts that `verify` refutes a result once one value in it is changed.
#[track_caller]
pub fn refuted(result: &Value, pointer: &str, value: Value) {
    let mut changed = result.clone();
    *changed.pointer_mut(pointer).unwrap() = value;
    let verdict = feed(&["verify", "-"], changed.to_string());
    assert_eq!(verdict.code, 1, "{pointer}: {}{}", verdict.out, verdict.err);
}

/// The place in a result's evidence of the step with this `by`.
pub fn method(result: &Value, by: &str) -> Option<usize> {
    let steps = result["evidence"].as_array().unwrap();
    steps.iter().position(|step| step["by"] == by)
}

pub fn strings(list: &Value) -> Vec<&str> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| item.as_str().unwrap())
        .collect()
}

/// Compares a generated file of the repository with what it should hold, and prints the difference.
pub fn generated(path: &str, text: &str) {
    let path = root().join(path);
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        std::fs::write(&path, text).unwrap();
    }
    if std::fs::read_to_string(&path).unwrap() != text {
        let new = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&new, text).unwrap();
        let difference = Command::new("diff")
            .arg("-u")
            .args([&path, new.path()])
            .output()
            .unwrap()
            .stdout;
        panic!(
            "run INSTA_UPDATE=always cargo test\n{}",
            String::from_utf8_lossy(&difference)
        );
    }
}

/// Compares with `snapshots/NAME.snap`.
pub fn snapshot(name: &str, text: &str) {
    insta::with_settings!({ snapshot_path => root().join("snapshots"), prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}
