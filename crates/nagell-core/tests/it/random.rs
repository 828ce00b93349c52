//! Random curves, and the checks that every derivation must pass.

use fastrand::Rng;
use nagell_core::geometry::Chart;
use nagell_core::saved::Saved;
use nagell_core::verify::verify_derivation;
use nagell_core::{Derivation, Failure, ModelKind, Options, Problem, Refusal, Space};
use nagell_poly::{Fraction, Poly};

pub struct Source {
    pub rng: Rng,
    pub space: Space,
}

/// A source for each round. `NAGELL_ROUNDS` multiplies their number, for a longer hunt.
pub fn rounds(count: u64, parameters: usize) -> impl Iterator<Item = Source> {
    let factor = std::env::var("NAGELL_ROUNDS").map_or(1, |factor| factor.parse().unwrap());
    let names: Vec<String> = ["s", "t"][..parameters]
        .iter()
        .map(|name| name.to_string())
        .collect();
    (0..count * factor).map(move |seed| Source {
        rng: Rng::with_seed(seed * 3 + parameters as u64),
        space: Space::new(names.clone()),
    })
}

impl Source {
    pub fn int(&mut self, bound: i64) -> Poly {
        let ring = self.space.ring();
        let generator = ring
            .generators()
            .filter(|_| bound > 0 && self.rng.u8(..4) == 0)
            .map(|index| ring.variable(index));
        ring.sum(generator.collect::<Vec<_>>()) + self.rng.i64(-bound..=bound)
    }

    /// A random scalar: often 0, usually a small integer, and sometimes linear in a parameter.
    pub fn scalar(&mut self) -> Poly {
        let count = self.space.parameters().len();
        match self.rng.u8(..10) {
            0..3 => self.int(0),
            3..5 if count > 0 => self.int(0),
            5..7 if count > 0 => {
                self.space
                    .ring()
                    .variable(self.space.ring().coordinates() + self.rng.usize(..count))
                    * self.int(1)
                    + self.int(1)
            }
            _ => self.int(3),
        }
    }

    /// A sparse form of some degree in n coordinates.
    pub fn form(&mut self, n: usize, degree: u64) -> Poly {
        let ring = self.space.ring();
        let all = ring
            .sum((0..n).map(|index| ring.variable(index)))
            .pow(degree);
        ring.sum(
            all.terms()
                .map(|(_, exponents)| self.scalar() * ring.monomial(&exponents))
                .collect::<Vec<_>>(),
        )
    }

    /// A sparse cubic (n = 3) or pair of quadrics (n = 4) through a sparse point. It may be singular.
    pub fn curve(&mut self, n: usize) -> Option<Problem> {
        let point: Vec<Poly> = (0..n).map(|_| self.scalar()).collect();
        let pivot = point.iter().position(|c| !c.is_zero())?;
        let degree = 6 - n as u64;
        let through = |form: Poly| {
            &form * point[pivot].pow(degree)
                - form.at(&point) * form.ring().variable(pivot).pow(degree)
        };
        let equations: Vec<Poly> = (2..n).map(|_| through(self.form(n, degree))).collect();
        equations
            .iter()
            .all(|equation| !equation.is_zero())
            .then(|| self.problem(equations, &point))
    }

    pub fn problem(&self, equations: Vec<Poly>, point: &[Poly]) -> Problem {
        let variables = (0..point.len()).map(|index| format!("x{index}")).collect();
        Problem {
            point: Some(point.iter().cloned().map(Fraction::from).collect()),
            ..Problem::new(self.space.clone(), variables, equations)
        }
    }
}

pub fn derive(
    problem: &Problem,
    form: ModelKind,
    steps: Option<u8>,
) -> Result<Derivation, Refusal> {
    Derivation::new(
        problem,
        Options {
            form,
            steps,
            ..Options::default()
        },
        &|_| (),
    )
    .map_err(|failure| match failure {
        Failure::Refused(refusal) => refusal,
        other => panic!("{other:?}: {problem:?}"),
    })
}

/// The answer as `verify` would read it, with values put for some parameters.
pub fn saved(answer: &Derivation, values: &[(usize, Poly)]) -> Saved {
    let at = |polys: &[Poly]| {
        polys
            .iter()
            .map(|poly| poly.substitute(values))
            .collect::<Vec<_>>()
    };
    let fractions: Vec<_> = values
        .iter()
        .map(|(index, value)| (*index, Fraction::from(value.clone())))
        .collect();
    let map = &answer.isomorphism().unwrap().map;
    let visible = |chart: &Chart| {
        at(&chart
            .iter()
            .map(|form| answer.curve().dehomogenise(form))
            .collect::<Vec<_>>())
        .into()
    };
    let model = nagell_core::Weierstrass {
        a: at(&answer.model.equation.a).try_into().unwrap(),
    };
    let point = answer
        .problem
        .point
        .as_ref()
        .unwrap()
        .iter()
        .map(|c| c.substitute(&fractions))
        .collect();
    Saved {
        branch: None,
        target: None,
        unread_keys: Vec::new(),
        problem: Problem {
            equations: at(&answer.problem.equations),
            point,
            ..answer.problem.clone()
        },
        is_isomorphism: true,
        equation: model
            .cubic()
            .substitute(&[(2, answer.problem.space.ring().one())]),
        model,
        forward: map.forward.iter().map(visible).collect(),
        inverse: map.inverse.iter().map(|chart| at(chart).into()).collect(),
        obstructions: None,
        covering: None,
        invariants: None,
        singular_when: answer
            .loci
            .as_ref()
            .filter(|_| values.is_empty())
            .map(|loci| loci.singular_when.clone()),
        maps_fail_when: answer
            .loci
            .as_ref()
            .filter(|_| values.is_empty())
            .and_then(|loci| loci.maps_fail_when.clone()),
        steps: None,
    }
}

pub fn assert_proved(saved: &Saved) {
    let report = verify_derivation(saved, &|_| ());
    assert_eq!(
        report.wrong,
        [],
        "{:?} at {:?}",
        saved.problem.equations,
        saved.problem.point
    );
    assert!(
        report
            .proved
            .iter()
            .any(|finding| finding.field == "forward.charts")
    );
}
