//! Inputs that once gave a wrong curve, a false word, or no end.

use serde_json::json;

use crate::support::{self, feed, proved, run, strings};

#[test]
fn the_sign_of_a_root_survives_cancellation() {
    for power in [5, 40, 125] {
        let curve = |a4: String| {
            support::json(&["derive", &format!("y^2=x^3+{a4}*x+1")])["input"]["equations"].take()
        };
        assert_eq!(
            curve(format!("sqrt((2-sqrt(3))^{})", 2 * power)),
            curve(format!("(2-sqrt(3))^{power}"))
        );
        assert_eq!(
            curve(format!("sqrt((sqrt(2)-2)^{})", 2 * power)),
            curve(format!("(2-sqrt(2))^{power}"))
        );
    }
}

#[test]
fn a_base_point_at_the_centre_of_the_projection_is_lifted() {
    assert_eq!(proved(&["x*y=1, z^3=3*x^3+1"])["invariants"]["j"], "0");
}

#[test]
fn singular_points_without_a_branch_are_named() {
    assert!(
        run(&["derive", "y^2+x^6+x^2"])
            .ok()
            .contains("no rational point but the singular point (0, 0)")
    );
    let listed = support::json(&["points", "y^2=x^2*(x^3+3)", "--mod", "7"]);
    assert_eq!(listed["singular_points"], json!([["0", "0"]]));
    let isolated = support::json(&[
        "points",
        "(z-1)*(y^2-x^3-1)=0, z*(x-5)=0, z*(y-7)=0, z^2=z",
        "--vars",
        "x,y,z",
    ]);
    assert_eq!(isolated["singular_points"], json!([["5", "7", "1"]]));
}

#[test]
fn fractions_cancel_over_an_extension() {
    let result = proved(&["y^2=x^2+(x-sqrt(2))/(x^2-2)"]);
    assert_eq!(result["curve"], proved(&["y^2=x^2+1/(x+sqrt(2))"])["curve"]);
}

#[test]
fn an_affine_input_is_judged_by_its_affine_part() {
    run(&["derive", "y=x^2, z=x*y"]).fails(3, "genus 0");
    run(&["derive", "x*(x-1)=0, x*y=z*x+1"]).fails(3, "genus 0");
}

#[test]
fn an_adjoined_base_point_can_be_mapped() {
    let selmer = ["3x^3+4y^3+5z^3", "--adjoin"];
    let point = strings(&proved(&selmer)["input"]["point"]).join(",");
    let mapped = support::json(&[&["map", "--forward", &point], &selmer[..]].concat());
    assert_eq!(mapped["points"][0]["curve"], json!(["0", "1", "0"]));
}

#[test]
fn a_linear_relation_is_a_value_in_a_script() {
    let script = run(&[
        "derive",
        "y^2=x^3+r*x+1",
        "--where",
        "2r=3",
        "--format",
        "magma",
    ])
    .ok();
    assert!(
        script.contains("r := base_field ! (3/2);") && !script.contains("ext<"),
        "{script}"
    );
}

#[test]
fn false_results_are_refuted() {
    for (file, fields) in [
        ("false-branch", &["input.branch", "input.nonzero[0]"][..]),
        ("false-obstructions", &["obstructions"]),
        ("zero-covering", &["covering.charts[0]"]),
    ] {
        let outcome = feed(
            &["verify", "-"],
            support::fixture(&format!("faults/{file}.json")),
        );
        assert!(
            outcome.code == 1 && fields.iter().all(|field| outcome.out.contains(field)),
            "{}",
            outcome.transcript()
        );
    }
}

#[test]
fn what_is_found_does_not_depend_on_the_names() {
    for equation in ["n^2=x^3+17", "y^2=x^3+17", "y^2=z^3+17"] {
        assert!(
            run(&["points", equation]).ok().contains("5234"),
            "{equation}"
        );
    }
}

#[test]
fn every_prime_of_a_model_that_is_far_from_minimal_is_settled() {
    let result = proved(&["y^2=2(x+y)^4+(x+y)^2-33"]);
    assert_eq!(result["obstructions"], json!(["2", "5", "53"]));
    assert_eq!(
        proved(&["y^2=2x^4+x^2-33"])["obstructions"],
        result["obstructions"]
    );
}

#[test]
fn work_that_did_not_end_gives_the_answer() {
    for problem in [
        &["fixtures/faults/gcd-never-ends.toml"][..],
        &["fixtures/faults/factoring-aborts-mod-3.toml"],
        &["fixtures/faults/pair-searched-slowly.toml"],
        &["a+a*x^5*y^3+x+x^4*y^2+x*y", "--mod", "2"],
        &["y^2=x^3+2^(1/8)*x+3^(1/8)"],
    ] {
        assert_eq!(proved(problem)["kind"], "isomorphism");
    }
    // In a field of degree 1024 the search cannot solve, but the point at infinity needs no solving.
    assert_eq!(
        crate::support::json(&["derive", "y^2=x^3+2^(1/64)*x+3^(1/16)"])["kind"],
        "isomorphism"
    );
    let shortest = proved(&["x^3*y^2+x^3*y+x+a", "--mod", "2", "--form", "shortest"]);
    assert!(shortest["curve"]["equation"].as_str().unwrap().len() <= "y^2+a*y=x^3+x^2".len());
}

#[test]
fn an_inseparable_curve_is_called_so() {
    run(&["derive", "y^2=x^4+x^3+t", "--mod", "2"]).fails(3, "inseparable");
    run(&["derive", "x^4*y^2+a*x*y^2+y+a", "--mod", "2"]).fails(3, "inseparable");
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_a_limit() {
    let script = r#"ulimit -v 120000; exec "$0" derive 'y^2=x^3+(a+b+c+d+e)^20*x+(f+g+h)^40' --invariants --max-terms 1000000000"#;
    let output = std::process::Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_nagell")])
        .output()
        .unwrap();
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(4) && complaint.contains("memory") && output.stdout.is_empty(),
        "{output:?}"
    );
}
