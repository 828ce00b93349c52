//! Random conditions, roots and isolated points on curves of each shape, against brute force on the text as it was typed.

use fastrand::Rng;
use serde_json::Value;

use crate::support::exact::{Clause, Rational};
use crate::support::{feed, run, strings};

/// A question, as it is typed.
struct Question {
    equations: Vec<String>,
    conditions: Vec<String>,
    variables: usize,
    /// The weight of each variable, if the equations are homogeneous.
    weights: Option<[u32; 3]>,
}

const SHAPES: usize = 11;

/// A random combination of some terms.
fn combination(rng: &mut Rng, terms: &[&str]) -> String {
    let term = |term: &&str| format!("({})*{term}", rng.choice([-2, -1, 1, 1, 2, 4]).unwrap());
    format!("({})", terms.iter().map(term).collect::<Vec<_>>().join("+"))
}

fn question(rng: &mut Rng, shape: usize) -> Question {
    let cubic = combination(rng, &["x^3", "x^2", "x", "1"]);
    let quartic = combination(rng, &["x^4", "x^2", "x", "1"]);
    let plane = combination(rng, &["x^3", "y^3", "x*y", "1"]);
    let [a, b, c] = [(); 3].map(|()| rng.i32(-2..=3));
    let mut conditions = Vec::new();
    let equations = match shape {
        0 => vec![format!("{plane}=0")],
        1 => vec![format!("y^2={quartic}")],
        2 => vec![format!(
            "{}=0",
            combination(rng, &["x^2*y^2", "x^2", "y^2", "x*y", "1"])
        )],
        // The singular point may have no rational branch.
        3 => vec![format!("y^2=(x-({a}))^2*{cubic}")],
        4 => vec![format!(
            "y+({a})*x=({})*sqrt{quartic}",
            rng.choice([-1, 1]).unwrap()
        )],
        5 => vec![format!("y={cubic}/sqrt{cubic}")],
        // (a, b) is an isolated point, unless it lies on the curve.
        6 => vec![
            format!("(x-({a}))*{plane}=0"),
            format!("(y-({b}))*{plane}=0"),
        ],
        7 => {
            conditions.push(format!("y!=x+({c})"));
            vec![format!("(y-x-({c}))*(y^2-{cubic})=0")]
        }
        8 => vec![
            format!("y=sqrt{}", combination(rng, &["x^2", "1"])),
            format!("z^2={}", combination(rng, &["x^2", "x", "1"])),
        ],
        9 => vec![format!(
            "{}=0",
            combination(rng, &["x^3", "y^3", "z^3", "x*y*z"])
        )],
        _ => vec![format!(
            "4*z^2={}",
            combination(rng, &["x^4", "x^2*y^2", "y^4"])
        )],
    };
    let weights = [(9, [1, 1, 1]), (10, [1, 1, 2])]
        .into_iter()
        .find(|(own, _)| *own == shape)
        .map(|(_, weights)| weights);
    let sides: [&[&str]; 2] = match shape {
        9 => [&["x", "y", "z", "x+y"], &["0", "z", "2*y"]],
        10 => [&["z", "x*y", "x^2"], &["0", "y^2"]],
        _ => [
            &["x", "y", "x*y", "x+y", "y^2", "1/x"],
            &["0", "0", "1", "(-1)", "2", "1/2", "x"],
        ],
    };
    for _ in 0..rng.usize(..3) {
        let sign = rng.choice(["!=", "!=", "<", "<=", ">", ">="]).unwrap();
        let [left, right] = sides.map(|side| rng.choice(side).unwrap());
        conditions.push(format!("{left}{sign}{right}"));
    }
    Question {
        equations,
        conditions,
        variables: if shape < 8 { 2 } else { 3 },
        weights,
    }
}

/// Each tuple of this many of these values.
fn tuples(values: &[Rational], length: usize) -> Vec<Vec<Rational>> {
    let longer = |tuples: Vec<Vec<Rational>>, _| {
        let extended = |tuple: Vec<Rational>| {
            values
                .iter()
                .map(move |value| [&tuple[..], std::slice::from_ref(value)].concat())
        };
        tuples.into_iter().flat_map(extended).collect()
    };
    (0..length).fold(vec![Vec::new()], longer)
}

fn fractions(tops: std::ops::RangeInclusive<i64>, most_bottom: i64) -> Vec<Rational> {
    let over = |top: i64| {
        let bottoms = (1..=most_bottom)
            .filter(move |bottom| (2..=*bottom).all(|d| top % d != 0 || bottom % d != 0));
        bottoms.map(move |bottom| Rational(top.into(), bottom.into()))
    };
    tops.flat_map(over).collect()
}

impl Question {
    /// Every other condition is pasted, and the rest are given by the option.
    fn arguments(&self) -> Vec<String> {
        let pasted = self
            .equations
            .iter()
            .chain(self.conditions.iter().step_by(2));
        let text = pasted.cloned().collect::<Vec<_>>().join(", ");
        let given = self
            .conditions
            .iter()
            .skip(1)
            .step_by(2)
            .map(|own| format!("--given={own}"));
        let variables = format!("--vars={}", &"x,y,z"[..2 * self.variables - 1]);
        ["solve".into(), text, variables]
            .into_iter()
            .chain(given)
            .collect()
    }

    /// The answer with some more options. Returns `None` if the curve does not have genus one.
    fn answer(&self, options: &[&str]) -> Option<Value> {
        let own = self.arguments();
        let arguments: Vec<&str> = own
            .iter()
            .map(String::as_str)
            .chain(options.iter().copied())
            .collect();
        println!("{arguments:?}");
        let outcome = run(&[&arguments[..], &["--format", "json"]].concat());
        (outcome.code != 3).then(|| {
            feed(&["verify", "-"], &outcome.out).ok();
            outcome.json()
        })
    }

    fn clauses(&self) -> Vec<Clause> {
        self.equations
            .iter()
            .chain(&self.conditions)
            .map(|text| Clause::parse(text))
            .collect()
    }

    fn is_same(&self, first: &[Rational], second: &[Rational]) -> bool {
        let Some(weights) = self.weights else {
            return first
                .iter()
                .zip(second)
                .all(|(own, other)| own.compare(other).is_eq());
        };
        // A coordinate of weight 1 gives the scale.
        let is_scaled_by = |pivot: usize| {
            let times = |value: &Rational, by: &Rational, weight: u32| {
                Rational(&value.0 * by.0.pow(weight), &value.1 * by.1.pow(weight))
            };
            let agrees = |i: usize| {
                times(&first[i], &second[pivot], weights[i])
                    .compare(&times(&second[i], &first[pivot], weights[i]))
                    .is_eq()
            };
            weights[pivot] == 1
                && first[pivot].0.bits() > 0
                && second[pivot].0.bits() > 0
                && (0..3).all(agrees)
        };
        (0..3).any(is_scaled_by)
    }

    /// Asserts that each listed solution is a solution. If `candidates` are given, also asserts that each of them that
    /// is a solution is listed.
    fn check(&self, answer: &Value, candidates: Option<&[Vec<Rational>]>) {
        let clauses = self.clauses();
        let solves = |point: &&Vec<Rational>| clauses.iter().all(|clause| clause.holds(point));
        let parsed = |point: &Value| strings(point).into_iter().map(Rational::parse).collect();
        let listed: Vec<Vec<Rational>> = answer["solutions"]
            .as_array()
            .unwrap()
            .iter()
            .map(parsed)
            .collect();
        assert!(
            listed.iter().all(|point| solves(&point)),
            "{}",
            answer["solutions"]
        );
        let is_point =
            |point: &&Vec<Rational>| self.weights.is_none() || point.iter().any(|c| c.0.bits() > 0);
        for point in candidates
            .unwrap_or_default()
            .iter()
            .filter(is_point)
            .filter(solves)
        {
            assert!(
                listed.iter().any(|own| self.is_same(own, point)),
                "{point:?} is missing"
            );
        }
    }
}

#[test]
fn each_listed_solution_is_one_and_each_complete_list_has_them_all() {
    let mut rng = Rng::with_seed(26);
    let small = [
        tuples(&fractions(-9..=9, 4), 2),
        tuples(&fractions(-5..=5, 2), 3),
    ];
    let integers = tuples(&fractions(-25..=25, 1), 2);
    let (mut answered, mut complete, mut infinite) = ([0; SHAPES], 0, 0);
    for shape in (0..SHAPES).cycle().take(10 * SHAPES) {
        let question = question(&mut rng, shape);
        let Some(answer) = question.answer(&["--count", "4"]) else {
            continue;
        };
        answered[shape] += 1;
        let is_complete = answer["complete"] == true;
        question.check(
            &answer,
            is_complete.then_some(&small[question.variables - 2]),
        );
        complete += usize::from(is_complete);
        infinite += usize::from(answer["verdict"] == "infinite");
        if !is_complete && question.variables == 2 {
            let answer = question.answer(&["--integers", "--digits", "2"]).unwrap();
            question.check(
                &answer,
                (answer["rank"][0] == answer["rank"][1]).then_some(&integers),
            );
        }
    }
    assert!(answered.iter().all(|&count| count >= 6), "{answered:?}");
    assert!(complete >= 30 && infinite >= 20, "{complete}, {infinite}");
}

#[test]
fn modulo_a_prime_the_count_leaves_out_what_the_conditions_remove() {
    let (mut rng, mut ran) = (Rng::with_seed(27), 0);
    let residues = tuples(&fractions(0..=12, 1), 2);
    for shape in [0, 1, 2, 3, 6, 7].into_iter().cycle().take(36) {
        let mut question = question(&mut rng, shape);
        question
            .conditions
            .retain(|own| own.contains("!=") && !own.contains('/'));
        question.conditions.push(format!("x*y!={}", rng.u8(..4)));
        let Some(answer) = question.answer(&["--mod", "13"]) else {
            continue;
        };
        let clauses = question.clauses();
        let solves =
            |point: &&Vec<Rational>| clauses.iter().all(|clause| clause.holds_modulo(point, 13));
        assert_eq!(
            answer["solution_count"],
            residues.iter().filter(solves).count().to_string()
        );
        ran += 1;
    }
    assert!(ran >= 25, "{ran}");
}
