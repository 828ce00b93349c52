//! The compiler's checks on the shim are real: each of them rejects a faulty source.

use std::process::Command;

fn compiles(source: &str) -> bool {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("probe.c"), source).unwrap();
    let mut compiler = Command::new("cc");
    compiler
        .args(include_str!("../src/flint/shim.flags").split_whitespace())
        .args(["-fsyntax-only", "probe.c"]);
    compiler
        .current_dir(&directory)
        .output()
        .unwrap()
        .status
        .success()
}

#[test]
fn a_changed_signature_stops_the_build() {
    assert!(compiles("void f(long *); void g(long *n) { f(n); }"));
    for mismatch in [
        "void g(long *n) { gone(n); }",
        "void f(char *); void g(long *n) { f(n); }",
        "void f(long); void g(long *n) { f(n); }",
    ] {
        assert!(!compiles(mismatch), "{mismatch}");
    }
    // That call would pass -w to gcc, which then accepts all three faulty sources.
    assert!(!include_str!("../build.rs").contains(".warnings(false)"));
}
