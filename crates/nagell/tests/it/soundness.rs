//! Inputs on which FLINT, or a fixed prime, would mislead.

use crate::support::{json, proved, strings};

#[test]
fn no_prime_is_special() {
    for equation in [
        "x^3 + y^3 = 2^61 - 1",
        "y^2 = x^4 + x/(2^61 - 1) + 1",
        "x^2 + y^2 = 1 + (2^61 - 1) x^2 y^2",
    ] {
        assert_eq!(proved(&[equation])["kind"], "isomorphism");
    }
}

#[test]
fn large_primes_leave_the_model() {
    for a4 in [
        "1000000007^4 * 1000000009",
        "1000000037000000546000004018000014749000021609",
    ] {
        let result = json(&[
            "derive",
            &format!("y^2 = x^3 + {a4} x"),
            "--form",
            "minimal",
        ]);
        assert_eq!(
            strings(&result["curve"]["a"]),
            ["0", "0", "0", "1000000009", "0"]
        );
    }
}

#[test]
fn sparse_curves_in_many_parameters() {
    proved(&["y^2 = a x^4 + b x^3 + c x^2 + d e x + f^2"]);
    let (mut rng, mut derived) = (fastrand::Rng::with_seed(9), 0);
    for round in 0..40 {
        let letters = &"abcdefghjk"[..6 + round % 5];
        let mut letters = letters.chars().cycle();
        let mut coefficient = || {
            (0..rng.usize(1..=2)).fold(rng.i32(1..4).to_string(), |c, _| {
                format!("{c} {}", letters.next().unwrap())
            })
        };
        let [a, b, c, d, e, f] = [(); 6].map(|()| coefficient());
        let equation = match round % 2 {
            0 => format!("y^2 + {f} x y = {a} x^4 + {b} x^3 + {c} x^2 + {d} x + ({e})^2"),
            _ => format!("{a} x^3 + {b} y^3 + {c} x y + {d} x + {e} y + {f} x^2"),
        };
        derived += usize::from(proved(&[&equation, "--vars", "x,y"])["kind"] == "isomorphism");
    }
    assert_eq!(derived, 40);
}
