//! `group` and `--known`, against gp.

use serde_json::{Value, json};

use crate::gp::gp;
use crate::support::questions::ask_all;
use crate::support::{json, run, strings, verified};

#[test]
fn the_reference_questions() {
    assert_eq!(ask_all("group", |_| true), 8);
}

/// A curve of one shape, through a base point and two more points.
struct Planted {
    equations: Vec<String>,
    variables: &'static str,
    points: [String; 3],
}

const SHAPES: [&str; 6] = [
    "cubic",
    "quadrics",
    "quartic",
    "biquadratic",
    "sextic",
    "system",
];

fn planted(shape: &str, rng: &mut fastrand::Rng) -> Planted {
    let mut combination = |terms: &str| -> String {
        let each = terms
            .split(' ')
            .map(|term| format!("({})*{term}", rng.i32(1..9) * [1, -1][rng.usize(..2)]));
        each.collect::<Vec<_>>().join("+")
    };
    let plain = |equations: Vec<String>, variables, points: [&str; 3]| Planted {
        equations,
        variables,
        points: points.map(String::from),
    };
    match shape {
        "cubic" => plain(
            vec![combination("x^2*y x^2*z y^2*x y^2*z z^2*x z^2*y x*y*z")],
            "x,y,z",
            ["1,0,0", "0,1,0", "0,0,1"],
        ),
        "quadrics" => {
            let equations = [(); 2].map(|()| combination("x*y x*z x*w y*z y*w z*w w^2"));
            plain(
                equations.to_vec(),
                "x,y,z,w",
                ["1,0,0,0", "0,1,0,0", "0,0,1,0"],
            )
        }
        "biquadratic" => {
            let equation = combination("x*(x-1)*y^2 x*(x-1)*y x*(x-1) y*(y-1)*x y*(y-1)");
            plain(vec![equation], "x,y", ["0,0", "1,0", "0,1"])
        }
        _ => {
            // At x = 0, 1 and -1 the right side is the square of 1 + 2x², which is 1, 3 and 3.
            let right = format!("(x^3-x)*({})+(1+2*x^2)^2", combination("x 1"));
            match shape {
                "quartic" => plain(vec![format!("y^2={right}")], "x,y", ["0,1", "1,3", "-1,-3"]),
                "sextic" => plain(
                    vec![format!("(y+x^3)^2={right}")],
                    "x,y",
                    ["0,1", "1,2", "-1,-2"],
                ),
                _ => plain(
                    vec![format!("y^2={right}"), "z=x*y+y^2".into()],
                    "x,y,z",
                    ["0,1,1", "1,3,12", "-1,-3,12"],
                ),
            }
        }
    }
}

#[test]
fn sums_are_those_of_elladd_through_the_maps() {
    let mut rng = fastrand::Rng::with_seed(29);
    for shape in SHAPES {
        let mut compared = 0;
        for modulus in [None, None, None, None, Some("1009"), Some("10007")] {
            let curve = planted(shape, &mut rng);
            let [base, p, q] = &curve.points;
            let mut problem: Vec<&str> = curve.equations.iter().map(String::as_str).collect();
            problem.extend(["--vars", curve.variables, "--point", base]);
            problem.extend(modulus.into_iter().flat_map(|prime| ["--mod", prime]));
            let export = run(&[&["derive", "--format", "gp"], &problem[..]].concat());
            if export.code == 3 {
                continue;
            }
            let (a, b) = (rng.i32(-3..=3), rng.i32(1..=3));
            let own = [
                format!("--known=P={p}"),
                format!("--known=Q={q}"),
                format!("--sum=S={a}P+{b}Q"),
            ];
            let answer = verified(
                &[
                    &["group"],
                    &problem[..],
                    &own.each_ref().map(String::as_str),
                ]
                .concat(),
            );
            let [input, image] =
                ["input", "curve"].map(|key| strings(&answer["points"][2][key]).join(","));
            let one = modulus.map_or("1".into(), |prime| format!("Mod(1, {prime})"));
            let checks = format!(
                "S = elladd(E, ellmul(E, to_E([{p}]), {a}), ellmul(E, to_E([{q}]), {b}));
                 image = [{image}] * {one}; print(S == if (image[3], image[1..2] / image[3], [0]));
                 back = from_E(S); given = [{input}] * {one};
                 print(if (#back == 2 || \"{shape}\" == \"system\", back == given, matrank(Mat([back~, given~])) == 1));\n"
            );
            assert_eq!(
                gp(&(export.ok() + &checks)),
                ["1", "1"],
                "{problem:?} {own:?}"
            );
            compared += 1;
        }
        assert!(compared >= 5, "{shape}");
    }
}

/// Plants four combinations of some generators. The relations must be the kernel of the matrix of multipliers, modulo the
/// generators' orders, where 0 stands for an infinite order.
fn assert_recovered(
    problem: &[&str],
    curve: &str,
    generators: &[(&str, u32)],
    most: i32,
    seed: u64,
) {
    let mut rng = fastrand::Rng::with_seed(seed);
    for _ in 0..3 {
        let rows: Vec<Vec<i32>> = (0..4)
            .map(|_| {
                generators
                    .iter()
                    .enumerate()
                    .map(|(index, _)| rng.i32(if index == 0 { 1..=most } else { -most..=most }))
                    .collect()
            })
            .collect();
        let points: Vec<&str> = generators.iter().map(|(point, _)| *point).collect();
        let orders: Vec<u32> = generators.iter().map(|(_, order)| *order).collect();
        let setting = format!(
            "E = {curve}; G = [{}]; M = Mat([own~ | own <- {rows:?}]);\n",
            points.join(",")
        );
        let print = "for (j = 1, 4, S = [0]; for (i = 1, #G, S = elladd(E, S, ellmul(E, G[i], M[i, j]))); S = lift(S); print(S[1], \",\", S[2]))\n";
        let known: Vec<String> = gp(&(setting.clone() + print))
            .iter()
            .map(|point| format!("--known={point}"))
            .collect();
        let arguments: Vec<&str> = ["group"]
            .iter()
            .chain(problem)
            .copied()
            .chain(known.iter().map(String::as_str))
            .collect();
        let answer = verified(&arguments);
        assert_eq!(answer["independent"], false);
        let check = format!(
            "K = matkerint(concat(M, matdiagonal({orders:?})))[1..4, ]; R = Mat([own~ | own <- {}]);
             print(mathnf(K) == mathnf(R) && matrank(R) == #R);
             print(vecmin([select(n -> n, own)[1] | own <- Vec(R)]) > 0);\n",
            answer["relations"]
        );
        assert_eq!(
            gp(&(setting + &check)),
            ["1", "1"],
            "{curve}: {rows:?} gave {}",
            answer["relations"]
        );
    }
}

#[test]
fn planted_relations_are_recovered_over_the_rationals() {
    // Cremona's 5077a, of rank 3; and the congruent number 34, of rank 2 with every point of order 2.
    assert_recovered(
        &["y^2+y=x^3-7x+6"],
        "ellinit([0,0,1,-7,6])",
        &[("[1,0]", 0), ("[2,0]", 0), ("[0,2]", 0)],
        4,
        1,
    );
    assert_recovered(
        &["y^2=x^3-34^2x"],
        "ellinit([-34^2,0])",
        &[
            ("[-2,48]", 0),
            ("[-16,120]", 0),
            ("[0,0]", 2),
            ("[34,0]", 2),
        ],
        3,
        2,
    );
}

#[test]
fn planted_relations_are_recovered_over_the_other_fields() {
    assert_recovered(
        &["y^2=x^3-x+t^2"],
        "ellinit([-1,t^2])",
        &[("[0,t]", 0), ("[1,t]", 0)],
        2,
        3,
    );
    let order = gp("print(ellorder(ellinit([1,1],1000003), [0,1]))\n")[0]
        .parse()
        .unwrap();
    assert_recovered(
        &["y^2=x^3+x+1", "--mod", "1000003"],
        "ellinit([1,1],1000003)",
        &[("[0,1]", order)],
        100_000,
        4,
    );
    assert_recovered(
        &["y^2=x^3+1", "--where", "w^2=2"],
        "ellinit([0,1], nfinit(w^2-2))",
        &[("[1,Mod(w,w^2-2)]", 0), ("[2,3]", 6)],
        3,
        5,
    );
}

#[test]
fn orders_over_prime_fields_are_those_of_ellorder() {
    let mut rng = fastrand::Rng::with_seed(6);
    // These primes lie on both sides of each end of the range in which the points are not counted.
    for p in [
        97u64,
        101,
        103,
        107,
        1009,
        1_000_003,
        1_099_511_627_689,
        1_099_511_627_791,
    ] {
        for _ in 0..4 {
            // The curve y² = x(x - 1)(x + a) + (1 + bx)² has the points (0, 1) and (1, 1 + b).
            let (a, b) = (rng.u64(1..p), rng.u64(1..p));
            let (curve, second) = (
                format!("y^2=x*(x-1)*(x+{a})+(1+{b}x)^2"),
                format!("1,1+{b}"),
            );
            let answer = verified(&[
                "group",
                &curve,
                "--mod",
                &p.to_string(),
                "--known",
                "0,1",
                "--known",
                &second,
            ]);
            let script = format!(
                "E = ellinit([0, {a} - 1 + {b}^2, 0, 2*{b} - {a}, 1], {p}); print(ellorder(E, [0, 1])); print(ellorder(E, [{second}]))\n"
            );
            assert_eq!(
                gp(&script),
                [0, 1].map(|index| answer["points"][index]["order"].to_string()),
                "{curve} modulo {p}"
            );
        }
    }
}

fn real(value: &Value) -> f64 {
    value.as_str().unwrap().parse().unwrap()
}

#[test]
fn the_pairing_is_that_of_ellheightmatrix() {
    for (problem, curve, points) in [
        (
            &["y^2+y=x^3-7x+6"][..],
            "ellinit([0,0,1,-7,6])",
            &["1,0", "2,0", "0,2"][..],
        ),
        (
            &["y^2=x^3-34^2x"],
            "ellinit([-34^2,0])",
            &["-2,48", "-16,120"],
        ),
        (
            &["y^2=x^3+17", "--where", "w^2=2"],
            "ellinit([0,17], nfinit(w^2-2))",
            &["1,3*w", "2,5"],
        ),
    ] {
        let known = points.iter().flat_map(|point| ["--known", point]);
        let answer = verified(
            &["group"]
                .into_iter()
                .chain(problem.iter().copied())
                .chain(known)
                .collect::<Vec<_>>(),
        );
        let list = points
            .iter()
            .map(|point| format!("[{}]", point.replace('w', "Mod(w,w^2-2)")))
            .collect::<Vec<_>>()
            .join(",");
        // gp's heights are relative to the field, and ours are absolute.
        let degree = if curve.contains("nfinit") { 2 } else { 1 };
        let expected = gp(&format!(
            "E = {curve}; H = ellheightmatrix(E, [{list}]) / {degree}; foreach(concat(concat(Vec(H))~, matdet(H)), h, printf(\"%.12f\\n\", h))\n"
        ));
        let entries = answer["pairing"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(|row| row.as_array().unwrap());
        let own: Vec<f64> = entries.chain([&answer["regulator"]]).map(real).collect();
        assert_eq!(own.len(), expected.len());
        for (own, expected) in own.iter().zip(expected) {
            assert!(
                (own - expected.parse::<f64>().unwrap()).abs() < 1e-7,
                "{problem:?}: {own} and {expected}"
            );
        }
        assert_eq!(answer["independent"], true);
    }
}

#[test]
fn a_known_multiple_is_divided() {
    let multiple =
        gp("P = ellmul(ellinit([0,-2]), [3,5], 3); print(P[1], \",\", P[2])\n").remove(0);
    let answer = verified(&["solve", "y^2=x^3-2", "--known", &multiple]);
    assert_eq!(answer["rank"], json!([1, 1]));
    assert_eq!(
        answer["regulator"],
        json(&["solve", "y^2=x^3-2"])["regulator"]
    );
}

#[test]
fn special_examines_a_known_section() {
    let answer = verified(&["special", "y^2=x^3+t x+1", "--known", "0,1"]);
    let members = answer["finite_order"][0]["members"].as_array().unwrap();
    assert_eq!(members.len(), 2);
    for member in members {
        let script = format!(
            "print(ellorder(ellinit([{}, 1]), [0, 1]))\n",
            member["at"]["t"].as_str().unwrap()
        );
        assert_eq!(gp(&script), [member["order"].to_string()]);
    }
}
