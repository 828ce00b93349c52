//! The public API.

use nagell::{BigInt, ErrorKind, Problem};

use crate::support::{fixture, run};

#[test]
fn the_library_agrees_with_the_command() {
    let derivation = Problem::from_toml(&fixture("problems/paper-progression.toml"))
        .unwrap()
        .set("k=2,l=3")
        .set("m=5")
        .derive()
        .unwrap();
    assert_eq!(
        derivation.integer_coefficients(),
        Some([0, 50, 0, 400, 0].map(BigInt::from))
    );
    assert_eq!(derivation.coefficients(), ["0", "50", "0", "400", "0"]);
    assert_eq!(
        derivation.to_json().unwrap(),
        run(&[
            "derive",
            "--example",
            "progression",
            "--set",
            "k=2,l=3,m=5",
            "--format",
            "json"
        ])
        .ok()
    );
}

#[test]
fn errors_have_kinds() {
    let kind = |equation: &str| Problem::new([equation]).derive().unwrap_err().kind();
    assert_eq!(
        [kind("y^2 ="), kind("y^2 = x^3"), kind("y^2 = x^9^9")],
        [
            ErrorKind::Unreadable,
            ErrorKind::Unsuitable,
            ErrorKind::Limit
        ]
    );
    let jacobian = Problem::new(["3x^3 + 4y^3 = 5t"]).derive().unwrap();
    assert!(!jacobian.is_isomorphism() && jacobian.integer_coefficients().is_none());
    assert_eq!(
        jacobian.forward("0,0").unwrap_err().kind(),
        ErrorKind::Unsuitable
    );
}
