//! The gp export, and PARI as an outside authority.

use std::process::{Command, Stdio};

use crate::support::{json, run, strings};

pub fn gp(script: &str) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script).unwrap();
    let output = Command::new("gp")
        .args(["-q", "-f"])
        .arg(file.path())
        .stdin(Stdio::null())
        .output()
        .expect("gp is installed");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(String::from)
        .collect()
}

#[test]
fn the_export_sends_points_there_and_back() {
    for (problem, points) in [
        (
            &["--example", "progression"][..],
            "[1,1,1,1], [1,1,1,-1], [1,-1,-1,1]",
        ),
        (&["--example", "edwards"], "[0,1], [0,-1], [1,0]"),
        (&["x^3 + y^3 = 9", "--point", "1,-1,0"], "[1,-1,0], [1,2]"),
        (
            &["v^2 = u^4 + E u^2 + I^2", "--point", "0,I"],
            "[0,I_], [0,-I_]",
        ),
        (
            &[
                "v^2 = u^3 + gamma u^2 + x u + O^2",
                "--vars",
                "u,v",
                "--point",
                "0,O",
            ],
            "[0,O_], [0,-O_], [0,1,0]",
        ),
    ] {
        let script = run(&[&["derive", "--format", "gp"], problem].concat()).ok();
        let checks = format!(
            "given = [{points}];
             print(to_E(given[1]) == [0]);
             print(vecmin([ellisoncurve(E, to_E(pt)) && matrank(Mat([from_E(to_E(pt))~, pt~])) == 1 | pt <- given]));
             opposite = ellneg(E, to_E(given[2])); print(to_E(from_E(opposite)) == opposite);\n"
        );
        assert_eq!(
            gp(&(script.clone() + &checks)),
            ["1", "1", "1"],
            "{problem:?}"
        );
        assert_eq!(
            script.contains("The parameter E is renamed E_"),
            points.contains("I_")
        );
    }
}

fn equation(a: &[i64; 5]) -> String {
    format!(
        "y^2+({})xy+({})y = x^3+({})x^2+({})x+({})",
        a[0], a[2], a[1], a[3], a[4]
    )
}

#[test]
fn the_torsion_is_that_of_elltors() {
    // One curve for each group in Mazur's list, from Cremona's tables.
    let curves = [
        [0, 0, 1, -1, 0],
        [0, 0, 0, 1, 0],
        [0, 0, 1, 0, -7],
        [0, 0, 0, 4, 0],
        [0, -1, 1, -10, -20],
        [1, 0, 1, 4, -6],
        [1, -1, 1, -3, 3],
        [1, 1, 1, 35, -28],
        [1, -1, 1, -14, 29],
        [1, 0, 0, -45, 81],
        [1, -1, 1, -122, 1721],
        [0, 0, 0, -1, 0],
        [1, 1, 1, -10, -10],
        [1, 0, 1, -19, 26],
        [1, 0, 0, -1070, 7812],
    ];
    let expected = gp(&curves
        .map(|a| format!("print(elltors(ellinit({a:?}))[2])\n"))
        .concat());
    assert_eq!(
        expected
            .iter()
            .collect::<std::collections::BTreeSet<_>>()
            .len(),
        15
    );
    for (a, expected) in curves.iter().zip(expected) {
        // Moved out of the search's reach, so that the division polynomials must find them.
        let far = equation(a)
            .replace('x', "(x+1009)")
            .replace('y', "(1013y+10007x+100003)");
        assert_eq!(
            json(&["points", &far])["torsion"].to_string(),
            expected.replace(' ', ""),
            "{a:?}"
        );
    }
}

#[test]
fn the_minimal_model_is_that_of_ellminimalmodel() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut coefficient =
        || rng.i64(1..30) * 2i64.pow(rng.u32(..9)) * 3i64.pow(rng.u32(..7)) * rng.i64(-1..=2);
    let curves: Vec<[i64; 5]> = (0..150)
        .map(|_| [(); 5].map(|()| coefficient()))
        .filter(|a| a[2..] != [0; 3] && a[4] != 0)
        .collect();
    let expected = gp(&curves
        .iter()
        .map(|a| format!("print(ellminimalmodel(ellinit({a:?}))[1..5])\n"))
        .collect::<String>());
    assert_eq!(expected.len(), curves.len());
    for (a, expected) in curves.iter().zip(expected) {
        let result = json(&["derive", &equation(a), "--form", "minimal"]);
        assert_eq!(
            format!("[{}]", strings(&result["curve"]["a"]).join(", ")),
            expected
        );
    }
}

/// Problems whose listed points are singular, at infinity, or in another field.
const VARIED: [&[&str]; 14] = [
    &["y^2 = 4x^4 + x + 1", "--point", "0,1"],
    &["y^2 = x^2 (x^4 + 1)"],
    &["x^2 + y^2 = 1 + d^2 x^2 y^2"],
    &["z^2 = x^4 + 3 x^2 y^2 + 4 y^4"],
    &["fixtures/problems/modular-x1-11.toml"],
    &["fixtures/problems/three-linear-forms-squares.toml"],
    &["fixtures/problems/planted-pair-mod-2.toml"],
    &["fixtures/problems/binary-edwards.toml"],
    &["fixtures/problems/cubic-over-gf9.toml"],
    &[
        "x^3 + y^3 + g = h x y",
        "--mod",
        "2",
        "--where",
        "g^2+g+1, h^2+h+g",
    ],
    &["y^2 = x^4 + sqrt(2) t x + 1"],
    &["y^2 = x^4 + sqrt(2) x + 3", "--point", "0,sqrt(3)"],
    &[
        "y^2 = x^4 + c x + a^2",
        "--params",
        "a,b",
        "--where",
        "c^2 = a^2 + b^2",
    ],
    &["y^2 = x^3 + a_{1,2} x + k'^2"],
];

/// A vector of a result's formulas, in the names of its script.
fn vector(script: &str, formulas: &serde_json::Value) -> String {
    let renamed = |word: &str| {
        if script.contains(&format!(" {word} is renamed")) {
            format!("{word}_")
        } else {
            word.into()
        }
    };
    let text = format!("[{}]", strings(formulas).join(","));
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    text.split_inclusive(|c| !is_name(c))
        .map(|piece| renamed(&piece[..piece.len() - 1]) + &piece[piece.len() - 1..])
        .collect()
}

#[test]
fn the_export_agrees_with_map_and_refuses_the_rest() {
    for problem in VARIED {
        let script = run(&[&["derive", "--format", "gp"], problem].concat()).ok();
        let listed = json(&[&["points"], problem].concat());
        let points = listed["points"].as_array().unwrap();
        let mut checks = "same(u, v) = #u == #v && u - v == 0;\n".to_string();
        let one = if script.contains("one =") { "one" } else { "1" };
        for point in points {
            let [input, image] = ["input", "curve"].map(|key| vector(&script, &point[key]));
            let is_first = point["branch"].as_u64().is_none_or(|branch| branch == 1);
            checks += &format!(
                "pt = {image} * {one}; pt = if (pt[3] == 0, [0], pt[1..2] / pt[3]);
                 print(({} || same(to_E({input}), pt)) && same(to_E(from_E(pt)), to_E({input})));\n",
                u8::from(!is_first)
            );
        }
        assert!(
            points.len() > 1 || problem[0].contains("pair"),
            "{problem:?}"
        );
        assert_eq!(
            gp(&(script + &checks)),
            vec!["1"; points.len()],
            "{problem:?}"
        );
    }
    let script = run(&[&["derive", "--format", "gp"], VARIED[0]].concat()).ok();
    let refused = "print(to_E([1, 2, 0])); iferr(to_E([5, 7]), e, print(\"no\")); iferr(from_E([5, 8]), e, print(\"no\"));\n";
    assert_eq!(gp(&(script + refused)), ["[4, 2]", "no", "no"]);
}

#[test]
fn large_exports_load_in_the_default_stack() {
    for name in ["generic-cubic", "f-theory-biquadric-no-section"] {
        let script = run(&[
            "derive",
            &format!("fixtures/problems/{name}.toml"),
            "--format",
            "gp",
        ])
        .ok();
        let check = if script.contains("to_E") {
            "to_E([1, 0, 0]) == [0] && "
        } else {
            ""
        };
        assert_eq!(
            gp(&format!(
                "{script}print({check}1728 * E.disc == E.c4^3 - E.c6^2 && #variables(E.disc) == 9);\n"
            )),
            ["1"],
            "{name}"
        );
    }
}

#[test]
fn the_exported_covering_lands_on_the_jacobian() {
    let script = run(&[
        "derive",
        "3x^3 + 4y^3 + 5z^3",
        "--covering",
        "--format",
        "gp",
    ])
    .ok();
    assert_eq!(
        gp(&(script + "print(ellisoncurve(E, cover([Mod('w, 'w^3 + 3), 1, 1])));\n")),
        ["1"]
    );
}

#[test]
fn point_counts_are_those_of_ellcard() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut counted = 0;
    for p in [2, 3, 5, 7, 11, 13, 101] {
        for _ in 0..6 {
            let terms = [
                "x^3", "y^3", "z^3", "x^2*y", "x^2*z", "y^2*x", "y^2*z", "z^2*x", "z^2*y", "x*y*z",
            ];
            let cubic = terms
                .map(|term| format!("{}*{term}", rng.u32(..p)))
                .join("+");
            let outcome = run(&[
                "derive",
                &cubic,
                "--vars",
                "x,y,z",
                "--mod",
                &p.to_string(),
                "--format",
                "gp",
            ]);
            if outcome.code != 3 {
                let count = format!(
                    "f(x, y, z) = ({cubic}) % {p} == 0;
                     print(ellcard(E) - f(1, 0, 0) - sum(u = 1, {p}, f(u, 1, 0) + sum(v = 1, {p}, f(u, v, 1))));\n"
                );
                assert_eq!(gp(&(outcome.ok() + &count)), ["0"], "{cubic} modulo {p}");
                counted += 1;
            }
        }
    }
    assert!(counted > 28);
}

#[test]
fn a_quartic_has_the_points_of_hyperellratpoints() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut found = 0;
    for sign in [1, -1].repeat(30) {
        let [a, b, c, d] = [(); 4].map(|()| rng.i32(-60..60));
        let quartic = format!(
            "{}*x^4+({b})*x^3+({c})*x^2+({d})*x+{}",
            sign * (2 * a * a + 2),
            rng.i32(1..9).pow(2)
        );
        let listed = json(&["points", &format!("y^2 = {quartic}"), "--height", "3000"]);
        let affine = listed["points"]
            .as_array()
            .unwrap()
            .iter()
            .map(|point| strings(&point["input"]))
            .filter(|p| p.len() == 2);
        let ours: Vec<String> = affine
            .map(|point| format!("[{}]", point.join(",")))
            .collect();
        let script = format!(
            "ours = Set([pt | pt <- [{}], max(abs(numerator(pt[1])), denominator(pt[1])) <= 3000]);
             print(ours == Set(hyperellratpoints({quartic}, 3000)));\n",
            ours.join(",")
        );
        assert_eq!(gp(&script), ["1"], "{quartic}");
        found += ours.len();
    }
    assert!(found > 150);
}

#[test]
fn a_script_keeps_the_characteristic_of_a_function_field() {
    let script = run(&[
        "derive",
        "y^2=x^3+r*x+1",
        "--mod",
        "5",
        "--params",
        "t",
        "--where",
        "r^2=t",
        "--format",
        "gp",
    ])
    .ok();
    assert_eq!(
        gp(&format!(
            "{script}\nprint([5 * one == 0, to_E([5, 6]) == [0, 1]])\n"
        )),
        ["[1, 1]"]
    );
}

#[test]
fn tates_algorithm_agrees_with_elllocalred() {
    use nagell_elliptic::local::{Kodaira, SpecialFibre, Valuation};
    let (ring, mut rng) = (
        nagell_poly::Ring::over(None, 4, 0),
        fastrand::Rng::with_seed(19),
    );
    let (mut script, mut ours, mut types) =
        (String::new(), Vec::new(), std::collections::BTreeSet::new());
    for p in [2i64, 3, 5, 7].into_iter().cycle().take(2400) {
        // Powers of p in the coefficients give the rare types, and a shift hides them.
        let depth = rng.u32(..8);
        let plain = [1, 2, 3, 4, 6].map(|i: u32| {
            ring.int(rng.i64(-9..10) * p.pow((i * depth).div_ceil(6) + rng.u32(..5) / 3))
                .into()
        });
        let shift = [(); 3].map(|()| nagell_poly::Fraction::from(ring.int(rng.i64(-30..30))));
        let a =
            nagell_elliptic::translated(&plain, shift.each_ref()).map(|a| a.numerator().clone());
        let model = nagell_elliptic::Weierstrass { a };
        if model.is_singular() {
            continue;
        }
        let fibre = SpecialFibre::new(&model, &Valuation::Prime(p.into())).unwrap();
        let by_roots = |split: u32, other: u32| {
            if fibre.rational_roots() == 2 {
                split
            } else {
                other
            }
        };
        let (code, tamagawa) = match fibre.kodaira {
            Kodaira::I(0) => (1, 1),
            Kodaira::I(n) => (4 + n as i32, by_roots(n, 2 - n % 2)),
            Kodaira::II => (2, 1),
            Kodaira::III => (3, 2),
            Kodaira::IV => (4, by_roots(3, 1)),
            Kodaira::IStar(0) => (-1, 1 + fibre.rational_roots() as u32),
            Kodaira::IStar(n) => (-4 - n as i32, by_roots(4, 2)),
            Kodaira::IVStar => (-4, by_roots(3, 1)),
            Kodaira::IIIStar => (-3, 2),
            Kodaira::IIStar => (-2, 1),
        };
        types.insert((p, code.clamp(-5, 5)));
        ours.push(format!(
            "[{}, {code}, {}, {tamagawa}]",
            fibre.conductor(),
            fibre.excess
        ));
        script += &format!(
            "r = elllocalred(ellinit({:?}), {p}); print([r[1], r[2], valuation(r[3][1], {p}), r[4]])\n",
            model.a
        );
    }
    assert_eq!(ours, gp(&script));
    assert_eq!(types.len(), 4 * 10, "{types:?}");
}
