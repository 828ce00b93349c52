//! Fields, as people write them.

use serde_json::json;

use crate::support::{feed, json, proved, run, snapshot, strings};

#[test]
fn spellings_of_one_modulus() {
    let expected = proved(&["x^3 + y^3 + 5 = 7 x y", "--mod", "2^7 - 1"]);
    assert_eq!(
        expected["field"],
        json!({"modulus": "127", "generators": [], "relations": []})
    );
    for field in [
        "(mod 127)",
        r"\pmod{2^{7}-1}",
        "over GF(127)",
        r"\text{ over } \mathbb{F}_{127}",
        "mod p, where p = 127",
    ] {
        assert_eq!(
            json(&["derive", &format!("x^3 + y^3 + 5 ≡ 7 x y {field}")]),
            expected,
            "{field}"
        );
    }
    let file = "equations = ['x^3 + y^3 + 5 = 7 x y']\nmodulus = 127";
    assert_eq!(
        feed(&["derive", "-", "--format", "json"], file).json(),
        expected
    );
}

#[test]
fn roots_adjoin_only_what_is_new() {
    let relations = |equation: &str| proved(&[equation])["field"]["relations"].take();
    assert!(relations("y^2 = x^3 + √4 x + 1").is_null());
    assert_eq!(
        relations(r"y^2 = x^3 + √2 x + \sqrt{8}"),
        json!(["sqrt2^2-2"])
    );
    assert_eq!(
        relations("y^2 = x^3 + sqrt(-2) sqrt(-3) x + sqrt(6) + cbrt(5)")
            .as_array()
            .unwrap()
            .len(),
        3
    );
    let product = json(&["derive", "y^2 = x^3 + sqrt(-2) sqrt(-3) x + sqrt(6) x + 1"]);
    assert_eq!(product["curve"]["equation"], "y^2=x^3+1");
    let squared = json(&["derive", r"y = \sqrt{(1-x^2)(1-k^2x^2)}"]);
    assert_eq!(
        squared["curve"],
        json(&["derive", "y^2 = (1-x^2)(1-k^2x^2)"])["curve"]
    );
    assert!(squared["notes"].to_string().contains("squared out"));
    assert!(
        json(&["derive", "y^2 = x^3 + i"])["notes"]
            .to_string()
            .contains("i^2=-1")
    );
}

#[test]
fn an_algebraic_point_leaves_the_model_over_the_ground_field() {
    let pointed = proved(&["y^2 = -x^4 - t", "--point", "0,sqrt(-t)"]);
    assert_eq!(
        pointed["curve"],
        json(&["derive", "y^2 = -x^4 - t"])["curve"]
    );
    assert_eq!(strings(&pointed["input"]["parameters"]), ["t"]);
}

#[test]
fn families_in_small_characteristic() {
    for name in [
        "paper-progression",
        "sunrise-three-masses",
        "generic-cubic",
        "quartic-square-constant",
        "heron-area-and-perimeter",
    ] {
        for prime in ["3", "5", "7"] {
            assert_eq!(
                proved(&[&format!("fixtures/problems/{name}.toml"), "--mod", prime])["kind"],
                "isomorphism"
            );
        }
    }
    for weighted in [
        "z^2 + x y z = x^4 + t y^4 + x y^3",
        "y^2 + x^2 y = z^4 + x z^3 + t x^4",
        "x^2 + x y z = y^3 z + t z^4",
    ] {
        assert_eq!(
            proved(&[weighted, "--mod", "2", "--steps"])["kind"],
            "isomorphism"
        );
    }
    proved(&[
        "fixtures/problems/planted-cremona-two-parameters.toml",
        "--mod",
        "7",
    ]);
}

#[test]
fn fields_of_cryptographic_size() {
    let edwards = "g(x+y) + (g^5+1)(x^2+y^2) = (x+x^2)(y+y^2)";
    let binary = proved(&[edwards, "--mod", "2", "--where", "g^163+g^7+g^6+g^3+1"]);
    assert_eq!(
        binary["curve"]["equation"],
        "y^2+x*y+g^2*y=x^3+(g^10+1)*x^2"
    );
    let modular = proved(&["fixtures/problems/modular-x1-11.toml", "--mod", "2^255-19"]);
    assert_eq!(modular["curve"]["equation"], "y^2+y=x^3-x^2");
    assert!(
        json(&["points", "y^2 = x^3 + 7", "--mod", "2^255-19"])["points"]
            .as_array()
            .unwrap()
            .len()
            < 200
    );
}

#[test]
fn verify_rejects_another_field() {
    let saved = proved(&[
        "x^3 + 2y^3 + 50 = r x y",
        "--mod",
        "101",
        "--where",
        "r^2 = 2",
    ])
    .to_string();
    for (old, new) in [("\"101\"", "\"107\""), ("r^2-2", "r^2-3")] {
        assert!(saved.contains(old));
        assert_eq!(
            feed(&["verify", "-"], saved.replace(old, new)).code,
            1,
            "{new}"
        );
    }
}

#[test]
fn the_working_says_why_it_stops_and_the_page_why_it_has_no_figure() {
    snapshot(
        "characteristic-2",
        &run(&[
            "derive",
            "fixtures/problems/planted-pair-mod-2.toml",
            "--steps",
        ])
        .ok(),
    );
    let page = run(&["derive", "y^2 = x^3 + 2", "--mod", "7", "--format", "html"]).ok();
    assert!(!page.contains("<svg") && page.contains("figure"));
}
