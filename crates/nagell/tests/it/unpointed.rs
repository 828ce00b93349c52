//! Curves with no known point: obstructions, `--adjoin` and `--covering`.

use serde_json::json;

use crate::support::{feed, proved, run, snapshot, strings};

#[test]
fn obstructions_are_named_and_nothing_more_is_claimed() {
    for (equation, place) in [
        ("y^2 = -x^4 - x - 3", "real"),
        ("x^3 + 2y^3 + 4z^3", "2"),
        ("x^3 + 1009y^3 + 1009^2 z^3", "1009"),
        ("852 + 3017x - 1104x^2 + 2009x^3 - 3362x^4 = y^2", "5"),
    ] {
        let mut result = proved(&[equation]);
        assert!(
            strings(&result["obstructions"]).contains(&place),
            "{equation}"
        );
        result["obstructions"] = json!(["11"]);
        assert_eq!(
            feed(&["verify", "-"], result.to_string()).code,
            1,
            "{equation}"
        );
    }
    // The curves of Selmer, and of Lind and Reichardt.
    for equation in ["3x^3 + 4y^3 + 5z^3", "2y^2 = x^4 - 17"] {
        assert_eq!(proved(&[equation])["obstructions"], json!([]));
    }
}

#[test]
fn each_jacobian_gets_an_adjoined_point_and_a_covering() {
    for (name, n) in [
        ("selmer-cubic-no-point", 3),
        ("diagonal-pair-no-point", 4),
        ("f-theory-biquadric-no-section", 2),
    ] {
        let path = format!("fixtures/problems/{name}.toml");
        let (adjoined, mut covered) =
            (proved(&[&path, "--adjoin"]), proved(&[&path, "--covering"]));
        assert_eq!(
            (&adjoined["kind"], &adjoined["curve"]),
            (&json!("isomorphism"), &covered["curve"]),
            "{name}"
        );
        assert_eq!(covered["covering"]["n"], n);
        covered["covering"]["charts"][0][1] = "0".into();
        assert_eq!(
            feed(&["verify", "-"], covered.to_string()).code,
            1,
            "{name}"
        );
    }
}

#[test]
fn the_text_says_what_to_try() {
    let texts = [
        &["2y^2 = x^4 - 17"][..],
        &["x^3 + 2y^3 + 4z^3", "--covering"],
        &["y^2 = -x^4 - 1", "--adjoin"],
    ];
    snapshot(
        "unpointed",
        &texts
            .map(|arguments| run(&[&["derive"], arguments].concat()).ok())
            .join("\n"),
    );
}
