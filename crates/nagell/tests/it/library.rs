//! The public API.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use nagell::{
    BigInt, Control, ErrorKind, Form, Format, Formula, Grid, HowMany, Operand, Problem, Question,
    Relation, Source, To, compare, verify,
};
use serde_json::Value;

use crate::support::{fixture, run, strings};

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

fn texts(formulas: &[Formula]) -> Vec<&str> {
    formulas.iter().map(Formula::as_str).collect()
}

#[test]
fn each_part_of_a_derivation_is_what_its_json_says() {
    let source = Source::read("cubes", "equations = ['u^3 + v^3 = kk']".as_bytes()).unwrap();
    let problem = Problem::from_source(&source)
        .unwrap()
        .symbols(["kk"])
        .parameters(["kk"])
        .variables(["u", "v"]);
    let derivation = problem
        .form("short".parse().unwrap())
        .max_digits(50)
        .invariants(true)
        .derive()
        .unwrap();
    let saved: Value = serde_json::from_str(&derivation.to_json().unwrap()).unwrap();
    assert_eq!(
        (derivation.variables(), derivation.parameters()),
        (&["u", "v"].map(String::from)[..], &["kk".to_string()][..])
    );
    assert_eq!(
        texts(&derivation.sides().unwrap()).join("="),
        saved["curve"]["equation"]
    );
    assert_eq!(
        derivation
            .latex_equation()
            .replace(['{', '}', ' '], "")
            .get(..8),
        Some("y^2=x^3-")
    );
    assert_eq!(
        texts(&derivation.base_point().unwrap().unwrap()),
        strings(&saved["input"]["point"])
    );
    assert_eq!(
        texts(&derivation.inverse_charts().unwrap()[0]),
        strings(&saved["inverse"]["charts"][0])
    );
    assert_eq!(
        derivation.forward_formulas().unwrap()[0].as_str(),
        "12*kk/(u+v)"
    );
    assert_eq!(
        texts(&derivation.forward_charts().unwrap()[0]),
        strings(&saved["forward"]["charts"][0])
    );
    assert_eq!(derivation.inverse_formulas().unwrap().len(), 2);
    assert_eq!(
        derivation.model_variables(),
        strings(&saved["curve"]["variables"])[..]
    );
    assert_eq!(
        derivation.projective_variables(),
        strings(&saved["inverse"]["variables"])[..]
    );
    assert_eq!(
        derivation.notes().len(),
        saved["notes"].as_array().map_or(0, Vec::len)
    );
    assert!(
        derivation.abbreviations().unwrap().is_empty() && derivation.target().unwrap().is_none()
    );
    let verification = verify(
        &Source::new("saved", saved.to_string()),
        &Control::default(),
    )
    .unwrap();
    assert!(
        !verification.proved().is_empty()
            && verification
                .unchecked()
                .iter()
                .any(|finding| finding.field == "curve.a")
    );
}

#[test]
fn names_parse_and_examples_derive() {
    assert!(
        Form::NAMES.iter().all(|name| name.parse::<Form>().is_ok())
            && Format::NAMES
                .iter()
                .all(|name| name.parse::<Format>().is_ok())
    );
    assert!(
        To::NAMES.iter().all(|name| name.parse::<To>().is_ok()) && "hesse".parse::<To>().is_err()
    );
    assert!(Problem::examples().all(|name| {
        Problem::example(name)
            .unwrap()
            .derive()
            .unwrap()
            .is_isomorphism()
    }));
    let error = Source::open("no/such/file.toml").unwrap_err();
    assert_eq!(
        (error.kind().name(), error.for_command()),
        ("unreadable", error.to_string())
    );
}

#[test]
fn a_control_limits_and_follows() {
    let stages = Arc::new(Mutex::new(Vec::new()));
    let heard = Arc::clone(&stages);
    let control = Control::default()
        .max_terms(Control::MAX_TERMS)
        .on_progress(move |stage| heard.lock().unwrap().push(stage.to_string()));
    let derivation = Problem::new(["y^2 = x^2 (x^3 + 3)"])
        .with_points(["1,2"])
        .control(control)
        .derive()
        .unwrap();
    assert!(
        stages
            .lock()
            .unwrap()
            .iter()
            .any(|stage| stage.contains("the maps"))
    );
    assert_eq!(
        texts(&derivation.points(0).unwrap().singular_points().unwrap()[0]),
        ["0", "0"]
    );
    let late = Control::default().deadline(Instant::now());
    assert_eq!(
        derivation
            .with_control(late)
            .points(300)
            .unwrap_err()
            .kind(),
        ErrorKind::Limit
    );
    let doubtful = Problem::new(["Y2 = X3 + y^2 - x^3"]).derive().unwrap();
    assert!(
        doubtful
            .warnings()
            .iter()
            .any(|warning| warning.contains("superscript"))
            && doubtful.warnings_for_command().len() == doubtful.warnings().len()
    );
}

#[test]
fn a_control_stops_a_search_that_would_not_end() {
    let stopped = |control: Control| {
        let problem = Problem::new(["3x^3 + 4y^3 + 5z^3"]).height(1 << 30);
        problem.control(control).derive().unwrap_err()
    };
    let late = stopped(Control::default().time_limit(Duration::from_millis(1)));
    assert_eq!(late.kind(), ErrorKind::Limit);
    assert!(late.hints().iter().any(|hint| hint.contains("time_limit")));
    assert_eq!(
        stopped(Control::default().cancel_when(|| true)).kind(),
        ErrorKind::Cancelled
    );
}

#[test]
fn an_audit_has_a_verdict_for_each_claim() {
    let claims = fixture("claims/concordant.toml").replacen("x(x+M)(x+N)", "x(x+M)(x-N)", 1);
    let audit = nagell::check(&[Source::new("mine.toml", claims)], &Control::default()).unwrap();
    let false_ones: Vec<_> = audit
        .verdicts()
        .into_iter()
        .filter(|verdict| !verdict.holds)
        .collect();
    assert_eq!(false_ones.len(), 1);
    assert_eq!(
        [&false_ones[0].file, &false_ones[0].claim],
        ["mine.toml", "Theorem 1"]
    );
}

#[test]
fn the_questions_have_typed_answers() {
    let family = Problem::new(["y^2 = x^3 - x + t^2"])
        .over("t")
        .count(3)
        .effort(1)
        .digits(5)
        .positive(false);
    let solved = family.solve().unwrap();
    assert_eq!(
        (
            solved.verdict(),
            solved.rank(),
            solved.regulator().unwrap().as_str()
        ),
        (HowMany::Infinite, (2, Some(2)), "1/3")
    );
    assert_eq!(
        (solved.torsion(), solved.conductor(), solved.label()),
        (Some(&[][..]), None, None)
    );
    assert_eq!(
        (
            solved.generators().unwrap().len(),
            solved.solutions().unwrap().len()
        ),
        (2, 3)
    );
    assert!(
        solved.saturated()
            && solved.assumes().is_empty()
            && solved.notes().is_empty()
            && solved.derivation().is_isomorphism()
    );
    assert_eq!(
        solved.to_json().unwrap(),
        run(&[
            "solve",
            "y^2 = x^3 - x + t^2",
            "--count",
            "3",
            "--format",
            "json"
        ])
        .ok()
    );
    let finite = Problem::new(["x^2 + y^2 + x^2 y^2 = 1"])
        .modulus("13")
        .solve()
        .unwrap();
    assert_eq!(
        (finite.order(), finite.solution_count()),
        (Some(&8.into()), Some(&4.into()))
    );

    let fibres = family.over("s").fibres();
    assert_eq!(fibres.unwrap_err().kind(), ErrorKind::Unreadable);
    let fibres = Problem::new(["y^2 + y = x^3 - x^2"]).fibres().unwrap();
    assert!(
        fibres.conductor() == Some(&11.into())
            && fibres.notes().is_empty()
            && fibres.derivation().is_isomorphism()
    );
    assert!(fibres.to_json().unwrap().contains("\"I1\""));
    let mut table = Vec::new();
    Problem::new(["y^2 = x^3 + n"])
        .table(
            Question::Fibres,
            &Grid::new(["n=1"]).unwrap(),
            Format::Csv,
            &mut table,
        )
        .unwrap();
    assert!(String::from_utf8(table).unwrap().contains(",36,"));
}

#[test]
fn a_comparison_has_typed_answers() {
    let with = |second: &str| {
        compare(
            Problem::new(["y^2 = x^3 + t"]),
            Problem::new([second]),
            &Control::default(),
        )
        .unwrap()
    };
    let twist = with("y^2 = x^3 + 2t");
    assert_eq!(
        (twist.relation(), twist.degree(), twist.holds()),
        (Relation::Twist, Some(6), false)
    );
    assert_eq!(
        (
            twist.by().unwrap().unwrap().as_str(),
            twist.inverse().unwrap()
        ),
        ("2", None)
    );
    assert!(
        twist.notes().is_empty()
            && twist.warnings().is_empty()
            && twist.warnings_for_command().is_empty()
    );
    assert_eq!(twist.field().unwrap().modulus, None);
    assert_eq!(
        texts(
            &with("y^2 = x^3 + (t - 1) x + 1")
                .same_j_when()
                .unwrap()
                .unwrap()
        ),
        ["t-1"]
    );
    let saved = || {
        Operand::from_source(&Source::new(
            "saved",
            fixture("saved/format-1-isomorphism.json"),
        ))
        .unwrap()
    };
    let equal = compare(saved(), saved(), &Control::default()).unwrap();
    assert!(equal.relation() == Relation::Equal && equal.to_json().unwrap().contains("\"equal\""));
}
