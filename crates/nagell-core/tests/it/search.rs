//! Planted points are found, and obstructions agree with brute force.

use nagell_core::geometry::compose;
use nagell_core::{Completion, Derivation, ModelKind, Options, Problem, local_obstructions};
use nagell_poly::{Effort, Poly};

use crate::random::{Source, assert_proved, derive, rounds, saved};

/// A form in n coordinates with small coefficients, some of them multiples of powers of p.
fn dense(source: &mut Source, n: usize, degree: u64, p: i64) -> Poly {
    let ring = source.space.ring();
    let all = ring
        .sum((0..n).map(|index| ring.variable(index)))
        .pow(degree);
    ring.sum(
        all.terms()
            .map(|(_, e)| source.int(9) * p.pow(source.rng.u32(..3)) * ring.monomial(&e))
            .collect::<Vec<_>>(),
    )
}

/// A quartic (n = 2), a cubic or a pair, without a point.
fn curve(source: &mut Source, n: usize, p: i64) -> Problem {
    let [_, _, w] = source.space.coordinates();
    let equations = if n == 2 {
        vec![dense(source, 2, 4, p) - &w * &w]
    } else {
        (2..n).map(|_| dense(source, n, 6 - n as u64, p)).collect()
    };
    Problem::new(
        source.space.clone(),
        (0..n.max(3)).map(|index| format!("x{index}")).collect(),
        equations,
    )
}

/// The same curve, moved so that it holds a point of about this height.
fn through(source: &mut Source, mut problem: Problem, height: i64) -> Problem {
    let ring = source.space.ring();
    let point: Vec<Poly> = (0..problem.variables.len())
        .map(|_| ring.int(source.rng.i64(height / 2..=height)))
        .collect();
    for equation in &mut problem.equations {
        let degree = equation
            .monomials()
            .iter()
            .map(|(e, _)| e[0] + e[1])
            .max()
            .unwrap()
            .max(equation.total_degree());
        *equation =
            &*equation * point[0].pow(degree) - equation.at(&point) * ring.variable(0).pow(degree);
    }
    problem
}

#[test]
fn planted_points_up_to_height_10000_are_found() {
    let mut found = 0;
    for (round, mut source) in rounds(18, 0).enumerate() {
        let problem = curve(&mut source, 2 + round % 3, 1);
        let problem = through(&mut source, problem, [300, 3000, 10_000][round / 3 % 3]);
        let Ok(answer) = derive(&problem, ModelKind::Auto, None) else {
            continue;
        };
        assert!(answer.isomorphism().is_some(), "{:?}", problem.equations);
        assert_proved(&saved(&answer, &[]));
        found += 1;
    }
    assert!(found > 15);
}

/// The obstructions, with no search beyond the first tiers.
fn obstructions(problem: &Problem) -> Option<nagell_core::Obstructions> {
    Derivation::new(
        problem,
        Options {
            height: 0,
            ..Options::default()
        },
        &|_| (),
    )
    .ok()?
    .unpointed()?
    .obstructions
    .clone()
}

#[test]
fn a_curve_with_a_planted_point_has_no_obstruction() {
    let mut tested = 0;
    for (round, mut source) in rounds(75, 0).enumerate() {
        let problem = curve(&mut source, 2 + round % 3, [2, 3, 5, 11, 101][round % 5]);
        let problem = through(&mut source, problem, 400);
        if let Some(found) = local_obstructions(&problem, Effort::Quick) {
            assert_eq!(found.places, [], "{:?}", problem.equations);
            tested += 1;
        }
    }
    assert!(tested > 50, "{tested}");
}

/// Whether a primitive solution modulo p lifts through `depth` more powers of p. Returns `None` if there are too many
/// solutions to follow.
fn lifts(equations: &[Poly], n: usize, weighted: bool, p: u64, depth: u32) -> Option<bool> {
    let reduced = |equation: &Poly| -> Vec<([u64; 4], u64)> {
        let residue = |coefficient: &Poly| coefficient.value_mod(&[0; 4], p.pow(depth));
        let terms = equation.collect::<4>();
        terms
            .iter()
            .map(|(exponents, c)| (*exponents, residue(c)))
            .collect()
    };
    let forms: Vec<_> = equations.iter().map(reduced).collect();
    // The modulus is below 2¹², so that no term of degree 4 overflows.
    let solves = |point: &[u64; 4], modulus: u64| {
        let term = |(exponents, c): &([u64; 4], u64)| {
            (0..4).fold(*c, |term, i| term * point[i].pow(exponents[i] as u32)) % modulus
        };
        forms
            .iter()
            .all(|form| form.iter().map(term).sum::<u64>() % modulus == 0)
    };
    let digits = |code: u64| [0, 1, 2, 3].map(|place| code / p.pow(place) % p);
    let all_digits: Vec<[u64; 4]> = (0..p.pow(n as u32)).map(digits).collect();
    let is_primitive = |point: &[u64; 4]| {
        point[..if weighted { 2 } else { n }]
            .iter()
            .find(|&&c| c != 0)
            == Some(&1)
    };
    let mut level: Vec<[u64; 4]> = all_digits.iter().copied().filter(is_primitive).collect();
    for k in 1..=depth {
        let modulus = p.pow(k);
        level.retain(|point| solves(point, modulus));
        if level.is_empty() || k == depth || level.len() > 3000 {
            return Some(!level.is_empty()).filter(|&survives| !survives || k == depth);
        }
        let lifted = |&point: &[u64; 4]| {
            let pivot = point.iter().position(|c| c % p != 0).unwrap();
            let steps = all_digits.iter().filter(move |step| step[pivot] == 0);
            steps.map(move |step| [0, 1, 2, 3].map(|i| point[i] + step[i] * modulus))
        };
        level = level.iter().flat_map(lifted).collect();
    }
    None
}

#[test]
fn local_solubility_agrees_with_brute_force() {
    let mut outcomes = [0; 2];
    for (round, mut source) in rounds(330, 0).enumerate() {
        let (n, p) = (2 + round % 3, [2u64, 3, 2, 5, 11][round / 3 % 5]);
        let mut problem = curve(&mut source, n, p as i64);
        // Diagonal curves are the likeliest to have a local obstruction.
        problem.equations = problem
            .equations
            .iter()
            .map(|equation| {
                equation.filter(|e| e.iter().filter(|&&n| n > 0).count() == 1 || round % 2 == 0)
            })
            .collect();
        if problem.equations.iter().any(Poly::is_zero) {
            continue;
        }
        // Factoring a discriminant in full takes most of the time, so only some rounds go the whole way of `derive`.
        let is_thorough = round % 7 == 0;
        let found = if is_thorough {
            obstructions(&problem)
        } else {
            local_obstructions(&problem, Effort::Quick)
        };
        let Some(found) = found else {
            continue;
        };
        let Some(is_soluble) = lifts(
            &problem.equations,
            n.max(3),
            n == 2,
            p,
            [0, 0, 10, 7, 0, 4].get(p as usize).copied().unwrap_or(3),
        ) else {
            continue;
        };
        let is_obstructed = found.places.contains(&Completion::PAdic(p.into()));
        // A solution modulo a low power of a larger prime may not lift further.
        assert!(
            is_obstructed != is_soluble || (is_soluble && p > 3),
            "{:?} at {p}",
            problem.equations
        );
        assert!(!is_thorough || found.unsettled.is_none_or(|n| n.bits() > 60));
        outcomes[usize::from(is_soluble)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}

#[test]
fn a_definite_pencil_has_no_real_point() {
    for mut source in rounds(12, 0) {
        let x: [Poly; 4] = source.space.coordinates();
        let moved: Vec<Poly> = (0..4)
            .map(|i| &x[i] + source.int(3) * &x[(i + 1) % 4] * i64::from(i < 3))
            .collect();
        let (definite, other) = (
            compose(&[source.space.ring().sum(x.iter().map(|x| x * x))], &moved).remove(0),
            dense(&mut source, 4, 2, 1),
        );
        let problem = Problem {
            equations: vec![&definite + &other * 7, &other * 5 + definite],
            ..curve(&mut source, 4, 1)
        };
        assert_eq!(
            obstructions(&problem).unwrap().places.first(),
            Some(&Completion::Real)
        );
    }
}
