//! The claims of an author's own theorems: about members, points, lists of solutions, and a map onto the author's model.

use serde_json::Value;

use crate::support::{feed, fixture, run, snapshot};

/// Asserts that each claim of a file has the verdict with which its name begins, and returns how many there are.
fn assert_as_named(file: &str) -> usize {
    let outcome = feed(&["check", "-", "--format", "json"], file);
    let audit: Value =
        serde_json::from_str(&outcome.out).unwrap_or_else(|_| panic!("{}", outcome.err));
    let claims = audit["files"][0]["claims"].as_array().unwrap();
    for claim in claims {
        let expected = claim["name"].as_str().unwrap().split(':').next().unwrap();
        assert_eq!(
            claim["verdict"],
            if expected == "true" {
                "equal"
            } else {
                expected
            },
            "{claim}"
        );
    }
    claims.len()
}

/// A claim file with one problem. Each claim is its expected verdict and its keys, with `;` between them.
fn file(problem: &str, claims: &[(&str, &str)]) -> String {
    let claim = |(verdict, keys): &(&str, &str)| {
        format!(
            "[[claim]]\nname = '{verdict}'\n{}\n",
            keys.replace("; ", "\n")
        )
    };
    format!(
        "format = 1\n[problem]\n{problem}\n{}",
        claims.iter().map(claim).collect::<String>()
    )
}

#[test]
fn the_reference_claims_are_as_their_names_say() {
    assert_eq!(assert_as_named(&fixture("claims/sequel.toml")), 12);
    snapshot(
        "check-sequel",
        &run(&["check", "fixtures/claims/sequel.toml"]).transcript(),
    );
}

#[test]
fn a_map_is_checked_against_the_authors_own_model() {
    let onto =
        |equation: &str, map: &str| format!("kind = 'map'; equation = '{equation}'; map = {map}");
    let claims = [
        (
            "true",
            onto("y^2 = x^3 - 432 n^2", "['12n/(u+v)', '36n(u-v)/(u+v)']"),
        ),
        (
            "true",
            onto("y^2 - 9n y = x^3 - 27 n^2", "['3n/(u+v)', '9n u/(u+v)']"),
        ),
        ("true", onto("x^3 + y^3 = n", "['v', 'u']")),
        (
            "false",
            onto("y^2 = x^3 - 432 n^2", "['12n/(u+v)', '18n(u-v)/(u+v)']"),
        ),
        // An isogeny of degree 3, and a constant map.
        (
            "false",
            onto("y^2 = x^3 + 16 n^2", "['-4 u v', '4(u^3 - v^3)']"),
        ),
        ("false", onto("y^2 = x^3 + 16 n^2", "['0', '4n']")),
    ];
    let claims = claims
        .each_ref()
        .map(|(verdict, keys)| (*verdict, keys.as_str()));
    assert_eq!(
        assert_as_named(&file("equations = ['u^3 + v^3 = n']", &claims)),
        6
    );
}

#[test]
fn a_list_of_solutions_is_true_only_if_it_is_proved_complete() {
    let claims = [
        (
            "true",
            "kind = 'solutions'; set = { n = 1 }; equals = [[-1, 0], [0, '±1'], [2, 3], [2, -3]]",
        ),
        (
            "true",
            "kind = 'solutions'; set = { n = 1 }; positive = true; equals = [[2, 3]]",
        ),
        (
            "true",
            "kind = 'solutions'; set = { n = 1 }; given = ['y < 0']; integers = true; equals = [[0, -1], [2, -3]]",
        ),
        ("true", "kind = 'solutions'; set = { n = 6 }; equals = []"),
        (
            "false",
            "kind = 'solutions'; set = { n = 1 }; equals = [[-1, 0], [0, '±1'], [2, 3]]",
        ),
        (
            "false",
            "kind = 'solutions'; set = { n = 1 }; positive = true; equals = [[2, 3], [0, 1]]",
        ),
        (
            "false",
            "kind = 'solutions'; set = { n = -2 }; equals = [[3, '±5']]",
        ),
        (
            "false",
            "kind = 'solutions'; set = { n = -2 }; integers = true; equals = [[3, 5]]",
        ),
    ];
    assert_eq!(
        assert_as_named(&file("equations = ['y^2 = x^3 + n']", &claims)),
        8
    );
}

#[test]
fn orders_and_ranks_under_the_values_of_the_problem_and_of_the_claim() {
    let claims = [
        ("true", "kind = 'rank'; equals = 2"),
        ("true", "kind = 'rank'; set = { n = 1 }; equals = 0"),
        (
            "true",
            "kind = 'order'; point = [2, 5]; equals = 'infinite'",
        ),
        (
            "false",
            "kind = 'order'; point = [2, 6]; equals = 'infinite'",
        ),
        (
            "true",
            "kind = 'order'; set = { n = 't^2' }; point = [0, 't']; equals = 3",
        ),
        (
            "false",
            "kind = 'order'; set = { n = 1 }; point = [0, 1]; equals = 6",
        ),
        ("true", "kind = 'independent'; points = [[-2, 3], [2, 5]]"),
        (
            "false",
            "kind = 'independent'; points = [[-2, 3], [2, 5], [4, 9]]",
        ),
    ];
    assert_eq!(
        assert_as_named(&file(
            "equations = ['y^2 = x^3 + n']\nset = { n = 17 }",
            &claims
        )),
        8
    );
}

#[test]
fn a_rank_under_relations_is_bounded_below_by_known_points() {
    let problem = "equations = ['y^2 = (a x + 1)(b x + 1)(c x + 1)']\nrelations = ['r^2 = a b + 1', 's^2 = a c + 1', 't^2 = b c + 1']";
    let claims = [
        (
            "true",
            "kind = 'rank'; at_least = 2; known = [[0, 1], ['1/(a b c)', 'r s t/(a b c)']]",
        ),
        ("unproved", "kind = 'rank'; at_least = 9"),
    ];
    assert_eq!(assert_as_named(&file(problem, &claims)), 2);
}

#[test]
fn a_claim_that_cannot_be_read_is_refused() {
    for (keys, words) in [
        ("kind = 'rank'; equals = 1; at_least = 1", "at_least"),
        ("kind = 'rank'; set = { q = 1 }; equals = 1", "q"),
        ("kind = 'order'; point = [0, 1]; equals = 0", "from 1 on"),
        ("kind = 'independent'; points = []", "points"),
    ] {
        feed(
            &["check", "-"],
            file("equations = ['y^2 = x^3 + n']", &[("", keys)]),
        )
        .fails(2, words);
    }
}

#[test]
fn a_list_of_integer_solutions_is_proved_at_positive_rank() {
    let ljunggren = [
        (
            "true",
            "kind = 'solutions'; integers = true; equals = [['±1', '±1'], ['±13', '±239']]",
        ),
        (
            "true",
            "kind = 'solutions'; integers = true; positive = true; equals = [[1, 1], [13, 239]]",
        ),
        (
            "false",
            "kind = 'solutions'; integers = true; equals = [['±1', '±1']]",
        ),
    ];
    assert_as_named(&file("equations = ['y^2 = 2x^4 - 1']", &ljunggren));
}

#[test]
fn a_rank_is_proved_by_the_l_series_or_by_the_twist() {
    let without_generator = [
        ("true", "kind = 'rank'; equals = 1"),
        ("true", "kind = 'rank'; at_least = 1"),
        ("false", "kind = 'rank'; equals = 0"),
    ];
    assert_as_named(&file(
        "equations = ['y^2 = x^3 + 877x']",
        &without_generator,
    ));
    let gaussian = [
        ("true", "kind = 'rank'; equals = 0"),
        ("false", "kind = 'rank'; at_least = 1"),
        ("true", "kind = 'torsion'; equals = [4, 2]"),
        ("false", "kind = 'torsion'; equals = [4]"),
    ];
    assert_as_named(&file("equations = ['y^2 = x^3 + 4x over Q(i)']", &gaussian));
}
