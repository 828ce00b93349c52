//! The gp export, and PARI as an outside authority.

use std::process::{Command, Stdio};

use crate::support::{json, run, strings};

fn gp(script: &str) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script).unwrap();
    let output =
        Command::new("gp").args(["-q", "-f"]).arg(file.path()).stdin(Stdio::null()).output().expect("gp is installed");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect()
}

#[test]
fn the_export_sends_points_there_and_back() {
    for (problem, points) in [
        (&["--example", "progression"][..], "[1,1,1,1], [1,1,1,-1], [1,-1,-1,1]"),
        (&["--example", "edwards"], "[0,1], [0,-1], [1,0]"),
        (&["x^3 + y^3 = 9", "--point", "1,-1,0"], "[1,-1,0], [1,2]"),
        (&["v^2 = u^4 + E u^2 + I^2", "--point", "0,I"], "[0,I_], [0,-I_]"),
        (&["v^2 = u^3 + gamma u^2 + x u + O^2", "--vars", "u,v", "--point", "0,O"], "[0,O_], [0,-O_], [0,1,0]"),
    ] {
        let script = run(&[&["derive", "--format", "gp"], problem].concat()).ok();
        let checks = format!(
            "given = [{points}];
             print(to_E(given[1]) == [0]);
             print(vecmin([ellisoncurve(E, to_E(pt)) && matrank(Mat([from_E(to_E(pt))~, pt~])) == 1 | pt <- given]));
             opposite = ellneg(E, to_E(given[2])); print(to_E(from_E(opposite)) == opposite);\n"
        );
        assert_eq!(gp(&(script.clone() + &checks)), ["1", "1", "1"], "{problem:?}");
        assert_eq!(script.contains("The parameter E is renamed E_"), points.contains("I_"));
    }
}

fn equation(a: &[i64; 5]) -> String {
    format!("y^2+({})xy+({})y = x^3+({})x^2+({})x+({})", a[0], a[2], a[1], a[3], a[4])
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
    let expected = gp(&curves.map(|a| format!("print(elltors(ellinit({a:?}))[2])\n")).concat());
    assert_eq!(expected.iter().collect::<std::collections::BTreeSet<_>>().len(), 15);
    for (a, expected) in curves.iter().zip(expected) {
        // Moved out of the search's reach, so that the division polynomials must find them.
        let far = equation(a).replace('x', "(x+1009)").replace('y', "(1013y+10007x+100003)");
        assert_eq!(json(&["points", &far])["torsion"].to_string(), expected.replace(' ', ""), "{a:?}");
    }
}

#[test]
fn the_minimal_model_is_that_of_ellminimalmodel() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut coefficient = || rng.i64(1..30) * 2i64.pow(rng.u32(..9)) * 3i64.pow(rng.u32(..7)) * rng.i64(-1..=2);
    let curves: Vec<[i64; 5]> =
        (0..150).map(|_| [(); 5].map(|()| coefficient())).filter(|a| a[2..] != [0; 3] && a[4] != 0).collect();
    let expected =
        gp(&curves.iter().map(|a| format!("print(ellminimalmodel(ellinit({a:?}))[1..5])\n")).collect::<String>());
    assert_eq!(expected.len(), curves.len());
    for (a, expected) in curves.iter().zip(expected) {
        let result = json(&["derive", &equation(a), "--form", "minimal"]);
        assert_eq!(format!("[{}]", strings(&result["curve"]["a"]).join(", ")), expected);
    }
}
