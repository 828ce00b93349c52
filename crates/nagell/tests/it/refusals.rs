//! A refusal tells users what their curve is.

use crate::support::{run, snapshot};

#[test]
fn each_cause_is_named() {
    let mut transcripts = String::new();
    for (arguments, cause) in [
        (
            &["x^3 + y^3 + a z^3", "--point", "1,1,1"][..],
            "evaluates to a+2",
        ),
        (&["y^2 = (x-a)^2 (x+1)"], "singular at (a,0)"),
        (
            &["x^3 + y^3 + z^3 = 3xyz"],
            "reducible: an equation factors as (x+y+z)*",
        ),
        (&["x^3 + 2y^3 + 4z^3 = 6xyz"], "reducible over an extension"),
        (&["y^2 = 2(x^2+1)^2"], "reducible over an extension"),
        (&["xy = zw", "3zw = 3xy"], "dependent"),
        (
            &["x^2 + y^2 = z^2", "x^2 = yz", "--vars", "x,y,z,w"],
            "pencil is degenerate",
        ),
        (
            &["x^2 + y^2 + z^2 = w^2", "x^2 + y^2 = xw"],
            "singular at (1:0:0:1)",
        ),
        (
            &["x^2 + y^2 + z^2 = w^2", "y^2 + 2z^2 + z w = w^2 - x^2"],
            "two planes",
        ),
        (&["xz = y^2", "yw = z^2"], "a line and a twisted cubic"),
        (&["x^2 + y^2"], "reducible over an extension"),
        (&["x^2 + y^2 = 1"], "conic or a line, so it has genus 0"),
        (&["y^2 = (x^2+1)(x-1)^2"], "genus 0"),
        (&["y^2 = x^5 + 1"], "genus 2"),
        (&["x^4 + y^4 = 1"], "genus 3"),
        (&["(x^2 + y^2)^3 = 4 x^2 y^2"], "genus 0"),
        (&["(y^2 - x^3 - 1)(x^4 + y^4 - 2)"], "has genus one"),
        (
            &[
                "x^2 + y^2 + z^2 = 1",
                "x^2 + y^2 + z^2 = 2",
                "--vars",
                "x,y,z",
            ],
            "empty",
        ),
        (&["x^2 = 2", "y^2 = 3"], "finite"),
        (
            &["x^3 + y^3 + z^2 = 1", "--vars", "x,y,z"],
            "if z is a parameter",
        ),
        (&["y^2 = x^3 + x + 1", "--mod", "31"], "modulo 31"),
        (&["y^2 = x^3 + x + 1", "--mod", "91"], "not prime"),
        (&["y^2 = x^3 + x/7 + 1", "--mod", "7"], "modulo 7"),
        (
            &["y^2 = x^3 + r", "--mod", "7", "--where", "r^2 = 2"],
            "factors as",
        ),
        (
            &["y^2 + xy = x^3 + 1", "--mod", "2", "--form", "short"],
            "in this characteristic",
        ),
        (
            &["y^2 = x^2 (x^4 + 2)", "--point", "0,0"],
            "no branch through it is rational",
        ),
        (&["x + y = y + x"], "identically true"),
        (
            &["--example", "progression", "--set", "m=-k-l"],
            "vanishing factor k+l+m",
        ),
    ] {
        let outcome = run(&[&["derive"], arguments].concat());
        outcome.fails(3, cause);
        transcripts += &format!("$ {}\n{}\n", arguments.join(" "), outcome.err);
    }
    snapshot("refusals", &transcripts);
}
