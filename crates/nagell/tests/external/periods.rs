//! The Picard–Fuchs equations against power series.

use crate::gp::gp;
use crate::support::{strings, verified};

/// One period of dx/F_y, for F = xy·(1 − t·f), is the sum of the constant terms of the tⁿ·fⁿ.
#[test]
fn each_equation_kills_the_series_of_constant_terms() {
    let mut rng = fastrand::Rng::with_seed(21);
    let shapes = [
        &["x", "y", "1/(x*y)"][..],
        &["x", "y", "1/x", "1/y"],
        &["x", "y", "1/x", "1/y", "x/y", "y/x"],
        &["x*y", "y/x", "1/y", "x"],
    ];
    for shape in shapes.into_iter().cycle().take(8) {
        let terms: Vec<String> = shape
            .iter()
            .map(|monomial| format!("{}*{monomial}", rng.u8(1..5)))
            .collect();
        let f = format!("{}+{}", terms.join("+"), rng.u8(..3));
        let answer = verified(&[
            "fibres",
            &format!("1 = t*({f})"),
            "--vars",
            "x,y",
            "--picard-fuchs",
        ]);
        let [p0, p1, p2] = strings(&answer["picard_fuchs"])[..] else {
            panic!("{f}")
        };
        let script = format!(
            "g = x*y*({f}); s = sum(n = 0, 24, polcoef(polcoef(g^n, n, x), n, y) * t^n) + O(t^25);\n\
             print(({p2}) * s'' + ({p1}) * s' + ({p0}) * s == 0); print(({p2}) * s'' + ({p1}) * s' == 0)"
        );
        assert_eq!(gp(&script), ["1", "0"], "{f}");
    }
}
