//! `special`, against gp's `elltors`.

use serde_json::{Value, json};

use crate::gp::gp;
use crate::support::{feed, fixture, json, refuted, run, snapshot, strings, verified, without_gp};

/// These reference families spend seconds on their sections, or on curves that stay open. `make bench` asks them.
const SLOW: [&str; 4] = [
    "congruent-twist-kummer",
    "pair-diagonal-quadratic",
    "washington",
    "arms-lozano-miller-rank6",
];

fn entries(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn name_of(group: &Value) -> String {
    entries(group)
        .map(Value::to_string)
        .collect::<Vec<_>>()
        .join("x")
}

/// A script for gp that prints a line for each fault in an answer. Each substitution and each member must have its
/// group. Each list that is complete must hold each of the `members`, a vector of gp, that has its group.
fn faults(answer: &Value, members: &str) -> String {
    let names = strings(&answer["input"]["parameters"]);
    let values = |at: &Value| {
        format!(
            "[{}]",
            names
                .iter()
                .map(|name| at[name].as_str().unwrap())
                .collect::<Vec<_>>()
                .join(",")
        )
    };
    let mut script = format!(
        "model = [{}]; names = [{}];\n\
         torsion(at) = my(E = ellinit(substvec(model, names, at))); if(#E, concat(elltors(E)[2], [1, 1]), 0);\n\
         has(T, G) = T != 0 && T[1] % G[1] == 0 && T[2] % G[2] == 0;\n\
         gives(S, at) = my(V = variables(S), f = substvec(if(#S == 1, S[1], S[1] / S[2]), V[2..#V], vector(#V - 1, i, 1)) - if(#S == 1, at[1], at[1] / at[2])); \
           f == 0 || #nfroots(, numerator(f) + 0 * V[1]) || (#S == 2 && poldegree(f, V[1]) < 0);\n\
         members = {members}; torsions = apply(torsion, members);\n",
        strings(&answer["curve"]["a"]).join(","),
        names.join(",")
    );
    for entry in entries(&answer["larger"]) {
        let substitutions: Vec<String> = entries(&entry["substitutions"]).map(values).collect();
        let listed: Vec<String> = entries(&entry["members"])
            .map(|member| values(&member["at"]))
            .collect();
        script += &format!(
            "G = concat({}, [1]); S = [{}]; L = [{}];\n\
             foreach(concat(L, [substvec(f, variables(f), primes(20)[21 - #variables(f)..20] / 7) | f <- S]), at, if(!has(torsion(at), G), print(G, \" is not at \", at)));\n",
            entry["group"],
            substitutions.join(","),
            listed.join(",")
        );
        if entry["complete"] == true {
            script += "for(i = 1, #members, if(has(torsions[i], G) && !setsearch(Set(L), members[i]) && #[f | f <- S, gives(f, members[i])] == 0, print(G, \" misses \", members[i])));\n";
        }
    }
    script
}

/// All values of one parameter up to a height.
fn up_to(height: u32) -> String {
    format!("[[n / d] | n <- [-{height}..{height}]; d <- [1..{height}], gcd(n, d) == 1]")
}

#[test]
fn the_reference_families() {
    let cases: serde_json::Map<String, Value> =
        serde_json::from_str(&fixture("questions/special.json")).unwrap();
    let mut count = 0;
    for (name, case) in cases
        .iter()
        .filter(|(name, _)| !SLOW.contains(&name.as_str()))
    {
        let answer = json(&strings(&case["args"]));
        assert_eq!(answer["torsion"], case["torsion"], "{name}");
        let mut members: Vec<String> = Vec::new();
        for entry in entries(&answer["larger"]) {
            let (wanted, verdict) = (&case["larger"][name_of(&entry["group"])], &entry["verdict"]);
            let is_allowed = wanted["verdict"] == *verdict
                || wanted["verdict"] == "any"
                || (wanted["verdict"] == "not infinite" && verdict != "infinite");
            assert!(
                is_allowed && (wanted["complete"] != true || entry["complete"] == true),
                "{name}: {entry}"
            );
            members.extend(
                entries(&wanted["members"]).map(|member| format!("[{}]", member.as_str().unwrap())),
            );
        }
        assert_eq!(
            gp(&faults(&answer, &format!("[{}]", members.join(",")))),
            [""; 0],
            "{name}"
        );
        let only_value = |member: &Value| {
            member["at"]
                .as_object()
                .unwrap()
                .values()
                .next()
                .unwrap()
                .as_str()
                .unwrap()
                .to_string()
        };
        if let Some(wanted) = case["cm"].as_object() {
            let own: serde_json::Map<_, _> = entries(&answer["cm"])
                .map(|member| (only_value(member), member["discriminant"].clone()))
                .collect();
            assert_eq!(own, *wanted, "{name}");
        }
        let of_sections = |key: &'static str| {
            entries(&answer["finite_order"]).flat_map(move |own| entries(&own[key]))
        };
        if !case["finite_order"].is_null() {
            let own: std::collections::BTreeSet<String> =
                of_sections("members").map(only_value).collect();
            assert_eq!(
                own,
                strings(&case["finite_order"])
                    .into_iter()
                    .map(String::from)
                    .collect(),
                "{name}"
            );
        }
        for wanted in entries(&case["vanishes"]) {
            assert!(
                of_sections("conditions").any(|own| own["vanishes"] == *wanted),
                "{name}: {wanted}"
            );
        }
        count += 1;
    }
    assert_eq!(count, 22);
}

#[test]
fn no_complete_list_of_a_seeded_family_misses_a_small_member() {
    let (mut rng, mut complete) = (fastrand::Rng::with_seed(28), 0);
    for round in 0..8 {
        let [a, b] = [(); 2].map(|()| format!("({}*t+({}))", rng.i8(1..3), rng.i8(-3..4)));
        let family = match round % 4 {
            0 => format!("y^2=x*(x+{a})*(x+{})", rng.i8(1..5)),
            1 => format!("y^2=x*(x^2+{a}*x+{})", rng.i8(1..5)),
            2 => format!("y^2+{a}*x*y+{b}*y=x^3"),
            _ => format!("y^2=x^3+{a}^2*{b}^{}", rng.u8(0..2)),
        };
        let answer = json(&["special", &family]);
        assert_eq!(gp(&faults(&answer, &up_to(25))), [""; 0], "{family}");
        complete += entries(&answer["larger"])
            .filter(|entry| entry["complete"] == true && entry["verdict"] != "none")
            .count();
    }
    assert!(complete >= 12, "{complete}");
}

#[test]
fn the_twists_of_a_homogeneous_family_are_those_of_brute_force() {
    let answer = json(&["special", "--example", "concordant"]);
    // `faults` compares only the ratio M/N. Here each member must be a square times a value of a substitution.
    let mut script = String::from("found = 0;\n");
    for entry in entries(&answer["larger"]).take(2) {
        let pair = |own: &Value| {
            format!(
                "[{},{}]",
                own["M"].as_str().unwrap(),
                own["N"].as_str().unwrap()
            )
        };
        script += &format!(
            "S = substvec([{}], [v, w], [1, 1]); order = {};\n\
             for(M = -32, 32, for(N = -32, 32, my(E = ellinit([0, M + N, 0, M * N, 0])); if(#E && elltors(E)[1] % order == 0, found++; \
               if(!sum(i = 1, #S, #[r | r <- nfroots(, S[i][1] * N - S[i][2] * M), subst(S[i][1], u, r) && issquare(subst(S[i][1], u, r) * M)]), print([M, N])))));\n",
            entries(&entry["substitutions"])
                .map(pair)
                .collect::<Vec<_>>()
                .join(","),
            2 * entry["group"][0].as_u64().unwrap()
        );
    }
    assert_eq!(gp(&(script + "print(found > 50)\n")), ["1"]);
}

#[test]
fn a_free_twist_keeps_a_symbol_of_its_own() {
    // One substitution is t = (u² + 2)/(u² − 1) and D = 3·(1 − u²)·v². Its degrees in u are the weights of the scaling.
    let answer = json(&["special", "D y^2=x(x-t+1)(x-t-2)"]);
    let all: Vec<&Value> = entries(&answer["larger"])
        .flat_map(|entry| entries(&entry["substitutions"]))
        .collect();
    assert!(
        all.len() >= 5
            && all
                .iter()
                .all(|own| own["D"].as_str().unwrap().contains("v^2")),
        "{all:?}"
    );
}

#[test]
fn a_member_with_a_parameter_0_is_not_repeated_if_a_substitution_gives_it() {
    let answer = verified(&["special", "B y^2=x^3+A x^2+x", "--params", "A,B"]);
    let with_order_four = entries(&answer["larger"]).find(|own| own["group"] == json!([4]));
    let substitutions: Vec<&Value> = entries(&with_order_four.unwrap()["substitutions"]).collect();
    // At u = 0 this gives the members A = 0, B = 2·v².
    assert!(substitutions.contains(&&json!({"A": "u", "B": "v^2*(u+2)"})));
    assert!(substitutions.iter().all(|own| own["A"] != "0"));
}

#[test]
fn a_product_of_parameters_needs_no_ratio() {
    // Selmer: a·x³ + b·y³ = c has a Jacobian with torsion if and only if a·b·c is a cube or twice a cube.
    let answer = verified(&["special", "a x^3+b y^3=c"]);
    assert_eq!(
        answer["larger"][0]["substitutions"],
        json!([{ "a": "2*u^3/(v*w)", "b": "v", "c": "w" }])
    );
    assert_eq!(
        answer["larger"][1]["substitutions"],
        json!([{ "a": "u^3/(v*w)", "b": "v", "c": "w" }])
    );
}

#[test]
fn kuberts_families_in_disguise_grow_as_mazur_allows() {
    // Tate's normal form has a point of order n for these b and c. Then s = (2t + 1)/(t − 3), and x and y are mixed.
    for (b, c, order, larger) in [
        ("s", "0", 4, &["8", "12", "4x2", "8x2"][..]),
        ("s", "s", 5, &["10"]),
        ("s+s^2", "s", 6, &["12", "6x2"]),
        ("s^3-s^2", "s^2-s", 7, &[]),
        ("(2s-1)(s-1)", "(2s-1)(s-1)/s", 8, &["8x2"]),
    ] {
        let tate = format!("Y^2+(1-({c}))*X*Y-({b})*Y=X^3-({b})*X^2");
        let family = tate
            .replace('s', "((2t+1)/(t-3))")
            .replace('X', "(x+2y)")
            .replace('Y', "(y-x+1)");
        let answer = verified(&["special", &family, "--vars", "x,y"]);
        assert_eq!(answer["torsion"], json!([order]));
        let is_decided =
            |entry: &&Value| entry["verdict"] == "infinite" && entry["complete"] == true;
        let groups: Vec<String> = entries(&answer["larger"])
            .filter(is_decided)
            .map(|entry| name_of(&entry["group"]))
            .collect();
        assert_eq!(groups, larger);
        assert_eq!(gp(&faults(&answer, &up_to(12))), [""; 0], "{family}");
    }
}

#[test]
fn the_theorems_of_the_paper_and_of_small_families() {
    let texts = [
        &["--example", "concordant"][..],
        &["--example", "progression"],
        &["y^2=x^3+k"],
        &["y^2=x^3+t x+1"],
        &["y^2=((k-1)x+1)((k+1)x+1)(4k x+1)"],
        &["y^2=x^3+a t^3", "--each", "a=1..2"],
    ]
    .map(|arguments| run(&[&["special"], arguments].concat()).ok());
    snapshot("special", &texts.join("\n-----\n\n"));
}

#[test]
fn each_substitution_can_be_set_and_gives_its_solutions() {
    let answer = verified(&["special", "--example", "concordant"]);
    for entry in entries(&answer["larger"]) {
        let own = &entry["substitutions"][0];
        let set = format!(
            "M = {}, N = {}",
            own["M"].as_str().unwrap(),
            own["N"].as_str().unwrap()
        );
        let subfamily = json(&["special", "--example", "concordant", "--set", &set]);
        assert_eq!(subfamily["torsion"], entry["group"]);
        assert_eq!(
            entry["solutions"][0].as_array().unwrap().len() as u64,
            2 * entry["group"][0].as_u64().unwrap() - 4
        );
    }
}

#[test]
fn a_member_whose_equations_degenerate_is_marked() {
    // At t = 0 the equation loses its y, while the model y² = x³ + t⁶ + 1 stays smooth.
    let answer = verified(&["special", "t^2 y^2=x^3+t^6+1"]);
    let members: Vec<&Value> = entries(&answer["larger"])
        .flat_map(|entry| entries(&entry["members"]))
        .collect();
    assert!(
        !members.is_empty()
            && members
                .iter()
                .all(|member| member["at"]["t"] == "0" && member["degenerate"] == true)
    );
}

#[test]
fn without_gp_only_the_lists_that_need_a_rank_stay_open() {
    let without_gp =
        |arguments: &[&str]| without_gp(&[arguments, &["--format", "json"]].concat()).json();
    let legendre = ["special", "y^2=x(x-1)(x-t)"];
    assert_eq!(
        without_gp(&legendre)["larger"][0],
        json(&legendre)["larger"][0]
    );
    // The conductors are too large for the L-series.
    let family = ["special", "y^2=x(x-1)(x-t^2-1000003)"];
    let answer = without_gp(&family);
    assert!(
        answer["larger"][0]["complete"] == false && json(&family)["larger"][0]["complete"] == true
    );
    assert!(answer["notes"][0].as_str().unwrap().contains("pari-gp"));
    feed(&["verify", "-"], answer.to_string()).ok();
}

#[test]
fn a_list_that_is_too_short_or_too_sure_is_refuted() {
    let mut mordell = json(&["special", "y^2=x^3+k"]);
    refuted(&mordell, "/larger/4/substitutions/0/k", json!("u^12"));
    mordell["larger"][1]["solutions"]
        .as_array_mut()
        .unwrap()
        .pop();
    refuted(&mordell, "/larger/1/substitutions", json!([{ "k": "u^2" }]));
    let with_section = json(&["special", "y^2=x^3+t x+1"]);
    refuted(&with_section, "/larger/2/members", json!([]));
    refuted(&with_section, "/finite_order/0/members", json!([]));
    refuted(&with_section, "/cm", json!([]));
}

#[test]
fn only_a_family_over_the_rationals_has_special_members() {
    run(&["special", "y^2=x^3+2"]).fails(3, "no parameter");
    run(&["special", "y^2=x^3+t", "--mod", "7"]).fails(3, "only over the rationals");
    run(&["special", "y^2=x^3+t", "--where", "r^2=2"]).fails(3, "only over the rationals");
    run(&["special", "x^2+y^2=t"]).fails(3, "parametrise");
}
