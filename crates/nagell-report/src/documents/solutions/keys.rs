//! The result of `solve` as JSON.

use nagell_arithmetic::evidence::{Integer, Step};
use nagell_core::geometry::Point;
use nagell_core::geometry::conditions::{Condition, Conditions};
use nagell_core::solve::Solutions;
use nagell_schema as schema;

use super::SolutionsDocument;
use crate::documents::record;
use crate::spelling;

impl SolutionsDocument<'_> {
    /// The keys of the JSON.
    pub(in crate::documents) fn keys(&self) -> schema::Solutions {
        let (
            derivation,
            Solutions {
                group, evidence, ..
            },
        ) = (self.answer.derivation, self.solutions);
        let conclusion = self.solutions.conclusion();
        let stated = |step: &Step| schema::Stated {
            claim: step.claim(),
            step: step.clone(),
        };
        schema::Solutions {
            format: schema::FORMAT,
            command: Some(schema::Command::Solve),
            verdict: conclusion.verdict,
            solutions: self
                .coordinates()
                .into_iter()
                .map(spelling::record)
                .collect(),
            complete: conclusion.is_complete,
            rank: Some((evidence.lower_bound(), evidence.upper_rank())),
            torsion: evidence
                .torsion()
                .map(|orders| orders.into_iter().map(Integer).map(schema::Count).collect()),
            generators: group
                .generators
                .iter()
                .map(|point| self.generator_keys(point))
                .collect(),
            saturated: Some(conclusion.is_saturated),
            regulator: self.regulator(),
            conductor: group.conductor.clone().map(Integer),
            label: group.label.clone(),
            order: evidence.order().cloned().map(Integer),
            solution_count: evidence.solution_count().cloned().map(Integer),
            evidence: Some(evidence.steps.iter().map(stated).collect()),
            hypotheses: Some(schema::HypothesisName::all(&evidence.hypotheses())),
            limits: Some(evidence.limits.clone()),
            reasons: record::sentences(&self.reasons()),
            assumes: record::sentences(&self.reservations()),
            asked: self.asked_keys(),
            nonzero: record::nonzero(&derivation.problem),
            input: record::input(derivation),
            field: record::field(&derivation.problem.space),
            curve: record::curve(derivation),
            notes: record::sentences(&self.notes()),
        }
    }

    fn generator_keys(&self, point: &Point) -> schema::Generator {
        let derivation = self.answer.derivation;
        let (space, preimage) = (&derivation.problem.space, derivation.back(point));
        schema::Generator {
            input: preimage
                .as_ref()
                .map(|own| spelling::record(spelling::fractions(space, &own.coordinates))),
            curve: spelling::record(spelling::texts(space, point)),
            branch: preimage.and_then(|own| own.branch),
        }
    }

    fn asked_keys(&self) -> schema::Asked {
        let problem = &self.answer.derivation.problem;
        let spelt = |list: &[Condition]| {
            list.iter()
                .map(|own| spelling::condition(problem, own).infix())
                .collect()
        };
        let Conditions { given, implied, .. } = &problem.conditions;
        schema::Asked {
            integers: self.solutions.wanted.integers,
            positive: self.solutions.wanted.positive,
            given: spelt(given),
            implied: spelt(implied),
            over: self
                .solutions
                .field
                .base()
                .map(|base| problem.space.name_of(base).into()),
        }
    }
}
