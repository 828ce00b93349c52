//! The longer search of `--form shortest`.
//!
//! A change x ↦ x + r, y ↦ y + s·x + t keeps the curve and changes the length of its equation. This is a best-first
//! search over such changes in which r, s or t is a single term, chosen so that it may cancel a term of a coefficient.
//! It is a heuristic: the model that it finds is not proved to be the shortest.

use std::collections::BTreeSet;

use nagell_poly::projective::linear::terms;
use nagell_poly::{BigInt, Poly, Space};
use num_integer::Integer;

use super::kind::{Choice, size};
use crate::curve::Weierstrass;
use crate::isomorphism::shifted;

/// The search ends when the models that it has tried have this many terms in all.
const EFFORT: usize = 400_000;
/// The search ends when it has tried the shifts of this many models. It always takes the shortest model next.
const EXPANDED: usize = 60;

/// The shortest model that the search reaches from the models `starts`, of which there must be at least one.
pub(super) fn descend(space: &Space, starts: Vec<Choice>) -> Choice {
    let length = |model: &Weierstrass| match terms(&model.a) {
        // Modulo a prime, factoring is slow and seldom shortens.
        _ if space.ring().modulus().is_some() => model
            .a
            .iter()
            .filter(|a| !a.is_zero())
            .map(|a| space.expanded(a).length())
            .sum(),
        0..=40 => size(space, &model.a),
        _ => model
            .a
            .iter()
            .filter(|a| !a.is_zero())
            .map(|a| space.plain_brief(a).length())
            .sum(),
    };
    let mut starts: Vec<(usize, Choice)> = starts
        .into_iter()
        .map(|choice| (terms(&choice.model.a), choice))
        .collect();
    starts.sort_by_key(|(terms, _)| *terms);
    starts.truncate(if starts[0].0 > 500 { 2 } else { usize::MAX });
    let key = |choice: &Choice| (length(&choice.model), choice.trade, choice.model.a.clone());
    let mut open: BTreeSet<_> = starts.iter().map(|(_, choice)| key(choice)).collect();
    let (mut seen, mut effort) = (
        open.iter()
            .map(|(.., a)| a.clone())
            .collect::<BTreeSet<_>>(),
        0,
    );
    let mut best = open.first().cloned().expect("there is a start");
    for _ in 0..EXPANDED {
        let Some((_, trade, a)) = open.pop_first().filter(|(.., a)| terms(a) <= 500) else {
            break;
        };
        let model = Weierstrass { a };
        for neighbour in shifts(&model).into_iter().map(|rst| shifted(&model, rst)) {
            effort += 8 + terms(&neighbour.a);
            if effort < EFFORT
                && terms(&neighbour.a) <= terms(&model.a) + 6
                && seen.insert(neighbour.a.clone())
            {
                let entry = (length(&neighbour), trade, neighbour.a);
                best = if (entry.0, entry.1) < (best.0, best.1) {
                    entry.clone()
                } else {
                    best
                };
                open.insert(entry);
            }
        }
        if effort >= EFFORT {
            break;
        }
    }
    let known = starts
        .into_iter()
        .map(|(_, choice)| choice)
        .find(|choice| choice.model.a == best.2 && choice.split.is_some());
    known.unwrap_or(Choice {
        model: Weierstrass { a: best.2 },
        trade: best.1,
        split: None,
    })
}

/// The changes [r, s, t] that may cancel a term of a coefficient. Each r is tried alone, and also with the t that
/// leaves a3 as it is.
fn shifts(model: &Weierstrass) -> Vec<[Poly; 3]> {
    let (ring, [a1, a2, a3, a4, a6]) = (model.ring(), &model.a);
    // The terms q for which `by`·qⁿ comes close to a term of `from`, so that a shift by q may cancel that term.
    let near = |from: &Poly, n: u32, by: &Poly| -> Vec<Poly> {
        let mut steps = Vec::new();
        for ((c, exponents), (divisor, below)) in from
            .terms()
            .flat_map(|term| by.terms().take(3).map(move |b| (term.clone(), b)))
        {
            let left: Option<Vec<u64>> = exponents
                .iter()
                .zip(below)
                .map(|(e, b)| e.checked_sub(b))
                .collect();
            let Some(left) = left.filter(|left| left.iter().all(|e| e % u64::from(n) == 0)) else {
                continue;
            };
            let size = BigInt::from(c.magnitude().div_floor(divisor.magnitude()).nth_root(n));
            let monomial: Vec<u64> = left.iter().map(|e| e / u64::from(n)).collect();
            for coefficient in [BigInt::from(1), BigInt::from(2), &size + 1, size] {
                steps.extend(
                    [-&coefficient, coefficient].map(|c| ring.from_terms([(c, monomial.clone())])),
                );
            }
        }
        steps
    };
    let (int, zero) = (|n: i64| ring.int(n), ring.zero());
    let tidy = |lists: Vec<Vec<Poly>>| -> BTreeSet<Poly> {
        lists
            .into_iter()
            .flatten()
            .chain((-3..=3).map(int))
            .filter(|step| !step.is_zero())
            .collect()
    };
    let r = tidy(vec![
        near(a2, 1, &int(3)),
        near(a4, 2, &int(3)),
        near(a6, 3, &int(1)),
        near(a4, 1, &(a2 * 2)),
        near(a3, 1, a1),
        near(a6, 1, a4),
    ]);
    let s = tidy(vec![
        near(a1, 1, &int(2)),
        near(a2, 2, &int(1)),
        near(a2, 1, a1),
        near(a4, 1, a3),
        vec![-a1],
    ]);
    let t = tidy(vec![
        near(a3, 1, &int(2)),
        near(a6, 2, &int(1)),
        near(a4, 1, a1),
        near(a6, 1, a3),
        vec![-a3],
    ]);
    let mut all = Vec::new();
    for r in r {
        let balance = (&r * a1).map_coefficients(|c| -c.div_floor(&2.into()));
        all.extend([
            [r.clone(), zero.clone(), balance],
            [r, zero.clone(), zero.clone()],
        ]);
    }
    all.extend(s.into_iter().map(|s| [zero.clone(), s, zero.clone()]));
    all.extend(t.into_iter().map(|t| [zero.clone(), zero.clone(), t]));
    all.push([zero, -a1, -a3]);
    all
}
