//! The rows in characteristic 2, 3, 5 and 7, where the series of ℘ does not exist.
//!
//! The centred curve is lifted to ℤ in such a way that O stays on it. Take an integral Weierstrass model with the
//! lifted curve's invariants. In that model's x and y the rows read x·ℓ = N and y·m + x·A = B, and have integral
//! coefficients. So they can be reduced modulo the characteristic.

use nagell_elliptic::Weierstrass;
use nagell_poly::{Poly, Ring, primitive};

use super::rows::{Relation, Rows, WP_SCALE, combine, in_tangents};
use super::series::{FACTORIAL, Series};
use crate::genus_one::{Centred, Smooth};

/// The rows, with x and y in the place of ℘ and ℘′, and the model to which that x and y belong.
pub(super) fn rows(centred: &Centred) -> (Rows, Weierstrass) {
    let ring = centred.determinant.ring();
    let integers = ring.lifted();
    let lift = Centred {
        equations: moved(&centred.equations, integers),
        determinant: integers.one(),
        ..centred.clone()
    };
    let (series, invariants) = (
        Series::new(&lift),
        Smooth::of(&lift.equations).invariants().0,
    );
    let model = nagell_elliptic::reduced(&invariants).expect("the invariants are integral");
    let over_integers = Rows::new(&series, &lift, &invariants);

    // ℘ = x + b2/12 and ℘′ = 2y + a1·x + a3.
    let ([a1, _, a3, ..], b2) = (&model.a, model.b2());
    let in_model = |row: &Relation| {
        let entries = || row.wp.iter().zip(&row.slope).zip(&row.constant);
        Relation {
            wp: entries().map(|((a, m), _)| a + a1 * m).collect(),
            slope: row.slope.iter().map(|m| m * 2).collect(),
            constant: entries()
                .map(|((a, m), c)| (a * &b2 * (WP_SCALE / 12) + c) / WP_SCALE + a3 * m)
                .collect(),
        }
    };
    let tangent: Vec<Relation> = over_integers.tangent.iter().map(in_model).collect();
    let halved = |row: Relation| {
        // Modulo 2, the form that multiplies x vanishes twice at O. So adding tangent rows makes the whole row
        // divisible by 2.
        let two = Ring::over(
            ring.modulus(),
            integers.coordinates(),
            integers.variables() - integers.coordinates(),
        );
        let weights = in_tangents(
            &tangent
                .iter()
                .map(|row| reduced(row, two))
                .collect::<Vec<_>>(),
            &moved(&row.wp, two),
        );
        let even = combine(
            &[&tangent[..], &[row]].concat(),
            &[moved(&weights, integers), vec![integers.one()]].concat(),
        );
        each(&even, |form| form.iter().map(|c| c / 2).collect())
    };
    let coordinate =
        over_integers
            .coordinate
            .iter()
            .map(in_model)
            .map(|row| match ring.completes_squares() {
                true => each(&reduced(&row, ring), |form| {
                    form.iter().map(|c| c / 2).collect()
                }),
                false => reduced(&halved(row), ring),
            });

    // The leading coefficient of a form's series is integral.
    let leading = |form: &[Poly], order: usize| series.coefficient(form, order as i64) / FACTORIAL;
    let osculating = match &tangent[..] {
        [first, second] => vec![leading(&second.wp, 2), -leading(&first.wp, 2)],
        _ => vec![integers.one()],
    };
    let contact = leading(&combine(&tangent, &osculating).wp, tangent.len() + 1);
    let rows = Rows {
        coordinate: coordinate.collect(),
        tangent: tangent.iter().map(|row| reduced(row, ring)).collect(),
        osculating: primitive(&moved(&osculating, ring)).1,
        is_flex: contact.in_ring(ring).is_zero(),
    };
    (
        rows,
        Weierstrass {
            a: model.a.map(|a| a.in_ring(ring)),
        },
    )
}

fn moved(polys: &[Poly], ring: Ring) -> Vec<Poly> {
    polys.iter().map(|poly| poly.in_ring(ring)).collect()
}

fn each(row: &Relation, change: impl Fn(&[Poly]) -> Vec<Poly>) -> Relation {
    Relation {
        wp: change(&row.wp),
        slope: change(&row.slope),
        constant: change(&row.constant),
    }
}

fn reduced(row: &Relation, ring: Ring) -> Relation {
    each(row, |form| moved(form, ring))
}
